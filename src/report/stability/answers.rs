//! The whole answers of `modes`, `stability` and `sweep`.

use std::sync::atomic::AtomicBool;

use serde_json::json;

use super::{ChartOptions, Figure, Reporter};
use crate::chart::Role;
use crate::machine::{Key, Saw};
use crate::report::{Answer, Block, brief};
use crate::study::blade;
use crate::study::power::Span;
use crate::study::stability::{self, Caveat, MAX_POINTS, Point, Speeds, SpeedsError, Stability, Sweep, TrendPoint};
use crate::units::UnitSystem;

const SWEEP_POINTS: usize = 200;
/// More branches than this are a tangle in 80 columns.
const CAMPBELL_BRANCHES: usize = 8;

/// A command runs to its end.
static UNCANCELLED: AtomicBool = AtomicBool::new(false);

/// The speeds of a sweep. What is left out follows from the saw's working range.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Asked {
    pub(crate) from: Option<f64>,
    pub(crate) to: Option<f64>,
    pub(crate) points: Option<usize>,
}

/// Why a sweep cannot be made, in words.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub(crate) struct Unsweepable(String);

/// The unguided blade at rest.
pub(crate) fn modes(saw: &Saw, units: UnitSystem) -> Answer {
    let rest = blade::at_rest(saw);
    let reporter = Reporter::new(saw, &rest, units);
    let mut answer = Answer::new(reporter.with_blade(reporter.rest_json())).with(reporter.rest_headline());
    if let Some(mode) = rest.buckled {
        answer.push(Block::Warning(reporter.buckled_at_rest(mode)));
    }
    if saw.strip().is_some_and(|strip| strip.strain == 0.0) {
        answer.push(Block::Warning(reporter.caveat(Caveat::Slack)));
    }
    let answer = answer.with(reporter.rest_figures()).with(reporter.rest_modes()).with(reporter.label_key(false));
    answer.with(Block::Note(format!("Taken at rest{}. {}", reporter.unguided(), reporter.model())))
}

/// The verdict at the saw's own speed.
pub(crate) fn verdict(saw: &Saw, units: UnitSystem) -> Answer {
    let study = Stability::new(saw);
    let reporter = Reporter::new(saw, study.at_rest(), units);
    let point = study.at(saw.speed);
    let quiet = if point.verdict.is_quiet() { None } else { study.nearest_quiet(&UNCANCELLED) };
    let mut answer = Answer::new(reporter.with_blade(reporter.point_json(&point)));
    answer.members.insert("nearest_quiet_speed".to_owned(), json!(quiet));
    answer.blocks = reporter.verdict(&point, quiet);
    answer.brief = Some(reporter.brief(&point, quiet));
    if !point.waves.is_empty() {
        answer = answer.with(reporter.waves(&point)).with(reporter.label_key(true));
    }
    answer.blocks.extend(reporter.assumptions(point.modes));
    answer
}

/// The verdicts across a range of speeds.
pub(crate) fn sweep(saw: &Saw, asked: Asked, units: UnitSystem) -> Result<Answer, Unsweepable> {
    let study = Stability::new(saw);
    let reporter = Reporter::new(saw, study.at_rest(), units);
    let sweep = swept(&study, asked, units, &UNCANCELLED)?;
    let mut answer = Answer::new(reporter.with_blade(reporter.sweep_json(&sweep)));
    answer.csv = Some(reporter.points(&sweep));
    answer.push(reporter.sweep_headline(&sweep));
    if reporter.is_sash() {
        answer.push(Block::Heading("At its own speed".to_owned()));
        answer.blocks.extend(reporter.verdict(&study.at(saw.speed), None));
    } else {
        answer.blocks.extend(reporter.sweep_warnings(&sweep));
    }
    answer.blocks.extend(reporter.advice(&sweep));
    answer.blocks.extend(reporter.charts(&sweep));
    if !reporter.is_sash() && study.at_rest().buckled.is_none() {
        answer.push(reporter.growth(&sweep, ChartOptions::default()));
    }
    answer.blocks.extend(reporter.assumptions(sweep.points.iter().map(|point| point.modes).max().unwrap_or(0)));
    Ok(answer)
}

/// The blade's figures across the values of a key, at the saw's own speed.
pub(crate) fn against(saw: &Saw, span: Span, units: UnitSystem) -> Answer {
    let key = span.key;
    let points = stability::trend(saw, key, &span.values(), &UNCANCELLED).unwrap_or_default();
    let study = Stability::new(saw);
    let reporter = Reporter::new(saw, study.at_rest(), units);
    let mut answer = Answer::new(reporter.with_blade(reporter.trend_json(key, &points)));
    let running = if key == Key::Speed { String::new() } else { format!(", at {}", reporter.speed(saw.speed)) };
    answer.push(Block::Headline(Role::Heading, format!("Against {}{running}:", key.name())));
    let figures = Figure::for_kind(saw.kind());
    answer.blocks.extend(figures.iter().map(|figure| Block::Text(reporter.trend_summary(key, *figure, &points))));
    answer.blocks.extend(first_impossible(saw, key, &points));
    let now = study.at(saw.speed);
    let warnings = reporter.caveats(&now).map(|caveat| Block::Warning(format!("As the saw is now: {caveat}")));
    answer.blocks.extend(warnings);
    for figure in figures.iter().filter(|figure| figure.varies(&points)) {
        answer.push(reporter.trend(key, *figure, &points));
    }
    answer.push(reporter.trend_table(key, &points));
    answer.blocks.extend(reporter.assumptions(0));
    answer
}

fn first_impossible(saw: &Saw, key: Key, points: &[TrendPoint]) -> Option<Block> {
    let refusal = points.iter().find_map(|point| saw.with(key, point.value).err())?;
    Some(Block::Warning(format!("Some values make an impossible saw, such as {refusal}.")))
}

/// A finished sweep over the range that was asked for, or else over the working range.
pub(in crate::report) fn swept(
    study: &Stability,
    asked: Asked,
    units: UnitSystem,
    cancel: &AtomicBool,
) -> Result<Sweep, Unsweepable> {
    let (low, high) = study.working_range();
    let (from, to) = match (asked.from, asked.to) {
        (Some(from), None) if from >= high => (from, study.whole_range().1.max(1.5 * from)),
        (None, Some(to)) if to <= low => ((to / 4.0).max(study.saw().kind().slowest_speed()), to),
        (from, to) => (from.unwrap_or(low), to.unwrap_or(high)),
    };
    // The first step up from rest must reach the slowest speed.
    let most_points = if from == 0.0 { (to / study.saw().kind().slowest_speed() + 1.0) as usize } else { usize::MAX };
    let speeds = Speeds::new(study.saw(), from, to, asked.points.unwrap_or(most_points.clamp(2, SWEEP_POINTS)))
        .map_err(|error| Unsweepable(Reporter::new(study.saw(), study.at_rest(), units).refusal(error, from)))?;
    study.sweep(&speeds, cancel, None).ok_or_else(|| Unsweepable("the sweep was cancelled".to_owned()))
}

impl Reporter<'_> {
    fn refusal(&self, error: SpeedsError, from: f64) -> String {
        let speed = |speed| self.speed(speed);
        match error {
            SpeedsError::Points { points } => format!("--points {points}: a sweep has from 2 to {MAX_POINTS} points"),
            SpeedsError::Order { from, to } => format!("--from {}: it must be below --to {}", speed(from), speed(to)),
            SpeedsError::TooSlow { speed: step, slowest } if from == 0.0 => format!(
                "--from 0: the first step, to {}, is below the slowest speed, {}; take fewer --points",
                speed(step),
                speed(slowest)
            ),
            SpeedsError::TooSlow { slowest, .. } => {
                format!("--from {}: a speed is 0, or at least {}", speed(from), speed(slowest))
            }
            SpeedsError::TooFast { speed: to, fastest } => {
                format!("--to {}: a speed is at most {}", speed(to), speed(fastest))
            }
        }
    }

    /// The verdict with its margin, its warnings and its figures.
    pub(in crate::report) fn verdict(&self, point: &Point, quiet: Option<f64>) -> Vec<Block> {
        let mut blocks = vec![self.headline(point, quiet).into()];
        blocks.extend(self.margin(point).map(Block::Text));
        blocks.extend(self.resonances(point));
        blocks.extend(self.warnings(point));
        blocks.push(self.figures(point).into());
        blocks
    }

    /// The same without the method. The figures give way to the warnings.
    fn brief(&self, point: &Point, quiet: Option<f64>) -> Vec<Block> {
        let mut words = vec![self.headline(point, quiet).into()];
        words.extend(self.margin(point).map(Block::Text));
        words.extend(self.resonances(point));
        let caveats = point.caveats.iter().filter(|caveat| !caveat.is_method());
        words.extend(caveats.map(|caveat| Block::Warning(self.caveat(*caveat))));
        let figures = vec![self.shop_figures(point).into(), Block::Note(self.assumptions_in_brief())];
        brief::first_to_fit([[words.clone(), figures].concat(), words])
    }

    /// The best speeds, and those to avoid.
    pub(in crate::report) fn advice(&self, sweep: &Sweep) -> Vec<Block> {
        let mut blocks = Vec::new();
        if !self.is_sash() {
            blocks.extend([Block::Heading("Best speeds".to_owned()), self.best_speeds(sweep)]);
            blocks.extend(self.ranking(sweep));
        }
        blocks.extend([Block::Heading("Speeds to avoid".to_owned()), self.bands(sweep)]);
        blocks
    }

    /// The lobes and the Campbell chart, as far as this saw has them.
    pub(in crate::report) fn charts(&self, sweep: &Sweep) -> Vec<Block> {
        if self.rest.buckled.is_some() {
            return Vec::new();
        }
        let options = ChartOptions { most_branches: Some(CAMPBELL_BRANCHES), ..ChartOptions::default() };
        let lobes = (!self.is_sash()).then(|| self.lobes(sweep, options).into());
        lobes.into_iter().chain([self.campbell(sweep, options).into(), self.label_key(true)]).collect()
    }
}
