//! One table of keys, behind dispatch, the key bar, the help and the manual.

mod action;
mod table;
#[cfg(test)]
mod tests;

pub(super) use action::*;

use super::terminal::Press;

/// The room that the help gives to the names of a binding's keys.
pub(super) const KEYS_WIDTH: usize = 18;

/// Where a set of keys works.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr)]
pub(super) enum Scope {
    Profiles,
    Materials,
    #[strum(serialize = "Lists of profiles and materials")]
    Library,
    Power,
    Stability,
    #[strum(serialize = "Stability, with the form closed")]
    StabilityChart,
    Check,
    #[strum(serialize = "Forms")]
    Form,
    #[strum(serialize = "What is open")]
    Saw,
    #[strum(serialize = "Every pane")]
    Shell,
    #[strum(serialize = "While typing")]
    Typing,
    #[strum(serialize = "Menus")]
    Choosing,
    #[strum(serialize = "Pages of text")]
    Reading,
    #[strum(serialize = "Questions")]
    Asking,
    #[strum(serialize = "At any time")]
    Terminal,
}

impl Scope {
    pub(super) fn title(self) -> &'static str {
        self.into()
    }
}

/// A key, or a pair of keys that go opposite ways.
#[derive(Debug)]
pub(super) struct Binding {
    /// The first of each list is the one that the key bar names.
    forward: &'static [Press],
    back: &'static [Press],
    pub(super) action: Action,
    name: &'static str,
    pub(super) is_in_bar: bool,
    pub(super) help: &'static str,
}

impl Binding {
    /// The name and the key of each way that is worth finding by name.
    pub(super) fn named_ways(&self) -> impl Iterator<Item = (&'static str, Press, Way)> {
        let ways = [(self.forward.first(), Way::Forward), (self.back.first(), Way::Back)];
        let names = self.name.split('/').filter(|name| !name.is_empty() && !self.action.only_moves());
        names.zip(ways).filter_map(|(name, (press, way))| Some((name, *press?, way)))
    }

    /// Its word in the key bar, unless a dialog has to give it one.
    pub(super) fn label(&self) -> Option<&'static str> {
        self.name.split('/').next().filter(|word| !word.is_empty())
    }

    fn way_of(&self, press: Press) -> Option<Way> {
        let ways = [(self.forward, Way::Forward), (self.back, Way::Back)];
        ways.into_iter().find(|(keys, _)| keys.contains(&press)).map(|(_, way)| way)
    }

    /// `Left/Right`, `+/-` or `q`.
    pub(super) fn main_keys(&self) -> String {
        self.spelling(0)
    }

    /// `Left/Right` and `h/l`.
    pub(super) fn all_keys(&self) -> Vec<String> {
        (0..self.forward.len()).map(|place| self.spelling(place)).collect()
    }

    fn spelling(&self, place: usize) -> String {
        match (self.forward[place], self.back.get(place)) {
            (forward, None) => forward.to_string(),
            (forward @ Press::Char('l' | 'j' | '>'), Some(back)) => format!("{back}/{forward}"),
            (forward @ (Press::Char(_) | Press::Tab), Some(back)) => format!("{forward}/{back}"),
            (forward, Some(back)) => format!("{back}/{forward}"),
        }
    }
}

/// The bindings of one scope, in the order of the key bar.
pub(super) fn of(scope: Scope) -> impl Iterator<Item = &'static Binding> {
    table::TABLE.iter().filter(move |(own, _)| *own == scope).flat_map(|(_, bindings)| *bindings)
}

/// The keys that work at one moment.
pub(super) struct Keymap(Vec<&'static Binding>);

impl Keymap {
    /// The bindings of these scopes whose actions are on offer.
    pub(super) fn new(scopes: &[Scope], offered: impl Fn(Action) -> bool) -> Self {
        let bindings = scopes.iter().flat_map(|&scope| of(scope));
        Self(bindings.filter(|binding| offered(binding.action)).collect())
    }

    pub(super) fn action(&self, press: Press) -> Option<(Action, Way)> {
        self.0.iter().find_map(|binding| Some((binding.action, binding.way_of(press)?)))
    }

    pub(super) fn bindings(&self) -> impl Iterator<Item = &'static Binding> {
        self.0.iter().copied()
    }
}
