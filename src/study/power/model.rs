//! From one blade's load to the motor's, and to the push against buckling.

use crate::cutting::{BladeLoad, Cut};
use crate::machine::{Mount, Saw};
use crate::study::blade;

/// Watts at the motor for each watt that one blade cuts with. A sash gang's flywheel spreads the
/// work of the down stroke over the whole turn.
pub(crate) fn motor_share(saw: &Saw, cut: &Cut) -> f64 {
    f64::from(saw.blades) * cut.motion.duty / saw.efficiency
}

/// Whether buckling limits the feed. A floating disc has no buckling load without its guides.
pub(crate) fn can_buckle(saw: &Saw) -> bool {
    saw.disc().is_none_or(|disc| (disc.mount == Mount::Collar || !disc.guides.is_empty()) && saw.counts_cut_load())
}

/// The push that buckles the blade at rest, N. A disc's needs its modes, which is most of the work of a cut.
pub(super) fn buckling_load(saw: &Saw) -> Option<f64> {
    match saw.disc() {
        Some(_) => can_buckle(saw).then(|| blade::BladeModel::of(saw).ok()?.blade.buckling_load().ok())?,
        None => blade::buckling_load(saw),
    }
}

/// The load on the teeth's edge of the blade to hold against its buckling load, N.
pub(crate) fn push(saw: &Saw) -> f64 {
    push_of(saw, &saw.cut().load(saw.feed))
}

/// The feed force is a sharp tooth's. Worn teeth push far harder, which `push_ratio` allows for.
pub(super) fn push_of(saw: &Saw, load: &BladeLoad) -> f64 {
    match saw.disc() {
        Some(_) => blade::inward_share(saw) * load.cutting_force,
        None => load.feed_force.max(saw.push_ratio * load.cutting_force),
    }
}
