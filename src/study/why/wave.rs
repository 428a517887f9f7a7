//! Which of the blade's waves made the ripples, or the sound.

use crate::study::stability::{Limit, Point, Stability, WaveLabel};
use crate::units::{Quantity, text};

/// Ripples are looked for beside this many harmonics of the tooth frequency. Past those, some wave always fits.
const HARMONICS: u8 = 3;
/// A wave within this share of the frequency at which the model chatters is that one.
const SAME_WAVE: f64 = 0.05;

/// What was seen or heard.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Clue {
    /// From crest to crest, along the feed.
    Ripples(f64),
    /// Hz.
    Pitch(f64),
}

impl Clue {
    pub(crate) fn ripples(typed: &str) -> Result<Self, String> {
        above_zero(Quantity::Length, typed).map(Self::Ripples)
    }

    pub(crate) fn pitch(typed: &str) -> Result<Self, String> {
        above_zero(Quantity::Frequency, typed).map(Self::Pitch)
    }

    /// Either, as its unit says.
    pub(crate) fn typed(typed: &str) -> Result<Self, String> {
        if text::fold(typed).ends_with("hz") { Self::pitch(typed) } else { Self::ripples(typed) }
    }
}

fn above_zero(quantity: Quantity, typed: &str) -> Result<f64, String> {
    let value = quantity.read_typed(typed).map_err(|error| error.to_string())?;
    if value > 0.0 { Ok(value) } else { Err("it must be more than 0".to_owned()) }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Naming {
    pub(crate) clue: Clue,
    /// The waves that fit, each with its frequency in Hz, likeliest first. Absent where the modes reach none that could.
    pub(crate) waves: Option<Vec<(WaveLabel, f64)>>,
    /// Whether the first is the one that the model has chatter first.
    pub(crate) is_predicted: bool,
}

pub(super) fn name(blade: &Stability, point: &Point, clue: Clue) -> Naming {
    let (teeth, saw) = (point.tooth_frequency, blade.saw());
    let frequencies = match clue {
        Clue::Pitch(frequency) => vec![frequency],
        // Each tooth leaves one mark, so the face shows a wave's beat with a harmonic: ripple = feed / |f − k·f_teeth|.
        Clue::Ripples(spacing) => {
            let beat = Some(saw.feed / spacing).filter(|&beat| beat <= teeth / 2.0);
            let beside =
                |beat: f64| (0..=HARMONICS).flat_map(move |k| [-beat, beat].map(|beat| f64::from(k) * teeth + beat));
            beat.into_iter().flat_map(beside).filter(|&frequency| frequency > 0.0).collect()
        }
    };
    let found = Vec::from_iter(frequencies.iter().filter_map(|&frequency| blade.waves_near(saw.speed, frequency)));
    let is_in_reach = frequencies.is_empty() || !found.is_empty();
    let mut waves: Vec<(WaveLabel, f64)> = Vec::new();
    for wave in found.concat() {
        waves.extend(Some(wave).filter(|wave| !waves.contains(wave)));
    }
    let miss = |wave: &(WaveLabel, f64)| match point.limit {
        Limit::At { frequency, .. } => (wave.1 / frequency - 1.0).abs(),
        _ => f64::INFINITY,
    };
    let predicted = (0..waves.len()).min_by(|&a, &b| miss(&waves[a]).total_cmp(&miss(&waves[b])));
    let predicted = predicted.filter(|&place| miss(&waves[place]) <= SAME_WAVE);
    predicted.inspect(|&place| waves[..=place].rotate_right(1));
    Naming { clue, waves: is_in_reach.then_some(waves), is_predicted: predicted.is_some() }
}
