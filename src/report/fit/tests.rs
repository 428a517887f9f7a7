use super::*;
use crate::machine::{Basis, Law};
use crate::report::{Page, lines};
use crate::store::{readings, sample};

fn calibration(words: &str, file: &str, units: UnitSystem) -> Calibration {
    let path = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("examples").join(file);
    let (saw, readings) = (sample(words), readings::read_with(&path, &[]).unwrap());
    Calibration::of(crate::study::fit::fit(&saw, &readings), &saw, &readings, file, units).unwrap()
}

#[test]
fn a_fit_shows_its_constants_its_chart_and_its_residuals() {
    let answer = calibration("eb1800-band idle_power=6kW", "motor.csv", UnitSystem::Metric).answer();
    insta::assert_snapshot!(
        lines(&answer.blocks, Page::PLAIN).iter().map(|line| line.text() + "\n").collect::<String>()
    );
}

#[test]
fn a_saved_material_holds_the_fit_and_the_range_of_its_readings() {
    for units in UnitSystem::ALL {
        let calibration = calibration("eb1800-band idle_power=6kW", "motor.csv", units);
        let (Fit::Material(fit), Some(Ok(material))) = (&calibration.fit, calibration.material("ours")) else {
            panic!("no material");
        };
        let saved = material.workpiece();
        let Law::Fracture { toughness, shear_stress, toughness_along: None, .. } = saved.law else {
            panic!("another law");
        };
        assert!((toughness / fit.toughness.value - 1.0).abs() < 1e-4);
        assert!((shear_stress / fit.shear_stress.value - 1.0).abs() < 1e-4);
        let chips = saved.chip_range.clone().unwrap();
        assert!(chips.contains(fit.chips.start()) && chips.contains(fit.chips.end()));
        assert!(!chips.contains(&(1.01 * fit.chips.end())) && saved.basis == Basis::Fitted);
    }
}

#[test]
fn a_tap_test_gives_a_what_if_and_no_material() {
    let calibration = calibration("rip-600", "tap.csv", UnitSystem::Metric);
    assert!(calibration.material("ours").is_none());
    let tension = sample(&format!("rip-600 '{}'", calibration.what_ifs().join("' '"))).value(Key::Tension).unwrap();
    assert!((tension / 10e6 - 1.0).abs() < 0.05, "{tension}");
}
