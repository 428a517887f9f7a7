//! The bites that teeth usually take, and the largest that they bear. The figures are our own.

use crate::machine::{Saw, ToothMaterial};

/// A bite of this many times the rule of thumb's limit breaks teeth.
pub(crate) const RUINOUS_BITE: f64 = 2.0;

/// In wood, as a share of the kerf, up to the density that follows. Denser wood takes less in proportion.
const OF_KERF: f64 = 0.75;
const LIGHT_WOOD: f64 = 550.0;
const WHEN_FROZEN: f64 = 0.7;

/// A bimetal band's usual bite in mild steel, and that steel's kc1. At a speed a quarter of the way up the usual range,
/// it gives sawblade.com's and MEGA's cutting rates within about 30 %.
const IN_MILD_STEEL: (f64, f64) = (7e-6, 1350e6);
/// The largest bite in metal, over the usual one.
const OVER_USUAL: f64 = 3.0;

/// The feed per tooth that makers advise in metal.
pub(crate) fn usual_bite_in_metal(saw: &Saw) -> f64 {
    let for_blade = match (saw.disc(), saw.tooth_material) {
        (None, ToothMaterial::Carbon | ToothMaterial::Hss) => 1.0,
        (None, ToothMaterial::Carbide) => 2.0,
        (Some(_), ToothMaterial::Carbon | ToothMaterial::Hss) => 4.0,
        (Some(_), ToothMaterial::Carbide) => 8.0,
    };
    for_blade * IN_MILD_STEEL.0 * IN_MILD_STEEL.1 / saw.material.specific_force()
}

/// `max_bite`, or else the rule of thumb for wood or metal.
pub(super) fn largest(saw: &Saw) -> Option<f64> {
    let material = &saw.material;
    let frost = if material.is_frozen() { WHEN_FROZEN } else { 1.0 };
    let in_wood = || frost * OF_KERF * saw.kerf * (LIGHT_WOOD / material.density).min(1.0);
    let in_metal = || OVER_USUAL * usual_bite_in_metal(saw);
    saw.max_bite.or_else(|| material.is_wood().then(in_wood)).or_else(|| material.is_metal().then(in_metal))
}
