//! The cut tooth by tooth: M x″ + C x′ + K x + Kr·Σ φⱼφⱼᵀ(x(t) − x(t − Tⱼ)) = 0, over the teeth now in the cut.
//!
//! Source: Singhania and Law (2020), equation 4. By Floquet's theorem a solution repeats after each group of teeth,
//! times a multiplier μ. So the unknown is the blade's deflection along the paths of one group, and the multipliers
//! are the zeros of det(I + Kr·L(μ)). It needs a blade that is stable when idle.

mod basis;
mod lifted;
mod multipliers;
mod onset;
mod passes;
mod within;

use std::sync::atomic::AtomicBool;

use num_complex::Complex64;

use self::lifted::Lifted;
use super::budget::Budget;
use super::idle::Idle;
use super::method::{Extent, Goal, Onset, Roots, Solver, UNREACHABLE};
use super::transfer::Transfer;
use crate::dynamics::response::{Pole, PortShapes};
use crate::dynamics::{Gaps, NoAnswer, Solved};

/// The budget of one question: about five seconds' work.
const WORK: usize = 2_000_000;
/// A search runs this far past its guess.
const HEADROOM: f64 = 1.1;
/// Its ceiling then rises by a factor that grows from the first of these, or by the second where that was too large.
const LONG_STEP: f64 = 1.5;
const SHORT_STEP: f64 = 1.25;
/// Within a drift, periods are tried no further apart than this share. A lobe of period doubling is about that narrow.
const DRIFT_STEP: f64 = 0.0075;
/// Nor are more than this many tried either way, since by then the phases have been all round.
const DRIFT_STEPS: f64 = 4.0;
/// The periods within a drift, either way, at which each wave's own limit is estimated.
const GLANCES: i32 = 16;

/// The verdict rests on the roots, which take one eigenproblem where a search takes hundreds. So they get finer shapes.
const ROOT_FINENESS: f64 = 30.0;
/// A push under this share of all the residues is rounding.
const NO_PUSH: f64 = 1e-12;

/// An idle blade, and the teeth that cut it.
#[derive(Clone, Copy)]
pub(super) struct Periodic<'a> {
    transfer: &'a Transfer,
    /// In seconds.
    gaps: Gaps,
    shapes: &'a PortShapes,
    teeth_in_cut: f64,
    /// Past this many the problem is too large.
    most_samples: usize,
    /// Named modes are solved as given, and so to a finer tolerance.
    has_named_modes: bool,
    cancel: &'a AtomicBool,
}

impl Solver for Periodic<'_> {
    /// The multipliers come all at once, whatever the extent.
    fn roots(&self, stiffness: f64, _: Extent) -> Solved<Roots> {
        multipliers::roots(&Lifted::new(*self, stiffness, ROOT_FINENESS, &mut self.budget())?, stiffness)
    }

    fn limit(&self, guess: Option<f64>) -> Solved<Onset> {
        let guess = guess.filter(|guess| guess.is_normal()).unwrap_or(1.0);
        let onset = self.under_rising_ceilings([HEADROOM * guess, UNREACHABLE], Goal::Lowest, &mut self.budget())?;
        Ok(if onset.stiffness < UNREACHABLE { onset } else { Onset::at(f64::INFINITY) })
    }

    /// It solves a few periods across the drift, first that at which a wave on its own is nearest to chatter.
    fn onset_nearby(&self, drift: f64, ceiling: f64, goal: Goal) -> Solved<Onset> {
        let (drifted, mut budget) = (|share: f64| self.drifted(share * drift.min(0.9)), self.budget());
        let glances = (-GLANCES..=GLANCES).map(|glance| f64::from(glance) / f64::from(GLANCES));
        let likeliest = glances.map(|share| (share, drifted(share).lone_limit())).min_by(|a, b| a.1.total_cmp(&b.1));
        let (likeliest, guess) = likeliest.unwrap_or((0.0, ceiling));
        let mut best = drifted(likeliest).under_rising_ceilings([LONG_STEP * guess, ceiling], goal, &mut budget)?;
        let steps = (drift / DRIFT_STEP).ceil().clamp(1.0, DRIFT_STEPS);
        let even = (0..=steps as u8).map(|step| 2.0 * f64::from(step) / steps - 1.0);
        for share in even.filter(|share| (share - likeliest).abs() * drift > DRIFT_STEP / 3.0) {
            if best.stiffness < goal.enough(ceiling) || goal == Goal::Likeliest {
                break;
            }
            let onset = drifted(share).below(best.stiffness, goal, &mut budget)?;
            best = if onset.stiffness < best.stiffness { onset } else { best };
        }
        Ok(best)
    }
}

impl<'a> Periodic<'a> {
    pub(super) fn new(
        idle: &'a Idle,
        spacing: Gaps,
        shapes: &'a PortShapes,
        teeth_in_cut: f64,
        most_samples: usize,
        cancel: &'a AtomicBool,
    ) -> Self {
        let (gaps, has_named_modes) = (spacing.times(idle.period), idle.reach.is_whole());
        Self { transfer: &idle.transfer, gaps, shapes, teeth_in_cut, most_samples, has_named_modes, cancel }
    }

    fn budget(&self) -> Budget<'a> {
        Budget { evaluations: WORK, cancel: self.cancel }
    }

    /// An onset under the `last` ceiling, or else that itself. A stiffer cut needs more shapes, so it starts at `first`.
    fn under_rising_ceilings(self, [first, last]: [f64; 2], goal: Goal, budget: &mut Budget) -> Solved<Onset> {
        let (mut clear, mut ceiling, mut step) = (0.0, if first > 0.0 { first.min(last) } else { last }, LONG_STEP);
        loop {
            match self.below(ceiling, goal, budget) {
                Ok(onset) if onset.stiffness >= ceiling && ceiling < last => clear = ceiling,
                Err(NoAnswer::TooLarge) if clear > 0.0 && ceiling > SHORT_STEP * clear => step = SHORT_STEP,
                found => return found,
            }
            ceiling = (clear * step).min(last);
            step *= if step > SHORT_STEP { LONG_STEP } else { 1.0 };
        }
    }

    /// With a period that is longer by this share.
    fn drifted(self, share: f64) -> Self {
        Self { gaps: self.gaps.times(1.0 + share), ..self }
    }

    fn below(self, ceiling: f64, goal: Goal, budget: &mut Budget) -> Solved<Onset> {
        let neutral = self.transfer.neutral();
        let is_pushed_over = |&pole: &usize| {
            self.transfer.poles[pole].at.re >= -neutral
                && self.pull(pole).re > NO_PUSH * self.transfer.total_size * self.gaps.whole()
        };
        // An undamped wave that the cut pushes to the right chatters at any stiffness.
        match (0..self.transfer.poles.len()).find(is_pushed_over) {
            Some(pole) => Ok(Onset { stiffness: 0.0, frequency: self.transfer.poles[pole].at.im }),
            None if ceiling <= 0.0 => Ok(Onset::at(0.0)),
            None => onset::below(&Lifted::new(self, ceiling, 1.0, budget)?, ceiling, goal, budget),
        }
    }

    /// The peak loop gain of a pole p with residue R on its own: 2·Kr·‖R‖·T/(1 − |e^(pT)|). Under 1 it cannot chatter.
    fn gain(&self, pole: usize, stiffness: f64) -> f64 {
        let (term, period) = (self.transfer.terms[2 * pole], self.gaps.mean);
        2.0 * stiffness * term.size * period / -(term.at.re.min(-self.transfer.neutral()) * period).exp_m1()
    }

    fn highest_gain(&self, stiffness: f64) -> f64 {
        (0..self.transfer.poles.len()).map(|pole| self.gain(pole, stiffness)).fold(0.0, f64::max)
    }

    /// dμ/dKr of a pole's multiplier at Kr = 0, turned so that its real part points outwards. To first order the teeth
    /// act as their average.
    fn pull(&self, pole: usize) -> Complex64 {
        let (term, period) = (self.transfer.terms[2 * pole], self.gaps.whole());
        let delayed = self.gaps.mean_of(|gap| (term.at.re * period - term.at * gap).exp());
        let residue = term.trace * if self.transfer.poles[pole].is_real { 2.0 } else { 1.0 };
        residue * period * (delayed - (term.at.re * period).exp())
    }

    /// The root that a pole becomes, to first order in Kr.
    fn lone_root(&self, pole: usize, stiffness: f64) -> Complex64 {
        let (at, period) = (self.transfer.poles[pole].at, self.gaps.whole());
        let moved = (at.re * period).exp() + stiffness * self.pull(pole);
        Complex64::new(0.0, at.im) + moved.ln() / period
    }

    /// The limit, on the same terms.
    fn lone_limit(&self) -> f64 {
        let limit = |(index, pole): (usize, &Pole)| -(pole.at.re * self.gaps.whole()).exp_m1() / self.pull(index).re;
        self.transfer.poles.iter().enumerate().map(limit).filter(|&limit| limit >= 0.0).fold(f64::MAX, f64::min)
    }
}
