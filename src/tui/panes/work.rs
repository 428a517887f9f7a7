//! The studies behind the Power and Check panes and the previews. None runs on the thread that takes keys and draws.

use crate::machine::{Key, Saw};
use crate::report::{self, Answer, Block};
use crate::study::check::{Check, Setting};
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

pub(in crate::tui) fn highest_feed(saw: &Saw) -> Option<f64> {
    Some(Power::of(saw).highest_feed()?.feed).filter(|&feed| feed > 0.0)
}

pub(super) fn headlines((saw, units): (Saw, UnitSystem), job: &Job<Vec<Block>>) {
    let headlines = report::power::Reporter::new(&Power::of(&saw), units).headlines();
    job.report(headlines.into_iter().map(Block::from).collect());
}

pub(super) fn check((saw, units): (Saw, UnitSystem), job: &Job<(Answer, Option<Setting>)>) {
    if let Some(check) = Check::of(&saw, units, &job.cancelled) {
        job.report((report::check::answer(&check, units), check.advice.as_ref().map(|advice| advice.setting)));
    }
}
