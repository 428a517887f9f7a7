//! Saws that float on a spline, pads with a size, and drag.
//!
//! The values come from a separate implementation of the same model, whose plate agrees with CalculiX to 0.2 %.

use proptest::prelude::*;

use super::second_method::{collocated, decades, rightmost};
use super::*;

fn named(circles: usize, diameters: usize, spec: DiscSpec) -> DiscModel {
    let fixed_modes = Some(FixedModes { circles: 0..=circles, diameters: 0..=diameters });
    DiscModel::new(DiscSpec { fixed_modes, ..spec }).unwrap()
}

fn assert_waves(running: &Cut, hertz: [f64; 4], share: f64) {
    running.idle.waves().zip(hertz).for_each(|(wave, wanted)| assert_near(wave.root.im / TAU, wanted, share));
}

#[test]
fn a_free_annulus_has_its_frequencies_and_no_stiffness_of_its_own() {
    let disc = DiscModel::new(floating_saw()).unwrap();
    for (circles, diameters, wanted) in [(0, 2, 36.298), (0, 3, 89.644), (1, 0, 60.713), (1, 1, 136.412)] {
        assert_near(disc.frequency(ModeId(circles, diameters)).unwrap() / TAU, wanted, 0.001);
    }
    assert_near(disc.lowest_critical_speed().unwrap().1.0, rpm(&disc, 1945.2).0, 0.001);
    assert_eq!([disc.frequency(ModeId(0, 1)), disc.edge_stiffness()], [Err(NoAnswer::Absent); 2]);
    let in_one_point = DiscModel::new(DiscSpec { guides: vec![spring(0.2, 0.0, 2e6)], ..floating_saw() }).unwrap();
    assert!(averaged(&in_one_point, rpm(&disc, 1200.0), 0).is_err());
}

#[test]
fn in_its_pad_it_is_stable_above_one_critical_speed_and_flutters_further_on() {
    let disc =
        named(2, 8, DiscSpec { guides: spring(0.2, -10.0, 2e6).spread(0.1, 0.12, true).collect(), ..floating_saw() });
    let at = |speed| averaged(&disc, rpm(&disc, speed), 0).unwrap();
    assert_waves(&at(1200.0), [2.568_914, 13.095_14, 29.2684, 49.240_13], 0.003);
    assert_waves(&at(2300.0), [1.957_768, 2.982_382, 14.456_03, 35.813_82], 0.003);
    assert!(at(0.0).idle.is_stable() && at(2300.0).idle.is_stable());
    assert_near(at(2950.0).idle.spectrum.rightmost.re, 0.392_560_8, 0.01);
}

#[test]
fn its_automatic_modes_converge() {
    let disc = DiscModel::new(floating_saw()).unwrap();
    let running = ladder(&disc, Teeth::AVERAGED, rpm(&disc, 1200.0)).converge(0.0).unwrap().cut;
    assert_waves(&running, [2.550_865, 13.021_96, 29.226_75, 49.133_44], 0.01);
    assert_near(running.idle.edge_stiffness.unwrap(), 10_087.58, 0.02);
    let disc = DiscModel::new(DiscSpec { plate: steel(0.0023, 0.005), ..floating_saw() }).unwrap();
    assert_near(
        ladder(&disc, Teeth::AVERAGED, rpm(&disc, 1500.0)).converge(0.0).unwrap().limit.unwrap().stiffness,
        21_301.0,
        0.05,
    );
}

#[test]
fn enough_drag_makes_a_forward_wave_squeal() {
    let idle = |drag| {
        let guides = vec![Support { drag, ..spring(0.14, 30.0, 1e5) }];
        let disc = named(1, 6, DiscSpec { plate: steel(0.002, 0.002), guides, ..guided_saw() });
        averaged(&disc, rpm(&disc, 600.0), 0).unwrap().idle.spectrum
    };
    assert_eq!(idle(10.0).unstable, 0);
    assert_near(idle(300.0).rightmost.re, 1.310_31, 0.005);
    assert_near(idle(300.0).rightmost.im / TAU, 241.9989, 0.001);
}

proptest! {
    #![proptest_config(ProptestConfig { max_global_rejects: 100_000, ..seeded(40) })]

    #[test]
    fn collocation_finds_the_same_rightmost_root(
        floats: bool,
        (stiffness, damping, drag) in (decades(1e5, 1e7), decades(1.0, 300.0), prop_oneof![Just(0.0), decades(1.0, 500.0)]),
        (angle, length, width) in (0.0..360.0, 0.04..0.1, 0.05..0.15),
        (speed, cut_stiffness, tension) in (500.0..3500.0, decades(100.0, 1e5), 0.0..1e7),
    ) {
        let guides = Support { damping, drag, ..spring(0.2, angle, stiffness) }.spread(length, width, false).collect();
        let disc = named(0, 3, DiscSpec { floats, guides, tension, ..floating_saw() });
        let roots = collocated(&dense(&disc, rpm(&disc, speed)), cut_stiffness);
        prop_assume!(roots.is_some());
        let found = averaged(&disc, rpm(&disc, speed), 0).unwrap().spectrum(cut_stiffness).unwrap();
        let wanted = rightmost(&roots.unwrap());
        prop_assert!((found.rightmost.re - wanted.re).abs() <= 1e-3 * wanted.re.abs() + 1e-5, "{found:?}, not {wanted}");
    }
}
