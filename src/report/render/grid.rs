//! Rows and tables as aligned columns of text.

use unicode_width::UnicodeWidthStr;

use super::page::{Page, wrap};
use crate::chart::{Charset, Line, Role};
use crate::report::{Rows, Table};

const INDENT: &str = "  ";
const GAP: usize = 2;
/// Words are not wrapped narrower than this.
const NARROWEST: usize = 9;

/// One column's cells, from the top.
struct Column {
    cells: Vec<String>,
    width: usize,
    /// Words may wrap. Figures never do.
    wraps: bool,
}

impl Column {
    fn new(cells: Vec<String>, wraps: bool) -> Self {
        let lines = cells.iter().flat_map(|cell| cell.lines());
        Self { width: lines.map(UnicodeWidthStr::width).max().unwrap_or(0), cells, wraps }
    }
}

pub(super) fn rows(rows: &Rows, page: Page) -> Vec<Line> {
    let has_headings = !rows.headings.is_empty();
    let with_heading = |heading: Option<&String>, cells: Vec<String>| -> Vec<String> {
        let heading = has_headings.then(|| heading.map(|text| clean(text, page.charset)).unwrap_or_default());
        heading.into_iter().chain(cells).collect()
    };
    let labels = rows.rows.iter().map(|row| clean(&row.label, page.charset)).collect();
    let mut columns = vec![Column::new(with_heading(None, labels), true)];
    for index in 0..rows.rows.iter().map(|row| row.values.len()).max().unwrap_or(0) {
        let values = rows.rows.iter().map(|row| clean(row.values.get(index).map_or("", String::as_str), page.charset));
        let mut values: Vec<_> = values.collect();
        let wraps = values.iter().any(|value| value.width() > 2 * NARROWEST)
            || values.iter().all(|value| !value.contains(|glyph: char| glyph.is_ascii_digit()));
        if !wraps {
            values = aligned(values, |value| value.split(' ').next().filter(|word| is_number(word)));
        }
        columns.push(Column::new(with_heading(rows.headings.get(index), values), wraps));
    }
    let roles = has_headings.then_some(Role::Dim).into_iter().chain(rows.rows.iter().map(|row| row.role));
    lay_out(columns, roles, page)
}

pub(super) fn table(table: &Table, page: Page) -> Vec<Line> {
    let mut columns = table_columns(table, page.charset, usize::MAX);
    if total_width(&columns) + INDENT.len() > page.width {
        columns = table_columns(table, page.charset, NARROWEST);
    }
    let depth = columns.first().map_or(0, |column| column.cells.len() - table.rows.len());
    let roles = std::iter::repeat_n(Role::Dim, depth).chain(table.rows.iter().map(|row| row.role));
    lay_out(columns, roles, page)
}

/// Each column under its name and its unit. A name breaks between words to keep within `name_width`.
fn table_columns(table: &Table, charset: Charset, name_width: usize) -> Vec<Column> {
    let lines_of = |name: &str| {
        let longest_word = charset.clean(name).split(' ').map(UnicodeWidthStr::width).max().unwrap_or(0);
        wrap(name, name_width.max(longest_word), "", charset)
    };
    let names: Vec<_> = table.columns.iter().map(|column| lines_of(&column.name)).collect();
    let depth = names.iter().map(Vec::len).max().unwrap_or(0);
    let has_units = table.columns.iter().any(|column| !column.unit.is_empty());
    let columns = table.columns.iter().zip(names).enumerate().map(|(index, (column, name))| {
        let mut cells = vec![String::new(); depth - name.len()];
        cells.extend(name.into_iter().chain(has_units.then(|| charset.clean(&column.unit))));
        let own = table.rows.iter().map(|row| row.cells.get(index));
        let shown = own.map(|cell| cell.map(|cell| clean(&column.show(cell), charset)).unwrap_or_default());
        if !table.has_figures_in(index) {
            cells.extend(shown);
            return Column::new(cells, true);
        }
        cells.extend(flush_right(aligned(shown.collect(), |cell| cell.split('.').next())));
        Column::new(aligned(cells, |cell| Some(cell)), false)
    });
    columns.collect()
}

fn total_width(columns: &[Column]) -> usize {
    columns.iter().map(|column| column.width + GAP).sum::<usize>().saturating_sub(GAP)
}

fn clean(text: &str, charset: Charset) -> String {
    text.lines().map(|line| charset.clean(line)).collect::<Vec<_>>().join("\n")
}

fn is_number(word: &str) -> bool {
    word.contains(|glyph: char| glyph.is_ascii_digit())
        && word.chars().all(|glyph| glyph.is_ascii_digit() || "+-.,/e".contains(glyph))
}

/// Pads the cells that have a `lead` so that their leads end in one column.
fn aligned(cells: Vec<String>, lead: impl Fn(&str) -> Option<&str>) -> Vec<String> {
    let lead_width = |cell: &str| lead(cell).map(UnicodeWidthStr::width);
    let widest = cells.iter().filter_map(|cell| lead_width(cell)).max().unwrap_or(0);
    let pad = |cell: String| " ".repeat(widest - lead_width(&cell).unwrap_or(widest)) + &cell;
    cells.into_iter().map(pad).collect()
}

/// Pads the cells at their ends to one width, so that right-aligning keeps their points in line.
fn flush_right(cells: Vec<String>) -> Vec<String> {
    let widest = cells.iter().map(|cell| cell.width()).max().unwrap_or(0);
    cells.into_iter().map(|cell| padded(&cell, widest)).collect()
}

fn padded(text: &str, width: usize) -> String {
    format!("{text}{}", " ".repeat(width.saturating_sub(text.width())))
}

/// Narrows the widest columns of words, then drops the last columns: half a figure is worse than none.
fn fit(columns: &mut Vec<Column>, room: usize) {
    loop {
        let fits = total_width(columns) <= room;
        let count = columns.len();
        let narrowable = columns.iter_mut().filter(|column| column.wraps && column.width > NARROWEST);
        match narrowable.max_by_key(|column| column.width) {
            _ if fits => return,
            Some(widest) => widest.width = (widest.width - 1).min(room.max(NARROWEST)),
            None if count > 1 => drop(columns.pop()),
            None => return,
        }
    }
}

fn lay_out(mut columns: Vec<Column>, roles: impl Iterator<Item = Role>, page: Page) -> Vec<Line> {
    let is_tight = page.width < 60 || (page.width - 1..=page.width).contains(&total_width(&columns));
    let indent = if is_tight { "" } else { INDENT };
    fit(&mut columns, page.width - indent.len());
    let mut lines = Vec::new();
    for (row, role) in roles.enumerate() {
        let pieces = |column: &Column| match &column.cells[row] {
            cell if cell.width() <= column.width && !cell.contains('\n') => vec![cell.clone()],
            cell => wrap(cell, column.width, "", page.charset),
        };
        let cells: Vec<_> = columns.iter().map(pieces).collect();
        for depth in 0..cells.iter().map(Vec::len).max().unwrap_or(0) {
            let piece = |(cell, column): (&Vec<String>, &Column)| {
                padded(cell.get(depth).map_or("", String::as_str), column.width + GAP)
            };
            let text: String = cells.iter().zip(&columns).map(piece).collect();
            lines.push(Line::new(&format!("{indent}{}", text.trim_end()), role));
        }
    }
    lines
}
