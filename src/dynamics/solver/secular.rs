//! The poles of a guided blade: the zeros of det(I + Z(s)·H(s)), with Z the guides' impedances and H
//! the unguided response between them. Aberth's method finds them all at once, each from the pole
//! that it moved away from, and never the same one twice.

use num_complex::Complex64;

use super::residues::Residues;
use super::transfer::NOWHERE;
use crate::dynamics::algebra::lanes::{LANES, Quad, Reals, dot, get, in_turn, pack, set, vectorised};
use crate::dynamics::algebra::small::{Square, length, reciprocal};
use crate::dynamics::response::Pole;
use crate::dynamics::{NoAnswer, Solved, Support};

/// Conjugate roots move as one for this many rounds; those still moving may be real, and are parted.
const MIRRORED_ROUNDS: usize = 10;
const ROUNDS: usize = 300;
/// A step this small beside the gap to the next root has settled, since the method cubes the error.
const SETTLED: f64 = 1e-5;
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
    /// Each guide's row of `lefts` times the weights, and times their squares.
    weighted: Vec<Quad>,
    /// A quicker way to the same sums, where there are many guides.
    residues: Option<Residues>,
    /// For each port, every term's left vector there, and its right vector.
    pub(super) lefts: Vec<Quad>,
    pub(super) rights: Vec<Quad>,
    /// 1/(s − p) for every term, at the last point looked at.
    pub(super) weights: Vec<Quad>,
    /// There, the inverse of M = I + ZH, and M′.
    pub(super) inverse: Square,
    pub(super) slope: Square,
}

impl<'a> Secular<'a> {
    pub(super) fn new(supports: &'a [Support], poles: &'a [Pole]) -> Self {
        let (count, quads) = (supports.len(), poles.len().div_ceil(LANES / 2));
        let terms = pack(poles.iter().flat_map(|pole| [pole.at, pole.at.conj()]), NOWHERE);
        let by_port = |vector: fn(&Pole) -> &[Complex64]| {
            let mut rows = vec![Quad::default(); quads * poles[0].left.len()];
            for (index, pole) in poles.iter().enumerate() {
                for (row, value) in rows.chunks_exact_mut(quads).zip(vector(pole)) {
                    set(row, 2 * index, *value);
                    set(row, 2 * index + 1, value.conj());
                }
            }
            rows
        };
        let (lefts, rights) = (by_port(|pole| &pole.left), by_port(|pole| &pole.right));
        let weighted = vec![Quad::default(); 2 * count * quads];
        let blank = Square::from_fn(count, |_, _| Complex64::ZERO);
        Self {
            supports,
            poles,
            weights: terms.clone(),
            terms,
            weighted,
            residues: Residues::between(count, poles),
            lefts,
            rights,
            inverse: blank.clone(),
            slope: blank,
        }
    }

    /// One of each conjugate pair, and each real root with `true`.
    pub(super) fn zeros(&mut self) -> Solved<Vec<(Zero, bool)>> {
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
                let (offset, has_settled) = self.improve(&mut offsets, index);
                set(&mut offsets, index, offset);
                if !is_parted[index / 2] {
                    set(&mut offsets, index + 1, offset.conj());
                }
                !has_settled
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
        let (count, quads) = (self.supports.len(), self.terms.len());
        match &mut self.residues {
            Some(residues) => residues.weigh(&self.weights),
            None => vectorised!(for guide in 0..count {
                let (once, twice) = self.weighted[2 * guide * quads..][..2 * quads].split_at_mut(quads);
                let terms = self.lefts[guide * quads..].iter().zip(&self.weights);
                for ((once, twice), (&left, &weight)) in in_turn(once.iter_mut().zip(twice).zip(terms)) {
                    *once = left * weight;
                    *twice = *once * weight;
                }
            }),
        }
        for (row, support) in self.supports.iter().enumerate() {
            let (impedance, rising) = support.impedance(s);
            let (slope, inverse) = (self.slope.row_mut(row), self.inverse.row_mut(row));
            match &self.residues {
                Some(residues) => residues.copy_row(row, inverse, slope),
                None => vectorised!(for column in 0..count {
                    let rights = &self.rights[column * quads..];
                    set(inverse, column, dot(&self.weighted[2 * row * quads..][..quads], rights));
                    set(slope, column, dot(&self.weighted[(2 * row + 1) * quads..][..quads], rights));
                }),
            }
            // So far they hold H and −H′.
            let (impedance, rising) = (Quad::all(impedance), Quad::all(rising));
            vectorised!(for (inverse, slope) in in_turn(inverse.iter_mut().zip(slope)) {
                (*inverse, *slope) = (impedance * *inverse, rising * *inverse - impedance * *slope);
            });
        }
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

    /// A root's offset after one Aberth step, and whether it has settled.
    fn improve(&mut self, offsets: &mut [Quad], index: usize) -> (Complex64, bool) {
        let (zero, count) = (self.zero(offsets, index), self.supports.len());
        // Out of the way, since it does not repel itself.
        set(offsets, index, NOWHERE);
        self.look_at(zero);
        let of_row =
            |row: usize| (0..count).map(|j| self.inverse.get(row, j) * self.slope.get(j, row)).sum::<Complex64>();
        let of_determinant: Complex64 = (0..count).map(of_row).sum();
        let (of_others, closeness) = vectorised!({
            let (mut pull, mut closeness) = (Quad::default(), Reals::default());
            for ((&term, &offset), &weight) in in_turn(self.terms.iter().zip(&*offsets).zip(&self.weights)) {
                let repulsion = ((Quad::all(zero.anchor) - term) + (Quad::all(zero.offset) - offset)).reciprocal();
                pull += weight - repulsion;
                closeness += repulsion.norm_sqr();
            }
            (pull.sum(), closeness.sum() + zero.offset.norm_sqr().recip())
        });
        let step = reciprocal(of_determinant + of_others);
        if !step.is_finite() {
            return (zero.offset * Complex64::new(0.9, 0.1), false);
        }
        (
            zero.offset - step,
            step.norm_sqr() * closeness <= SETTLED * SETTLED || length(step) <= 1e-14 * length(zero.offset),
        )
    }
}
