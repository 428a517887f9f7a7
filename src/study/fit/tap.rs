//! A disc's tension or a strip's strain from the frequencies at which it rings.

use super::{FitError, TapReading};
use crate::dynamics::ModeId;
use crate::machine::{Blade, Key, ModeChoice, Saw};
use crate::study::blade;

/// The step for derivatives, and the change at which the search has ended, Pa.
const PROBE: f64 = 1e3;
const TOLERANCE: f64 = 1e2;
const MOST_STEPS: usize = 60;
/// A mode further from the fit than this is wrongly named, or the blade is not as described.
const SUSPECT_MISS: f64 = 0.03;
/// With a mode further off than this, the fit means nothing.
const HOPELESS_MISS: f64 = 0.25;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct TapFit {
    /// [`Key::Tension`] or [`Key::Strain`].
    pub(crate) key: Key,
    pub(crate) stress: f64,
    /// Its standard error. One reading gives none.
    pub(crate) error: Option<f64>,
    /// How far the stress moves if every frequency is 1 % higher.
    pub(crate) per_percent: f64,
    /// Each reading with its fitted frequency.
    pub(crate) modes: Vec<(TapReading, f64)>,
}

impl TapFit {
    /// The readings that the fit misses by more than the model's own error explains.
    pub(crate) fn suspects(&self) -> impl Iterator<Item = &TapReading> {
        self.modes.iter().filter(|(tap, fitted)| miss(tap, *fitted).abs() > SUSPECT_MISS).map(|(tap, _)| tap)
    }
}

fn miss(tap: &TapReading, frequency: f64) -> f64 {
    frequency / tap.frequency - 1.0
}

/// The blade of the test, at any stress.
struct Model<'a> {
    saw: &'a Saw,
    taps: &'a [TapReading],
    /// Each mode once, in order.
    modes: Vec<ModeId>,
}

impl Model<'_> {
    /// Each reading's frequency, or the first reading whose mode has buckled or does not exist.
    fn frequencies(&self, stress: f64) -> Result<Vec<f64>, &TapReading> {
        // A blade is tapped cold and at rest, whatever the profile says of its running.
        let mut saw = self.saw.at_speed(0.0).fed_at(0.0);
        match &mut saw.blade {
            Blade::Circular(disc) => (disc.tension, disc.rim_heat, disc.modes) = (stress, 0.0, ModeChoice::Auto),
            Blade::Band { strip, .. } | Blade::SashGang { strip, .. } => strip.strain = stress,
        }
        let found = blade::frequencies(&saw, &self.modes);
        let of = |tap: &TapReading| found[self.modes.binary_search(&tap.mode).ok()?];
        self.taps.iter().map(|tap| of(tap).ok_or(tap)).collect()
    }

    fn misses(&self, stress: f64) -> Option<Vec<f64>> {
        let frequencies = self.frequencies(stress).ok()?;
        Some(self.taps.iter().zip(frequencies).map(|(tap, frequency)| miss(tap, frequency)).collect())
    }

    /// How each miss grows with the stress, from whichever side has not buckled.
    fn slopes(&self, stress: f64, misses: &[f64]) -> Option<Vec<f64>> {
        let (probe, probed) = [PROBE, -PROBE].into_iter().find_map(|p| Some((p, self.misses(stress + p)?)))?;
        Some(probed.iter().zip(misses).map(|(probed, miss)| (probed - miss) / probe).collect())
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// Least squares on the relative misses, by Gauss and Newton's method from no stress.
pub(super) fn fit(saw: &Saw, taps: &[TapReading]) -> Result<TapFit, FitError> {
    let (key, lowest) = if saw.disc().is_some() { (Key::Tension, f64::NEG_INFINITY) } else { (Key::Strain, 0.0) };
    let mut modes: Vec<_> = taps.iter().map(|tap| tap.mode).collect();
    modes.sort_unstable();
    modes.dedup();
    let model = Model { saw, taps, modes };

    let mut stress = 0.0;
    model.frequencies(stress).map_err(|tap| FitError::NoSuchMode { row: tap.row, mode: tap.mode })?;
    let mut misses = model.misses(stress).ok_or(FitError::NoMatch)?;
    for _ in 0..MOST_STEPS {
        let slopes = model.slopes(stress, &misses).ok_or(FitError::NoMatch)?;
        let full_step = -dot(&slopes, &misses) / dot(&slopes, &slopes);
        if !full_step.is_finite() {
            break;
        }
        if stress <= lowest && full_step < -TOLERANCE {
            return Err(FitError::NegativeStrain);
        }
        // No step goes further than a stress that steel could bear.
        let steps = std::iter::successors(Some(full_step.clamp(-1e9, 1e9)), |step| Some(step / 2.0));
        let better = steps.take_while(|step| step.abs() > TOLERANCE).find_map(|step| {
            let trial = (stress + step).max(lowest);
            model.misses(trial).filter(|new| dot(new, new) < dot(&misses, &misses)).map(|new| (trial, new))
        });
        match better {
            Some(found) => (stress, misses) = found,
            None => return conclude(&model, key, stress, &misses, &slopes),
        }
    }
    Err(FitError::NoMatch)
}

fn conclude(model: &Model, key: Key, stress: f64, misses: &[f64], slopes: &[f64]) -> Result<TapFit, FitError> {
    if misses.iter().any(|miss| miss.abs() > HOPELESS_MISS) {
        return Err(FitError::NoMatch);
    }
    model.saw.with(key, stress).map_err(|error| FitError::ImpossibleStress { rule: error.to_string() })?;
    let information = dot(slopes, slopes);
    let freedom = (misses.len() - 1) as f64;
    Ok(TapFit {
        key,
        stress,
        error: (freedom > 0.0).then(|| (dot(misses, misses) / freedom / information).sqrt()),
        per_percent: 0.01 * slopes.iter().sum::<f64>().abs() / information,
        modes: model.taps.iter().zip(misses).map(|(&tap, miss)| (tap, tap.frequency * (1.0 + miss))).collect(),
    })
}
