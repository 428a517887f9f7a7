//! What comes from the terminal. Its thread is detached: nothing may wait on a dead link.

use std::io;
use std::mem;
use std::sync::mpsc::{Sender, SyncSender};
use std::thread;

use super::Event;
use super::decoder::Decoder;
use crate::platform::terminal::{Input, Notice, Reader, Signal};
use crate::report::abilities::Keyboard;

/// Reports signals and changes of size from now on.
pub(super) fn reader(events: SyncSender<Event>) -> io::Result<Reader> {
    Reader::new(move |notice| {
        let _ = events.send(match notice {
            Notice::Disturbed => Event::Disturbed,
            Notice::Ended(signal) => Event::Ended(signal),
        });
    })
}

/// Reports keys from now on, and the end of input as a hang-up: under `nohup` no signal tells of it.
/// Answers to status queries go to `answers`.
pub(super) fn watch_keys(
    mut reader: Reader,
    events: SyncSender<Event>,
    answers: Sender<()>,
    keyboard: Keyboard,
) -> io::Result<()> {
    thread::Builder::new().name("keys".into()).spawn(move || {
        let mut decoder = Decoder::new(keyboard);
        loop {
            let typed = match reader.read(decoder.patience()) {
                Input::Bytes(bytes) => decoder.feed(&bytes),
                Input::Silence => decoder.give_up(),
                Input::Gone => return events.send(Event::Ended(Signal::HANG_UP)),
            };
            for _ in 0..mem::take(&mut decoder.answers) {
                if answers.send(()).is_ok() {
                    events.send(Event::Written)?;
                }
            }
            typed.into_iter().try_for_each(|typed| events.send(Event::Typed(typed)))?;
        }
    })?;
    Ok(())
}
