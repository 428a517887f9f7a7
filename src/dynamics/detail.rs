//! Levels of detail: how many modes a blade takes, and how far they can be trusted.

use std::sync::OnceLock;

use super::{ModeId, NoAnswer::NotConverged, Solved};

/// The most modal coordinates that `auto` takes, since an eigenproblem of more takes over a second.
pub(super) const MAX_COORDINATES: usize = 600;
/// Each level takes the modes up to this many times the frequency of the last: enough to show a change.
const LEVEL_RATIO: f64 = 1.4;
/// More than any blade reaches within its coordinates.
pub(super) const LEVELS: usize = 32;
/// The share of a wave's presence in the cut that the ports may lose, far less than the levels differ by.
pub(super) const PORT_LOSS: f64 = 1e-3;
/// The share of a static flexibility that its series may leave out. Past it the stiffness is not known.
pub(super) const STATIC_ERROR: f64 = 0.02;

/// The frequency up to which `level` takes modes, where level 0 takes the `fewest` and any within 1 % of them.
pub(super) fn cutoff(modes: &[(ModeId, f64)], fewest: usize, level: usize) -> Solved<f64> {
    Ok(1.01 * modes.get(fewest - 1).ok_or(NotConverged)?.1 * LEVEL_RATIO.powi(level as i32))
}

/// Gauss points that integrate the product of two waves which each turn by `phase` rad, to rounding.
pub(super) fn points_across(phase: f64) -> usize {
    (0.6 * phase) as usize + 12
}

/// How far a set of modes can be trusted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Reach {
    pub(crate) coordinates: usize,
    /// The slowest wave left out, in rad/s as seen from the ground.
    pub(crate) ceiling: f64,
    /// The lowest cut stiffness at which a wave left out could chatter on its own.
    pub(crate) omitted_limit: f64,
}

impl Reach {
    /// A set of modes that the user named, beyond which nothing counts.
    pub(super) fn whole(coordinates: usize) -> Self {
        Self { coordinates, ceiling: f64::INFINITY, omitted_limit: f64::INFINITY }
    }

    /// A pole faster than this is no truer than a static flexibility.
    pub(super) fn fastest_pole(&self) -> f64 {
        LEVEL_RATIO * self.ceiling
    }

    /// Whether no wave that is left out can chatter at this stiffness. It must need twice as much on its
    /// own, since neighbours can help it and a guide can gather it into the cut.
    pub(crate) fn covers(&self, cut_stiffness: f64) -> bool {
        self.omitted_limit >= 2.0 * cut_stiffness
    }

    pub(crate) fn is_whole(&self) -> bool {
        self.ceiling == f64::INFINITY
    }
}

/// A series whose terms are worked out when first needed, and then kept.
pub(super) struct Lazy<T>(Vec<OnceLock<Solved<T>>>);

impl<T> Lazy<T> {
    pub(super) fn new(terms: usize) -> Self {
        Self((0..terms).map(|_| OnceLock::new()).collect())
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn get(&self, term: usize, work: impl FnOnce() -> Solved<T>) -> Solved<&T> {
        self.0.get(term).ok_or(NotConverged)?.get_or_init(work).as_ref().map_err(|error| *error)
    }
}
