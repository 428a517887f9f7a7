use std::sync::atomic::AtomicBool;

use super::*;
use crate::report::{Page, lines};
use crate::store::sample;

#[test]
fn a_check_fits_one_screen_and_is_broken_when_a_limit_is() {
    for (words, is_broken) in [
        ("eb1800-band", false),
        ("rip-600", false),
        ("eb1800-band depth=400mm feed=70m/min motor_power=55kW max_bite=1.1mm", true),
        ("hdn-sash-gang strain=40MPa feed=15m/min", true),
        ("rip-600 rim_heat=200K", true),
        ("rip-600 speed=0", true),
    ] {
        let check = Check::of(&sample(words), UnitSystem::Metric, &AtomicBool::new(false)).unwrap();
        let answer = answer(&check, UnitSystem::Metric);
        let screen: Vec<_> = lines(&answer.blocks, Page::PLAIN).iter().map(|line| line.text()).collect();
        assert!(screen.len() <= 23, "{}", screen.join("\n"));
        assert_eq!((answer.broken, screen[0].starts_with("OK")), (is_broken, !is_broken), "{words}");
        assert_eq!(answer.json()["ok"], !is_broken);
    }
}

#[test]
fn advice_to_run_much_faster_asks_for_the_machines_rating() {
    let asks = |words| {
        let check = Check::of(&sample(words), UnitSystem::Metric, &AtomicBool::new(false)).unwrap();
        answer(&check, UnitSystem::Metric).warnings().any(|warning| warning.contains("rated for it"))
    };
    assert!(asks("rip-600 speed=900") && !asks("rip-600 speed=3600"));
}
