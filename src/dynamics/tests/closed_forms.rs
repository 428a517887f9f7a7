//! Cases that have an answer on paper.

use std::f64::consts::PI;

use super::*;

/// So narrow and thin that only its strain holds it.
fn string(strain_follow: f64) -> StripSpec {
    StripSpec { plate: steel(2e-5, 0.0), width: 0.002, depth: 0.01, strain_follow, ..wide_band() }
}

fn wave_speed() -> f64 {
    (120e6_f64 / 7850.0).sqrt()
}

#[test]
fn a_narrow_thin_strip_is_a_taut_string() {
    let strip = StripModel::new(string(0.0));
    for half_waves in 1..6 {
        assert_near(strip.frequency(ModeId(half_waves, 0)).unwrap(), PI * half_waves as f64 * wave_speed(), 1e-4);
    }
    assert_near(strip.lowest_critical_speed().unwrap().1.0, wave_speed(), 1e-4);
    // A load on the edge also twists it, against the strain and St Venant's torsion.
    let tension = 120e6 * 2e-5 * 0.002;
    let torsion = 4.0 * 80e9 * (2e-5_f64 / 0.002).powi(2) / 120e6;
    assert_near(strip.edge_stiffness().unwrap(), 4.0 * tension / (1.0 + 3.0 / (1.0 + torsion)), 0.003);
}

#[test]
fn in_motion_it_is_a_moving_string() {
    for (strain_follow, speed) in [(0.0, 30.0), (0.0, 60.0), (0.5, 45.0), (1.0, 60.0)] {
        let running = averaged(&StripModel::new(string(strain_follow)), Speed(speed), 6).unwrap();
        let c = (wave_speed().powi(2) + strain_follow * speed * speed).sqrt();
        for half_waves in 1..4 {
            let wave = running.idle.waves().find(|wave| wave.label.mode() == Some(ModeId(half_waves, 0))).unwrap();
            assert_near(wave.root.im, PI * half_waves as f64 * (c * c - speed * speed) / c, 0.001);
        }
    }
}

#[test]
fn a_slack_slender_strip_buckles_at_prandtls_load() {
    let strip = StripSpec { width: 0.01, strain: 0.0, depth: 1e-3, ..wide_band() };
    let section = 0.01 * 0.0016_f64.powi(3);
    let rigidities = (208e9 * section / 12.0 * 80e9 * section / 3.0).sqrt();
    // Timoshenko's correction for a load on the edge, which is half the width above the axis.
    let on_edge = 1.0 - 1.74 * 0.005 * (208e9_f64 / 4.0 / 80e9).sqrt();
    assert_near(buckling_load(&strip).unwrap(), 16.94 * rigidities * on_edge, 0.01);
}

#[test]
fn one_mode_has_tlustys_lowest_limit() {
    let fixed_modes = Some(FixedModes { circles: 0..=0, diameters: 0..=0 });
    let disc =
        DiscModel::new(DiscSpec { plate: steel(0.002, 0.02), guides: Vec::new(), fixed_modes, ..single_mode_saw() })
            .unwrap();
    let wanted = 2.0 * 0.02 * 1.02 * disc.edge_stiffness().unwrap() / (60.0 * 34.0 / 360.0);
    let limit = |speed: f64| averaged(&disc, rpm(&disc, speed), 0).unwrap().limit(None).1.unwrap().stiffness;
    assert_near((800..1000).map(|step| limit(f64::from(step) / 4.0)).fold(f64::MAX, f64::min), wanted, 1e-3);
    let across_lobes = averaged(&disc, rpm(&disc, 50.0), 0).unwrap().lowest_limit_nearby(0.3, f64::INFINITY).unwrap();
    assert_near(across_lobes.stiffness, wanted, 0.03);
    let by_counting = averaged(&disc, rpm(&disc, 220.0), 0).unwrap().limit_by_counting(10.0 * wanted).unwrap();
    assert_near(by_counting, limit(220.0), 2e-3);
}

#[test]
fn without_guides_or_spin_stress_the_waves_part_by_their_diameters_times_the_spin() {
    let disc =
        DiscModel::new(DiscSpec { plate: steel(0.002, 0.0), spin_stress: false, guides: Vec::new(), ..guided_saw() })
            .unwrap();
    let running = ladder(&disc, Teeth::AVERAGED, rpm(&disc, 3000.0)).converge(0.0).unwrap().cut;
    for wave in running.idle.waves().take(12) {
        let WaveLabel::Blade(mode, travel) = wave.label else { panic!("there is no guide") };
        let drift = mode.1 as f64 * 50.0 * TAU * if travel == Travel::Backward { -1.0 } else { 1.0 };
        assert_near(wave.root.im, disc.frequency(mode).unwrap() + drift, 1e-9);
    }
}

#[test]
fn heat_buckles_the_blade_where_a_frequency_reaches_zero() {
    let heated = |rim_heat| DiscModel::new(DiscSpec { rim_heat, ..guided_saw() }).unwrap();
    let buckles_at = (1..400).map(f64::from).find(|&kelvin| heated(kelvin).buckled_mode().is_ok()).unwrap();
    let mode = heated(buckles_at).buckled_mode().unwrap();
    assert!(heated(buckles_at - 1.0).frequency(mode).unwrap() < 0.15 * heated(0.0).frequency(mode).unwrap());
}

#[test]
fn tension_stiffens_a_strings_twist_and_leaves_its_bending() {
    // The mean of (3u² − 1)/2 is 0 over the width, and 2/5 where u² weighs it.
    let [plain, rolled] = [0.0, 60e6].map(|tension| StripModel::new(StripSpec { tension, ..string(0.0) }));
    let gain = |shape| {
        rolled.frequency(ModeId(1, shape)).unwrap().powi(2) - plain.frequency(ModeId(1, shape)).unwrap().powi(2)
    };
    assert_near(gain(1), 0.4 * 60e6 / 7850.0 * PI * PI, 1e-3);
    assert!(gain(0).abs() < 1e-3 * gain(1));
}

#[test]
fn too_much_tension_bulges_a_wide_band_and_its_critical_speed_falls_to_meet_that() {
    let rolled =
        |megapascals: f64| StripModel::new(StripSpec { strain: 30e6, tension: 1e6 * megapascals, ..wide_band() });
    let bulges_at = (6..100).map(|tens| 10.0 * f64::from(tens)).find(|&at| rolled(at).buckled_mode().is_ok()).unwrap();
    let (mode, speed) = rolled(bulges_at - 10.0).lowest_critical_speed().unwrap();
    assert!(mode.0 > 1 && speed.0 < 0.3 * rolled(0.0).lowest_critical_speed().unwrap().1.0, "{mode} at {speed:?}");
}

#[test]
fn a_tuned_blade_has_the_frequencies_heard_and_the_others_follow() {
    let plain = DiscModel::new(guided_saw()).unwrap();
    let tap_factors = TapFactors(vec![(ModeId(0, 2), 0.9), (ModeId(0, 4), 1.1)]);
    let tuned = DiscModel::new(DiscSpec { tap_factors, ..guided_saw() }).unwrap();
    for (mode, factor) in [(0, 0.9), (2, 0.9), (3, 1.0), (4, 1.1), (9, 1.1)].map(|(n, factor)| (ModeId(0, n), factor)) {
        assert_near(tuned.frequency(mode).unwrap(), factor * plain.frequency(mode).unwrap(), 1e-12);
    }
    let [plain, tuned] = [1.0, 0.9]
        .map(|factor| StripModel::new(wide_band()).with_tap_factors(TapFactors(vec![(ModeId(1, 0), factor)])));
    assert_near(tuned.lowest_critical_speed().unwrap().1.0, 0.9 * plain.lowest_critical_speed().unwrap().1.0, 1e-12);
    assert_near(tuned.edge_stiffness().unwrap(), 0.81 * plain.edge_stiffness().unwrap(), 1e-12);
}

#[test]
fn past_its_critical_speed_a_sudden_push_adds_a_modes_two_waves_where_a_steady_one_subtracts_them() {
    // They move by 1/(ω + nΩ) and 1/(ω − nΩ), so the sum of their sizes is nΩ/ω times the size of their sum.
    let disc = DiscModel::new(DiscSpec { guides: Vec::new(), ..single_mode_saw() }).unwrap();
    let critical = disc.critical_speed(ModeId(0, 2)).unwrap();
    for (share, ratio) in [(0.5, 1.0), (1.2, -1.2), (3.0, -3.0)] {
        let running = averaged(&disc, Speed(share * critical.0), 0).unwrap();
        assert_near(running.idle.edge_stiffness.unwrap() / running.idle.sudden_stiffness().unwrap(), ratio, 1e-6);
    }
}
