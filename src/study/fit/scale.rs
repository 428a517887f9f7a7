//! The factor on a material's law, from what the motor drew at the profile's own feed.

use std::ops::RangeInclusive;

use super::log::{self, Stretches};
use super::{FitError, Meter, PowerLog};
use crate::machine::{CutForm, Key, Saw};
use crate::median::median;
use crate::study::power;

/// The laws are seldom further out than this. Beyond it, suspect the feed, the depth or the unit.
const PLAUSIBLE: RangeInclusive<f64> = 1.0 / 3.0..=3.0;
/// Cuts whose net power or length differs by more than this factor were not made alike.
const ALIKE: f64 = 1.3;
/// The model takes a bar or a section at its longest chord, where the draw is near its highest.
const AT_LONGEST_CHORD: f64 = 0.9;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ScaleFit {
    /// The teeth's force as measured, over the law's.
    pub(crate) scale: f64,
    /// At the motor, in the cut.
    pub(crate) power: f64,
    /// The same by the law as it was, with this idle power.
    pub(crate) predicted: f64,
    pub(crate) idle_power: f64,
    /// Absent for one typed reading.
    pub(crate) log: Option<Logged>,
}

/// A log in watts.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Logged {
    pub(crate) powers: Vec<f64>,
    pub(crate) times: Option<Vec<f64>>,
    pub(crate) stretches: Stretches,
    /// The usual length of a cut, s.
    pub(crate) cut_time: Option<f64>,
}

impl ScaleFit {
    pub(crate) fn is_plausible(&self) -> bool {
        PLAUSIBLE.contains(&self.scale)
    }

    /// The lightest cut's power and the heaviest's, if they are too far apart to be the same cut.
    pub(crate) fn unlike_cuts(&self) -> Option<(f64, f64)> {
        let levels = || self.log.iter().flat_map(|log| &log.stretches.cuts).map(|cut| cut.level);
        let (low, high) = (levels().reduce(f64::min)?, levels().reduce(f64::max)?);
        (high - self.idle_power > ALIKE * (low - self.idle_power)).then_some((low, high))
    }

    /// The feed that the profile's length of cut and the log's times give, if it is not the profile's.
    pub(crate) fn other_feed(&self, saw: &Saw) -> Option<f64> {
        let feed = saw.length? / self.log.as_ref()?.cut_time?;
        (feed.max(saw.feed) > ALIKE * feed.min(saw.feed)).then_some(feed)
    }
}

pub(super) fn from_reading(saw: &Saw, meter: Meter, draw: f64) -> Result<ScaleFit, FitError> {
    scaled(saw, draw * meter.watts(saw)?, saw.idle_power)
}

pub(super) fn from_log(saw: &Saw, PowerLog { meter, draws, times }: &PowerLog) -> Result<ScaleFit, FitError> {
    let watts = meter.watts(saw)?;
    let powers: Vec<_> = draws.iter().map(|draw| draw * watts).collect();
    let share = if matches!(saw.cut_form, CutForm::Bar | CutForm::Section) { AT_LONGEST_CHORD } else { 0.5 };
    let stretches = log::stretches(&powers, share).ok_or(FitError::NoCutInLog)?;
    let power = median(stretches.cuts.iter().flat_map(|cut| cut.places.clone().map(|_| cut.level)));
    let fit = scaled(saw, power.ok_or(FitError::NoCutInLog)?, stretches.idle)?;
    let lasting = |times: &Vec<f64>| {
        // One that the log breaks off in has no length.
        median(stretches.cuts.iter().filter_map(|cut| Some(times.get(cut.places.end)? - times[cut.places.start])))
    };
    let cut_time = times.as_ref().and_then(lasting).filter(|&time| time > 0.0);
    Ok(ScaleFit { log: Some(Logged { powers, times: times.clone(), stretches, cut_time }), ..fit })
}

/// Every law's force is in proportion to its constants. Throwing the chips does not depend on them.
fn scaled(saw: &Saw, power: f64, idle_power: f64) -> Result<ScaleFit, FitError> {
    let cut = saw.cut();
    cut.bite(saw.feed).ok_or(FitError::BladeStill)?;
    let (load, share) = (cut.load(saw.feed), power::motor_share(saw, &cut));
    let (teeth, rest) = (share * (load.shear_power + load.fracture_power), idle_power + share * load.chip_power);
    if teeth <= 0.0 {
        return Err(FitError::NothingCut(if saw.feed > 0.0 { Key::TeethInCut } else { Key::Feed }));
    }
    if power <= rest {
        return Err(FitError::UnderIdle { power, least: rest });
    }
    Ok(ScaleFit { scale: (power - rest) / teeth, power, predicted: teeth + rest, idle_power, log: None })
}
