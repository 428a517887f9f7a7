//! A round annular plate: what a circular blade is, its stresses, and its modes at rest.
//!
//! `slotted` adds teeth and slots to it, and `disc` spins it in its guides.

pub(super) mod radial;
pub(super) mod stress;

use std::ops::RangeInclusive;

use super::{Plate, Support, TapFactors};

/// The most nodal diameters of any mode, even one taken only for its static flexibility.
pub(super) const MAX_DIAMETERS: usize = 600;

/// A blade and its cut. Angles are in rad and grow with the rotation.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct DiscSpec {
    pub(crate) plate: Plate,
    pub(crate) radius: f64,
    pub(crate) collar_radius: f64,
    /// Free at its eye, which `collar_radius` then is, so that only the guides hold it.
    pub(crate) floats: bool,
    pub(crate) spin_stress: bool,
    /// The hoop stress that tensioning leaves at the rim.
    pub(crate) tension: f64,
    /// How much warmer the rim is than the centre, K.
    pub(crate) rim_heat: f64,
    pub(crate) teeth: f64,
    pub(crate) outline: Outline,
    pub(crate) entry: f64,
    pub(crate) exit: f64,
    /// The cut's force against the rotation, for each newton that it pushes inward.
    pub(crate) pull: f64,
    pub(crate) guides: Vec<Support>,
    pub(crate) tap_factors: TapFactors,
    /// Absent to take as many modes as the answer needs.
    pub(crate) fixed_modes: Option<FixedModes>,
}

impl DiscSpec {
    /// At rest.
    pub(super) fn is_stressed(&self) -> bool {
        self.tension != 0.0 || self.rim_heat != 0.0
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct FixedModes {
    pub(crate) circles: RangeInclusive<usize>,
    pub(crate) diameters: RangeInclusive<usize>,
}

/// The default is a plain disc. Both lengths run inwards from the tips of the teeth.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Outline {
    pub(crate) tooth_height: f64,
    pub(crate) slots: usize,
    pub(crate) slot_length: f64,
}
