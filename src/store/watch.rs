//! Hearing of changes to a profile's file, or to the user's materials and blades.

use std::path::{self, PathBuf};

use notify::{Config, Event, EventKindMask, RecommendedWatcher, RecursiveMode, Watcher};

use super::{Store, Stored};
use crate::machine::{Material, OwnBlade, Profile};

/// It lasts until it is dropped, and costs nothing while nothing changes.
pub(crate) struct Watch {
    _watcher: RecommendedWatcher,
}

impl Store {
    /// Calls `on_change` when this profile, a material or a blade may have changed; a new watch is then needed, as folders may
    /// have come or gone. The system may have none to give, and does not hear what another PC writes to a share.
    pub(crate) fn watch(&self, address: &str, on_change: impl Fn() + Send + 'static) -> Option<Watch> {
        let folders = [Profile::FOLDER, Material::FOLDER, OwnBlade::FOLDER].map(|folder| self.folder.join(folder));
        let file = self.find::<Profile>(address).ok().map(|place| place.path.canonicalize().unwrap_or(place.path));
        let targets: Vec<PathBuf> =
            folders.into_iter().chain(file).filter_map(|path| path::absolute(path).ok()).collect();
        // A save replaces the file, so it is the nearest folder that is watched.
        let nearest = |target: &PathBuf| Some(target.ancestors().find(|folder| folder.is_dir())?.to_owned());
        let watched: Vec<PathBuf> = targets.iter().filter_map(nearest).collect();
        let matters =
            move |path: &PathBuf| targets.iter().any(|target| path.starts_with(target) || target.starts_with(path));
        let hear = move |event: notify::Result<Event>| {
            if event.is_ok_and(|event| event.need_rescan() || event.paths.iter().any(&matters)) {
                on_change();
            }
        };
        let mut watcher =
            RecommendedWatcher::new(hear, Config::default().with_event_kinds(EventKindMask::CORE)).ok()?;
        for folder in watched {
            // One folder that cannot be read is no reason to miss the others.
            let _ = watcher.watch(&folder, RecursiveMode::NonRecursive);
        }
        Some(Watch { _watcher: watcher })
    }
}
