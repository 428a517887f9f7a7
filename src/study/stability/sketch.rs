//! A quick look at a saw at its own speed, for a search among hundreds of saws.

use std::sync::atomic::AtomicBool;

use super::guided::FLUTTER_SHARE;
use super::judge::Depth;
use super::{BladeModel, Point, Stability, Verdict, carry_on};
use crate::dynamics::{Engagement, NoAnswer};
use crate::machine::Saw;

impl Stability {
    /// It finds no roots: the limit gives the verdict. Flutter is tried at the end of the saw's margin alone, and
    /// put at the saw's own speed if it is there. One level of detail will do, unless the `limit_is_wanted` tooth
    /// by tooth, where its peaks need more.
    pub(crate) fn sketch(saw: &Saw, limit_is_wanted: bool, cancel: &AtomicBool) -> Option<(Self, Point)> {
        let flutter = |model: &BladeModel, critical: f64| {
            let margin = saw.speed / FLUTTER_SHARE;
            (margin > critical && model.flutters(margin)?).then_some(saw.speed).ok_or(NoAnswer::Absent)
        };
        let mut study = Self::with_flutter_by(&Saw { cut_stiffness: 0.0, ..saw.clone() }, flutter);
        let is_averaged = study.is_averaged(saw.speed);
        // Even teeth seldom differ from their average, and the saws that rank highest are solved again in full.
        if let Some(model) = study.model.as_mut().filter(|model| is_averaged && model.teeth.spacing.is_even()) {
            model.teeth.engagement = Engagement::Averaged;
        }
        let solved = study.ladder(saw.speed, cancel).and_then(|ladder| match limit_is_wanted && !is_averaged {
            true => ladder.climb(0.0).ok(),
            false => ladder.climb_between([f64::INFINITY; 2], 0.0).ok(),
        });
        let mut point = study.point(saw.speed, solved.as_ref(), Depth::FULL);
        let is_past_limit = point.limit.stiffness().is_some_and(|limit| limit < saw.cut_stiffness);
        if is_past_limit && point.unfed_verdict == Verdict::Stable {
            point.unfed_verdict = Verdict::Chatter;
            point.verdict = study.or_buckled(saw.speed, Verdict::Chatter);
        }
        carry_on(cancel).and(Some((study, point)))
    }
}
