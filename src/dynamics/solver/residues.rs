//! The unguided response H between the guides, and its slope: sums of the poles' residues times their weights.

use faer::linalg::matmul::matmul;
use faer::{Accum, Mat, MatRef, Par};
use num_complex::Complex64;

use crate::dynamics::algebra::lanes::{LANES, Quad, Reals, dot, in_turn, set, vectorised};
use crate::dynamics::response::Pole;

/// Between fewer guides, plain sums are quicker than a table.
const MANY_GUIDES: usize = 3;
/// The most numbers in a table, 16 MB. A larger one would come from memory no faster than it can be worked out.
const LARGEST: usize = 2_000_000;

pub(super) struct Residues {
    guides: usize,
    /// For each port, every term's left vector there, and its right vector. A pole's conjugate follows it.
    pub(super) lefts: Vec<Row>,
    pub(super) rights: Vec<Row>,
    sums: Sums,
}

/// The quads from the `first` on. Those before and after them are 0, as most are at the port of one mode.
pub(super) struct Row {
    first: usize,
    /// A guide's row leaves none out.
    pub(super) quads: Vec<Quad>,
}

enum Sums {
    /// One guide's left row times the weights, and times their squares.
    Plain([Vec<Quad>; 2]),
    /// The table has a row for each pair of guides, and each pole's real and imaginary part as columns. Its product
    /// with the weights has the two parts of H, and then of −H′.
    Tabled { table: Mat<f64>, weights: Vec<[f64; LANES]>, product: Mat<f64> },
}

impl Row {
    fn of(poles: &[Pole], value: impl Fn(&Pole) -> Complex64, is_whole: bool) -> Self {
        let is_needed = |pole: &Pole| is_whole || value(pole) != Complex64::ZERO;
        let (first, last) = (poles.iter().position(is_needed), poles.iter().rposition(is_needed));
        let (first, last) = (first.unwrap_or(0) / 2, last.unwrap_or(0) / 2);
        let mut quads = vec![Quad::default(); last + 1 - first];
        for (index, pole) in poles[2 * first..].iter().take(2 * quads.len()).enumerate() {
            set(&mut quads, 2 * index, value(pole));
            set(&mut quads, 2 * index + 1, value(pole).conj());
        }
        Self { first, quads }
    }

    #[inline(always)]
    pub(super) fn dot(&self, terms: &[Quad]) -> Complex64 {
        dot(&terms[self.first..], &self.quads)
    }
}

impl Residues {
    /// The guides are the poles' first ports.
    pub(super) fn between(guides: usize, poles: &[Pole]) -> Self {
        let ports = || 0..poles[0].left.len();
        let lefts = Vec::from_iter(ports().map(|port| Row::of(poles, |pole| pole.left[port], port < guides)));
        let rights = Vec::from_iter(ports().map(|port| Row::of(poles, |pole| pole.right[port], port < guides)));
        let (pairs, quads) = (guides * guides, lefts[0].quads.len());
        if guides < MANY_GUIDES || pairs * quads * LANES > LARGEST {
            return Self { guides, sums: Sums::Plain([0; 2].map(|_| lefts[0].quads.clone())), lefts, rights };
        }
        let mut table = Mat::zeros(pairs, quads * LANES);
        for (index, pole) in poles.iter().enumerate() {
            for (row, left) in pole.left[..guides].iter().enumerate() {
                for (column, right) in pole.right[..guides].iter().enumerate() {
                    let (pair, residue) = (row * guides + column, left * right);
                    (table[(pair, 2 * index)], table[(pair, 2 * index + 1)]) = (residue.re, residue.im);
                }
            }
        }
        let sums =
            Sums::Tabled { table, weights: vec![[0.0; LANES]; 4 * quads], product: Mat::zeros(pairs + LANES, 4) };
        Self { guides, lefts, rights, sums }
    }

    /// Takes 1/(s − p) for each term. It fills the rows of H and of −H′, for each guide in turn.
    pub(super) fn sum<'a>(&mut self, terms: &[Quad], rows: impl Iterator<Item = [&'a mut [Quad]; 2]>) {
        match &mut self.sums {
            Sums::Plain([once, twice]) => vectorised!(for (left, [response, falling]) in self.lefts.iter().zip(rows) {
                let weighted = once.iter_mut().zip(&mut *twice);
                for ((once, twice), (&left, &weight)) in in_turn(weighted.zip(left.quads.iter().zip(terms))) {
                    *once = left * weight;
                    *twice = *once * weight;
                }
                for (column, right) in self.rights[..self.guides].iter().enumerate() {
                    set(response, column, right.dot(once));
                    set(falling, column, right.dot(twice));
                }
            }),
            Sums::Tabled { table, weights, product } => {
                vectorised!(for (quad, &term) in in_turn(terms.iter().enumerate()) {
                    for (column, Quad { re, im }) in [(0, term.of_parts()), (2, (term * term).of_parts())] {
                        weights[column * terms.len() + quad] = re.0;
                        weights[(column + 1) * terms.len() + quad] = im.0;
                    }
                });
                let weights = MatRef::from_column_major_slice(weights.as_flattened(), table.ncols(), 4);
                matmul(product.subrows_mut(0, table.nrows()), Accum::Replace, &*table, weights, 1.0, Par::Seq);
                let parts = [0, 1, 2, 3].map(|column| product.col_as_slice(column));
                // A row's last quad runs on into the next row, which is then cleared.
                let (guides, last) = (self.guides, (self.guides - 1) / LANES);
                let kept = Reals::where_lane(|lane| last * LANES + lane < guides);
                vectorised!(for (row, both) in rows.enumerate() {
                    for (entries, parts) in both.into_iter().zip(parts.chunks_exact(2)) {
                        let [re, im] = [parts[0], parts[1]].map(|part| part[row * guides..].as_chunks().0);
                        for (entry, (&re, &im)) in in_turn(entries.iter_mut().zip(re.iter().zip(im))) {
                            *entry = Quad { re: Reals(re), im: Reals(im) };
                        }
                        entries[last] = entries[last].scale(kept);
                    }
                });
            }
        }
    }
}
