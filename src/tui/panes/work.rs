//! The studies behind the Power and Check panes and the previews. None runs on the thread that takes keys and draws.

use crate::machine::{Key, Saw};
use crate::report::{self, Answer, Block};
use crate::study::advice::{Check, Setting};
use crate::study::check::Sureness;
use crate::study::power::{Curve, Power};
use crate::tui::worker::Job;
use crate::units::UnitSystem;

/// The saw, another to stand beside it, the key to chart against, and whether the other is charted too.
pub(super) type PowerQuestion = (Saw, Option<Saw>, Key, UnitSystem, bool);

pub(in crate::tui) struct Cuts {
    pub(super) power: Power,
    pub(super) beside: Option<Power>,
    pub(super) curve: Option<Curve>,
    pub(super) rivals_curve: Option<Curve>,
}

pub(super) fn cuts((saw, beside, against, units, is_rival): PowerQuestion, job: &Job<Cuts>) {
    let power = Power::of(&saw);
    let (beside, curve) = (beside.as_ref().map(Power::of), Curve::usual(&power, against, units));
    let rivals_curve = beside.as_ref().filter(|_| is_rival).and_then(|rival| Curve::usual(rival, against, units));
    // A saw of another kind may lack the key.
    let rivals_curve = rivals_curve.filter(|other| {
        curve.as_ref().is_some_and(|own| (own.range.key, own.range.quantity) == (other.range.key, other.range.quantity))
    });
    job.report(Cuts { power, beside, curve, rivals_curve });
}

/// The highest feed, and then the verdict on the power alone, or that of the whole check.
pub(super) fn headlines((saw, units, with_check): (Saw, UnitSystem, bool), job: &Job<Vec<Block>>) {
    let headlines = report::power::Reporter::new(&Power::of(&saw), units).headlines();
    let mut blocks: Vec<Block> = headlines.into_iter().take(if with_check { 1 } else { 2 }).map(Block::from).collect();
    job.report(blocks.clone());
    if let Some(check) = with_check.then(|| Check::of(&saw, units, &job.cancelled)).flatten() {
        let whole = report::check::answer(&check, units).blocks;
        blocks.extend(whole.into_iter().take_while(|block| matches!(block, Block::Headline(..))));
        job.report(blocks);
    }
}

pub(super) fn check((saw, units): (Saw, UnitSystem), job: &Job<(Answer, Option<Setting>)>) {
    if let Some(check) = Check::of(&saw, units, &job.cancelled) {
        job.report((report::check::answer(&check, units), check.advice.as_ref().map(|advice| advice.setting)));
    }
}

pub(super) fn sureness(saw: Saw, job: &Job<Sureness>) {
    if let Some(sureness) = Sureness::of(&saw, &job.cancelled) {
        job.report(sureness);
    }
}
