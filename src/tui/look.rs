//! How the workbench looks, within what the terminal can show.

use super::bindings::Way;
use super::problem::{Outcome, Problem};
use crate::chart::Charset;
use crate::report::abilities::Abilities;
use crate::report::theme::Theme;
use crate::store::Store;

pub(super) struct Look {
    abilities: Abilities,
    pub(super) theme: Theme,
    /// The theme last tried, so that a broken one does not block the way to the next.
    tried: String,
    pub(super) fine_charts: bool,
}

impl Look {
    /// The usual theme for this terminal.
    pub(super) fn new(store: &Store, abilities: Abilities, fine_charts: bool) -> Self {
        let theme = Theme::load(store, if abilities.colour { "dark" } else { "monochrome" }).unwrap_or_default();
        let theme = if abilities.colour || !theme.has_colour() { theme } else { Theme::default() };
        Self { abilities, tried: theme.name.clone(), theme, fine_charts }
    }

    /// Switches to a theme, unless its colours may not be sent.
    pub(super) fn wear(&mut self, store: &Store, name: &str) -> Outcome {
        self.tried = name.to_owned();
        let theme = Theme::load(store, name).map_err(Problem)?;
        if self.abilities.colour || !theme.has_colour() {
            self.theme = theme;
        }
        Ok(())
    }

    pub(super) fn next_theme(&mut self, store: &Store) -> Outcome {
        if !self.abilities.colour {
            return Err(Problem::new("There is no colour to change: NO_COLOR is set, or the terminal has none."));
        }
        self.wear(store, &Way::Forward.turn(&store.theme_names(), &self.tried))
    }

    pub(super) fn toggle_fine_charts(&mut self) -> Outcome {
        if !self.abilities.unicode {
            return Err(Problem::new("Unicode charts need a UTF-8 locale and terminal, and no --ascii."));
        }
        self.fine_charts = !self.fine_charts;
        Ok(())
    }

    pub(super) fn charset(&self) -> Charset {
        match (self.abilities.unicode, self.fine_charts) {
            (false, _) => Charset::Ascii,
            (true, false) => Charset::UnicodeText,
            (true, true) => Charset::UnicodeCharts,
        }
    }
}
