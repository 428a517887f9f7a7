//! How far the cutting force may be out, and what that makes of the highest feed.

use std::ops::RangeInclusive;

use super::limits::{feed_limits, highest_of};
use super::{FeedLimit, Power, ROUNDING};
use crate::machine::Basis;

/// The law of density reads from 40 % low to 41 % high.
const FROM_DENSITY: f64 = 1.4;
/// A rule of thumb, and the assumed factor for a crosscut.
const ROUGH: f64 = 2.0;

impl Power {
    /// The factor by which the force may be higher or lower, where the material's is known to be only an estimate.
    pub(crate) fn force_uncertainty(&self) -> Option<f64> {
        let material = &self.saw.material;
        let crosscuts = material.grain_factor.is_some() && self.saw.grain_angle.sin().powi(2) > 0.5;
        match material.basis {
            _ if !material.uses_named_constants() => None,
            Basis::Rule => Some(ROUGH),
            Basis::Density => Some(if crosscuts { ROUGH } else { FROM_DENSITY }),
            Basis::Published | Basis::Quoted | Basis::Fitted | Basis::Own => None,
        }
    }

    /// The highest feed with the force at either end of its uncertainty, if that moves it.
    pub(crate) fn highest_feed_range(&self) -> Option<RangeInclusive<f64>> {
        let uncertainty = self.force_uncertainty()?;
        let [low, high] = [uncertainty, uncertainty.recip()].map(|factor| {
            let mut cut = self.cut;
            cut.tooth.multiplier *= factor;
            let mut limits = feed_limits(&self.saw, &cut, self.buckling_load);
            // The side ratio takes up an error in the force.
            limits[FeedLimit::Wander as usize] = self.feed_limit(FeedLimit::Wander);
            highest_of(&self.saw, limits).map(|highest| highest.feed)
        });
        Some(low?..=high?).filter(|range| *range.end() > range.start() * (1.0 + ROUNDING))
    }
}
