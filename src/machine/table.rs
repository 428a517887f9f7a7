//! The one table of keys. It drives the forms, what-ifs, files, validation, charts and the manual's reference page.
//!
//! A key is `Key(name, label, where a saw keeps it, what it moves)`, then `[owners, values, default, help]` once for
//! each way in which its owners take it. The ranges hold every real saw with room to spare, and keep the numerics far
//! from overflow.

use std::f64::consts::PI;

use strum::VariantNames;

use super::home::{APART, at};
use super::spec::Absent::{Assumed, Default, Estimated, Refused, Unset};
use super::spec::Takes::{BladeName, Choice, Gaps, Keys, MaterialName, Modes, Speeds, Tap, Text};
use super::spec::*;
use super::{
    Basis, Condition, CutLoad, Direction, Engagement, Family, LawName, MAX_GUIDES, Mount, STEEL_STRENGTH, TeethInCut,
    ToothForm, ToothMaterial,
};
use crate::units::Quantity::*;

const MM: f64 = 1e-3;
const MPA: f64 = 1e6;
const DEG: f64 = PI / 180.0;

const TENSIONS: Takes = number(Stress, -STEEL_STRENGTH, STEEL_STRENGTH, MPA).up_to(40.0 * MPA);
const FEEDS: Takes = zero_or(Feed, 0.01 * MM / 60.0, 50.0, MM / 60.0).up_to(0.0);

keys! {
About {
    Notes("notes", "Notes", APART, NEITHER) [ALL, Text, Unset(""),
         "Anything worth remembering. It appears on the set-up sheet."]
    Assumed("assumed", "Assumed", APART, NEITHER) [ALL, Keys, Unset(""),
         "The keys whose values are guesses. Setting a key takes it off this list."]
}
Cut {
    Material("material", "Material", APART, POWER) [SAWS, MaterialName, Refused,
         "What is being sawn: the name of a shipped material or of your own."]
    Depth("depth", "Depth", at!(depth), BUCKLING)
        [SAWS, number(Length, 0.01 * MM, 10.0, 0.1 * MM).between(|_, now| (now / 10.0, 2.0 * now)), Refused,
         "The thickness of the work in the cut. Type 140 mm or 5 1/2 in."]
    Offset("offset", "Offset", at!(disc.offset), BUCKLING)
        [DISC, number(Length, -5.0, 5.0, MM).between(|saw, now| (now - saw.depth, now + saw.depth))
         .follows(&[Key::Diameter, Key::Depth]), Unset("0 mm"),
         "From the arbor to the work's near face; negative if it straddles the arbor."]
    Entry("entry", "Entry angle", at!(disc.entry), BUCKLING)
        [DISC, number(Angle, 0.0, 180.0 * DEG, DEG).between(|_, _| (0.0, PI)), Unset("70"),
         "Where teeth enter; 90 deg points at the work. Replaces depth and offset."]
    Exit("exit", "Exit angle", at!(disc.exit), BUCKLING)
        [DISC, number(Angle, 0.0, 180.0 * DEG, DEG).between(|_, _| (0.0, PI)), Unset("110"),
         "Where teeth leave, in the direction of rotation. Replaces depth and offset."]
    Bar("bar", "Round bar", at!(bar), BUCKLING)
        [SAWS, number(Length, 0.01 * MM, 10.0, 0.1 * MM).between(|_, now| (now / 10.0, 2.0 * now)), Unset("50 mm"),
         "The diameter of a round bar or a tube. Replaces the depth."]
    Wall("wall", "Tube wall", at!(wall), BUCKLING) [SAWS, number(Thickness, 0.01 * MM, 5.0, 0.1 * MM), Unset("2 mm"),
         "The wall of a tube whose outside diameter is bar. A solid bar has none."]
    Section("section", "Section", at!(section), BUCKLING) [SAWS, Takes::Section, Unset("tube 50 x 50 x 3 mm"),
         "Square, flat, tube, angle, channel or beam: tube 50 x 50 x 3 mm."]
    Bundle("bundle", "Bundle", at!(bundle), BUCKLING) [SAWS, Takes::Bundle, Default("1x1"),
         "How many pieces lie along the teeth, by how many along the feed: 3x2."]
    CutLength("length", "Length of cut", at!(length), NEITHER) [SAWS, number(Length, 0.1 * MM, 100.0, 10.0 * MM), Unset("3 m"),
         "How far a cut in timber runs along the feed. It gives the time of a cut."]
    Cuts("cuts", "Cuts", at!(cuts), NEITHER) [SAWS, number(Count, 1.0, 1e7, 1.0).up_to(100.0), Default("1"),
         "How many cuts the job has. It gives the job's hours, energy and sawdust."]
    Feed("feed", "Feed", at!(feed), POWER)
        [SASH, FEEDS.also(&[FeedPerTooth, FeedPerStroke, FeedPerTurn, AreaRate]), Refused,
         "How fast the work moves into the saw. Type 7 m/min or 22 mm/stroke."]
        [BAND, FEEDS.also(&[FeedPerTooth, AreaRate]), Refused,
         "How fast the work moves in: 30 ft/min, 8 ft/40 s, 0.5 mm/tooth or 12 in2/min."]
        [DISC, FEEDS.also(&[FeedPerTooth, FeedPerTurn, AreaRate]), Refused,
         "How fast the work moves in. Type 40 m/min, 0.04 mm/tooth or 2 in/rev."]
    Speed("speed", "Speed", at!(speed), POWER)
        [SASH, zero_or(Rpm, 1.0, 1e4, 1.0), Refused, "Turns of the crank, or cutting strokes, a minute."]
        [BAND, zero_or(CuttingSpeed, 0.1, 1e3, 0.1).also(&[Rpm]), Refused,
         "How fast the band runs. Type 35 m/s or 5500 fpm; with wheel, 1100 rpm."]
        [DISC, zero_or(Rpm, 1.0, 1e5, 1.0).also(&[CuttingSpeed]), Refused,
         "Turns of the arbor a minute, or the speed of the rim: 45 m/min."]
    Direction("direction", "Direction", at!(disc.direction), BUCKLING)
        [DISC, Choice(Direction::VARIANTS), Default("counter"),
         "Counter: the teeth move against the feed. Climb: they move with it."]
    GrainAngle("grain_angle", "Grain angle", at!(grain_angle), POWER)
        [SAWS, number(Angle, -180.0 * DEG, 180.0 * DEG, 5.0 * DEG).between(|_, _| (0.0, 90.0 * DEG)), Default("0 deg"),
         "Between the feed and the grain: 0 is ripping, 90 deg is crosscutting."]
}
Teeth {
    Blade("blade", "Blade", APART, NEITHER) [SAWS, BladeName, Unset(""),
         "One of your blades, by name. It sets the teeth and the plate."]
    Pitch("pitch", "Pitch", at!(strip.pitch), POWER) [STRIPS, number(Pitch, 0.2 * MM, 1.0, 0.05 * MM), Refused,
         "From one tooth's tip to the next. Type 22 mm, 7/8 in, 3 TPI or 10/14 TPI."]
    Teeth("teeth", "Teeth", at!(disc.teeth), BUCKLING) [DISC, number(Count, 1.0, 2000.0, 1.0), Refused,
         "How many teeth the blade has."]
    Spacing("spacing", "Spacing", at!(spacing), POWER) [ENDLESS, Gaps, Unset("even"),
         "Uneven gaps between the teeth, in proportion and repeating: 18 22 26."]
    Kerf("kerf", "Kerf", at!(kerf), POWER)
        [SAWS, number(Thickness, 0.01 * MM, 100.0 * MM, 0.01 * MM).follows(&[Key::Thickness]), Refused,
         "The width of the slot that the teeth cut; never less than the plate."]
    Set("set", "Set a side", at!(set), POWER)
        [SAWS, number(Length, 0.0, 25.0 * MM, 0.01 * MM).up_to(0.1 * MM), Unset("0.5 mm"),
         "How far a tooth stands out on each side of the plate. Replaces the kerf."]
    Rake("rake", "Rake", at!(rake), BUCKLING)
        [SAWS, number(Angle, -45.0 * DEG, 60.0 * DEG, DEG).between(|_, now| (now - 20.0 * DEG, now + 20.0 * DEG)),
         Refused, "The hook of the tooth's face; negative if the face leans back."]
    ToothForm("tooth_form", "Tooth form", at!(tooth_form), POWER) [SAWS, Choice(ToothForm::VARIANTS), Default("swaged"),
         "Swaged or tipped teeth cut the whole kerf; spring-set teeth take turns."]
    ToothMaterial("tooth_material", "Tooth material", at!(tooth_material), NEITHER)
        [STRIPS, Choice(ToothMaterial::VARIANTS), Assumed("hss"),
         "What the tips are made of; bimetal is hss. It sets the speeds in metal."]
        [DISC, Choice(ToothMaterial::VARIANTS), Assumed("carbide"),
         "What the tips are made of. It sets the speeds in metal."]
    TeethInCut("teeth_in_cut", "Teeth in cut", at!(teeth_in_cut), POWER)
        [SAWS, Choice(TeethInCut::VARIANTS), Default("mean"),
         "Mean: the average over time. Whole: rounded down, as Orlowski counts them."]
    ToothHeight("tooth_height", "Tooth height", at!(tooth_height), BUCKLING)
        [SAWS, number(Length, 0.01 * MM, 1.0, 0.1 * MM).follows(&[Key::Pitch]), Unset("10 mm"),
         "From the gullet's bottom to the tip. Without it a disc is a plain plate."]
    GulletArea("gullet_area", "Gullet area", at!(gullet_area), POWER)
        [SAWS, number(Area, 1e-9, 0.1, 1e-8), Unset("200 mm2"),
         "The side area of one gullet, at this pitch. Without it, it is estimated."]
    GulletLimit("gullet_limit", "Gullet limit", at!(gullet_limit), POWER)
        [SASH, number(Percent, 0.01, 2.0, 0.01), Assumed("125 %"),
         "How much of a gullet solid wood may fill. Frame saws run at up to 125 %."]
        [BAND, number(Percent, 0.01, 2.0, 0.01), Assumed("70 %"),
         "How much of a gullet solid wood may fill. 70 % is usual for bands."]
        [DISC, number(Percent, 0.01, 2.0, 0.01), Assumed("30 %"),
         "How much of a gullet solid wood may fill. 30 % is usual for circular saws."]
    MaxBite("max_bite", "Largest bite", at!(max_bite), POWER)
        [SAWS, number(Length, 1e-4 * MM, 100.0 * MM, 0.001 * MM), Unset("1 mm"),
         "The most feed per tooth that you allow. Without it, a rule of thumb holds."]
    Dullness("dullness", "Dullness", at!(dullness), POWER)
        [SAWS, number(Percent, 0.0, 5.0, 0.05).up_to(1.0), Default("0 %"),
         "The force that wear adds: 11 to 35 % after a shift, 30 to 50 % in metal."]
    PushRatio("push_ratio", "Push ratio", at!(push_ratio), BUCKLING)
        [SAWS, number(Ratio, 0.0, 5.0, 0.05).up_to(1.0), Assumed("0.5"),
         "A worn tooth's push against the blade, over its cutting force."]
}
Drive {
    MotorPower("motor_power", "Motor power", at!(motor_power), POWER)
        [SAWS, number(Power, 1.0, 1e7, 1.0), Unset("10 kW"), "The motor's rated power. Type 7.5 kW or 25 hp."]
    Efficiency("efficiency", "Efficiency", at!(efficiency), POWER)
        [SAWS, number(Percent, 0.01, 1.0, 0.01), Assumed("85 %"),
         "The share of the motor's power above idle that reaches the teeth."]
    IdlePower("idle_power", "Idle power", at!(idle_power), POWER)
        [SAWS, number(Power, 0.0, 1e7, 100.0)
         .between(|saw, now| (0.0, saw.motor_power.map_or(1e3, |motor| motor / 4.0).max(2.0 * now))), Assumed("0 kW"),
         "What the motor draws with the saw running free."]
    Speeds("speeds", "Can run at", at!(speeds), NEITHER) [SAWS, Speeds, Unset("fixed"),
         "The machine's speeds: fixed, 44 or 88 rpm, or 80 to 400 ft/min."]
    MaxSpeed("max_speed", "Top speed", at!(max_speed), NEITHER)
        [SASH, number(Rpm, 1.0, 1e4, 1.0), Unset("350 rpm"), "The highest speed that is marked on the machine."]
        [BAND, number(CuttingSpeed, 0.1, 1e3, 0.1).also(&[Rpm]), Unset("40 m/s"),
         "The highest speed that is marked on the blade or the machine."]
        [DISC, number(Rpm, 1.0, 1e5, 1.0).also(&[CuttingSpeed]), Unset("5000 rpm"),
         "The highest speed that is marked on the blade or the machine."]
    Wheel("wheel", "Wheel", at!(Blade::Band.wheel), NEITHER) [BAND, number(Length, 20.0 * MM, 10.0, MM), Unset("19 in"),
         "The diameter of the band's wheels, which limits the plate's thickness."]
    Blades("blades", "Blades", at!(blades), POWER) [SAWS, number(Count, 1.0, 500.0, 1.0).up_to(10.0), Default("1"),
         "How many blades cut at once on this motor."]
    Stroke("stroke", "Stroke", at!(Blade::SashGang.stroke), POWER) [SASH, number(Length, MM, 5.0, MM), Refused,
         "How far the frame travels from top to bottom."]
    Voltage("voltage", "Voltage", at!(voltage), NEITHER) [SAWS, number(Voltage, 1.0, 5e4, 1.0), Unset("400 V"),
         "Between the motor's lines. Needed only to fit readings of current."]
    PowerFactor("power_factor", "Power factor", at!(power_factor), NEITHER)
        [SAWS, number(Ratio, 0.01, 1.0, 0.01), Unset("0.85"),
         "The motor's cos phi. Needed only to fit readings of current."]
    Phases("phases", "Phases", at!(phases), NEITHER) [SAWS, number(Count, 1.0, 3.0, 2.0), Default("3"),
         "1 or 3. Needed only to fit readings of current."]
}
Blade {
    Diameter("diameter", "Diameter", at!(disc.diameter), BUCKLING) [DISC, number(Length, 10.0 * MM, 10.0, MM), Refused,
         "The blade's diameter over the teeth."]
    Mount("mount", "Mount", at!(disc.mount), BUCKLING) [DISC, Choice(Mount::VARIANTS), Default("collar"),
         "Clamped by a collar, or floating on a spline and held by its guides alone."]
    Collar("collar", "Collar", at!(disc.collar), BUCKLING)
        [DISC, number(Length, MM, 10.0, MM).follows(&[Key::Diameter]), Refused,
         "The diameter of the collar that clamps the blade, or of a floating saw's eye."]
    Slots("slots", "Slots", at!(disc.slots), BUCKLING) [DISC, number(Count, 0.0, 24.0, 1.0).up_to(12.0), Default("0"),
         "How many expansion slots there are, evenly spaced round the rim."]
    SlotLength("slot_length", "Slot length", at!(disc.slot_length), BUCKLING)
        [DISC, number(Length, 0.1 * MM, 5.0, MM).follows(&[Key::Diameter]), Unset("30 mm"),
         "How far each slot reaches in from the tips of the teeth."]
    Width("width", "Width", at!(strip.width), BUCKLING) [STRIPS, number(Length, 0.5 * MM, 2.0, 0.1 * MM), Refused,
         "From the gullets to the back of the blade."]
    Thickness("thickness", "Thickness", at!(thickness), BUCKLING)
        [SAWS, number(Thickness, 0.01 * MM, 50.0 * MM, 0.01 * MM), Refused,
         "The plate's thickness. Type 1.6 mm, .042 in or 19 ga."]
    Span("span", "Span", at!(strip.span), BUCKLING)
        [STRIPS, number(Length, 10.0 * MM, 20.0, MM).follows(&[Key::Depth]), Refused,
         "The blade's free length between its guides or buckles."]
    Strain("strain", "Strain", at!(strip.strain), BUCKLING)
        [STRIPS, number(Stress, 0.0, STEEL_STRENGTH, MPA).up_to(200.0 * MPA).also(&[Force]), Refused,
         "The pull on the blade: a stress (120 MPa), or a force on one run (38 kN)."]
    StrainFollow("strain_follow", "Strain follow", at!(Blade::Band.strain_follow), NEITHER)
        [BAND, number(Ratio, 0.0, 1.0, 0.1).up_to(1.0), Assumed("0"),
         "1 if a weight keeps up the strain at speed, 0 if the wheels are fixed."]
    Tension("tension", "Tension", at!(blade.tension), BUCKLING)
        [STRIPS, TENSIONS, Default("0 MPa"), "How far rolling has left the edges' stress above the mean. The pull is strain."]
        [DISC, TENSIONS, Default("0 MPa"), "The hoop stress that rolling or hammering has left at the rim."]
    HammeredFor("hammered_for", "Hammered for", at!(disc.hammered_for), NEITHER)
        [DISC, number(Rpm, 1.0, 1e5, 1.0).also(&[CuttingSpeed]), Unset("600 rpm"),
         "The speed for which a filer has hammered a headsaw to stand up straight."]
    RimHeat("rim_heat", "Rim heat", at!(disc.rim_heat), BUCKLING)
        [DISC, number(TemperatureRise, -300.0, 1000.0, 1.0).up_to(30.0), Default("0 K"),
         "How much warmer the rim runs than the centre."]
    Modulus("modulus", "Modulus", at!(modulus), BUCKLING) [SAWS, number(Modulus, 1e9, 1.2e12, 1e9), Default("208 GPa"),
         "Young's modulus of the plate. Saw steel has 208 GPa."]
    Poisson("poisson", "Poisson's ratio", at!(poisson), BUCKLING) [SAWS, number(Ratio, 0.0, 0.49, 0.01), Default("0.3"),
         "Poisson's ratio of the plate. Steel has 0.3."]
    BladeDensity("blade_density", "Blade density", at!(blade_density), NEITHER)
        [SAWS, number(Density, 500.0, 25e3, 10.0), Default("7850 kg/m3"), "The plate's density. Steel has 7850 kg/m3."]
    Damping("damping", "Damping", at!(damping), NEITHER)
        [SAWS, zero_or(Percent, 1e-6, 0.2, 0.001).up_to(0.02), Assumed("0.5 %"),
         "The blade's damping ratio. It decides chatter, so measure it if you can."]
    CutStiffness("cut_stiffness", "Cut stiffness", at!(cut_stiffness), NEITHER)
        [SAWS, zero_or(Stiffness, 1e-3, 1e9, 10.0).up_to(100e3), Estimated("from the tooth's force"),
         "Kr: one tooth's sideways force for each unit it strays from the last's path."]
    CutLoad("cut_load", "Cut load", at!(cut_load), BUCKLING) [SAWS, Choice(CutLoad::VARIANTS), Default("auto"),
         "Whether the cut's forces soften the blade. With named modes, auto is off."]
    SpinStress("spin_stress", "Spin stress", at!(disc.spin_stress), NEITHER)
        [DISC, Choice(&["on", "off"]), Default("on"),
         "Whether spinning stiffens the blade. Turn it off only to match a paper."]
    Engagement("engagement", "Engagement", at!(engagement), NEITHER)
        [ENDLESS, Choice(Engagement::VARIANTS), Default("auto"),
         "Exact takes the teeth one by one; averaged is quicker, and true in deep cuts."]
    Modes("modes", "Modes", at!(disc.modes), BUCKLING) [DISC, Modes, Default("auto"),
         "auto, one mode as circles:diameters (0:2), or ranges of both (0..1:0..6)."]
    Tap("tap", "Tap test", at!(tap), BUCKLING) [SAWS, Tap, Unset(""),
         "What a tap test heard beyond the model. fit --save writes it."]
    Trials("trials", "Trial cuts", at!(trials), NEITHER) [ENDLESS, Takes::Trials, Unset(""),
         "What was heard in each trial cut. fit --save and the workbench write it."]
    TrialForce("trial_force", "Trial force", at!(trial_force), NEITHER)
        [ENDLESS, number(ForcePerWidth, 1e-3, 1e9, 100.0), Unset("50 N/mm"),
         "The tooth's force per width in the trial that gave the cut stiffness."]
}
Guides {
    Guides("guides", "Guides", APART, HOLD) [DISC, number(Count, 0.0, MAX_GUIDES as f64, 1.0), Unset("0"),
         "How many guides there are. A smaller number keeps the first ones."]
}
// Those of each guide.
[
    Radius("radius", "", at!(guide.radius), HOLD)
        [DISC, number(Length, 0.5 * MM, 5.0, MM).follows(&[Key::Diameter])
         .between(|saw, now| saw.disc().map_or((now, now), |disc| (disc.collar / 2.0, disc.radius()))), Refused,
         "From the arbor to the guide: between the collar and the rim."]
    Angle("angle", "", at!(guide.angle), HOLD)
        [DISC, number(Angle, -360.0 * DEG, 360.0 * DEG, 5.0 * DEG)
         .between(|_, now| if now < 0.0 { (-PI, PI) } else { (0.0, 2.0 * PI) }), Refused,
         "Where the guide sits, in the direction of rotation; 90 deg is at the work."]
    Stiffness("stiffness", "", at!(guide.stiffness), HOLD)
        [DISC, zero_or(Stiffness, 1e-3, 1e12, 1e3).up_to(1e6), Refused,
         "How hard the guide pushes back when the blade moves sideways."]
    Damping("damping", "", at!(guide.damping), NEITHER)
        [DISC, zero_or(Damping, 1e-6, 1e6, 1.0).up_to(200.0), Default("0 Ns/m"),
         "The guide's force for each unit of the blade's sideways speed."]
    Mass("mass", "", at!(guide.mass), NEITHER) [DISC, zero_or(Mass, 1e-6, 1e3, 0.01).up_to(0.5), Default("0 kg"),
         "The mass that moves with the blade at the guide."]
    Length("length", "", at!(guide.length), HOLD)
        [DISC, zero_or(Length, 0.1 * MM, 5.0, MM).up_to(100.0 * MM).follows(&[Key::Diameter]), Default("0 mm"),
         "The pad's size along the radius. With no length or width it is a point."]
    Width("width", "", at!(guide.width), HOLD)
        [DISC, zero_or(Length, 0.1 * MM, 15.0, MM).up_to(100.0 * MM).follows(&[Key::Diameter]), Default("0 mm"),
         "The pad's size round the saw, at its middle radius."]
    Drag("drag", "", at!(guide.drag), NEITHER) [DISC, zero_or(Force, 1e-3, 1e5, 1.0).up_to(500.0), Default("0 N"),
         "The force of friction on the blade. Too much of it makes the saw squeal."]
]
Accuracy {
    SideRatio("side_ratio", "Side ratio", at!(side_ratio), NEITHER)
        [SAWS, number(Ratio, 1e-4, 10.0, 0.005), Estimated("0.03, or 0.01 in metal"),
         "The teeth's sideways force over their cutting force. fit finds it from boards."]
    MaxWander("max_wander", "Most wander", at!(max_wander), POWER)
        [SAWS, number(FineLength, 1e-3 * MM, 100.0 * MM, 0.01 * MM), Unset("0.5 mm"),
         "The standard deviation within a board that the order allows."]
    Board("board", "Board", at!(board), NEITHER) [SAWS, number(Length, 0.1 * MM, 10.0, MM), Unset("25 mm"),
         "The least thickness of a board as sawn. It gives the target size."]
    Setworks("setworks", "Setworks", at!(setworks), NEITHER)
        [SAWS, zero_or(FineLength, 1e-6 * MM, 100.0 * MM, 0.01 * MM).up_to(MM), Default("0 mm"),
         "The standard deviation of thickness between boards."]
}
Material {
    Law("law", "Tooth law", APART, POWER) [ALL, Choice(LawName::VARIANTS), Default("fracture"),
         "How force grows with the chip. Each law has its own constants."]
    Toughness("toughness", "Toughness", at!(Law::Fracture.toughness), POWER)
        [ALL, number(Toughness, 0.0, 1e7, 10.0), Unset("840 J/m2"),
         "Fracture law: R, the work to part the fibres, across the grain."]
    ShearStress("shear_stress", "Shear stress", at!(Law::Fracture.shear_stress), POWER)
        [ALL, number(Stress, 0.01 * MPA, 1e4 * MPA, 0.01 * MPA), Unset("23 MPa"),
         "Fracture law: the shear yield stress, across the grain."]
    ToughnessAlong("toughness_along", "Toughness along", at!(Law::Fracture.toughness_along), power_of(DISC))
        [ALL, number(Toughness, 0.0, 1e7, 1.0), Unset("35 J/m2"),
         "Fracture law: R along the grain, for circular saws. Optional."]
    ShearStressAlong("shear_stress_along", "Shear along", at!(Law::Fracture.shear_stress_along), power_of(DISC))
        [ALL, number(Stress, 0.01 * MPA, 1e4 * MPA, 0.01 * MPA), Unset("18 MPa"),
         "Fracture law: the shear stress along the grain, for circular saws. Optional."]
    Intercept("intercept", "Intercept", at!(Law::Line.intercept), POWER)
        [ALL, number(ForcePerWidth, 0.0, 1e7, 100.0), Unset("3 N/mm"),
         "Line law: the force per width of a vanishing chip."]
    Slope("slope", "Slope", at!(Law::Line.slope), POWER)
        [ALL, number(Stress, 0.01 * MPA, 1e5 * MPA, 0.01 * MPA), Unset("50 MPa"),
         "Line law: the force per width that each unit of chip thickness adds."]
    SpecificForce("specific_force", "Specific force", at!(Law::Power.specific_force), POWER)
        [ALL, number(Stress, 0.01 * MPA, 1e5 * MPA, 0.01 * MPA), Unset("55 MPa"),
         "Power law: the force per chip area at a 1 mm chip. Kienzle's kc1."]
    Exponent("exponent", "Exponent", at!(Law::Power.exponent), POWER) [ALL, number(Ratio, 0.05, 2.0, 0.01), Unset("1"),
         "Power law: 1 for a constant resistance, 1 - mc in Kienzle's law."]
    Friction("friction", "Friction", at!(material.friction), BUCKLING)
        [ALL, number(Ratio, 0.0, 3.0, 0.05).up_to(1.0), Assumed("0.6"),
         "The coefficient of friction between the chip and the tooth's face."]
    Density("density", "Density", at!(material.density), POWER)
        [ALL, number(Density, 1.0, 25e3, 1.0), Assumed("500 kg/m3"),
         "It sets the chips' mass, and a species' law: give that at 12 % moisture."]
    Condition("condition", "Condition", APART, POWER)
        [ALL, Choice(Condition::VARIANTS), Default("dry"),
         "A timber's state. The word may also lead its name: frozen white oak."]
    GrainFactor("grain_factor", "Grain factor", at!(material.grain_factor), POWER)
        [ALL, number(Ratio, -0.9, 10.0, 0.05).up_to(1.0), Unset("0"),
         "The share by which crosscutting takes more force than ripping, or less."]
}
Provenance {
    Family("family", "Family", APART, NEITHER) [MATERIAL, Choice(Family::VARIANTS), Default("other"),
         "What sort of material it is."]
    Basis("basis", "Basis", APART, NEITHER) [MATERIAL, Choice(Basis::VARIANTS), Default("own"),
         "How the constants were found. With density, those left out follow it."]
    Source("source", "Source", APART, NEITHER) [MATERIAL, Text, Unset(""), "Where the constants come from."]
    Caveat("caveat", "Caveat", APART, NEITHER) [MATERIAL, Text, Unset(""),
         "A warning to show with every result for this material."]
    ChipMin("chip_min", "Thinnest chip", APART, NEITHER)
        [MATERIAL, number(Length, 0.0, 1.0, 0.01 * MM), Unset("0.1 mm"),
         "The thinnest chip measured. Below it the force falls as its square root."]
    ChipMax("chip_max", "Thickest chip", APART, NEITHER) [MATERIAL, number(Length, 0.0, 1.0, 0.01 * MM), Unset("2 mm"),
         "The thickest chip that was measured. A thicker one gets a warning."]
    RakeMin("rake_min", "Least rake", APART, NEITHER)
        [MATERIAL, number(Angle, -45.0 * DEG, 60.0 * DEG, DEG), Unset("20"), "The least rake that was measured."]
    RakeMax("rake_max", "Greatest rake", APART, NEITHER)
        [MATERIAL, number(Angle, -45.0 * DEG, 60.0 * DEG, DEG), Unset("30"), "The greatest rake that was measured."]
    RimSpeedMin("rim_speed_min", "Rim speed from", APART, NEITHER)
        [MATERIAL, number(CuttingSpeed, 0.0, 1e3, 0.05), Unset("45 m/s"),
         "The lowest usual rim speed of a circular saw; in metal, with HSS teeth."]
    RimSpeedMax("rim_speed_max", "Rim speed to", APART, NEITHER)
        [MATERIAL, number(CuttingSpeed, 0.0, 1e3, 0.05), Unset("90 m/s"),
         "The highest usual rim speed of a circular saw; in metal, with HSS teeth."]
    CarbideSpeedMin("carbide_speed_min", "Carbide from", APART, NEITHER)
        [MATERIAL, number(CuttingSpeed, 0.0, 1e3, 0.05), Unset("35 m/min"),
         "The lowest usual speed of carbide teeth in this metal."]
    CarbideSpeedMax("carbide_speed_max", "Carbide to", APART, NEITHER)
        [MATERIAL, number(CuttingSpeed, 0.0, 1e3, 0.05), Unset("165 m/min"),
         "The highest usual speed of carbide teeth in this metal."]
    BandSpeedMin("band_speed_min", "Band speed from", APART, NEITHER)
        [MATERIAL, number(CuttingSpeed, 0.0, 1e3, 0.05), Unset("230 ft/min"),
         "The lowest usual speed of a band; in metal, with bimetal teeth."]
    BandSpeedMax("band_speed_max", "Band speed to", APART, NEITHER)
        [MATERIAL, number(CuttingSpeed, 0.0, 1e3, 0.05), Unset("300 ft/min"),
         "The highest usual speed of a band; in metal, with bimetal teeth."]
}
}
