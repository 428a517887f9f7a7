//! The hum of mains at 50 and 60 Hz.

use super::Peak;

const SUPPLIES: [f64; 2] = [50.0, 60.0];
/// A grid keeps within this share of its frequency.
const DRIFT: f64 = 0.002;
/// A peak is placed within this share of the distance between lines.
const PLACING: f64 = 0.2;
/// The first harmonics are hum wherever they stand. The later ones lie so close that they would take in modes by
/// chance, so they count only beside two of the first.
const FIRST_HARMONICS: f64 = 3.0;
const LAST_HARMONIC: f64 = 12.0;

/// For each peak, whether it is taken for hum.
pub(crate) fn hum_among(peaks: &[Peak]) -> Vec<bool> {
    let is_harmonic = |peak: &Peak, supply: f64, last: f64| {
        let order = (peak.frequency / supply).round();
        (1.0..=last).contains(&order)
            && (peak.frequency - order * supply).abs() <= (DRIFT * peak.frequency).max(PLACING * peak.resolution)
    };
    let last = SUPPLIES.map(|supply| {
        let first = peaks.iter().filter(|peak| is_harmonic(peak, supply, FIRST_HARMONICS)).count();
        (supply, if first >= 2 { LAST_HARMONIC } else { FIRST_HARMONICS })
    });
    peaks.iter().map(|peak| last.iter().any(|&(supply, last)| is_harmonic(peak, supply, last))).collect()
}
