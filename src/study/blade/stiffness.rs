//! The stiffness at the teeth that a running blade can saw with.

use super::BladeModel;
use crate::dynamics::{Idle, Loaded, Model, Speed};
use crate::machine::{DriveSpeed, Kind, Saw};

/// Within this share of a critical speed, that wave has under a tenth of its stiffness at rest.
pub(crate) const NEAR_STANDING: f64 = 0.05;
/// The stiffness under load is within about 1 % at this level of detail.
const LEVEL: usize = 2;

/// Past its critical speed only damping resists a load on an unguided blade, which is no stiffness to saw with.
/// A floating saw is run there. Some of its waves then move against a steady push, and at places cancel the others,
/// which is of no help against a knot.
pub(in crate::study) fn usable(saw: &Saw, idle: &Idle, speed: DriveSpeed, critical: Option<DriveSpeed>) -> Option<f64> {
    let is_past = |share: f64| critical.is_some_and(|critical| speed >= share * critical);
    let is_guided = saw.disc().is_some_and(|disc| !disc.guides.is_empty());
    let steady = idle.edge_stiffness?;
    // The cut's load brings the critical speed down.
    let is_outrun = saw.floats() && (is_past(1.0 - NEAR_STANDING) || steady < 0.0);
    let stiffness = if is_outrun { idle.sudden_stiffness()? } else { steady };
    (stiffness > 0.0 && (is_guided || !is_past(1.0))).then_some(stiffness)
}

/// The first level from this one that can be solved. Near the critical speed the first leave out waves that have stopped.
pub(in crate::study) fn on_few_modes(blade: &dyn Model, speed: Speed, level: usize) -> Option<Idle> {
    (level..level + 4).find_map(|level| Idle::new(blade, speed, level).ok())
}

impl BladeModel {
    /// At the saw's speed and under this push, without the search for chatter.
    pub(in crate::study) fn stiffness_under(&self, saw: &Saw, push: f64, critical: Option<DriveSpeed>) -> Option<f64> {
        let loaded = Loaded { blade: self.blade.clone(), push: Box::new(move |_| push) };
        let blade: &dyn Model = if saw.counts_cut_load() && push > 0.0 { &loaded } else { &*self.blade };
        let speed = if saw.kind() == Kind::SashGang { Speed(0.0) } else { self.speed(saw.speed) };
        usable(saw, &on_few_modes(blade, speed, LEVEL)?, saw.speed, critical)
    }

    pub(in crate::study) fn critical_speed(&self) -> Option<DriveSpeed> {
        self.blade.lowest_critical_speed().ok().map(|(_, speed)| self.setting(speed))
    }
}
