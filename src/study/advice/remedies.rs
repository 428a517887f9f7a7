//! Trying a limit's remedies on the saw: the least change of each key that ends the trouble and brings no other.

use rayon::prelude::*;

use super::{Advice, Adviser, Change, Changes};
use crate::machine::{Key, Saw, TrialLog};
use crate::study::check::{self, Facts, Finding, Needs, Remedy, Rule, Status};
use crate::study::power::Power;
use crate::study::stability::Stability;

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
            let changes = Changes { saw: &self.now.saw, units: self.units }
                .one_way(key, way, trouble.rule.needs)
                .take_while(|_| !self.is_cancelled());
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
}
