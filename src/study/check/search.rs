//! The nearest speed and feed that keep a set of limits.
//!
//! Only settings that print exactly are tried, so the one that is advised is the one that was checked.

use std::cell::OnceCell;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};

use rayon::prelude::*;

use super::cure::{Advice, Setting};
use super::finding::{self, Criterion};
use super::screen::Screen;
use crate::machine::{Key, Saw};
use crate::study::power::{FeedLimit, Power, settable_feed};
use crate::study::stability::{Point, Stability};
use crate::units::UnitSystem;

/// Counted against any change of speed, so that none is advised only to round the feed a little better.
const SPEED_CHANGE_COST: f64 = 0.02;
/// Speeds are tried up to this many times faster or slower than the saw's.
const REACH: f64 = 100.0;
/// A feed under this share of the saw's is no longer sawing.
const SLOWEST_FEED: f64 = 1e-3;
/// Stability is dear to judge, so one search judges at most this many speeds, at least this share apart.
const MOST_TRIES: usize = 400;
const TRY_SPACING: f64 = 0.006;
/// Speeds judged at once, on all cores.
const BATCH: usize = 4;
/// A speed that does not converge is by far the dearest, and after this many no more are judged.
const MOST_UNKNOWN: usize = 4;

/// A setting after its cost.
type Candidate = (f64, Setting);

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
    screen: Option<Screen>,
    /// The other speeds that have been judged, and whether they stay quiet when the drive drifts.
    tried: Vec<(f64, Option<bool>)>,
    /// The speeds that have been solved in full, the saw's own first.
    points: Vec<Point>,
}

impl<'a> Search<'a> {
    /// `point` is the answer at the saw's own speed.
    pub(super) fn new(
        now: &'a Power,
        stability: &'a Stability,
        point: Point,
        units: UnitSystem,
        cancel: &'a AtomicBool,
    ) -> Self {
        let speeds = round_speeds(&now.saw, units).into_iter().map(|speed| (speed, OnceCell::new())).collect();
        Self { now, stability, units, cancel, speeds, screen: None, tried: Vec::new(), points: vec![point] }
    }

    pub(super) fn is_cancelled(&self) -> bool {
        self.cancel.load(Ordering::Relaxed)
    }

    /// The setting that keeps all of `required` for the least sum of the relative changes.
    pub(super) fn nearest(&mut self, required: &[Criterion]) -> Option<Advice> {
        let needs_quiet = required.iter().any(|c| matches!(c, Criterion::Chatter | Criterion::Resonance));
        let mut best: Option<(f64, Advice)> = None;
        // The feed alone often cures, and then only speeds that cost less than that are of interest.
        for (range, screened) in [(0..1, false), (1..self.speeds.len(), needs_quiet)] {
            let to_beat = best.as_ref().map_or(f64::INFINITY, |(cost, _)| *cost);
            let mut candidates = self.candidates(range, required, to_beat);
            if screened {
                candidates = spaced(candidates);
            }
            'search: for batch in candidates.chunks(BATCH) {
                if self.is_cancelled() {
                    return None;
                }
                for (cost, setting) in if screened { self.quiet_among(batch) } else { batch.to_vec() } {
                    let leaves = self.failures_at(setting);
                    if leaves.iter().any(|criterion| required.contains(criterion) && self.is_beyond_cure(*criterion)) {
                        return None;
                    }
                    if !leaves.iter().any(|criterion| required.contains(criterion)) {
                        best = Some((cost, Advice { setting, leaves }));
                        break 'search;
                    }
                }
            }
        }
        best.map(|(_, advice)| advice)
    }

    /// Whether no speed or feed changes this limit's failure.
    fn is_beyond_cure(&self, criterion: Criterion) -> bool {
        match criterion {
            Criterion::Stiffness | Criterion::Flatness => true,
            Criterion::Feed(FeedLimit::Motor) => self.now.has_no_tooth(),
            Criterion::Feed(FeedLimit::Buckling) => self.now.has_no_tooth() || self.now.buckling_load.is_none(),
            _ => false,
        }
    }

    /// The settings that keep all of `required` but stability, cheapest first.
    fn candidates(&self, range: Range<usize>, required: &[Criterion], to_beat: f64) -> Vec<Candidate> {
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

    /// Those of the candidates whose speed stays quiet when the drive drifts.
    fn quiet_among(&mut self, batch: &[Candidate]) -> Vec<Candidate> {
        let (screen, tried) = (&*self.screen.get_or_insert_with(|| Screen::new(&self.now.saw)), &self.tried);
        let has_given_up = tried.iter().filter(|(_, is_quiet)| is_quiet.is_none()).count() >= MOST_UNKNOWN;
        let speeds = batch.par_iter().map(|(_, setting)| setting.speed).filter(|_| !has_given_up);
        let untried = speeds.filter(|speed| tried.iter().all(|(known, _)| known != speed));
        let judged: Vec<_> = untried.map(|speed| (speed, screen.holds_quiet(speed))).collect();
        self.tried.extend(judged);
        batch.iter().copied().filter(|(_, setting)| self.tried.contains(&(setting.speed, Some(true)))).collect()
    }

    /// What the whole check finds at a setting.
    fn failures_at(&mut self, Setting { speed, feed }: Setting) -> Vec<Criterion> {
        let known = self.points.iter().position(|point| point.speed == speed).unwrap_or_else(|| {
            self.points.push(self.stability.at(speed));
            self.points.len() - 1
        });
        let power = Power::with_buckling_load(Saw { speed, feed, ..self.now.saw.clone() }, self.now.buckling_load);
        let findings = finding::judge(&power, self.stability.at_rest(), &self.points[known]);
        findings.iter().filter(|finding| finding.fails()).map(|finding| finding.criterion).collect()
    }
}

/// The first candidates whose speeds are worth judging one by one.
fn spaced(candidates: Vec<Candidate>) -> Vec<Candidate> {
    let mut kept: Vec<Candidate> = Vec::new();
    for (cost, setting) in candidates {
        let is_apart = |(_, other): &Candidate| (other.speed / setting.speed - 1.0).abs() >= TRY_SPACING;
        if kept.len() < MOST_TRIES && kept.iter().all(is_apart) {
            kept.push((cost, setting));
        }
    }
    kept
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
