use super::*;
use crate::testing::assert_near;

const PINE: Fracture = Fracture { toughness: 840.0, shear_stress: 22.636e6 };
const INCH: f64 = 0.0254;
const LBF_PER_INCH: f64 = 4.448_221_615_260_5 / INCH;

fn tooth(constants: Fracture, rake_degrees: f64, friction: f64) -> Tooth {
    let law = Law::Fracture { across: constants, along: constants };
    Tooth::new(law, 1.0, rake_degrees.to_radians(), friction)
}

/// Rake in degrees, friction and chip, from a scraping tooth to a hooked one.
fn conditions() -> impl Iterator<Item = (f64, f64, f64)> {
    [-20.0, -5.0, 0.0, 14.0, 28.0, 45.0]
        .into_iter()
        .flat_map(|rake| [0.05, 0.6, 1.2].map(|friction| (rake, friction)))
        .flat_map(|(rake, friction)| [1e-6, 3e-5, 2e-3].map(|chip| (rake, friction, chip)))
}

/// The shear strain γ and the friction correction Q, as the papers print them.
fn strain_and_correction(phi: f64, alpha: f64, beta: f64) -> (f64, f64) {
    (
        alpha.cos() / ((phi - alpha).cos() * phi.sin()),
        1.0 - beta.sin() * phi.sin() / ((beta - alpha).cos() * (phi - alpha).cos()),
    )
}

#[test]
fn the_shear_angle_solves_orlowskis_equation_4() {
    for (rake, friction, chip) in conditions() {
        let phi = tooth(PINE, rake, friction).shear_angle(chip, 1.0).unwrap();
        let (alpha, beta) = (rake.to_radians(), friction.atan());
        let z = PINE.toughness / (PINE.shear_stress * chip);
        let (_, q) = strain_and_correction(phi, alpha, beta);
        let lean = phi - alpha;
        let left = q * (lean.cos().powi(-2) - phi.sin().powi(-2));
        let right = -(1.0 / phi.tan() + lean.tan() + z) * beta.sin() / (beta - alpha).cos()
            * (phi.cos() / lean.cos() + phi.sin() * lean.sin() / lean.cos().powi(2));
        assert_near(left, right, 1e-9);
    }
}

#[test]
fn the_force_is_the_least_of_atkins_equation_6_over_all_shear_angles() {
    for (rake, friction, chip) in conditions() {
        let (alpha, beta) = (rake.to_radians(), friction.atan());
        let (shear, fracture) = (1..90_000)
            .map(|step| strain_and_correction((f64::from(step) * 1e-3).to_radians(), alpha, beta))
            .filter(|&(strain, q)| strain > 0.0 && q > 0.0)
            .map(|(strain, q)| (PINE.shear_stress * strain * chip / q, PINE.toughness / q))
            .min_by(|a, b| (a.0 + a.1).total_cmp(&(b.0 + b.1)))
            .unwrap();
        let force = tooth(PINE, rake, friction).force(chip, 1.0);
        assert_near(force.total(), shear + fracture, 1e-7);
        assert_near(force.fracture, fracture, 1e-3);
    }
}

#[test]
fn the_shear_angle_rises_to_merchants_as_the_chip_thickens() {
    let tooth = tooth(PINE, 14.0, 0.6);
    let merchant = FRAC_PI_4 - (0.6f64.atan() - 14f64.to_radians()) / 2.0;
    let angles = [1e-6, 1e-5, 1e-4, 1e-3, 1e-1].map(|chip| tooth.shear_angle(chip, 1.0).unwrap());
    assert!(angles.is_sorted() && angles[4] < merchant);
    assert!(angles[0] < merchant / 2.0);
    assert_near(angles[4], merchant, 1e-4);
    assert_near(tooth.merchant_angle(), merchant, 1e-12);
}

#[test]
fn the_line_through_thick_chips_has_the_intercept_r_over_q() {
    let tooth = tooth(PINE, 28.0, 0.6);
    let force = |chip| tooth.force(chip, 1.0).total();
    let (strain, q) = strain_and_correction(tooth.merchant_angle(), 28f64.to_radians(), 0.6f64.atan());
    assert_near(2.0 * force(0.02) - force(0.04), PINE.toughness / q, 1e-3);
    let slope = (force(0.04) - force(0.02)) / 0.02;
    assert_near(slope, PINE.shear_stress * strain / q, 1e-5);
}

#[test]
fn a_vanishing_chip_costs_the_toughness_alone() {
    for friction in [0.0, 0.6] {
        let tooth = tooth(PINE, 20.0, friction);
        assert_near(tooth.force(0.0, 1.0).total(), PINE.toughness, 1e-12);
        assert_near(tooth.force(1e-15, 1.0).total(), PINE.toughness, 1e-4);
        assert!(tooth.shear_angle(0.0, 1.0).unwrap().is_finite());
    }
}

#[test]
fn the_grain_blends_the_constants_along_and_across() {
    let along = Fracture { toughness: 40.0, shear_stress: 18e6 };
    let halfway = Fracture { toughness: 440.0, shear_stress: 20.318e6 };
    let law = Law::Fracture { across: PINE, along };
    let blended = Tooth::new(law, 1.0, 20f64.to_radians(), 0.6);
    for (share, constants) in [(0.0, along), (0.5, halfway), (1.0, PINE)] {
        let want = tooth(constants, 20.0, 0.6).force(2e-4, 1.0).total();
        assert_near(blended.force(2e-4, share).total(), want, 1e-12);
    }
}

#[test]
fn the_empirical_laws_give_franzs_sugar_pine() {
    let line = Law::Line { intercept: 22.0 * LBF_PER_INCH, slope: 730.0 * LBF_PER_INCH / INCH };
    let curve = Law::Power { specific_force: 8.64354e6, exponent: 0.4 };
    for inches in [0.002, 0.01, 0.03] {
        let pounds = |law| {
            let tooth = Tooth::new(law, 1.0, 0.5, 0.6);
            assert_eq!(tooth.shear_angle(inches * INCH, 1.0), None);
            tooth.force(inches * INCH, 1.0).total() / LBF_PER_INCH
        };
        assert_near(pounds(line), 22.0 + 730.0 * inches, 1e-12);
        assert_near(pounds(curve), 180.0 * inches.powf(0.4), 1e-5);
    }
}

/// Woodson 1979 (USDA Forest Service SO-146): the constants fit his cuts at a rake of 20°.
#[test]
fn white_oak_fitted_at_one_rake_predicts_another_within_the_stated_accuracy() {
    let oak = Fracture { toughness: 21_615.57, shear_stress: 18.045_86e6 };
    let measured_at_30 = [(0.015, 209.0), (0.03, 316.0), (0.045, 431.0), (0.06, 480.0)];
    let mut percent = measured_at_30.map(|(inches, pounds)| {
        let predicted = tooth(oak, 30.0, 0.6).force(inches * INCH, 1.0).total();
        (100.0 * (predicted / (pounds * LBF_PER_INCH) - 1.0)).round()
    });
    percent.sort_by(f64::total_cmp);
    assert_eq!((percent[0], percent[3]), (-1.0, 23.0));
}

#[test]
fn under_the_thinnest_chip_the_force_falls_as_its_root_and_then_in_proportion() {
    let plain = tooth(PINE, 20.0, 0.6);
    let thin = Tooth { chip_min: 8e-5, ..plain };
    assert_eq!([8e-5, 1e-3].map(|chip| thin.force(chip, 1.0)), [8e-5, 1e-3].map(|chip| plain.force(chip, 1.0)));
    for (chip, share) in [(2e-5, 0.5), (2e-6, 0.05)] {
        assert!((thin.force(chip, 1.0).total() / plain.force(8e-5, 1.0).total() - share).abs() < 1e-12);
    }
    assert_eq!(thin.force(0.0, 1.0).total(), 0.0);
}
