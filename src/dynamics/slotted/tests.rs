//! Teeth and slots against shell models, the plain disc and a finer solution.

use proptest::prelude::*;

use super::*;
use crate::dynamics::tests::second_method::{any_disc, decades};
use crate::dynamics::tests::{assert_near, guided_saw, ladder, rpm, slotted_saw, spring};
use crate::dynamics::{DiscModel, Figures, ModeId};
use crate::testing::seeded;

const RIP_SAW: [f64; 7] = [600.0, 200.0, 3.0, 36.0, 20.0, 6.0, 80.0];

/// A blade, its modes from 0:0 up in Hz, its critical speed in rpm, and the stiffness in N/m at the tips of its
/// softest and its stiffest tooth.
type Shell = ([f64; 7], [f64; 9], f64, [f64; 2]);

/// By CalculiX 2.20, with S8R shells and every tooth drawn.
#[rustfmt::skip]
const SHELLS: [Shell; 6] = [
    ([600., 200., 3., 36., 20., 0., 0.], [67.58, 67.57, 79.14, 120.8, 192.2, 286.6, 400.0, 530.2, 676.2], 3074., [46217.; 2]),
    ([300., 100., 2., 40., 22., 0., 0.], [203.2, 204.3, 234.1, 336.1, 509.4, 730.9, 981.6, 1248., 1519.], 8319., [42437.; 2]),
    ([400., 100., 2.5, 24., 15., 1., 70.], [100.4, 97.28, 118.3, 201.4, 326.5, 474.8, 643.7, 863.6, 1113.], 4994., [37095., 45261.]),
    ([400., 100., 2.5, 16., 25., 2., 60.], [107.4, 104.7, 126.0, 210.2, 338.0, 485.4, 638.4, 802.8, 974.2], 5180., [38584., 42307.]),
    ([1200., 200., 4.5, 30., 50., 5., 150.], [16.46, 15.07, 20.10, 38.64, 64.44, 92.46, 128.3, 157.6, 211.7], 863.2, [19943., 20915.]),
    ([600., 200., 3., 36., 20., 12., 150.], [58.54, 59.12, 61.42, 66.38, 73.24, 79.21, 81.54, 198.5, 205.9], 843.8, [18524., 19306.]),
];

fn model(spec: DiscSpec) -> DiscModel {
    DiscModel::new(spec).unwrap()
}

fn hertz(disc: &DiscModel, diameters: usize) -> f64 {
    disc.frequency(ModeId(0, diameters)).unwrap() / TAU
}

fn critical_rpm(disc: &DiscModel) -> f64 {
    disc.lowest_critical_speed().unwrap().1.0 / rpm(disc, 1.0).0
}

#[test]
fn frequencies_critical_speeds_and_stiffness_agree_with_shell_models() {
    for (sizes, frequencies, critical, [softest, stiffest]) in SHELLS {
        let disc = model(slotted_saw(sizes));
        for (n, wanted) in frequencies.into_iter().enumerate() {
            // Near a wave for every two teeth, it matters where the teeth stand.
            assert_near(hertz(&disc, n), wanted, if n <= 6 { 0.006 } else { 0.03 });
        }
        assert_near(critical_rpm(&disc), critical, 0.005);
        let stiffness = disc.edge_stiffness().unwrap();
        assert!((0.95 * softest..1.005 * stiffest).contains(&stiffness), "{stiffness} for {sizes:?}");
    }
}

#[test]
fn slots_take_most_of_the_harm_out_of_a_warm_rim_as_in_a_shell_model() {
    let fall = |slots| {
        let spec = slotted_saw(RIP_SAW);
        let spec = DiscSpec { outline: Outline { slots, ..spec.outline }, ..spec };
        hertz(&model(spec.clone()), 4) - hertz(&model(DiscSpec { rim_heat: 10.0, ..spec }), 4)
    };
    assert_near(fall(6), 164.44 - 160.73, 0.1);
    assert!(fall(0) > 2.0 * fall(6), "{}", fall(0));
}

#[test]
fn a_floating_blade_agrees_with_a_shell_model_and_still_slides_and_tilts() {
    let disc = model(DiscSpec { floats: true, ..slotted_saw(RIP_SAW) });
    for (n, wanted) in (2..).zip([38.95, 93.92, 159.1, 234.8]) {
        assert_near(hertz(&disc, n), wanted, 0.006);
    }
    assert_eq!(disc.modes().unwrap()[0].0, ModeId(0, 2));
}

#[test]
fn the_least_teeth_and_slots_leave_the_plain_disc() {
    for (floats, slots) in [(false, 1), (false, 4), (true, 1), (true, 5)] {
        let spec = DiscSpec { floats, tension: 10e6, rim_heat: 3.0, ..guided_saw() };
        let outline = Outline { tooth_height: 1e-6, slots, slot_length: 1.1 * SHORTEST_SLOT * spec.radius };
        let (plain, drawn) = (model(spec.clone()), model(DiscSpec { outline, ..spec }));
        for (mode, frequency) in plain.modes().unwrap().into_iter().take(100) {
            assert_near(drawn.frequency(mode).unwrap(), frequency, 2e-3);
        }
        assert_near(critical_rpm(&drawn), critical_rpm(&plain), 1e-3);
    }
}

#[test]
fn a_longer_slot_raises_none_of_the_slowest_modes() {
    let modes = |slot_length| {
        let outline = Outline { tooth_height: 0.005, slots: 5, slot_length };
        model(DiscSpec { outline, ..guided_saw() }).modes().unwrap()
    };
    for pair in [0.0, 0.01, 0.04, 0.099].map(modes).windows(2) {
        assert!((0..30).all(|rank| pair[1][rank].1 < pair[0][rank].1));
    }
}

#[test]
fn a_blade_is_solved_once_whatever_its_guides_and_again_for_another_stress() {
    let spec = slotted_saw([610.0, 200.0, 3.0, 36.0, 20.0, 6.0, 80.0]);
    let guided = DiscSpec { guides: vec![spring(0.25, 30.0, 1e5)], exit: 2.0, ..spec.clone() };
    assert_eq!(bare(&guided), bare(&spec));
    assert_ne!(bare(&DiscSpec { tension: 1.0, ..spec.clone() }), bare(&spec));
}

#[test]
fn auto_settles_on_a_guided_slotted_blade() {
    let outline = Outline { tooth_height: 0.005, slots: 4, slot_length: 0.034 };
    let disc = model(DiscSpec { outline, ..guided_saw() });
    for speed in [200.0, 3000.0, 6000.0] {
        let converged = ladder(&disc, crate::dynamics::Teeth::AVERAGED, rpm(&disc, speed)).converge(1e3).unwrap();
        assert!(converged.limit.is_ok() && converged.limit_is_settled() && converged.waves_are_settled);
    }
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn a_slotted_blade_has_converged(
        spec in any_disc(),
        (floats, slots) in (prop::bool::weighted(0.25), 1..=24_usize),
        (length, height) in (decades(0.05, 0.98), 0.0..0.9_f64),
    ) {
        let slot_length = length * (spec.radius - spec.collar_radius);
        let tooth_height = height * slot_length.min(TAU * spec.radius / spec.teeth);
        let spec = DiscSpec { floats, outline: Outline { tooth_height, slots, slot_length }, ..spec };
        let (disc, finer) = (model(spec.clone()), DiscModel::refined(spec, 1.4).unwrap());
        prop_assert_eq!(disc.buckled_mode(), finer.buckled_mode());
        prop_assume!(disc.buckled_mode().is_err());
        // By rank, since two modes that are alike may swap their names. A fast one whose name no slotted mode took
        // stays in the list, and shifts the ranks above it.
        let (modes, wanted) = (disc.modes().unwrap(), finer.modes().unwrap());
        (0..16).for_each(|rank| assert_near(modes[rank].1, wanted[rank].1, 5e-3));
        for rank in 16..100 {
            prop_assert!((0.97 * wanted[rank - 2].1..1.03 * wanted[rank + 2].1).contains(&modes[rank].1), "{}", rank);
        }
        assert_near(critical_rpm(&disc), critical_rpm(&finer), 5e-3);
        if !floats {
            assert_near(disc.edge_stiffness().unwrap(), finer.edge_stiffness().unwrap(), 0.01);
        }
    }
}
