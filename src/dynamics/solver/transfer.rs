//! The idle response at the cut, laid out to be evaluated many times.

use num_complex::Complex64;

use crate::dynamics::algebra::small::{dot, vector_length};
use crate::dynamics::response::{Pole, Response};

/// Arithmetic allowed to one search, in entries of a residue: about two seconds.
const WORK: usize = 3_000_000_000;

pub(super) struct Transfer {
    pub(super) poles: Vec<Pole>,
    /// Each pole, then its conjugate.
    pub(super) terms: Vec<Term>,
    pub(super) ports: usize,
    /// Row by row.
    flexibility: Vec<f64>,
    /// For each pole the real part of its residue, then the imaginary part.
    residues: Vec<f64>,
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
    real: Vec<f64>,
    imaginary: Vec<f64>,
}

impl Transfer {
    pub(super) fn new(response: Response) -> Self {
        let ports = response.ports();
        let mut residues = Vec::with_capacity(2 * response.poles.len() * ports * ports);
        let mut terms = Vec::with_capacity(2 * response.poles.len());
        for pole in &response.poles {
            for left in &pole.left {
                residues.extend(pole.right.iter().map(|right| (left * right).re));
            }
            for left in &pole.left {
                residues.extend(pole.right.iter().map(|right| (left * right).im));
            }
            let (trace, size) = (dot(&pole.left, &pole.right), vector_length(&pole.left) * vector_length(&pole.right));
            terms.extend([Term { at: pole.at, trace, size }, Term { at: pole.at.conj(), trace: trace.conj(), size }]);
        }
        Self {
            flexibility: response.flexibility.transpose().as_slice().to_vec(),
            poles: response.poles,
            terms,
            ports,
            residues,
        }
    }

    pub(super) fn blank(&self) -> Value {
        let entries = self.ports * self.ports;
        Value { entries: vec![Complex64::ZERO; entries], real: vec![0.0; entries], imaginary: vec![0.0; entries] }
    }

    pub(super) fn evaluate(&self, s: Complex64, value: &mut Value) {
        self.sum(value, |term| (s - self.terms[term].at).inv());
    }

    /// The constant part plus each term's residue times its `weight`.
    pub(super) fn sum(&self, value: &mut Value, weight: impl Fn(usize) -> Complex64) {
        let entries = self.flexibility.len();
        let (real, imaginary) = (&mut value.real[..entries], &mut value.imaginary[..entries]);
        real.copy_from_slice(&self.flexibility);
        imaginary.fill(0.0);
        for (pole, residue) in self.residues.chunks_exact(2 * entries).enumerate() {
            let (upper, lower) = (weight(2 * pole), weight(2 * pole + 1));
            let (on_real, on_imaginary) = (upper + lower, Complex64::I * (upper - lower));
            let (a, b) = residue.split_at(entries);
            for (((real, imaginary), a), b) in real.iter_mut().zip(imaginary.iter_mut()).zip(a).zip(b) {
                *real += on_real.re * a + on_imaginary.re * b;
                *imaginary += on_real.im * a + on_imaginary.im * b;
            }
        }
        for ((entry, &re), &im) in value.entries.iter_mut().zip(&*real).zip(&*imaginary) {
            *entry = Complex64::new(re, im);
        }
    }

    pub(super) fn fastest(&self) -> f64 {
        self.terms.iter().map(|term| term.at.l1_norm()).fold(0.0, f64::max)
    }

    /// A growth rate smaller than this is rounding.
    pub(super) fn neutral(&self) -> f64 {
        (1e-11 * self.fastest()).max(1e-7)
    }

    pub(super) fn total_size(&self) -> f64 {
        self.terms.iter().map(|term| term.size).sum()
    }

    pub(super) fn flexibility_size(&self) -> f64 {
        self.flexibility.iter().map(|entry| entry * entry).sum::<f64>().sqrt()
    }

    /// How many evaluations one search may take.
    pub(super) fn allowance(&self) -> usize {
        WORK / ((self.poles.len() + 8 * self.ports) * (self.flexibility.len() + 24) + 400)
    }
}
