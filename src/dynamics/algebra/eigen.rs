//! Eigenproblems. Each solver here has an iteration cap, and fails where it reaches it.

use std::ops::Range;

use faer::Side;
use faer::linalg::solvers::DenseSolveCore;
use nalgebra::{DMatrix, DVector};
use num_complex::Complex64;

use super::mode::Mode;
use super::product::view;
use super::schur::Schur;
use crate::dynamics::error::{NoAnswer::NotConverged, Solved, converged_if};
use crate::sorting::Sort;

/// faer is the faster from about this size up, and nalgebra below it.
const LARGE: usize = 28;
/// The sizes at which [`Schur`] saves time. Above them faer sweeps with many shifts at once.
const SMALL: Range<usize> = 12..200;
/// QR takes two or three sweeps for each eigenvalue, so this many means that it has stalled.
const SWEEPS: usize = 60;
/// A coupling under this share of the gap turns a vector by as little, and moves an eigenvalue by its square.
const UNCOUPLED: f64 = 1e-10;

/// Eigenvalues from the lowest up, and their vectors as columns.
pub(crate) fn symmetric(matrix: DMatrix<f64>) -> Solved<(DVector<f64>, DMatrix<f64>)> {
    let size = matrix.nrows();
    converged_if(size > 0 && matrix.iter().all(|entry| entry.is_finite()))?;
    if size >= LARGE {
        let solved = view(&matrix).self_adjoint_eigen(Side::Lower).or(Err(NotConverged))?;
        return Ok((
            DVector::from_fn(size, |i, _| solved.S()[i]),
            DMatrix::from_fn(size, size, |i, j| solved.U()[(i, j)]),
        ));
    }
    let solved = matrix.try_symmetric_eigen(f64::EPSILON, SWEEPS * size).ok_or(NotConverged)?;
    let mut order: Vec<usize> = (0..size).collect();
    order.sort_rising(|&index| solved.eigenvalues[index]);
    Ok((solved.eigenvalues.select_rows(&order), solved.eigenvectors.select_columns(&order)))
}

/// The same for a few modes in order that are barely coupled, by Jacobi's rotations. They need few sweeps.
pub(crate) fn nearly_diagonal(mut matrix: DMatrix<f64>) -> Solved<(DVector<f64>, DMatrix<f64>)> {
    let size = matrix.nrows();
    let mut vectors = DMatrix::identity(size, size);
    for _ in 0..SWEEPS {
        let mut is_diagonal = true;
        for (i, j) in (0..size).flat_map(|j| (0..j).map(move |i| (i, j))) {
            let (off, half_gap) = (matrix[(i, j)], (matrix[(j, j)] - matrix[(i, i)]) / 2.0);
            if off.abs() <= UNCOUPLED * half_gap.abs() {
                continue;
            }
            is_diagonal = false;
            let tangent = off / (half_gap + (half_gap * half_gap + off * off).sqrt().copysign(half_gap));
            let cosine = (1.0 + tangent * tangent).sqrt().recip();
            let turned = |a: f64, b: f64| (cosine * (a - tangent * b), cosine * (b + tangent * a));
            for k in 0..size {
                (vectors[(k, i)], vectors[(k, j)]) = turned(vectors[(k, i)], vectors[(k, j)]);
                if k != i && k != j {
                    (matrix[(k, i)], matrix[(k, j)]) = turned(matrix[(k, i)], matrix[(k, j)]);
                    (matrix[(i, k)], matrix[(j, k)]) = (matrix[(k, i)], matrix[(k, j)]);
                }
            }
            (matrix[(i, i)], matrix[(j, j)]) = (matrix[(i, i)] - tangent * off, matrix[(j, j)] + tangent * off);
            (matrix[(i, j)], matrix[(j, i)]) = (0.0, 0.0);
        }
        if is_diagonal {
            let values = matrix.diagonal();
            return if values.as_slice().is_sorted() {
                Ok((values, vectors))
            } else {
                symmetric(matrix).map(|(values, order)| (values, vectors * order))
            };
        }
    }
    Err(NotConverged)
}

/// A real matrix in its eigenvectors. A conjugate pair is kept as the two parts of one vector, so that all stays real.
pub(crate) struct Diagonalised {
    /// Each real eigenvalue and one of each pair, with its first column.
    pub(crate) modes: Vec<Mode>,
    pub(crate) vectors: DMatrix<f64>,
    /// Transposed, so that a mode has the same columns in both.
    pub(crate) inverse: DMatrix<f64>,
}

/// The matrix should be scaled so that its rows and columns are of like size.
pub(crate) fn general(matrix: &DMatrix<f64>) -> Solved<Diagonalised> {
    let size = matrix.nrows();
    converged_if(matrix.iter().all(|entry| entry.is_finite()))?;
    let schur = SMALL.contains(&size).then(|| Schur::of(matrix)).flatten();
    let (modes, vectors) = schur.map_or_else(|| by_faer(matrix), |schur| Ok(schur.eigenvectors()))?;
    let inverse = view(&vectors).partial_piv_lu().inverse();
    converged_if(inverse.is_all_finite())?;
    Ok(Diagonalised { modes, vectors, inverse: DMatrix::from_fn(size, size, |i, j| inverse[(j, i)]) })
}

fn by_faer(matrix: &DMatrix<f64>) -> Solved<(Vec<Mode>, DMatrix<f64>)> {
    let solved = view(matrix).eigen().or(Err(NotConverged))?;
    let (mut modes, mut parts) = (Vec::new(), Vec::new());
    for (&value, vector) in solved.S().column_vector().iter().zip(solved.U().col_iter()).filter(|(s, _)| s.im >= 0.0) {
        modes.push(Mode { value, column: parts.len() / matrix.nrows() });
        parts.extend(vector.iter().map(|entry| entry.re));
        parts.extend(vector.iter().map(|entry| entry.im).filter(|_| value.im > 0.0));
    }
    Ok((modes, DMatrix::from_vec(matrix.nrows(), matrix.ncols(), parts)))
}

/// The eigenvalues alone, of a matrix scaled likewise.
pub(crate) fn values(matrix: &DMatrix<f64>) -> Solved<Vec<Complex64>> {
    converged_if(matrix.iter().all(|entry| entry.is_finite()))?;
    view(matrix).eigenvalues().or(Err(NotConverged))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    #[test]
    fn a_gyroscopic_matrix_that_stalls_plain_qr_is_solved() {
        let matrix = DMatrix::from_row_slice(3, 3, &[0.0, -1.0, 0.0, 1.0, 0.0, 1.0, 0.0, -1.0, 0.0]);
        let mut heights: Vec<f64> = general(&matrix).unwrap().modes.iter().map(|mode| mode.value.im).collect();
        heights.sort_by(f64::total_cmp);
        assert!(heights[0].abs() + (heights[1] - 2f64.sqrt()).abs() < 1e-12);
    }

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn the_residues_add_up_to_the_matrix(size in 1..40_usize, noise in prop::collection::vec(-1.0..1.0, 1600)) {
            let matrix = DMatrix::from_iterator(size, size, noise.into_iter().take(size * size));
            let (solved, mut sum) = (general(&matrix).unwrap(), DMatrix::zeros(size, size));
            for mode in solved.modes {
                let left = DVector::from_iterator(size, mode.left(&solved.vectors));
                let right = DVector::from_iterator(size, mode.right(&solved.inverse));
                sum += (left * right.transpose()).map(|residue| 2.0 * (mode.value * residue).re);
            }
            prop_assert!((sum - &matrix).norm() < 1e-11 * matrix.norm());
        }

        #[test]
        fn rotations_give_what_qr_does(size in 1..9_usize, noise in prop::collection::vec(-1.0..1.0, 64)) {
            let coupling = DMatrix::from_iterator(size, size, noise.into_iter().take(size * size));
            let matrix = &coupling + coupling.transpose() + DMatrix::from_diagonal(&DVector::from_fn(size, |i, _| i as f64));
            let ((values, vectors), (wanted, _)) = (nearly_diagonal(matrix.clone()).unwrap(), symmetric(matrix.clone()).unwrap());
            prop_assert!((&values - wanted).norm() < 1e-12);
            prop_assert!((&vectors * DMatrix::from_diagonal(&values) * vectors.transpose() - matrix).norm() < 1e-8);
        }
    }

    #[test]
    fn twin_waves_each_keep_a_vector() {
        let wave = |row: usize, column: usize| if row ^ column == 1 { row as f64 - column as f64 } else { 0.0 };
        let solved = general(&DMatrix::from_fn(20, 20, wave)).unwrap();
        assert!(solved.modes.len() == 10 && solved.inverse.amax() < 2.0);
    }

    #[test]
    fn a_matrix_that_is_not_finite_has_no_eigenvalues() {
        assert!(symmetric(DMatrix::from_element(2, 2, f64::NAN)).is_err());
    }
}
