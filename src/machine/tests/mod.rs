mod entry;
mod trade;

use super::table::TABLE;
use super::*;
use crate::store::{Store, sample};
use crate::units::Rounding;
use crate::units::UnitSystem::{self, Inch, Metric};

pub(super) fn materials() -> Materials {
    Store::shipped().materials()
}

pub(super) fn profile(words: &str) -> Result<Profile, String> {
    let words = shlex::split(words).unwrap();
    let opened = Store::shipped().open_with::<Profile>(&words[0], &words[1..]);
    opened.map(|opened| opened.item).map_err(|error| error.to_string())
}

/// A key's text after an edit in the form.
fn after(words: &str, key: Key, edit: Edit, system: UnitSystem) -> String {
    let edited = profile(words).unwrap().edited(key, edit, system, &materials()).unwrap();
    edited.values().text(key).unwrap_or("unset").to_owned()
}

#[track_caller]
fn assert_near(found: f64, wanted: f64) {
    assert!((found - wanted).abs() <= 1e-5 * wanted.abs(), "{found} is not {wanted}");
}

#[test]
fn the_table_is_in_order_and_consistent() {
    assert!(TABLE.is_sorted_by_key(|spec| (spec.key, spec.group)));
    for spec in TABLE {
        assert_eq!(Key::named(&spec.key.name()), Ok(spec.key));
        assert!(spec.help.is_ascii() && spec.help.len() <= 78, "{}", spec.help);
        assert!(spec.key.label().len() <= 17, "{}", spec.key.label());
        if let Absent::Unset(text) | Absent::Default(text) | Absent::Assumed(text) = spec.absent
            && !text.is_empty()
        {
            spec.key.read(spec.owners[0], text).unwrap();
        }
    }
}

#[test]
fn choices_select_the_variants_of_their_names() {
    let saw = sample("rip-600 direction=CLIMB tooth_form=spring-set teeth_in_cut=whole spin_stress=no modes=0..1:2");
    let disc = saw.disc().unwrap();
    assert_eq!((disc.direction, disc.spin_stress), (Direction::Climb, false));
    assert_eq!((saw.tooth_form, saw.teeth_in_cut), (ToothForm::Spring, TeethInCut::Whole));
    assert_eq!(disc.modes, ModeChoice::Explicit { circles: 0..=1, diameters: 2..=2 });
    for material in materials().iter() {
        let named = |key| material.values().text(key).unwrap().to_owned();
        let Workpiece { family, basis, law, .. } = material.workpiece();
        let variants = format!("{family:?} {basis:?} {}", law.name()).to_lowercase();
        assert_eq!(variants, [Key::Family, Key::Basis, Key::Law].map(named).join(" "));
    }
}

#[test]
fn the_impossible_is_refused_with_key_value_and_rule() {
    for (words, refusal) in [
        ("eb1800-band depth=1.2m", "depth = 1.2m: the cut cannot be deeper than the blade's free span (span = 1 m)"),
        ("eb1800-band strain=2GPa", "strain = 2GPa: that is past the strength of saw steel, 1400 MPa"),
        ("eb1800-band strain=640kN", "strain = 640kN: that is 2000 MPa, past the strength of saw steel"),
        ("eb1800-band strain=-1kN", "strain = -1kN: it cannot be negative"),
        ("eb1800-band tension=1300MPa", "tension = 1300MPa: with the strain, that is past the strength of saw steel"),
        ("eb1800-band width=1mm", "width = 1mm: a blade must be wider than it is thick"),
        ("eb1800-band speed=0.01m/s", "speed = 0.01m/s: it must be 0, or from 0.1 m/s to 1000 m/s"),
        (
            "eb1800-band wheel=none speed=300rpm",
            "speed = 300rpm: a band's speed in rpm needs the size of its wheels; set wheel",
        ),
        ("eb1800-band rake=-40 friction=1.2", "rake = -40: the chip would jam"),
        ("eb1800-band phases=2", "phases = 2: it must be 1 or 3"),
        ("eb1800-band damping=0.5", "did you mean 0.5 %?"),
        ("eb1800-band law=line", "law = line: this law needs intercept and slope, which scots-pine-dry lacks"),
        ("eb1800-band tooth_form=swagd", "it must be swaged, spring or atkins; did you mean swaged?"),
        ("eb1800-band material=whte-oak", "did you mean white-oak?"),
        ("rip-600 RPM=2000", "RPM = 2000: there is no such key; did you mean speed?"),
        ("eb1800-band feed", "feed: write a value as KEY=VALUE"),
        ("eb1800-band chip_max=1mm", "a band saw has no such key; it is for a material"),
        ("rip-600 depth=8in", "depth = 8in: the cut is deeper than the saw reaches, which is 7.48 in"),
        ("rip-600 offset=-301mm", "offset = -301mm: the work's near face is beyond the rim"),
        ("rip-600 entry=100 exit=80", "entry = 100: the teeth must enter before they leave (exit = 80)"),
        ("rip-600 bar=600mm", "bar = 600mm: the bar must be smaller than the blade"),
        ("rip-600 collar=5mm", "collar = 5mm: the collar must be at least 2 %"),
        ("rip-600 collar=598mm", "must stand out from the collar"),
        ("rip-600 modes=0..12:0..60", "that takes 1573 coordinates, and the limit is 400"),
        ("rip-600 modes=0:61", "the limit is 12 nodal circles and 60 nodal diameters"),
        ("rip-600 modes=2..1:0", "rising ranges"),
        ("guided-285 diameter=270mm", "guide1.radius = 140 mm: the guide is off the blade"),
        ("guided-285 guide1.radius=40mm", "guide1.radius = 40mm: the guide is off the blade"),
        ("guided-285 guide1.length=20mm", "guide1.length = 20mm: the pad must lie between half the collar and half"),
        ("guided-285 guide1.width=1m", "guide1.width = 1m: a pad may reach at most halfway round the saw"),
        ("guided-285 mount=spline", "mount = spline: a floating saw would slide and tilt"),
        ("guided-285 guide3.angle=10", "guide3.angle = 10: the next guide is guide2"),
        ("guided-285 guide9.angle=10", "guides are numbered from 1 to 8"),
        ("guided-285 guide1.stifness=1N/m", "did you mean guide1.stiffness?"),
        ("guided-285 guides=2", "guides = 2: this keeps the first guides, and the saw has 1"),
        ("eb1800-band set=-1mm", "set = -1mm: it must be from 0 mm to 25 mm"),
        ("eb1800-band feed=2mm/rev", "feed = 2mm/rev: mm/rev measures a feed per revolution, but a linear speed is"),
        ("rip-600 feed=2mm/stroke", "feed = 2mm/stroke: mm/stroke measures a feed per stroke"),
        ("rip-600 feed=2mm/toth", "did you mean mm/tooth?"),
        ("rip-600 feed=-1mm/tooth", "feed = -1mm/tooth: it cannot be negative"),
        ("rip-600 feed=90mm/tooth", "feed = 90mm/tooth: that is 7128 m/min, and it must be 0, or from"),
        ("rip-600 speed=1mm/s", "speed = 1mm/s: that is 0.0318 rpm, and it must be 0, or from 1 rpm"),
        ("rip-600 'speeds=44 rpm or 30 m/s'", "give all the speeds in rpm, or none"),
        ("rip-600 wheel=19in", "a circular saw has no such key; it is for a band saw"),
        (
            "eb1800-band wheel=none 'speeds=500 or 900 rpm'",
            "speeds = 500 or 900 rpm: a band's speed in rpm needs the size",
        ),
        ("eb1800-band wall=2mm", "wall = 2mm: a tube needs its outside diameter too; set bar"),
        ("cold-saw wall=30mm", "(bar = 40 mm); set wall to at most 20 mm or bar to at least 60 mm"),
        ("metal-bandsaw bar=9in", "bar = 9in: the cut cannot be deeper than the blade's free span"),
        ("rip-600 slots=4", "slots = 4: slots need their length too; set slot_length"),
        ("rip-600 slots=4 slot_length=200mm", "slot_length = 200mm: a slot must end short of the collar"),
        ("rip-600 slots=4 slot_length=20mm tooth_height=2cm", "must reach past the gullets (tooth_height = 2cm); set"),
        ("rip-600 tooth_height=0.2m", "tooth_height = 0.2m: the teeth must end short of the collar"),
        ("rip-600 'collar=half diameter'", "to follow diameter, write 25 % of diameter"),
        ("rip-600 'collar=-5 % of diameter'", "collar = -5 % of diameter: that is -30 mm, and it must be from"),
    ] {
        let found = profile(words).expect_err(words);
        assert!(found.contains(refusal), "{words}: {found}");
    }
}

#[test]
fn a_machines_speeds_are_read_as_its_plate_gives_them() {
    let speeds = |profile: &str, typed: &str| sample(&format!("{profile} 'speeds={typed}'")).speeds;
    for typed in ["44 rpm or 88 rpm", "44 or 88 RPM", "44/88", "44, 88 1/min", "44;88"] {
        assert_eq!(speeds("rip-600", typed), SpeedChoice::Steps(vec![44.0, 88.0]), "{typed}");
    }
    for typed in ["20 to 30 m/s", "20-30m/s", "20 m/s .. 30 m/s", "20 – 30 m/s"] {
        assert_eq!(speeds("eb1800-band", typed), SpeedChoice::Range(20.0..=30.0), "{typed}");
    }
    assert_eq!([speeds("rip-600", "Fixed"), speeds("rip-600", "none")], [SpeedChoice::Fixed, SpeedChoice::Unknown]);
    for (typed, rule) in [("fast", "fixed, a list"), ("30 to 20 m/s", "lower speed"), ("20 or 30", "a unit is needed")]
    {
        assert!(profile(&format!("eb1800-band 'speeds={typed}'")).unwrap_err().contains(rule), "{typed}");
    }
}

#[test]
fn a_tap_test_holds_until_the_blade_is_another() {
    let tapped = format!("table-saw-10in 'tap={}'", sample("table-saw-10in").tap_text(&[((0, 2), 1.013)]));
    let saw = sample(&format!("{tapped} tension=20MPa speed=3000"));
    assert_eq!(saw.tap_factors()[0].0, (0, 2));
    assert_near(saw.tap_factors()[0].1, 1.013);
    assert_eq!(saw.with(Key::Thickness, 0.002).unwrap().tap_factors(), []);
    let doubts = profile(&format!("{tapped} collar=3in")).unwrap().doubts(&materials());
    assert!(doubts[0].contains("no longer applies, as collar has changed"), "{doubts:?}");
    assert_eq!(sample(&format!("{tapped} tap=none")), sample("table-saw-10in"));
    assert_eq!(sample(&format!("{tapped} mount=spline")).changed_since_tap(), Some(Key::Mount));
    let floating = format!("rip-600 'tap={}'", sample("rip-600 mount=spline").tap_text(&[((0, 2), 1.013)]));
    let changed = ["mount=spline", ""].map(|mount| sample(&format!("{floating} {mount}")).changed_since_tap());
    assert_eq!(changed, [None, Some(Key::Mount)]);
    assert!(profile("rip-600 tap=loud").unwrap_err().contains("tap = loud: it must read like"));
}

#[test]
fn what_ifs_are_validated_once_at_the_end() {
    assert_eq!(sample("eb1800-band thickness=4mm kerf=5mm").kerf, 0.005);
    assert_eq!(sample("eb1800-band kerf=1mm kerf=2mm").kerf, 0.002);
    assert_eq!(sample("eb1800-band thickness=1/16in kerf=1.5875mm strain=0MPa").strip().unwrap().strain, 0.0);
}

#[test]
fn the_three_forms_of_a_circular_cut_agree() {
    let angles = |words: &str| sample(words).disc().map(|disc| [disc.entry, disc.exit].map(f64::to_degrees)).unwrap();
    // Faces at half the radius and on the arbor line lie at 60 and 90 degrees.
    for (words, wanted) in [
        ("rip-600 depth=150mm offset=0mm", [60.0, 90.0]),
        ("rip-600 depth=150mm offset=0mm direction=climb", [90.0, 120.0]),
        ("rip-600 entry=60 exit=90 direction=climb", [60.0, 90.0]),
        ("rip-600 bar=300mm", [60.0, 120.0]),
        ("rip-600 bar=10mm entry=5 exit=9 depth=300mm offset=-150mm", [60.0, 120.0]),
    ] {
        angles(words).into_iter().zip(wanted).for_each(|(found, wanted)| assert_near(found, wanted));
    }
    assert_near(sample("rip-600 entry=60 exit=90").depth, 0.15);
    assert_near(sample("rip-600 entry=90 exit=150 direction=climb").depth, 0.15 * 3f64.sqrt());
    assert_near(angles("guided-285 depth=40mm")[1], 107.0);
    assert_near(sample("rip-600 entry=20").disc().unwrap().offset, 0.11);
}

#[test]
fn a_strain_given_as_a_force_stays_a_force() {
    let saw = sample("eb1800-band strain=32kN");
    assert_near(saw.strip().unwrap().strain, 100e6);
    assert_near(saw.with(Key::Width, 0.1).unwrap().strip().unwrap().strain, 200e6);
    assert_near(saw.with(Key::Strain, 50e6).unwrap().strip().unwrap().strain_force, 16e3);
    assert_near(sample("eb1800-band strain=1000kg").strip().unwrap().strain_force, 9806.65);
    assert_eq!(after("eb1800-band strain=32kN", Key::Strain, Edit::Step(1), Metric), "33 kN");
}

#[test]
fn guides_are_added_kept_and_removed() {
    let two = profile("guided-285 guide1.mass=1kg guide2.angle=150").unwrap();
    let saw = two.saw(&materials()).unwrap();
    assert_eq!((saw.disc().unwrap().guides[1].mass, saw.disc().unwrap().guides[1].damping), (0.0, 0.0));
    assert!(saw.is_assumed(Key::Guide(1, GuideKey::Radius)) && !saw.is_assumed(Key::Guide(1, GuideKey::Angle)));

    let second_alone = two.without_guide(0, &materials()).unwrap().saw(&materials()).unwrap();
    assert_eq!(second_alone.disc().unwrap().guides, saw.disc().unwrap().guides[1..]);
    assert!(second_alone.is_assumed(Key::Guide(0, GuideKey::Radius)));
    assert_eq!(sample("guided-285 guide1.mass=1kg guides=0 guide1.angle=5").disc().unwrap().guides[0].mass, 0.0);

    let full = (2..MAX_GUIDES).fold(two, |profile, _| profile.with_guide_added(&materials()).unwrap());
    assert!(full.with_guide_added(&materials()).unwrap_err().to_string().contains("from 0 to 8"));
}

#[test]
fn a_floating_saw_runs_only_where_its_guides_hold_it() {
    let runs = |guides: &str| {
        let floating = profile(&format!("rip-600 mount=spline {guides}"));
        floating.is_ok_and(|floating| floating.saw(&materials()).unwrap().can_run().is_ok())
    };
    let pad = "guide1.radius=200mm guide1.length=80mm guide1.width=100mm";
    assert!(runs(pad) && runs("guide1.angle=0 guide2.angle=120 guide3.angle=240"));
    for unheld in ["", "guide1.length=40mm", "guide1.angle=0 guide2.angle=180 guide3.angle=0 guide3.radius=150mm"] {
        assert!(!runs(unheld), "{unheld}");
    }
    assert!(!runs(&format!("{pad} guide1.stiffness=0")) && profile("rip-600 mount=spline").is_ok());
}

#[test]
fn overrides_go_before_the_material_and_are_no_longer_assumed() {
    let saw = sample("eb1800-band 'material=Scots pine, wet' density=700kg/m3 slope=5MPa width=180mm");
    assert_eq!((saw.material.name.as_str(), saw.material.density), ("scots-pine-wet", 700.0));
    assert_eq!(saw.material.unused, [Key::Slope]);
    assert!([Key::Friction, Key::Span, Key::Damping, Key::IdlePower].iter().all(|&key| saw.is_assumed(key)));
    assert!(!saw.is_assumed(Key::Density) && !saw.is_assumed(Key::Width));

    let oak = materials().find("white-oak-woodson").unwrap().clone();
    assert_eq!(oak.with_what_ifs(&["density=700kg/m3"]).unwrap().workpiece().basis, Basis::Quoted);
    assert_eq!(oak.with_what_ifs(&["toughness=9kJ/m2"]).unwrap().workpiece().basis, Basis::Own);
}

#[test]
fn varying_a_number_equals_typing_it() {
    for name in ["hdn-sash-gang", "eb1800-band", "rip-600", "guided-285", "'rip-600' bar=80mm material=mdf"] {
        let saw = sample(name);
        for key in saw.numeric_keys() {
            let quantity = key.quantity(saw.kind()).unwrap();
            let before = saw.value(key).unwrap();
            let text = match quantity {
                crate::units::Quantity::Count => (before + 1.0).to_string(),
                _ if before == 0.0 => quantity.write(key.spec(saw.kind()).unwrap().scale().unwrap().step, Metric),
                _ => quantity.write(before * 0.99, Metric),
            };
            let base = profile(name).unwrap();
            let typed = base.with_what_ifs(&[format!("{}={text}", key.name())], &materials()).unwrap();
            let typed = typed.saw(&materials()).unwrap();
            let varied = saw.with(key, quantity.read(&text).unwrap()).unwrap();
            assert_ne!(varied.value(key), Some(before), "{name}: {key:?}");
            for other in typed.numeric_keys() {
                assert_near(varied.value(other).unwrap(), typed.value(other).unwrap());
            }
        }
        assert!(saw.with(Key::Feed, f64::NAN).is_err() && saw.with(Key::Kerf, 1e-4).is_err());
    }
}

#[test]
fn a_form_reads_bare_numbers_in_the_unit_that_it_shows() {
    assert_eq!(after("eb1800-band", Key::Depth, Edit::Typed("150"), Metric), "150 mm");
    assert_eq!(after("eb1800-band", Key::Depth, Edit::Typed("5 1/2"), Inch), "5 1/2 in");
    assert_eq!(after("eb1800-band", Key::Span, Edit::Typed("1,2"), Metric), "1,2 m");
    assert_eq!(after("eb1800-band", Key::Pitch, Edit::Typed("7/8\""), Metric), "7/8\"");
    assert_eq!(after("eb1800-band pitch=3tpi", Key::Pitch, Edit::Typed("4"), Inch), "4 TPI");
    assert_eq!(after("eb1800-band thickness=16ga", Key::Thickness, Edit::Typed("17"), Inch), "17 ga");
    assert_eq!(after("eb1800-band strain=32kN", Key::Strain, Edit::Typed("30"), Metric), "30 kN");
    assert_eq!(after("eb1800-band", Key::Efficiency, Edit::Typed("0,9"), Metric), "0,9");
    assert_eq!(after("eb1800-band", Key::MotorPower, Edit::Typed(""), Metric), "unset");
    assert_eq!(after("eb1800-band", Key::Feed, Edit::Number(1.5799, Rounding::Down), Metric), "94.7 m/min");
    assert_eq!(after("rip-600", Key::Speed, Edit::Number(2.1254, Rounding::Nearest), Metric), "2.1250 rpm");
}

#[test]
fn steps_are_round_in_their_own_unit_and_stop_at_the_ends() {
    for (words, key, steps, system, wanted) in [
        ("eb1800-band", Key::Feed, 1, Metric, "41 m/min"),
        ("eb1800-band", Key::Feed, 1, Inch, "135 ft/min"),
        ("eb1800-band depth=100mm", Key::Depth, -1, Metric, "98 mm"),
        ("eb1800-band", Key::Rake, -3, Metric, "25 deg"),
        ("eb1800-band", Key::Efficiency, 50, Metric, "100 %"),
        ("eb1800-band", Key::MaxBite, 1, Metric, "1 mm"),
        ("eb1800-band", Key::Phases, 1, Metric, "1"),
        ("eb1800-band", Key::ToothForm, -1, Metric, "atkins"),
        ("eb1800-band", Key::Material, 1, Metric, "scots-pine-wet"),
        ("rip-600 speed=1", Key::Speed, -1, Metric, "0 rpm"),
        ("rip-600 speed=0", Key::Speed, 1, Metric, "1 rpm"),
        ("rip-600", Key::Tension, -2, Metric, "-2 MPa"),
        ("cold-saw", Key::Feed, 1, Metric, "0.021 mm/tooth"),
        ("headsaw-46in", Key::Feed, -1, Inch, "1.45 in/rev"),
        ("metal-bandsaw", Key::Feed, 1, Inch, "3.1 in2/min"),
        ("cold-saw speed=45m/min", Key::Speed, 1, Metric, "46 m/min"),
        ("shop-bandsaw-14in speed=800rpm", Key::Speed, 1, Inch, "820 rpm"),
        ("portable-band-mill set=.021in", Key::Set, 1, Inch, "0.022 in"),
        ("metal-bandsaw", Key::Pitch, 2, Metric, "6/10 TPI"),
        ("metal-bandsaw", Key::Pitch, -1, Inch, "3/4 TPI"),
        ("metal-bandsaw pitch=18/24tpi", Key::Pitch, 1, Inch, "18/24tpi"),
        ("shop-bandsaw-14in", Key::Pitch, 1, Inch, "3.1 TPI"),
        ("headsaw-46in", Key::Thickness, -1, Inch, "7 ga"),
    ] {
        assert_eq!(after(words, key, Edit::Step(steps), system), wanted, "{words}: {key:?}");
    }
}

#[test]
fn a_step_there_and_back_is_no_difference() {
    let (materials, saved) = (materials(), profile("rip-600").unwrap());
    for key in [Key::Depth, Key::Feed, Key::Speed, Key::Damping, Key::Dullness, Key::Direction, Key::Guides] {
        let stepped = saved.edited(key, Edit::Step(1), Metric, &materials).unwrap();
        assert!(stepped.differences(&saved).contains(&key));
        assert_eq!(stepped.edited(key, Edit::Step(-1), Metric, &materials).unwrap().differences(&saved), []);
    }
}

#[test]
fn fields_convert_only_what_was_typed_in_the_other_system() {
    let mill = profile("portable-band-mill").unwrap();
    let text = |key, system| mill.fields(system, &materials()).into_iter().find(|field| field.key == key).unwrap().text;
    assert_eq!([text(Key::Pitch, Inch), text(Key::Depth, Metric)], ["7/8 in", "304.8 mm"]);
    assert_eq!([text(Key::Rake, Inch), text(Key::Damping, Inch), text(Key::MaxBite, Inch)], ["10 deg", "0.5 %", ""]);
}
