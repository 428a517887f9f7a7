//! The poles of a guided blade: the zeros of det(I + Z(s)·H(s)), with Z the guides' impedances and H
//! the unguided response between them. Aberth's method finds them all at once, each from the pole
//! that it moved away from, and never the same one twice.
//!
//! Source: Aberth (1973), Mathematics of Computation 27.

use num_complex::Complex64;

use super::residues::Residues;
use crate::dynamics::algebra::lanes::{Quad, Reals, get, in_turn, pack, set, vectorised};
use crate::dynamics::algebra::small::{Square, length, reciprocal};
use crate::dynamics::response::Pole;
use crate::dynamics::solver::transfer::NOWHERE;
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
    poles: &'a [Pole],
    /// Each pole, then its conjugate.
    terms: Vec<Quad>,
    pub(super) residues: Residues,
    /// 1/(s − p) for every term, at the last point looked at.
    pub(super) weights: Vec<Quad>,
    /// There, the inverse of M = I + ZH, and M′.
    pub(super) inverse: Square,
    pub(super) slope: Square,
}

impl<'a> Secular<'a> {
    pub(super) fn new(supports: &'a [Support], poles: &'a [Pole]) -> Self {
        let terms = pack(poles.iter().flat_map(|pole| [pole.at, pole.at.conj()]), NOWHERE);
        let (residues, blank) = (Residues::between(supports.len(), poles), Square::zeros(supports.len()));
        Self { supports, poles, weights: terms.clone(), terms, residues, inverse: blank.clone(), slope: blank }
    }

    /// One of each conjugate pair, and each real root with `true`. Those past `fastest` are rough.
    pub(super) fn zeros(&mut self, fastest: f64) -> Solved<Vec<(Zero, bool)>> {
        let seeds: Vec<Complex64> = (0..self.poles.len()).map(|pole| self.seed(pole)).collect();
        let mut offsets = pack(seeds.iter().flat_map(|seed| [*seed, seed.conj()]), Complex64::ZERO);
        let mut moving: Vec<usize> = (0..2 * seeds.len()).step_by(2).collect();
        let mut is_parted = vec![false; self.poles.len()];
        for round in 0..ROUNDS {
            if round == MIRRORED_ROUNDS {
                for &index in &moving {
                    is_parted[index / 2] = true;
                    let zero = self.zero(&offsets, index);
                    set(
                        &mut offsets,
                        index + 1,
                        zero.offset.conj() + 0.3 * zero.at().im.abs().min(length(zero.offset)),
                    );
                }
                moving = moving.iter().flat_map(|&index| [index, index + 1]).collect();
            }
            moving.retain(|&index| {
                let (offset, change) = self.improve(&mut offsets, index);
                set(&mut offsets, index, offset);
                if !is_parted[index / 2] {
                    set(&mut offsets, index + 1, offset.conj());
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

    fn zero(&self, offsets: &[Quad], index: usize) -> Zero {
        Zero { anchor: get(&self.terms, index), offset: get(offsets, index) }
    }

    /// Fills `weights`, `inverse` and `slope`.
    pub(super) fn look_at(&mut self, zero: Zero) {
        vectorised!(for (weight, &term) in in_turn(self.weights.iter_mut().zip(&self.terms)) {
            *weight = ((Quad::all(zero.anchor) - term) + Quad::all(zero.offset)).reciprocal();
        });
        self.assemble(zero.at());
    }

    fn assemble(&mut self, s: Complex64) {
        self.residues.sum(&self.weights, self.inverse.rows_mut().zip(self.slope.rows_mut()).map(<[_; 2]>::from));
        // So far they hold H and −H′.
        vectorised!(for (support, (inverse, slope)) in
            self.supports.iter().zip(self.inverse.rows_mut().zip(self.slope.rows_mut()))
        {
            let (impedance, rising) = support.impedance(s);
            let (impedance, rising) = (Quad::all(impedance), Quad::all(rising));
            for (inverse, slope) in in_turn(inverse.iter_mut().zip(slope)) {
                (*inverse, *slope) = (impedance * *inverse, rising * *inverse - impedance * *slope);
            }
        });
        self.inverse.add_to_diagonal(1.0);
        self.inverse.invert();
    }

    /// How far a pole would move if the others stood still, but no further than its neighbours.
    fn seed(&mut self, index: usize) -> Complex64 {
        let (pole, count) = (&self.poles[index], self.supports.len());
        let (zero, mut nearest, mut second) = (Reals::default(), Reals::default(), Reals::default());
        vectorised!(for (weight, &term) in in_turn(self.weights.iter_mut().zip(&self.terms)) {
            let offset = Quad::all(pole.at) - term;
            let closeness = offset.norm_sqr().if_above(zero, Reals::all(1.0) / offset.norm_sqr(), zero);
            *weight = offset.conj().scale(closeness);
            (nearest, second) = (nearest.max(closeness), second.max(closeness.min(nearest)));
        });
        let both = nearest.0.into_iter().chain(second.0);
        let (_, second) =
            both.fold((0.0_f64, 0.0_f64), |(nearest, second), x| (nearest.max(x), second.max(x.min(nearest))));
        self.assemble(pole.at);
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
    fn improve(&mut self, offsets: &mut [Quad], index: usize) -> (Complex64, f64) {
        let zero = self.zero(offsets, index);
        // Out of the way, since it does not repel itself.
        set(offsets, index, NOWHERE);
        self.look_at(zero);
        let (of_others, closeness) = vectorised!({
            let (mut pull, mut closeness) = (Quad::default(), Reals::default());
            for ((&term, &offset), &weight) in in_turn(self.terms.iter().zip(&*offsets).zip(&self.weights)) {
                let repulsion = ((Quad::all(zero.anchor) - term) + (Quad::all(zero.offset) - offset)).reciprocal();
                pull += weight - repulsion;
                closeness += repulsion.norm_sqr();
            }
            (pull.sum(), closeness.sum() + zero.offset.norm_sqr().recip())
        });
        let step = reciprocal(self.relative_slope() + of_others);
        if !step.is_finite() {
            return (zero.offset * Complex64::new(0.9, 0.1), 1.0);
        }
        let is_rounding = length(step) <= 1e-14 * length(zero.offset);
        (zero.offset - step, if is_rounding { 0.0 } else { (step.norm_sqr() * closeness).sqrt().min(1.0) })
    }
}
