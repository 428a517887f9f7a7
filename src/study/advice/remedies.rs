//! Trying a limit's remedies on the saw: the least change of each key that ends the trouble and brings no other.

use rayon::prelude::*;

use super::settable::other_speeds;
use super::{Advice, Adviser};
use crate::machine::{CutForm, Key, Saw, TrialLog};
use crate::study::catalogue::Catalogue;
use crate::study::check::{self, Facts, Finding, Needs, Remedy, Rule, Status, Way};
use crate::study::power::{Power, ROUNDING};
use crate::study::stability::Stability;
use crate::units::{Quantity, Rounding};

/// The most that are named for one limit.
const NAMED: usize = 2;
/// The most changes of one key that the whole check is run on.
const MOST_CHECKS: usize = 2;

/// A remedy that works on this saw.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct TriedRemedy {
    pub(crate) words: String,
    /// The `KEY=VALUE` texts that were tried. One that changes nothing in the saw has none.
    pub(crate) what_ifs: Vec<String>,
}

/// A changed saw, with the what-ifs that make it and, if it is another blade, its name.
struct Change {
    saw: Saw,
    what_ifs: Vec<String>,
    blade: Option<String>,
}

impl Adviser<'_> {
    /// For each caution, and each failure that this advice does not cure.
    pub(super) fn remedies(&self, advice: Option<&Advice>) -> Vec<(&'static Rule, Vec<TriedRemedy>)> {
        let is_left =
            |finding: &Finding| advice.is_none_or(|advice| advice.leaves().any(|left| left.rule == finding.rule));
        let needs_one = |finding: &&Finding| {
            finding.to_measure.is_empty() && (finding.is_caution() || finding.fails() && is_left(finding))
        };
        let tried = |finding: &Finding| {
            let mut found = Vec::new();
            for batch in finding.grade.trouble.remedies.chunks(NAMED) {
                if found.len() < NAMED {
                    found.par_extend(batch.par_iter().filter_map(|remedy| self.try_remedy(finding, remedy)));
                }
            }
            found.truncate(NAMED);
            (finding.rule, found)
        };
        self.findings.par_iter().filter(needs_one).map(tried).collect()
    }

    /// Where no change makes a failure pass, one that leaves a caution will do.
    fn try_remedy(&self, trouble: &Finding, &Remedy { words, change }: &Remedy) -> Option<TriedRemedy> {
        let Some((key, way)) = change else {
            return Some(TriedRemedy { words: words.to_owned(), what_ifs: Vec::new() });
        };
        // What could not be worked out is no ground for changing a saw.
        (trouble.grade.status != Status::Unknown && self.now.saw.speed > 0.0).then_some(())?;
        let least_change = |enough: Status| {
            let changes = self.changes(key, way, trouble.rule.needs).take_while(|_| !self.is_cancelled());
            let is_dear = trouble.rule.needs == Needs::Vibration;
            let hopeful =
                changes.filter(|Change { saw, .. }| is_dear || self.status(trouble.rule, key, saw) >= Some(enough));
            hopeful
                .take(if is_dear { usize::MAX } else { MOST_CHECKS })
                .find(|Change { saw, .. }| self.is_cure(trouble, enough, saw))
        };
        let may_settle = trouble.fails() && trouble.rule.needs == Needs::Cut;
        let Change { what_ifs, blade, .. } =
            least_change(Status::Passed).or_else(|| may_settle.then(|| least_change(Status::Caution))?)?;
        Some(TriedRemedy {
            words: blade.map_or_else(|| words.to_owned(), |blade| format!("{words} of {blade}")),
            what_ifs,
        })
    }

    /// Of one rule, after a change of this key.
    fn status(&self, rule: &'static Rule, key: Key, saw: &Saw) -> Option<Status> {
        let finding = if matches!(key, Key::Speed | Key::Feed) {
            let power = Power::with_buckling_load(saw.clone(), self.now.buckling_load);
            Facts { power: &power, rest: self.stability.at_rest(), point: None }.judge([rule]).pop()
        } else {
            rule.try_on(saw, self.cancel)
        };
        finding.map(|finding| finding.grade.status)
    }

    /// Whether the whole check grades the trouble well enough, and finds nothing new that is as grave.
    fn is_cure(&self, trouble: &Finding, enough: Status, saw: &Saw) -> bool {
        // No trial has been made with the change, so for this the model alone must do.
        let saw = &Saw { trials: TrialLog::default(), ..saw.clone() };
        let blade = Stability::new(saw);
        let Some(point) = blade.at_unless(saw.speed, self.cancel) else { return false };
        let was_so = |new: &Finding| {
            let is_as_grave =
                |old: &Finding| old.grade.status <= new.grade.status.max(Status::Unknown) || !old.to_measure.is_empty();
            self.findings.iter().any(|old| old.rule == new.rule && is_as_grave(old))
        };
        // A blade that has buckled shows no other limit, so those that its cure brings to light are not new.
        let was_hidden = |new: &Finding| {
            self.stability.at_rest().buckled.is_some() && self.findings.iter().all(|old| old.rule != new.rule)
        };
        check::findings(saw, blade.at_rest(), &point).iter().all(|new| match new.grade.status {
            Status::Passed | Status::NoLimit => true,
            status if new.rule == trouble.rule => status >= enough,
            Status::Caution => trouble.fails() || was_so(new) || new.rule.name == "chatter",
            Status::Failed | Status::Unknown => was_so(new) || was_hidden(new),
        })
    }

    /// The changes of a key one way, smallest first. The dearer a rule is to grade, the fewer they are.
    fn changes(&self, key: Key, way: Way, needs: Needs) -> Box<dyn Iterator<Item = Change> + '_> {
        let saw = &self.now.saw;
        let (steps, reach) = match needs {
            Needs::Cut => (12, 5),
            Needs::BladeAtRest => (6, 1),
            Needs::Vibration => (3, 1),
        };
        if key == Key::Pitch {
            return Box::new(sold_pitches(saw, way).take(steps));
        }
        let Some(now) = saw.value(key).filter(|_| can_change(saw, key)) else { return Box::new(std::iter::empty()) };
        let is_ahead = move |value: f64| value != now && (value > now) == (way == Way::More);
        let mut values =
            if key == Key::Speed { other_speeds(saw, self.units) } else { self.ladder(key, way, steps, reach) };
        values.retain(|&value| is_ahead(value));
        values.dedup();
        Box::new(values.into_iter().filter_map(move |value| self.changed(key, value)))
    }

    /// Round values in so many even steps to the end of what a sawyer might try, and as far again so many times.
    fn ladder(&self, key: Key, way: Way, steps: usize, reach: usize) -> Vec<f64> {
        let (saw, mut values) = (&self.now.saw, Vec::new());
        let mut from = saw.value(key).unwrap_or(0.0);
        for _ in 0..reach {
            let (low, high) = saw.range_to_try(key, from);
            let (end, rounding) = if way == Way::More { (high, Rounding::Up) } else { (low, Rounding::Down) };
            let to = if key == Key::RimHeat { 0.0 } else { saw.furthest_possible(key, from, end) };
            let between = (1..=steps).map(|step| from + (to - from) * step as f64 / steps as f64);
            values.extend(between.map(|value| match key.quantity(saw.kind()) {
                Some(Quantity::Count) => value.round(),
                Some(Quantity::Angle) => value.to_degrees().round().to_radians(),
                _ => saw.rounded(key, value, self.units, 2, rounding),
            }));
            from = to;
        }
        values
    }

    /// Another plate keeps its set, so the kerf goes with it.
    fn changed(&self, key: Key, value: f64) -> Option<Change> {
        let saw = &self.now.saw;
        let mut values = vec![(key, value)];
        if key == Key::Thickness && !saw.kerf_from_set {
            let kerf = saw.rounded(Key::Kerf, value + 2.0 * saw.set, self.units, 3, Rounding::Nearest);
            values.insert(usize::from(value < saw.thickness), (Key::Kerf, kerf.max(value)));
        }
        let changed = values.iter().try_fold(saw.clone(), |saw, &(key, value)| match key {
            Key::Feed => (value > 0.0).then(|| saw.set_to(saw.speed, value)),
            _ => saw.with(key, value).ok(),
        })?;
        values.sort_by_key(|&(other, _)| other != key);
        let what_if = |&(key, value): &(Key, f64)| {
            format!("{}={}", key.name(), saw.show(key, value, self.units, 5).replace(' ', ""))
        };
        Some(Change { saw: changed, what_ifs: values.iter().map(what_if).collect(), blade: None })
    }
}

/// The coarser or the finer blades that can be bought, nearest first.
fn sold_pitches(saw: &Saw, way: Way) -> impl Iterator<Item = Change> {
    let mut pitches = Catalogue::of(saw).pitches;
    if way == Way::Less {
        pitches.reverse();
    }
    let changes = pitches.into_iter().filter_map(|pitch| {
        Some(Change { saw: pitch.on(saw)?, what_ifs: pitch.what_ifs(saw), blade: Some(pitch.name()) })
    });
    changes.filter(move |change| {
        let ratio = change.saw.motion().pitch / saw.motion().pitch;
        (if way == Way::More { ratio } else { ratio.recip() }) > 1.0 + ROUNDING
    })
}

/// A bar or a section has its size, a floating saw its eye, and a narrow band is not rolled.
fn can_change(saw: &Saw, key: Key) -> bool {
    match key {
        Key::Depth => saw.cut_form == CutForm::Depth,
        Key::Collar => !saw.floats(),
        Key::Tension => !saw.is_narrow_band() || saw.value(key) != Some(0.0),
        _ => true,
    }
}
