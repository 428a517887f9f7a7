//! All that depends on the operating system. Each part has twins with the same names: `unix.rs` and `windows.rs`.

pub(crate) mod files;
#[cfg(feature = "app")]
pub(crate) mod terminal;
