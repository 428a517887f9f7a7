//! Rounding to what can be printed and set. A limit rounds to its safe side, so that it holds when it is typed back.

use super::{Quantity, UnitSystem};

/// A value that misses a round one by this share or less, as after a change of unit, is that round one.
const SLACK: f64 = 1e-7;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Rounding {
    Down,
    #[default]
    Nearest,
    Up,
}

impl Rounding {
    /// The value at so many significant figures, to the last bit as it would be read from text.
    pub(crate) fn to_figures(self, value: f64, figures: usize) -> f64 {
        if !value.is_normal() {
            return value;
        }
        let exponent = value.abs().log10().floor() as i32 + 1 - figures as i32;
        let digits = decimal(value, -exponent);
        let digits = match self {
            Self::Down => (digits + SLACK * digits.abs()).floor(),
            Self::Nearest => digits.round(),
            Self::Up => (digits - SLACK * digits.abs()).ceil(),
        };
        decimal(digits, exponent)
    }

    /// A size above 0 as a round step: 1, 2 or 5 times a power of ten.
    pub(crate) fn to_step(self, size: f64) -> f64 {
        let steps = [1.0, 2.0, 5.0, 10.0].map(|digit| decimal(digit, size.log10().floor() as i32));
        let miss = |step: &f64| match self {
            Self::Down if *step > size * (1.0 + SLACK) => f64::INFINITY,
            Self::Up if *step < size * (1.0 - SLACK) => f64::INFINITY,
            _ => (step - size).abs(),
        };
        steps.into_iter().rev().min_by(|a, b| miss(a).total_cmp(&miss(b))).unwrap_or(size)
    }
}

/// digits × 10^exponent. Dividing by a whole power of ten is exact where multiplying by its inverse is not.
pub(crate) fn decimal(digits: f64, exponent: i32) -> f64 {
    let scale = 10f64.powi(exponent.abs());
    if exponent < 0 { digits / scale } else { digits * scale }
}

impl Quantity {
    /// An SI value, moved to one that has so many figures in the unit that it is shown in.
    pub(crate) fn rounded(self, si: f64, system: UnitSystem, figures: usize, rounding: Rounding) -> f64 {
        let unit = self.unit_for(si, system);
        rounding.to_figures(unit.express(si), figures) * unit.factor
    }

    /// A limit with its unit, at so many figures.
    pub(crate) fn show_limit(self, si: f64, system: UnitSystem, figures: usize, rounding: Rounding) -> String {
        self.show_to(self.rounded(si, system, figures, rounding), system, figures)
    }
}
