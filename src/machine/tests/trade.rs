//! Owners' words for their timber and their metal, and values that belong to others.

use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::study::power::Power;
use crate::testing::seeded;

fn doubts(words: &str) -> String {
    profile(words).unwrap().doubts(&materials()).join(" ")
}

fn stored(name: &str, key: Key, typed: &str) -> Profile {
    let shipped = profile(name).unwrap();
    let texts = shipped.values().iter().map(|(key, typed)| (key, typed.to_owned()));
    Profile::new(shipped.kind(), texts.chain([(key, typed.to_owned())]))
}

#[test]
fn a_condition_is_a_key_or_leads_a_timbers_name() {
    let force = |what_ifs: &str| Power::of(&sample(&format!("eb1800-band {what_ifs}"))).tooth_force;
    let dry = force("material=oak");
    for (what_ifs, ratio) in [
        ("'material=Frozen red oak'", 1.1),
        ("material=green-oak", 0.85),
        ("material=oak condition=green", 0.85),
        ("condition=green material=frozen-oak", 1.1),
        ("material=frozen-oak condition=green", 0.85),
        ("material=frozen-cherry material=oak", 1.0),
    ] {
        assert_near(force(what_ifs), ratio * dry);
    }
    assert_eq!(force("'material=green ash'"), force("material=ash"));
    assert_near(force("'material=green green ash'"), 0.85 * force("material=ash"));
    assert_eq!(force("material=scots-pine-wet condition=green"), force("material=scots-pine-wet"));
    assert_eq!(force("material=mdf condition=frozen"), force("material=mdf"));
    assert!(doubts("eb1800-band material=mdf condition=frozen").contains("changes nothing in mdf"));
    assert!(profile("eb1800-band 'material=frozen steel'").is_err());

    let both = stored("eb1800-band material=frozen-oak", Key::Condition, "green");
    assert!(both.saw(&materials()).unwrap_err().to_string().contains("name says frozen"));
}

#[test]
fn a_grade_finds_its_metal_however_it_is_spelt() {
    let materials = materials();
    for (metal, grades) in [
        ("mild-steel", "steel|ASTM A500 Grade B|S355J2+N|s275jr|1018 CRS|EN 3B|St 37|1.0038|12L14"),
        ("medium-carbon-steel", "EN8|080M40|C45E|AISI 1045"),
        ("low-alloy-steel", "4140 HT|EN24T|42CrMo4|4130 steel"),
        ("tool-steel", "A2|O1 tool steel|1.2379"),
        ("stainless-steel", "304 SS|SS316L|316L|304ss|A2 stainless|17-4 PH|17-4PH|SUS304|316Ti|1.4301|440C"),
        ("aluminium", "7075-T6|6061T651|5052-H32|EN AW-6082 T6|Al 1050|2024 aluminum"),
        ("titanium-alloy", "Ti-6Al-4V|Ti6Al4V|titanium grade 5"),
        ("grey-iron", "EN-GJL-250|GG25|class 40 A48"),
    ] {
        grades.split('|').for_each(|grade| assert_eq!(materials.find(grade).map(Material::name), Ok(metal), "{grade}"));
    }
    for unknown in ["3040", "EN2", "X99 steel", "9999", "maraging steel", "2x4"] {
        let refusal = materials.find(unknown).unwrap_err().to_string();
        assert!(!refusal.contains("timber"), "{refusal}");
    }
}

#[test]
fn the_assumed_cut_stiffness_follows_the_tooths_force() {
    let band = "eb1800-band law=power specific_force=50MPa exponent=1";
    let assumed = |what_ifs: &str| sample(&format!("{band} {what_ifs}")).cut_stiffness;
    assert_near(assumed("feed=0.5mm/tooth"), 200.0);
    assert_eq!(["feed=0.001mm/tooth", "feed=9mm/tooth", "feed=0", "speed=0"].map(assumed), [10.0, 1e3, 1e3, 1e3]);
    assert_eq!(assumed("cut_stiffness=5N/m assumed=cut_stiffness"), 5.0);
    let saw = sample(&format!("{band} feed=21m/min"));
    assert_eq!(saw.at_speed(1.0).cut_stiffness, saw.cut_stiffness, "a sweep takes it once");
    assert_near(saw.with(Key::Feed, 0.7).unwrap().cut_stiffness, 400.0);
}

#[test]
fn a_measured_gullet_belongs_to_its_pitch() {
    let finer = sample("eb1800-band pitch=25mm");
    assert_near(finer.gullet(), 450e-6 / 4.0);
    assert_near(sample("eb1800-band").with(Key::Pitch, 0.025).unwrap().gullet(), finer.gullet());
    assert_near(sample("eb1800-band tooth_height=16mm pitch=25mm").gullet(), 450e-6 / 2.0);
    assert!(doubts("eb1800-band pitch=25mm").contains("scaled to 112 mm2"));
    for both in ["pitch=25mm gullet_area=150mm2", "gullet_area=150mm2 pitch=25mm"] {
        assert_eq!(
            (sample(&format!("eb1800-band {both}")).gullet(), doubts(&format!("eb1800-band {both}"))),
            (150e-6, String::new())
        );
    }
    let back = profile("eb1800-band pitch=25mm").unwrap().with_what_ifs(&["pitch=50 mm"], &materials());
    assert_eq!(back.ok(), profile("eb1800-band").ok());
    assert!(doubts("eb1800-band pitch=20mm gullet_area=450mm2").contains("larger than its whole tooth"));
}

#[test]
fn a_narrow_bands_tension_and_a_gauges_pressure_are_questioned() {
    assert!(doubts("portable-band-mill tension=2300psi").contains("that is strain"));
    assert!(doubts("portable-band-mill strain=2300psi").contains("hydraulic gauge"));
    assert_eq!(doubts("eb1800-band tension=30MPa") + &doubts("hdn-sash-gang strain=30MPa"), "");
}

#[test]
fn a_slitting_saws_depth_is_that_of_its_slot() {
    let saw = sample("slitting-saw-80 diameter=100mm depth=12mm");
    assert_near(saw.disc().unwrap().exit.cos(), 38.0 / 50.0);
    assert!(saw.disc().unwrap().entry < 1e-6);
}

#[test]
fn what_was_stored_and_is_now_refused_still_opens() {
    let hooked = stored("portable-band-mill", Key::Rake, "10/30");
    assert!(hooked.saw(&materials()).is_ok() && hooked.doubts(&materials())[0].contains("rake = 10/30"));
    let slotted = stored("rip-600 slots=6 slot_length=50mm", Key::SlotLength, "40 % of diameter");
    assert!(slotted.nearest_saw(&materials()).is_ok());
    assert!(slotted.saw(&materials()).unwrap_err().to_string().contains("must end short of the collar"));
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_value_typed_as_a_share_gives_what_its_length_gives(
        starter in select(&["table saw", "rip saw", "headsaw", "trim saw"][..]),
        (key, leader) in select(&[("offset", Key::Diameter), ("slot_length", Key::Diameter), ("collar", Key::Diameter), ("tooth_height", Key::Pitch)][..]),
        percent in 1..60, teeth in 4..60,
    ) {
        let start = Store::shipped().start(Starter::named(starter).unwrap());
        let start = start.with_what_ifs(&[format!("teeth={teeth}")], &materials()).unwrap();
        let saw = start.saw(&materials()).unwrap();
        let whole = saw.value(leader).unwrap_or(saw.motion().pitch);
        let with = |typed: String| {
            let saw = start.with_what_ifs(&[format!("{key}={typed}")], &materials()).ok()?.saw(&materials()).ok()?;
            Some([Key::Offset, Key::SlotLength, Key::Collar, Key::ToothHeight].map(|key| saw.value(key).map(|size| (size * 1e8).round())))
        };
        let length = f64::from(percent) / 100.0 * whole;
        prop_assert_eq!(with(format!("{percent} % of {}", leader.name())), with(format!("{length:.15}m")));
    }
}
