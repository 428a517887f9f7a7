//! A small real eigenproblem, on which faer takes three times as long. One that stalls here is left to faer.
//!
//! Source: Francis's double shift and back substitution, as in Golub and Van Loan, Matrix Computations, 7.5 and 7.6.

use faer::dyn_stack::{MemBuffer, MemStack};
use faer::linalg::evd::hessenberg::{hessenberg_in_place, hessenberg_in_place_scratch};
use faer::linalg::householder;
use faer::{Conj, Mat, Par};
use nalgebra::DMatrix;
use num_complex::Complex64;

use super::lanes::vectorised;
use super::mode::Mode;
use super::product::{product, view, view_mut};
use super::small::{reciprocal, vector_length};

/// Reflections are applied this many at once.
const BLOCK: usize = 8;
/// A pair of eigenvalues takes three or four sweeps. One that takes this many is left to faer.
const SWEEPS: usize = 12;

/// The matrix as `basis · form · basisᵀ`, with an orthogonal basis and a form that is triangular in blocks of one or two.
pub(super) struct Schur {
    /// The basis above the form, since a reflection changes their columns alike.
    stacked: DMatrix<f64>,
    size: usize,
}

impl Schur {
    /// For three rows and up.
    pub(super) fn of(matrix: &DMatrix<f64>) -> Option<Self> {
        let mut schur = Self::hessenberg(matrix);
        let (mut end, mut sweeps) = (schur.size, 0);
        while end > 2 && sweeps < SWEEPS {
            let start = (1..end).rev().find(|&row| schur.splits_at(row)).unwrap_or(0);
            if end - start <= 2 {
                (end, sweeps) = (start, 0);
            } else {
                vectorised!(schur.sweep(start, end));
                sweeps += 1;
            }
        }
        (end <= 2).then_some(schur)
    }

    /// As [`Mode`] lays them out, each of unit length.
    pub(super) fn eigenvectors(&self) -> (Vec<Mode>, DMatrix<f64>) {
        let (mut modes, mut vectors, mut first) = (Vec::new(), DMatrix::zeros(self.size, self.size), 0);
        // Equal eigenvalues are held this far apart.
        let rounding = f64::EPSILON * self.stacked.rows(self.size, self.size).amax().max(f64::MIN_POSITIVE.sqrt());
        while first < self.size {
            let last = if self.is_paired(first + 1) { first + 1 } else { first };
            for (column, (value, start)) in (first..).zip(self.modes_of_block(first, last)) {
                let vector = self.vector(value, first, &start[..=last - first], rounding);
                let scale = vector_length(&vector).recip();
                for (row, entry) in vector.iter().enumerate() {
                    vectors[(row, last)] = scale * entry.im;
                    vectors[(row, column)] = scale * entry.re;
                }
                modes.push(Mode { value, column });
            }
            first = last + 1;
        }
        (modes, product(view(&self.stacked).subrows(0, self.size), view(&vectors)))
    }

    /// Whether a row shares its block with the one before.
    fn is_paired(&self, row: usize) -> bool {
        (1..self.size).contains(&row) && self.at(row, row - 1) != 0.0
    }

    /// The real eigenvalues of a block, or the upper one of its pair, each with its vector there.
    fn modes_of_block(&self, first: usize, last: usize) -> impl Iterator<Item = (Complex64, [Complex64; 2])> {
        let [a, b, c, d] = [(first, first), (first, last), (last, first), (last, last)].map(|(i, j)| self.at(i, j));
        let (half_gap, square) = ((a - d) / 2.0, (a - d) * (a - d) / 4.0 + b * c);
        let root = Complex64::new(square.max(0.0).sqrt(), (-square).max(0.0).sqrt());
        let mode = move |root: Complex64| match [[b.into(), root - half_gap], [root + half_gap, c.into()]] {
            _ if first == last => (a.into(), [Complex64::ONE; 2]),
            // Either row of the block gives the vector; the longer has more digits.
            [x, y] if x[0].l1_norm() + x[1].l1_norm() > y[0].l1_norm() + y[1].l1_norm() => (a.midpoint(d) + root, x),
            [_, y] => (a.midpoint(d) + root, y),
        };
        [root, -root].map(mode).into_iter().take(if first < last && square >= 0.0 { 2 } else { 1 })
    }

    /// The form's eigenvector whose last entries are `ending`, from the row `first` on.
    fn vector(&self, value: Complex64, mut first: usize, ending: &[Complex64], rounding: f64) -> Vec<Complex64> {
        let mut vector = [&vec![Complex64::ZERO; first], ending].concat();
        let (mut end, over) =
            (vector.len(), |z: Complex64, least: f64| reciprocal(if z.l1_norm() > least { z } else { least.into() }));
        while first > 0 {
            let (above, solved) = vector[..end].split_at_mut(first);
            for (column, entry) in (first..).zip(solved) {
                let form = &self.stacked.as_slice()[(2 * column + 1) * self.size..];
                above.iter_mut().zip(form).for_each(|(sum, factor)| *sum += factor * *entry);
            }
            (end, first) = (first, first - 1 - usize::from(self.is_paired(first - 1)));
            let gap = |row: usize| value - self.at(row, row);
            if let [x, y] = &mut vector[first..end] {
                let (b, c) = (self.at(first, first + 1), self.at(first + 1, first));
                let scale = over(gap(first) * gap(first + 1) - b * c, rounding * (b.abs() + c.abs()));
                (*x, *y) = ((gap(first + 1) * *x + b * *y) * scale, (c * *x + gap(first) * *y) * scale);
            } else {
                vector[first] *= over(gap(first), rounding);
            }
        }
        vector
    }

    fn hessenberg(matrix: &DMatrix<f64>) -> Self {
        let (size, inner) = (matrix.nrows(), matrix.nrows() - 1);
        let mut stacked = DMatrix::identity(2 * size, size);
        stacked.rows_mut(size, size).copy_from(matrix);
        let (basis, mut form) = view_mut(&mut stacked).split_at_row_mut(size);
        let mut factors = Mat::zeros(BLOCK, inner);
        let mut room =
            MemBuffer::new(hessenberg_in_place_scratch::<f64>(size, BLOCK, Par::Seq, Default::default()).or(
                householder::apply_block_householder_sequence_on_the_right_in_place_scratch::<f64>(inner, BLOCK, inner),
            ));
        let stack = MemStack::new(&mut room);
        hessenberg_in_place(form.as_mut(), factors.as_mut(), Par::Seq, stack, Default::default());
        householder::apply_block_householder_sequence_on_the_right_in_place_with_conj(
            form.as_ref().submatrix(1, 0, inner, inner),
            factors.as_ref(),
            Conj::No,
            basis.submatrix_mut(1, 1, inner, inner),
            Par::Seq,
            stack,
        );
        // The reflections were stored there.
        stacked.fill_lower_triangle(0.0, size + 2);
        Self { stacked, size }
    }

    #[inline(always)]
    fn at(&self, row: usize, column: usize) -> f64 {
        self.stacked[(self.size + row, column)]
    }

    /// Clears the entry before the diagonal if it is rounding beside its neighbours.
    fn splits_at(&mut self, row: usize) -> bool {
        let above = self.at(row.saturating_sub(2), row - 1).abs() + self.at(row - 1, row).abs();
        let neighbours = self.at(row - 1, row - 1).abs() + self.at(row, row).abs() + above;
        let splits = self.at(row, row - 1).abs() <= f64::EPSILON * neighbours;
        if splits {
            self.stacked[(self.size + row, row - 1)] = 0.0;
        }
        splits
    }

    /// Shifts by the last two eigenvalues of the block from `start` to `end`, and chases the bulge down it.
    #[inline(always)]
    fn sweep(&mut self, start: usize, end: usize) {
        let ([a, b], [c, d]) = ([end - 2, end - 1], [start, start + 1]);
        let (first, second) = (self.at(a, a) - self.at(c, c), self.at(b, b) - self.at(c, c));
        let mut bulge = [
            (first * second - self.at(a, b) * self.at(b, a)) / self.at(d, c) + self.at(c, d),
            self.at(d, d) - self.at(c, c) - first - second,
            self.at(d + 1, d),
        ];
        for row in start..end - 2 {
            self.reflect(bulge, row, start, end);
            bulge = [self.at(row + 1, row), self.at(row + 2, row), self.at((row + 3).min(end - 1), row)];
        }
        self.reflect([bulge[0], bulge[1]], end - 2, start, end);
    }

    /// Mirrors `N` rows from `row` on, and the same columns, so that `bulge` comes to lie along the first.
    #[inline(always)]
    fn reflect<const N: usize>(&mut self, bulge: [f64; N], row: usize, start: usize, end: usize) {
        let length = dot(bulge, bulge).sqrt().copysign(bulge[0]);
        if !length.is_normal() {
            return;
        }
        let mut normal = bulge;
        normal[0] += length;
        let (scale, size, entries) = ((length * normal[0]).recip(), self.size, self.stacked.as_mut_slice());
        if row > start {
            let cleared = &mut entries[2 * size * (row - 1) + size + row..][..N];
            cleared.fill(0.0);
            cleared[0] = -length;
        }
        let onward = &mut entries[2 * size * row..];
        for column in onward.chunks_exact_mut(2 * size) {
            if let Some(part) = column[size + row..].first_chunk_mut() {
                *part = mirrored(*part, normal, scale);
            }
        }
        let height = size + end.min(row + N + 1);
        let ((first, rest), normal) = (onward.split_at_mut(2 * size), &normal[..]);
        let (first, (second, third)) = (&mut first[..height], rest.split_at_mut(2 * size));
        match *normal {
            [x, y, z] => {
                for ((a, b), c) in first.iter_mut().zip(second).zip(third) {
                    [*a, *b, *c] = mirrored([*a, *b, *c], [x, y, z], scale);
                }
            }
            _ => {
                for (a, b) in first.iter_mut().zip(second) {
                    [*a, *b] = mirrored([*a, *b], [normal[0], normal[1]], scale);
                }
            }
        }
    }
}

#[inline(always)]
fn dot<const N: usize>(a: [f64; N], b: [f64; N]) -> f64 {
    let mut sum = a[0] * b[0];
    for i in 1..N {
        sum += a[i] * b[i];
    }
    sum
}

/// `scale` is 2 over the square of `normal`.
#[inline(always)]
fn mirrored<const N: usize>(mut vector: [f64; N], normal: [f64; N], scale: f64) -> [f64; N] {
    let along = scale * dot(vector, normal);
    for i in 0..N {
        vector[i] -= along * normal[i];
    }
    vector
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn it_is_the_same_matrix_in_blocks_of_two(size in 3..40_usize, noise in prop::collection::vec(-1.0..1.0, 1600)) {
            let matrix = DMatrix::from_iterator(size, size, noise.into_iter().take(size * size));
            let Some(Schur { stacked, .. }) = Schur::of(&matrix) else { return Err(TestCaseError::reject("it stalled")) };
            let (basis, form) = (stacked.rows(0, size), stacked.rows(size, size));
            prop_assert!((basis * form * basis.transpose() - &matrix).norm() < 1e-13 * matrix.norm());
            prop_assert!((basis.tr_mul(&basis) - DMatrix::identity(size, size)).norm() < 1e-12);
            prop_assert!((0..size).all(|column| (column + 2..size).all(|row| form[(row, column)] == 0.0)));
        }
    }

    #[test]
    fn coupled_waves_are_parted_into_pairs() {
        let wave = |row: usize, column: usize| match row ^ column {
            1 => (1 + row / 2) as f64 * if row > column { 1.0 } else { -1.0 },
            _ => 0.05 * ((7 * row + column * column) as f64).sin(),
        };
        let schur = Schur::of(&DMatrix::from_fn(40, 40, wave)).unwrap();
        assert!((1..40).all(|row| schur.is_paired(row) == (row % 2 == 1)));
    }
}
