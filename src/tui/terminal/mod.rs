//! The terminal: its modes, its keys and its screen, over a link that may stall or drop.

mod crash;
mod decoder;
mod input;
mod key;
mod output;
mod pacer;
mod painter;
#[cfg(test)]
mod tests;

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::time::{Duration, Instant};

use ratatui::layout::Size;

pub(super) use crash::{caught, hushed};
pub(super) use key::{Press, Typed};
use output::Output;
use pacer::Pacer;
pub(super) use painter::Frame;

use crate::platform::terminal::{self as system, Modes, Signal};
use crate::report::abilities::Keyboard;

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
    /// The window has another size, or the process runs again after a stop.
    Disturbed,
    /// A signal that ends the process. A lost link counts as a hang-up.
    Ended(Signal),
    /// A worker has reported.
    Computed,
    /// The terminal can take another frame.
    Written,
}

/// The terminal in raw mode. Dropping it puts everything back.
pub(super) struct Terminal {
    original: Modes,
    output: Output,
    pacer: Pacer,
    answers: Receiver<()>,
    shown: Option<Frame>,
    is_entered: bool,
}

impl Terminal {
    pub(super) fn is_attached() -> bool {
        io::stdin().is_terminal() && io::stdout().is_terminal()
    }

    /// Takes the terminal over and reports what happens on it to `events`.
    pub(super) fn open(events: &SyncSender<Event>, keyboard: Keyboard) -> io::Result<Self> {
        let reader = input::reader(events.clone())?;
        let (answered, answers) = mpsc::channel();
        let (original, output) = (Modes::current()?, Output::start(events.clone())?);
        let mut terminal = Self { original, output, pacer: Pacer::default(), answers, shown: None, is_entered: false };
        terminal.enter()?;
        input::watch_keys(reader, events.clone(), answered, keyboard)?;
        Ok(terminal)
    }

    pub(super) fn size(&self) -> Size {
        let (columns, rows) = system::size().unwrap_or_default();
        let or = |reported, assumed| if reported == 0 { assumed } else { reported };
        Size::new(
            or(columns, ASSUMED_SIZE.width).min(LARGEST_SIZE.width),
            or(rows, ASSUMED_SIZE.height).min(LARGEST_SIZE.height),
        )
    }

    /// When the terminal can take a frame; `None` while the last is still being written. Frames are skipped until
    /// then, never queued.
    pub(super) fn ready_at(&mut self) -> Option<Instant> {
        self.answers.try_iter().for_each(|()| self.pacer.take_answer());
        self.output.drained_within(Duration::ZERO).then(|| self.pacer.hold_until().unwrap_or_else(Instant::now))
    }

    pub(super) fn show(&mut self, frame: Frame) -> io::Result<()> {
        let mut bytes = painter::changes(self.shown.as_ref(), &frame)?;
        if system::RELAYS_REPORTS {
            self.pacer.stamp(&mut bytes, Instant::now());
        }
        self.output.send(bytes);
        self.shown = Some(frame);
        Ok(())
    }

    /// Sets the modes again and has the next frame painted whole.
    pub(super) fn reset(&mut self) -> io::Result<()> {
        self.original.make_raw()?;
        if system::RELAYS_REPORTS {
            self.output.send(KEYBOARD_MODES.into());
        }
        self.shown = None;
        Ok(())
    }

    /// Hands the terminal to the shell and stops until continued. Says whether the terminal came back too.
    pub(super) fn suspend(&mut self) -> io::Result<bool> {
        self.leave();
        let is_ours = system::suspend()?;
        if is_ours {
            self.enter()?;
        }
        Ok(is_ours)
    }

    fn enter(&mut self) -> io::Result<()> {
        self.reset()?;
        self.output.send(ALTERNATE_SCREEN.into());
        self.is_entered = true;
        Ok(())
    }

    fn leave(&mut self) {
        if !std::mem::take(&mut self.is_entered) {
            return;
        }
        self.output.send(LEAVE.into());
        if self.output.drained_within(LAST_WORDS) {
            while let Some(deadline) = self.pacer.last_answer_by()
                && self.answers.recv_timeout(deadline.saturating_duration_since(Instant::now())).is_ok()
            {
                self.pacer.take_answer();
            }
        }
        // This fails only when there is no terminal left to restore.
        let _ = self.original.restore();
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.leave();
    }
}
