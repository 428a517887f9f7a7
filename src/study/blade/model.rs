//! From a saw to the numeric model of its blade.

use std::f64::consts::TAU;
use std::sync::Arc;

use crate::dynamics::{DiscModel, DiscSpec, Figures, FixedModes, NoAnswer, Outline, Place, Plate, Solved, Speed};
use crate::dynamics::{Gaps, ModeId, StripModel, StripSpec, Support, TapFactors, Teeth};
use crate::machine::{self, Blade, ModeChoice, Mount, Saw};

/// The one place where a saw's own unit of speed, rpm or m/s, meets the solver's.
#[derive(Clone)]
pub(in crate::study) struct BladeModel {
    pub(in crate::study) blade: Arc<dyn Figures>,
    pub(in crate::study) teeth: Teeth,
    unit: Speed,
}

impl BladeModel {
    pub(in crate::study) fn of(saw: &Saw) -> Solved<Self> {
        let factors = saw.tap_factors().iter().map(|&((first, second), factor)| (ModeId(first, second), factor));
        let tap_factors = TapFactors(factors.collect());
        let teeth = Teeth { spacing: Gaps::in_proportion(&saw.spacing), engagement: saw.engagement };
        Ok(match saw.disc() {
            Some(disc) => Self {
                blade: Arc::new(DiscModel::new(disc_spec(saw, disc, tap_factors))?),
                teeth,
                unit: Speed(TAU * disc.radius() / 60.0),
            },
            None => Self {
                blade: Arc::new(StripModel::new(strip_spec(saw)?).with_tap_factors(tap_factors)),
                teeth,
                unit: Speed(1.0),
            },
        })
    }

    pub(in crate::study) fn speed(&self, setting: f64) -> Speed {
        Speed(setting * self.unit.0)
    }

    pub(in crate::study) fn setting(&self, speed: Speed) -> f64 {
        speed.0 / self.unit.0
    }
}

/// How hard a disc's teeth push inward for each newton that they cut with: as sharp ones do, or worn if that is more.
/// It is never quite 0, since the load is measured by it.
pub(in crate::study) fn inward_share(saw: &Saw) -> f64 {
    (saw.material.friction.atan() - saw.rake).tan().max(saw.push_ratio).max(1e-3)
}

fn plate(saw: &Saw) -> Plate {
    let Saw { thickness, modulus, poisson, blade_density: density, damping, .. } = *saw;
    Plate { thickness, modulus, poisson, density, damping }
}

fn disc_spec(saw: &Saw, disc: &machine::Disc, tap_factors: TapFactors) -> DiscSpec {
    let pad = |(guide, &machine::Guide { radius, angle, stiffness, damping, mass, drag, length, width })| {
        let whole = Support { at: Place { along: angle, across: radius }, stiffness, damping, mass, drag, guide };
        whole.spread(length, width, disc.modes != ModeChoice::Auto)
    };
    DiscSpec {
        plate: plate(saw),
        radius: disc.radius(),
        collar_radius: disc.collar / 2.0,
        floats: disc.mount == Mount::Spline,
        spin_stress: disc.spin_stress,
        tension: disc.tension,
        rim_heat: disc.rim_heat,
        teeth: disc.teeth.into(),
        outline: Outline {
            tooth_height: saw.tooth_height.unwrap_or(0.0),
            slots: disc.slots as usize,
            slot_length: disc.slot_length.unwrap_or(0.0),
        },
        entry: disc.entry,
        exit: disc.exit,
        pull: inward_share(saw).recip(),
        guides: disc.guides.iter().enumerate().flat_map(pad).collect(),
        tap_factors,
        fixed_modes: match disc.modes.clone() {
            ModeChoice::Auto => None,
            ModeChoice::Explicit { circles, diameters } => Some(FixedModes { circles, diameters }),
        },
    }
}

pub(super) fn strip_spec(saw: &Saw) -> Solved<StripSpec> {
    let &machine::Strip { pitch, width, span, strain, tension, .. } = saw.strip().ok_or(NoAnswer::Absent)?;
    let strain_follow = match saw.blade {
        Blade::Band { strain_follow, .. } => strain_follow,
        // A sash blade moves with its frame, so like a band under a dead weight it has no critical speed.
        _ => 1.0,
    };
    Ok(StripSpec { plate: plate(saw), width, span, strain, tension, strain_follow, pitch, depth: saw.depth })
}
