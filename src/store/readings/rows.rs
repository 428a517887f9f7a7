//! Text split into rows and cells.

use csv::{ReaderBuilder, StringRecord};

/// What stands between the cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Separator {
    Mark(u8),
    /// Gaps of two spaces or more; in a row where those give fewer cells than this, single spaces too.
    Spaces(usize),
}

#[derive(Clone, Default)]
pub(super) struct Row {
    /// As a spreadsheet numbers it: from 1, with empty rows counted.
    pub(super) number: usize,
    cells: StringRecord,
}

impl Row {
    /// The text of a cell, counted from 0. A row that ends early has empty cells.
    pub(super) fn cell(&self, index: usize) -> &str {
        self.cells.get(index).map_or("", |cell| cell.trim_matches(|c: char| c.is_whitespace() || c == '\0'))
    }

    pub(super) fn width(&self) -> usize {
        self.cells.len()
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = &str> {
        (0..self.width()).map(|index| self.cell(index))
    }

    /// With the spaces and line breaks round them.
    pub(super) fn raw_cells(&self) -> impl Iterator<Item = &str> {
        self.cells.iter()
    }

    /// How many cells start with a number.
    pub(super) fn numbers(&self) -> usize {
        self.cells().filter(|cell| !split_number(cell.trim_start_matches(['\'', '=', '"'])).0.is_empty()).count()
    }

    /// Whether it is empty, or a line ruled across the table.
    pub(super) fn is_blank(&self) -> bool {
        self.cells().all(|cell| cell.chars().all(|c| matches!(c, '-' | '=' | '_' | '+' | ':' | '|' | '`' | ',' | ';')))
    }
}

/// The plain number that a cell starts with, or nothing, and the rest.
pub(super) fn split_number(cell: &str) -> (&str, &str) {
    let end = cell.find(|c: char| !matches!(c, '0'..='9' | '.' | ',' | '+' | '-')).unwrap_or(cell.len());
    let (digits, rest) = cell.split_at(end);
    if digits.contains(|c: char| c.is_ascii_digit()) { (digits, rest.trim_start()) } else { ("", cell) }
}

/// Visits every row of a text whose lines end in `\n`.
pub(super) fn each<E: From<csv::Error>>(
    text: &str,
    separator: Separator,
    mut visit: impl FnMut(&Row) -> Result<(), E>,
) -> Result<(), E> {
    let mut row = Row::default();
    match separator {
        Separator::Mark(mark) => {
            let text = text.as_bytes();
            let mut reader = ReaderBuilder::new().has_headers(false).flexible(true).delimiter(mark).from_reader(text);
            loop {
                // The reader skips empty lines, which a spreadsheet counts.
                let ahead = text.iter().skip(reader.position().byte() as usize);
                row.number += 1 + ahead.take_while(|&&byte| byte == b'\n').count();
                if !reader.read_record(&mut row.cells)? {
                    return Ok(());
                }
                visit(&row)?;
            }
        }
        Separator::Spaces(fewest) => text.lines().try_for_each(|line| {
            row.number += 1;
            split_at_gaps(line.trim(), 2, &mut row.cells);
            if row.width() < fewest {
                split_at_gaps(line.trim(), 1, &mut row.cells);
            }
            visit(&row)
        }),
    }
}

/// A unit in brackets belongs to the name before it, and ends its heading.
fn split_at_gaps(line: &str, narrowest: usize, cells: &mut StringRecord) {
    cells.clear();
    let (mut start, mut gap, mut is_closed) = (0, 0, false);
    for (at, c) in line.char_indices() {
        if c.is_whitespace() {
            gap += if c == '\t' { 2 } else { 1 };
            continue;
        }
        if gap > 1 || gap == 1 && (is_closed || narrowest == 1 && !matches!(c, '(' | '[')) {
            cells.push_field(&line[start..at]);
            start = at;
        }
        (gap, is_closed) = (0, matches!(c, ')' | ']'));
    }
    cells.push_field(&line[start..]);
}
