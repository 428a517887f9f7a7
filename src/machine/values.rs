//! A set of values as they were typed: the body of a profile or a material.

use std::collections::BTreeMap;

use super::value::{read_keys, system_of};
use super::{Absent, Key, Owner, Refusal, Spec, Takes, Value};
use crate::units::{Quantity, UnitSystem, text};

/// Keys and their text. Nothing here is checked beyond the keys' names.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Values {
    pub(super) owner: Owner,
    pub(super) texts: BTreeMap<Key, String>,
}

impl Values {
    pub(super) fn new(owner: Owner, texts: impl IntoIterator<Item = (Key, String)>) -> Self {
        Self { owner, texts: texts.into_iter().map(|(key, typed)| (key, typed.trim().to_owned())).collect() }
    }

    /// A value as it was typed, if it was given.
    pub(crate) fn text(&self, key: Key) -> Option<&str> {
        self.texts.get(&key).map(String::as_str)
    }

    /// A number that was given: as typed, or converted if it was typed in the other system of units.
    pub(crate) fn shown(&self, key: Key, system: UnitSystem) -> Option<String> {
        super::field::text_in(self, key, system)
    }

    /// The values that were given, in the order of the forms.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (Key, &str)> {
        self.texts.iter().map(|(key, typed)| (*key, typed.as_str()))
    }

    /// A warning for each value from a file that would be refused as ambiguous if it were typed.
    pub(super) fn doubts(&self) -> impl Iterator<Item = String> {
        let ambiguous = self.iter().filter_map(|(key, typed)| key.ambiguity(self.owner, typed));
        ambiguous.map(|refusal| format!("{refusal}. Until then it is read as the second."))
    }

    pub(crate) fn guide_count(&self) -> usize {
        let guides =
            self.texts.keys().filter_map(|key| if let Key::Guide(index, _) = key { Some(index + 1) } else { None });
        guides.max().unwrap_or(0)
    }

    /// A value as typed, or else its default.
    pub(super) fn text_or_default(&self, key: Key) -> Option<&str> {
        self.text(key).or_else(|| match key.spec(self.owner)?.absent {
            Absent::Default(text) | Absent::Assumed(text) => Some(text),
            Absent::Refused | Absent::Unset(_) | Absent::Estimated(_) => None,
        })
    }

    /// The keys that are marked as assumed.
    pub(super) fn marked(&self) -> Vec<Key> {
        self.text(Key::Assumed).and_then(|typed| read_keys(typed).ok()).unwrap_or_default()
    }

    pub(super) fn mark(&mut self, keys: &[Key]) {
        if keys.is_empty() {
            self.texts.remove(&Key::Assumed);
        } else if keys != self.marked() {
            self.texts.insert(Key::Assumed, keys.iter().map(|key| key.name()).collect::<Vec<_>>().join(", "));
        }
    }

    /// Sets a value that is a guess.
    pub(super) fn assume(&mut self, key: Key, guess: String) {
        self.unset(key);
        self.texts.insert(key, guess);
        let mut marked = [self.marked(), vec![key]].concat();
        marked.sort();
        self.mark(&marked);
    }

    /// Makes the chosen keys as they are in another set: given, guessed or absent.
    pub(super) fn take_from(&mut self, other: &Self, is_chosen: impl Fn(Key) -> bool) {
        let mut marked = self.marked();
        let guesses = Vec::from_iter(other.marked().into_iter().filter(|&key| is_chosen(key)));
        marked.retain(|&key| !is_chosen(key));
        marked.extend(guesses);
        marked.sort();
        self.texts.retain(|&key, _| !is_chosen(key));
        self.texts.extend(other.iter().filter(|(key, _)| is_chosen(*key)).map(|(key, typed)| (key, typed.to_owned())));
        self.mark(&marked);
    }

    /// The units that the blade was described in.
    pub(super) fn system(&self) -> UnitSystem {
        system_of(Quantity::Length, self.text(Key::Diameter).or(self.text(Key::Width)).unwrap_or_default())
    }

    /// The units that a number was typed in, or else those of the blade.
    pub(super) fn system_of(&self, key: Key) -> UnitSystem {
        let typed = self.text(key).zip(key.spec(self.owner).and_then(Spec::scale));
        let typed = typed.map(|(typed, scale)| (scale.quantity_of(typed), typed));
        let typed = typed.filter(|(quantity, typed)| quantity.read(typed).is_ok());
        typed.map_or_else(|| self.system(), |(quantity, typed)| system_of(quantity, typed))
    }

    /// Sets a value, which is then no longer an assumption. `none` and `default` unset it.
    pub(super) fn set(&mut self, key: Key, typed: &str) -> Result<(), Refusal> {
        let spec = key.spec_for(self.owner, typed)?;
        key.ambiguity(self.owner, typed).map_or(Ok(()), Err)?;
        let unsets = match spec.takes {
            Takes::Text | Takes::Keys | Takes::Tap | Takes::Trials => matches!(text::fold(typed).as_str(), "" | "none"),
            Takes::MaterialName => false,
            _ => spec.absent != Absent::Refused && matches!(text::fold(typed).as_str(), "none" | "default"),
        };
        self.unset(key);
        if !unsets {
            self.texts.insert(key, typed.trim().to_owned());
        }
        Ok(())
    }

    pub(super) fn unset(&mut self, key: Key) {
        self.texts.remove(&key);
        let mut marked = self.marked();
        if marked.contains(&key) {
            marked.retain(|other| *other != key);
            self.mark(&marked);
        }
    }

    /// The keys whose values differ, however they are written: `1 in` equals `25.4 mm`, and a default its value.
    pub(super) fn differences(&self, other: &Self) -> Vec<Key> {
        let mut keys: Vec<Key> = self.texts.keys().chain(other.texts.keys()).copied().collect();
        keys.sort();
        keys.dedup();
        keys.retain(|&key| key != Key::Assumed && !self.agrees_with(other, key));
        if self.guide_count() != other.guide_count() {
            keys.insert(keys.partition_point(|key| *key < Key::Guides), Key::Guides);
        }
        keys
    }

    fn agrees_with(&self, other: &Self, key: Key) -> bool {
        if self.text(key) == other.text(key) {
            return true;
        }
        // In a profile an absent constant is the material's, not the default.
        let is_override = self.owner != Owner::Material && key.overrides_material();
        let value = |values: &Self| {
            let typed = if is_override { values.text(key) } else { values.text_or_default(key) };
            key.read(values.owner, typed?).ok()
        };
        match (value(self), value(other)) {
            (Some(Value::Number(a)), Some(Value::Number(b))) => (a - b).abs() <= 1e-12 * a.abs(),
            (Some(Value::Restated(way, a)), Some(Value::Restated(other, b))) => {
                way == other && (a - b).abs() <= 1e-12 * a
            }
            (a, b) => a.is_some() && a == b,
        }
    }
}

impl Key {
    /// Whether it is one of a material's constants, which a profile may override.
    pub(crate) fn overrides_material(self) -> bool {
        (Self::Law..=Self::GrainFactor).contains(&self)
    }

    /// Whether it is the tooth law or one of the constants that were measured with it.
    pub(crate) fn shapes_the_law(self) -> bool {
        (Self::Law..=Self::Friction).contains(&self)
    }
}

/// Splits `KEY=VALUE`.
pub(crate) fn split_what_if(what_if: &str) -> Result<(Key, &str), Refusal> {
    match what_if.split_once('=') {
        Some((name, typed)) if !name.trim().is_empty() => {
            Ok((Key::named(name).map_err(|refusal| refusal.with_value(typed))?, typed))
        }
        _ => Err(Refusal::unnamed(
            what_if,
            "write a value as KEY=VALUE, without spaces or in quotes: depth=140mm or \"depth=5 1/2 in\"",
        )),
    }
}
