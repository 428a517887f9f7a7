//! The cut tooth by tooth: M x″ + C x′ + K x + Kr·Σ φⱼφⱼᵀ(x(t) − x(t − Tⱼ)) = 0, over the teeth now in the cut.
//!
//! Source: Singhania and Law (2020), equation 4. By Floquet's theorem a solution repeats after each group of teeth,
//! times a multiplier μ. So the unknown is the blade's deflection along the paths of one group, and the multipliers
//! are the zeros of det(I + Kr·L(μ)). It needs a blade that is stable when idle.

mod averaging;
mod basis;
mod doubling;
mod harmonics;
mod lifted;
mod multipliers;
mod onset;
mod passes;
mod within;

use std::f64::consts::PI;

use num_complex::Complex64;

use self::lifted::Lifted;
pub(super) use self::multipliers::Roots;
use super::budget::Budget;
use super::limit::{Onset, UNREACHABLE};
use super::transfer::Transfer;
use crate::dynamics::Solved;
use crate::dynamics::response::{Pole, PortShapes};
use crate::dynamics::teeth::Gaps;

/// A search runs this far past its guess.
const HEADROOM: f64 = 1.2;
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

/// What the exact solver needs besides the idle blade's poles.
pub(super) struct Periodic {
    pub(super) shapes: PortShapes,
    pub(super) teeth_in_cut: f64,
    /// Named modes are solved as given, and so to a finer tolerance.
    pub(super) is_whole: bool,
}

/// An idle blade, and the teeth that cut it.
#[derive(Clone, Copy)]
pub(super) struct Problem<'a> {
    pub(super) periodic: &'a Periodic,
    pub(super) transfer: &'a Transfer,
    /// In seconds.
    pub(super) gaps: Gaps,
}

impl Problem<'_> {
    /// The highest ceiling that was found clear, and the lowest onset.
    pub(super) fn climb(self, guess: f64, budget: &mut Budget) -> (f64, Solved<Onset>) {
        let (mut clear, mut ceiling, mut growth) = (0.0, HEADROOM * guess, 1.5);
        while ceiling < UNREACHABLE {
            match self.below(ceiling, false, budget) {
                Ok(onset) if onset.stiffness >= ceiling => clear = ceiling,
                // A leap far past the limit may need more shapes than there are, so it goes on in short steps.
                Err(_) if clear > 0.0 && ceiling > SHORT_STEP * clear && budget.check().is_ok() => growth = SHORT_STEP,
                found => return (clear, found),
            }
            ceiling = clear * growth;
            growth *= if growth > SHORT_STEP { 1.5 } else { 1.0 };
        }
        (clear, Ok(Onset::at(f64::INFINITY)))
    }

    /// The lowest onset under `ceiling` within the share `drift` of this speed, or any one if `any_will_do`.
    /// The waves keep their frequencies. Without an onset it gives the ceiling itself.
    pub(super) fn nearby(self, drift: f64, ceiling: f64, any_will_do: bool, budget: &mut Budget) -> Solved<Onset> {
        let drifted = |share: f64| self.drifted(share * drift.min(0.9));
        let glances = (-GLANCES..=GLANCES).map(|glance| f64::from(glance) / f64::from(GLANCES));
        let likeliest = glances.map(|share| (share, drifted(share).lone_limit())).min_by(|a, b| a.1.total_cmp(&b.1));
        let likeliest = likeliest.map_or(0.0, |(share, _)| share);
        let steps = (drift / DRIFT_STEP).ceil().clamp(1.0, DRIFT_STEPS);
        let even = (0..=steps as u8).map(|step| 2.0 * f64::from(step) / steps - 1.0);
        let mut best = Onset::at(ceiling);
        for share in
            [likeliest].into_iter().chain(even.filter(|share| (share - likeliest).abs() * drift > DRIFT_STEP / 3.0))
        {
            let onset = drifted(share).below(best.stiffness, any_will_do, budget)?;
            best = if onset.stiffness < best.stiffness { onset } else { best };
            if any_will_do && best.stiffness < ceiling {
                break;
            }
        }
        Ok(best)
    }

    /// With a period that is longer by this share.
    fn drifted(self, share: f64) -> Self {
        Self { gaps: self.gaps.times(1.0 + share), ..self }
    }

    pub(super) fn roots(self, stiffness: f64, budget: &mut Budget) -> Solved<Roots> {
        multipliers::roots(&Lifted::new(self, stiffness, ROOT_FINENESS, budget)?, stiffness)
    }

    pub(super) fn below(self, ceiling: f64, any_will_do: bool, budget: &mut Budget) -> Solved<Onset> {
        let neutral = self.transfer.neutral();
        let is_pushed_over = |&pole: &usize| {
            self.transfer.poles[pole].at.re >= -neutral
                && self.pull(pole).re > NO_PUSH * self.transfer.total_size * self.gaps.whole()
        };
        // An undamped wave that the cut pushes to the right chatters at any stiffness.
        match (0..self.transfer.poles.len()).find(is_pushed_over) {
            Some(pole) => Ok(Onset { stiffness: 0.0, frequency: self.transfer.poles[pole].at.im }),
            None if ceiling <= 0.0 => Ok(Onset::at(0.0)),
            None => onset::below(&Lifted::new(self, ceiling, 1.0, budget)?, ceiling, any_will_do, budget),
        }
    }

    /// The most that a pole's wave gains round the loop through the cut, if it is alone.
    fn gain(&self, pole: usize, stiffness: f64) -> f64 {
        let (term, period) = (self.transfer.terms[2 * pole], self.gaps.mean);
        2.0 * stiffness * term.size * period / -(term.at.re.min(-self.transfer.neutral()) * period).exp_m1()
    }

    fn highest_gain(&self, stiffness: f64) -> f64 {
        (0..self.transfer.poles.len()).map(|pole| self.gain(pole, stiffness)).fold(0.0, f64::max)
    }

    /// About how strong the first harmonic of even teeth is, beside their mean.
    fn harmonic(&self) -> f64 {
        (PI * self.periodic.teeth_in_cut).recip()
    }

    /// How a pole's multiplier starts to move for each unit of cut stiffness: outwards, and round the circle. To first
    /// order the teeth act as their average.
    fn pull(&self, pole: usize) -> Complex64 {
        let (term, period) = (self.transfer.terms[2 * pole], self.gaps.whole());
        let echo = self.gaps.mean_of(|gap| (term.at.re * period - term.at * gap).exp());
        let residue = term.trace * if self.transfer.poles[pole].is_real { 2.0 } else { 1.0 };
        residue * period * (echo - (term.at.re * period).exp())
    }

    /// The root that a pole becomes if it is alone and the cut is weak.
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
