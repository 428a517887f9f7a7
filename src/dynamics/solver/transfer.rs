//! A transfer matrix G(s) = F + Σ Rₖ/(s − pₖ), with residues of rank one, laid out to be evaluated many times.

use faer::{Accum, MatMut, MatRef};
use nalgebra::DMatrix;
use num_complex::Complex64;

use crate::dynamics::algebra::lanes::{LANES, Quad, Reals, get, in_turn, pack, set, vectorised};
use crate::dynamics::algebra::product;
use crate::dynamics::algebra::small::{Square, dot, vector_length};
use crate::dynamics::response::{Pole, Response};

/// Arithmetic allowed to one search, in floating-point operations: a second or two.
const WORK: usize = 40_000_000_000;

/// The terms are summed in batches of 16 kB, which any processor keeps in its first cache.
const CACHED_QUADS: usize = 256;

/// A term without a residue stands here to fill the last quad, where no search comes.
pub(super) const NOWHERE: Complex64 = Complex64::new(-1e30, 1e30);

pub(super) struct Transfer {
    pub(super) poles: Vec<Pole>,
    /// Each pole, then its conjugate.
    pub(super) terms: Vec<Term>,
    /// The same terms' places, traces and sizes, four at a time.
    pub(super) places: Vec<Quad>,
    pub(super) traces: Vec<Quad>,
    pub(super) sizes: Vec<Reals>,
    pub(super) ports: usize,
    pub(super) fastest: f64,
    pub(super) total_size: f64,
    pub(super) flexibility_size: f64,
    flexibility: Square,
    /// For each pole the real part of its left vector, then the imaginary part.
    lefts: Vec<f64>,
    /// Each pole's right vector as a row, and its length.
    rights: Vec<Quad>,
    right_lengths: Vec<f64>,
}

/// One fraction residue/(s − at).
#[derive(Clone, Copy)]
pub(super) struct Term {
    pub(super) at: Complex64,
    /// The residue's only eigenvalue that is not 0.
    pub(super) trace: Complex64,
    /// The residue's norm.
    pub(super) size: f64,
}

/// A value of the response, with the room to work it out.
pub(super) struct Value {
    pub(super) entries: Square,
    /// What each term's residue is multiplied by.
    pub(super) weights: Vec<Quad>,
    /// A row of the ports for each term.
    room: Vec<Quad>,
}

impl Transfer {
    pub(super) fn new(Response { poles, flexibility }: Response) -> Self {
        let (ports, stride) = (flexibility.nrows(), flexibility.nrows().div_ceil(LANES));
        let (mut lefts, mut terms) = (Vec::with_capacity(2 * poles.len() * ports), Vec::with_capacity(2 * poles.len()));
        let mut rights = vec![Quad::default(); poles.len() * stride];
        let right_lengths: Vec<f64> = poles.iter().map(|pole| vector_length(&pole.right)).collect();
        for ((pole, row), right_length) in poles.iter().zip(rights.chunks_exact_mut(stride)).zip(&right_lengths) {
            lefts.extend(pole.left.iter().map(|value| value.re).chain(pole.left.iter().map(|value| value.im)));
            pole.right.iter().enumerate().for_each(|(port, &value)| set(row, port, value));
            let (trace, size) = (dot(&pole.left, &pole.right), vector_length(&pole.left) * right_length);
            terms.extend([Term { at: pole.at, trace, size }, Term { at: pole.at.conj(), trace: trace.conj(), size }]);
        }
        let sizes = pack(terms.iter().map(|term| term.size.into()), Complex64::ZERO);
        Self {
            places: pack(terms.iter().map(|term| term.at), NOWHERE),
            traces: pack(terms.iter().map(|term| term.trace), Complex64::ZERO),
            sizes: sizes.iter().map(|size| size.re).collect(),
            fastest: poles.iter().map(|pole| pole.at.l1_norm()).fold(0.0, f64::max),
            total_size: terms.iter().map(|term| term.size).sum(),
            flexibility_size: flexibility.norm(),
            flexibility: Square::from_fn(ports, |row, column| flexibility[(row, column)].into()),
            poles,
            terms,
            ports,
            lefts,
            rights,
            right_lengths,
        }
    }

    pub(super) fn flexibility(&self) -> DMatrix<f64> {
        DMatrix::from_fn(self.ports, self.ports, |row, column| self.flexibility.get(row, column).re)
    }

    pub(super) fn blank(&self) -> Value {
        let room = vec![Quad::default(); 2 * self.rights.len()];
        Value { entries: self.flexibility.clone(), weights: self.places.clone(), room }
    }

    pub(super) fn evaluate(&self, s: Complex64, value: &mut Value) {
        vectorised!(for (weight, &at) in in_turn(value.weights.iter_mut().zip(&self.places)) {
            *weight = (Quad::all(s) - at).reciprocal();
        });
        self.sum(value);
    }

    /// The constant part plus each term's residue times its weight. It uses the weights up.
    pub(super) fn sum(&self, value: &mut Value) {
        let (ports, stride, Value { entries, weights, room }) = (self.ports, self.flexibility.stride, value);
        entries.copy_from(&self.flexibility);
        vectorised!(for weight in in_turn(&mut *weights) {
            *weight = weight.of_parts();
        });
        // Two poles share a quad of weights.
        let most = 2 * (CACHED_QUADS / (4 * stride)).max(1);
        // With the left vectors split into real and imaginary parts, the sum is one real product.
        for (batch, (lefts, rights)) in
            self.lefts.chunks(2 * most * ports).zip(self.rights.chunks(most * stride)).enumerate()
        {
            let (room, parts) = (&mut room[..2 * rights.len()], &weights[batch * most / 2..]);
            vectorised!(for (pole, (room, rights)) in
                room.chunks_exact_mut(2 * stride).zip(rights.chunks_exact(stride)).enumerate()
            {
                let (sum, difference) = (Quad::all(get(parts, 2 * pole)), Quad::all(get(parts, 2 * pole + 1)));
                let (for_real, for_imaginary) = room.split_at_mut(stride);
                for ((for_real, for_imaginary), &right) in in_turn(for_real.iter_mut().zip(for_imaginary).zip(rights)) {
                    *for_real = sum.scale(right.re) + difference.scale(right.im);
                    *for_imaginary = difference.scale(right.re) - sum.scale(right.im);
                }
            });
            combine(
                &mut entries.quads,
                Accum::Add,
                room,
                MatRef::from_row_major_slice(lefts, lefts.len() / ports, ports),
            );
        }
    }

    /// The norm of `matrix` times each term's residue. Overwrites `value`.
    pub(super) fn sizes_through(&self, matrix: &Square, value: &mut Value, sizes: &mut [Reals]) {
        let (ports, stride) = (self.ports, self.flexibility.stride);
        (0..ports)
            .for_each(|row| (0..ports).for_each(|column| value.entries.set(row, column, matrix.get(column, row))));
        let lefts = MatRef::from_column_major_slice(&self.lefts, ports, self.terms.len());
        combine(&mut value.room, Accum::Replace, &value.entries.quads, lefts);
        vectorised!({
            for (pole, right_length) in self.right_lengths.iter().enumerate() {
                let (of_real, of_imaginary) = value.room[2 * pole * stride..][..2 * stride].split_at(stride);
                let (mut upper, mut lower) = (Reals::default(), Reals::default());
                for (a, b) in in_turn(of_real.iter().zip(of_imaginary)) {
                    upper += Quad { re: a.re - b.im, im: a.im + b.re }.norm_sqr();
                    lower += Quad { re: a.re + b.im, im: a.im - b.re }.norm_sqr();
                }
                let squares = [upper.sum(), lower.sum()].map(|square| square * right_length * right_length);
                sizes[2 * pole / LANES].0[2 * pole % LANES..][..2].copy_from_slice(&squares);
            }
            for size in in_turn(sizes) {
                *size = size.sqrt();
            }
        });
    }

    /// A growth rate smaller than this is rounding: the poles have some twelve digits.
    pub(super) fn neutral(&self) -> f64 {
        (1e-11 * self.fastest).max(1e-7)
    }

    /// How many evaluations one search may take. Each sums the terms, factors a matrix and has an overhead.
    pub(super) fn evaluations(&self) -> usize {
        WORK / ((2 * self.terms.len() + 12 * self.ports) * (self.ports * self.ports + 100) + 8000)
    }
}

/// Each row of `sums` takes the `rows` in the shares that a column of `shares` gives.
fn combine(sums: &mut [Quad], accumulate: Accum, rows: &[Quad], shares: MatRef<f64>) {
    let (sums, rows): (&mut [f64], &[f64]) = (bytemuck::cast_slice_mut(sums), bytemuck::cast_slice(rows));
    let width = rows.len() / shares.nrows();
    let rows = MatRef::from_column_major_slice(rows, width, shares.nrows());
    product::multiply(MatMut::from_column_major_slice_mut(sums, width, shares.ncols()), accumulate, rows, shares);
}
