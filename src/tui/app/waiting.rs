//! Waiting for the disk. Keys typed meanwhile are held, and act in order once the work has succeeded.

use std::sync::atomic::{AtomicBool, AtomicU8, Ordering};
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

use super::App;
use crate::store::{Opened, Store, Stored};
use crate::tui::bindings::DialogAction;
use crate::tui::dialog::{Dialog, Question};
use crate::tui::disk::{Listing, Pending};
use crate::tui::problem::{Outcome, Problem};
use crate::tui::terminal::{Press, Typed};

/// A wait that is over sooner is never seen, so an Esc within this time is not meant for it.
pub(super) const UNSEEN: Duration = Duration::from_millis(300);
pub(super) const COMPUTING: &str = "Still computing...";
const FOR_THE_DISK: &str = "Waiting for the disk: it is slow, or another sawbench holds the folder's lock.";
const GAVE_UP: &str = "Gave up, with any keys typed meanwhile. Your changes are still here.";

pub(super) struct Waiting {
    pub(super) dialog: Dialog,
    since: Instant,
    work: Pending,
    /// How much is done, where the work tells.
    percent: Option<Arc<AtomicU8>>,
    then: Box<dyn FnOnce(&mut App) -> Outcome>,
}

impl App {
    /// Opens a profile or a material as its file is now.
    pub(super) fn with_file<T: Stored + 'static>(
        &mut self,
        address: String,
        then: impl FnOnce(&mut Self, Opened<T>) -> Outcome + 'static,
    ) -> Outcome {
        let title = format!("Opening {address}");
        self.with_store(&title, move |store| store.open(&address), |app, opened| then(app, opened?))
    }

    /// Does `work` in the data folder and reads the listing afresh. `then` goes on with the result.
    pub(super) fn with_store<R: Send + 'static>(
        &mut self,
        title: &str,
        work: impl FnOnce(&Store) -> R + Send + 'static,
        then: impl FnOnce(&mut Self, R) -> Outcome + 'static,
    ) -> Outcome {
        let pane = self.pane;
        let work = move |store: &Store, _: &AtomicBool| (work(store), Listing::read(store, pane));
        self.wait_for((title, FOR_THE_DISK), work, |app, (result, listing)| {
            app.workspace.listing = listing;
            then(app, result)
        })
    }

    /// Does `work` on another thread, with Esc free to give up on it. It must be the last thing that a key does.
    pub(super) fn wait_for<R: Send + 'static>(
        &mut self,
        (title, text): (&str, &str),
        work: impl FnOnce(&Store, &AtomicBool) -> R + Send + 'static,
        then: impl FnOnce(&mut Self, R) -> Outcome + 'static,
    ) -> Outcome {
        self.follower.start_over();
        let (sender, result) = mpsc::channel();
        let answers = vec![(DialogAction::Cancel, "give up")];
        self.waiting = Some(Waiting {
            dialog: Dialog::Question(Question { title: title.to_owned(), text: text.to_owned(), answers }),
            since: Instant::now(),
            percent: None,
            work: self.disk.start(move |store, cancelled| drop(sender.send(work(store, cancelled)))),
            then: Box::new(move |app| then(app, result.try_recv()?)),
        });
        Ok(())
    }

    /// As [`Self::wait_for`], for a long study that tells the share that it has done.
    pub(super) fn wait_with_progress<R: Send + 'static>(
        &mut self,
        title: &str,
        work: impl FnOnce(&AtomicBool, &(dyn Fn(f64) + Sync)) -> R + Send + 'static,
        then: impl FnOnce(&mut Self, R) -> Outcome + 'static,
    ) -> Outcome {
        let percent = Arc::new(AtomicU8::new(0));
        let (told, wake) = (percent.clone(), self.wake.clone());
        let tell = move |share: f64| {
            let now = (100.0 * share) as u8;
            if told.fetch_max(now, Ordering::Relaxed) < now {
                wake();
            }
        };
        self.wait_for((title, COMPUTING), move |_, cancelled| work(cancelled, &tell), then)?;
        self.waiting.iter_mut().for_each(|waiting| waiting.percent = Some(percent.clone()));
        Ok(())
    }

    pub(super) fn collect_progress(&mut self) {
        if let Some(Waiting { dialog: Dialog::Question(question), percent: Some(percent), .. }) = &mut self.waiting {
            question.text = format!("{COMPUTING} {} %", percent.load(Ordering::Relaxed));
        }
    }

    pub(super) fn hold(&mut self, typed: &Typed) {
        let gives_up = |waiting: &mut Waiting| *typed == Typed::Press(Press::Esc) && waiting.since.elapsed() >= UNSEEN;
        if self.waiting.take_if(gives_up).is_some() {
            self.held_keys.clear();
            self.conclude(Err(Problem::new(GAVE_UP)));
        } else {
            self.held_keys.push_back(typed.clone());
        }
    }

    /// Goes on with work that ends within `patience`, and with the keys held for it. Says whether any did end.
    pub(in crate::tui) fn catch_up(&mut self, patience: Duration) -> bool {
        let (deadline, mut has_moved) = (Instant::now() + patience, false);
        let ended = |waiting: &Waiting| waiting.work.ended_within(deadline.saturating_duration_since(Instant::now()));
        while let Some(ending) = self.waiting.as_ref().and_then(ended)
            && let Some(waiting) = self.waiting.take()
        {
            let mut outcome = ending.and_then(|()| (waiting.then)(self));
            // They counted on success, and the first of them would wipe the news of the failure.
            if outcome.is_err() && !std::mem::take(&mut self.held_keys).is_empty() {
                outcome = outcome.map_err(|problem| problem.and("The keys typed meanwhile were dropped."));
            }
            self.conclude(outcome);
            while self.waiting.is_none()
                && !self.has_quit
                && let Some(typed) = self.held_keys.pop_front()
            {
                self.take(&typed);
            }
            has_moved = true;
        }
        has_moved
    }
}
