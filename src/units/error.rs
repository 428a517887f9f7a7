//! Why a typed value cannot be read.

use super::{Quantity, UnitSystem};

/// The rule that a typed value breaks. The caller adds the key and the value.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum ReadError {
    #[error("a value is needed{}", examples(*.0, ", in "))]
    Empty(Quantity),
    #[error("a number is needed{}", examples(*.0, ", with a unit such as "))]
    NotANumber(Quantity),
    #[error("the number is too large or too long")]
    TooLarge,
    #[error("a fraction cannot have 0 below the line")]
    ZeroDenominator,
    #[error("the fraction after a whole number must be less than 1, as in 1 3/4")]
    ImproperFraction,
    #[error("the inches after feet must be less than 12, as in 2'6\"")]
    TooManyInches,
    #[error("this could mean {thousands} or {decimal}; type the one you mean{}", how_to_type(.decimal))]
    Ambiguous { thousands: String, decimal: String },
    #[error("this could be two values, or the fraction {quotient}; type the one number that you mean{}", which_one(*.quantity))]
    UnusualFraction { quotient: String, quantity: Quantity },
    #[error("the time that a length takes must be more than 0, as in 8 ft/40 s")]
    NoTime,
    #[error(
        "a unit is needed, as in {number} {} or {number} {}",
        .quantity.unit(UnitSystem::Metric).symbol,
        .quantity.unit(UnitSystem::Inch).symbol
    )]
    NoUnit { number: String, quantity: Quantity },
    #[error("{unit} measures {}, but {} is needed{}", .found.noun(), .wanted.noun(), examples(*.wanted, ", in "))]
    WrongUnit { unit: String, found: Quantity, wanted: Quantity },
    #[error("\"{unit}\" is not a unit of {}{}", bare_noun(*.wanted), advice(*.wanted, *.nearest))]
    UnknownUnit { unit: String, wanted: Quantity, nearest: Option<&'static str> },
    #[error("this reads as a variable pitch, whose counts differ at most threefold, as in 4/6 TPI; a length is 7/8 in")]
    TooVariable,
    #[error("teeth per inch must be more than 0, and points per inch more than 1")]
    NoTeeth,
    #[error("a gauge is a whole number from 0 to 36, or 00 to 00000 (Birmingham wire gauge)")]
    NoSuchGauge,
    #[error("{unit} serves only for {serves}; give a length in mm or in")]
    Misplaced { unit: &'static str, serves: &'static str },
}

fn bare_noun(quantity: Quantity) -> &'static str {
    quantity.noun().split_once(' ').map_or("", |(_, noun)| noun)
}

/// The usual units after a lead-in, or nothing for a plain number.
fn examples(quantity: Quantity, lead: &str) -> String {
    match UnitSystem::ALL.map(|system| quantity.unit(system).symbol) {
        ["", _] => String::new(),
        [metric, inch] if metric == inch => format!("{lead}{metric}"),
        [metric, inch] => format!("{lead}{metric} or {inch}"),
    }
}

fn advice(wanted: Quantity, nearest: Option<&str>) -> String {
    nearest.map_or_else(|| examples(wanted, "; use "), |symbol| format!("; did you mean {symbol}?"))
}

fn which_one(quantity: Quantity) -> &'static str {
    if quantity == Quantity::Angle { " (of a tooth's hook and back angle, the hook)" } else { "" }
}

/// With three decimals the small reading looks ambiguous itself, so show a way to type it.
fn how_to_type(decimal: &str) -> String {
    match decimal.split_once('.') {
        Some((_, decimals)) if decimals.len() == 3 => format!(" ({decimal}0 for the second)"),
        _ => String::new(),
    }
}
