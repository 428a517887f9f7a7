//! What trial cuts say of the saw as it is set. What was heard outranks what was worked out.

use super::stability::{Point, Verdict};
use crate::machine::{Key, MUCH_HEAVIER, Saw, TrialCut};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Heard<'a> {
    Chatter(&'a TrialCut),
    /// Where only the guess at the cut stiffness has it chatter.
    QuietAgainstGuess,
    /// This setting chattered, but the key has changed since.
    ChatterBeforeChange(Key),
    /// It is stable on a guess at the cut stiffness, and the saw chattered at another setting, at this speed.
    ChatterElsewhere(f64),
    /// It is stable on a cut stiffness that was found in a cut this many times lighter.
    OnlyLighter(f64),
}

impl<'a> Heard<'a> {
    /// What must be said beside the model's verdict at the saw's own speed.
    pub(crate) fn beside(verdict: Verdict, saw: &'a Saw) -> Option<Self> {
        let is_guess = saw.is_assumed(Key::CutStiffness);
        match (saw.heard(), verdict) {
            (Some(trial), _) if trial.chattered => Some(Self::Chatter(trial)),
            (Some(_), Verdict::Chatter) if is_guess => Some(Self::QuietAgainstGuess),
            (None, Verdict::Stable) => saw.changed_since_chatter().map(Self::ChatterBeforeChange).or_else(|| {
                if is_guess {
                    return saw
                        .own_trials()
                        .find(|trial| trial.chattered)
                        .map(|trial| Self::ChatterElsewhere(trial.speed));
                }
                let times = saw.force_per_width()? / saw.trial_force?;
                (times > MUCH_HEAVIER).then_some(Self::OnlyLighter(times))
            }),
            _ => None,
        }
    }
}

/// The answer at the saw's own speed, which is never stable where chatter was heard. A model that missed the chatter
/// has no say on where it ends, so no advice goes with this.
pub(crate) fn overruled(point: Point, saw: &Saw) -> Point {
    let is_overruled = point.verdict == Verdict::Stable && saw.was_heard_to_chatter();
    if is_overruled { Point { verdict: Verdict::Chatter, ..point } } else { point }
}
