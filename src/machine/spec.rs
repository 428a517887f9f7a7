//! What the table says about a key.

use super::{Key, Kind};
use crate::units::{Quantity, UnitSystem};

/// What a set of values describes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Owner {
    Saw(Kind),
    Material,
}

impl From<Kind> for Owner {
    fn from(kind: Kind) -> Self {
        Self::Saw(kind)
    }
}

impl Owner {
    pub(crate) fn noun(self) -> &'static str {
        match self {
            Self::Saw(kind) => kind.noun(),
            Self::Material => "material",
        }
    }
}

/// The sections of a form, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Group {
    About,
    Cut,
    Teeth,
    Drive,
    Blade,
    Guides,
    Material,
    Provenance,
}

impl Group {
    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::About => "About",
            Self::Cut => "Cut",
            Self::Teeth => "Teeth",
            Self::Drive => "Drive",
            Self::Blade => "Blade",
            Self::Guides => "Guides",
            Self::Material => "Material",
            Self::Provenance => "Source and range",
        }
    }
}

/// One row of the table of keys.
#[derive(Debug)]
pub(crate) struct Spec {
    pub(crate) key: Key,
    pub(crate) name: &'static str,
    pub(crate) label: &'static str,
    pub(crate) group: Group,
    pub(crate) owners: &'static [Owner],
    pub(crate) takes: Takes,
    pub(crate) absent: Absent,
    /// One line that fits 78 columns.
    pub(crate) help: &'static str,
}

/// The values that a key takes.
#[derive(Debug)]
pub(crate) enum Takes {
    Number(Scale),
    Choice(&'static [&'static str]),
    Text,
    MaterialName,
    Modes,
    Speeds,
    Keys,
}

/// What stands in for a value that is not given.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Absent {
    /// Nothing: it must be given.
    Refused,
    /// Nothing, and that may do. Holds a typical value, from which stepping starts.
    Unset(&'static str),
    /// A value that means "no such effect" or "the usual way".
    Default(&'static str),
    /// A guess, which results list as an assumption.
    Assumed(&'static str),
}

/// A number's quantity and range, in SI.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scale {
    pub(crate) quantity: Quantity,
    pub(crate) min: f64,
    pub(crate) max: f64,
    /// Whether 0 is allowed although it lies below `min`.
    pub(crate) or_zero: bool,
    /// The finest step in a form. Larger values take larger steps.
    pub(crate) step: f64,
}

impl Spec {
    pub(crate) fn scale(&self) -> Option<&Scale> {
        if let Takes::Number(scale) = &self.takes { Some(scale) } else { None }
    }
}

impl Scale {
    /// The value if it is in range, with a rounding error at either end taken off.
    pub(super) fn admit(&self, value: f64) -> Option<f64> {
        if self.or_zero && value == 0.0 {
            return Some(0.0);
        }
        let nearest = value.clamp(self.min, self.max);
        let in_range = (value - nearest).abs() <= 1e-9 * nearest.abs();
        (in_range && (self.quantity != Quantity::Count || value.fract() == 0.0)).then_some(nearest)
    }

    /// The range in words: `0, or from 1 rpm to 100000 rpm`.
    pub(crate) fn describe(&self, system: UnitSystem) -> String {
        let [min, max] = [self.min, self.max].map(|end| self.quantity.show(end, system));
        let zero = if self.or_zero { "0, or " } else { "" };
        let whole = if self.quantity == Quantity::Count { "a whole number " } else { "" };
        format!("{zero}{whole}from {min} to {max}")
    }
}
