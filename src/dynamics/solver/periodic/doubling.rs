//! A quick test of whether the period may double, which the average never sees.
//!
//! At an odd number of half tooth frequencies the cut is a plain spring of 2Kr that comes and goes. As in Mathieu's
//! equation, a wave that it pulls there grows once the harmonic outweighs its damping. That takes a peak between lobes.

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::Problem;
use crate::dynamics::algebra::krylov::leftward_eigenvalues;
use crate::dynamics::solver::budget::Budget;
use crate::dynamics::solver::limit::Onset;

/// Up to so many waves may share the pull, and each then seems that many times too weak.
const SHARERS: f64 = 3.0;
/// The harmonic may make up a lag of this many times its own size. In 39,000 random cuts it made up under 1.5.
const MOST_LAG: f64 = 1.6;
/// The periods that are tried either way within a drift, if it is no wider than the waves stay the same across.
const GLANCES: i32 = 4;
const WIDEST_DRIFT: f64 = 0.05;

impl Problem<'_> {
    /// The softest cut, under this one, in which it may.
    pub(in crate::dynamics::solver) fn doubling(&self, stiffness: f64) -> Option<f64> {
        let reached = |pole: usize| {
            let term = self.transfer.terms[2 * pole];
            let (pull, decay) = (SHARERS * 2.0 * stiffness * term.size, -term.at.re);
            let lobe = (term.at.im * self.gaps.mean / TAU - 0.5).ceil().max(0.0);
            let (frequency, harmonic) = self.start_of(lobe);
            (frequency - term.at.im <= pull && harmonic * pull >= decay).then_some(lobe)
        };
        let mut lobes = Vec::from_iter((0..self.transfer.poles.len()).filter_map(reached));
        lobes.dedup();
        lobes.into_iter().filter_map(|lobe| self.doubling_in(lobe, stiffness)).reduce(f64::min)
    }

    /// An onset under `ceiling`, solved exactly, at some period within the share `drift` at which it may double.
    /// A period that is too hard to solve is passed over, and left to the verdict at its own speed.
    pub(in crate::dynamics::solver) fn doubling_nearby(
        self,
        drift: f64,
        ceiling: f64,
        budget: &mut Budget,
    ) -> Option<Onset> {
        (drift <= WIDEST_DRIFT && SHARERS * self.harmonic() * self.highest_gain(ceiling) >= 1.0).then_some(())?;
        let drifted = (-GLANCES..=GLANCES).map(|glance| self.drifted(drift * f64::from(glance) / f64::from(GLANCES)));
        let onsets = drifted
            .filter(|problem| problem.doubling(ceiling).is_some())
            .map(|problem| problem.below(ceiling, true, budget));
        onsets.flatten().find(|onset| onset.stiffness < ceiling)
    }

    /// The frequency at which a lobe starts, counting from 0, and the most that the harmonic at twice that can be.
    fn start_of(&self, lobe: f64) -> (f64, f64) {
        ((lobe + 0.5) * TAU / self.gaps.mean, self.harmonic() / (lobe + 1.0))
    }

    /// It takes an eigenvalue λ of G whose lag the harmonic makes up, and 2Kr is then near −1/λ.
    fn doubling_in(&self, lobe: f64, stiffness: f64) -> Option<f64> {
        let ((frequency, harmonic), mut value) = (self.start_of(lobe), self.transfer.blank());
        let (lag, least) = (MOST_LAG * harmonic, 0.5 / (stiffness * (1.0 + MOST_LAG * harmonic)));
        self.transfer.evaluate(Complex64::new(self.transfer.neutral(), frequency), &mut value);
        let Ok(eigenvalues) = leftward_eigenvalues(&value.entries, least) else { return Some(stiffness / 2.0) };
        let doubling = eigenvalues.iter().filter(|value| -value.re > least && value.im.abs() <= lag * -value.re);
        doubling.map(|value| stiffness * least / -value.re).reduce(f64::min)
    }
}
