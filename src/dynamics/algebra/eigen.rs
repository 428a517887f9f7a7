//! Eigenproblems. Each solver here has an iteration cap, and fails where it reaches it.

use std::ops::Range;

use faer::Side;
use faer::linalg::solvers::DenseSolveCore;
use nalgebra::{DMatrix, DVector};
use num_complex::Complex64;

use super::product::view;
use super::schur::Schur;
use crate::dynamics::error::{NoAnswer::NotConverged, Solved, converged_if};

/// faer is the faster from about this size up, and nalgebra below it.
const LARGE: usize = 28;
/// The sizes at which [`Schur`] saves time. Above them faer sweeps with many shifts at once.
const HEAD_START: Range<usize> = 12..200;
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
    order.sort_by(|&a, &b| solved.eigenvalues[a].total_cmp(&solved.eigenvalues[b]));
    Ok((solved.eigenvalues.select_rows(&order), solved.eigenvectors.select_columns(&order)))
}

/// A real matrix as `vectors · diag(values) · inverse`.
pub(crate) struct Diagonalised {
    pub(crate) values: Vec<Complex64>,
    pub(crate) vectors: DMatrix<Complex64>,
    pub(crate) inverse: DMatrix<Complex64>,
}

/// The matrix should be scaled so that its rows and columns are of like size.
pub(crate) fn general(matrix: &DMatrix<f64>) -> Solved<Diagonalised> {
    let size = matrix.nrows();
    converged_if(matrix.iter().all(|entry| entry.is_finite()))?;
    let (values, vectors) = if HEAD_START.contains(&size) {
        let schur = Schur::of(matrix);
        let solved = view(&schur.form()).eigen().or(Err(NotConverged))?;
        (solved.S().column_vector().to_owned(), view(&schur.basis().map(Complex64::from)) * solved.U())
    } else {
        let solved = view(matrix).eigen().or(Err(NotConverged))?;
        (solved.S().column_vector().to_owned(), solved.U().to_owned())
    };
    let inverse = vectors.partial_piv_lu().inverse();
    converged_if(inverse.is_all_finite())?;
    Ok(Diagonalised {
        values: values.iter().copied().collect(),
        vectors: DMatrix::from_fn(size, size, |i, j| vectors[(i, j)]),
        inverse: DMatrix::from_fn(size, size, |i, j| inverse[(i, j)]),
    })
}

/// The eigenvalues alone, of a matrix scaled likewise.
pub(crate) fn values(matrix: &DMatrix<f64>) -> Solved<Vec<Complex64>> {
    converged_if(matrix.iter().all(|entry| entry.is_finite()))?;
    view(matrix).eigenvalues().or(Err(NotConverged))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_gyroscopic_matrix_that_stalls_plain_qr_is_solved() {
        let matrix = DMatrix::from_row_slice(3, 3, &[0.0, -1.0, 0.0, 1.0, 0.0, 1.0, 0.0, -1.0, 0.0]);
        let mut heights: Vec<f64> = general(&matrix).unwrap().values.iter().map(|v| v.im).collect();
        heights.sort_by(f64::total_cmp);
        assert!((heights[0] + 2f64.sqrt()).abs() + heights[1].abs() < 1e-12);
    }

    #[test]
    fn a_matrix_that_is_not_finite_has_no_eigenvalues() {
        assert!(symmetric(DMatrix::from_element(2, 2, f64::NAN)).is_err());
    }
}
