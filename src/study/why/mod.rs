//! From a symptom to its causes, and to the changes that ease it. Each change is tried, with the check as the judge.

mod moves;
mod symptom;
#[cfg(test)]
mod tests;
mod wave;

use std::sync::atomic::{AtomicBool, Ordering};

use rayon::prelude::*;

pub(crate) use moves::{Cost, Move};
pub(crate) use symptom::Symptom;
pub(crate) use wave::{Clue, Naming};

use super::advice::{Change, Changes};
use super::check::{Facts, Finding, Needs, RULES, Status, excuse_guesses};
use super::power::Power;
use super::stability::Stability;
use super::tune::{Aim, Reading};
use crate::machine::{Key, Saw, TrialCut};
use crate::units::UnitSystem;

/// A limit that holds by less than this share is worth a look.
const NEAR: f64 = 0.15;
/// A change must improve its figure by this factor: for chatter, whose limit is less certain, by the second.
const WORTHWHILE: (f64, f64) = (1.04, 1.15);
/// How many changes are named.
const BEST_FEW: usize = 5;

/// What a change is measured by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "snake_case")]
pub(crate) enum Figure {
    Wander,
    ChatterLimit,
    /// In the cut.
    Stiffness,
    /// The strain, and the bending over the wheels.
    PeakStress,
    ToothForce,
    /// Teeth that bite too little rub.
    Bite,
    MotorPower,
}

/// A change that was tried, eases the symptom and breaks no limit.
#[derive(Clone, Debug)]
pub(crate) struct Easing {
    pub(crate) step: Move,
    pub(crate) saw: Saw,
    pub(crate) what_ifs: Vec<String>,
    /// The name of a blade that is sold.
    pub(crate) blade: Option<String>,
    pub(crate) after: f64,
    /// By how many times it improves the figure. For chatter, while the speed drifts.
    pub(crate) gain: f64,
    /// The causes that it ends.
    pub(crate) ends: Vec<&'static str>,
}

#[derive(Clone, Debug)]
pub(crate) struct Diagnosis {
    pub(crate) symptom: Symptom,
    pub(crate) power: Power,
    /// As the model has it, whatever was heard.
    pub(crate) now: Reading,
    /// The limits that are passed and can cause it, likeliest first.
    pub(crate) causes: Vec<Finding>,
    /// Those that hold, but not by much.
    pub(crate) near: Vec<Finding>,
    /// Those that could not be worked out.
    pub(crate) unknown: Vec<Finding>,
    pub(crate) figure: Figure,
    pub(crate) before: Option<f64>,
    /// Cheapest first, and then by their gain.
    pub(crate) changes: Vec<Easing>,
    pub(crate) naming: Option<Naming>,
}

impl Figure {
    fn of(self, reading: &Reading) -> Option<f64> {
        let (saw, cut) = (&reading.saw, || Power::with_buckling_load(reading.saw.clone(), None));
        match self {
            Self::Wander => reading.figure(Aim::Wander),
            Self::ChatterLimit => reading.figure(Aim::Chatter),
            Self::Stiffness => reading.figure(Aim::Stiffness),
            Self::PeakStress => Some(saw.strip()?.strain + saw.bending_stress().unwrap_or(0.0)),
            Self::ToothForce => Some(cut().tooth_force),
            Self::Bite => cut().bite,
            Self::MotorPower => Some(cut().motor_power),
        }
    }

    pub(crate) fn is_raised(self) -> bool {
        matches!(self, Self::ChatterLimit | Self::Stiffness | Self::Bite)
    }

    fn gain(self, before: f64, after: f64) -> f64 {
        if self.is_raised() { after / before } else { before / after }
    }
}

/// Values are chosen as round numbers in `units`. It gives nothing once `cancel` is set.
pub(crate) fn diagnose(
    saw: &Saw,
    symptom: Symptom,
    clue: Option<Clue>,
    units: UnitSystem,
    cancel: &AtomicBool,
) -> Option<Diagnosis> {
    let blade = Stability::new(saw);
    let now = Reading::of(&blade, Aim::Wander, cancel)?;
    let power = Power::with_buckling_load(saw.clone(), now.rest.buckling_load).minding_wander();
    let heard = match symptom.is_vibration() {
        true => Saw { trials: saw.trials.with(TrialCut::on(saw, true, None)), ..saw.clone() },
        false => saw.clone(),
    };
    let mut suspects = excuse_guesses(&heard, super::check::findings(&heard, &now.rest, &now.point), cancel);
    suspects.retain(|finding| symptom.suspects(finding));
    let with = |is_such: &dyn Fn(&Finding) -> bool| Vec::from_iter(suspects.iter().filter(|it| is_such(it)).cloned());
    let is_near = |it: &Finding| it.grade.status == Status::Passed && it.grade.margin().is_some_and(|it| it < NEAR);
    let figure = symptom.figure(saw);
    let mut diagnosis = Diagnosis {
        symptom,
        causes: with(&|finding| matches!(finding.grade.status, Status::Failed | Status::Caution)),
        near: with(&is_near),
        unknown: with(&|finding| finding.grade.status == Status::Unknown),
        figure,
        before: figure.of(&now),
        changes: Vec::new(),
        naming: clue.map(|clue| wave::name(&blade, &now.point, clue)),
        power,
        now,
    };
    let first_to_help = |step: &Move| {
        let (diagnosis, blade) = (&diagnosis, &blade);
        let tried = |step: Move| {
            let candidates = step.candidates(Changes { saw, units }).into_iter();
            candidates.filter_map(move |change| diagnosis.easing(step, change, blade, cancel))
        };
        let usual = tried(*step).next();
        let can_end = diagnosis.causes.iter().any(can_be_shown_to_end);
        let goes_on = can_end && usual.as_ref().is_none_or(|usual| usual.ends.is_empty());
        goes_on.then(|| tried(step.going_further()).find(|change| !change.ends.is_empty())).flatten().or(usual)
    };
    let mut changes: Vec<Easing> = symptom.moves().par_iter().with_max_len(1).filter_map(first_to_help).collect();
    changes.sort_by(|a, b| b.ends.len().cmp(&a.ends.len()).then(b.gain.total_cmp(&a.gain)));
    changes.truncate(BEST_FEW);
    changes.sort_by_key(|change| change.step.cost);
    diagnosis.changes = changes;
    (!cancel.load(Ordering::Relaxed)).then_some(diagnosis)
}

/// Only another trial can tell whether chatter that was heard has ended.
fn can_be_shown_to_end(cause: &Finding) -> bool {
    cause.rule.name != "chatter"
}

impl Diagnosis {
    /// `blade` is that of the saw as it is.
    fn easing(&self, step: Move, change: Change, blade: &Stability, cancel: &AtomicBool) -> Option<Easing> {
        let Change { saw, what_ifs, blade: name } = change;
        // Most that break a limit break one that needs no vibration.
        let power = Power::with_buckling_load(saw.clone(), self.power.buckling_load);
        let of_cut = Facts { power: &power, rest: &self.now.rest, point: None }
            .judge(RULES.iter().filter(|rule| rule.needs == Needs::Cut));
        self.now.broken_by(&of_cut, |_| true).is_none().then_some(())?;

        let keeps_blade = matches!(step.key, Key::Feed | Key::Speed);
        let blade = if keeps_blade { blade.in_another_cut(saw.clone()) } else { Stability::new(&saw) };
        let reading = Reading::of(&blade, Aim::Wander, cancel)?;
        self.now.broken_by(&reading.findings, |_| true).is_none().then_some(())?;
        let after = self.figure.of(&reading).filter(|after| after.is_normal())?;
        let mut gain = self.before.map_or(f64::INFINITY, |before| self.figure.gain(before, after));
        let least = if self.figure == Figure::ChatterLimit { WORTHWHILE.1 } else { WORTHWHILE.0 };
        if self.figure == Figure::ChatterLimit && gain >= least {
            // A peak that a drifting speed falls off is no cure, nor is a limit under a cut stiffness that is known.
            let known = if saw.is_assumed(Key::CutStiffness) { 0.0 } else { saw.cut_stiffness };
            gain *= blade.drift_limits(saw.speed).filter(|limits| limits.bears(known))?.drift_limit / after;
        }
        let is_ended = |cause: &&Finding| {
            let there = reading.findings.iter().find(|finding| finding.rule == cause.rule);
            can_be_shown_to_end(cause) && there.is_none_or(|there| there.grade.status >= Status::Passed)
        };
        let ends = Vec::from_iter(self.causes.iter().filter(is_ended).map(|cause| cause.rule.label));
        (gain >= least || !ends.is_empty()).then_some(Easing { step, saw, what_ifs, blade: name, after, gain, ends })
    }
}
