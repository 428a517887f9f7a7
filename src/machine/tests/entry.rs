//! Values as people have them written down, new profiles, and values that conflict.

use std::f64::consts::PI;
use std::sync::atomic::AtomicBool;

use proptest::prelude::*;

use super::*;
use crate::study::advice::Check;
use crate::study::power::{Power, with_feed_to_suit};
use crate::testing::seeded;

const INCH: f64 = 0.0254;

fn started(starter: &str, what_ifs: &str) -> Profile {
    let start = Store::shipped().start(Starter::named(starter).unwrap());
    start.with_what_ifs(&shlex::split(what_ifs).unwrap(), &materials()).unwrap()
}

fn saw(profile: &Profile) -> Saw {
    profile.saw(&materials()).unwrap()
}

fn held(profile: &Profile, key: Key, typed: &str) -> Profile {
    profile.held(key, Edit::Typed(typed), profile.system(), &materials()).unwrap()
}

fn check(saw: &Saw) -> Check {
    Check::of(saw, Metric, &AtomicBool::new(false)).unwrap()
}

#[test]
fn what_was_typed_another_way_holds_when_the_rest_changes() {
    let bite = |saw: Saw| Power::of(&saw).bite.unwrap();
    for name in ["rip-600", "eb1800-band", "hdn-sash-gang"] {
        let saw = sample(&format!("{name} feed=0.4mm/tooth"));
        assert_near(bite(saw.at_speed(saw.speed / 3.0)), 4e-4);
        assert_near(bite(saw.at_speed(0.0).with(Key::Speed, 20.0).unwrap()), 4e-4);
        assert_eq!(saw.with(Key::Feed, 0.1).unwrap().at_speed(20.0).feed, 0.1);
    }
    assert_near(sample("hdn-sash-gang feed=20mm/stroke speed=300").feed, 0.1);
    assert_near(sample("rip-600 feed=1m2/min depth=100mm").feed, 10.0 / 60.0);
    // The ring of a tube, 50 mm outside and 40 mm inside, in one minute.
    assert_near(sample("cold-saw bar=50mm wall=5mm feed=706.858mm2/min").feed, 0.05 / 60.0);

    let disc = sample("rip-600 speed=60m/s 'max_speed=90 m/s' 'speeds=30 or 60 m/s'").with(Key::Diameter, 0.8).unwrap();
    assert_near(disc.motion().cutting_speed, 60.0);
    assert_near(disc.max_speed.unwrap(), 1.5 * disc.speed);
    assert_near(disc.speeds.named()[0], disc.speed / 2.0);
    let band = sample("eb1800-band wheel=1m speed=600rpm 'speeds=300 to 600 rpm' max_speed=900rpm feed=1mm/tooth");
    assert_near(band.speeds.named()[0], 5.0 * PI);
    assert_near(band.with(Key::Wheel, 0.5).unwrap().feed, 5.0 * PI / 50.0);
    assert_near(sample("eb1800-band set=0.5mm").with(Key::Thickness, 0.002).unwrap().kerf, 0.003);
}

#[test]
fn one_way_replaces_another_and_gives_it_back() {
    let texts =
        |words, keys: [Key; 2]| keys.map(|key| profile(words).unwrap().values().text(key).unwrap_or("-").to_owned());
    assert_eq!(texts("eb1800-band set=0.5mm", [Key::Kerf, Key::Set]), ["-", "0.5mm"]);
    assert_eq!(texts("eb1800-band set=0.5mm kerf=3mm", [Key::Kerf, Key::Set]), ["3mm", "-"]);
    assert_eq!(texts("eb1800-band set=none bar=none", [Key::Kerf, Key::Depth]), ["3.1 mm", "140 mm"]);
    assert_eq!(after("eb1800-band set=0.5mm", Key::Set, Edit::Unset, Metric), "unset");
    assert_eq!(texts("metal-bandsaw wall=1/8in depth=1in", [Key::Bar, Key::Wall]), ["-", "-"]);
    assert_eq!(texts("metal-bandsaw bar=none", [Key::Bar, Key::Depth]), ["-", "2 in"]);
    assert_near(sample("cold-saw depth=10mm").disc().unwrap().offset, -0.005);
}

#[test]
fn an_edit_keeps_the_unit_that_was_typed() {
    assert_eq!(after("cold-saw", Key::Feed, Edit::Typed("0.05"), Metric), "0.05 mm/tooth");
    assert_eq!(after("cold-saw", Key::Feed, Edit::Number(0.088 * 0.03456, Rounding::Down), Metric), "0.0345 mm/tooth");
    assert_eq!(after("metal-bandsaw", Key::Speed, Edit::Number(1.2, Rounding::Nearest), Metric), "72 m/min");
}

#[test]
fn a_starter_is_its_shipped_saw_with_every_value_assumed() {
    for starter in STARTERS {
        let (new, shipped) = (started(starter.called, ""), sample(starter.name));
        assert_eq!((Starter::named(starter.name), new.called(&materials())), (Ok(starter), starter.called));
        let fields = new.fields(Metric, &materials());
        assert!(fields.iter().all(|field| field.origin != Provenance::Given), "{}", starter.name);
        assert!((11..=14).contains(&fields.iter().filter(|field| field.is_everyday).count()), "{}", starter.name);
        assert!((6..=9).contains(&starter.questions.len()));
        assert!(starter.questions.iter().all(|(key, asked)| key.spec(new.kind()).is_some() && asked.len() <= 78));
        let new = saw(&new);
        assert_eq!(new.gullet_area, None);
        for key in shipped.numeric_keys() {
            let is_drawn_in = matches!(key, Key::GulletArea | Key::Slots)
                || starter.name == "rip-600" && matches!(key, Key::Speed | Key::CutStiffness);
            if !is_drawn_in {
                assert_near(new.value(key).unwrap(), shipped.value(key).unwrap());
            }
        }
    }
}

#[test]
fn what_follows_keeps_following_until_it_is_typed() {
    let larger = saw(&started("table saw", "diameter=12in thickness=.174in guide1.angle=0")
        .with_what_ifs(&["diameter=20in"], &materials())
        .unwrap());
    let disc = larger.disc().unwrap();
    [(disc.collar, 5.0), (disc.offset, 6.0), (larger.kerf, 0.25), (disc.guides[0].radius, 8.875)]
        .into_iter()
        .for_each(|(found, inches)| assert!((found / INCH / inches - 1.0).abs() < 2e-3, "{found}"));
    assert!(larger.is_assumed(Key::Collar) && !larger.is_assumed(Key::Diameter));
    assert_near(saw(&started("table saw", "collar=3in diameter=20in")).disc().unwrap().collar, 3.0 * INCH);
    assert_near(saw(&started("portable mill", "depth=30in")).strip().unwrap().span, 38.0 * INCH);
    assert_near(saw(&started("metal band saw", "bar=10in wall=1/4in")).strip().unwrap().span, 16.0 * INCH);
    // The blade is raised for a deep cut, as far as its collar lets it.
    assert_near(saw(&started("table saw", "depth=3in")).disc().unwrap().offset, 1.75 * INCH);
    assert!(profile("table-saw-10in depth=3in").is_err());
}

#[test]
fn assumed_teeth_and_slots_fit_whatever_blade_is_typed() {
    let gullet = |saw: Saw| saw.gullet();
    assert_near(gullet(saw(&started("table saw", "teeth=40"))), gullet(sample("table-saw-10in teeth=40")));
    assert_near(gullet(sample("eb1800-band gullet_area=none pitch=35mm tooth_height=10mm")), 200e-6);
    assert_near(sample("metal-bandsaw 'tooth_height=50 % of pitch'").tooth_height.unwrap(), INCH * 5.0 / 48.0);
    for what_ifs in ["teeth=2", "collar=9in depth=0.1in", "tooth_height=3in", "slot_length=5mm", "slots=0"] {
        started("table saw", what_ifs);
    }
}

#[test]
fn a_limit_names_the_assumed_values_that_it_rests_on() {
    let assumed = |what_ifs, limit| {
        let saw = saw(&started("frame saw", what_ifs));
        check(&saw).findings.iter().find(|finding| finding.rule.name == limit).unwrap().rule.assumed(&saw)
    };
    assert_eq!(assumed("thickness=2mm", "clearance"), [Key::Kerf]);
    assert_eq!(assumed("thickness=2mm set=0.8mm", "clearance"), []);

    let fails = |what_ifs| {
        check(&saw(&started("frame saw", what_ifs))).failures().any(|finding| finding.rule.name == "stiffness")
    };
    assert_eq!(["depth=600mm", "depth=600mm span=1.4m thickness=2mm strain=140MPa"].map(fails), [false, true]);
}

#[test]
fn every_starter_passes_its_check_without_a_caution_as_shipped_and_as_new() {
    for starter in STARTERS {
        for saw in [sample(starter.name), saw(&started(starter.called, ""))] {
            let findings = check(&saw).findings;
            let troubles = Vec::from_iter(findings.iter().filter(|found| found.fails() || found.is_caution()));
            assert!(troubles.is_empty(), "{}: {troubles:?}", starter.name);
        }
    }
}

#[test]
fn a_floating_saw_is_judged_by_flutter_and_cautioned_beside_a_critical_speed() {
    let statuses = |what_if: &str| {
        let check = check(&sample(&format!("guided-gang feed=10m/min {what_if}")));
        let status =
            |name| check.findings.iter().find(|finding| finding.rule.name == name).unwrap().grade.status.name();
        ["critical_speed", "flutter"].map(status)
    };
    assert_eq!([statuses("speed=2150"), statuses("speed=1950")], [["ok", "ok"], ["caution", "ok"]]);
    assert_eq!([statuses("speed=3300")[1], statuses("guides=0")[1]], ["broken"; 2]);
}

#[test]
fn a_feed_that_nobody_named_raises_no_alarm() {
    let load = |what_ifs| {
        let saw = saw(&with_feed_to_suit(&started("portable mill", what_ifs), &materials()));
        (Power::of(&saw).motor_power / saw.motor_power.unwrap(), saw.is_assumed(Key::Feed))
    };
    assert!(matches!(load("motor_power=7.5hp material=ash"), (0.75..1.0, true)));
    assert!(matches!(load("motor_power=7.5hp material=ash feed=30fpm"), (1.1.., false)));
}

#[test]
fn a_value_is_held_with_its_conflicts_until_they_are_cured() {
    let deep = held(&profile("rip-600").unwrap(), Key::Depth, "250");
    let thick = held(&deep, Key::Thickness, "5");
    let conflicts = thick.conflicts(&materials());
    let cures: Vec<_> = conflicts
        .iter()
        .flat_map(|conflict| &conflict.cures)
        .map(|(key, typed)| format!("{}={typed}", key.name()))
        .collect();
    assert_eq!(cures, ["kerf=5 mm", "thickness=4.4 mm", "depth=190 mm", "diameter=720 mm"]);
    assert!(thick.saw(&materials()).is_err() && !thick.fields(Metric, &materials()).is_empty());
    assert_eq!(held(&held(&thick, Key::Diameter, "800"), Key::Kerf, "6.5").conflicts(&materials()), []);

    assert!(profile("rip-600 depth=195mm").unwrap_err().contains("offset to at most 105 mm"));

    let band = profile("eb1800-band wheel=none").unwrap();
    for (key, typed, missing) in
        [(Key::Speed, "400 rpm", Key::Wheel), (Key::Wall, "3", Key::Bar), (Key::Law, "line", Key::Intercept)]
    {
        assert_eq!(held(&band, key, typed).conflicts(&materials())[0].others[0], missing);
    }
    assert!(band.held(Key::Depth, Edit::Typed("deep"), Metric, &materials()).is_err());
    assert_eq!(held(&band, Key::Span, "1 m").confirmed_since(&band), [Key::Span]);
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn every_cure_ends_its_conflict_and_makes_no_other(
        name in prop::sample::select(&["guided-285", "table-saw-10in", "cold-saw", "metal-bandsaw", "headsaw-46in"][..]),
        is_new: bool,
        edits in prop::collection::vec((any::<prop::sample::Index>(), -4.0..4.0f64), 1..4),
    ) {
        let (materials, mut now) = (materials(), profile(name).unwrap());
        now = if is_new { now.as_start(name) } else { now };
        let (start, system) = (saw(&now), now.system());
        let lengths = [Key::Depth, Key::Offset, Key::Bar, Key::Kerf, Key::Diameter, Key::Collar, Key::Width, Key::Thickness, Key::Span, Key::ToothHeight, Key::SlotLength];
        let lengths: Vec<_> = lengths.into_iter().filter_map(|key| Some((key, start.value(key)?))).collect();
        for (index, exponent) in edits {
            let &(key, value) = index.get(&lengths);
            now = now.held(key, Edit::Number(value * exponent.exp2(), Rounding::Nearest), system, &materials).unwrap_or(now);
        }
        let conflicts = now.conflicts(&materials);
        prop_assert!(conflicts.len() != 1 || !conflicts[0].cures.is_empty(), "{}", conflicts[0]);
        for conflict in &conflicts {
            for (key, typed) in &conflict.cures {
                let left = held(&now, *key, typed).conflicts(&materials);
                prop_assert!(left.len() < conflicts.len(), "{conflict}: {typed} leaves {left:?}");
            }
        }
    }
}
