//! How large a problem `engagement=auto` solves tooth by tooth, and what it allows for the average past that.
//!
//! Both are read off the table that `cargo bench --bench dynamics -- averaging` prints, which docs/solver.md quotes.

use crate::dynamics::Gaps;

/// From so many teeth in the cut on, the average overstated no limit of that table by more than these factors, for even
/// teeth and for uneven ones. Under one tooth it can be twenty times too high, and never stands in.
const ALLOWANCES: [(f64, [f64; 2]); 3] = [(1.0, [2.0, 3.0]), (4.0, [1.05, 1.15]), (8.0, [1.02, 1.1])];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Size {
    /// For a verdict that is quoted, and a speed that is advised.
    Quote,
    /// For the points and bands of a chart.
    Chart,
    /// For sifting candidates, the best of which are then quoted.
    Screening,
}

impl Size {
    /// The most teeth in the cut. Uneven ones cost as many times the samples as their group has teeth.
    pub(super) fn most_teeth(self, spacing: Gaps) -> f64 {
        match self {
            Self::Quote => 64.0,
            Self::Chart if spacing.is_even() => 8.0,
            Self::Chart | Self::Screening => 4.0,
        }
    }
}

/// What the averaged limit is divided by, where it may stand in for the exact one.
pub(super) fn allowance(teeth_in_cut: f64, spacing: Gaps) -> Option<f64> {
    let (_, factors) = ALLOWANCES.iter().rfind(|(fewest, _)| teeth_in_cut >= *fewest)?;
    Some(factors[usize::from(!spacing.is_even())])
}
