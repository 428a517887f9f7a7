//! The studies behind the Power and Check panes and the previews. None runs on the thread that takes keys and draws.

use crate::machine::{Key, Saw};
use crate::report::{self, Answer, Block};
use crate::study::advice::{Check, Setting};
use crate::study::power::{Curve, Power};
use crate::tui::worker::Job;
use crate::units::UnitSystem;

/// The saw, another to stand beside it, and the key to chart against.
pub(super) type PowerQuestion = (Saw, Option<Saw>, Key, UnitSystem);

pub(in crate::tui) struct Cuts {
    pub(super) power: Power,
    pub(super) beside: Option<Power>,
    pub(super) curve: Option<Curve>,
}

pub(super) fn cuts((saw, beside, against, units): PowerQuestion, job: &Job<Cuts>) {
    let power = Power::of(&saw);
    job.report(Cuts { beside: beside.as_ref().map(Power::of), curve: Curve::usual(&power, against, units), power });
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
