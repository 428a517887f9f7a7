//! The screen that widgets draw on. All text passes through here, so none can steer the terminal.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect, Size};
use unicode_width::UnicodeWidthStr;

use super::terminal::Frame;
use crate::chart::{Charset, Line, Plot, Role};
use crate::report::theme::{Ink, Theme};
use crate::report::{self, Block};

pub(super) struct Canvas<'a> {
    frame: Frame,
    theme: &'a Theme,
    pub(super) charset: Charset,
}

impl<'a> Canvas<'a> {
    pub(super) fn new(size: Size, theme: &'a Theme, charset: Charset) -> Self {
        let cells = Buffer::empty(Rect::from((Position::ORIGIN, size)));
        let mut canvas = Self { frame: Frame { cells, caret: None }, theme, charset };
        canvas.fill(canvas.area(), Role::Plain);
        canvas
    }

    pub(super) fn finish(self) -> Frame {
        self.frame
    }

    pub(super) fn area(&self) -> Rect {
        self.frame.cells.area
    }

    /// Text as this terminal will show it.
    pub(super) fn shown(&self, raw: &str) -> String {
        self.charset.clean(raw)
    }

    pub(super) fn width(&self, raw: &str) -> u16 {
        cells(self.shown(raw).width())
    }

    pub(super) fn wrap(&self, raw: &str, width: u16) -> Vec<String> {
        let lines = lay_out(&[Block::Text(raw.to_owned())], Size::new(width, 0), self.charset);
        lines.iter().map(Line::text).collect()
    }

    pub(super) fn fill(&mut self, area: Rect, ink: impl Into<Ink>) {
        let style = self.theme.style(ink.into());
        for place in area.intersection(self.area()).positions() {
            self.frame.cells[place].reset();
            self.frame.cells[place].set_style(style);
        }
    }

    /// Writes on the first row of `area`, and returns what is left of that row. Text that does not
    /// fit ends in `..`, so that a cut number is never taken for a whole one.
    pub(super) fn text(&mut self, area: Rect, raw: &str, ink: impl Into<Ink>) -> Rect {
        let row = Rect { height: area.height.min(1), ..area }.intersection(self.area());
        if row.is_empty() {
            return Rect { width: 0, ..row };
        }
        let (shown, style) = (self.shown(raw), self.theme.style(ink.into()));
        let room = usize::from(row.width);
        let is_cut = shown.width() > room;
        let room_for_text = if is_cut { room.saturating_sub(2) } else { room };
        let (mut end, _) = self.frame.cells.set_stringn(row.x, row.y, shown, room_for_text, style);
        if is_cut {
            (end, _) = self.frame.cells.set_stringn(end, row.y, "..", room - room_for_text, style);
        }
        Rect { x: end, width: row.right() - end, ..row }
    }

    /// Writes at the right end of the first row, and returns what is left before it.
    pub(super) fn text_right(&mut self, area: Rect, raw: &str, ink: impl Into<Ink>) -> Rect {
        let width = self.width(raw).min(area.width);
        self.text(Rect { x: area.right() - width, width, ..area }, raw, ink);
        Rect { width: area.width - width, ..area }
    }

    /// Wraps text into `area`, and returns the rows left under it.
    pub(super) fn paragraph(&mut self, area: Rect, raw: &str, ink: impl Into<Ink> + Copy) -> Rect {
        let mut lines = self.wrap(raw, area.width);
        if lines.len() > usize::from(area.height) {
            let overflow = lines.split_off(usize::from(area.height).saturating_sub(1));
            lines.push(overflow.join(" "));
        }
        for (row, line) in area.rows().zip(&lines) {
            self.text(row, line, ink);
        }
        split_top(area, cells(lines.len())).1
    }

    pub(super) fn lines(&mut self, area: Rect, lines: &[Line]) {
        for (row, line) in area.rows().zip(lines) {
            line.spans.iter().fold(row, |rest, span| self.text(rest, &span.text, span.role));
        }
    }

    pub(super) fn plot(&mut self, area: Rect, plot: &Plot) {
        self.lines(area, &plot.draw(area.width.into(), area.height.into(), self.charset));
    }

    /// A line across the first row, with a title if there is one. Returns the row after the title.
    pub(super) fn rule(&mut self, area: Rect, title: &str) -> Rect {
        let dash = if self.charset == Charset::UnicodeCharts { "\u{2500}" } else { "-" };
        self.text(area, &dash.repeat(area.width.into()), Role::Dim);
        let after_corner = split_left(area, 1).1;
        if title.is_empty() { after_corner } else { self.text(after_corner, &format!(" {title} "), Role::Heading) }
    }

    /// A line down the first column, hanging from a rule.
    pub(super) fn divider(&mut self, area: Rect) {
        let (top, bar) = if self.charset == Charset::UnicodeCharts { ("\u{252c}", "\u{2502}") } else { ("+", "|") };
        for row in area.rows() {
            self.text(row, if row.y == area.y { top } else { bar }, Role::Dim);
        }
    }

    pub(super) fn place_caret(&mut self, at: Position) {
        self.frame.caret = self.area().contains(at).then_some(at);
    }
}

/// Blocks as lines for a window of this size, which no chart outgrows.
pub(super) fn lay_out(blocks: &[Block], size: Size, charset: Charset) -> Vec<Line> {
    let plot_height = usize::from(size.height.saturating_sub(2).min(24));
    report::lines(blocks, report::Page { width: size.width.into(), plot_height, charset })
}

/// A count of rows or columns as the screen's own type.
pub(super) fn cells(count: usize) -> u16 {
    u16::try_from(count).unwrap_or(u16::MAX)
}

/// The first rows of an area, and the rest.
pub(super) fn split_top(area: Rect, rows: u16) -> (Rect, Rect) {
    let height = rows.min(area.height);
    (Rect { height, ..area }, Rect { y: area.y + height, height: area.height - height, ..area })
}

/// All but the last rows of an area, and those.
pub(super) fn split_bottom(area: Rect, rows: u16) -> (Rect, Rect) {
    split_top(area, area.height.saturating_sub(rows))
}

/// The first columns of an area, and the rest.
pub(super) fn split_left(area: Rect, columns: u16) -> (Rect, Rect) {
    let width = columns.min(area.width);
    (Rect { width, ..area }, Rect { x: area.x + width, width: area.width - width, ..area })
}

/// An area without its first and last column.
pub(super) fn inset(area: Rect) -> Rect {
    let rest = split_left(area, 1).1;
    Rect { width: rest.width.saturating_sub(1), ..rest }
}
