//! Theme files: a style, in words, for each role on the screen. The workbench gives the words their meaning.

use std::collections::BTreeMap;
use std::path::Path;

use super::lookup::Place;
use super::{Error, Store, name, shipped};
use crate::units::text;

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
        let place = if name::is_path(name) { Place::file(Path::new(name)) } else { self.named_theme(name)? };
        let document = place.document()?;
        document.allow_only(&["version", "styles"])?;
        let styles = document.root.get("styles");
        let styles = styles.ok_or_else(|| document.missing(&document.root, "styles: { \"bad\": \"bold red\" }"))?;
        let styles = document.record_of(styles)?.entries.iter();
        let styles = styles.map(|entry| Ok((entry.name.clone(), document.text_of(entry)?.to_owned())));
        Ok(Theme { name: place.name, styles: styles.collect::<Result<_, Error>>()? })
    }

    fn named_theme(&self, name: &str) -> Result<Place, Error> {
        let mut themes = self.themes();
        let names = || themes.iter().map(|place| place.name.as_str());
        let advice = match (text::position_of_name(name, names()), text::suggestion(name, names())) {
            (Some(position), _) => return Ok(themes.swap_remove(position)),
            (None, none) if none.is_empty() => format!("; choose {}", text::clean(&text::list(names(), "or"))),
            (None, suggestion) => suggestion,
        };
        Err(Error::NotFound { noun: "theme", name: name.to_owned(), advice })
    }

    /// A folder that cannot be read costs only the user's colours.
    fn themes(&self) -> Vec<Place> {
        let mut saved = self.saved_places("themes").unwrap_or_default();
        saved.sort_by(|a, b| a.name.cmp(&b.name));
        let own_or_shipped = |(name, text)| match saved.iter().position(|own| own.name.eq_ignore_ascii_case(name)) {
            Some(position) => saved.remove(position),
            None => self.shipped_place("themes", name, Some(text)),
        };
        let first: Vec<Place> = shipped::files(shipped::THEMES).into_iter().map(own_or_shipped).collect();
        [first, saved].concat()
    }
}
