use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use super::dial::Dial;
use super::{Aim, Clash, Room, Tuning, Vary, tune};
use crate::machine::{Key, Saw};
use crate::store::sample;
use crate::study::UNCANCELLED;
use crate::study::stability::Stability;
use crate::units::UnitSystem::{self, Inch, Metric};

fn clashes(words: &str) -> Vec<Clash> {
    let saw = sample(words);
    Room::of(&saw).clashes(&saw)
}

fn tuned(saw: &Saw, keys: &str, progress: &(dyn Fn(f64) + Sync), cancel: &AtomicBool) -> Option<Tuning> {
    tune(saw, &Vary::list(saw, keys).unwrap(), Aim::Chatter, Metric, cancel, progress).map(Result::unwrap)
}

#[test]
fn work_that_is_fed_past_the_arbor_goes_through_the_whole_blade() {
    // The timber fills 110 to 250 mm above the arbor.
    let at = |radius, angle| clashes(&format!("rip-600 guide1.radius={radius}mm guide1.angle={angle}"));
    for (radius, angle) in [(270, 50), (270, -50), (270, 310), (200, 0), (120, 20)] {
        assert_eq!(at(radius, angle), [Clash::Work(0)], "{radius} mm, {angle} deg");
    }
    for (radius, angle) in [(270, 0), (270, 70), (270, 180), (270, 290), (150, 50)] {
        assert_eq!(at(radius, angle), [], "{radius} mm, {angle} deg");
    }
    assert_eq!(clashes("rip-600 direction=climb guide1.radius=270mm guide1.angle=50"), []);
    assert_eq!(clashes("rip-600 direction=climb guide1.radius=270mm guide1.angle=130"), [Clash::Work(0)]);
}

#[test]
fn no_shipped_guide_is_in_the_way() {
    for name in ["guided-285", "guided-285-single-mode", "guided-gang"] {
        assert_eq!(clashes(name), [], "{name}");
    }
}

#[test]
fn a_cut_off_saw_has_its_work_on_one_side() {
    assert_eq!(clashes("guided-285 guide1.angle=100"), [Clash::Work(0)]);
    assert_eq!(clashes("guided-285 guide1.angle=270"), []);
    // A tube's longest cut is far shorter than the tube is wide.
    assert_eq!(clashes("guided-285 bar=80mm wall=2mm guide1.angle=76"), [Clash::Work(0)]);
}

#[test]
fn a_pad_is_in_the_way_wherever_a_corner_or_an_edge_of_it_is() {
    let with = |pad: &str| clashes(&format!("rip-600 guide1.radius=240mm guide1.angle=75 {pad}"));
    assert_eq!(with("guide1.width=100mm"), []);
    assert_eq!(with("guide1.width=100mm guide1.length=20mm"), [Clash::Work(0)]);
    assert_eq!(with("guide1.length=110mm"), [Clash::Teeth(0)]);
    assert_eq!(with("guide1.angle=0 guide1.radius=260mm guide1.width=100mm"), []);
    assert_eq!(with("guide1.angle=0 guide1.radius=260mm guide1.width=160mm"), [Clash::Work(0)]);
    assert_eq!(with("guide1.width=80mm guide2.radius=240mm guide2.angle=95 guide2.width=80mm"), [Clash::Guides(0, 1)]);
}

#[test]
fn guides_keep_off_the_teeth_and_off_each_other() {
    assert_eq!(clashes("guided-285"), []);
    assert_eq!(clashes("guided-285 guide1.radius=142mm"), [Clash::Teeth(0)]);
    assert_eq!(clashes("guided-285 tooth_height=6mm"), [Clash::Teeth(0)]);
    assert_eq!(clashes("guided-285 tooth_height=6mm guide1.radius=130mm guide1.length=12mm"), []);
    assert_eq!(clashes("guided-285 tooth_height=6mm guide1.radius=130mm guide1.length=14mm"), [Clash::Teeth(0)]);
    assert_eq!(clashes("guided-285 guide1.angle=359 guide2.angle=1 guide2.radius=138mm"), [Clash::Guides(0, 1)]);
    assert_eq!(clashes("guided-285 guide2.angle=30 guide2.radius=100mm"), []);
}

#[test]
fn every_notch_of_every_key_reads_back_as_the_value_that_was_tried() {
    for words in
        ["guided-285", "rip-600 'feed=0.5 mm/tooth' 'speed=70 m/s'", "eb1800-band strain=40kN", "hdn-sash-gang"]
    {
        let saw = sample(words);
        for (key, units) in saw.numeric_keys().into_iter().flat_map(|key| UnitSystem::ALL.map(|units| (key, units))) {
            let dial =
                Dial::all(&saw, &[key.into()], units).unwrap_or_else(|error| panic!("{words}: {error}")).remove(0);
            assert!(dial.len() < 3000, "{words}: {key:?} has {} notches", dial.len());
            for notch in (0..dial.len()).step_by(7).filter(|&notch| Some(notch) != dial.own) {
                let Ok(tried) = dial.set(&saw, &saw, dial.amount(notch, 0)) else { continue };
                let typed = dial.choice(Some(notch)).typed.unwrap();
                let (read, tried) = (saw.read(key, &typed).unwrap(), tried.value(key).unwrap());
                assert!(
                    (read - tried).abs() <= 1e-9 * tried.abs().max(1e-6),
                    "{words}: {key:?} = {typed}, not {tried}"
                );
            }
        }
    }
}

#[test]
fn values_are_round_in_the_units_shown_and_in_the_way_that_they_were_typed() {
    let last = |words: &str, keys: &str, units| {
        let saw = sample(words);
        let dial = Dial::all(&saw, &Vary::list(&saw, keys).unwrap(), units).unwrap().remove(0);
        dial.choice(Some(dial.len() - 1)).typed.unwrap()
    };
    assert_eq!(last("rip-600", "collar=100..215.5mm", Metric), "214 mm");
    assert_eq!(last("rip-600", "collar=100..215.5mm", Inch), "8.45 in");
    assert_eq!(last("eb1800-band strain=40kN", "strain=..50.3kN", Metric), "50 kN");
    assert_eq!(last("rip-600 'speeds=1450, 2200 or 2900'", "speed=..3000", Metric), "2900 rpm");
    assert_eq!(last("guided-285", "guide1.angle", Metric), "359 deg");
}

#[test]
fn a_list_of_keys_is_read_as_people_write_it() {
    let list = Vary::list(&sample("rip-600"), "speed=1,500 rpm..2,500 rpm, Collar=4..8in,tension=..9MPa,").unwrap();
    let ends: Vec<_> = list.iter().map(|vary| (vary.key, vary.low, vary.high)).collect();
    let collar = (Key::Collar, Some(4.0 * 0.0254), Some(8.0 * 0.0254));
    assert_eq!(ends, [(Key::Speed, Some(1500.0), Some(2500.0)), collar, (Key::Tension, None, Some(9e6))]);
}

#[test]
fn progress_only_rises_and_the_answer_is_the_same_on_any_number_of_cores() {
    let saw = sample("guided-285 modes=0..0:0..4");
    let on = |cores| {
        let shares = Mutex::new(Vec::new());
        let pool = rayon::ThreadPoolBuilder::new().num_threads(cores).build().unwrap();
        let keys = "guide1.angle=120..150,guide1.radius=125..135mm";
        let tuning = pool.install(|| tuned(&saw, keys, &|share| shares.lock().unwrap().push(share), &UNCANCELLED));
        let shares = shares.into_inner().unwrap();
        assert!(shares.is_sorted() && shares[0] < 0.01 && shares.last() < Some(&1.0));
        tuning.map(|tuning| (tuning.what_ifs(), tuning.at_worst, tuning.tries))
    };
    assert_eq!(on(1), on(3));
}

#[test]
fn once_it_is_cancelled_it_solves_no_more_and_gives_nothing() {
    let (cancel, told) = (AtomicBool::new(false), AtomicUsize::new(0));
    let progress = |_| cancel.store(told.fetch_add(1, Ordering::Relaxed) >= 20, Ordering::Relaxed);
    assert!(tuned(&sample("guided-285"), "guide1.angle,tension", &progress, &cancel).is_none());
    assert!(told.into_inner() <= 21 + rayon::current_num_threads());
}

#[test]
fn two_keys_find_what_one_of_them_finds_alone() {
    // The collar touches the work, so no setting of it may be missed.
    let saw = sample("rip-600 offset=100mm");
    let what_ifs = |keys| {
        tune(&saw, &Vary::list(&saw, keys).unwrap(), Aim::Critical, Metric, &UNCANCELLED, &|_| ())
            .unwrap()
            .unwrap()
            .what_ifs()
    };
    assert!(!what_ifs("tension").is_empty());
    assert_eq!(what_ifs("collar=199..260mm,tension"), what_ifs("tension"));
}

#[test]
fn a_count_of_teeth_holds_as_far_off_as_is_promised() {
    let saw = sample("cold-saw");
    let tuning = tuned(&saw, "teeth=100..135", &|_| (), &UNCANCELLED).unwrap();
    let teeth = tuning.after.saw.value(Key::Teeth).unwrap();
    for off in [-2.0, -1.0, 1.0, 2.0] {
        let limit = Stability::new(&saw.with(Key::Teeth, teeth + off).unwrap()).at(saw.speed).limit.stiffness();
        assert!(limit >= tuning.at_worst, "{teeth} {off}: {limit:?}");
    }
}

#[test]
fn a_tuned_blade_keeps_to_the_rules_of_thumb() {
    let best = |words: &str, key: Key| {
        let saw = sample(words);
        let tuning = tune(&saw, &[key.into()], Aim::Stiffness, Metric, &UNCANCELLED, &|_| ()).unwrap().unwrap();
        tuning.after.saw.value(key).unwrap()
    };
    assert!(best("portable-band-mill set=.02in", Key::Thickness) <= 19.0 * 0.0254 / 400.0);
    assert!(best("portable-band-mill set=.02in thickness=.05in", Key::Thickness) <= 0.051 * 0.0254);
    assert!(best("eb1800-band depth=250mm strain=45MPa width=100mm", Key::Rake) <= 35f64.to_radians());
}
