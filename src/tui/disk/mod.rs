//! The only way to the data folder. Its work runs on other threads, so that no key waits for a lock or a slow share.

mod path;

use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

pub(super) use path::{complete_path, typed_path};

use super::bindings::Pane;
use super::problem::{Outcome, Problem};
use super::terminal::caught;
use super::worker::Waker;
use crate::machine::{Material, Materials, Profile};
use crate::report::theme::Theme;
use crate::store::{Listed, Opened, Store};

pub(super) struct Disk {
    store: Store,
    wake: Waker,
}

/// Work that is under way. Dropping it gives up: what has not got the folder's lock by then writes nothing.
pub(super) struct Pending {
    cancelled: Arc<AtomicBool>,
    done: Receiver<Result<(), String>>,
}

/// What the data folder held when it was last read.
pub(super) struct Listing {
    /// Why the user's own files may be missing from it.
    pub(super) warning: Option<String>,
    pub(super) materials: Materials,
    pub(super) profile_files: Vec<Listed<Opened<Profile>>>,
    pub(super) material_files: Vec<Listed<Opened<Material>>>,
}

impl Disk {
    pub(super) fn new(store: Store, wake: &Waker) -> Self {
        Self { store, wake: wake.clone() }
    }

    pub(super) fn folder(&self) -> &Path {
        self.store.folder()
    }

    /// Each piece of work has a thread of its own, as one that was given up on may be stuck on a file.
    pub(super) fn start(&self, work: impl FnOnce(&Store, &AtomicBool) + Send + 'static) -> Pending {
        let (finished, done) = mpsc::channel();
        let pending = Pending { cancelled: Arc::default(), done };
        let (cancelled, wake) = (pending.cancelled.clone(), self.wake.clone());
        let store = self.store.giving_up_on(cancelled.clone());
        // If it cannot start, the sender is dropped and waiting says so.
        let _ = thread::Builder::new().name("disk".into()).spawn(move || {
            if finished.send(caught(|| work(&store, &cancelled))).is_ok() {
                wake();
            }
        });
        pending
    }
}

impl Pending {
    /// How the work ended, if it does within `wait`.
    pub(super) fn ended_within(&self, wait: Duration) -> Option<Outcome> {
        let cause = match self.done.recv_timeout(wait) {
            Err(RecvTimeoutError::Timeout) => return None,
            Ok(Ok(())) => return Some(Ok(())),
            Ok(Err(panic)) => panic,
            Err(RecvTimeoutError::Disconnected) => "no thread could be started".to_owned(),
        };
        Some(Err(Problem(format!("No answer: the work failed ({cause})."))))
    }
}

impl Drop for Pending {
    fn drop(&mut self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }
}

impl Listing {
    /// The materials, and the list that this pane shows.
    pub(super) fn read(store: &Store, pane: Pane) -> Self {
        Self {
            warning: store.require_reachable().map_or_else(|error| Some(format!("{error}.")), |()| store.warning()),
            materials: store.materials(),
            profile_files: if pane == Pane::Profiles { store.open_all() } else { Vec::new() },
            material_files: if pane == Pane::Materials { store.open_all() } else { Vec::new() },
        }
    }
}

pub(super) fn read_theme(store: &Store, name: &str) -> Result<Theme, String> {
    store.theme(name).map_err(|error| error.to_string()).and_then(|file| Theme::new(&file.name, &file.styles))
}
