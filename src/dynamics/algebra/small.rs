//! Small complex matrices, stored row by row and worked in place.
//!
//! The solver factors a matrix of a few rows thousands of times a speed, where a library's
//! allocation and dispatch would cost more than the arithmetic.

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::lanes::{LANES, Quad, Reals, add_multiple, get, multiply, norm_sqr, set, vectorised};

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

/// Each row is filled up with zeros to a whole number of quads.
#[derive(Clone)]
pub(crate) struct Square {
    pub(crate) size: usize,
    /// The quads of one row.
    pub(crate) stride: usize,
    pub(crate) quads: Vec<Quad>,
    swaps: Vec<usize>,
}

impl Square {
    pub(crate) fn zeros(size: usize) -> Self {
        let stride = size.div_ceil(LANES);
        Self { size, stride, quads: vec![Quad::default(); size * stride], swaps: Vec::new() }
    }

    pub(crate) fn from_fn(size: usize, entry: impl Fn(usize, usize) -> Complex64) -> Self {
        let mut square = Self::zeros(size);
        (0..size).for_each(|row| (0..size).for_each(|column| square.set(row, column, entry(row, column))));
        square
    }

    #[inline(always)]
    pub(crate) fn get(&self, row: usize, column: usize) -> Complex64 {
        get(&self.quads, row * self.stride * LANES + column)
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, row: usize, column: usize, value: Complex64) {
        set(&mut self.quads, row * self.stride * LANES + column, value);
    }

    #[inline(always)]
    pub(crate) fn row(&self, row: usize) -> &[Quad] {
        &self.quads[row * self.stride..][..self.stride]
    }

    #[inline(always)]
    pub(crate) fn rows_mut(&mut self) -> impl Iterator<Item = &mut [Quad]> {
        self.quads.chunks_exact_mut(self.stride)
    }

    pub(crate) fn scale(&mut self, factor: Complex64) {
        vectorised!(multiply(&mut self.quads, factor));
    }

    pub(crate) fn add_scaled(&mut self, factor: Complex64, other: &Self) {
        vectorised!(add_multiple(&mut self.quads, factor, &other.quads));
    }

    pub(crate) fn copy_from(&mut self, other: &Self) {
        self.quads.copy_from_slice(&other.quads);
    }

    /// The sum of the rows' lengths, which bounds that of the singular values, and the Frobenius norm.
    pub(crate) fn norms(&self) -> (f64, f64) {
        let (mut lengths, mut squares) = (0.0, 0.0);
        vectorised!(for row in 0..self.size {
            let square = norm_sqr(self.row(row));
            (lengths, squares) = (lengths + square.sqrt(), squares + square);
        });
        (lengths, squares.sqrt())
    }

    pub(crate) fn add_to_diagonal(&mut self, value: f64) {
        (0..self.size).for_each(|i| self.set(i, i, self.get(i, i) + value));
    }

    /// Its row and column.
    pub(crate) fn largest_entry(&self) -> (usize, usize) {
        let (mut best, mut largest) = (0, 0.0);
        for (index, quad) in self.quads.iter().enumerate() {
            for (lane, size) in (quad.re.abs() + quad.im.abs()).0.into_iter().enumerate() {
                if size > largest {
                    (best, largest) = (index * LANES + lane, size);
                }
            }
        }
        (best / (self.stride * LANES), best % (self.stride * LANES))
    }

    /// Destroys the matrix.
    pub(crate) fn determinant(&mut self) -> Complex64 {
        let (mut product, stride) = (Complex64::ONE, self.stride);
        vectorised!(for column in 0..self.size {
            let sign = if self.raise_pivot(column) == column { 1.0 } else { -1.0 };
            let (pivot, first) = (self.get(column, column), column / LANES);
            product *= sign * pivot;
            let (above, below) = self.quads.split_at_mut((column + 1) * stride);
            let (pivot_row, scale) = (&above[column * stride + first..], -reciprocal(pivot));
            for row in 0..self.size - column - 1 {
                let row = &mut below[row * stride..][..stride];
                let factor = get(row, column) * scale;
                add_multiple(&mut row[first..], factor, pivot_row);
            }
        });
        product
    }

    /// Replaces the matrix by its inverse and returns its determinant. A singular matrix gets a huge
    /// inverse, whose columns and rows are its null vectors.
    pub(crate) fn invert(&mut self) -> Complex64 {
        let (mut product, size, stride) = (Complex64::ONE, self.size, self.stride);
        self.swaps.clear();
        vectorised!(for column in 0..size {
            let raised = self.raise_pivot(column);
            self.swaps.push(raised);
            let pivot = self.get(column, column);
            product *= if raised == column { pivot } else { -pivot };
            let (above, rest) = self.quads.split_at_mut(column * stride);
            let ((pivot_row, below), scale) = (rest.split_at_mut(stride), reciprocal(pivot));
            // The column is cleared a quad at a time, since a quad is slow to read after one lane was written.
            let others = Reals::where_lane(|lane| lane != column % LANES);
            set(pivot_row, column, Complex64::ONE);
            multiply(pivot_row, scale);
            for (rows, count) in [(above, column), (below, size - column - 1)] {
                for row in 0..count {
                    let row = &mut rows[row * stride..][..stride];
                    let factor = -get(row, column);
                    row[column / LANES] = row[column / LANES].scale(others);
                    add_multiple(row, factor, pivot_row);
                }
            }
        });
        for column in (0..size).rev() {
            let other = self.swaps[column];
            for row in 0..if other == column { 0 } else { size } {
                let (a, b) = (self.get(row, column), self.get(row, other));
                self.set(row, column, b);
                self.set(row, other, a);
            }
        }
        product
    }

    /// Whether Re(`turn`·x*Ax) < `bound` for every unit vector x, which then holds for every eigenvalue
    /// too. Destroys the matrix.
    pub(crate) fn lies_below(&mut self, turn: Complex64, bound: f64) -> bool {
        let (size, stride, turn) = (self.size, self.stride, -0.5 * turn);
        for i in 0..size {
            (i..size).for_each(|j| self.set(i, j, turn * self.get(i, j) + (turn * self.get(j, i)).conj()));
        }
        self.add_to_diagonal(bound);
        // Elimination meets only positive pivots exactly when the matrix is positive definite.
        vectorised!({
            for column in 0..size {
                let (above, below) = self.quads.split_at_mut((column + 1) * stride);
                let pivot_row = &above[column * stride..];
                let scale = -get(pivot_row, column).re.recip();
                if scale.is_nan() || scale >= 0.0 {
                    return false;
                }
                for index in column + 1..size {
                    let (row, first) = (&mut below[(index - column - 1) * stride..][..stride], index / LANES);
                    add_multiple(&mut row[first..], get(pivot_row, index).conj() * scale, &pivot_row[first..]);
                }
            }
            true
        })
    }

    /// Swaps the row with the largest entry in `column` onto the diagonal, and says which it was.
    #[inline(always)]
    fn raise_pivot(&mut self, column: usize) -> usize {
        let (mut best, mut largest) = (column, 0.0);
        for row in column..self.size {
            let magnitude = self.get(row, column).l1_norm();
            if magnitude > largest {
                (best, largest) = (row, magnitude);
            }
        }
        if best != column {
            let (above, below) = self.quads.split_at_mut(best * self.stride);
            above[column * self.stride..][..self.stride].swap_with_slice(&mut below[..self.stride]);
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
