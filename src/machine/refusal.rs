//! Input that is refused.

use super::{Key, Owner};
use crate::units::text;

/// Why input is refused, in a sentence that names the key, the value and the rule.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{message}")]
pub(crate) struct Refusal {
    /// The key at fault, so that a file's reader can point at its line.
    pub(crate) key: Option<Key>,
    /// In a conflict between keys, the others that it involves. One of them may be missing.
    pub(crate) others: Vec<Key>,
    /// Values to type, any one of which ends the conflict. The likeliest comes first.
    pub(crate) cures: Vec<(Key, String)>,
    message: String,
}

impl Refusal {
    pub(crate) fn new(key: Key, value: &str, rule: impl std::fmt::Display) -> Self {
        let message = match text::excerpt(value).as_str() {
            "" => format!("{}: {rule}", key.name()),
            value => format!("{} = {value}: {rule}", key.name()),
        };
        Self { key: Some(key), ..Self::saying(message) }
    }

    pub(super) fn missing(key: Key, owner: Owner) -> Self {
        Self::new(key, "", format!("a {} needs this value", owner.noun()))
    }

    /// A refusal of something that is not a key.
    pub(super) fn unnamed(typed: &str, rule: impl std::fmt::Display) -> Self {
        Self::saying(format!("{}: {rule}", text::excerpt(typed)))
    }

    /// Adds the value to the refusal of a key's name.
    pub(crate) fn with_value(self, value: &str) -> Self {
        let (name, rule) = self.message.split_once(": ").unwrap_or_default();
        Self::saying(format!("{name} = {}: {rule}", text::excerpt(value)))
    }

    pub(super) fn against(self, others: &[Key]) -> Self {
        Self { others: others.to_vec(), ..self }
    }

    pub(super) fn with_cures(self, cures: Vec<(Key, String)>, in_words: &str) -> Self {
        if cures.is_empty() { self } else { Self { cures, message: format!("{self}; set {in_words}"), ..self } }
    }

    /// Whether both are conflicts of the same keys, whatever their values.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        (self.key, &self.others) == (other.key, &other.others)
    }

    fn saying(message: String) -> Self {
        Self { key: None, others: Vec::new(), cures: Vec::new(), message }
    }
}
