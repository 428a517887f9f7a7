//! Made recordings, as files.

use std::f64::consts::TAU;

/// A WAV file of 16 bits, with the same sound and a little seeded hiss in each channel.
pub(crate) fn file(rate: u32, channels: u16, seconds: f64, sound: impl Fn(f64) -> f64) -> Vec<u8> {
    let (frames, frame_size) = ((seconds * f64::from(rate)) as u32, 2 * channels);
    let size = frames * u32::from(frame_size);
    let mut bytes = [
        &b"RIFF"[..],
        &(size + 36).to_le_bytes(),
        b"WAVEfmt \x10\0\0\0\x01\0",
        &channels.to_le_bytes(),
        &rate.to_le_bytes(),
        &(rate * u32::from(frame_size)).to_le_bytes(),
        &frame_size.to_le_bytes(),
        b"\x10\0data",
        &size.to_le_bytes(),
    ]
    .concat();
    let mut state = 1_u32;
    for frame in 0..frames {
        let sample = 32_767.0 * sound(f64::from(frame) / f64::from(rate));
        for _ in 0..channels {
            state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            bytes.extend(((sample + f64::from(state >> 25) - 63.5) as i16).to_le_bytes());
        }
    }
    bytes
}

/// A tap every two seconds, from 0.4 s on, over mains hum.
pub(crate) fn taps(notes: &[f64], damping: f64, time: f64) -> f64 {
    let since = (time - 0.4) % 2.0;
    let ring = |note: &f64| 0.1 * (-damping * TAU * note * since).exp() * (TAU * note * since).cos();
    0.01 * (TAU * 50.0 * time).sin() + if time < 0.4 { 0.0 } else { notes.iter().map(ring).sum() }
}
