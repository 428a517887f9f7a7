//! Seeded recordings for the tests, made in the time domain.

use std::f64::consts::TAU;

use realfft::RealFftPlanner;

use super::{Listener, Recording};

pub(crate) struct Made {
    pub(crate) rate: u32,
    pub(crate) samples: Vec<f64>,
    state: u64,
}

impl Made {
    pub(crate) fn new(seed: u64, rate: u32, seconds: f64) -> Self {
        Self { rate, samples: vec![0.0; (seconds * f64::from(rate)) as usize], state: seed }
    }

    /// SplitMix64.
    pub(crate) fn between(&mut self, low: f64, high: f64) -> f64 {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.state ^ self.state >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        low + (high - low) * ((mixed ^ mixed >> 31) >> 11) as f64 / (1_u64 << 53) as f64
    }

    /// Adds a function of the time since `start`, for so many seconds.
    pub(crate) fn add(&mut self, start: f64, seconds: f64, mut sound: impl FnMut(&mut Self, f64) -> f64) -> &mut Self {
        let rate = f64::from(self.rate);
        let first = (start * rate) as usize;
        for place in first..self.samples.len().min(((start + seconds) * rate) as usize) {
            self.samples[place] += sound(self, (place - first) as f64 / rate);
        }
        self
    }

    /// A click, then each mode's frequency and damping ratio with a random strength and phase.
    pub(crate) fn tap(&mut self, start: f64, modes: &[(f64, f64)]) -> &mut Self {
        for &(frequency, damping) in modes {
            let (size, phase, angular) = (self.between(0.03, 0.12), self.between(0.0, TAU), TAU * frequency);
            let decay = damping * angular;
            self.add(start, 10.0 / decay, |_, t| size * (-decay * t).exp() * (angular * t + phase).sin());
        }
        self.add(start, 0.02, |made, t| made.between(-0.4, 0.4) * (-t / 0.002).exp())
    }

    pub(crate) fn tone(&mut self, (start, seconds): (f64, f64), frequency: f64, size: f64) -> &mut Self {
        let phase = self.between(0.0, TAU);
        self.add(start, seconds, |_, t| size * (TAU * frequency * t + phase).sin())
    }

    pub(crate) fn noise(&mut self, (start, seconds): (f64, f64), size: f64) -> &mut Self {
        self.add(start, seconds, |made, _| made.between(-size, size))
    }

    /// Mains hum, a compressor whose speed wanders, and hiss.
    pub(crate) fn shop(&mut self, mains: f64, compressor: f64) -> &mut Self {
        let always = (0.0, f64::INFINITY);
        self.tone(always, mains, 0.01).tone(always, 2.0 * mains, 0.006).tone(always, 3.0 * mains, 0.003);
        self.add(0.0, f64::INFINITY, |_, t| 0.008 * (TAU * compressor * (t + 0.001 * (2.0 * t).sin())).sin());
        self.noise(always, 0.004)
    }

    /// A room's echo: noise that falls by 60 dB in `seconds`, with this share of the direct sound's energy.
    pub(crate) fn echo(&mut self, seconds: f64, share: f64) -> &mut Self {
        let (rate, count) = (f64::from(self.rate), self.samples.len());
        let length = (count + (seconds * rate) as usize).next_power_of_two();
        let mut room: Vec<_> = (0..(seconds * rate) as usize)
            .map(|place| self.between(-1.0, 1.0) * 1e-3_f64.powf(place as f64 / rate / seconds))
            .collect();
        let scale = (share / room.iter().map(|tail| tail * tail).sum::<f64>()).sqrt();
        room.iter_mut().for_each(|tail| *tail *= scale);
        room[0] = 1.0;
        let mut planner = RealFftPlanner::<f32>::new();
        let [sound, room] = [&self.samples, &room].map(|signal| {
            let mut padded = Vec::from_iter((0..length).map(|place| *signal.get(place).unwrap_or(&0.0) as f32));
            let mut lines = planner.plan_fft_forward(length).make_output_vec();
            planner.plan_fft_forward(length).process(&mut padded, &mut lines).unwrap();
            lines
        });
        let mut lines: Vec<_> = sound.iter().zip(room).map(|(a, b)| a * b / length as f32).collect();
        let mut heard = vec![0.0; length];
        planner.plan_fft_inverse(length).process(&mut lines, &mut heard).unwrap();
        self.samples = heard[..count].iter().map(|&sample| sample.into()).collect();
        self
    }

    pub(crate) fn recording(&self) -> Recording {
        let mut listener = Listener::new(self.rate, 1);
        for packet in self.samples.chunks(1152) {
            listener.hear(&[packet.iter().map(|sample| sample.clamp(-1.0, 1.0) as f32).collect()]);
        }
        listener.finish()
    }
}
