//! The chatter limit: the smallest cut stiffness that puts a root on the imaginary axis.
//!
//! That takes an eigenvalue λ of G(iω) with 2·arg(−λ) + π = ωT, and the stiffness is then −1/(2·Re λ).
//! Frequencies are halved until each stretch is either proved clear, or smooth enough to follow the
//! eigenvalues across it.

use std::collections::HashMap;
use std::f64::consts::{FRAC_PI_3, PI, TAU};
use std::rc::Rc;

use num_complex::Complex64;

use super::screen::Screen;
use super::transfer::{Transfer, Value};
use crate::dynamics::algebra::eigen;
use crate::dynamics::algebra::small::{length, wrap};

/// No cut comes near this stiffness, in N/m.
const UNREACHABLE: f64 = 1e14;

const REFINEMENTS: usize = 12;

/// Where chatter sets in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Onset {
    /// N/m; infinite if it never does.
    pub(crate) stiffness: f64,
    /// rad/s.
    pub(crate) frequency: f64,
}

impl Onset {
    fn at(stiffness: f64) -> Self {
        Self { stiffness, frequency: 0.0 }
    }
}

/// An eigenvalue of G at a frequency.
#[derive(Clone, Copy)]
struct Sample {
    frequency: f64,
    value: Complex64,
}

pub(super) struct LimitSearch<'a> {
    transfer: &'a Transfer,
    period: f64,
    /// The share by which the period may be longer or shorter. At 0 the answer is exact; above it,
    /// it is an estimate of the lowest limit among neighbouring speeds.
    drift: f64,
    top: f64,
    screen: Screen<'a>,
    value: Value,
    eigenvalues: HashMap<u64, Rc<[Complex64]>>,
    evaluations_left: usize,
    best: Onset,
}

impl<'a> LimitSearch<'a> {
    /// Searches up to the frequency `top`, on a blade that is stable when idle.
    pub(super) fn new(transfer: &'a Transfer, period: f64, drift: f64, top: f64) -> Self {
        Self {
            transfer,
            period,
            drift,
            top,
            screen: Screen::new(transfer),
            value: transfer.blank(),
            eigenvalues: HashMap::new(),
            evaluations_left: transfer.allowance() / 4,
            best: Onset::at(f64::INFINITY),
        }
    }

    /// A good `guess` saves time. `None` if the allowance runs out.
    pub(super) fn lowest(mut self, guess: Option<f64>) -> Option<Onset> {
        let mut ceiling = guess.filter(|guess| guess.is_normal()).map_or_else(|| self.guess(), |guess| 1.05 * guess);
        let mut growth = 2.0;
        while ceiling < UNREACHABLE {
            let onset = self.below(ceiling)?;
            if onset.stiffness < ceiling {
                return Some(onset);
            }
            ceiling *= growth;
            growth *= 1.5;
        }
        Some(Onset::at(f64::INFINITY))
    }

    /// The lowest onset if it is under `ceiling`, and otherwise the ceiling itself.
    pub(super) fn below(&mut self, ceiling: f64) -> Option<Onset> {
        if let Some(frequency) = self.undamped_onset() {
            return Some(Onset { stiffness: 0.0, frequency });
        }
        self.best = Onset::at(ceiling);
        self.search([0.0, self.top])?;
        Some(self.best)
    }

    /// How hard the cut pushes a pole to the right, per unit stiffness, at the worst period.
    fn push(&self, pole: usize) -> f64 {
        let term = self.transfer.terms[2 * pole];
        let phase = term.at.im * self.period;
        let worst = phase - wrap(phase - term.trace.arg()).clamp(-self.drift * phase, self.drift * phase);
        (-term.trace * (1.0 - Complex64::cis(-worst))).re
    }

    /// An undamped wave that the cut pushes to the right chatters at any stiffness.
    fn undamped_onset(&self) -> Option<f64> {
        let (poles, neutral) = (&self.transfer.poles, self.transfer.neutral());
        (0..poles.len())
            .filter(|&pole| poles[pole].at.re >= -neutral)
            .map(|pole| (poles[pole].at.im, self.push(pole)))
            .filter(|&(_, push)| push > 1e-12 * self.transfer.total_size())
            .max_by(|a, b| a.1.total_cmp(&b.1))
            .map(|(frequency, _)| frequency)
    }

    /// The limit if each pole were alone, and a little more.
    fn guess(&self) -> f64 {
        let alone = self.transfer.poles.iter().enumerate().map(|(index, pole)| {
            let (decay, size) = (-pole.at.re, self.transfer.terms[2 * index].size);
            // A wave just short of a lobe is stiffened into it.
            let to_next_lobe = (1.2 * PI - pole.at.im * self.period).rem_euclid(TAU) / self.period;
            let push = self.push(index);
            (if push > 0.0 { decay / push } else { f64::MAX }).min((decay + to_next_lobe / 2.0) / size)
        });
        (1.2 * alone.fold(f64::MAX, f64::min)).clamp(1e-6, UNREACHABLE / 1e3)
    }

    fn search(&mut self, stretch: [f64; 2]) -> Option<()> {
        self.evaluations_left = self.evaluations_left.checked_sub(1)?;
        let [from, to] = stretch;
        let depth = 0.5 / self.best.stiffness;
        let phases = [from * self.period * (1.0 - self.drift), to * self.period * (1.0 + self.drift)];
        self.screen.focus(stretch);
        if self.screen.is_clear(phases, depth) {
            return Some(());
        }
        let phase_matters = self.drift * from * self.period < PI;
        let is_short = !phase_matters || (to - from) * self.period <= FRAC_PI_3;
        if (is_short && self.screen.is_smooth(depth)) || to - from <= 1e-14 * self.top {
            return self.follow(stretch);
        }
        let middle = from.midpoint(to);
        self.search([from, middle])?;
        self.search([middle, to])
    }

    /// Pairs each large eigenvalue at one end with the nearest at the other, from both sides, so that
    /// two that are close cannot hide each other's crossing.
    fn follow(&mut self, [from, to]: [f64; 2]) -> Option<()> {
        let (first, last) = (self.eigenvalues_at(from)?, self.eigenvalues_at(to)?);
        let matters = |value: &&Complex64| length(**value) > 0.2 / self.best.stiffness;
        let mut pairs: Vec<_> = first.iter().filter(matters).map(|&value| [value, nearest(&last, value)]).collect();
        let backwards: Vec<_> = last
            .iter()
            .filter(matters)
            .map(|&value| [nearest(&first, value), value])
            .filter(|pair| !pairs.contains(pair))
            .collect();
        pairs.extend(backwards);
        for [a, b] in pairs {
            let ends = [Sample { frequency: from, value: a }, Sample { frequency: to, value: b }];
            if self.drift == 0.0 {
                self.cross(ends, 0.0)?;
                continue;
            }
            self.cross(ends, self.drift)?;
            self.cross(ends, -self.drift)?;
            for end in ends {
                if self.mismatch(end, 0.0).abs() <= self.drift * end.frequency * self.period {
                    self.offer(end);
                }
            }
        }
        Some(())
    }

    /// Offers the point between two samples where the phases match, for a period longer by `drift`.
    fn cross(&mut self, mut ends: [Sample; 2], drift: f64) -> Option<()> {
        let mut errors = ends.map(|end| self.mismatch(end, drift));
        if errors[0] * errors[1] > 0.0 || (errors[0] - errors[1]).abs() > PI || errors[0] == errors[1] {
            return Some(());
        }
        let mut crossing = between(ends, errors);
        if self.drift == 0.0 {
            // The chord cuts the corner, by up to a few percent of the eigenvalue.
            if 0.06 * length(crossing.value) - crossing.value.re < 0.5 / self.best.stiffness {
                return Some(());
            }
            for _ in 0..REFINEMENTS {
                crossing.value = nearest(&self.eigenvalues_at(crossing.frequency)?, crossing.value);
                let error = self.mismatch(crossing, drift);
                let replaced = usize::from(error * errors[0] <= 0.0);
                (ends[replaced], errors[replaced]) = (crossing, error);
                crossing = between(ends, errors);
                if error.abs() < 1e-3 * crossing.value.re.abs() / length(crossing.value) {
                    break;
                }
            }
        }
        self.offer(crossing);
        Some(())
    }

    fn offer(&mut self, Sample { frequency, value }: Sample) {
        let stiffness = -0.5 / value.re;
        if 0.0 < stiffness && stiffness < self.best.stiffness {
            self.best = Onset { stiffness, frequency };
        }
    }

    /// The phase that the eigenvalue needs, less the one that the teeth give.
    fn mismatch(&self, sample: Sample, drift: f64) -> f64 {
        wrap(2.0 * (-sample.value).arg() + PI - sample.frequency * self.period * (1.0 + drift))
    }

    fn eigenvalues_at(&mut self, frequency: f64) -> Option<Rc<[Complex64]>> {
        if let Some(known) = self.eigenvalues.get(&frequency.to_bits()) {
            return Some(Rc::clone(known));
        }
        self.evaluations_left = self.evaluations_left.checked_sub(2)?;
        self.transfer.evaluate(self.screen.point(frequency), &mut self.value);
        let values: Rc<[Complex64]> = eigen::complex_values(&self.value.entries, self.transfer.ports)?.into();
        self.eigenvalues.insert(frequency.to_bits(), Rc::clone(&values));
        Some(values)
    }
}

/// Where the straight line between two samples brings their error to 0.
fn between([a, b]: [Sample; 2], [first, last]: [f64; 2]) -> Sample {
    let share = if first == last { 0.5 } else { first / (first - last) };
    Sample {
        frequency: a.frequency + share * (b.frequency - a.frequency),
        value: a.value + share * (b.value - a.value),
    }
}

fn nearest(values: &[Complex64], to: Complex64) -> Complex64 {
    values.iter().copied().min_by(|a, b| (a - to).norm_sqr().total_cmp(&(b - to).norm_sqr())).unwrap_or(to)
}
