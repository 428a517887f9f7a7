//! What the program remembers for one user between runs.

use std::path::PathBuf;

use super::disk;
use super::document::Document;
use super::lock::Lock;
use super::lookup::Place;
use super::patch::{self, field};
use super::{Error, Store, VERSION};
use crate::units::UnitSystem;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Settings {
    /// The address of the profile that was open last.
    pub(crate) last_profile: Option<String>,
    pub(crate) theme: Option<String>,
    pub(crate) units: Option<UnitSystem>,
    pub(crate) unicode_charts: bool,
}

impl Store {
    /// This user's settings: the defaults if there is no file, an error if it is broken.
    pub(crate) fn settings(&self) -> Result<Settings, Error> {
        self.settings_document()?.as_ref().map_or(Ok(Settings::default()), decode)
    }

    /// Changes the settings that are there now. A broken file is left for its owner to mend.
    pub(crate) fn change_settings(&self, change: impl FnOnce(&mut Settings)) -> Result<(), Error> {
        self.make_user_folder()?;
        // The user's own folder, so that no colleague's save holds this up.
        let _lock = Lock::take(&self.user_folder(), &self.cancelled)?;
        let document = self.settings_document()?;
        let before = document.as_ref().map_or(Ok(Settings::default()), decode)?;
        let mut settings = before.clone();
        change(&mut settings);
        if settings == before {
            return Ok(());
        }
        let mut fields = vec![field("version", VERSION)];
        fields.extend(settings.last_profile.map(|address| field("last_profile", address)));
        fields.extend(settings.theme.map(|theme| field("theme", theme)));
        fields.extend(settings.units.map(|units| field("units", units.name())));
        fields.push(field("charts", if settings.unicode_charts { "unicode" } else { "ascii" }));
        disk::write_atomically(&self.settings_path(), &patch::write(&fields, document.as_ref()))
    }

    fn settings_path(&self) -> PathBuf {
        self.user_folder().join("settings.ron")
    }

    fn settings_document(&self) -> Result<Option<Document>, Error> {
        let paths = [self.settings_path(), self.common_user_folder().join("settings.ron")];
        paths.iter().find(|path| path.exists()).map(|path| Place::file(path).document()).transpose()
    }
}

fn decode(document: &Document) -> Result<Settings, Error> {
    document.allow_only(&["version", "last_profile", "theme", "units", "charts"])?;
    let mut settings = Settings::default();
    for entry in &document.root.entries {
        let text = document.text_of(entry)?.trim();
        match (entry.name.to_lowercase().as_str(), text.to_lowercase().as_str()) {
            ("last_profile", _) => settings.last_profile = Some(text.to_owned()),
            ("theme", _) => settings.theme = Some(text.to_owned()),
            ("units", name) => {
                let units = UnitSystem::named(name);
                settings.units = Some(units.ok_or_else(|| document.invalid_entry(entry, "it must be metric or inch"))?);
            }
            ("charts", "unicode") => settings.unicode_charts = true,
            ("charts", "ascii") | ("version", _) => {}
            _ => return Err(document.invalid_entry(entry, "it must be ascii or unicode")),
        }
    }
    Ok(settings)
}
