//! The idle level and the cuts in a log of the motor's draw against time.

use std::ops::Range;

use crate::median::{median, quantile};

/// Under this share of a heavy cut, the motor is off.
const OFF: f64 = 0.02;
/// A level under this share of the next, from which cuts rise in turn, is a drive on standby.
const STANDBY: f64 = 0.15;
/// The idle level is the lowest at which this share of the running rows gathers, and at least so many.
const GATHERING: (f64, usize) = (0.03, 3);
/// Its rows lie within this many times the noise of it, or this share of it.
const AT_IDLE: (f64, f64) = (2.0, 0.02);
/// A cut stands this many times the idle level's scatter over it, and this share of it.
const OVER_IDLE: (f64, f64) = (5.0, 0.05);
/// The first and last row of a cut are partly air, so it takes three.
const SHORTEST_CUT: usize = 3;
/// After a start, the motor has come up to speed once it has idled for so many rows.
const SETTLED: usize = 2;
/// A rise under this share of the usual cut's is a return, a feed roll or a trim.
const LIGHT: f64 = 0.3;
/// The standard deviation of normal noise over its median absolute deviation.
const DEVIATIONS: f64 = 1.4826;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Stretches {
    pub(crate) idle: f64,
    pub(crate) cuts: Vec<LoggedCut>,
    /// The rises that were left out: those of a start, and those too short or too light.
    pub(crate) starts: usize,
    pub(crate) blips: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct LoggedCut {
    /// Its places in the log, with the way in and out.
    pub(crate) places: Range<usize>,
    /// The draw with the teeth fully in.
    pub(crate) level: f64,
}

/// `share` is the quantile of a cut's rows that stands for it. There is nothing without an idle level and a cut.
pub(super) fn stretches(draws: &[f64], share: f64) -> Option<Stretches> {
    let lowest = above(draws, OFF * quantile(draws.iter().copied(), 0.95)?, share)?;
    let running = above(draws, 2.0 * lowest.idle, share).filter(|next| lowest.idle < STANDBY * next.idle);
    // Cuts of two depths are no such pair of levels, since the lighter does not lead straight into the heavier.
    Some(running.unwrap_or(lowest))
}

/// Where any draw up to `off` is a motor that stands.
fn above(draws: &[f64], off: f64, share: f64) -> Option<Stretches> {
    let (idle, threshold) = idle_level(draws, off.max(0.0))?;
    let mut found = Stretches { idle, cuts: Vec::new(), starts: 0, blips: 0 };
    let (mut place, mut idled) = (0, 0);
    for run in draws.chunk_by(|a, b| (*a > threshold) == (*b > threshold)) {
        if run[0] <= threshold {
            let since_stop = run.iter().rev().take_while(|&&draw| draw > off.max(0.0));
            let at_idle = since_stop.clone().filter(|&&draw| draw >= 2.0 * idle - threshold).count();
            idled = at_idle + if since_stop.count() == run.len() { idled } else { 0 };
        } else if idled < SETTLED {
            found.starts += 1;
        } else if run.len() < SHORTEST_CUT {
            found.blips += 1;
        } else {
            found.cuts.push(LoggedCut { places: place..place + run.len(), level: level(run, idle, share)? });
        }
        place += run.len();
    }
    let rises = found.cuts.iter().flat_map(|cut| cut.places.clone().map(|_| cut.level - idle));
    let usual = quantile(rises, 0.75)?;
    found.blips += found.cuts.extract_if(.., |cut| cut.level - idle < LIGHT * usual).count();
    Some(found)
}

/// The idle level, and the draw over which the saw is cutting.
fn idle_level(draws: &[f64], off: f64) -> Option<(f64, f64)> {
    let steps = draws.windows(2).filter(|pair| pair[0].min(pair[1]) > off).map(|pair| (pair[1] - pair[0]).abs());
    // The lower quartile, since a cut scatters more than air does. For normal noise it is 0.45 standard deviations.
    let noise = quantile(steps, 0.25)? / 0.45;
    let mut running: Vec<f64> = draws.iter().copied().filter(|&draw| draw > off).collect();
    running.sort_by(f64::total_cmp);
    let reach = |level: f64| (AT_IDLE.0 * noise).max(AT_IDLE.1 * level);
    let gathered = ((GATHERING.0 * running.len() as f64) as usize).max(GATHERING.1);
    let mut idle = running.windows(gathered).find(|rows| rows[gathered - 1] - rows[0] <= reach(rows[0]))?[0];
    let near = |level: f64, reach: f64| running.iter().copied().filter(move |draw| (draw - level).abs() <= reach);
    // Median shift, from the edge of the gathering to its middle.
    for _ in 0..5 {
        idle = median(near(idle, reach(idle)))?;
    }
    let scatter = DEVIATIONS * median(near(idle, 2.0 * reach(idle)).map(|draw| (draw - idle).abs()))?;
    Some((idle, idle + (OVER_IDLE.0 * scatter).max(OVER_IDLE.1 * idle)))
}

/// Without the rows in which the teeth are on their way in or out.
fn level(run: &[f64], idle: f64, share: f64) -> Option<f64> {
    let inside = &run[1..run.len() - 1];
    let nearly = idle + 0.9 * (median(inside.iter().copied())? - idle);
    let (first, last) =
        (inside.iter().position(|&draw| draw >= nearly)?, inside.iter().rposition(|&draw| draw >= nearly)?);
    quantile(inside[first..=last].iter().copied(), share)
}
