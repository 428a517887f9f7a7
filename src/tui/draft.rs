//! A profile or a material being changed: what is saved, what it is now, and the way back.

use std::mem;
use std::rc::Rc;

use super::bindings::Way;
use super::form::Entry;
use crate::machine::{Edit, Field, Key, Material, Materials, Profile, Refusal, Values};
use crate::store::{Opened, Stored};
use crate::units::UnitSystem;

const MOST_UNDOS: usize = 500;

/// What a form can edit.
pub(super) trait Editable: Stored + PartialEq + 'static {
    fn values(&self) -> &Values;
    fn differences(&self, other: &Self) -> Vec<Key>;
    /// The guesses of an earlier version that have since been typed as they were.
    fn confirmed_since(&self, _earlier: &Self) -> Vec<Key> {
        Vec::new()
    }
    /// The same with one value marked as a guess.
    fn doubting(&self, _: Key, _: &Materials) -> Option<Self> {
        None
    }
    /// The same with another's blade, where it can have one.
    fn with_blade_of(&self, _other: &Self) -> Option<Self> {
        None
    }
    /// The same after the switch of blade that leads to another, if there is one.
    fn switched_like(&self, _other: &Self) -> Option<Self> {
        None
    }
    fn fields(&self, units: UnitSystem, materials: &Materials) -> Vec<Field>;
    fn edited(&self, key: Key, edit: Edit, units: UnitSystem, materials: &Materials) -> Result<Self, Refusal>;
}

impl Editable for Profile {
    fn values(&self) -> &Values {
        self.values()
    }

    fn differences(&self, other: &Self) -> Vec<Key> {
        self.differences(other)
    }

    fn confirmed_since(&self, earlier: &Self) -> Vec<Key> {
        self.confirmed_since(earlier)
    }

    fn doubting(&self, key: Key, materials: &Materials) -> Option<Self> {
        self.assuming(key, Edit::Typed(self.values().text(key)?), materials).ok()
    }

    fn with_blade_of(&self, other: &Self) -> Option<Self> {
        Some(self.with_blade_of(other))
    }

    fn switched_like(&self, other: &Self) -> Option<Self> {
        self.switched_like(other)
    }

    fn fields(&self, units: UnitSystem, materials: &Materials) -> Vec<Field> {
        self.fields(units, materials)
    }

    fn edited(&self, key: Key, edit: Edit, units: UnitSystem, materials: &Materials) -> Result<Self, Refusal> {
        self.held(key, edit, units, materials)
    }
}

impl Editable for Material {
    fn values(&self) -> &Values {
        self.values()
    }

    fn differences(&self, other: &Self) -> Vec<Key> {
        self.differences(other)
    }

    fn fields(&self, units: UnitSystem, _: &Materials) -> Vec<Field> {
        self.fields(units)
    }

    fn edited(&self, key: Key, edit: Edit, units: UnitSystem, _: &Materials) -> Result<Self, Refusal> {
        self.edited(key, edit, units)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Draft<T> {
    pub(super) saved: Opened<T>,
    /// The version that it was made from is gone, or broken, so `saved` only stands in for it.
    pub(super) is_adrift: bool,
    now: Rc<T>,
    earlier: Vec<Rc<T>>,
    undone: Vec<Rc<T>>,
}

impl<T: Editable> Draft<T> {
    pub(super) fn new(saved: Opened<T>) -> Self {
        Self { now: Rc::new(saved.item.clone()), saved, is_adrift: false, earlier: Vec::new(), undone: Vec::new() }
    }

    pub(super) fn now(&self) -> &T {
        &self.now
    }

    pub(super) fn is_changed(&self) -> bool {
        self.is_adrift || !self.changes().is_empty()
    }

    fn changes(&self) -> Vec<Key> {
        [self.now.differences(&self.saved.item), self.now.confirmed_since(&self.saved.item)].concat()
    }

    /// Puts one value back as it is saved: in the way that it was given, and as a guess if it was one.
    pub(super) fn revert(&mut self, key: Key, units: UnitSystem, materials: &Materials) -> Result<(), Refusal> {
        let (saved, guides) = (self.saved.item.values(), self.saved.item.values().guide_count().to_string());
        let text = |key| if key == Key::Guides { Some(guides.as_str()) } else { saved.text(key) };
        let given = |&key: &Key| Some((key, Edit::Typed(text(key)?)));
        let mut edits: Vec<_> = given(&key).into_iter().collect();
        if edits.is_empty() {
            edits.extend(key.replaces().iter().filter_map(given));
        }
        edits.extend(edits.is_empty().then_some((key, Edit::Unset)));
        let mut item = self.now().clone();
        // A blade goes back whole.
        if let Some(back) = item.with_blade_of(&self.saved.item).filter(|_| key == Key::Blade) {
            (item, edits) = (back, Vec::new());
        }
        for (key, edit) in edits {
            item = item.edited(key, edit, units, materials)?;
            if item.confirmed_since(&self.saved.item).contains(&key) {
                item = item.doubting(key, materials).unwrap_or(item);
            }
        }
        self.set(item);
        self.snap_to_saved();
        Ok(())
    }

    /// Makes a change that can be undone.
    pub(super) fn set(&mut self, item: T) {
        if item != *self.now {
            self.earlier.push(mem::replace(&mut self.now, Rc::new(item)));
            self.earlier.drain(..self.earlier.len().saturating_sub(MOST_UNDOS));
            self.undone.clear();
        }
    }

    /// Starts again from what is in the file. The state before stays one undo away.
    pub(super) fn rebase(&mut self, saved: Opened<T>) {
        (self.saved, self.is_adrift) = (saved, false);
        self.snap_to_saved();
        self.set(self.saved.item.clone());
    }

    /// Where no value differs any more, takes the saved spellings and marks of guesses too.
    fn snap_to_saved(&mut self) {
        if !self.is_changed() {
            self.now = Rc::new(self.saved.item.clone());
        }
    }

    pub(super) fn has_history(&self) -> bool {
        !self.earlier.is_empty() || !self.undone.is_empty()
    }

    /// Undoes going forward, redoes going back. Says whether there was anything to do.
    pub(super) fn undo(&mut self, way: Way) -> bool {
        let (from, to) = match way {
            Way::Forward => (&mut self.earlier, &mut self.undone),
            Way::Back => (&mut self.undone, &mut self.earlier),
        };
        from.pop().map(|item| to.push(mem::replace(&mut self.now, item))).is_some()
    }

    /// The changes as `KEY=VALUE`, which can be shown, or applied to a colleague's newer version.
    pub(super) fn what_ifs(&self) -> Vec<String> {
        let (now, saved) = (self.now.values(), self.saved.item.values());
        let what_if = |key: Key| {
            let value = match (key, now.text(key)) {
                (Key::Guides, _) if now.guide_count() < saved.guide_count() => &now.guide_count().to_string(),
                (_, Some(text)) => text,
                // These come and go with the keys that are set.
                (Key::Guides, None) => return None,
                (_, None) if now.iter().any(|(set, _)| set.replaces().contains(&key)) => return None,
                (Key::Guide(index, _), None) if index >= now.guide_count() => return None,
                (Key::Notes | Key::Source, None) => "",
                (_, None) => "none",
            };
            Some(format!("{}={value}", key.name()))
        };
        // A blade's name says what its values are, so only what was changed on it follows.
        let after_switch = self.saved.item.switched_like(&self.now).map(|switched| {
            [vec![Key::Blade], self.now.differences(&switched), self.now.confirmed_since(&switched)].concat()
        });
        after_switch.unwrap_or_else(|| self.changes()).into_iter().filter_map(what_if).collect()
    }

    /// What a newer version of its file changes, likewise.
    pub(super) fn their_changes(&self, theirs: &Opened<T>) -> Vec<String> {
        let mut draft = Self::new(self.saved.clone());
        draft.set(theirs.item.clone());
        draft.what_ifs()
    }

    pub(super) fn entries(&self, units: UnitSystem, materials: &Materials, conflicts: &[Refusal]) -> Vec<Entry> {
        let changed = self.changes();
        let saved = if changed.is_empty() { Vec::new() } else { self.saved.item.fields(units, materials) };
        let was = |key| saved.iter().find(|field| field.key == key).map(|field| field.text.clone()).unwrap_or_default();
        let entry = |field: Field| Entry {
            was: changed.contains(&field.key).then(|| was(field.key)),
            is_in_conflict: conflicts
                .iter()
                .any(|conflict| conflict.key.iter().chain(&conflict.others).any(|&key| key == field.key)),
            field,
        };
        self.now.fields(units, materials).into_iter().map(entry).collect()
    }
}
