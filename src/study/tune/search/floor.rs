//! From the peaks to the spot whose worst miss is highest.

use rayon::prelude::*;

use super::{Axis, EXACT, Found, GAIN, MISS_NOTCHES, MOST_KEYS, MOVES, Miss, Search, Spot, Surface, misses, moved};

/// For one key to four, the peaks whose floor is ascended.
const PEAKS: [usize; MOST_KEYS] = [6, 3, 3, 3];
/// The most peaks whose floor is looked at, and the most that are judged exactly once one has held.
const STARTS: usize = 60;
const FINALISTS: usize = 4;
/// A value stays as the saw has it, unless moving it gains this much.
const WORTH_MOVING: f64 = 1.003;

/// A spot's floor, and the miss that sets it.
#[derive(Clone, Copy)]
struct Floor {
    spot: Spot,
    height: f64,
    miss: Miss,
}

impl<S: Surface> Search<'_, S> {
    /// `ranked` has the highest spot first.
    pub(super) fn safest(&self, ranked: &[Spot]) -> Option<Found> {
        let paths = self.starts(ranked).into_par_iter().flat_map_iter(|start| self.ascend_floor(start));
        let mut floors: Vec<Floor> = paths.collect();
        floors.sort_by(|a, b| b.height.total_cmp(&a.height));
        floors.insert(0, self.least_moved(*floors.first()?));
        self.confirmed(&floors)
    }

    /// The best floors among ranked spots. No floor is above its spot, so the search can end part of the way down.
    fn starts(&self, ranked: &[Spot]) -> Vec<Floor> {
        let (wanted, is_line) = (PEAKS[self.axes.len() - 1], self.axes.len() == 1);
        let apart = self.axes.iter().map(|axis| 2.0 * MISS_NOTCHES as f64 / axis.len as f64).fold(0.1, f64::min);
        let spots = if is_line { ranked.to_vec() } else { self.spaced(ranked, apart, STARTS) };
        let mut floors: Vec<Floor> = Vec::new();
        for (rank, spot) in spots.into_iter().enumerate() {
            let (to_beat, miss) = floors.first().map_or((0.0, EXACT), |best| (GAIN * best.height, best.miss));
            if self.surface.height(spot, EXACT) <= to_beat && rank >= wanted {
                break;
            }
            floors.extend(if floors.len() < wanted {
                self.safe_floor(spot)
            } else {
                self.floor_above(spot, to_beat, miss)
            });
            floors.sort_by(|a, b| b.height.total_cmp(&a.height));
        }
        floors.truncate(wanted);
        floors
    }

    /// A peak may stand on the very edge of a limit. This backs away until no miss goes over it.
    fn safe_floor(&self, mut spot: Spot) -> Option<Floor> {
        for _ in 0..=2 * self.axes.len() {
            let Some(&miss) = self.misses.iter().find(|&&miss| self.surface.height(spot, miss) == 0.0) else {
                return Some(self.floor(spot));
            };
            let away = |spot, axis: usize| self.shifted(spot, axis, -isize::from(miss[axis]));
            spot = Some((0..self.axes.len()).fold(spot, away)).filter(|&next| next != spot)?;
        }
        None
    }

    /// Every floor on the way up, the start included.
    fn ascend_floor(&self, start: Floor) -> Vec<Floor> {
        let mut path = vec![start];
        for stride in [MISS_NOTCHES, 2, 1] {
            for _ in 0..MOVES {
                let Floor { spot, height, miss } = path[path.len() - 1];
                let steps: Vec<Spot> = (0..self.axes.len()).flat_map(|axis| self.steps(spot, axis, stride)).collect();
                // The miss that is worst here is likely to be so nearby, which rules most steps out in one probe.
                let hopes = self.ranked_by(steps, miss);
                let Some(next) = hopes.into_iter().find_map(|next| self.floor_above(next, GAIN * height, miss)) else {
                    break;
                };
                path.push(next);
            }
        }
        path
    }

    fn least_moved(&self, best: Floor) -> Floor {
        let left_alone = |floor: Floor, (axis, along): (usize, &Axis)| {
            let spot = along.own.map(|own| moved(floor.spot, axis, own));
            spot.and_then(|spot| self.floor_above(spot, best.height / WORTH_MOVING, floor.miss)).unwrap_or(floor)
        };
        self.axes.iter().enumerate().fold(best, left_alone)
    }

    /// The best of ranked floors, by exact heights and with more misses.
    fn confirmed(&self, floors: &[Floor]) -> Option<Found> {
        let misses = misses(self.axes.len(), true);
        let (mut best, mut judged): (Option<Found>, Vec<Spot>) = (None, Vec::new());
        for &Floor { spot, height, .. } in floors {
            if best.is_some_and(|best| height <= WORTH_MOVING * best.at_worst || judged.len() >= FINALISTS) {
                break;
            } else if judged.contains(&spot) {
                continue;
            }
            judged.push(spot);
            let to_beat = best.map_or(0.0, |best| best.at_worst);
            let exact = |&miss: &Miss| Some(self.surface.exact_height(spot, miss)).filter(|&height| height > to_beat);
            let at_worst = misses.par_iter().map(exact).try_reduce(|| f64::INFINITY, |a, b| Some(a.min(b)));
            best = at_worst.map(|at_worst| Found { spot, at_worst }).or(best);
        }
        best
    }

    fn floor(&self, spot: Spot) -> Floor {
        let floors = self.misses.par_iter().map(|&miss| Floor { spot, height: self.surface.height(spot, miss), miss });
        let floors: Vec<Floor> = floors.collect();
        floors.iter().fold(floors[0], |lowest, &floor| if floor.height < lowest.height { floor } else { lowest })
    }

    /// `suspect` is the miss to try first.
    fn floor_above(&self, spot: Spot, to_beat: f64, suspect: Miss) -> Option<Floor> {
        let likely = [suspect, suspect.map(|off| -off)];
        likely
            .iter()
            .chain(&self.misses)
            .all(|&miss| self.surface.height(spot, miss) > to_beat)
            .then(|| self.floor(spot))
    }
}
