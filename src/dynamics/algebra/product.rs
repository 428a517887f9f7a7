//! Matrix products by faer. nalgebra's are several times slower where one side has few rows or columns.

use faer::linalg::matmul::matmul;
use faer::{Accum, MatMut, MatRef, Par};
use nalgebra::{DMatrix, Scalar};

pub(crate) fn view<T: Scalar>(matrix: &DMatrix<T>) -> MatRef<'_, T> {
    MatRef::from_column_major_slice(matrix.as_slice(), matrix.nrows(), matrix.ncols())
}

pub(crate) fn view_mut(matrix: &mut DMatrix<f64>) -> MatMut<'_, f64> {
    let (rows, columns) = matrix.shape();
    MatMut::from_column_major_slice_mut(matrix.as_mut_slice(), rows, columns)
}

pub(crate) fn add_product(sum: MatMut<f64>, left: MatRef<f64>, right: MatRef<f64>) {
    matmul(sum, Accum::Add, left, right, 1.0, Par::Seq);
}

pub(crate) fn product(left: MatRef<f64>, right: MatRef<f64>) -> DMatrix<f64> {
    let mut sum = DMatrix::zeros(left.nrows(), right.ncols());
    add_product(view_mut(&mut sum), left, right);
    sum
}
