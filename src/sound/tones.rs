//! The tones after one tap, band by band: which ring and die away, and which were there anyway.

use std::f64::consts::TAU;
use std::ops::Range;

use num_complex::Complex64;
use realfft::RealFftPlanner;

use super::AUDIBLE;
use super::poles::{self, Pole};
use super::taps::Tap;
use crate::median::median;

/// A band is heard for up to so many cycles, in which a damping ratio of 0.02 % loses 20 dB.
const CYCLES: f64 = 2000.0;
/// A band's width, and the margin that is fitted with it on either side: as a share of its frequency, and in lines.
const BAND: (f64, f64) = (0.06, 8.0);
const MARGIN: (f64, f64) = (0.05, 12.0);
/// The echo of a click is made of the room's own modes. A blade's has this many times the median power around it,
const PROMINENCE: f64 = 30.0;
/// within this share of its frequency, and at least so many Hz.
const SURROUNDINGS: (f64, f64) = (0.25, 60.0);
/// A tone dies away if its half-width is so many standard errors, and so many lines, which is a fall of 2 dB.
const DECAY: (f64, f64) = (4.0, 0.04);
/// It must be this many times as loud as before the tap.
const NEW: f64 = 1.5;
/// A pole is a mode of its own if it stands this many times over a stronger one's skirt. Otherwise it is that mode's
/// echo, or the other half of a pair that is barely split.
const OWN_PEAK: f64 = 4.0;
/// The shortest record, in samples.
const SHORTEST: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Tone {
    pub(super) frequency: f64,
    /// σ in e^(−σt). A steady tone has none.
    pub(super) decay: Option<f64>,
    /// The standard error of σ, which is also that of ω.
    pub(super) error: f64,
    /// The integral of its squared amplitude.
    pub(super) energy: f64,
}

/// The transform of the sound's first `seconds`, scaled so that a steady tone shows its amplitude.
struct Record {
    seconds: f64,
    lines: Vec<Complex64>,
}

/// A pole in Hz and seconds.
#[derive(Clone, Copy)]
struct Sinusoid {
    frequency: f64,
    decay: f64,
    amplitude: f64,
    error: f64,
    energy: f64,
    dies_away: bool,
}

pub(super) fn after(tap: &Tap, rate: f64, planner: &mut RealFftPlanner<f32>) -> Vec<Tone> {
    let records = records(&tap.after, rate, planner);
    let (mut tones, mut from) = (Vec::new(), AUDIBLE.start);
    while from < AUDIBLE.end.min(0.45 * rate) {
        let records = &records[records.partition_point(|record| record.seconds * from > CYCLES)..];
        let Some(Record { seconds, lines }) = records.first() else { break };
        let [width, margin] = [BAND, MARGIN].map(|(share, lines)| (share * from).max(lines / seconds));
        // The bands overlap a little, or a mode on the border could be left by both to the other.
        let own = from - 0.1 * width..from + 1.1 * width;
        if records.iter().any(|record| record.has_peak(&own)) {
            let first = (((from - margin) * seconds) as usize).max(1);
            let last = (((from + width + margin) * seconds) as usize).min(lines.len());
            let poles = poles::fit(lines.get(first..last).unwrap_or_default());
            let band: Vec<_> = poles.iter().map(|pole| Sinusoid::of(pole, first, *seconds)).collect();
            let found = band.iter().filter(|one| own.contains(&one.frequency) && one.stands_out(records));
            tones.extend(found.filter_map(|one| one.tone(&band, tap, rate)));
        }
        from += width;
    }
    tones
}

impl Record {
    fn powers(&self, band: &Range<f64>) -> impl Iterator<Item = f64> {
        let [first, last] = [band.start, band.end].map(|frequency| (frequency * self.seconds).round() as usize);
        self.lines.iter().take(last + 1).skip(first.max(1)).map(Complex64::norm_sqr)
    }

    /// The median power around a frequency.
    fn floor(&self, frequency: f64) -> f64 {
        let reach = (SURROUNDINGS.0 * frequency).max(SURROUNDINGS.1).max(MARGIN.1 / self.seconds);
        median(self.powers(&(frequency - reach..frequency + reach))).unwrap_or(f64::INFINITY)
    }

    /// Whether a band is worth fitting. A peak that falls between two lines shows under half its power in either.
    fn has_peak(&self, band: &Range<f64>) -> bool {
        let least = 0.4 * PROMINENCE * self.floor(band.start.midpoint(band.end));
        self.powers(band).any(|power| power > least)
    }
}

/// The longest first, each half the one before.
fn records(sound: &[f32], rate: f64, planner: &mut RealFftPlanner<f32>) -> Vec<Record> {
    // Three leading bits make a length that transforms quickly.
    let spare_bits = sound.len().max(8).ilog2() - 2;
    let lengths = std::iter::successors(Some(sound.len() >> spare_bits << spare_bits), |length| Some(length / 2));
    let record = |length: usize| {
        let fft = planner.plan_fft_forward(length);
        let mut lines = fft.make_output_vec();
        fft.process(&mut sound[..length].to_vec(), &mut lines).ok()?;
        let lines = lines.iter().map(|line| Complex64::new(line.re.into(), line.im.into()) * (2.0 / length as f64));
        Some(Record { seconds: length as f64 / rate, lines: lines.collect() })
    };
    lengths.take_while(|&length| length >= SHORTEST).filter_map(record).collect()
}

/// The mean of e^(−u) from 0 to x.
fn mean_decay(x: f64) -> f64 {
    if x.abs() < 1e-9 { 1.0 } else { -(-x).exp_m1() / x }
}

impl Sinusoid {
    fn of(pole: &Pole, first_line: usize, seconds: f64) -> Self {
        let (decay, amplitude) = (TAU * pole.at.im / seconds, pole.amplitude.norm());
        Self {
            frequency: (first_line as f64 + pole.at.re) / seconds,
            decay,
            amplitude,
            error: TAU * pole.error / seconds,
            energy: amplitude.powi(2) * seconds * mean_decay(2.0 * decay * seconds),
            dies_away: pole.at.im > (DECAY.0 * pole.error).max(DECAY.1),
        }
    }

    /// It is judged in the shortest record that holds it, as a longer one adds only noise.
    fn stands_out(&self, records: &[Record]) -> bool {
        let holding = records.iter().rfind(|record| record.seconds * self.decay >= 3.0);
        holding.or(records.first()).is_some_and(|record| {
            let peak = self.amplitude * mean_decay(self.decay * record.seconds);
            peak * peak > PROMINENCE * record.floor(self.frequency)
        })
    }

    /// Whether it makes no peak of its own on the skirt of a stronger one.
    fn is_part_of(&self, other: &Self) -> bool {
        let skirt = other.amplitude / other.decay.hypot(TAU * (self.frequency - other.frequency));
        let is_inside = TAU * (self.frequency - other.frequency).abs() < 2.0 * (self.decay + other.decay);
        self.dies_away
            && other.dies_away
            && other.energy > self.energy
            && (is_inside || self.amplitude / self.decay < OWN_PEAK * skirt)
    }

    fn tone(&self, band: &[Self], Tap { before, after, .. }: &Tap, rate: f64) -> Option<Tone> {
        if band.iter().any(|other| self.is_part_of(other)) {
            return None;
        }
        // Measured, not taken from the fit: a wandering tone is fitted by large poles that cancel.
        let length = ((2.0 * rate / self.decay) as usize).min(before.len()).min(after.len());
        let [then, now] =
            [&before[before.len() - length..], &after[..length]].map(|part| amplitude_in(part, self.frequency / rate));
        let rings = self.dies_away && now >= NEW * then;
        let Self { frequency, decay, error, energy, .. } = *self;
        Some(Tone { frequency, decay: rings.then_some(decay), error, energy })
    }
}

/// The amplitude of a tone of so many cycles a sample, through a Hann window.
fn amplitude_in(sound: &[f32], cycles: f64) -> f64 {
    let count = sound.len().max(1) as f64;
    let (step, window_step) = (Complex64::cis(-TAU * cycles), Complex64::cis(TAU / count));
    let (mut sum, mut phase, mut window) = (Complex64::ZERO, Complex64::ONE, Complex64::ONE);
    for &sample in sound {
        sum += phase * (f64::from(sample) * (1.0 - window.re));
        (phase, window) = (phase * step, window * window_step);
    }
    2.0 * sum.norm() / count
}
