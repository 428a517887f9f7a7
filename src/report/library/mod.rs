//! Profiles, materials and blades in words: their lists, their values, and what was done to them.

mod change;
mod list;
mod show;
mod taken;

pub(crate) use change::{Change, changed, for_a_shell};
pub(crate) use list::{blade_summary, blades, material_summary, materials, profiles, summary};
pub(super) use show::{add_member, tidy};
pub(crate) use show::{blade, material, profile};
pub(crate) use taken::{taken, taken_for};
