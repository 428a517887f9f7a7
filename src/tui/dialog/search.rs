//! Narrowing a list or a menu as a name is typed.

use crate::machine::names::{self, Found};
use crate::units::text::fold;

/// The rows that `typed` finds, the best first. A row is a name and whatever else it shows.
///
/// Names go first, with a material's usual names, Latin name and grades. The middle of a word counts only where nothing
/// else is found, so that `ash` offers no sash gang.
pub(in crate::tui) fn search(typed: &str, rows: &[(&str, String)]) -> Vec<Found> {
    let typed = fold(typed);
    let shown: Vec<String> = rows.iter().map(|(name, rest)| fold(&format!("{name} {rest}"))).collect();
    let holding = |holds: fn(&str, &str) -> bool| {
        let places = (0..rows.len()).filter(|&place| typed.split_whitespace().all(|word| holds(&shown[place], word)));
        places.map(|position| Found { position, by: None }).collect::<Vec<_>>()
    };
    if typed.trim().is_empty() {
        return holding(|_, _| true);
    }
    let mut found = names::search(&typed, rows.iter().map(|row| row.0));
    let mut by_the_rest = holding(starts_a_word);
    by_the_rest.retain(|other| found.iter().all(|found| found.position != other.position));
    found.extend(by_the_rest);
    if found.is_empty() { holding(|text, word| text.contains(word)) } else { found }
}

fn starts_a_word(text: &str, start: &str) -> bool {
    text.match_indices(start).any(|(at, _)| !text[..at].ends_with(char::is_alphanumeric))
}

/// A row's last column, after the other name that it was found by.
pub(in crate::tui) fn with_other_name(found: Found, detail: &str) -> String {
    found.by.map_or_else(|| detail.to_owned(), |other| format!("\"{other}\"; {detail}"))
}

/// What to say where nothing is found. Among materials, that is the nearest names and the way by density.
pub(in crate::tui) fn nothing_found<'a>(typed: &str, materials: Option<impl Iterator<Item = &'a str>>) -> String {
    let Some(materials) = materials else { return "Nothing matches what you typed.".to_owned() };
    if names::may_be_metal(typed) {
        return "That grade is not listed. Choose the kind of metal that it is.".to_owned();
    }
    let advice = names::advice(typed, materials);
    let nearest = advice.split_inclusive('?').next().filter(|first| first.ends_with('?')).unwrap_or(".");
    format!("No material is called so{nearest} For any other wood, choose timber and set its density.")
}
