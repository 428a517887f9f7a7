//! The layout of a file: its separator, its row of headings, and the rows of readings under it.

use super::error::{Fault, MOST_READINGS};
use super::field::Field;
use super::header::{Candidate, Header};
use super::question::Choice;
use super::rows::Separator::{Mark, Spaces};
use super::rows::{self, Row, Separator};
use crate::study::fit::Spill;
use crate::units::text;

const SEPARATORS: [Separator; 6] = [Mark(b','), Mark(b';'), Mark(b'\t'), Mark(b'|'), Spaces(0), Spaces(usize::MAX)];
const SUMMARIES: &str = "total,totals,grand total,subtotal,sum,mean,average,summe,gesamt,mittelwert,suma,razem";
/// The headings are looked for in this many bytes at the top of the file.
const PREAMBLE: usize = 64 * 1024;

/// Text with `\n` for its line ends, whose headings have been found.
pub(super) struct Sheet<'a> {
    text: &'a str,
    pub(super) separator: Separator,
    pub(super) header: Header,
}

impl<'a> Sheet<'a> {
    /// Finds the row that, split by some separator, looks most like headings.
    pub(super) fn open(text: &'a str, choices: &[Choice]) -> Result<Self, Fault> {
        if text.trim().is_empty() {
            return Err(Fault::Empty);
        }
        let (mut best, mut best_score) = (None, 1);
        for separator in SEPARATORS {
            let mut top = Vec::new();
            rows::each(&text[..text.floor_char_boundary(PREAMBLE)], separator, |row| {
                top.extend((!row.is_blank()).then(|| row.clone()));
                Ok::<_, Fault>(())
            })?;
            for candidate in (0..top.len()).filter_map(|start| Candidate::of(&top[start..])) {
                let [names, units, readings] = candidate.score();
                // Any sentence splits at its spaces.
                let is_prose = names == 0 && best.is_some() && matches!(separator, Spaces(_));
                if names + units + readings > best_score && !is_prose {
                    (best, best_score) = (Some((separator, candidate)), names + units + readings);
                }
                // Better headings further down would drop the readings above them in silence.
                if names == 2 && units + readings >= 2 {
                    break;
                }
            }
            if best_score == 6 {
                break;
            }
        }
        let (mut separator, candidate) = best.ok_or(Fault::NoHeader)?;
        let header = Header::new(candidate, choices)?;
        // In a single column, a comma can only be a decimal mark.
        if header.headings.len() == 1 {
            separator = Mark(b';');
        }
        if let Spaces(fewest) = &mut separator {
            *fewest =
                header.headings.iter().rposition(|heading| !heading.is_blank_or_note()).map_or(0, |last| last + 1);
        }
        Ok(Self { text, separator, header })
    }

    /// Visits the rows of readings: all under the headings that have anything in a column in use.
    pub(super) fn each_row(&self, mut visit: impl FnMut(&Row) -> Result<(), Fault>) -> Result<(), Fault> {
        let header = &self.header;
        rows::each(self.text, self.separator, |row| {
            if row.number <= header.rows[0].number {
                return Ok(());
            }
            self.check_quotes(row)?;
            let in_use = || header.columns.iter().map(|column| column.index);
            // Files that were joined end to end repeat their headings.
            let repeats = |other: &Row| in_use().all(|index| row.cell(index) == other.cell(index));
            let is_empty = row.is_blank() || in_use().all(|index| row.cell(index).is_empty());
            if is_empty || header.rows.iter().any(repeats) { Ok(()) } else { visit(row) }
        })
    }

    /// Checks that every row's cells stand under their headings. Gives the number of rows, and any doubt that is left.
    pub(super) fn survey(&self) -> Result<(usize, Option<Spill>), Fault> {
        let header = &self.header;
        // A split moves every later cell along, so none has happened before a result that stands under its heading.
        let first_in_use = header.columns.iter().map(|column| column.index).min().unwrap_or(0);
        let in_place = header.column(Field::Result).map_or(first_in_use, |column| column.index);
        let last_needed = header.test.telling().into_iter().filter_map(|field| Some(header.column(field)?.index)).max();
        let spare = header.left_over().filter(|&index| self.separator == Mark(b',') && index > in_place);
        // Each with whether it is meant for words, and the first row in which it may hold another column's decimals.
        let mut spare: Vec<_> = spare.map(|index| (index, header.headings[index].is_blank_or_note(), None)).collect();
        let mut count = 0;
        self.each_row(|row| {
            count += 1;
            if count > MOST_READINGS {
                return Err(Fault::TooMany);
            }
            self.check_width(row)?;
            check_summary(row)?;
            let is_whole =
                |index: usize| !row.cell(index).is_empty() && row.cell(index).bytes().all(|b| b.is_ascii_digit());
            if header.columns.iter().any(|column| row.cell(column.index).contains(['.', ','])) {
                // Beside a decimal mark, a number is the spare column's own.
                spare.retain(|&(index, is_for_words, _)| is_for_words || !is_whole(index));
                return Ok(());
            }
            // Nor in a row that ends with the last cell that it cannot do without.
            if row.cells().skip(last_needed.map_or(0, |last| last + 1)).all(str::is_empty) {
                return Ok(());
            }
            for (index, is_for_words, suspect) in spare.iter_mut().filter(|(index, ..)| is_whole(*index)) {
                let cell = || text::excerpt(row.cell(*index));
                if *is_for_words {
                    return Err(Fault::Spilt { row: row.number, column: *index + 1, cell: cell() });
                }
                // After four figures, decimals that were lost would not matter.
                let before = *index - 1;
                let follows_reading = header.columns.iter().any(|column| column.index == before);
                if suspect.is_none() && follows_reading && is_whole(before) && row.cell(before).len() < 4 {
                    let heading = text::excerpt(&header.headings[*index].text);
                    *suspect =
                        Some(Spill { row: row.number, whole: row.cell(before).to_owned(), rest: cell(), heading });
                }
            }
            Ok(())
        })?;
        Ok((count, spare.into_iter().find_map(|(.., suspect)| suspect)))
    }

    /// A ditto mark in a column of notes opens a quotation, which would swallow readings in silence.
    fn check_quotes(&self, row: &Row) -> Result<(), Fault> {
        let Mark(mark) = self.separator else { return Ok(()) };
        let is_reading = |line: &str| {
            let cells = || line.split(char::from(mark)).map(str::trim);
            let starts_with_digit = |cell: &str| cell.starts_with(|c: char| c.is_ascii_digit());
            let mut columns = self.header.columns.iter();
            columns.all(|column| cells().nth(column.index).is_some_and(starts_with_digit))
        };
        match row.raw_cells().position(|cell| cell.lines().skip(1).any(is_reading)) {
            Some(index) => Err(Fault::OpenQuote { row: row.number, column: index + 1 }),
            None => Ok(()),
        }
    }

    /// A number past the last heading means that the cells have slipped, most often at a decimal comma. Between
    /// spaces, an empty cell makes them slip the other way.
    fn check_width(&self, row: &Row) -> Result<(), Fault> {
        if matches!(self.separator, Spaces(fewest) if row.width() < fewest) {
            return Err(Fault::ShortRow { row: row.number });
        }
        let is_number = |&index: &usize| row.cell(index).replace(',', ".").parse::<f64>().is_ok();
        match (self.header.headings.len()..row.width()).find(is_number) {
            Some(index) => Err(Fault::StrayCell {
                row: row.number,
                column: index + 1,
                cell: text::excerpt(row.cell(index)),
                commas: self.separator == Mark(b','),
            }),
            None => Ok(()),
        }
    }
}

/// A row of totals whose label stands in a column that is not used would pass for a reading.
fn check_summary(row: &Row) -> Result<(), Fault> {
    let is_label = |cell: &str| {
        cell.starts_with(char::is_alphabetic)
            && SUMMARIES.split(',').any(|label| cell.trim_end_matches(':').eq_ignore_ascii_case(label))
    };
    match row.cells().position(is_label) {
        Some(index) => Err(Fault::Summary { row: row.number, column: index + 1, label: row.cell(index).to_owned() }),
        None => Ok(()),
    }
}
