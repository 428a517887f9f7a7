//! The speeds to advise: peaks of the chatter limit that hold while the drive wanders.

use std::sync::atomic::AtomicBool;

use rayon::prelude::*;

use super::bands::Sample;
use super::judge::limit;
use super::ranges::rounded;
use super::{BestSpeed, DRIFT, Limit, QUIET_MARGIN, Stability, Verdict, carry_on};
use crate::dynamics::Converged;
use crate::machine::{Kind, ModeChoice};
use crate::study::power::UsualSpeeds;

const ADVISED: usize = 5;

/// Peaks that are refined, since refining can change their order.
const CANDIDATES: usize = 7;

/// As shares of the speed: the widest step that cannot hide a useful peak, and the least distance
/// between two advised speeds.
const WIDEST_STEP: f64 = 0.025;
const APART: f64 = 0.025;

/// A peak rises no more than about this many times above the speeds beside it.
const TALLEST_PEAK: f64 = 20.0;

/// A peak must stand this many times above the saddle that joins it to a higher one.
const PROMINENCE: f64 = 1.02;

const GOLDEN_STEPS: usize = 6;

/// More than the drift, for the waves that speed up or slow down with the blade, and for rounding.
const CLIMBING_DRIFT: f64 = 1.25 * DRIFT;

/// The nearest quiet speed is looked for up to this many steps of 1 % either way.
const QUIET_STEPS: i32 = 120;

/// The limit at a speed, and the level of detail that it takes.
#[derive(Clone, Copy)]
struct Height {
    speed: f64,
    limit: f64,
    level: usize,
}

impl Stability {
    pub(super) fn best_speeds(&self, grid: &[Sample], cancel: &AtomicBool) -> Option<Vec<BestSpeed>> {
        let from = grid.first()?.speed.max(self.slowest());
        let to = grid.last()?.speed.min(self.fastest_advisable());
        let heights = self.heights(grid, [from, to], cancel)?;
        let refine = |&index: &usize| {
            let [below, peak, above] =
                [index.saturating_sub(1), index, (index + 1).min(heights.len() - 1)].map(|i| heights[i]);
            // A peak may stand on the edge of a cliff, from which the speed has to keep its drift away.
            let low = below.speed.min(peak.speed * (1.0 - 1.5 * DRIFT)).max(from);
            let high = above.speed.max(peak.speed * (1.0 + 1.5 * DRIFT)).min(to);
            carry_on(cancel).map(|()| self.advise(self.climb(peak, [low, high]), [from, to]))
        };
        let peaks = peaks(&heights);
        let mut candidates = spaced(peaks.clone(), |&i| heights[i].speed, CANDIDATES);
        // A cold saw's highest peaks all lie far above the speeds that its teeth survive.
        candidates.extend(
            peaks.into_iter().find(|&i| !self.is_unusual(heights[i].speed)).filter(|i| !candidates.contains(i)),
        );
        let refined: Vec<_> = candidates.par_iter().with_max_len(1).map(refine).collect::<Option<_>>()?;
        let mut ranked: Vec<BestSpeed> = refined.into_iter().flatten().filter(|best| best.drift_limit > 0.0).collect();
        ranked.sort_by(|a, b| b.drift_limit.total_cmp(&a.drift_limit));
        let mut best = spaced(ranked, |best| best.speed, usize::MAX);
        let best_usual =
            best.iter().position(|best| !best.unusual_rim_speed).filter(|&rank| rank >= ADVISED).map(|rank| best[rank]);
        best.truncate(ADVISED);
        best.extend(best_usual);
        Some(best)
    }

    /// Whether a peak could reach `stiffness` beside a speed with this limit. Among a few undamped
    /// modes the limit leaps from 0 to any height.
    pub(super) fn may_rise_to(&self, limit: Limit, stiffness: f64) -> bool {
        self.saw.disc().is_some_and(|disc| disc.modes != ModeChoice::Auto)
            || TALLEST_PEAK * bearable(limit) >= stiffness
    }

    fn is_unusual(&self, speed: f64) -> bool {
        UsualSpeeds::of(&self.saw).is_some_and(|usual| !usual.range.contains(&self.motion(speed).cutting_speed))
    }

    /// The quiet speed nearest to the saw's own that stays quiet while it drifts.
    pub(crate) fn nearest_quiet(&self, cancel: &AtomicBool) -> Option<f64> {
        let allowed = self.slowest()..=self.fastest_advisable();
        let start = self.saw.speed.min(*allowed.end()).max(*allowed.start());
        let needed = QUIET_MARGIN * self.saw.cut_stiffness;
        // No speed can be vouched for where the limit is out of reach, or the modes left out are undamped.
        let can_vouch =
            |solved: &Converged| solved.limit.is_some() && (needed == 0.0 || solved.running.reach.omitted_limit > 0.0);
        let level = self.converged_for_limit(start).filter(can_vouch).map(|solved| solved.running.level);
        let bears_cut = |speed: f64, level: usize| {
            let nearby = self.running(speed, level).and_then(|running| running.any_onset_nearby(DRIFT, needed));
            nearby.is_some_and(|onset| onset.stiffness >= needed)
        };
        let verdict = |speed: f64| {
            let is_promising = !self.buckles(speed)
                && level.map_or(self.saw.kind() == Kind::SashGang, |level| bears_cut(speed, level));
            let mut verdicts = [0.0, -DRIFT, DRIFT].into_iter().map(|drift| self.verdict(speed * (1.0 + drift)));
            is_promising.then(|| verdicts.find(|verdict| !verdict.is_quiet()).unwrap_or(Verdict::Stable))
        };
        let steps = (-QUIET_STEPS..=QUIET_STEPS).map(|step| rounded(start * (1.0 + DRIFT).powi(step), 3));
        let mut speeds: Vec<f64> = steps.filter(|speed| allowed.contains(speed)).collect();
        speeds.sort_by(|a, b| (a - start).abs().total_cmp(&(b - start).abs()));
        for batch in speeds.chunks(4) {
            carry_on(cancel)?;
            let verdicts: Vec<_> = batch.par_iter().map(|&speed| verdict(speed)).collect();
            if let Some(place) = verdicts.iter().position(|&verdict| verdict == Some(Verdict::Stable)) {
                return Some(batch[place]);
            }
            // A speed that does not converge is by far the dearest, and its neighbours will not either.
            if verdicts.contains(&Some(Verdict::Unknown)) {
                break;
            }
        }
        None
    }

    /// The grid's limits within a range, with more wherever a worthwhile peak could hide.
    fn heights(&self, grid: &[Sample], [from, to]: [f64; 2], cancel: &AtomicBool) -> Option<Vec<Height>> {
        let within = |speed: f64| (from..=to).contains(&speed);
        let height =
            |sample: &Sample| Some(Height { speed: sample.speed, limit: bearable(sample.limit), level: sample.level? });
        let mut heights: Vec<Height> = grid.iter().filter(|sample| within(sample.speed)).filter_map(height).collect();
        let highest = heights.iter().map(|height| height.limit).fold(0.0, f64::max);
        let mut extra = Vec::new();
        for ends in grid.windows(2).filter(|ends| ends.iter().any(|end| end.level.is_some())) {
            let (low, high) = (ends[0].speed.max(from), ends[1].speed.min(to));
            let is_promising = |end: &Sample| self.may_rise_to(end.limit, highest.max(f64::MIN_POSITIVE));
            if low < high && (heights.is_empty() || ends.iter().any(is_promising)) {
                let steps = ((high / low).ln() / WIDEST_STEP).ceil() as i32;
                extra.extend((1..steps).map(|step| low * (high / low).powf(f64::from(step) / f64::from(steps))));
                extra.extend((high < ends[1].speed).then_some(high));
            }
        }
        let measure = |&speed: &f64| {
            let height =
                |solved: Converged| Height { speed, limit: bearable(limit(solved.limit)), level: solved.running.level };
            carry_on(cancel).map(|()| self.converged_for_limit(speed).map(height))
        };
        heights.extend(extra.par_iter().map(measure).collect::<Option<Vec<_>>>()?.into_iter().flatten());
        heights.sort_by(|a, b| a.speed.total_cmp(&b.speed));
        Some(heights)
    }

    /// The speed in a bracket at which the lowest limit within the drift is highest.
    fn climb(&self, start: Height, [mut low, mut high]: [f64; 2]) -> f64 {
        let score = |speed: f64| {
            let nearby = self
                .running(speed, start.level)
                .and_then(|running| running.lowest_limit_nearby(CLIMBING_DRIFT, f64::INFINITY));
            nearby.map_or(0.0, |onset| onset.stiffness)
        };
        // Golden sections round the best so far, which unlike a fresh bracket cannot lose the peak.
        let (mut best, mut best_score) = (start.speed, score(start.speed));
        if best_score < 0.5 * start.limit {
            // The drift reaches over a cliff, where the score is too flat to climb.
            let ends = [low, high].map(|end| (end, score(end)));
            (best, best_score) =
                ends.into_iter().fold((best, best_score), |best, end| if end.1 > best.1 { end } else { best });
        }
        for _ in 0..GOLDEN_STEPS {
            let trial = best + 0.382 * (if high - best > best - low { high } else { low } - best);
            let trial_score = score(trial);
            let (winner, loser) = if trial_score > best_score { (trial, best) } else { (best, trial) };
            *if loser < winner { &mut low } else { &mut high } = loser;
            (best, best_score) = (winner, best_score.max(trial_score));
        }
        best
    }

    /// The figures for a peak, at its speed as one would set it.
    fn advise(&self, peak: f64, [from, to]: [f64; 2]) -> Option<BestSpeed> {
        let settings = |figures| [1.0, 0.999, 1.001].map(|nudge| rounded(peak * nudge, figures));
        let figures = if rounded(peak, 1) < 3.0 * 10f64.powf(peak.log10().floor()) { 4 } else { 3 };
        let speed = settings(figures).into_iter().find(|speed| (from..=to).contains(speed)).unwrap_or(peak);
        let solved = self.converged_for_limit(speed)?;
        let at_speed = solved.limit?.stiffness;
        // The estimate finds dips inside the drift; its two ends are solved as they are.
        let mut drift_limit = solved.running.lowest_limit_nearby(0.7 * DRIFT, at_speed)?.stiffness;
        for drift in [-DRIFT, DRIFT] {
            drift_limit = drift_limit.min(self.converged_for_limit(speed * (1.0 + drift))?.limit?.stiffness);
        }
        solved.waves_are_settled.then(|| BestSpeed {
            speed,
            limit: at_speed,
            drift_limit,
            rim_speed: self.motion(speed).cutting_speed,
            unusual_rim_speed: self.is_unusual(speed),
            buckles: self.buckles(speed),
        })
    }
}

pub(super) fn bearable(limit: Limit) -> f64 {
    match limit {
        Limit::At { stiffness, .. } => stiffness,
        Limit::Unlimited => f64::INFINITY,
        Limit::Unknown => 0.0,
    }
}

/// The places of the peaks, highest first, judged by the lowest limit within the drift.
fn peaks(heights: &[Height]) -> Vec<usize> {
    let held = |height: &Height| {
        let first = heights.partition_point(|other| other.speed < height.speed * (1.0 - DRIFT));
        let nearby = heights[first..].iter().take_while(|other| other.speed <= height.speed * (1.0 + DRIFT));
        nearby.map(|other| other.limit).fold(f64::INFINITY, f64::min)
    };
    let held: Vec<f64> = heights.iter().map(held).collect();
    let is_peak = |&i: &usize| {
        held[i] > 0.0 && stands_out(held[i], held[..i].iter().rev()) && stands_out(held[i], held[i + 1..].iter())
    };
    let mut peaks: Vec<usize> = (0..held.len()).filter(is_peak).collect();
    peaks.sort_by(|&a, &b| held[b].total_cmp(&held[a]));
    peaks
}

/// Whether the way `outwards` from a height dips well below it before it climbs above it.
fn stands_out<'a>(height: f64, mut outwards: impl Iterator<Item = &'a f64>) -> bool {
    outwards.find(|&&other| other > height || PROMINENCE * other < height).is_none_or(|&other| other < height)
}

/// The first `most` of a ranking, passing over any that is too close to a better one.
fn spaced<T>(ranked: Vec<T>, speed: impl Fn(&T) -> f64, most: usize) -> Vec<T> {
    let mut kept: Vec<T> = Vec::new();
    for item in ranked {
        if kept.len() < most && kept.iter().all(|better| (speed(&item) / speed(better) - 1.0).abs() > APART) {
            kept.push(item);
        }
    }
    kept
}
