//! A table as CSV that a spreadsheet can open safely.

use crate::chart::Charset;
use crate::report::{Cell, Table};

/// Units go in the headings, so the file can be read back as readings.
pub(crate) fn csv(table: &Table, charset: Charset) -> String {
    let headings = table.columns.iter().map(|column| match column.filed.0.as_str() {
        "" => inert(&column.name, charset),
        unit => inert(&format!("{} ({unit})", column.name), charset),
    });
    let records = table.rows.iter().map(|row| -> Vec<String> {
        let field = |(index, column): (usize, &crate::report::Column)| match row.cells.get(index) {
            Some(Cell::Text(text)) => inert(text, charset),
            Some(Cell::Number(value)) => figure(value / column.filed.1),
            None => String::new(),
        };
        table.columns.iter().enumerate().map(field).collect()
    });
    let packed = table.packed.chunks(table.columns.len().max(1)).map(|values| {
        values.iter().zip(&table.columns).map(|(value, column)| figure(value / column.filed.1)).collect()
    });
    let mut writer = ::csv::Writer::from_writer(Vec::new());
    for record in std::iter::once(headings.collect()).chain(records).chain(packed) {
        // Every record has the same length and goes to memory, so writing cannot fail.
        let _ = writer.write_record(record);
    }
    String::from_utf8(writer.into_inner().unwrap_or_default()).unwrap_or_default()
}

/// Ten digits: more than any model here earns, and too few to show rounding.
fn figure(value: f64) -> String {
    let rounded = format!("{value:.9e}").parse::<f64>().ok().filter(|value| value.is_finite());
    rounded.map(|value| (value + 0.0).to_string()).unwrap_or_default()
}

/// Text that no spreadsheet takes for a formula, even one that splits the line at semicolons.
fn inert(text: &str, charset: Charset) -> String {
    let disarm = |part: &str| {
        let start = part.trim_start_matches(|glyph: char| glyph.is_whitespace() || glyph == '"');
        let is_formula = start.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
        format!("{}{part}", if is_formula { "'" } else { "" })
    };
    let split_at = |text: &str, separator: &str, each: &dyn Fn(&str) -> String| {
        text.split(separator).map(each).collect::<Vec<_>>().join(separator)
    };
    split_at(&charset.clean(text), ";", &|part| split_at(part, ",", &disarm))
}
