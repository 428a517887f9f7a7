//! What was heard in trial cuts, in words.

use super::Reporter;
use crate::chart::Role;
use crate::report::Block;
use crate::study::heard::Heard;
use crate::study::questions::Judgement;
use crate::study::stability::{Point, Sweep, Verdict};
use crate::units::{significant, text};

impl Reporter<'_> {
    fn heard(&self, point: &Point) -> Option<Heard<'_>> {
        Heard::beside(point.unfed_verdict, self.saw).filter(|_| point.speed == self.saw.speed)
    }

    /// The headline, where a trial outranks the model. A fault that is worse than chatter keeps its place.
    pub(super) fn heard_headline(&self, judgement @ Judgement { point, .. }: &Judgement) -> Option<(Role, String)> {
        let speed = self.speed(point.speed);
        match (self.heard(point)?, point.verdict) {
            (Heard::Chatter(trial), Verdict::Stable | Verdict::Chatter | Verdict::Unknown) => {
                let there = Some(self.speed(trial.speed)).filter(|there| *there != speed);
                let there = there.map(|there| format!(" at {there}")).unwrap_or_default();
                let advice = self.nearest_quiet(judgement).map(|advice| format!(" {advice}")).unwrap_or_default();
                Some((Role::Bad, format!("CHATTER at {speed}, as heard in a trial cut{there}.{advice}")))
            }
            (Heard::QuietAgainstGuess, Verdict::Chatter) => Some((
                Role::Warning,
                format!("QUIET at {speed} in a trial cut, though it chatters on the assumed cut stiffness."),
            )),
            _ => None,
        }
    }

    /// What stands in for a margin that a trial has disproved.
    pub(super) fn heard_margin(&self, point: &Point) -> Option<String> {
        (point.unfed_verdict == Verdict::Stable && matches!(self.heard(point)?, Heard::Chatter(_))).then(|| {
            format!(
                "The model finds no chatter with {}, so trust no speed until you fit the trials.",
                self.cut_stiffness()
            )
        })
    }

    pub(super) fn heard_warning(&self, point: &Point) -> Option<Block> {
        Some(Block::Warning(match self.heard(point)? {
            Heard::ChatterBeforeChange(key) => {
                format!("This speed chattered in a trial cut before {} was changed. Make another trial.", key.name())
            }
            Heard::ChatterElsewhere(speed) => format!(
                "A trial cut chattered at {}, so the assumed cut stiffness may be too low. Make a quiet trial too, and \
                 fit both.",
                self.speed(speed)
            ),
            Heard::OnlyLighter(times) => format!(
                "The teeth cut {} times as hard as in the trial that gave the cut stiffness, so this cut may be \
                 stiffer and chatter. Make a trial at this feed.",
                significant(times, 2)
            ),
            Heard::Chatter(_) | Heard::QuietAgainstGuess => return None,
        }))
    }

    /// A sweep's headline, led by any chatter that was heard where the sweep finds none.
    pub(super) fn led_by_trials(&self, sweep: &Sweep, (role, headline): (Role, String)) -> (Role, String) {
        let is_missed = |&speed: &f64| {
            sweep.range().is_some_and(|range| range.contains(&speed))
                && !sweep.is_in_band(speed)
                && self.saw.at_speed(speed).was_heard_to_chatter()
        };
        let chattered = self.saw.own_trials().filter(|trial| trial.chattered).map(|trial| trial.speed);
        match text::list(chattered.filter(is_missed).map(|speed| self.speed(speed)), "and") {
            speeds if speeds.is_empty() => (role, headline),
            speeds => (Role::Bad, format!("CHATTER was heard at {speeds}, which the model misses. {headline}")),
        }
    }
}
