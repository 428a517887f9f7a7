//! Results in words, rows and plots, shared by both front ends.

pub(crate) mod check;
pub(crate) mod fit;
pub(crate) mod library;
pub(crate) mod power;
