//! Which speeds a sweep covers.

use crate::machine::{DriveSpeed, Key, Kind, Saw};
use crate::study::blade::AtRest;
use crate::units::Rounding;

pub(crate) const MAX_POINTS: usize = 5000;
const SWEEP_POINTS: usize = 200;

/// Evenly spaced speeds, both ends included.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Speeds {
    pub(super) from: f64,
    pub(super) to: f64,
    pub(super) points: usize,
    /// The speeds between which bands and peaks are found.
    pub(super) reach: (f64, f64),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum SpeedsError {
    /// There must be from 2 to [`MAX_POINTS`].
    Points {
        points: usize,
    },
    /// `from` must be below `to`.
    Order {
        from: f64,
        to: f64,
    },
    /// A speed other than 0 is below the slowest: an end, or the first step up from 0.
    TooSlow {
        from: f64,
        speed: DriveSpeed,
        slowest: f64,
    },
    TooFast {
        speed: DriveSpeed,
        fastest: f64,
    },
}

impl Speeds {
    pub(crate) fn new(saw: &Saw, from: f64, to: f64, points: usize) -> Result<Self, SpeedsError> {
        let (speeds, slowest, fastest) =
            (Self { from, to, points, reach: (from, to) }, saw.kind().slowest_speed(), fastest(saw));
        if !(2..=MAX_POINTS).contains(&points) {
            return Err(SpeedsError::Points { points });
        }
        if from.partial_cmp(&to) != Some(std::cmp::Ordering::Less) {
            return Err(SpeedsError::Order { from, to });
        }
        match if from == 0.0 { speeds.at(1) } else { from } {
            speed if speed < slowest * (1.0 - 1e-12) => Err(SpeedsError::TooSlow { from, speed, slowest }),
            _ if to > fastest => Err(SpeedsError::TooFast { speed: to, fastest }),
            _ => Ok(speeds),
        }
    }

    /// For points that were rounded, and so lie just inside the range that is meant.
    pub(crate) fn judged_over(self, reach: (f64, f64)) -> Self {
        Self { reach, ..self }
    }

    pub(super) fn step(&self) -> f64 {
        (self.to - self.from) / (self.points - 1) as f64
    }

    pub(super) fn at(&self, index: usize) -> f64 {
        if index + 1 == self.points { self.to } else { self.from + self.step() * index as f64 }
    }
}

pub(super) fn speeds(
    saw: &Saw,
    at_rest: &AtRest,
    ends: (Option<f64>, Option<f64>),
    points: Option<usize>,
) -> Result<Speeds, SpeedsError> {
    let (low, high) = working(saw, at_rest);
    let (from, to) = match ends {
        (Some(from), None) if from >= high => (from, whole(saw, at_rest).1.max(1.5 * from)),
        (None, Some(to)) if to <= low => ((to / 4.0).max(saw.kind().slowest_speed()), to),
        (from, to) => (from.unwrap_or(low), to.unwrap_or(high)),
    };
    // The first step up from rest must reach the slowest speed.
    let most_points = if from == 0.0 { (to / saw.kind().slowest_speed() + 1.0) as usize } else { usize::MAX };
    Speeds::new(saw, from, to, points.unwrap_or(most_points.clamp(2, SWEEP_POINTS)))
}

pub(super) fn working(saw: &Saw, at_rest: &AtRest) -> (f64, f64) {
    let (_, whole) = whole(saw, at_rest);
    let speed = if saw.speed > 0.0 { saw.speed } else { whole / 4.0 };
    // A metal saw turns so slowly that its lobes reach far above its speed.
    let reach = if speed < 0.04 * whole { 6.0 } else { 1.6 };
    let below_barrier =
        at_rest.barrier().map_or(f64::INFINITY, |barrier| barrier * (1.0 + at_rest.usual_share()) / 2.0);
    // A saw that runs above half its critical speed, or its speed of flutter, is shown where that lies.
    let barrier = at_rest.barrier().filter(|&barrier| speed > barrier / 2.0);
    let to = barrier.map_or((reach * speed).min(below_barrier), |barrier| 1.05 * barrier);
    let to = round_up(to.max(1.1 * speed).max(10.0 * saw.kind().slowest_speed())).min(fastest(saw));
    (round_up(0.4 * speed.min(to / 2.0)).max(saw.kind().slowest_speed()), to)
}

pub(super) fn whole(saw: &Saw, at_rest: &AtRest) -> (f64, f64) {
    let usual = match saw.kind() {
        Kind::SashGang => 400.0,
        Kind::Band => 50.0,
        Kind::Circular => 3000.0,
    };
    let end = at_rest.barrier().map_or(2.0 * saw.speed.max(usual), |barrier| 1.15 * barrier);
    (0.0, round_up(end.max(1.2 * saw.speed).max(500.0 * saw.kind().slowest_speed())).min(fastest(saw)))
}

pub(super) fn fastest(saw: &Saw) -> f64 {
    Key::Speed.range(saw.kind()).map_or(f64::MAX, |range| *range.end())
}

/// To two figures.
fn round_up(speed: DriveSpeed) -> f64 {
    Rounding::Up.to_figures(speed, 2)
}
