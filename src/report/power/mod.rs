//! Words, rows and charts on forces, power and the highest feed.
//!
//! A [`Reporter`] gives each part singly, for the workbench to lay out, and the command's whole answer.

mod answer;
mod chip_charts;
mod figures;
mod json;
mod key_charts;
mod words;

pub(super) use json::figures as members;
pub(super) use words::limit_label;

use crate::chart::Plot;
use crate::study::power::{Curve, Power};
use crate::units::{Quantity, UnitSystem};

/// Puts one cut into words, in one system of units.
#[derive(Clone, Copy)]
pub(crate) struct Reporter<'a> {
    power: &'a Power,
    units: UnitSystem,
}

/// Another cut to show beside this one, and the names of the two.
pub(crate) type Comparison<'a> = (&'a Power, [&'a str; 2]);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Chart {
    /// Of one blade, with and without chip acceleration.
    #[default]
    Power,
    HighestFeed,
    Motor,
    Shear,
    Fracture,
    Chips,
    Force,
    ShearAngle,
    Resistance,
}

impl Chart {
    pub(crate) const ALL: [Self; 9] = [
        Self::Power,
        Self::HighestFeed,
        Self::Motor,
        Self::Shear,
        Self::Fracture,
        Self::Chips,
        Self::Force,
        Self::ShearAngle,
        Self::Resistance,
    ];

    /// Its name on the command line, and its title.
    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Power => ("power", "Cutting power"),
            Self::HighestFeed => ("feed", "Highest feed"),
            Self::Motor => ("motor", "Power needed"),
            Self::Shear => ("shear", "Shear and friction power"),
            Self::Fracture => ("fracture", "Fracture power"),
            Self::Chips => ("chips", "Chip acceleration power"),
            Self::Force => ("force", "Tooth force"),
            Self::ShearAngle => ("angle", "Shear angle"),
            Self::Resistance => ("resistance", "Specific resistance"),
        }
    }

    pub(crate) fn name(self) -> &'static str {
        self.names().0
    }

    pub(crate) fn title(self) -> &'static str {
        self.names().1
    }

    /// Whether it runs against a key. The others run against the chip's thickness.
    pub(crate) fn takes_key(self) -> bool {
        !matches!(self, Self::Force | Self::ShearAngle | Self::Resistance)
    }
}

impl<'a> Reporter<'a> {
    pub(crate) fn new(power: &'a Power, units: UnitSystem) -> Self {
        Self { power, units }
    }

    /// The charts against the chip's thickness need no curve.
    pub(crate) fn plot(&self, chart: Chart, curve: Option<&Curve>) -> Plot {
        if !chart.takes_key() {
            return self.chip_plot(chart);
        }
        curve.map(|curve| self.key_plot(chart, curve)).unwrap_or_default()
    }

    fn show(&self, quantity: Quantity, value: f64) -> String {
        self.power.saw.shown_as(quantity).show(value, self.units)
    }
}

#[cfg(test)]
mod tests;
