//! Calibration: a material's constants from measured cuts, a blade's stress and damping from a tap test, the true speed
//! from the sound of a cut, or the cut stiffness from trial cuts.

mod boards;
mod law;
mod listening;
mod log;
mod material;
mod peaks;
mod readings;
mod regression;
mod ringing;
mod running;
mod scale;
mod tap;
mod trials;
mod wild;

pub(crate) use boards::{FEWEST_BOARDS, FEWEST_READINGS, SizeControl};
pub(crate) use listening::{SHORTEST_RECORDING, Sound, Unheard};
pub(crate) use material::{Doubt, Idle, MaterialFit, Residual};
pub(crate) use readings::{
    Board, ForceReading, Ignored, Measured, Meter, MotorReading, MotorReadings, PowerLog, Readings, Spill, TapReading,
    Trial, Trials,
};
pub(crate) use running::{ForeignTone, RunningFit, SPEED_REACH, expected_tooth_frequency};
pub(crate) use scale::{Logged, ScaleFit};
pub(crate) use tap::{PLUCKED, Stress, TapFit};
pub(crate) use trials::TrialFit;
pub(crate) use wild::Wild;

use crate::dynamics::ModeId;
use crate::machine::{Key, Saw};
use crate::units::{Quantity, UnitSystem};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Fit {
    Boards(SizeControl),
    Material(MaterialFit),
    Scale(ScaleFit),
    Tap(TapFit),
    Running(Box<RunningFit>),
    Trials(Box<TrialFit>),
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
    TooMany {
        found: usize,
        most: usize,
        noun: &'static str,
    },
    FewBoards {
        found: usize,
    },
    /// Rows are those on which the boards begin.
    ShortBoard {
        row: usize,
        found: usize,
    },
    OffSize {
        row: usize,
        thickness: f64,
        median: f64,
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
    /// Nor can a load in percent.
    NoRatedPower,
    /// A log has no idle level with a cut above it.
    NoCutInLog,
    /// This key leaves the law no force to scale.
    NothingCut(Key),
    /// The reading leaves nothing for the teeth.
    UnderIdle {
        power: f64,
        least: f64,
    },
    Unheard(Unheard),
    /// The peaks of a recording or a spectrum were refused for this cause.
    Unmatched {
        peaks: Vec<f64>,
        cause: Box<Self>,
    },
    /// The speeds are in rpm for a band without wheels, or linear for a sash gang.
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
    /// A sash blade has none.
    NoChatterLimit,
    UnknownLimit(Box<Trial>),
    /// No cut stiffness explains these trials, which come with their limits: one that chattered, one that was quiet, or both.
    Contradiction(Vec<Trial>),
    /// The model has this trial chatter at another frequency.
    WrongPitch {
        trial: Box<Trial>,
        expected: f64,
    },
    ImpossibleStiffness {
        rule: String,
    },
}

/// Fits whatever the readings measure, as taken on this saw.
pub(crate) fn fit(saw: &Saw, readings: &Readings) -> Result<Fit, FitError> {
    match &readings.measured {
        Measured::Boards(boards) => boards::fit(saw, boards).map(Fit::Boards),
        Measured::Motor(motor) => material::from_motor(saw, motor).map(Fit::Material),
        Measured::Force(forces) => material::from_forces(saw, forces).map(Fit::Material),
        Measured::Tap(taps) => tap::fit(saw, taps).map(Fit::Tap),
        Measured::Log(log) => scale::from_log(saw, log).map(Fit::Scale),
        Measured::Draw(meter, draw) => scale::from_reading(saw, *meter, *draw).map(Fit::Scale),
        Measured::Sound(recording) => listening::from_recording(saw, recording),
        Measured::Spectrum(spectrum) => listening::from_spectrum(saw, spectrum),
        Measured::Trials(trials) => trials::fit(saw, trials).map(|fit| Fit::Trials(Box::new(fit))),
    }
}

impl Meter {
    /// What turns a reading into watts: for a current V·pf, times √3 on three phases.
    fn watts(self, saw: &Saw) -> Result<f64, FitError> {
        match self {
            Self::Power => Ok(1.0),
            Self::Current => {
                let (voltage, factor) = saw.voltage.zip(saw.power_factor).ok_or(FitError::NoSupply)?;
                Ok(voltage * factor * f64::from(saw.phases).sqrt())
            }
            Self::Load => saw.motor_power.ok_or(FitError::NoRatedPower),
        }
    }
}

/// What turns speeds in this quantity into the saw's own: a disc's may be its rim's, and a band's its wheels'.
fn speed_factor(saw: &Saw, quantity: Option<Quantity>) -> Result<f64, FitError> {
    let Some(unit) = quantity.map(|quantity| quantity.unit(UnitSystem::Metric)) else { return Ok(1.0) };
    saw.read(Key::Speed, &unit.attach("1")).map(|speed| speed / unit.factor).map_err(|_| FitError::WrongSpeedUnit)
}

/// Sets the depth and speed of a reading, which must suit the saw as any what-if must.
fn move_to(setting: &mut Saw, row: usize, depth: Option<f64>, speed: Option<f64>) -> Result<(), FitError> {
    let depth_key = if setting.value(Key::Bar).is_some() { Key::Bar } else { Key::Depth };
    for (key, value) in [(depth_key, depth), (Key::Speed, speed)] {
        if let Some(value) = value.filter(|&value| Some(value) != setting.value(key)) {
            let refuse = |rule| FitError::ImpossibleRow { row, rule };
            *setting = setting.with(key, value).map_err(|error| refuse(error.to_string()))?;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests;
