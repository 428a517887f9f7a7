//! A form's fields and which of them is selected.

use super::bindings::{Reach, Way};
use crate::machine::{Field, Group, Key};

/// A field, and what it held when it was saved if it has changed since.
#[derive(Clone, Debug)]
pub(super) struct Entry {
    pub(super) field: Field,
    pub(super) was: Option<String>,
    /// The same value stated another way: a strain is both a stress and a force.
    pub(super) equivalent: Option<String>,
}

#[derive(Debug)]
pub(super) struct Form {
    /// The groups that come first. Every form holds every field.
    leading: &'static [Group],
    pub(super) entries: Vec<Entry>,
    pub(super) selected: usize,
    /// The field to select once it has been loaded.
    wanted: Option<Key>,
}

impl Form {
    pub(super) fn new(leading: &'static [Group], first: Key) -> Self {
        Self { leading, entries: Vec::new(), selected: 0, wanted: Some(first) }
    }

    /// Takes new values, staying on the same field while there is one.
    pub(super) fn load(&mut self, mut entries: Vec<Entry>) {
        let wanted = self.wanted.take().or(self.key());
        entries.sort_by_key(|entry| {
            self.leading.iter().position(|&group| group == entry.field.group).unwrap_or(usize::MAX)
        });
        let nearest = self.selected.min(entries.len().saturating_sub(1));
        self.selected = entries.iter().position(|entry| Some(entry.field.key) == wanted).unwrap_or(nearest);
        self.entries = entries;
    }

    pub(super) fn select(&mut self, key: Key) {
        self.wanted = Some(key);
    }

    pub(super) fn shift(&mut self, reach: Reach, way: Way) {
        self.selected = reach.moved(way, self.selected, self.entries.len());
    }

    pub(super) fn entry(&self) -> Option<&Entry> {
        self.entries.get(self.selected)
    }

    pub(super) fn key(&self) -> Option<Key> {
        self.entry().map(|entry| entry.field.key)
    }
}
