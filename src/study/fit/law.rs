//! Least squares through the full fracture law, for readings of any kind.
//!
//! The force is τ·∂F/∂τ + R·∂F/∂R, and since the shear angle makes it least, those derivatives are
//! its shear and fracture parts for unit constants. They depend on the ratio R/τ alone. So at a
//! given ratio the fit is linear, and the best ratio is the one that the linear fit gives back.

use super::regression::{Regression, Solution};
use super::{Estimate, FitError};
use crate::cutting::{Fracture, Law};

/// R/τ is a length, m: 37 µm for pine, 1 mm for oak. The search spans far more than any material.
const RATIOS: (f64, f64) = (1e-10, 1e2);
const FIRST_RATIO: f64 = 1e-4;
const TOLERANCE: f64 = 1e-7;
/// Halving the range of ratios alone would reach the tolerance in 30.
const MOST_STEPS: usize = 80;

pub(super) const UNIT_LINE: Law = Law::Line { intercept: 1.0, slope: 1.0 };

/// One reading, as the model sees it.
pub(super) trait Observation {
    /// What was measured, less all that does not depend on the law's constants.
    fn measured(&self) -> f64;

    /// The shear and fracture parts of that under `law`.
    fn parts(&self, law: Law) -> [f64; 2];
}

pub(super) struct LawFit {
    pub(super) toughness: Estimate,
    pub(super) shear_stress: Estimate,
    /// A constant added to every reading, where one was fitted.
    pub(super) offset: Option<Estimate>,
    /// Reading less fit, in the readings' order.
    pub(super) residuals: Vec<f64>,
    /// The standard deviation of a reading about the fit.
    pub(super) scatter: f64,
}

/// The straight line's `[slope, intercept]`, in Pa and N/m, for readings that hold `offset`.
pub(super) fn fit_line(readings: &[impl Observation], offset: f64) -> Option<[f64; 2]> {
    let mut regression = Regression::new(false);
    for reading in readings {
        regression.add(reading.parts(UNIT_LINE), reading.measured() - offset);
    }
    let [slope, intercept, _] = regression.solve()?.coefficients;
    Some([slope, intercept])
}

/// Toughness and shear stress. There must be more readings than unknowns.
pub(super) fn fit_fracture(readings: &[impl Observation], with_offset: bool) -> Result<LawFit, FitError> {
    let (mut low, mut high) = RATIOS;
    let mut ratio = FIRST_RATIO;
    for step in 0..MOST_STEPS {
        let (columns, solution) = linear_fit(readings, ratio, with_offset)?;
        let [shear_stress, toughness, _] = solution.coefficients;
        let returned = toughness / shear_stress;
        if toughness.max(shear_stress) <= 0.0 {
            return Err(FitError::NegativeShearStress);
        }
        if (returned / ratio - 1.0).abs() < TOLERANCE || high / low < 1.0 + TOLERANCE {
            return match (toughness > 0.0, shear_stress > 0.0) {
                (true, true) => Ok(summarise(readings, &columns, &solution, with_offset)),
                (false, _) => Err(FitError::NegativeToughness),
                (_, false) => Err(FitError::NegativeShearStress),
            };
        }
        if toughness > ratio * shear_stress {
            low = ratio;
        } else {
            high = ratio;
        }
        if high < 2.0 * RATIOS.0 {
            return Err(FitError::NegativeToughness);
        }
        if low > RATIOS.1 / 2.0 {
            return Err(FitError::NegativeShearStress);
        }
        let trusted = step < MOST_STEPS / 2 && low < returned && returned < high;
        ratio = if trusted { returned } else { (low * high).sqrt() };
    }
    Err(FitError::Indistinct)
}

/// Each reading's derivatives by τ and R at the ratio R/τ, and the linear fit on them.
fn linear_fit(
    readings: &[impl Observation],
    ratio: f64,
    with_offset: bool,
) -> Result<(Vec<[f64; 2]>, Solution), FitError> {
    let constants = Fracture { toughness: ratio, shear_stress: 1.0 };
    let law = Law::Fracture { across: constants, along: constants };
    // On one thread: each further one sets aside 64 MB of addresses, which counts against a cap on memory.
    let columns: Vec<_> =
        readings.iter().map(|reading| reading.parts(law)).map(|[shear, fracture]| [shear, fracture / ratio]).collect();
    let mut regression = Regression::new(with_offset);
    for (reading, &column) in readings.iter().zip(&columns) {
        regression.add(column, reading.measured());
    }
    let solution = regression.solve().ok_or(FitError::Indistinct)?;
    Ok((columns, solution))
}

fn summarise(readings: &[impl Observation], columns: &[[f64; 2]], solution: &Solution, with_offset: bool) -> LawFit {
    let residuals: Vec<_> =
        readings.iter().zip(columns).map(|(reading, &x)| reading.measured() - solution.at(x)).collect();
    let freedom = readings.len() - 2 - usize::from(with_offset);
    let scatter = (residuals.iter().map(|r| r * r).sum::<f64>() / freedom as f64).sqrt();
    let estimate =
        |i: usize| Estimate { value: solution.coefficients[i], error: scatter * solution.covariance[(i, i)].sqrt() };
    LawFit {
        shear_stress: estimate(0),
        toughness: estimate(1),
        offset: with_offset.then(|| estimate(2)),
        residuals,
        scatter,
    }
}
