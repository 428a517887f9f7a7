//! Files, their rights and their users.

#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
mod system;

pub(crate) use system::*;

/// What colleagues who share a folder may do with something new in it.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Rights {
    Read,
    Write,
    /// Use it as a folder of their own.
    Enter,
}

/// What tells one PC from another. Either may be empty.
pub(crate) struct Pc {
    pub(crate) host: String,
    pub(crate) machine_id: String,
}
