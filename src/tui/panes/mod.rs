//! What each pane remembers, and how it is drawn.

mod check;
mod library;
mod power;
mod preview;
mod stability;
mod work;

pub(super) use check::CheckPane;
pub(super) use library::{LibraryPane, ListRow};
pub(super) use power::PowerPane;
pub(super) use preview::Preview;
pub(super) use stability::StabilityPane;
