//! All that a set-up sheet tells of a saw.

use std::sync::atomic::AtomicBool;

use super::advice::Check;
use super::power::Curve;
use super::questions::Survey;
use super::stability::Stability;
use crate::machine::{Key, Saw};
use crate::units::UnitSystem;

pub(crate) struct SetUp {
    pub(crate) check: Check,
    /// Against the feed.
    pub(crate) curve: Option<Curve>,
    /// Of the working range.
    pub(crate) survey: Survey,
}

impl SetUp {
    /// It takes up to a few seconds, and gives nothing once `cancel` is set.
    pub(crate) fn of(saw: &Saw, units: UnitSystem, cancel: &AtomicBool) -> Option<Self> {
        let study = Stability::new(saw);
        let speeds = study.speeds((None, None), None).ok()?;
        let (check, survey) =
            rayon::join(|| Check::of(saw, units, cancel), || study.survey(&speeds, units, cancel, None));
        Some(Self { curve: Curve::usual(&check.as_ref()?.power, Key::Feed, units), check: check?, survey: survey? })
    }
}
