//! The nearest speed and feed that keep a set of limits.
//!
//! Only settings that print exactly are tried, so the one that is advised is the one that was checked.

use std::cell::OnceCell;
use std::sync::atomic::{AtomicBool, Ordering};

use super::cure::{Advice, Setting};
use super::finding::{self, Criterion};
use crate::machine::{Key, Kind, Saw};
use crate::study::power::{FeedLimit, Power, settable_feed};
use crate::study::stability::{DRIFT, Stability};
use crate::units::UnitSystem;

/// Counted against any change of speed, so that none is advised only to round the feed a little better.
const SPEED_CHANGE_COST: f64 = 0.02;
/// Speeds are tried up to this many times faster or slower than the saw's.
const REACH: f64 = 100.0;
/// A feed under this share of the saw's is no longer sawing.
const SLOWEST_FEED: f64 = 1e-3;
/// A new speed must also be quiet at these shares of the drift.
const DRIFTS: [f64; 7] = [0.0, 1.0, -1.0, 0.67, -0.67, 0.33, -0.33];

/// What a speed allows, short of its stability.
struct Room {
    broken: Vec<Criterion>,
    feed_limits: [Option<f64>; 4],
}

pub(super) struct Search<'a> {
    now: &'a Power,
    stability: &'a Stability,
    units: UnitSystem,
    cancel: &'a AtomicBool,
    /// The saw's own speed, then the others, nearest first.
    speeds: Vec<(f64, OnceCell<Option<Room>>)>,
    /// The speeds whose stability is known, and whether they are quiet.
    tried: Vec<(f64, bool)>,
}

impl<'a> Search<'a> {
    pub(super) fn new(now: &'a Power, stability: &'a Stability, units: UnitSystem, cancel: &'a AtomicBool) -> Self {
        let speeds = round_speeds(&now.saw, units).into_iter().map(|speed| (speed, OnceCell::new())).collect();
        Self { now, stability, units, cancel, speeds, tried: Vec::new() }
    }

    pub(super) fn is_cancelled(&self) -> bool {
        self.cancel.load(Ordering::Relaxed)
    }

    /// The setting that keeps all of `required` for the least sum of the relative changes.
    pub(super) fn nearest(&mut self, required: &[Criterion]) -> Option<Advice> {
        let needs_quiet = required.iter().any(|c| matches!(c, Criterion::Chatter | Criterion::Resonance));
        let mut best: Option<(f64, Advice)> = None;
        // The feed alone often cures, and then only speeds that cost less than that are of interest.
        for range in [0..1, 1..self.speeds.len()] {
            let to_beat = best.as_ref().map_or(f64::INFINITY, |(cost, _)| *cost);
            for (cost, setting) in self.candidates(range, required, to_beat) {
                if self.is_cancelled() {
                    return None;
                }
                if needs_quiet && !self.holds_quiet(setting.speed) {
                    continue;
                }
                let leaves = self.failures_at(setting);
                match leaves.iter().find(|criterion| required.contains(criterion)) {
                    None => best = Some((cost, Advice { setting, leaves })),
                    // No speed or feed changes these.
                    Some(Criterion::Stiffness | Criterion::Flatness) => return None,
                    Some(_) => continue,
                }
                break;
            }
        }
        best.map(|(_, advice)| advice)
    }

    /// The settings that keep all of `required` but stability, cheapest first.
    fn candidates(&self, range: std::ops::Range<usize>, required: &[Criterion], to_beat: f64) -> Vec<(f64, Setting)> {
        let saw = &self.now.saw;
        let speed_cost =
            |speed: f64| if speed == saw.speed { 0.0 } else { SPEED_CHANGE_COST + (speed / saw.speed - 1.0).abs() };
        let mut found: Vec<_> = (self.speeds.get(range).unwrap_or_default().iter())
            .take_while(|(speed, _)| speed_cost(*speed) < to_beat && !self.is_cancelled())
            .filter_map(|(speed, room)| {
                let feed = self.feed_in(room.get_or_init(|| self.room_at(*speed)).as_ref()?, required)?;
                let feed_cost = if feed == saw.feed { 0.0 } else { 1.0 - feed / saw.feed };
                Some((speed_cost(*speed) + feed_cost, Setting { speed: *speed, feed }))
            })
            .filter(|(cost, _)| *cost < to_beat)
            .collect();
        found.sort_by(|a, b| a.0.total_cmp(&b.0));
        found
    }

    fn room_at(&self, speed: f64) -> Option<Room> {
        let power = Power::with_buckling_load(self.now.saw.with(Key::Speed, speed).ok()?, self.now.buckling_load);
        let broken = finding::speed_findings(&power, self.stability.at_rest()).filter(|finding| finding.fails());
        Some(Room {
            broken: broken.map(|finding| finding.criterion).collect(),
            feed_limits: FeedLimit::ALL.map(|limit| power.feed_limit(limit)),
        })
    }

    /// The saw's own feed if it fits, or else the highest round one that does.
    fn feed_in(&self, room: &Room, required: &[Criterion]) -> Option<f64> {
        let limits = FeedLimit::ALL.into_iter().zip(room.feed_limits);
        let highest = limits
            .filter_map(|(limit, feed)| feed.filter(|_| required.contains(&Criterion::Feed(limit))))
            .fold(f64::INFINITY, f64::min);
        let now = self.now.saw.feed;
        let possible = highest > SLOWEST_FEED * now && !room.broken.iter().any(|broken| required.contains(broken));
        possible.then(|| if highest >= now { now } else { settable_feed(highest, self.units) })
    }

    /// A speed that is newly advised must stay quiet when the spindle drifts.
    fn holds_quiet(&mut self, speed: f64) -> bool {
        if speed == self.now.saw.speed {
            return self.is_quiet(speed);
        }
        let near_trouble = self.tried.iter().any(|&(tried, quiet)| !quiet && (tried / speed - 1.0).abs() <= DRIFT);
        !near_trouble && DRIFTS.iter().all(|share| self.is_quiet(speed * (1.0 + share * DRIFT)))
    }

    fn is_quiet(&mut self, speed: f64) -> bool {
        if let Some(&(_, quiet)) = self.tried.iter().find(|(tried, _)| *tried == speed) {
            return quiet;
        }
        let quiet = match self.now.saw.kind() {
            // A sash blade's verdict also counts its stiffness, which is a limit of its own here.
            Kind::SashGang => !finding::resonance(&self.stability.at(speed)).fails(),
            _ => self.stability.verdict(speed).is_quiet(),
        };
        self.tried.push((speed, quiet));
        quiet
    }

    /// What the whole check finds at a setting.
    fn failures_at(&self, setting: Setting) -> Vec<Criterion> {
        let saw = Saw { speed: setting.speed, feed: setting.feed, ..self.now.saw.clone() };
        let power = Power::with_buckling_load(saw, self.now.buckling_load);
        let findings = finding::judge(&power, self.stability.at_rest(), &self.stability.at(setting.speed));
        findings.iter().filter(|finding| finding.fails()).map(|finding| finding.criterion).collect()
    }
}

/// The saw's speed, then all within reach that have three figures, nearest first. None if it stands still.
fn round_speeds(saw: &Saw, units: UnitSystem) -> Vec<f64> {
    if saw.speed == 0.0 {
        return Vec::new();
    }
    let unit = saw.speed_quantity().unit(units);
    let reach = (saw.speed / REACH).max(saw.kind().slowest_speed())..=saw.speed * REACH;
    let round = (-3..4).flat_map(|decade| (100..1000).map(move |figures| decimal(figures, decade) * unit.factor));
    let others = round.filter(|speed| reach.contains(speed) && (speed / saw.speed - 1.0).abs() > 1e-6);
    let mut speeds: Vec<_> = others.chain([saw.speed]).collect();
    speeds.sort_by(|a, b| (a - saw.speed).abs().total_cmp(&(b - saw.speed).abs()));
    speeds
}

/// figures × 10^exponent, to the last bit as it would be read from text.
fn decimal(figures: i32, exponent: i32) -> f64 {
    let scale = 10f64.powi(exponent.abs());
    if exponent < 0 { f64::from(figures) / scale } else { f64::from(figures) * scale }
}
