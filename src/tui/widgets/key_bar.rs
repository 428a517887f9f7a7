//! The keys that work now, at the foot of the screen.

use ratatui::layout::Rect;

use crate::chart::Role;
use crate::report::theme::Ink;
use crate::tui::canvas::{Canvas, cells, split_left};

const GAP: u16 = 2;

/// A key and what it will do.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::tui) struct Hint {
    pub(in crate::tui) keys: String,
    pub(in crate::tui) label: &'static str,
    /// It keeps its place at the end of the bar however many others are left out.
    pub(in crate::tui) is_pinned: bool,
}

impl Hint {
    fn width(&self) -> u16 {
        cells(self.keys.len() + 1 + self.label.len())
    }
}

/// Fills the rows with hints in order. Those left over are found by name.
pub(in crate::tui) fn draw(canvas: &mut Canvas, area: Rect, hints: &[Hint]) {
    let (pinned, flowing): (Vec<_>, Vec<_>) = hints.iter().partition(|hint| hint.is_pinned);
    let pinned_width: u16 = pinned.iter().map(|hint| hint.width() + GAP).sum();
    let mut rows: Vec<Rect> = area.rows().collect();
    let Some(last) = rows.last_mut() else { return };
    let corner;
    (*last, corner) = split_left(*last, last.width.saturating_sub(pinned_width));
    pinned.into_iter().fold(split_left(corner, GAP).1, |rest, hint| put(canvas, rest, hint));
    for hint in flowing {
        if let Some(row) = rows.iter_mut().find(|row| row.width >= hint.width()) {
            *row = put(canvas, *row, hint);
        }
    }
}

fn put(canvas: &mut Canvas, row: Rect, hint: &Hint) -> Rect {
    let rest = canvas.text(row, &hint.keys, Ink::Key);
    let rest = canvas.text(split_left(rest, 1).1, hint.label, Role::Plain);
    split_left(rest, GAP).1
}
