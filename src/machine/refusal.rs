//! Input that is refused.

use super::{Key, Owner};
use crate::units::text;

/// Why input is refused, in a sentence that names the key, the value and the rule.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{message}")]
pub(crate) struct Refusal {
    /// The key at fault, so that a file's reader can point at its line.
    pub(crate) key: Option<Key>,
    message: String,
}

impl Refusal {
    pub(crate) fn new(key: Key, value: &str, rule: impl std::fmt::Display) -> Self {
        let message = match text::excerpt(value).as_str() {
            "" => format!("{}: {rule}", key.name()),
            value => format!("{} = {value}: {rule}", key.name()),
        };
        Self { key: Some(key), message }
    }

    pub(super) fn missing(key: Key, owner: Owner) -> Self {
        Self::new(key, "", format!("a {} needs this value", owner.noun()))
    }

    /// A refusal of something that is not a key.
    pub(super) fn unnamed(typed: &str, rule: impl std::fmt::Display) -> Self {
        Self { key: None, message: format!("{}: {rule}", text::excerpt(typed)) }
    }

    /// Adds the value to the refusal of a key's name.
    pub(crate) fn with_value(self, value: &str) -> Self {
        let (name, rule) = self.message.split_once(": ").unwrap_or_default();
        Self { key: None, message: format!("{name} = {}: {rule}", text::excerpt(value)) }
    }
}
