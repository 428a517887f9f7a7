//! The number in a typed value: decimals, thousands marks and fractions.

use super::{Quantity, ReadError, exact};

/// How a lone mark before exactly three digits is read, which depends on the unit.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Marks {
    /// `1,200` is ambiguous; `1.200` is a decimal.
    Metric,
    /// `1,200` marks thousands; `1.200` is a decimal.
    InchPound,
    /// `1,200` marks thousands; `1.200` is ambiguous.
    Rpm,
}

/// Splits plain text where its number ends, into the number and the unit.
pub(super) fn split(text: &str) -> (&str, &str) {
    let bytes = text.as_bytes();
    let digit_at = |i: usize| bytes.get(i).is_some_and(u8::is_ascii_digit);
    let mut end = 0;
    while let Some(byte) = bytes.get(end) {
        let after_digit = end > 0 && digit_at(end - 1);
        let belongs = match byte {
            b'0'..=b'9' => !starts_reciprocal_unit(text, end),
            b'.' | b',' | b' ' | b'+' | b'-' => true,
            b'/' => text[end + 1..].trim_start().starts_with(|c: char| c.is_ascii_digit()),
            b'e' | b'E' => {
                let signed = matches!(bytes.get(end + 1), Some(b'+' | b'-'));
                after_digit && digit_at(end + 1 + usize::from(signed))
            }
            b'\'' | b'_' => after_digit && (1..=3).all(|ahead| digit_at(end + ahead)),
            _ => false,
        };
        if !belongs {
            break;
        }
        end += 1;
    }
    // The hyphen of "10-inch" is no part of the number.
    (text[..end].trim_end_matches([' ', '-']), &text[end..])
}

/// Whether the `1` of a unit such as `1/min` stands here.
fn starts_reciprocal_unit(text: &str, at: usize) -> bool {
    let unit = text[at..].strip_prefix('1').and_then(|rest| rest.trim_start().strip_prefix('/'));
    text[..at].ends_with(' ') && unit.is_some_and(|unit| unit.trim_start().starts_with(char::is_alphabetic))
}

/// Reads `-2.5`, `2,5`, `1 200`, `1.5e3`, `7/8` or `1-1/16`.
pub(super) fn parse(text: &str, marks: Marks, quantity: Quantity) -> Result<f64, ReadError> {
    let (sign, digits) = match text.strip_prefix('-') {
        Some(digits) => (-1.0, digits),
        None => (1.0, text.strip_prefix('+').unwrap_or(text)),
    };
    let size = match digits.trim().split_once('/') {
        Some((above, below)) => fraction(above.trim(), below.trim()),
        None => decimal(digits.trim(), marks, if sign < 0.0 { "-" } else { "" }),
    };
    match size.ok_or(ReadError::NotANumber(quantity))?? {
        // Adding zero turns -0 into 0.
        size if size.is_finite() => Ok(sign * size + 0.0),
        _ => Err(ReadError::TooLarge),
    }
}

fn all_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

pub(super) fn whole(text: &str) -> Option<f64> {
    text.parse().ok().filter(|_| all_digits(text))
}

fn fraction(above: &str, below: &str) -> Option<Result<f64, ReadError>> {
    let (units, numerator) = match above.rsplit_once([' ', '-', '+']) {
        Some((units, numerator)) => (Some(whole(units.trim_end_matches([' ', '-', '+']))?), numerator),
        None => (None, above),
    };
    let (numerator, denominator) = (whole(numerator)?, whole(below)?);
    Some(if denominator == 0.0 {
        Err(ReadError::ZeroDenominator)
    } else if units.is_some() && numerator >= denominator {
        Err(ReadError::ImproperFraction)
    } else {
        Ok(units.unwrap_or(0.0) + numerator / denominator)
    })
}

fn decimal(text: &str, marks: Marks, sign: &str) -> Option<Result<f64, ReadError>> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let point = mantissa.rfind(['.', ',']).filter(|&at| mantissa.matches(&mantissa[at..=at]).count() == 1);
    let (integer, decimals) = point.map_or((mantissa, ""), |at| (&mantissa[..at], &mantissa[at + 1..]));
    if !all_digits(decimals) || (integer.is_empty() && decimals.is_empty()) {
        return None;
    }
    let value = |digits: String| format!("{digits}e{exponent}").parse::<f64>().ok();
    let as_decimal = value(format!("0{}.{decimals}0", ungrouped(integer)?))?;
    let may_be_thousands = decimals.len() == 3 && all_digits(integer) && integer.starts_with(|c| c != '0');
    if !may_be_thousands {
        return Some(Ok(as_decimal));
    }
    let as_thousands = value(format!("{integer}{decimals}"))?;
    Some(match (mantissa.contains(','), marks) {
        (true, Marks::InchPound | Marks::Rpm) if integer.len() <= 3 => Ok(as_thousands),
        (false, Marks::Metric | Marks::InchPound) => Ok(as_decimal),
        (false, Marks::Rpm) if integer.len() > 3 || mantissa != text => Ok(as_decimal),
        _ => Err(ReadError::Ambiguous {
            thousands: format!("{sign}{}", exact(as_thousands)),
            decimal: format!("{sign}{}", exact(as_decimal)),
        }),
    })
}

/// The digits of a whole number whose thousands may be marked, always by the same mark and in threes.
fn ungrouped(integer: &str) -> Option<String> {
    let Some(mark) = integer.chars().find(|c| !c.is_ascii_digit()) else {
        return Some(integer.to_owned());
    };
    let (first, rest) = integer.split_once(mark)?;
    let well_formed = " ,.'_".contains(mark)
        && (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && rest.split(mark).all(|group| group.len() == 3 && all_digits(group));
    well_formed.then(|| integer.replace(mark, ""))
}
