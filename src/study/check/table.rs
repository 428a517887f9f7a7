//! The one table of limits. It drives the check, its advice and its words.

use super::Needs::{self, BladeAtRest, Cut, Vibration};
use super::{Facts, Grade, Lever, Rule, heard, mechanics, shop, speeds};
use crate::machine::Key::{self, *};
use crate::study::power::FeedLimit::{Bite, Buckling, Gullet, Motor, Wander};

const fn rule(
    (name, label): (&'static str, &'static str),
    lever: Lever,
    (grade, needs): (fn(&Facts) -> Option<Grade>, Needs),
    rests_on: &'static [Key],
    source: &'static str,
) -> Rule {
    Rule { name, label, lever, needs, source, rests_on, grade }
}

const OF_STIFFNESS: &[Key] =
    &[ToothHeight, Diameter, Collar, Slots, SlotLength, Width, Thickness, Span, Strain, Tension, Guides];

#[rustfmt::skip]
pub(in crate::study) static RULES: &[Rule] = &[
    rule(("motor", "Motor"), Lever::Feed(Motor), (mechanics::motor, Cut),
        &[Material, Depth, Feed, Speed, Pitch, Teeth, Kerf, Rake, MotorPower, Blades],
        "The motor's rating, motor_power."),
    rule(("gullet", "Gullets"), Lever::Feed(Gullet), (mechanics::gullets, Cut),
        &[Depth, Feed, Speed, Pitch, Teeth, ToothHeight, GulletArea, Diameter, Stroke],
        "gullet_limit. Shops keep to 70 % on a band and 30 % on a disc; 125 % on a frame saw is our own, from the 2R100's feed table."),
    rule(("bite", "Bite"), Lever::Feed(Bite), (mechanics::bite, Cut), &[Feed, Speed, Pitch, Teeth, Spacing, MaxBite, Stroke],
        "max_bite, or else our own rule, which fails at twice: in wood 3/4 of the kerf, and less if it is dense or frozen; \
         in metal three times the makers' usual bite."),
    rule(("buckling", "Buckling"), Lever::Feed(Buckling), (mechanics::buckling, BladeAtRest),
        &[Material, Depth, Feed, Speed, Pitch, Teeth, Kerf, Diameter, Collar, Width, Thickness, Span, Strain, Tension],
        "Plate theory: the push of dull teeth against the load that buckles the blade at rest."),
    rule(("buckling", "Flatness"), Lever::Neither, (mechanics::flatness, BladeAtRest), &[Tension, RimHeat],
        "Plate theory, with the blade's tension and the heat of its rim."),
    rule(("critical_speed", "Critical speed"), Lever::Speed, (speeds::critical_speed, BladeAtRest),
        &[Speed, ToothHeight, Diameter, Collar, Slots, SlotLength, Width, Thickness, Span, Strain, Tension],
        "85 % of the lowest critical speed (Merhar et al. 2017). Tenryu rates its thin blades at 80 to 90 %. \
         Slots that are not given can take a sixth off it. By our own rules, a floating saw only keeps 5 % from each, \
         and a saw that runs as it was hammered may reach 130 %."),
    rule(("hammered_for", "Hammering"), Lever::Speed, (speeds::hammered_speed, Cut), &[Speed, HammeredFor],
        "Our own: a hammered saw stands up within 5 % of hammered_for."),
    rule(("flutter", "Flutter"), Lever::Speed, (speeds::flutter, BladeAtRest),
        &[Speed, ToothHeight, Diameter, Collar, Slots, SlotLength, Thickness, Tension, Guides],
        "Our own: 95 % of the speed at which a floating saw flutters in its guides. Their clearance is left out."),
    rule(("chatter", "Chatter"), Lever::Vibration, (heard::chatter, Vibration),
        &[Speed, Pitch, Teeth, Spacing, ToothHeight, Diameter, Collar, Slots, SlotLength, Width, Thickness, Span, Strain,
          Tension, Guides],
        "The blade's vibration in the cut (Singhania and Law): cut_stiffness against the stiffest cut that stays quiet."),
    rule(("stiffness", "Stiffness"), Lever::Neither, (mechanics::stiffness, Vibration), OF_STIFFNESS,
        "The blade's own, sideways at the teeth. 60 to 70 N/mm is a published minimum for frame saws."),
    rule(("stiffness", "Stiffness"), Lever::Load, (mechanics::stiffness_under_load, Vibration), OF_STIFFNESS,
        "The blade's own, sideways at the teeth. By our own rule, the cut should leave half of it, and must leave a tenth."),
    rule(("wander", "Wander"), Lever::Feed(Wander), (mechanics::wander, Vibration), &[SideRatio],
        "max_wander. Wander is side_ratio times the cutting force, over the stiffness in the cut (after Lehmann 1993). \
         It fails only on a measured side_ratio."),
    rule(("resonance", "Resonance"), Lever::Vibration, (mechanics::resonance, Vibration),
        &[Speed, Pitch, Stroke, Width, Thickness, Span, Strain],
        "Our own: no low mode within 5 % of a crank harmonic or of the top tooth frequency."),
    rule(("max_speed", "Top speed"), Lever::Speed, (speeds::marked_speed, Cut), &[Speed, MaxSpeed],
        "The mark on the blade or the machine, max_speed."),
    rule(("rim_speed", "Rim speed"), Lever::Speed, (speeds::rim_speed, Cut), &[Material, Speed, Diameter],
        "Makers' charts, and a cold saw's manual (IKH 7255). It fails over twice the top. By our own rule, carbide takes \
         45 m/s in steel up to 12 mm thick, and fails over 60 m/s."),
    rule(("band_speed", "Band speed"), Lever::Speed, (speeds::band_speed, Cut), &[Material, Speed],
        "In metal, Machinery's Handbook 31 and makers' manuals; in wood, our own. It fails over twice the top, but for carbide in metal."),
    rule(("strain", "Strain"), Lever::Neither, (shop::strain, Cut), &[Strain],
        "Forrest Mfg. and Fine Woodworking; the lower end is our own. It fails under half or over twice."),
    rule(("wheel", "Wheels"), Lever::Neither, (shop::wheel, Cut), &[Wheel, Thickness],
        "A plate of up to 1/400 of the wheels (a supplier, in Pallet Enterprise); by our own rule 1/700 from a width of 75 mm, \
         and 1/280 under 5 m/s. It fails a third thicker."),
    rule(("rake", "Rake"), Lever::Neither, (shop::rake, Cut), &[Rake],
        "Wood-Mizer sells narrow bands of 4 to 13 deg; the ranges are our own. It fails 15 deg over."),
    rule(("clearance", "Side clearance"), Lever::Neither, (shop::clearance, Cut), &[Kerf, Thickness],
        "The least is from a setter's manual for mill bands; the rest is our own. It fails on a strip with none at all, \
         and over 1.5 times the plate."),
    rule(("teeth_in_cut", "Teeth in cut"), Lever::Neither, (shop::teeth_in_cut, Cut), &[Depth, Pitch, Teeth],
        "For a band in metal, from 3 (Jet's and Hafco's manuals) to 24 (Dakin-Flathers), where only the walls are cut; it fails \
         under 1.5. For a disc, our own: a pitch of up to 4 times the wall, or 4 mm; it fails at twice that, unless carbide."),
    rule(("least_bite", "Least bite"), Lever::Neither, (shop::least_bite, Cut), &[Feed, Speed, Pitch, Teeth],
        "Our own: 0.02 mm for a disc in wood, and 2 um in metal, where makers' examples take 4 to 8."),
    rule(("collar", "Collar"), Lever::Neither, (shop::collar, Cut), &[Depth, Offset, Diameter, Collar],
        "Geometry: the work must clear the collar."),
];
