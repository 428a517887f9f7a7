//! Blade vibration and its stability in the cut, as plain functions of SI values.
//!
//! A blade [`Model`] gives its modes, shapes and matrices. The solver sees those as poles and residues, finds roots
//! and limits, and knows nothing of discs or strips.

mod algebra;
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
mod teeth;
#[cfg(test)]
pub(crate) mod tests;
mod tuning;

pub(crate) use disc::{DiscModel, DiscSpec, FixedModes};
pub(crate) use error::{NoAnswer, Solved, if_any};
pub(crate) use label::{ModeId, Travel, WaveLabel};
pub(crate) use loaded::Loaded;
pub(crate) use model::{Figures, Model, Place, Plate, Speed, Support};
pub(crate) use slotted::{Outline, TOOTH_WIDTHS};
pub(crate) use solver::{Converged, IdleWave, Ladder, Onset, Running, Spectrum, UNCANCELLED};
pub(crate) use strip::{StripModel, StripSpec, buckling_load};
pub(crate) use teeth::{Engagement, Gaps, Teeth};
pub(crate) use tuning::Tuning;
