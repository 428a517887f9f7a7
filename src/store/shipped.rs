//! The files that are embedded in the program, as names and texts.

use std::path::Path;

use super::document::Document;
use super::patch::{self, field};
use super::{Origin, Store, Stored, VERSION};
use crate::machine::species::{self, Species};
use crate::machine::{Profile, Starter};

#[derive(Clone, Copy)]
pub(crate) enum Text {
    File(&'static str),
    /// Written out only when it is opened.
    Species(&'static Species),
}

impl Text {
    pub(super) fn bytes(self) -> Vec<u8> {
        match self {
            Self::File(text) => text.into(),
            Self::Species(species) => {
                let values = species.values().into_iter().map(|(key, typed)| field(&key.name(), typed));
                patch::write(&[field("version", VERSION)].into_iter().chain(values).collect(), None)
            }
        }
    }
}

pub(super) fn files(files: &[(&'static str, &'static str)]) -> Vec<(&'static str, Text)> {
    files.iter().map(|&(name, text)| (name, Text::File(text))).collect()
}

macro_rules! embed {
    ($folder:literal: $($name:literal),+ $(,)?) => {
        &[$(($name, include_str!(concat!("../../", $folder, "/", $name, ".ron")))),+]
    };
}

pub(super) static PROFILES: &[(&str, &str)] = embed!("profiles":
    "cold-saw", "dry-cut-saw-14in", "eb1800-band", "guided-285", "guided-285-single-mode", "guided-gang", "hdn-sash-gang",
    "headsaw-46in", "metal-bandsaw", "mitre-saw-12in", "portable-band-mill", "rip-600", "shop-bandsaw-14in",
    "slitting-saw-80", "table-saw-10in", "track-saw-160", "trim-saw-500",
);

impl Store {
    /// A new profile to edit, in which every value is assumed.
    pub(crate) fn start(&self, starter: &Starter) -> Profile {
        self.start_from(starter.name).expect("every starter is shipped")
    }

    /// The same from any shipped profile, whatever the user has saved under its name.
    pub(crate) fn start_from(&self, name: &str) -> Option<Profile> {
        let (name, text) = PROFILES.iter().find(|(shipped, _)| shipped.eq_ignore_ascii_case(name))?;
        let document = Document::parse(Path::new(name), text.as_bytes()).ok()?;
        let mut profile = Profile::decode(name, &document, &document.root).ok()?.as_start(name);
        self.rescue_material(&mut profile, Origin::Shipped, &self.materials());
        Some(profile)
    }
}

pub(super) static MATERIALS: &[(&str, &str)] = embed!("profiles/materials":
    "aluminium", "beech-circular", "beech-sash-gang", "brass", "copper", "dry-fir", "grey-iron", "hard-maple-atkins",
    "hardwood", "low-alloy-steel", "mdf", "medium-carbon-steel", "mild-steel", "nickel-alloy", "particleboard",
    "plastic", "plywood", "scots-pine-dry", "scots-pine-wet", "soft-plastic", "softwood", "stainless-steel",
    "sugar-pine-franz", "timber", "titanium-alloy", "tool-steel", "white-oak-woodson",
);

/// The materials' files, and one for each row of the table of species.
pub(super) fn materials() -> Vec<(&'static str, Text)> {
    let species = species::all().iter().map(|species| (species.name, Text::Species(species)));
    files(MATERIALS).into_iter().chain(species).collect()
}

pub(super) static THEMES: &[(&str, &str)] = embed!("themes": "dark", "light", "high-contrast", "monochrome");
