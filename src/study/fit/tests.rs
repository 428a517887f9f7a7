mod logs;
mod recordings;

use super::*;
use crate::machine::Key;
use crate::store::sample;
use crate::study::blade;
use crate::study::power::Power;
use crate::testing::assert_near;

const TIMBER: &str = "material=scots-pine-dry toughness=1500J/m2 shear_stress=31MPa";

/// What the motor of this saw draws at these shares of its feed and its depth.
fn motor_readings(saw: &Saw, shares: &[(f64, f64)]) -> Vec<MotorReading> {
    let reading = |(row, &(feed, depth)): (usize, &(f64, f64))| {
        let (feed, depth) = (feed * saw.feed, depth * saw.depth);
        let draw = Power::of(&saw.with(Key::Feed, feed).unwrap().with(Key::Depth, depth).unwrap()).motor_power;
        MotorReading { row, feed, depth: Some(depth), speed: None, draw }
    };
    shares.iter().enumerate().map(reading).collect()
}

fn fit_motor(words: &str, rows: Vec<MotorReading>) -> Result<MaterialFit, FitError> {
    material::from_motor(&sample(words), &MotorReadings { rows, meter: Meter::Power, speed_quantity: None })
}

fn fit_forces(points: &[(f64, f64)]) -> Result<MaterialFit, FitError> {
    let readings: Vec<_> = points.iter().map(|&(chip, force)| ForceReading { row: 2, chip, force }).collect();
    material::from_forces(&sample("eb1800-band rake=20 friction=0.6"), &readings)
}

const TWO_DEPTHS: [(f64, f64); 6] = [(0.1, 1.0), (0.5, 1.0), (1.0, 1.0), (0.1, 0.5), (0.5, 0.5), (1.0, 0.5)];
const OAK: [(f64, f64); 4] = [(0.381e-3, 43_081.2), (0.762e-3, 69_350.2), (1.143e-3, 85_286.8), (1.524e-3, 95_619.3)];

#[test]
fn computed_readings_give_their_constants_back_on_every_kind() {
    for machine in ["eb1800-band tooth_form=spring dullness=0.2", "hdn-sash-gang", "rip-600 blades=2 direction=climb"] {
        let rows = motor_readings(&sample(&format!("{machine} {TIMBER} idle_power=6kW")), &TWO_DEPTHS);
        for idle in ["idle_power=6kW", ""] {
            let fit = fit_motor(&format!("{machine} material=scots-pine-dry {idle}"), rows.clone()).unwrap();
            assert_near(fit.toughness.value, 1500.0, 1e-5);
            assert_near(fit.shear_stress.value, 31e6, 1e-6);
            match fit.idle.unwrap() {
                Idle::Fitted(fitted) if idle.is_empty() => assert_near(fitted.value, 6e3, 1e-5),
                other => assert_eq!((other, idle), (Idle::Given, "idle_power=6kW")),
            }
        }
    }
}

#[test]
fn at_one_depth_and_speed_the_idle_power_passes_for_toughness_unless_it_was_read() {
    let saw = sample(&format!("eb1800-band {TIMBER} idle_power=2kW"));
    let blind = fit_motor("eb1800-band", motor_readings(&saw, &TWO_DEPTHS[..3])).unwrap();
    assert_eq!(blind.idle, Some(Idle::Inseparable));
    assert!(blind.toughness.value > 3.0 * 1500.0);
    let rows = motor_readings(&saw, &[(0.0, 1.0), (0.1, 1.0), (0.5, 1.0), (1.0, 1.0)]);
    assert_near(fit_motor("eb1800-band", rows).unwrap().toughness.value, 1500.0, 1e-5);
}

#[test]
fn a_current_is_a_power_by_voltage_power_factor_and_phases() {
    let rows = motor_readings(&sample(&format!("eb1800-band {TIMBER}")), &TWO_DEPTHS);
    for (phases, watts_per_ampere) in [(1, 320.0), (3, 554.256_258)] {
        let rows = rows.iter().map(|row| MotorReading { draw: row.draw / watts_per_ampere, ..*row }).collect();
        let readings = MotorReadings { rows, meter: Meter::Current, speed_quantity: None };
        let saw = sample(&format!("eb1800-band idle_power=0 voltage=400V power_factor=0.8 phases={phases}"));
        assert_near(material::from_motor(&saw, &readings).unwrap().shear_stress.value, 31e6, 1e-6);
        assert_eq!(material::from_motor(&sample("eb1800-band"), &readings), Err(FitError::NoSupply));
    }
}

/// Woodson 1979 (USDA Forest Service SO-146), as fitted by a separate implementation.
#[test]
fn the_white_oak_has_the_constants_of_a_general_least_squares_solver() {
    let fit = fit_forces(&OAK).unwrap();
    assert_near(fit.toughness.value, 21_615.57, 1e-4);
    assert_near(fit.shear_stress.value, 18.045_86e6, 1e-4);
    assert_near(fit.slope, 45.551_36e6, 1e-4);
    assert_near(fit.intercept, 29_946.69, 1e-4);
}

#[test]
fn the_standard_errors_are_the_spread_of_repeated_noisy_fits() {
    const TRIALS: usize = 600;
    let clean = motor_readings(&sample(&format!("eb1800-band {TIMBER}")), &[TWO_DEPTHS, TWO_DEPTHS].concat());
    let saw = sample("eb1800-band idle_power=0");
    let mut state = 1_u64;
    let mut noise = || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        200.0 * ((state >> 11) as f64 / (1_u64 << 53) as f64 - 0.5)
    };
    let mut trial = |_| {
        let rows = clean.iter().map(|row| MotorReading { draw: row.draw + noise(), ..*row }).collect();
        let fit =
            material::from_motor(&saw, &MotorReadings { rows, meter: Meter::Power, speed_quantity: None }).unwrap();
        [fit.toughness, fit.shear_stress]
    };
    let trials: Vec<_> = (0..TRIALS).map(&mut trial).collect();
    for (index, truth) in [1500.0, 31e6].into_iter().enumerate() {
        let norm =
            |of: &dyn Fn(Estimate) -> f64| trials.iter().map(|trial| of(trial[index]).powi(2)).sum::<f64>().sqrt();
        assert_near(norm(&|estimate| estimate.error), norm(&|estimate| estimate.value - truth), 0.1);
    }
}

#[test]
fn readings_that_cannot_tell_the_constants_are_refused() {
    let saw = sample(&format!("eb1800-band {TIMBER}"));
    let one_feed = motor_readings(&saw, &[(1.0, 1.0), (1.0, 0.5), (1.01, 0.8), (0.0, 1.0)]);
    assert_eq!(fit_motor("eb1800-band", one_feed), Err(FitError::SingleFeed));
    assert_eq!(
        fit_motor("eb1800-band idle_power=1kW", motor_readings(&saw, &TWO_DEPTHS)),
        Err(FitError::NegativeToughness)
    );
    assert_eq!(fit_forces(&OAK[..2]), Err(FitError::TooFew { found: 2, needed: 3 }));
    assert_eq!(fit_forces(&[OAK[0]; 3]), Err(FitError::SingleChip));
    assert_eq!(fit_forces(&[(1e-4, 1e3), (2e-4, 6e3), (3e-4, 11e3)]), Err(FitError::NegativeToughness));
    assert_eq!(fit_forces(&[(1e-4, 9e3), (2e-4, 8e3), (3e-4, 7e3)]), Err(FitError::NegativeShearStress));
}

#[test]
fn one_wild_reading_is_named_by_its_row_wherever_it_stands() {
    let clean = motor_readings(&sample(&format!("eb1800-band {TIMBER} idle_power=6kW")), &TWO_DEPTHS);
    let slips: [fn(&mut MotorReading); 4] =
        [|row| row.draw = 9999e3, |row| row.draw *= 10.0, |row| row.draw /= 10.0, |row| row.feed *= 100.0];
    for (row, slip) in (0..clean.len()).flat_map(|row| slips.map(|slip| (row, slip))) {
        let mut rows = clean.clone();
        slip(&mut rows[row]);
        for saw in ["eb1800-band", "eb1800-band idle_power=6kW"] {
            let fit = fit_motor(saw, rows.clone());
            assert!(matches!(fit, Err(FitError::Wild(wild)) if wild.row == row), "{:?}: {fit:?}", rows[row]);
        }
    }
    let mut log = clean.repeat(2000);
    log[7].draw *= 2.0;
    let doubts = fit_motor("eb1800-band idle_power=6kW", log).unwrap().doubts;
    assert!(matches!(doubts[..], [Doubt::Wild(Wild { row: 1, .. })]), "{doubts:?}");
}

#[test]
fn forces_in_the_wrong_unit_are_doubted() {
    let is_doubted = |factor: f64| {
        fit_forces(&OAK.map(|(chip, force)| (chip, factor * force))).unwrap().doubts.contains(&Doubt::Implausible)
    };
    assert_eq!([1e-3, 1.0, 1e3].map(is_doubted), [true, false, true]);
}

#[test]
fn a_reading_deeper_than_the_saw_reaches_is_named_by_its_row() {
    let mut rows = motor_readings(&sample("rip-600"), &TWO_DEPTHS);
    rows[4].depth = Some(0.5);
    assert!(matches!(fit_motor("rip-600", rows), Err(FitError::ImpossibleRow { row: 4, .. })));
}

fn fit_taps(words: &str, taps: &[(ModeId, f64)]) -> Result<TapFit, FitError> {
    let taps: Vec<_> =
        taps.iter().map(|&(mode, frequency)| TapReading { row: 2, mode: Some(mode), frequency }).collect();
    tap::fit(&sample(words), &taps)
}

#[test]
fn a_narrow_strips_note_gives_the_strain_of_a_taut_string() {
    let frequency = (150e6_f64 / 7850.0).sqrt() / (2.0 * 2.0);
    let fit = fit_taps("eb1800-band width=10mm thickness=0.3mm span=2m", &[(ModeId(1, 0), frequency)]).unwrap();
    assert_near(fit.stresses[0].value, 150e6, 1e-3);
    assert_near(fit.stresses[0].per_percent, 0.02 * 150e6, 1e-2);
}

#[test]
fn a_discs_notes_give_its_tension_back_whatever_the_profile_holds() {
    let modes = [ModeId(0, 2), ModeId(0, 3), ModeId(0, 4)];
    for tension in [-5e6, 8e6, 30e6] {
        let notes = blade::frequencies(&sample("guided-285").with(Key::Tension, tension).unwrap(), &modes);
        let taps: Vec<_> = modes.into_iter().zip(notes.into_iter().flatten()).collect();
        for profile in ["guided-285 tension=900MPa", "guided-285-single-mode", "guided-285 rim_heat=40K"] {
            let fit = fit_taps(profile, &taps).unwrap();
            assert!((fit.stresses[0].value - tension).abs() < 1e3 && fit.suspects().next().is_none(), "{fit:?}");
        }
    }
}

#[test]
fn a_bending_and_a_twisting_mode_give_a_strips_strain_and_tension() {
    let modes = [ModeId(1, 0), ModeId(1, 1), ModeId(2, 0), ModeId(2, 1)];
    let notes = blade::frequencies(&sample("eb1800-band strain=110MPa tension=40MPa"), &modes);
    let taps: Vec<_> = modes.into_iter().zip(notes.into_iter().flatten()).collect();
    let peaks: Vec<_> = taps.iter().map(|(_, note)| *note).collect();
    for fit in [fit_taps("eb1800-band", &taps[..2]), fit_peaks("eb1800-band", &peaks)] {
        let [strain, tension] = fit.unwrap().stresses[..] else { panic!("not two stresses") };
        assert_near(strain.value, 110e6, 1e-4);
        assert_near(tension.value, 40e6, 1e-3);
    }
}

#[test]
fn a_tap_test_that_no_blade_could_give_is_refused() {
    let band = |mode, frequency| fit_taps("eb1800-band", &[(mode, frequency)]);
    assert_eq!(band(ModeId(1, 0), 1.0), Err(FitError::NegativeStrain));
    assert!(matches!(band(ModeId(1, 0), 600.0), Err(FitError::ImpossibleStress { .. })));
    for mode in [ModeId(0, 2), ModeId(usize::MAX, 0), ModeId(1, usize::MAX)] {
        assert_eq!(band(mode, 60.0), Err(FitError::NoSuchMode { row: 2, mode }));
    }
    assert!(fit_taps("rip-600", &[(ModeId(1_000_000, 1_000_000), 60.0)]).is_err());
    assert_eq!(fit_taps("rip-600", &[(ModeId(0, 2), 900.0), (ModeId(0, 3), 20.0)]), Err(FitError::NoMatch));
}

fn fit_peaks(words: &str, peaks: &[f64]) -> Result<TapFit, FitError> {
    let peaks: Vec<_> = peaks.iter().map(|&frequency| TapReading { row: 2, mode: None, frequency }).collect();
    tap::fit(&sample(words), &peaks)
}

fn labels(fit: &TapFit) -> Vec<ModeId> {
    fit.modes.iter().map(|heard| heard.mode).collect()
}

#[test]
fn bare_peaks_find_their_modes_beside_a_stray_and_a_split_pair() {
    let modes = [2, 3, 4, 5].map(|diameters| ModeId(0, diameters));
    let notes: Vec<_> = blade::frequencies(&sample("guided-285 tension=20MPa"), &modes).into_iter().flatten().collect();
    let fit =
        fit_peaks("guided-285", &[notes[3], 0.99 * notes[1], notes[0], 440.0, 1.01 * notes[1], notes[2]]).unwrap();
    assert_eq!((labels(&fit), &fit.rival), (modes.to_vec(), &None));
    assert_near(fit.stresses[0].value, 20e6, 1e-4);
    assert!(fit.found.iter().all(|peak| peak.mode.is_none() == (peak.frequency == 440.0)));
}

#[test]
fn of_a_pair_that_slots_split_the_lower_is_the_mode() {
    let (saw, modes) = ("rip-600 slots=6 slot_length=80mm", [2, 3, 4].map(|diameters| ModeId(0, diameters)));
    let notes: Vec<_> =
        blade::frequencies(&sample(&format!("{saw} tension=8MPa")), &modes).into_iter().flatten().collect();
    let fit = fit_peaks(saw, &[notes[0], notes[1], 1.08 * notes[1], notes[2]]).unwrap();
    assert_eq!((labels(&fit), fit.found[2].mode), (modes.to_vec(), Some(modes[1])));
    assert_near(fit.stresses[0].value, 8e6, 1e-3);
}

#[test]
fn one_peak_that_two_modes_could_give_has_a_rival() {
    let [bending] = blade::frequencies(&sample("eb1800-band"), &[ModeId(1, 0)])[..] else { panic!() };
    assert!(fit_peaks("eb1800-band", &[1.05 * bending.unwrap()]).unwrap().rival.is_some());
    assert_eq!(fit_peaks("rip-600", &[1.0, 2.0, 1e6]), Err(FitError::NoMatch));
}

#[test]
fn noisy_peaks_of_any_tension_are_labelled_rightly_or_said_to_be_in_doubt() {
    let mut state = 7_u64;
    let mut random = || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        2.0 * (state >> 11) as f64 / (1_u64 << 53) as f64 - 1.0
    };
    let (mut right, mut doubted, mut wrong) = (0, 0, 0);
    for saw in ["rip-600", "guided-285", "table-saw-10in"].repeat(20) {
        let modes: Vec<_> = (2..if random() > 0.0 { 5 } else { 7 }).map(|diameters| ModeId(0, diameters)).collect();
        let blade = sample(saw).with(Key::Tension, 12e6 + 15e6 * random()).unwrap();
        let notes = blade::frequencies(&blade, &modes).into_iter().flatten();
        let fit = fit_peaks(saw, &notes.map(|note| note * (1.0 + 0.02 * random())).collect::<Vec<_>>()).unwrap();
        *(if fit.rival.is_some() {
            &mut doubted
        } else if labels(&fit) == modes {
            &mut right
        } else {
            &mut wrong
        }) += 1;
    }
    assert!(wrong == 0 && right >= 54, "{right} right, {doubted} in doubt, {wrong} wrong");
}
