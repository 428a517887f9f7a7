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
        let running = Running::new(&StripModel::new(string(strain_follow)), Speed(speed), 6).unwrap();
        let c = (wave_speed().powi(2) + strain_follow * speed * speed).sqrt();
        for half_waves in 1..4 {
            let wave = running.waves().find(|wave| wave.label.mode() == Some(ModeId(half_waves, 0))).unwrap();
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
    let limit = |speed: f64| Running::new(&disc, rpm(&disc, speed), 0).unwrap().limit(None).unwrap().stiffness;
    assert_near((800..1000).map(|step| limit(f64::from(step) / 4.0)).fold(f64::MAX, f64::min), wanted, 1e-3);
    let across_lobes =
        Running::new(&disc, rpm(&disc, 50.0), 0).unwrap().lowest_limit_nearby(0.3, f64::INFINITY).unwrap();
    assert_near(across_lobes.stiffness, wanted, 0.03);
    let by_counting = Running::new(&disc, rpm(&disc, 220.0), 0).unwrap().limit_by_counting(10.0 * wanted).unwrap();
    assert_near(by_counting, limit(220.0), 2e-3);
}

#[test]
fn without_guides_or_spin_stress_the_waves_part_by_their_diameters_times_the_spin() {
    let disc =
        DiscModel::new(DiscSpec { plate: steel(0.002, 0.0), spin_stress: false, guides: Vec::new(), ..guided_saw() })
            .unwrap();
    let running = converge(&disc, rpm(&disc, 3000.0), 0.0, &UNCANCELLED).unwrap().running;
    for wave in running.waves().take(12) {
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
