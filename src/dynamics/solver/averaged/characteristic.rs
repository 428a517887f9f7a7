//! The characteristic function f(s) = det(I + κ(s)·G(s)), with κ(s) = Kr(1 − e^(−sT)), and its zeros.
//! For uneven teeth, e^(−sT) stands for its mean over their delays.

use num_complex::Complex64;

use crate::dynamics::algebra::small::{Square, length};
use crate::dynamics::solver::budget::Budget;
use crate::dynamics::solver::transfer::{Transfer, Value};
use crate::dynamics::{Gaps, Solved};

/// A search that is going to converge does so in under ten.
const SECANT_STEPS: usize = 40;
/// The relative accuracy of a root, which leaves digits to spare for the determinant's rounding.
const ACCURACY: f64 = 1e-9;
/// A root slower than this share of the fastest pole is measured against that rather than itself, as it may be 0.
const SLOW: f64 = 1e-3;
/// The longest step, in 1/T. The delay repeats the roots every 2π/T, so a longer one could skip to the next.
const LONGEST_STEP: f64 = 1.5;
/// A short step shows convergence only if the secant spans no more than this many resolutions.
const LONGEST_SECANT: f64 = 1e4;

pub(super) struct Characteristic<'a> {
    pub(super) transfer: &'a Transfer,
    /// Kr.
    pub(super) gain: f64,
    /// In seconds, with the longest of them.
    pub(super) gaps: Gaps,
    pub(super) period: f64,
    pub(super) response: Value,
    /// I + κG.
    pub(super) matrix: Square,
    pub(super) budget: Budget<'a>,
    floor: f64,
}

impl<'a> Characteristic<'a> {
    pub(super) fn new(transfer: &'a Transfer, gain: f64, gaps: Gaps, budget: Budget<'a>) -> Self {
        let response = transfer.blank();
        let matrix = response.entries.clone();
        Self { transfer, gain, gaps, period: gaps.longest(), response, matrix, budget, floor: SLOW * transfer.fastest }
    }

    /// Fills `response` and `matrix`, and returns κ.
    pub(super) fn assemble(&mut self, s: Complex64) -> Solved<Complex64> {
        self.budget.spend(1)?;
        let kappa = self.gain * (1.0 - self.gaps.delay_term(s));
        self.transfer.evaluate(s, &mut self.response);
        self.matrix.copy_from(&self.response.entries);
        self.matrix.scale(kappa);
        self.matrix.add_to_diagonal(1.0);
        Ok(kappa)
    }

    /// The error of a root. Two that lie within four times this are one.
    pub(super) fn resolution(&self, s: Complex64) -> f64 {
        ACCURACY * (length(s) + self.floor)
    }

    pub(super) fn is_same_root(&self, a: Complex64, b: Complex64) -> bool {
        (a - b).l1_norm() <= 4.0 * self.resolution(b)
    }

    /// The root or its conjugate, whichever is in the upper half plane, and on the axis if it is real.
    pub(super) fn upper(&self, root: Complex64) -> Complex64 {
        Complex64::new(root.re, if root.im.abs() > 4.0 * self.resolution(root) { root.im.abs() } else { 0.0 })
    }

    /// The secant method from `seed`, whose error is about `spread`. It works on f with the `poles`
    /// multiplied out, so that they do not repel it, and the `known` roots divided out. Not every seed leads to one.
    pub(super) fn polish(
        &mut self,
        seed: Complex64,
        spread: f64,
        poles: &[Complex64],
        known: &[Complex64],
    ) -> Option<Complex64> {
        let resolution = self.resolution(seed);
        let longest_step = LONGEST_STEP / self.period;
        let mut value = |s: Complex64| {
            self.assemble(s).ok()?;
            let plain = self.matrix.determinant();
            let without_poles = poles.iter().fold(plain, |product, pole| product * (s - pole));
            Some(known.iter().fold(without_poles, |product, root| product / (s - root)))
        };
        // Off both axes, so that it can leave either.
        let mut behind = seed + Complex64::new(0.8, 0.6) * (0.05 * spread.min(longest_step)).max(resolution);
        let (mut here, mut value_behind) = (seed, value(behind)?);
        for _ in 0..SECANT_STEPS {
            let value_here = value(here)?;
            let step = (behind - here) / (1.0 - value_behind.fdiv(value_here));
            let (stride, baseline) = (length(step), length(here - behind));
            if value_here == Complex64::ZERO {
                return Some(here);
            }
            if !stride.is_finite() {
                return None;
            }
            if stride <= resolution && baseline <= LONGEST_SECANT * resolution {
                return Some(here + step);
            }
            let allowed = longest_step.min(spread.max(4.0 * baseline));
            (behind, value_behind) = (here, value_here);
            here += if stride < resolution { resolution.into() } else { step * (allowed / stride).min(1.0) };
        }
        None
    }
}
