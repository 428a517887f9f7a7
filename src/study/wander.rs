//! How far a blade strays from its line, and what that costs in timber.
//!
//! Lehmann (1993) found that it goes with the stiffness at the teeth. Sizes follow Brown's size control (Oregon State
//! University, EM 8731).

use crate::machine::Saw;

/// The standard deviations that leave 2.5 % of the boards undersize.
const Z: f64 = 1.96;

/// The standard deviation of thickness within a board: side ratio × cutting force / stiffness in the cut.
pub(crate) fn under(saw: &Saw, cutting_force: f64, stiffness: f64) -> f64 {
    saw.side_ratio * cutting_force / stiffness
}

/// At the saw's own speed and feed. There is none where nothing is cut.
pub(crate) fn of(saw: &Saw, stiffness: f64) -> Option<f64> {
    Some(under(saw, saw.cut().load(saw.feed).cutting_force, stiffness)).filter(|wander| wander.is_normal())
}

/// What a board is sawn oversize by: Z·√(within² + between²).
pub(crate) fn allowance(saw: &Saw, wander: f64) -> f64 {
    Z * wander.hypot(saw.setworks)
}

/// The thickness to set.
pub(crate) fn target_size(saw: &Saw, wander: f64) -> Option<f64> {
    Some(saw.board? + allowance(saw, wander))
}

/// The share of the timber that ends as board.
pub(crate) fn recovery(saw: &Saw, wander: f64) -> Option<f64> {
    Some(saw.board? / (target_size(saw, wander)? + saw.kerf))
}
