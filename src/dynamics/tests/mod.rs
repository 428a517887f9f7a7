//! The physics against independent answers: published values, closed forms and a second method.

mod closed_forms;
mod convergence;
mod floating;
mod loaded;
mod matrices;
mod published;
pub(crate) mod second_method;
mod series;
mod tooth_by_tooth;

use std::f64::consts::TAU;

use super::dense::Dense;
use super::solver::Cut;
use super::*;
pub(crate) use crate::testing::{assert_near, seeded};

pub(crate) fn rpm(disc: &DiscModel, rpm: f64) -> Speed {
    Speed(rpm / 60.0 * TAU * disc.tooth_path().entry.across)
}

/// Cut by even teeth on average, at one level of detail.
pub(crate) fn averaged(model: &dyn Model, speed: Speed, level: usize) -> Solved<Cut<'static>> {
    cut(model, Teeth::AVERAGED, speed, level)
}

pub(crate) fn cut(model: &dyn Model, teeth: Teeth, speed: Speed, level: usize) -> Solved<Cut<'static>> {
    Cut::new(Idle::new(model, speed, level)?, model, teeth, Size::Quote, &UNCANCELLED)
}

pub(crate) fn ladder(model: &dyn Model, teeth: Teeth, speed: Speed) -> Ladder<'_> {
    Ladder::new(model, teeth, speed, Size::Quote, &UNCANCELLED)
}

impl Cut<'_> {
    pub(crate) fn spectrum(&self, stiffness: f64) -> Solved<Spectrum> {
        self.roots(stiffness, Extent::Find { poles: &[], effort: 1.0 }).1?.spectrum.ok_or(NoAnswer::NotConverged)
    }

    fn is_stable(&self, stiffness: f64) -> Solved<bool> {
        Ok(self.roots(stiffness, Extent::Count).1?.are_stable)
    }
}

/// On the coordinates of level 0, which are all that a fixed set of modes has.
pub(crate) fn dense(model: &dyn Model, speed: Speed) -> Dense {
    Dense::new(model, &model.coordinates(0).unwrap(), speed)
}

pub(crate) fn steel(thickness: f64, damping: f64) -> Plate {
    Plate { thickness, modulus: 208e9, poisson: 0.3, density: 7850.0, damping }
}

pub(crate) fn spring(radius: f64, degrees: f64, stiffness: f64) -> Support {
    Support { at: Place { along: degrees.to_radians(), across: radius }, stiffness, ..Support::default() }
}

/// Singhania and Law's saw and guide, with every mode, spin stress and 0.5 % damping.
pub(crate) fn guided_saw() -> DiscSpec {
    DiscSpec {
        plate: steel(0.002, 0.005),
        radius: 0.1425,
        collar_radius: 0.0425,
        floats: false,
        spin_stress: true,
        tension: 0.0,
        rim_heat: 0.0,
        teeth: 60.0,
        outline: Outline::default(),
        entry: 73f64.to_radians(),
        exit: 107f64.to_radians(),
        guides: vec![spring(0.14, 30.0, 1e5)],
        fixed_modes: None,
        pull: 0.0,
        tap_factors: TapFactors::default(),
    }
}

/// Unguided, from its diameter, collar, thickness, teeth, tooth height, slots and slot length. Lengths are in mm.
pub(crate) fn slotted_saw([diameter, collar, thickness, teeth, height, slots, length]: [f64; 7]) -> DiscSpec {
    DiscSpec {
        plate: steel(thickness / 1e3, 0.005),
        radius: diameter / 2e3,
        collar_radius: collar / 2e3,
        teeth,
        outline: Outline { tooth_height: height / 1e3, slots: slots as usize, slot_length: length / 1e3 },
        guides: Vec::new(),
        ..guided_saw()
    }
}

/// The same as they model it.
pub(crate) fn single_mode_saw() -> DiscSpec {
    let fixed_modes = Some(FixedModes { circles: 0..=0, diameters: 2..=2 });
    DiscSpec { plate: steel(0.002, 0.0), spin_stress: false, fixed_modes, ..guided_saw() }
}

/// A gang edger's saw on a spline, in one pad.
pub(crate) fn floating_saw() -> DiscSpec {
    DiscSpec {
        plate: steel(0.0023, 0.002),
        radius: 0.28,
        collar_radius: 0.075,
        floats: true,
        teeth: 40.0,
        entry: 25f64.to_radians(),
        exit: 65f64.to_radians(),
        guides: spring(0.2, -10.0, 2e6).spread(0.1, 0.12, false).collect(),
        ..guided_saw()
    }
}

pub(crate) fn wide_band() -> StripSpec {
    StripSpec {
        plate: steel(0.0016, 0.005),
        width: 0.2,
        span: 1.0,
        strain: 120e6,
        tension: 0.0,
        strain_follow: 0.0,
        pitch: 0.05,
        depth: 0.14,
    }
}
