//! A blade in its cut, and the one rule for which solver answers.
//!
//! `auto` takes the teeth one by one wherever the problem is within its [`Size`]. Past that it takes their average,
//! with an allowance on the safe side. Every answer comes with its [`Method`].

use std::sync::OnceLock;
use std::sync::atomic::AtomicBool;

use super::averaged::Averaged;
use super::idle::Idle;
use super::method::{Extent, Goal, Onset, Roots, Solver, UNREACHABLE};
use super::periodic::Periodic;
use super::size::{Size, allowance};
use crate::dynamics::NoAnswer::{OverBudget, TooLarge};
use crate::dynamics::response::PortShapes;
use crate::dynamics::{Engagement, Model, NoAnswer, Solved, Teeth};

/// Enough to find a limit a billion times under the cut, to 0.1 %.
const BISECTIONS: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Method {
    /// Tooth by tooth.
    Exact,
    /// As was asked for, or where the teeth make no difference: at rest, and on a blade that is unstable when idle.
    Averaged,
    /// In place of the exact solver, which was [`TooLarge`] or [`OverBudget`]. A limit is divided by the allowance.
    AveragedInstead { allowance: f64, cause: NoAnswer },
}

impl Method {
    pub(crate) fn allowance(self) -> f64 {
        if let Self::AveragedInstead { allowance, .. } = self { allowance } else { 1.0 }
    }
}

pub(crate) struct Cut<'a> {
    pub(crate) idle: Idle,
    teeth: Teeth,
    teeth_in_cut: f64,
    /// Absent where only the average is ever taken.
    shapes: Option<PortShapes>,
    size: Size,
    averaged_limit: OnceLock<Solved<Onset>>,
    cancel: &'a AtomicBool,
}

impl<'a> Cut<'a> {
    /// `idle` was made of this `model`. Every search gives up as soon as `cancel` is set.
    pub(crate) fn new(idle: Idle, model: &dyn Model, teeth: Teeth, size: Size, cancel: &'a AtomicBool) -> Solved<Self> {
        let teeth_count = idle.period.is_finite() && idle.is_stable() && !teeth.are_averaged(idle.reach.is_whole());
        let shapes = teeth_count.then(|| idle.port_shapes(model)).transpose()?;
        Ok(Self {
            idle,
            teeth,
            teeth_in_cut: model.tooth_path().teeth,
            shapes,
            size,
            averaged_limit: OnceLock::new(),
            cancel,
        })
    }

    /// The rule.
    fn ask<T>(&self, size: Size, question: impl Fn(&dyn Solver, Method) -> Solved<T>) -> (Method, Solved<T>) {
        let by = |solver: &dyn Solver, method| (method, question(solver, method));
        let Some(shapes) = &self.shapes else { return by(&self.averaged(), Method::Averaged) };
        let spacing = self.teeth.spacing;
        let exact = |size: Size| {
            let samples = size.most_samples(spacing);
            by(&Periodic::new(&self.idle, spacing, shapes, self.teeth_in_cut, samples, self.cancel), Method::Exact)
        };
        let Some(allowance) = self.allowance() else { return exact(Size::Quote) };
        let cause = match (self.teeth_in_cut <= size.most_teeth(spacing)).then(|| exact(size)) {
            None => TooLarge,
            Some((_, Err(cause @ (TooLarge | OverBudget)))) => cause,
            Some(answer) => return answer,
        };
        by(&self.averaged(), Method::AveragedInstead { allowance, cause })
    }

    /// Absent where the average may not stand in for the teeth.
    fn allowance(&self) -> Option<f64> {
        allowance(self.teeth_in_cut, self.teeth.spacing).filter(|_| self.teeth.engagement == Engagement::Auto)
    }

    fn averaged(&self) -> Averaged<'_> {
        Averaged::new(&self.idle, self.teeth.spacing, self.cancel)
    }

    /// The roots at this very stiffness. The average in place of the teeth shows a cut to be stable only if it stays so
    /// when stiffer by the allowance. A cut that does not gets the largest size, and past that no answer.
    pub(crate) fn roots(&self, stiffness: f64, extent: Extent) -> (Method, Solved<Roots>) {
        let question = |solver: &dyn Solver, method| {
            if stiffness == 0.0 {
                // These are the idle poles, by either method.
                return self.averaged().roots(0.0, extent);
            }
            let roots = solver.roots(stiffness, extent)?;
            if let Method::AveragedInstead { allowance, cause } = method
                && roots.are_stable
                && !solver.roots(allowance * stiffness, Extent::Count)?.are_stable
            {
                return Err(cause);
            }
            Ok(roots)
        };
        match self.ask(self.size, question) {
            (Method::AveragedInstead { .. }, Err(TooLarge)) if self.size != Size::Quote => {
                self.ask(Size::Quote, question)
            }
            answer => answer,
        }
    }

    /// Some onset under `ceiling` within the share `drift` of this speed, or else the ceiling itself. It takes no
    /// allowance: it serves to find lobes between speeds that have verdicts, and to turn candidates down.
    pub(crate) fn any_onset_nearby(&self, drift: f64, ceiling: f64) -> Solved<Onset> {
        // To turn one down, it is enough that the average falls short by more than its allowance.
        if let Some(allowance) = self.allowance().filter(|_| self.size == Size::Screening)
            && let Ok(onset) = self.averaged().onset_nearby(drift, ceiling / allowance, Goal::Any)
            && onset.stiffness < ceiling / allowance
        {
            return Ok(onset);
        }
        self.ask(self.size, |solver, _| solver.onset_nearby(drift, ceiling, Goal::Any)).1
    }

    pub(crate) fn limit(&self, guess: Option<f64>) -> (Method, Solved<Onset>) {
        self.ask(self.size, |solver, method| {
            let known = self.averaged_limit.get().filter(|_| method != Method::Exact).copied();
            let onset = known.unwrap_or_else(|| solver.limit(guess.map(|guess| guess * method.allowance())))?;
            Ok(Onset { stiffness: onset.stiffness / method.allowance(), ..onset })
        })
    }

    /// The plain average's. It costs next to nothing beside the exact limit, and is only ever a guess at that.
    pub(super) fn rough_limit(&self) -> Solved<Onset> {
        *self.averaged_limit.get_or_init(|| self.averaged().limit(None))
    }

    /// An estimate of the lowest limit within the share `drift` of this speed, or `ceiling` if that is lower.
    pub(crate) fn lowest_limit_nearby(&self, drift: f64, ceiling: f64) -> Solved<Onset> {
        self.limit_nearby(drift, ceiling, Goal::Lowest)
    }

    /// A rougher one, for between the points of a chart, which themselves stand near the ends of the drift.
    pub(crate) fn likeliest_limit_nearby(&self, drift: f64, ceiling: f64) -> Solved<Onset> {
        self.limit_nearby(drift, ceiling, Goal::Likeliest)
    }

    fn limit_nearby(&self, drift: f64, ceiling: f64, goal: Goal) -> Solved<Onset> {
        let here = if ceiling.is_finite() {
            Onset::at(ceiling)
        } else {
            self.limit(self.rough_limit().ok().map(|rough| rough.stiffness)).1?
        };
        let ceiling = here.stiffness.min(UNREACHABLE);
        let question = |solver: &dyn Solver, method: Method| {
            let raised = ceiling * method.allowance();
            let onset = solver.onset_nearby(drift, raised, goal)?;
            Ok(if onset.stiffness < raised {
                Onset { stiffness: onset.stiffness / method.allowance(), ..onset }
            } else {
                here
            })
        };
        self.ask(self.size, question).1
    }

    /// The limit by bisection on the count of roots, given a stiffness that is unstable. It is slow, and serves where
    /// the search by frequency has stepped over a grazing onset.
    pub(crate) fn limit_by_counting(&self, mut unstable: f64) -> Solved<f64> {
        let mut stable = 0.0_f64;
        for _ in 0..BISECTIONS {
            let middle = stable.midpoint(unstable);
            *if self.roots(middle, Extent::Count).1?.are_stable { &mut stable } else { &mut unstable } = middle;
            if unstable - stable <= 1e-3 * unstable {
                break;
            }
        }
        Ok(stable)
    }
}
