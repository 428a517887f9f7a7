//! Linear least squares in two or three unknowns, summed one reading at a time.

use nalgebra::{DMatrix, DVector, Matrix3, Vector3};

/// Columns that differ by less than this, relative to their length, cannot be told apart.
const DISTINCT: f64 = 1e-6;

/// The normal equations of y ≈ c₀·x₀ + c₁·x₁, with a constant term c₂ if asked for.
pub(super) struct Regression {
    unknowns: usize,
    products: Matrix3<f64>,
    moments: Vector3<f64>,
}

pub(super) struct Solution {
    /// The constant term is 0 where there is none.
    pub(super) coefficients: [f64; 3],
    /// Of the coefficients, for readings with a standard deviation of 1.
    pub(super) covariance: Matrix3<f64>,
}

impl Solution {
    pub(super) fn at(&self, x: [f64; 2]) -> f64 {
        self.coefficients[0] * x[0] + self.coefficients[1] * x[1] + self.coefficients[2]
    }

    /// The share that a reading at `x` has in its own fitted value.
    pub(super) fn leverage(&self, x: [f64; 2]) -> f64 {
        let row = Vector3::new(x[0], x[1], 1.0);
        row.dot(&(self.covariance * row))
    }
}

impl Regression {
    pub(super) fn new(with_constant: bool) -> Self {
        Self { unknowns: 2 + usize::from(with_constant), products: Matrix3::zeros(), moments: Vector3::zeros() }
    }

    pub(super) fn add(&mut self, x: [f64; 2], y: f64) {
        let row = Vector3::new(x[0], x[1], 1.0);
        self.products += row * row.transpose();
        self.moments += row * y;
    }

    /// The best coefficients, unless the readings cannot tell them apart.
    pub(super) fn solve(&self) -> Option<Solution> {
        // The columns differ by many orders of magnitude, so each is scaled to unit length.
        let n = self.unknowns;
        let length = DVector::from_fn(n, |i, _| self.products[(i, i)].sqrt());
        let scaled = DMatrix::from_fn(n, n, |i, j| self.products[(i, j)] / (length[i] * length[j]));
        let inverse = scaled.cholesky()?.inverse();
        let solved = &inverse * DVector::from_fn(n, |i, _| self.moments[i] / length[i]);
        let covariance =
            Matrix3::from_fn(|i, j| if i.max(j) < n { inverse[(i, j)] / (length[i] * length[j]) } else { 0.0 });
        let is_distinct = (0..n).all(|i| inverse[(i, i)].sqrt() < 1.0 / DISTINCT && solved[i].is_finite());
        let coefficients = [0, 1, 2].map(|i| if i < n { solved[i] / length[i] } else { 0.0 });
        is_distinct.then_some(Solution { coefficients, covariance })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_straight_line_has_the_textbook_coefficients_and_errors() {
        let mut regression = Regression::new(false);
        for (x, y) in [(1e-4, 2e3), (2e-4, 4e3), (3e-4, 5e3), (4e-4, 9e3)] {
            regression.add([x, 1.0], y);
        }
        let solution = regression.solve().unwrap();
        let spread: f64 = 5e-8;
        assert!((solution.coefficients[0] - 2.2e7).abs() < 1e-3);
        assert!((solution.coefficients[1] + 500.0).abs() < 1e-6);
        assert!((solution.covariance[(0, 0)] * spread - 1.0).abs() < 1e-9);
        assert!((solution.covariance[(1, 1)] - (0.25 + 6.25e-8 / spread)).abs() < 1e-9);
    }

    #[test]
    fn columns_in_proportion_or_of_zeros_have_no_solution() {
        for second in [0.0, 3.0] {
            let mut regression = Regression::new(false);
            for x in [0.1, 0.7, 1.3] {
                regression.add([x, second * x], x);
            }
            assert!(regression.solve().is_none());
        }
    }
}
