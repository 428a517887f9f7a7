//! The library of materials that profiles can name.

use std::sync::{Arc, LazyLock};

use super::{Key, Material, Refusal, names};

/// A material, or the reason why it cannot be read.
type Read = Result<Material, String>;

/// One name in the library. A file that cannot be read keeps its name, so that no other material stands in unnoticed.
#[derive(Debug)]
pub(crate) struct Entry {
    name: String,
    is_shipped: bool,
    material: LazyLock<Read, Box<dyn FnOnce() -> Read + Send>>,
}

impl Entry {
    pub(crate) fn saved(name: String, material: Read) -> Self {
        Self { name, is_shipped: false, material: LazyLock::new(Box::new(|| material)) }
    }

    /// It is read when it is first used, as a command uses one of over a hundred.
    pub(crate) fn shipped(name: String, read: impl FnOnce() -> Read + Send + 'static) -> Self {
        Self { name, is_shipped: true, material: LazyLock::new(Box::new(read)) }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Materials {
    /// By name.
    entries: Arc<[Entry]>,
}

impl FromIterator<Entry> for Materials {
    fn from_iter<I: IntoIterator<Item = Entry>>(entries: I) -> Self {
        Self { entries: entries.into_iter().collect() }
    }
}

impl Materials {
    /// The materials that can be used.
    pub(crate) fn iter(&self) -> impl Iterator<Item = &Material> {
        self.entries.iter().filter_map(|entry| entry.material.as_ref().ok())
    }

    /// Their names, which takes no reading.
    pub(crate) fn usable_names(&self) -> impl Iterator<Item = &str> + Clone {
        self.entries.iter().filter(|entry| entry.is_shipped || entry.material.is_ok()).map(|entry| entry.name.as_str())
    }

    /// The material of this name, in any letter case: `Scots pine, dry` finds `scots-pine-dry`. Failing that, the one
    /// that has it as a usual name, a Latin name or a grade.
    pub(crate) fn find(&self, name: &str) -> Result<&Material, Refusal> {
        let names = || self.entries.iter().map(|entry| entry.name.as_str());
        let rule = match names::position(name, names()).map(|position| &*self.entries[position].material) {
            Some(Ok(material)) => return Ok(material),
            Some(Err(reason)) => format!("this material cannot be read: {reason}"),
            None => format!("there is no such material{}", names::advice(name, names())),
        };
        Err(Refusal::new(Key::Material, name, rule))
    }

    /// The measured material that a law or a constant builds on when it is set under this name, unless the user's own
    /// has the name.
    pub(crate) fn measured_under(&self, name: &str) -> Option<&'static str> {
        let is_own = |entry: &Entry| !entry.is_shipped && names::same(&entry.name, name);
        names::measured(name).filter(|_| !self.entries.iter().any(is_own))
    }
}
