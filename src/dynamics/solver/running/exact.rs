//! What a running blade keeps of its single teeth, and how their limit is weighed against the average's.

use std::sync::OnceLock;

use super::Running;
use crate::dynamics::solver::budget::Budget;
use crate::dynamics::solver::periodic::{Periodic, Problem};
use crate::dynamics::{Model, Solved, Teeth, matrices};

/// About five seconds' work. It goes with the shapes of the teeth's paths, and so must not shrink on a blade of many modes.
const EXACT_ALLOWANCE: usize = 2_000_000;
/// What `auto` promises of its limit.
pub(super) const TOLERANCE: f64 = 0.05;
/// An averaged limit this many times the exact one may be another root's, so stretching the cut does not give the true roots.
pub(super) const LEAP: f64 = 1.0 + TOLERANCE;

pub(super) struct Exact {
    periodic: Periodic,
    /// What the count of teeth in the cut asks for. Above 0, the roots are the exact ones.
    pub(super) weight: f64,
    pub(super) stretch: OnceLock<Solved<f64>>,
    /// Present where the average may err however many teeth cut.
    pub(super) doubts: Option<Doubts>,
}

/// What has been worked out about the averaged limit. Each is dearer than the one before.
#[derive(Default)]
pub(super) struct Doubts {
    /// The softest cut in which the period may double.
    pub(super) doubling: OnceLock<Option<f64>>,
    pub(super) error: OnceLock<f64>,
    /// The stiffnesses between which any island of chatter lies, that or another.
    pub(super) islands: OnceLock<Option<[f64; 2]>>,
    pub(super) correction: OnceLock<Correction>,
}

/// What single teeth make of the average.
#[derive(Clone, Copy)]
pub(super) struct Correction {
    pub(super) stretch: f64,
    /// Where they were too many to solve, the limit may be up to this many times as high as is given.
    pub(super) leeway: Option<f64>,
    /// That of the exact limit, where it leaps below the average's.
    pub(super) frequency: Option<f64>,
}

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
                Some(Exact { periodic, weight, stretch: OnceLock::new(), doubts: may_err.then(Doubts::default) });
        }
        Ok(self)
    }

    pub(super) fn exact_budget(&self) -> Budget<'_> {
        let budget = self.budget(1.0);
        Budget { evaluations: budget.evaluations.max(EXACT_ALLOWANCE), ..budget }
    }

    pub(super) fn problem<'b>(&'b self, exact: &'b Exact) -> Problem<'b> {
        Problem { periodic: &exact.periodic, transfer: &self.transfer, gaps: self.gaps }
    }
}

/// The weight that the exact limit takes from the average, for their disagreement alone. It has all of it at a leap.
pub(super) fn distrust(averaged: f64, exact: f64) -> f64 {
    (2.0 * (averaged / exact).ln().abs() / LEAP.ln() - 1.0).clamp(0.0, 1.0)
}

/// One method's limit over the mean in which the other's has this weight.
pub(super) fn stretch(own: f64, other: f64, weight: f64) -> f64 {
    Some((own / other).powf(weight)).filter(|ratio| ratio.is_normal()).unwrap_or(1.0)
}
