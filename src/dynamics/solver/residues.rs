//! The response between many guides, as in a pad, and its slope: one product of the poles' residues and their weights.

use faer::linalg::matmul::matmul;
use faer::{Accum, Mat, Par};
use num_complex::Complex64;

use crate::dynamics::algebra::lanes::{Quad, get, set};
use crate::dynamics::response::Pole;

/// Between fewer guides, plain sums are quicker.
const MANY_GUIDES: usize = 3;
/// The most numbers in the table, 16 MB. A larger one would come from memory no faster than it can be worked out.
const LARGEST: usize = 2_000_000;

pub(super) struct Residues {
    guides: usize,
    /// A row for each pair of guides. For each pole, a column of the real parts and one of the imaginary parts.
    table: Mat<f64>,
    /// The columns of these two are the real and the imaginary part of H, and then of −H′.
    weights: Mat<f64>,
    sums: Mat<f64>,
}

impl Residues {
    /// The guides are the poles' first ports. There is none where a table would not pay.
    pub(super) fn between(guides: usize, poles: &[Pole]) -> Option<Self> {
        let (pairs, parts) = (guides * guides, 2 * poles.len());
        if guides < MANY_GUIDES || pairs * parts > LARGEST {
            return None;
        }
        let mut table = Mat::zeros(pairs, parts);
        for (index, pole) in poles.iter().enumerate() {
            for (row, left) in pole.left[..guides].iter().enumerate() {
                for (column, right) in pole.right[..guides].iter().enumerate() {
                    let (pair, residue) = (row * guides + column, left * right);
                    (table[(pair, 2 * index)], table[(pair, 2 * index + 1)]) = (residue.re, residue.im);
                }
            }
        }
        Some(Self { guides, table, weights: Mat::zeros(parts, 4), sums: Mat::zeros(pairs, 4) })
    }

    /// Takes 1/(s − p) for each pole and then for its conjugate.
    pub(super) fn weigh(&mut self, terms: &[Quad]) {
        for term in (0..self.weights.nrows()).step_by(2) {
            let (upper, lower) = (get(terms, term), get(terms, term + 1));
            for (column, upper, lower) in [(0, upper, lower), (2, upper * upper, lower * lower)] {
                // R·a + R̄·b = Re R·(a + b) + Im R·i(a − b).
                let (sum, difference) = (upper + lower, upper - lower);
                (self.weights[(term, column)], self.weights[(term, column + 1)]) = (sum.re, sum.im);
                (self.weights[(term + 1, column)], self.weights[(term + 1, column + 1)]) =
                    (-difference.im, difference.re);
            }
        }
        matmul(&mut self.sums, Accum::Replace, &self.table, &self.weights, 1.0, Par::Seq);
    }

    /// One guide's row of H, and of −H′.
    pub(super) fn copy_row(&self, row: usize, response: &mut [Quad], falling: &mut [Quad]) {
        let part = |column: usize| &self.sums.col_as_slice(column)[row * self.guides..][..self.guides];
        for (first, entries) in [(0, response), (2, falling)] {
            for (column, (&re, &im)) in part(first).iter().zip(part(first + 1)).enumerate() {
                set(entries, column, Complex64::new(re, im));
            }
        }
    }
}
