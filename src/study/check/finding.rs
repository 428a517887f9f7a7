//! A rule, the facts that it is held against, and what comes of that.

use super::{Grade, Status};
use crate::machine::{Key, Saw};
use crate::sorting::Sort;
use crate::study::blade::AtRest;
use crate::study::power::{FeedLimit, Power};
use crate::study::stability::Point;

/// One row of the table of limits.
#[derive(Debug)]
pub(crate) struct Rule {
    /// In JSON.
    pub(crate) name: &'static str,
    pub(crate) label: &'static str,
    pub(crate) lever: Lever,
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
    /// The speed, through the blade's vibration, which is dear to work out.
    Vibration,
    /// No speed or feed that would be advised.
    Neither,
}

pub(super) struct Facts<'a> {
    pub(super) power: &'a Power,
    pub(super) rest: &'a AtRest,
    /// Absent where the vibration has not been worked out.
    pub(super) point: Option<&'a Point>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Finding {
    pub(crate) rule: &'static Rule,
    pub(crate) grade: Grade,
}

impl Finding {
    pub(crate) fn fails(&self) -> bool {
        self.grade.status.fails()
    }

    pub(crate) fn is_caution(&self) -> bool {
        self.grade.status == Status::Caution
    }
}

impl Facts<'_> {
    /// Those of the rules that apply to this saw, worst first.
    pub(super) fn judge(&self, rules: impl IntoIterator<Item = &'static Rule>) -> Vec<Finding> {
        let mut findings: Vec<_> =
            rules.into_iter().filter_map(|rule| Some(Finding { rule, grade: (rule.grade)(self)? })).collect();
        let rank = |finding: &Finding| {
            finding.grade.margin().unwrap_or(if finding.fails() { f64::NEG_INFINITY } else { f64::INFINITY })
        };
        findings.sort_with(|a, b| a.grade.status.cmp(&b.grade.status).then(rank(a).total_cmp(&rank(b))));
        findings
    }
}
