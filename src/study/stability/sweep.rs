//! Many speeds, on every core, shown coarsely at once and refined in place.

use std::f64::consts::PI;
use std::sync::atomic::AtomicBool;

use rayon::prelude::*;

use super::bands::{self, Sample};
use super::judge::Depth;
use super::{Limit, Point, Speeds, Stability, Sweep, Upshot, carry_on};
use crate::sorting::Sort;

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

impl Stability {
    /// `None` if it was cancelled. A watcher sees each unfinished state.
    pub(crate) fn sweep(
        &self,
        speeds: &Speeds,
        cancel: &AtomicBool,
        mut watcher: Option<&mut dyn FnMut(&Sweep)>,
    ) -> Option<Sweep> {
        let count = speeds.points;
        let mut sweep = Sweep {
            points: (0..count).map(|index| Point { pending: true, ..self.blank(speeds.at(index)) }).collect(),
            bands: Vec::new(),
            recommended: Vec::new(),
            upshot: Upshot::Ranked,
            lattice: Vec::new(),
            critical: self.at_rest.critical,
            unresolved_below: None,
            progress: 0.0,
        };
        if let Some(watcher) = &mut watcher {
            let shown = sweep.points.par_iter_mut().step_by(count.div_ceil(PREVIEW_POINTS));
            shown.try_for_each(|point| carry_on(cancel).map(|()| self.preview(point)))?;
            watcher(&sweep);
        }

        sweep.lattice = self.lattice(speeds, cancel)?;
        sweep.progress = SHARES[0];
        // In bit-reversed order, each batch halves the gaps that the last one left.
        let mut order: Vec<usize> = (0..count).collect();
        order.sort_on(|index| index.reverse_bits());
        for batch in order.chunks(if watcher.is_some() { count.div_ceil(UPDATES) } else { count }) {
            let solve =
                |&index: &usize| carry_on(cancel).map(|()| self.sweep_point(speeds, index, &sweep.lattice, cancel));
            let solved: Vec<_> = batch.par_iter().with_max_len(1).map(solve).collect::<Option<_>>()?;
            carry_on(cancel)?;
            batch.iter().zip(solved).for_each(|(&index, point)| sweep.points[index] = point);
            sweep.progress += SHARES[1] * batch.len() as f64 / count as f64;
            watcher.iter_mut().for_each(|watcher| watcher(&sweep));
        }

        let bands = self.bands(&sweep.lattice, cancel)?;
        let is_unresolved = |point: &&Point| match point.limit {
            Limit::At { frequency, .. } => {
                2.0 * PI * frequency / point.tooth_frequency * speeds.step() / point.speed > PI
            }
            _ => false,
        };
        let unresolved_below =
            sweep.points.iter().rfind(is_unresolved).map(|point| (point.speed + speeds.step()).min(speeds.to));
        Some(Sweep { bands, unresolved_below, progress: 1.0, ..sweep })
    }

    fn preview(&self, point: &mut Point) {
        match self.idling(point.speed, 0) {
            Some(running) => {
                point.waves = self.idle_waves(&running, CHARTED_WAVES).into_iter().map(|(_, wave)| wave).collect();
                point.edge_stiffness = self.stiffness(point.speed, &running);
            }
            None => {
                let plain = self.point(point.speed, None, Depth::FULL);
                (point.waves, point.edge_stiffness) = (plain.waves, plain.edge_stiffness);
            }
        }
    }

    fn sweep_point(&self, speeds: &Speeds, index: usize, lattice: &[Sample], cancel: &AtomicBool) -> Point {
        let (speed, step) = (speeds.at(index), speeds.step());
        // The slowest points have the most roots by far, and there are few of them.
        let effort = (FULL_EFFORT_POINTS / (index + 1) as f64).clamp(0.02, 1.0);
        let (above, cut) = (lattice.partition_point(|sample| sample.speed < speed), self.saw.cut_stiffness);
        let solved = match [above.wrapping_sub(1), above].map(|index| lattice.get(index)?.ready_limit) {
            [Some(slower), Some(faster)] => {
                self.ladder(speed, cancel).and_then(|ladder| ladder.climb_between([slower, faster], cut).ok())
            }
            _ => self.converged(speed, cut, cancel),
        };
        let mut point = self.point(speed, solved.as_ref(), Depth { waves: CHARTED_WAVES, effort });
        if let Some(solved) = &solved
            && speed > 0.0
            && point.limit != Limit::Unknown
            && solved.running.reach.ceiling / point.tooth_frequency * step / speed > FOLLOWED_PHASE
        {
            let limit = point.limit.stiffness().unwrap_or(f64::INFINITY);
            let nearby = solved.running.lowest_limit_nearby(bands::drift_across(speed, step), limit);
            point.worst_limit = nearby.ok().map(|onset| onset.stiffness).filter(|stiffness| stiffness.is_finite());
        }
        point
    }
}
