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
