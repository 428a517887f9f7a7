//! The teeth averaged over time: M x″ + C x′ + K x + Kr·B·(x(t) − x(t − T)) = 0, with B the mean of Σ φⱼφⱼᵀ.
//!
//! Source: Singhania and Law (2020), equation 5; in milling it is Altintas and Budak's zero-order solution. With G(s)
//! the idle response between the cut's ports, the roots are the zeros of det(I + Kr(1 − e^(−sT))·G(s)), a determinant
//! of a few rows however many modes there are.

mod characteristic;
mod contour;
mod follow;
mod limit;
mod roots;
mod screen;

use std::f64::consts::TAU;
use std::sync::atomic::AtomicBool;

use num_complex::Complex64;

use self::characteristic::Characteristic;
use self::contour::{Counter, Region};
use self::follow::follow;
use self::limit::LimitSearch;
use self::roots::Search;
use super::budget::Budget;
use super::idle::Idle;
use super::method::{Extent, Goal, Onset, Roots, Solver};
use crate::dynamics::{Gaps, Solved};

/// The evaluations for each pole that a count may need where the cut moves them all. Any effort allows so many,
/// up to a fifth of the full budget.
const COUNT_PER_POLE: usize = 60;

pub(super) struct Averaged<'a> {
    idle: &'a Idle,
    /// In seconds.
    gaps: Gaps,
    cancel: &'a AtomicBool,
}

impl Solver for Averaged<'_> {
    fn roots(&self, stiffness: f64, extent: Extent) -> Solved<Roots> {
        let (poles, effort) = match extent {
            Extent::Count => (&[][..], None),
            Extent::Find { poles, effort } => (poles, Some(effort)),
        };
        if stiffness == 0.0 || self.gaps.mean.is_infinite() {
            let unmoved = poles.iter().map(|&pole| (pole, self.idle.transfer.poles[pole].at));
            return Ok(Roots::found(self.idle.spectrum, unmoved.collect()));
        }
        let followed = effort.map_or_else(Vec::new, |effort| self.follow(stiffness, poles, effort / 4.0));
        // Thousands of unstable roots are too many to find, but not to count.
        match effort.map(|effort| Search::new(&mut self.characteristic(stiffness, effort)).run(&followed)) {
            Some(Ok(spectrum)) => Ok(Roots::found(spectrum, followed)),
            _ => Ok(Roots { are_stable: self.is_stable(stiffness)?, spectrum: None, followed }),
        }
    }

    fn limit(&self, guess: Option<f64>) -> Solved<Onset> {
        self.search(0.0, |search| search.lowest(guess))
    }

    fn onset_nearby(&self, drift: f64, ceiling: f64, goal: Goal) -> Solved<Onset> {
        self.search(drift, |mut search| search.below(ceiling, goal))
    }
}

impl<'a> Averaged<'a> {
    pub(super) fn new(idle: &'a Idle, spacing: Gaps, cancel: &'a AtomicBool) -> Self {
        Self { idle, gaps: spacing.times(idle.period), cancel }
    }

    fn is_stable(&self, stiffness: f64) -> Solved<bool> {
        let mut function = self.characteristic(stiffness, 0.5);
        let region = Region::right_of(self.idle.transfer.neutral(), &function);
        Ok(!Search::new(&mut function).meets_unstable_root() && Counter::default().count(&mut function, region)? == 0)
    }

    fn follow(&self, stiffness: f64, poles: &[usize], effort: f64) -> Vec<(usize, Complex64)> {
        let (mut function, mut roots) = (self.characteristic(stiffness, effort), Vec::new());
        for &pole in poles {
            if let Some(root) = follow(&mut function, pole).map(|root| function.upper(root))
                && roots.iter().all(|&(_, known)| !function.is_same_root(known, root))
            {
                roots.push((pole, root));
            }
        }
        roots
    }

    fn search(&self, drift: f64, search: impl FnOnce(LimitSearch) -> Solved<Onset>) -> Solved<Onset> {
        let Idle { transfer, reach, spectrum, .. } = self.idle;
        if !self.idle.is_stable() {
            return Ok(Onset { stiffness: 0.0, frequency: spectrum.rightmost.im });
        } else if self.gaps.mean.is_infinite() {
            return Ok(Onset::at(f64::INFINITY));
        }
        // Past the last pole the response only falls, so no lobe after the next can be lower.
        let top = if reach.is_whole() { 1.5 * transfer.fastest + TAU / self.gaps.shortest() } else { reach.ceiling };
        search(LimitSearch::new(transfer, self.gaps, drift, top, self.budget(0.5)))
    }

    fn characteristic(&self, stiffness: f64, effort: f64) -> Characteristic<'a> {
        Characteristic::new(&self.idle.transfer, stiffness, self.gaps, self.budget(effort))
    }

    fn budget(&self, effort: f64) -> Budget<'a> {
        let (full, for_one_count) = (self.idle.transfer.evaluations(), COUNT_PER_POLE * self.idle.transfer.poles.len());
        Budget { evaluations: ((effort * full as f64) as usize).max(for_one_count.min(full / 5)), cancel: self.cancel }
    }
}
