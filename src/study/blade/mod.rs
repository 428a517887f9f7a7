//! The unguided blade at rest: frequencies, critical speeds, stiffness and buckling.

mod model;
mod rest;

pub(crate) use crate::dynamics::ModeId;
pub(super) use model::BladeModel;
pub(crate) use rest::{AtRest, Critical, RestFigure, RestMode};

use crate::dynamics::{self, NoAnswer, Solved, if_any};
use crate::machine::{ModeChoice, Saw};

/// How many of the lowest modes are listed, unless the profile names its own.
const LISTED_MODES: usize = 16;

/// A tap test rings a disc's first mode with a nodal circle, so it is always listed.
const FIRST_NODAL_CIRCLE: ModeId = ModeId(1, 0);

pub(crate) fn at_rest(saw: &Saw) -> AtRest {
    describe(saw, BladeModel::of(saw).as_ref())
}

pub(super) fn describe(saw: &Saw, model: Option<&BladeModel>) -> AtRest {
    let (mut rest, model) = (AtRest::default(), model.ok_or(NoAnswer::NotConverged));
    let buckled = model.and_then(|model| model.disc().ok_or(NoAnswer::Absent)?.buckled_mode());
    rest.buckled = rest.note(RestFigure::Flatness, buckled);
    let flat = if_any(buckled).and_then(|buckled| if buckled.is_some() { Err(NoAnswer::Buckled) } else { model });
    let critical = flat.and_then(|model| {
        let mode = model.critical_mode()?;
        Ok(Critical { speed: model.critical_speed(mode)?, mode })
    });
    rest.critical = rest.note(RestFigure::CriticalSpeed, critical);
    rest.edge_stiffness = rest.note(RestFigure::EdgeStiffness, flat.and_then(BladeModel::edge_stiffness));
    rest.buckling_load = rest.note(RestFigure::BucklingLoad, buckling(saw));

    let is_listed = |&(rank, mode): &(usize, ModeId)| {
        let for_disc = |modes: &ModeChoice| *modes != ModeChoice::Auto || mode == FIRST_NODAL_CIRCLE;
        rank < LISTED_MODES
            || critical.is_ok_and(|critical| critical.mode == mode)
            || saw.disc().is_some_and(|disc| for_disc(&disc.modes))
    };
    let modes = model.and_then(|model| {
        let mode = |(_, id)| {
            let critical_speed = if flat.is_ok() { if_any(model.critical_speed(id))? } else { None };
            Ok(RestMode { id, frequency: model.frequency(id)?, critical_speed })
        };
        model.modes()?.into_iter().enumerate().filter(is_listed).map(mode).collect()
    });
    rest.modes = rest.note(RestFigure::Modes, modes).unwrap_or_default();
    rest
}

/// In Hz. A mode has none if it has buckled, or if the blade has no such mode.
pub(crate) fn frequencies(saw: &Saw, modes: &[ModeId]) -> Vec<Option<f64>> {
    let model = BladeModel::of(saw);
    modes.iter().map(|&mode| model.as_ref()?.frequency(mode).ok()).collect()
}

/// The feed force that buckles a strip, in N. It depends on neither feed nor speed.
/// Every strip has one, so where a strip gets none, it is not known.
pub(crate) fn buckling_load(saw: &Saw) -> Option<f64> {
    buckling(saw).ok()
}

fn buckling(saw: &Saw) -> Solved<f64> {
    dynamics::buckling_load(&model::strip_spec(saw).ok_or(NoAnswer::Absent)?)
}

/// The radii of a disc mode's nodal circles.
pub(crate) fn nodal_circles(saw: &Saw, mode: ModeId) -> Vec<f64> {
    BladeModel::of(saw).and_then(|model| Some(model.disc()?.nodal_circles(mode))).unwrap_or_default()
}
