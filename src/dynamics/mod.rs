//! Blade vibration and its stability in the cut, as plain functions of SI values.
//!
//! A blade [`Model`] gives its response as poles and residues. The solver finds roots and limits
//! from those, and knows nothing of discs or strips.

mod algebra;
#[cfg(test)]
pub(crate) mod dense;
mod disc;
mod error;
mod label;
mod model;
mod response;
mod solver;
mod strip;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use disc::{Disc, DiscSpec, FixedModes, Guide};
pub(crate) use error::{NoAnswer, Solved, if_any};
pub(crate) use label::{ModeId, Travel, WaveLabel};
pub(crate) use model::{Model, Plate, Support};
pub(crate) use solver::{Converged, IdleWave, Onset, Running, Spectrum, converge};
pub(crate) use strip::{Strip, StripSpec, buckling_load};
