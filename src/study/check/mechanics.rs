//! The limits that follow from the forces of the cut and the vibration of the blade.

use super::finding::Facts;
use super::{Bound, Grade, Status};
use crate::machine::{Key, Kind};
use crate::study::blade::RestFigure;
use crate::study::power::{FeedLimit, can_buckle};
use crate::study::stability::{CRITICAL_SHARE, Caveat, NEAR_STANDING, RESONANCE_GAP, SASH_MIN_STIFFNESS, Verdict};
use crate::units::Quantity;

/// Flutter is looked for up to this many times the lowest critical speed.
const FLUTTER_REACH: f64 = 3.0;
/// Under this share of its buckling load, a push halves a floating saw's stiffness only beside a critical speed, which
/// has its own caution, or beside a node, where half is still plenty.
const LIGHT_PUSH: f64 = 0.25;

/// What makes each kind of blade stiffer.
fn stiffer(facts: &Facts) -> &'static str {
    match facts.power.saw.kind() {
        Kind::SashGang => "more strain, a shorter span or a thicker blade",
        Kind::Band => "closer guides, more strain or a thicker blade",
        Kind::Circular if facts.rest.floats => "a thicker blade, or a larger pad nearer the cut",
        Kind::Circular => "a thicker blade, a larger collar or more tension",
    }
}

fn of_feed(facts: &Facts, limit: FeedLimit) -> Grade {
    Grade::strict(limit.quantity(), facts.power.value(limit), facts.power.most(limit).map(Bound::AtMost))
}

/// Counting whole teeth can leave none in the cut, and then no force is known.
fn of_force(facts: &Facts, grade: Grade) -> Grade {
    if facts.power.has_no_tooth() && grade.status == Status::Passed {
        let unknown = Grade { value: None, ..grade.with(Status::Unknown) };
        return unknown.remark("no whole tooth cuts").trouble("", "teeth_in_cut=mean");
    }
    grade
}

pub(super) fn motor(facts: &Facts) -> Option<Grade> {
    let saw = &facts.power.saw;
    let remedy = if saw.blades > 1 {
        "fewer blades, a shallower cut or a thinner kerf"
    } else {
        "a shallower cut, a thinner kerf or a coarser blade"
    };
    let grade = of_feed(facts, FeedLimit::Motor)
        .remark(if saw.motor_power.is_some() { "rated power" } else { "set motor_power" })
        .trouble("the motor is overloaded", remedy);
    Some(of_force(facts, grade))
}

pub(super) fn gullets(facts: &Facts) -> Option<Grade> {
    let remark = if facts.power.saw.gullet_area.is_some() { "fill" } else { "fill, estimated" };
    Some(of_feed(facts, FeedLimit::Gullet).remark(remark).trouble("the gullets overfill", "a coarser blade"))
}

pub(super) fn bite(facts: &Facts) -> Option<Grade> {
    let saw = &facts.power.saw;
    let remark = match saw.max_bite {
        Some(_) if saw.spacing.is_empty() => "feed per tooth",
        Some(_) => "at the longest gap",
        None => "set max_bite",
    };
    Some(of_feed(facts, FeedLimit::Bite).remark(remark).trouble("the bite is too large", "a finer blade"))
}

pub(super) fn buckling(facts: &Facts) -> Option<Grade> {
    if !can_buckle(&facts.power.saw) || facts.rest.buckled.is_some() {
        return None;
    }
    let grade = of_feed(facts, FeedLimit::Buckling).trouble("the feed buckles the blade", stiffer(facts));
    Some(match grade.status {
        Status::NoLimit => grade.with(Status::Unknown).remark("not worked out"),
        _ => of_force(facts, grade.remark("push when dull")),
    })
}

pub(super) fn flatness(facts: &Facts) -> Option<Grade> {
    let (cause, remedy) = match facts.power.saw.strip() {
        Some(strip) if strip.tension == 0.0 => return None,
        Some(_) => ("tension", "less tension, or more strain"),
        None => ("heat or tension", "a cooler rim, or new tension"),
    };
    let grade = match facts.rest.buckled {
        Some(_) => Grade::plain(Status::Failed).remark(cause),
        None if facts.rest.is_unknown(RestFigure::Flatness) => Grade::plain(Status::Unknown).remark("not worked out"),
        None => Grade::plain(Status::Passed).remark("flat at rest"),
    };
    Some(grade.trouble("the blade buckles at rest", remedy))
}

pub(super) fn critical_speed(facts: &Facts) -> Option<Grade> {
    let saw = &facts.power.saw;
    if saw.kind() == Kind::SashGang || facts.rest.buckled.is_some() {
        return None;
    }
    if facts.rest.floats {
        return Some(standing_waves(facts));
    }
    let bound = facts.rest.critical.map(|critical| Bound::AtMost(CRITICAL_SHARE * critical.speed));
    let grade = Grade::strict(saw.speed_quantity(), Some(saw.speed), bound);
    let grade = match bound {
        Some(_) => grade.remark("85 % of critical"),
        None if facts.rest.is_unknown(RestFigure::CriticalSpeed) => {
            grade.with(Status::Unknown).remark("not worked out")
        }
        None => grade.remark("there is none"),
    };
    Some(grade.trouble("the blade is too fast to saw straight", stiffer(facts)))
}

/// A floating saw may run above its critical speeds, but is limp beside each.
fn standing_waves(facts: &Facts) -> Grade {
    let criticals = facts.rest.modes.iter().filter_map(|mode| mode.critical_speed);
    let grade = match criticals.map(|critical| (facts.power.saw.speed / critical - 1.0).abs()).reduce(f64::min) {
        Some(gap) => Grade::usual(Quantity::Percent, gap, NEAR_STANDING..=f64::INFINITY, 0.0..=f64::INFINITY),
        None => return Grade::plain(Status::Unknown).remark("not worked out"),
    };
    grade.remark("gap to nearest").trouble("the blade is limp beside a critical speed", "a speed further from it")
}

pub(super) fn flutter(facts: &Facts) -> Option<Grade> {
    let (saw, rest) = (&facts.power.saw, Some(facts.rest).filter(|rest| rest.floats && rest.buckled.is_none())?);
    if saw.can_run().is_err() {
        return Some(
            Grade::plain(Status::Failed).remark("no guides").trouble("nothing holds the blade", "a guide with a pad"),
        );
    }
    let grade = Grade::strict(saw.speed_quantity(), Some(saw.speed), rest.fastest_usual().map(Bound::AtMost));
    let was_searched =
        rest.critical.is_some_and(|critical| saw.speed <= FLUTTER_REACH * rest.usual_share() * critical.speed);
    let grade = match rest.flutter {
        Some(_) => grade.remark("95 % of flutter"),
        None if was_searched && !rest.is_unknown(RestFigure::Flutter) => grade.with(Status::Passed).remark("none near"),
        None => grade.with(Status::Unknown).remark("not worked out"),
    };
    Some(grade.trouble("the blade is too near to flutter", "a thicker blade, or more tension"))
}

/// The verdict decides. The cut's stiffness beside the chatter limit only says by how much.
pub(super) fn chatter(facts: &Facts) -> Option<Grade> {
    let (saw, point) = (&facts.power.saw, facts.point?);
    if saw.kind() == Kind::SashGang || facts.rest.buckled.is_some() {
        return None;
    }
    let remedy = match saw.kind() {
        Kind::Circular => "a coarser or thicker blade, or a guide with damping",
        Kind::Band | Kind::SashGang => "a coarser or thicker blade, or more strain",
    };
    let is_guess = saw.is_assumed(Key::CutStiffness);
    let needs_dull_teeth =
        |caveat: &Caveat| matches!(caveat, Caveat::ChattersWhenSharp { .. } | Caveat::UnknownWhenSharp);
    let is_thin = point.caveats.iter().any(|caveat| matches!(caveat, Caveat::ThinStock { .. }));
    let (status, remark, fault, remedy) = match point.unfed_verdict {
        _ if point.caveats.iter().any(|caveat| matches!(caveat, Caveat::UpsetByLoad { .. })) => {
            (Status::Failed, "under the load", "the blade gives way under the cut", "a slower feed")
        }
        Verdict::Chatter if is_guess => (
            Status::Caution,
            "on a guess",
            "it may chatter, on a guessed cut stiffness",
            "if it saws quietly, no change",
        ),
        Verdict::Chatter => (Status::Failed, "cut stiffness", "the blade chatters", remedy),
        Verdict::Divergence => (Status::Failed, "even when idle", "the blade leans over", stiffer(facts)),
        Verdict::Flutter if point.caveats.iter().any(|caveat| matches!(caveat, Caveat::Squeal { .. })) => {
            (Status::Failed, "even when idle", "the guides' drag makes the blade squeal", "less drag on the guides")
        }
        Verdict::Flutter => (Status::Failed, "even when idle", "the blade flutters", stiffer(facts)),
        Verdict::Stable if point.caveats.iter().any(needs_dull_teeth) => {
            (Status::Caution, "with dull teeth", "it may chatter while the teeth are sharp", "a speed that sweep ranks")
        }
        Verdict::Stable if is_thin => (
            Status::Caution,
            "averaged",
            "averaged teeth cannot rule out chatter in stock this thin",
            "engagement=exact",
        ),
        Verdict::Stable => (Status::Passed, if is_guess { "on a guess" } else { "cut stiffness" }, "", remedy),
        Verdict::Unknown | Verdict::Buckled | Verdict::Clear | Verdict::Resonant | Verdict::Flexible => {
            (Status::Unknown, "not worked out", "", remedy)
        }
    };
    let grade = Grade::strict(Quantity::Stiffness, Some(saw.cut_stiffness), point.limit.stiffness().map(Bound::AtMost));
    Some(grade.with(status).remark(remark).trouble(fault, remedy))
}

pub(super) fn stiffness(facts: &Facts) -> Option<Grade> {
    let least = (facts.power.saw.kind() == Kind::SashGang).then_some(Bound::AtLeast(SASH_MIN_STIFFNESS));
    let grade = Grade::strict(Quantity::Stiffness, facts.point?.edge_stiffness, least).remark("at the teeth");
    let sizes = [Key::Width, Key::Thickness, Key::Span, Key::Strain];
    if grade.status == Status::Failed && sizes.into_iter().all(|key| facts.power.saw.is_assumed(key)) {
        let remedy = "set the blade's own width, thickness, span and strain";
        return Some(grade.with(Status::Caution).trouble("a typical blade would be too limp in this cut", remedy));
    }
    let is_light = facts.point?.push.zip(facts.rest.buckling_load).is_some_and(|(push, load)| push < LIGHT_PUSH * load);
    let under_load =
        facts.point?.edge_stiffness.zip(facts.point?.loaded_stiffness).filter(|_| !(facts.rest.floats && is_light));
    if let Some((idle, loaded)) = under_load.filter(|&(idle, loaded)| loaded < idle / 2.0 && !grade.status.fails()) {
        let remedy = match facts.power.saw.kind() {
            Kind::Circular => "a slower feed, sharper teeth or a thicker blade",
            Kind::Band | Kind::SashGang => "a slower feed, sharper teeth, more strain or a shorter span",
        };
        let grade = Grade::strict(Quantity::Stiffness, Some(loaded), Some(Bound::AtLeast(idle / 2.0)));
        return Some(
            grade
                .with(Status::Caution)
                .remark("half of idle")
                .trouble("the cut takes half the blade's stiffness", remedy),
        );
    }
    Some(grade.trouble("the blade is too limp to saw straight", stiffer(facts)))
}

pub(super) fn resonance(facts: &Facts) -> Option<Grade> {
    let point = facts.point.filter(|_| facts.power.saw.kind() == Kind::SashGang)?;
    let gap = point.resonances.iter().find(|resonance| resonance.decisive).map(|resonance| resonance.gap.abs());
    let (status, remark) = match (gap, point.unfed_verdict) {
        (Some(_), _) => (Status::Failed, "gap to a mode"),
        (None, Verdict::Unknown) => (Status::Unknown, "not worked out"),
        (None, _) => (Status::Passed, "none near"),
    };
    let grade = Grade::strict(Quantity::Percent, gap, Some(Bound::AtLeast(RESONANCE_GAP))).with(status);
    Some(grade.remark(remark).trouble("the blade rings with the stroke", "another strain or span"))
}
