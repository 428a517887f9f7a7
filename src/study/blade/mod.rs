//! The unguided blade at rest: frequencies, critical speeds, stiffness and buckling.

mod model;
mod rest;

pub(crate) use crate::dynamics::ModeId;
pub(super) use model::BladeModel;
pub(crate) use rest::{AtRest, Critical, RestMode};

use crate::dynamics;
use crate::machine::{ModeChoice, Saw};

/// How many of the lowest modes are listed, unless the profile names its own.
const LISTED_MODES: usize = 16;

/// A tap test rings a disc's first mode with a nodal circle, so it is always listed.
const FIRST_NODAL_CIRCLE: ModeId = ModeId(1, 0);

pub(crate) fn at_rest(saw: &Saw) -> AtRest {
    BladeModel::of(saw).map(|model| describe(saw, &model)).unwrap_or_default()
}

pub(super) fn describe(saw: &Saw, model: &BladeModel) -> AtRest {
    let buckled = model.disc().and_then(dynamics::Disc::buckled_mode);
    let is_sound = buckled.is_none();
    let critical_speed = |mode| is_sound.then(|| model.critical_speed(mode)).flatten();
    let critical = is_sound.then(|| model.critical_mode()).flatten();
    let is_listed = |rank: usize, mode: ModeId| {
        let for_disc = |modes: &ModeChoice| *modes != ModeChoice::Auto || mode == FIRST_NODAL_CIRCLE;
        rank < LISTED_MODES || Some(mode) == critical || saw.disc().is_some_and(|disc| for_disc(&disc.modes))
    };
    let listed = model.modes().into_iter().enumerate().filter(|&(rank, mode)| is_listed(rank, mode));
    let mode = |(_, id)| Some(RestMode { id, frequency: model.frequency(id)?, critical_speed: critical_speed(id) });
    AtRest {
        modes: listed.filter_map(mode).collect(),
        critical: critical.and_then(|mode| Some(Critical { speed: critical_speed(mode)?, mode })),
        edge_stiffness: is_sound.then(|| model.edge_stiffness()).flatten(),
        buckling_load: buckling_load(saw),
        buckled,
    }
}

/// In Hz. A mode has none if it has buckled, or if the blade has no such mode.
pub(crate) fn frequencies(saw: &Saw, modes: &[ModeId]) -> Vec<Option<f64>> {
    let model = BladeModel::of(saw);
    modes.iter().map(|&mode| model.as_ref()?.frequency(mode)).collect()
}

/// The feed force that buckles a strip, in N. It depends on neither feed nor speed.
pub(crate) fn buckling_load(saw: &Saw) -> Option<f64> {
    dynamics::buckling_load(&model::strip_spec(saw)?)
}

/// The radii of a disc mode's nodal circles.
pub(crate) fn nodal_circles(saw: &Saw, mode: ModeId) -> Vec<f64> {
    BladeModel::of(saw).and_then(|model| Some(model.disc()?.nodal_circles(mode))).unwrap_or_default()
}
