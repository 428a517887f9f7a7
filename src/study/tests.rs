//! The one adviser, as `check`, `stability` and `sweep` each meet it.

use super::UNCANCELLED;
use super::advice::{Check, Setting, can_be_set};
use super::stability::{SpeedAdvice, Stability, Sweep, Verdict};
use crate::machine::Saw;
use crate::store::sample;
use crate::units::UnitSystem::Metric;

fn swept(saw: &Saw, ends: (Option<f64>, Option<f64>), points: usize) -> Sweep {
    let study = Stability::new(saw);
    study.survey(&study.speeds(ends, Some(points)).unwrap(), Metric, &UNCANCELLED, None).unwrap().sweep
}

fn sweep(words: &str) -> Sweep {
    swept(&sample(words), (None, None), 8)
}

fn speeds(sweep: &Sweep) -> Vec<f64> {
    sweep.recommended.iter().map(|best| best.speed).collect()
}

fn nearest(saw: &Saw) -> Option<Setting> {
    let study = Stability::new(saw);
    study.judgement(study.at(saw.speed), Metric, &UNCANCELLED).nearest_quiet
}

fn passes(saw: &Saw, speed: f64, feed: f64) -> bool {
    let check = Check::of(&Saw { speed, feed, ..saw.clone() }, Metric, &UNCANCELLED).unwrap();
    can_be_set(saw, speed) && check.failures().next().is_none()
}

#[test]
fn the_nearest_quiet_speed_is_the_one_that_the_check_advises_and_holds_while_it_drifts() {
    for words in ["guided-285", "guided-285 'speeds=90 to 300'", "rip-600 cut_stiffness=60kN/m max_speed=2200"] {
        let saw = sample(words);
        let advised = Check::of(&saw, Metric, &UNCANCELLED).unwrap().advice.map(|advice| advice.setting);
        assert_eq!(nearest(&saw), advised, "{words}");
        let (study, speed) = (Stability::new(&saw), advised.map(|setting| setting.speed));
        let drifted =
            speed.into_iter().flat_map(|speed| (-5..=5).map(move |step| speed * (1.0 + 0.002 * f64::from(step))));
        assert!(drifted.map(|speed| study.verdict(speed)).all(Verdict::is_quiet), "{words}");
    }
    assert!(nearest(&sample("guided-285")).is_some());
    assert_eq!(nearest(&sample("guided-285 speeds=fixed")), None);
}

#[test]
fn every_best_speed_can_be_set_is_usual_and_passes_the_check_with_its_feed() {
    for words in [
        "guided-285",
        "guided-285 max_speed=150",
        "guided-285 'speeds=44, 59, 100 or 160'",
        "rip-600 cut_stiffness=25kN/m feed=60m/min",
        "portable-band-mill span=14in",
    ] {
        let (saw, sweep) = (sample(words), sweep(words));
        assert!(!sweep.recommended.is_empty(), "{words}");
        for best in sweep.recommended {
            assert!(passes(&saw, best.speed, best.feed) && !best.unusual_rim_speed, "{words}: {best:?}");
        }
    }
}

#[test]
fn a_lighter_feed_at_a_usual_speed_ranks_before_an_unusual_speed() {
    let saw = sample("guided-285 tension=4.28MPa cut_stiffness=2.2kN/m");
    let (advised, best) = (nearest(&saw).unwrap(), swept(&saw, (None, None), 8).recommended[0]);
    assert_eq!((best.speed, best.feed), (advised.speed, advised.feed));
    assert!(best.feed < saw.feed && !best.unusual_rim_speed && passes(&saw, best.speed, best.feed), "{best:?}");
}

#[test]
fn the_best_speed_holds_as_much_as_any_that_a_fine_scan_finds_up_to_an_ample_margin() {
    for (words, from, to) in [
        ("guided-285", 50.0, 180.0),
        ("guided-285", 200.0, 560.0),
        ("guided-285-single-mode", 40.0, 180.0),
        ("rip-600 cut_stiffness=25kN/m", 1300.0, 2450.0),
    ] {
        let saw = sample(words);
        let (study, best) = (Stability::new(&saw), swept(&saw, (Some(from), Some(to)), 3).recommended);
        let limit = |speed| study.at(speed).limit.stiffness().unwrap_or(f64::MAX).min(1e9);
        let scan = (0..).map(|step| from * 1.0025_f64.powi(step)).take_while(|&speed| speed <= to);
        let scan: Vec<f64> = scan.map(limit).collect();
        let highest = scan.windows(9).map(|drift| drift.iter().copied().fold(f64::MAX, f64::min)).fold(0.0, f64::max);
        assert!(
            best[0].limits.drift_limit > 0.9 * highest.min(1.5 * saw.cut_stiffness),
            "{words}: {best:?}, {highest}"
        );
        for best in best.iter().filter(|best| best.limits.limit.is_finite()) {
            let lowest =
                (-5..=5).map(|step| limit(best.speed * (1.0 + 0.002 * f64::from(step)))).fold(f64::MAX, f64::min);
            assert!((best.limits.drift_limit / lowest - 1.0).abs() < 0.05, "{words}: {best:?} against {lowest}");
        }
    }
}

#[test]
fn the_ranking_does_not_depend_on_the_number_of_points() {
    for saw in ["guided-285", "rip-600 cut_stiffness=25kN/m"].map(sample) {
        let [few, many] = [2, 77].map(|points| swept(&saw, (None, None), points).recommended);
        assert_eq!(few, many);
    }
}

#[test]
fn where_nothing_chatters_no_change_is_advised() {
    for words in ["rip-600", "eb1800-band", "rip-600 cut_stiffness=2kN/m"] {
        let sweep = sweep(words);
        assert_eq!((sweep.speed_advice, speeds(&sweep)), (SpeedAdvice::NoChange, vec![sample(words).speed]), "{words}");
    }
}

#[test]
fn a_wood_saw_is_not_sent_towards_its_critical_speed_for_a_margin_that_it_does_not_need() {
    let sweep = sweep("rip-600 cut_stiffness=14kN/m speed=1500");
    assert!(sweep.recommended[0].speed < 0.7 * sweep.critical.unwrap().speed, "{:?}", sweep.recommended);
}

#[test]
fn no_speed_is_named_where_none_can_pass() {
    let sweep = sweep("rip-600 cut_stiffness=25kN/m offset=20mm");
    assert_eq!((sweep.speed_advice, speeds(&sweep)), (SpeedAdvice::Barred("Collar"), Vec::new()));
}
