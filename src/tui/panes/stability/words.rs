//! Which of the report's words the Stability pane shows where.

use super::work::Judged;
use super::{StabilityPane, View};
use crate::report::Block;
use crate::report::stability::Reporter;
use crate::study::stability::{Point, Wave};
use crate::tui::workspace::Workspace;

impl StabilityPane {
    pub(super) fn reporter<'a>(&'a self, workspace: &'a Workspace) -> Option<Reporter<'a>> {
        let rest = self.judgement.answer().map(|judgement| &judgement.rest);
        let rest = rest.or(self.survey.answer().map(|survey| &survey.rest))?;
        Some(Reporter::new(workspace.saw(), rest, workspace.units))
    }

    /// The verdict, its margin and what must be said beside it.
    pub(super) fn verdict(&self, workspace: &Workspace, with_method: bool) -> Vec<Block> {
        let Some((Judged { judgement, .. }, reporter)) = self.judgement.answer().zip(self.reporter(workspace)) else {
            return self.judgement.excuse();
        };
        let point = &judgement.point;
        let (role, headline) = reporter.headline(judgement);
        let mut blocks = vec![Block::Headline(role, headline)];
        blocks.extend(reporter.margin(point).map(Block::Text));
        let caveats = point.caveats.iter().copied().filter(|caveat| with_method || !caveat.is_method()).collect();
        blocks.extend(reporter.warnings(&Point { caveats, ..point.clone() }));
        blocks
    }

    /// The chosen wave and those above it.
    pub(super) fn waves<'a>(&self, point: &'a Point) -> &'a [Wave] {
        &point.waves[self.wave(point)..]
    }

    /// The line under the pane, while no field needs it for its help.
    pub(in crate::tui) fn footnote(&self, workspace: &Workspace, width: u16) -> Option<String> {
        let (saw, reporter) = (workspace.saw(), self.reporter(workspace)?);
        match self.view {
            View::Campbell | View::Plan => {
                let point = self.point(saw)?;
                let from_chosen = Point { waves: self.waves(point).to_vec(), ..point.clone() };
                let mut lines =
                    (1..=from_chosen.waves.len()).rev().map(|most| reporter.wave_readout(&from_chosen, most));
                lines.find(|line| line.len() <= width.into())
            }
            View::Stiffness => {
                reporter.wander(&self.judgement.answer()?.judgement).map(|words| format!("Wander: {words}."))
            }
            View::Against => {
                Some(reporter.trend_summary(self.key(saw), self.figure(saw), &self.trend.answer()?.points))
            }
            View::Growth | View::Lobes | View::Best => {
                let survey = self.survey.answer().filter(|_| !self.survey.is_busy())?;
                let mut words = reporter.sweep_headline(&survey.sweep).1;
                while let Some(stop) = words.rfind(". ").filter(|_| words.len() > width.into()) {
                    words.truncate(stop + 1);
                }
                // The axis shows the range too.
                let without_range = words.split_once(": ").filter(|_| words.len() > width.into());
                Some(without_range.map_or(words.clone(), |(_, rest)| format!("Here: {rest}")))
            }
        }
    }

    /// Everything that is known, for a page of its own.
    pub(in crate::tui) fn details(&self, workspace: &Workspace) -> Vec<Block> {
        let mut blocks = self.verdict(workspace, true);
        blocks.extend(self.is_busy().then(|| Block::Note("Still computing; this page fills in by itself.".to_owned())));
        let Some((Judged { judgement, .. }, reporter)) = self.judgement.answer().zip(self.reporter(workspace)) else {
            return blocks;
        };
        let heading = |words: &str| Block::Heading(words.to_owned());
        let point = &judgement.point;
        blocks.push(reporter.figures(judgement).into());
        blocks.extend(reporter.resonances(point));
        if let Some(survey) = self.survey.answer().filter(|_| !self.survey.is_busy()) {
            blocks.extend([heading("Speeds to avoid in this range"), reporter.bands(&survey.sweep.bands)]);
            blocks.extend(reporter.usable_windows(&survey.sweep));
            blocks.extend([heading("Best speeds in this range"), reporter.best_speeds(&survey.sweep)]);
            blocks.extend(reporter.ranking(&survey.sweep));
            let untold = reporter.sweep_warnings(&survey.sweep).into_iter().filter(|warning| !blocks.contains(warning));
            blocks.extend(untold.collect::<Vec<_>>());
        }
        blocks.extend([heading("Waves at this speed"), reporter.waves(point).into(), reporter.label_key(true)]);
        blocks.extend([heading("At rest"), reporter.rest_figures().into(), reporter.rest_modes().into()]);
        blocks.push(heading("Assumptions"));
        blocks.extend(reporter.assumptions(point.modes));
        blocks.extend(reporter.evidence(point));
        blocks
    }
}
