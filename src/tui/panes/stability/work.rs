//! The questions that the Stability pane puts to its workers.

use super::grid::Grid;
use crate::machine::{Key, Saw};
use crate::study::blade::AtRest;
use crate::study::power;
use crate::study::questions::Judgement;
use crate::study::stability::{self, Speeds, Stability, Sweep, TrendPoint};
use crate::tui::worker::Job;
use crate::units::{Quantity, UnitSystem};

/// A first, rough curve against a key, and the final one.
const TREND_STEPS: [usize; 2] = [4, 36];

/// The answer at the running speed.
pub(super) struct Judged {
    pub(super) rest: AtRest,
    pub(super) judgement: Judgement,
}

pub(super) fn judge((saw, saved, units): (Saw, Option<Saw>, UnitSystem), job: &Job<Judged>) {
    let study = Stability::new(&saw);
    let Some(point) = study.at_unless(saw.speed, &job.cancelled) else { return };
    let report = |judgement| job.report(Judged { rest: study.at_rest().clone(), judgement });
    report(point.clone().into());
    report(study.judgement(point, units, &job.cancelled).beside(saved.as_ref(), &job.cancelled));
}

/// Which speeds a chart covers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum SpeedRange {
    Working,
    Whole,
    Zoomed((f64, f64)),
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct SweepQuestion {
    pub(super) saw: Saw,
    pub(super) range: SpeedRange,
    /// How many columns the chart can have, each of which needs a point.
    pub(super) columns: usize,
    pub(super) units: UnitSystem,
}

pub(super) struct Survey {
    pub(super) rest: AtRest,
    pub(super) grid: Grid,
    /// The widest range that zooming out reaches.
    pub(super) bounds: (f64, f64),
    pub(super) sweep: Sweep,
}

pub(super) fn survey(question: SweepQuestion, job: &Job<Survey>) {
    let SweepQuestion { saw, range, columns, units } = question;
    let study = Stability::new(&saw);
    let (working, whole) = (study.working_range(), study.whole_range());
    let (from, to) = match range {
        SpeedRange::Working => working,
        SpeedRange::Whole => whole,
        SpeedRange::Zoomed(range) => range,
    };
    let slowest = saw.kind().slowest_speed();
    let from = if from > 0.0 { from.max(slowest) } else { 0.0 };
    let finest = if from > 0.0 { 0.0 } else { slowest };
    let grid = Grid::round((from, to), columns, saw.speed_quantity().unit(units).factor, finest);
    let bounds = (working.0.min(whole.0), working.1.max(whole.1));
    let Ok(speeds) = Speeds::new(&saw, grid.from, grid.to, grid.points) else { return };
    let report =
        |sweep: &Sweep| job.report(Survey { rest: study.at_rest().clone(), grid, bounds, sweep: sweep.clone() });
    // The points are round, and so may stop short of the range's ends. The advice covers it all, as the commands' does.
    if let Some(finished) = study.survey(&speeds.judged_over((from, to)), units, &job.cancelled, Some(&mut { report }))
    {
        report(&finished.sweep);
    }
}

pub(super) fn overlay((saw, grid): (Saw, Grid), job: &Job<Sweep>) {
    let Ok(speeds) = Speeds::new(&saw, grid.from, grid.to, grid.points) else { return };
    let report = |sweep: &Sweep| job.report(sweep.clone());
    Stability::new(&saw).sweep(&speeds, &job.cancelled, Some(&mut { report })).inspect(report);
}

pub(super) struct Trend {
    pub(super) grid: Grid,
    pub(super) points: Vec<TrendPoint>,
}

pub(super) fn trend((saw, key, units): (Saw, Key, UnitSystem), job: &Job<Trend>) {
    let Ok(power::KeyRange { quantity, from, to, .. }) = power::KeyRange::new(&saw, key, None, None, None, units)
    else {
        return;
    };
    let finest = if quantity == Quantity::Count { 1.0 } else { 0.0 };
    for steps in TREND_STEPS {
        let grid = Grid::round((from, to), steps, quantity.unit_for(to, units).factor, finest);
        let Some(points) = stability::trend(&saw, key, &grid.values(), &job.cancelled) else { return };
        job.report(Trend { grid, points });
    }
}
