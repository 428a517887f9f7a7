//! What turning one key buys.

use std::sync::atomic::AtomicBool;

use rayon::prelude::*;

use super::judge::limit;
use super::{BladeModel, Limit, Stability, TrendPoint, carry_on};
use crate::dynamics::{Solved, if_any};
use crate::machine::{Key, Kind, Saw};

/// The saw at its own speed with `key` at each of `values`. `None` if it was cancelled.
pub(crate) fn trend(saw: &Saw, key: Key, values: &[f64], cancel: &AtomicBool) -> Option<Vec<TrendPoint>> {
    let points =
        values.par_iter().with_max_len(1).map(|&value| carry_on(cancel).map(|()| trend_point(saw, key, value, cancel)));
    points.collect::<Option<_>>().filter(|_| carry_on(cancel).is_some())
}

impl Stability {
    /// The speed at which the blade gives way with its guides on, if it does.
    pub(crate) fn guided_critical_speed(&self) -> Solved<Option<f64>> {
        let guided = |model: &BladeModel| if_any(model.blade.guided_critical_speed().map(|speed| model.setting(speed)));
        self.model.as_ref().map_or(Ok(None), guided)
    }
}

fn trend_point(saw: &Saw, key: Key, value: f64, cancel: &AtomicBool) -> TrendPoint {
    let Ok(saw) = saw.with(key, value) else { return TrendPoint { value, ..TrendPoint::default() } };
    let study = Stability::new(&saw);
    let (solved, at_rest) = (study.converged(saw.speed, 0.0, cancel), &study.at_rest);
    let [edge_stiffness, loaded_stiffness] = match &solved {
        _ if saw.kind() == Kind::SashGang => [at_rest.edge_stiffness, study.sash_stiffness_under_load(saw.speed)],
        Some(solved) => study.stiffnesses(saw.speed, &solved.running),
        None => [None; 2],
    };
    let guided = study.guided_critical_speed();
    let verdict = study.verdict_from_limit(saw.speed, solved.as_ref(), cancel);
    let limit = solved.map_or(Limit::Unknown, |solved| limit(solved.limit));
    let lacks_limit = study.regenerative().is_some() && limit == Limit::Unknown;
    TrendPoint {
        value,
        verdict: Some(verdict),
        limit,
        has_unknown: lacks_limit || guided.is_err() || !at_rest.unknown.is_empty(),
        critical_speed: at_rest.critical.map(|critical| critical.speed),
        fastest_usual: at_rest.fastest_usual(),
        guided_critical_speed: guided.ok().flatten(),
        edge_stiffness,
        loaded_stiffness,
        buckling_load: at_rest.buckling_load,
        lowest_frequency: at_rest.modes.first().filter(|_| at_rest.buckled.is_none()).map(|mode| mode.frequency),
    }
}
