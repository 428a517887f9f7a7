//! How the workbench looks, within what the terminal can show.

use super::problem::{Outcome, Problem};
use crate::chart::Charset;
use crate::report::abilities::Abilities;
use crate::report::theme::Theme;

pub(super) struct Look {
    abilities: Abilities,
    pub(super) theme: Theme,
    /// The theme last tried, so that a broken one does not block the way to the next.
    tried: String,
    pub(super) fine_charts: bool,
}

impl Look {
    /// No styles, until a theme is set.
    pub(super) fn new(abilities: Abilities, fine_charts: bool) -> Self {
        Self { abilities, tried: String::new(), theme: Theme::default(), fine_charts }
    }

    /// Switches to a theme, unless it could not be read or its colours may not be sent.
    pub(super) fn set_theme(&mut self, name: &str, theme: Result<Theme, String>) -> Outcome {
        self.tried = name.to_owned();
        let theme = theme.map_err(Problem)?;
        if self.abilities.colour || !theme.has_colour() {
            self.theme = theme;
        }
        Ok(())
    }

    /// The name from which to go on to the next theme.
    pub(super) fn theme_to_leave(&self) -> Result<String, Problem> {
        if !self.abilities.colour {
            return Err(Problem::new("There is no colour to change: NO_COLOR is set, or the terminal has none."));
        }
        Ok(self.tried.clone())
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
