use proptest::prelude::*;

use super::*;
use crate::machine::{Key, Saw};
use crate::store::sample;
use crate::testing::{assert_near, seeded};
use crate::units::{Quantity, UnitSystem};

const PROFILES: [&str; 6] =
    ["hdn-sash-gang", "eb1800-band", "portable-band-mill", "guided-285", "rip-600", "table-saw-10in"];
const MATERIALS: [&str; 6] = ["scots-pine-dry", "scots-pine-wet", "white-oak", "mdf", "hardwood", "mild-steel"];

fn power(words: &str) -> Power {
    Power::of(&sample(words))
}

fn scaled(saw: &Saw, key: Key, factor: f64) -> Saw {
    saw.with(key, factor * saw.value(key).unwrap()).unwrap()
}

prop_compose! {
    fn saws()(
        profile in prop::sample::select(&PROFILES[..]),
        material in prop::sample::select(&MATERIALS[..]),
        form in prop::sample::select(&["swaged", "spring"][..]),
        rake in -15..40, friction in 0.0..1.2, dullness in 0.0..0.5, bite in 0.05..3.0,
        feed in 0.02..3.0, speed in 0.3..2.0, depth in 0.1..0.9,
    ) -> Saw {
        let saw = sample(&format!(
            "{profile} material={material} tooth_form={form} rake={rake} friction={friction:.2} \
             dullness={dullness:.2} max_bite={bite:.2}mm"
        ));
        [(Key::Feed, feed), (Key::Speed, speed), (Key::Depth, depth)]
            .into_iter()
            .fold(saw, |saw, (key, factor)| scaled(&saw, key, factor))
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn power_rises_with_feed_depth_and_kerf(saw in saws(), factor in 1.001..1.1) {
        for key in [Key::Feed, Key::Depth, Key::Kerf] {
            let more = scaled(&saw, key, factor);
            prop_assert!(Power::of(&more).motor_power > Power::of(&saw).motor_power, "{key:?}");
        }
    }

    #[test]
    fn each_highest_feed_sits_exactly_on_its_limit(saw in saws()) {
        let now = Power::of(&saw);
        let at = |feed| Power::with_buckling_load(Saw { feed, ..saw.clone() }, now.buckling_load);
        for limit in FeedLimit::ALL {
            match now.feed_limit(limit) {
                None if limit == FeedLimit::Wander => prop_assert!(saw.max_wander.is_none()),
                None => prop_assert!(limit == FeedLimit::Buckling && saw.disc().is_some()),
                Some(0.0) => prop_assert!(at(1e-8).breaks(limit)),
                Some(feed) => prop_assert!((at(feed).usage(limit).unwrap() - 1.0).abs() < 1e-9, "{limit:?}"),
            }
        }
        let HighestFeed { feed, set_by } = now.highest_feed().unwrap();
        prop_assert!(feed == 0.0 || !FeedLimit::ALL.into_iter().any(|limit| at(feed).breaks(limit)));
        prop_assert!(at(1.01 * feed / set_by.usable_share(&saw) + 1e-8).breaks(set_by));
    }

    #[test]
    fn a_printed_highest_feed_is_within_a_percent_below_the_limit(log_feed in -6.0..1.5) {
        let feed = 10f64.powf(log_feed);
        for units in UnitSystem::ALL {
            let typed = Quantity::Feed.read(&Quantity::Feed.show(settable_feed(&sample("rip-600"), feed, units), units)).unwrap();
            prop_assert!((0.99..=1.0 + 1e-8).contains(&(typed / feed)), "{typed} for {feed}");
        }
    }
}

#[test]
fn a_gangs_figures_add_up_by_hand() {
    let gang = power("hdn-sash-gang material=softwood blades=10 depth=200mm feed=6m/min efficiency=0.8 idle_power=9kW");
    let (volume_rate, density) = (10.0 * 0.2 * 0.004 * 0.1, gang.saw.material.density);
    let energy = 55e6 + density * 6.4 * 6.4 / 2.0;
    assert_near(gang.area_rate(), 0.2, 1e-6);
    assert_near(gang.sawdust_mass_rate(), volume_rate * density, 1e-6);
    assert_near(gang.specific_energy().unwrap(), energy, 1e-6);
    assert_near(gang.motor_power, energy * volume_rate / 0.8 + 9e3, 1e-6);
}

#[test]
fn torque_times_the_arbors_speed_is_the_power_of_all_blades() {
    let saw = power("rip-600 blades=3 speed=2400");
    assert_near(saw.torque().unwrap() * 80.0 * std::f64::consts::PI, 3.0 * saw.load.power(), 1e-6);
}

#[test]
fn a_strip_is_pushed_by_the_larger_of_a_sharp_and_a_worn_tooth() {
    let hooked = power("eb1800-band");
    assert_near(hooked.push().unwrap(), 0.5 * 2.8 * hooked.tooth_force, 1e-6);
    let scraping = power("eb1800-band rake=-10");
    assert_near(
        scraping.push().unwrap(),
        2.8 * scraping.tooth_force * (0.6f64.atan() + 10f64.to_radians()).tan(),
        1e-6,
    );
}

#[test]
fn a_motor_that_cannot_idle_or_start_the_cut_allows_no_feed() {
    for motor in ["motor_power=5kW idle_power=5kW", "motor_power=200W"] {
        let highest = power(&format!("eb1800-band {motor}")).highest_feed();
        assert_eq!(highest, Some(HighestFeed { feed: 0.0, set_by: FeedLimit::Motor }));
    }
}

#[test]
fn each_caution_is_raised_by_its_cause_alone() {
    type Test = fn(&Caution) -> bool;
    let cases: [(&str, &str, Test); 12] = [
        ("eb1800-band", "speed=0", |c| *c == Caution::FedWhileStill),
        ("eb1800-band", "feed=120m/min", |c| *c == Caution::Breaks(FeedLimit::Gullet)),
        ("rip-600", "direction=climb", |c| *c == Caution::PullsWorkIn),
        ("rip-600", "offset=90mm", |c| *c == Caution::PassesCollar),
        ("guided-285 bar=60mm", "bar=110mm", |c| *c == Caution::PassesCollar),
        ("eb1800-band depth=40mm", "teeth_in_cut=whole", |c| *c == Caution::NoWholeTooth),
        ("eb1800-band", "grain_angle=45", |c| *c == Caution::RippingOnly),
        ("eb1800-band material=white-oak-woodson", "feed=5m/min", |c| matches!(c, Caution::ChipOutside(_))),
        ("eb1800-band material=white-oak-woodson rake=20", "rake=5", |c| matches!(c, Caution::RakeOutside(_))),
        ("rip-600", "speed=3500", |c| matches!(c, Caution::SpeedOutside(_))),
        ("eb1800-band", "material=softwood", |c| *c == Caution::RoughMaterial),
        ("eb1800-band", "slope=50MPa", |c| matches!(c, Caution::Unused(_))),
    ];
    for (sound, cause, is_it) in cases {
        assert!(!cautions(&power(sound)).iter().any(is_it), "{sound}");
        assert!(cautions(&power(&format!("{sound} {cause}"))).iter().any(is_it), "{sound} {cause}");
    }
}

#[test]
fn every_key_has_a_usual_range_of_possible_saws_around_its_value() {
    for (saw, units) in PROFILES.map(sample).iter().flat_map(|saw| UnitSystem::ALL.map(|units| (saw, units))) {
        for key in saw.numeric_keys() {
            let range = KeyRange::new(saw, key, None, None, None, units).unwrap();
            assert!((range.from..=range.to).contains(&saw.value(key).unwrap()), "{range:?}");
            assert!(
                range.values().len() >= 5 && saw.with(key, range.from).and(saw.with(key, range.to)).is_ok(),
                "{range:?}"
            );
        }
    }
}

#[test]
fn a_curve_agrees_with_single_cuts_and_keys_that_do_not_matter_change_nothing() {
    for now in PROFILES.into_iter().chain(["guided-gang"]).map(power) {
        for key in now.saw.numeric_keys() {
            let range = KeyRange::new(&now.saw, key, None, None, Some(2), UnitSystem::Metric).unwrap();
            for (value, point) in Curve::new(&now, range).points {
                let single = Power::of(&now.saw.with(key, value).unwrap());
                let agrees = |other: &Power| {
                    FeedLimit::ALL.into_iter().all(|limit| match [&single, other].map(|it| it.feed_limit(limit)) {
                        [Some(one), Some(other)] => (one - other).abs() <= f64::from(f32::EPSILON) * one,
                        [one, other] => one == other,
                    })
                };
                assert!(agrees(&point.unwrap()), "{key:?}");
                if !key.moves_power(&now.saw) {
                    assert!(single.motor_power == now.motor_power && agrees(&now), "{key:?}");
                }
            }
        }
    }
}

#[test]
fn buckling_limits_a_discs_feed_as_it_does_a_strips() {
    let thin = Power::of(&sample("rip-600 thickness=1.2mm motor_power=none gullet_area=5000mm2 max_bite=9mm"));
    let highest = thin.highest_feed().unwrap();
    assert_eq!(highest.set_by, FeedLimit::Buckling);
    let at_the_limit = Power::of(&thin.saw.clone().fed_at(highest.feed / 0.7));
    assert!((at_the_limit.usage(FeedLimit::Buckling).unwrap() - 1.0).abs() < 1e-6);
    let in_pad = |words: &str| Power::of(&sample(words)).feed_limit(FeedLimit::Buckling).unwrap();
    assert!(in_pad("guided-gang guide1.stiffness=20kN/m") < 0.5 * in_pad("guided-gang"));
    for words in ["guided-gang guides=0", "guided-285-single-mode", "rip-600 cut_load=off"] {
        let power = Power::of(&sample(words));
        assert!(power.feed_limit(FeedLimit::Buckling).is_none() && !power.lacks_buckling_load(), "{words}");
    }
}
