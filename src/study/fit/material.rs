//! Toughness and shear stress from motor readings or tooth forces.

use std::cell::Cell;
use std::ops::RangeInclusive;

use super::law::{LawFit, Observation, fit_fracture, fit_line};
use super::{Estimate, FitError, ForceReading, MotorReading, MotorReadings, Wild, move_to, speed_factor, wild};
use crate::cutting::{Cut, Law, Motion, Path, Tooth};
use crate::machine::{Key, Saw};
use crate::study::power;
use crate::units::Quantity;

/// Two constants, and one reading more to show the scatter.
const FEWEST_READINGS: usize = 3;
/// Values nearer together than this ratio count as one setting.
const SAME_SETTING: f64 = 1.05;
/// A constant whose standard error is over this share of it is poorly known.
const UNCERTAIN: f64 = 0.25;
/// Scatter over this share of the mean reading is more than wood and meters explain.
const POOR_FIT: f64 = 0.15;
/// From under the softest wood to over hard steel, Pa.
const SHEAR_STRESSES: RangeInclusive<f64> = 1e6..=2e9;
/// Among fewer readings than this, one more or less changes the standard errors a lot.
const ENOUGH_FOR_ERRORS: usize = 5;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct MaterialFit {
    pub(crate) toughness: Estimate,
    pub(crate) shear_stress: Estimate,
    /// The straight line through the same readings: the slope in Pa, the intercept in N/m.
    pub(crate) slope: f64,
    pub(crate) intercept: f64,
    /// Absent for tooth forces.
    pub(crate) idle: Option<Idle>,
    /// The mean chips that the readings covered.
    pub(crate) chips: RangeInclusive<f64>,
    /// The chip below which the fit let the force fall as its root, as the saved material must too.
    pub(crate) chip_min: f64,
    pub(crate) residuals: Vec<Residual>,
    /// The standard deviation of a reading about the fit.
    pub(crate) scatter: f64,
    pub(crate) doubts: Vec<Doubt>,
}

impl MaterialFit {
    /// What the readings measure.
    pub(crate) fn quantity(&self) -> Quantity {
        if self.idle.is_some() { Quantity::Power } else { Quantity::ForcePerWidth }
    }
}

/// The idle power that was taken off the motor's readings.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Idle {
    Given,
    Fitted(Estimate),
    /// It was not given, and the readings' settings are all alike.
    Inseparable,
    /// It was not given, and the readings are too few or too scattered to fit it.
    Assumed,
}

/// One reading beside the fit: a power at a feed, or a force per width at a chip.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Residual {
    pub(crate) row: usize,
    /// The feed or the chip.
    pub(crate) at: f64,
    pub(crate) depth: f64,
    pub(crate) speed: f64,
    pub(crate) measured: f64,
    pub(crate) fitted: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Doubt {
    /// No sawn material has this shear stress, which points to a wrong unit.
    Implausible,
    /// A wild reading among so many that it does no harm.
    Wild(Wild),
    Uncertain(Key),
    /// The scatter, as a share of the mean reading.
    PoorFit(f64),
    FewReadings,
    /// A disc's material had values along the grain, and the fit gives one pair for the whole arc.
    OneDirection,
}

struct ToothCut<'a> {
    tooth: &'a Tooth,
    reading: ForceReading,
}

impl Observation for ToothCut<'_> {
    fn measured(&self) -> f64 {
        self.reading.force
    }

    fn parts(&self, law: Law) -> [f64; 2] {
        let force = self.tooth.with_law(law).force(self.reading.chip, 1.0);
        [force.shear, force.fracture].map(|part| part / self.tooth.width)
    }
}

/// Holds only what differs from reading to reading, as there may be a million.
struct MotorCut<'a> {
    common: &'a Common,
    motion: Motion,
    feed: f64,
    /// The motor's power less the idle power and chip acceleration.
    net: f64,
}

struct Common {
    cut: Cut,
    motor_share: f64,
    /// Known only when all readings have been seen.
    chip_min: Cell<f64>,
}

impl Observation for MotorCut<'_> {
    fn measured(&self) -> f64 {
        self.net
    }

    fn parts(&self, law: Law) -> [f64; 2] {
        let Common { cut, motor_share, chip_min } = self.common;
        let mut tooth = cut.tooth.with_law(law);
        tooth.chip_min = chip_min.get();
        let load = Cut { tooth, motion: self.motion, ..*cut }.load(self.feed);
        [load.shear_power, load.fracture_power].map(|part| part * motor_share)
    }
}

pub(super) fn from_forces(saw: &Saw, readings: &[ForceReading]) -> Result<MaterialFit, FitError> {
    require_enough(readings.len())?;
    let chips = spread(readings.iter().map(|reading| reading.chip)).ok_or(FitError::SingleChip)?;
    let tooth = &saw.cut().tooth;
    let cuts: Vec<_> = readings.iter().map(|&reading| ToothCut { tooth, reading }).collect();
    let wild = bearable(wild::find(&cuts, |place| (readings[place].row, readings[place].force), false))?;
    let residuals = readings.iter().map(|&ForceReading { row, chip, force }| Residual {
        row,
        at: chip,
        depth: saw.depth,
        speed: saw.speed,
        measured: force,
        fitted: force,
    });
    let law = fit_fracture(&cuts, false)?;
    assemble(cuts, law, residuals, chips, wild)
}

pub(super) fn from_motor(saw: &Saw, readings: &MotorReadings) -> Result<MaterialFit, FitError> {
    let speed_factor = speed_factor(saw, readings.speed_quantity)?;
    let speed = |reading: &MotorReading| reading.speed.map(|speed| speed_factor * speed);
    let watts_per_draw = readings.meter.watts(saw)?;
    let rows = &readings.rows;
    let base = saw.cut();
    let motor_share = power::motor_share(saw, &base);
    let common = Common { cut: base, motor_share, chip_min: Cell::default() };
    let mut thinnest = f64::INFINITY;
    let (mut cuts, mut chips) = (Vec::with_capacity(rows.len()), Vec::new());
    let mut setting = saw.clone();
    for reading in rows {
        let MotorReading { row, feed, .. } = *reading;
        move_to(&mut setting, row, reading.depth, speed(reading))?;
        let cut = setting.cut();
        let bite = cut.bite(feed).ok_or(FitError::BladeStill)?;
        if cut.teeth_in_cut() == 0.0 {
            return Err(FitError::NoWholeTooth { row });
        }
        if feed > 0.0 {
            chips.push(cut.mean_chip(bite));
            thinnest = thinnest.min(thinnest_chip(&cut, bite));
        }
        let net = reading.draw * watts_per_draw - saw.idle_power - motor_share * cut.chip_power(feed);
        cuts.push(MotorCut { common: &common, motion: cut.motion, feed, net });
    }
    let residuals = rows.iter().map(|reading| Residual {
        row: reading.row,
        at: reading.feed,
        depth: reading.depth.unwrap_or(saw.depth),
        speed: speed(reading).unwrap_or(saw.speed),
        measured: reading.draw * watts_per_draw,
        fitted: 0.0,
    });
    require_enough(chips.len())?;
    spread(rows.iter().map(|reading| reading.feed).filter(|&feed| feed > 0.0)).ok_or(FitError::SingleFeed)?;
    let chips = spread(chips.into_iter()).ok_or(FitError::SingleChip)?;
    // On an arc the chip thins out below its mean. The material's own rule holds there, but not over what was measured.
    let chip_min = saw.material.thinnest_chip().max(thinnest).min(*chips.start());
    common.chip_min.set(chip_min);
    let wild = bearable(wild::find(&cuts, |place| (rows[place].row, rows[place].draw * watts_per_draw), true))?;
    let (law, idle) = fit_with_idle(saw, &cuts, rows)?;
    let mut fit = MaterialFit { idle: Some(idle), chip_min, ..assemble(cuts, law, residuals, chips, wild)? };
    if saw.disc().is_some() && matches!(base.tooth.law, Law::Fracture { across, along } if across != along) {
        fit.doubts.push(Doubt::OneDirection);
    }
    Ok(fit)
}

/// Anywhere on a tooth's path.
fn thinnest_chip(cut: &Cut, bite: f64) -> f64 {
    let at = |angle: f64| bite * cut.set_ratio * angle.sin().max(0.0);
    match cut.motion.path {
        Path::Arc { entry, exit } => at(entry).min(at(exit)),
        Path::Straight => cut.mean_chip(bite),
    }
}

fn bearable(wild: Option<Wild>) -> Result<Option<Wild>, FitError> {
    wild.map(|wild| if wild.is_harmless { Ok(wild) } else { Err(FitError::Wild(wild)) }).transpose()
}

/// At one depth and speed, toughness adds the same power to every cut, just as the idle power does.
/// Only other settings, or a reading without feed, tell the two apart.
fn fit_with_idle(saw: &Saw, cuts: &[MotorCut], rows: &[MotorReading]) -> Result<(LawFit, Idle), FitError> {
    if !saw.is_assumed(Key::IdlePower) {
        return Ok((fit_fracture(cuts, false)?, Idle::Given));
    }
    let separable = rows.iter().any(|row| row.feed == 0.0)
        || spread(rows.iter().filter_map(|row| row.depth)).is_some()
        || spread(rows.iter().filter_map(|row| row.speed)).is_some();
    if !separable {
        return Ok((fit_fracture(cuts, false)?, Idle::Inseparable));
    }
    if cuts.len() > FEWEST_READINGS {
        let law = fit_fracture(cuts, true)?;
        let idle = law.offset.map(|offset| Estimate { value: saw.idle_power + offset.value, ..offset });
        if let Some(idle) = idle.filter(|idle| idle.value >= 0.0) {
            return Ok((law, Idle::Fitted(idle)));
        }
    }
    Ok((fit_fracture(cuts, false)?, Idle::Assumed))
}

fn require_enough(found: usize) -> Result<(), FitError> {
    if found < FEWEST_READINGS { Err(FitError::TooFew { found, needed: FEWEST_READINGS }) } else { Ok(()) }
}

/// The range of some positive values, unless they are all one setting.
fn spread(values: impl Iterator<Item = f64>) -> Option<RangeInclusive<f64>> {
    let (low, high) = values.fold((f64::INFINITY, 0.0), |(low, high), value| (value.min(low), value.max(high)));
    (high > SAME_SETTING * low).then_some(low..=high)
}

fn assemble(
    cuts: Vec<impl Observation>,
    law: LawFit,
    readings: impl Iterator<Item = Residual>,
    chips: RangeInclusive<f64>,
    wild: Option<Wild>,
) -> Result<MaterialFit, FitError> {
    let offset = law.offset.map_or(0.0, |offset| offset.value);
    let [slope, intercept] = fit_line(&cuts, offset).ok_or(FitError::Indistinct)?;
    // A million cuts and their residuals are too much to hold at once.
    drop(cuts);
    let fitted = |(reading, miss): (Residual, &f64)| Residual { fitted: reading.measured - miss, ..reading };
    let residuals: Vec<_> = readings.zip(&law.residuals).map(fitted).collect();
    let mean = residuals.iter().map(|residual| residual.measured).sum::<f64>() / residuals.len() as f64;
    let uncertain =
        |key, estimate: Estimate| (estimate.error > UNCERTAIN * estimate.value).then_some(Doubt::Uncertain(key));
    let doubts = [
        wild.map(Doubt::Wild),
        (!SHEAR_STRESSES.contains(&law.shear_stress.value)).then_some(Doubt::Implausible),
        uncertain(Key::Toughness, law.toughness),
        uncertain(Key::ShearStress, law.shear_stress),
        (law.scatter > POOR_FIT * mean).then_some(Doubt::PoorFit(law.scatter / mean)),
        (residuals.len() < ENOUGH_FOR_ERRORS).then_some(Doubt::FewReadings),
    ];
    Ok(MaterialFit {
        toughness: law.toughness,
        shear_stress: law.shear_stress,
        slope,
        intercept,
        idle: None,
        chip_min: *chips.start(),
        chips,
        residuals,
        scatter: law.scatter,
        doubts: doubts.into_iter().flatten().collect(),
    })
}
