//! The peaks of the chatter limit, among which the adviser looks for the best speeds.

use std::ops::RangeInclusive;
use std::sync::atomic::AtomicBool;

use rayon::prelude::*;

use super::bands::Sample;
use super::sawing::Sawing;
use super::solve::limit;
use super::{DRIFT, Sweep, carry_on};
use crate::dynamics::{Converged, Size};
use crate::machine::DriveSpeed;

/// Peaks that are refined: more than are advised, since refining can change their order.
const CANDIDATES: usize = 7;

/// The widest step that cannot hide a useful peak, as a share of the speed.
const WIDEST_STEP: f64 = 0.025;

/// Speeds closer than this share are one peak.
pub(crate) const SAME_PEAK: f64 = 0.025;

/// A peak must stand this many times above the saddle that joins it to a higher one.
const PROMINENCE: f64 = 1.02;

const GOLDEN_STEPS: usize = 6;

/// More than the drift, for the waves that speed up or slow down with the blade, and for rounding.
const REFINING_DRIFT: f64 = 1.25 * DRIFT;

/// The limit at a speed, and the level of detail that it takes.
#[derive(Clone, Copy)]
struct Height {
    speed: DriveSpeed,
    limit: f64,
    level: usize,
}

/// Their speeds, highest first.
pub(super) fn highest(
    sawing: &Sawing,
    sweep: &Sweep,
    range: &RangeInclusive<f64>,
    ample: f64,
    cancel: &AtomicBool,
) -> Option<Vec<f64>> {
    let (from, to) = range.clone().into_inner();
    let heights = heights(sawing, &sweep.lattice, [from, to], cancel)?;
    let refine = |&index: &usize| {
        let [below, peak, above] =
            [index.saturating_sub(1), index, (index + 1).min(heights.len() - 1)].map(|i| heights[i]);
        // A peak may stand on the edge of a cliff, from which the speed has to keep its drift away.
        let low = below.speed.min(peak.speed * (1.0 - 1.5 * DRIFT)).max(from);
        let high = above.speed.max(peak.speed * (1.0 + 1.5 * DRIFT)).min(to);
        carry_on(cancel).map(|()| refined(sawing, peak, [low, high], ample, cancel))
    };
    let candidates = spaced(
        peaks(&heights, ample, sawing.saw.speed),
        |&a, &b| heights[a].speed / heights[b].speed - 1.0,
        SAME_PEAK,
        CANDIDATES,
    );
    candidates.par_iter().with_max_len(1).map(refine).collect()
}

/// The lattice's limits within a range and at its ends, with more wherever a worthwhile peak could hide.
fn heights(sawing: &Sawing, grid: &[Sample], [from, to]: [f64; 2], cancel: &AtomicBool) -> Option<Vec<Height>> {
    let height =
        |sample: &Sample| Some(Height { speed: sample.speed, limit: sample.limit.bearable(), level: sample.level? });
    let inside = grid.iter().filter(|sample| from < sample.speed && sample.speed < to);
    let mut heights: Vec<Height> = inside.filter_map(height).collect();
    let mut extra = vec![from, to];
    for ends in grid.windows(2).filter(|ends| ends.iter().any(|end| end.level.is_some())) {
        let (low, high) = (ends[0].speed.max(from), ends[1].speed.min(to));
        let steps = ((high / low).ln() / WIDEST_STEP).ceil() as i32;
        extra.extend((1..steps).map(|step| low * (high / low).powf(f64::from(step) / f64::from(steps))));
    }
    let measure = |&speed: &DriveSpeed| {
        let height =
            |solved: Converged| Height { speed, limit: limit(solved.limit).bearable(), level: solved.cut.idle.level };
        carry_on(cancel).map(|()| sawing.converged_for_limit(speed, Size::Chart, cancel).map(height))
    };
    heights.extend(extra.par_iter().map(measure).collect::<Option<Vec<_>>>()?.into_iter().flatten());
    heights.sort_by(|a, b| a.speed.total_cmp(&b.speed));
    Some(heights)
}

/// The speed in a bracket at which the lowest limit within the drift is highest.
fn refined(sawing: &Sawing, start: Height, [mut low, mut high]: [f64; 2], ample: f64, cancel: &AtomicBool) -> f64 {
    let score = |speed: DriveSpeed| {
        let solved = sawing.at_level(speed, start.level, Size::Screening, cancel);
        let nearby = solved.and_then(|solved| solved.cut.lowest_limit_nearby(REFINING_DRIFT, f64::INFINITY).ok());
        nearby.map_or(0.0, |onset| onset.stiffness.min(ample))
    };
    // Golden sections round the best so far, which unlike a fresh bracket cannot lose the peak.
    let (mut best, mut best_score) = (start.speed, score(start.speed));
    if best_score < 0.5 * start.limit.min(ample) {
        // The drift reaches over a cliff, where the score is too flat to follow.
        let ends = [low, high].map(|end| (end, score(end)));
        (best, best_score) =
            ends.into_iter().fold((best, best_score), |best, end| if end.1 > best.1 { end } else { best });
    }
    for _ in 0..if best_score < ample { GOLDEN_STEPS } else { 0 } {
        let trial = best + 0.382 * (if high - best > best - low { high } else { low } - best);
        let trial_score = score(trial);
        let (winner, loser) = if trial_score > best_score { (trial, best) } else { (best, trial) };
        *if loser < winner { &mut low } else { &mut high } = loser;
        (best, best_score) = (winner, best_score.max(trial_score));
    }
    best
}

/// The places of the peaks, highest first, judged by the lowest limit within the drift.
fn peaks(heights: &[Height], ample: f64, own_speed: DriveSpeed) -> Vec<usize> {
    let lowest = |height: &Height| {
        let first = heights.partition_point(|other| other.speed < height.speed * (1.0 - DRIFT));
        let nearby = heights[first..].iter().take_while(|other| other.speed <= height.speed * (1.0 + DRIFT));
        nearby.map(|other| other.limit).fold(ample, f64::min)
    };
    let lowest: Vec<f64> = heights.iter().map(lowest).collect();
    let distance = |i: usize| (heights[i].speed - own_speed).abs();
    let is_peak = |&i: &usize| {
        let gives_way_to = |other: usize| lowest.get(other) == Some(&lowest[i]) && distance(other) < distance(i);
        lowest[i] > 0.0
            && !gives_way_to(i.wrapping_sub(1))
            && !gives_way_to(i + 1)
            && stands_out(lowest[i], lowest[..i].iter().rev())
            && stands_out(lowest[i], lowest[i + 1..].iter())
    };
    let mut peaks: Vec<usize> = (0..lowest.len()).filter(is_peak).collect();
    peaks.sort_by(|&a, &b| lowest[b].total_cmp(&lowest[a]).then(distance(a).total_cmp(&distance(b))));
    peaks
}

/// Whether the way `outwards` from a height dips well below it before it climbs above it.
fn stands_out<'a>(height: f64, mut outwards: impl Iterator<Item = &'a f64>) -> bool {
    outwards.find(|&&other| other > height || PROMINENCE * other < height).is_none_or(|&other| other < height)
}

/// The first `most` of a ranking, passing over any that lies within `apart` of a better one.
pub(crate) fn spaced<T>(ranked: Vec<T>, distance: impl Fn(&T, &T) -> f64, apart: f64, most: usize) -> Vec<T> {
    let mut kept: Vec<T> = Vec::new();
    for item in ranked {
        if kept.len() < most && kept.iter().all(|better| distance(&item, better).abs() > apart) {
            kept.push(item);
        }
    }
    kept
}
