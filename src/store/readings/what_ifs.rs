//! A file of what-ifs: a key over each column, and a case in each row.

use std::path::Path;

use super::Content;
use super::error::{Fault, ReadingsError};
use super::heading::split_unit;
use super::rows::{self, Row, Separator};
use crate::machine::{Key, Refusal};
use crate::study::table::{Case, MOST_CELLS, Side};
use crate::units::{Quantity, text};

const SEPARATORS: [u8; 4] = *b";,\t|";
/// The headings are looked for in this many rows at the top.
const PREAMBLE: usize = 30;
/// A column with one of these headings names its rows, and sets nothing.
const LABELS: [&str; 11] = ["name", "label", "job", "case", "order", "no", "id", "note", "notes", "comment", "remark"];

enum Column {
    /// With the unit of its bare numbers.
    Key(Key, String),
    Label,
    Blank,
}

pub(crate) fn read_what_ifs(path: &Path) -> Result<Side, ReadingsError> {
    let side = super::load(path).and_then(|content| match content {
        Content::Text(text) => parse(text.trim_end_matches(['\u{1a}', '\0', '\n'])),
        Content::Sound(_) => Err(lacking("it is a recording")),
    });
    side.map_err(|fault| ReadingsError { file: text::clean(&path.display().to_string()), fault })
}

fn column(heading: &str) -> Result<Column, Refusal> {
    let heading =
        heading.trim_matches(|c: char| c.is_whitespace() || matches!(c, '#' | '*' | ':' | '\u{200b}' | '\u{feff}'));
    if heading.is_empty() {
        return Ok(Column::Blank);
    }
    if LABELS.contains(&text::fold(heading).trim_end_matches('.')) {
        return Ok(Column::Label);
    }
    let (name, unit) =
        if Key::named(heading).is_ok() { (heading.to_owned(), String::new()) } else { split_unit(heading) };
    Ok(Column::Key(Key::named(name.trim())?, unit))
}

/// The separator and the row that give the most keys, or failing any, the first row, whose refusal names the cause.
fn headings(text: &str) -> Result<(u8, Row), Fault> {
    let top = &text[..text.match_indices('\n').nth(PREAMBLE).map_or(text.len(), |(end, _)| end)];
    let mut best: Option<((usize, usize), u8, Row)> = None;
    for mark in SEPARATORS {
        rows::each(top, Separator::Mark(mark), |row| {
            let is_known = |cell: &&str| matches!(column(cell), Ok(Column::Key(..) | Column::Label));
            let score = (row.cells().filter(is_known).count(), row.cells().filter(|cell| !cell.is_empty()).count());
            let is_better = |(known, _, first): &((usize, usize), u8, Row)| {
                score.0 > known.0 || score > *known && row.number == first.number
            };
            if !row.is_blank() && best.as_ref().is_none_or(is_better) {
                best = Some((score, mark, row.clone()));
            }
            Ok::<_, Fault>(())
        })?;
    }
    let (_, mark, row) = best.ok_or_else(|| lacking("the file is empty"))?;
    Ok((mark, row))
}

fn lacking(what: &str) -> Fault {
    Fault::Typed(format!("{what}; head each column with a key, such as \"depth (mm)\", and give each case a row"))
}

fn parse(text: &str) -> Result<Side, Fault> {
    let (mark, header) = headings(text)?;
    let (mut side, mut columns) = (Side::default(), Vec::new());
    for (index, heading) in header.cells().enumerate() {
        let fault = |problem| Fault::Heading { row: header.number, column: index + 1, problem };
        let column =
            column(heading).map_err(|refusal| fault(format!("{refusal} (a column of labels is headed name)")))?;
        match column {
            Column::Key(key, _) if side.keys.contains(&key) => {
                return Err(fault(format!("{} stands twice", key.name())));
            }
            Column::Key(key, _) => {
                side.keys.push(key);
                side.headings.push(key.name());
            }
            Column::Label => side.headings.push(heading.to_owned()),
            Column::Blank => {}
        }
        columns.push(column);
    }
    if side.keys.is_empty() {
        return Err(lacking("no heading is a key"));
    }
    rows::each(text, Separator::Mark(mark), |row| {
        if row.number <= header.number || row.cells().all(str::is_empty) || row.cells().eq(header.cells()) {
            return Ok(());
        }
        let swallows = |cell: &str| cell.lines().skip(1).any(|line| line.contains(char::from(mark)));
        if let Some(index) = row.raw_cells().position(swallows) {
            return Err(Fault::OpenQuote { row: row.number, column: index + 1 });
        }
        if side.cases.len() == MOST_CELLS {
            return Err(Fault::Typed(format!("there are too many rows: a table has at most {MOST_CELLS} cells")));
        }
        side.cases.push(case(row, &columns, mark));
        Ok(())
    })?;
    if side.cases.is_empty() { Err(lacking("there are no rows under the headings")) } else { Ok(side) }
}

/// An empty cell leaves the profile's value as it is.
fn case(row: &Row, columns: &[Column], mark: u8) -> Case {
    let mut case = Case { row: Some(row.number), ..Case::default() };
    for (index, cell) in (0..row.width().max(columns.len())).map(|index| (index, row.cell(index))) {
        match columns.get(index) {
            Some(Column::Key(key, unit)) => {
                let value = Quantity::complete(cell.trim_start_matches('\''), unit);
                case.what_ifs.extend((!value.is_empty()).then(|| format!("{}={value}", key.name())));
                case.labels.push(value);
            }
            Some(Column::Label) => case.labels.push(cell.to_owned()),
            _ if cell.is_empty() => {}
            _ => {
                let (cell, commas) = (text::excerpt(cell), mark == b',');
                let fault = Fault::StrayCell { row: row.number, column: index + 1, cell, commas }.to_string();
                case.fault.get_or_insert(fault.split_once(", ").map_or(fault.clone(), |(_, rest)| rest.to_owned()));
            }
        }
    }
    if case.what_ifs.is_empty() {
        case.fault.get_or_insert("it sets no value".to_owned());
    }
    case
}
