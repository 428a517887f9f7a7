//! What the taps of a recording agree on.

use std::f64::consts::TAU;

use realfft::RealFftPlanner;

use super::spectrum::{Spectrum, Welch};
use super::taps::Taps;
use super::tones::{self, Tone};
use crate::median::median;

/// Tones of different taps within this share of each other are the same.
const SAME_TONE: f64 = 0.004;
/// A tone with under this share of the strongest ring's energy may be the codec's or the microphone's making.
const FAINT: f64 = 1e-4;
/// The standard errors take the misfit for white noise. An echo is not, and true errors run to 25 times as much. So a
/// frequency is used if its standard error is under this share of it, and that of its decay under this share of that.
const SHARP: (f64, f64) = (1.5e-4, 0.08);
/// A decay gives the damping if its standard error is under this share of it.
const CLEAN: f64 = 0.015;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Rings {
    /// In rising order, as are the strays.
    pub(crate) rings: Vec<Ring>,
    pub(crate) strays: Vec<(f64, Stray)>,
    /// How many taps rang.
    pub(crate) taps: usize,
    /// Of the start of those.
    pub(crate) spectrum: Spectrum,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Ring {
    pub(crate) frequency: f64,
    /// The damping ratio ζ = σ/ω, unless echo or noise hides the decay.
    pub(crate) damping: Option<f64>,
}

/// Why a tone is not taken for a mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stray {
    /// It does not die away, or sounded before the tap.
    Steady,
    /// It rang after too few of the taps.
    Seldom,
    /// Echo or noise leaves its frequency in doubt. The room's own modes are such.
    Blurred,
    Mains,
}

/// One tone, each time with the tap that it followed.
type Group = [(usize, Tone)];

impl Taps {
    pub(crate) fn rings(&self) -> Rings {
        let mut planner = RealFftPlanner::new();
        let mut all = Vec::new();
        for (place, tap) in self.kept.iter().enumerate() {
            all.extend(tones::after(tap, self.rate, &mut planner).into_iter().map(|tone| (place, tone)));
        }
        all.sort_by(|(_, a), (_, b)| a.frequency.total_cmp(&b.frequency));
        let (ringing, steady): (Vec<_>, Vec<_>) = all.into_iter().partition(|(_, tone)| tone.decay.is_some());
        // A dropped spanner rings once, and a blade every time.
        let most = groups(&ringing).map(count_taps).max().unwrap_or(0);
        let needed = most.div_ceil(3).max(most.min(2));
        let (mut modes, seldom): (Vec<_>, Vec<_>) = groups(&ringing).partition(|group| count_taps(group) >= needed);
        let strongest = modes.iter().map(|group| energy(group)).fold(0.0, f64::max);
        let is_audible = |group: &&Group| energy(group) >= FAINT * strongest;
        modes.retain(is_audible);
        let blurred = modes.extract_if(.., |group| !is_sharp(group)).map(|group| (frequency(group), Stray::Blurred));
        let blurred: Vec<_> = blurred.collect();

        let rings: Vec<_> = modes.iter().map(|group| ring(group)).collect();
        let steady = groups(&steady).filter(|group| count_taps(group) >= needed).filter(is_audible);
        let seldom = seldom.into_iter().filter(is_audible).map(|group| (frequency(group), Stray::Seldom));
        let mut strays: Vec<_> = steady.map(|group| (frequency(group), Stray::Steady)).chain(seldom).collect();
        strays.extend(blurred);
        strays.retain(|(stray, _)| rings.iter().all(|ring| (stray / ring.frequency - 1.0).abs() > SAME_TONE));
        strays.sort_by(|a, b| a.0.total_cmp(&b.0));
        strays.dedup_by(|a, b| a.0 / b.0 < 1.0 + SAME_TONE);

        let rang = modes.concat();
        let mut welch = Welch::new(self.rate);
        let taps = self.kept.iter().enumerate().filter(|(place, _)| rang.iter().any(|(tap, _)| tap == place));
        taps.for_each(|(_, tap)| welch.hear_start_of(&tap.after));
        Rings { rings, strays, taps: count_taps(&rang), spectrum: welch.mean(|_| true).unwrap_or_default() }
    }
}

fn groups(tones: &Group) -> impl Iterator<Item = &Group> {
    tones.chunk_by(|(_, a), (_, b)| b.frequency / a.frequency < 1.0 + SAME_TONE)
}

fn count_taps(group: &Group) -> usize {
    group.iter().fold(0_u64, |taps, (tap, _)| taps | 1 << tap).count_ones() as usize
}

fn frequency(group: &Group) -> f64 {
    median(group.iter().map(|(_, tone)| tone.frequency)).unwrap_or_default()
}

fn energy(group: &Group) -> f64 {
    median(group.iter().map(|(_, tone)| tone.energy)).unwrap_or_default()
}

fn is_sharp(group: &Group) -> bool {
    let is_sharp = |tone: &Tone| tone.error < SHARP.0 * TAU * tone.frequency && Some(tone.error / SHARP.1) < tone.decay;
    2 * group.iter().filter(|(_, tone)| is_sharp(tone)).count() > group.len()
}

fn ring(group: &Group) -> Ring {
    let ratio = |tone: &Tone| Some(tone.decay.filter(|decay| tone.error < CLEAN * decay)? / (TAU * tone.frequency));
    let ratios: Vec<_> = group.iter().filter_map(|(_, tone)| ratio(tone)).collect();
    let is_usual = 2 * ratios.len() >= group.len();
    Ring { frequency: frequency(group), damping: median(ratios).filter(|_| is_usual) }
}
