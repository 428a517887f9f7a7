//! Profiles and materials in words: their lists, their values, and what was done to them.

mod change;
mod list;
mod show;

pub(crate) use change::{Change, changed};
pub(crate) use list::{material_summary, materials, profiles, summary};
pub(crate) use show::{material, profile};
