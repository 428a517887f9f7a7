//! The Check pane: every limit on one page, with the advice that would keep them.

use ratatui::layout::Rect;

use super::work;
use crate::chart::Charset;
use crate::machine::Saw;
use crate::report::{Answer, Block};
use crate::study::advice::Setting;
use crate::study::check::Sureness;
use crate::tui::bindings::{Reach, Way};
use crate::tui::canvas::Canvas;
use crate::tui::widgets::page;
use crate::tui::worker::{Waker, Worker};
use crate::tui::workspace::Workspace;
use crate::units::UnitSystem;

pub(in crate::tui) struct CheckPane {
    pub(in crate::tui) worker: Worker<(Saw, UnitSystem), (Answer, Option<Setting>)>,
    /// It works only while the details are open.
    sureness: Worker<Saw, Sureness>,
    scroll: usize,
}

impl CheckPane {
    pub(in crate::tui) fn new(wake: &Waker) -> Self {
        Self { worker: Worker::new(wake), sureness: Worker::new(wake), scroll: 0 }
    }

    pub(in crate::tui) fn rest(&mut self) {
        self.worker.rest();
        self.sureness.rest();
    }

    pub(in crate::tui) fn refresh(&mut self, workspace: &Workspace, shows_details: bool) {
        if shows_details {
            self.sureness.ask(workspace.saw().clone(), work::sureness);
        } else {
            self.sureness.clear();
        }
        self.worker.ask((workspace.saw().clone(), workspace.units), work::check);
        if self.worker.is_blank() {
            self.scroll = 0;
        }
    }

    pub(in crate::tui) fn advice(&self) -> Option<Setting> {
        self.worker.answer()?.1
    }

    /// How many lines do not fit in `area`.
    pub(in crate::tui) fn overflow(&self, area: Rect, charset: Charset) -> usize {
        page::overflow(area, &self.blocks(Answer::in_brief), charset)
    }

    pub(in crate::tui) fn scroll(&mut self, reach: Reach, way: Way, overflow: usize) {
        self.scroll = reach.moved(way, self.scroll.min(overflow), overflow + 1);
    }

    /// With the source of each limit, and what the figures rest on.
    pub(in crate::tui) fn details(&self, workspace: &Workspace) -> Vec<Block> {
        match (self.worker.answer(), self.sureness.answer()) {
            (Some((answer, _)), Some(sureness)) => {
                answer.clone().with_sureness(sureness, workspace.saw(), workspace.units).blocks
            }
            _ => [self.blocks(|answer| &answer.blocks), self.sureness.excuse()].concat(),
        }
    }

    pub(in crate::tui) fn draw(&self, canvas: &mut Canvas, area: Rect) {
        page::draw(canvas, area, "Every limit, worst first", &self.blocks(Answer::in_brief), self.scroll);
    }

    fn blocks(&self, part: fn(&Answer) -> &[Block]) -> Vec<Block> {
        self.worker.answer().map_or_else(|| self.worker.excuse(), |(answer, _)| part(answer).to_vec())
    }
}
