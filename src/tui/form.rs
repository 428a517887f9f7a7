//! A form's fields, which of them are in view, and which is selected.

use super::bindings::{Reach, Way};
use crate::machine::{Field, Group, Key, Provenance};

#[derive(Clone, Debug)]
pub(super) struct Entry {
    pub(super) field: Field,
    /// What it held when it was saved, if it has changed since.
    pub(super) was: Option<String>,
    pub(super) is_in_conflict: bool,
}

/// Which fields a form shows.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Extent {
    /// Those that a sawyer changes, and any that was found, changed or in conflict.
    Everyday,
    All,
    /// What a new profile asks, in that order.
    Questions(Vec<Key>),
}

#[derive(Debug)]
pub(super) struct Form {
    /// The groups that come first.
    leading: &'static [Group],
    pub(super) extent: Extent,
    /// They stay in view, so that no row vanishes under the cursor.
    revealed: Vec<Key>,
    /// Those in view.
    pub(super) entries: Vec<Entry>,
    pub(super) hidden: Vec<Entry>,
    pub(super) selected: usize,
    /// The field to select once it has been loaded.
    wanted: Option<Key>,
}

impl Form {
    pub(super) fn new(extent: Extent, leading: &'static [Group], first: Key) -> Self {
        let (revealed, entries, hidden) = Default::default();
        Self { leading, extent, revealed, entries, hidden, selected: 0, wanted: Some(first) }
    }

    pub(super) fn also_showing(self, revealed: Vec<Key>) -> Self {
        Self { revealed, ..self }
    }

    /// Takes new values, staying on the same field while there is one.
    pub(super) fn load(&mut self, mut entries: Vec<Entry>) {
        let notable = entries.iter().filter(|entry| entry.was.is_some() || entry.is_in_conflict);
        self.revealed.extend(notable.map(|entry| entry.field.key).chain(self.wanted));
        self.revealed.sort();
        self.revealed.dedup();
        let wanted = self.wanted.take().or(self.key());
        if let Extent::Questions(_) = self.extent {
            // Only an answer counts as a change, and not a guess that has followed one.
            entries
                .iter_mut()
                .filter(|entry| entry.field.origin == Provenance::Assumed)
                .for_each(|entry| entry.was = None);
        }
        let place = |Entry { field, .. }: &Entry| match &self.extent {
            Extent::Questions(keys) => keys.iter().position(|&key| key == field.key),
            Extent::Everyday if !field.is_everyday && !self.revealed.contains(&field.key) => None,
            _ => self.leading.iter().position(|&group| group == field.group).or(Some(usize::MAX)),
        };
        entries.sort_by_key(place);
        (self.entries, self.hidden) = entries.into_iter().partition(|entry| place(entry).is_some());
        let nearest = self.selected.min(self.entries.len().saturating_sub(1));
        self.selected = self.entries.iter().position(|entry| Some(entry.field.key) == wanted).unwrap_or(nearest);
    }

    /// Brings a field into view, if it is not.
    pub(super) fn select(&mut self, key: Key) {
        self.wanted = Some(key);
    }

    pub(super) fn toggle_extent(&mut self) {
        self.extent = if self.extent == Extent::All { Extent::Everyday } else { Extent::All };
        (self.revealed, self.wanted) = (Vec::new(), self.key());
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
