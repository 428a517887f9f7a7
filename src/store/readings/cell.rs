//! The value in one cell.

use super::error::Fault;
use super::header::Column;
use super::rows::{Row, Separator, split_number};
use super::sheet::Sheet;
use crate::dynamics::ModeId;
use crate::machine::Key;
use crate::units::{Quantity, ReadError, text};

/// In SI, far above anything measured on a saw, and far below where sums of squares overflow.
pub(super) const LARGEST: f64 = 1e10;

/// The file's decimal mark. It settles numbers such as `9,118`, which alone could mean two things.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum DecimalMark {
    Point,
    Comma,
    /// Nothing but the separator speaks for the comma.
    LikelyComma,
    /// The file shows neither, or both: each cell is read as if it were typed.
    Unknown,
}

impl DecimalMark {
    pub(super) fn detect(sheet: &Sheet) -> Result<Self, Fault> {
        let (mut point, mut comma) = (false, false);
        sheet.each_row(|row| {
            for column in sheet.header.columns.iter().filter(|column| column.unit.is_some()) {
                let mark = certain_decimal_mark(content(row, column).trim_start_matches(['-', '+']));
                point |= mark == Some('.');
                comma |= mark == Some(',');
            }
            Ok(())
        })?;
        Ok(match (point, comma) {
            (true, false) => Self::Point,
            (false, true) => Self::Comma,
            (false, false) if sheet.separator == Separator::Mark(b';') => Self::LikelyComma,
            _ => Self::Unknown,
        })
    }

    /// The value of a number such as `9,118` or `2.450`, if the file settles it.
    fn settle(self, cell: &str, quantity: Quantity) -> Option<f64> {
        let (whole, mark, rest) = either_way(cell)?;
        let is_decimal = match (self, mark) {
            (Self::Point, '.') | (Self::Comma, ',') => true,
            (Self::LikelyComma, ',') if quantity != Quantity::Rpm => true,
            (Self::Point | Self::Comma, _) if whole.len() <= 3 => false,
            _ => return None,
        };
        let point = if is_decimal { "." } else { "" };
        format!("{whole}{point}{rest}").parse().ok()
    }
}

/// The parts of a number whose one mark could be a decimal mark or a mark of thousands.
fn either_way(cell: &str) -> Option<(&str, char, &str)> {
    let (whole, rest) = cell.split_once(['.', ','])?;
    let digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let mark = char::from(cell.as_bytes()[whole.len()]);
    (rest.len() == 3 && digits(whole) && digits(rest) && !whole.starts_with('0')).then_some((whole, mark, rest))
}

/// The mark in a number that can only be its decimal mark.
fn certain_decimal_mark(cell: &str) -> Option<char> {
    let at = cell.rfind(['.', ','])?;
    let mark = char::from(cell.as_bytes()[at]);
    let (whole, rest) = (&cell[..at], &cell[at + 1..]);
    let decimals = rest.bytes().take_while(u8::is_ascii_digit).count();
    let could_group = decimals == 3 && (1..=3).contains(&whole.len()) && !whole.starts_with('0');
    (decimals > 0 && !could_group && !whole.contains(mark)).then_some(mark)
}

pub(super) fn refusal(row: &Row, column: &Column, rule: impl std::fmt::Display) -> Fault {
    let problem = match row.cell(column.index) {
        "" => "the cell is empty; fill it in or delete the row".to_owned(),
        cell => format!("\"{}\": {rule}", text::excerpt(cell)),
    };
    let name = column.field.key().map_or_else(|| column.field.name().to_owned(), Key::name);
    Fault::Cell { row: row.number, column: column.index + 1, name, problem }
}

/// A cell's text without the quotes that spreadsheets leave on numbers stored as text.
fn content<'a>(row: &'a Row, column: &Column) -> &'a str {
    let cell = row.cell(column.index).trim_start_matches(['\'', '=']);
    let unquoted = cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    unquoted.unwrap_or(cell).trim()
}

/// A cell's value in SI. A bare number is in the heading's unit.
pub(super) fn number(row: &Row, column: &Column, mark: DecimalMark) -> Result<f64, Fault> {
    let not_a_number = || refusal(row, column, "this is not a number; mend it or delete the row");
    let (quantity, usual) = column.unit.ok_or_else(not_a_number)?;
    let cell = content(row, column);
    let (digits, symbol) = split_number(cell);
    if column.is_unit_in_cells && !digits.is_empty() && symbol.is_empty() && digits.contains(|c| matches!(c, '1'..='9'))
    {
        return Err(refusal(row, column, "it has no unit, and nor has its heading"));
    }
    // The general reader takes every spelling, but is slow for a log of a million plain numbers.
    let plain = || {
        let unit =
            if symbol.is_empty() || symbol == usual.symbol { usual } else { quantity.unit_named(symbol).ok()? };
        let (sign, size) = digits.strip_prefix('-').map_or((1.0, digits.trim_start_matches('+')), |size| (-1.0, size));
        let size = match either_way(size) {
            Some(_) => mark.settle(size, quantity)?,
            None => size.replacen(',', ".", 1).parse().ok()?,
        };
        // Adding zero turns -0 into 0.
        Some(sign * size * unit.factor + 0.0)
    };
    match plain().map_or_else(|| quantity.read_in(cell, usual), Ok) {
        Ok(value) if value.abs() < LARGEST => Ok(value),
        Ok(_) => Err(refusal(row, column, "it is too large for a reading")),
        Err(ReadError::NotANumber(_)) => Err(not_a_number()),
        Err(error) => Err(refusal(row, column, error)),
    }
}

/// A spectrum's level, on whatever scale. Analysers write silence as −∞ or NaN.
pub(super) fn level(row: &Row, column: &Column) -> Result<f64, Fault> {
    let cell = content(row, column).trim_end_matches("dB").trim().replace('−', "-").replace('∞', "inf");
    match cell.replacen(',', ".", 1).parse::<f64>() {
        Ok(level) if level.is_nan() || level == f64::NEG_INFINITY => Ok(f64::NEG_INFINITY),
        Ok(level) if level.abs() < LARGEST * LARGEST => Ok(level),
        _ => Err(refusal(row, column, "this is not a level; mend it or delete the row")),
    }
}

/// Whether a logger had no value to write.
pub(super) fn is_missing(row: &Row, column: &Column) -> bool {
    ["", "-", "n/a", "nan", "unavailable", "unknown"].iter().any(|word| content(row, column).eq_ignore_ascii_case(word))
}

/// A mode's label. Spreadsheets take `0:2` for a time, and save it as `0:02` or `00:02:00`.
pub(super) fn mode(row: &Row, column: &Column) -> Result<ModeId, Fault> {
    let label = content(row, column).trim_matches(['(', ')']);
    let numbers: Vec<_> = label.split([':', ',']).map(|part| part.trim().parse().ok()).collect();
    match numbers[..] {
        [Some(first), Some(second)] | [Some(first), Some(second), Some(0)] => Ok(ModeId(first, second)),
        _ => Err(refusal(row, column, "a mode is two whole numbers, as in 0:2")),
    }
}

/// Whether a trial cut chattered.
pub(super) fn chattered(row: &Row, column: &Column) -> Result<bool, Fault> {
    const CHATTER: &str = "chatter,chatters,chattered,chattering,unstable,rattern,rattert,instabil,drgania,niestabilny";
    const QUIET: &str = "quiet,stable,smooth,ok,no chatter,ruhig,stabil,cicho,stabilny";
    let word = text::fold(content(row, column));
    let result =
        [(CHATTER, true), (QUIET, false)].into_iter().find(|(words, _)| words.split(',').any(|known| known == word));
    result.map(|(_, chattered)| chattered).ok_or_else(|| refusal(row, column, "a result is quiet or chatter"))
}
