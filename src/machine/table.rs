//! The one table of keys. It drives the forms, what-ifs, files, validation and the manual's reference page.
//!
//! The ranges hold every real saw with room to spare, and keep the numerics far from overflow.

use super::spec::Absent::{Assumed, Default, Refused, Unset};
use super::spec::Takes::{Choice, Keys, MaterialName, Modes, Text};
use super::{Absent, Group, GuideKey, Key, Kind, MAX_GUIDES, Owner, STEEL_STRENGTH, Scale, Spec, Takes};
use crate::units::Quantity::{self, *};

const SASH: &[Owner] = &[Owner::Saw(Kind::SashGang)];
const BAND: &[Owner] = &[Owner::Saw(Kind::Band)];
const DISC: &[Owner] = &[Owner::Saw(Kind::Circular)];
const STRIPS: &[Owner] = &[SASH[0], BAND[0]];
const SAWS: &[Owner] = &[SASH[0], BAND[0], DISC[0]];
const MATERIAL: &[Owner] = &[Owner::Material];
const ALL: &[Owner] = &[SASH[0], BAND[0], DISC[0], Owner::Material];

const MM: f64 = 1e-3;
const MPA: f64 = 1e6;
const DEG: f64 = std::f64::consts::PI / 180.0;

const fn number(quantity: Quantity, min: f64, max: f64, step: f64) -> Takes {
    Takes::Number(Scale { quantity, min, max, or_zero: false, step })
}

const fn zero_or(quantity: Quantity, min: f64, max: f64, step: f64) -> Takes {
    Takes::Number(Scale { quantity, min, max, or_zero: true, step })
}

const fn row(
    key: Key,
    (name, label): (&'static str, &'static str),
    (group, owners): (Group, &'static [Owner]),
    takes: Takes,
    absent: Absent,
    help: &'static str,
) -> Spec {
    Spec { key, name, label, group, owners, takes, absent, help }
}

#[rustfmt::skip]
pub(crate) static TABLE: &[Spec] = &[
    row(Key::Notes, ("notes", "Notes"), (Group::About, ALL), Text, Unset(""),
        "Anything worth remembering. It appears on the set-up sheet."),
    row(Key::Assumed, ("assumed", "Assumed"), (Group::About, ALL), Keys, Unset(""),
        "The keys whose values are guesses. Setting a key takes it off this list."),

    row(Key::Material, ("material", "Material"), (Group::Cut, SAWS), MaterialName, Refused,
        "What is being sawn: the name of a shipped material or of your own."),
    row(Key::Depth, ("depth", "Depth"), (Group::Cut, SAWS), number(Length, 0.01 * MM, 10.0, 0.1 * MM), Refused,
        "The thickness of the work in the cut. Type 140 mm or 5 1/2 in."),
    row(Key::Offset, ("offset", "Offset"), (Group::Cut, DISC), number(Length, -5.0, 5.0, MM), Unset("0 mm"),
        "From the arbor to the work's near face; negative if it straddles the arbor."),
    row(Key::Entry, ("entry", "Entry angle"), (Group::Cut, DISC), number(Angle, 0.0, 180.0 * DEG, DEG), Unset("70"),
        "Where teeth enter; 90 deg points at the work. Replaces depth and offset."),
    row(Key::Exit, ("exit", "Exit angle"), (Group::Cut, DISC), number(Angle, 0.0, 180.0 * DEG, DEG), Unset("110"),
        "Where teeth leave, in the direction of rotation. Replaces depth and offset."),
    row(Key::Bar, ("bar", "Round bar"), (Group::Cut, DISC), number(Length, 0.01 * MM, 10.0, 0.1 * MM), Unset("50 mm"),
        "A round bar's diameter. Replaces depth and offset, or entry and exit."),
    row(Key::Feed, ("feed", "Feed"), (Group::Cut, SAWS), zero_or(Feed, 0.01 * MM / 60.0, 50.0, MM / 60.0), Refused,
        "How fast the work moves into the saw. Type 70 m/min, 230 fpm or 1,2 m/s."),
    row(Key::Speed, ("speed", "Speed"), (Group::Cut, SASH), zero_or(Rpm, 1.0, 1e4, 1.0), Refused,
        "Turns of the crank, or cutting strokes, a minute."),
    row(Key::Speed, ("speed", "Speed"), (Group::Cut, BAND), zero_or(CuttingSpeed, 0.1, 1e3, 0.1), Refused,
        "How fast the band runs. Type 35 m/s or 5500 fpm."),
    row(Key::Speed, ("speed", "Speed"), (Group::Cut, DISC), zero_or(Rpm, 1.0, 1e5, 1.0), Refused,
        "Turns of the arbor a minute."),
    row(Key::Direction, ("direction", "Direction"), (Group::Cut, DISC), Choice(&["counter", "climb"]), Default("counter"),
        "Counter: the teeth move against the feed. Climb: they move with it."),
    row(Key::GrainAngle, ("grain_angle", "Grain angle"), (Group::Cut, SAWS), number(Angle, -180.0 * DEG, 180.0 * DEG, 5.0 * DEG), Default("0 deg"),
        "Between the feed and the grain: 0 is ripping, 90 deg is crosscutting."),

    row(Key::Pitch, ("pitch", "Pitch"), (Group::Teeth, STRIPS), number(Pitch, 0.2 * MM, 1.0, 0.05 * MM), Refused,
        "From one tooth's tip to the next. Type 22 mm, 7/8 in or 3 TPI."),
    row(Key::Teeth, ("teeth", "Teeth"), (Group::Teeth, DISC), number(Count, 1.0, 2000.0, 1.0), Refused,
        "How many teeth the blade has."),
    row(Key::Kerf, ("kerf", "Kerf"), (Group::Teeth, SAWS), number(Thickness, 0.01 * MM, 100.0 * MM, 0.01 * MM), Refused,
        "The width of the slot that the teeth cut; never less than the plate."),
    row(Key::Rake, ("rake", "Rake"), (Group::Teeth, SAWS), number(Angle, -45.0 * DEG, 60.0 * DEG, DEG), Refused,
        "The hook of the tooth's face; negative if the face leans back."),
    row(Key::ToothForm, ("tooth_form", "Tooth form"), (Group::Teeth, SAWS), Choice(&["swaged", "spring"]), Default("swaged"),
        "Swaged or tipped teeth cut the whole kerf; spring-set teeth take turns."),
    row(Key::TeethInCut, ("teeth_in_cut", "Teeth in cut"), (Group::Teeth, SAWS), Choice(&["mean", "whole"]), Default("mean"),
        "Mean: the average over time. Whole: rounded down, as Orlowski counts them."),
    row(Key::GulletArea, ("gullet_area", "Gullet area"), (Group::Teeth, SAWS), number(Area, 1e-9, 0.1, 1e-8), Unset("200 mm2"),
        "The side area of one gullet. Without it, it is estimated from the pitch."),
    row(Key::GulletLimit, ("gullet_limit", "Gullet limit"), (Group::Teeth, STRIPS), number(Percent, 0.01, 2.0, 0.01), Assumed("70 %"),
        "How much of a gullet solid wood may fill. 70 % is usual for bands."),
    row(Key::GulletLimit, ("gullet_limit", "Gullet limit"), (Group::Teeth, DISC), number(Percent, 0.01, 2.0, 0.01), Assumed("30 %"),
        "How much of a gullet solid wood may fill. 30 % is usual for circular saws."),
    row(Key::MaxBite, ("max_bite", "Largest bite"), (Group::Teeth, SAWS), number(Length, 1e-4 * MM, 100.0 * MM, 0.001 * MM), Unset("1 mm"),
        "The most feed per tooth that the teeth or the finish allow."),
    row(Key::Dullness, ("dullness", "Dullness"), (Group::Teeth, SAWS), number(Percent, 0.0, 5.0, 0.05), Default("0 %"),
        "The force that wear adds: 0 when sharp, 11 to 35 % after a shift."),
    row(Key::PushRatio, ("push_ratio", "Push ratio"), (Group::Teeth, SAWS), number(Ratio, 0.0, 5.0, 0.05), Assumed("0.5"),
        "A worn tooth's push against the blade, over its cutting force."),

    row(Key::MotorPower, ("motor_power", "Motor power"), (Group::Drive, SAWS), number(Power, 1.0, 1e7, 1.0), Unset("10 kW"),
        "The motor's rated power. Type 7.5 kW or 25 hp."),
    row(Key::Efficiency, ("efficiency", "Efficiency"), (Group::Drive, SAWS), number(Percent, 0.01, 1.0, 0.01), Assumed("85 %"),
        "The share of the motor's power above idle that reaches the teeth."),
    row(Key::IdlePower, ("idle_power", "Idle power"), (Group::Drive, SAWS), number(Power, 0.0, 1e7, 100.0), Assumed("0 kW"),
        "What the motor draws with the saw running free."),
    row(Key::Blades, ("blades", "Blades"), (Group::Drive, SAWS), number(Count, 1.0, 500.0, 1.0), Default("1"),
        "How many blades cut at once on this motor."),
    row(Key::Stroke, ("stroke", "Stroke"), (Group::Drive, SASH), number(Length, MM, 5.0, MM), Refused,
        "How far the frame travels from top to bottom."),
    row(Key::Voltage, ("voltage", "Voltage"), (Group::Drive, SAWS), number(Voltage, 1.0, 5e4, 1.0), Unset("400 V"),
        "Between the motor's lines. Needed only to fit readings of current."),
    row(Key::PowerFactor, ("power_factor", "Power factor"), (Group::Drive, SAWS), number(Ratio, 0.01, 1.0, 0.01), Unset("0.85"),
        "The motor's cos phi. Needed only to fit readings of current."),
    row(Key::Phases, ("phases", "Phases"), (Group::Drive, SAWS), number(Count, 1.0, 3.0, 2.0), Default("3"),
        "1 or 3. Needed only to fit readings of current."),

    row(Key::Diameter, ("diameter", "Diameter"), (Group::Blade, DISC), number(Length, 10.0 * MM, 10.0, MM), Refused,
        "The blade's diameter over the teeth."),
    row(Key::Collar, ("collar", "Collar"), (Group::Blade, DISC), number(Length, MM, 10.0, MM), Refused,
        "The diameter of the collar that clamps the blade."),
    row(Key::Width, ("width", "Width"), (Group::Blade, STRIPS), number(Length, 0.5 * MM, 2.0, 0.1 * MM), Refused,
        "From the gullets to the back of the blade."),
    row(Key::Thickness, ("thickness", "Thickness"), (Group::Blade, SAWS), number(Thickness, 0.01 * MM, 50.0 * MM, 0.01 * MM), Refused,
        "The plate's thickness. Type 1.6 mm, .042 in or 19 ga."),
    row(Key::Span, ("span", "Span"), (Group::Blade, STRIPS), number(Length, 10.0 * MM, 20.0, MM), Refused,
        "The blade's free length between its guides or buckles."),
    row(Key::Strain, ("strain", "Strain"), (Group::Blade, STRIPS), number(Stress, 0.0, STEEL_STRENGTH, MPA), Refused,
        "The pull on the blade: a stress (120 MPa), or a force on one run (38 kN)."),
    row(Key::StrainFollow, ("strain_follow", "Strain follow"), (Group::Blade, BAND), number(Ratio, 0.0, 1.0, 0.1), Assumed("0"),
        "1 if a weight keeps up the strain at speed, 0 if the wheels are fixed."),
    row(Key::Tension, ("tension", "Tension"), (Group::Blade, DISC), number(Stress, -STEEL_STRENGTH, STEEL_STRENGTH, MPA), Default("0 MPa"),
        "The hoop stress that rolling or hammering has left at the rim."),
    row(Key::RimHeat, ("rim_heat", "Rim heat"), (Group::Blade, DISC), number(TemperatureRise, -300.0, 1000.0, 1.0), Default("0 K"),
        "How much warmer the rim runs than the centre."),
    row(Key::Modulus, ("modulus", "Modulus"), (Group::Blade, SAWS), number(Modulus, 1e9, 1.2e12, 1e9), Default("208 GPa"),
        "Young's modulus of the plate. Saw steel has 208 GPa."),
    row(Key::Poisson, ("poisson", "Poisson's ratio"), (Group::Blade, SAWS), number(Ratio, 0.0, 0.49, 0.01), Default("0.3"),
        "Poisson's ratio of the plate. Steel has 0.3."),
    row(Key::BladeDensity, ("blade_density", "Blade density"), (Group::Blade, SAWS), number(Density, 500.0, 25e3, 10.0), Default("7850 kg/m3"),
        "The plate's density. Steel has 7850 kg/m3."),
    row(Key::Damping, ("damping", "Damping"), (Group::Blade, SAWS), zero_or(Percent, 1e-6, 0.2, 0.001), Assumed("0.5 %"),
        "The blade's damping ratio. It decides chatter, so measure it if you can."),
    row(Key::CutStiffness, ("cut_stiffness", "Cut stiffness"), (Group::Blade, SAWS), zero_or(Stiffness, 1e-3, 1e9, 10.0), Assumed("1 kN/m"),
        "Kr: one tooth's sideways force for each unit it strays from the last's path."),
    row(Key::SpinStress, ("spin_stress", "Spin stress"), (Group::Blade, DISC), Choice(&["on", "off"]), Default("on"),
        "Whether spinning stiffens the blade. Turn it off only to match a paper."),
    row(Key::Modes, ("modes", "Modes"), (Group::Blade, DISC), Modes, Default("auto"),
        "auto, one mode as circles:diameters (0:2), or ranges of both (0..1:0..6)."),

    row(Key::Guides, ("guides", "Guides"), (Group::Guides, DISC), number(Count, 0.0, MAX_GUIDES as f64, 1.0), Unset("0"),
        "How many guides there are. A smaller number keeps the first ones."),
    row(Key::Guide(0, GuideKey::Radius), ("radius", ""), (Group::Guides, DISC), number(Length, 0.5 * MM, 5.0, MM), Refused,
        "From the arbor to the guide: between the collar and the rim."),
    row(Key::Guide(0, GuideKey::Angle), ("angle", ""), (Group::Guides, DISC), number(Angle, -360.0 * DEG, 360.0 * DEG, 5.0 * DEG), Refused,
        "Where the guide sits, in the direction of rotation; 90 deg is at the work."),
    row(Key::Guide(0, GuideKey::Stiffness), ("stiffness", ""), (Group::Guides, DISC), zero_or(Stiffness, 1e-3, 1e12, 1e3), Refused,
        "How hard the guide pushes back when the blade moves sideways."),
    row(Key::Guide(0, GuideKey::Damping), ("damping", ""), (Group::Guides, DISC), zero_or(Damping, 1e-6, 1e6, 1.0), Default("0 Ns/m"),
        "The guide's force for each unit of the blade's sideways speed."),
    row(Key::Guide(0, GuideKey::Mass), ("mass", ""), (Group::Guides, DISC), zero_or(Mass, 1e-6, 1e3, 0.01), Default("0 kg"),
        "The mass that moves with the blade at the guide."),

    row(Key::Law, ("law", "Tooth law"), (Group::Material, ALL), Choice(&["fracture", "line", "power"]), Default("fracture"),
        "How force grows with the chip. Set the new law's constants first."),
    row(Key::Toughness, ("toughness", "Toughness"), (Group::Material, ALL), number(Toughness, 0.0, 1e7, 10.0), Unset("840 J/m2"),
        "Fracture law: R, the work to part the fibres, across the grain."),
    row(Key::ShearStress, ("shear_stress", "Shear stress"), (Group::Material, ALL), number(Stress, 0.01 * MPA, 1e4 * MPA, 0.01 * MPA), Unset("23 MPa"),
        "Fracture law: the shear yield stress, across the grain."),
    row(Key::ToughnessAlong, ("toughness_along", "Toughness along"), (Group::Material, ALL), number(Toughness, 0.0, 1e7, 1.0), Unset("35 J/m2"),
        "Fracture law: R along the grain, for circular saws. Optional."),
    row(Key::ShearStressAlong, ("shear_stress_along", "Shear along"), (Group::Material, ALL), number(Stress, 0.01 * MPA, 1e4 * MPA, 0.01 * MPA), Unset("18 MPa"),
        "Fracture law: the shear stress along the grain, for circular saws. Optional."),
    row(Key::Intercept, ("intercept", "Intercept"), (Group::Material, ALL), number(ForcePerWidth, 0.0, 1e7, 100.0), Unset("3 N/mm"),
        "Line law: the force per width of a vanishing chip."),
    row(Key::Slope, ("slope", "Slope"), (Group::Material, ALL), number(Stress, 0.01 * MPA, 1e5 * MPA, 0.01 * MPA), Unset("50 MPa"),
        "Line law: the force per width that each unit of chip thickness adds."),
    row(Key::SpecificForce, ("specific_force", "Specific force"), (Group::Material, ALL), number(Stress, 0.01 * MPA, 1e5 * MPA, 0.01 * MPA), Unset("55 MPa"),
        "Power law: the force per chip area at a 1 mm chip. Kienzle's kc1."),
    row(Key::Exponent, ("exponent", "Exponent"), (Group::Material, ALL), number(Ratio, 0.05, 2.0, 0.01), Unset("1"),
        "Power law: 1 for a constant resistance, 1 - mc in Kienzle's law."),
    row(Key::Friction, ("friction", "Friction"), (Group::Material, ALL), number(Ratio, 0.0, 3.0, 0.05), Assumed("0.6"),
        "The coefficient of friction between the chip and the tooth's face."),
    row(Key::Density, ("density", "Density"), (Group::Material, ALL), number(Density, 1.0, 25e3, 1.0), Assumed("500 kg/m3"),
        "The work's density as sawn. It sets the power that throws the chips."),
    row(Key::GrainFactor, ("grain_factor", "Grain factor"), (Group::Material, ALL), number(Ratio, -0.9, 10.0, 0.05), Unset("0"),
        "The share by which crosscutting takes more force than ripping."),

    row(Key::Family, ("family", "Family"), (Group::Provenance, MATERIAL), Choice(&["softwood", "hardwood", "board", "metal", "other"]), Default("other"),
        "What sort of material it is."),
    row(Key::Basis, ("basis", "Basis"), (Group::Provenance, MATERIAL), Choice(&["published", "quoted", "rule", "fitted", "own"]), Default("own"),
        "Read in a paper, quoted from one, a rule of thumb, fitted, or your own."),
    row(Key::Source, ("source", "Source"), (Group::Provenance, MATERIAL), Text, Unset(""),
        "Where the constants come from."),
    row(Key::Caveat, ("caveat", "Caveat"), (Group::Provenance, MATERIAL), Text, Unset(""),
        "A warning to show with every result for this material."),
    row(Key::ChipMin, ("chip_min", "Thinnest chip"), (Group::Provenance, MATERIAL), number(Length, 0.0, 1.0, 0.01 * MM), Unset("0.1 mm"),
        "The thinnest chip that was measured. A thinner one gets a warning."),
    row(Key::ChipMax, ("chip_max", "Thickest chip"), (Group::Provenance, MATERIAL), number(Length, 0.0, 1.0, 0.01 * MM), Unset("2 mm"),
        "The thickest chip that was measured. A thicker one gets a warning."),
    row(Key::RakeMin, ("rake_min", "Least rake"), (Group::Provenance, MATERIAL), number(Angle, -45.0 * DEG, 60.0 * DEG, DEG), Unset("20"),
        "The least rake that was measured."),
    row(Key::RakeMax, ("rake_max", "Greatest rake"), (Group::Provenance, MATERIAL), number(Angle, -45.0 * DEG, 60.0 * DEG, DEG), Unset("30"),
        "The greatest rake that was measured."),
    row(Key::RimSpeedMin, ("rim_speed_min", "Rim speed from"), (Group::Provenance, MATERIAL), number(CuttingSpeed, 0.0, 1e3, 0.05), Unset("45 m/s"),
        "The lowest usual rim speed of a circular saw in this material."),
    row(Key::RimSpeedMax, ("rim_speed_max", "Rim speed to"), (Group::Provenance, MATERIAL), number(CuttingSpeed, 0.0, 1e3, 0.05), Unset("90 m/s"),
        "The highest usual rim speed of a circular saw in this material."),
];
