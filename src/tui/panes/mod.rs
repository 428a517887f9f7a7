//! What each pane remembers, and how it is drawn.

mod check;
mod library;
mod power;
mod stability;

pub(super) use check::CheckPane;
pub(super) use library::{LibraryPane, Listed};
pub(super) use power::PowerPane;
pub(super) use stability::StabilityPane;
