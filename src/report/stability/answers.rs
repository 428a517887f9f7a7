//! The whole answers of `modes`, `stability` and `sweep`.

use serde_json::json;

use super::{ChartOptions, Figure, Reporter};
use crate::chart::Role;
use crate::machine::Key;
use crate::report::{Answer, Block, brief};
use crate::study::questions::{Judgement, Survey, Trend};
use crate::study::stability::{Caveat, MAX_POINTS, SpeedsError, Sweep};

/// Why a sweep cannot be made, in words.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub(crate) struct Unsweepable(String);

impl Reporter<'_> {
    /// The unguided blade at rest.
    pub(crate) fn modes_answer(&self) -> Answer {
        let mut answer = Answer::new(self.with_blade(self.rest_json())).with(self.rest_headline());
        if let Some(mode) = self.rest.buckled {
            answer.push(Block::Warning(self.buckled_at_rest(mode)));
        }
        if self.saw.strip().is_some_and(|strip| strip.strain == 0.0) {
            answer.push(Block::Warning(self.caveat(Caveat::Slack)));
        }
        if !self.rest.unknown.is_empty() {
            answer.push(Block::Warning(self.caveat(Caveat::NotConverged)));
        }
        let answer = answer.with(self.rest_figures()).with(self.rest_modes()).with(self.label_key(false));
        answer.with(Block::Note(format!("Taken at rest{}. {}", self.unguided(), self.model())))
    }

    pub(crate) fn verdict_answer(&self, judgement @ Judgement { point, nearest_quiet, .. }: &Judgement) -> Answer {
        let mut answer = Answer::new(self.with_blade(self.point_json(point)));
        answer.members.insert("nearest_quiet_speed".to_owned(), json!(nearest_quiet.map(|quiet| quiet.speed)));
        answer.members.insert("nearest_quiet_feed_m_s".to_owned(), json!(nearest_quiet.map(|quiet| quiet.feed)));
        answer.members.insert("saved_wander_m".to_owned(), json!(judgement.saved_wander));
        answer.blocks = self.verdict(judgement);
        answer.brief = Some(self.brief(judgement));
        if !point.waves.is_empty() {
            answer = answer.with(self.waves(point)).with(self.label_key(true));
        }
        answer.blocks.extend(self.assumptions(point.modes));
        answer.blocks.extend(self.evidence(point));
        answer
    }

    pub(crate) fn sweep_answer(&self, Survey { sweep, now }: &Survey) -> Answer {
        let mut answer = Answer::new(self.with_blade(self.sweep_json(sweep)));
        answer.csv = Some(self.points(sweep));
        answer.push(self.sweep_headline(sweep));
        if self.is_sash() {
            answer.push(Block::Heading("At its own speed".to_owned()));
            answer.blocks.extend(self.verdict(&now.clone().into()));
        } else {
            answer.blocks.extend(self.usable_windows(sweep));
            answer.blocks.extend(self.sweep_warnings(sweep));
        }
        answer.blocks.extend(self.advice(sweep));
        answer.blocks.extend(self.charts(sweep));
        if !self.is_sash() && self.rest.buckled.is_none() {
            answer.push(self.growth(sweep, ChartOptions::default()));
        }
        answer.blocks.extend(self.assumptions(sweep.points.iter().map(|point| point.modes).max().unwrap_or(0)));
        answer
    }

    pub(crate) fn trend_answer(&self, &Trend { key, ref points, ref now, ref refusal }: &Trend) -> Answer {
        let mut answer = Answer::new(self.with_blade(self.trend_json(key, points)));
        let running = if key == Key::Speed { String::new() } else { format!(", at {}", self.speed(self.saw.speed)) };
        answer.push(Block::Headline(Role::Heading, format!("Against {}{running}:", key.name())));
        let figures = Figure::for_kind(self.saw.kind());
        answer.blocks.extend(figures.iter().map(|figure| Block::Text(self.trend_summary(key, *figure, points))));
        let impossible =
            refusal.iter().map(|refusal| format!("Some values make an impossible saw, such as {refusal}."));
        let caveats = self.caveats(now).map(|caveat| format!("As the saw is now: {caveat}"));
        answer.blocks.extend(impossible.chain(caveats).map(Block::Warning));
        for figure in figures.iter().filter(|figure| figure.varies(points)) {
            answer.push(self.trend(key, *figure, points));
        }
        answer.push(self.trend_table(key, points));
        answer.blocks.extend(self.assumptions(0));
        answer.blocks.extend(self.averaged_values(points));
        answer
    }

    pub(crate) fn refusal(&self, error: SpeedsError) -> Unsweepable {
        let speed = |speed| self.speed(speed);
        Unsweepable(match error {
            SpeedsError::Points { points } => format!("--points {points}: a sweep has from 2 to {MAX_POINTS} points"),
            SpeedsError::Order { from, to } => format!("--from {}: it must be below --to {}", speed(from), speed(to)),
            SpeedsError::TooSlow { from: 0.0, speed: step, slowest } => format!(
                "--from 0: the first step, to {}, is below the slowest speed, {}; take fewer --points",
                speed(step),
                speed(slowest)
            ),
            SpeedsError::TooSlow { from, slowest, .. } => {
                format!("--from {}: a speed is 0, or at least {}", speed(from), speed(slowest))
            }
            SpeedsError::TooFast { speed: to, fastest } => {
                format!("--to {}: a speed is at most {}", speed(to), speed(fastest))
            }
        })
    }

    /// The verdict with its margin, its warnings and its figures.
    pub(in crate::report) fn verdict(&self, judgement @ Judgement { point, .. }: &Judgement) -> Vec<Block> {
        let mut blocks = vec![self.headline(judgement).into()];
        blocks.extend(self.margin(point).map(Block::Text));
        blocks.extend(self.resonances(point));
        blocks.extend(self.warnings(point));
        blocks.push(self.figures(judgement).into());
        blocks
    }

    /// The same without the method. The figures give way to the warnings.
    fn brief(&self, judgement @ Judgement { point, .. }: &Judgement) -> Vec<Block> {
        let mut words = vec![self.headline(judgement).into()];
        words.extend(self.margin(point).map(Block::Text));
        words.extend(self.resonances(point));
        words.extend(self.heard_warning(point));
        let caveats = point.caveats.iter().filter(|caveat| !caveat.is_method());
        words.extend(caveats.map(|caveat| Block::Warning(self.caveat(*caveat))));
        let figures = vec![self.shop_figures(judgement).into(), Block::Note(self.assumptions_in_brief())];
        brief::first_to_fit([[words.clone(), figures].concat(), words])
    }

    /// The best speeds, and those to avoid.
    pub(in crate::report) fn advice(&self, sweep: &Sweep) -> Vec<Block> {
        let mut blocks = Vec::new();
        if !self.is_sash() {
            blocks.extend([Block::Heading("Best speeds".to_owned()), self.best_speeds(sweep)]);
            blocks.extend(self.ranking(sweep));
        }
        blocks.extend([Block::Heading("Speeds to avoid".to_owned()), self.bands(&sweep.bands)]);
        blocks
    }
}
