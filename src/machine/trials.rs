//! The trial cuts that a profile keeps, and which of them speaks for the saw as it is set.

use std::fmt;
use std::sync::Arc;

use super::set_up::SetUp;
use super::{DriveSpeed, Key, Owner, Saw};
use crate::units::{Quantity, UnitSystem};

const FORM: &str = "it must read like chatter speed=100rpm feed=300mm/min depth=50mm on thickness=2mm, \
    as fit --save writes it";
const MOST_TRIALS: usize = 500;
/// A value that is set keeps four figures, so one this close is the same.
const SAME: f64 = 5e-4;
/// Chatter speaks for speeds within this share of its own, and quiet for those within this. Our own, on the safe side.
const CHATTER_REACH: f64 = 0.02;
const QUIET_REACH: f64 = 0.005;
/// A cut this many times as heavy as another is a different cut. Our own choice.
pub(crate) const MUCH_HEAVIER: f64 = 1.5;

/// Shared, as a saw is copied for every speed that is tried.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct TrialLog(Arc<[TrialCut]>);

/// One cut, and what was heard in it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct TrialCut {
    pub(crate) chattered: bool,
    /// The pitch of the chatter.
    pub(crate) frequency: Option<f64>,
    pub(crate) speed: DriveSpeed,
    pub(crate) feed: f64,
    /// For round stock, its diameter.
    pub(crate) depth: f64,
    set_up: SetUp,
}

impl TrialCut {
    /// A cut on this saw, as it is set.
    pub(crate) fn on(saw: &Saw, chattered: bool, frequency: Option<f64>) -> Self {
        Self { chattered, frequency, speed: saw.speed, feed: saw.feed, depth: saw.stock(), set_up: SetUp::of(saw) }
    }

    fn read(typed: &str, set_up: &SetUp, owner: Owner) -> Option<Self> {
        let mut words = typed.split_whitespace();
        let result = words.next().filter(|result| ["chatter", "quiet"].contains(result))?;
        let mut number = |key: Key| {
            let value = words.next()?.strip_prefix(&key.name())?.strip_prefix('=')?;
            key.quantity(owner)?.read(value).ok().filter(|&number| number >= 0.0)
        };
        let (speed, feed, depth) = (number(Key::Speed)?, number(Key::Feed)?, number(Key::Depth)?);
        let frequency = match words.next() {
            Some(pair) => Some(Quantity::Frequency.read(pair.strip_prefix("frequency=")?).ok()?),
            None => None,
        };
        let trial = Self { chattered: result == "chatter", frequency, speed, feed, depth, set_up: set_up.clone() };
        (words.next().is_none() && speed > 0.0 && depth > 0.0).then_some(trial)
    }

    fn has_setting_of(&self, other: &Self) -> bool {
        let pairs = [(self.speed, other.speed), (self.feed, other.feed), (self.depth, other.depth)];
        pairs.iter().all(|(a, b)| (a - b).abs() <= SAME * a) && self.set_up.difference(&other.set_up).is_none()
    }

    /// How far a saw's setting is from this one, if what was heard speaks for it. Chatter does so for any cut but a
    /// much lighter one, and quiet for none that is heavier.
    fn distance_to(&self, saw: &Saw) -> Option<f64> {
        let ratio = |now: f64, then: f64| if now == then { 1.0 } else { now / then };
        let off_speed = (saw.speed / self.speed - 1.0).abs();
        let loads = [ratio(saw.feed, self.feed), ratio(saw.stock(), self.depth)];
        let (reach, heaviest) =
            if self.chattered { (CHATTER_REACH, f64::INFINITY) } else { (QUIET_REACH, 1.0 + QUIET_REACH) };
        let speaks = off_speed <= reach * (1.0 + SAME)
            && loads.iter().all(|load| (1.0 / MUCH_HEAVIER..=heaviest).contains(load));
        speaks.then(|| off_speed + loads.iter().map(|load| load.ln().abs()).sum::<f64>())
    }
}

impl fmt::Display for TrialCut {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.chattered { "chatter" } else { "quiet" })?;
        for (key, value) in [(Key::Speed, self.speed), (Key::Feed, self.feed), (Key::Depth, self.depth)] {
            write!(f, " {}", self.set_up.pair(key, value))?;
        }
        let pitch = self.frequency.map(|hertz| Quantity::Frequency.write(hertz, UnitSystem::Metric).replace(' ', ""));
        pitch.map_or(Ok(()), |pitch| write!(f, " frequency={pitch}"))
    }
}

impl TrialLog {
    /// Reads `TRIAL, TRIAL on SET-UP; TRIAL on SET-UP`.
    pub(super) fn read(typed: &str, owner: Owner) -> Result<Self, String> {
        let mut trials = Vec::new();
        for group in typed.split(';') {
            let (cuts, set_up) = group.split_once(" on ").ok_or(FORM)?;
            let set_up = SetUp::read(set_up, owner).ok_or(FORM)?;
            for cut in cuts.split(',') {
                if trials.len() == MOST_TRIALS {
                    return Err(format!("a profile keeps up to {MOST_TRIALS} trials; set trials=none to start again"));
                }
                trials.push(TrialCut::read(cut, &set_up, owner).ok_or(FORM)?);
            }
        }
        Ok(Self(trials.into()))
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// With this trial, in place of any at its setting.
    pub(crate) fn with(&self, trial: TrialCut) -> Self {
        Self(self.without(&trial).0.iter().cloned().chain([trial]).collect())
    }

    /// Without any trial at this one's setting.
    pub(crate) fn without(&self, trial: &TrialCut) -> Self {
        Self(self.0.iter().filter(|kept| !kept.has_setting_of(trial)).cloned().collect())
    }

    /// Whether the same was heard at the same setting.
    pub(crate) fn holds(&self, trial: &TrialCut) -> bool {
        self.0.iter().any(|kept| kept.chattered == trial.chattered && kept.has_setting_of(trial))
    }

    /// `trials=...`, which sets a profile's trials to these.
    pub(crate) fn what_if(&self) -> String {
        let group = |trials: &[TrialCut]| {
            let cuts: Vec<_> = trials.iter().map(TrialCut::to_string).collect();
            format!("{} on {}", cuts.join(", "), trials[0].set_up)
        };
        let groups: Vec<_> = self.0.chunk_by(|a, b| a.set_up.difference(&b.set_up).is_none()).map(group).collect();
        format!("{}={}", Key::Trials.name(), groups.join("; "))
    }
}

impl Saw {
    /// The trials that were made with this blade, guides and material. The others wait for those to come back.
    pub(crate) fn own_trials(&self) -> impl Iterator<Item = &TrialCut> {
        let set_up = (!self.trials.is_empty()).then(|| SetUp::of(self));
        self.trials
            .0
            .iter()
            .filter(move |trial| set_up.as_ref().is_some_and(|now| trial.set_up.difference(now).is_none()))
    }

    /// The nearest trial that speaks for the saw as it is set. Between two as near, chatter wins.
    pub(crate) fn heard(&self) -> Option<&TrialCut> {
        // The set-up is dear to compare, and most speeds are near no trial.
        self.trials.0.iter().find_map(|trial| trial.distance_to(self))?;
        let near = self.own_trials().filter_map(|trial| Some((trial.distance_to(self)?, trial)));
        near.min_by(|a, b| a.0.total_cmp(&b.0).then(b.1.chattered.cmp(&a.1.chattered))).map(|(_, trial)| trial)
    }

    pub(crate) fn was_heard_to_chatter(&self) -> bool {
        self.heard().is_some_and(|trial| trial.chattered)
    }

    /// Where this setting chattered with another set-up, and has not been tried since: a key that has changed.
    pub(crate) fn changed_since_chatter(&self) -> Option<Key> {
        let latest = self.trials.0.iter().rfind(|trial| trial.chattered && trial.distance_to(self).is_some())?;
        latest.set_up.difference(&SetUp::of(self)).filter(|_| self.heard().is_none())
    }

    /// The trials, with this saw's own passed on to a truer description of the same machine.
    pub(crate) fn trials_restated_for(&self, truer: &Self) -> TrialLog {
        let (old, new) = (SetUp::of(self), SetUp::of(truer));
        let restated = |trial: &TrialCut| match trial.set_up.difference(&old) {
            None => TrialCut { set_up: new.clone(), ..trial.clone() },
            Some(_) => trial.clone(),
        };
        TrialLog(self.trials.0.iter().map(restated).collect())
    }
}
