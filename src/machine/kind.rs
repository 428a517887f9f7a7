//! The three kinds of saw.

use crate::units::{Quantity, text};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub(crate) enum Kind {
    SashGang,
    Band,
    Circular,
}

impl Kind {
    pub(crate) const ALL: [Self; 3] = [Self::SashGang, Self::Band, Self::Circular];

    /// Its name in files, in JSON and on the command line.
    pub(crate) fn name(self) -> &'static str {
        self.into()
    }

    /// Its name in a sentence.
    pub(crate) fn noun(self) -> &'static str {
        match self {
            Self::SashGang => "sash gang saw",
            Self::Band => "band saw",
            Self::Circular => "circular saw",
        }
    }

    pub(crate) fn speed_quantity(self) -> Quantity {
        if self == Self::Band { Quantity::CuttingSpeed } else { Quantity::Rpm }
    }

    /// The unit of `speed` inside the program and in JSON.
    pub(crate) fn speed_unit(self) -> &'static str {
        if self == Self::Band { "m/s" } else { "rpm" }
    }

    /// The slowest speed above 0 that is accepted, in `speed_unit`.
    pub(crate) fn slowest_speed(self) -> f64 {
        if self == Self::Band { 0.1 } else { 1.0 }
    }
}

impl std::str::FromStr for Kind {
    type Err = String;

    fn from_str(typed: &str) -> Result<Self, String> {
        let letters = text::fold(typed).replace([' ', '-', '_'], "");
        match letters.trim_end_matches("saw") {
            "sashgang" | "sash" | "gang" | "frame" => Ok(Self::SashGang),
            "band" => Ok(Self::Band),
            "circular" => Ok(Self::Circular),
            _ => {
                let names = Self::ALL.map(Self::name);
                Err(format!("the kind is {}{}", text::list(names, "or"), text::suggestion(typed, names)))
            }
        }
    }
}
