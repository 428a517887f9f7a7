//! Calibration: a material's constants from measured cuts, or a blade's stress from a tap test.

mod law;
mod material;
mod readings;
mod regression;
mod tap;
mod wild;

pub(crate) use material::{Doubt, Idle, MaterialFit, Residual};
pub(crate) use readings::{ForceReading, Measured, MotorReading, MotorReadings, Readings, Spill, TapReading};
pub(crate) use tap::TapFit;
pub(crate) use wild::Wild;

use crate::dynamics::ModeId;
use crate::machine::Saw;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Fit {
    Material(MaterialFit),
    Tap(TapFit),
}

/// A fitted value with its standard error.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Estimate {
    pub(crate) value: f64,
    pub(crate) error: f64,
}

/// Why the readings give no constants.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum FitError {
    /// Readings taken in a cut.
    TooFew {
        found: usize,
        needed: usize,
    },
    SingleFeed,
    SingleChip,
    /// The readings vary, but not so as to tell the two constants apart.
    Indistinct,
    /// One reading would decide the constants by itself.
    Wild(Wild),
    NegativeToughness,
    NegativeShearStress,
    /// A current cannot be turned into a power.
    NoSupply,
    /// The speeds are in rpm for a band, or linear for another kind.
    WrongSpeedUnit,
    BladeStill,
    NoWholeTooth {
        row: usize,
    },
    /// A reading makes a saw that cannot be, by this rule.
    ImpossibleRow {
        row: usize,
        rule: String,
    },
    NoSuchMode {
        row: usize,
        mode: ModeId,
    },
    /// The frequencies are under those of a strip without strain.
    NegativeStrain,
    /// The best stress breaks this rule.
    ImpossibleStress {
        rule: String,
    },
    /// No stress brings the model near the frequencies.
    NoMatch,
}

/// Fits whatever the readings measure, as taken on this saw.
pub(crate) fn fit(saw: &Saw, readings: &Readings) -> Result<Fit, FitError> {
    match &readings.measured {
        Measured::Motor(motor) => material::from_motor(saw, motor).map(Fit::Material),
        Measured::Force(forces) => material::from_forces(saw, forces).map(Fit::Material),
        Measured::Tap(taps) => tap::fit(saw, taps).map(Fit::Tap),
    }
}

#[cfg(test)]
mod tests;
