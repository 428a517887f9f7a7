//! The layout of a CSV file: its separator, its row of headings, and the rows under it.

use csv::{ReaderBuilder, StringRecord, Trim};

use super::MOST_READINGS;
use super::error::Fault;
use super::heading::Header;
use crate::units::text;

const SEPARATORS: [u8; 4] = [b',', b';', b'\t', b'|'];
const SUMMARIES: [&str; 7] = ["total", "totals", "grand total", "subtotal", "sum", "mean", "average"];
/// The headings are looked for in this many bytes at the top of the file.
const PREAMBLE: usize = 64 * 1024;

/// Text with `\n` for its line ends, whose headings have been found.
pub(super) struct Sheet<'a> {
    text: &'a str,
    pub(super) separator: u8,
    pub(super) header: Header,
}

#[derive(Default)]
pub(super) struct Row {
    /// As a spreadsheet numbers it: from 1, with empty rows counted.
    pub(super) number: usize,
    cells: StringRecord,
}

impl Row {
    /// The text of a cell, counted from 0. A row that ends early has empty cells.
    pub(super) fn cell(&self, index: usize) -> &str {
        self.cells.get(index).map_or("", str::trim)
    }
}

impl<'a> Sheet<'a> {
    /// Finds the first row that, split by some separator, holds the headings of a test.
    pub(super) fn open(text: &'a str) -> Result<Self, Fault> {
        if text.trim().is_empty() {
            return Err(Fault::Empty);
        }
        let top = &text[..text.floor_char_boundary(PREAMBLE)];
        let mut nearest_miss = Fault::NoHeader;
        for separator in SEPARATORS {
            let mut rows = Rows::new(top, separator, Trim::All);
            while let Some(row) = rows.next()? {
                match (Header::read(row.number, &row.cells), &nearest_miss) {
                    (Ok(header), _) => {
                        return Ok(Self { text, separator, header });
                    }
                    (Err(fault), Fault::NoHeader)
                    | (Err(fault @ Fault::Heading { .. }), Fault::MissingColumn { .. }) => {
                        nearest_miss = fault;
                    }
                    _ => {}
                }
            }
        }
        Err(nearest_miss)
    }

    /// Visits the rows of readings: all under the headings that have anything in a column in use.
    pub(super) fn each_row(&self, mut visit: impl FnMut(&Row) -> Result<(), Fault>) -> Result<(), Fault> {
        let header = &self.header;
        let mut rows = Rows::new(self.text, self.separator, Trim::None);
        let mut count = 0;
        while let Some(row) = rows.next()? {
            if row.number <= header.row {
                continue;
            }
            self.check_quotes(row)?;
            let mut in_use = header.columns.iter().map(|column| column.index);
            // Files that were joined end to end repeat their headings.
            if in_use.clone().all(|index| row.cell(index).is_empty())
                || in_use.all(|index| row.cell(index) == &header.cells[index])
            {
                continue;
            }
            self.check_width(row)?;
            check_summary(row)?;
            count += 1;
            if count > MOST_READINGS {
                return Err(Fault::TooMany);
            }
            visit(row)?;
        }
        Ok(())
    }

    /// A ditto mark in a column of notes opens a quotation, which would swallow readings in silence.
    fn check_quotes(&self, row: &Row) -> Result<(), Fault> {
        let is_reading = |line: &str| {
            let cells = || line.split(char::from(self.separator)).map(str::trim);
            let starts_with_digit = |cell: &str| cell.starts_with(|c: char| c.is_ascii_digit());
            let mut columns = self.header.columns.iter();
            columns.all(|column| cells().nth(column.index).is_some_and(starts_with_digit))
        };
        match row.cells.iter().position(|cell| cell.lines().skip(1).any(is_reading)) {
            Some(index) => Err(Fault::OpenQuote { row: row.number, column: index + 1 }),
            None => Ok(()),
        }
    }

    /// A number past the last heading means that the cells have slipped, most often at a decimal comma.
    fn check_width(&self, row: &Row) -> Result<(), Fault> {
        let is_number = |&index: &usize| row.cell(index).parse::<f64>().is_ok();
        match (self.header.cells.len()..row.cells.len()).find(is_number) {
            Some(index) => Err(Fault::StrayCell {
                row: row.number,
                column: index + 1,
                cell: text::excerpt(row.cell(index)),
                commas: self.separator == b',',
            }),
            None => Ok(()),
        }
    }
}

/// A row of totals whose label stands in a column that is not used would pass for a reading.
fn check_summary(row: &Row) -> Result<(), Fault> {
    let is_label = |cell: &str| SUMMARIES.iter().any(|label| cell.trim_end_matches(':').eq_ignore_ascii_case(label));
    match (0..row.cells.len()).find(|&index| is_label(row.cell(index))) {
        Some(index) => Err(Fault::Summary { row: row.number, column: index + 1, label: row.cell(index).to_owned() }),
        None => Ok(()),
    }
}

/// A CSV reader that counts the empty rows which it skips.
struct Rows<'a> {
    text: &'a [u8],
    reader: csv::Reader<&'a [u8]>,
    row: Row,
}

impl<'a> Rows<'a> {
    fn new(text: &'a str, separator: u8, trim: Trim) -> Self {
        let text = text.as_bytes();
        let reader =
            ReaderBuilder::new().has_headers(false).flexible(true).delimiter(separator).trim(trim).from_reader(text);
        Self { text, reader, row: Row::default() }
    }

    fn next(&mut self) -> Result<Option<&Row>, Fault> {
        let ahead = self.text.iter().skip(self.reader.position().byte() as usize);
        self.row.number += 1 + ahead.take_while(|&&byte| byte == b'\n').count();
        Ok(self.reader.read_record(&mut self.row.cells)?.then_some(&self.row))
    }
}
