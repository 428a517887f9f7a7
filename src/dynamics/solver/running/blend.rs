//! How far an answer goes by single teeth, and how far by their average.
//!
//! Between the two methods the limit is a weighted mean of theirs. The roots then come from one method, in a cut that
//! is stretched by that method's limit over the mean, so that roots and limit agree.

use std::cell::LazyCell;
use std::sync::OnceLock;

use num_complex::Complex64;

use super::Running;
use crate::dynamics::error::converged_if;
use crate::dynamics::solver::budget::Budget;
use crate::dynamics::solver::follow::{follow, lone_root};
use crate::dynamics::solver::limit::{LimitSearch, Onset};
use crate::dynamics::solver::periodic::{Periodic, Problem, Roots};
use crate::dynamics::{Model, Solved, Teeth, matrices};

/// About five seconds' work. It goes with the shapes of the teeth's paths, and so must not shrink on a blade of many modes.
const EXACT_ALLOWANCE: usize = 2_000_000;
/// What `auto` promises of its limit.
const TOLERANCE: f64 = 0.05;
/// An averaged limit this many times the exact one may be another root's, so stretching the cut does not give the true roots.
const LEAP: f64 = 1.0 + TOLERANCE;

pub(super) struct Exact {
    periodic: Periodic,
    /// What the count of teeth in the cut asks for. Above 0, the roots are the exact ones.
    weight: f64,
    stretch: OnceLock<Solved<f64>>,
    /// Present where the average may err however many teeth cut.
    correction: Option<OnceLock<Correction>>,
}

/// What single teeth make of the average.
#[derive(Clone, Copy)]
struct Correction {
    stretch: f64,
    /// Where they were too many to solve, the limit may be up to this many times as high as is given.
    leeway: Option<f64>,
    /// That of the exact limit, where it leaps below the average's.
    frequency: Option<f64>,
}

const UNCORRECTED: Correction = Correction { stretch: 1.0, leeway: None, frequency: None };

impl Running<'_> {
    /// The same blade cut by these teeth, in place of even ones taken on average.
    pub(crate) fn cut_by(mut self, teeth: Teeth, model: &dyn Model) -> Solved<Self> {
        let (teeth_in_cut, is_whole) = (model.tooth_path().teeth, self.reach.is_whole());
        let (weight, may_err) = (teeth.exactness(teeth_in_cut, is_whole), teeth.average_may_err(is_whole));
        self.gaps = teeth.spacing.times(self.gaps.mean);
        // A blade that is unstable when idle is so in any cut.
        if (weight > 0.0 || may_err) && self.gaps.mean.is_finite() && self.is_stable_idle() {
            let shapes = if self.took_short_cut {
                model.port_shapes(self.level)
            } else {
                matrices::port_shapes(model, self.level)
            };
            let periodic = Periodic { shapes: shapes?, teeth_in_cut, is_whole };
            self.exact =
                Some(Exact { periodic, weight, stretch: OnceLock::new(), correction: may_err.then(OnceLock::new) });
        }
        Ok(self)
    }

    /// Enough to compare levels of detail by, and far quicker where many uneven teeth cut.
    pub(in crate::dynamics::solver) fn uncorrected_limit(&self, guess: Option<f64>) -> Solved<Onset> {
        let Some(exact) = self.exact() else { return self.averaged_limit(guess) };
        let averaged = || self.averaged_limit(guess).map(|onset| onset.stiffness);
        let start = guess.filter(|guess| guess.is_normal()).or_else(|| averaged().ok());
        let start = start.filter(|start| start.is_normal()).unwrap_or(1.0);
        let onset = self.problem(exact).climb(start, &mut self.exact_budget()).1?;
        let stretch = exact.stretch.get_or_init(|| match exact.weight {
            1.0 => Ok(1.0),
            weight => averaged().map(|averaged| {
                let doubt = self.doubt(exact).1.max(distrust(averaged, onset.stiffness));
                stretch(onset.stiffness, averaged, (1.0 - weight) * (1.0 - doubt))
            }),
        });
        Ok(Onset { stiffness: onset.stiffness / (*stretch)?, ..onset })
    }

    pub(in crate::dynamics::solver) fn corrected(&self, onset: Onset) -> Onset {
        let Correction { stretch, frequency, .. } = self.correction();
        Onset { stiffness: onset.stiffness / stretch, frequency: frequency.unwrap_or(onset.frequency) }
    }

    pub(super) fn stretched(&self, cut_stiffness: f64) -> f64 {
        if cut_stiffness > 0.0 && self.leap().is_none() {
            cut_stiffness * self.correction().stretch
        } else {
            cut_stiffness
        }
    }

    /// The limit, and the averaged one above it, where they belong to different roots.
    fn leap(&self) -> Option<[Onset; 2]> {
        let averaged = self.correction().frequency.and_then(|_| self.averaged_limit(None).ok())?;
        Some([self.corrected(averaged), averaged])
    }

    /// Where it gives the roots.
    pub(super) fn exact(&self) -> Option<&Exact> {
        self.exact.as_ref().filter(|exact| exact.weight > 0.0)
    }

    pub(super) fn exact_roots(&self, cut_stiffness: f64) -> Option<Solved<Roots>> {
        let is_leapt =
            || self.leap().is_some_and(|[low, high]| (low.stiffness..=high.stiffness).contains(&cut_stiffness));
        let exact = self.exact.as_ref().filter(|exact| cut_stiffness > 0.0 && (exact.weight > 0.0 || is_leapt()))?;
        Some(
            self.exact_stretch(exact)
                .and_then(|stretch| self.problem(exact).roots(stretch * cut_stiffness, &mut self.exact_budget())),
        )
    }

    pub(super) fn exact_nearby(&self, exact: &Exact, drift: f64, ceiling: f64, any_will_do: bool) -> Solved<Onset> {
        let stretch = self.exact_stretch(exact)?;
        let onset = self.problem(exact).nearby(drift, stretch * ceiling, any_will_do, &mut self.exact_budget())?;
        Ok(unstretched(onset, stretch, ceiling))
    }

    pub(super) fn averaged_nearby(
        &self,
        drift: f64,
        ceiling: f64,
        search: impl FnOnce(LimitSearch, f64) -> Solved<Onset>,
    ) -> Solved<Onset> {
        let stretch = self.stretched(1.0);
        let onset =
            unstretched(self.search_limit(drift, |within| search(within, stretch * ceiling))?, stretch, ceiling);
        Ok(self.leap().map(|[limit, _]| limit).filter(|limit| limit.stiffness < onset.stiffness).unwrap_or(onset))
    }

    fn averaged_limit(&self, guess: Option<f64>) -> Solved<Onset> {
        *self.averaged_limit.get_or_init(|| self.search_limit(0.0, |search| search.lowest(guess)))
    }

    /// An estimate of the averaged limit's error, and the weight that this gives the exact limit.
    fn doubt(&self, exact: &Exact) -> (f64, f64) {
        let limit = exact.correction.as_ref().and_then(|_| self.averaged_limit(None).ok());
        let error = limit
            .filter(|onset| onset.stiffness.is_normal())
            .map_or(0.0, |onset| self.problem(exact).averaging_error(onset, &|cut, poles| self.roots_near(cut, poles)));
        (error, Teeth::exactness_for(error))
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

    /// Whether the limit is only the safe side of an estimate.
    pub(crate) fn limit_is_least(&self) -> bool {
        self.correction().leeway.is_some()
    }

    /// Roots that are unstable in this cut show chatter, unless that rests on such a limit.
    pub(super) fn vouch_for_chatter(&self, cut_stiffness: f64) -> Solved<()> {
        let Some(leeway) = self.correction().leeway else { return Ok(()) };
        converged_if(cut_stiffness > leeway * self.limit(None)?.stiffness)
    }

    fn correction(&self) -> Correction {
        let Some(exact @ Exact { correction: Some(known), weight: 0.0, .. }) = &self.exact else { return UNCORRECTED };
        *known.get_or_init(|| match self.averaged_limit(None) {
            Ok(Onset { stiffness, .. }) if stiffness.is_normal() => self.correction_of(exact, stiffness),
            _ => UNCORRECTED,
        })
    }

    fn correction_of(&self, exact: &Exact, averaged: f64) -> Correction {
        let (problem, (error, weight)) = (self.problem(exact), self.doubt(exact));
        let islands = LazyCell::new(|| problem.islands(averaged, &|cut, poles| self.roots_near(cut, poles)));
        let safe = averaged / (1.0 + error);
        let (clear, found) = if weight > 0.0 {
            // A ceiling far above the limit is the dearest to search under, so it starts from the safe side.
            problem.climb(safe, &mut self.exact_budget())
        } else {
            let Some([_, ceiling]) = *islands else { return UNCORRECTED };
            match problem.below(ceiling, false, &mut self.exact_budget()) {
                Ok(onset) if onset.stiffness >= ceiling => return UNCORRECTED,
                found => (0.0, found),
            }
        };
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

    fn exact_budget(&self) -> Budget<'_> {
        let budget = self.budget(1.0);
        Budget { evaluations: budget.evaluations.max(EXACT_ALLOWANCE), ..budget }
    }

    fn problem<'b>(&'b self, exact: &'b Exact) -> Problem<'b> {
        Problem { periodic: &exact.periodic, transfer: &self.transfer, gaps: self.gaps }
    }

    fn exact_stretch(&self, exact: &Exact) -> Solved<f64> {
        if exact.weight < 1.0 && exact.stretch.get().is_none() {
            self.limit(None)?;
        }
        exact.stretch.get().copied().unwrap_or(Ok(1.0))
    }
}

/// The weight that the exact limit takes from the average, for their disagreement alone. It has all of it at a leap.
fn distrust(averaged: f64, exact: f64) -> f64 {
    (2.0 * (averaged / exact).ln().abs() / LEAP.ln() - 1.0).clamp(0.0, 1.0)
}

/// One method's limit over the mean in which the other's has this weight.
fn stretch(own: f64, other: f64, weight: f64) -> f64 {
    Some((own / other).powf(weight)).filter(|ratio| ratio.is_normal()).unwrap_or(1.0)
}

/// What a search under the stretched `ceiling` found. Where that is nothing, it gives the ceiling to the last bit.
fn unstretched(onset: Onset, stretch: f64, ceiling: f64) -> Onset {
    Onset { stiffness: if onset.stiffness < stretch * ceiling { onset.stiffness / stretch } else { ceiling }, ..onset }
}
