//! The threads that wait for keys and signals. Both are detached: nothing may wait on a dead link.

use std::io;
use std::mem;
use std::sync::mpsc::{Sender, SyncSender};
use std::thread;

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::io::Errno;
use rustix::stdio::stdin;
use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGWINCH};
use signal_hook::iterator::Signals;

use super::decoder::Decoder;
use super::{Event, Typed};
use crate::report::abilities::Keyboard;

/// Reports signals from now on.
pub(super) fn watch_signals(events: SyncSender<Event>) -> io::Result<()> {
    let mut signals = Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGCONT, SIGWINCH])?;
    thread::Builder::new().name("signals".into()).spawn(move || {
        signals.forever().try_for_each(|signal| {
            events.send(match signal {
                SIGWINCH => Event::Resized,
                SIGCONT => Event::Continued,
                fatal => Event::Ended(fatal),
            })
        })
    })?;
    Ok(())
}

/// Reports keys from now on, and the end of input as a hang-up: under `nohup` no signal tells of it.
/// Answers to status queries go to `answers`.
pub(super) fn watch_keys(events: SyncSender<Event>, answers: Sender<()>, keyboard: Keyboard) -> io::Result<()> {
    thread::Builder::new().name("keys".into()).spawn(move || {
        let mut decoder = Decoder::new(keyboard);
        while let Some(typed) = read(&mut decoder) {
            for _ in 0..mem::take(&mut decoder.answers) {
                if answers.send(()).is_ok() {
                    events.send(Event::Written)?;
                }
            }
            typed.into_iter().try_for_each(|typed| events.send(Event::Typed(typed)))?;
        }
        events.send(Event::Ended(SIGHUP))
    })?;
    Ok(())
}

/// Sleeps until something is typed; `None` when the terminal has gone.
fn read(decoder: &mut Decoder) -> Option<Vec<Typed>> {
    let terminal = stdin();
    let patience = decoder.patience().and_then(|wait| Timespec::try_from(wait).ok());
    let mut bytes = [0; 1024];
    let count = match poll(&mut [PollFd::new(&terminal, PollFlags::IN)], patience.as_ref()) {
        Ok(0) => return Some(decoder.give_up()),
        ready => ready.and_then(|_| rustix::io::read(terminal, &mut bytes)),
    };
    match count {
        Err(Errno::INTR | Errno::AGAIN) => Some(Vec::new()),
        Ok(0) | Err(_) => None,
        Ok(count) => Some(decoder.feed(&bytes[..count])),
    }
}
