//! The poles of a guided blade: the zeros of det(I + Z(s)·H(s)), with Z the guides' impedances and H
//! the unguided response between them. Aberth's method finds them all at once, each from the pole
//! that it moved away from, and never the same one twice.
//!
//! Source: Aberth (1973), Mathematics of Computation 27.

use nalgebra::DMatrix;
use num_complex::Complex64;

use crate::dynamics::algebra::small::{Square, length, reciprocal};
use crate::dynamics::response::{Pole, Response};
use crate::dynamics::solver::transfer::{Transfer, Value};
use crate::dynamics::{NoAnswer, Solved, Support};

/// Conjugate roots move as one for this many rounds; those still moving may be real, and are parted.
const MIRRORED_ROUNDS: usize = 10;
const ROUNDS: usize = 300;
/// A step this small beside the gap to the next root has settled, since the method cubes the error. A root that may be
/// real needs all its digits to show it. One that is too fast to be kept serves only to repel the others.
const SETTLED: f64 = 3e-4;
const SETTLED_IF_PARTED: f64 = 1e-5;
const SETTLED_IF_FAST: f64 = 3e-2;
/// A root this near the axis, beside its size, is on it to rounding.
const REAL: f64 = 1e-9;

/// A root as its offset from a pole, which keeps its digits where a guide barely moves it.
#[derive(Clone, Copy)]
pub(super) struct Zero {
    anchor: Complex64,
    offset: Complex64,
}

impl Zero {
    pub(super) fn at(self) -> Complex64 {
        self.anchor + self.offset
    }
}

pub(super) struct Secular<'a> {
    supports: &'a [Support],
    /// H.
    free: Transfer,
    /// H at the last point looked at, with the weight 1/(s − p) of every term, and −H′ there.
    pub(super) response: Value,
    falling: Value,
    /// There, the inverse of M = I + ZH, and M′.
    pub(super) inverse: Square,
    pub(super) slope: Square,
}

impl<'a> Secular<'a> {
    /// The guides are the poles' first ports.
    pub(super) fn new(supports: &'a [Support], poles: &[Pole]) -> Self {
        let count = supports.len();
        let at_guides =
            |pole: &Pole| Pole { left: pole.left[..count].to_vec(), right: pole.right[..count].to_vec(), ..*pole };
        let poles = poles.iter().map(at_guides).collect();
        let free = Transfer::new(Response { poles, flexibility: DMatrix::zeros(count, count) });
        let (response, falling) = (free.blank(), free.blank());
        let (inverse, slope) = (response.entries.clone(), response.entries.clone());
        Self { supports, free, response, falling, inverse, slope }
    }

    /// One of each conjugate pair, and each real root with `true`. Those past `fastest` are rough.
    pub(super) fn zeros(&mut self, fastest: f64) -> Solved<Vec<(Zero, bool)>> {
        let seeds: Vec<Complex64> = (0..self.free.poles.len()).map(|pole| self.seed(pole)).collect();
        let mut offsets = Vec::from_iter(seeds.iter().flat_map(|seed| [*seed, seed.conj()]));
        let mut moving: Vec<usize> = (0..2 * seeds.len()).step_by(2).collect();
        let mut is_parted = vec![false; self.free.poles.len()];
        for round in 0..ROUNDS {
            if round == MIRRORED_ROUNDS {
                for &index in &moving {
                    is_parted[index / 2] = true;
                    let zero = self.zero(&offsets, index);
                    offsets[index + 1] = zero.offset.conj() + 0.3 * zero.at().im.abs().min(length(zero.offset));
                }
                moving = moving.iter().flat_map(|&index| [index, index + 1]).collect();
            }
            moving.retain(|&index| {
                let (offset, change) = self.improve(&offsets, index);
                offsets[index] = offset;
                if !is_parted[index / 2] {
                    offsets[index + 1] = offset.conj();
                }
                let is_fast = length(self.zero(&offsets, index).at()) > fastest + SETTLED_IF_FAST * length(offset);
                let settled = if is_fast { SETTLED_IF_FAST } else { SETTLED };
                change > if round < MIRRORED_ROUNDS { settled } else { SETTLED_IF_PARTED }
            });
            if moving.is_empty() {
                let distinct = (0..2 * seeds.len()).filter_map(|index| {
                    let zero = self.zero(&offsets, index);
                    let is_real = is_parted[index / 2]
                        && zero.at().im.abs() <= REAL * (length(zero.anchor) + length(zero.offset));
                    let stands_for_pair = if is_parted[index / 2] { zero.at().im > 0.0 } else { index % 2 == 0 };
                    (is_real || stands_for_pair).then_some((zero, is_real))
                });
                return Ok(distinct.collect());
            }
        }
        Err(NoAnswer::NotConverged)
    }

    fn zero(&self, offsets: &[Complex64], index: usize) -> Zero {
        Zero { anchor: self.free.terms[index].at, offset: offsets[index] }
    }

    /// Fills `response`, `inverse` and `slope`.
    pub(super) fn look_at(&mut self, zero: Zero) {
        for (weight, term) in self.response.weights.iter_mut().zip(&self.free.terms) {
            *weight = reciprocal((zero.anchor - term.at) + zero.offset);
        }
        self.assemble(zero.at());
    }

    /// From the weights of `response`.
    fn assemble(&mut self, s: Complex64) {
        self.falling
            .weights
            .iter_mut()
            .zip(&self.response.weights)
            .for_each(|(square, weight)| *square = weight * weight);
        self.free.sum(&mut self.response);
        self.free.sum(&mut self.falling);
        for (row, support) in self.supports.iter().enumerate() {
            let (impedance, rising) = support.impedance(s);
            for column in 0..self.supports.len() {
                let response = self.response.entries.get(row, column);
                self.inverse.set(row, column, impedance * response);
                self.slope.set(row, column, rising * response - impedance * self.falling.entries.get(row, column));
            }
        }
        self.inverse.add_to_diagonal(1.0);
        self.inverse.invert();
    }

    /// How far a pole would move if the others stood still, but no further than its neighbours.
    fn seed(&mut self, index: usize) -> Complex64 {
        let (at, count) = (self.free.poles[index].at, self.supports.len());
        // 1/|s − p|² of the nearest other pole, and of the next.
        let (mut nearest, mut second) = (0.0_f64, 0.0_f64);
        for (weight, term) in self.response.weights.iter_mut().zip(&self.free.terms) {
            let square = (at - term.at).norm_sqr();
            let closeness = if square > 0.0 { square.recip() } else { 0.0 };
            *weight = (at - term.at).conj() * closeness;
            (nearest, second) = (nearest.max(closeness), second.max(closeness.min(nearest)));
        }
        self.assemble(at);
        let pole = &self.free.poles[index];
        let mut shift = Complex64::ZERO;
        for (column, support) in self.supports.iter().enumerate() {
            let force = support.impedance(pole.at).0 * pole.left[column];
            shift -= (0..count).map(|row| pole.right[row] * self.inverse.get(row, column)).sum::<Complex64>() * force;
        }
        let shrink = (0.7 / (second.sqrt() * length(shift))).min(1.0);
        // Turned a little, since a root of an undamped blade could never leave the imaginary axis.
        let offset = shift * shrink * Complex64::new(1.0, 0.002 * (1.0 + (index % 5) as f64));
        if offset.norm_sqr().is_normal() { offset } else { 1e-20 * pole.at }
    }

    /// (det M)′ over det M, at the last point looked at.
    pub(super) fn relative_slope(&self) -> Complex64 {
        let guides = || 0..self.supports.len();
        guides().map(|i| guides().map(|j| self.inverse.get(i, j) * self.slope.get(j, i)).sum::<Complex64>()).sum()
    }

    /// A root's offset after one Aberth step, and that step as a share of the gap to the next root.
    fn improve(&mut self, offsets: &[Complex64], index: usize) -> (Complex64, f64) {
        let zero = self.zero(offsets, index);
        self.look_at(zero);
        let (mut of_others, mut closeness) = (Complex64::ZERO, zero.offset.norm_sqr().recip());
        for (other, ((term, offset), weight)) in
            self.free.terms.iter().zip(offsets).zip(&self.response.weights).enumerate()
        {
            let gap = (zero.anchor - term.at) + (zero.offset - offset);
            let repulsion = if other == index { Complex64::ZERO } else { reciprocal(gap) };
            of_others += weight - repulsion;
            closeness += repulsion.norm_sqr();
        }
        let step = reciprocal(self.relative_slope() + of_others);
        if !step.is_finite() {
            return (zero.offset * Complex64::new(0.9, 0.1), 1.0);
        }
        let is_rounding = length(step) <= 1e-14 * length(zero.offset);
        (zero.offset - step, if is_rounding { 0.0 } else { (step.norm_sqr() * closeness).sqrt().min(1.0) })
    }
}
