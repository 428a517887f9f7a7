//! Small complex matrices, stored row by row and worked in place.
//!
//! The solver factors a matrix of a few rows thousands of times a speed, where a library's
//! allocation and dispatch would cost more than the arithmetic.

use std::f64::consts::TAU;

use num_complex::Complex64;

/// A pivot of 0 is replaced by this, which is far under rounding and yet has a finite square.
const LEAST_PIVOT: f64 = 1e-30;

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

/// Without any values it is `to` itself.
pub(crate) fn nearest(values: &[Complex64], to: Complex64) -> Complex64 {
    values.iter().copied().min_by(|a, b| (a - to).norm_sqr().total_cmp(&(b - to).norm_sqr())).unwrap_or(to)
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

#[inline]
fn add_multiple(sum: &mut [Complex64], factor: Complex64, other: &[Complex64]) {
    sum.iter_mut().zip(other).for_each(|(sum, other)| *sum += factor * other);
}

#[derive(Clone)]
pub(crate) struct Square {
    pub(crate) size: usize,
    pub(crate) rows: Vec<Complex64>,
    swaps: Vec<usize>,
}

impl Square {
    pub(crate) fn from_fn(size: usize, entry: impl Fn(usize, usize) -> Complex64) -> Self {
        Self {
            size,
            rows: (0..size * size).map(|index| entry(index / size, index % size)).collect(),
            swaps: Vec::new(),
        }
    }

    #[inline]
    pub(crate) fn get(&self, row: usize, column: usize) -> Complex64 {
        self.rows[row * self.size + column]
    }

    #[inline]
    pub(crate) fn set(&mut self, row: usize, column: usize, value: Complex64) {
        self.rows[row * self.size + column] = value;
    }

    pub(crate) fn scale(&mut self, factor: Complex64) {
        self.rows.iter_mut().for_each(|entry| *entry *= factor);
    }

    pub(crate) fn add_scaled(&mut self, factor: Complex64, other: &Self) {
        add_multiple(&mut self.rows, factor, &other.rows);
    }

    pub(crate) fn copy_from(&mut self, other: &Self) {
        self.rows.copy_from_slice(&other.rows);
    }

    /// The sum of the rows' lengths, which bounds that of the singular values, and the Frobenius norm.
    pub(crate) fn norms(&self) -> (f64, f64) {
        (self.rows.chunks_exact(self.size).map(vector_length).sum(), vector_length(&self.rows))
    }

    pub(crate) fn add_to_diagonal(&mut self, value: f64) {
        self.rows.iter_mut().step_by(self.size + 1).for_each(|entry| *entry += value);
    }

    /// Its row and column.
    pub(crate) fn largest_entry(&self) -> (usize, usize) {
        let sizes = self.rows.iter().map(Complex64::l1_norm).enumerate();
        let (index, _) = sizes.max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default();
        (index / self.size, index % self.size)
    }

    /// By Gaussian elimination with partial pivoting, which destroys the matrix.
    pub(crate) fn determinant(&mut self) -> Complex64 {
        let (mut product, size) = (Complex64::ONE, self.size);
        for column in 0..size {
            let sign = if self.raise_pivot(column) == column { 1.0 } else { -1.0 };
            let (above, below) = self.rows.split_at_mut((column + 1) * size);
            let pivot_row = &above[column * size + column..];
            let scale = -reciprocal(pivot_row[0]);
            product *= sign * pivot_row[0];
            for row in below.chunks_exact_mut(size) {
                let factor = row[column] * scale;
                add_multiple(&mut row[column..], factor, pivot_row);
            }
        }
        product
    }

    /// Replaces the matrix by its inverse (Gauss and Jordan), and returns its determinant. A singular matrix gets a
    /// huge inverse, whose columns and rows are its null vectors.
    pub(crate) fn invert(&mut self) -> Complex64 {
        let (mut product, size) = (Complex64::ONE, self.size);
        self.swaps.clear();
        for column in 0..size {
            let raised = self.raise_pivot(column);
            self.swaps.push(raised);
            let (above, rest) = self.rows.split_at_mut(column * size);
            let (pivot_row, below) = rest.split_at_mut(size);
            let pivot = std::mem::replace(&mut pivot_row[column], Complex64::ONE);
            product *= if raised == column { pivot } else { -pivot };
            let scale = reciprocal(pivot);
            pivot_row.iter_mut().for_each(|entry| *entry *= scale);
            for row in above.chunks_exact_mut(size).chain(below.chunks_exact_mut(size)) {
                let factor = -std::mem::take(&mut row[column]);
                add_multiple(row, factor, pivot_row);
            }
        }
        for (column, &other) in self.swaps.iter().enumerate().rev().filter(|(column, other)| column != *other) {
            self.rows.chunks_exact_mut(size).for_each(|row| row.swap(column, other));
        }
        product
    }

    /// Whether Re(`turn`·x*Ax) < `bound` for every unit vector x, which then holds for every eigenvalue
    /// too. Destroys the matrix.
    pub(crate) fn lies_below(&mut self, turn: Complex64, bound: f64) -> bool {
        let (size, turn) = (self.size, -0.5 * turn);
        for i in 0..size {
            (i..size).for_each(|j| self.set(i, j, turn * self.get(i, j) + (turn * self.get(j, i)).conj()));
        }
        self.add_to_diagonal(bound);
        // Elimination meets only positive pivots exactly when the matrix is positive definite.
        for column in 0..size {
            let (above, below) = self.rows.split_at_mut((column + 1) * size);
            let pivot_row = &above[column * size..];
            let scale = -pivot_row[column].re.recip();
            if scale.is_nan() || scale >= 0.0 {
                return false;
            }
            for (index, row) in (column + 1..).zip(below.chunks_exact_mut(size)) {
                add_multiple(&mut row[index..], pivot_row[index].conj() * scale, &pivot_row[index..]);
            }
        }
        true
    }

    /// Swaps the row with the largest entry in `column` onto the diagonal, and says which it was.
    fn raise_pivot(&mut self, column: usize) -> usize {
        let (mut best, mut largest) = (column, 0.0);
        for row in column..self.size {
            let magnitude = self.get(row, column).l1_norm();
            if magnitude > largest {
                (best, largest) = (row, magnitude);
            }
        }
        if best != column {
            let (above, below) = self.rows.split_at_mut(best * self.size);
            above[column * self.size..][..self.size].swap_with_slice(&mut below[..self.size]);
        } else if self.get(column, column) == Complex64::ZERO {
            self.set(column, column, LEAST_PIVOT.into());
        }
        best
    }
}

#[cfg(test)]
mod tests {
    use nalgebra::DMatrix;

    use super::*;

    fn entry(row: usize, column: usize) -> Complex64 {
        let k = 7 * row + column;
        Complex64::new((k * k % 13) as f64, (k * 5 % 11) as f64 - 4.0)
    }

    #[test]
    fn determinant_and_inverse_agree_with_nalgebra() {
        let (matrix, mut inverse) = (DMatrix::from_fn(7, 7, entry), Square::from_fn(7, entry));
        let wanted = matrix.determinant();
        assert!((inverse.invert() / wanted - 1.0).norm() < 1e-12);
        assert!((Square::from_fn(7, entry).determinant() / wanted - 1.0).norm() < 1e-12);
        assert!((matrix * DMatrix::from_fn(7, 7, |i, j| inverse.get(i, j)) - DMatrix::identity(7, 7)).norm() < 1e-12);
    }

    #[test]
    fn the_bound_turns_at_the_largest_eigenvalue_of_the_hermitian_part() {
        let turn = Complex64::cis(0.7);
        let turned = DMatrix::from_fn(7, 7, entry) * turn;
        let largest = (&turned + turned.adjoint()).symmetric_eigenvalues().max() / 2.0;
        assert!(Square::from_fn(7, entry).lies_below(turn, largest + 1e-9));
        assert!(!Square::from_fn(7, entry).lies_below(turn, largest - 1e-9));
    }
}
