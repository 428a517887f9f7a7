//! The search against every spot of made-up surfaces.

use std::f64::consts::TAU;

use super::{Axis, EXACT, Miss, Spot, Surface, highest, misses};

/// Two axes of 120 notches, the first a circle. A miss spans two notches.
struct Made<F> {
    height: F,
    /// Nothing is open where the second notch is past the first by this much.
    wall: f64,
}

impl<F: Fn(f64, f64) -> f64 + Sync> Made<F> {
    fn place(spot: Spot, miss: Miss) -> [f64; 2] {
        [0, 1].map(|axis| spot[axis] as f64 + f64::from(miss[axis]))
    }

    fn found_over_best(&self) -> f64 {
        let floor = |spot| misses(2, true).into_iter().map(|miss| self.height(spot, miss)).fold(f64::MAX, f64::min);
        let best = (0..120 * 120).map(|index| floor([index / 120, index % 120, 0, 0])).fold(0.0, f64::max);
        let found = highest(self).unwrap();
        assert_eq!(found.at_worst, floor(found.spot));
        found.at_worst / best
    }
}

impl<F: Fn(f64, f64) -> f64 + Sync> Surface for Made<F> {
    fn axes(&self) -> Vec<Axis> {
        [true, false].map(|is_circle| Axis { len: 120, is_circle, own: Some(7) }).to_vec()
    }

    fn is_open(&self, spot: Spot, miss: Miss) -> bool {
        let [x, y] = Self::place(spot, miss);
        y - x < self.wall
    }

    fn height(&self, spot: Spot, miss: Miss) -> f64 {
        let [x, y] = Self::place(spot, miss);
        if self.is_open(spot, miss) { (self.height)(x, y) } else { 0.0 }
    }

    fn exact_height(&self, spot: Spot, miss: Miss) -> f64 {
        self.height(spot, miss)
    }
}

fn hill(x: f64, y: f64, [at_x, at_y, width]: [f64; 3]) -> f64 {
    (-((x - at_x).hypot(y - at_y) / width).powi(2)).exp()
}

#[test]
fn the_highest_of_many_peaks_is_found() {
    for shift in 0..20 {
        let (at_x, at_y) = (f64::from(10 + 37 * shift % 100), f64::from(10 + 53 * shift % 100));
        let ripples = |x: f64, y: f64| 4.0 + (TAU * x / 15.0 + at_y).cos() * (TAU * y / 23.0 + at_x).cos();
        let height = |x, y| ripples(x, y) * (2.0 + hill(x, y, [at_x, at_y, 40.0]));
        let share = Made { height, wall: f64::MAX }.found_over_best();
        assert!(share > 0.98, "{shift}: {share}");
    }
}

#[test]
fn a_broad_hill_beats_a_higher_needle() {
    let height = |x, y| 1.0 + hill(x, y, [30.0, 90.0, 20.0]) + 5.0 * hill(x, y, [7.0, 7.0, 1.5]);
    assert_eq!(highest(&Made { height, wall: f64::MAX }).unwrap().spot, [30, 90, 0, 0]);
}

#[test]
fn it_slides_along_a_slanting_wall_and_backs_away_from_a_cliff() {
    let behind_wall = Made { height: |x, y| 1.0 + hill(x, y, [40.0, 90.0, 50.0]), wall: 10.0 };
    assert!(behind_wall.found_over_best() > 0.999);
    let cliffs = Made { height: |x, y| if x < 80.0 && y < 60.0 { 10.0 + x + y } else { 0.0 }, wall: f64::MAX };
    assert_eq!(highest(&cliffs).unwrap().spot, [77, 57, 0, 0]);
}

#[test]
fn a_value_that_gains_nothing_stays_and_a_surface_without_a_safe_spot_gives_none() {
    let ridge = Made { height: |x, y| 1.0 + hill(x, 0.0, [50.0, 0.0, 20.0]) + 1e-5 * y, wall: f64::MAX };
    assert_eq!(highest(&ridge).unwrap().spot, [50, 7, 0, 0]);
    let needle = Made { height: |x, y| f64::from(x == 7.0 && y == 7.0), wall: f64::MAX };
    assert!(needle.height([7, 7, 0, 0], EXACT) > 0.0 && highest(&needle).is_none());
}
