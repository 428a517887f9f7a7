//! The workbench.
//!
//! [`app::App`] is the state, and changes only by actions from the table in [`bindings`]. [`screen::draw`] turns it
//! into a frame and changes nothing. [`terminal`] and [`event_loop`] carry keys in and frames out.

mod app;
mod bindings;
mod canvas;
mod dialog;
mod disk;
mod draft;
mod event_loop;
mod form;
mod layout;
mod look;
mod panes;
mod problem;
mod screen;
mod terminal;
#[cfg(test)]
mod tests;
mod widgets;
mod worker;
mod workspace;

use std::sync::{Arc, mpsc};

use app::App;
use event_loop::Ending;
use problem::Problem;
use terminal::{Event, Terminal};

use crate::platform::terminal::Signal;
use crate::report::abilities::Abilities;
use crate::store::Launch;

const COMMANDS_INSTEAD: &str = "the commands need none: try `sawbench power eb1800-band`, or `sawbench --help`";
/// When this many events wait, the threads that send them wait too.
const QUEUE: usize = 1024;

/// Runs the workbench until the user quits. A signal ends the process as that signal, once all is put away.
pub(crate) fn run(launch: Launch) -> Result<(), Problem> {
    let abilities = Abilities::detect();
    let (events, inbox) = mpsc::sync_channel(QUEUE);
    let waker = events.clone();
    // A full queue wakes the loop by itself.
    let wake = Arc::new(move || drop(waker.try_send(Event::Computed)));
    let mut app = App::new(launch, abilities, wake)?;
    if !Terminal::is_attached() {
        return Err(Problem(format!("the workbench needs a terminal (over SSH, use `ssh -t`); {COMMANDS_INSTEAD}")));
    }
    if !abilities.cursor {
        return Err(Problem(format!(
            "the workbench needs a terminal that TERM does not call dumb, and no legacy console; {COMMANDS_INSTEAD}"
        )));
    }

    let ending = terminal::hushed(|| {
        let mut terminal = Terminal::open(&events, abilities.keyboard)?;
        // Once the terminal is open, it fails only by going away.
        let ending = event_loop::run(&mut app, &mut terminal, &inbox).unwrap_or(Ending::Signal(Signal::HANG_UP));
        // A slow link may keep the terminal a while, and a kill may follow the signal.
        app.remember();
        Ok::<_, std::io::Error>(ending)
    });
    app.put_away();
    match ending {
        Ok(Ok(Ending::Quit)) => Ok(()),
        Ok(Ok(Ending::Signal(signal))) => Ok(signal.end_process()?),
        Ok(Err(error)) => Err(Problem(format!("the terminal cannot be set up: {error}"))),
        Err(panic) => Err(Problem(format!("the workbench {panic}")).and("Any what-ifs are offered at the next start.")),
    }
}
