//! Many speeds, on every core, shown coarsely at once and refined in place.

use std::f64::consts::PI;
use std::sync::atomic::AtomicBool;

use rayon::prelude::*;

use super::bands::{BandSearch, drift_across};
use super::sawing::Sawing;
use super::solve::{self, Depth};
use super::waves::idle_waves;
use super::{Limit, Point, SpeedAdvice, Speeds, Sweep, carry_on};
use crate::dynamics::Size;

/// The first chart shows the idle waves at no more speeds than this.
const PREVIEW_POINTS: usize = 100;

/// How often a watcher is shown the sweep while its points are solved.
const UPDATES: usize = 12;

/// The shares of the time that the lattice and the points take; bands and best speeds take the rest.
const SHARES: [f64; 2] = [0.15, 0.65];

/// While no wave's phase turns by more than this from point to point, the points themselves trace the lobes.
const FOLLOWED_PHASE: f64 = PI / 4.0;

/// A sweep lists this many of the slowest waves, which is more than a chart can show.
const CHARTED_WAVES: usize = 12;

/// After this many points the effort for each falls off, so that no sweep can take long.
const FULL_EFFORT_POINTS: f64 = 3.0;

pub(super) fn sweep(
    sawing: &Sawing,
    speeds: &Speeds,
    cancel: &AtomicBool,
    mut watcher: Option<&mut dyn FnMut(&Sweep)>,
) -> Option<Sweep> {
    let count = speeds.points;
    let mut sweep = Sweep {
        points: (0..count).map(|index| Point { pending: true, ..solve::blank(sawing, speeds.at(index)) }).collect(),
        bands: Vec::new(),
        recommended: Vec::new(),
        speed_advice: SpeedAdvice::Ranked,
        lattice: Vec::new(),
        critical: sawing.at_rest.critical,
        unresolved_below: None,
        progress: 0.0,
    };
    if let Some(watcher) = &mut watcher {
        let shown = sweep.points.par_iter_mut().step_by(count.div_ceil(PREVIEW_POINTS));
        shown.try_for_each(|point| carry_on(cancel).map(|()| preview(sawing, point)))?;
        watcher(&sweep);
    }

    let search = BandSearch { sawing, cancel };
    sweep.lattice = search.lattice(speeds)?;
    sweep.progress = SHARES[0];
    // In bit-reversed order, each batch halves the gaps that the last one left.
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_by_key(|index| index.reverse_bits());
    for batch in order.chunks(if watcher.is_some() { count.div_ceil(UPDATES) } else { count }) {
        let solve = |&index: &usize| carry_on(cancel).map(|()| sweep_point(sawing, speeds, index, cancel));
        let solved: Vec<_> = batch.par_iter().with_max_len(1).map(solve).collect::<Option<_>>()?;
        carry_on(cancel)?;
        batch.iter().zip(solved).for_each(|(&index, point)| sweep.points[index] = point);
        sweep.progress += SHARES[1] * batch.len() as f64 / count as f64;
        watcher.iter_mut().for_each(|watcher| watcher(&sweep));
    }

    let bands = search.bands(&sweep.lattice, &sweep.points)?;
    let is_unresolved = |point: &&Point| match point.limit {
        Limit::At { frequency, .. } => 2.0 * PI * frequency / point.tooth_frequency * speeds.step() / point.speed > PI,
        _ => false,
    };
    let unresolved_below =
        sweep.points.iter().rfind(is_unresolved).map(|point| (point.speed + speeds.step()).min(speeds.to));
    Some(Sweep { bands, unresolved_below, progress: 1.0, ..sweep })
}

fn preview(sawing: &Sawing, point: &mut Point) {
    match sawing.idling(point.speed, 0) {
        Some(idle) => {
            point.waves = idle_waves(sawing, &idle, CHARTED_WAVES).into_iter().map(|(_, wave)| wave).collect();
            point.edge_stiffness = sawing.stiffness(point.speed, &idle);
        }
        None => {
            let plain = solve::point(sawing, point.speed, None, Depth::FULL);
            (point.waves, point.edge_stiffness) = (plain.waves, plain.edge_stiffness);
        }
    }
}

fn sweep_point(sawing: &Sawing, speeds: &Speeds, index: usize, cancel: &AtomicBool) -> Point {
    let (speed, step) = (speeds.at(index), speeds.step());
    // The slowest points have the most roots by far, and there are few of them.
    let effort = (FULL_EFFORT_POINTS / (index + 1) as f64).clamp(0.02, 1.0);
    let solved = sawing.converged(speed, Size::Chart, cancel);
    let mut point = solve::point(sawing, speed, solved.as_ref(), Depth { waves: CHARTED_WAVES, effort: Some(effort) });
    if let Some(solved) = &solved
        && speed > 0.0
        && point.limit != Limit::Unknown
        && solved.cut.idle.reach.ceiling / point.tooth_frequency * step / speed > FOLLOWED_PHASE
    {
        let limit = point.limit.stiffness().unwrap_or(f64::INFINITY);
        let nearby = solved.cut.likeliest_limit_nearby(drift_across(speed, step), limit);
        point.worst_limit = nearby.ok().map(|onset| onset.stiffness).filter(|stiffness| stiffness.is_finite());
    }
    point
}
