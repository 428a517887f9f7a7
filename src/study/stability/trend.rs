//! What turning one key buys.

use std::sync::atomic::AtomicBool;

use rayon::prelude::*;

use super::sawing::Sawing;
use super::solve::{limit, verdict_alone};
use super::{Limit, TrendPoint, carry_on};
use crate::dynamics::Size;
use crate::machine::{Key, Kind, Saw};
use crate::study::blade::BladeModel;

/// The saw at its own speed with `key` at each of `values`. `None` if it was cancelled.
pub(crate) fn trend(saw: &Saw, key: Key, values: &[f64], cancel: &AtomicBool) -> Option<Vec<TrendPoint>> {
    let points =
        values.par_iter().with_max_len(1).map(|&value| carry_on(cancel).map(|()| trend_point(saw, key, value, cancel)));
    points.collect::<Option<_>>().filter(|_| carry_on(cancel).is_some())
}

fn trend_point(saw: &Saw, key: Key, value: f64, cancel: &AtomicBool) -> TrendPoint {
    let Ok(saw) = saw.with(key, value) else { return TrendPoint { value, ..TrendPoint::default() } };
    let sawing = Sawing::new(&saw, BladeModel::flutter_speed);
    let (solved, at_rest) = (sawing.converged(saw.speed, Size::Chart, cancel), &sawing.at_rest);
    let [edge_stiffness, loaded_stiffness] = match &solved {
        _ if saw.kind() == Kind::SashGang => [at_rest.edge_stiffness, sawing.sash_stiffness_under_load(saw.speed)],
        Some(solved) => sawing.stiffnesses(saw.speed, &solved.cut.idle),
        None => [None; 2],
    };
    let guided = sawing.guided_critical_speed();
    let verdict = verdict_alone(&sawing, saw.speed, solved.as_ref());
    let is_averaged = solved.as_ref().is_some_and(|solved| solved.evidence.method.allowance() > 1.0);
    let limit = solved.map_or(Limit::Unknown, |solved| limit(solved.limit));
    let lacks_limit = sawing.regenerative().is_some() && limit == Limit::Unknown;
    TrendPoint {
        value,
        verdict: Some(verdict),
        limit,
        is_averaged,
        has_unknown: lacks_limit || guided.is_err() || !at_rest.unknown.is_empty(),
        critical_speed: at_rest.critical.map(|critical| critical.speed),
        fastest_usual: at_rest.fastest_usual(),
        guided_critical_speed: guided.ok().flatten(),
        edge_stiffness,
        loaded_stiffness,
        wander: sawing.wander(saw.speed, loaded_stiffness),
        buckling_load: at_rest.buckling_load,
        lowest_frequency: at_rest.modes.first().filter(|_| at_rest.buckled.is_none()).map(|mode| mode.frequency),
    }
}
