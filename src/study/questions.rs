//! The whole of what `stability` and `sweep` ask: what the blade does, and what the adviser makes of it.

use std::sync::atomic::AtomicBool;

use super::check::{Adviser, Setting};
use super::power::KeyRange;
use super::stability::{Point, SpeedAdvice, Speeds, Stability, Sweep, TrendPoint, trend};
use crate::machine::{Key, Refusal};
use crate::units::UnitSystem;

/// The answer at the saw's own speed.
#[derive(Clone)]
pub(crate) struct Judgement {
    pub(crate) point: Point,
    /// Where the verdict is not quiet: the nearest setting that is, and that passes the check.
    pub(crate) nearest_quiet: Option<Setting>,
    /// That setting lies in a narrow gap of a blade that was not tapped.
    pub(crate) needs_tap: bool,
    pub(crate) speed_advice: Option<SpeedAdvice>,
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

impl From<Point> for Judgement {
    /// Before the adviser has been asked.
    fn from(point: Point) -> Self {
        Self { point, nearest_quiet: None, needs_tap: false, speed_advice: None }
    }
}

/// Speeds and feeds are advised as round numbers in `units`. Each question gives up once `cancel` is set.
impl Stability {
    /// `point` is the answer at the saw's own speed.
    pub(crate) fn judgement(&self, point: Point, units: UnitSystem, cancel: &AtomicBool) -> Judgement {
        if point.verdict.is_quiet() {
            return point.into();
        }
        let mut adviser = Adviser::new(self, point.clone(), units, cancel).trusting_the_cut_stiffness();
        let speed_advice = adviser.barred().unwrap_or_default();
        let advice = (speed_advice == SpeedAdvice::Ranked).then(|| adviser.nearest_to_pass()).flatten();
        let needs_tap = advice.as_ref().is_some_and(|advice| advice.needs_tap);
        Judgement {
            point,
            nearest_quiet: advice.map(|advice| advice.setting),
            needs_tap,
            speed_advice: Some(speed_advice),
        }
    }

    /// A watcher sees each unfinished state of the sweep.
    pub(crate) fn survey(
        &self,
        speeds: &Speeds,
        units: UnitSystem,
        cancel: &AtomicBool,
        watcher: Option<&mut dyn FnMut(&Sweep)>,
    ) -> Option<Survey> {
        let (mut sweep, now) = (self.sweep(speeds, cancel, watcher)?, self.at_unless(self.saw().speed, cancel)?);
        (sweep.speed_advice, sweep.recommended) = Adviser::new(self, now.clone(), units, cancel).best(&sweep)?;
        Some(Survey { sweep, now })
    }

    pub(crate) fn trend(&self, range: KeyRange, cancel: &AtomicBool) -> Option<Trend> {
        let (saw, key, values) = (self.saw(), range.key, range.values());
        let refusal = values.iter().find_map(|&value| saw.with(key, value).err());
        Some(Trend { key, points: trend(saw, key, &values, cancel)?, now: self.at_unless(saw.speed, cancel)?, refusal })
    }
}
