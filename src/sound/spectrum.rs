//! Levels against frequency, and their peaks.

use std::collections::BTreeMap;
use std::f32::consts::TAU;
use std::sync::Arc;

use realfft::num_complex::Complex32;
use realfft::{RealFftPlanner, RealToComplex};

use super::AUDIBLE;
use crate::median::median;

/// The least length of a frame, s. It parts tones 6 Hz apart.
const FRAME: f64 = 0.4;
/// Frames are summed in classes of loudness that each span a factor of 2 in energy. The loud ones are those in so many
/// classes, from the loudest down that leaves `FEWEST_FRAMES` in and over it: a lone bang is no cut.
const LOUD_CLASSES: i32 = 2;
const FEWEST_FRAMES: usize = 3;
/// The noise floor at a peak is the median within this share of its frequency, and at least so many lines.
const FLOOR_REACH: (f64, usize) = (0.12, 16);
/// A peak stands this many dB over the floor, and this many times the floor's median deviation: the noise of a single
/// FFT, whose lines are exponentially distributed, then passes at one line in a million.
const PROMINENCE: (f64, f64) = (10.0, 4.0);

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Spectrum {
    /// Each line's frequency and level, in rising order.
    pub(crate) lines: Vec<(f64, f64)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Peak {
    pub(crate) frequency: f64,
    pub(crate) level: f64,
    /// In dB over the noise floor.
    pub(crate) prominence: f64,
    /// The distance between the spectrum's lines there.
    pub(crate) resolution: f64,
}

impl Spectrum {
    /// The peaks that are the highest within a share `apart` of their frequency, in rising order.
    pub(crate) fn peaks(&self, apart: f64) -> Vec<Peak> {
        let lines = &self.lines;
        let is_top = |&place: &usize| {
            let (frequency, level) = lines[place];
            let is_near = |(steps, line): &(usize, &(f64, f64))| *steps < 2 || (line.0 / frequency - 1.0).abs() < apart;
            AUDIBLE.contains(&frequency)
                && lines[..place].iter().rev().enumerate().take_while(is_near).all(|(_, line)| line.1 < level)
                && lines[place + 1..].iter().enumerate().take_while(is_near).all(|(_, line)| line.1 <= level)
        };
        (1..lines.len().saturating_sub(1)).filter(is_top).filter_map(|place| self.peak_at(place)).collect()
    }

    fn peak_at(&self, place: usize) -> Option<Peak> {
        let [(left, below), (frequency, level), (right, above)] =
            [place - 1, place, place + 1].map(|at| self.lines[at]);
        let resolution = (right - left) / 2.0;
        let reach = ((FLOOR_REACH.0 * frequency / resolution) as usize).max(FLOOR_REACH.1);
        let around = &self.lines[place.saturating_sub(reach)..self.lines.len().min(place.saturating_add(reach))];
        let floor = median(around.iter().map(|line| line.1))?;
        // From line to line, so that a peak's own skirts do not pass for noise.
        let deviation = median(around.windows(3).map(|three| (three[2].1 - three[0].1).abs()))? / 2f64.sqrt();
        // The top of the parabola through three levels (Smith and Serra 1987).
        let shift = 0.5 * (below - above) / (below - 2.0 * level + above);
        let peak = Peak { frequency: frequency + shift * resolution, level, prominence: level - floor, resolution };
        (peak.prominence >= PROMINENCE.0.max(PROMINENCE.1 * deviation)).then_some(peak)
    }

    /// The highest level within two lines of a frequency.
    pub(crate) fn level_at(&self, frequency: f64) -> Option<f64> {
        let place = self.lines.partition_point(|line| line.0 < frequency);
        self.lines.iter().take(place + 2).skip(place.saturating_sub(2)).map(|line| line.1).reduce(f64::max)
    }
}

/// Welch's method: the mean power spectrum of Hann frames that overlap by half.
pub(super) struct Welch {
    rate: f64,
    fft: Arc<dyn RealToComplex<f32>>,
    window: Vec<f32>,
    pending: Vec<f32>,
    /// By class of loudness, the number of frames and the sum of their powers.
    sums: BTreeMap<i32, (usize, Vec<f32>)>,
}

impl Welch {
    pub(super) fn new(rate: f64) -> Self {
        let length = ((FRAME * rate) as usize).max(16).next_power_of_two();
        // Scaled so that a sine of full scale reads 0 dB.
        let hann = |place: usize| 2.0 * (1.0 - (TAU * place as f32 / length as f32).cos()) / length as f32;
        let (fft, window) = (RealFftPlanner::new().plan_fft_forward(length), (0..length).map(hann).collect());
        Self { rate, fft, window, pending: Vec::new(), sums: BTreeMap::new() }
    }

    pub(super) fn hear(&mut self, samples: &[f32]) {
        self.pending.extend_from_slice(samples);
        while self.pending.len() >= self.window.len() {
            self.add_frame();
            self.pending.drain(..self.window.len() / 2);
        }
    }

    /// Adds one frame that has a sound's start at its middle.
    pub(super) fn hear_start_of(&mut self, sound: &[f32]) {
        let half = self.window.len() / 2;
        self.pending = std::iter::repeat_n(0.0, half / 2).chain(sound.iter().copied()).take(2 * half).collect();
        self.pending.resize(2 * half, 0.0);
        self.add_frame();
    }

    fn add_frame(&mut self) {
        let mut frame: Vec<f32> = self.pending.iter().zip(&self.window).map(|(sample, hann)| sample * hann).collect();
        let mut lines = self.fft.make_output_vec();
        let heard = ((AUDIBLE.end / self.rate * frame.len() as f64) as usize).min(lines.len());
        if self.fft.process(&mut frame, &mut lines).is_err() {
            return;
        }
        // The lowest lines hold the microphone's offset.
        let energy = lines[..heard].iter().skip(2).map(Complex32::norm_sqr).sum::<f32>();
        if energy > 1e-12 {
            let (count, sums) = self.sums.entry(energy.log2().floor() as i32).or_insert_with(|| (0, vec![0.0; heard]));
            *count += 1;
            sums.iter_mut().zip(&lines).for_each(|(sum, line)| *sum += line.norm_sqr());
        }
    }

    /// Of the classes that `is_wanted` picks, unless they have no frames.
    pub(super) fn mean(&self, is_wanted: impl Fn(i32) -> bool) -> Option<Spectrum> {
        let wanted: Vec<_> = self.sums.iter().filter(|(class, _)| is_wanted(**class)).map(|(_, sums)| sums).collect();
        let frames = wanted.iter().map(|(count, _)| count).sum::<usize>() as f64;
        let line = |place: usize| {
            let power = wanted.iter().map(|(_, sums)| f64::from(sums[place])).sum::<f64>() / frames;
            (place as f64 * self.rate / self.window.len() as f64, 10.0 * power.max(1e-14).log10())
        };
        Some(Spectrum { lines: (1..wanted.first()?.1.len()).map(line).collect() })
    }

    pub(super) fn loud_and_quiet(&self) -> (Spectrum, Option<Spectrum>) {
        let mut frames = 0;
        let enough = self.sums.iter().rev().find(|(_, (count, _))| {
            frames += count;
            frames >= FEWEST_FRAMES
        });
        let lowest_loud = enough.map_or(i32::MIN, |(class, _)| class + 1 - LOUD_CLASSES);
        (self.mean(|class| class >= lowest_loud).unwrap_or_default(), self.mean(|class| class < lowest_loud))
    }
}
