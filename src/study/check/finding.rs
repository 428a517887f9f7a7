//! A rule, the facts that it is held against, and what comes of that.

use std::cmp::Ordering;
use std::sync::atomic::AtomicBool;

use super::{Grade, Status};
use crate::machine::{Key, Saw};
use crate::study::blade::AtRest;
use crate::study::power::{FeedLimit, Power};
use crate::study::stability::{Point, Stability};

/// One row of the table of limits.
#[derive(Debug)]
pub(crate) struct Rule {
    /// In JSON.
    pub(crate) name: &'static str,
    pub(crate) label: &'static str,
    pub(crate) lever: Lever,
    pub(in crate::study) needs: Needs,
    pub(crate) source: &'static str,
    /// The values that it chiefly rests on. A guess that every profile starts with is listed with the method instead.
    pub(super) rests_on: &'static [Key],
    /// Gives nothing for a saw that the rule does not apply to.
    pub(super) grade: fn(&Facts) -> Option<Grade>,
}

impl Rule {
    /// Those of its values that are guesses on this saw.
    pub(crate) fn assumed(&self, saw: &Saw) -> Vec<Key> {
        saw.assumed_among(self.rests_on)
    }

    /// This rule alone on another saw, with no more worked out than it needs. Gives nothing where it does not apply.
    pub(in crate::study) fn try_on(&'static self, saw: &Saw, cancel: &AtomicBool) -> Option<Finding> {
        let blade = (self.needs != Needs::Cut).then(|| Stability::new(saw));
        let rest = blade.as_ref().map(|blade| blade.at_rest().clone()).unwrap_or_default();
        let point =
            blade.filter(|_| self.needs == Needs::Vibration).and_then(|blade| blade.at_unless(saw.speed, cancel));
        let power = Power::with_buckling_load(saw.clone(), rest.buckling_load);
        Facts { power: &power, rest: &rest, point: point.as_ref() }.judge([self]).pop()
    }
}

impl PartialEq for Rule {
    fn eq(&self, other: &Self) -> bool {
        (self.name, self.lever) == (other.name, other.lever)
    }
}

/// What moves a rule's value, as far as speed and feed go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lever {
    /// It holds up to some feed, at any speed.
    Feed(FeedLimit),
    /// The speed alone.
    Speed,
    /// The speed, and the feed through the cut's load, by way of the blade's vibration.
    Vibration,
    /// The feed, through the cut's load on the running blade.
    Load,
    /// No speed or feed that would be advised.
    Neither,
}

/// What must be worked out to grade a rule, cheapest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::study) enum Needs {
    Cut,
    BladeAtRest,
    Vibration,
}

pub(in crate::study) struct Facts<'a> {
    pub(in crate::study) power: &'a Power,
    pub(in crate::study) rest: &'a AtRest,
    /// Absent where the vibration has not been worked out.
    pub(in crate::study) point: Option<&'a Point>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Finding {
    pub(crate) rule: &'static Rule,
    pub(crate) grade: Grade,
    /// The guesses without which it would not have failed. It is a caution until they are measured.
    pub(crate) to_measure: Vec<Key>,
}

impl Finding {
    pub(crate) fn fails(&self) -> bool {
        self.grade.status.fails()
    }

    pub(crate) fn is_caution(&self) -> bool {
        self.grade.status == Status::Caution
    }

    pub(in crate::study) fn excuse(&mut self, to_measure: Vec<Key>) {
        (self.grade, self.to_measure) = (self.grade.with(Status::Caution).remark("on a guess"), to_measure);
    }

    /// By status, and then by margin.
    pub(in crate::study) fn worst_first(&self, other: &Self) -> Ordering {
        let margin = |finding: &Self| {
            finding.grade.margin().unwrap_or(if finding.fails() { f64::NEG_INFINITY } else { f64::INFINITY })
        };
        self.grade.status.cmp(&other.grade.status).then(margin(self).total_cmp(&margin(other)))
    }
}

impl Facts<'_> {
    /// Those of the rules that apply to this saw, worst first.
    pub(in crate::study) fn judge(&self, rules: impl IntoIterator<Item = &'static Rule>) -> Vec<Finding> {
        let finding = |rule: &'static Rule| Some(Finding { rule, grade: (rule.grade)(self)?, to_measure: Vec::new() });
        let mut findings: Vec<_> = rules.into_iter().filter_map(finding).collect();
        findings.sort_by(Finding::worst_first);
        findings
    }
}
