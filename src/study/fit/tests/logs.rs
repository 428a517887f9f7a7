use super::*;
use crate::sound::made::Made;

/// Each level for so many rows, with this share of noise.
fn log(seed: u64, noise: f64, levels: &[(f64, usize)]) -> Vec<f64> {
    let mut random = Made::new(seed, 1, 0.0);
    let rows = levels.iter().flat_map(|&(level, rows)| std::iter::repeat_n(level, rows));
    rows.map(|level| level * (1.0 + random.between(-noise, noise))).collect()
}

fn scale(saw: &Saw, draws: Vec<f64>) -> Result<ScaleFit, FitError> {
    scale::from_log(saw, &PowerLog { meter: Meter::Power, draws, times: None })
}

/// Dull teeth take more force in just the same proportion as a scaled law does.
#[test]
fn a_log_gives_back_the_force_of_dull_teeth_and_the_idle_power_under_every_law() {
    for (seed, words) in (0..).zip(["eb1800-band", "hdn-sash-gang", "rip-600 material=cherry", "guided-285"].repeat(5))
    {
        let saw = sample(words);
        let teeth = Power::of(&saw.with(Key::Dullness, 0.4).unwrap()).motor_power - saw.idle_power;
        let idle = teeth * [0.1, 0.4, 2.0][seed as usize % 3];
        let (cut, half) = (idle + teeth, idle + teeth / 2.0);
        let start = [(idle * [0.0, 0.08][seed as usize % 2], 40), (0.5 * idle, 1), (4.0 * cut, 4), (idle, 12)];
        let board = [(half, 1), (cut, 30), (half, 1), (idle, 6), (idle + 0.15 * teeth, 5), (idle, 6)];
        let fit = scale(&saw, log(seed, 0.02, &[&start[..], &board.repeat(4), &[(0.0, 9)]].concat())).unwrap();
        assert_near(fit.scale, 1.4, 0.03);
        assert_near(fit.idle_power, idle, 0.01);
        let stretches = fit.log.unwrap().stretches;
        assert_eq!((stretches.cuts.len(), stretches.starts), (4, 1), "{seed}");
    }
}

#[test]
fn cuts_of_two_sizes_are_doubted_and_a_log_without_a_cut_is_refused() {
    let saw = sample("eb1800-band");
    let two = scale(&saw, log(1, 0.02, &[(3e3, 9), (30e3, 9), (3e3, 9), (50e3, 9)].repeat(3))).unwrap();
    assert_near(two.idle_power, 3e3, 0.02);
    assert!(two.unlike_cuts().is_some());
    for levels in [&[(6e3, 99)][..], &[(0.0, 9), (30e3, 5), (6e3, 50)], &[(0.0, 50)], &[(6e3, 1)], &[(-6e3, 20)]] {
        assert_eq!(scale(&saw, log(2, 0.05, levels)), Err(FitError::NoCutInLog), "{levels:?}");
    }
}

#[test]
fn one_reading_scales_the_law_in_watts_amperes_or_percent() {
    let words = "eb1800-band idle_power=6kW voltage=400V power_factor=0.8 phases=1";
    let watts = Power::of(&sample(&format!("{words} dullness=0.25"))).motor_power;
    for (meter, draw) in [(Meter::Power, watts), (Meter::Current, watts / 320.0), (Meter::Load, watts / 110e3)] {
        assert_near(scale::from_reading(&sample(words), meter, draw).unwrap().scale, 1.25, 1e-9);
    }
    assert!(matches!(scale::from_reading(&sample(words), Meter::Power, 6e3), Err(FitError::UnderIdle { .. })));
    let unfed = scale::from_reading(&sample("eb1800-band feed=0"), Meter::Power, 9e3);
    assert_eq!(unfed, Err(FitError::NothingCut(Key::Feed)));
}
