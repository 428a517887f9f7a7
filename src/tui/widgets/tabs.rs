//! A row of names, of which the one in use has brackets.

use ratatui::layout::Rect;

use crate::chart::Role;
use crate::report::theme::Ink;
use crate::tui::canvas::Canvas;

/// Returns what is left of the row.
pub(in crate::tui) fn draw(canvas: &mut Canvas, row: Rect, tabs: impl IntoIterator<Item = (String, bool)>) -> Rect {
    tabs.into_iter().fold(row, |rest, (name, is_current)| {
        if is_current {
            canvas.text(rest, &format!("[{name}]"), Ink::Selected)
        } else {
            canvas.text(rest, &format!(" {name} "), Role::Plain)
        }
    })
}
