//! The roots of M x″ + C x′ + K x + Kr·Σ φⱼφⱼᵀ(x(t) − x(t − Tⱼ)) = 0, for any blade.
//!
//! In the order in which an answer is made:
//!
//! 1. [`Idle`] is the blade without the cut, as poles and residues.
//! 2. `periodic` and `averaged` close the loop through the cut, each behind the trait in `method`.
//! 3. `cut` chooses between those two, by the sizes in `size`.
//! 4. [`Ladder`] takes more modes until the answer stops changing.

mod averaged;
mod budget;
mod converge;
mod cut;
mod idle;
mod method;
mod pairing;
mod periodic;
mod size;
mod transfer;

pub(crate) use budget::UNCANCELLED;
pub(crate) use converge::{Converged, Evidence, Ladder, Stop};
#[cfg(test)]
pub(crate) use cut::Cut;
pub(crate) use cut::Method;
pub(crate) use idle::{Idle, IdleWave};
pub(super) use idle::{fed_back, with_guides};
pub(crate) use method::{Extent, Onset, Roots, Spectrum};
pub(crate) use size::Size;
