//! The terminal: its modes, its keys and its screen, over a link that may stall or drop.

mod abilities;
mod crash;
mod decoder;
mod input;
mod key;
mod output;
mod painter;
#[cfg(test)]
mod tests;

use std::io::{self, IsTerminal};
use std::sync::mpsc::SyncSender;
use std::time::Duration;

use ratatui::layout::Size;
use rustix::process::{Signal, kill_current_process_group};
use rustix::stdio::{stdin, stdout};
use rustix::termios::{OptionalActions, Termios, tcgetattr, tcgetwinsize, tcsetattr};

pub(super) use abilities::Abilities;
pub(super) use crash::{caught, hushed};
pub(super) use key::{Press, Typed};
use output::Output;
pub(super) use painter::Frame;

const ALTERNATE_SCREEN: &str = "\x1b[?1049h";
/// Numeric keypad, plain cursor keys, bracketed paste.
const KEYBOARD_MODES: &str = "\x1b>\x1b[?1l\x1b[?2004h";
/// Clears first, for terminals that have no alternate screen.
const LEAVE: &str = "\x1b[0m\x1b[2J\x1b[H\x1b[?2004l\x1b[?1049l\x1b[?25h";
/// How long a stalled link may hold up the way out.
const LAST_WORDS: Duration = Duration::from_millis(400);
/// Serial lines and some ptys report a size of zero.
const ASSUMED_SIZE: Size = Size::new(80, 24);
const LARGEST_SIZE: Size = Size::new(500, 200);

/// Something that the workbench should wake for.
#[derive(Debug)]
pub(super) enum Event {
    Typed(Typed),
    Resized,
    /// The process runs again after a stop.
    Continued,
    /// A signal that ends the process. A lost link counts as SIGHUP.
    Ended(i32),
    /// A worker has reported.
    Computed,
    /// The terminal can take another frame.
    Written,
}

/// The terminal in raw mode. Dropping it puts everything back.
pub(super) struct Terminal {
    original: Termios,
    output: Output,
    shown: Option<Frame>,
}

impl Terminal {
    pub(super) fn is_attached() -> bool {
        io::stdin().is_terminal() && io::stdout().is_terminal()
    }

    /// Takes the terminal over and reports what happens on it to `events`.
    pub(super) fn open(events: &SyncSender<Event>) -> io::Result<Self> {
        input::watch_signals(events.clone())?;
        let mut terminal = Self { original: tcgetattr(stdin())?, output: Output::start(events.clone())?, shown: None };
        terminal.enter()?;
        input::watch_keys(events.clone())?;
        Ok(terminal)
    }

    pub(super) fn size(&self) -> Size {
        let (columns, rows) = tcgetwinsize(stdout()).map_or((0, 0), |w| (w.ws_col, w.ws_row));
        let or = |reported, assumed| if reported == 0 { assumed } else { reported };
        Size::new(
            or(columns, ASSUMED_SIZE.width).min(LARGEST_SIZE.width),
            or(rows, ASSUMED_SIZE.height).min(LARGEST_SIZE.height),
        )
    }

    /// Whether the last frame has been taken. Frames are skipped, never queued, until it has.
    pub(super) fn is_ready(&mut self) -> bool {
        self.output.drained_within(Duration::ZERO)
    }

    pub(super) fn show(&mut self, frame: Frame) -> io::Result<()> {
        self.output.send(painter::changes(self.shown.as_ref(), &frame)?);
        self.shown = Some(frame);
        Ok(())
    }

    /// Sets the modes again and has the next frame painted whole.
    pub(super) fn reset(&mut self) -> io::Result<()> {
        let mut raw = self.original.clone();
        raw.make_raw();
        tcsetattr(stdin(), OptionalActions::Now, &raw)?;
        self.output.send(KEYBOARD_MODES.into());
        self.shown = None;
        Ok(())
    }

    /// Hands the terminal to the shell until `fg`. With no shell to return to, the kernel ignores
    /// the signal and the workbench carries on.
    pub(super) fn suspend(&mut self) -> io::Result<()> {
        self.leave();
        kill_current_process_group(Signal::TSTP)?;
        self.enter()
    }

    fn enter(&mut self) -> io::Result<()> {
        self.reset()?;
        self.output.send(ALTERNATE_SCREEN.into());
        Ok(())
    }

    fn leave(&mut self) {
        self.output.send(LEAVE.into());
        self.output.drained_within(LAST_WORDS);
        // This fails only when there is no terminal left to restore.
        let _ = tcsetattr(stdin(), OptionalActions::Now, &self.original);
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.leave();
    }
}
