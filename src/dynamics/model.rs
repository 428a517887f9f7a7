//! What the solver asks of a blade, whatever its kind.

use num_complex::Complex64;

use super::response::Response;

/// The most modal coordinates that `auto` takes.
pub(crate) const MAX_COORDINATES: usize = 600;

/// Each level of detail takes the modes up to this many times the frequency of the level before.
const LEVEL_RATIO: f64 = 1.4;
pub(super) const LEVELS: usize = 32;

/// The share of a wave's presence in the cut that an automatic set of ports may lose.
pub(super) const PORT_LOSS: f64 = 1e-3;

/// The share of a static flexibility that its series may leave out. Past it the stiffness is not known.
pub(super) const STATIC_ERROR: f64 = 0.02;

/// The frequency up to which `level` takes modes, where level 0 takes them up to `base`.
pub(super) fn cutoff(base: f64, level: usize) -> f64 {
    base * LEVEL_RATIO.powi(level as i32)
}

/// The blade's material and thickness.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Plate {
    pub(crate) thickness: f64,
    pub(crate) modulus: f64,
    pub(crate) poisson: f64,
    pub(crate) density: f64,
    /// The damping ratio of each mode at rest.
    pub(crate) damping: f64,
}

impl Plate {
    /// D = E·h³/(12(1 − ν²)), N·m.
    pub(crate) fn rigidity(&self) -> f64 {
        self.modulus * self.thickness.powi(3) / (12.0 * (1.0 - self.poisson * self.poisson))
    }

    pub(crate) fn mass_per_area(&self) -> f64 {
        self.density * self.thickness
    }
}

/// A spring, a damper and a mass between a point of the blade and the ground.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Support {
    pub(crate) stiffness: f64,
    pub(crate) damping: f64,
    pub(crate) mass: f64,
}

impl Support {
    /// Force over displacement at `s`, and its derivative.
    pub(super) fn impedance(&self, s: Complex64) -> (Complex64, Complex64) {
        (self.stiffness + s * (self.damping + s * self.mass), self.damping + 2.0 * s * self.mass)
    }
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
        1.4 * self.ceiling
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

/// A blade in its cut. `speed` is in rad/s for a disc and m/s for a strip.
pub(crate) trait Model: Send + Sync {
    /// The time from one tooth to the next.
    fn tooth_period(&self, speed: f64) -> f64;

    fn supports(&self) -> &[Support];

    /// `None` past the last level.
    fn reach(&self, speed: f64, level: usize) -> Option<Reach>;

    /// The response without the supports. Its ports are the supports, then those of the cut, then a
    /// point load at the middle of the cut. The constant part does not touch the supports.
    fn unsupported(&self, speed: f64, level: usize) -> Option<Response>;
}
