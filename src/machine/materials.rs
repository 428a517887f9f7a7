//! The library that profiles take their materials from, and their blades.

use std::sync::{Arc, LazyLock};

use super::{Blades, Condition, Key, Material, Refusal, names};
use crate::units::text::fold;

/// A material, or the reason why it cannot be read.
type Read = Result<Material, String>;

/// Before a name, it asks for the shipped material and for none of the user's own, present or past.
const SHIPPED: &str = "shipped ";

/// One name in the library. A file that cannot be read keeps its name, so that no other material stands in unnoticed.
#[derive(Debug)]
pub(crate) struct Entry {
    name: String,
    origin: Origin,
    material: LazyLock<Read, Box<dyn FnOnce() -> Read + Send>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Origin {
    Saved,
    Shipped,
    /// Shipped, under a name that a saved one has.
    Hidden,
}

impl Entry {
    pub(crate) fn saved(name: String, material: Read) -> Self {
        Self { name, origin: Origin::Saved, material: LazyLock::new(Box::new(|| material)) }
    }

    /// It is read when it is first used, as a command uses one of over a hundred.
    pub(crate) fn shipped(name: String, read: impl FnOnce() -> Read + Send + 'static) -> Self {
        Self { name, origin: Origin::Shipped, material: LazyLock::new(Box::new(read)) }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Materials {
    /// By name.
    entries: Arc<[Entry]>,
    /// The names of the user's own that were renamed or deleted.
    gone: Arc<[String]>,
    pub(crate) blades: Blades,
}

impl Materials {
    /// `trashed` are the names that have earlier versions.
    pub(crate) fn new(saved: Vec<Entry>, mut entries: Vec<Entry>, mut trashed: Vec<String>, blades: Blades) -> Self {
        for hidden in entries.iter_mut().filter(|entry| saved.iter().any(|own| names::hides(&own.name, &entry.name))) {
            hidden.origin = Origin::Hidden;
        }
        trashed.retain(|name| !saved.iter().any(|own| names::same(&own.name, name)));
        entries.extend(saved);
        entries.sort_by_cached_key(|entry| (fold(&entry.name), entry.name.clone()));
        Self { entries: entries.into(), gone: trashed.into(), blades }
    }

    /// The materials that can be used.
    pub(crate) fn iter(&self) -> impl Iterator<Item = &Material> {
        self.without(Origin::Hidden).filter_map(|entry| entry.material.as_ref().ok())
    }

    /// Their names, which takes no reading.
    pub(crate) fn usable_names(&self) -> impl Iterator<Item = &str> + Clone {
        let usable =
            self.without(Origin::Hidden).filter(|entry| entry.origin == Origin::Shipped || entry.material.is_ok());
        usable.map(|entry| entry.name.as_str())
    }

    /// The material of this name, in any letter case: `Scots pine, dry` finds `scots-pine-dry`. Failing that, the one
    /// that has it as a usual name, a Latin name or a grade. A timber's condition may lead its name.
    pub(crate) fn find(&self, name: &str) -> Result<&Material, Refusal> {
        let entry = self.entry(self.leading_condition(name).map_or(name, |(_, timber)| timber));
        let rule = match entry.map(|entry| &*entry.material) {
            Some(Ok(material)) => return Ok(material),
            Some(Err(reason)) => format!("this material cannot be read: {reason}"),
            None => format!("there is no such material{}", names::advice(name, self.usable_names())),
        };
        Err(Refusal::new(Key::Material, name, rule))
    }

    fn entry(&self, name: &str) -> Option<&Entry> {
        let among = |left_out, name| {
            let position = names::position(name, self.without(left_out).map(|entry| entry.name.as_str()))?;
            self.without(left_out).nth(position)
        };
        among(Origin::Hidden, name).or_else(|| among(Origin::Saved, name.trim().strip_prefix(SHIPPED)?))
    }

    /// The condition that leads a timber's name, and that name. A whole name goes first: green ash is a species.
    pub(crate) fn leading_condition<'a>(&self, name: &'a str) -> Option<(Condition, &'a str)> {
        let (condition, timber) = Condition::leading(name).filter(|_| self.entry(name).is_none())?;
        let material = self.entry(timber)?.material.as_ref();
        material.map_or(true, |material| material.workpiece().is_timber()).then_some((condition, timber))
    }

    /// The user's own material that this name would find, had it not been renamed or deleted.
    pub(crate) fn gone(&self, name: &str) -> Option<&str> {
        self.gone.first()?;
        let gone = self.gone.iter().map(String::as_str);
        let is_clear = |entry: &&Entry| !gone.clone().any(|own| names::hides(own, &entry.name));
        let present = self.without(Origin::Hidden).filter(is_clear).map(|entry| entry.name.as_str());
        let all: Vec<&str> = gone.clone().chain(present).collect();
        self.gone.get(names::position(name, all.into_iter())?).map(String::as_str)
    }

    /// How a profile is to name the material that this name finds today, so that it finds no other later. A usual name
    /// stays as it was typed, for every answer to say what it was taken for.
    pub(crate) fn spelling(&self, typed: &str) -> String {
        let Ok(material) = self.find(typed) else { return typed.to_owned() };
        let name = if names::same(typed, material.name()) { material.name() } else { typed.trim() };
        if self.gone(name).is_some() { format!("{SHIPPED}{name}") } else { name.to_owned() }
    }

    /// Whether a name finds one of the user's own.
    pub(super) fn is_saved(&self, name: &str) -> bool {
        self.entry(name).is_some_and(|entry| entry.origin == Origin::Saved)
    }

    /// Whether a name spells out this material's own.
    pub(super) fn is_plain(asked: &str, material: &Material) -> bool {
        [Some(asked), asked.strip_prefix(SHIPPED)].into_iter().flatten().any(|name| names::same(name, material.name()))
    }

    /// The measured material that a law or a constant builds on when it is set under this name, unless the user's own
    /// has or had the name.
    pub(crate) fn measured_under(&self, name: &str) -> Option<&'static str> {
        let saved = self.entries.iter().filter(|entry| entry.origin == Origin::Saved).map(|entry| &entry.name);
        names::measured(name).filter(|_| !saved.chain(&*self.gone).any(|own| names::same(own, name)))
    }

    fn without(&self, origin: Origin) -> impl Iterator<Item = &Entry> + Clone {
        self.entries.iter().filter(move |entry| entry.origin != origin)
    }
}
