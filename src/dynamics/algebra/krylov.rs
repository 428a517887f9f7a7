//! The eigenvalues of a small complex matrix that lie far to the left, by Arnoldi's method.
//!
//! It meets the large ones first. A blade's response has few, however many ports it has, and a few steps find them.
//! That halves the time of an exact solve beside a full QR (docs/benchmarks.md). Source: Saad, Numerical Methods for
//! Large Eigenvalue Problems, chapter 6.

use num_complex::Complex64;

use super::eigen::check_traces_within;
use super::lanes::{Quad, add_multiple, get, in_turn, multiply, norm_sqr, set, vectorised};
use super::small::{Square, dot, length, reciprocal};
use crate::dynamics::error::{Solved, converged_if};

/// The residual at which an eigenvalue is taken, as a share of its size: a thirtieth of what the limit settles to.
const RESIDUAL: f64 = 1e-5;
/// An eigenvalue that has not been met has no more than this share in the first vector, which leaves it to sheer chance.
const HIDDEN: f64 = 1e-7;
/// That is shown this many times as far left as is asked for, where one first counts.
const PROBE: f64 = 1.25;
/// An eigenvalue that falls short by under this share of its size may be about to count, and is taken at this residual.
const LEEWAY: f64 = 0.4;
const ROUGH: f64 = 1e-2;
/// A new direction this short beside the matrix is rounding, and every distinct eigenvalue has been met.
const EXHAUSTED: f64 = 1e-13;
/// A vector that loses all but this share of its square to the basis is taken against it once more, for its digits.
const CANCELLED: f64 = 1e-4;
/// An entry under the diagonal this small beside the largest parts the matrix in two.
const NEGLIGIBLE: f64 = 1e-8;
/// What dropping those leaves of the traces.
const TRACE_TOLERANCE: f64 = 100.0 * NEGLIGIBLE;
/// QR takes two or three sweeps for each eigenvalue. After every tenth the shift is changed, to break a cycle.
const SWEEPS: usize = 60;

/// Every eigenvalue whose real part is under −`least`, and rough values for the other large ones.
pub(crate) fn leftward_eigenvalues(matrix: &Square, least: f64) -> Solved<Vec<Complex64>> {
    let whole = norm_sqr(&matrix.quads);
    converged_if(whole.is_finite())?;
    let mut arnoldi = Arnoldi::new(matrix);
    // The square of what the matrix does to the directions not yet met, and the product of the steps' lengths. That
    // product, over the gaps from an eigenvalue to the others, is its residual. Lengths are taken beside the matrix's.
    let (mut unseen, mut product, mut next_look, norm) = (whole, 1.0, 1, whole.sqrt());
    // Each vector is a polynomial in the matrix times the first. These are the polynomials' values at the probe.
    let (probe, mut growth) = (Complex64::from(-PROBE * least), Vec::with_capacity(matrix.size));
    growth.push(Complex64::ONE);
    loop {
        let (seen, onward) = arnoldi.step();
        let steps = arnoldi.steps;
        if steps == matrix.size || onward <= EXHAUSTED * norm {
            return hessenberg_values(&arnoldi.columns, steps);
        }
        (unseen, product) = (unseen - seen, product * onward / norm);
        let grown = (probe * growth[steps - 1] - dot(arnoldi.last_column(), &growth)) / onward;
        growth.push(grown);
        let are_all_met = unseen <= least * least && product <= RESIDUAL / 10.0 || grown.l1_norm() * HIDDEN >= 1.0;
        if steps >= next_look && are_all_met {
            let values = hessenberg_values(&arnoldi.columns, steps)?;
            let has_settled = |value: &Complex64| {
                let gaps = values.iter().filter(|other| *other != value).map(|other| length(value - other) / norm);
                let residual = if value.re <= -least { RESIDUAL } else { ROUGH };
                product <= residual * length(*value) / norm * gaps.product::<f64>()
            };
            if values.iter().filter(|value| LEEWAY * length(**value) - value.re >= least).all(has_settled) {
                return Ok(values);
            }
            next_look = steps + 1 + steps / 3;
        }
    }
}

struct Arnoldi<'a> {
    matrix: &'a Square,
    /// Orthonormal vectors, one after the other.
    basis: Vec<Quad>,
    /// Of the Hessenberg matrix, likewise, each down to its entry under the diagonal.
    columns: Vec<Complex64>,
    steps: usize,
}

impl<'a> Arnoldi<'a> {
    /// Starts from a vector in no special direction, which one product has turned towards the large eigenvalues.
    fn new(matrix: &'a Square) -> Self {
        let turn = Complex64::new(-0.6, 0.8);
        let spiral = std::iter::successors(Some(Complex64::ONE), |z| Some(z * turn * 0.99));
        let mut basis = Vec::with_capacity(matrix.quads.len() + 2 * matrix.stride);
        basis.resize(2 * matrix.stride, Quad::default());
        spiral.take(matrix.size).enumerate().for_each(|(index, entry)| set(&mut basis, index, entry));
        let (start, image) = basis.split_at_mut(matrix.stride);
        vectorised!(apply(matrix, start, image));
        multiply(image, norm_sqr(image).max(f64::MIN_POSITIVE).sqrt().recip().into());
        basis.drain(..matrix.stride);
        Self { matrix, basis, columns: Vec::with_capacity(5 * matrix.size), steps: 0 }
    }

    fn last_column(&self) -> &[Complex64] {
        &self.columns[self.columns.len() - self.steps - 1..]
    }

    /// Adds a vector. Gives the square of the last one's image, and the length of its part that was new.
    fn step(&mut self) -> (f64, f64) {
        let (stride, known) = (self.matrix.stride, self.basis.len());
        self.basis.resize(known + stride, Quad::default());
        let (basis, image) = self.basis.split_at_mut(known);
        let first = self.columns.len();
        self.steps += 1;
        self.columns.resize(first + self.steps, Complex64::ZERO);
        let column = &mut self.columns[first..];
        let (seen, onward) = vectorised!({
            apply(self.matrix, &basis[known - stride..], image);
            let seen = norm_sqr(image);
            let mut left = remove(basis, image, column);
            if left < CANCELLED * seen {
                left = remove(basis, image, column);
            }
            multiply(image, left.max(f64::MIN_POSITIVE).sqrt().recip().into());
            (seen, left.sqrt())
        });
        self.columns.push(onward.into());
        (seen, onward)
    }
}

/// Adds the vector times the matrix, whose transpose has the same eigenvalues.
#[inline(always)]
fn apply(matrix: &Square, vector: &[Quad], image: &mut [Quad]) {
    for row in 0..matrix.size {
        add_multiple(image, get(vector, row), matrix.row(row));
    }
}

/// Moves a vector's parts along the basis into `parts`, and gives the square of what is left.
#[inline(always)]
fn remove(basis: &[Quad], vector: &mut [Quad], parts: &mut [Complex64]) -> f64 {
    for (unit, part) in basis.chunks_exact(vector.len()).zip(parts) {
        let mut along = Quad::default();
        for (unit, entry) in in_turn(unit.iter().zip(&*vector)) {
            along += unit.conj() * *entry;
        }
        let along = along.sum();
        add_multiple(vector, -along, unit);
        *part += along;
    }
    norm_sqr(vector)
}

/// By QR with Wilkinson's shift. faer's takes ten times as long on a matrix of a few rows.
fn hessenberg_values(columns: &[Complex64], size: usize) -> Solved<Vec<Complex64>> {
    let scale = columns.iter().map(Complex64::l1_norm).fold(f64::MIN_POSITIVE, f64::max);
    let (mut h, places) = (vec![Complex64::ZERO; size * size], (0..size).flat_map(|j| (0..j + 2).map(move |i| (i, j))));
    places
        .zip(columns)
        .filter(|((i, _), _)| *i < size)
        .for_each(|((i, j), entry)| h[i * size + j] = entry * scale.recip());
    let at = |i: usize, j: usize| i * size + j;
    let given = h.clone();
    let mut rotations = Vec::with_capacity(size);
    for last in (1..size).rev() {
        for sweep in 1.. {
            let first = (1..=last).rev().find(|&i| h[at(i, i - 1)].l1_norm() <= NEGLIGIBLE).unwrap_or(0);
            if first == last {
                break;
            }
            converged_if(sweep <= SWEEPS)?;
            let (half_gap, across) =
                ((h[at(last - 1, last - 1)] - h[at(last, last)]) / 2.0, h[at(last - 1, last)] * h[at(last, last - 1)]);
            let root = square_root(half_gap * half_gap + across);
            let larger = half_gap + if (half_gap.conj() * root).re >= 0.0 { root } else { -root };
            let is_stuck = sweep % 10 == 0 || larger == Complex64::ZERO;
            let shift = h[at(last, last)] - if is_stuck { h[at(last, last - 1)] } else { across * reciprocal(larger) };
            (first..=last).for_each(|i| h[at(i, i)] -= shift);
            rotations.clear();
            for i in first..last {
                let (a, b) = (h[at(i, i)], h[at(i + 1, i)]);
                // With a real cosine, which saves a quarter of the products.
                let a = if a.l1_norm() > NEGLIGIBLE * NEGLIGIBLE { a } else { (NEGLIGIBLE * NEGLIGIBLE).into() };
                let scale = (a.norm_sqr() * (a.norm_sqr() + b.norm_sqr())).sqrt().recip();
                let (c, s) = (a.norm_sqr() * scale, b * a.conj() * scale);
                let (upper, lower) = h[at(i, i)..=at(i + 1, last)].split_at_mut(size);
                for (x, y) in upper.iter_mut().zip(lower) {
                    (*x, *y) = (c * *x + s.conj() * *y, c * *y - s * *x);
                }
                rotations.push((c, s));
            }
            for (j, &(c, s)) in (first..).zip(&rotations) {
                for i in first..=j + 1 {
                    let (x, y) = (h[at(i, j)], h[at(i, j + 1)]);
                    (h[at(i, j)], h[at(i, j + 1)]) = (x * c + y * s, y * c - x * s.conj());
                }
            }
            (first..=last).for_each(|i| h[at(i, i)] += shift);
        }
    }
    check_traces_within(size, |i, j| given[at(i, j)], (0..size).map(|i| h[at(i, i)]), TRACE_TOLERANCE)?;
    (0..size).for_each(|i| h[i] = h[at(i, i)] * scale);
    h.truncate(size);
    Ok(h)
}

/// Either one, without the library's sine and cosine.
fn square_root(z: Complex64) -> Complex64 {
    let larger = ((length(z) + z.re.abs()) / 2.0).sqrt();
    let smaller = z.im / (2.0 * larger).max(f64::MIN_POSITIVE);
    if z.re >= 0.0 { Complex64::new(larger, smaller) } else { Complex64::new(smaller, larger) }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn every_leftward_eigenvalue_is_one_of_faers(
            (size, fall, least) in (1..60_usize, 0.3..1.0_f64, -3.0..-0.1_f64),
            noise in prop::collection::vec(-1.0..1.0, 7200),
        ) {
            // A sum of terms of rank one that fall off, as a response is.
            let shape = |term: usize, port: usize| Complex64::new(noise[60 * term + port], noise[3600 + 60 * term + port]);
            let weights = Vec::from_iter((0..size).map(|k| shape(59 - k, k) * fall.powi(k as i32)));
            let entry = |i, j| (0..size).map(|k| shape(k, i) * (shape(k, j).conj() + 0.2) * weights[k]).sum();
            let matrix = Square::from_fn(size, entry);
            let wanted = faer::Mat::from_fn(size, size, |i, j| matrix.get(i, j)).eigenvalues().unwrap();
            let least = 10_f64.powf(least) * wanted.iter().map(|value| value.norm()).fold(0.0, f64::max);
            let found = leftward_eigenvalues(&matrix, least).unwrap();
            for (these, those) in [(&wanted, &found), (&found, &wanted)] {
                for value in these.iter().filter(|value| value.re <= -least) {
                    prop_assert!(those.iter().any(|other| (other / value - 1.0).norm() < 1e-4), "{value} in {those:?}");
                }
            }
        }
    }

    #[test]
    fn a_matrix_of_zeros_has_them_and_one_that_is_not_finite_has_none() {
        assert_eq!(leftward_eigenvalues(&Square::from_fn(3, |_, _| Complex64::ZERO), 0.0), Ok(vec![Complex64::ZERO]));
        assert!(leftward_eigenvalues(&Square::from_fn(3, |_, _| f64::NAN.into()), 0.0).is_err());
    }
}
