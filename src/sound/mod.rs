//! Signal processing for recordings: taps, the modes that ring after them, and steady tones. It knows no saw.
//!
//! Samples run from −1 to 1, times are in s, frequencies in Hz and levels in dB.

mod listener;
#[cfg(test)]
pub(crate) mod made;
mod mains;
mod poles;
mod rings;
mod spectrum;
mod taps;
#[cfg(test)]
mod tests;
mod tones;

pub(crate) use listener::{Listener, Recording};
pub(crate) use mains::hum_among;
pub(crate) use rings::{Ring, Rings, Stray};
pub(crate) use spectrum::{Peak, Spectrum};

/// What a phone hears, as far as blades ring.
const AUDIBLE: std::ops::Range<f64> = 20.0..12e3;
/// A sample this near to full scale counts as clipped: a lossy codec leaves no top quite flat.
const FULL_SCALE: f32 = 0.98;
