//! The questions that users ask of a machine.

pub(crate) mod advice;
pub(crate) mod blade;
pub(crate) mod catalogue;
pub(crate) mod check;
pub(crate) mod choose;
pub(crate) mod compare;
pub(crate) mod fit;
pub(crate) mod heard;
pub(crate) mod power;
pub(crate) mod questions;
pub(crate) mod set_up;
pub(crate) mod stability;
#[cfg(test)]
mod tests;
pub(crate) mod tune;
pub(crate) mod wander;
pub(crate) mod why;

pub(crate) use crate::dynamics::UNCANCELLED;
