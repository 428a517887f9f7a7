//! A line being typed, scrolled so that its caret shows.

use ratatui::layout::{Position, Rect};

use crate::chart::Role;
use crate::report::theme::Ink;
use crate::tui::canvas::Canvas;
use crate::tui::dialog::TextLine;

pub(in crate::tui) fn draw(canvas: &mut Canvas, row: Rect, line: &TextLine) {
    let before = line.before_caret();
    let starts = before.char_indices().map(|(start, _)| start).rev().take(row.width.into());
    let fitting = starts.take_while(|&start| canvas.width(&before[start..]) < row.width).last();
    let visible = &before[fitting.unwrap_or(before.len())..];
    let ink = if line.is_suggestion { Ink::Selected } else { Role::Cursor.into() };
    canvas.fill(Rect { height: 1, ..row }, Role::Plain);
    let rest = canvas.text(row, visible, ink);
    canvas.text(rest, &line.text()[before.len()..], ink);
    canvas.place_caret(Position::new(rest.x, row.y));
}
