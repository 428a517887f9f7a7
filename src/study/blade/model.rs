//! From a saw to the numeric model of its blade.

use std::f64::consts::TAU;

use crate::dynamics::{
    Disc, DiscSpec, FixedModes, Guide, ModeId, Model, NoAnswer, Plate, Solved, Strip, StripSpec, Support,
};
use crate::machine::{self, Blade, ModeChoice, Saw};

const RAD_S_PER_RPM: f64 = TAU / 60.0;

/// Speeds go in and come out in the saw's own unit.
pub(in crate::study) enum BladeModel {
    Disc(Box<Disc>),
    Strip(Box<Strip>),
}

impl BladeModel {
    pub(in crate::study) fn of(saw: &Saw) -> Option<Self> {
        Some(match saw.disc() {
            Some(disc) => Self::Disc(Box::new(Disc::new(disc_spec(saw, disc))?)),
            None => Self::Strip(Box::new(Strip::new(strip_spec(saw)?))),
        })
    }

    /// The model for the solver, and `speed` in its unit.
    pub(in crate::study) fn at(&self, speed: f64) -> (&dyn Model, f64) {
        match self {
            Self::Disc(disc) => (disc.as_ref(), speed * RAD_S_PER_RPM),
            Self::Strip(strip) => (strip.as_ref(), speed),
        }
    }

    /// In Hz.
    pub(super) fn frequency(&self, mode: ModeId) -> Solved<f64> {
        let angular = match self {
            Self::Disc(disc) => disc.frequency(mode),
            Self::Strip(strip) => strip.frequency(mode),
        };
        Ok(angular? / TAU)
    }

    /// Lowest first.
    pub(super) fn modes(&self) -> Solved<Vec<ModeId>> {
        let modes = match self {
            Self::Disc(disc) => disc.modes(),
            Self::Strip(strip) => strip.modes(),
        };
        Ok(modes?.into_iter().map(|(mode, _)| mode).collect())
    }

    pub(super) fn critical_speed(&self, mode: ModeId) -> Solved<f64> {
        match self {
            Self::Disc(disc) => Ok(disc.critical_speed(mode)? / RAD_S_PER_RPM),
            Self::Strip(strip) => strip.critical_speed(mode),
        }
    }

    pub(super) fn critical_mode(&self) -> Solved<ModeId> {
        let (mode, _) = match self {
            Self::Disc(disc) => disc.lowest_critical_speed(),
            Self::Strip(strip) => strip.lowest_critical_speed(),
        }?;
        Ok(mode)
    }

    pub(in crate::study) fn guided_critical_speed(&self) -> Solved<f64> {
        match self {
            Self::Disc(disc) => Ok(disc.guided_critical_speed()? / RAD_S_PER_RPM),
            Self::Strip(_) => Err(NoAnswer::Absent),
        }
    }

    pub(super) fn edge_stiffness(&self) -> Solved<f64> {
        match self {
            Self::Disc(disc) => disc.rim_stiffness(),
            Self::Strip(strip) => strip.edge_stiffness(),
        }
    }

    pub(super) fn disc(&self) -> Option<&Disc> {
        match self {
            Self::Disc(disc) => Some(disc),
            Self::Strip(_) => None,
        }
    }
}

fn plate(saw: &Saw) -> Plate {
    Plate {
        thickness: saw.thickness,
        modulus: saw.modulus,
        poisson: saw.poisson,
        density: saw.blade_density,
        damping: saw.damping,
    }
}

fn disc_spec(saw: &Saw, disc: &machine::Disc) -> DiscSpec {
    let guide = |&machine::Guide { radius, angle, stiffness, damping, mass }| Guide {
        radius,
        angle,
        support: Support { stiffness, damping, mass },
    };
    DiscSpec {
        plate: plate(saw),
        radius: disc.radius(),
        collar_radius: disc.collar / 2.0,
        spin_stress: disc.spin_stress,
        tension: disc.tension,
        rim_heat: disc.rim_heat,
        teeth: disc.teeth.into(),
        entry: disc.entry,
        exit: disc.exit,
        guides: disc.guides.iter().map(guide).collect(),
        fixed_modes: match disc.modes.clone() {
            ModeChoice::Auto => None,
            ModeChoice::Explicit { circles, diameters } => Some(FixedModes { circles, diameters }),
        },
    }
}

pub(super) fn strip_spec(saw: &Saw) -> Option<StripSpec> {
    let &machine::Strip { pitch, width, span, strain, .. } = saw.strip()?;
    let strain_follow = match saw.blade {
        Blade::Band { strain_follow, .. } => strain_follow,
        // A sash blade moves with its frame, so like a band under a dead weight it has no critical speed.
        _ => 1.0,
    };
    Some(StripSpec { plate: plate(saw), width, span, strain, strain_follow, pitch, depth: saw.depth })
}
