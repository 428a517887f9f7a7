//! The automatic choice of modes against far more of them.

use proptest::prelude::*;

use super::second_method::{any_band, any_disc, decades};
use super::*;

fn agrees_with_more_modes(model: &dyn Model, speed: Speed) -> Result<(), TestCaseError> {
    let solved = ladder(model, Teeth::AVERAGED, speed).converge(0.0).unwrap();
    let level = solved.cut.idle.level;
    let finer = (level + 1..=level + 3).rev().find_map(|level| averaged(model, speed, level).ok()).unwrap();
    let (limit, wanted) = (solved.limit.unwrap().stiffness, finer.limit(None).1.unwrap().stiffness);
    prop_assert!(solved.limit_is_settled() && solved.waves_are_settled);
    prop_assert!((limit - wanted).abs() <= 0.03 * wanted, "{limit}, not {wanted}");
    for (wave, wanted) in solved.cut.idle.waves().zip(finer.idle.waves()).take(8) {
        prop_assert!((wave.root - wanted.root).norm() <= 0.01 * wanted.root.norm(), "{wave:?}, not {wanted:?}");
    }
    // The counter knows nothing of the search by frequency.
    for share in [0.99, 0.8, 0.5, 0.2] {
        prop_assert_eq!(solved.cut.is_stable(share * limit), Ok(true), "at {} of {}", share, limit);
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn a_disc_converges(spec in any_disc(), share in prop_oneof![decades(0.001, 0.1), 0.1..0.6]) {
        let disc = DiscModel::new(spec).unwrap();
        prop_assume!(disc.buckled_mode() == Err(NoAnswer::Absent));
        agrees_with_more_modes(&disc, Speed(share * disc.lowest_critical_speed().unwrap().1.0))?;
    }

    #[test]
    fn a_well_damped_guided_disc_converges(
        (degrees, stiffness) in (0.0..360.0, decades(1e4, 1e6)),
        damping in 0.02..0.05,
        speed in 1500.0..4000.0,
    ) {
        let (plate, guides) = (steel(0.002, damping), vec![spring(0.14, degrees, stiffness)]);
        let disc = DiscModel::new(DiscSpec { plate, guides, entry: 1.19, exit: 1.95, ..guided_saw() }).unwrap();
        agrees_with_more_modes(&disc, rpm(&disc, speed))?;
    }

    #[test]
    fn a_band_converges(spec in any_band(), speed in 3.0..45.0) {
        agrees_with_more_modes(&StripModel::new(spec), Speed(speed))?;
    }
}

#[test]
fn a_band_has_the_same_limit_on_either_side_of_light_damping() {
    // Below 2 % at speed the damping is taken wave by wave; above it the eigenproblem is solved whole.
    for speed in [20.0, 35.0, 60.0] {
        let turning = 0.02 * (1.0 - (speed / 123.8655_f64).powi(2)).sqrt();
        let limit = |share: f64| {
            let strip = StripModel::new(StripSpec { plate: steel(0.0016, share * turning), ..wide_band() });
            averaged(&strip, Speed(speed), 5).unwrap().limit(None).1.unwrap().stiffness
        };
        assert!((limit(0.999) / limit(1.001) - 1.0).abs() < 0.02, "{speed}: {} and {}", limit(0.999), limit(1.001));
    }
}

#[test]
fn a_name_stays_with_its_branch_up_to_and_past_the_critical_speed() {
    let disc = DiscModel::new(guided_saw()).unwrap();
    for name in ["0:1b", "0:3b", "0:3f"] {
        let frequency = |speed: i32| {
            let running = averaged(&disc, rpm(&disc, speed.into()), 3).unwrap();
            let wave = running.idle.waves().find(|wave| wave.label.to_string() == name);
            wave.map_or(0.0, |wave| wave.root.im / TAU)
        };
        let branch: Vec<f64> = (0..=8600).step_by(20).map(frequency).collect();
        // Where two branches veer, the name crosses the gap between them with the shape.
        assert!(branch.windows(2).all(|pair| (pair[1] - pair[0]).abs() < 45.0), "{name}: {branch:.0?}");
    }
}

#[test]
fn a_root_that_barely_crosses_the_axis_sets_the_limit() {
    // Here one wave chatters faintly from 1,813 N/m, just before another does so in earnest.
    let plate = steel(0.001_013_25, 0.004_012_6);
    let (width, span, depth, pitch) = (0.053_311_6, 0.990_894_6, 0.161_251_7, 0.025_996_7);
    let spec = StripSpec { plate, width, span, depth, pitch, ..wide_band() };
    agrees_with_more_modes(&StripModel::new(spec), Speed(17.125_984)).unwrap();
}

#[test]
fn names_do_not_flicker_on_a_slow_guided_blade() {
    let disc = DiscModel::new(guided_saw()).unwrap();
    let names = |speed: i32| {
        averaged(&disc, rpm(&disc, speed.into()), 1).unwrap().idle.waves().take(7).map(|wave| wave.label).collect()
    };
    let mut orders: Vec<Vec<_>> = (0..=1000).step_by(2).map(names).collect();
    orders.dedup();
    assert!(orders.iter().enumerate().all(|(i, order)| !orders[..i].contains(order)), "{orders:?}");
}

#[test]
fn the_dent_under_a_heavy_guide_does_not_chatter_by_itself() {
    for mass in [0.003, 0.01, 0.03, 0.1] {
        let guides = vec![Support { mass, ..spring(0.14, 90.0, 1e7) }];
        let disc =
            DiscModel::new(DiscSpec { plate: steel(0.002, 0.015), exit: 80f64.to_radians(), guides, ..guided_saw() })
                .unwrap();
        for speed in [150.0, 700.0, 2200.0] {
            agrees_with_more_modes(&disc, rpm(&disc, speed)).unwrap();
        }
    }
}
