//! The pieces that screens are made of, one to a file. None of them changes any state.

pub(super) mod dialog;
pub(super) mod form;
pub(super) mod key_bar;
pub(super) mod list;
pub(super) mod page;
pub(super) mod summary;
pub(super) mod tabs;
pub(super) mod text_line;
