//! The questions that users ask of a machine.

pub(crate) mod blade;
pub(crate) mod check;
pub(crate) mod fit;
pub(crate) mod power;
pub(crate) mod stability;
