//! The best speeds of a sweep.

use std::ops::RangeInclusive;

use rayon::prelude::*;

use super::{Adviser, Setting, can_be_set};
use crate::machine::{DriveSpeed, Key, Kind, Saw, SpeedChoice};
use crate::study::check::Finding;
use crate::study::power::UsualSpeeds;
use crate::study::stability::{BestSpeed, DriftLimits, SAME_PEAK, SpeedAdvice, Sweep, Verdict, spaced};
use crate::units::Rounding;

const ADVISED: usize = 5;

/// A chatter limit of this many times the cut stiffness is margin enough, and more earns no higher rank. Our own choice.
pub(crate) const AMPLE_MARGIN: f64 = 1.5;

/// Of speeds with margin enough, those that leave the blade less than this share of its stiffness come last.
const KEPT_STIFFNESS: f64 = 0.9;

/// A peak under this share of the best one's height is not worth naming.
const WORTH_NAMING: f64 = 0.5;

impl Adviser<'_> {
    /// Best first. Gives nothing once the adviser is cancelled.
    pub(crate) fn best(&mut self, sweep: &Sweep) -> Option<(SpeedAdvice, Vec<BestSpeed>)> {
        let own = self.now.saw.speed;
        if self.now.saw.kind() == Kind::SashGang {
            return Some((SpeedAdvice::Ranked, Vec::new()));
        }
        if let Some(barred) = self.barred() {
            return Some((barred, Vec::new()));
        }
        let ranges = self.ranges(sweep)?;
        let may_chatter = sweep.bands.iter().any(|band| matches!(band.verdict, Verdict::Chatter | Verdict::Unknown));
        let is_content = || {
            self.setting_at(own, &[]).is_some_and(|own| self.is_borne_out(own, &[]))
                && self.stability.quiet_test()(own) == Some(true)
        };
        if !may_chatter && own > 0.0 && is_content() {
            let named = ranges.first().filter(|range| range.contains(&own)).map(|_| own);
            return Some((SpeedAdvice::NoChange, self.ranked(self.at_full_feed(named))));
        }
        let mut advised = None;
        for range in ranges {
            let mut speeds = self.speeds_to_rank(sweep, &range)?;
            speeds.retain(|&speed| range.contains(&speed) && can_be_set(&self.now.saw, speed));
            let mut ranked = self.ranked(self.at_full_feed(speeds));
            if ranked.is_empty() && self.judges_quiet(&[]) {
                // The check may have found a lighter feed, which is better than an unusual speed.
                let advised = *advised.get_or_insert_with(|| self.nearest(&[]).map(|advice| advice.setting));
                ranked = self.ranked(Vec::from_iter(advised.filter(|setting| range.contains(&setting.speed))));
            }
            if !ranked.is_empty() {
                return Some((SpeedAdvice::Ranked, ranked));
            }
        }
        (!self.is_cancelled()).then(Default::default)
    }

    /// The usual speeds that the sweep covers and the saw may run at, if there are any, and then all of those.
    fn ranges(&self, sweep: &Sweep) -> Option<Vec<RangeInclusive<f64>>> {
        let saw = &self.now.saw;
        let fastest = self.stability.fastest_advisable().min(saw.max_speed.unwrap_or(f64::INFINITY));
        let swept = sweep.range()?;
        let mut whole = overlap(swept, saw.kind().slowest_speed()..=fastest);
        if let SpeedChoice::Range(range) = &saw.speeds {
            whole = overlap(whole, range.clone());
        }
        let mut ranges = vec![whole.clone()];
        if let Some(UsualSpeeds { range, ruinous, .. }) = UsualSpeeds::of(saw) {
            let for_teeth = |rim_speed: f64| rim_speed / teeth_speed(saw, 1.0);
            let parts = [for_teeth(*range.start())..=for_teeth(*range.end()), 0.0..=for_teeth(ruinous)];
            ranges = parts.map(|part| overlap(whole.clone(), part)).into();
        }
        ranges.retain(|range| !range.is_empty());
        ranges.dedup();
        Some(ranges)
    }

    /// The machine's steps, or else the round speeds either side of each peak. The saw's own is among them.
    fn speeds_to_rank(&self, sweep: &Sweep, range: &RangeInclusive<f64>) -> Option<Vec<f64>> {
        let saw = &self.now.saw;
        let mut speeds = match &saw.speeds {
            SpeedChoice::Fixed => Vec::new(),
            SpeedChoice::Steps(steps) => steps.clone(),
            SpeedChoice::Unknown | SpeedChoice::Range(_) => {
                let round = |peak| {
                    [Rounding::Down, Rounding::Up].map(|way| saw.speed_quantity().rounded(peak, self.units, 3, way))
                };
                self.stability.peaks(sweep, range, self.ample(), self.cancel)?.into_iter().flat_map(round).collect()
            }
        };
        speeds.dedup();
        speeds.push(saw.speed);
        Some(speeds)
    }

    fn ample(&self) -> f64 {
        (AMPLE_MARGIN * self.now.saw.cut_stiffness).max(f64::MIN_POSITIVE)
    }

    /// Each speed with as much of the saw's feed as its limits allow, short of vibration.
    fn at_full_feed(&self, speeds: impl IntoIterator<Item = DriveSpeed>) -> Vec<Setting> {
        let settings = speeds.into_iter().filter_map(|speed| self.setting_at(speed, &[]));
        settings.filter(|&setting| self.is_borne_out(setting, &[])).collect()
    }

    /// Those that pass the check: by their limit within the drift and, where that is ample, by the least change.
    fn ranked(&mut self, settings: Vec<Setting>) -> Vec<BestSpeed> {
        let (stability, saw, ample) = (self.stability, self.now.saw.clone(), self.ample());
        // On a guessed cut stiffness, a peak that falls short of it may be quiet all the same. And of a machine's few
        // steps, one that only just passes is better than none.
        let has_steps = matches!(saw.speeds, SpeedChoice::Steps(_));
        let to_bear = if saw.is_assumed(Key::CutStiffness) || has_steps { 0.0 } else { saw.cut_stiffness };
        let blade_at = |setting: &Setting| stability.with_feed(setting.speed, setting.feed);
        let with_limits = |setting: Setting| {
            Some((setting, blade_at(&setting).drift_limits(setting.speed).filter(|limits| limits.bears(to_bear))?))
        };
        let mut found: Vec<(Setting, DriftLimits)> =
            settings.into_par_iter().with_max_len(1).filter_map(with_limits).collect();
        let worth = |limits: &DriftLimits| limits.drift_limit.min(ample);
        found.sort_by(|a, b| worth(&b.1).total_cmp(&worth(&a.1)).then(self.cost(a.0).total_cmp(&self.cost(b.0))));
        let least = found.first().map_or(0.0, |(_, limits)| WORTH_NAMING * worth(limits));
        found.retain(|(_, limits)| worth(limits) >= least);
        let found = spaced(found, |a, b| a.0.speed / b.0.speed - 1.0, SAME_PEAK, usize::MAX);

        let points: Vec<_> =
            found.par_iter().with_max_len(1).map(|(setting, _)| blade_at(setting).at(setting.speed)).collect();
        let least_stiffness = self.points[0].edge_stiffness.map(|stiffness| KEPT_STIFFNESS * stiffness);
        let mut best = Vec::new();
        for ((setting @ Setting { speed, feed }, limits), point) in found.into_iter().zip(points) {
            let (is_limp, buckles) = (point.edge_stiffness < least_stiffness, point.verdict == Verdict::Buckled);
            self.points.push(point);
            if !self.findings_at(setting).iter().any(Finding::fails) {
                let rim_speed = teeth_speed(&saw, speed);
                let unusual_rim_speed = UsualSpeeds::of(&saw).is_some_and(|usual| !usual.range.contains(&rim_speed));
                best.push((is_limp, BestSpeed { speed, feed, limits, rim_speed, unusual_rim_speed, buckles }));
            }
        }
        best.sort_by(|a, b| worth(&b.1.limits).total_cmp(&worth(&a.1.limits)).then(a.0.cmp(&b.0)));
        best.into_iter().map(|(_, best)| best).take(ADVISED).collect()
    }
}

/// m/s, at this speed of the saw.
fn teeth_speed(saw: &Saw, speed: DriveSpeed) -> f64 {
    saw.at_speed(speed).motion().cutting_speed
}

fn overlap(a: RangeInclusive<f64>, b: RangeInclusive<f64>) -> RangeInclusive<f64> {
    a.start().max(*b.start())..=a.end().min(*b.end())
}
