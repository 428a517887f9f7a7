//! How large a problem `engagement=auto` solves tooth by tooth, and what it allows for the average past that.
//!
//! Both are read off the table that `cargo bench --bench dynamics -- averaging` prints, which docs/solver.md quotes.

use crate::dynamics::Gaps;

/// From so many teeth in the cut on, the average overstated no limit of that table by more than these factors, for even
/// teeth and for uneven ones. Under two teeth it can be many times too high, and never stands in.
const ALLOWANCES: [(f64, [f64; 2]); 3] = [(2.0, [1.75, 3.0]), (4.0, [1.05, 1.15]), (8.0, [1.02, 1.1])];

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

    /// The most samples along the teeth's paths. A slow blade needs many, as its waves ring on through each pass.
    pub(super) fn most_samples(self, spacing: Gaps) -> usize {
        if self == Self::Quote { 6000 } else { 250 * spacing.each().len() }
    }
}

/// What the averaged limit is divided by, where it may stand in for the exact one.
pub(super) fn allowance(teeth_in_cut: f64, spacing: Gaps) -> Option<f64> {
    let (_, factors) = ALLOWANCES.iter().rfind(|(fewest, _)| teeth_in_cut >= *fewest)?;
    Some(factors[usize::from(!spacing.is_even())])
}
