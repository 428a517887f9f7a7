use super::*;
use crate::machine::Key;
use crate::store::sample;
use crate::study::power::FeedLimit;

fn check_in(saw: &Saw, units: UnitSystem) -> Check {
    Check::of(saw, units, &AtomicBool::new(false)).unwrap()
}

fn check(words: &str) -> Check {
    check_in(&sample(words), UnitSystem::Metric)
}

fn failing(check: &Check) -> Vec<Criterion> {
    check.failures().map(|finding| finding.criterion).collect()
}

/// The saw with a setting as it is printed and typed back.
fn typed_back(saw: &Saw, setting: Setting, units: UnitSystem) -> Saw {
    [(Key::Speed, setting.speed), (Key::Feed, setting.feed)].into_iter().fold(saw.clone(), |saw, (key, value)| {
        let quantity = key.quantity(saw.kind()).unwrap();
        let is_new = Some(value) != saw.value(key);
        if is_new { saw.with(key, quantity.read(&quantity.show(value, units)).unwrap()).unwrap() } else { saw }
    })
}

#[test]
fn every_cure_holds_when_it_is_typed_back_and_checked_afresh() {
    for (words, units) in [
        ("eb1800-band depth=400mm feed=70m/min motor_power=55kW max_bite=1.1mm", UnitSystem::Inch),
        ("portable-band-mill feed=90ft/min", UnitSystem::Inch),
        ("hdn-sash-gang feed=15m/min blades=20", UnitSystem::Metric),
        ("rip-600 speed=3600 feed=90m/min", UnitSystem::Metric),
        ("rip-600 speed=900", UnitSystem::Metric),
        ("guided-285-single-mode", UnitSystem::Metric),
    ] {
        let saw = sample(words);
        let before = check_in(&saw, units);
        let failed = failing(&before);
        for (criterion, cure) in before.cures.clone() {
            let cure = cure.expect(words);
            let after = failing(&check_in(&typed_back(&saw, cure.setting, units), units));
            assert_eq!(after, cure.leaves, "{words}");
            assert!(!after.contains(&criterion), "{words}: {criterion:?}");
            assert!(after.iter().all(|other| failed.contains(other)), "{words}: {criterion:?} breaks {after:?}");
        }
        let advice = before.advice.expect(words);
        assert_eq!(advice.leaves, [], "{words}");
        assert_eq!(failing(&check_in(&typed_back(&saw, advice.setting, units), units)), [], "{words}");
    }
}

#[test]
fn full_gullets_are_cured_by_the_feed_alone_and_no_further_than_needed() {
    let check = check("eb1800-band depth=300mm feed=50m/min");
    assert_eq!(failing(&check), [Criterion::Feed(FeedLimit::Gullet)]);
    let Setting { speed, feed } = check.advice.unwrap().setting;
    assert_eq!(speed, 35.0);
    assert!((feed - 0.7 * 450e-6 / 0.3 * 35.0 / 0.05).abs() < 1e-9);
}

#[test]
fn a_slower_speed_comes_with_the_feed_that_keeps_the_bite() {
    let saw = sample("rip-600 speed=3600 feed=40m/min max_bite=0.31mm");
    let check = check_in(&saw, UnitSystem::Metric);
    assert!(!failing(&check).contains(&Criterion::Feed(FeedLimit::Bite)));
    let Setting { speed, feed } = check.cure(Criterion::RimSpeed).unwrap();
    let bite = feed / (36.0 * speed / 60.0);
    assert!(speed < saw.speed && (0.306e-3..=0.31e-3).contains(&bite), "{speed} rpm, {bite} m");
}

#[test]
fn a_speed_advised_against_chatter_holds_when_it_drifts() {
    let saw = sample("guided-285-single-mode");
    let speed = check_in(&saw, UnitSystem::Metric).cure(Criterion::Chatter).unwrap().speed;
    let stability = Stability::new(&saw);
    assert!((-10..=10).all(|step| stability.verdict(speed * (1.0 + f64::from(step) * 1e-3)).is_quiet()));
}

#[test]
fn what_no_speed_or_feed_cures_has_no_cure_and_spoils_no_other() {
    let flexible = check("hdn-sash-gang strain=40MPa feed=15m/min");
    assert!(failing(&flexible).contains(&Criterion::Stiffness) && flexible.cure(Criterion::Stiffness).is_none());
    assert_eq!(flexible.advice.unwrap().leaves, [Criterion::Stiffness]);

    let buckled = check("rip-600 rim_heat=200K");
    assert_eq!((buckled.cures, buckled.advice), (vec![(Criterion::Flatness, None)], None));
    assert_eq!(check("eb1800-band motor_power=5kW idle_power=6kW").cures, [(Criterion::Feed(FeedLimit::Motor), None)]);
}

#[test]
fn the_worst_comes_first() {
    let check = check("eb1800-band depth=400mm feed=70m/min motor_power=55kW max_bite=1.1mm");
    let margins: Vec<_> = check.findings.iter().filter_map(Finding::margin).collect();
    assert!(margins.len() >= 5 && margins[0] < 0.0 && margins.is_sorted(), "{margins:?}");
}

#[test]
fn a_verdict_that_is_not_known_is_no_pass() {
    let Check { power, rest, mut stability, .. } = check("rip-600");
    stability.verdict = crate::study::stability::Verdict::Unknown;
    let worst = finding::judge(&power, &rest, &stability)[0];
    assert!(worst.fails() && (worst.criterion, worst.status) == (Criterion::Chatter, Status::Unknown));
    assert!(failing(&check("eb1800-band depth=30mm teeth_in_cut=whole")).contains(&Criterion::Feed(FeedLimit::Motor)));
    assert!(check("rip-600 speed=0").failures().next().is_some());
}

#[test]
fn a_cancelled_check_gives_nothing() {
    assert!(Check::of(&sample("guided-285-single-mode"), UnitSystem::Metric, &AtomicBool::new(true)).is_none());
}
