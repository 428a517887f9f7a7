//! The Power pane: the answer beside the form, and a chart.

use ratatui::layout::{Rect, Size};

use super::work::{self, Cuts, PowerQuestion};
use crate::chart::{Line, Plot, Role};
use crate::machine::{Key, Saw};
use crate::report::power::{Chart, Reporter};
use crate::report::{Block, Rows, library};
use crate::tui::bindings::Way;
use crate::tui::canvas::{Canvas, cells, lay_out, split_left, split_top};
use crate::tui::widgets::{form, list, summary};
use crate::tui::worker::{Waker, Worker};
use crate::tui::workspace::Workspace;
use crate::units::UnitSystem;

/// From this width on, the form runs the whole height and the chart stands beside it.
const WIDE: u16 = 120;
const WIDEST_COLUMN: u16 = 56;
const COLUMN_GAP: u16 = 5;

/// Who gets the room.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Emphasis {
    Both,
    Chart,
    Figures,
}

pub(in crate::tui) struct PowerPane {
    chart: Chart,
    against: Key,
    emphasis: Emphasis,
    /// Another profile to show beside the open one, in place of its saved self.
    pub(in crate::tui) rival: Option<(String, Saw)>,
    pub(in crate::tui) worker: Worker<PowerQuestion, Cuts>,
}

impl PowerPane {
    pub(in crate::tui) fn new(wake: &Waker) -> Self {
        Self {
            chart: Chart::Power,
            against: Key::Feed,
            emphasis: Emphasis::Both,
            rival: None,
            worker: Worker::new(wake),
        }
    }

    pub(in crate::tui) fn turn_chart(&mut self, way: Way) {
        self.chart = way.turn(&Chart::ALL, &self.chart);
        self.show_chart();
    }

    pub(in crate::tui) fn against(&self) -> Key {
        self.against
    }

    pub(in crate::tui) fn chart_against(&mut self, key: Key) {
        self.against = key;
        if !self.chart.takes_key() {
            self.chart = Chart::Power;
        }
        self.show_chart();
    }

    fn show_chart(&mut self) {
        if self.emphasis == Emphasis::Figures {
            self.emphasis = Emphasis::Both;
        }
    }

    pub(in crate::tui) fn enlarge(&mut self) {
        self.emphasis = Way::Forward.turn(&[Emphasis::Both, Emphasis::Chart, Emphasis::Figures], &self.emphasis);
    }

    pub(in crate::tui) fn refresh(&mut self, workspace: &Workspace) {
        let beside = self.rival.as_ref().map(|(_, saw)| saw).or(workspace.saved_saw()).cloned();
        self.worker
            .ask((workspace.saw().clone(), beside, self.against, workspace.units, self.rival.is_some()), work::cuts);
    }

    fn plot(&self, units: UnitSystem) -> Option<Plot> {
        let Cuts { power, beside, curve, rivals_curve } = self.worker.answer()?;
        let reporter = Reporter::new(power, units);
        Some(match (&self.rival, beside, curve, rivals_curve) {
            (Some((name, _)), Some(rival), Some(own), Some(other)) if self.chart.takes_key() => {
                reporter.plot_of_both(self.chart, [own, other], (rival, ["now", name]))
            }
            _ => reporter.plot(self.chart, curve.as_ref()),
        })
    }

    pub(in crate::tui) fn finished_plot(&self, workspace: &Workspace) -> Option<Plot> {
        self.plot(workspace.units).filter(|_| !self.worker.is_busy())
    }

    pub(in crate::tui) fn details(&self, workspace: &Workspace) -> Vec<Block> {
        let Some(Cuts { power, beside, curve, .. }) = self.worker.answer() else { return self.worker.excuse() };
        let reporter = Reporter::new(power, workspace.units);
        match self.rival.as_ref().zip(beside.as_ref()) {
            Some(((name, _), rival)) => reporter.comparison((rival, [workspace.name(), name])).blocks,
            None => reporter.answer(self.chart, curve.as_ref(), beside.as_ref()).blocks,
        }
    }

    /// Draws the answer and the chart, and returns the room for the form.
    pub(in crate::tui) fn draw(&self, canvas: &mut Canvas, area: Rect, units: UnitSystem) -> Rect {
        let top_rows = match self.emphasis {
            Emphasis::Both => (area.height / 2).min(16),
            Emphasis::Chart => 4,
            Emphasis::Figures => area.height,
        };
        let (form, answer, chart) = if area.width >= WIDE {
            let (form, right) = form::beside(canvas, area, form::width(area.width));
            let (answer, chart) = split_top(right, top_rows);
            (form, answer, chart)
        } else {
            let (top, chart) = split_top(area, top_rows);
            let (form, answer) = form::beside(canvas, top, form::width(area.width));
            (form, answer, chart)
        };
        self.draw_answer(canvas, answer, units);
        if !chart.is_empty() {
            let place = Chart::ALL.iter().position(|&chart| chart == self.chart).unwrap_or(0);
            let rule = canvas.rule(chart, "Chart");
            list::position(canvas, rule, place, Chart::ALL.len());
            if let Some(plot) = self.plot(units) {
                canvas.plot(Rect { width: chart.width - 1, ..split_top(chart, 1).1 }, &plot);
            }
        }
        form
    }

    fn draw_answer(&self, canvas: &mut Canvas, area: Rect, units: UnitSystem) {
        let rule = canvas.rule(area, "Result");
        if let Some((name, _)) = &self.rival {
            list::note(canvas, rule, &format!("other: {name}"), Role::Heading);
        }
        let inside = split_left(split_top(area, 1).1, 1).1;
        let Some(Cuts { power, beside, .. }) = self.worker.answer() else {
            return canvas.lines(inside, &lay_out(&self.worker.excuse(), inside.as_size(), canvas.charset));
        };
        let reporter = Reporter::new(power, units);
        let mut words: Vec<Block> = reporter.headlines().into_iter().map(Block::from).collect();
        words.extend(reporter.warnings().into_iter().chain(library::taken(&power.saw.material)));
        let used = summary::draw(canvas, inside, (inside.height / 2).max(3), &words);

        let names = ["now", if self.rival.is_some() { "other" } else { "saved" }];
        let rows = reporter.rows(beside.as_ref().map(|other| (other, names)));
        figures(canvas, split_top(inside, used + u16::from(inside.height > 12)).1, rows);
    }
}

/// As many figures as fit, in as many columns as there is room for.
fn figures(canvas: &mut Canvas, area: Rect, mut rows: Rows) {
    let per_column = usize::from(area.height).saturating_sub(usize::from(!rows.headings.is_empty()));
    let mut room = area;
    while !rows.rows.is_empty() && per_column > 0 {
        let later = rows.rows.split_off(rows.rows.len().min(per_column));
        let lines = lay_out(&[rows.clone().into()], Size::new(area.width.min(WIDEST_COLUMN), 0), canvas.charset);
        let width = cells(lines.iter().map(Line::width).max().unwrap_or(0));
        if width > room.width {
            return;
        }
        canvas.lines(room, &lines);
        (room, rows.rows) = (split_left(room, width + COLUMN_GAP).1, later);
    }
}
