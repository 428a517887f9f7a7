//! Runs the real binary in a pseudo-terminal and reads its screen as a user would.

pub(crate) mod process;
#[path = "../../shop/mod.rs"]
mod shop;
mod start;

use std::io::{Read, Write};
use std::num::NonZeroU16;
use std::os::fd::BorrowedFd;
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, ExitStatus, MasterPty, PtySize, native_pty_system};
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::fs::{Mode, OFlags, open};
use rustix::process::{Pid, Signal, kill_process};
use rustix::termios::{Action, tcflow};

pub(crate) use shop::{BINARY, Shop};

/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(180);
const GLANCE: Duration = Duration::from_millis(20);

pub(crate) const DOWN: &str = "\x1b[B";
pub(crate) const RIGHT: &str = "\x1b[C";
pub(crate) const LEFT: &str = "\x1b[D";
pub(crate) const ESC: &str = "\x1b";

/// A program on a terminal. It is killed when this is dropped.
pub(crate) struct Session {
    link: Option<Link>,
    child: Box<dyn Child + Send + Sync>,
    parser: vt100::Parser,
    /// Every byte that the program has sent.
    pub(crate) received: Vec<u8>,
}

struct Link {
    master: Box<dyn MasterPty + Send>,
    file: std::fs::File,
    first_modes: String,
}

impl Session {
    pub(crate) fn start(command: CommandBuilder, columns: u16, rows: u16) -> Self {
        let pty = native_pty_system().openpty(size(columns, rows)).unwrap();
        // portable-pty's own writer types a newline and Ctrl+D when dropped; a lost link does not.
        #[expect(unsafe_code, reason = "portable-pty gives its descriptor only as a number")]
        // SAFETY: the master owns the descriptor and outlives this borrow.
        let descriptor = unsafe { BorrowedFd::borrow_raw(pty.master.as_raw_fd().unwrap()) };
        let file = descriptor.try_clone_to_owned().unwrap().into();
        let first_modes = modes(&*pty.master);
        Self {
            child: pty.slave.spawn_command(command).unwrap(),
            link: Some(Link { master: pty.master, file, first_modes }),
            parser: vt100::Parser::new(at_least(rows, 24), at_least(columns, 80), 0),
            received: Vec::new(),
        }
    }

    pub(crate) fn send(&mut self, keys: impl AsRef<[u8]>) -> &mut Self {
        self.link.as_ref().unwrap().file.try_clone().unwrap().write_all(keys.as_ref()).unwrap();
        self
    }

    /// Finds a field of the form and types a value into it.
    pub(crate) fn set(&mut self, field: &str, value: &str) -> &mut Self {
        self.send(format!("/{field}\r\r{value}\r"))
    }

    pub(crate) fn screen(&self) -> &vt100::Screen {
        self.parser.screen()
    }

    pub(crate) fn text(&self) -> String {
        let rows: Vec<_> = self.screen().rows(0, u16::MAX).map(|row| row.trim_end().to_owned()).collect();
        rows.join("\n").trim_end().to_owned()
    }

    /// Waits until the screen shows these words, even where they wrap.
    #[track_caller]
    pub(crate) fn see(&mut self, words: &str) -> &mut Self {
        self.until(words, |session| session.shows(words))
    }

    #[track_caller]
    pub(crate) fn see_no(&mut self, words: &str) -> &mut Self {
        self.until(&format!("the end of {words:?}"), |session| !session.shows(words))
    }

    pub(crate) fn shows(&self, words: &str) -> bool {
        let squeezed = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
        squeezed(&self.text()).contains(&squeezed(words))
    }

    /// The whole screen, once it has nothing left to compute.
    #[track_caller]
    pub(crate) fn settled(&mut self) -> String {
        self.see_no("computing").text()
    }

    /// Reads until `reached` holds of a whole frame.
    #[track_caller]
    pub(crate) fn until(&mut self, what: &str, mut reached: impl FnMut(&mut Self) -> bool) -> &mut Self {
        let start = Instant::now();
        let mut wait = Duration::ZERO;
        loop {
            while self.read(wait) {
                wait = if self.mid_frame() { GLANCE * 10 } else { Duration::ZERO };
            }
            if reached(self) {
                return self;
            }
            assert!(start.elapsed() < PATIENCE, "waited in vain for {what}:\n{}", self.text());
            wait = GLANCE;
        }
    }

    /// Every frame ends by resetting the style, by showing the caret, or with a status query.
    fn mid_frame(&self) -> bool {
        let ended = [b"\x1b[0m".as_slice(), b"\x1b[?25h", b"\x1b[5n"].iter().any(|end| self.received.ends_with(end));
        self.screen().alternate_screen() && !ended
    }

    /// Takes what arrives within `wait`, and says whether anything did.
    pub(crate) fn read(&mut self, wait: Duration) -> bool {
        let mut bytes = [0; 1 << 14];
        let timeout = Timespec::try_from(wait).unwrap();
        let count = self.link.as_mut().map_or(Ok(0), |Link { file, .. }| {
            match poll(&mut [PollFd::new(file, PollFlags::IN)], Some(&timeout)) {
                Ok(0) => Err(()),
                _ => Ok(file.read(&mut bytes).unwrap_or(0)),
            }
        });
        let Ok(count) = count else { return false };
        if count == 0 {
            // A closed terminal is always ready, and would make a busy loop of the wait.
            std::thread::sleep(wait);
        }
        self.parser.process(&bytes[..count]);
        self.received.extend(&bytes[..count]);
        count > 0
    }

    pub(crate) fn resize(&mut self, columns: u16, rows: u16) -> &mut Self {
        self.parser.screen_mut().set_size(at_least(rows, 24), at_least(columns, 80));
        self.link.as_ref().unwrap().master.resize(size(columns, rows)).unwrap();
        self
    }

    /// How many bytes the screen's answer to a key takes.
    #[track_caller]
    pub(crate) fn bytes_for(&mut self, key: &str) -> usize {
        let before = self.received.len();
        self.send(key).until("an answer to the key", |session| session.received.len() > before);
        self.received.len() - before
    }

    /// Puts text on the screen behind the program's back.
    pub(crate) fn scribble(&mut self, text: &str) -> &mut Self {
        self.parser.process(text.as_bytes());
        self
    }

    /// Blocks the program's output, as a link that has stalled does.
    pub(crate) fn stall(&mut self) -> &mut Self {
        self.control_flow(Action::OOff)
    }

    pub(crate) fn flow(&mut self) -> &mut Self {
        self.control_flow(Action::OOn)
    }

    fn control_flow(&mut self, action: Action) -> &mut Self {
        let name = self.link.as_ref().unwrap().master.tty_name().unwrap();
        tcflow(open(name, OFlags::RDWR | OFlags::NOCTTY, Mode::empty()).unwrap(), action).unwrap();
        self
    }

    /// Closes the terminal's end, as sshd does when the link drops.
    pub(crate) fn hang_up(&mut self) -> &mut Self {
        self.link = None;
        self
    }

    pub(crate) fn pid(&self) -> Pid {
        Pid::from_raw(self.child.process_id().unwrap().cast_signed()).unwrap()
    }

    pub(crate) fn signal(&mut self, signal: Signal) -> &mut Self {
        kill_process(self.pid(), signal).unwrap();
        self
    }

    pub(crate) fn has_ended(&mut self) -> bool {
        self.child.try_wait().unwrap().is_some()
    }

    #[track_caller]
    pub(crate) fn end(&mut self) -> ExitStatus {
        self.until("the program to end", Self::has_ended);
        while self.read(Duration::ZERO) {}
        self.child.wait().unwrap()
    }

    /// Whether the terminal is as the program found it.
    pub(crate) fn is_restored(&self) -> bool {
        let (link, screen) = (self.link.as_ref().unwrap(), self.screen());
        let screen_modes = [screen.alternate_screen(), screen.hide_cursor(), screen.bracketed_paste()];
        modes(&*link.master) == link.first_modes && screen_modes == [false; 3]
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        if !self.has_ended() {
            self.signal(Signal::KILL);
            let _ = self.child.wait();
        }
    }
}

/// The emulated screen is never smaller than the size that is assumed for 0 x 0.
fn at_least(cells: u16, least: u16) -> NonZeroU16 {
    NonZeroU16::new(cells.max(least)).unwrap()
}

fn size(cols: u16, rows: u16) -> PtySize {
    PtySize { rows, cols, ..PtySize::default() }
}

fn modes(master: &dyn MasterPty) -> String {
    format!("{:?}", master.get_termios())
}
