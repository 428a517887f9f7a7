//! Sleeps until something happens, takes all that has happened, then draws once.

use std::sync::mpsc::Receiver;
use std::time::{Duration, Instant};
use std::{io, iter};

use super::app::App;
use super::bindings::TerminalAction;
use super::screen;
use super::terminal::{Event, Terminal};
use crate::platform::terminal::Signal;

/// The least time between frames, which bounds what a held key sends down the link.
const FRAME: Duration = Duration::from_millis(25);
/// What-ifs and settings are stored this long after a change, in case the power fails.
const PAUSE: Duration = Duration::from_millis(500);
/// Far more than a held key sends between frames; it keeps a flood from starving the screen.
const BATCH: usize = 512;

pub(super) enum Ending {
    Quit,
    Signal(Signal),
}

pub(super) fn run(app: &mut App, terminal: &mut Terminal, events: &Receiver<Event>) -> io::Result<Ending> {
    let mut stale_since = Some(Instant::now());
    let mut next_frame = Instant::now();
    let mut remember_at = Some(Instant::now() + PAUSE);
    app.resize(terminal.size());
    loop {
        if app.catch_up(Duration::ZERO) {
            remember_at.get_or_insert(Instant::now() + PAUSE);
            stale_since.get_or_insert(Instant::now());
        }
        if app.has_quit() {
            return Ok(Ending::Quit);
        }
        if remember_at.take_if(|due| *due <= Instant::now()).is_some() {
            app.remember();
            app.look_again();
        }
        let mut frame_due = None;
        if let Some((since, ready)) = stale_since.zip(terminal.ready_at()) {
            app.refresh();
            let due = ready.max(next_frame).max(since + app.frame_delay());
            if Instant::now() < due {
                frame_due = Some(due);
            } else {
                terminal.show(screen::draw(app))?;
                (stale_since, next_frame) = (None, Instant::now() + FRAME);
            }
        }
        let first = match frame_due.into_iter().chain(remember_at).min() {
            Some(due) => events.recv_timeout(due.saturating_duration_since(Instant::now())).ok(),
            None => events.recv().ok(),
        };
        for event in first.into_iter().chain(events.try_iter().take(BATCH)) {
            if matches!(event, Event::Typed(_)) {
                remember_at.get_or_insert(Instant::now() + PAUSE);
            }
            if !matches!(event, Event::Written) {
                stale_since.get_or_insert(Instant::now());
            }
            if let Some(ending) = handle(event, app, terminal, events)? {
                return Ok(ending);
            }
        }
    }
}

fn handle(
    event: Event,
    app: &mut App,
    terminal: &mut Terminal,
    events: &Receiver<Event>,
) -> io::Result<Option<Ending>> {
    let request = match event {
        Event::Typed(typed) => {
            // An Esc must not give up on work that has just been done.
            app.catch_up(Duration::ZERO);
            if app.has_quit() { None } else { app.take(&typed) }
        }
        Event::Disturbed => Some(TerminalAction::Repaint),
        Event::Ended(signal) => return Ok(Some(Ending::Signal(signal))),
        Event::Computed | Event::Written => None,
    };
    match request {
        None => return Ok(app.has_quit().then_some(Ending::Quit)),
        Some(TerminalAction::Interrupt) => return Ok(Some(Ending::Signal(Signal::INTERRUPT))),
        Some(TerminalAction::Repaint) => terminal.reset()?,
        Some(TerminalAction::Suspend) => {
            app.put_away();
            while !terminal.suspend()? {
                // Woken in the background: by `kill`, whose signal is on its way, or else by `bg`.
                let mut waiting = iter::from_fn(|| events.recv_timeout(PAUSE).ok());
                if let Some(Event::Ended(signal)) = waiting.find(|event| matches!(event, Event::Ended(_))) {
                    return Ok(Some(Ending::Signal(signal)));
                }
            }
        }
    }
    app.resize(terminal.size());
    Ok(None)
}
