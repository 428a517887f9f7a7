//! How far each assumed value can move the check within its believable range, one at a time.

use std::sync::atomic::AtomicBool;

use super::guesses::{BELIEVABLE, scaled};
use super::{Bound, Finding, Grade, Status, findings};
use crate::machine::{GuideKey, Key, Saw};
use crate::study::cases::Batch;
use crate::study::power::Power;
use crate::study::stability::Stability;

/// The factors between which further guesses may be off. Our own. Unlike those of `BELIEVABLE`, none excuses a failure.
const ALSO_BELIEVABLE: [(Key, [f64; 2]); 14] = [
    (Key::Damping, [0.5, 2.0]),
    (Key::CutStiffness, [1.0 / 3.0, 3.0]),
    (Key::SideRatio, [0.5, 2.0]),
    (Key::PushRatio, [0.5, 2.0]),
    (Key::Efficiency, [0.85, 1.1]),
    (Key::GulletArea, [0.7, 1.3]),
    (Key::GulletLimit, [0.75, 1.25]),
    (Key::Friction, [0.67, 1.33]),
    (Key::Density, [0.8, 1.2]),
    (Key::Kerf, [0.8, 1.2]),
    (Key::Rake, [0.67, 1.33]),
    (Key::Width, [0.75, 1.25]),
    (Key::ToothHeight, [0.75, 1.25]),
    (Key::Guide(0, GuideKey::Stiffness), [0.5, 2.0]),
];
/// A smaller change is within the error of the solvers.
const SLIGHT: f64 = 0.02;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Sureness {
    /// The weightiest first.
    pub(crate) guesses: Vec<Guess>,
    /// Assumed values without a believable range.
    pub(crate) untried: Vec<Key>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Guess {
    /// `Material` stands for its cutting force, whose ends are factors.
    pub(crate) key: Key,
    pub(crate) ends: [f64; 2],
    /// On the limit that it moves most, if it moves any.
    pub(crate) effect: Option<Effect>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Effect {
    pub(crate) now: Finding,
    /// The same limit at each end.
    pub(crate) at_ends: [Grade; 2],
}

impl Grade {
    /// How much of the limit is used: 1 is all of it.
    pub(crate) fn usage(&self) -> Option<f64> {
        let usage = match self.bound? {
            Bound::AtMost(limit) => self.value? / limit,
            Bound::AtLeast(limit) => limit / self.value?,
        };
        Some(usage).filter(|usage| usage.is_finite() && *usage >= 0.0)
    }
}

impl Effect {
    /// The status at the end that is worse than now, or else at one that is better.
    pub(crate) fn turns_to(&self) -> Option<Status> {
        let statuses = self.at_ends.iter().map(|grade| grade.status);
        statuses.filter(|&status| status != self.now.grade.status && status != Status::NoLimit).min()
    }

    /// A turn to failure, a turn from it, or any other change of status; then the share of the limit by which it
    /// moves; and for a figure without a limit, its own share.
    fn weight(&self) -> (u8, f64, f64) {
        let turn = self.turns_to().map_or(0, |status| if status.fails() { 3 } else { 1 + u8::from(self.now.fails()) });
        let grades = || self.at_ends.iter().chain([&self.now.grade]);
        let spread = |of: fn(&Grade) -> Option<f64>| {
            let (low, high) = grades().filter_map(of).fold((f64::MAX, 0.0_f64), |(a, b), it| (a.min(it), b.max(it)));
            ((high - low).max(0.0), high)
        };
        let counted = |share: f64| if share >= SLIGHT { share } else { 0.0 };
        let (moved, highest) = spread(|grade| grade.value.filter(|_| grade.bound.is_none()));
        (turn, counted(spread(Grade::usage).0), counted(moved / highest))
    }
}

impl Sureness {
    /// It solves the blade twice for each guess, and gives nothing once `cancel` is set.
    pub(crate) fn of(saw: &Saw, cancel: &AtomicBool) -> Option<Self> {
        let mut assumed = saw.assumed.clone();
        assumed.extend(saw.gullet_area.is_none().then_some(Key::GulletArea));
        assumed.retain(|&key| key != Key::Material);
        assumed.sort();
        assumed.dedup();
        let force = Power::with_buckling_load(saw.clone(), None).force_uncertainty();
        let mut ranges = Vec::from_iter(assumed.iter().filter_map(|&key| Some((key, believable(key)?))));
        ranges.extend(force.map(|factor| (Key::Material, [factor.recip(), factor])));
        let now = judged(saw, cancel)?;
        let variants = |&(key, factors): &(Key, [f64; 2])| {
            let [low, high] = factors.map(|factor| varied(saw, key, factor));
            low.zip(high).map(<[_; 2]>::from).filter(|[low, high]| low.0 != high.0).ok_or(())
        };
        let guess = |&(key, _): &(Key, _), ends: [(f64, Saw); 2]| {
            let [low, high] = ends.each_ref().map(|(_, saw)| judged(saw, cancel).unwrap_or_default());
            let effect = |now: &Finding| {
                let grade = |findings: &[Finding]| {
                    let same = findings.iter().find(|other| other.rule == now.rule);
                    // The row of stiffness is another one where the cut takes much of it.
                    let named = || findings.iter().find(|other| other.rule.label == now.rule.label);
                    same.or_else(named).map_or(now.grade, |other| other.grade)
                };
                Effect { now: now.clone(), at_ends: [grade(&low), grade(&high)] }
            };
            let effects = now.iter().map(effect).filter(|effect| effect.weight() > (0, 0.0, 0.0));
            Guess {
                key,
                ends: ends.map(|(value, _)| value),
                effect: effects.max_by(|a, b| by_weight(Some(a), Some(b))),
            }
        };
        let tried = Batch { cancel, ..Batch::UNWATCHED }.ask(&ranges, variants, guess)?;
        let mut guesses = Vec::from_iter(tried.into_iter().flatten());
        guesses.sort_by(|a, b| by_weight(b.effect.as_ref(), a.effect.as_ref()));
        assumed.retain(|&key| guesses.iter().all(|guess| guess.key != key));
        Some(Self { guesses, untried: assumed })
    }
}

fn by_weight(a: Option<&Effect>, b: Option<&Effect>) -> std::cmp::Ordering {
    a.map(Effect::weight).partial_cmp(&b.map(Effect::weight)).unwrap_or(std::cmp::Ordering::Equal)
}

fn believable(key: Key) -> Option<[f64; 2]> {
    let key = if let Key::Guide(_, part) = key { Key::Guide(0, part) } else { key };
    BELIEVABLE.iter().chain(&ALSO_BELIEVABLE).find(|(known, _)| *known == key).map(|(_, factors)| *factors)
}

/// The value that was reached, and the saw with it.
fn varied(saw: &Saw, key: Key, factor: f64) -> Option<(f64, Saw)> {
    let varied = match key {
        // Wear scales every force of the tooth, as an error in the material's constants does.
        Key::Material => {
            let worn = Saw { dullness: factor * (1.0 + saw.dullness) - 1.0, ..saw.clone() };
            return Some((factor, worn.set_to(saw.speed, saw.feed)));
        }
        Key::GulletArea if saw.gullet_area.is_none() => saw.with(key, factor * saw.gullet()).ok()?,
        _ => scaled(saw, key, factor)?,
    };
    Some((varied.value(key)?, varied))
}

/// With every value taken as given, so that no guess excuses another.
fn judged(saw: &Saw, cancel: &AtomicBool) -> Option<Vec<Finding>> {
    let study = Stability::new(saw);
    Some(findings(saw, study.at_rest(), &study.counted_at(saw.speed, cancel)?))
}
