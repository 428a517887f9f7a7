use std::f64::consts::PI;

use super::*;
use crate::cutting::{Fracture, Law};
use crate::testing::assert_near;

const DRY_PINE: Fracture = Fracture { toughness: 840.0, shear_stress: 22.636e6 };
const WET_PINE: Law = Law::Fracture {
    across: Fracture { toughness: 1212.69, shear_stress: 24.82e6 },
    along: Fracture { toughness: 34.99, shear_stress: 18.4e6 },
};

fn cut(law: Law, kerf: f64, rake_degrees: f64, motion: Motion, depth: f64) -> Cut {
    Cut {
        tooth: Tooth::new(law, kerf, rake_degrees.to_radians(), 0.6),
        motion,
        count: TeethInCut::Mean,
        depth,
        kerf,
        density: 525.0,
        set_ratio: 1.0,
    }
}

fn band(depth: f64) -> Cut {
    let law = Law::Fracture { across: DRY_PINE, along: DRY_PINE };
    cut(law, 3.1e-3, 28.0, Motion::band(35.0, 0.05, depth), depth)
}

fn disc(law: Law, entry: f64, exit: f64) -> Cut {
    let motion = Motion::circular(2400.0, 0.6, 36.0, entry, exit);
    cut(law, 4.4e-3, 25.0, motion, 0.3 * (entry.cos() - exit.cos()))
}

#[test]
fn the_arc_integral_agrees_with_a_fine_midpoint_sum() {
    const STEPS: u32 = 50_000;
    let curve = Law::Power { specific_force: 8.6e6, exponent: 0.4 };
    let tough = Law::Line { intercept: 30e3, slope: 45e6 };
    for (law, chip_min, within) in
        [(WET_PINE, 0.0, 1e-4), (curve, 0.0, 1e-4), (WET_PINE, 4e-5, 1e-3), (tough, 5e-4, 1e-3)]
    {
        for (entry, exit) in [(0.58, 1.2), (0.0, 1.0), (1.9, PI), (0.0, 3.0)] {
            let mut cut = disc(law, entry, exit);
            cut.tooth.chip_min = chip_min;
            let (mut along_path, mut against_feed) = (0.0, 0.0);
            for step in 0..STEPS {
                let angle = entry + (exit - entry) * (f64::from(step) + 0.5) / f64::from(STEPS);
                let chip = angle.sin() / (36.0 * 40.0);
                let force = cut.tooth.force(chip, angle.sin().powi(2)).total();
                let normal = force * (0.6f64.atan() - 25f64.to_radians()).tan();
                let teeth = 36.0 * (exit - entry) / (2.0 * PI) / f64::from(STEPS);
                along_path += teeth * force;
                against_feed += teeth * (force * angle.cos() + normal * angle.sin());
            }
            let load = cut.load(1.0);
            assert_near(load.cutting_force, along_path, within);
            assert!((load.feed_force - against_feed).abs() < within * along_path);
        }
    }
}

#[test]
fn a_constant_resistance_costs_the_same_for_each_volume_on_every_kind_of_saw() {
    let law = Law::Power { specific_force: 55e6, exponent: 1.0 };
    let sash = Motion::sash_gang(320.0, 0.6, 0.025, 0.14);
    for cut in [
        cut(law, 3e-3, 28.0, Motion::band(35.0, 0.05, 0.14), 0.14),
        cut(law, 4e-3, 14.0, sash, 0.14),
        disc(law, 0.58, 1.2),
    ] {
        let volume_rate = cut.depth * cut.tooth.width * 0.2;
        let mean_power = cut.load(0.2).shear_power * cut.motion.duty;
        assert_near(mean_power, 55e6 * volume_rate, 1e-12);
    }
}

#[test]
fn climb_sawing_takes_the_same_power_and_pulls_the_work_in() {
    let counter = disc(WET_PINE, 0.58, 1.2).load(1.0);
    let climb = disc(WET_PINE, PI - 1.2, PI - 0.58).load(1.0);
    assert_near(climb.power(), counter.power(), 1e-12);
    assert!(counter.feed_force > 0.0 && climb.feed_force < 0.0);
}

#[test]
fn whole_teeth_round_down_but_not_for_the_last_bit() {
    for (depth, teeth) in [(0.14, 2.0), (0.15, 3.0), (0.049, 0.0)] {
        let cut = Cut { count: TeethInCut::Whole, ..band(depth) };
        assert_eq!(cut.teeth_in_cut(), teeth);
    }
}

#[test]
fn the_band_of_table_1_takes_the_power_of_a_separate_implementation() {
    let load = band(0.14).load(70.0 / 60.0);
    assert_near(load.shear_power, 24_140.69, 1e-6);
    assert_near(load.fracture_power, 402.9389, 1e-6);
    assert_near(load.chip_power, 325.6356, 1e-6);
}

#[test]
fn nothing_is_cut_without_feed_or_speed() {
    assert_eq!(band(0.14).load(0.0), BladeLoad::default());
    let still = Cut { motion: Motion::band(0.0, 0.05, 0.14), ..band(0.14) };
    assert_eq!(still.bite(1.0), None);
    assert_eq!(still.load(1.0), BladeLoad::default());
}
