//! The user's blades, which profiles can name.

use std::sync::Arc;

use super::{Key, OwnBlade, Refusal};
use crate::units::text;

/// A name, and its blade or the reason why that cannot be read.
type Entry = (String, Result<OwnBlade, String>);

/// By name. A file that cannot be read keeps its name, so that no earlier version stands in unnoticed.
#[derive(Clone, Debug, Default)]
pub(crate) struct Blades {
    entries: Arc<[Entry]>,
    /// Why their folder cannot be read. No name is then known to be free.
    unreadable: Option<String>,
}

impl Blades {
    pub(crate) fn new(entries: Result<Vec<Entry>, String>) -> Self {
        Self { unreadable: entries.as_ref().err().cloned(), entries: entries.unwrap_or_default().into() }
    }

    /// Those that can be used.
    pub(crate) fn iter(&self) -> impl Iterator<Item = &OwnBlade> {
        self.entries.iter().filter_map(|(_, blade)| blade.as_ref().ok())
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> + Clone {
        self.entries.iter().map(|(name, _)| name.as_str())
    }

    /// Whether a file may have this name, readable or not.
    pub(crate) fn holds(&self, name: &str) -> bool {
        self.unreadable.is_some() || text::position_of_name(name, self.names()).is_some()
    }

    pub(crate) fn find(&self, name: &str) -> Result<&OwnBlade, Refusal> {
        let entry = text::position_of_name(name, self.names()).map(|at| self.entries[at].1.as_ref());
        let rule = match entry.or(self.unreadable.as_ref().map(Err)) {
            Some(Ok(blade)) => return Ok(blade),
            Some(Err(reason)) => format!("this blade cannot be read: {reason}"),
            None if name.trim().parse::<u32>().is_ok() => {
                "there is no such blade; for how many cut, set blades".to_owned()
            }
            None => match text::suggestion(name, self.names()) {
                none if none.is_empty() => "there is no such blade; `sawbench blade list` names yours".to_owned(),
                near => format!("there is no such blade{near}"),
            },
        };
        Err(Refusal::new(Key::Blade, name, rule))
    }
}
