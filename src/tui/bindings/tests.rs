use std::fmt::Write;
use std::{env, fs};

use super::*;

const MANUAL: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/workbench.md");
const MARKER: &str = "<!-- Generated from src/tui/bindings/table.rs: UPDATE_DOCS=1 cargo test key_reference -->\n";

/// Without the dialogs and the paging keys, which are as anywhere else.
fn reference() -> String {
    let mut text = String::new();
    let is_dialog = |scope| matches!(scope, Scope::Typing | Scope::Choosing | Scope::Reading | Scope::Asking);
    for (scope, bindings) in table::TABLE.iter().filter(|(scope, _)| !is_dialog(*scope)) {
        write!(text, "\n### {}\n\n", scope.title()).unwrap();
        for (keys, help) in bindings.iter().map(|binding| (binding.all_keys().join("`, `"), binding.help)) {
            if !["PgUp/PgDn", "Home/End"].contains(&keys.as_str()) {
                writeln!(text, "- `{keys}` {help}").unwrap();
            }
        }
    }
    text
}

#[test]
fn the_key_reference_in_the_manual_is_current() {
    let manual = fs::read_to_string(MANUAL).unwrap();
    let (prose, generated) = manual.split_once(MARKER).unwrap();
    if env::var_os("UPDATE_DOCS").is_some() {
        return fs::write(MANUAL, [prose, MARKER, &reference()].concat()).unwrap();
    }
    assert_eq!(generated, reference(), "{MARKER}");
}

#[test]
fn every_line_of_help_fits_eighty_columns() {
    for binding in table::TABLE.iter().flat_map(|(_, bindings)| *bindings) {
        assert!(binding.all_keys().join(" ").len() <= KEYS_WIDTH && binding.help.len() <= 54, "{binding:?}");
    }
}

impl Keymap {
    /// A key that two of its bindings claim, which would make the key bar lie.
    pub(in crate::tui) fn clash(&self) -> Option<Press> {
        let presses: Vec<Press> = self.presses().collect();
        presses.iter().enumerate().find(|&(place, press)| presses[..place].contains(press)).map(|(_, press)| *press)
    }

    pub(in crate::tui) fn presses(&self) -> impl Iterator<Item = Press> {
        self.bindings().flat_map(|binding| binding.forward.iter().chain(binding.back)).copied()
    }
}
