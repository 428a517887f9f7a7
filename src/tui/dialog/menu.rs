//! A list to choose from, which typing narrows.

use super::TextLine;
use crate::tui::bindings::{Reach, Way};
use crate::tui::terminal::Typed;
use crate::units::text;

#[derive(Clone, Debug)]
pub(in crate::tui) struct Choice {
    pub(in crate::tui) name: String,
    pub(in crate::tui) detail: String,
}

impl Choice {
    pub(in crate::tui) fn new(name: impl Into<String>, detail: impl Into<String>) -> Self {
        Self { name: name.into(), detail: detail.into() }
    }
}

#[derive(Clone, Debug)]
pub(in crate::tui) struct Menu {
    pub(in crate::tui) title: String,
    pub(in crate::tui) choices: Vec<Choice>,
    pub(in crate::tui) filter: TextLine,
    /// The places in `choices` that pass the filter.
    pub(in crate::tui) passing: Vec<usize>,
    /// A place in `passing`.
    pub(in crate::tui) selected: usize,
}

impl Menu {
    pub(in crate::tui) fn new(title: &str, choices: Vec<Choice>, selected: usize) -> Self {
        let passing = (0..choices.len()).collect();
        Self { title: title.to_owned(), choices, filter: TextLine::default(), passing, selected }
    }

    pub(super) fn chosen(&self) -> Option<usize> {
        self.passing.get(self.selected).copied()
    }

    pub(super) fn shift(&mut self, reach: Reach, way: Way) {
        self.selected = reach.moved(way, self.selected, self.passing.len());
    }

    /// Filters by what is typed. Whole names come first, then their starts, so `speed` finds Speed.
    pub(super) fn take(&mut self, typed: &Typed) {
        let before = self.filter.text().to_owned();
        self.filter.take(typed);
        if self.filter.text() == before {
            return;
        }
        let wanted = text::fold(self.filter.text());
        let passes = |choice: &Choice| matches(&wanted, &[&choice.name, &choice.detail]);
        self.passing = (0..self.choices.len()).filter(|&place| passes(&self.choices[place])).collect();
        self.passing.sort_by_cached_key(|&place| {
            let name = text::fold(&self.choices[place].name);
            (name != wanted, !name.starts_with(&wanted), !name.contains(&wanted))
        });
        self.selected = 0;
    }
}

/// Whether every word of a filter is in one of the texts, in any letter case.
pub(in crate::tui) fn matches(filter: &str, texts: &[&str]) -> bool {
    let all = text::fold(&texts.join(" "));
    text::fold(filter).split_whitespace().all(|word| all.contains(word))
}
