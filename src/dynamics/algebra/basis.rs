//! Polynomials and quadrature for the Ritz method.

use std::num::NonZeroUsize;

use gauss_quad::GaussLegendre;
use nalgebra::DMatrix;

/// Gauss points and weights on `from..to`.
pub(crate) fn gauss(from: f64, to: f64, points: usize) -> Vec<(f64, f64)> {
    let (middle, half) = (from.midpoint(to), (to - from) / 2.0);
    GaussLegendre::new(NonZeroUsize::MIN.saturating_add(points.saturating_sub(1)))
        .as_node_weight_pairs()
        .iter()
        .map(|&(x, weight)| (middle + half * x, half * weight))
        .collect()
}

/// The first `count` polynomials orthonormal on -1..1 under the weight (1 + x)^`power`, each as its
/// value, slope and curvature at `x`. Power 0 gives Legendre's.
pub(crate) fn jacobi(power: f64, count: usize, x: f64) -> Vec<[f64; 3]> {
    let link = |k: f64| {
        let sum = 2.0 * k + power;
        2.0 * k * (k + power) / (sum * (sum * sum - 1.0).abs().sqrt())
    };
    let mut previous = [0.0; 3];
    let mut current = [((power + 1.0) / 2f64.powf(power + 1.0)).sqrt(), 0.0, 0.0];
    (0..count)
        .map(|degree| {
            let k = degree as f64;
            let sum = 2.0 * k + power;
            let centred = x - if sum == 0.0 { 0.0 } else { power * power / (sum * (sum + 2.0)) };
            let (below, above) = (if degree == 0 { 0.0 } else { link(k) }, link(k + 1.0));
            let next = [
                (centred * current[0] - below * previous[0]) / above,
                (centred * current[1] + current[0] - below * previous[1]) / above,
                (centred * current[2] + 2.0 * current[1] - below * previous[2]) / above,
            ];
            previous = std::mem::replace(&mut current, next);
            previous
        })
        .collect()
}

/// The integrals of each column of `left` times each column of `right`, both sampled row by row at
/// the points that `weights` belongs to.
pub(crate) fn integrals(left: &DMatrix<f64>, weights: &[f64], right: &DMatrix<f64>) -> DMatrix<f64> {
    DMatrix::from_fn(left.ncols(), left.nrows(), |column, row| left[(row, column)] * weights[row]) * right
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_polynomials_are_orthonormal_under_their_weight() {
        for power in [0.0, 4.0] {
            for (i, j) in [(0, 0), (0, 1), (3, 3), (2, 7), (11, 11)] {
                let product: f64 = gauss(-1.0, 1.0, 20)
                    .into_iter()
                    .map(|(x, weight)| {
                        let values = jacobi(power, 12, x);
                        weight * (1.0 + x).powf(power) * values[i][0] * values[j][0]
                    })
                    .sum();
                assert!((product - f64::from(u8::from(i == j))).abs() < 1e-12, "{power} {i} {j}");
            }
        }
    }

    #[test]
    fn the_second_legendre_polynomial_has_its_textbook_derivatives() {
        let [value, slope, curvature] = jacobi(0.0, 3, 0.4)[2].map(|v| v / 2.5f64.sqrt());
        assert!((value + 0.26).abs() + (slope - 1.2).abs() + (curvature - 3.0).abs() < 1e-12);
    }
}
