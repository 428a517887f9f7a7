//! The console of Windows 10 and later, which also stands behind its OpenSSH server.

use std::io::{self, Write};
use std::time::Duration;

use crossterm::event::{self, Event};
use crossterm::terminal;

use super::console_keys::ConsoleKeys;
use super::{Input, Notice};

/// The console would type a report out as keys.
pub(crate) const RELAYS_REPORTS: bool = false;
const STATUS_CONTROL_C_EXIT: u32 = 0xC000_013A;

/// What stands for `TERM` or `LANG` on a terminal where it is not set. The console has colour and Unicode.
pub(crate) fn assumed(variable: &str) -> Option<&'static str> {
    match variable {
        "TERM" => Some("xterm"),
        "LANG" => Some("C.UTF-8"),
        _ => None,
    }
}

/// Readies the console for escape sequences, and says whether it takes them. A legacy console does not.
pub(crate) fn takes_escapes() -> bool {
    crossterm::ansi_support::supports_ansi()
}

/// What ends the process. Windows has one exit code for Ctrl+C and for a console that closes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Signal;

impl Signal {
    pub(crate) const HANG_UP: Self = Self;
    pub(crate) const INTERRUPT: Self = Self;

    pub(crate) fn end_process(self) -> io::Result<()> {
        std::process::exit(STATUS_CONTROL_C_EXIT.cast_signed())
    }
}

/// crossterm keeps what it needs to put the modes back.
pub(crate) struct Modes;

impl Modes {
    pub(crate) fn current() -> io::Result<Self> {
        Ok(Self)
    }

    pub(crate) fn make_raw(&self) -> io::Result<()> {
        terminal::enable_raw_mode()
    }

    pub(crate) fn restore(&self) -> io::Result<()> {
        terminal::disable_raw_mode()
    }
}

/// Columns and rows.
pub(crate) fn size() -> io::Result<(u16, u16)> {
    terminal::size()
}

/// There is no job control, so the workbench carries on.
pub(crate) fn suspend() -> io::Result<bool> {
    Ok(true)
}

pub(crate) struct Reader {
    keys: ConsoleKeys,
    report: Box<dyn Fn(Notice) + Send>,
}

impl Reader {
    /// From now on, notices go to `report`.
    pub(crate) fn new(report: impl Fn(Notice) + Send + 'static) -> io::Result<Self> {
        Ok(Self { keys: ConsoleKeys::default(), report: Box::new(report) })
    }

    /// Sleeps until something is typed, or for as long as `patience`.
    pub(crate) fn read(&mut self, patience: Option<Duration>) -> Input {
        let event = match patience.map_or(Ok(true), event::poll) {
            Ok(false) => return Input::Silence,
            ready => ready.and_then(|_| event::read()),
        };
        match event {
            Ok(Event::Key(key)) => return Input::Bytes(self.keys.spell(key).into()),
            Ok(Event::Resize(..)) => (self.report)(Notice::Disturbed),
            Ok(_) => {}
            Err(_) => return Input::Gone,
        }
        Input::Bytes(Vec::new())
    }
}

/// `io::stdout` hands the console UTF-16, whatever its code page.
pub(crate) fn write_all(bytes: &[u8]) -> io::Result<()> {
    let mut console = io::stdout().lock();
    console.write_all(bytes)?;
    console.flush()
}
