//! Every series of the blade at rest against a longer one, on blades far beyond the usual.

use proptest::prelude::*;

use super::second_method::{any_disc, decades};
use super::*;
use crate::dynamics::strip::load_on;

const FINER: f64 = 1.6;

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn a_disc_at_rest_has_converged(spec in any_disc(), collar in prop_oneof![decades(0.02, 0.6), 0.6..0.95]) {
        let spec = DiscSpec { collar_radius: collar * spec.radius, ..spec };
        let (disc, finer) = (DiscModel::new(spec.clone()).unwrap(), DiscModel::refined(spec, FINER).unwrap());
        prop_assert_eq!(disc.buckled_mode(), finer.buckled_mode());
        prop_assume!(disc.buckled_mode().is_err());
        // As many as `auto` can take.
        for (mode, frequency) in disc.modes().unwrap().into_iter().take(300) {
            assert_near(frequency, finer.frequency(mode).unwrap(), 1e-3);
        }
        assert_near(disc.lowest_critical_speed().unwrap().1.0, finer.lowest_critical_speed().unwrap().1.0, 1e-3);
        assert_near(disc.edge_stiffness().unwrap(), finer.edge_stiffness().unwrap(), 3e-3);
        let guided = |disc: &DiscModel| if_any(disc.guided_critical_speed()).unwrap().map_or(f64::MAX, |speed| speed.0);
        assert_near(guided(&disc), guided(&finer), 1e-3);
    }

    #[test]
    fn a_strip_at_rest_has_converged(
        (width, span) in (decades(0.006, 0.5), decades(0.15, 3.0)),
        (thickness, strain) in (decades(5e-4, 3e-3), decades(1e7, 4e8)),
        (depth, tension) in (decades(0.002, 1.0), prop_oneof![Just(0.0), 0.0..1.0]),
    ) {
        let spec = StripSpec { plate: steel(thickness, 0.0), width, span, strain, depth: depth * span, ..wide_band() };
        let spec = StripSpec { tension: tension * strain, ..spec };
        let (strip, finer) = (StripModel::new(spec), StripModel::refined(spec, FINER));
        let (modes, wanted) = (strip.modes().unwrap(), finer.modes().unwrap());
        (0..16).for_each(|rank| assert_near(modes[rank].1, wanted[rank].1, 1e-3));
        assert_near(strip.edge_stiffness().unwrap(), finer.edge_stiffness().unwrap(), 3e-3);
        assert_near(buckling_load(&spec).unwrap(), load_on(&spec, 32, 120).unwrap(), 5e-3);
    }
}

#[test]
fn the_highest_modes_that_can_be_named_have_converged() {
    for (circles, diameters) in [(12, 60), (12, 20), (6, 60), (3, 60)] {
        let fixed_modes = Some(FixedModes { circles: circles..=circles, diameters: diameters..=diameters });
        let spec = DiscSpec { collar_radius: 0.003, fixed_modes, ..guided_saw() };
        let frequency =
            |fineness| DiscModel::refined(spec.clone(), fineness).unwrap().frequency(ModeId(circles, diameters));
        assert_near(frequency(1.0).unwrap(), frequency(FINER).unwrap(), 1e-3);
    }
}

#[test]
fn a_wide_thin_bands_buckling_load_has_no_step_where_the_basis_changes() {
    let band = StripSpec { plate: steel(0.001, 0.0), width: 0.4, depth: 0.01, ..wide_band() };
    let [shorter, longer] = [0.799, 0.801].map(|span| buckling_load(&StripSpec { span, ..band }).unwrap());
    assert_near(shorter, longer, 0.002);
    assert_near(longer, load_on(&StripSpec { span: 0.801, ..band }, 48, 200).unwrap(), 0.003);
}
