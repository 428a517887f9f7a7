//! Finding the peaks: a scatter over the whole surface, and an ascent from the best of it.

use std::array::from_fn;

use rayon::prelude::*;

use super::{Axis, EXACT, GAIN, MISS_NOTCHES, MOST_KEYS, MOVES, Search, Spot, Surface, moved};

/// For one key to four: the spots that are scattered, and those of them that ascend.
const SCATTERED: [usize; MOST_KEYS] = [360, 150, 300, 600];
const WALKERS: [usize; MOST_KEYS] = [6, 6, 9, 12];
/// The share of each axis that a second scatter covers, round the highest peak.
const NEIGHBOURHOOD: f64 = 0.35;
/// Spots on a line along each axis through the highest peak.
const ON_A_LINE: usize = 30;
/// Those of either that ascend.
const LATE_WALKERS: usize = 5;

impl<S: Surface> Search<'_, S> {
    /// Every spot that was looked at on the way to the peaks, highest first.
    pub(super) fn peaks(&self) -> Vec<Spot> {
        let count = SCATTERED[self.axes.len() - 1];
        let own = self.surface.own().filter(|&own| self.is_open(own));
        let seen = self.ranked([Vec::from_iter(own), self.scattered(count, None)].concat());
        let mut seen = self.with_ascents(seen, WALKERS[self.axes.len() - 1], 1.0);
        if self.axes.len() == 1 || seen.is_empty() {
            return seen;
        }
        // Peaks ride on broader hills, so the highest is often a neighbour of the highest so far.
        let near = self.ranked(self.scattered(count / 2, Some(seen[0])));
        seen = self.ranked([self.with_ascents(near, LATE_WALKERS, 0.5), seen].concat());
        // A ripple along one axis often runs on across the others, so its highest crest shows on a line.
        let lines = self.ranked(self.lines_through(seen[0]));
        self.ranked([self.with_ascents(lines, LATE_WALKERS, 0.5), seen].concat())
    }

    /// Evenly over all axes at once, by Roberts' additive sequence. The best so often lies at an end, or hard by what
    /// is in the way, that some spots are pushed past the ends, and any that is not open moves to the nearest that is.
    fn scattered(&self, count: usize, round: Option<Spot>) -> Vec<Spot> {
        let root = (0..40).fold(2.0_f64, |root, _| (1.0 + root).powf(1.0 / (self.axes.len() + 1) as f64));
        let spot = |index: usize| {
            self.axes.iter().enumerate().fold(
                round.unwrap_or_default(),
                |spot, (axis, &Axis { len, is_circle, .. })| {
                    let off = (0.5 + index as f64 / root.powi(axis as i32 + 1)).fract() - 0.5;
                    let share = match round {
                        _ if self.axes.len() == 1 => index as f64 / (count - 1) as f64,
                        Some(_) => NEIGHBOURHOOD * off,
                        None => 0.5 + if is_circle { off } else { 1.2 * off },
                    };
                    self.shifted(spot, axis, (share * (len - 1) as f64).round() as isize)
                },
            )
        };
        let nearest = |wanted: Spot| {
            self.open_near(wanted)
                .into_iter()
                .min_by(|a, b| self.distance(*a, wanted).total_cmp(&self.distance(*b, wanted)))
        };
        (0..count).into_par_iter().map(spot).filter_map(nearest).collect()
    }

    fn lines_through(&self, spot: Spot) -> Vec<Spot> {
        let line = |(axis, along): (usize, &Axis)| {
            let last = along.len - 1;
            (0..=ON_A_LINE).map(move |step| moved(spot, axis, step * last / ON_A_LINE))
        };
        self.axes.iter().enumerate().flat_map(line).filter(|&spot| self.is_open(spot)).collect()
    }

    /// A ranking, with where its best ascend to. Each time that the stride halves, the lowest walkers drop out.
    fn with_ascents(&self, ranked: Vec<Spot>, mut walkers: usize, first_stride: f64) -> Vec<Spot> {
        let spacing = (SCATTERED[self.axes.len() - 1] as f64).powf(-1.0 / self.axes.len() as f64);
        let (mut spots, mut share, mut reached) = (ranked.clone(), first_stride * spacing / 2.0, ranked);
        loop {
            let strides: Spot =
                from_fn(|axis| self.axes.get(axis).map_or(0, |axis| (share * axis.len as f64).ceil() as usize));
            let starts = self.spaced(&spots, 2.0 * share, walkers);
            spots = self.ranked(starts.into_par_iter().map(|start| self.ascend(start, strides)).collect());
            reached.extend(&spots);
            if strides.iter().all(|&stride| stride <= MISS_NOTCHES) {
                return self.ranked(reached);
            }
            (share, walkers) = (share / 2.0, (2 * walkers / 3).max(LATE_WALKERS));
        }
    }

    fn ascend(&self, mut spot: Spot, strides: Spot) -> Spot {
        let height = |spot| self.surface.height(spot, EXACT);
        for _ in 0..MOVES {
            let start = spot;
            for (axis, &stride) in strides.iter().enumerate().take(self.axes.len()) {
                let to_beat = GAIN * height(spot);
                spot = self.steps(spot, axis, stride).find(|&next| height(next) > to_beat).unwrap_or(spot);
            }
            if spot == start {
                break;
            }
        }
        spot
    }
}
