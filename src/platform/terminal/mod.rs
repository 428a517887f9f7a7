//! The terminal's modes, its bytes in and out, and signals.

#[cfg(any(windows, test))]
mod console_keys;
#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
mod system;

pub(crate) use system::*;

/// What the system has to tell, beside keys.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(windows, expect(dead_code, reason = "a console tells only of its size"))]
pub(crate) enum Notice {
    /// The screen has a new size, or the process runs again after a stop.
    Disturbed,
    Ended(Signal),
}

/// How a wait for keys ended.
#[derive(Debug)]
pub(crate) enum Input {
    /// As a VT100 or an xterm sends them. There may be none.
    Bytes(Vec<u8>),
    Silence,
    Gone,
}
