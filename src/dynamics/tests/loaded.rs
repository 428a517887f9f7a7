//! Blades under the cut's own load.
//!
//! Buckling loads are CalculiX's. The other values come from a separate implementation of the same model.

use std::sync::Arc;

use proptest::prelude::*;

use super::second_method::{any_band, collocated, decades, rightmost};
use super::*;
use crate::dynamics::model::Coordinate;

fn loaded(blade: impl Figures + 'static, push: f64) -> Loaded {
    Loaded { blade: Arc::new(blade), push: Box::new(move |_| push) }
}

#[test]
fn the_papers_saw_buckles_at_the_loads_of_calculix() {
    let spec = DiscSpec { entry: 72f64.to_radians(), exit: 108f64.to_radians(), ..guided_saw() };
    let load = |pull| DiscModel::new(DiscSpec { pull, ..spec.clone() }).unwrap().buckling_load().unwrap();
    assert_near(load(0.0), 5960.0, 0.015);
    assert_near(1e4 * load(1e4), 15_000.0, 0.015);
}

#[test]
fn a_floating_saw_leans_over_in_its_pad_at_its_buckling_load() {
    for (angle, pull) in [(-10.0, 0.0), (-10.0, 2.0), (100.0, 1.0)] {
        let guides = spring(0.2, angle, 2e6).spread(0.1, 0.12, false).collect();
        let disc = || DiscModel::new(DiscSpec { guides: Vec::clone(&guides), pull, ..floating_saw() }).unwrap();
        for share in [0.97, 1.02] {
            let model = loaded(disc(), share * disc().buckling_load().unwrap());
            assert_eq!(averaged(&model, Speed(0.0), 4).unwrap().idle.is_stable(), share < 1.0, "{angle}, {pull}");
        }
    }
}

#[test]
fn its_own_cut_takes_a_quarter_of_its_stiffness() {
    // 2500 MPa on a kerf of 3 mm and a bite of 0.05 mm, for the teeth between 73 and 107 degrees.
    let force = 2500.0 * 3.0 * 0.05 * 60.0 / TAU * 2.0 * 17f64.to_radians().sin();
    let disc = DiscModel::new(DiscSpec { pull: 1.0 / 0.6, ..guided_saw() }).unwrap();
    let speed = rpm(&disc, 100.0);
    let model = loaded(disc, 0.6 * force);
    let solved = ladder(&model, Teeth::AVERAGED, speed).converge(0.0).unwrap();
    for (wave, wanted) in solved.cut.idle.waves().zip([144.754, 160.141, 173.278, 191.999]) {
        assert_near(wave.root.im / TAU, wanted, 0.005);
    }
    assert_near(solved.cut.idle.edge_stiffness.unwrap(), 45_867.0, 0.02);
    assert_near(solved.limit.unwrap().stiffness, 611.13, 0.05);
}

#[test]
fn the_feed_force_softens_a_band_until_it_gives_way_at_its_buckling_load() {
    let (plate, width, span, depth, pitch) = (steel(0.00107, 0.005), 0.032, 0.5, 0.3, 0.022);
    let spec = StripSpec { plate, width, span, depth, pitch, strain: 170e6, ..wide_band() };
    let model = loaded(StripModel::new(spec), 310.5);
    assert_near(
        ladder(&model, Teeth::AVERAGED, Speed(28.0)).converge(0.0).unwrap().cut.idle.edge_stiffness.unwrap(),
        13_731.0,
        0.02,
    );
    for share in [0.98, 1.02] {
        let model = loaded(StripModel::new(spec), share * buckling_load(&spec).unwrap());
        assert_eq!(averaged(&model, Speed(0.0), 5).unwrap().idle.is_stable(), share < 1.0);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { max_global_rejects: 100_000, ..seeded(30) })]

    #[test]
    fn a_loaded_disc_has_the_rightmost_root_of_collocation(
        floats: bool,
        (drag, push, pull) in (prop_oneof![Just(0.0), decades(1.0, 300.0)], decades(10.0, 1500.0), 0.0..2.0),
        (angle, speed, cut_stiffness) in (0.0..360.0, 500.0..3500.0, decades(100.0, 1e5)),
    ) {
        let guides = Support { drag, ..spring(0.2, angle, 2e6) }.spread(0.1, 0.12, false).collect();
        let fixed_modes = Some(FixedModes { circles: 0..=0, diameters: 0..=3 });
        let disc = DiscModel::new(DiscSpec { floats, guides, fixed_modes, pull, ..floating_saw() }).unwrap();
        let (speed, model) = (rpm(&disc, speed), loaded(disc, push));
        let roots = collocated(&dense(&model, speed), cut_stiffness);
        prop_assume!(roots.is_some());
        let found = averaged(&model, speed, 0).unwrap().spectrum(cut_stiffness).unwrap();
        let wanted = rightmost(&roots.unwrap());
        prop_assert!((found.rightmost.re - wanted.re).abs() <= 1e-3 * wanted.re.abs() + 1e-5, "{found:?}, not {wanted}");
    }
}

proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn a_loaded_bands_limit_is_where_collocation_turns_unstable(spec in any_band(), speed in 15.0..40.0, share in 0.1..0.7) {
        let model = loaded(StripModel::new(spec), share * buckling_load(&spec).unwrap());
        let solved = ladder(&model, Teeth::AVERAGED, Speed(speed)).converge(0.0).unwrap();
        let modes = model.blade.modes().unwrap().into_iter().take(3 * solved.cut.idle.reach.coordinates);
        let dense = Dense::new(&model, &modes.map(|(mode, _)| Coordinate(mode, 0)).collect::<Vec<_>>(), Speed(speed));
        let limit = solved.limit.unwrap();
        let nodes = (2.0 * limit.frequency * dense.period) as usize + 8;
        let [below, above] = [0.95, 1.05].map(|share| rightmost(&dense.roots(share * limit.stiffness, nodes)));
        prop_assert!(below.re < 0.0 && above.re > 0.0, "{below} and {above} round {limit:?}");
    }
}
