//! What to do about the limits that a saw breaks. Whatever is advised has been tried, with the check as the judge.

mod adviser;
mod best;
mod changes;
mod cures;
mod feeds;
mod remedies;
mod settable;
#[cfg(test)]
mod tests;

use std::sync::atomic::AtomicBool;

pub(crate) use adviser::{Advice, Adviser, Footing, Setting};
pub(crate) use best::AMPLE_MARGIN;
pub(super) use changes::{Change, Changes};
pub(crate) use feeds::highest_feed_to_pass;
pub(crate) use remedies::TriedRemedy;
pub(crate) use settable::can_be_set;
pub(super) use settable::other_speeds;

use super::blade::AtRest;
use super::check::{Finding, Rule};
use super::power::Power;
use super::stability::{Point, Stability};
use crate::machine::Saw;
use crate::units::UnitSystem;

/// Every limit of a saw, with what cures those that do not hold.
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
    /// For each caution, and each failure that the advice leaves, the other changes that end it.
    remedies: Vec<(&'static Rule, Vec<TriedRemedy>)>,
}

impl Check {
    /// Values are advised as round numbers in `units`. Gives nothing once `cancel` is set.
    pub(crate) fn of(saw: &Saw, units: UnitSystem, cancel: &AtomicBool) -> Option<Self> {
        let stability = Stability::new(saw);
        let point = stability.at_unless(saw.speed, cancel)?;
        let mut adviser = Adviser::new(&stability, point.clone(), units, cancel);
        let (cures, advice) = cures::advise(&mut adviser);
        let remedies = adviser.remedies(advice.as_ref());
        let Adviser { now: power, findings, .. } = Some(adviser).filter(|adviser| !adviser.is_cancelled())?;
        Some(Self { power, rest: stability.at_rest().clone(), stability: point, findings, cures, advice, remedies })
    }

    pub(crate) fn cure(&self, rule: &Rule) -> Option<Setting> {
        let (_, cure) = self.cures.iter().find(|(cured, _)| *cured == rule)?;
        cure.as_ref().map(|cure| cure.setting)
    }

    pub(crate) fn remedies(&self, rule: &Rule) -> &[TriedRemedy] {
        self.remedies.iter().find(|(cured, _)| *cured == rule).map_or(&[], |(_, remedies)| remedies)
    }

    /// The limits that fail, or that are unknown.
    pub(crate) fn failures(&self) -> impl Iterator<Item = &Finding> {
        self.findings.iter().filter(|finding| finding.fails())
    }
}
