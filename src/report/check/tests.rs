use std::sync::atomic::AtomicBool;

use super::*;
use crate::machine::STARTERS;
use crate::report::{Page, plain_text};
use crate::store::sample;

fn checked(words: &str) -> Answer {
    answer(&Check::of(&sample(words), UnitSystem::Metric, &AtomicBool::new(false)).unwrap(), UnitSystem::Metric)
}

#[test]
fn a_check_fits_one_screen_and_fails_when_a_limit_does() {
    for (words, fails) in [
        ("eb1800-band", false),
        ("rip-600", false),
        ("portable-band-mill span=14in", false),
        ("eb1800-band depth=400mm feed=70m/min motor_power=55kW max_bite=1.1mm", true),
        ("portable-band-mill material=stainless-steel strain=2000psi kerf=.042in depth=1in max_speed=1m/s", true),
        ("hdn-sash-gang assumed=none strain=40MPa feed=15m/min", true),
        ("rip-600 rim_heat=200K", true),
        ("rip-600 speed=0", true),
    ] {
        let answer = checked(words);
        let screen = plain_text(answer.in_brief(), Page::PLAIN);
        assert!(screen.lines().count() <= 22, "{screen}");
        assert_eq!((answer.failed, screen.starts_with("OK")), (fails, !fails), "{words}");
        assert_eq!(answer.json()["ok"], !fails);
    }
}

#[test]
fn advice_to_run_much_faster_asks_for_the_machines_rating() {
    let asks = |words| checked(words).warnings().any(|warning| warning.contains("rated for it"));
    assert!(asks("guided-285 'speeds=90 to 300'") && !asks("rip-600 speed=3600"));
    assert!(!asks("guided-285 'speeds=90 to 300' max_speed=300"));
}

#[test]
fn where_no_speed_or_feed_helps_the_advice_names_what_would() {
    for (words, remedy) in [
        ("portable-band-mill strain=0 feed=5fpm speed=3000fpm", "more strain (strain="),
        ("portable-band-mill strain=2200psi feed=5fpm speed=3000fpm", "Try the band's own stress"),
        ("portable-band-mill speed=130m/s speeds=fixed", "The speed is fixed"),
        ("rip-600 offset=20mm feed=20m/min", "Try more offset (offset=110mm)"),
    ] {
        let screen = plain_text(checked(words).in_brief(), Page::PLAIN);
        assert!(screen.contains(remedy), "{screen}");
    }
}

#[test]
fn no_row_of_limits_breaks_in_either_system_of_units() {
    for starter in STARTERS {
        for units in UnitSystem::ALL {
            let check = Check::of(&sample(starter.name), units, &AtomicBool::new(false)).unwrap();
            let rows = Reporter { check: &check, units }.rows(|_| true);
            let screen = plain_text(&[rows.clone().into()], Page::PLAIN);
            assert_eq!(screen.lines().count(), rows.rows.len() + 1, "{screen}");
        }
    }
}

#[test]
fn a_band_without_wheels_is_told_once() {
    let said = |words| checked(words).warnings().filter(|warning| warning.contains("set wheel")).count();
    assert_eq!(["portable-band-mill wheel=none", "portable-band-mill", "rip-600"].map(said), [1, 0, 0]);
}
