//! A saw's blade as it runs in its cut, at any speed: which model stands for it, and under what load.

use std::f64::consts::FRAC_PI_2;
use std::sync::atomic::AtomicBool;

use super::ranges;
use crate::dynamics::{Converged, Idle, Ladder, Loaded, Model, Size, Solved, if_any};
use crate::machine::{CutLoad, DriveSpeed, Kind, Saw};
use crate::study::blade::{self, AtRest, BladeModel, RestFigure, stiffness};
use crate::study::{power, wander};

/// `auto` leaves out a load under this share of what the running blade bears. It moves a frequency by under 0.4 %.
const NEGLIGIBLE: f64 = 0.01;
/// Past this share, the load makes a disc's waves veer widely enough to be seen in a chart.
const COUPLING: f64 = 0.1;
/// Sharp teeth that push with over this share of what dull ones do are taken for dull.
const AS_DULL: f64 = 0.95;

/// The force against the teeth at this speed, with the saw's feed, N.
fn push(saw: &Saw, speed: DriveSpeed) -> f64 {
    power::push(&saw.at_speed(speed))
}

/// The blade under its load at any speed, unless the saw has none or leaves it out.
fn loaded(saw: &Saw, model: &BladeModel) -> Option<Loaded> {
    (saw.counts_cut_load() && saw.feed > 0.0).then(|| {
        let (saw, model) = (saw.clone(), model.clone());
        Loaded { blade: model.blade.clone(), push: Box::new(move |speed| push(&saw, model.setting(speed))) }
    })
}

pub(super) struct Sawing {
    pub(super) saw: Saw,
    pub(super) at_rest: AtRest,
    /// Absent where the blade cannot run: it has buckled, or its modes cannot be found.
    model: Option<BladeModel>,
    loaded: Option<Loaded>,
}

impl Sawing {
    /// `flutter` finds a floating saw's speed of flutter, given its critical speed.
    pub(super) fn new(saw: &Saw, flutter: impl FnOnce(&BladeModel, f64) -> Solved<f64>) -> Self {
        let model = BladeModel::of(saw);
        let at_rest = blade::describe(saw, &model, flutter);
        // The running blade is built on the same series as the one at rest.
        let is_resolved = at_rest.unknown.iter().all(|&figure| figure == RestFigure::BucklingLoad);
        let model = model.ok().filter(|_| is_resolved && at_rest.buckled.is_none());
        Self { saw: saw.clone(), loaded: model.as_ref().and_then(|model| loaded(saw, model)), model, at_rest }
    }

    pub(super) fn with_feed(&self, speed: DriveSpeed, feed: f64) -> Self {
        // A feed per tooth stays one.
        let saw = if self.saw.at_speed(speed).feed == feed { self.saw.clone() } else { self.saw.clone().fed_at(feed) };
        self.in_another_cut(saw)
    }

    /// The same saw under the lighter push of sharp teeth, where that differs. A load can raise the chatter limit, so
    /// that of dull teeth is not always the worse. A disc's pull lightens along with the push.
    pub(super) fn with_sharp_teeth(&self, speed: DriveSpeed) -> Option<Self> {
        self.loaded_at(speed)?;
        let saw = Saw { push_ratio: 0.0, ..self.saw.clone() };
        (push(&saw, speed) < AS_DULL * self.push(speed)).then(|| self.in_another_cut(saw))
    }

    /// For a saw with the same blade, which need not be worked out again.
    pub(super) fn in_another_cut(&self, saw: Saw) -> Self {
        let model = self.model.clone();
        Self { loaded: model.as_ref().and_then(|model| loaded(&saw, model)), at_rest: self.at_rest.clone(), saw, model }
    }

    /// The model, where it has a delay equation: a sash blade's delay changes all through the stroke.
    pub(super) fn regenerative(&self) -> Option<&BladeModel> {
        self.model.as_ref().filter(|_| self.saw.kind() != Kind::SashGang)
    }

    /// On modes enough for the limit and for the saw's own cut.
    pub(super) fn converged<'a>(
        &'a self,
        speed: DriveSpeed,
        size: Size,
        cancel: &'a AtomicBool,
    ) -> Option<Converged<'a>> {
        self.ladder(speed, size, cancel)?.converge(self.saw.cut_stiffness).ok()
    }

    pub(super) fn converged_for_limit<'a>(
        &'a self,
        speed: DriveSpeed,
        size: Size,
        cancel: &'a AtomicBool,
    ) -> Option<Converged<'a>> {
        self.ladder(speed, size, cancel)?.converge(0.0).ok()
    }

    /// On the modes that converged at a neighbouring speed, and without a limit.
    pub(super) fn at_level<'a>(
        &'a self,
        speed: DriveSpeed,
        level: usize,
        size: Size,
        cancel: &'a AtomicBool,
    ) -> Option<Converged<'a>> {
        self.ladder(speed, size, cancel)?.at_level(level).ok()
    }

    fn ladder<'a>(&'a self, speed: DriveSpeed, size: Size, cancel: &'a AtomicBool) -> Option<Ladder<'a>> {
        let model = self.regenerative()?;
        let blade = self.loaded_at(speed).map_or(&*model.blade as &dyn Model, |loaded| loaded);
        Some(Ladder::new(blade, model.teeth, model.speed(speed), size, cancel))
    }

    /// For a sash gang, the highest in the stroke.
    pub(super) fn tooth_frequency(&self, speed: DriveSpeed) -> f64 {
        let motion = self.saw.at_speed(speed).motion();
        let peak_over_mean = if self.saw.kind() == Kind::SashGang { FRAC_PI_2 } else { 1.0 };
        peak_over_mean * motion.cutting_speed / motion.pitch
    }

    pub(super) fn is_guided(&self) -> bool {
        self.model.as_ref().is_some_and(|model| !model.blade.supports().is_empty())
    }

    pub(super) fn guided_critical_speed(&self) -> Solved<Option<f64>> {
        let guided = |model: &BladeModel| if_any(model.blade.guided_critical_speed().map(|speed| model.setting(speed)));
        self.model.as_ref().map_or(Ok(None), guided)
    }

    pub(super) fn fastest_advisable(&self) -> f64 {
        self.at_rest.fastest_usual().unwrap_or(f64::INFINITY).min(ranges::fastest(&self.saw))
    }

    pub(super) fn push(&self, speed: DriveSpeed) -> f64 {
        push(&self.saw, speed)
    }

    pub(super) fn counts_load(&self) -> bool {
        self.loaded.is_some()
    }

    /// Leaving a disc's load out, as the paper does, leaves this out too.
    pub(super) fn buckles(&self, speed: DriveSpeed) -> bool {
        (self.counts_load() || self.saw.strip().is_some())
            && self.at_rest.buckling_load.is_some_and(|limit| self.push(speed) > limit)
    }

    /// Whether a wave may stand still at this speed or below: past the critical speed, which the load brings down.
    pub(super) fn may_stand_still(&self, speed: DriveSpeed) -> bool {
        let is_past_critical = self.at_rest.critical.is_some_and(|critical| speed > critical.speed);
        is_past_critical || self.loaded_at(speed).is_some() && self.load_share(speed) >= 1.0
    }

    /// Past its buckling load the blade has no roots to speak of, so those given are without the load.
    fn loaded_at(&self, speed: DriveSpeed) -> Option<&Loaded> {
        let is_slight = || self.saw.cut_load == CutLoad::Auto && self.load_share(speed) < NEGLIGIBLE;
        self.loaded.as_ref().filter(|_| speed > 0.0 && !self.buckles(speed) && !is_slight())
    }

    /// Of the buckling load, which falls to nothing at the critical speed.
    fn load_share(&self, speed: DriveSpeed) -> f64 {
        let left = self.at_rest.critical.map_or(1.0, |critical| 1.0 - (speed / critical.speed).powi(2));
        self.at_rest.buckling_load.map_or(f64::INFINITY, |load| self.push(speed) / (load * left.max(0.0)))
    }

    /// Whether the load ties together waves that would otherwise cross.
    pub(super) fn load_couples_waves(&self) -> bool {
        self.loaded.is_some() && (self.saw.strip().is_some() || self.load_share(self.saw.speed) > COUPLING)
    }

    /// The blade without the cut's load, on as few modes as will do.
    pub(super) fn idling(&self, speed: DriveSpeed, level: usize) -> Option<Idle> {
        let model = self.regenerative()?;
        stiffness::on_few_modes(&*model.blade, model.speed(speed), level)
    }

    /// The stiffness at the cut when idle, and under the load, given the blade as it runs in the cut.
    pub(super) fn stiffnesses(&self, speed: DriveSpeed, running: &Idle) -> [Option<f64>; 2] {
        let in_cut = self.stiffness(speed, running);
        match self.loaded_at(speed) {
            Some(_) => [self.idling(speed, 0).and_then(|idling| self.stiffness(speed, &idling)), in_cut],
            None => [in_cut, in_cut.filter(|_| !self.buckles(speed))],
        }
    }

    pub(super) fn sash_stiffness_under_load(&self, speed: DriveSpeed) -> Option<f64> {
        match self.model.as_ref().zip(self.loaded_at(speed)) {
            Some((model, _)) => model.stiffness_under(&self.saw, self.push(speed), None),
            None => self.at_rest.edge_stiffness.filter(|_| !self.buckles(speed)),
        }
    }

    /// Whether there is a load, and the idle blade is stable once that is taken off.
    pub(super) fn is_stable_without_load(&self, speed: DriveSpeed) -> bool {
        self.loaded_at(speed).is_some() && self.idling(speed, 2).is_some_and(|idle| idle.is_stable())
    }

    pub(super) fn stiffness(&self, speed: DriveSpeed, idle: &Idle) -> Option<f64> {
        stiffness::usable(&self.saw, idle, speed, self.at_rest.critical.map(|critical| critical.speed))
    }

    pub(super) fn wander(&self, speed: DriveSpeed, loaded_stiffness: Option<f64>) -> Option<f64> {
        wander::of(&self.saw.at_speed(speed), loaded_stiffness?)
    }
}
