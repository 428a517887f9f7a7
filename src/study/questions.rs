//! The whole of what `stability` and `sweep` ask: what the blade does, and what the adviser makes of it.

use std::sync::atomic::AtomicBool;

use super::advice::{Adviser, Footing, Setting};
use super::check::is_as_hammered;
use super::heard;
use super::power::KeyRange;
use super::stability::{Point, SpeedAdvice, Speeds, Stability, Sweep, TrendPoint, trend};
use crate::machine::{Key, Refusal, Saw};
use crate::units::UnitSystem;

/// The answer at the saw's own speed.
#[derive(Clone)]
pub(crate) struct Judgement {
    pub(crate) point: Point,
    /// Where the blade is not quiet, or runs too fast: the nearest quiet setting that passes the check.
    pub(crate) nearest_quiet: Option<Setting>,
    pub(crate) footing: Footing,
    pub(crate) speed_advice: Option<SpeedAdvice>,
    /// Of the saw without its what-ifs, where it has any.
    pub(crate) saved_wander: Option<f64>,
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
        Self { point, nearest_quiet: None, footing: Footing::Firm, speed_advice: None, saved_wander: None }
    }
}

impl Judgement {
    /// With the saw as it is saved to compare with, unless that is this one.
    pub(crate) fn beside(self, saved: Option<&Saw>, cancel: &AtomicBool) -> Self {
        let saved = saved.filter(|saved| saved.can_run().is_ok() && self.point.wander.is_some());
        let point = saved.and_then(|saved| Stability::new(saved).at_unless(saved.speed, cancel));
        Self { saved_wander: point.and_then(|point| point.wander), ..self }
    }
}

/// Speeds and feeds are advised as round numbers in `units`. Each question gives up once `cancel` is set.
impl Stability {
    /// `point` is the answer at the saw's own speed.
    pub(crate) fn judgement(&self, point: Point, units: UnitSystem, cancel: &AtomicBool) -> Judgement {
        let is_too_fast = self.at_rest().fastest_usual().is_some_and(|fastest| point.speed > fastest);
        if point.verdict.is_quiet() && !is_too_fast || is_too_fast && is_as_hammered(self.saw()) {
            return heard::overruled(point, self.saw()).into();
        }
        let mut adviser = Adviser::new(self, point.clone(), units, cancel).trusting_the_guesses();
        let speed_advice = adviser.barred().unwrap_or_default();
        let own = Setting { speed: self.saw().speed, feed: self.saw().feed };
        let advice = (speed_advice == SpeedAdvice::Ranked)
            .then(|| adviser.nearest(&[]))
            .flatten()
            .filter(|advice| advice.setting != own);
        let footing = advice.as_ref().map(|advice| advice.footing).unwrap_or_default();
        let point = heard::overruled(point, self.saw());
        Judgement {
            point,
            nearest_quiet: advice.map(|advice| advice.setting),
            footing,
            speed_advice: Some(speed_advice),
            saved_wander: None,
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
