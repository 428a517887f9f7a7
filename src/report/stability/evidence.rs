//! How an answer was solved: by which method, how far its modes had converged, and why it stopped.

use super::Reporter;
use crate::report::Block;
use crate::study::stability::{Caveat, Evidence, Method, NoAnswer, Point, Stop, Sweep, TrendPoint};

impl Reporter<'_> {
    /// Nothing at rest, where no tooth cuts.
    pub(crate) fn evidence(&self, point: &Point) -> Option<Block> {
        let (of_roots, Evidence { method, limit_change, stop }) = point.evidence.filter(|_| point.speed > 0.0)?;
        let methods = if of_roots == method {
            format!("Solved {}.", how(method))
        } else {
            format!("The verdict was solved {}, and the chatter limit {}.", how(of_roots), how(method))
        };
        let change = limit_change.map(|change| {
            format!("The last level of modes moved the limit by {}.", self.percent((change * 1e4).round() / 1e4))
        });
        let sentences = [Some(methods), change, why(stop).map(str::to_owned)];
        Some(Block::Note(sentences.into_iter().flatten().collect::<Vec<_>>().join(" ")))
    }

    pub(super) fn averaged(&self, allowance: f64) -> String {
        format!("Too many teeth cut to take them one by one, so they are averaged, {}.", self.allowing(allowance))
    }

    /// Where a sweep shows the average.
    pub(super) fn averaged_speeds(&self, sweep: &Sweep, allowance: f64) -> String {
        let is_averaged = |point: &&Point| point.caveats.contains(&Caveat::Averaged { allowance });
        let speeds = Vec::from_iter(sweep.points.iter().filter(is_averaged).map(|point| self.speed(point.speed)));
        let place = match &speeds[..] {
            [first, .., last] if speeds.len() < sweep.points.len() => {
                format!("At {} speeds from {first} to {last} the", speeds.len())
            }
            [only] => format!("At {only} the"),
            _ => "The".to_owned(),
        };
        format!("{place} chart averages the teeth, {}.", self.allowing(allowance))
    }

    pub(super) fn averaged_values(&self, points: &[TrendPoint]) -> Option<Block> {
        let (count, all) = (points.iter().filter(|point| point.is_averaged).count(), points.len());
        let words = "the chatter limit is that of the averaged teeth, less an allowance";
        (count > 0).then(|| Block::Note(format!("At {count} of {all} values {words}.")))
    }

    fn allowing(&self, allowance: f64) -> String {
        format!("with {} taken off the chatter limit", self.percent(1.0 - allowance.recip()))
    }
}

fn how(method: Method) -> &'static str {
    match method {
        Method::Exact => "tooth by tooth",
        Method::Averaged => "with the teeth averaged",
        Method::AveragedInstead { cause: NoAnswer::OverBudget, .. } => "on average, as single teeth took too long",
        Method::AveragedInstead { .. } => "on average, as single teeth were too many",
    }
}

fn why(stop: Stop) -> Option<&'static str> {
    Some(match stop {
        Stop::Converged => "It has converged.",
        Stop::Given => return None,
        Stop::OutOfModes => "It stopped at the most modes allowed.",
        Stop::OutOfReach => "It stopped since at every level a mode that is left out could chatter first.",
        Stop::Failed(NoAnswer::TooLarge) => "It stopped since the teeth were too many to take one by one.",
        Stop::Failed(NoAnswer::OverBudget) => "It stopped since the search for the limit took too long.",
        Stop::Failed(NoAnswer::Cancelled) => "It was cancelled.",
        Stop::Failed(_) => "It stopped since the search for the limit did not converge.",
    })
}
