//! A transfer matrix G(s) = F + Σ Rₖ/(s − pₖ), with residues of rank one, laid out to be evaluated many times.

use faer::{Accum, MatMut, MatRef};
use nalgebra::DMatrix;
use num_complex::Complex64;

use crate::dynamics::algebra::product;
use crate::dynamics::algebra::small::{Square, dot, reciprocal, vector_length};
use crate::dynamics::response::{Pole, Response};

/// Arithmetic allowed to one search, in floating-point operations: a second or two.
const WORK: usize = 40_000_000_000;

pub(super) struct Transfer {
    pub(super) poles: Vec<Pole>,
    /// Each pole, then its conjugate.
    pub(super) terms: Vec<Term>,
    pub(super) ports: usize,
    pub(super) fastest: f64,
    pub(super) total_size: f64,
    pub(super) flexibility_size: f64,
    flexibility: Square,
    /// The poles' left vectors, [`in_parts`].
    lefts: DMatrix<f64>,
    /// The length of each pole's right vector.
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
    pub(super) weights: Vec<Complex64>,
    /// A row of the ports for each term.
    room: Vec<Complex64>,
}

impl Transfer {
    pub(super) fn new(Response { poles, flexibility }: Response) -> Self {
        let ports = flexibility.nrows();
        let right_lengths: Vec<f64> = poles.iter().map(|pole| vector_length(&pole.right)).collect();
        let mut terms = Vec::with_capacity(2 * poles.len());
        for (pole, right_length) in poles.iter().zip(&right_lengths) {
            let (trace, size) = (dot(&pole.left, &pole.right), vector_length(&pole.left) * right_length);
            terms.extend([Term { at: pole.at, trace, size }, Term { at: pole.at.conj(), trace: trace.conj(), size }]);
        }
        Self {
            lefts: in_parts(ports, poles.iter().map(|pole| pole.left.as_slice())),
            fastest: poles.iter().map(|pole| pole.at.l1_norm()).fold(0.0, f64::max),
            total_size: terms.iter().map(|term| term.size).sum(),
            flexibility_size: flexibility.norm(),
            flexibility: Square::from_fn(ports, |row, column| flexibility[(row, column)].into()),
            poles,
            terms,
            ports,
            right_lengths,
        }
    }

    pub(super) fn flexibility(&self) -> DMatrix<f64> {
        DMatrix::from_fn(self.ports, self.ports, |row, column| self.flexibility.get(row, column).re)
    }

    pub(super) fn blank(&self) -> Value {
        let zeros = |count| vec![Complex64::ZERO; count];
        let (weights, room) = (zeros(self.terms.len()), zeros(self.terms.len() * self.ports));
        Value { entries: self.flexibility.clone(), weights, room }
    }

    pub(super) fn evaluate(&self, s: Complex64, value: &mut Value) {
        value.weights.iter_mut().zip(&self.terms).for_each(|(weight, term)| *weight = reciprocal(s - term.at));
        self.sum(value);
    }

    /// F plus each term's residue times its weight.
    pub(super) fn sum(&self, Value { entries, weights, room }: &mut Value) {
        // R = l·rᵀ. With l split into real and imaginary parts, the sum is one real product.
        let rows = room.chunks_exact_mut(2 * self.ports);
        for ((pole, &weights), rows) in self.poles.iter().zip(weights.as_chunks().0).zip(rows) {
            let ([of_real, of_imaginary], (for_real, for_imaginary)) =
                (of_parts(weights), rows.split_at_mut(self.ports));
            for ((for_real, for_imaginary), right) in for_real.iter_mut().zip(for_imaginary).zip(&pole.right) {
                *for_real = of_real * right.re + of_imaginary * right.im;
                *for_imaginary = of_imaginary * right.re - of_real * right.im;
            }
        }
        entries.copy_from(&self.flexibility);
        self.combine(&mut entries.rows, Accum::Add, room, product::view(&self.lefts).transpose());
    }

    /// The norm of `matrix` times each term's residue. Overwrites `value`.
    pub(super) fn sizes_through(&self, matrix: &Square, value: &mut Value, sizes: &mut [f64]) {
        let ports = self.ports;
        (0..ports)
            .for_each(|row| (0..ports).for_each(|column| value.entries.set(row, column, matrix.get(column, row))));
        self.combine(&mut value.room, Accum::Replace, &value.entries.rows, product::view(&self.lefts));
        let products = value.room.chunks_exact(2 * ports).map(|parts| parts.split_at(ports));
        for ((sizes, (of_real, of_imaginary)), length) in
            sizes.as_chunks_mut().0.iter_mut().zip(products).zip(&self.right_lengths)
        {
            let (mut of_pole, mut of_conjugate) = (0.0, 0.0);
            for (a, b) in of_real.iter().zip(of_imaginary) {
                let turned = Complex64::new(-b.im, b.re);
                (of_pole, of_conjugate) = (of_pole + (a + turned).norm_sqr(), of_conjugate + (a - turned).norm_sqr());
            }
            *sizes = [of_pole, of_conjugate].map(|square: f64| square.sqrt() * length);
        }
    }

    /// Each row of `sums` takes the `rows` in the shares that a column of `shares` gives.
    fn combine(&self, sums: &mut [Complex64], accumulate: Accum, rows: &[Complex64], shares: MatRef<f64>) {
        let (sums, rows) = (bytemuck::cast_slice_mut(sums), bytemuck::cast_slice(rows));
        let sums = MatMut::from_column_major_slice_mut(sums, 2 * self.ports, shares.ncols());
        product::multiply(
            sums,
            accumulate,
            MatRef::from_column_major_slice(rows, 2 * self.ports, shares.nrows()),
            shares,
        );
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

/// Each vector as two columns: its real part, and its imaginary part.
pub(super) fn in_parts<'a>(rows: usize, vectors: impl ExactSizeIterator<Item = &'a [Complex64]>) -> DMatrix<f64> {
    let (columns, mut parts) = (2 * vectors.len(), Vec::with_capacity(2 * vectors.len() * rows));
    for vector in vectors {
        parts.extend(vector.iter().map(|value| value.re).chain(vector.iter().map(|value| value.im)));
    }
    DMatrix::from_vec(rows, columns, parts)
}

/// From the weights a and b of a residue R and of its conjugate, those of R's two parts:
/// R·a + R̄·b = Re R·(a + b) + Im R·i(a − b).
pub(super) fn of_parts([a, b]: [Complex64; 2]) -> [Complex64; 2] {
    [a + b, Complex64::new(b.im - a.im, a.re - b.re)]
}
