//! The fast solver against Chebyshev collocation of the plain matrices, on random saws.

use num_complex::Complex64;
use proptest::prelude::*;

use super::*;
use crate::dynamics::model::Coordinate;

pub(crate) fn decades(from: f64, to: f64) -> impl Strategy<Value = f64> {
    (from.ln()..to.ln()).prop_map(f64::exp)
}

fn or_zero(value: impl Strategy<Value = f64> + 'static) -> impl Strategy<Value = f64> {
    prop_oneof![1 => Just(0.0), 2 => value]
}

pub(crate) fn any_disc() -> impl Strategy<Value = DiscSpec> {
    let support = (decades(1e3, 1e8), or_zero(decades(1.0, 500.0)), or_zero(decades(1e-3, 0.5)));
    let guides = prop::collection::vec((0.6..1.0, 0.0..TAU, support), 0..4);
    let blade = (0.1..0.5_f64, 0.15..0.5, 0.008..0.02, decades(1e-3, 0.05), any::<bool>(), 0.0..8e6, 0.0..4.0);
    (blade, 18..90_u32, 0.2..1.5, 0.1..1.4, guides).prop_map(|(blade, teeth, entry, arc, guides)| {
        let (radius, collar, thickness, damping, spin_stress, tension, rim_heat) = blade;
        let guide = |(share, along, (stiffness, damping, mass))| Support {
            at: Place { along, across: share * radius },
            stiffness,
            damping,
            mass,
            ..Support::default()
        };
        DiscSpec {
            plate: steel(thickness * radius, damping),
            radius,
            collar_radius: collar * radius,
            spin_stress,
            tension,
            rim_heat,
            teeth: teeth.into(),
            entry,
            exit: entry + arc,
            guides: guides.into_iter().map(guide).collect(),
            ..guided_saw()
        }
    })
}

/// A saw with a few modes, and a speed from 2 to 130 % of the first that could stop one of them.
fn any_small_case() -> impl Strategy<Value = (DiscSpec, Speed)> {
    (any_disc(), 0..3_usize, 0..3_usize, any::<bool>(), decades(0.02, 1.3), 0..4).prop_map(
        |(spec, first, more, circles, share, undamped)| {
            let fixed = FixedModes { circles: 0..=usize::from(circles && more == 0), diameters: first..=first + more };
            let damping = if undamped == 0 && fixed.circles.end() == &0 { 0.0 } else { spec.plate.damping };
            let spec = DiscSpec { fixed_modes: Some(fixed), plate: steel(spec.plate.thickness, damping), ..spec };
            let spin = share * 0.8 * DiscModel::new(spec.clone()).unwrap().frequency(ModeId(0, 2)).unwrap();
            (spec.clone(), Speed(spin * spec.radius))
        },
    )
}

/// The roots, if so few nodes resolve them that the test stays quick.
pub(super) fn collocated(dense: &Dense, cut_stiffness: f64) -> Option<Vec<Complex64>> {
    let fastest = 1.2 * (&dense.idle.stiffness + &dense.cut * (2.0 * cut_stiffness)).norm().sqrt()
        + dense.idle.damping.amax().min(dense.idle.stiffness.amax().sqrt());
    let nodes = (fastest * dense.period) as usize + 12;
    (nodes * dense.cut.nrows() <= 320).then(|| dense.roots(cut_stiffness, nodes))
}

pub(super) fn rightmost(roots: &[Complex64]) -> Complex64 {
    *roots.iter().max_by(|a, b| a.re.total_cmp(&b.re)).unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig { max_global_rejects: 100_000, ..seeded(120) })]

    #[test]
    fn both_find_the_same_unstable_roots((spec, speed) in any_small_case(), cut_stiffness in decades(10.0, 1e6)) {
        let disc = DiscModel::new(spec).unwrap();
        let roots = collocated(&dense(&disc, speed), cut_stiffness);
        prop_assume!(roots.is_some());
        let (roots, running) = (roots.unwrap(), averaged(&disc, speed, 0).unwrap());
        let (wanted, found) = (rightmost(&roots), running.spectrum(cut_stiffness).unwrap());
        let tolerance = 1e-3 * wanted.re.abs() + 3e-6 * wanted.norm() + 1e-5;
        prop_assert!((found.rightmost.re - wanted.re).abs() <= tolerance, "{found:?}, not {wanted}");
        let right_of = |line: f64| roots.iter().filter(|root| root.re > line).count();
        prop_assert!((right_of(tolerance)..=right_of(-tolerance)).contains(&found.unstable), "{found:?}");
        prop_assert_eq!(running.is_stable(cut_stiffness), Ok(found.unstable == 0));
    }

    #[test]
    fn the_limit_is_where_collocation_turns_unstable((spec, speed) in any_small_case()) {
        limit_is_where_collocation_turns(spec, speed)?;
    }
}

pub(super) fn any_band() -> impl Strategy<Value = StripSpec> {
    (decades(0.03, 0.25), 0.4..1.0, 0.05..0.5, decades(0.002, 0.05), 0.0..1.0).prop_map(
        |(width, span, depth, damping, strain_follow)| StripSpec {
            plate: steel(0.0008 + 0.004 * width, damping),
            width,
            span,
            depth: depth * span,
            pitch: 0.018 + 0.15 * width,
            strain_follow,
            ..wide_band()
        },
    )
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn a_bands_limit_is_where_collocation_turns_unstable(spec in any_band(), speed in 15.0..45.0) {
        let (strip, speed) = (StripModel::new(spec), Speed(speed));
        let solved = ladder(&strip, Teeth::AVERAGED, speed).converge(0.0).unwrap();
        let (limit, reach) = (solved.limit.unwrap(), solved.cut.idle.reach);
        // Twice the modes, since the plain matrices have no static flexibility for those left out.
        let modes = strip.modes().unwrap().into_iter().take(2 * reach.coordinates);
        let dense = Dense::new(&strip, &modes.map(|(mode, _)| Coordinate(mode, 0)).collect::<Vec<_>>(), speed);
        let nodes = (2.0 * limit.frequency * dense.period) as usize + 8;
        let [below, above] = [0.97, 1.03].map(|share| rightmost(&dense.roots(share * limit.stiffness, nodes)));
        prop_assert!(below.re < 0.0 && above.re > 0.0, "{below} and {above} round {limit:?}");
    }
}

fn limit_is_where_collocation_turns(spec: DiscSpec, speed: Speed) -> Result<(), TestCaseError> {
    let disc = DiscModel::new(spec).unwrap();
    let (dense, running) = (dense(&disc, speed), averaged(&disc, speed, 0).unwrap());
    let limit = running.limit(None).1.unwrap().stiffness;
    let above = collocated(&dense, if limit == 0.0 { 1.0 } else { 1.003 * limit });
    prop_assume!(above.is_some());
    prop_assert!(rightmost(&above.unwrap()).re > 0.0, "stable above {limit}");
    if limit > 0.0 {
        prop_assert!(rightmost(&collocated(&dense, 0.997 * limit).unwrap()).re < 1e-6, "unstable below {limit}");
        // The counter, checked above, looks for an island of chatter lower down.
        for step in 1..40 {
            let lower = limit * 0.85_f64.powi(step);
            prop_assert_eq!(running.is_stable(lower), Ok(true), "at {}", lower);
        }
    }
    Ok(())
}

#[test]
fn two_eigenvalues_that_pass_each_other_make_no_false_limit() {
    let spec = DiscSpec {
        plate: steel(0.003_616_592, 0.027_475_965),
        radius: 0.212_308_644,
        collar_radius: 0.084_178_767,
        tension: 7_890_364.0,
        rim_heat: 0.199_495,
        teeth: 70.0,
        entry: 0.998_843_319,
        exit: 1.245_844_002,
        guides: vec![Support { damping: 471.237_915, ..spring(0.156_968_213, 0.684_635_301_f64.to_degrees(), 1038.0) }],
        fixed_modes: Some(FixedModes { circles: 0..=0, diameters: 0..=1 }),
        ..guided_saw()
    };
    limit_is_where_collocation_turns(spec, Speed(429.765_193 * 0.212_308_644)).unwrap();
}
