//! The stretches of speed that are not quiet, found between a sweep's points as well as at them.

use std::f64::consts::{FRAC_PI_2, TAU};
use std::sync::atomic::AtomicBool;

use rayon::prelude::*;

use super::best::bearable;
use super::{Band, Limit, Point, Stability, Verdict, carry_on};

// Widths are shares of the speed.

/// How closely an edge is placed. What is left in doubt goes to the band.
const EDGE: f64 = 3e-4;

/// The widest cell across which the blade's waves are taken to stay the same.
const WIDEST: f64 = 0.05;

/// Past the critical speed the idle blade has narrow bands of its own, of which nothing gives warning.
const WIDEST_PAST_CRITICAL: f64 = 0.005;

/// A quiet gap narrower than this is of no use, and is not looked for.
const NARROWEST_GAP: f64 = 0.0075;

/// A lobe that hides within this much phase, in rad, dips less than 0.5 % below the cell's ends.
const GRAZING_PHASE: f64 = 0.2;

/// What is known at one speed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Sample {
    pub(super) speed: f64,
    pub(super) limit: Limit,
    /// The level of detail that the speed needs.
    pub(super) level: Option<usize>,
    verdict: Verdict,
    /// The lowest limit within half a step, for a point of the grid.
    worst_limit: Option<f64>,
}

impl Sample {
    pub(super) fn of(point: &Point, level: Option<usize>) -> Self {
        Self { speed: point.speed, limit: point.limit, level, verdict: point.verdict, worst_limit: point.worst_limit }
    }

    fn frequency(&self) -> f64 {
        if let Limit::At { frequency, .. } = self.limit { frequency } else { 0.0 }
    }
}

/// The drift in tooth period that stands for a cell of speeds `width` wide.
///
/// A backward wave slows down as the teeth speed up, so its phase sweeps faster than the period
/// alone would make it. Half as much again allows for that.
pub(super) fn drift_across(speed: f64, width: f64) -> f64 {
    let half = width / 2.0;
    (1.5 * half / (speed - half).max(half)).min(1.0)
}

impl Stability {
    pub(super) fn bands(&self, grid: &[Sample], cancel: &AtomicBool) -> Option<Vec<Band>> {
        let cells = grid.par_windows(2).with_max_len(1).map(|ends| self.examine([ends[0], ends[1]], cancel));
        let mut bands: Vec<Band> = Vec::new();
        for piece in cells.collect::<Option<Vec<_>>>()?.into_iter().flatten() {
            match bands.last_mut() {
                Some(last) if last.to == piece.from && last.verdict == piece.verdict => {
                    (last.to, last.has_gaps) = (piece.to, last.has_gaps || piece.has_gaps);
                }
                _ => bands.push(piece),
            }
        }
        Some(bands)
    }

    /// The pieces of a cell that are not quiet, in order.
    fn examine(&self, [low, high]: [Sample; 2], cancel: &AtomicBool) -> Option<Vec<Band>> {
        carry_on(cancel)?;
        let whole = |verdict: Verdict, has_gaps| {
            Some(if verdict.is_quiet() {
                Vec::new()
            } else {
                vec![Band { from: low.speed, to: high.speed, verdict, has_gaps }]
            })
        };
        let width = 1.0 - low.speed / high.speed;
        let is_trusted = low.verdict != Verdict::Unknown && high.verdict != Verdict::Unknown;
        let borders_quiet = low.verdict.is_quiet() || high.verdict.is_quiet();
        let is_placed = width <= if is_trusted && borders_quiet { EDGE } else { NARROWEST_GAP };
        if (is_placed && low.verdict != high.verdict) || high.speed <= self.slowest() {
            return whole(if high.verdict.is_quiet() { low.verdict } else { high.verdict }, false);
        }
        let phase = |frequency: f64| {
            TAU * frequency * (self.tooth_frequency(low.speed).recip() - self.tooth_frequency(high.speed).recip())
        };
        let is_past_critical = self.at_rest.critical.is_some_and(|critical| high.speed > critical.speed);
        let is_narrow = width <= if is_past_critical { WIDEST_PAST_CRITICAL } else { WIDEST };
        // Across a wide cell the floor of the lobes moves too.
        let threshold = self.saw.cut_stiffness * (1.0 + 3.0 * width);
        let is_clear = |end: &Sample| end.worst_limit.is_some_and(|worst| worst >= threshold);
        let is_quiet = low.verdict == Verdict::Stable && high.verdict == Verdict::Stable;

        if is_quiet && is_narrow && is_clear(&low) && is_clear(&high) {
            return Some(Vec::new());
        }
        if low.verdict == high.verdict && !is_quiet {
            let may_hide_gap = low.verdict == Verdict::Chatter
                && [low, high].iter().any(|end| self.may_rise_to(end.limit, self.saw.cut_stiffness));
            // Past its critical speed a damped band never recovers.
            let is_final = low.verdict == Verdict::Unknown
                || (self.saw.strip().is_some() && matches!(low.verdict, Verdict::Divergence | Verdict::Flutter));
            if is_final || width <= NARROWEST_GAP || (width <= WIDEST && !may_hide_gap) {
                return whole(low.verdict, may_hide_gap && phase(low.frequency().max(high.frequency())) > FRAC_PI_2);
            }
        }

        let speed = if low.speed > 0.0 { (low.speed * high.speed).sqrt() } else { self.slowest() };
        let level = low.level.max(high.level);
        let running = level.filter(|_| is_trusted).and_then(|level| self.running(speed, level));

        let verdict = match &running {
            Some(running) => match self.counted(running) {
                Verdict::Stable if !self.covers_cut(speed, running) => self.verdict(speed),
                verdict => self.or_buckled(speed, verdict),
            },
            None => self.verdict(speed),
        };
        if is_quiet && is_narrow && verdict == Verdict::Stable {
            let drift = drift_across(speed, high.speed - low.speed);
            let threat = running.and_then(|running| running.any_onset_nearby(drift, threshold));
            let is_grazing = |frequency: f64| width <= 0.01 && phase(frequency / TAU) <= GRAZING_PHASE;
            match threat {
                Some(onset) if onset.stiffness >= threshold || is_grazing(onset.frequency) => return Some(Vec::new()),
                Some(_) if width <= EDGE => return whole(Verdict::Chatter, true),
                Some(_) => {}
                None => return whole(Verdict::Unknown, false),
            }
        }
        // Its limit is not solved for, so it inherits the higher of the ends' stiffnesses and frequencies.
        let limit = Limit::At {
            stiffness: bearable(low.limit).max(bearable(high.limit)),
            frequency: low.frequency().max(high.frequency()),
        };
        let middle = Sample { speed, verdict, level, limit, worst_limit: None };
        let (below, above) =
            rayon::join(|| self.examine([low, middle], cancel), || self.examine([middle, high], cancel));
        Some([below?, above?].concat())
    }
}
