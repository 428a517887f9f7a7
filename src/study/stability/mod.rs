//! Whether the blade runs quietly, at one speed and across many.

mod bands;
mod best;
mod guided;
mod judge;
mod load;
mod point;
mod ranges;
mod sash;
mod sketch;
mod survey;
mod sweep;
#[cfg(test)]
mod tests;
mod trend;

use std::sync::atomic::{AtomicBool, Ordering};

pub(crate) use crate::dynamics::{Travel, WaveLabel};
pub(crate) use best::{Held, SAME_PEAK, spaced};
pub(crate) use guided::NEAR_STANDING;
pub(crate) use point::{Branch, Caveat, Excitation, Limit, Point, Resonance, Root, Verdict, Wave};
pub(crate) use ranges::{MAX_POINTS, Speeds, SpeedsError};
pub(crate) use sash::{CRANK_HARMONICS, RESONANCE_GAP, SASH_MIN_STIFFNESS};
pub(crate) use survey::{Band, BestSpeed, Sweep, TrendPoint, Upshot};
pub(crate) use trend::trend;

use self::judge::Depth;
use super::blade::{self, AtRest, BladeModel, RestFigure};
use super::power;
use crate::dynamics::{Converged, Ladder, Loaded, Running, Solved, UNCANCELLED};
use crate::machine::{Kind, Saw};

/// Saws are run at no more than this share of their critical speed (Merhar et al. 2017).
pub(crate) const CRITICAL_SHARE: f64 = 0.85;

/// An advised speed must hold while the drive wanders by this share either way.
pub(crate) const DRIFT: f64 = 0.01;

/// Computed frequencies are too loose to hit a quiet gap under this share of the speed.
pub(crate) const NARROW_GAP: f64 = 0.03;

/// It must also bear this many times the cut stiffness, which covers the limit's own error.
const QUIET_MARGIN: f64 = 1.05;

/// A saw whose blade has been worked out, ready to be asked about any speed.
pub(crate) struct Stability {
    saw: Saw,
    at_rest: AtRest,
    /// Absent where the blade cannot run: it has buckled, or its modes cannot be found.
    model: Option<BladeModel>,
    loaded: Option<Loaded>,
}

impl Stability {
    pub(crate) fn new(saw: &Saw) -> Self {
        Self::with_flutter_by(saw, BladeModel::flutter_speed)
    }

    fn with_flutter_by(saw: &Saw, search: impl FnOnce(&BladeModel, f64) -> Solved<f64>) -> Self {
        let model = BladeModel::of(saw);
        let at_rest = blade::describe(saw, &model, search);
        // The running blade is built on the same series as the one at rest.
        let is_resolved = at_rest.unknown.iter().all(|&figure| figure == RestFigure::BucklingLoad);
        let model = model.ok().filter(|_| is_resolved && at_rest.buckled.is_none());
        Self { saw: saw.clone(), loaded: model.as_ref().and_then(|model| load::loaded(saw, model)), model, at_rest }
    }

    pub(crate) fn saw(&self) -> &Saw {
        &self.saw
    }

    pub(crate) fn at_rest(&self) -> &AtRest {
        &self.at_rest
    }

    pub(crate) fn at(&self, speed: f64) -> Point {
        self.at_unless(speed, &UNCANCELLED).unwrap_or_else(|| self.blank(speed))
    }

    /// The same, but nothing as soon as `cancel` is set.
    pub(crate) fn at_unless(&self, speed: f64, cancel: &AtomicBool) -> Option<Point> {
        let solved = self.converged(speed, self.saw.cut_stiffness, cancel);
        let mut point = self.point(speed, solved.as_ref(), Depth::FULL);
        let fluttering = solved.filter(|_| point.verdict == Verdict::Flutter);
        point.caveats.extend(fluttering.and_then(|solved| self.squeal(speed, solved.running.level)));
        if point.verdict == Verdict::Stable && self.saw.cut_stiffness > 0.0 {
            point.caveats.extend(self.chatter_when_sharp(speed, cancel));
        }
        carry_on(cancel).and(Some(point))
    }

    /// The verdict of [`Self::at`], without the roots.
    pub(crate) fn verdict(&self, speed: f64) -> Verdict {
        self.verdict_from_limit(speed, self.converged_for_limit(speed).as_ref(), &UNCANCELLED)
    }

    /// The modes that settle the limit show chatter well enough; more would only add roots.
    fn verdict_from_limit(&self, speed: f64, solved: Option<&Converged>, cancel: &AtomicBool) -> Verdict {
        match self.verdict_of(speed, solved) {
            Verdict::Unknown => self.verdict_of(speed, self.converged(speed, self.saw.cut_stiffness, cancel).as_ref()),
            verdict => verdict,
        }
    }

    /// The model, where it has a delay equation: a sash blade's delay changes all through the stroke.
    fn regenerative(&self) -> Option<&BladeModel> {
        self.model.as_ref().filter(|_| self.saw.kind() != Kind::SashGang)
    }

    fn converged<'a>(&'a self, speed: f64, cut_stiffness: f64, cancel: &'a AtomicBool) -> Option<Converged<'a>> {
        self.ladder(speed, cancel)?.climb(cut_stiffness).ok()
    }

    fn ladder<'a>(&'a self, speed: f64, cancel: &'a AtomicBool) -> Option<Ladder<'a>> {
        let (model, speed) = self.in_cut(speed)?;
        Some(Ladder::new(model, self.regenerative()?.teeth, speed, cancel))
    }

    fn converged_for_limit(&self, speed: f64) -> Option<Converged<'_>> {
        self.converged(speed, 0.0, &UNCANCELLED)
    }

    fn running(&self, speed: f64, level: usize) -> Option<Running<'_>> {
        let (model, speed) = self.in_cut(speed)?;
        Running::new(model, speed, level).ok()?.cut_by(self.regenerative()?.teeth, model).ok()
    }

    fn tooth_frequency(&self, speed: f64) -> f64 {
        let motion = self.saw.at_speed(speed).motion();
        let peak_over_mean = if self.saw.kind() == Kind::SashGang { std::f64::consts::FRAC_PI_2 } else { 1.0 };
        peak_over_mean * motion.cutting_speed / motion.pitch
    }

    /// Leaving a disc's load out, as the paper does, leaves this out too.
    fn buckles(&self, speed: f64) -> bool {
        (self.counts_load() || self.saw.strip().is_some())
            && self.at_rest.buckling_load.is_some_and(|limit| self.push(speed) > limit)
    }

    /// The highest speed to advise.
    pub(crate) fn fastest_advisable(&self) -> f64 {
        self.at_rest.fastest_usual().unwrap_or(f64::INFINITY).min(ranges::fastest(&self.saw))
    }
}

/// `None` once the caller has lost interest.
fn carry_on(cancel: &AtomicBool) -> Option<()> {
    (!cancel.load(Ordering::Relaxed)).then_some(())
}
