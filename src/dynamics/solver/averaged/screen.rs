//! Proving that an interval of frequencies holds no onset of chatter below some cut stiffness.
//!
//! A root lies on the imaginary axis where an eigenvalue of G(iω) is −1/κ = −(1 − i·cot(θ/2))/2Kr,
//! θ being ωT. For stiffnesses up to a ceiling those points fill a wedge, cut off at
//! Re = −1/(2·ceiling). An interval is clear if a straight line parts that wedge from every eigenvalue,
//! which all lie in the numerical range of G.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use num_complex::Complex64;

use crate::dynamics::algebra::lanes::{Quad, Reals, in_turn, vectorised};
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
    /// 1 for a term that is kept in the matrix, and 0 for one that is bounded by itself.
    kept: Vec<Reals>,
}

/// Bounds on the path of 1/(s − p) over the interval, for four terms.
#[derive(Clone, Copy, Default)]
struct Arc {
    /// The furthest that it strays from its value at the middle.
    stray: Reals,
    /// Its largest modulus.
    peak: Reals,
}

impl<'a> Screen<'a> {
    pub(super) fn new(transfer: &'a Transfer) -> Self {
        let arcs = vec![Arc::default(); transfer.places.len()];
        Self {
            transfer,
            offset: transfer.neutral(),
            value: transfer.blank(),
            interval: [0.0; 2],
            arcs,
            kept: transfer.sizes.clone(),
        }
    }

    pub(super) fn point(&self, frequency: f64) -> Complex64 {
        Complex64::new(self.offset, frequency)
    }

    /// Turns to an interval of frequencies, which the two questions below are then about.
    pub(super) fn focus(&mut self, interval: [f64; 2]) {
        self.interval = interval;
        let (middle, half) = (interval[0].midpoint(interval[1]), (interval[1] - interval[0]) / 2.0);
        let [offset, middle, half] = [self.offset, middle, half].map(Reals::all);
        vectorised!(for (arc, at) in in_turn(self.arcs.iter_mut().zip(&self.transfer.places)) {
            // The longer side stands for each distance, which errs on the safe side and needs no root.
            let (aside, along) = ((offset - at.re).abs(), (middle - at.im).abs());
            let (to_stretch, to_middle) = (aside.max(along - half), aside.max(along).max(half));
            let both = Reals::all(1.0) / (to_stretch * to_middle);
            *arc = Arc { stray: half * both, peak: to_middle * both };
        });
    }

    /// Whether the eigenvalues of size `depth` and up move little enough to be followed across it.
    pub(super) fn is_smooth(&self, depth: f64) -> bool {
        let mut rough = Reals::default();
        vectorised!(for (arc, &size) in in_turn(self.arcs.iter().zip(&self.transfer.sizes)) {
            rough += arc.stray.if_above(Reals::all(SMOOTH / 2.0) * arc.peak, arc.stray * size, Reals::default());
        });
        2.0 * rough.sum() <= SMOOTH * depth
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
        let (transfer, weights) = (self.transfer, &mut self.value.weights);
        let [from, to, middle] = [self.interval[0], self.interval[1], self.interval[0].midpoint(self.interval[1])]
            .map(|frequency| Complex64::new(self.offset, frequency));
        let slack = vectorised!({
            let (slight, zero, mut spent) = (Reals::all(SLIGHT * bound), Reals::default(), Reals::default());
            for (quad, (arc, &size)) in in_turn(self.arcs.iter().zip(&transfer.sizes).enumerate()) {
                let kept = arc.stray * size;
                let mut alone = Reals::all(f64::MAX);
                if kept.any_above(slight) {
                    let (at, trace) = (transfer.places[quad], transfer.traces[quad] * Quad::all(turn));
                    let own = highest(Quad::all(from) - at, Quad::all(to) - at, arc.peak, trace, size);
                    alone = kept.if_above(slight, own, alone);
                }
                spent += alone.if_above(kept + kept, kept, alone);
                self.kept[quad] = alone.if_above(kept + kept, Reals::all(1.0), zero);
            }
            let slack = bound - spent.sum();
            if slack >= 0.0 {
                for ((weight, &at), &kept) in in_turn(weights.iter_mut().zip(&transfer.places).zip(&self.kept)) {
                    *weight = (Quad::all(middle) - at).reciprocal().scale(kept);
                }
            }
            slack
        });
        slack >= 0.0 && {
            transfer.sum(&mut self.value);
            self.value.entries.lies_below(turn, slack)
        }
    }
}

/// The largest eigenvalue that the Hermitian part of a term reaches while s − p goes `from` `to`,
/// given the peak of 1/|s − p| and the residue's trace and norm.
#[inline(always)]
fn highest(from: Quad, to: Quad, peak: Reals, trace: Quad, size: Reals) -> Reals {
    let (zero, length) = (Reals::default(), trace.norm_sqr().sqrt());
    // Along the whole line, Re(trace/(s − p)) has one summit.
    let summit = from.re * trace.im / (trace.re + zero.if_above(from.re, zero - length, length));
    let mut real = Reals::all(f64::MIN);
    for height in [from.im, to.im, summit.max(from.im).min(to.im)] {
        real = real.max((trace.re * from.re + trace.im * height) / (from.re * from.re + height * height));
    }
    let skew = (size * size - trace.norm_sqr()).max(zero);
    (real + (real * real + skew * peak * peak).sqrt()) * Reals::all(0.5)
}
