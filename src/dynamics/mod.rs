//! Blade vibration and its stability in the cut, as plain functions of SI values.
//!
//! A blade [`Model`] gives its modes, shapes and matrices. The solver sees those as poles and residues, finds roots
//! and limits, and knows nothing of discs or strips.

mod algebra;
mod annulus;
#[cfg(test)]
pub(crate) mod dense;
mod detail;
mod disc;
mod error;
mod label;
mod loaded;
mod matrices;
mod model;
mod recent;
mod response;
mod slotted;
mod solver;
#[cfg(test)]
pub(crate) mod stepping;
mod strip;
mod tap_factors;
mod teeth;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use annulus::{DiscSpec, FixedModes, Outline};
pub(crate) use disc::DiscModel;
pub(crate) use error::{NoAnswer, Solved, if_any};
pub(crate) use label::{ModeId, Travel, WaveLabel};
pub(crate) use loaded::Loaded;
pub(crate) use model::{Figures, Model, Place, Plate, Speed, Support};
pub(crate) use slotted::TOOTH_WIDTHS;
pub(crate) use solver::{Converged, Evidence, Extent, Idle, IdleWave, Ladder, Method, Onset, Roots};
pub(crate) use solver::{Size, Spectrum, Stop, UNCANCELLED};
pub(crate) use strip::{StripModel, StripSpec, buckling_load};
pub(crate) use tap_factors::TapFactors;
pub(crate) use teeth::{Engagement, Gaps, Teeth};
