use super::finding::Facts;
use super::*;
use crate::machine::Key;
use crate::store::sample;

fn check_in(saw: &Saw, units: UnitSystem) -> Check {
    Check::of(saw, units, &AtomicBool::new(false)).unwrap()
}

fn check(words: &str) -> Check {
    check_in(&sample(words), UnitSystem::Metric)
}

fn names<'a>(findings: impl Iterator<Item = &'a Finding>) -> Vec<&'static str> {
    findings.map(|finding| finding.rule.name).collect()
}

fn failing(check: &Check) -> Vec<&'static str> {
    names(check.failures())
}

fn finding<'a>(check: &'a Check, name: &str) -> &'a Finding {
    check.findings.iter().find(|finding| finding.rule.name == name).unwrap()
}

fn cure(check: &Check, name: &str) -> Option<Setting> {
    check.cure(finding(check, name).rule)
}

/// The saw with a setting as it is printed and typed back.
fn typed_back(saw: &Saw, setting: Setting, units: UnitSystem) -> Saw {
    [(Key::Speed, setting.speed), (Key::Feed, setting.feed)].into_iter().fold(saw.clone(), |saw, (key, value)| {
        let quantity = saw.shown_as(key.quantity(saw.kind()).unwrap());
        let is_new = Some(value) != saw.value(key);
        if is_new { saw.with(key, quantity.read(&quantity.show(value, units)).unwrap()).unwrap() } else { saw }
    })
}

#[test]
fn every_cure_holds_when_it_is_typed_back_and_checked_afresh() {
    for (words, units) in [
        ("eb1800-band depth=400mm feed=70m/min motor_power=55kW max_bite=1.1mm", UnitSystem::Inch),
        ("portable-band-mill feed=90ft/min", UnitSystem::Inch),
        ("portable-band-mill material=mild-steel depth=4in pitch=3tpi feed=1ipm", UnitSystem::Metric),
        ("hdn-sash-gang feed=15m/min blades=20", UnitSystem::Metric),
        ("rip-600 speed=3600 feed=90m/min", UnitSystem::Metric),
        ("rip-600 speed=900", UnitSystem::Metric),
        ("guided-285-single-mode", UnitSystem::Metric),
    ] {
        let saw = sample(words);
        let before = check_in(&saw, units);
        let failed = failing(&before);
        for (rule, cure) in before.cures.clone() {
            let cure = cure.expect(words);
            let after = failing(&check_in(&typed_back(&saw, cure.setting, units), units));
            assert_eq!(after, names(cure.leaves()), "{words}");
            assert!(!after.contains(&rule.name), "{words}: {}", rule.name);
            assert!(after.iter().all(|other| failed.contains(other)), "{words}: {} breaks {after:?}", rule.name);
        }
        let advice = before.advice.expect(words);
        assert_eq!(advice.leaves().count(), 0, "{words}");
        assert_eq!(check_in(&typed_back(&saw, advice.setting, units), units).failures().count(), 0, "{words}");
    }
}

#[test]
fn each_rule_of_thumb_passes_cautions_and_fails_where_its_source_says() {
    use Status::{Caution, Failed, NoLimit, Passed};
    let (mill, steel) = ("portable-band-mill", "portable-band-mill material=mild-steel pitch=4tpi depth=2in feed=1ipm");
    let cold = "guided-285 guides=0 cut_stiffness=none feed=20mm/min";
    for (saw, what_ifs, name, status) in [
        (mill, "speed=9m/s", "band_speed", Caution),
        (mill, "speed=61m/s", "band_speed", Caution),
        (mill, "speed=121m/s", "band_speed", Failed),
        (steel, "speed=300fpm", "band_speed", Passed),
        (steel, "speed=340fpm", "band_speed", Caution),
        (steel, "speed=340fpm depth=1/4in pitch=14tpi", "band_speed", Passed),
        (steel, "speed=610fpm", "band_speed", Failed),
        (steel, "speed=140fpm tooth_material=carbon", "band_speed", Passed),
        (steel, "speed=310fpm tooth_material=carbon", "band_speed", Failed),
        (steel, "speed=3000fpm tooth_material=carbide", "band_speed", Caution),
        (cold, "speed=150", "rim_speed", Passed),
        (cold, "speed=150 tooth_material=hss", "rim_speed", Failed),
        (cold, "speed=150 material=stainless-steel", "rim_speed", Caution),
        ("table-saw-10in", "speed=2900", "rim_speed", Caution),
        (mill, "strain=35ksi", "strain", Passed),
        (mill, "strain=35ksi tooth_material=carbon", "strain", Caution),
        (mill, "strain=21MPa", "strain", Caution),
        (mill, "strain=19MPa", "strain", Failed),
        (mill, "strain=490MPa", "strain", Failed),
        (mill, "kerf=.06in", "clearance", Caution),
        (mill, "kerf=.06in pitch=3tpi", "clearance", Passed),
        ("hdn-sash-gang", "kerf=2.2mm", "clearance", Failed),
        (steel, "speed=250fpm depth=7in", "teeth_in_cut", Caution),
        (steel, "speed=250fpm depth=1/2in", "teeth_in_cut", Caution),
        (steel, "speed=250fpm depth=1/4in", "teeth_in_cut", Failed),
        (steel, "speed=250fpm feed=0.5ipm", "least_bite", Caution),
        (mill, "max_speed=5500fpm", "max_speed", Passed),
        (mill, "", "max_speed", NoLimit),
        ("rip-600", "offset=100mm", "collar", Passed),
        ("rip-600", "offset=99mm", "collar", Failed),
        ("rip-600", "offset=-70mm", "collar", Failed),
        ("rip-600", "offset=-240mm", "collar", Passed),
        (cold, "depth=30mm offset=-15mm", "collar", Passed),
        (cold, "bar=101mm", "collar", Failed),
    ] {
        let saw = sample(&format!("{saw} {what_ifs}"));
        let facts = Facts { power: &Power::of(&saw), rest: &AtRest::default(), point: None };
        let found = facts.judge(table::RULES.iter().filter(|rule| rule.name == name));
        assert_eq!(found[0].grade.status, status, "{name}: {what_ifs}");
    }
}

#[test]
fn chatter_fails_only_on_a_cut_stiffness_that_was_given() {
    let guessed = check("portable-band-mill span=14in");
    assert_eq!((finding(&guessed, "chatter").grade.status, guessed.advice), (Status::Caution, None));
    assert_eq!(failing(&check("portable-band-mill span=14in cut_stiffness=1kN/m")), ["chatter"]);

    let overfed = check("portable-band-mill span=14in feed=90fpm");
    assert_eq!(overfed.advice.unwrap().setting.speed, overfed.power.saw.speed);
    for (engagement, status) in [("averaged", Status::Caution), ("auto", Status::Passed)] {
        let thin = check(&format!("table-saw-10in depth=1/2in cut_stiffness=1N/m engagement={engagement}"));
        assert_eq!(finding(&thin, "chatter").grade.status, status);
    }
}

#[test]
fn full_gullets_are_cured_by_the_feed_alone_and_no_further_than_needed() {
    let check = check("eb1800-band depth=300mm feed=50m/min");
    assert_eq!(failing(&check), ["gullet"]);
    let Setting { speed, feed } = check.advice.unwrap().setting;
    assert_eq!(speed, 35.0);
    assert!((feed - 0.7 * 450e-6 / 0.3 * 35.0 / 0.05).abs() < 1e-9);
}

#[test]
fn advice_keeps_to_what_the_machine_can_be_set_to() {
    let advised = |what_ifs: &str| {
        let check = check(&format!("portable-band-mill material=mild-steel depth=4in pitch=3tpi feed=1ipm {what_ifs}"));
        check.advice.map(|advice| (advice.setting.speed * 60.0).round())
    };
    assert_eq!(advised(""), Some(91.0));
    assert_eq!(advised("'speeds=20 to 80 m/min'"), Some(80.0));
    assert_eq!(advised("'speeds=40, 75 or 150 m/min'"), Some(75.0));
    assert_eq!(advised("'speeds=40, 75 or 150 m/min' max_speed=60m/min"), Some(40.0));
    assert_eq!(advised("speeds=fixed"), None);
}

#[test]
fn a_slower_speed_comes_with_the_feed_that_keeps_the_bite() {
    let saw = sample("rip-600 speed=3600 feed=40m/min max_bite=0.31mm");
    let check = check_in(&saw, UnitSystem::Metric);
    assert!(!failing(&check).contains(&"bite"));
    let Setting { speed, feed } = cure(&check, "critical_speed").unwrap();
    let bite = feed / (36.0 * speed / 60.0);
    assert!(speed < saw.speed && (0.306e-3..=0.31e-3).contains(&bite), "{speed} rpm, {bite} m");
}

#[test]
fn a_speed_advised_against_chatter_holds_when_it_drifts() {
    let saw = sample("guided-285-single-mode");
    let speed = cure(&check_in(&saw, UnitSystem::Metric), "chatter").unwrap().speed;
    let stability = Stability::new(&saw);
    assert!((-10..=10).all(|step| stability.verdict(speed * (1.0 + f64::from(step) * 1e-3)).is_quiet()));
}

#[test]
fn what_no_speed_or_feed_cures_has_no_cure_and_spoils_no_other() {
    let flexible = check("hdn-sash-gang strain=40MPa feed=20m/min");
    assert!(failing(&flexible).contains(&"stiffness") && cure(&flexible, "stiffness").is_none());
    assert_eq!(names(flexible.advice.unwrap().leaves()), ["stiffness"]);

    for (words, name) in
        [("rip-600 rim_heat=200K", "buckling"), ("eb1800-band motor_power=5kW idle_power=6kW", "motor")]
    {
        let hopeless = check(words);
        assert_eq!((failing(&hopeless), cure(&hopeless, name), &hopeless.advice), (vec![name], None, &None));
    }
}

#[test]
fn the_worst_comes_first() {
    let check = check("eb1800-band depth=400mm feed=70m/min motor_power=55kW max_bite=1.1mm");
    let margins: Vec<_> = check.findings.iter().filter_map(|finding| finding.grade.margin()).collect();
    assert!(margins.len() >= 5 && margins[0] < 0.0 && margins.is_sorted(), "{margins:?}");
}

#[test]
fn a_verdict_that_is_not_known_is_no_pass() {
    let Check { power, rest, mut stability, .. } = check("rip-600");
    stability.unfed_verdict = crate::study::stability::Verdict::Unknown;
    let worst = Facts { power: &power, rest: &rest, point: Some(&stability) }.judge(table::RULES)[0];
    assert!(worst.fails() && (worst.rule.name, worst.grade.status) == ("chatter", Status::Unknown));
    assert!(failing(&check("eb1800-band depth=30mm teeth_in_cut=whole")).contains(&"motor"));
    assert!(check("rip-600 speed=0").failures().next().is_some());
}

#[test]
fn a_figure_at_rest_that_did_not_converge_is_no_pass() {
    let check = check("guided-285 guides=0 thickness=0.1mm collar=284.6mm rim_heat=1K");
    for name in ["buckling", "critical_speed", "chatter"] {
        assert_eq!(finding(&check, name).grade.status, Status::Unknown, "{name}");
    }
}

#[test]
fn a_cancelled_check_gives_nothing() {
    assert!(Check::of(&sample("guided-285-single-mode"), UnitSystem::Metric, &AtomicBool::new(true)).is_none());
}

#[test]
fn a_cut_that_takes_half_the_stiffness_gets_a_caution() {
    let status = |feed: &str| {
        let saw = sample(&format!("portable-band-mill motor_power=none strain=12ksi span=30in feed={feed}"));
        let check = Check::of(&saw, crate::units::UnitSystem::Metric, &AtomicBool::new(false)).unwrap();
        let (idle, loaded) = (check.stability.edge_stiffness.unwrap(), check.stability.loaded_stiffness.unwrap());
        let finding = check.findings.iter().find(|finding| finding.rule.name == "stiffness").unwrap();
        (loaded < idle / 2.0, finding.grade.status)
    };
    assert_eq!([status("40fpm"), status("50fpm")], [(false, Status::NoLimit), (true, Status::Caution)]);
}
