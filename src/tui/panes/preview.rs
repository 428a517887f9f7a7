//! What a profile or a material amounts to, under its list or beside its form.

use ratatui::layout::Rect;

use super::work;
use crate::machine::Saw;
use crate::report::Block;
use crate::tui::canvas::Canvas;
use crate::tui::widgets::page;
use crate::tui::worker::Worker;
use crate::units::UnitSystem;

pub(in crate::tui) struct Preview {
    pub(in crate::tui) title: String,
    pub(in crate::tui) words: Vec<Block>,
    /// A saw's answer, which stands above the words.
    pub(in crate::tui) headlines: Worker<(Saw, UnitSystem, bool), Vec<Block>>,
}

impl Preview {
    pub(in crate::tui) fn answer_for(&mut self, saw: Option<Saw>, units: UnitSystem, with_check: bool) {
        match saw {
            Some(saw) => self.headlines.ask((saw, units, with_check), work::headlines),
            None => self.headlines.clear(),
        }
    }

    pub(in crate::tui) fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let headlines = self.headlines.answer().cloned().unwrap_or_default();
        page::preview(canvas, area, &self.title, &[headlines, self.headlines.excuse(), self.words.clone()].concat());
    }
}
