//! The limits on the speed alone. Their sources stand in the table.

use super::remedy::*;
use super::{Bound, Facts, Grade, Status};
use crate::machine::{Key, Kind, Saw, ToothMaterial};
use crate::study::blade::RestFigure;
use crate::study::power::{ROUNDING, Standing, UsualSpeeds};
use crate::study::stability::{CRITICAL_SHARE, NEAR_STANDING};
use crate::units::Quantity;

/// Flutter is looked for up to this many times the lowest critical speed.
const FLUTTER_REACH: f64 = 3.0;
/// A hammered saw stands up within this share of its speed.
const HAMMERED_WITHIN: f64 = 0.05;
/// The most, as a share of the plate's critical speed, that hammering passes without a caution. Our own choice.
const MOST_BY_HAMMERING: f64 = 1.3;

/// Whether a saw runs at the speed that a filer has hammered it for.
pub(crate) fn is_as_hammered(saw: &Saw) -> bool {
    off_hammered_speed(saw).is_some_and(|share| share <= HAMMERED_WITHIN * (1.0 + ROUNDING))
}

fn off_hammered_speed(saw: &Saw) -> Option<f64> {
    Some((saw.speed / saw.disc()?.hammered_for? - 1.0).abs())
}

pub(super) fn hammered_speed(facts: &Facts) -> Option<Grade> {
    let off = off_hammered_speed(&facts.power.saw)?;
    let grade =
        Grade::usual(Quantity::Percent, off, 0.0..=HAMMERED_WITHIN, 0.0..=f64::INFINITY).remark("off its speed");
    Some(grade.trouble("the blade was hammered for another speed", &[LOWER_SPEED, HIGHER_SPEED]))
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
        Some(_) if grade.status == Status::Failed && is_as_hammered(saw) => return Some(hammered_past_critical(facts)),
        Some(_) => grade.remark("85 % rule"),
        None if facts.rest.is_unknown(RestFigure::CriticalSpeed) => {
            grade.with(Status::Unknown).remark("not worked out")
        }
        None => grade.remark("there is none"),
    };
    Some(grade.trouble("the blade is too fast to saw straight", STIFFER))
}

/// The plate knows neither the filer's hammer nor the guide pins, and puts a working headsaw at up to 110 % of its
/// critical speed. Far past that, something was more likely mistyped.
fn hammered_past_critical(facts: &Facts) -> Grade {
    let (saw, critical) = (&facts.power.saw, facts.rest.critical.map_or(f64::INFINITY, |critical| critical.speed));
    let grade = Grade::usual(saw.speed_quantity(), saw.speed, 0.0..=MOST_BY_HAMMERING * critical, 0.0..=f64::INFINITY);
    let remedies = const { &[Remedy::note("a second look at hammered_for, thickness and collar")] };
    grade.remark("as hammered").trouble("that is faster than hammering usually allows", remedies)
}

/// A floating saw may run above its critical speeds, but is limp beside each.
fn standing_waves(facts: &Facts) -> Grade {
    let criticals = facts.rest.modes.iter().filter_map(|mode| mode.critical_speed);
    let grade = match criticals.map(|critical| (facts.power.saw.speed / critical - 1.0).abs()).reduce(f64::min) {
        Some(gap) => Grade::usual(Quantity::Percent, gap, NEAR_STANDING..=f64::INFINITY, 0.0..=f64::INFINITY),
        None => return Grade::plain(Status::Unknown).remark("not worked out"),
    };
    grade.remark("gap to nearest").trouble("the blade is limp beside a critical speed", &[LOWER_SPEED, HIGHER_SPEED])
}

pub(super) fn flutter(facts: &Facts) -> Option<Grade> {
    let (saw, rest) = (&facts.power.saw, Some(facts.rest).filter(|rest| rest.floats && rest.buckled.is_none())?);
    if saw.can_run().is_err() {
        return Some(
            Grade::plain(Status::Failed)
                .remark("no guides")
                .trouble("nothing holds the blade", const { &[Remedy::note("a guide with a pad")] }),
        );
    }
    let grade = Grade::strict(saw.speed_quantity(), Some(saw.speed), rest.fastest_usual().map(Bound::AtMost));
    let was_searched =
        rest.critical.is_some_and(|critical| saw.speed <= FLUTTER_REACH * rest.usual_share() * critical.speed);
    let grade = match rest.flutter {
        Some(_) => grade.remark("95 % rule"),
        None if was_searched && !rest.is_unknown(RestFigure::Flutter) => grade.with(Status::Passed).remark("none near"),
        None => grade.with(Status::Unknown).remark("not worked out"),
    };
    Some(grade.trouble("the blade is too near to flutter", &[MORE_TENSION, THICKER]))
}

pub(super) fn marked_speed(facts: &Facts) -> Option<Grade> {
    let saw = &facts.power.saw;
    let grade = Grade::strict(saw.speed_quantity(), Some(saw.speed), saw.max_speed.map(Bound::AtMost));
    let remark = if saw.max_speed.is_some() { "as marked" } else { "set max_speed" };
    let remedies = const { &[Remedy::note("a blade that is marked for this speed")] };
    Some(grade.remark(remark).trouble("it runs faster than its mark allows", remedies))
}

pub(super) fn rim_speed(facts: &Facts) -> Option<Grade> {
    (facts.power.saw.kind() == Kind::Circular).then(|| tooth_speed(facts))
}

pub(super) fn band_speed(facts: &Facts) -> Option<Grade> {
    (facts.power.saw.kind() == Kind::Band).then(|| tooth_speed(facts))
}

fn tooth_speed(facts: &Facts) -> Grade {
    const SLOWER_MACHINE: &[Remedy] = &[Remedy::note("a machine that runs slower")];
    const SAY_TEETH: &[Remedy] = &[Remedy::note("set tooth_material: teeth other than carbide would burn")];
    let (saw, speed) = (&facts.power.saw, facts.power.cut.motion.cutting_speed);
    let (quantity, is_metal) = (saw.shown_as(Quantity::CuttingSpeed), saw.material.is_metal());
    let Some(usual) = UsualSpeeds::of(saw) else {
        return Grade::strict(quantity, Some(speed), None).remark("no range known");
    };
    if usual.is_harmlessly_slow(saw) {
        return Grade::strict(quantity, Some(speed), Some(Bound::AtMost(*usual.range.end()))).remark("slow, no harm");
    }
    let least = if is_metal { 0.0 } else { *usual.range.start() };
    let grade = Grade::usual(quantity, speed, least..=*usual.range.end(), 0.0..=usual.ruinous);
    let remark = match (usual.standing, saw.tooth_material, saw.is_assumed(Key::ToothMaterial)) {
        _ if !is_metal => "usual range",
        (Standing::OfAnyMetal, ..) if grade.status == Status::Passed => {
            return Grade::strict(quantity, Some(speed), None).remark("no range known");
        }
        (Standing::OfAnyMetal, ..) => "for any metal",
        (Standing::OfHss, ..) => "known for HSS",
        (Standing::Own, ToothMaterial::Carbon, _) => "for carbon",
        (Standing::Own, ToothMaterial::Hss, false) => "for HSS teeth",
        (Standing::Own, ToothMaterial::Hss, true) => "if HSS teeth",
        (Standing::Own, ToothMaterial::Carbide, false) => "for carbide",
        (Standing::Own, ToothMaterial::Carbide, true) => "if carbide",
    };
    let is_carbide = is_metal && saw.tooth_material == ToothMaterial::Carbide;
    let (fault, remedies): (_, &[Remedy]) = match grade.status {
        Status::Failed if is_carbide => ("this speed shatters the teeth", SLOWER_MACHINE),
        Status::Failed if is_metal => ("this speed burns the teeth", SLOWER_MACHINE),
        Status::Failed => ("the teeth run far too fast", SLOWER_MACHINE),
        _ if grade.is_low() => ("the teeth run slower than usual", &[HIGHER_SPEED]),
        _ if is_carbide && saw.is_assumed(Key::ToothMaterial) => ("the teeth run faster than usual", SAY_TEETH),
        _ => ("the teeth run faster than usual", &[LOWER_SPEED]),
    };
    grade.remark(remark).trouble(fault, remedies)
}
