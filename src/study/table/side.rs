//! The rows or the columns of a table: the what-ifs that each stands for.

use crate::machine::{Key, Refusal, Saw, split_what_if};
use crate::study::power::KeyRange;
use crate::units::{Quantity, UnitSystem, exact};

use super::MOST_CELLS;

/// A range that does not say how many values it has takes the first of these numbers of steps that makes them round.
const USUAL_STEPS: [usize; 12] = [10, 12, 8, 9, 11, 14, 15, 16, 6, 7, 5, 4];

#[derive(Clone, Debug, Default)]
pub(crate) struct Side {
    /// What the labels of each case are: one key, or the columns of a file.
    pub(crate) headings: Vec<String>,
    /// The keys that its cases set.
    pub(crate) keys: Vec<Key>,
    pub(crate) cases: Vec<Case>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Case {
    /// As they were typed, one for each heading.
    pub(crate) labels: Vec<String>,
    pub(crate) what_ifs: Vec<String>,
    /// Its row in a file, as a spreadsheet numbers it.
    pub(crate) row: Option<usize>,
    /// Why its row cannot be read.
    pub(crate) fault: Option<String>,
}

impl Side {
    /// The one column of a table that has rows alone.
    pub(crate) fn single() -> Self {
        Self { cases: vec![Case::default()], ..Self::default() }
    }

    pub(crate) fn of(key: Key, values: impl IntoIterator<Item = String>) -> Self {
        let case = |value: String| Case {
            what_ifs: vec![format!("{}={value}", key.name())],
            labels: vec![value],
            ..Case::default()
        };
        Self { headings: vec![key.name()], keys: vec![key], cases: values.into_iter().map(case).collect() }
    }

    /// `KEY=A,B,...`, in which a number may be a range, `A..B`, or one of so many values, `A..B:N`. Semicolons part the
    /// values in place of commas, if there are any.
    pub(crate) fn typed(saw: &Saw, typed: &str) -> Result<Self, Refusal> {
        let (key, list) = split_what_if(typed)?;
        let refuse = |rule: String| Refusal::new(key, list, rule);
        let items = Vec::from_iter(list.split(if list.contains(';') { ';' } else { ',' }).map(str::trim));
        let items = if list.trim_end().ends_with(';') { &items[..items.len() - 1] } else { &items[..] };
        if items.iter().any(|item| item.is_empty()) {
            return Err(refuse("a value is missing; write them as A,B,C or A..B".to_owned()));
        }
        let is_numeric = key.quantity(saw.kind()).is_some();
        // In 100,200,300mm the unit is that of all. In 1,5mm the comma may as well be a decimal mark.
        let shared = match items {
            [bare @ .., last] if is_numeric && bare.len() > 1 && bare.iter().all(|it| plain(it).is_some()) => {
                split(last).1
            }
            [bare, last] if is_numeric && !list.contains(';') && plain(bare).is_some() && has_unit(last) => {
                let rule = "this may be one value or two; give each its unit, or write a decimal point";
                return Err(refuse(rule.to_owned()));
            }
            _ => "",
        };
        let mut values = Vec::new();
        for item in items {
            match item.split_once("..").filter(|_| is_numeric) {
                Some((from, rest)) => values.extend(range(saw, key, from.trim(), rest).map_err(refuse)?),
                None if plain(item).is_some() => values.push(format!("{item}{shared}")),
                None => values.push((*item).to_owned()),
            }
            if values.len() > MOST_CELLS {
                return Err(refuse(format!("a table has at most {MOST_CELLS} cells")));
            }
        }
        Ok(Self::of(key, values))
    }

    /// The number and the unit's text of each case, if it is one key that runs through numbers in one unit.
    pub(crate) fn numbers(&self) -> Option<(Vec<f64>, &str)> {
        let ([_], [_]) = (&self.keys[..], &self.headings[..]) else { return None };
        let unit = split(&self.cases.first()?.labels[0]).1.trim();
        let number = |case: &Case| {
            let (digits, own) = split(&case.labels[0]);
            plain(digits).filter(|_| own.trim() == unit)
        };
        Some((self.cases.iter().map(number).collect::<Option<_>>()?, unit))
    }
}

/// The figures that a value starts with, and the rest.
fn split(value: &str) -> (&str, &str) {
    value.split_at(value.find(|c: char| !matches!(c, '0'..='9' | '.' | '-' | '+')).unwrap_or(value.len()))
}

fn plain(value: &str) -> Option<f64> {
    let (digits, rest) = split(value);
    digits.parse().ok().filter(|number: &f64| rest.is_empty() && number.is_finite())
}

fn has_unit(value: &str) -> bool {
    let (digits, rest) = split(value);
    !digits.is_empty() && !digits.contains('.') && rest.trim_start().starts_with(char::is_alphabetic)
}

/// The values stay in the unit that was typed, so that a feed per tooth is one at any speed.
fn range(saw: &Saw, key: Key, from: &str, rest: &str) -> Result<Vec<String>, String> {
    let (to, count) = rest.rsplit_once(':').map_or((rest.trim(), None), |(to, count)| (to.trim(), Some(count.trim())));
    let count = count.map(|count| {
        let count = count.parse().ok().filter(|count| (2..=MOST_CELLS).contains(count));
        count.ok_or(format!("after the colon comes the number of values, from 2 to {MOST_CELLS}"))
    });
    let ((first, first_unit), (last, unit)) = (split(from), split(to));
    let from = if first_unit.is_empty() { format!("{from}{unit}") } else { from.to_owned() };
    let ends = [saw.read(key, &from)?, saw.read(key, to)?];
    let quantity = key.quantity(saw.kind()).unwrap_or(Quantity::Ratio);
    let is_simple = |unit: &str| !unit.trim_start().starts_with(|c: char| c.is_ascii_digit() || "/,".contains(c));
    let is_one_unit = split(&from).1.trim() == unit.trim() && is_simple(unit);
    let ([from, to], unit) = match plain(first).zip(plain(last)).filter(|_| is_one_unit) {
        Some(typed) => (typed.into(), unit.trim()),
        None => {
            let unit = quantity.unit_of(to).unwrap_or(quantity.unit(UnitSystem::Metric));
            (ends.map(|end| unit.express(end)), unit.symbol)
        }
    };
    if from == to || !(to - from).is_finite() {
        return Err("a range needs two different ends".to_owned());
    }
    let is_round = |steps: &usize| {
        let step = exact((to - from).abs() / *steps as f64).replace('.', "");
        matches!(step.trim_matches('0'), "1" | "2" | "25" | "3" | "4" | "5" | "15")
    };
    let points = count.transpose()?.unwrap_or(USUAL_STEPS.into_iter().find(is_round).unwrap_or(USUAL_STEPS[0]) + 1);
    let write = |value: f64| {
        let digits = exact(if value.abs() < 1e-9 * (to - from).abs() { 0.0 } else { value });
        let text = format!("{digits} {unit}");
        // Three decimals could be read as thousands.
        let is_unclear = digits.contains('.') && saw.read(key, &text).is_err();
        if is_unclear { format!("{digits}0 {unit}") } else { text }.trim_end().to_owned()
    };
    Ok(KeyRange { key, quantity, from, to, points }.values().into_iter().map(write).collect())
}
