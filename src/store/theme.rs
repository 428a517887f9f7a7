//! Theme files: a style, in words, for each role on the screen. The workbench gives the words their meaning.

use std::collections::BTreeMap;
use std::path::Path;

use super::lookup::{Place, pick};
use super::{Error, Store, name, shipped};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Theme {
    pub(crate) name: String,
    pub(crate) styles: BTreeMap<String, String>,
}

impl Store {
    /// The shipped themes, then the user's own.
    pub(crate) fn theme_names(&self) -> Vec<String> {
        self.themes().into_iter().map(|place| place.name).collect()
    }

    /// A theme by its name, or by the path of a `.ron` file.
    pub(crate) fn theme(&self, name: &str) -> Result<Theme, Error> {
        let place =
            if name::is_path(name) { Place::file(Path::new(name)) } else { pick(self.themes(), "theme", name)? };
        let document = place.document()?;
        document.allow_only(&["version", "styles"])?;
        let styles = document.root.get("styles");
        let styles = styles.ok_or_else(|| document.missing(&document.root, "styles: { \"bad\": \"bold red\" }"))?;
        let styles = document.record_of(styles)?.entries.iter();
        let styles = styles.map(|entry| Ok((entry.name.clone(), document.text_of(entry)?.to_owned())));
        Ok(Theme { name: place.name, styles: styles.collect::<Result<_, Error>>()? })
    }

    fn themes(&self) -> Vec<Place> {
        let mut places = self.places_or_shipped("themes", shipped::THEMES);
        let rank = |name: &str| shipped::THEMES.iter().position(|(shipped, _)| *shipped == name).unwrap_or(usize::MAX);
        places.sort_by_cached_key(|place| (rank(&place.name), place.name.clone()));
        places
    }
}
