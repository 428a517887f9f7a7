//! Small complex matrices, stored row by row and worked in place.
//!
//! The solver factors a matrix of a few rows thousands of times a speed, where a library's
//! allocation and dispatch would cost more than the arithmetic.

use std::f64::consts::TAU;

use num_complex::Complex64;

/// |z|, without the care against overflow that makes `norm` slow.
#[inline]
pub(crate) fn length(z: Complex64) -> f64 {
    z.norm_sqr().sqrt()
}

/// 1/z by one division, which matters in loops over every pole.
#[inline]
pub(crate) fn reciprocal(z: Complex64) -> Complex64 {
    z.conj() * z.norm_sqr().recip()
}

/// The same angle within ±π.
pub(crate) fn wrap(angle: f64) -> f64 {
    angle - TAU * (angle / TAU).round()
}

#[inline]
pub(crate) fn vector_length(vector: &[Complex64]) -> f64 {
    vector.iter().map(Complex64::norm_sqr).sum::<f64>().sqrt()
}

/// The plain sum of products, without conjugation.
#[inline]
pub(crate) fn dot(a: &[Complex64], b: &[Complex64]) -> Complex64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// Destroys the matrix.
pub(crate) fn determinant(matrix: &mut [Complex64], size: usize) -> Complex64 {
    let mut product = Complex64::ONE;
    for column in 0..size {
        if raise_pivot(matrix, size, column) != column {
            product = -product;
        }
        let (above, below) = matrix.split_at_mut((column + 1) * size);
        let pivot_row = &above[column * size + column..];
        product *= pivot_row[0];
        let scale = reciprocal(pivot_row[0]);
        for row in below.chunks_exact_mut(size) {
            let factor = row[column] * scale;
            subtract(&mut row[column + 1..], factor, &pivot_row[1..]);
        }
    }
    product
}

/// Replaces the matrix by its inverse and returns its determinant. A singular matrix gets a huge
/// inverse, whose columns and rows are its null vectors.
pub(crate) fn invert(matrix: &mut [Complex64], size: usize, swaps: &mut Vec<usize>) -> Complex64 {
    let mut product = Complex64::ONE;
    swaps.clear();
    for column in 0..size {
        swaps.push(raise_pivot(matrix, size, column));
        let (above, rest) = matrix.split_at_mut(column * size);
        let (pivot_row, below) = rest.split_at_mut(size);
        let pivot = std::mem::replace(&mut pivot_row[column], Complex64::ONE);
        product *= if swaps[column] == column { pivot } else { -pivot };
        let scale = reciprocal(pivot);
        pivot_row.iter_mut().for_each(|entry| *entry *= scale);
        for row in above.chunks_exact_mut(size).chain(below.chunks_exact_mut(size)) {
            let factor = std::mem::take(&mut row[column]);
            subtract(row, factor, pivot_row);
        }
    }
    for (column, &other) in swaps.iter().enumerate().rev() {
        matrix.chunks_exact_mut(size).for_each(|row| row.swap(column, other));
    }
    product
}

/// Whether Re(`turn`·x*Ax) < `bound` for every unit vector x, which then holds for every eigenvalue
/// too. Destroys the matrix.
pub(crate) fn lies_below(matrix: &mut [Complex64], size: usize, turn: Complex64, bound: f64) -> bool {
    for i in 0..size {
        for j in i..size {
            matrix[i * size + j] = -0.5 * (turn * matrix[i * size + j] + (turn * matrix[j * size + i]).conj());
        }
        matrix[i * size + i].re += bound;
    }
    // Elimination meets only positive pivots exactly when the matrix is positive definite.
    (0..size).all(|column| {
        let (above, below) = matrix.split_at_mut((column + 1) * size);
        let pivot_row = &above[column * size..];
        let pivot = pivot_row[column].re;
        for (row, index) in below.chunks_exact_mut(size).zip(column + 1..) {
            subtract(&mut row[index..], pivot_row[index].conj() / pivot, &pivot_row[index..]);
        }
        pivot > 0.0
    })
}

fn subtract(row: &mut [Complex64], factor: Complex64, other: &[Complex64]) {
    row.iter_mut().zip(other).for_each(|(entry, other)| *entry -= factor * other);
}

/// Swaps the row with the largest entry in `column` onto the diagonal, and says which it was.
fn raise_pivot(matrix: &mut [Complex64], size: usize, column: usize) -> usize {
    let magnitude = |row: usize| matrix[row * size + column].l1_norm();
    let best = (column + 1..size).fold(column, |best, row| if magnitude(row) > magnitude(best) { row } else { best });
    if best != column {
        let (above, below) = matrix.split_at_mut(best * size);
        above[column * size..][..size].swap_with_slice(&mut below[..size]);
    }
    if matrix[column * size + column] == Complex64::ZERO {
        matrix[column * size + column].re = 1e-30; // Far under rounding, yet its square is finite.
    }
    best
}

#[cfg(test)]
mod tests {
    use nalgebra::DMatrix;

    use super::*;

    fn sample() -> Vec<Complex64> {
        (0..25).map(|k| Complex64::new(f64::from(k * k % 7), f64::from(k * 5 % 11) - 4.0)).collect()
    }

    #[test]
    fn determinant_and_inverse_agree_with_nalgebra() {
        let matrix = DMatrix::from_row_slice(5, 5, &sample());
        let mut inverse = sample();
        let wanted = matrix.determinant();
        assert!((invert(&mut inverse, 5, &mut Vec::new()) / wanted - 1.0).norm() < 1e-12);
        assert!((determinant(&mut sample(), 5) / wanted - 1.0).norm() < 1e-12);
        assert!((matrix * DMatrix::from_row_slice(5, 5, &inverse) - DMatrix::identity(5, 5)).norm() < 1e-12);
    }

    #[test]
    fn the_bound_turns_at_the_largest_eigenvalue_of_the_hermitian_part() {
        let turn = Complex64::cis(0.7);
        let turned = DMatrix::from_row_slice(5, 5, &sample()) * turn;
        let largest = (&turned + turned.adjoint()).symmetric_eigenvalues().max() / 2.0;
        assert!(lies_below(&mut sample(), 5, turn, largest + 1e-9));
        assert!(!lies_below(&mut sample(), 5, turn, largest - 1e-9));
    }
}
