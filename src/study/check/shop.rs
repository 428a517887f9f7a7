//! The rules of thumb of the trade. Their sources stand in the table.

use std::ops::RangeInclusive;

use super::finding::Facts;
use super::{Bound, Grade, Status};
use crate::machine::{Family, Key, Kind, Saw, ToothMaterial};
use crate::study::power::{CollarRoom, Standing, UsualSpeeds, is_thin_metal};
use crate::units::Quantity;

const KSI: f64 = 6.894_757e6;
const STRAINS: RangeInclusive<f64> = 40e6..=35.0 * KSI;
const MOST_STRAIN_OF_CARBON: f64 = 25.0 * KSI;

/// A blade in wood with at least this pitch is a mill's, and needs this clearance a side.
const MILL_BLADE: (f64, f64) = (15e-3, 0.4e-3);
/// As a share of the plate, for all other blades.
const LEAST_CLEARANCE: f64 = 0.1;
/// A clearance under a micron is a rounding error.
const NO_CLEARANCE: f64 = 1e-6;

const TEETH_IN_METAL: RangeInclusive<f64> = 3.0..=24.0;
const TEETH_THAT_STRIP: f64 = 1.5;

const LEAST_BITE_IN_WOOD: f64 = 0.02e-3;
const LEAST_BITE_IN_METAL: f64 = 2e-6;

const ANY: RangeInclusive<f64> = 0.0..=f64::INFINITY;

fn is_metal(saw: &Saw) -> bool {
    saw.material.family == Family::Metal
}

fn is_wood(saw: &Saw) -> bool {
    matches!(saw.material.family, Family::Softwood | Family::Hardwood | Family::Board)
}

pub(super) fn marked_speed(facts: &Facts) -> Option<Grade> {
    let saw = &facts.power.saw;
    let grade = Grade::strict(saw.speed_quantity(), Some(saw.speed), saw.max_speed.map(Bound::AtMost));
    let remark = if saw.max_speed.is_some() { "as marked" } else { "set max_speed" };
    Some(grade.remark(remark).trouble("it runs faster than its mark allows", "a blade that is marked for this speed"))
}

pub(super) fn rim_speed(facts: &Facts) -> Option<Grade> {
    (facts.power.saw.kind() == Kind::Circular).then(|| tooth_speed(facts))
}

pub(super) fn band_speed(facts: &Facts) -> Option<Grade> {
    (facts.power.saw.kind() == Kind::Band).then(|| tooth_speed(facts))
}

fn tooth_speed(facts: &Facts) -> Grade {
    let (saw, speed) = (&facts.power.saw, facts.power.cut.motion.cutting_speed);
    let quantity = saw.shown_as(Quantity::CuttingSpeed);
    let Some(UsualSpeeds { range, ruinous, standing }) = UsualSpeeds::of(saw) else {
        return Grade::strict(quantity, Some(speed), None).remark("no range is known");
    };
    let grade = Grade::usual(quantity, speed, range, 0.0..=ruinous);
    let remark = match (standing, saw.tooth_material, saw.is_assumed(Key::ToothMaterial)) {
        _ if !is_metal(saw) => "usual range",
        (Standing::OfAnyMetal, ..) if grade.status == Status::Passed => {
            return Grade::strict(quantity, Some(speed), None).remark("no range is known");
        }
        (Standing::OfAnyMetal, ..) => "for any metal",
        (Standing::OfHss, ..) => "known for HSS only",
        (Standing::Own, ToothMaterial::Carbon, _) => "for carbon teeth",
        (Standing::Own, ToothMaterial::Hss, false) => "for HSS teeth",
        (Standing::Own, ToothMaterial::Hss, true) => "if teeth are HSS",
        (Standing::Own, ToothMaterial::Carbide, false) => "for carbide teeth",
        (Standing::Own, ToothMaterial::Carbide, true) => "if teeth are carbide",
    };
    let is_carbide = is_metal(saw) && saw.tooth_material == ToothMaterial::Carbide;
    let (fault, remedy) = match grade.status {
        Status::Failed if is_metal(saw) => ("this speed burns the teeth", "a slower drive, made for metal"),
        Status::Failed => ("the teeth run far too fast", "a slower drive"),
        _ if grade.is_low() => ("the teeth run slower than usual", "a higher speed, if the cut is rough or slow"),
        _ if is_carbide && saw.is_assumed(Key::ToothMaterial) => {
            ("the teeth run faster than usual", "set tooth_material: teeth other than carbide would burn")
        }
        _ if is_carbide && is_thin_metal(saw) => {
            ("the teeth run faster than usual", "no change, on a dry-cut saw in thin sections")
        }
        _ => ("the teeth run faster than usual", "a lower speed, if the teeth dull soon"),
    };
    grade.remark(remark).trouble(fault, remedy)
}

pub(super) fn strain(facts: &Facts) -> Option<Grade> {
    let saw = &facts.power.saw;
    let (least, most) = STRAINS.into_inner();
    let top = if saw.tooth_material == ToothMaterial::Carbon { MOST_STRAIN_OF_CARBON } else { most };
    let grade = Grade::usual(Quantity::Stress, saw.strip()?.strain, least..=top, least / 2.0..=2.0 * most);
    let (fault, remedy) = match (grade.is_low(), grade.status) {
        (true, Status::Failed) => ("the blade is slack", "more strain"),
        (true, _) => ("the strain is low", "more strain"),
        (false, Status::Failed) => ("the strain may snap the blade", "less strain"),
        (false, _) => ("the strain is high", "less strain"),
    };
    Some(grade.remark("usual range").trouble(fault, remedy))
}

pub(super) fn clearance(facts: &Facts) -> Option<Grade> {
    let saw = &facts.power.saw;
    let is_mills = saw.strip()?.pitch >= MILL_BLADE.0 && is_wood(saw);
    let least = if is_mills { MILL_BLADE.1 } else { LEAST_CLEARANCE * saw.thickness };
    let side = Some((saw.kerf - saw.thickness) / 2.0).filter(|&side| side >= NO_CLEARANCE).unwrap_or(0.0);
    let grade = Grade::usual(Quantity::Length, side, least..=f64::INFINITY, NO_CLEARANCE..=f64::INFINITY);
    let fault =
        if grade.status == Status::Failed { "without set the blade binds" } else { "the teeth have little set" };
    Some(grade.remark("each side").trouble(fault, "more set"))
}

pub(super) fn teeth_in_cut(facts: &Facts) -> Option<Grade> {
    let saw = Some(&facts.power.saw).filter(|saw| saw.kind() == Kind::Band && is_metal(saw))?;
    // For most of its way through a tube the blade is in both walls.
    let teeth = saw.wall.map_or(saw.depth, |wall| 2.0 * wall) / saw.strip()?.pitch;
    let grade = Grade::usual(Quantity::Ratio, teeth, TEETH_IN_METAL, TEETH_THAT_STRIP..=f64::INFINITY);
    let (fault, remedy) = match (grade.is_low(), grade.status) {
        (true, Status::Failed) => ("teeth this coarse strip on the work", "a finer blade"),
        (true, _) => ("few teeth are in the cut", "a finer blade"),
        (false, _) => ("many teeth are in the cut", "a coarser blade"),
    };
    Some(grade.remark(if saw.wall.is_some() { "in both walls" } else { "usual range" }).trouble(fault, remedy))
}

pub(super) fn least_bite(facts: &Facts) -> Option<Grade> {
    let saw = &facts.power.saw;
    let (least, fault) = match saw.disc() {
        _ if is_metal(saw) => (LEAST_BITE_IN_METAL, "so light a bite rubs and dulls the teeth"),
        Some(_) if is_wood(saw) => (LEAST_BITE_IN_WOOD, "so light a bite may burn the wood"),
        _ => return None,
    };
    let bite = facts.power.bite.filter(|&bite| bite > 0.0)?;
    let grade = Grade::usual(Quantity::Length, bite, least..=f64::INFINITY, ANY);
    Some(grade.remark("feed per tooth").trouble(fault, "a faster feed or a coarser blade"))
}

pub(super) fn collar(facts: &Facts) -> Option<Grade> {
    facts.power.saw.disc()?;
    let length = |value, bound| Grade::strict(Quantity::Length, Some(value), Some(bound));
    let (grade, remedy) = match CollarRoom::of(&facts.power.saw) {
        Some(CollarRoom::Passing { distance, collar }) => {
            (length(distance, Bound::AtLeast(collar)).remark("arbor to work"), "more offset, or a smaller collar")
        }
        Some(CollarRoom::Plunging { stock, free }) => {
            (length(stock, Bound::AtMost(free)).remark("size of the stock"), "a larger blade, or a smaller collar")
        }
        None => (Grade::plain(Status::NoLimit).remark("not told by angles"), ""),
    };
    Some(grade.trouble("the work hits the collar", remedy))
}
