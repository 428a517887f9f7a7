//! The one table of limits. It drives the check, its advice and its words.

use super::finding::{Facts, Lever, Rule};
use super::{Grade, mechanics, shop};
use crate::machine::Key::{self, *};
use crate::study::power::FeedLimit::{Bite, Buckling, Gullet, Motor};

const fn rule(
    (name, label): (&'static str, &'static str),
    lever: Lever,
    grade: fn(&Facts) -> Option<Grade>,
    rests_on: &'static [Key],
    source: &'static str,
) -> Rule {
    Rule { name, label, lever, source, rests_on, grade }
}

#[rustfmt::skip]
pub(super) static RULES: &[Rule] = &[
    rule(("motor", "Motor"), Lever::Feed(Motor), mechanics::motor,
        &[Material, Depth, Feed, Speed, Pitch, Teeth, Kerf, Rake, MotorPower, Blades],
        "The motor's rating, motor_power."),
    rule(("gullet", "Gullets"), Lever::Feed(Gullet), mechanics::gullets,
        &[Depth, Feed, Speed, Pitch, Teeth, ToothHeight, GulletArea, Diameter, Stroke],
        "gullet_limit. Shops keep to 70 % on a band and 30 % on a disc; 125 % on a frame saw is our own, from the 2R100's feed table."),
    rule(("bite", "Bite"), Lever::Feed(Bite), mechanics::bite, &[Feed, Speed, Pitch, Teeth, Spacing, MaxBite, Stroke],
        "The largest that you allow, max_bite."),
    rule(("buckling", "Buckling"), Lever::Feed(Buckling), mechanics::buckling,
        &[Material, Depth, Feed, Speed, Pitch, Teeth, Kerf, Diameter, Collar, Width, Thickness, Span, Strain, Tension],
        "Plate theory: the push of dull teeth against the load that buckles the blade at rest."),
    rule(("buckling", "Flatness"), Lever::Neither, mechanics::flatness, &[Tension, RimHeat],
        "Plate theory, with the blade's tension and the heat of its rim."),
    rule(("critical_speed", "Critical speed"), Lever::Speed, mechanics::critical_speed,
        &[Speed, ToothHeight, Diameter, Collar, Slots, SlotLength, Width, Thickness, Span, Strain, Tension],
        "85 % of the lowest critical speed (Merhar et al. 2017). Tenryu rates its thin blades at 80 to 90 %. \
         Slots that are not given can take a sixth off it. A floating saw only keeps 5 % from each, by our own rule."),
    rule(("flutter", "Flutter"), Lever::Speed, mechanics::flutter,
        &[Speed, ToothHeight, Diameter, Collar, Slots, SlotLength, Thickness, Tension, Guides],
        "Our own: 95 % of the speed at which a floating saw flutters in its guides. Their clearance is left out."),
    rule(("chatter", "Chatter"), Lever::Vibration, super::heard::chatter,
        &[Speed, Pitch, Teeth, Spacing, ToothHeight, Diameter, Collar, Slots, SlotLength, Width, Thickness, Span, Strain,
          Tension, Guides],
        "The blade's vibration in the cut (Singhania and Law): cut_stiffness against the stiffest cut that stays quiet."),
    rule(("stiffness", "Stiffness"), Lever::Neither, mechanics::stiffness,
        &[ToothHeight, Diameter, Collar, Slots, SlotLength, Width, Thickness, Span, Strain, Tension, Guides],
        "Sideways at the teeth. 60 to 70 N/mm is a published minimum for frame saws. By our own rule, the cut should leave half."),
    rule(("resonance", "Resonance"), Lever::Vibration, mechanics::resonance,
        &[Speed, Pitch, Stroke, Width, Thickness, Span, Strain],
        "Our own: no low mode within 5 % of a crank harmonic or of the top tooth frequency."),
    rule(("max_speed", "Top speed"), Lever::Speed, shop::marked_speed, &[Speed, MaxSpeed],
        "The mark on the blade or the machine, max_speed."),
    rule(("rim_speed", "Rim speed"), Lever::Speed, shop::rim_speed, &[Material, Speed, Diameter],
        "Makers' charts, and a cold saw's manual (IKH 7255). It fails over twice the top, but for carbide in metal."),
    rule(("band_speed", "Band speed"), Lever::Speed, shop::band_speed, &[Material, Speed],
        "In metal, Machinery's Handbook 31 and makers' manuals; in wood, our own. It fails over twice the top, but for carbide in metal."),
    rule(("strain", "Strain"), Lever::Neither, shop::strain, &[Strain],
        "Forrest Mfg. and Fine Woodworking; the lower end is our own. It fails under half or over twice."),
    rule(("clearance", "Side clearance"), Lever::Neither, shop::clearance, &[Kerf, Thickness],
        "A setter's manual for mill bands; for finer blades, our own. It fails with none at all."),
    rule(("teeth_in_cut", "Teeth in cut"), Lever::Neither, shop::teeth_in_cut, &[Depth, Pitch],
        "Dakin-Flathers: 3 to 24 for a band in metal, counting both walls of a tube. It fails under 1.5."),
    rule(("least_bite", "Least bite"), Lever::Neither, shop::least_bite, &[Feed, Speed, Pitch, Teeth],
        "Our own: 0.02 mm for a disc in wood, and 2 um in metal, where makers' examples take 4 to 8."),
    rule(("collar", "Collar"), Lever::Neither, shop::collar, &[Depth, Offset, Diameter, Collar],
        "Geometry: the work must clear the collar."),
];
