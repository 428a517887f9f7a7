//! The characteristic function f(s) = det(I + κ(s)·G(s)), with κ(s) = Kr(1 − e^(−sT)), and its zeros.

use num_complex::Complex64;

use super::transfer::{Transfer, Value};
use crate::dynamics::algebra::small::{determinant, length};

const SECANT_STEPS: usize = 40;

/// The relative accuracy of a root.
const ACCURACY: f64 = 1e-9;

pub(super) struct Characteristic<'a> {
    pub(super) transfer: &'a Transfer,
    /// Kr.
    pub(super) gain: f64,
    /// T.
    pub(super) period: f64,
    pub(super) response: Value,
    /// I + κG.
    pub(super) matrix: Vec<Complex64>,
    evaluations_left: usize,
    /// The size below which a root is measured against the blade's slow waves rather than itself.
    floor: f64,
}

impl<'a> Characteristic<'a> {
    /// `effort` is the share of the full allowance of evaluations that it may spend.
    pub(super) fn new(transfer: &'a Transfer, gain: f64, period: f64, effort: f64) -> Self {
        Self {
            transfer,
            gain,
            period,
            response: transfer.blank(),
            matrix: vec![Complex64::ZERO; transfer.ports * transfer.ports],
            evaluations_left: (effort * transfer.allowance() as f64) as usize,
            floor: 1e-3 * transfer.fastest(),
        }
    }

    pub(super) fn kappa(&self, s: Complex64) -> Complex64 {
        self.gain * (1.0 - (-s * self.period).exp())
    }

    /// Fills `response` and `matrix`, and returns κ. `None` once the allowance is spent.
    pub(super) fn assemble(&mut self, s: Complex64) -> Option<Complex64> {
        self.evaluations_left = self.evaluations_left.checked_sub(1)?;
        let kappa = self.kappa(s);
        self.transfer.evaluate(s, &mut self.response);
        self.matrix.iter_mut().zip(&self.response.entries).for_each(|(entry, response)| *entry = kappa * response);
        self.matrix.iter_mut().step_by(self.transfer.ports + 1).for_each(|entry| entry.re += 1.0);
        Some(kappa)
    }

    pub(super) fn is_spent(&self) -> bool {
        self.evaluations_left == 0
    }

    /// Two roots nearer than this are one.
    pub(super) fn resolution(&self, s: Complex64) -> f64 {
        ACCURACY * (length(s) + self.floor)
    }

    /// The root or its conjugate, whichever is in the upper half plane, and on the axis if it is real.
    pub(super) fn upper(&self, root: Complex64) -> Complex64 {
        Complex64::new(root.re, if root.im.abs() > 4.0 * self.resolution(root) { root.im.abs() } else { 0.0 })
    }

    /// The secant method from `seed`, whose error is about `spread`. It works on f with the `poles`
    /// multiplied out, so that they do not repel it, and the `known` roots divided out.
    pub(super) fn polish(
        &mut self,
        seed: Complex64,
        spread: f64,
        poles: &[Complex64],
        known: &[Complex64],
    ) -> Option<Complex64> {
        let resolution = self.resolution(seed);
        let longest_step = 1.5 / self.period;
        let mut value = |s: Complex64| {
            self.assemble(s)?;
            let plain = determinant(&mut self.matrix, self.transfer.ports);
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
            if stride <= resolution && baseline <= 1e4 * resolution {
                return Some(here + step);
            }
            let allowed = longest_step.min(spread.max(4.0 * baseline));
            (behind, value_behind) = (here, value_here);
            here += if stride < resolution { resolution.into() } else { step * (allowed / stride).min(1.0) };
        }
        None
    }
}
