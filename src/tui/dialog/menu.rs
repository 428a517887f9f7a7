//! A list to choose from, which typing narrows.

use super::{TextLine, search};
use crate::machine::Condition;
use crate::machine::names::{self, Found};
use crate::tui::bindings::{Reach, Way};
use crate::tui::terminal::Typed;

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

#[derive(Clone, Debug, Default)]
pub(in crate::tui) struct Menu {
    pub(in crate::tui) title: String,
    pub(in crate::tui) choices: Vec<Choice>,
    pub(in crate::tui) filter: TextLine,
    pub(in crate::tui) is_of_materials: bool,
    /// Whether it asks for a value of a new profile, which Enter skips until the menu is touched.
    pub(in crate::tui) is_question: bool,
    pub(in crate::tui) is_touched: bool,
    /// The choices that pass the filter.
    pub(in crate::tui) passing: Vec<Found>,
    /// A place in `passing`.
    pub(in crate::tui) selected: usize,
}

impl Menu {
    pub(in crate::tui) fn new(title: &str, choices: Vec<Choice>, selected: usize) -> Self {
        let passing = passing("", &choices);
        Self { title: title.to_owned(), choices, passing, selected, ..Self::default() }
    }

    pub(super) fn chosen(&self) -> Option<usize> {
        self.passing.get(self.selected).map(|found| found.position)
    }

    /// A choice's name. That of a timber keeps the condition that was typed before it.
    pub(in crate::tui) fn text_of(&self, place: usize) -> String {
        let name = &self.choices[place].name;
        self.condition().map_or_else(|| name.clone(), |(condition, _)| format!("{} {name}", condition.name()))
    }

    /// The condition that leads what was typed, and the rest, unless the whole finds a material: green ash does.
    fn condition(&self) -> Option<(Condition, &str)> {
        let names = self.choices.iter().map(|choice| choice.name.as_str());
        Condition::leading(self.filter.text())
            .filter(|_| self.is_of_materials && names::search(self.filter.text(), names).is_empty())
    }

    pub(super) fn shift(&mut self, reach: Reach, way: Way) {
        self.is_touched = true;
        self.selected = reach.moved(way, self.selected, self.passing.len());
    }

    pub(super) fn take(&mut self, typed: &Typed) {
        let before = self.filter.text().to_owned();
        self.filter.take(typed);
        if self.filter.text() != before {
            let sought = self.condition().map_or(self.filter.text(), |(_, timber)| timber);
            (self.passing, self.selected, self.is_touched) = (passing(sought, &self.choices), 0, true);
        }
    }
}

fn passing(filter: &str, choices: &[Choice]) -> Vec<Found> {
    search(filter, &Vec::from_iter(choices.iter().map(|choice| (choice.name.as_str(), choice.detail.clone()))))
}
