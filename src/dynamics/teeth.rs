//! How the teeth follow each other, and whether the solver takes them one by one or on average.

use std::f64::consts::{PI, TAU};

use num_complex::Complex64;

const MOST_GAPS: usize = 12;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, strum::VariantArray, strum::VariantNames)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum Engagement {
    /// Exact within a stated size, and past it averaged with an allowance. Named modes take the average, as the paper does.
    #[default]
    Auto,
    /// Singhania and Law's equation 4.
    Exact,
    /// Their equation 5, with the mean of the teeth's delays.
    Averaged,
}

/// The gaps between the teeth of one repeating group. Each is the delay of the tooth behind it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Gaps {
    gaps: [f64; MOST_GAPS],
    count: usize,
    pub(super) mean: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Teeth {
    /// As shares of the pitch.
    pub(crate) spacing: Gaps,
    pub(crate) engagement: Engagement,
}

impl Teeth {
    #[cfg(test)]
    pub(crate) const AVERAGED: Self = Self { spacing: Gaps::EVEN, engagement: Engagement::Averaged };

    /// Whether the average was asked for, and so takes no allowance.
    pub(crate) fn are_averaged(&self, has_named_modes: bool) -> bool {
        self.engagement == Engagement::Averaged || self.engagement == Engagement::Auto && has_named_modes
    }
}

impl Gaps {
    pub(crate) const EVEN: Self = Self { gaps: [1.0; MOST_GAPS], count: 1, mean: 1.0 };

    /// The shortest group that repeats to these gaps, scaled to a mean of 1. None at all are even teeth.
    pub(crate) fn in_proportion(gaps: &[f64]) -> Self {
        let gaps = &gaps[..gaps.len().min(MOST_GAPS)];
        let repeats = |&count: &usize| gaps.chunks(count).all(|group| group == &gaps[..count]);
        let Some(count) = (1..=gaps.len()).find(repeats) else { return Self::EVEN };
        let mean = gaps[..count].iter().sum::<f64>() / count as f64;
        Self { gaps: std::array::from_fn(|gap| gaps[gap % count] / mean), count, mean: 1.0 }
    }

    pub(super) fn times(self, factor: f64) -> Self {
        Self { gaps: self.gaps.map(|gap| gap * factor), mean: self.mean * factor, ..self }
    }

    pub(super) fn each(&self) -> &[f64] {
        &self.gaps[..self.count]
    }

    pub(crate) fn is_even(&self) -> bool {
        self.count == 1
    }

    pub(super) fn whole(&self) -> f64 {
        self.mean * self.count as f64
    }

    pub(super) fn shortest(&self) -> f64 {
        self.each().iter().copied().fold(f64::INFINITY, f64::min)
    }

    pub(super) fn longest(&self) -> f64 {
        self.each().iter().copied().fold(0.0, f64::max)
    }

    /// For gaps in seconds: the delay term, the mean of e^(−sTⱼ) over the group.
    pub(super) fn delay_term(&self, s: Complex64) -> Complex64 {
        self.mean_of(|gap| (-s * gap).exp())
    }

    /// The delay term over that of even teeth, with Re s held above −1/T so that it cannot overflow.
    pub(super) fn unevenness(&self, s: Complex64) -> Complex64 {
        let s = Complex64::new(s.re.max(-1.0 / self.mean), s.im);
        self.mean_of(|gap| if self.is_even() { Complex64::ONE } else { (s * (self.mean - gap)).exp() })
    }

    pub(super) fn mean_of(&self, value: impl Fn(f64) -> Complex64) -> Complex64 {
        self.each().iter().map(|&gap| value(gap)).sum::<Complex64>() / self.count as f64
    }

    /// Uneven teeth as equivalent even ones: 1 − mean e^(−iωTⱼ) = share·(1 − e^(−iθ)). Gives θ and the share.
    pub(super) fn lag(&self, frequency: f64) -> (f64, f64) {
        if self.is_even() || frequency == 0.0 {
            return (frequency * self.mean, 1.0);
        }
        let left = 1.0 - self.delay_term(Complex64::new(0.0, frequency));
        (PI - 2.0 * left.arg(), (left.norm_sqr() / (2.0 * left.re)).min(1.0))
    }

    /// Bounds on θ across a range of frequencies, and the highest share there.
    pub(super) fn lags(&self, [from, to]: [f64; 2]) -> ([f64; 2], f64) {
        if self.is_even() {
            return ([from * self.mean, to * self.mean], 1.0);
        }
        // 1 − delay term stays within a circle. The share is half the diameter of the least circle through 0 that holds it.
        let (centre, radius) =
            (1.0 - self.delay_term(Complex64::new(0.0, from.midpoint(to))), self.mean * (to - from) / 2.0);
        let share = (centre.norm_sqr() - radius * radius) / (2.0 * (centre.re - radius));
        let (lag, swing) = (PI - 2.0 * centre.arg(), 2.0 * (radius / centre.norm()).asin());
        if radius < centre.re {
            ([(lag - swing).max(0.0), (lag + swing).min(TAU)], share.min(1.0))
        } else {
            ([0.0, TAU], 1.0)
        }
    }
}
