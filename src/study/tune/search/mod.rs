//! The highest safe spot on a rugged surface that is dear to probe.
//!
//! Spots are scattered over all of it, and the best ascend their peaks by a compass search. From the highest peaks it
//! then ascends the *floor*: the lowest height among a spot and its misses. Nothing here depends on chance, the clock
//! or the number of cores.

mod floor;
mod peaks;
#[cfg(test)]
mod tests;

use std::array::from_fn;

use rayon::prelude::*;

use super::MOST_KEYS;
use crate::study::stability::spaced;

/// A notch of each axis. Axes that are not in use stay at 0.
pub(super) type Spot = [usize; MOST_KEYS];
/// How far each value is set off, in halves of the most that it may be.
pub(super) type Miss = [i8; MOST_KEYS];
pub(super) const EXACT: Miss = [0; MOST_KEYS];

/// For one key to four, about how many probes it takes.
const PROBES: [f64; MOST_KEYS] = [330.0, 420.0, 950.0, 1800.0];
/// The most moves of a walker with one length of stride, each of which must gain this much.
const MOVES: usize = 4;
const GAIN: f64 = 1.0002;
/// About the notches that a miss spans. Ascending the height ends at this stride, and ascending the floor starts at it.
const MISS_NOTCHES: usize = 4;

#[derive(Clone, Copy)]
pub(super) struct Axis {
    pub(super) len: usize,
    pub(super) is_circle: bool,
    /// The notch to prefer, all else being equal.
    pub(super) own: Option<usize>,
}

pub(super) trait Surface: Sync {
    fn axes(&self) -> Vec<Axis>;

    /// What can be told for next to nothing. Where it is not open, the height is 0.
    fn is_open(&self, spot: Spot, miss: Miss) -> bool;

    /// 0 where a spot will not do. Asking again costs little.
    fn height(&self, spot: Spot, miss: Miss) -> f64;

    /// Dearer still, and the last word.
    fn exact_height(&self, spot: Spot, miss: Miss) -> f64;

    fn own(&self) -> Option<Spot> {
        self.axes()
            .iter()
            .enumerate()
            .try_fold(Spot::default(), |spot, (axis, along)| Some(moved(spot, axis, along.own?)))
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Found {
    pub(super) spot: Spot,
    pub(super) at_worst: f64,
}

struct Search<'a, S> {
    surface: &'a S,
    axes: Vec<Axis>,
    misses: Vec<Miss>,
}

pub(super) fn highest(surface: &impl Surface) -> Option<Found> {
    let axes = surface.axes();
    let search = Search { surface, misses: misses(axes.len(), false), axes };
    search.safest(&search.peaks())
}

/// No miss, each value off alone, and all off together in every way. With `halves`, each half as far off too.
pub(super) fn misses(axes: usize, halves: bool) -> Vec<Miss> {
    let alone = |size: i8| (0..axes).flat_map(move |axis| [-size, size].map(|off| moved(EXACT, axis, off)));
    let corner = |signs: usize| from_fn(|axis| if axis >= axes { 0 } else { [-2, 2][signs >> axis & 1] });
    let corners = (0..1 << axes).filter(|_| axes > 1).map(corner);
    [EXACT].into_iter().chain(alone(2)).chain(corners).chain(alone(1).filter(|_| halves)).collect()
}

pub(super) fn moved<T>(mut values: [T; MOST_KEYS], axis: usize, value: T) -> [T; MOST_KEYS] {
    values[axis] = value;
    values
}

/// An estimate that slows down rather than run out.
pub(super) fn share_done(axes: usize, probes: usize) -> f64 {
    let share = probes as f64 / PROBES[axes - 1];
    share / (1.0 + share.powi(6)).powf(1.0 / 6.0)
}

impl<S: Surface> Search<'_, S> {
    /// A stride each way along an axis. One that meets something stops short of it, or slides along it.
    fn steps(&self, spot: Spot, axis: usize, stride: usize) -> impl Iterator<Item = Spot> {
        let wanted = [stride as isize, -(stride as isize)].map(|by| self.shifted(spot, axis, by));
        let reach = 3.0 * stride as f64 / self.axes[axis].len as f64 + 0.02;
        let open = wanted.into_iter().flat_map(|wanted| self.open_near(wanted));
        open.filter(move |&next| next != spot && self.distance(next, spot) <= reach)
    }

    /// The spot itself if it is open, or else the first that is in each direction along each axis.
    fn open_near(&self, spot: Spot) -> Vec<Spot> {
        if self.is_open(spot) {
            return vec![spot];
        }
        let first = |axis: usize, sign: isize| {
            let is_open = |by: isize| self.is_open(self.shifted(spot, axis, sign * by));
            let mut open = (0..)
                .map(|power| 1 << power)
                .take_while(|&by| by < self.axes[axis].len as isize)
                .find(|&by| is_open(by))?;
            let mut closed = open / 2;
            while open - closed > 1 {
                let middle = open.midpoint(closed);
                *if is_open(middle) { &mut open } else { &mut closed } = middle;
            }
            Some(self.shifted(spot, axis, sign * open))
        };
        (0..self.axes.len()).flat_map(|axis| [first(axis, 1), first(axis, -1)]).flatten().collect()
    }

    fn is_open(&self, spot: Spot) -> bool {
        self.misses.iter().all(|&miss| self.surface.is_open(spot, miss))
    }

    fn shifted(&self, spot: Spot, axis: usize, by: isize) -> Spot {
        let Axis { len, is_circle, .. } = self.axes[axis];
        let (notch, len) = (spot[axis] as isize + by, len as isize);
        moved(spot, axis, if is_circle { notch.rem_euclid(len) } else { notch.clamp(0, len - 1) } as usize)
    }

    /// The largest share of an axis that lies between two spots.
    fn distance(&self, a: Spot, b: Spot) -> f64 {
        let along = |(axis, &Axis { len, is_circle, .. }): (usize, &Axis)| {
            let gap = a[axis].abs_diff(b[axis]);
            (if is_circle { gap.min(len - gap) } else { gap }) as f64 / len as f64
        };
        self.axes.iter().enumerate().map(along).fold(0.0, f64::max)
    }

    fn ranked(&self, spots: Vec<Spot>) -> Vec<Spot> {
        self.ranked_by(spots, EXACT)
    }

    /// Highest first, each once, and without those that will not do.
    fn ranked_by(&self, mut spots: Vec<Spot>, miss: Miss) -> Vec<Spot> {
        spots.sort();
        spots.dedup();
        let measured = spots.into_par_iter().with_max_len(1).map(|spot| (self.surface.height(spot, miss), spot));
        let mut measured: Vec<_> = measured.filter(|(height, _)| *height > 0.0).collect();
        measured.sort_by(|a, b| b.0.total_cmp(&a.0));
        measured.into_iter().map(|(_, spot)| spot).collect()
    }

    fn spaced(&self, ranked: &[Spot], apart: f64, most: usize) -> Vec<Spot> {
        spaced(ranked.to_vec(), |&a, &b| self.distance(a, b), apart, most)
    }
}
