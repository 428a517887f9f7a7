//! A recording, taken in as it is decoded. Only its clearest taps and its spectra are kept, however long it runs.

use super::FULL_SCALE;
use super::spectrum::{Spectrum, Welch};
use super::taps::{TapFinder, Taps};

/// Faster rates are averaged down by a whole factor, to no less than this.
const ENOUGH_RATE: u32 = 44_100;
/// With a larger share of its samples at full scale, the whole recording is clipped.
const CLIPPED_SHARE: f64 = 1e-3;
/// Left, right and centre.
const MOST_CHANNELS: usize = 3;
/// The mean square of half a step of 16 bits.
const SILENCE: f64 = 2.5e-10;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Recording {
    pub(crate) seconds: f64,
    pub(crate) is_silent: bool,
    /// Whether it is so all through, or in some tap.
    pub(crate) is_clipped: bool,
    pub(crate) taps: Taps,
    /// How many of those are louder than the recording as a whole.
    pub(crate) loud_taps: usize,
    /// Of its loudest stretches.
    pub(crate) loud: Spectrum,
    /// Of those that are clearly quieter, if there are any.
    pub(crate) quiet: Option<Spectrum>,
}

/// Hears the channels apart and keeps the best, since their sum could cancel a mode.
pub(crate) struct Listener {
    rate: u32,
    channels: Vec<Channel>,
}

struct Channel {
    decimation: usize,
    /// Fewer samples than `decimation`, left over from the last call.
    pending: Vec<f32>,
    count: usize,
    clipped: usize,
    energy: f64,
    finder: TapFinder,
    welch: Welch,
}

impl Listener {
    pub(crate) fn new(rate: u32, channels: usize) -> Self {
        let decimation = (rate / ENOUGH_RATE).max(1);
        let kept_rate = f64::from(rate) / f64::from(decimation);
        let channel = |_| Channel {
            decimation: decimation as usize,
            pending: Vec::new(),
            count: 0,
            clipped: 0,
            energy: 0.0,
            finder: TapFinder::new(kept_rate),
            welch: Welch::new(kept_rate),
        };
        Self { rate, channels: (0..channels.clamp(1, MOST_CHANNELS)).map(channel).collect() }
    }

    /// The next samples of each channel.
    pub(crate) fn hear(&mut self, channels: &[Vec<f32>]) {
        self.channels.iter_mut().zip(channels).for_each(|(channel, samples)| channel.hear(samples));
    }

    pub(crate) fn seconds(&self) -> f64 {
        self.channels[0].count as f64 / f64::from(self.rate)
    }

    pub(crate) fn finish(mut self) -> Recording {
        let seconds = self.seconds();
        self.channels.iter_mut().for_each(|channel| channel.finder.finish());
        // One may be clipped, or have no microphone on it.
        let merit = |channel: &Channel| (!channel.finder.taps.kept.is_empty(), channel.energy);
        let better = |best: usize, next: usize| {
            if merit(&self.channels[next]) > merit(&self.channels[best]) { next } else { best }
        };
        let channel = self.channels.swap_remove((1..self.channels.len()).fold(0, better));
        let count = channel.count as f64;
        let (taps, (loud, quiet)) = (channel.finder.taps, channel.welch.loud_and_quiet());
        Recording {
            seconds,
            is_silent: channel.energy <= SILENCE * count,
            is_clipped: taps.clipped > 0 || channel.clipped as f64 > CLIPPED_SHARE * count,
            loud_taps: taps.kept.iter().filter(|tap| f64::from(tap.strength) * count > channel.energy).count(),
            taps,
            loud,
            quiet,
        }
    }
}

impl Channel {
    fn hear(&mut self, samples: &[f32]) {
        // A damaged file of floats may hold anything.
        let sound = samples.iter().map(|sample| if sample.is_nan() { 0.0 } else { sample.clamp(-2.0, 2.0) });
        let fresh = self.pending.len();
        self.pending.extend(sound);
        self.count += samples.len();
        self.clipped += self.pending[fresh..].iter().filter(|sample| sample.abs() >= FULL_SCALE).count();
        self.energy += f64::from(self.pending[fresh..].iter().map(|sample| sample * sample).sum::<f32>());
        let groups = self.pending.chunks_exact(self.decimation);
        let means: Vec<f32> = groups.map(|group| group.iter().sum::<f32>() / group.len() as f32).collect();
        self.pending.drain(..means.len() * self.decimation);
        self.finder.hear(&means);
        self.welch.hear(&means);
    }
}
