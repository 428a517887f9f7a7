//! What a blade gives to any solver: its modes, their shapes anywhere on it, and its matrices.

use nalgebra::{DMatrix, DVector};
use num_complex::Complex64;

use super::detail::Reach;
use super::response::{PortShapes, Response};
use super::{ModeId, NoAnswer::Absent, Solved};

/// How fast the teeth move along their path, in m/s on every kind of blade.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) struct Speed(pub(crate) f64);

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

/// A point of the blade, seen from the ground. On a disc, `along` is the angle in rad and `across` the radius.
/// On a strip they are the distances from the start of the span and from the back edge.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Place {
    pub(crate) along: f64,
    pub(crate) across: f64,
}

/// A spring, a damper and a mass between a point of the blade and the ground.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Support {
    pub(crate) at: Place,
    pub(crate) stiffness: f64,
    pub(crate) damping: f64,
    pub(crate) mass: f64,
    /// Friction in N, which follows the blade's slope and so makes the stiffness unsymmetric.
    pub(crate) drag: f64,
    /// The guide that it is part of; the first is 0.
    pub(crate) guide: usize,
}

impl Support {
    /// Force over displacement at `s`, and its derivative. For drag alone it is the force over the slope.
    pub(super) fn impedance(&self, s: Complex64) -> (Complex64, Complex64) {
        (self.stiffness + self.drag + s * (self.damping + s * self.mass), self.damping + 2.0 * s * self.mass)
    }
}

/// The teeth in the cut, `pitch` apart from `entry` to `exit`.
pub(crate) struct ToothPath {
    pub(crate) entry: Place,
    pub(crate) exit: f64,
    pub(crate) pitch: f64,
    pub(crate) teeth: f64,
}

impl ToothPath {
    /// A share of the way through the cut.
    pub(super) fn at(&self, share: f64) -> Place {
        Place { along: self.entry.along + share * (self.exit - self.entry.along), ..self.entry }
    }

    /// The time from one tooth to the next.
    pub(super) fn period(&self, speed: Speed) -> f64 {
        self.pitch / speed.0
    }
}

/// One unknown of the matrices: a mode, and 1 for the second of a pair.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Coordinate(pub(crate) ModeId, pub(crate) usize);

/// M x″ + C x′ + K x = f.
pub(crate) struct Matrices {
    pub(crate) mass: DMatrix<f64>,
    pub(crate) damping: DMatrix<f64>,
    pub(crate) stiffness: DMatrix<f64>,
}

/// A blade in its cut. Its modes may be rigid, and its matrices may couple them in any way.
pub(crate) trait Model: Send + Sync {
    fn tooth_path(&self) -> ToothPath;

    fn supports(&self) -> &[Support] {
        &[]
    }

    /// Those that a level of detail takes.
    fn coordinates(&self, level: usize) -> Solved<Vec<Coordinate>>;

    /// How far they can be trusted.
    fn reach(&self, speed: Speed, level: usize) -> Solved<Reach>;

    /// Their deflections at a place, then their slopes along the blade's motion and across it.
    fn shapes(&self, coordinates: &[Coordinate], at: Place) -> Solved<[DVector<f64>; 3]>;

    /// Without the supports and the cut.
    fn matrices(&self, coordinates: &[Coordinate], speed: Speed) -> Solved<Matrices>;

    /// A short cut past the matrices, where the blade's structure allows one: the response without the supports.
    /// Its ports are the supports, then those of the cut, then a point load at the middle of the cut.
    /// The constant part does not touch the supports. A support with drag has nothing else, and its port reads the slope.
    fn unsupported(&self, _: Speed, _level: usize) -> Solved<Response> {
        Err(Absent)
    }

    /// The cut's ports of that short cut, along the teeth's path.
    fn port_shapes(&self, _level: usize) -> Solved<PortShapes> {
        Err(Absent)
    }
}

/// The figures of a blade that is not cutting. Frequencies are in rad/s at rest, and all but one leave out the guides.
pub(crate) trait Figures: Model {
    fn frequency(&self, mode: ModeId) -> Solved<f64>;

    /// With their frequencies, lowest first, but for any that have buckled or that the series do not resolve.
    fn modes(&self) -> Solved<Vec<(ModeId, f64)>>;

    /// The speed at which the mode loses its stiffness.
    fn critical_speed(&self, mode: ModeId) -> Solved<Speed>;

    /// The whole blade's, whichever modes the model uses: leaving a mode out does not make a saw safe.
    fn lowest_critical_speed(&self) -> Solved<(ModeId, Speed)>;

    /// At rest, for a point load on the teeth at the middle of the cut.
    fn edge_stiffness(&self) -> Solved<f64>;

    /// The push of the cut, in N, that buckles it at rest.
    fn buckling_load(&self) -> Solved<f64>;

    /// What each newton of that push takes from the stiffness matrix.
    fn softening(&self, coordinates: &[Coordinate]) -> Solved<DMatrix<f64>>;

    /// The response under a push, with the supports on: a short cut like [`Model::unsupported`], less their ports.
    fn under_load(&self, speed: Speed, level: usize, push: f64) -> Solved<Response>;

    /// The lowest speed at which the blade has no stiffness left even with its guides' springs.
    fn guided_critical_speed(&self) -> Solved<Speed> {
        Err(Absent)
    }

    /// The shape in which heat or tension buckles the whole blade.
    fn buckled_mode(&self) -> Solved<ModeId> {
        Err(Absent)
    }

    /// The radii at which a disc's mode changes sign.
    fn nodal_circles(&self, _: ModeId) -> Solved<Vec<f64>> {
        Ok(Vec::new())
    }
}
