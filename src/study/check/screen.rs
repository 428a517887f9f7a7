//! A quick test of whether a speed stays quiet while the drive drifts.

use super::mechanics;
use crate::machine::{Kind, Saw};
use crate::study::stability::{DRIFT, Limit, QUIET_MARGIN, Stability};

/// The shares of the drift at which a speed is tested, likeliest to fail first.
const DRIFTS: [f64; 7] = [0.0, 1.0, -1.0, 0.67, -0.67, 0.33, -0.33];

/// It solves the idle blade alone, and holds the cut against its chatter limit. That takes the same
/// short time for any cut, whereas the roots of a cut far past the limit can take seconds.
pub(super) struct Screen {
    idle: Stability,
    cut_stiffness: f64,
}

impl Screen {
    pub(super) fn new(saw: &Saw) -> Self {
        let idle = Stability::new(&Saw { cut_stiffness: 0.0, feed: super::GRAZING_FEED, ..saw.clone() });
        Self { idle, cut_stiffness: saw.cut_stiffness }
    }

    /// Gives nothing where the chatter limit cannot be found.
    pub(super) fn holds_quiet(&self, speed: f64) -> Option<bool> {
        let mut verdicts = DRIFTS.iter().map(|share| self.is_quiet(speed * (1.0 + share * DRIFT)));
        verdicts.find(|&is_quiet| is_quiet != Some(true)).unwrap_or(Some(true))
    }

    fn is_quiet(&self, speed: f64) -> Option<bool> {
        let point = self.idle.at(speed);
        if self.idle.saw().kind() == Kind::SashGang {
            // Its verdict also counts the stiffness, which is a limit of its own here.
            return Some(!mechanics::of_resonance(&point).status.fails());
        }
        match point.limit {
            Limit::At { stiffness, .. } => {
                Some(point.verdict.is_quiet() && stiffness >= QUIET_MARGIN * self.cut_stiffness)
            }
            Limit::Unlimited => Some(point.verdict.is_quiet()),
            Limit::Unknown => None,
        }
    }
}
