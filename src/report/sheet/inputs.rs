//! The inputs as a sheet lists them: all that is in use, with guesses and what-ifs marked.

use super::Subject;
use crate::machine::{Field, Key, Provenance};
use crate::report::{Row, Rows};
use crate::units::UnitSystem;

/// Prose stands elsewhere on the sheet, and the electrical values serve only to read current as power.
const LEFT_OUT: [Key; 6] = [Key::Notes, Key::Trials, Key::Guides, Key::Voltage, Key::PowerFactor, Key::Phases];

pub(super) fn rows(subject: Subject, units: UnitSystem) -> Rows {
    let what_ifs = subject.saved.map(|saved| subject.profile.differences(saved)).unwrap_or_default();
    let row = |field: &Field| {
        let remark = match field.origin {
            Provenance::Derived => " (derived)",
            _ if what_ifs.contains(&field.key) => " (what-if)",
            Provenance::Assumed => " (assumed)",
            _ => "",
        };
        Row::new(&field.label, format!("{}{remark}", field.text))
    };
    let fields = subject.profile.fields(units, subject.materials);
    fields
        .iter()
        .filter(|field| field.in_use && !field.text.is_empty() && !LEFT_OUT.contains(&field.key))
        .map(row)
        .collect()
}
