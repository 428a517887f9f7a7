//! The unguided blade at rest: frequencies, critical speeds, stiffness and buckling.

mod flutter;
mod model;
mod rest;
pub(super) mod stiffness;

use std::f64::consts::TAU;

pub(crate) use crate::dynamics::ModeId;
pub(super) use model::{BladeModel, inward_share};
pub(crate) use rest::{AtRest, Critical, RestFigure, RestMode};

use crate::dynamics::{self, NoAnswer, Solved, if_any};
use crate::machine::{ModeChoice, Saw};

/// How many of the lowest modes are listed, unless the profile names its own.
const LISTED_MODES: usize = 16;

/// A tap test rings a disc's first mode with a nodal circle, so it is always listed.
const FIRST_NODAL_CIRCLE: ModeId = ModeId(1, 0);

/// `flutter` finds a floating saw's speed of flutter, given its critical speed.
pub(super) fn describe(
    saw: &Saw,
    model: &Solved<BladeModel>,
    flutter: impl FnOnce(&BladeModel, f64) -> Solved<f64>,
) -> AtRest {
    let (mut rest, model) = (AtRest::default(), model.as_ref().map_err(|error| *error));
    let buckled = model.and_then(|model| model.blade.buckled_mode());
    rest.buckled = rest.note(RestFigure::Flatness, buckled);
    let flat = if_any(buckled).and_then(|buckled| if buckled.is_some() { Err(NoAnswer::Buckled) } else { model });
    let critical = flat.and_then(|model| {
        let (mode, speed) = model.blade.lowest_critical_speed()?;
        Ok(Critical { speed: model.setting(speed), mode })
    });
    rest.critical = rest.note(RestFigure::CriticalSpeed, critical);
    rest.floats = saw.floats();
    // Without guides it is only measured, never run.
    if rest.floats && saw.disc().is_some_and(|disc| !disc.guides.is_empty()) {
        rest.flutter = rest.note(RestFigure::Flutter, critical.and_then(|critical| flutter(model?, critical.speed)));
    }
    rest.edge_stiffness = rest.note(RestFigure::EdgeStiffness, flat.and_then(|model| model.blade.edge_stiffness()));
    rest.buckling_load = rest.note(RestFigure::BucklingLoad, flat.and_then(|model| model.blade.buckling_load()));

    let is_listed = |&(rank, (mode, _)): &(usize, (ModeId, f64))| {
        let for_disc = |modes: &ModeChoice| *modes != ModeChoice::Auto || mode == FIRST_NODAL_CIRCLE;
        rank < LISTED_MODES
            || critical.is_ok_and(|critical| critical.mode == mode)
            || saw.disc().is_some_and(|disc| for_disc(&disc.modes))
    };
    let modes = model.and_then(|model| {
        let mode = |(_, (id, angular)): (_, (_, f64))| {
            let critical = if flat.is_ok() { if_any(model.blade.critical_speed(id))? } else { None };
            let critical_speed = critical.map(|speed| model.setting(speed));
            Ok(RestMode { id, frequency: angular / TAU, critical_speed, nodal_circles: model.blade.nodal_circles(id)? })
        };
        model.blade.modes()?.into_iter().enumerate().filter(is_listed).map(mode).collect()
    });
    rest.modes = rest.note(RestFigure::Modes, modes).unwrap_or_default();
    rest
}

/// In Hz. A mode has none if it has buckled, or if the blade has no such mode.
pub(crate) fn frequencies(saw: &Saw, modes: &[ModeId]) -> Vec<Option<f64>> {
    let model = BladeModel::of(saw);
    modes.iter().map(|&mode| Some(model.as_ref().ok()?.blade.frequency(mode).ok()? / TAU)).collect()
}

/// The feed force that buckles a strip, in N. It depends on neither feed nor speed.
/// Every strip has one, so where a strip gets none, it is not known.
pub(crate) fn buckling_load(saw: &Saw) -> Option<f64> {
    dynamics::buckling_load(&model::strip_spec(saw).ok()?).ok()
}
