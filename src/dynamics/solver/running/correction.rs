//! Where many teeth cut, the average stands unless there is reason to doubt it. The exact limit then corrects it.

use std::cell::LazyCell;

use num_complex::Complex64;

use super::Running;
use super::exact::{Correction, Doubts, Exact, LEAP, TOLERANCE, distrust, stretch};
use crate::dynamics::Solved;
use crate::dynamics::error::converged_if;
use crate::dynamics::solver::follow::{follow, lone_root};
use crate::dynamics::solver::limit::Onset;

const UNCORRECTED: Correction = Correction { stretch: 1.0, leeway: None, frequency: None };

impl Running<'_> {
    /// Whether the limit is only the safe side of an estimate.
    pub(crate) fn limit_is_least(&self) -> bool {
        self.correction().leeway.is_some()
    }

    /// Roots that are unstable in this cut show chatter, unless that rests on such a limit.
    pub(super) fn vouch_for_chatter(&self, cut_stiffness: f64) -> Solved<()> {
        let Some(leeway) = self.correction_in(cut_stiffness).leeway else { return Ok(()) };
        converged_if(cut_stiffness > leeway * self.limit(None)?.stiffness)
    }

    /// Whether the period may double under the averaged limit.
    pub(in crate::dynamics::solver) fn may_double(&self) -> bool {
        self.doubted().is_some_and(|(exact, doubts, averaged)| self.doubling(exact, doubts, averaged).is_some())
    }

    /// An estimate of the averaged limit's error, and the weight that this gives the exact limit.
    pub(super) fn doubt(&self, exact: &Exact) -> (f64, f64) {
        let estimate = |limit| self.problem(exact).averaging_error(limit, &|cut, poles| self.roots_near(cut, poles));
        let error = exact.doubts.as_ref().and_then(|doubts| {
            let limit = self.averaged_limit(None).ok().filter(|onset| onset.stiffness.is_normal())?;
            Some(*doubts.error.get_or_init(|| estimate(limit)))
        });
        error.map_or((0.0, 0.0), |error| (error, self.gaps.exactness_for(error)))
    }

    /// It is not worked out for a cut whose verdict it could not change.
    pub(super) fn correction_in(&self, cut: f64) -> Correction {
        let exact = self.exact.as_ref().filter(|exact| exact.doubts.is_some() && exact.weight == 0.0);
        let may_err = cut > 0.0 && exact.is_some_and(|exact| self.problem(exact).average_may_err(LEAP * cut));
        let matters = |(exact, doubts, averaged): (&Exact, &Doubts, f64)| {
            let is_near_island =
                || self.islands(exact, doubts, averaged).is_some_and(|[softest, _]| softest < LEAP * cut);
            doubts.correction.get().is_some() || self.doubt(exact).1 > 0.0 || cut <= averaged && is_near_island()
        };
        if may_err && self.doubted().is_some_and(matters) { self.correction() } else { UNCORRECTED }
    }

    pub(super) fn correction(&self) -> Correction {
        let Some((exact, doubts, averaged)) = self.doubted() else { return UNCORRECTED };
        *doubts.correction.get_or_init(|| self.correction_of(exact, doubts, averaged))
    }

    /// With the averaged limit, where the answer rests on that alone and it may err.
    fn doubted(&self) -> Option<(&Exact, &Doubts, f64)> {
        let exact = self.exact.as_ref().filter(|exact| exact.weight == 0.0)?;
        let (doubts, Onset { stiffness, .. }) = (exact.doubts.as_ref()?, self.averaged_limit(None).ok()?);
        stiffness.is_normal().then_some((exact, doubts, stiffness))
    }

    fn doubling(&self, exact: &Exact, doubts: &Doubts, averaged: f64) -> Option<f64> {
        *doubts.doubling.get_or_init(|| self.problem(exact).doubling(averaged))
    }

    fn islands(&self, exact: &Exact, doubts: &Doubts, averaged: f64) -> Option<[f64; 2]> {
        *doubts.islands.get_or_init(|| self.find_islands(exact, doubts, averaged, true))
    }

    fn find_islands(&self, exact: &Exact, doubts: &Doubts, averaged: f64, wary: bool) -> Option<[f64; 2]> {
        let grazing = self.problem(exact).islands(averaged, wary, &|cut, poles| self.roots_near(cut, poles));
        let with_grazing = |softest: f64| [grazing.map_or(softest, |[other, _]| other.min(softest)), averaged];
        self.doubling(exact, doubts, averaged).map(with_grazing).or(grazing)
    }

    fn correction_of(&self, exact: &Exact, doubts: &Doubts, averaged: f64) -> Correction {
        let (problem, (error, weight)) = (self.problem(exact), self.doubt(exact));
        let safe = averaged / (1.0 + error);
        let (clear, found) = if weight > 0.0 {
            // A ceiling far above the limit is the dearest to search under, so it starts from the safe side.
            problem.climb(safe, &mut self.exact_budget())
        } else {
            let Some([_, ceiling]) = self.islands(exact, doubts, averaged) else { return UNCORRECTED };
            match problem.below(ceiling, false, &mut self.exact_budget()) {
                Ok(onset) if onset.stiffness >= ceiling => return UNCORRECTED,
                found => (0.0, found),
            }
        };
        // Wariness is reason enough to try the exact limit, but not to lower the average where that fails.
        let islands = LazyCell::new(|| self.find_islands(exact, doubts, averaged, false));
        let island = |clear: f64| islands.filter(|&[softest, stiffest]| softest < safe && stiffest > clear);
        // Where the cut was too stiff to solve, an island in a softer one may not be.
        let (clear, found) = match found.is_err().then(|| island(clear)).flatten() {
            Some([softest, _]) => problem.climb(softest.max(clear), &mut self.exact_budget()),
            None => (clear, found),
        };
        if let Ok(onset) = found {
            let weight = weight.max(distrust(averaged, onset.stiffness));
            let frequency = (averaged > LEAP * onset.stiffness).then_some(onset.frequency);
            return Correction { stretch: stretch(averaged, onset.stiffness, weight), leeway: None, frequency };
        }
        let island = island(clear);
        let least = island.map_or(safe, |[softest, _]| softest).max(clear);
        Correction {
            stretch: stretch(averaged, least, if island.is_some() { 1.0 } else { weight }),
            leeway: (error > TOLERANCE || island.is_some()).then(|| (1.0 + error) * averaged.max(clear) / least),
            frequency: None,
        }
    }

    /// The root that each pole becomes in the averaged cut, or where that is lost, one near the root that it would be alone.
    fn roots_near(&self, cut_stiffness: f64, poles: &[usize]) -> Vec<(usize, Complex64)> {
        let Some(mut function) = self.in_cut(cut_stiffness, 0.25) else { return Vec::new() };
        let near = |&pole: &usize| {
            let root = follow(&mut function, pole).or_else(|| {
                let (at, seed) = (self.transfer.poles[pole].at, lone_root(&function, pole, cut_stiffness));
                function.polish(seed, (seed - at).norm(), &[at], &[])
            });
            Some((pole, function.upper(root?)))
        };
        poles.iter().filter_map(near).collect()
    }
}
