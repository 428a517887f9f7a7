//! The chatter limit, with what trial cuts say of it.

use super::{Facts, Grade, Remedy, Status, mechanics};
use crate::study::heard::Heard;

const HEARD: &str = "the blade was heard to chatter";
const TRY_HERE: &[Remedy] = &[Remedy::note("a trial cut at this setting")];
const TRY_ELSEWHERE: &[Remedy] =
    &[Remedy::note("a trial cut at another speed, and fit both: the model misses this chatter")];

pub(super) fn chatter(facts: &Facts) -> Option<Grade> {
    let grade = mechanics::chatter(facts)?;
    // The model's figures would show a margin that the trial has disproved.
    let bare = |status| Grade { value: None, bound: None, ..grade.with(status) };
    let caution = |remark, fault| grade.with(Status::Caution).remark(remark).trouble(fault, TRY_HERE);
    Some(match (Heard::beside(facts.point?.unfed_verdict, &facts.power.saw), grade.status) {
        (Some(Heard::Chatter(_)), Status::Failed) => {
            grade.remark("heard in trial").trouble(HEARD, grade.trouble.remedies)
        }
        (Some(Heard::Chatter(_)), _) => bare(Status::Failed).remark("heard in trial").trouble(HEARD, TRY_ELSEWHERE),
        (Some(Heard::QuietAgainstGuess), Status::Caution) => bare(Status::Passed).remark("heard quiet"),
        (Some(Heard::ChatterBeforeChange(_)), Status::Passed) => {
            caution("not retried", "this speed chattered before the set-up was changed")
        }
        (Some(Heard::ChatterElsewhere(_)), Status::Passed) => {
            caution("on a guess", "a trial cut chattered, and the cut stiffness is still a guess")
        }
        (Some(Heard::OnlyLighter(_)), Status::Passed) => {
            caution("light trial", "this cut is much heavier than the trial cuts, and may chatter")
        }
        _ => grade,
    })
}
