//! Proving that a stretch of frequencies holds no onset of chatter below some cut stiffness.
//!
//! A root lies on the imaginary axis where an eigenvalue of G(iω) is −1/κ = −(1 − i·cot(θ/2))/2Kr,
//! θ being ωT. For stiffnesses up to a ceiling those points fill a wedge, cut off at
//! Re = −1/(2·ceiling). A stretch is clear if a straight line parts that wedge from every eigenvalue.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use num_complex::Complex64;

use super::transfer::{Transfer, Value};
use crate::dynamics::algebra::small::{length, lies_below, reciprocal};

/// A stretch is smooth once no term that matters changes by more than this share.
const SMOOTH: f64 = 0.45;
/// A term that strays by under this share of the bound is not worth a bound of its own.
const SLIGHT: f64 = 0.02;
/// Up to this phase the wedge is so near the real axis that a slanted line parts nothing more.
const SLANTED_FROM: f64 = 1.2 * PI;

pub(super) struct Screen<'a> {
    transfer: &'a Transfer,
    /// Frequencies are taken this far right of the axis, where undamped poles are not in the way.
    offset: f64,
    value: Value,
    stretch: [f64; 2],
    arcs: Vec<Arc>,
    is_kept: Vec<bool>,
}

/// Bounds on the path of 1/(s − p) over the stretch.
#[derive(Clone, Copy, Default)]
struct Arc {
    /// The furthest that it strays from its value at the middle.
    stray: f64,
    /// Its largest modulus.
    peak: f64,
}

impl<'a> Screen<'a> {
    pub(super) fn new(transfer: &'a Transfer) -> Self {
        let terms = transfer.terms.len();
        Self {
            transfer,
            offset: transfer.neutral(),
            value: transfer.blank(),
            stretch: [0.0; 2],
            arcs: vec![Arc::default(); terms],
            is_kept: vec![false; terms],
        }
    }

    pub(super) fn point(&self, frequency: f64) -> Complex64 {
        Complex64::new(self.offset, frequency)
    }

    /// Turns to a stretch of frequencies, which the two questions below are then about.
    pub(super) fn focus(&mut self, stretch: [f64; 2]) {
        self.stretch = stretch;
        let (middle, half) = (stretch[0].midpoint(stretch[1]), (stretch[1] - stretch[0]) / 2.0);
        let larger = |a: f64, b: f64| if a > b { a } else { b };
        for (arc, term) in self.arcs.iter_mut().zip(&self.transfer.terms) {
            // The longer side stands for each distance, which errs on the safe side and needs no root.
            let (aside, along) = ((self.offset - term.at.re).abs(), (middle - term.at.im).abs());
            let (to_stretch, to_middle) = (larger(aside, along - half), larger(larger(aside, along), half));
            let both = (to_stretch * to_middle).recip();
            *arc = Arc { stray: half * both, peak: to_middle * both };
        }
    }

    /// Whether the eigenvalues of size `depth` and up move little enough to be followed across it.
    pub(super) fn is_smooth(&self, depth: f64) -> bool {
        let terms = self.arcs.iter().zip(&self.transfer.terms);
        let rough = terms.filter(|(arc, _)| 2.0 * arc.stray > SMOOTH * arc.peak);
        rough.map(|(arc, term)| 2.0 * arc.stray * term.size).sum::<f64>() <= SMOOTH * depth
    }

    /// Whether no eigenvalue can reach the wedge, for θ within `phases` and a cut-off at Re = −`depth`.
    pub(super) fn is_clear(&mut self, phases: [f64; 2], depth: f64) -> bool {
        let first = phases[0].rem_euclid(TAU);
        let last = first + (phases[1] - phases[0]);
        // Each candidate is the direction in which the wedge lies beyond the line.
        let mut directions = [None, Some(PI), None];
        if last < PI {
            // A passive blade has no eigenvalue above the real axis.
            directions[0] = Some(FRAC_PI_2);
        } else if last < TAU && first > SLANTED_FROM {
            directions[2] = Some(FRAC_PI_2 + (first + last) / 4.0);
        }
        directions.into_iter().flatten().any(|direction| {
            // The wedge comes nearest at one of its two corners.
            let corner = |phase: f64| (phase / 2.0 + FRAC_PI_2 - direction).cos() / (phase / 2.0).sin();
            let nearest = if direction == PI { 1.0 } else { corner(first).min(corner(last)) };
            self.stays_below(Complex64::cis(-direction), nearest * depth)
        })
    }

    /// Whether Re(`turn`·λ) < `bound` for every eigenvalue on the stretch. A term that strays little
    /// is kept in the matrix at its middle value; one that strays far is bounded by itself.
    fn stays_below(&mut self, turn: Complex64, bound: f64) -> bool {
        let mut slack = bound;
        for ((is_kept, arc), term) in self.is_kept.iter_mut().zip(&self.arcs).zip(&self.transfer.terms) {
            let kept = arc.stray * term.size;
            let offsets = self.stretch.map(|frequency| Complex64::new(self.offset, frequency) - term.at);
            let alone =
                if kept > SLIGHT * bound { highest(offsets, arc.peak, turn * term.trace, term.size) } else { f64::MAX };
            *is_kept = 2.0 * kept < alone;
            slack -= if *is_kept { kept } else { alone };
            if slack < 0.0 {
                return false;
            }
        }
        let (middle, terms) = (self.point(self.stretch[0].midpoint(self.stretch[1])), &self.transfer.terms);
        let weight =
            |term: usize| if self.is_kept[term] { reciprocal(middle - terms[term].at) } else { Complex64::ZERO };
        self.transfer.sum(&mut self.value, weight);
        lies_below(&mut self.value.entries, self.transfer.ports, turn, slack)
    }
}

/// The largest eigenvalue that the Hermitian part of a term reaches while s − p goes `from` `to`,
/// given the peak of 1/|s − p| and the residue's trace and norm.
fn highest([from, to]: [Complex64; 2], peak: f64, trace: Complex64, size: f64) -> f64 {
    // Along the whole line, Re(trace/(s − p)) has one summit.
    let summit = from.re * trace.im / (trace.re + length(trace).copysign(from.re));
    let real = [from.im, to.im, summit.max(from.im).min(to.im)]
        .map(|height| (trace.re * from.re + trace.im * height) / (from.re * from.re + height * height))
        .into_iter()
        .fold(f64::MIN, f64::max);
    let skew = (size * size - trace.norm_sqr()).max(0.0);
    (real + (real * real + skew * peak * peak).sqrt()) / 2.0
}
