use super::made::Made;
use super::*;
use crate::testing::assert_near;

const MODES: [(f64, f64); 3] = [(204.0, 0.001), (343.5, 0.003), (855.0, 0.002)];

fn tapped(rate: u32, modes: &[(f64, f64)]) -> Made {
    let mut made = Made::new(1, rate, 5.0);
    made.tap(0.4, modes).tap(1.9, modes).tap(3.4, modes);
    made
}

#[track_caller]
fn assert_rings(made: &Made, modes: &[(f64, f64)]) -> Rings {
    let heard = made.recording().taps.rings();
    assert_eq!(heard.rings.len(), modes.len(), "{:?}", heard.rings);
    for (ring, (frequency, damping)) in heard.rings.iter().zip(modes) {
        assert_near(ring.frequency, *frequency, 2e-4);
        assert_near(ring.damping.unwrap(), *damping, 0.05);
    }
    heard
}

#[test]
fn damped_sines_give_their_frequencies_and_damping_back_at_any_rate() {
    for rate in [4000, 11_025, 96_000] {
        assert_eq!(assert_rings(&tapped(rate, &MODES), &MODES).taps, 3);
    }
}

#[test]
fn hum_and_a_compressor_are_left_out_even_close_beside_a_mode() {
    let heard = assert_rings(tapped(8000, &MODES).shop(50.0, 437.0).tone((0.0, 5.0), 200.0, 0.01), &MODES);
    for steady in [50.0, 100.0, 200.0, 437.0] {
        let is_it = |stray: &(f64, Stray)| (stray.0 - steady).abs() < 1.5 && stray.1 == Stray::Steady;
        assert!(heard.strays.iter().any(is_it), "{steady}: {:?}", heard.strays);
    }
}

#[test]
fn what_rang_only_once_is_left_out() {
    let mut made = tapped(8000, &MODES);
    made.samples.resize(7 * 8000, 0.0);
    let heard = assert_rings(made.tap(5.5, &[(1500.0, 0.001)]).noise((0.0, 7.0), 0.002), &MODES);
    assert!(heard.strays.iter().any(|stray| stray.0.round() == 1500.0 && stray.1 == Stray::Seldom));
}

#[test]
fn the_beat_of_a_split_pair_is_not_taken_for_decay() {
    for split in [0.001, 0.003, 0.01] {
        let pair = [(400.0, 0.001), (400.0 * (1.0 + split), 0.001)];
        let heard = tapped(8000, &pair).noise((0.0, 5.0), 0.002).recording().taps.rings();
        assert!(!heard.rings.is_empty());
        heard.rings.iter().for_each(|ring| assert_near(ring.damping.unwrap(), 0.001, 0.15));
    }
}

#[test]
fn a_clap_in_a_room_and_a_burst_of_tone_do_not_ring() {
    for seed in 0..6 {
        let mut made = Made::new(seed, 8000, 4.0);
        made.tap(0.4, &[]).tap(1.6, &[]).tap(2.8, &[]).echo(0.3 + 0.1 * seed as f64, 3.0).noise((0.0, 4.0), 1e-4);
        assert_eq!(made.recording().taps.rings().rings, []);
        let mut made = Made::new(seed, 8000, 4.0);
        made.tone((1.0, 0.7 + 0.3 * seed as f64), 500.0, 0.3).shop(60.0, 290.0);
        assert_eq!(made.recording().taps.rings().rings, []);
    }
}

#[test]
fn a_click_may_clip_but_not_the_ringing() {
    let louder = |gain: f64, then: f64| {
        let mut made = tapped(8000, &MODES);
        made.samples.iter_mut().for_each(|sample| *sample = (*sample * gain).clamp(-1.0, 1.0) * then);
        made
    };
    assert_rings(&louder(3.0, 1.0), &MODES);
    for then in [1.0, 0.5] {
        let recording = louder(20.0, then).recording();
        assert!(recording.is_clipped && recording.taps.rings().rings.is_empty());
    }
}

#[test]
fn two_channels_neither_cancel_nor_let_a_dead_one_win() {
    let sound: Vec<f32> = tapped(8000, &MODES).samples.iter().map(|&sample| sample as f32).collect();
    for first in [-1.0, 0.0, 20.0] {
        let mut listener = Listener::new(8000, 2);
        listener.hear(&[sound.iter().map(|sample| (first * sample).clamp(-1.0, 1.0)).collect(), sound.clone()]);
        assert_eq!(listener.finish().taps.rings().rings.len(), MODES.len(), "{first}");
    }
}

#[test]
fn a_sine_shows_its_own_frequency_and_level_and_noise_shows_no_peak() {
    let mut made = Made::new(3, 8000, 3.0);
    assert_eq!(made.noise((0.0, 3.0), 0.01).recording().loud.peaks(0.01), []);
    let [peak] = made.tone((0.0, 3.0), 1234.5, 0.1).recording().loud.peaks(0.01)[..] else { panic!("not one peak") };
    assert_near(peak.frequency, 1234.5, 1e-4);
    // A Hann window loses up to 1.42 dB between two lines.
    assert!((-21.5..-19.9).contains(&peak.level), "{peak:?}");
}

#[test]
fn high_harmonics_of_the_mains_are_hum_only_beside_low_ones() {
    let hum = |frequencies: &[f64]| {
        let peak = |&frequency: &f64| Peak { frequency, level: 0.0, prominence: 20.0, resolution: 1.0 };
        hum_among(&Vec::from_iter(frequencies.iter().map(peak)))
    };
    assert_eq!(hum(&[60.0, 120.1, 204.0, 300.0, 350.0]), [true, true, false, true, false]);
    assert_eq!(hum(&[100.0, 300.0]), [true, false]);
}
