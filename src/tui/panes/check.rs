//! The Check pane: every limit on one page, with the advice that cures them.

use ratatui::layout::Rect;

use crate::chart::{Charset, Role};
use crate::machine::Saw;
use crate::report::{self, Block};
use crate::study::check::{Check, Setting};
use crate::tui::bindings::{Reach, Way};
use crate::tui::canvas::Canvas;
use crate::tui::desk::Desk;
use crate::tui::widgets::page;
use crate::tui::worker::{Waker, Worker};
use crate::units::UnitSystem;

struct Checked {
    blocks: Vec<Block>,
    advice: Option<Setting>,
}

pub(in crate::tui) struct CheckPane {
    worker: Worker<(Saw, UnitSystem), Checked>,
    scroll: usize,
}

impl CheckPane {
    pub(in crate::tui) fn new(wake: &Waker) -> Self {
        Self { worker: Worker::new(wake), scroll: 0 }
    }

    pub(in crate::tui) fn refresh(&mut self, desk: &Desk) {
        self.worker.ask((desk.saw().clone(), desk.units), |(saw, units), job| {
            if let Some(check) = Check::of(&saw, units, &job.cancelled) {
                let advice = check.advice.as_ref().map(|advice| advice.setting);
                job.report(Checked { blocks: report::check::answer(&check, units).blocks, advice });
            }
        });
        if self.worker.is_blank() {
            self.scroll = 0;
        }
    }

    pub(in crate::tui) fn rest(&mut self) {
        self.worker.rest();
    }

    pub(in crate::tui) fn awaits_answer(&self) -> bool {
        self.worker.is_blank()
    }

    pub(in crate::tui) fn advice(&self) -> Option<Setting> {
        self.worker.answer()?.advice
    }

    /// How many lines do not fit in `area`.
    pub(in crate::tui) fn overflow(&self, area: Rect, charset: Charset) -> usize {
        self.worker.answer().map_or(0, |checked| page::overflow(area, &checked.blocks, charset))
    }

    pub(in crate::tui) fn scroll(&mut self, reach: Reach, way: Way, overflow: usize) {
        self.scroll = reach.moved(way, self.scroll.min(overflow), overflow + 1);
    }

    pub(in crate::tui) fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let blocks = match (self.worker.answer(), self.worker.failure()) {
            (Some(checked), _) => &checked.blocks,
            (_, Some(failure)) => &vec![Block::Headline(Role::Bad, failure.to_owned())],
            _ => &vec![Block::Note("Still computing the limits, and a cure for any that is broken...".to_owned())],
        };
        page::draw(canvas, area, "Every limit, worst first", blocks, self.scroll);
    }
}
