//! Where the parts of the screen go.

use ratatui::layout::{Position, Rect, Size};

use super::canvas::{inset, split_bottom, split_left, split_top};

pub(super) const SMALLEST: Size = Size::new(60, 16);
/// From this width on, one row holds the key bar.
const ONE_ROW_OF_KEYS: u16 = 200;

pub(super) struct Areas {
    pub(super) title: Rect,
    pub(super) warnings: Rect,
    pub(super) body: Rect,
    /// One row, for help or a notice. A long notice grows upwards.
    pub(super) status: Rect,
    pub(super) keys: Rect,
}

impl Areas {
    pub(super) fn of(size: Size, warning_rows: u16) -> Self {
        let (title, rest) = split_top(Rect::from((Position::ORIGIN, size)), 1);
        let (warnings, rest) = split_top(rest, warning_rows.min(size.height / 6));
        let (rest, keys) = split_bottom(rest, if size.width < ONE_ROW_OF_KEYS { 2 } else { 1 });
        let (body, status) = split_bottom(rest, 1);
        Self {
            title: split_left(title, 1).1,
            warnings: inset(warnings),
            body,
            status: inset(status),
            keys: inset(keys),
        }
    }
}
