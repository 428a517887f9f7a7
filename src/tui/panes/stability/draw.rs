//! The Stability pane on the screen: the verdict first, then the view.

use ratatui::layout::Rect;

use super::work::{SpeedRange, Survey};
use super::{StabilityPane, View};
use crate::chart::{Plot, Role};
use crate::machine::{Kind, Saw};
use crate::report::stability::{ChartOptions, Figure, Reporter};
use crate::report::theme::Ink;
use crate::study::fit::Trial;
use crate::study::stability::Point;
use crate::tui::canvas::{Canvas, cells, inset, lay_out, split_bottom, split_top};
use crate::tui::widgets::{list, summary, tabs};
use crate::tui::workspace::Workspace;

/// The verdict and its margin have at least this many rows, so that the chart keeps still.
const VERDICT_ROWS: u16 = 2;
/// A chart with fewer rows than this is left out beside the table of best speeds.
const LEAST_CHART: u16 = 7;
/// In a narrower view only the tab in use is named.
const ROOM_FOR_TABS: u16 = 76;
/// In a narrower view the read-out takes two rows.
const ONE_ROW_READOUT: u16 = 80;

impl StabilityPane {
    /// Draws the verdict across the top of `area`, and returns the rest.
    pub(in crate::tui) fn draw_verdict(&self, canvas: &mut Canvas, area: Rect, workspace: &Workspace) -> Rect {
        let most = (area.height / 6).max(2 * VERDICT_ROWS);
        let used = summary::draw(canvas, inset(area), most, &self.verdict(workspace, false));
        split_top(area, used.max(VERDICT_ROWS)).1
    }

    pub(in crate::tui) fn draw_view(&self, canvas: &mut Canvas, area: Rect, workspace: &Workspace) {
        self.draw_rule(canvas, area, workspace.saw());
        let inside = split_top(area, 1).1;
        if let Some(failure) = self.survey.failure().or(self.trend.failure()).or(self.underlay.failure()) {
            canvas.paragraph(inset(inside), failure, Role::Bad);
            return;
        }
        let Some(reporter) = self.reporter(workspace) else { return };
        let has_data =
            if self.view == View::Against { self.trend.answer().is_some() } else { self.survey.answer().is_some() };
        if !has_data && !self.is_busy() {
            canvas.text(inset(inside), "This saw has no such range to chart.", Role::Dim);
        }
        match (self.view, self.survey.answer()) {
            (View::Plan, _) => {
                let wave = self.point(workspace.saw()).and_then(|point| self.waves(point).first());
                if let Some(plan) = reporter.plan(wave.and_then(|wave| wave.label.mode())) {
                    canvas.plot(inside, &plan);
                }
            }
            (View::Against, _) => self.draw_trend(canvas, inside, workspace.saw(), reporter),
            (_, Some(survey)) if survey.rest.buckled.is_some() => {
                let words =
                    "A blade that has buckled at rest has no waves to chart. x charts it against tension or heat.";
                canvas.paragraph(inset(inside), words, Role::Dim);
            }
            (View::Best, Some(survey)) => self.draw_best(canvas, inside, survey, reporter, workspace),
            (_, Some(survey)) => self.draw_sweep(canvas, inside, survey, reporter, workspace),
            (_, None) => {}
        }
    }

    /// The chart of the view, once all of it is known.
    pub(in crate::tui) fn finished_plot(&self, workspace: &Workspace) -> Option<Plot> {
        let (saw, reporter) = (workspace.saw(), self.reporter(workspace).filter(|_| !self.is_busy())?);
        match self.view {
            View::Plan => {
                let wave = self.point(saw).and_then(|point| self.waves(point).first());
                reporter.plan(wave.and_then(|wave| wave.label.mode()))
            }
            View::Against => Some(reporter.trend(self.key(saw), self.figure(saw), &self.trend.answer()?.points)),
            _ => Some(self.chart(
                self.survey.answer().filter(|survey| survey.rest.buckled.is_none())?,
                reporter,
                workspace,
            )),
        }
    }

    fn draw_rule(&self, canvas: &mut Canvas, area: Rect, saw: &Saw) {
        let mut rule = canvas.rule(area, "");
        let words = match (self.survey.answer(), self.range) {
            (Some(survey), _) if self.survey.is_busy() => format!("computing {:.0} %", 100.0 * survey.sweep.progress),
            _ if self.is_busy() => "computing".to_owned(),
            _ if !self.view.is_against_speed() => String::new(),
            (_, SpeedRange::Working) => "working range".to_owned(),
            (_, SpeedRange::Whole) => "whole range".to_owned(),
            (_, SpeedRange::Zoomed(_)) => "zoomed".to_owned(),
        };
        if !words.is_empty() {
            rule = list::note(canvas, rule, &words, Role::Dim);
        }
        let names = View::of(saw.kind()).iter().map(|view| (format!("{view:?}"), *view == self.view));
        let has_room = area.width >= ROOM_FOR_TABS;
        tabs::draw(canvas, rule, names.filter(|(_, is_current)| has_room || *is_current));
    }

    fn chart(&self, survey: &Survey, reporter: Reporter, workspace: &Workspace) -> Plot {
        let overlay = self.overlay.map(|overlay| overlay.name()).zip(self.underlay.answer());
        let options = ChartOptions { axis: self.axis, overlay, chosen: self.wave };
        match self.view {
            View::Campbell => reporter.campbell(&survey.sweep, options),
            View::Stiffness => reporter.edge_stiffness(&survey.sweep, options),
            View::Growth => reporter.growth(&survey.sweep, options),
            _ => reporter.lobes_with(&Trial::kept_by(workspace.saw()), &survey.sweep, options),
        }
    }

    fn draw_sweep(&self, canvas: &mut Canvas, area: Rect, survey: &Survey, reporter: Reporter, workspace: &Workspace) {
        let saw = workspace.saw();
        let cursor = self.speed_cursor.value(survey.grid, saw.speed);
        let plot = Plot { cursor: Some(cursor), ..self.chart(survey, reporter, workspace) };
        let readout = self.point(saw).map(|point| match self.view {
            View::Stiffness => (Role::Plain, plot.read_at(cursor).trim().to_owned()),
            View::Growth => reporter.readout(point),
            // The rate of growth means something only beside its own chart.
            _ => reporter.readout(&Point { rightmost: None, ..point.clone() }),
        });
        // A sash blade's read-out names a resonance, and is the longer for it.
        let one_row_from = if saw.kind() == Kind::SashGang { 110 } else { ONE_ROW_READOUT };
        let (mut chart, foot) = split_bottom(area, if area.width < one_row_from { 2 } else { 1 });
        if self.view == View::Campbell && area.width >= ROOM_FOR_TABS {
            let (line, rest) = split_top(chart, 1);
            canvas.text(inset(line), &reporter.campbell_in_words(&survey.sweep), Role::Dim);
            chart = rest;
        }
        canvas.plot(chart, &plot);
        if let Some((role, words)) = readout {
            canvas.paragraph(inset(foot), &words, role);
        }
    }

    fn draw_best(&self, canvas: &mut Canvas, area: Rect, survey: &Survey, reporter: Reporter, workspace: &Workspace) {
        let table = if self.survey.is_busy() { Vec::new() } else { vec![reporter.best_speeds(&survey.sweep)] };
        let lines = lay_out(&table, inset(area).as_size(), canvas.charset);
        let (chart, foot) = split_bottom(area, cells(lines.len()));
        if chart.height >= LEAST_CHART {
            let cursor = self.best_speed().map(|best| best.speed);
            canvas.plot(chart, &Plot { cursor, ..self.chart(survey, reporter, workspace) });
        }
        canvas.lines(inset(foot), &lines);
        // A row's remarks may wrap, so it is found by its rank.
        let rank = (self.rank + 1).min(self.best_speeds().len()).to_string();
        let mut rows = foot.rows().zip(&lines);
        if let Some((row, line)) = rows.find(|(_, line)| line.text().split_whitespace().next() == Some(&rank)) {
            list::start_row(canvas, row, true, Role::Plain);
            canvas.text(inset(row), &line.text(), Ink::Selected);
        }
    }

    fn draw_trend(&self, canvas: &mut Canvas, area: Rect, saw: &Saw, reporter: Reporter) {
        let key = self.key(saw);
        let Some((trend, in_use)) = self.trend.answer().zip(saw.value(key)) else { return };
        let cursor = self.key_cursor.value(trend.grid, in_use);
        let plot = Plot { cursor: Some(cursor), ..reporter.trend(key, self.figure(saw), &trend.points) };
        let (chart, foot) = split_bottom(area, if area.width < ONE_ROW_READOUT { 2 } else { 1 });
        canvas.plot(chart, &plot);
        canvas.paragraph(inset(foot), &plot.read_at(cursor), Role::Plain);
    }

    pub(super) fn figure(&self, saw: &Saw) -> Figure {
        let figures = Figure::for_kind(saw.kind());
        figures[self.figure % figures.len()]
    }
}
