//! The material in the cut, resolved to SI values.

use std::ops::RangeInclusive;

use super::Key;

/// A material with a profile's overrides applied.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Workpiece {
    pub(crate) name: String,
    pub(crate) law: Law,
    /// Between the chip and the tooth's face.
    pub(crate) friction: f64,
    pub(crate) density: f64,
    pub(crate) grain_factor: Option<f64>,
    pub(crate) family: Family,
    pub(crate) basis: Basis,
    pub(crate) source: String,
    /// A sentence to show with every result, or nothing.
    pub(crate) caveat: String,
    /// The chip thicknesses that the constants were measured at. An end that is not known is 0 or infinite.
    pub(crate) chip_range: Option<RangeInclusive<f64>>,
    /// The rakes that they were measured at. Both ends are often the same.
    pub(crate) rake_range: Option<RangeInclusive<f64>>,
    /// The usual rim speeds of a circular saw; in metal, with HSS teeth. An end that is not known is 0 or infinite.
    pub(crate) rim_speeds: Option<RangeInclusive<f64>>,
    /// Those of carbide teeth in metal.
    pub(crate) carbide_speeds: Option<RangeInclusive<f64>>,
    /// Those of a band; in metal, with bimetal teeth.
    pub(crate) band_speeds: Option<RangeInclusive<f64>>,
    /// The keys that the profile overrides.
    pub(crate) overridden: Vec<Key>,
    /// Those of them that belong to another law, and so have no effect.
    pub(crate) unused: Vec<Key>,
}

/// How the force on a tooth grows with the chip's thickness h, per unit of width.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Law {
    /// Atkins' law. Where a value along the grain is absent, the one across it serves.
    Fracture { toughness: f64, shear_stress: f64, toughness_along: Option<f64>, shear_stress_along: Option<f64> },
    /// intercept + slope h
    Line { intercept: f64, slope: f64 },
    /// specific_force 1 mm (h / 1 mm)^exponent
    Power { specific_force: f64, exponent: f64 },
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Family {
    Softwood,
    Hardwood,
    Board,
    Metal,
    #[default]
    Other,
}

/// How far a material's constants can be trusted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Basis {
    /// Read in the publication itself.
    Published,
    /// Seen in a third party's notes on the publication.
    Quoted,
    /// A rule of thumb.
    Rule,
    /// Fitted to the user's readings.
    Fitted,
    /// Typed in by the user.
    #[default]
    Own,
}

impl Law {
    /// Its name, as the key `law` takes it.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Fracture { .. } => "fracture",
            Self::Line { .. } => "line",
            Self::Power { .. } => "power",
        }
    }

    /// Whether a key has any effect under this law. Only the other laws' constants have none.
    pub(crate) fn uses(self, key: Key) -> bool {
        match key {
            Key::Toughness | Key::ShearStress | Key::ToughnessAlong | Key::ShearStressAlong => {
                matches!(self, Self::Fracture { .. })
            }
            Key::Intercept | Key::Slope => matches!(self, Self::Line { .. }),
            Key::SpecificForce | Key::Exponent => matches!(self, Self::Power { .. }),
            _ => true,
        }
    }
}
