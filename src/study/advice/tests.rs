use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::machine::Key;
use crate::store::sample;
use crate::study::UNCANCELLED;
use crate::study::check::{self, Facts, RULES, Status};
use crate::testing::seeded;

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
fn chatter_fails_only_on_a_cut_stiffness_that_was_given() {
    let guessed = check("portable-band-mill span=14in damping=0.01%");
    assert_eq!((finding(&guessed, "chatter").grade.status, guessed.advice), (Status::Caution, None));
    assert_eq!(failing(&check("portable-band-mill span=14in cut_stiffness=1kN/m")), ["chatter"]);

    let overfed = check("portable-band-mill span=14in damping=0.01% feed=90fpm");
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
    let flexible = check("hdn-sash-gang assumed=none strain=40MPa feed=20m/min");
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
    let worst = Facts { power: &power, rest: &rest, point: Some(&stability) }.judge(RULES).remove(0);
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

#[test]
fn a_failure_on_a_guess_is_a_caution_only_while_a_believable_value_would_end_it() {
    let graded = |words: &str, name| {
        let found = finding(&check(words), name).clone();
        (found.grade.status, found.to_measure)
    };
    let (mill, failed) = ("portable-band-mill material=ash depth=20in span=22in", (Status::Failed, vec![]));
    assert_eq!(graded(&format!("{mill} motor_power=15hp"), "motor"), failed);
    assert_eq!(
        graded(&format!("{mill} motor_power=15hp assumed=motor_power"), "motor"),
        (Status::Caution, vec![Key::MotorPower])
    );
    assert_eq!(graded(&format!("{mill} motor_power=5hp assumed=motor_power"), "motor"), failed);
    assert_eq!(graded(&format!("{mill} motor_power=15hp assumed=feed,depth,material"), "motor"), failed);
    assert_eq!(graded("portable-band-mill wheel=12in assumed=wheel", "wheel"), (Status::Caution, vec![Key::Wheel]));

    let headsaw = "headsaw-46in diameter=56in assumed=thickness,collar";
    assert_eq!(
        graded(&format!("{headsaw} speed=650"), "critical_speed"),
        (Status::Caution, vec![Key::Thickness, Key::Collar])
    );
    assert_eq!(graded(&format!("{headsaw} speed=800"), "critical_speed"), failed);
}

#[test]
fn a_failure_on_a_guess_does_not_spoil_the_cure_of_another() {
    let check = check("portable-band-mill wheel=12in assumed=wheel feed=90fpm");
    assert_eq!(check.advice.unwrap().leaves().count(), 0);
}

#[test]
fn a_hammered_saw_passes_at_its_own_speed_alone() {
    let troubles = |speed| {
        let check = check(&format!("headsaw-46in diameter=56in motor_power=150hp hammered_for=650 speed={speed}"));
        names(check.findings.iter().filter(|finding| finding.grade.status <= Status::Caution))
    };
    assert_eq!([troubles(620), troubles(680)], [[""; 0]; 2]);
    assert_eq!(troubles(450), ["hammered_for"]);
    assert!(troubles(700).contains(&"critical_speed"));
    let absurd = check("headsaw-46in diameter=56in motor_power=150hp hammered_for=900 speed=900");
    assert_eq!(finding(&absurd, "critical_speed").grade.status, Status::Caution);
}

#[test]
fn every_remedy_that_is_named_ends_its_trouble_when_typed_back() {
    let mut named = 0;
    for words in [
        "portable-band-mill thickness=.055in kerf=.1in wheel=12in",
        "portable-band-mill set=2mm rake=35 strain=90ksi",
        "portable-band-mill cut_stiffness=2.5kN/m speeds=fixed cut_load=off",
        "metal-bandsaw bar=6in span=10in pitch=10/14tpi",
        "cold-saw teeth=60 bar=60mm wall=1mm",
        "rip-600 offset=70mm feed=20m/min",
        "rip-600 rim_heat=-150K",
        "rip-600 rim_heat=200K",
        "table-saw-10in speed=2500 teeth=80 feed=6ipm",
        "hdn-sash-gang assumed=none strain=40MPa",
    ] {
        let before = check(words);
        for (rule, remedy) in before.remedies.iter().flat_map(|(rule, all)| all.iter().map(move |one| (rule, one))) {
            let after = check(&format!("{words} {}", remedy.what_ifs.join(" ")));
            let status =
                |check: &Check| check.findings.iter().find(|found| found.rule == *rule).map(|found| found.grade.status);
            assert!(status(&after).is_none_or(|now| Some(now) > status(&before)), "{words}: {remedy:?}");
            let is_new = |name: &&str| !failing(&before).contains(name) && before.rest.buckled.is_none();
            assert_eq!(failing(&after).into_iter().find(is_new), None, "{words}: {remedy:?}");
            named += 1;
        }
    }
    assert!(named >= 14, "{named}");
}

#[test]
fn no_remedy_is_named_that_the_saw_cannot_take() {
    let remedies = |words: &str, name| {
        let check = check(words);
        Vec::from_iter(check.remedies(finding(&check, name).rule).iter().map(|remedy| remedy.words.clone()))
    };
    assert_eq!(remedies("table-saw-10in speed=2500 'speeds=2000 or 2500'", "rim_speed"), [""; 0]);
    assert_eq!(remedies("table-saw-10in speed=2500 'speeds=2500 or 3450'", "rim_speed"), ["a higher speed"]);
    assert_eq!(remedies("rip-600 rim_heat=-150K", "buckling")[0], "a cooler centre");
    assert_eq!(remedies("rip-600 rim_heat=200K", "buckling")[0], "a cooler rim");
}

#[test]
fn a_step_that_only_just_passes_is_advised_where_there_is_no_better() {
    let limit = Stability::new(&sample("cold-saw cut_load=off")).at(44.0).limit.stiffness().unwrap();
    let check = check(&format!("cold-saw cut_load=off speed=110 'speeds=44 or 110' cut_stiffness={}N/m", 0.98 * limit));
    let advice = check.advice.unwrap();
    assert_eq!((advice.setting.speed, advice.footing), (44.0, Footing::Marginal));
}

#[test]
fn the_highest_feed_passes_the_check() {
    for words in
        ["cold-saw cut_stiffness=1kN/m", "portable-band-mill motor_power=none strain=12ksi span=30in", "rip-600"]
    {
        let saw = sample(words);
        let (feed, failures) = highest_feed_to_pass(&saw, UnitSystem::Metric, &UNCANCELLED).unwrap();
        let typed_back = check(&format!("{words} 'feed={}'", saw.show_feed(saw.speed, feed, UnitSystem::Metric)));
        assert!(failures.is_empty() && failing(&typed_back).is_empty() && feed > saw.feed, "{words}: {feed}");
    }
    let (_, failures) = highest_feed_to_pass(&sample("rip-600 offset=20mm"), UnitSystem::Metric, &UNCANCELLED).unwrap();
    assert_eq!(names(failures.iter()), ["collar"]);
}

/// A saw with a few speeds, and how many times its chatter limit the cut's stiffness is.
fn chattering_saw() -> impl Strategy<Value = (String, f64)> {
    let cold = (25..60, 50..90, 0.03..0.08f64, select(&["fixed", "22,44", "30,44,50"][..]));
    let cold = cold.prop_map(|(bar, pairs, bite, speeds)| {
        format!("cold-saw motor_power=4kW bar={bar}mm teeth={} feed={bite:.3}mm/tooth speeds={speeds}", 2 * pairs)
    });
    let mill = (8..16, 30..50, select(&["fixed", "'4000 or 5500 fpm'"][..]));
    let mill = mill
        .prop_map(|(depth, feed, speeds)| format!("portable-band-mill depth={depth}in feed={feed}fpm speeds={speeds}"));
    (prop_oneof![cold, mill], 1.02..1.6)
}

proptest! {
    #![proptest_config(seeded(10))]

    #[test]
    fn no_cure_is_missed_that_a_scan_of_speeds_and_feeds_finds((words, excess) in chattering_saw()) {
        let quiet = sample(&words);
        let limit = Stability::new(&quiet).at(quiet.speed).limit.stiffness().unwrap();
        let saw = quiet.with(Key::CutStiffness, excess * limit).unwrap();
        let passes = |speed: f64, feed: f64| {
            let saw = saw.with(Key::Speed, speed).unwrap().with(Key::Feed, feed).unwrap();
            let blade = Stability::new(&saw);
            !check::findings(&saw, blade.at_rest(), &blade.at(speed)).iter().any(Finding::fails)
        };
        match check_in(&saw, UnitSystem::Metric).advice.filter(|advice| advice.leaves().count() == 0) {
            Some(Advice { setting, .. }) => prop_assert!(can_be_set(&saw, setting.speed) && passes(setting.speed, setting.feed)),
            None if passes(saw.speed, saw.feed) => {}
            None => {
                for speed in saw.speeds.named().into_iter().chain([saw.speed]) {
                    for share in [1.0, 0.75, 0.5, 0.25, 0.1] {
                        prop_assert!(!passes(speed, share * saw.at_speed(speed).feed), "{speed}, {share}");
                    }
                }
            }
        }
    }
}
