//! The roots of M x″ + C x′ + K x + Kr·B·(x(t) − x(t − T)) = 0, for any blade.
//!
//! With G(s) the idle blade's response at the cut, the roots are the zeros of
//! det(I + Kr(1 − e^(−sT))·G(s)), a determinant of a few rows however many modes there are.

mod budget;
mod characteristic;
mod contour;
mod converge;
mod feedback;
mod follow;
mod guides;
mod labels;
mod limit;
mod pairing;
mod periodic;
mod residues;
mod running;
mod screen;
mod secular;
mod spectrum;
mod transfer;

pub(crate) use budget::UNCANCELLED;
pub(crate) use converge::{Converged, Ladder};
pub(super) use feedback::fed_back;
pub(super) use guides::apply as with_guides;
pub(crate) use limit::Onset;
pub(crate) use running::{IdleWave, Running};
pub(crate) use spectrum::Spectrum;
