//! Eigenproblems, by faer, each checked against the traces of A and A².
//!
//! Where its QR iteration stalls, faer returns `Ok` with wrong eigenvalues. Twin waves can stall it, and zeros in place
//! of their multipliers would read as stable.

use faer::linalg::solvers::DenseSolveCore;
use faer::{Mat, MatRef, Side};
use nalgebra::{DMatrix, DVector};
use num_complex::Complex64;

use super::product::view;
use super::small::Square;
use crate::dynamics::error::{NoAnswer::NotConverged, Solved, converged_if};

/// QR is backward stable, so Σλᵏ is tr Aᵏ to a few roundings of ‖A‖ᵏ, however sensitive each eigenvalue is.
const TRACE_TOLERANCE: f64 = 1e-10;

/// Eigenvalues from the lowest up, and their vectors as columns. It reads the lower triangle.
pub(crate) fn symmetric(mut matrix: DMatrix<f64>) -> Solved<(DVector<f64>, DMatrix<f64>)> {
    let size = matrix.nrows();
    converged_if(size > 0 && matrix.iter().all(|entry| entry.is_finite()))?;
    matrix.fill_upper_triangle_with_lower_triangle();
    // faer deflates against a tolerance that does not scale with the matrix, and so loses digits on a flexibility.
    let scale = matrix.amax().max(f64::MIN_POSITIVE);
    matrix /= scale;
    let solved = view(&matrix).self_adjoint_eigen(Side::Lower).or(Err(NotConverged))?;
    let values = DVector::from_fn(size, |i, _| solved.S()[i]);
    check_traces(view(&matrix), values.iter().map(Complex64::from))?;
    Ok((values * scale, DMatrix::from_fn(size, size, |i, j| solved.U()[(i, j)])))
}

/// An eigenvalue of a real matrix, and where its vector lies among the real columns.
#[derive(Clone, Copy)]
pub(crate) struct Mode {
    pub(crate) value: Complex64,
    column: usize,
}

impl Mode {
    pub(crate) fn is_real(self) -> bool {
        self.value.im == 0.0
    }

    /// Its vector, from `vectors` or from any matrix times them.
    pub(crate) fn left(self, vectors: &DMatrix<f64>) -> impl Iterator<Item = Complex64> {
        let imaginary = move |row| if self.is_real() { 0.0 } else { vectors[(row, self.column + 1)] };
        (0..vectors.nrows()).map(move |row| Complex64::new(vectors[(row, self.column)], imaginary(row)))
    }

    /// Likewise from `inverse`. With `left` it makes the residue, or half of it for a real eigenvalue.
    pub(crate) fn right(self, inverse: &DMatrix<f64>) -> impl Iterator<Item = Complex64> {
        self.left(inverse).map(|value| value.conj() / 2.0)
    }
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
    let (size, mut modes, mut parts) = (matrix.nrows(), Vec::new(), Vec::new());
    let (solved, mirror) = with_second_try(matrix, |matrix| {
        let solved = matrix.eigen().or(Err(NotConverged))?;
        check_traces(matrix, solved.S().column_vector().iter().copied()).and(Ok(solved))
    })?;
    for (&value, vector) in solved.S().column_vector().iter().zip(solved.U().col_iter()).filter(|(s, _)| s.im >= 0.0) {
        modes.push(Mode { value, column: parts.len() / size });
        parts.extend(vector.iter().map(|entry| entry.re));
        parts.extend(vector.iter().map(|entry| entry.im).filter(|_| value.im > 0.0));
    }
    converged_if(parts.len() == size * size)?;
    let vectors = DMatrix::from_vec(size, size, parts);
    let vectors = if let Some(mirror) = mirror { mirror * vectors } else { vectors };
    let inverse: Mat<f64> = view(&vectors).partial_piv_lu().inverse();
    converged_if(inverse.is_all_finite())?;
    Ok(Diagonalised { modes, vectors, inverse: DMatrix::from_fn(size, size, |i, j| inverse[(j, i)]) })
}

/// The eigenvalues alone, of a matrix scaled likewise.
pub(crate) fn values(matrix: &DMatrix<f64>) -> Solved<Vec<Complex64>> {
    let solve = |matrix: MatRef<f64>| {
        let values = matrix.eigenvalues().or(Err(NotConverged))?;
        check_traces(matrix, values.iter().copied()).and(Ok(values))
    };
    with_second_try(matrix, solve).map(|(values, _)| values)
}

/// The eigenvalues of a response between ports.
pub(crate) fn complex_values(matrix: &Square) -> Solved<Vec<Complex64>> {
    let matrix = Mat::from_fn(matrix.size, matrix.size, |i, j| matrix.get(i, j));
    converged_if(matrix.is_all_finite())?;
    let values = matrix.eigenvalues().or(Err(NotConverged))?;
    check_traces(matrix.as_ref(), values.iter().copied()).and(Ok(values))
}

/// A stall hangs on the basis, so a matrix A that fails is tried again as HAH, and then comes with the Householder
/// reflection H.
fn with_second_try<T>(
    matrix: &DMatrix<f64>,
    solve: impl Fn(MatRef<f64>) -> Solved<T>,
) -> Solved<(T, Option<DMatrix<f64>>)> {
    converged_if(matrix.iter().all(|entry| entry.is_finite()))?;
    solve(view(matrix)).map(|solved| (solved, None)).or_else(|_| {
        let normal = DVector::from_fn(matrix.nrows(), |i, _| (1.0 + i as f64).sqrt()).normalize();
        let mirror = DMatrix::identity(normal.len(), normal.len()) - 2.0 * &normal * normal.transpose();
        Ok((solve(view(&(&mirror * matrix * &mirror)))?, Some(mirror)))
    })
}

/// Σλ = tr A and Σλ² = tr A², within a share of ‖A‖ and ‖A‖². It takes n² operations.
fn check_traces<T: Copy + Into<Complex64>>(matrix: MatRef<T>, values: impl Iterator<Item = Complex64>) -> Solved<()> {
    let (size, entry) = (matrix.nrows(), |i: usize, j: usize| -> Complex64 { matrix[(i, j)].into() });
    let (mut first, mut second, mut square) = (Complex64::ZERO, Complex64::ZERO, 0.0);
    for (i, value) in values.enumerate() {
        (first, second) = (first + value - entry(i, i), second + value * value);
        for j in 0..size {
            (second, square) = (second - entry(i, j) * entry(j, i), square + entry(i, j).norm_sqr());
        }
    }
    converged_if(first.l1_norm() <= TRACE_TOLERANCE * f64::sqrt(square) && second.l1_norm() <= TRACE_TOLERANCE * square)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    #[test]
    fn a_complex_matrix_of_zeros_has_them_and_one_that_is_not_finite_has_none() {
        assert_eq!(complex_values(&Square::from_fn(3, |_, _| Complex64::ZERO)), Ok(vec![Complex64::ZERO; 3]));
        assert!(complex_values(&Square::from_fn(3, |_, _| f64::NAN.into())).is_err());
    }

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

    fn twin_waves(h: f64) -> DMatrix<f64> {
        DMatrix::from_row_slice(4, 4, &[0., -1., 0., 0., 1., 0., h, 0., 0., -h, 0., -1., 0., 0., 1., 0.])
    }

    #[test]
    fn twin_waves_that_are_barely_coupled_keep_their_frequencies() {
        for h in (4..=15).map(|decade| 0.1_f64.powi(decade)).chain([1e-10]) {
            // They are ±i(1 ± h/2), to first order.
            let is_true = |value: Complex64| (value.im.abs() - 1.0).abs() + value.re.abs() < h + 1e-14;
            let (matrix, solved) = (twin_waves(h), general(&twin_waves(h)).unwrap());
            assert_eq!(values(&matrix).unwrap().into_iter().filter(|&value| is_true(value)).count(), 4, "{h}");
            assert_eq!(solved.modes.len(), 2, "{h}");
            for mode in solved.modes {
                let vector = DVector::from_iterator(4, mode.left(&solved.vectors));
                let residual = matrix.map(Complex64::from) * &vector - &vector * mode.value;
                assert!(is_true(mode.value) && residual.norm() < 1e-12 * vector.norm(), "{h}");
            }
        }
    }

    #[test]
    fn a_symmetric_matrix_keeps_its_digits_at_any_scale() {
        // The second difference, whose eigenvalues are 4·sin²(kπ/2(n + 1)).
        let matrix = DMatrix::from_fn(200, 200, |i, j| [2.0, -1.0].get(i.abs_diff(j)).copied().unwrap_or(0.0));
        for scale in [1e-14, 1.0, 1e14] {
            let wanted = |k: usize| 4.0 * ((k + 1) as f64 * std::f64::consts::PI / 402.0).sin().powi(2);
            let (values, _) = symmetric(&matrix * scale).unwrap();
            assert!((values / scale - DVector::from_fn(200, |k, _| wanted(k))).amax() < 1e-13, "{scale}");
        }
    }

    #[test]
    fn zeros_in_place_of_eigenvalues_fail_the_check() {
        assert_eq!(check_traces(view(&twin_waves(1e-10)), [Complex64::ZERO; 4].into_iter()), Err(NotConverged));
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
