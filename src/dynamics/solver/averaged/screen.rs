//! Proving that an interval of frequencies holds no onset of chatter below some cut stiffness.
//!
//! A root lies on the imaginary axis where an eigenvalue of G(iω) is −1/κ = −(1 − i·cot(θ/2))/2Kr,
//! θ being ωT. For stiffnesses up to a ceiling those points fill a wedge, cut off at
//! Re = −1/(2·ceiling). An interval is clear if a straight line parts that wedge from every eigenvalue,
//! which all lie in the numerical range of G.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use num_complex::Complex64;

use crate::dynamics::algebra::small::{length, reciprocal};
use crate::dynamics::solver::transfer::{Transfer, Value};

/// An interval is smooth once no term that matters changes by more than this share.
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
    interval: [f64; 2],
    arcs: Vec<Arc>,
}

/// Bounds on the path of 1/(s − p) over the interval.
#[derive(Clone, Copy, Default)]
struct Arc {
    /// The furthest that it strays from its value at the middle.
    stray: f64,
    /// Its largest modulus.
    peak: f64,
}

impl<'a> Screen<'a> {
    pub(super) fn new(transfer: &'a Transfer) -> Self {
        let arcs = vec![Arc::default(); transfer.terms.len()];
        Self { transfer, offset: transfer.neutral(), value: transfer.blank(), interval: [0.0; 2], arcs }
    }

    pub(super) fn point(&self, frequency: f64) -> Complex64 {
        Complex64::new(self.offset, frequency)
    }

    /// Turns to an interval of frequencies, which the two questions below are then about.
    pub(super) fn focus(&mut self, interval: [f64; 2]) {
        self.interval = interval;
        let (middle, half) = (interval[0].midpoint(interval[1]), (interval[1] - interval[0]) / 2.0);
        for (arc, term) in self.arcs.iter_mut().zip(&self.transfer.terms) {
            // The longer side stands for each distance, which errs on the safe side and needs no root.
            let (aside, along) = ((self.offset - term.at.re).abs(), (middle - term.at.im).abs());
            let (to_stretch, to_middle) = (aside.max(along - half), aside.max(along).max(half));
            let both = (to_stretch * to_middle).recip();
            *arc = Arc { stray: half * both, peak: to_middle * both };
        }
    }

    /// Whether the eigenvalues of size `depth` and up move little enough to be followed across it.
    pub(super) fn is_smooth(&self, depth: f64) -> bool {
        let rough = self.arcs.iter().zip(&self.transfer.terms).filter(|(arc, _)| arc.stray > SMOOTH / 2.0 * arc.peak);
        2.0 * rough.map(|(arc, term)| arc.stray * term.size).sum::<f64>() <= SMOOTH * depth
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

    /// Whether Re(`turn`·λ) < `bound` for every eigenvalue on the interval. A term that strays little
    /// is kept in the matrix at its middle value; one that strays far is bounded by itself.
    fn stays_below(&mut self, turn: Complex64, bound: f64) -> bool {
        let (transfer, mut slack) = (self.transfer, bound);
        let [from, to, middle] = [self.interval[0], self.interval[1], self.interval[0].midpoint(self.interval[1])]
            .map(|frequency| Complex64::new(self.offset, frequency));
        for ((weight, arc), term) in self.value.weights.iter_mut().zip(&self.arcs).zip(&transfer.terms) {
            let kept = arc.stray * term.size;
            let alone = (kept > SLIGHT * bound)
                .then(|| highest(from - term.at, to - term.at, arc.peak, term.trace * turn, term.size))
                .filter(|&alone| alone <= 2.0 * kept);
            slack -= alone.unwrap_or(kept);
            *weight = if alone.is_some() { Complex64::ZERO } else { reciprocal(middle - term.at) };
        }
        slack >= 0.0 && {
            transfer.sum(&mut self.value);
            self.value.entries.lies_below(turn, slack)
        }
    }
}

/// The largest eigenvalue that the Hermitian part of a term reaches while s − p goes `from` `to`,
/// given the peak of 1/|s − p| and the residue's trace and norm.
fn highest(from: Complex64, to: Complex64, peak: f64, trace: Complex64, size: f64) -> f64 {
    // Along the whole line, Re(trace/(s − p)) has one summit.
    let summit = from.re * trace.im / (trace.re + length(trace).copysign(from.re));
    let real_at = |height: f64| (trace.re * from.re + trace.im * height) / (from.re * from.re + height * height);
    let real = real_at(from.im).max(real_at(to.im)).max(real_at(summit.max(from.im).min(to.im)));
    let skew = (size * size - trace.norm_sqr()).max(0.0);
    (real + (real * real + skew * peak * peak).sqrt()) / 2.0
}
