//! Every limit of a machine and its cut, and the speed and feed that would keep them.

mod adviser;
mod best;
mod cures;
mod finding;
mod grade;
mod heard;
mod mechanics;
mod settable;
mod shop;
mod table;

use std::sync::atomic::AtomicBool;

pub(crate) use adviser::{Advice, Adviser, Setting};
pub(crate) use best::AMPLE_MARGIN;
pub(crate) use finding::{Finding, Lever, Rule};
pub(crate) use grade::{Bound, Grade, Status};
pub(crate) use settable::can_be_set;

use super::blade::AtRest;
use super::power::Power;
use super::stability::{Point, Stability};
use crate::machine::Saw;
use crate::units::UnitSystem;

#[derive(Clone, Debug)]
pub(crate) struct Check {
    pub(crate) power: Power,
    pub(crate) rest: AtRest,
    /// At the saw's speed.
    pub(crate) stability: Point,
    /// Worst first.
    pub(crate) findings: Vec<Finding>,
    /// For each finding that fails, the nearest setting that cures it and breaks no other, if any does.
    pub(crate) cures: Vec<(&'static Rule, Option<Advice>)>,
    /// One setting for all that can be cured together.
    pub(crate) advice: Option<Advice>,
}

impl Check {
    /// Speeds and feeds are advised as round numbers in `units`. Gives nothing once `cancel` is set.
    pub(crate) fn of(saw: &Saw, units: UnitSystem, cancel: &AtomicBool) -> Option<Self> {
        let stability = Stability::new(saw);
        let point = stability.at_unless(saw.speed, cancel)?;
        let mut adviser = Adviser::new(&stability, point.clone(), units, cancel);
        let findings = adviser.findings();
        let (cures, advice) = cures::advise(&mut adviser, &findings)?;
        Some(Self { power: adviser.now, rest: stability.at_rest().clone(), stability: point, findings, cures, advice })
    }

    pub(crate) fn cure(&self, rule: &Rule) -> Option<Setting> {
        let (_, cure) = self.cures.iter().find(|(cured, _)| *cured == rule)?;
        cure.as_ref().map(|cure| cure.setting)
    }

    /// The limits that fail, or that cannot be vouched for.
    pub(crate) fn failures(&self) -> impl Iterator<Item = &Finding> {
        self.findings.iter().filter(|finding| finding.fails())
    }
}

/// What the check finds, worst first and without advice. `point` is the answer at the saw's own speed.
pub(crate) fn findings(saw: &Saw, rest: &AtRest, point: &Point) -> Vec<Finding> {
    let power = Power::with_buckling_load(saw.clone(), rest.buckling_load);
    finding::Facts { power: &power, rest, point: Some(point) }.judge(table::RULES)
}

#[cfg(test)]
mod tests;
