//! A terminal on Linux and macOS. crossterm's reader is not used, since it spins when the terminal goes away.

use std::time::Duration;
use std::{io, thread};

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::io::Errno;
use rustix::process::{getpgrp, kill_current_process_group};
use rustix::stdio::{stdin, stdout};
use rustix::termios::{OptionalActions, Termios, tcgetattr, tcgetpgrp, tcgetwinsize, tcsetattr};
use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGWINCH};
use signal_hook::iterator::Signals;

use super::{Input, Notice};

/// Whether what a terminal reports, such as its status or a paste, can be told from keys.
pub(crate) const RELAYS_REPORTS: bool = true;

/// What stands for `TERM` or `LANG` on a terminal where it is not set.
pub(crate) fn assumed(_variable: &str) -> Option<&'static str> {
    None
}

/// Readies the terminal for escape sequences, and says whether it takes them.
pub(crate) fn takes_escapes() -> bool {
    true
}

/// A signal that ends the process.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Signal(i32);

impl Signal {
    pub(crate) const HANG_UP: Self = Self(SIGHUP);
    pub(crate) const INTERRUPT: Self = Self(SIGINT);

    /// Ends the process as if the signal had not been caught.
    pub(crate) fn end_process(self) -> io::Result<()> {
        signal_hook::low_level::emulate_default_handler(self.0)
    }
}

/// The terminal's modes as they were found.
pub(crate) struct Modes(Termios);

impl Modes {
    pub(crate) fn current() -> io::Result<Self> {
        Ok(Self(tcgetattr(stdin())?))
    }

    pub(crate) fn make_raw(&self) -> io::Result<()> {
        let mut raw = self.0.clone();
        raw.make_raw();
        Ok(tcsetattr(stdin(), OptionalActions::Now, &raw)?)
    }

    pub(crate) fn restore(&self) -> io::Result<()> {
        Ok(tcsetattr(stdin(), OptionalActions::Now, &self.0)?)
    }
}

/// Columns and rows.
pub(crate) fn size() -> io::Result<(u16, u16)> {
    Ok(tcgetwinsize(stdout()).map(|size| (size.ws_col, size.ws_row))?)
}

/// Stops until continued. Says whether that was by `fg`, which gives the terminal back. With no shell to return to,
/// the kernel ignores the signal.
pub(crate) fn suspend() -> io::Result<bool> {
    kill_current_process_group(rustix::process::Signal::TSTP)?;
    Ok(tcgetpgrp(stdin()).map_or(true, |foreground| foreground == getpgrp()))
}

pub(crate) struct Reader;

impl Reader {
    /// From now on, notices go to `report`.
    pub(crate) fn new(report: impl Fn(Notice) + Send + 'static) -> io::Result<Self> {
        let mut signals = Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGCONT, SIGWINCH])?;
        thread::Builder::new().name("signals".into()).spawn(move || {
            for signal in signals.forever() {
                report(match signal {
                    SIGWINCH | SIGCONT => Notice::Disturbed,
                    fatal => Notice::Ended(Signal(fatal)),
                });
            }
        })?;
        Ok(Self)
    }

    /// Sleeps until something is typed, or for as long as `patience`.
    pub(crate) fn read(&mut self, patience: Option<Duration>) -> Input {
        let terminal = stdin();
        let patience = patience.and_then(|wait| Timespec::try_from(wait).ok());
        let mut bytes = [0; 1024];
        let count = match poll(&mut [PollFd::new(&terminal, PollFlags::IN)], patience.as_ref()) {
            Ok(0) => return Input::Silence,
            ready => ready.and_then(|_| rustix::io::read(terminal, &mut bytes)),
        };
        match count {
            Err(Errno::INTR | Errno::AGAIN) => Input::Bytes(Vec::new()),
            Ok(0) | Err(_) => Input::Gone,
            Ok(count) => Input::Bytes(bytes[..count].to_vec()),
        }
    }
}

/// Bypasses `io::stdout`, whose lock a stalled write would hold through the program's exit.
pub(crate) fn write_all(mut bytes: &[u8]) -> io::Result<()> {
    let terminal = stdout();
    while !bytes.is_empty() {
        match rustix::io::write(terminal, bytes) {
            Ok(count) => bytes = &bytes[count..],
            Err(Errno::INTR) => {}
            Err(Errno::AGAIN) => drop(poll(&mut [PollFd::new(&terminal, PollFlags::OUT)], None)),
            Err(error) => return Err(error.into()),
        }
    }
    Ok(())
}
