//! The poles of a guided blade: the zeros of det(I + Z(s)·H(s)), with Z the guides' impedances and H
//! the unguided response between them. Aberth's method finds them all at once, each from the pole
//! that it moved away from, and never the same one twice.

use num_complex::Complex64;

use crate::dynamics::algebra::small::{dot, invert, length, reciprocal};
use crate::dynamics::response::Pole;
use crate::dynamics::{NoAnswer, Solved, Support};

/// Conjugate roots move as one for this many rounds; those still moving may be real, and are parted.
const MIRRORED_ROUNDS: usize = 10;
const ROUNDS: usize = 300;
/// A step this small beside the gap to the next root has settled, since the method cubes the error.
const SETTLED: f64 = 1e-5;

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

    fn minus(self, other: Self) -> Complex64 {
        (self.anchor - other.anchor) + (self.offset - other.offset)
    }

    fn conj(self) -> Self {
        Self { anchor: self.anchor.conj(), offset: self.offset.conj() }
    }
}

pub(super) struct Secular<'a> {
    supports: &'a [Support],
    poles: &'a [Pole],
    /// Each pole, then its conjugate.
    terms: Vec<Complex64>,
    /// For each entry of H, every term's residue.
    residues: Vec<Complex64>,
    /// 1/(s − p) for every term, at the last point looked at.
    pub(super) weights: Vec<Complex64>,
    /// There, the inverse of M = I + ZH, and M′.
    pub(super) inverse: Vec<Complex64>,
    pub(super) slope: Vec<Complex64>,
    swaps: Vec<usize>,
}

impl<'a> Secular<'a> {
    pub(super) fn new(supports: &'a [Support], poles: &'a [Pole]) -> Self {
        let count = supports.len();
        let with_conjugate = |value: Complex64| [value, value.conj()];
        let entry = |index: usize| {
            poles.iter().flat_map(move |pole| with_conjugate(pole.left[index / count] * pole.right[index % count]))
        };
        Self {
            supports,
            poles,
            terms: poles.iter().flat_map(|pole| with_conjugate(pole.at)).collect(),
            residues: (0..count * count).flat_map(entry).collect(),
            weights: vec![Complex64::ZERO; 2 * poles.len()],
            inverse: vec![Complex64::ZERO; count * count],
            slope: vec![Complex64::ZERO; count * count],
            swaps: Vec::new(),
        }
    }

    /// One of each conjugate pair, and each real root with `true`.
    pub(super) fn zeros(&mut self) -> Solved<Vec<(Zero, bool)>> {
        let mut zeros: Vec<Zero> =
            (0..self.poles.len()).map(|pole| self.seed(pole)).flat_map(|zero| [zero, zero.conj()]).collect();
        let mut moving: Vec<usize> = (0..zeros.len()).step_by(2).collect();
        let mut is_parted = vec![false; self.poles.len()];
        for round in 0..ROUNDS {
            if round == MIRRORED_ROUNDS {
                for &index in &moving {
                    is_parted[index / 2] = true;
                    let nudge = 0.3 * zeros[index].at().im.abs().min(length(zeros[index].offset));
                    zeros[index + 1].offset += nudge;
                }
                moving = moving.iter().flat_map(|&index| [index, index + 1]).collect();
            }
            moving.retain(|&index| {
                let has_settled = self.improve(&mut zeros, index);
                if !is_parted[index / 2] {
                    zeros[index + 1] = zeros[index].conj();
                }
                !has_settled
            });
            if moving.is_empty() {
                let distinct = zeros.into_iter().enumerate().filter_map(|(index, zero)| {
                    let is_real = is_parted[index / 2]
                        && zero.at().im.abs() <= 1e-9 * (length(zero.anchor) + length(zero.offset));
                    let stands_for_pair = if is_parted[index / 2] { zero.at().im > 0.0 } else { index % 2 == 0 };
                    (is_real || stands_for_pair).then_some((zero, is_real))
                });
                return Ok(distinct.collect());
            }
        }
        Err(NoAnswer::NotConverged)
    }

    /// Fills `weights`, `inverse` and `slope`.
    pub(super) fn look_at(&mut self, zero: Zero) {
        for (weight, term) in self.weights.iter_mut().zip(&self.terms) {
            *weight = reciprocal((zero.anchor - term) + zero.offset);
        }
        self.assemble(zero.at());
    }

    fn assemble(&mut self, s: Complex64) {
        let count = self.supports.len();
        for (index, residues) in self.residues.chunks_exact(self.terms.len()).enumerate() {
            let (mut response, mut falling) = (Complex64::ZERO, Complex64::ZERO);
            for (residue, weight) in residues.iter().zip(&self.weights) {
                let term = residue * weight;
                response += term;
                falling += term * weight;
            }
            let (impedance, rising) = self.supports[index / count].impedance(s);
            self.inverse[index] = impedance * response + if index % (count + 1) == 0 { 1.0 } else { 0.0 };
            self.slope[index] = rising * response - impedance * falling;
        }
        invert(&mut self.inverse, count, &mut self.swaps);
    }

    /// Where a pole would move if the others stood still, but no further than its neighbours.
    fn seed(&mut self, index: usize) -> Zero {
        let (pole, count) = (&self.poles[index], self.supports.len());
        let (mut nearest, mut second) = (0.0_f64, 0.0_f64);
        for (weight, term) in self.weights.iter_mut().zip(&self.terms) {
            *weight = if *term == pole.at { Complex64::ZERO } else { reciprocal(pole.at - term) };
            let closeness = weight.norm_sqr();
            (nearest, second) = (nearest.max(closeness), second.max(closeness.min(nearest)));
        }
        self.assemble(pole.at);
        let force: Vec<_> =
            self.supports.iter().zip(&pole.left).map(|(support, left)| support.impedance(pole.at).0 * left).collect();
        let shift: Complex64 =
            self.inverse.chunks_exact(count).zip(&pole.right).map(|(row, right)| -right * dot(row, &force)).sum();
        let shrink = (0.7 / (second.sqrt() * length(shift))).min(1.0);
        // Turned a little, since a root of an undamped blade could never leave the imaginary axis.
        let offset = shift * shrink * Complex64::new(1.0, 0.002 * (1.0 + (index % 5) as f64));
        Zero { anchor: pole.at, offset: if offset.norm_sqr().is_normal() { offset } else { 1e-20 * pole.at } }
    }

    /// One Aberth step. Says whether the root has settled.
    fn improve(&mut self, zeros: &mut [Zero], index: usize) -> bool {
        let (zero, count) = (zeros[index], self.supports.len());
        self.look_at(zero);
        let of_determinant: Complex64 = (0..count * count)
            .map(|entry| self.inverse[entry] * self.slope[entry % count * count + entry / count])
            .sum();
        let mut logarithmic_slope = of_determinant + self.weights.iter().sum::<Complex64>();
        let mut closeness = zero.offset.norm_sqr().recip();
        for other in zeros[..index].iter().chain(&zeros[index + 1..]) {
            let repulsion = reciprocal(zero.minus(*other));
            logarithmic_slope -= repulsion;
            closeness += repulsion.norm_sqr();
        }
        let step = logarithmic_slope.finv();
        if !step.is_finite() {
            zeros[index].offset *= Complex64::new(0.9, 0.1);
            return false;
        }
        zeros[index].offset -= step;
        step.norm_sqr() * closeness <= SETTLED * SETTLED || length(step) <= 1e-14 * length(zero.offset)
    }
}
