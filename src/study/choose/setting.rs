//! The speed and the feed at which one blade does best.

use std::sync::atomic::AtomicBool;

use crate::machine::{DriveSpeed, Key, Saw, SpeedChoice};
use crate::study::advice::{Adviser, Setting, can_be_set, other_speeds};
use crate::study::blade::AtRest;
use crate::study::catalogue::rips;
use crate::study::check::{Facts, Finding, Lever, Needs, RULES, Rule};
use crate::study::power::{FeedLimit, Power, UsualSpeeds, settable_feed, usual_bite_in_metal};
use crate::study::stability::Stability;
use crate::units::{Quantity, UnitSystem};

/// The motor keeps a fifth to spare, for a hard spot or a dulling blade.
const MOTOR_SHARE: f64 = 0.8;
/// Makers' cutting rates in metal are for a speed this far up the usual range.
const UP_THE_RANGE: f64 = 0.25;
/// The most that leaves a clean edge across the grain, or in a board or a plastic, on a shop's disc. Our own choice.
const FINISHING_BITE: f64 = 0.1e-3;
const SHOP_DISC: f64 = 0.42;
/// Where the cut takes half the blade's stiffness, the feed is eased by this share, up to so many times.
const EASING: (f64, usize) = (0.85, 6);

/// What keeps the feed from being higher.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum HeldBy {
    UsualBite,
    Limit(FeedLimit),
    /// One of the blade's vibration or stiffness.
    Rule(&'static Rule),
}

/// A blade at a speed and a feed.
pub(super) struct Run {
    pub(super) power: Power,
    pub(super) findings: Vec<Finding>,
    pub(super) held_by: HeldBy,
    pub(super) usual_feed: Option<f64>,
}

impl Run {
    /// By the rules that need no more than the cut, and with the buckling load of a like blade.
    pub(super) fn sketched(saw: &Saw, buckling_load: Option<f64>, units: UnitSystem) -> Self {
        let start = Saw { max_wander: None, ..saw.at_speed(suited_speed(saw, units)) };
        let (saw, held_by, usual_feed) = at_highest_feed(&start, buckling_load, units);
        let power = Power::with_buckling_load(saw, buckling_load);
        let facts = Facts { power: &power, rest: &AtRest::default(), point: None };
        Self { findings: facts.judge(RULES.iter().filter(|rule| rule.needs == Needs::Cut)), power, held_by, usual_feed }
    }

    /// By the whole check. The adviser moves the setting off whatever that finds.
    pub(super) fn judged(saw: &Saw, units: UnitSystem, cancel: &AtomicBool) -> Option<Self> {
        let blade = Stability::new(saw);
        let buckling_load = blade.at_rest().buckling_load;
        let (start, mut held_by, usual_feed) =
            at_highest_feed(&saw.at_speed(suited_speed(saw, units)), buckling_load, units);
        // At another speed too, the motor must keep its spare.
        let blade = blade.in_another_cut(with_spare(&start));
        let mut adviser = Adviser::new(&blade, blade.at_unless(start.speed, cancel)?, units, cancel);
        let mut setting = Setting { speed: start.speed, feed: start.feed };
        if let Some(worst) = adviser.findings_at(setting).first().filter(|worst| worst.fails())
            && let Some(advice) = adviser.barred().is_none().then(|| adviser.nearest(&[])).flatten()
        {
            (setting, held_by) = (advice.setting, HeldBy::Rule(worst.rule));
        }
        for _ in 0..EASING.1 {
            let Some(limp) = adviser.findings_at(setting).into_iter().find(|finding| finding.rule.lever == Lever::Load)
            else {
                break;
            };
            let eased = Setting { feed: settable_feed(&start, EASING.0 * setting.feed, units), ..setting };
            if adviser.findings_at(eased).iter().any(Finding::fails) {
                break;
            }
            (setting, held_by) = (eased, HeldBy::Rule(limp.rule));
        }
        let power = Power::with_buckling_load(start.set_to(setting.speed, setting.feed), buckling_load);
        Some(Self { findings: adviser.findings_at(setting), power, held_by, usual_feed })
    }
}

/// The what-ifs that take a saw to the speed and the feed of another.
pub(super) fn what_ifs(from: &Saw, to: &Saw, units: UnitSystem) -> Vec<String> {
    let speed = (to.speed != from.speed).then(|| format!("speed={}", from.speed_quantity().write(to.speed, units)));
    let feed = format!("feed={}", Quantity::Feed.write(to.feed, units));
    speed.into_iter().chain([feed]).map(|what_if| what_if.replace(' ', "")).collect()
}

fn with_spare(saw: &Saw) -> Saw {
    let mut saw = Saw { motor_power: saw.motor_power.map(|rated| MOTOR_SHARE * rated), ..saw.clone() };
    saw.assumed.retain(|&key| key != Key::MotorPower);
    saw
}

/// The saw's own speed if that is usual, and else the nearest that can be set. In metal, a machine that is known to have
/// a choice takes the speed that the makers' bites are for.
fn suited_speed(saw: &Saw, units: UnitSystem) -> f64 {
    let Some(UsualSpeeds { range, .. }) = UsualSpeeds::of(saw).filter(|_| saw.speed > 0.0) else { return saw.speed };
    let [low, high] = [range.start(), range.end()].map(|end| end * saw.speed / saw.motion().cutting_speed);
    let is_usual = |speed: DriveSpeed| (low * (1.0 - 1e-6)..=high * (1.0 + 1e-6)).contains(&speed);
    let keeps_its_own = !saw.material.is_metal() || saw.speeds == SpeedChoice::Unknown;
    let wanted = match saw.material.is_metal() && high.is_finite() {
        _ if keeps_its_own && is_usual(saw.speed) || saw.disc().is_some_and(|disc| disc.hammered_for.is_some()) => {
            saw.speed
        }
        true => low + UP_THE_RANGE * (high - low),
        false => saw.speed.clamp(low, high),
    };
    let own = Some(saw.speed).filter(|&own| can_be_set(saw, own) && saw.max_speed.is_none_or(|most| own <= most));
    // Too slow only takes longer, so that goes before too fast.
    let distance =
        |speed: &DriveSpeed| (speed > &high && !is_usual(*speed), !is_usual(*speed), (speed / wanted).ln().abs());
    let speeds = own.into_iter().chain(other_speeds(saw, units));
    speeds
        .min_by(|a, b| distance(a).partial_cmp(&distance(b)).unwrap_or(std::cmp::Ordering::Equal))
        .unwrap_or(saw.speed)
}

/// The saw at the highest round feed that its teeth and its limits allow, what sets that, and the feed at the usual bite.
fn at_highest_feed(saw: &Saw, buckling_load: Option<f64>, units: UnitSystem) -> (Saw, HeldBy, Option<f64>) {
    let finishes = saw.disc().is_some_and(|disc| disc.diameter <= SHOP_DISC) && !rips(saw);
    let usual_bite =
        if saw.material.is_metal() { Some(usual_bite_in_metal(saw)) } else { finishes.then_some(FINISHING_BITE) };
    let usual_feed = usual_bite.map(|bite| bite * saw.motion().tooth_rate());
    let highest = Power::with_buckling_load(with_spare(saw), buckling_load).minding_wander().highest_feed();
    let limits = [
        usual_feed.map(|feed| (feed, HeldBy::UsualBite)),
        highest.map(|highest| (highest.feed, HeldBy::Limit(highest.set_by))),
    ];
    let lowest = limits.into_iter().flatten().min_by(|a, b| a.0.total_cmp(&b.0));
    // Where no feed will do, the check is to say why of the one that the saw has.
    let (feed, held_by) =
        lowest.map_or((saw.feed, HeldBy::UsualBite), |(feed, by)| (if feed > 0.0 { feed } else { saw.feed }, by));
    let plain = saw.clone().fed_at(feed);
    (plain.set_to(saw.speed, settable_feed(&plain, feed, units)), held_by, usual_feed)
}
