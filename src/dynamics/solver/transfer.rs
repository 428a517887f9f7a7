//! The idle response at the cut, laid out to be evaluated many times.

use faer::linalg::matmul::matmul;
use faer::{Accum, MatMut, MatRef, Par};
use num_complex::Complex64;

use crate::dynamics::algebra::small::{dot, reciprocal, vector_length};
use crate::dynamics::response::{Pole, Response};

/// Arithmetic allowed to one search, in floating-point operations: a second or two.
const WORK: usize = 20_000_000_000;

pub(super) struct Transfer {
    pub(super) poles: Vec<Pole>,
    /// Each pole, then its conjugate.
    pub(super) terms: Vec<Term>,
    pub(super) ports: usize,
    /// Row by row.
    flexibility: Vec<Complex64>,
    /// For each pole the real part of its left vector, then the imaginary part.
    lefts: Vec<f64>,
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
    /// Row by row.
    pub(super) entries: Vec<Complex64>,
    /// A vector of the ports for each term.
    room: Vec<Complex64>,
}

impl Transfer {
    pub(super) fn new(response: Response) -> Self {
        let mut lefts = Vec::with_capacity(2 * response.poles.len() * response.ports());
        let mut terms = Vec::with_capacity(2 * response.poles.len());
        for pole in &response.poles {
            lefts.extend(pole.left.iter().map(|value| value.re).chain(pole.left.iter().map(|value| value.im)));
            let (trace, size) = (dot(&pole.left, &pole.right), vector_length(&pole.left) * vector_length(&pole.right));
            terms.extend([Term { at: pole.at, trace, size }, Term { at: pole.at.conj(), trace: trace.conj(), size }]);
        }
        let flexibility = response.flexibility.transpose().iter().map(Complex64::from).collect();
        Self { ports: response.ports(), poles: response.poles, terms, flexibility, lefts }
    }

    pub(super) fn blank(&self) -> Value {
        Value { entries: self.flexibility.clone(), room: vec![Complex64::ZERO; self.lefts.len()] }
    }

    pub(super) fn evaluate(&self, s: Complex64, value: &mut Value) {
        self.sum(value, |term| reciprocal(s - self.terms[term].at));
    }

    /// The constant part plus each term's residue times its `weight`.
    pub(super) fn sum(&self, value: &mut Value, weight: impl Fn(usize) -> Complex64) {
        let (ports, terms) = (self.ports, self.terms.len());
        // With the left vectors split into real and imaginary parts, the sum is one real product.
        for (index, (pole, room)) in self.poles.iter().zip(value.room.chunks_exact_mut(2 * ports)).enumerate() {
            let (upper, lower) = (weight(2 * index), weight(2 * index + 1));
            let (sum, difference) = (upper + lower, Complex64::I * (upper - lower));
            let (for_real, for_imaginary) = room.split_at_mut(ports);
            for ((for_real, for_imaginary), right) in for_real.iter_mut().zip(for_imaginary).zip(&pole.right) {
                *for_real = sum * right.re + difference * right.im;
                *for_imaginary = difference * right.re - sum * right.im;
            }
        }
        value.entries.copy_from_slice(&self.flexibility);
        matmul(
            MatMut::from_column_major_slice_mut(bytemuck::cast_slice_mut(&mut value.entries), 2 * ports, ports),
            Accum::Add,
            MatRef::from_column_major_slice(bytemuck::cast_slice::<_, f64>(&value.room), 2 * ports, terms),
            MatRef::from_row_major_slice(&self.lefts, terms, ports),
            1.0,
            Par::Seq,
        );
    }

    /// The norm of `matrix` times each term's residue. Overwrites `value`.
    pub(super) fn sizes_through(&self, matrix: &[Complex64], value: &mut Value, sizes: &mut [f64]) {
        let (ports, terms) = (self.ports, self.terms.len());
        for (index, entry) in value.entries.iter_mut().enumerate() {
            *entry = matrix[index % ports * ports + index / ports];
        }
        matmul(
            MatMut::from_column_major_slice_mut(bytemuck::cast_slice_mut(&mut value.room), 2 * ports, terms),
            Accum::Replace,
            MatRef::from_column_major_slice(bytemuck::cast_slice::<_, f64>(&value.entries), 2 * ports, ports),
            MatRef::from_column_major_slice(&self.lefts, ports, terms),
            1.0,
            Par::Seq,
        );
        for ((sizes, room), pole) in sizes.chunks_exact_mut(2).zip(value.room.chunks_exact(2 * ports)).zip(&self.poles)
        {
            let (mut upper, mut lower, mut right) = (0.0, 0.0, 0.0);
            for ((real, imaginary), entry) in room.iter().zip(&room[ports..]).zip(&pole.right) {
                upper += (real.re - imaginary.im).powi(2) + (real.im + imaginary.re).powi(2);
                lower += (real.re + imaginary.im).powi(2) + (real.im - imaginary.re).powi(2);
                right += entry.norm_sqr();
            }
            sizes.copy_from_slice(&[(upper * right).sqrt(), (lower * right).sqrt()]);
        }
    }

    pub(super) fn fastest(&self) -> f64 {
        self.terms.iter().map(|term| term.at.l1_norm()).fold(0.0, f64::max)
    }

    /// A growth rate smaller than this is rounding: the poles have some twelve digits.
    pub(super) fn neutral(&self) -> f64 {
        (1e-11 * self.fastest()).max(1e-7)
    }

    pub(super) fn total_size(&self) -> f64 {
        self.terms.iter().map(|term| term.size).sum()
    }

    pub(super) fn flexibility_size(&self) -> f64 {
        vector_length(&self.flexibility)
    }

    /// How many evaluations one search may take. Each sums the terms, factors a matrix and has an overhead.
    pub(super) fn allowance(&self) -> usize {
        WORK / ((2 * self.terms.len() + 24 * self.ports) * (self.flexibility.len() + 100) + 4000)
    }
}
