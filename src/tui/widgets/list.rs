//! Rows in columns, scrolled to keep the selected one in the middle.

use std::ops::Range;

use ratatui::layout::Rect;

use crate::chart::Role;
use crate::report::theme::Ink;
use crate::tui::canvas::{Canvas, split_left};

/// Which of `count` rows show in `height`.
pub(in crate::tui) fn window(selected: usize, count: usize, height: u16) -> Range<usize> {
    let height = usize::from(height);
    let first = selected.saturating_sub(height / 2).min(count.saturating_sub(height));
    first..count.min(first + height)
}

/// Starts a row with the mark of selection. Returns the rest of it, and the ink for its text.
pub(in crate::tui) fn start_row(canvas: &mut Canvas, row: Rect, is_selected: bool, role: Role) -> (Rect, Ink) {
    if is_selected {
        canvas.fill(row, Ink::Selected);
        canvas.text(row, ">", Ink::Selected);
    }
    (split_left(row, 2).1, if is_selected { Ink::Selected } else { role.into() })
}

/// One row of cells. Each width is that of a column; the last cell takes what remains.
pub(in crate::tui) fn cells(canvas: &mut Canvas, row: Rect, widths: &[u16], cells: &[&str], ink: Ink) {
    let mut rest = row;
    for (place, cell) in cells.iter().enumerate() {
        let (column, after) = split_left(rest, widths.get(place).copied().unwrap_or(u16::MAX));
        canvas.text(column, cell, ink);
        rest = split_left(after, 2).1;
    }
}

/// "3 of 40" at the right end of a rule.
pub(in crate::tui) fn position(canvas: &mut Canvas, rule: Rect, selected: usize, count: usize) -> Rect {
    note(canvas, rule, &format!("{} of {count}", count.min(selected + 1)), Role::Dim)
}

/// A few words at the right end of a rule. Returns the rule before them.
pub(in crate::tui) fn note(canvas: &mut Canvas, rule: Rect, words: &str, role: Role) -> Rect {
    canvas.text_right(Rect { width: rule.width.saturating_sub(1), ..rule }, &format!(" {words} "), role)
}
