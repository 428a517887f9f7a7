//! The whole of what `stability` and `sweep` ask.

use std::sync::atomic::AtomicBool;

use super::{Point, Speeds, SpeedsError, Stability, Sweep, TrendPoint, trend};
use crate::machine::{Key, Refusal};
use crate::study::power::KeyRange;

const SWEEP_POINTS: usize = 200;

/// The answer at the saw's own speed.
pub(crate) struct Judgement {
    pub(crate) point: Point,
    pub(crate) nearest_quiet: Option<f64>,
}

/// The answers across speeds, and at the saw's own.
pub(crate) struct Survey {
    pub(crate) sweep: Sweep,
    pub(crate) now: Point,
}

/// The answers across the values of a key, and at the saw's own.
pub(crate) struct Trend {
    pub(crate) key: Key,
    pub(crate) points: Vec<TrendPoint>,
    pub(crate) now: Point,
    /// Why the first value that makes an impossible saw does so.
    pub(crate) refusal: Option<Refusal>,
}

/// Each question gives nothing once `cancel` is set.
impl Stability {
    pub(crate) fn judgement(&self, cancel: &AtomicBool) -> Judgement {
        let point = self.at(self.saw.speed);
        Judgement { nearest_quiet: if point.verdict.is_quiet() { None } else { self.nearest_quiet(cancel) }, point }
    }

    pub(crate) fn survey(&self, speeds: &Speeds, cancel: &AtomicBool) -> Option<Survey> {
        Some(Survey { sweep: self.sweep(speeds, cancel, None)?, now: self.at(self.saw.speed) })
    }

    pub(crate) fn trend(&self, range: KeyRange, cancel: &AtomicBool) -> Option<Trend> {
        let (key, values) = (range.key, range.values());
        let refusal = values.iter().find_map(|&value| self.saw.with(key, value).err());
        Some(Trend { key, points: trend(&self.saw, key, &values, cancel)?, now: self.at(self.saw.speed), refusal })
    }

    /// The speeds of a sweep. What is left out follows from the working range.
    pub(crate) fn speeds(
        &self,
        ends: (Option<f64>, Option<f64>),
        points: Option<usize>,
    ) -> Result<Speeds, SpeedsError> {
        let (low, high) = self.working_range();
        let (from, to) = match ends {
            (Some(from), None) if from >= high => (from, self.whole_range().1.max(1.5 * from)),
            (None, Some(to)) if to <= low => ((to / 4.0).max(self.slowest()), to),
            (from, to) => (from.unwrap_or(low), to.unwrap_or(high)),
        };
        // The first step up from rest must reach the slowest speed.
        let most_points = if from == 0.0 { (to / self.slowest() + 1.0) as usize } else { usize::MAX };
        Speeds::new(&self.saw, from, to, points.unwrap_or(most_points.clamp(2, SWEEP_POINTS)))
    }
}
