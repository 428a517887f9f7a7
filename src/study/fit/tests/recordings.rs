//! Recordings are made from the model's own frequencies, so these test the listening and not the blade.

use std::f64::consts::PI;

use super::*;
use crate::sound::Spectrum;
use crate::sound::made::Made;

fn hear(saw: &Saw, made: &Made) -> Result<Fit, FitError> {
    fit(saw, &Measured::Sound(Box::new(made.recording())).into())
}

fn notes(saw: &Saw, modes: &[ModeId]) -> Vec<f64> {
    blade::frequencies(saw, modes).into_iter().flatten().collect()
}

/// A disc or a band, and the same with a stress that the profile does not know, with the modes that ring.
fn random_blade(made: &mut Made, is_disc: bool) -> (Saw, Saw, Vec<ModeId>) {
    if is_disc {
        let diameter = made.between(250.0, 700.0);
        let (collar, plate) = (diameter * made.between(0.2, 0.35), diameter * made.between(0.005, 0.008));
        let sizes = format!("diameter={diameter:.0}mm collar={collar:.0}mm thickness={plate:.2}mm kerf=7mm");
        let saw = sample(&format!("guided-285 guides=0 {sizes}"));
        let tensioned = saw.with(Key::Tension, made.between(0.0, 20e6)).unwrap();
        return (saw, tensioned, (2..7).map(|diameters| ModeId(0, diameters)).collect());
    }
    let (width, span) = (made.between(12.0, 40.0), made.between(250.0, 800.0));
    let saw = sample(&format!("shop-bandsaw-14in width={width:.0}mm span={span:.0}mm strain=140MPa"));
    let strained = saw.with(Key::Strain, made.between(80e6, 220e6)).unwrap();
    (saw, strained, vec![ModeId(1, 0), ModeId(1, 1), ModeId(2, 0), ModeId(3, 0)])
}

/// `PROPTEST_CASES` asks for more.
#[test]
fn recordings_of_random_blades_give_the_frequencies_and_the_damping_or_are_refused() {
    let cases = u64::from(crate::testing::seeded(40).cases);
    let (mut answered, mut damped, mut wrong) = (0, 0, Vec::new());
    for seed in 0..cases {
        let mut made = Made::new(seed, [8000, 11_025, 16_000][seed as usize % 3], 6.0);
        let (saw, blade, modes) = random_blade(&mut made, seed % 2 == 0);
        let least = 0.0005 * made.between(0.0, 3.0).exp();
        let truth: Vec<_> =
            notes(&blade, &modes).into_iter().map(|note| (note, least * made.between(1.0, 1.6))).collect();
        for tap in 0..2 + seed % 2 {
            let start = 1.8 * tap as f64 + made.between(0.3, 0.8);
            made.tap(start, &truth);
        }
        let (seconds, share, compressor) =
            (made.between(0.2, 0.7), made.between(0.02, 0.5), made.between(130.0, 900.0));
        made.echo(seconds, share).shop([50.0, 60.0][seed as usize / 2 % 2], compressor);
        let Ok(fit) = hear(&saw, &made) else { continue };
        let Fit::Tap(fit) = fit else { panic!("{seed}: taken for a running saw") };
        if fit.rival.is_some() {
            continue;
        }
        answered += 1;
        let truth_of = |mode| modes.iter().position(|&other| other == mode).map(|place| truth[place]);
        let mut is_right = fit.modes.iter().all(|heard| {
            truth_of(heard.mode).is_some_and(|(frequency, damping)| {
                (heard.frequency / frequency - 1.0).abs() < 0.005
                    && fit.damping_of(heard.mode).is_none_or(|found| (found / damping - 1.0).abs() < 0.3)
            })
        });
        if let Some(damping) = fit.damping() {
            let least = truth.iter().map(|mode| mode.1).fold(1.0, f64::min);
            (damped, is_right) = (damped + 1, is_right && (damping / least - 1.0).abs() < 0.3);
        }
        wrong.extend((!is_right).then(|| format!("{seed}: {:.4?}, not {truth:.4?}", fit.sound.unwrap().rings)));
    }
    let counts = format!("of {cases}, {answered} were answered, {damped} with the damping");
    assert!(wrong.is_empty() && 10 * answered >= 8 * cases && 10 * damped >= 7 * cases, "{counts}: {wrong:#?}");
}

#[test]
fn a_plucked_band_gives_the_strain_and_the_wanted_note_of_a_taut_string_and_no_tension() {
    let saw = sample("shop-bandsaw-14in width=6mm thickness=0.3mm span=1m strain=170MPa");
    let string = |stress: f64| (stress / 7850.0).sqrt() / 2.0;
    let modes = [1.0, 2.0, 3.0].map(|order| (order * string(125e6), 0.003));
    let mut made = Made::new(2, 8000, 5.0);
    let Ok(Fit::Tap(fit)) = hear(&saw, made.tap(0.3, &modes).tap(2.6, &modes).shop(50.0, 440.0)) else { panic!() };
    let [strain] = fit.stresses[..] else { panic!("{:?}", fit.stresses) };
    assert_near(strain.value, 125e6, 5e-3);
    assert_near(fit.wanted_pitch.unwrap(), string(170e6), 3e-3);
}

#[test]
fn a_recording_that_cannot_serve_is_refused_by_its_cause() {
    let saw = sample("guided-285 speed=3000");
    let cause = |made: &Made| match hear(&saw, made) {
        Err(FitError::Unheard(cause)) => cause,
        other => panic!("{other:?}"),
    };
    let (modes, shop) = ([(204.0, 0.002)], |seconds| {
        let mut made = Made::new(4, 8000, seconds);
        made.shop(50.0, 437.0);
        made
    });
    assert_eq!(cause(&shop(3.0)), Unheard::NoTap { hum: None });
    assert_eq!(cause(&Made::new(4, 8000, 3.0)), Unheard::Silent);
    assert_eq!(cause(shop(0.25).tap(0.05, &modes)), Unheard::TooShort(0.25));
    let thuds = [(300.0, 0.05), (500.0, 0.05)].repeat(3);
    assert_eq!(cause(shop(4.0).tap(0.5, &thuds).tap(2.0, &thuds).echo(0.8, 3.0)), Unheard::Dull);
    assert_eq!(cause(shop(2.0).tap(1.85, &modes)), Unheard::CutShort);
    assert_eq!(cause(shop(3.0).tone((0.0, 3.0), 3000.0, 2.0)), Unheard::Clipped);
}

/// Each mode's resonance, |1/(1 − r² + 2iζr)|, over a flat floor.
fn resonances(notes: &[f64], step: f64) -> Spectrum {
    let level = |frequency: f64| {
        let response = |note: &f64| 1.0 / (1.0 - (frequency / note).powi(2)).hypot(0.006 * frequency / note);
        let hum = if [50.0, 100.0, 150.0].contains(&frequency) { 300.0 } else { 1.0 };
        20.0 * (hum + notes.iter().map(response).sum::<f64>()).log10()
    };
    Spectrum { lines: (1..(2000.0 / step) as usize).map(|line| line as f64 * step).map(|at| (at, level(at))).collect() }
}

#[test]
fn a_whole_spectrum_gives_the_tension_without_the_hum_and_no_damping() {
    let notes = notes(&sample("guided-285 tension=20MPa"), &[2, 3, 4, 5].map(|diameters| ModeId(0, diameters)));
    let of = |notes: &[f64], step| fit(&sample("guided-285"), &Measured::Spectrum(resonances(notes, step)).into());
    let Ok(Fit::Tap(fit)) = of(&notes, 1.0) else { panic!("no fit") };
    assert_near(fit.stresses[0].value, 20e6, 0.02);
    assert_eq!((fit.found.len(), fit.damping(), fit.sound.unwrap().strays.len()), (4, None, 3));
    assert!(matches!(of(&[], 1.0), Err(FitError::Unheard(Unheard::NoPeak(hum))) if hum.len() == 3));
    assert!(matches!(of(&notes, 21.5), Err(FitError::Unheard(Unheard::Coarse(_)))));
}

/// Two seconds of running free, then three of cutting, 3 % slower and far louder.
fn cut(teeth: f64, orders: &[f64]) -> Made {
    let mut made = Made::new(5, 16_000, 5.0);
    for order in orders {
        made.tone((0.0, 2.0), order * teeth / 0.97, 0.02 / order).tone((2.0, 3.0), order * teeth, 0.2 / order);
    }
    made.noise((2.0, 3.0), 0.1).shop(50.0, 437.0);
    made
}

fn running(saw: &Saw, made: &Made) -> RunningFit {
    match hear(saw, made) {
        Ok(Fit::Running(fit)) => *fit,
        other => panic!("{other:?}"),
    }
}

#[test]
fn the_teeth_give_the_speed_in_the_cut_even_without_their_fundamental() {
    for orders in [&[1.0, 2.0, 3.0][..], &[2.0, 3.0]] {
        let disc = running(&sample("guided-285 speed=1500"), &cut(1380.0 / 60.0 * 60.0, orders));
        assert_near(disc.saw.speed, 1380.0, 5e-4);
        let band = running(&sample("eb1800-band"), &cut(33.0 / 0.05, orders));
        assert_near(band.saw.speed, 33.0, 5e-4);
        assert!(disc.tones.is_empty() && band.tones.is_empty() && band.rival.is_none());
    }
}

#[test]
fn a_variable_pitch_gives_the_speed_by_its_mean_and_its_groups_tones_are_not_foreign() {
    let saw = sample("eb1800-band spacing=4:5:6:5:4:6");
    let fit = running(&saw, &cut(33.0 / 0.05, &[5.0 / 6.0, 1.0, 7.0 / 6.0, 2.0, 13.0 / 6.0]));
    assert_near(fit.saw.speed, 33.0, 5e-4);
    assert!(fit.tones.is_empty() && fit.rival.is_none(), "{:?} {:?}", fit.tones, fit.rival);
}

#[test]
fn a_foreign_tone_is_named_as_the_travelling_wave_that_it_is_and_told_from_a_whistle() {
    let saw = sample("guided-285 guides=0 spin_stress=off speed=1500");
    // Seen from the ground, a wave with n nodal diameters runs n times the rotation faster or slower.
    let forward = notes(&saw, &[ModeId(0, 5)])[0] + 5.0 * 1450.0 / 60.0;
    let mut made = cut(1450.0, &[1.0, 2.0]);
    made.tone((2.0, 3.0), forward, 0.25).tone((0.0, 5.0), 1000.0 * PI, 0.05);
    let fit = running(&saw, &made);
    assert_near(fit.saw.speed, 1450.0, 5e-4);
    let [chatter, whistle] = &fit.tones[..] else { panic!("{:?}", fit.tones) };
    assert_eq!((chatter.came_with_the_cut, whistle.came_with_the_cut), (Some(true), Some(false)));
    let (label, frequency) = chatter.waves.as_ref().unwrap()[0];
    assert_eq!(label.to_string(), "0:5f");
    assert_near(frequency, forward, 1e-3);
}

#[test]
fn teeth_at_the_pitch_of_the_mains_count_only_if_they_come_with_the_cut() {
    let saw = sample("guided-285 speed=100");
    assert_near(running(&saw, &cut(100.0, &[1.0, 2.0, 3.0])).saw.speed, 100.0, 2e-3);
    let hum = hear(&saw, Made::new(6, 8000, 3.0).shop(50.0, 437.0));
    assert!(matches!(hum, Err(FitError::Unheard(Unheard::NoTap { hum: Some(_) }))), "{hum:?}");
}
