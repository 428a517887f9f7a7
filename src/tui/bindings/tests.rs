use std::fmt::Write;
use std::{env, fs};

use super::*;

const MANUAL: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/workbench.md");
const MARKER: &str = "<!-- Generated from src/tui/bindings/table.rs: UPDATE_DOCS=1 cargo test key_reference -->\n";

fn reference() -> String {
    let mut text = String::new();
    for (scope, bindings) in table::TABLE {
        write!(text, "\n### {}\n\n| Key | Does |\n|---|---|\n", scope.title()).unwrap();
        for binding in *bindings {
            writeln!(text, "| `{}` | {} |", binding.all_keys().join("`, `"), binding.help).unwrap();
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
