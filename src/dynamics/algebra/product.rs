//! Matrix products by faer. nalgebra's are several times slower where one side has few rows or columns.
//!
//! On x86-64 faer is built without `std`, since with it faer panics on processors that have FMA but no AVX2. That also
//! takes its fast kernel for large products away, so this file calls the kernel itself where the processor can run it.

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
    multiply(sum, Accum::Add, left, right);
}

/// Adds left × right to `sum`, or replaces it.
pub(crate) fn multiply(sum: MatMut<f64>, accumulate: Accum, left: MatRef<f64>, right: MatRef<f64>) {
    #[cfg(target_arch = "x86_64")]
    if let Some(instructions) = kernel::suited_to([left.nrows(), left.ncols(), right.ncols()]) {
        return kernel::multiply(instructions, sum, accumulate, left, right);
    }
    matmul(sum, accumulate, left, right, 1.0, Par::Seq);
}

pub(crate) fn product(left: MatRef<f64>, right: MatRef<f64>) -> DMatrix<f64> {
    let mut sum = DMatrix::zeros(left.nrows(), right.ncols());
    add_product(view_mut(&mut sum), left, right);
    sum
}

#[cfg(target_arch = "x86_64")]
mod kernel {
    use std::ptr::null;

    use faer::{Accum, MatMut, MatRef};
    use private_gemm_x86::{self as gemm, DType, DstKind, IType, InstrSet};

    /// Up to this many multiplications, and for a vector, faer has better ways of its own.
    const SMALL: usize = 16 * 16 * 16;

    /// An instruction set that this processor is known to have.
    pub(super) struct Instructions(InstrSet);

    pub(super) fn suited_to(sides: [usize; 3]) -> Option<Instructions> {
        let is_large = sides.iter().all(|&side| side > 1) && sides.iter().product::<usize>() > SMALL;
        let has_avx2 = is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma");
        let widest = if is_x86_feature_detected!("avx512f") { InstrSet::Avx512 } else { InstrSet::Avx256 };
        (is_large && has_avx2).then_some(Instructions(widest))
    }

    #[expect(unsafe_code, reason = "the kernel takes pointers")]
    #[rustfmt::skip]
    pub(super) fn multiply(set: Instructions, sum: MatMut<f64>, accumulate: Accum, left: MatRef<f64>, right: MatRef<f64>) {
        assert!(sum.shape() == (left.nrows(), right.ncols()) && left.ncols() == right.nrows());
        let accumulate = if accumulate == Accum::Add { gemm::Accum::Add } else { gemm::Accum::Replace };
        // SAFETY: the processor has these instructions, the shapes agree, and each pointer comes with the strides of
        // its own view. `sum` is borrowed mutably, so it overlaps neither factor.
        unsafe {
            gemm::gemm(
                DType::F64, IType::U64, set.0, sum.nrows(), sum.ncols(), left.ncols(),
                sum.as_ptr_mut().cast(), sum.row_stride(), sum.col_stride(), null(), null(), DstKind::Full, accumulate,
                left.as_ptr().cast(), left.row_stride(), left.col_stride(), false, null(), 0,
                right.as_ptr().cast(), right.row_stride(), right.col_stride(), false,
                std::ptr::from_ref(&1.0_f64).cast(), 1,
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn products_of_every_size_agree_with_nalgebras() {
        let filled = |rows, columns| DMatrix::from_fn(rows, columns, |i, j| ((3 * i + 7 * j) as f64).sin());
        for [rows, depth, columns] in [[0, 3, 2], [1, 90, 70], [5, 4, 3], [17, 16, 16], [130, 45, 4], [63, 201, 77]] {
            let (left, right, mut sum) = (filled(depth, rows), filled(depth, columns), filled(rows, columns));
            let expected = left.tr_mul(&right);
            multiply(view_mut(&mut sum), Accum::Replace, view(&left).transpose(), view(&right));
            add_product(view_mut(&mut sum), view(&left).transpose(), view(&right));
            assert!((sum - 2.0 * expected).norm() < 1e-10, "{rows} x {depth} x {columns}");
        }
    }
}
