//! The Check pane: every limit on one page, with the advice that would keep them.

use ratatui::layout::Rect;

use crate::chart::{Charset, Role};
use crate::machine::Saw;
use crate::report::{self, Answer, Block};
use crate::study::check::{Check, Setting};
use crate::tui::bindings::{Reach, Way};
use crate::tui::canvas::Canvas;
use crate::tui::widgets::page;
use crate::tui::worker::{Waker, Worker};
use crate::tui::workspace::Workspace;
use crate::units::UnitSystem;

struct Checked {
    answer: Answer,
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

    pub(in crate::tui) fn refresh(&mut self, workspace: &Workspace) {
        self.worker.ask((workspace.saw().clone(), workspace.units), |(saw, units), job| {
            if let Some(check) = Check::of(&saw, units, &job.cancelled) {
                let advice = check.advice.as_ref().map(|advice| advice.setting);
                job.report(Checked { answer: report::check::answer(&check, units), advice });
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
        page::overflow(area, &self.blocks(Answer::in_brief), charset)
    }

    pub(in crate::tui) fn scroll(&mut self, reach: Reach, way: Way, overflow: usize) {
        self.scroll = reach.moved(way, self.scroll.min(overflow), overflow + 1);
    }

    /// With the source of each limit, and what the figures rest on.
    pub(in crate::tui) fn details(&self) -> Vec<Block> {
        self.blocks(|answer| &answer.blocks)
    }

    pub(in crate::tui) fn draw(&self, canvas: &mut Canvas, area: Rect) {
        page::draw(canvas, area, "Every limit, worst first", &self.blocks(Answer::in_brief), self.scroll);
    }

    fn blocks(&self, part: fn(&Answer) -> &[Block]) -> Vec<Block> {
        match (self.worker.answer(), self.worker.failure()) {
            (Some(checked), _) => part(&checked.answer).to_vec(),
            (_, Some(failure)) => vec![Block::Headline(Role::Bad, failure.to_owned())],
            _ => vec![Block::Note("Still computing the limits, and what would help any that fails...".to_owned())],
        }
    }
}
