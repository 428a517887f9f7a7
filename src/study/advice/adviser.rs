//! The one adviser behind every speed and feed that is named, and its search for the nearest that keep the limits.
//!
//! Only settings that print exactly are tried, so the one that is advised is the one that was checked.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{LazyLock, OnceLock};

use rayon::prelude::*;

use super::settable::{can_be_set, other_speeds};
use crate::machine::{DriveSpeed, Key, Kind, SpeedChoice};
use crate::study::check::{Facts, Finding, Lever, RULES, Rule, Status, excuse_guesses};
use crate::study::power::{ByLimit, FeedLimit, Power, ROUNDING, UsualSpeeds, settable_feed};
use crate::study::stability::{DRIFT, NARROW_GAP, Point, SpeedAdvice, Stability, Verdict, spaced};
use crate::units::UnitSystem;

/// Counted against any change of speed, so that none is advised only to round the feed a little better.
const SPEED_CHANGE_COST: f64 = 0.02;
/// Counted against a new speed outside the usual range: more than any change within it can cost.
const UNUSUAL_SPEED_COST: f64 = 1e3;
/// Counted against a setting that passes without a margin against chatter: more than any other can cost.
const MARGINAL_COST: f64 = 1e6;
/// A feed under this share of the saw's is no longer sawing.
const SLOWEST_FEED: f64 = 1e-3;
/// Where no speed is quiet under the cut's own load, they are judged again at this share of the feed.
const LIGHT_FEED: f64 = 0.1;
/// Stability is dear to judge, so one search judges at most this many speeds, at least this share apart.
const MOST_TRIES: usize = 400;
const TRY_SPACING: f64 = 0.006;
/// Speeds judged at once, on all cores.
const BATCH: usize = 4;
/// A speed that does not converge is by far the dearest, and after this many no more are judged.
const MOST_UNKNOWN: usize = 4;
/// One search gives up once the whole check has turned down this many settings.
const MOST_MISSES: usize = 12;

/// A speed, and a feed to go with it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Setting {
    pub(crate) speed: DriveSpeed,
    pub(crate) feed: f64,
}

/// How surely an advised setting is quiet.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Footing {
    #[default]
    Firm,
    /// It lies in a narrow quiet gap of a blade that was not tapped.
    NeedsTap,
    /// It passes, but may chatter if the speed drifts. The machine has no better.
    Marginal,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Advice {
    pub(crate) setting: Setting,
    /// What the whole check finds there.
    pub(crate) findings: Vec<Finding>,
    pub(crate) footing: Footing,
    /// The feed that does as well at the saw's own speed, where another is advised that the machine may not have.
    pub(crate) feed_alone: Option<f64>,
}

impl Advice {
    /// The limits that still fail there.
    pub(crate) fn leaves(&self) -> impl Iterator<Item = &Finding> {
        self.findings.iter().filter(|finding| finding.fails())
    }
}

/// The rules that a search lets fail.
pub(super) type Waived<'a> = &'a [&'static Rule];

/// What a speed allows, short of its stability.
struct Room {
    /// By the rules on the speed alone.
    findings: Vec<Finding>,
    allowed_feeds: ByLimit,
    is_usual: bool,
}

pub(crate) struct Adviser<'a> {
    pub(super) now: Power,
    /// What the check finds as the saw is.
    pub(super) findings: Vec<Finding>,
    pub(super) stability: &'a Stability,
    pub(super) units: UnitSystem,
    pub(super) cancel: &'a AtomicBool,
    /// The machine's other speeds, nearest first.
    speeds: Vec<(f64, OnceLock<Option<Room>>)>,
    /// The speeds that have been judged, with the share of the feed, and whether they stay quiet when the drive drifts.
    tried: Vec<([f64; 2], Option<bool>)>,
    /// The speeds that have been solved in full, the saw's own first.
    pub(super) points: Vec<Point>,
}

impl<'a> Adviser<'a> {
    /// `point` is the answer at the saw's own speed.
    pub(crate) fn new(stability: &'a Stability, point: Point, units: UnitSystem, cancel: &'a AtomicBool) -> Self {
        let now =
            Power::with_buckling_load(stability.saw().clone(), stability.at_rest().buckling_load).minding_wander();
        let findings = Facts { power: &now, rest: stability.at_rest(), point: Some(&point) }.judge(RULES);
        let findings = excuse_guesses(&now.saw, findings, cancel);
        let speeds = other_speeds(&now.saw, units).into_iter().map(|speed| (speed, OnceLock::new())).collect();
        Self { now, findings, stability, units, cancel, speeds, tried: Vec::new(), points: vec![point] }
    }

    /// For advice against what the model says, even where that rests on guesses.
    pub(crate) fn trusting_the_guesses(mut self) -> Self {
        self.now.saw.assumed.retain(|&key| key != Key::CutStiffness);
        self.findings.retain(|finding| finding.to_measure.is_empty() || finding.rule.lever == Lever::Neither);
        self
    }

    /// Why no speed or feed can pass the check, if that is so.
    pub(crate) fn barred(&self) -> Option<SpeedAdvice> {
        let worst = self.findings.iter().find(|finding| finding.fails() && finding.rule.lever == Lever::Neither);
        Some(SpeedAdvice::Barred(worst?.rule.label))
    }

    pub(super) fn is_cancelled(&self) -> bool {
        self.cancel.load(Ordering::Relaxed)
    }

    /// The setting that keeps every limit but those waived, for the least sum of the relative changes.
    pub(crate) fn nearest(&mut self, waived: Waived) -> Option<Advice> {
        // A blade that stands still has no speed to start from.
        let own = Some(self.now.saw.speed).filter(|&speed| speed > 0.0)?;
        let fastest = self.setting_at(own, waived).filter(|_| can_be_set(&self.now.saw, own));
        let by_feed = fastest.and_then(|fastest| self.at_this_speed(fastest, waived, false));
        // Most saws have one speed, so unless this one is known to have more, the limits of the feed are kept by the feed.
        let has_one_speed = self.now.saw.speeds == SpeedChoice::Unknown;
        if has_one_speed && by_feed.as_ref().is_some_and(|advice| Some(advice.setting) == fastest) {
            return by_feed;
        }
        let to_beat = by_feed.as_ref().map_or(f64::INFINITY, |advice| self.cost_of(advice));
        let candidates = self.candidates(waived, to_beat);
        let by_speed = match self.now.saw.speeds {
            SpeedChoice::Fixed | SpeedChoice::Steps(_) => self.best_step(candidates, waived),
            SpeedChoice::Unknown | SpeedChoice::Range(_) => {
                let candidates = spaced(candidates, |a, b| a.speed / b.speed - 1.0, TRY_SPACING, MOST_TRIES);
                let may_lighten = by_feed.is_none() && self.judges_quiet(waived) && self.stability.counts_load();
                let at_full_feed = self.first_to_hold(&candidates, waived, 1.0);
                at_full_feed.or_else(|| may_lighten.then(|| self.first_to_hold(&candidates, waived, LIGHT_FEED))?)
            }
        };
        let feed_alone = by_feed.as_ref().filter(|_| has_one_speed).map(|advice| advice.setting.feed);
        let by_speed = by_speed.filter(|advice| self.cost_of(advice) < to_beat);
        by_speed.map(|advice| Advice { feed_alone, ..advice }).or(by_feed)
    }

    /// Chatter on a guessed cut stiffness does not fail, so it has no say in the setting.
    pub(super) fn judges_quiet(&self, waived: Waived) -> bool {
        let saw = &self.now.saw;
        let is_judged = saw.kind() == Kind::SashGang || !saw.is_assumed(Key::CutStiffness);
        is_judged && waived.iter().all(|rule| rule.lever != Lever::Vibration)
    }

    /// Whether the trial cuts allow a setting to be named. A model that misses the chatter of the saw as it is has no
    /// say on where that ends, and then only what was heard to be quiet will do.
    pub(super) fn is_borne_out(&self, Setting { speed, feed }: Setting, waived: Waived) -> bool {
        let saw = &self.now.saw;
        if saw.trials.is_empty() || waived.iter().any(|rule| rule.lever == Lever::Vibration) {
            return true;
        }
        let is_disproved = || self.points[0].unfed_verdict == Verdict::Stable && saw.was_heard_to_chatter();
        saw.set_to(speed, feed).heard().map_or_else(|| !is_disproved(), |trial| !trial.chattered)
    }

    /// A machine's few steps are each judged in full.
    fn best_step(&mut self, candidates: Vec<Setting>, waived: Waived) -> Option<Advice> {
        let mut best: Option<Advice> = None;
        for setting in candidates {
            let to_beat = best.as_ref().map_or(f64::INFINITY, |advice| self.cost_of(advice));
            if self.cost(setting) < to_beat {
                best = self.at_this_speed(setting, waived, true).filter(|found| self.cost_of(found) < to_beat).or(best);
            }
        }
        best
    }

    /// The first of many speeds that is quiet at this share of the feed, and at which the whole check holds.
    fn first_to_hold(&mut self, candidates: &[Setting], waived: Waived, share: f64) -> Option<Advice> {
        let (saw, needs_quiet, mut misses) = (&self.now.saw, self.judges_quiet(waived), 0);
        let blade = self.stability.with_feed(saw.speed, share * saw.feed);
        let holds_quiet = LazyLock::new(|| blade.quiet_test());
        for batch in candidates.chunks(BATCH) {
            if self.is_cancelled() || misses >= MOST_MISSES {
                break;
            }
            for setting in if needs_quiet { self.quiet_among(batch, share, &*holds_quiet) } else { batch.to_vec() } {
                match self.at_this_speed(setting, waived, share < 1.0) {
                    Some(advice) if advice.footing == Footing::Firm => {
                        let needs_tap = needs_quiet && blade.is_untapped() && is_narrow(setting.speed, &*holds_quiet);
                        return Some(Advice {
                            footing: if needs_tap { Footing::NeedsTap } else { Footing::Firm },
                            ..advice
                        });
                    }
                    None if self.misses(setting, waived).iter().any(is_beyond_cure) => return None,
                    Some(_) | None => misses += 1,
                }
            }
        }
        None
    }

    /// The other speeds, each with the highest feed that keeps the limits short of vibration. Cheapest first.
    fn candidates(&self, waived: Waived, to_beat: f64) -> Vec<Setting> {
        let mut found: Vec<(f64, Setting)> = (self.speeds.iter())
            .take_while(|&&(speed, _)| self.cost_of_speed(speed) < to_beat && !self.is_cancelled())
            .filter_map(|&(speed, ref room)| {
                let room = room.get_or_init(|| self.room_at(speed)).as_ref()?;
                let setting = Some(Setting { speed, feed: self.feed_in(speed, room, waived)? });
                let setting = setting.filter(|&setting| self.is_borne_out(setting, waived))?;
                Some((self.cost(setting) + if room.is_usual { 0.0 } else { UNUSUAL_SPEED_COST }, setting))
            })
            .filter(|(cost, _)| *cost < to_beat)
            .collect();
        found.sort_by(|a, b| a.0.total_cmp(&b.0));
        found.into_iter().map(|(_, setting)| setting).collect()
    }

    fn cost_of(&self, &Advice { setting, footing, .. }: &Advice) -> f64 {
        let room =
            self.speeds.iter().find(|(speed, _)| *speed == setting.speed).and_then(|(_, room)| room.get()?.as_ref());
        let unusual = if room.is_some_and(|room| !room.is_usual) { UNUSUAL_SPEED_COST } else { 0.0 };
        self.cost(setting) + unusual + if footing == Footing::Marginal { MARGINAL_COST } else { 0.0 }
    }

    /// The sum of the relative changes.
    pub(super) fn cost(&self, Setting { speed, feed }: Setting) -> f64 {
        let own_feed = self.now.saw.at_speed(speed).feed;
        self.cost_of_speed(speed) + if feed == own_feed { 0.0 } else { 1.0 - feed / own_feed }
    }

    fn cost_of_speed(&self, speed: DriveSpeed) -> f64 {
        let own = self.now.saw.speed;
        if speed == own { 0.0 } else { SPEED_CHANGE_COST + (speed / own - 1.0).abs() }
    }

    /// This speed with a feed that keeps every limit but those of vibration, if there is one.
    pub(super) fn setting_at(&self, speed: DriveSpeed, waived: Waived) -> Option<Setting> {
        Some(Setting { speed, feed: self.feed_in(speed, &self.room_at(speed)?, waived)? })
    }

    fn room_at(&self, speed: DriveSpeed) -> Option<Room> {
        let power = Power::with_buckling_load(self.now.saw.with(Key::Speed, speed).ok()?, self.now.buckling_load);
        let facts = Facts { power: &power, rest: self.stability.at_rest(), point: None };
        let findings = self.excused(facts.judge(RULES.iter().filter(|rule| rule.lever == Lever::Speed)), speed);
        let is_slow = UsualSpeeds::of(&power.saw).is_some_and(|usual| usual.is_harmlessly_slow(&power.saw));
        let is_usual =
            !is_slow && !findings.iter().any(|finding| finding.is_caution() && finding.to_measure.is_empty());
        // That of wander is known at the saw's own speed alone. The whole check has the last word.
        let allowed = |limit| if limit == FeedLimit::Wander { &self.now } else { &power }.allowed_feed(limit);
        Some(Room { findings, allowed_feeds: FeedLimit::ALL.map(allowed), is_usual })
    }

    /// The saw's own feed at this speed if it fits, or else the highest round one that does.
    fn feed_in(&self, speed: DriveSpeed, room: &Room, waived: Waived) -> Option<f64> {
        // A limit that is passed already, and only gives a caution, is no reason to feed slower.
        let is_borne = |finding: &&Finding| finding.is_caution() && speed >= self.now.saw.speed;
        let borne = self.findings.iter().filter(is_borne).map(|finding| finding.rule);
        let ignored: Vec<Lever> = waived.iter().copied().chain(borne).map(|rule| rule.lever).collect();
        let limits = FeedLimit::ALL.into_iter().zip(room.allowed_feeds);
        let limits = limits.filter(|(limit, _)| !ignored.contains(&Lever::Feed(*limit)));
        let highest = limits.filter_map(|(_, feed)| feed).fold(f64::INFINITY, f64::min);
        let saw = self.now.saw.at_speed(speed);
        let is_ruled_out = room.findings.iter().any(|finding| finding.fails() && !waived.contains(&finding.rule));
        let is_possible = highest > SLOWEST_FEED * saw.feed && !is_ruled_out;
        is_possible.then(|| if highest >= saw.feed { saw.feed } else { settable_feed(&saw, highest, self.units) })
    }

    /// Those of the settings whose speed stays quiet when the drive drifts.
    fn quiet_among(
        &mut self,
        batch: &[Setting],
        share: f64,
        test: impl Fn(f64) -> Option<bool> + Sync,
    ) -> Vec<Setting> {
        let tried = &self.tried;
        let has_given_up = tried.iter().filter(|(_, is_quiet)| is_quiet.is_none()).count() >= MOST_UNKNOWN;
        let names = batch.par_iter().map(|setting| [setting.speed, share]).filter(|_| !has_given_up);
        let untried = names.filter(|name| tried.iter().all(|(known, _)| known != name));
        let judged: Vec<_> = untried.map(|name| (name, test(name[0]))).collect();
        self.tried.extend(judged);
        batch.iter().copied().filter(|setting| self.tried.contains(&([setting.speed, share], Some(true)))).collect()
    }

    /// The limits that fail at a setting and are not waived.
    pub(super) fn misses(&mut self, setting: Setting, waived: Waived) -> Vec<Finding> {
        let mut findings = self.findings_at(setting);
        findings.retain(|finding| finding.fails() && !waived.contains(&finding.rule));
        findings
    }

    /// What the whole check finds at a setting.
    pub(in crate::study) fn findings_at(&mut self, Setting { speed, feed }: Setting) -> Vec<Finding> {
        let saw = self.now.saw.set_to(speed, feed);
        // The cut's load goes with the feed, and moves the roots.
        let blade = self.stability.in_another_cut(self.stability.saw().set_to(speed, feed));
        let is_known = |point: &Point| point.speed == speed && point.push == Some(blade.push(speed));
        let known = self.points.iter().position(is_known).unwrap_or_else(|| {
            self.points.push(blade.at_unless(speed, self.cancel).unwrap_or_default());
            self.points.len() - 1
        });
        let power = Power::with_buckling_load(saw, self.now.buckling_load);
        let facts = Facts { power: &power, rest: self.stability.at_rest(), point: Some(&self.points[known]) };
        self.excused(facts.judge(RULES), speed)
    }

    /// A failure that only a guess causes stays excused at another setting, as long as it is no worse there.
    fn excused(&self, mut findings: Vec<Finding>, speed: DriveSpeed) -> Vec<Finding> {
        for finding in findings.iter_mut().filter(|finding| finding.grade.status == Status::Failed) {
            let is_no_worse = |now: &&Finding| match now.grade.margin().zip(finding.grade.margin()) {
                Some((now, there)) => there >= now - ROUNDING,
                None => speed == self.now.saw.speed,
            };
            let now = self.findings.iter().find(|now| now.rule == finding.rule && !now.to_measure.is_empty());
            if let Some(now) = now.filter(is_no_worse) {
                finding.excuse(now.to_measure.clone());
            }
        }
        findings
    }
}

/// Whether the gap round a speed that holds quiet is narrow. Each test covers the drift either way.
fn is_narrow(speed: DriveSpeed, holds_quiet: impl Fn(f64) -> Option<bool>) -> bool {
    let holds = |share: f64| holds_quiet(speed * (1.0 + share * (NARROW_GAP - 2.0 * DRIFT))) == Some(true);
    !(holds(1.0) || holds(-1.0) || holds(0.5) && holds(-0.5))
}

/// Whether no other speed or feed would end this failure.
fn is_beyond_cure(finding: &Finding) -> bool {
    match finding.rule.lever {
        Lever::Neither => true,
        Lever::Feed(_) | Lever::Speed => finding.grade.status == Status::Unknown,
        Lever::Vibration | Lever::Load => false,
    }
}
