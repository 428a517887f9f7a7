//! The limits that follow from the forces of the cut and the vibration of the blade.

use super::remedy::*;
use super::{Bound, Facts, Grade, Status, is_as_hammered};
use crate::machine::{GuideKey, Key, Kind};
use crate::study::blade::RestFigure;
use crate::study::power::{FeedLimit, RUINOUS_BITE, can_buckle};
use crate::study::stability::{CRITICAL_SHARE, Caveat, RESONANCE_GAP, SASH_MIN_STIFFNESS, Verdict};
use crate::units::Quantity;

/// Under this share of its buckling load, a push halves a floating saw's stiffness only beside a critical speed, which
/// has its own caution, or beside a node, where half is still plenty.
const LIGHT_PUSH: f64 = 0.25;
/// The share of its idle stiffness that a cut should leave a blade, and the least with which it saws at all. Our own.
const STIFFNESS_LEFT: (f64, f64) = (0.5, 0.1);

const FOR_MOTOR: &[Remedy] = &[
    Remedy::less(Key::Blades, "fewer blades"),
    Remedy::less(Key::Depth, "a shallower cut"),
    COARSER,
    Remedy::more(Key::MotorPower, "a larger motor"),
];
const FOR_CHATTER: &[Remedy] = &[
    MORE_STRAIN,
    SHORTER_SPAN,
    Remedy::more(Key::Guide(0, GuideKey::Damping), "a guide with damping"),
    COARSER,
    FINER,
    LARGER_COLLAR,
    THICKER,
];

fn of_feed(facts: &Facts, limit: FeedLimit) -> Grade {
    Grade::strict(limit.quantity(), facts.power.value(limit), facts.power.most(limit).map(Bound::AtMost))
}

/// Counting whole teeth can leave none in the cut, and then no force is known.
fn of_force(facts: &Facts, grade: Grade) -> Grade {
    if facts.power.has_no_tooth() && grade.status == Status::Passed {
        let unknown = Grade { value: None, ..grade.with(Status::Unknown) };
        return unknown.remark("no whole tooth").trouble("", const { &[Remedy::note("teeth_in_cut=mean")] });
    }
    grade
}

pub(super) fn motor(facts: &Facts) -> Option<Grade> {
    let saw = &facts.power.saw;
    let grade = of_feed(facts, FeedLimit::Motor)
        .remark(if saw.motor_power.is_some() { "rated power" } else { "not given" })
        .trouble("the motor is overloaded", FOR_MOTOR);
    Some(of_force(facts, grade))
}

pub(super) fn gullets(facts: &Facts) -> Option<Grade> {
    Some(of_feed(facts, FeedLimit::Gullet).remark("fill").trouble("the gullets overfill", &[COARSER]))
}

pub(super) fn bite(facts: &Facts) -> Option<Grade> {
    let (saw, grade) = (&facts.power.saw, of_feed(facts, FeedLimit::Bite));
    let is_bearable = saw.max_bite.is_none() && grade.margin().is_some_and(|margin| 1.0 - margin <= RUINOUS_BITE);
    let (grade, fault) = match grade.status {
        Status::Failed if is_bearable => (grade.with(Status::Caution), "the bite is heavy"),
        _ => (grade, "the bite is too large"),
    };
    let remark = match grade.status {
        Status::NoLimit => "set max_bite",
        _ if saw.spacing.is_empty() => "feed per tooth",
        _ => "at longest gap",
    };
    Some(grade.remark(remark).trouble(fault, &[SLOWER_FEED, FINER]))
}

pub(super) fn buckling(facts: &Facts) -> Option<Grade> {
    if !can_buckle(&facts.power.saw) || facts.rest.buckled.is_some() {
        return None;
    }
    let grade = of_feed(facts, FeedLimit::Buckling).trouble("the feed buckles the blade", STIFFER);
    Some(match grade.status {
        Status::NoLimit => grade.with(Status::Unknown).remark("not worked out"),
        _ => of_force(facts, grade.remark("push when dull")),
    })
}

pub(super) fn flatness(facts: &Facts) -> Option<Grade> {
    const COOLER_RIM: Remedy = Remedy::less(Key::RimHeat, "a cooler rim");
    const COOLER_CENTRE: Remedy = Remedy::more(Key::RimHeat, "a cooler centre");
    let saw = &facts.power.saw;
    let (cause, remedies): (_, &[Remedy]) = match saw.disc() {
        None if saw.strip()?.tension == 0.0 => return None,
        None => ("tension", &[LESS_TENSION, MORE_TENSION, MORE_STRAIN]),
        Some(disc) if disc.rim_heat < 0.0 => ("heat, tension", &[COOLER_CENTRE, LESS_TENSION, MORE_TENSION]),
        Some(_) => ("heat, tension", &[COOLER_RIM, MORE_TENSION, LESS_TENSION]),
    };
    let grade = match facts.rest.buckled {
        Some(_) => Grade::plain(Status::Failed).remark(cause),
        None if facts.rest.is_unknown(RestFigure::Flatness) => Grade::plain(Status::Unknown).remark("not worked out"),
        None => Grade::plain(Status::Passed).remark("flat at rest"),
    };
    Some(grade.trouble("the blade buckles at rest", remedies))
}

/// The verdict decides. The cut's stiffness beside the chatter limit only says by how much.
pub(super) fn chatter(facts: &Facts) -> Option<Grade> {
    let (saw, point) = (&facts.power.saw, facts.point?);
    if saw.kind() == Kind::SashGang || facts.rest.buckled.is_some() {
        return None;
    }
    // The plate's waves near or past its critical speed are not those of a blade that was hammered to run there.
    let is_near_critical = facts.rest.critical.is_some_and(|critical| saw.speed > CRITICAL_SHARE * critical.speed);
    if is_as_hammered(saw) && (is_near_critical || !matches!(point.unfed_verdict, Verdict::Stable | Verdict::Chatter)) {
        return Some(Grade::plain(Status::NoLimit).remark("hammered blade"));
    }
    let is_guess = saw.is_assumed(Key::CutStiffness);
    let needs_dull_teeth =
        |caveat: &Caveat| matches!(caveat, Caveat::ChattersWhenSharp { .. } | Caveat::UnknownWhenSharp);
    let is_thin = point.caveats.iter().any(|caveat| matches!(caveat, Caveat::ThinStock { .. }));
    const IF_QUIET: &[Remedy] = &[Remedy::note("if it saws quietly, no change")];
    const LESS_DRAG: &[Remedy] = &[Remedy::less(Key::Guide(0, GuideKey::Drag), "less drag on the guide")];
    const EXACT: &[Remedy] = &[Remedy::note("engagement=exact")];
    let (status, remark, fault, remedies) = match point.unfed_verdict {
        _ if point.caveats.iter().any(|caveat| matches!(caveat, Caveat::UpsetByLoad { .. })) => {
            (Status::Failed, "under the load", "the blade gives way under the cut", STIFFER)
        }
        Verdict::Chatter if is_guess => {
            (Status::Caution, "on a guess", "it may chatter, on a guessed cut stiffness", IF_QUIET)
        }
        Verdict::Chatter => (Status::Failed, "cut stiffness", "the blade chatters", FOR_CHATTER),
        Verdict::Divergence => (Status::Failed, "even when idle", "the blade leans over", STIFFER),
        Verdict::Flutter if point.caveats.iter().any(|caveat| matches!(caveat, Caveat::Squeal { .. })) => {
            (Status::Failed, "even when idle", "the guides' drag makes the blade squeal", LESS_DRAG)
        }
        Verdict::Flutter => (Status::Failed, "even when idle", "the blade flutters", STIFFER),
        Verdict::Stable if point.caveats.iter().any(needs_dull_teeth) => {
            let remedies = if is_guess { IF_QUIET } else { FOR_CHATTER };
            (Status::Caution, "when dull", "it may chatter while the teeth are sharp", remedies)
        }
        Verdict::Stable if is_thin => {
            (Status::Caution, "averaged", "averaged teeth cannot rule out chatter in stock this thin", EXACT)
        }
        Verdict::Stable => (Status::Passed, if is_guess { "on a guess" } else { "cut stiffness" }, "", FOR_CHATTER),
        Verdict::Unknown | Verdict::Buckled | Verdict::Clear | Verdict::Resonant | Verdict::Flexible => {
            (Status::Unknown, "not worked out", "", FOR_CHATTER)
        }
    };
    let grade = Grade::strict(Quantity::Stiffness, Some(saw.cut_stiffness), point.limit.stiffness().map(Bound::AtMost));
    Some(grade.with(status).remark(remark).trouble(fault, remedies))
}

/// Of the idle blade. It gives its row to that under load, where the cut is the graver trouble.
pub(super) fn stiffness(facts: &Facts) -> Option<Grade> {
    idle_stiffness(facts).filter(|_| stiffness_under_load(facts).is_none())
}

fn idle_stiffness(facts: &Facts) -> Option<Grade> {
    let least = (facts.power.saw.kind() == Kind::SashGang).then_some(Bound::AtLeast(SASH_MIN_STIFFNESS));
    let grade = Grade::strict(Quantity::Stiffness, facts.point?.edge_stiffness, least).remark("at the teeth");
    Some(grade.trouble("the blade is too limp to saw straight", STIFFER))
}

pub(super) fn stiffness_under_load(facts: &Facts) -> Option<Grade> {
    let (point, (usual, least)) = (facts.point?, STIFFNESS_LEFT);
    let is_light = point.push.zip(facts.rest.buckling_load).is_some_and(|(push, load)| push < LIGHT_PUSH * load);
    let (idle, loaded) =
        point.edge_stiffness.zip(point.loaded_stiffness).filter(|_| !(facts.rest.floats && is_light))?;
    let least = if is_as_hammered(&facts.power.saw) { 0.0 } else { least };
    let grade = Grade::usual(Quantity::Stiffness, loaded, usual * idle..=f64::INFINITY, least * idle..=f64::INFINITY);
    let fault = match grade.status {
        _ if idle_stiffness(facts)?.status.fails() => return None,
        Status::Failed => "the cut takes nearly all the blade's stiffness",
        Status::Caution => "the cut takes half the blade's stiffness",
        Status::Unknown | Status::Passed | Status::NoLimit => return None,
    };
    Some(grade.remark("half of idle").trouble(fault, &[SLOWER_FEED, SHORTER_SPAN, MORE_STRAIN, THICKER]))
}

pub(super) fn wander(facts: &Facts) -> Option<Grade> {
    let saw = &facts.power.saw;
    let wander = facts.point.filter(|_| facts.power.is_cutting())?.wander;
    let grade = Grade::strict(Quantity::FineLength, wander, saw.max_wander.map(Bound::AtMost));
    let grade = match (grade.status, saw.is_assumed(Key::SideRatio)) {
        (Status::NoLimit, true) => grade.remark("a guess"),
        (Status::Unknown, true) => grade.with(Status::NoLimit).remark("not worked out"),
        (Status::Unknown, false) => grade.remark("not worked out"),
        (Status::Failed, true) => grade.with(Status::Caution).remark("on a guess"),
        _ => grade.remark("within a board"),
    };
    let fault =
        if grade.status == Status::Caution { "the cut may wander too much" } else { "the cut wanders too much" };
    Some(grade.trouble(fault, &[SLOWER_FEED, SHORTER_SPAN, MORE_STRAIN, LARGER_COLLAR, THICKER]))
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
    Some(grade.remark(remark).trouble("the blade rings with the stroke", &[MORE_STRAIN, LESS_STRAIN, SHORTER_SPAN]))
}
