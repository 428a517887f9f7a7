//! The chatter limit: the smallest cut stiffness that puts a root on the imaginary axis.
//!
//! That takes an eigenvalue λ of G(iω) with 2·arg(−λ) + π = ωT, and the stiffness is then −1/(2·Re λ).
//! Frequencies are halved until each interval is either proved clear, or smooth enough to follow the
//! eigenvalues across it. Uneven teeth act as even ones of another lag, in a softer cut.
//!
//! Source: Tlusty's condition for one mode, applied to each eigenvalue. It needs a blade that is stable when idle.

use std::collections::HashMap;
use std::f64::consts::{FRAC_PI_3, PI, TAU};
use std::rc::Rc;

use num_complex::Complex64;

use super::screen::Screen;
use crate::dynamics::algebra::krylov::leftward_eigenvalues;
use crate::dynamics::algebra::small::{length, nearest, wrap};
use crate::dynamics::solver::budget::Budget;
use crate::dynamics::solver::method::{Goal, Onset, UNREACHABLE};
use crate::dynamics::solver::pairing::{Pair, pairs};
use crate::dynamics::solver::transfer::{Transfer, Value};
use crate::dynamics::{Gaps, Solved};

/// A true crossing takes two to four; more means that the two ends are different eigenvalues.
const REFINEMENTS: usize = 20;
/// Phases within this many rad match, and a step under this share of the eigenvalue has settled. Both keep the
/// limit well inside the 0.3 % that it is tested to.
const MATCHED: f64 = 2e-3;
const SETTLED: f64 = 3e-4;
/// The share by which an eigenvalue's path bulges beyond the chord between the ends of a smooth interval.
const BULGE: f64 = 0.05;
/// An eigenvalue under this share of the size that it needs at both ends of a smooth interval cannot reach it between.
const TOO_SMALL: f64 = 0.4;
/// A push under this share of all the residues is rounding, as is an interval under this share of all the frequencies.
const NO_PUSH: f64 = 1e-12;
const NO_WIDTH: f64 = 1e-14;
/// The most, in rad, by which the mismatch of phases bows away from a straight line over a smooth
/// interval, and the least that is still looked into.
const SAG: f64 = 0.16;
const LEAST_SAG: f64 = 1e-4;

/// The rad between the periods that are tried for uneven teeth, and the most of them.
const DRIFT_TURN: f64 = 0.3;
const MOST_DRIFTS: f64 = 200.0;

/// An eigenvalue of G at a frequency.
#[derive(Clone, Copy)]
struct Sample {
    frequency: f64,
    value: Complex64,
}

pub(super) struct LimitSearch<'a> {
    transfer: &'a Transfer,
    /// In seconds.
    gaps: Gaps,
    /// The share by which the period may be longer or shorter. At 0 the answer is exact; above it,
    /// it is an estimate of the lowest limit among neighbouring speeds.
    drift: f64,
    top: f64,
    screen: Screen<'a>,
    value: Value,
    eigenvalues: HashMap<u64, Rc<[Complex64]>>,
    budget: Budget<'a>,
    best: Onset,
    /// An onset under this ends the search.
    enough: f64,
}

impl<'a> LimitSearch<'a> {
    /// Searches up to the frequency `top`, on a blade that is stable when idle.
    pub(super) fn new(transfer: &'a Transfer, gaps: Gaps, drift: f64, top: f64, budget: Budget<'a>) -> Self {
        let (screen, value, best) = (Screen::new(transfer), transfer.blank(), Onset::at(f64::INFINITY));
        Self { transfer, gaps, drift, top, screen, value, eigenvalues: HashMap::new(), budget, enough: 0.0, best }
    }

    /// A good `guess` saves time. The search runs just past it, and then ever further.
    pub(super) fn lowest(mut self, guess: Option<f64>) -> Solved<Onset> {
        let mut ceiling = guess.filter(|guess| guess.is_normal()).map_or_else(|| self.guess(), |guess| 1.05 * guess);
        let mut growth = 2.0;
        while ceiling < UNREACHABLE {
            let onset = self.below(ceiling, Goal::Lowest)?;
            if onset.stiffness < ceiling {
                return Ok(onset);
            }
            ceiling *= growth;
            growth *= 1.5;
        }
        Ok(Onset::at(f64::INFINITY))
    }

    /// An onset under `ceiling`, or else the ceiling itself.
    pub(super) fn below(&mut self, ceiling: f64, goal: Goal) -> Solved<Onset> {
        if let Some(frequency) = if ceiling > 0.0 { self.undamped_onset() } else { Some(0.0) } {
            return Ok(Onset { stiffness: 0.0, frequency });
        }
        (self.best, self.enough) = (Onset::at(ceiling), goal.enough(ceiling));
        // Under a higher ceiling, smaller ones matter.
        self.eigenvalues.clear();
        self.search([0.0, self.top])?;
        Ok(self.best)
    }

    /// How hard the cut pushes a pole to the right, per unit stiffness, at the worst period.
    fn push(&self, pole: usize) -> f64 {
        let term = self.transfer.terms[2 * pole];
        if !self.gaps.is_even() {
            let at = |drift: f64| {
                (-term.trace * (1.0 - self.gaps.delay_term(Complex64::new(0.0, term.at.im * (1.0 + drift))))).re
            };
            return self.drifts(term.at.im).map(at).fold(f64::MIN, f64::max);
        }
        let phase = term.at.im * self.gaps.mean;
        let worst = phase - wrap(phase - term.trace.arg()).clamp(-self.drift * phase, self.drift * phase);
        (-term.trace * (1.0 - Complex64::cis(-worst))).re
    }

    /// An undamped wave that the cut pushes to the right chatters at any stiffness.
    fn undamped_onset(&self) -> Option<f64> {
        let (poles, neutral) = (&self.transfer.poles, self.transfer.neutral());
        (0..poles.len())
            .filter(|&pole| poles[pole].at.re >= -neutral)
            .map(|pole| (poles[pole].at.im, self.push(pole)))
            .filter(|&(_, push)| push > NO_PUSH * self.transfer.total_size)
            .max_by(|a, b| a.1.total_cmp(&b.1))
            .map(|(frequency, _)| frequency)
    }

    /// The limit if each pole were alone, and a little more.
    fn guess(&self) -> f64 {
        let alone = self.transfer.poles.iter().enumerate().map(|(index, pole)| {
            let (decay, size) = (-pole.at.re, self.transfer.terms[2 * index].size);
            // A wave just short of a lobe is stiffened into it.
            let to_next_lobe = (1.2 * PI - pole.at.im * self.gaps.mean).rem_euclid(TAU) / self.gaps.mean;
            let push = self.push(index);
            (if push > 0.0 { decay / push } else { f64::MAX }).min((decay + to_next_lobe / 2.0) / size)
        });
        (1.2 * alone.fold(f64::MAX, f64::min)).clamp(1e-6, UNREACHABLE / 1e3)
    }

    fn search(&mut self, interval: [f64; 2]) -> Solved<()> {
        if self.best.stiffness < self.enough {
            return Ok(());
        }
        self.budget.spend(1)?;
        let [from, to] = interval;
        let (phases, share) = self.gaps.lags([from * (1.0 - self.drift), to * (1.0 + self.drift)]);
        let depth = 0.5 / (share * self.best.stiffness);
        self.screen.focus(interval);
        if self.screen.is_clear(phases, depth) {
            return Ok(());
        }
        let phase_matters = self.drift * from * self.gaps.mean < PI;
        let is_short =
            !phase_matters || (to - from) * self.gaps.mean <= FRAC_PI_3 / if self.gaps.is_even() { 1.0 } else { 2.0 };
        if (is_short && self.screen.is_smooth(depth)) || to - from <= NO_WIDTH * self.top {
            return self.follow(interval, SAG);
        }
        let middle = from.midpoint(to);
        self.search([from, middle])?;
        self.search([middle, to])
    }

    /// Offers each match of the phases, and halves the interval where one may hide.
    fn follow(&mut self, [from, to]: [f64; 2], sag: f64) -> Solved<()> {
        let (first, last) = (self.eigenvalues_at(from)?, self.eigenvalues_at(to)?);
        let mut is_in_doubt = false;
        for pair @ Pair { ends: [a, b], .. } in pairs(&first, &last, TOO_SMALL * 0.5 / self.best.stiffness) {
            let ends = [Sample { frequency: from, value: a }, Sample { frequency: to, value: b }];
            if !self.may_lower(ends) {
                continue;
            }
            if self.drift > 0.0 {
                self.offer_within_drift(ends);
                continue;
            }
            let errors = ends.map(|end| self.mismatch(end, 0.0));
            // A root that barely crosses the axis comes back within one interval.
            let hidden = sag + 2.0 * pair.unseen() / length(a);
            is_in_doubt |= errors[0] * errors[1] > 0.0 && errors[0].abs().min(errors[1].abs()) < hidden;
            if straddle(errors) {
                let crossing = self.refine(ends, errors)?;
                // Otherwise the two ends belong to different eigenvalues.
                let is_real = self.mismatch(crossing, 0.0).abs() < MATCHED;
                is_in_doubt |= !is_real && self.may_lower([crossing; 2]);
                if is_real || sag <= LEAST_SAG {
                    self.offer(crossing, 0.0);
                }
            }
        }
        if is_in_doubt && sag > LEAST_SAG {
            let middle = from.midpoint(to);
            self.follow([from, middle], sag / 4.0)?;
            self.follow([middle, to], sag / 4.0)?;
        }
        Ok(())
    }

    fn may_lower(&self, ends: [Sample; 2]) -> bool {
        ends.iter().any(|end| BULGE * length(end.value) - end.value.re > 0.5 / self.best.stiffness)
    }

    /// Offers the samples whose phase some period within the drift matches, and the points between
    /// them that the longest and the shortest period match.
    fn offer_within_drift(&mut self, ends: [Sample; 2]) {
        for (end, drift) in ends.into_iter().zip([self.drift, -self.drift]) {
            if !self.gaps.is_even() {
                let errors = Vec::from_iter(self.drifts(end.frequency).map(|drift| (drift, self.mismatch(end, drift))));
                for pair in errors.windows(2).filter(|pair| straddle([pair[0].1, pair[1].1])) {
                    self.offer(end, pair[0].0 + (pair[1].0 - pair[0].0) * pair[0].1 / (pair[0].1 - pair[1].1));
                }
            } else if self.mismatch(end, 0.0).abs() <= self.drift * end.frequency * self.gaps.mean {
                self.offer(end, 0.0);
            }
            let errors = ends.map(|end| self.mismatch(end, drift));
            if straddle(errors) {
                self.offer(between(ends, errors), drift);
            }
        }
    }

    /// Shares across the drift, between which the phase at this frequency turns little. Uneven teeth need them, as
    /// their lag goes back and forth.
    fn drifts(&self, frequency: f64) -> impl Iterator<Item = f64> + use<> {
        let (drift, steps) =
            (self.drift, (2.0 * self.drift * frequency * self.gaps.mean / DRIFT_TURN).ceil().clamp(1.0, MOST_DRIFTS));
        (0..=steps as u8).map(move |step| drift * (2.0 * f64::from(step) / steps - 1.0))
    }

    /// The sample at which the phases match, by regula falsi in the Illinois form.
    fn refine(&mut self, mut ends: [Sample; 2], mut errors: [f64; 2]) -> Solved<Sample> {
        let (mut crossing, mut replaced_before) = (between(ends, errors), None);
        for _ in 0..REFINEMENTS {
            let solved =
                Sample { value: nearest(&self.eigenvalues_at(crossing.frequency)?, crossing.value), ..crossing };
            let error = self.mismatch(solved, 0.0);
            let replaced = usize::from(error * errors[0] <= 0.0);
            (ends[replaced], errors[replaced]) = (solved, error);
            crossing = between(ends, errors);
            let has_settled =
                error.abs() < MATCHED && length(crossing.value - solved.value) < SETTLED * solved.value.re.abs();
            if has_settled {
                return Ok(crossing);
            }
            if !self.may_lower(ends) {
                return Ok(solved);
            }
            if replaced_before.replace(replaced) == Some(replaced) {
                errors[1 - replaced] /= 2.0;
                crossing = between(ends, errors);
            }
        }
        Ok(ends[usize::from(errors[1].abs() < errors[0].abs())])
    }

    fn offer(&mut self, Sample { frequency, value }: Sample, drift: f64) {
        let stiffness = -0.5 / (value.re * self.gaps.lag(frequency * (1.0 + drift)).1);
        if 0.0 < stiffness && stiffness < self.best.stiffness {
            self.best = Onset { stiffness, frequency };
        }
    }

    /// The phase that the eigenvalue needs, less the one that the teeth give.
    fn mismatch(&self, sample: Sample, drift: f64) -> f64 {
        wrap(2.0 * (-sample.value).arg() + PI - self.gaps.lag(sample.frequency * (1.0 + drift)).0)
    }

    fn eigenvalues_at(&mut self, frequency: f64) -> Solved<Rc<[Complex64]>> {
        if let Some(known) = self.eigenvalues.get(&frequency.to_bits()) {
            return Ok(Rc::clone(known));
        }
        self.budget.spend(2)?;
        self.transfer.evaluate(self.screen.point(frequency), &mut self.value);
        let least = 2.0 * TOO_SMALL * 0.5 / self.best.stiffness;
        let values: Rc<[Complex64]> = leftward_eigenvalues(&self.value.entries, least)?.into();
        self.eigenvalues.insert(frequency.to_bits(), Rc::clone(&values));
        Ok(values)
    }
}

/// Whether a mismatch passes through 0 between two samples, and not round the back of the circle.
fn straddle([first, last]: [f64; 2]) -> bool {
    first * last <= 0.0 && first != last && (first - last).abs() <= PI
}

/// Where the straight line between two samples brings their error to 0.
fn between([a, b]: [Sample; 2], [first, last]: [f64; 2]) -> Sample {
    let share = first / (first - last);
    Sample {
        frequency: a.frequency + share * (b.frequency - a.frequency),
        value: a.value + share * (b.value - a.value),
    }
}
