//! The trade's rules of thumb for a blade and its teeth. Their sources stand in the table.

use std::ops::RangeInclusive;

use super::remedy::*;
use super::{Bound, Facts, Grade, Status};
use crate::machine::{Key, Kind, Saw, ToothMaterial};
use crate::study::power::CollarRoom;
use crate::units::Quantity;

const KSI: f64 = 6.894_757e6;
const STRAINS: RangeInclusive<f64> = 40e6..=35.0 * KSI;
const MOST_STRAIN_OF_CARBON: f64 = 25.0 * KSI;

/// A band's wheels should be this many times its plate's thickness.
const WHEEL_RATIO: f64 = 400.0;
/// From this width, this many times.
const WIDE_BAND: (f64, f64) = (75e-3, 700.0);
/// Under this many m/s a band is bent so seldom that this many times will do.
const SLOW_BAND: (f64, f64) = (5.0, 280.0);
const CRACKING_PLATE: f64 = 4.0 / 3.0;

/// Degrees past the usual rake at which teeth break.
const RUINOUS_RAKE: f64 = 15.0;

/// A blade in wood with at least this pitch is a mill's, and needs this clearance a side.
const MILL_BLADE: (f64, f64) = (15e-3, 0.4e-3);
/// As a share of the plate, for all other strips.
const LEAST_CLEARANCE: f64 = 0.1;
/// Teeth that stand out by this many times the plate's thickness bend or break.
const RUINOUS_CLEARANCE: f64 = 1.5;
/// A clearance under a micron is a rounding error.
const NO_CLEARANCE: f64 = 1e-6;

const TEETH_IN_METAL: RangeInclusive<f64> = 3.0..=24.0;
const TEETH_THAT_STRIP: f64 = 1.5;
/// A disc's pitch in metal may be this many times the thinnest wall, or this much if that is more.
const COARSEST_DISC: (f64, f64) = (4.0, 4e-3);

const LEAST_BITE_IN_WOOD: f64 = 0.02e-3;
const LEAST_BITE_IN_METAL: f64 = 2e-6;

const ANY: RangeInclusive<f64> = 0.0..=f64::INFINITY;

pub(super) fn strain(facts: &Facts) -> Option<Grade> {
    const NOT_THE_GAUGE: &[Remedy] = &[Remedy::note("the band's own stress for strain, not a gauge's pressure")];
    let saw = &facts.power.saw;
    let (least, most) = STRAINS.into_inner();
    let top = if saw.tooth_material == ToothMaterial::Carbon { MOST_STRAIN_OF_CARBON } else { most };
    let grade = Grade::usual(Quantity::Stress, saw.strip()?.strain, least..=top, least / 2.0..=2.0 * top);
    let (fault, remedies): (_, &[Remedy]) = match (grade.is_low(), grade.status) {
        (true, _) if saw.strain_may_be_gauge_pressure() => ("the blade is slack, if that is its strain", NOT_THE_GAUGE),
        (true, Status::Failed) => ("the blade is slack", &[MORE_STRAIN]),
        (true, _) => ("the strain is low", &[MORE_STRAIN]),
        (false, Status::Failed) => ("the strain may snap the blade", &[LESS_STRAIN]),
        (false, _) => ("the strain is high", &[LESS_STRAIN]),
    };
    Some(grade.remark("usual range").trouble(fault, remedies))
}

/// The thickest plate that the wheels bend without cracking it early.
pub(super) fn wheel(facts: &Facts) -> Option<Grade> {
    let saw = Some(&facts.power.saw).filter(|saw| saw.kind() == Kind::Band)?;
    let Some(wheel) = saw.wheel() else {
        return Some(Grade::strict(Quantity::Length, Some(saw.thickness), None).remark("set wheel"));
    };
    let ratio = match saw.strip()?.width {
        _ if saw.speed < SLOW_BAND.0 => SLOW_BAND.1,
        width if width >= WIDE_BAND.0 => WIDE_BAND.1,
        _ => WHEEL_RATIO,
    };
    let most = wheel / ratio;
    let grade = Grade::usual(Quantity::Length, saw.thickness, 0.0..=most, 0.0..=CRACKING_PLATE * most);
    let fault = match grade.status {
        Status::Failed => "a band this thick cracks on these wheels",
        _ => "a band this thick has a short life on these wheels",
    };
    Some(grade.remark("band's plate").trouble(fault, const { &[Remedy::less(Key::Thickness, "a thinner band")] }))
}

/// In degrees.
fn usual_rakes(saw: &Saw) -> Option<RangeInclusive<f64>> {
    match saw.kind() {
        _ if saw.material.is_metal() => Some(-10.0..=30.0),
        _ if !saw.material.is_wood() => None,
        Kind::Circular => Some(-10.0..=45.0),
        _ if saw.is_narrow_band() => Some(0.0..=15.0),
        Kind::Band | Kind::SashGang => Some(5.0..=35.0),
    }
}

pub(super) fn rake(facts: &Facts) -> Option<Grade> {
    const MORE_HOOK: &[Remedy] = &[Remedy::more(Key::Rake, "more hook")];
    const LESS_HOOK: &[Remedy] = &[Remedy::less(Key::Rake, "less hook")];
    let saw = &facts.power.saw;
    let (least, most) = usual_rakes(saw)?.into_inner();
    let bearable = f64::NEG_INFINITY..=(most + RUINOUS_RAKE).to_radians();
    let grade = Grade::usual(Quantity::Angle, saw.rake, least.to_radians()..=most.to_radians(), bearable);
    let (fault, remedies) = match (grade.is_low(), grade.status) {
        (true, _) => ("the teeth have little hook", MORE_HOOK),
        (false, Status::Failed) => ("teeth with this much hook break", LESS_HOOK),
        (false, _) => ("the teeth have more hook than usual", LESS_HOOK),
    };
    Some(grade.remark("usual range").trouble(fault, remedies))
}

/// A disc may be hollow-ground, and then needs no set.
pub(super) fn clearance(facts: &Facts) -> Option<Grade> {
    const MORE_SET: &[Remedy] = &[Remedy::more(Key::Set, "more set")];
    const LESS_SET: &[Remedy] = &[Remedy::less(Key::Set, "less set")];
    let saw = &facts.power.saw;
    let (least, binds) = match saw.strip() {
        Some(strip) if strip.pitch >= MILL_BLADE.0 && saw.material.is_wood() => (MILL_BLADE.1, NO_CLEARANCE),
        Some(_) => (LEAST_CLEARANCE * saw.thickness, NO_CLEARANCE),
        None => (0.0, 0.0),
    };
    let side = Some(saw.set).filter(|&side| side >= NO_CLEARANCE).unwrap_or(0.0);
    let grade = Grade::usual(Quantity::Length, side, least..=saw.thickness, binds..=RUINOUS_CLEARANCE * saw.thickness);
    let (fault, remedies) = match (grade.is_low(), grade.status) {
        (true, Status::Failed) => ("without set the blade binds", MORE_SET),
        (true, _) => ("the teeth have little set", MORE_SET),
        (false, Status::Failed) => ("teeth with this much set bend or break", LESS_SET),
        (false, _) => ("the teeth have more set than usual", LESS_SET),
    };
    Some(grade.remark("each side").trouble(fault, remedies))
}

pub(super) fn teeth_in_cut(facts: &Facts) -> Option<Grade> {
    let saw = Some(&facts.power.saw).filter(|saw| saw.material.is_metal())?;
    let pitch = facts.power.cut.motion.pitch;
    let (grade, is_coarse) = match saw.kind() {
        Kind::SashGang => return None,
        Kind::Band => {
            let walls = saw.shaped_stock().filter(|stock| !stock.is_solid()).map(|stock| stock.walls);
            let teeth = walls.unwrap_or(saw.depth) / pitch;
            let grade = Grade::usual(Quantity::Ratio, teeth, TEETH_IN_METAL, TEETH_THAT_STRIP..=f64::INFINITY);
            (grade.remark(if walls.is_some() { "in the walls" } else { "usual range" }), grade.is_low())
        }
        Kind::Circular => {
            let most = (COARSEST_DISC.0 * saw.thinnest_wall()).max(COARSEST_DISC.1);
            let strips = if saw.tooth_material == ToothMaterial::Carbide { f64::INFINITY } else { 2.0 * most };
            (Grade::usual(Quantity::Length, pitch, 0.0..=most, 0.0..=strips).remark("pitch"), true)
        }
    };
    Some(match (is_coarse, grade.status) {
        (true, Status::Failed) => grade.trouble("teeth this coarse strip on the work", &[FINER]),
        (true, _) => grade.trouble("few teeth are in the cut", &[FINER]),
        (false, _) => grade.trouble("many teeth are in the cut", &[COARSER]),
    })
}

pub(super) fn least_bite(facts: &Facts) -> Option<Grade> {
    let saw = &facts.power.saw;
    let (least, fault) = match saw.disc() {
        _ if saw.material.is_metal() => (LEAST_BITE_IN_METAL, "so light a bite rubs and dulls the teeth"),
        Some(_) if saw.material.is_wood() => (LEAST_BITE_IN_WOOD, "so light a bite may burn the wood"),
        _ => return None,
    };
    let bite = facts.power.bite.filter(|&bite| bite > 0.0)?;
    let grade = Grade::usual(Quantity::Length, bite, least..=f64::INFINITY, ANY);
    Some(grade.remark("feed per tooth").trouble(fault, const { &[Remedy::more(Key::Feed, "a faster feed"), COARSER] }))
}

pub(super) fn collar(facts: &Facts) -> Option<Grade> {
    const SMALLER_COLLAR: Remedy = Remedy::less(Key::Collar, "a smaller collar");
    const PASSING: &[Remedy] = &[Remedy::more(Key::Offset, "more offset"), SMALLER_COLLAR];
    const PLUNGING: &[Remedy] = &[SMALLER_COLLAR, Remedy::more(Key::Diameter, "a larger blade")];
    facts.power.saw.disc()?;
    let length = |value, bound| Grade::strict(Quantity::Length, Some(value), Some(bound));
    let (grade, remedies) = match CollarRoom::of(&facts.power.saw) {
        Some(CollarRoom::Passing { distance, collar }) => {
            (length(distance, Bound::AtLeast(collar)).remark("arbor to work"), PASSING)
        }
        Some(CollarRoom::Plunging { stock, free }) => {
            (length(stock, Bound::AtMost(free)).remark("stock's size"), PLUNGING)
        }
        None => (Grade::plain(Status::NoLimit).remark("not by angles"), PASSING),
    };
    Some(grade.trouble("the work hits the collar", remedies))
}
