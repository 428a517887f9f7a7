//! How far an answer goes by single teeth, and how far by their average.
//!
//! Between the two methods the limit is a weighted mean of theirs. The roots then come from one method, in a cut that
//! is stretched by that method's limit over the mean, so that roots and limit agree.

use super::Running;
use super::exact::{Correction, Exact, distrust, stretch};
use crate::dynamics::Solved;
use crate::dynamics::solver::limit::{LimitSearch, Onset};
use crate::dynamics::solver::periodic::Roots;

impl Running<'_> {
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
        cut_stiffness * self.stretch_in(cut_stiffness)
    }

    fn stretch_in(&self, cut: f64) -> f64 {
        if self.leap(cut).is_none() { self.correction_in(cut).stretch } else { 1.0 }
    }

    /// The limit, and the averaged one above it, where they belong to different roots and that may matter in this cut.
    fn leap(&self, cut: f64) -> Option<[Onset; 2]> {
        let averaged = self.correction_in(cut).frequency.and_then(|_| self.averaged_limit(None).ok())?;
        Some([self.corrected(averaged), averaged])
    }

    /// Where it gives the roots.
    pub(super) fn exact(&self) -> Option<&Exact> {
        self.exact.as_ref().filter(|exact| exact.weight > 0.0)
    }

    pub(super) fn exact_roots(&self, cut_stiffness: f64) -> Option<Solved<Roots>> {
        let is_leapt = || {
            self.leap(cut_stiffness)
                .is_some_and(|[low, high]| (low.stiffness..=high.stiffness).contains(&cut_stiffness))
        };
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
        let stretch = self.stretch_in(ceiling);
        let onset =
            unstretched(self.search_limit(drift, |within| search(within, stretch * ceiling))?, stretch, ceiling);
        let leap = self.leap(ceiling).map(|[limit, _]| limit).filter(|limit| limit.stiffness < onset.stiffness);
        let (onset, doubted) = (leap.unwrap_or(onset), self.exact.as_ref().filter(|exact| exact.doubts.is_some()));
        // An onset that is known already is reason enough to look closer.
        let doubted = doubted.filter(|_| onset.stiffness == ceiling && ceiling.is_normal());
        let doubling =
            doubted.and_then(|exact| self.problem(exact).doubling_nearby(drift, ceiling, &mut self.exact_budget()));
        Ok(doubling.unwrap_or(onset))
    }

    pub(super) fn averaged_limit(&self, guess: Option<f64>) -> Solved<Onset> {
        *self.averaged_limit.get_or_init(|| self.search_limit(0.0, |search| search.lowest(guess)))
    }

    fn exact_stretch(&self, exact: &Exact) -> Solved<f64> {
        if exact.weight < 1.0 && exact.stretch.get().is_none() {
            self.limit(None)?;
        }
        exact.stretch.get().copied().unwrap_or(Ok(1.0))
    }
}

/// What a search under the stretched `ceiling` found. Where that is nothing, it gives the ceiling to the last bit.
fn unstretched(onset: Onset, stretch: f64, ceiling: f64) -> Onset {
    Onset { stiffness: if onset.stiffness < stretch * ceiling { onset.stiffness / stretch } else { ceiling }, ..onset }
}
