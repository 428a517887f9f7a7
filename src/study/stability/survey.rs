//! The answers across many speeds, or across the values of a key.

use super::point::{Limit, Point, Verdict};
use crate::study::blade::Critical;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Sweep {
    /// Evenly spaced, both ends included.
    pub(crate) points: Vec<Point>,
    /// Every stretch that is not quiet, in order of speed. Empty until the sweep is finished.
    pub(crate) bands: Vec<Band>,
    /// Best first. Empty until the sweep is finished.
    pub(crate) recommended: Vec<BestSpeed>,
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

/// A peak of the chatter limit, below 85 % of the critical speed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct BestSpeed {
    /// Rounded as one would set it; the limits are those at the rounded speed.
    pub(crate) speed: f64,
    /// Infinite where nothing can chatter, which only a fixed set of modes allows.
    pub(crate) limit: f64,
    /// The lowest limit within 1 % of the speed, which ranks it.
    pub(crate) drift_limit: f64,
    /// m/s at the teeth.
    pub(crate) rim_speed: f64,
    /// Outside the material's usual rim speeds.
    pub(crate) unusual_rim_speed: bool,
    /// At this speed the present feed buckles the strip.
    pub(crate) buckles: bool,
}

/// The saw with one key set to `value`. A figure is absent where the saw has none.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct TrendPoint {
    pub(crate) value: f64,
    /// Absent, with every figure, where the value makes an impossible saw.
    pub(crate) verdict: Option<Verdict>,
    pub(crate) limit: Limit,
    pub(crate) critical_speed: Option<f64>,
    /// Where the blade loses its stiffness with its guides on. One guide leaves it at the critical speed.
    pub(crate) guided_critical_speed: Option<f64>,
    /// At the running speed, with the guides.
    pub(crate) edge_stiffness: Option<f64>,
    pub(crate) buckling_load: Option<f64>,
    /// Of the unguided blade at rest.
    pub(crate) lowest_frequency: Option<f64>,
}
