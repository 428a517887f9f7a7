//! A form: labels, values and the marks of what-ifs, guesses and conflicts.

use ratatui::layout::Rect;

use super::{list, text_line};
use crate::chart::Role;
use crate::machine::Provenance;
use crate::tui::canvas::{Canvas, split_left, split_top};
use crate::tui::dialog::TextLine;
use crate::tui::form::{Entry, Extent, Form};

/// With fewer rows than this, the title names the group and no row is spent on it.
const ROOM_FOR_HEADINGS: u16 = 14;

/// The width of a form that stands beside an answer.
pub(in crate::tui) fn width(screen: u16) -> u16 {
    (screen * 2 / 5).clamp(28, 42)
}

/// Divides an area, and returns the room for a form and the room beside it.
pub(in crate::tui) fn beside(canvas: &mut Canvas, area: Rect, width: u16) -> (Rect, Rect) {
    let (form, rest) = split_left(area, width);
    canvas.divider(rest);
    (form, split_left(rest, 1).1)
}

enum Row<'a> {
    Heading(&'a str),
    Entry(usize),
}

/// `typing` stands in for the selected value while there is any.
pub(in crate::tui) fn draw(canvas: &mut Canvas, area: Rect, title: &str, form: &Form, typing: Option<&TextLine>) {
    let inside = split_top(area, 1).1;
    let is_asking = matches!(form.extent, Extent::Questions(_));
    let (title, standing) = (if is_asking { "Your saw" } else { title }, form.entry().and_then(standing));
    // What is said of the value matters more than the title.
    let has_room = standing.as_ref().is_none_or(|words| canvas.width(words) + canvas.width(title) + 6 <= area.width);
    let rule = canvas.rule(area, if has_room { title } else { "" });
    let has_headings = inside.height >= ROOM_FOR_HEADINGS && !is_asking;
    match standing {
        Some(words) => list::note(canvas, rule, &words, Role::Dim),
        None => list::position(canvas, rule, form.selected, form.entries.len()),
    };

    let mut rows = Vec::new();
    for (place, entry) in form.entries.iter().enumerate() {
        if has_headings && (place == 0 || form.entries[place - 1].field.group != entry.field.group) {
            rows.push(Row::Heading(entry.field.group.title()));
        }
        rows.push(Row::Entry(place));
    }
    let selected_row = rows.iter().position(|row| matches!(row, Row::Entry(place) if *place == form.selected));
    for (line, row) in inside.rows().zip(&rows[list::window(selected_row.unwrap_or(0), rows.len(), inside.height)]) {
        match *row {
            Row::Heading(title) => {
                canvas.text(split_left(line, 1).1, title, Role::Heading);
            }
            Row::Entry(place) => entry(canvas, line, &form.entries[place], place == form.selected, typing),
        }
    }
}

fn entry(canvas: &mut Canvas, row: Rect, entry: &Entry, is_selected: bool, typing: Option<&TextLine>) {
    let field = &entry.field;
    let (mark, role) = match field.origin {
        _ if entry.is_in_conflict => (" !", Role::Bad),
        _ if entry.was.is_some() => (" *", Role::Warning),
        Provenance::Assumed if field.in_use => (" ~", Role::Plain),
        _ if field.follows.is_some() => (" ~", Role::Plain),
        Provenance::Derived | Provenance::Unset => ("  ", Role::Dim),
        _ => ("  ", if field.in_use { Role::Plain } else { Role::Dim }),
    };
    let (row, ink) = list::start_row(canvas, row, is_selected, role);
    let value = if field.text.is_empty() { "-" } else { &field.text };
    if let Some(line) = typing.filter(|_| is_selected) {
        let rest = canvas.text(split_left(row, row.width / 2).0, &field.label, ink);
        let mut room = split_left(row, rest.x - row.x + 1).1;
        // The unit that a bare number takes stays in view for as long as the number is bare.
        if let Some(unit) =
            field.unit.filter(|_| line.text().chars().all(|c| c.is_ascii_digit() || " .,/-".contains(c)))
        {
            let symbol = if unit.symbol == "%" { "ratio" } else { unit.symbol };
            room = canvas.text_right(room, &format!(" {symbol}  "), ink);
        }
        return text_line::draw(canvas, room, line);
    }
    let row = canvas.text_right(row, mark, ink);
    // A number is never cut for the sake of its label.
    let value_width =
        canvas.width(value).min(row.width * 2 / 3).max(row.width.saturating_sub(canvas.width(&field.label) + 1));
    let (label, rest) = split_left(row, row.width.saturating_sub(value_width + 1));
    canvas.text(label, &field.label, ink);
    canvas.text_right(split_left(rest, 1).1, value, ink);
}

/// What the mark or the dimness of a field means.
fn standing(entry: &Entry) -> Option<String> {
    if let Some(leader) = entry.field.follows {
        return Some(format!("~ follows {}", leader.label().to_lowercase()));
    }
    if let Some(equivalent) = &entry.field.equivalent {
        return Some(format!("= {equivalent}"));
    }
    let words = match (&entry.was, entry.field.origin) {
        (Some(was), _) if was.is_empty() => "* was not set",
        (Some(was), _) => return Some(format!("* was {was}")),
        _ if !entry.field.in_use => "another law's",
        (_, Provenance::Given) => return None,
        (_, Provenance::Assumed) => "~ assumed",
        (_, Provenance::Default) => "the default",
        (_, Provenance::Material) => "the material's",
        (_, Provenance::Derived) => "worked out",
        (_, Provenance::Unset) => "not set",
    };
    Some(words.to_owned())
}
