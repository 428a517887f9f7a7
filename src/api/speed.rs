//! A drive's speed, with its unit.

use std::fmt;

use super::{Error, ErrorKind};
use crate::machine::{DriveSpeed, Kind, Saw};

/// What a saw's drive is set to.
///
/// ```
/// assert_eq!(sawbench::Speed::Rpm(3000.0).to_string(), "3000 rpm");
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Speed {
    /// Turns a minute of a circular saw's arbor, or of a sash gang's crank.
    Rpm(f64),
    /// The speed of a band.
    MetresPerSecond(f64),
}

impl Speed {
    pub(super) fn of(saw: &Saw, speed: DriveSpeed) -> Self {
        if saw.kind() == Kind::Band { Self::MetresPerSecond(speed) } else { Self::Rpm(speed) }
    }

    /// Refuses the unit of another kind of saw.
    pub(super) fn on(self, saw: &Saw) -> Result<DriveSpeed, Error> {
        match (self, Self::of(saw, 0.0)) {
            (Self::Rpm(speed), Self::Rpm(_)) | (Self::MetresPerSecond(speed), Self::MetresPerSecond(_)) => Ok(speed),
            _ => {
                let rule = format!("speed = {self}: a {}'s speed is in {}", saw.kind().noun(), saw.kind().speed_unit());
                Err(Error::new(ErrorKind::Speeds, rule))
            }
        }
    }
}

impl fmt::Display for Speed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (value, unit) = match self {
            Self::Rpm(value) => (value, "rpm"),
            Self::MetresPerSecond(value) => (value, "m/s"),
        };
        value.fmt(f)?;
        write!(f, " {unit}")
    }
}
