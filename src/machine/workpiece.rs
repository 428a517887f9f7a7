//! The material in the cut, resolved to SI values.

use std::ops::RangeInclusive;

use strum::{EnumDiscriminants, IntoStaticStr, VariantArray, VariantNames};

use super::{Condition, Key, Refusal, species};
use crate::units::text;

/// A material with a profile's overrides applied.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Workpiece {
    pub(crate) name: String,
    /// Why it is this material, where the profile names it otherwise.
    pub(crate) taken: Option<Taken>,
    pub(crate) law: Law,
    /// The constants that the law still needs. A valid saw lacks none.
    pub(super) lacking: Vec<Key>,
    /// The law's constants that were not given, and so follow the density.
    pub(crate) from_density: Vec<Key>,
    /// Between the chip and the tooth's face.
    pub(crate) friction: f64,
    pub(crate) density: f64,
    pub(crate) grain_factor: Option<f64>,
    pub(crate) condition: Condition,
    /// The condition for which the named material's constants hold.
    pub(super) measured_in: Condition,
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

/// The name that a profile asked for, where it does not go without saying what answered to it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Taken {
    /// It is a usual name, a Latin name, a grade, or a material for which another stands in.
    OtherName(String),
    /// It is a species, and the profile's own law or constants build on the measured material that had its name.
    UnderConstants(String),
    /// It is the user's own, which was renamed or deleted, though a shipped one answers to the name.
    OwnAsItWas(String),
    /// The user's own of that name was renamed or deleted, and a shipped one stands in.
    ForOwn(String),
}

/// How the force on a tooth grows with the chip's thickness h, per unit of width.
#[derive(Clone, Copy, Debug, PartialEq, EnumDiscriminants)]
#[strum_discriminants(name(LawName), derive(IntoStaticStr, VariantArray, VariantNames))]
#[strum_discriminants(strum(serialize_all = "lowercase"))]
pub(crate) enum Law {
    /// Atkins' law. Where a value along the grain is absent, the one across it serves.
    Fracture { toughness: f64, shear_stress: f64, toughness_along: Option<f64>, shear_stress_along: Option<f64> },
    /// intercept + slope h
    Line { intercept: f64, slope: f64 },
    /// specific_force 1 mm (h / 1 mm)^exponent
    Power { specific_force: f64, exponent: f64 },
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, VariantArray, VariantNames)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum Family {
    Softwood,
    Hardwood,
    Board,
    Metal,
    #[default]
    Other,
}

/// How far a material's constants can be trusted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, VariantArray, VariantNames)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum Basis {
    /// Read in the publication itself.
    Published,
    /// Seen in a third party's notes on the publication.
    Quoted,
    /// A rule of thumb.
    Rule,
    /// Estimated from the density.
    Density,
    /// Fitted to the user's readings.
    Fitted,
    /// Typed in by the user.
    #[default]
    Own,
}

impl Workpiece {
    pub(crate) fn is_timber(&self) -> bool {
        matches!(self.family, Family::Softwood | Family::Hardwood)
    }

    /// Timber, or a board made of it.
    pub(crate) fn is_wood(&self) -> bool {
        self.is_timber() || self.family == Family::Board
    }

    pub(crate) fn is_metal(&self) -> bool {
        self.family == Family::Metal
    }

    /// Steel or iron, which no other metal that is sawn matches in both density and strength.
    pub(crate) fn is_ferrous(&self) -> bool {
        self.is_hard_metal() && (6800.0..=8050.0).contains(&self.density)
    }

    /// Iron, steel, titanium or a nickel alloy.
    pub(crate) fn is_hard_metal(&self) -> bool {
        self.is_metal() && self.specific_force() >= 1000e6
    }

    /// What is known of the named material says nothing of constants that the profile has replaced.
    pub(crate) fn uses_named_constants(&self) -> bool {
        !LawName::from(self.law).constants().iter().all(|key| self.overridden.contains(key))
    }

    pub(super) fn lack(&self) -> Option<Refusal> {
        self.lacking.first()?;
        let lacking = text::list(self.lacking.iter().map(|key| key.name()), "and");
        let rule = format!("this law needs {lacking}, which {} lacks", text::excerpt(&self.name));
        Some(Refusal::new(Key::Law, self.law.name(), rule).against(&self.lacking))
    }

    /// The thinnest chip that the law holds for, or 0 where none is known.
    pub(crate) fn thinnest_chip(&self) -> f64 {
        self.chip_range.as_ref().filter(|_| self.uses_named_constants()).map_or(0.0, |chips| *chips.start())
    }

    /// Brings the constants that follow the density into step with it, after the number of this key was changed.
    pub(super) fn follow_density(&mut self, changed: Key) {
        self.from_density.retain(|&key| key != changed);
        if let Law::Fracture { toughness, shear_stress, .. } = &mut self.law {
            for (key, constant) in [(Key::Toughness, toughness), (Key::ShearStress, shear_stress)] {
                let followed = species::constant(key, self.density).filter(|_| self.from_density.contains(&key));
                *constant = followed.unwrap_or(*constant);
            }
        }
    }
}

impl Default for Law {
    fn default() -> Self {
        Self::Line { intercept: 0.0, slope: 0.0 }
    }
}

impl Law {
    /// Its name, as the key `law` takes it.
    pub(crate) fn name(self) -> &'static str {
        LawName::from(self).into()
    }

    /// Whether a key has any effect under this law. Only the other laws' constants have none.
    pub(crate) fn uses(self, key: Key) -> bool {
        key.any_spec().home.law.is_none_or(|law| law == self.into())
    }
}

impl LawName {
    /// The constants that it cannot do without.
    pub(super) fn constants(self) -> [Key; 2] {
        match self {
            Self::Fracture => [Key::Toughness, Key::ShearStress],
            Self::Line => [Key::Intercept, Key::Slope],
            Self::Power => [Key::SpecificForce, Key::Exponent],
        }
    }
}
