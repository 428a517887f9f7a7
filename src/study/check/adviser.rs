//! The one adviser behind every speed and feed that is named, and its search for the nearest that keep a set of limits.
//!
//! Only settings that print exactly are tried, so the one that is advised is the one that was checked.

use std::cell::OnceCell;
use std::ops::Range;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, Ordering};

use rayon::prelude::*;

use super::finding::Facts;
use super::settable::{can_be_set, other_speeds};
use super::table::RULES;
use super::{Finding, Lever, Rule, Status};
use crate::machine::{Key, Kind, SpeedChoice};
use crate::sorting::Sort;
use crate::study::power::{FeedLimit, Power, settable_feed};
use crate::study::stability::{DRIFT, NARROW_GAP, Point, SpeedAdvice, Stability, spaced};
use crate::units::UnitSystem;

/// Counted against any change of speed, so that none is advised only to round the feed a little better.
const SPEED_CHANGE_COST: f64 = 0.02;
/// Counted against a new speed outside the usual range: more than any change within it can cost.
const UNUSUAL_SPEED_COST: f64 = 1e3;
/// A feed under this share of the saw's is no longer sawing.
const SLOWEST_FEED: f64 = 1e-3;
/// A running blade gives way before its buckling load, so a feed is advised at no more than this share of that limit.
const LOADED_FEED: f64 = 0.7;
/// Stability is dear to judge, so one search judges at most this many speeds, at least this share apart.
const MOST_TRIES: usize = 400;
const TRY_SPACING: f64 = 0.006;
/// Speeds judged at once, on all cores.
const BATCH: usize = 4;
/// A speed that does not converge is by far the dearest, and after this many no more are judged.
const MOST_UNKNOWN: usize = 4;
/// One search gives up once the whole check has turned down this many settings.
const MOST_MISSES: usize = 12;

/// A speed, in the saw's own unit, and a feed to go with it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Setting {
    pub(crate) speed: f64,
    pub(crate) feed: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Advice {
    pub(crate) setting: Setting,
    /// What the whole check finds there.
    pub(crate) findings: Vec<Finding>,
    /// It lies in a narrow quiet gap of a blade that was not tapped.
    pub(crate) needs_tap: bool,
}

impl Advice {
    /// The limits that still fail there.
    pub(crate) fn leaves(&self) -> impl Iterator<Item = &Finding> {
        self.findings.iter().filter(|finding| finding.fails())
    }
}

/// A setting after its cost.
type Candidate = (f64, Setting);

/// What a speed allows, short of its stability.
struct Room {
    /// By the rules on the speed alone.
    findings: Vec<Finding>,
    feed_limits: [Option<f64>; 4],
}

pub(crate) struct Adviser<'a> {
    pub(super) now: Power,
    pub(super) stability: &'a Stability,
    pub(super) units: UnitSystem,
    pub(super) cancel: &'a AtomicBool,
    /// The saw's own speed, then the others, nearest first.
    speeds: Vec<(f64, OnceCell<Option<Room>>)>,
    /// The other speeds that have been judged, and whether they stay quiet when the drive drifts.
    tried: Vec<(f64, Option<bool>)>,
    /// The speeds that have been solved in full, the saw's own first.
    pub(super) points: Vec<Point>,
}

impl<'a> Adviser<'a> {
    /// `point` is the answer at the saw's own speed.
    pub(crate) fn new(stability: &'a Stability, point: Point, units: UnitSystem, cancel: &'a AtomicBool) -> Self {
        let now = Power::with_buckling_load(stability.saw().clone(), stability.at_rest().buckling_load);
        let speeds = [now.saw.speed].into_iter().chain(other_speeds(&now.saw, units));
        // A blade that stands still has no speed to start from.
        let speeds = speeds.filter(|_| now.saw.speed > 0.0).map(|speed| (speed, OnceCell::new())).collect();
        Self { now, stability, units, cancel, speeds, tried: Vec::new(), points: vec![point] }
    }

    /// For advice against chatter even where the cut stiffness is a guess.
    pub(crate) fn trusting_the_cut_stiffness(mut self) -> Self {
        self.now.saw.assumed.retain(|&key| key != Key::CutStiffness);
        self
    }

    /// What the check finds as the saw is.
    pub(super) fn findings(&self) -> Vec<Finding> {
        Facts { power: &self.now, rest: self.stability.at_rest(), point: self.points.first() }.judge(RULES)
    }

    /// Why no speed or feed can pass the check, if that is so.
    pub(crate) fn barred(&self) -> Option<SpeedAdvice> {
        let worst = self.findings().into_iter().find(|finding| finding.fails() && finding.rule.lever == Lever::Neither);
        Some(SpeedAdvice::Barred(worst?.rule.label))
    }

    pub(crate) fn nearest_to_pass(&mut self) -> Option<Advice> {
        self.nearest(&Vec::from_iter(RULES))
    }

    pub(super) fn is_cancelled(&self) -> bool {
        self.cancel.load(Ordering::Relaxed)
    }

    /// The setting that keeps all of `required` for the least sum of the relative changes.
    pub(super) fn nearest(&mut self, required: &[&'static Rule]) -> Option<Advice> {
        let by_feed = self.first_to_hold(self.candidates(0..1, required, f64::INFINITY), required, false);
        let saw = &self.now.saw;
        // Most saws have one speed, so unless this one is known to have more, the feed comes first.
        let to_beat = match &by_feed {
            Some(_) if saw.speeds == SpeedChoice::Unknown => 0.0,
            Some((cost, _)) => *cost,
            None => f64::INFINITY,
        };
        // Chatter on a guessed cut stiffness does not fail, so it has no say in the speed.
        let is_judged = saw.kind() == Kind::SashGang || !saw.is_assumed(Key::CutStiffness);
        let needs_quiet = is_judged && required.iter().any(|rule| rule.lever == Lever::Vibration);
        let candidates = self.candidates(1..self.speeds.len(), required, to_beat);
        let by_speed = self.first_to_hold(
            spaced(candidates, |a, b| a.1.speed / b.1.speed - 1.0, TRY_SPACING, MOST_TRIES),
            required,
            needs_quiet,
        );
        by_speed.or(by_feed).map(|(_, advice)| advice)
    }

    /// The first candidate at which the whole check keeps all of `required`, after its cost.
    fn first_to_hold(
        &mut self,
        candidates: Vec<Candidate>,
        required: &[&'static Rule],
        needs_quiet: bool,
    ) -> Option<(f64, Advice)> {
        let (mut misses, stability) = (0, self.stability);
        let holds_quiet = LazyLock::new(|| stability.quiet_test());
        for batch in candidates.chunks(BATCH) {
            if self.is_cancelled() || misses >= MOST_MISSES {
                break;
            }
            for (cost, setting) in if needs_quiet { self.quiet_among(batch, &*holds_quiet) } else { batch.to_vec() } {
                let advice = Advice { setting, findings: self.findings_at(setting), needs_tap: false };
                let missed: Vec<_> = advice.leaves().filter(|finding| required.contains(&finding.rule)).collect();
                if missed.is_empty() {
                    let needs_tap = needs_quiet && stability.is_untapped() && is_narrow(setting.speed, &*holds_quiet);
                    return Some((cost, Advice { needs_tap, ..advice }));
                }
                if missed.into_iter().any(is_beyond_cure) {
                    return None;
                }
                misses += 1;
            }
        }
        None
    }

    /// The settings that keep all of `required` but stability, cheapest first.
    fn candidates(&self, range: Range<usize>, required: &[&'static Rule], to_beat: f64) -> Vec<Candidate> {
        let saw = &self.now.saw;
        let mut found: Vec<_> = (self.speeds.get(range).unwrap_or_default().iter())
            .take_while(|&&(speed, _)| self.cost_of_speed(speed) < to_beat && !self.is_cancelled())
            .filter(|(speed, _)| can_be_set(saw, *speed))
            .filter_map(|&(speed, ref room)| {
                let room = room.get_or_init(|| self.room_at(speed)).as_ref()?;
                let setting = Setting { speed, feed: self.feed_in(speed, room, required)? };
                let is_unusual = speed != saw.speed && room.findings.iter().any(Finding::is_caution);
                Some((self.cost(setting) + if is_unusual { UNUSUAL_SPEED_COST } else { 0.0 }, setting))
            })
            .filter(|(cost, _)| *cost < to_beat)
            .collect();
        found.sort_rising(|each| each.0);
        found
    }

    /// The sum of the relative changes.
    pub(super) fn cost(&self, Setting { speed, feed }: Setting) -> f64 {
        let own_feed = self.now.saw.at_speed(speed).feed;
        self.cost_of_speed(speed) + if feed == own_feed { 0.0 } else { 1.0 - feed / own_feed }
    }

    fn cost_of_speed(&self, speed: f64) -> f64 {
        let own = self.now.saw.speed;
        if speed == own { 0.0 } else { SPEED_CHANGE_COST + (speed / own - 1.0).abs() }
    }

    /// This speed with a feed that keeps every limit but those of vibration, if there is one.
    pub(super) fn setting_at(&self, speed: f64) -> Option<Setting> {
        Some(Setting { speed, feed: self.feed_in(speed, &self.room_at(speed)?, &Vec::from_iter(RULES))? })
    }

    fn room_at(&self, speed: f64) -> Option<Room> {
        let power = Power::with_buckling_load(self.now.saw.with(Key::Speed, speed).ok()?, self.now.buckling_load);
        let facts = Facts { power: &power, rest: self.stability.at_rest(), point: None };
        Some(Room {
            findings: facts.judge(RULES.iter().filter(|rule| rule.lever == Lever::Speed)),
            feed_limits: FeedLimit::ALL.map(|limit| power.feed_limit(limit)),
        })
    }

    /// The saw's own feed at this speed if it fits, or else the highest round one that does.
    fn feed_in(&self, speed: f64, room: &Room, required: &[&'static Rule]) -> Option<f64> {
        let share =
            |limit| if limit == FeedLimit::Buckling && self.stability.counts_load() { LOADED_FEED } else { 1.0 };
        let limits = FeedLimit::ALL.into_iter().zip(room.feed_limits);
        let limits = limits.map(|(limit, feed)| (limit, feed.map(|feed| share(limit) * feed)));
        let highest = limits
            .filter_map(|(limit, feed)| feed.filter(|_| required.iter().any(|rule| rule.lever == Lever::Feed(limit))))
            .fold(f64::INFINITY, f64::min);
        let saw = self.now.saw.at_speed(speed);
        let now = saw.feed;
        let is_ruled_out = room.findings.iter().any(|finding| finding.fails() && required.contains(&finding.rule));
        let is_possible = highest > SLOWEST_FEED * now && !is_ruled_out;
        is_possible.then(|| if highest >= now { now } else { settable_feed(&saw, highest, self.units) })
    }

    /// Those of the candidates whose speed stays quiet when the drive drifts.
    fn quiet_among(&mut self, batch: &[Candidate], holds_quiet: impl Fn(f64) -> Option<bool> + Sync) -> Vec<Candidate> {
        let tried = &self.tried;
        let has_given_up = tried.iter().filter(|(_, is_quiet)| is_quiet.is_none()).count() >= MOST_UNKNOWN;
        let speeds = batch.par_iter().map(|(_, setting)| setting.speed).filter(|_| !has_given_up);
        let untried = speeds.filter(|speed| tried.iter().all(|(known, _)| known != speed));
        let judged: Vec<_> = untried.map(|speed| (speed, holds_quiet(speed))).collect();
        self.tried.extend(judged);
        batch.iter().copied().filter(|(_, setting)| self.tried.contains(&(setting.speed, Some(true)))).collect()
    }

    /// What the whole check finds at a setting.
    pub(super) fn findings_at(&mut self, Setting { speed, feed }: Setting) -> Vec<Finding> {
        // The cut's load goes with the feed, and moves the roots.
        let fed = self.stability.with_feed(speed, feed);
        let is_known =
            |point: &Point| point.speed == speed && (!fed.counts_load() || point.push == Some(fed.push(speed)));
        let known = self.points.iter().position(is_known).unwrap_or_else(|| {
            self.points.push(fed.at_unless(speed, self.cancel).unwrap_or_default());
            self.points.len() - 1
        });
        let power = Power::with_buckling_load(self.now.saw.at_speed(speed).fed_at(feed), self.now.buckling_load);
        Facts { power: &power, rest: self.stability.at_rest(), point: Some(&self.points[known]) }.judge(RULES)
    }
}

/// Whether the gap round a speed that holds quiet is narrow. Each test covers the drift either way.
fn is_narrow(speed: f64, holds_quiet: impl Fn(f64) -> Option<bool>) -> bool {
    let holds = |share: f64| holds_quiet(speed * (1.0 + share * (NARROW_GAP - 2.0 * DRIFT))) == Some(true);
    !(holds(1.0) || holds(-1.0) || holds(0.5) && holds(-0.5))
}

/// Whether no other speed or feed would end this failure.
fn is_beyond_cure(finding: &Finding) -> bool {
    match finding.rule.lever {
        Lever::Neither => true,
        Lever::Feed(_) | Lever::Speed => finding.grade.status == Status::Unknown,
        Lever::Vibration => false,
    }
}
