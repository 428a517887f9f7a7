//! The answers across many speeds, or across the values of a key.

use std::ops::RangeInclusive;

use super::bands::Sample;
use super::point::{Limit, Point, Verdict};
use super::{DriftLimits, NARROW_GAP};
use crate::machine::DriveSpeed;
use crate::study::blade::Critical;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Sweep {
    /// Evenly spaced, both ends included.
    pub(crate) points: Vec<Point>,
    /// The speeds that are not quiet, in order of speed. Empty until the sweep is finished.
    pub(crate) bands: Vec<Band>,
    /// Best first. Empty until the adviser has seen the finished sweep.
    pub(crate) recommended: Vec<BestSpeed>,
    pub(crate) speed_advice: SpeedAdvice,
    /// The speeds from which bands and peaks are found.
    pub(super) lattice: Vec<Sample>,
    pub(crate) critical: Option<Critical>,
    /// Below this speed the lobes are narrower than two steps: the points show a sample of them,
    /// and `worst_limit` their floor.
    pub(crate) unresolved_below: Option<f64>,
    /// From 0 to 1, which is finished.
    pub(crate) progress: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Band {
    pub(crate) from: f64,
    pub(crate) to: f64,
    pub(crate) verdict: Verdict,
    /// It takes in quiet gaps too narrow to resolve, or to run in.
    pub(crate) has_gaps: bool,
}

/// What the adviser makes of a sweep.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum SpeedAdvice {
    /// The best speeds are ranked, if there are any.
    #[default]
    Ranked,
    /// Nothing chatters, in the range or at the saw's own speed. That speed alone is named.
    NoChange,
    /// The limit with this label fails at any speed and feed, so none is named.
    Barred(&'static str),
}

/// A speed that can be set, and a feed with which it passes the check.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct BestSpeed {
    pub(crate) speed: DriveSpeed,
    /// The saw's own, or else the highest that passes.
    pub(crate) feed: f64,
    pub(crate) limits: DriftLimits,
    /// m/s at the teeth.
    pub(crate) rim_speed: f64,
    /// Outside the material's usual speeds.
    pub(crate) unusual_rim_speed: bool,
    /// At this speed the saw's own feed buckles the strip.
    pub(crate) buckles: bool,
}

/// The saw with one key set to `value`. A figure is absent where the saw has none, unless `has_unknown`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct TrendPoint {
    pub(crate) value: f64,
    /// Absent, with every figure, where the value makes an impossible saw.
    pub(crate) verdict: Option<Verdict>,
    pub(crate) limit: Limit,
    /// The limit is the average's, less its allowance.
    pub(crate) is_averaged: bool,
    pub(crate) critical_speed: Option<f64>,
    pub(crate) fastest_usual: Option<f64>,
    /// Where the blade loses its stiffness with its guides on. One guide leaves it at the critical speed.
    pub(crate) guided_critical_speed: Option<f64>,
    /// At the running speed, with the guides.
    pub(crate) edge_stiffness: Option<f64>,
    /// The same under the cut's load.
    pub(crate) loaded_stiffness: Option<f64>,
    pub(crate) wander: Option<f64>,
    pub(crate) buckling_load: Option<f64>,
    /// Of the unguided blade at rest.
    pub(crate) lowest_frequency: Option<f64>,
    /// Some figure did not converge.
    pub(crate) has_unknown: bool,
}

impl Sweep {
    /// Whether this is among the speeds to avoid.
    pub(crate) fn is_in_band(&self, speed: DriveSpeed) -> bool {
        self.bands.iter().any(|band| (band.from..=band.to).contains(&speed))
    }

    /// Whether bands hem this speed in, with less than [`NARROW_GAP`] between them.
    pub(crate) fn is_in_narrow_gap(&self, speed: DriveSpeed) -> bool {
        let below = self.bands.iter().rfind(|band| band.from <= speed).map_or(0.0, |band| band.to);
        let above = self.bands.iter().find(|band| band.to >= speed).map_or(f64::INFINITY, |band| band.from);
        above - below < NARROW_GAP * speed
    }

    /// The speeds that were judged, once it is finished. Its points may stop short of their ends.
    pub(crate) fn range(&self) -> Option<RangeInclusive<f64>> {
        Some(self.lattice.first()?.speed..=self.lattice.last()?.speed)
    }
}
