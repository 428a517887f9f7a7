//! The help page: the keys of the pane that is up.

use super::App;
use crate::report::{Block, Row, Rows};
use crate::tui::bindings::{self, KEYS_WIDTH, Pane, Scope};

const MARKS: &str = "In a form, * marks a what-if: a change that is not saved. ~ marks a value that is a guess, \
                     and ! one that conflicts with another. In a list, = marks what is in use. While typing, a bare number takes the unit shown, \
                     and an empty field takes its default.";

impl App {
    pub(super) fn open_help(&mut self) {
        let mut scopes = self.pane_scopes().to_vec();
        if self.pane == Pane::Stability && !scopes.contains(&Scope::Form) {
            scopes.splice(..2, [Scope::Stability, Scope::StabilityChart, Scope::Form]);
        }
        let mut blocks = Vec::new();
        for scope in scopes {
            let row = |binding: &bindings::Binding| {
                Row::new(format!("{:<KEYS_WIDTH$}", binding.all_keys().join(" ")), binding.help)
            };
            blocks.extend([
                Block::Heading(scope.title().to_owned()),
                bindings::of(scope).map(row).collect::<Rows>().into(),
            ]);
        }
        blocks.extend([Block::Heading("Marks".to_owned()), Block::Text(MARKS.to_owned())]);
        self.read("Keys", blocks);
    }
}
