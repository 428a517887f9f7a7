//! The figures in rows and columns: in pieces that fit a screen, and whole for a file.

use std::ops::Range;

use serde_json::Value;

use super::entry::FAILS_CHECK;
use super::{Entry, Tabulated, capitalised};
use crate::chart::Role;
use crate::report::{Block, Cell, Column, Page, Table};
use crate::units::text;

/// The room that a column of figures is taken to need, at the least.
const FIGURE_WIDTH: usize = 7;
/// Longer labels wrap.
const LABEL_WIDTH: usize = 18;

/// One column of figures: its place across, and its figure.
type Place = (usize, usize);

impl Tabulated<'_> {
    /// In one unit for all the values of a figure.
    pub(super) fn column(&self, figure: usize, name: String) -> Column {
        let values = self.entries.iter().flatten().filter_map(|entry| entry.values[figure].as_f64());
        let mut sizes = Vec::from_iter(values.map(f64::abs));
        sizes.sort_by(f64::total_cmp);
        let typical = sizes.get(sizes.len() / 2).copied().unwrap_or(0.0);
        self.figures[figure].column(name, typical, self.saw, self.units)
    }

    /// The screen drops the columns that do not fit, so a wide table goes in pieces.
    pub(super) fn tables(&self) -> Vec<Block> {
        let figures = 0..self.figures.len();
        if !self.has_columns() {
            let columns =
                figures.map(|figure| ((0, figure), self.column(figure, self.figures[figure].label(self.saw))));
            return self.in_pieces(columns.collect());
        }
        let of_figure = |figure: usize| {
            let label = self.figures[figure].label(self.saw);
            let heading = (self.figures.len() > 1).then(|| Block::Heading(capitalised(&label)));
            let column = self.column(figure, String::new());
            let named = self.across.cases.iter().map(|case| Column { name: case.labels[0].clone(), ..column.clone() });
            let columns = named.enumerate().map(|(place, column)| ((place, figure), column)).collect();
            heading.into_iter().chain(self.in_pieces(columns))
        };
        figures.flat_map(of_figure).collect()
    }

    fn in_pieces(&self, columns: Vec<(Place, Column)>) -> Vec<Block> {
        let label_width = |index: usize| {
            let labels = self.down.cases.iter().map(|case| &case.labels[index]).chain([&self.down.headings[index]]);
            labels.map(|label| text::ascii(label).len()).max().unwrap_or(0).min(LABEL_WIDTH) + 2
        };
        let has_remarks = self.entries.iter().any(|entry| entry.as_ref().map_or(true, |entry| entry.remark.is_some()));
        let [mark_width, mind_width] =
            [self.has_columns(), !self.has_columns()].map(|has| usize::from(has && has_remarks));
        let width = |(place, column): &(Place, Column)| {
            let longest_word = text::ascii(&column.name).split(' ').map(str::len).max().unwrap_or(0);
            let cells = self.rows().map(|(_, row)| column.show(&self.cell(&row[place.0], place.1)).len() + 2);
            let name = column.name.len().min(9).max(longest_word);
            cells.chain([name, column.unit.len(), FIGURE_WIDTH]).max().unwrap_or(0) + 2 + 3 * mark_width
        };
        // Where the labels would leave no room for a figure, a file's rows go by their numbers and first cells.
        let labels: usize = (0..self.down.headings.len()).map(label_width).sum();
        let is_numbered = labels > Page::PLAIN.width / 2 + 10;
        let room =
            Page::PLAIN.width.saturating_sub(if is_numbered { 8 + label_width(0) } else { labels } + 11 * mind_width);
        let (mut pieces, mut used): (Vec<Range<usize>>, _) = (Vec::new(), 0);
        for (index, width) in columns.iter().map(width).enumerate() {
            match pieces.last_mut().filter(|_| used + width <= room) {
                Some(piece) => (piece.end, used) = (index + 1, used + width),
                None => {
                    pieces.push(index..index + 1);
                    used = width;
                }
            }
        }
        pieces.into_iter().map(|piece| self.table(&columns[piece], is_numbered, false).into()).collect()
    }

    pub(super) fn whole_table(&self) -> Table {
        let of_figure = |figure: usize| {
            let column = self.column(figure, self.figures[figure].label(self.saw));
            self.across.cases.iter().enumerate().map(move |(place, case)| {
                let name =
                    case.what_ifs.iter().fold(column.name.clone(), |name, what_if| format!("{name} at {what_if}"));
                ((place, figure), Column { name, ..column.clone() })
            })
        };
        self.table(&Vec::from_iter((0..self.figures.len()).flat_map(of_figure)), false, true)
    }

    /// A file has one last column of remarks in full. A screen has marks beside the figures, or a word for the row.
    fn table(&self, columns: &[(Place, Column)], is_numbered: bool, is_file: bool) -> Table {
        let remark = |entry: &Result<Entry, String>| entry.as_ref().ok().and_then(|entry| entry.remark);
        let is_marked = |&((column, figure), _): &(Place, Column)| {
            let is_shown = self.has_columns() && !is_file && self.figures[figure].name != "verdict";
            is_shown && self.rows().any(|(_, row)| remark(&row[column]).is_some())
        };
        let marked = Vec::from_iter(columns.iter().map(is_marked));
        let has_words = is_file
            || !self.has_columns() && self.entries.iter().any(|entry| entry.is_err() || remark(entry).is_some());
        let headings = if is_numbered {
            vec!["row".to_owned(), self.down.headings[0].clone()]
        } else {
            self.down.headings.clone()
        };
        let mut table = Table::new(headings.into_iter().map(Column::plain));
        for ((_, column), is_marked) in columns.iter().zip(&marked) {
            table.columns.extend([Some(column.clone()), is_marked.then(|| Column::plain(""))].into_iter().flatten());
        }
        table.columns.extend(has_words.then(|| Column::plain("mind")));
        for (case, row) in self.rows() {
            let labels = if is_numbered {
                vec![case.row.unwrap_or(0).to_string(), case.labels[0].clone()]
            } else {
                case.labels.clone()
            };
            let mut cells = Vec::from_iter(labels.into_iter().map(Cell::from));
            for (&((column, figure), _), is_marked) in columns.iter().zip(&marked) {
                cells.push(self.cell(&row[column], figure));
                cells.extend(is_marked.then(|| remark(&row[column]).map_or(String::new(), |it| it.mark.into()).into()));
            }
            let words = row.iter().zip(&self.across.cases).filter(|_| has_words).filter_map(|(entry, column)| {
                let words = match entry {
                    Err(reason) if is_file => format!("refused: {reason}"),
                    Err(_) => "refused".to_owned(),
                    Ok(entry) => entry.mind()?,
                };
                Some(column.what_ifs.iter().fold(words, |words, what_if| format!("{what_if}: {words}")))
            });
            cells.extend(has_words.then(|| Vec::from_iter(words).join(" | ").into()));
            let is_bad = !self.has_columns() && (row[0].is_err() || remark(&row[0]).is_some());
            table.push_as(if is_bad { Role::Bad } else { Role::Plain }, cells);
        }
        table
    }

    fn cell(&self, entry: &Result<Entry, String>, figure: usize) -> Cell {
        let Ok(entry) = entry else { return None.into() };
        match (&entry.values[figure], entry.remark) {
            // A saw that is stable but too fast is never called stable.
            (_, Some(remark))
                if self.figures[figure].name == "verdict" && remark.gravity > 0 && remark != FAILS_CHECK =>
            {
                remark.name.into()
            }
            (Value::String(word), _) => word.as_str().into(),
            (Value::Bool(holds), _) => if *holds { "yes" } else { "no" }.into(),
            (other, _) => other.as_f64().into(),
        }
    }
}
