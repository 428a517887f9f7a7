//! The one reading that is far out of line with the rest: a meter's 9999, a slipped decimal point, a row of sums.

use super::law::{Observation, UNIT_LINE};
use super::regression::Regression;
use crate::median::median;

/// No range of feeds and depths spreads readings this many times over their median.
const OVER_RANGE: f64 = 30.0;
/// A wild reading is this many standard errors from what the others predict,
const STANDARD_ERRORS: f64 = 8.0;
/// and this many times too high or too low,
const RATIO: f64 = 1.5;
/// by more than this share of the median reading: the law's own curvature stays under that.
const SHARE_OF_MEDIAN: f64 = 0.25;
/// In a long log it may move the constants by less than this share, and do no harm.
const HARMLESS: f64 = 0.01;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Wild {
    pub(crate) row: usize,
    /// The reading over what the others predict, or over their median.
    pub(crate) ratio: f64,
    pub(crate) is_harmless: bool,
}

/// Holds each reading against a straight line through the others, by its externally studentised residual (Belsley,
/// Kuh and Welsch). `reading` gives the row and the whole value at a place. An offset keeps a wrong idle power
/// from being blamed on a row.
pub(super) fn find(cuts: &[impl Observation], reading: impl Fn(usize) -> (usize, f64), offset: bool) -> Option<Wild> {
    let columns: Vec<_> = cuts.iter().map(|cut| cut.parts(UNIT_LINE)).collect();
    let in_cut = (0..cuts.len()).filter(|&place| columns[place][0] > 0.0);
    let median = median(in_cut.map(|place| reading(place).1))?;
    let line_without = |left_out: usize, offset| {
        let mut regression = Regression::new(offset);
        let others = (0..cuts.len()).filter(|&place| place != left_out);
        others.for_each(|place| regression.add(columns[place], cuts[place].measured()));
        regression.solve().map(|line| (line, offset))
    };
    let with_offset = line_without(usize::MAX, true).filter(|_| offset && cuts.len() > 4);
    let (line, offset) = with_offset.or_else(|| line_without(usize::MAX, false))?;
    let wild = |place: usize, expected: f64| {
        let is_near = |(a, b): (&f64, f64)| (a - b).abs() < HARMLESS * b.abs();
        let others = line_without(place, offset);
        let is_harmless =
            others.is_some_and(|(others, _)| line.coefficients[..2].iter().zip(others.coefficients).all(is_near));
        Wild { row: reading(place).0, ratio: reading(place).1 / expected, is_harmless }
    };
    // Several of these would hide each other from the test below.
    if let Some(place) = (0..cuts.len()).find(|&place| reading(place).1 > OVER_RANGE * median) {
        return Some(Wild { is_harmless: false, ..wild(place, median) });
    }

    let miss = |place: usize| cuts[place].measured() - line.at(columns[place]);
    let squares: f64 = (0..cuts.len()).map(|place| miss(place).powi(2)).sum();
    let freedom = cuts.len().checked_sub(3 + usize::from(offset)).filter(|&freedom| freedom > 0)? as f64;
    // What a reading adds to the sum of squares, and its miss when it is left out of the fit.
    let alone = |place: usize| {
        let free = 1.0 - line.leverage(columns[place]);
        (free > 1e-9).then(|| (place, miss(place).powi(2) / free, miss(place) / free))
    };
    let (place, added, miss) = (0..cuts.len()).filter_map(alone).max_by(|a, b| a.1.total_cmp(&b.1))?;
    let (value, expected) = (reading(place).1, reading(place).1 - miss);
    let is_wild = added > STANDARD_ERRORS.powi(2) * (squares - added) / freedom
        && miss.abs() > SHARE_OF_MEDIAN * median
        && expected > 0.0
        && value.max(expected) > RATIO * value.min(expected);
    is_wild.then(|| wild(place, expected))
}
