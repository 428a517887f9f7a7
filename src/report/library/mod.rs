//! Profiles and materials in words: their lists, their values, and what was done to them.

mod change;
mod list;
mod show;
mod taken;

pub(crate) use change::{Change, changed};
pub(crate) use list::{material_summary, materials, profiles, summary};
pub(super) use show::{add_member, tidy};
pub(crate) use show::{material, profile};
pub(crate) use taken::{taken, taken_for};
