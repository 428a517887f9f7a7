//! The unguided blade at rest: frequencies, critical speeds, stiffness and buckling.

mod rest;

pub(crate) use crate::dynamics::ModeId;
pub(crate) use rest::{AtRest, Critical, RestMode};
