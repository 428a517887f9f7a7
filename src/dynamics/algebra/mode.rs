//! An eigenvalue of a real matrix, and where its vector lies among the real columns.

use nalgebra::DMatrix;
use num_complex::Complex64;

#[derive(Clone, Copy)]
pub(crate) struct Mode {
    pub(crate) value: Complex64,
    pub(super) column: usize,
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
