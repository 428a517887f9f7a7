//! The last few things that were dear to work out.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::Solved;

/// Enough for a search on several cores to come back to a blade, at about 1 MB each.
const KEPT: usize = 6;

pub(super) struct Recent<Key, T>(Mutex<Vec<(Key, Arc<T>)>>);

impl<Key: PartialEq, T> Recent<Key, T> {
    pub(super) const fn new() -> Self {
        Self(Mutex::new(Vec::new()))
    }

    /// `make` runs unlocked, so two threads may both make the same thing.
    pub(super) fn get(&self, key: Key, make: impl FnOnce(&Key) -> Solved<T>) -> Solved<Arc<T>> {
        let known = self.kept().iter().find(|(other, _)| *other == key).map(|(_, known)| known.clone());
        let thing = known.map_or_else(|| make(&key).map(Arc::new), Ok)?;
        let mut kept = self.kept();
        kept.retain(|(other, _)| *other != key);
        kept.insert(0, (key, thing.clone()));
        kept.truncate(KEPT);
        Ok(thing)
    }

    fn kept(&self) -> MutexGuard<'_, Vec<(Key, Arc<T>)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
