//! Published values, finite elements, and the findings of Singhania and Law (2020).

use super::*;

fn running(spec: DiscSpec, speed: f64) -> Cut<'static> {
    let disc = DiscModel::new(spec).unwrap();
    averaged(&disc, rpm(&disc, speed), 0).unwrap()
}

fn hertz(running: &Cut) -> Vec<f64> {
    running.idle.waves().map(|wave| wave.root.im / TAU).collect()
}

/// Whether the saw chatters at each of 46 speeds from 100 to 1,000 rpm.
fn regions(spec: DiscSpec, cut_stiffness: f64) -> Vec<bool> {
    let disc = DiscModel::new(spec).unwrap();
    let chatters =
        |speed: i32| !averaged(&disc, rpm(&disc, speed.into()), 0).unwrap().is_stable(cut_stiffness).unwrap();
    (100..=1000).step_by(20).map(chatters).collect()
}

fn growth(spec: DiscSpec, cut_stiffness: f64) -> f64 {
    running(spec, 250.0).spectrum(cut_stiffness).unwrap().rightmost.re
}

fn unguided() -> DiscSpec {
    DiscSpec { guides: Vec::new(), ..single_mode_saw() }
}

#[test]
fn an_annular_plate_has_the_frequencies_of_code_aster_test_sdls04_after_leissa() {
    let plate = Plate { thickness: 0.001, modulus: 200e9, poisson: 0.3, density: 7800.0, damping: 0.0 };
    let disc = DiscModel::new(DiscSpec { plate, radius: 0.2, collar_radius: 0.1, ..guided_saw() }).unwrap();
    for (circles, row) in [[79.26, 81.09, 89.63, 112.79], [518.85, 528.61, 559.09, 609.7]].into_iter().enumerate() {
        for (diameters, wanted) in row.into_iter().enumerate() {
            assert_near(disc.frequency(ModeId(circles, diameters)).unwrap() / TAU, wanted, 0.005);
        }
    }
}

#[test]
fn spin_stiffens_a_mode_as_in_calculix() {
    let fixed_modes = Some(FixedModes { circles: 0..=3, diameters: 2..=2 });
    let waves = hertz(&running(DiscSpec { spin_stress: true, fixed_modes, ..unguided() }, 10_000.0));
    assert_near(waves[1] - 2.0 * 10_000.0 / 60.0, 319.55, 0.003);
}

#[test]
fn a_strip_has_the_frequencies_stiffness_and_buckling_load_of_calculix() {
    let strip = StripModel::new(wide_band());
    for ((_, found), wanted) in
        strip.modes().unwrap().into_iter().zip([61.915, 66.948, 124.516, 134.557, 188.505, 203.483, 236.576])
    {
        assert_near(found / TAU, wanted, 0.0025);
    }
    assert_near(strip.edge_stiffness().unwrap(), 36856.37, 0.01);
    assert_near(buckling_load(&wide_band()).unwrap(), 3834.552, 0.01);
}

#[test]
fn the_guide_splits_the_mode_at_rest() {
    let (free, guided) = (hertz(&running(unguided(), 0.0)), hertz(&running(single_mode_saw(), 0.0)));
    assert_eq!(free[0], free[1]);
    assert_near(guided[0], free[0], 1e-8);
    assert!(guided[1] > 1.15 * free[0]);
}

#[test]
fn the_guide_leaves_the_critical_speed_alone() {
    let (_, critical) = DiscModel::new(unguided()).unwrap().lowest_critical_speed().unwrap();
    let disc = DiscModel::new(single_mode_saw()).unwrap();
    let guided_at = |share: f64| averaged(&disc, Speed(share * critical.0), 0).unwrap();
    assert!(guided_at(0.9999).idle.is_stable() && hertz(&guided_at(0.9999))[0] < 2.0);
    assert!(!guided_at(1.0001).idle.is_stable());
}

#[test]
fn a_second_guide_does_raise_the_speed_at_which_the_blade_gives_way() {
    let guides = vec![spring(0.14, 30.0, 1e5), spring(0.14, 75.0, 1e5)];
    let fixed_modes = Some(FixedModes { circles: 0..=3, diameters: 0..=16 });
    let disc = DiscModel::new(DiscSpec { guides, fixed_modes, ..single_mode_saw() }).unwrap();
    let Speed(guided) = disc.guided_critical_speed().unwrap();
    // The whole blade gains 5 %, far less than mode 0:2 alone, since it can bend round the guides.
    assert!(guided > 1.04 * disc.lowest_critical_speed().unwrap().1.0);
    let lowest = |share: f64| dense(&disc, Speed(share * guided)).idle.stiffness.symmetric_eigenvalues().min();
    assert!(lowest(0.999) > 0.0 && lowest(1.001) < 0.0);
}

#[test]
fn the_guide_moves_the_regions_of_chatter() {
    let (free, guided) = (regions(unguided(), 10.0), regions(single_mode_saw(), 10.0));
    assert!(free.contains(&true) && free.contains(&false));
    assert!(free.iter().zip(&guided).filter(|(a, b)| a != b).count() >= 3);
}

#[test]
fn without_damping_a_small_cut_stiffness_changes_the_growth_and_not_the_regions() {
    assert_eq!(regions(single_mode_saw(), 10.0), regions(single_mode_saw(), 100.0));
    assert_near(growth(single_mode_saw(), 100.0), 10.0 * growth(single_mode_saw(), 10.0), 0.02);
}

#[test]
fn without_damping_the_engagement_changes_the_growth_and_not_the_regions() {
    let shorter = DiscSpec { entry: 80f64.to_radians(), exit: 100f64.to_radians(), ..single_mode_saw() };
    assert_eq!(regions(shorter.clone(), 10.0), regions(single_mode_saw(), 10.0));
    assert!(growth(shorter, 1000.0) < 0.7 * growth(single_mode_saw(), 1000.0));
}
