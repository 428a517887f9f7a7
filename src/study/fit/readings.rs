//! Measurements to fit, in SI. Each keeps the row that it came from, for messages.

use crate::dynamics::ModeId;
use crate::machine::{Amount, Key, Saw};
use crate::sound::{Recording, Spectrum};
use crate::units::Quantity;

/// The contents of one file of readings.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Readings {
    pub(crate) measured: Measured,
    pub(crate) ignored: Vec<Ignored>,
    /// The rows in which a logger ran on while nothing was cut.
    pub(crate) skipped: Vec<usize>,
    /// The last row, left out as the file breaks off in it.
    pub(crate) cut_off: Option<usize>,
    pub(crate) spill: Option<Spill>,
    /// The seconds after which a recording is damaged, or has lost its end.
    pub(crate) broke_off: Option<f64>,
}

/// A column that was not used.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Ignored {
    pub(crate) heading: String,
    /// The key that it names, for which the fit took the profile's value.
    pub(crate) key: Option<Key>,
}

/// Two cells that may be one number, split at its decimal comma.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Spill {
    pub(crate) row: usize,
    pub(crate) whole: String,
    pub(crate) rest: String,
    /// The heading that the second cell stands under.
    pub(crate) heading: String,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Measured {
    Boards(Vec<Board>),
    Motor(MotorReadings),
    Force(Vec<ForceReading>),
    Tap(Vec<TapReading>),
    Log(PowerLog),
    /// One reading in the profile's own cut.
    Draw(Meter, f64),
    Sound(Box<Recording>),
    Spectrum(Spectrum),
    Trials(Trials),
}

/// How the motor's draw was read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meter {
    Power,
    Current,
    /// As a share of its rated power.
    Load,
}

/// The motor's draw against time, with every cut as the profile has it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct PowerLog {
    pub(crate) meter: Meter,
    /// The earliest first.
    pub(crate) draws: Vec<f64>,
    /// From the first, if they could be read.
    pub(crate) times: Option<Vec<f64>>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct MotorReadings {
    pub(crate) rows: Vec<MotorReading>,
    pub(crate) meter: Meter,
    /// What the speeds measure, if there are any.
    pub(crate) speed_quantity: Option<Quantity>,
}

/// What the motor drew in one cut. A depth or speed that is absent is the profile's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct MotorReading {
    pub(crate) row: usize,
    pub(crate) feed: f64,
    pub(crate) depth: Option<f64>,
    pub(crate) speed: Option<f64>,
    pub(crate) draw: f64,
}

/// The thicknesses that were measured along one board.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Board {
    /// Its first.
    pub(crate) row: usize,
    pub(crate) thicknesses: Vec<f64>,
}

/// The force on a tooth, per unit of width, at one chip thickness.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ForceReading {
    pub(crate) row: usize,
    pub(crate) chip: f64,
    pub(crate) force: f64,
}

/// The frequency of one mode of the blade, at rest and without guides.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct TapReading {
    pub(crate) row: usize,
    /// Absent for a bare peak.
    pub(crate) mode: Option<ModeId>,
    pub(crate) frequency: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Trials {
    pub(crate) rows: Vec<Trial>,
    /// What the speeds measure, unless they are in the saw's own unit.
    pub(crate) speed_quantity: Option<Quantity>,
}

/// How one cut went. What it does not give is the profile's.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Trial {
    /// 0 where it comes from no file.
    pub(crate) row: usize,
    pub(crate) speed: f64,
    pub(crate) chattered: bool,
    pub(crate) depth: Option<f64>,
    /// Its feed, and any other numbers of the saw that were its own.
    pub(crate) settings: Vec<Amount>,
    /// The pitch that was heard.
    pub(crate) frequency: Option<f64>,
    /// Its chatter limit, once that has been worked out.
    pub(crate) limit: Option<f64>,
}

impl Trial {
    pub(crate) fn at(speed: f64, chattered: bool) -> Self {
        Self { speed, chattered, ..Self::default() }
    }

    /// Those that a profile keeps for this blade.
    pub(crate) fn kept_by(saw: &Saw) -> Vec<Self> {
        let trials = saw.own_trials().map(|kept| Self {
            // A depth that was rounded for storing could pass the blade's reach.
            depth: Some(kept.depth).filter(|depth| (depth / saw.stock() - 1.0).abs() > 1e-5),
            settings: vec![Amount { key: Key::Feed, quantity: Quantity::Feed, value: kept.feed }],
            frequency: kept.frequency,
            ..Self::at(kept.speed, kept.chattered)
        });
        trials.collect()
    }
}

impl Readings {
    /// How the motor was read, if it was.
    pub(crate) fn meter(&self) -> Option<Meter> {
        match self.measured {
            Measured::Motor(MotorReadings { meter, .. })
            | Measured::Log(PowerLog { meter, .. })
            | Measured::Draw(meter, _) => Some(meter),
            _ => None,
        }
    }
}

impl From<Measured> for Readings {
    fn from(measured: Measured) -> Self {
        Self { measured, ignored: Vec::new(), skipped: Vec::new(), cut_off: None, spill: None, broke_off: None }
    }
}

impl From<Vec<Trial>> for Readings {
    fn from(rows: Vec<Trial>) -> Self {
        Measured::Trials(Trials { rows, speed_quantity: None }).into()
    }
}
