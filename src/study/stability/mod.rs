//! Whether the blade runs quietly, at one speed and across many.
//!
//! [`Stability`] lists the questions, and each is answered in a module of its own.

mod bands;
mod caveats;
mod drift;
mod peaks;
mod point;
mod ranges;
mod sash;
mod sawing;
mod solve;
mod survey;
mod sweep;
#[cfg(test)]
mod tests;
mod trend;
mod verdict;
mod waves;

use std::ops::RangeInclusive;
use std::sync::atomic::{AtomicBool, Ordering};

pub(crate) use super::blade::stiffness::NEAR_STANDING;
pub(crate) use crate::dynamics::{Evidence, Method, NoAnswer, Stop, Travel, WaveLabel};
pub(crate) use drift::DriftLimits;
pub(crate) use peaks::{SAME_PEAK, spaced};
pub(crate) use point::{Branch, Caveat, Excitation, Limit, Point, Resonance, Root, Verdict, Wave};
pub(crate) use ranges::{MAX_POINTS, Speeds, SpeedsError};
pub(crate) use sash::{CRANK_HARMONICS, RESONANCE_GAP, SASH_MIN_STIFFNESS};
pub(crate) use survey::{Band, BestSpeed, SpeedAdvice, Sweep, TrendPoint};
pub(crate) use trend::trend;

use self::sawing::Sawing;
use self::solve::Depth;
use super::blade::{AtRest, BladeModel};
use crate::dynamics::{Size, Solved, UNCANCELLED};
use crate::machine::{DriveSpeed, Key, Saw};

/// Saws are run at no more than this share of their critical speed (Merhar et al. 2017).
pub(crate) const CRITICAL_SHARE: f64 = 0.85;

/// An advised speed must hold while the drive wanders by this share either way.
pub(crate) const DRIFT: f64 = 0.01;

/// Computed frequencies are too loose to hit a quiet gap under this share of the speed.
pub(crate) const NARROW_GAP: f64 = 0.03;

/// A saw whose blade has been worked out, ready to be asked about any speed. What takes `cancel` gives nothing once
/// that is set.
pub(crate) struct Stability(Sawing);

impl Stability {
    pub(crate) fn new(saw: &Saw) -> Self {
        Self(Sawing::new(saw, BladeModel::flutter_speed))
    }

    /// A quick look at a saw at its own speed, for a search among hundreds. It counts the roots without finding them.
    /// Flutter is tried at the end of the saw's margin alone, and put at the saw's own speed if it is there.
    pub(crate) fn sketch(saw: &Saw, cancel: &AtomicBool) -> Option<(Self, Point)> {
        let sawing = Sawing::new(saw, |model, critical| {
            let margin = saw.speed / caveats::FLUTTER_SHARE;
            (margin > critical && model.flutters(margin)?).then_some(saw.speed).ok_or(NoAnswer::Absent)
        });
        let point = solve::screen(&sawing, saw.speed, cancel);
        carry_on(cancel).and(Some((Self(sawing), point)))
    }

    /// The same saw with this feed at this speed, without working its blade out again.
    pub(crate) fn with_feed(&self, speed: DriveSpeed, feed: f64) -> Self {
        Self(self.0.with_feed(speed, feed))
    }

    /// For a saw with the same blade, likewise.
    pub(crate) fn in_another_cut(&self, saw: Saw) -> Self {
        Self(self.0.in_another_cut(saw))
    }

    pub(crate) fn saw(&self) -> &Saw {
        &self.0.saw
    }

    pub(crate) fn at_rest(&self) -> &AtRest {
        &self.0.at_rest
    }

    /// The force against the teeth at this speed, N.
    pub(crate) fn push(&self, speed: DriveSpeed) -> f64 {
        self.0.push(speed)
    }

    pub(crate) fn counts_load(&self) -> bool {
        self.0.counts_load()
    }

    /// Whether the blade's frequencies are computed, and too loosely known to hit a narrow gap between lobes.
    pub(crate) fn is_untapped(&self) -> bool {
        self.0.regenerative().is_some() && self.saw().tap_factors().is_empty()
    }

    /// The speed at which the blade gives way with its guides on, if it does.
    pub(crate) fn guided_critical_speed(&self) -> Solved<Option<f64>> {
        self.0.guided_critical_speed()
    }

    /// The highest speed to advise.
    pub(crate) fn fastest_advisable(&self) -> f64 {
        self.0.fastest_advisable()
    }

    pub(crate) fn at(&self, speed: DriveSpeed) -> Point {
        solve::quote(&self.0, speed, Depth::FULL, &UNCANCELLED)
    }

    pub(crate) fn at_unless(&self, speed: DriveSpeed, cancel: &AtomicBool) -> Option<Point> {
        Some(solve::quote(&self.0, speed, Depth::FULL, cancel)).filter(|_| carry_on(cancel).is_some())
    }

    /// The same verdict, limit and caveats, with the roots counted but not found.
    pub(crate) fn counted_at(&self, speed: DriveSpeed, cancel: &AtomicBool) -> Option<Point> {
        Some(solve::quote(&self.0, speed, Depth::COUNT, cancel)).filter(|_| carry_on(cancel).is_some())
    }

    /// The answer at the saw's own speed, with whether half of an assumed damping would overturn a stable verdict.
    pub(crate) fn minding_damping(&self, point: Point, cancel: &AtomicBool) -> Point {
        let saw = self.saw();
        let is_open = point.verdict == Verdict::Stable && saw.is_assumed(Key::Damping) && saw.damping > 0.0;
        let rests_on_damping = is_open && point.speed > 0.0 && {
            let halved = Sawing::new(&Saw { damping: saw.damping / 2.0, ..saw.clone() }, |_, _| Err(NoAnswer::Absent));
            let solved = halved.converged(point.speed, Size::Quote, cancel);
            !matches!(solve::verdict_alone(&halved, point.speed, solved.as_ref()), Verdict::Stable | Verdict::Unknown)
        };
        Point { rests_on_damping, ..point }
    }

    /// A first look at the smallest size, which serves to turn a candidate down.
    pub(crate) fn may_be_quiet(&self, speed: DriveSpeed) -> bool {
        solve::verdict_alone(&self.0, speed, self.0.converged(speed, Size::Screening, &UNCANCELLED).as_ref()).is_quiet()
    }

    /// The verdict of [`Self::at`], without the roots.
    #[cfg(test)]
    pub(crate) fn verdict(&self, speed: DriveSpeed) -> Verdict {
        solve::verdict_alone(&self.0, speed, self.0.converged(speed, Size::Quote, &UNCANCELLED).as_ref())
    }

    /// The chatter limit at a speed, and the lowest within the drift, unless one is not known.
    pub(crate) fn drift_limits(&self, speed: DriveSpeed) -> Option<DriftLimits> {
        drift::limits(&self.0, speed, Size::Quote)
    }

    /// A test of whether a speed stays quiet while it drifts. It gives nothing where that cannot be worked out.
    pub(crate) fn quiet_test(&self) -> impl Fn(f64) -> Option<bool> + Sync {
        drift::quiet_test(&self.0)
    }

    /// The waves that could ring at this frequency in Hz, nearest first. Gives nothing where the modes do not reach it.
    pub(crate) fn waves_near(&self, speed: DriveSpeed, frequency: f64) -> Option<Vec<(WaveLabel, f64)>> {
        waves::near(&self.0, speed, frequency)
    }

    /// The speeds round the saw's own at which it might be run instead.
    pub(crate) fn working_range(&self) -> (f64, f64) {
        ranges::working(self.saw(), self.at_rest())
    }

    /// From rest to past the critical speed.
    pub(crate) fn whole_range(&self) -> (f64, f64) {
        ranges::whole(self.saw(), self.at_rest())
    }

    /// The speeds of a sweep. What is left out follows from the working range.
    pub(crate) fn speeds(
        &self,
        ends: (Option<f64>, Option<f64>),
        points: Option<usize>,
    ) -> Result<Speeds, SpeedsError> {
        ranges::speeds(self.saw(), self.at_rest(), ends, points)
    }

    /// A watcher sees each unfinished state.
    pub(crate) fn sweep(
        &self,
        speeds: &Speeds,
        cancel: &AtomicBool,
        watcher: Option<&mut dyn FnMut(&Sweep)>,
    ) -> Option<Sweep> {
        sweep::sweep(&self.0, speeds, cancel, watcher)
    }

    /// The speeds of the highest peaks in part of a finished sweep. Past `ample` no limit counts as higher than
    /// another, and the speed nearest to the saw's own stands for all round it.
    pub(crate) fn peaks(
        &self,
        sweep: &Sweep,
        range: &RangeInclusive<f64>,
        ample: f64,
        cancel: &AtomicBool,
    ) -> Option<Vec<f64>> {
        peaks::highest(&self.0, sweep, range, ample, cancel)
    }
}

/// `None` once the caller has lost interest.
fn carry_on(cancel: &AtomicBool) -> Option<()> {
    (!cancel.load(Ordering::Relaxed)).then_some(())
}
