//! The search along the feed at one speed. The cut's load softens the blade, so a lighter cut may cure it too.

use std::sync::atomic::AtomicBool;

use rayon::prelude::*;

use super::adviser::Waived;
use super::{Advice, Adviser, Footing, Setting, cures};
use crate::machine::{Kind, Saw, SpeedChoice};
use crate::study::check::{Finding, Lever};
use crate::study::power::{FeedLimit, Power, settable_feed};
use crate::study::stability::Stability;
use crate::units::UnitSystem;

/// Each feed that is tried is this share of the one before, down to about a twentieth.
const FEED_STEP: f64 = 0.85;
const FEED_STEPS: i32 = 18;
/// Feeds judged at once, on all cores.
const BATCH: usize = 2;

impl Adviser<'_> {
    /// The highest feed up to this setting's at which the check holds. One that stays quiet while the speed drifts goes
    /// before any that does not; the setting itself is only held to that if `tests_drift`.
    pub(super) fn at_this_speed(&mut self, fastest: Setting, waived: Waived, tests_drift: bool) -> Option<Advice> {
        let misses = self.misses(fastest, waived);
        let mut marginal = None;
        if misses.is_empty() {
            let advice = self.advise(fastest, !tests_drift || self.stays_quiet(fastest, waived));
            if advice.footing == Footing::Firm {
                return Some(advice);
            }
            marginal = Some(advice);
        }
        let goes_with_load = |miss: &Finding| match miss.rule.lever {
            Lever::Vibration => self.now.saw.kind() != Kind::SashGang,
            lever => matches!(lever, Lever::Load | Lever::Feed(FeedLimit::Wander)),
        };
        let lighter =
            (self.stability.counts_load() && misses.iter().all(goes_with_load)).then(|| self.lighter(fastest));
        for batch in lighter.unwrap_or_default().chunks(BATCH) {
            let may_hold = |setting: &&Setting| {
                !self.is_cancelled() && self.is_borne_out(**setting, waived) && self.may_be_quiet(**setting, waived)
            };
            for setting in batch.par_iter().filter(may_hold).copied().collect::<Vec<_>>() {
                let is_firm = self.stays_quiet(setting, waived);
                if (is_firm || marginal.is_none()) && self.misses(setting, waived).is_empty() {
                    marginal = Some(self.advise(setting, is_firm));
                    if is_firm {
                        return marginal;
                    }
                }
            }
        }
        marginal
    }

    fn lighter(&self, Setting { speed, feed }: Setting) -> Vec<Setting> {
        let saw = self.now.saw.at_speed(speed);
        (1..=FEED_STEPS)
            .map(|step| Setting { speed, feed: settable_feed(&saw, feed * FEED_STEP.powi(step), self.units) })
            .collect()
    }

    fn advise(&mut self, setting: Setting, is_firm: bool) -> Advice {
        let footing = if is_firm { Footing::Firm } else { Footing::Marginal };
        Advice { setting, findings: self.findings_at(setting), footing, feed_alone: None }
    }

    fn in_cut(&self, Setting { speed, feed }: Setting) -> Stability {
        self.stability.in_another_cut(self.stability.saw().set_to(speed, feed))
    }

    /// A first look, which spares the search for the roots.
    fn may_be_quiet(&self, setting: Setting, waived: Waived) -> bool {
        !self.judges_quiet(waived) || self.in_cut(setting).may_be_quiet(setting.speed)
    }

    fn stays_quiet(&self, setting: Setting, waived: Waived) -> bool {
        !self.judges_quiet(waived) || self.in_cut(setting).quiet_test()(setting.speed) == Some(true)
    }
}

/// The highest feed at the saw's own speed that breaks no limit which a feed can keep, and what fails even so.
pub(crate) fn highest_feed_to_pass(saw: &Saw, units: UnitSystem, cancel: &AtomicBool) -> Option<(f64, Vec<Finding>)> {
    let highest = settable_feed(saw, Power::of(saw).highest_feed().filter(|highest| highest.feed > 0.0)?.feed, units);
    let stability = Stability::new(&Saw { speeds: SpeedChoice::Fixed, ..saw.set_to(saw.speed, highest) });
    let mut adviser = Adviser::new(&stability, stability.at_unless(saw.speed, cancel)?, units, cancel);
    let (feed, mut findings) = match cures::advise(&mut adviser) {
        (_, Some(advice)) => (advice.setting.feed, advice.findings),
        (_, None) => (highest, adviser.findings),
    };
    findings.retain(Finding::fails);
    Some((feed, findings))
}
