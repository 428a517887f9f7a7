//! Many speeds, on every core, shown coarsely at once and refined in place.

use std::f64::consts::PI;
use std::sync::atomic::AtomicBool;

use rayon::prelude::*;

use super::bands::{self, Sample};
use super::{Limit, Point, Speeds, Stability, Sweep, Upshot, carry_on};

/// The first chart shows the idle waves at no more speeds than this.
const PREVIEW_POINTS: usize = 100;

/// How often a watcher is shown the sweep while its points are solved.
const UPDATES: usize = 12;

/// The share of the time that the points take; bands and best speeds take the rest.
const POINTS_SHARE: f64 = 0.8;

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

        // In bit-reversed order, each batch halves the gaps that the last one left.
        let mut order: Vec<usize> = (0..count).collect();
        order.sort_by_key(|index| index.reverse_bits());
        let mut levels = vec![None; count];
        for batch in order.chunks(if watcher.is_some() { count.div_ceil(UPDATES) } else { count }) {
            let solve = |&index: &usize| carry_on(cancel).map(|()| self.sweep_point(speeds, index, cancel));
            let solved: Vec<_> = batch.par_iter().with_max_len(1).map(solve).collect::<Option<_>>()?;
            carry_on(cancel)?;
            for (&index, (point, level)) in batch.iter().zip(solved) {
                (sweep.points[index], levels[index]) = (point, level);
            }
            sweep.progress += POINTS_SHARE * batch.len() as f64 / count as f64;
            watcher.iter_mut().for_each(|watcher| watcher(&sweep));
        }

        let samples: Vec<Sample> =
            sweep.points.iter().zip(levels).map(|(point, level)| Sample::of(point, level)).collect();
        let bands = self.bands(&samples, cancel)?;
        let is_unresolved = |point: &&Point| match point.limit {
            Limit::At { frequency, .. } => {
                2.0 * PI * frequency / point.tooth_frequency * speeds.step() / point.speed > PI
            }
            _ => false,
        };
        let unresolved_below =
            sweep.points.iter().rfind(is_unresolved).map(|point| (point.speed + speeds.step()).min(speeds.to));
        Some(Sweep { bands, lattice: samples, unresolved_below, progress: 1.0, ..sweep })
    }

    fn preview(&self, point: &mut Point) {
        // Near the critical speed the first levels leave out waves that have already stopped.
        match (0..4).find_map(|level| self.running(point.speed, level)) {
            Some(running) => point.waves = self.idle_waves(&running).into_iter().map(|(_, wave)| wave).collect(),
            None => point.waves = self.point(point.speed, None, 0.0).waves,
        }
    }

    /// The answer at one speed of the grid, and the level of detail that it took.
    fn sweep_point(&self, speeds: &Speeds, index: usize, cancel: &AtomicBool) -> (Point, Option<usize>) {
        let (speed, step) = (speeds.at(index), speeds.step());
        // The slowest points have the most roots by far, and there are few of them.
        let effort = (FULL_EFFORT_POINTS / (index + 1) as f64).clamp(0.02, 1.0);
        let solved = self.converged(speed, self.saw.cut_stiffness, cancel);
        let mut point = self.point(speed, solved.as_ref(), effort);
        if let Some(solved) = &solved
            && speed > 0.0
            && point.limit != Limit::Unknown
        {
            let limit = point.limit.stiffness().unwrap_or(f64::INFINITY);
            let nearby = solved.running.lowest_limit_nearby(bands::drift_across(speed, step), limit);
            point.worst_limit = nearby.ok().map(|onset| onset.stiffness).filter(|stiffness| stiffness.is_finite());
        }
        (point, solved.map(|solved| solved.running.level))
    }
}
