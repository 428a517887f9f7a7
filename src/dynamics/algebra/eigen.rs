//! Eigenproblems. Each solver here has an iteration cap, and gives `None` where it reaches it.

use faer::linalg::solvers::DenseSolveCore;
use faer::{Mat, MatRef, Side};
use nalgebra::{DMatrix, DVector};
use num_complex::Complex64;

/// faer is the faster from about this size up, and nalgebra below it.
const LARGE: usize = 28;

/// Eigenvalues from the lowest up, and their vectors as columns.
pub(crate) fn symmetric(matrix: DMatrix<f64>) -> Option<(DVector<f64>, DMatrix<f64>)> {
    let size = matrix.nrows();
    if size == 0 || !matrix.iter().all(|entry| entry.is_finite()) {
        return None;
    }
    if size >= LARGE {
        let solved = view(&matrix).self_adjoint_eigen(Side::Lower).ok()?;
        return Some((
            DVector::from_fn(size, |i, _| solved.S()[i]),
            DMatrix::from_fn(size, size, |i, j| solved.U()[(i, j)]),
        ));
    }
    let solved = matrix.try_symmetric_eigen(f64::EPSILON, 60 * size)?;
    let mut order: Vec<usize> = (0..size).collect();
    order.sort_by(|&a, &b| solved.eigenvalues[a].total_cmp(&solved.eigenvalues[b]));
    Some((solved.eigenvalues.select_rows(&order), solved.eigenvectors.select_columns(&order)))
}

/// A real matrix as `vectors · diag(values) · inverse`.
pub(crate) struct Diagonalised {
    pub(crate) values: Vec<Complex64>,
    pub(crate) vectors: DMatrix<Complex64>,
    pub(crate) inverse: DMatrix<Complex64>,
}

/// The matrix should be scaled so that its rows and columns are of like size.
pub(crate) fn general(matrix: &DMatrix<f64>) -> Option<Diagonalised> {
    let size = matrix.nrows();
    let solved = view(matrix).eigen().ok()?;
    let inverse = solved.U().partial_piv_lu().inverse();
    inverse.is_all_finite().then(|| Diagonalised {
        values: solved.S().column_vector().iter().copied().collect(),
        vectors: DMatrix::from_fn(size, size, |i, j| solved.U()[(i, j)]),
        inverse: DMatrix::from_fn(size, size, |i, j| inverse[(i, j)]),
    })
}

/// The eigenvalues of a square complex matrix given row by row.
pub(crate) fn complex_values(entries: &[Complex64], size: usize) -> Option<Vec<Complex64>> {
    let scale = entries.iter().map(|entry| entry.l1_norm()).fold(f64::MIN_POSITIVE, f64::max);
    let scaled = Mat::from_fn(size, size, |i, j| entries[i * size + j] / scale);
    let values = scaled.is_all_finite().then(|| scaled.eigenvalues().ok())??;
    Some(values.into_iter().map(|value| value * scale).collect())
}

fn view(matrix: &DMatrix<f64>) -> MatRef<'_, f64> {
    MatRef::from_column_major_slice(matrix.as_slice(), matrix.nrows(), matrix.ncols())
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
        assert!(symmetric(DMatrix::from_element(2, 2, f64::NAN)).is_none());
        assert!(complex_values(&[Complex64::new(f64::INFINITY, 0.0); 4], 2).is_none());
    }
}
