//! A grid of character cells that remembers what each cell belongs to.

use super::trace::Place;
use super::{Line, Role};

/// What a cell holds, so that labels can keep off curves and off each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ink {
    Blank,
    Axis,
    Rule,
    /// Part of the series with this index.
    Curve(usize),
    Label,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Cell {
    pub(super) glyph: char,
    pub(super) role: Role,
    pub(super) ink: Ink,
}

/// Row 0 is at the bottom. Writing outside the grid does nothing.
pub(super) struct Canvas {
    pub(super) columns: usize,
    pub(super) rows: usize,
    cells: Vec<Cell>,
}

impl Canvas {
    pub(super) fn new(columns: usize, rows: usize) -> Self {
        let blank = Cell { glyph: ' ', role: Role::Plain, ink: Ink::Blank };
        Self { columns, rows, cells: vec![blank; columns * rows] }
    }

    /// A place in cells, whose centres lie on whole numbers.
    pub(super) fn exact(&self, place: Place) -> (f64, f64) {
        let gaps = |cells: usize| cells.saturating_sub(1) as f64;
        (place.0 * gaps(self.columns), place.1 * gaps(self.rows))
    }

    /// The column and row of a place.
    pub(super) fn nearest(&self, place: Place) -> (usize, usize) {
        let (x, y) = self.exact(place);
        (x.round() as usize, y.round() as usize)
    }

    pub(super) fn get(&self, column: usize, row: usize) -> Option<Cell> {
        (column < self.columns && row < self.rows).then(|| self.cells[row * self.columns + column])
    }

    pub(super) fn ink(&self, column: usize, row: usize) -> Option<Ink> {
        self.get(column, row).map(|cell| cell.ink)
    }

    pub(super) fn put(&mut self, column: usize, row: usize, glyph: char, role: Role, ink: Ink) {
        if column < self.columns && row < self.rows {
            self.cells[row * self.columns + column] = Cell { glyph, role, ink };
        }
    }

    /// Writes ASCII text from a column on, if every cell it needs holds ink that `may_cover` allows.
    pub(super) fn label(
        &mut self,
        (column, row): (usize, usize),
        text: &str,
        role: Role,
        may_cover: impl Fn(Ink) -> bool,
    ) -> bool {
        let free = (column..column + text.len()).all(|at| self.ink(at, row).is_some_and(&may_cover));
        if free {
            for (offset, glyph) in text.chars().enumerate() {
                self.put(column + offset, row, glyph, role, Ink::Label);
            }
        }
        free
    }

    pub(super) fn append_row(&self, row: usize, line: &mut Line) {
        for cell in (0..self.columns).filter_map(|column| self.get(column, row)) {
            line.push(cell.glyph.encode_utf8(&mut [0; 4]), cell.role);
        }
    }
}
