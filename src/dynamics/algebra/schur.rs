//! A head start for faer on a small real eigenproblem, where its own sweeps of QR take three times as long.
//!
//! Source: Francis's double shift, as in Golub and Van Loan, Matrix Computations, 7.5. Every step is orthogonal, so
//! whatever is left undone here, faer finishes.

use faer::dyn_stack::{MemBuffer, MemStack};
use faer::linalg::evd::hessenberg::{hessenberg_in_place, hessenberg_in_place_scratch};
use faer::linalg::householder;
use faer::{Conj, Mat, Par};
use nalgebra::DMatrix;

use super::lanes::vectorised;
use super::product::view_mut;

/// Reflections are applied this many at once.
const BLOCK: usize = 8;
/// A pair of eigenvalues takes three or four sweeps. One that takes this many is left to faer.
const SWEEPS: usize = 12;

/// The matrix as `basis · form · basisᵀ`, with an orthogonal basis and a form that is all but upper triangular.
pub(super) struct Schur {
    /// The basis above the form, since a reflection changes their columns alike.
    stacked: DMatrix<f64>,
    size: usize,
}

impl Schur {
    /// For three rows and up.
    pub(super) fn of(matrix: &DMatrix<f64>) -> Self {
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
        schur
    }

    pub(super) fn basis(&self) -> DMatrix<f64> {
        self.stacked.rows(0, self.size).into_owned()
    }

    pub(super) fn form(&self) -> DMatrix<f64> {
        self.stacked.rows(self.size, self.size).into_owned()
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
    use crate::dynamics::tests::seeded;

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn it_is_the_same_matrix_in_blocks_of_two(size in 3..40_usize, noise in prop::collection::vec(-1.0..1.0, 1600)) {
            let matrix = DMatrix::from_iterator(size, size, noise.into_iter().take(size * size));
            let schur = Schur::of(&matrix);
            let (basis, form) = (schur.basis(), schur.form());
            prop_assert!((&basis * &form * basis.transpose() - &matrix).norm() < 1e-13 * matrix.norm());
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
        let form = Schur::of(&DMatrix::from_fn(40, 40, wave)).form();
        assert!((1..40).all(|row| (form[(row, row - 1)] == 0.0) == (row % 2 == 0)));
    }
}
