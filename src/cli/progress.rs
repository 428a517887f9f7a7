//! A line on standard error while a command takes its time. Ctrl+C is left to end the process at once.

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicU8, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use crate::study::stability::Sweep;

/// A command that is over sooner shows nothing.
const UNSEEN: Duration = Duration::from_millis(300);
const REFRESH: Duration = Duration::from_millis(100);
/// The line is padded to this, which wipes it on any terminal.
const WIDTH: usize = 39;

#[derive(Default)]
pub(crate) struct Progress {
    /// 0 for work that cannot tell.
    percent: AtomicU8,
}

impl Progress {
    /// Shows the line while `work` runs, if standard error is a terminal, and wipes it afterwards.
    pub(super) fn during<T>(&self, work: impl FnOnce() -> T) -> T {
        if !io::stderr().is_terminal() {
            return work();
        }
        thread::scope(|scope| {
            let ((_running, ended), start) = (mpsc::channel::<()>(), Instant::now());
            // Without a thread to spare, the work goes on unseen.
            let _ = thread::Builder::new().spawn_scoped(scope, move || {
                let mut wait = UNSEEN;
                while ended.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                    let percent = self.percent.load(Ordering::Relaxed);
                    let done = if percent > 0 { format!("{percent} %, ") } else { String::new() };
                    show(&format!("Working: {done}{:.1} s. Ctrl+C stops. ", start.elapsed().as_secs_f64()));
                    wait = REFRESH;
                }
                if wait == REFRESH {
                    show("");
                }
            });
            work()
        })
    }

    /// Notes the share of the work that is done.
    pub(super) fn reach(&self, share: f64) {
        self.percent.store((100.0 * share) as u8, Ordering::Relaxed);
    }

    /// Runs a sweep, with a watcher if there is a line to show its progress on.
    pub(super) fn watching<T>(&self, sweep: impl FnOnce(Option<&mut dyn FnMut(&Sweep)>) -> T) -> T {
        let mut watcher = |sweep: &Sweep| self.reach(sweep.progress);
        sweep(io::stderr().is_terminal().then_some(&mut watcher))
    }
}

fn show(line: &str) {
    let _ = io::stderr().write_all(format!("\r{line:WIDTH$}\r").as_bytes());
}
