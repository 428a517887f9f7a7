//! Any timber from its density, and the table of species.
//!
//! The law is the fracture law with R = 4.0 ρ J/m² and τ = 0.043 ρ MPa, for ρ in kg/m³ at 12 % moisture, a friction of
//! 0.6 and chips from 0.04 mm up. R is our fit to Curti et al. 2021 (doi:10.1007/s00107-021-01667-5), and τ is
//! Orlowski and Ochrymiuk's pine scaled by density.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::sync::LazyLock;

use super::Key;

/// J/m² for each kg/m³.
const TOUGHNESS: f64 = 4.0;
/// Pa for each kg/m³.
const SHEAR_STRESS: f64 = 0.043e6;
/// Both constants along the grain, over those across it. Our own choice: Goli et al. 2018 measured about a half in beech
/// and poplar veneer, and quote a third for birch.
pub(super) const ALONG_THE_GRAIN: f64 = 0.5;
/// Basic density over the density at 12 % moisture (Vieilledent et al. 2018).
const BASIC_SHARE: f64 = 0.828;
/// Those of Curti's five species, kg/m³.
pub(crate) const FITTED_DENSITIES: RangeInclusive<f64> = 287.0..=1080.0;
/// The cell wall's own density, which no timber passes, kg/m³.
pub(super) const DENSEST: f64 = 1500.0;

const LAW_SOURCE: &str = "Our law of density, after Curti et al. 2021";

/// One row of `species.csv`.
#[derive(Debug)]
pub(crate) struct Species {
    pub(crate) name: &'static str,
    pub(crate) latin: &'static str,
    /// As the key `family` takes it.
    pub(crate) family: &'static str,
    /// Dry mass over green volume, as a share of water's density.
    basic_gravity: f64,
    source: &'static str,
    /// Parted by semicolons.
    usual_names: &'static str,
}

pub(crate) fn all() -> &'static [Species] {
    static TABLE: LazyLock<Vec<Species>> = LazyLock::new(|| {
        let rows = include_str!("../../profiles/materials/species.csv").lines().skip(1);
        rows.map(|row| Species::read(row).expect("the shipped table is valid")).collect()
    });
    &TABLE
}

pub(crate) fn named(name: &str) -> Option<&'static Species> {
    all().iter().find(|species| species.name == name)
}

/// A constant of the fracture law at this density, if it is one that follows the density.
pub(super) fn constant(key: Key, density: f64) -> Option<f64> {
    match key {
        Key::Toughness => Some(TOUGHNESS * density),
        Key::ShearStress => Some(SHEAR_STRESS * density),
        _ => None,
    }
}

/// The values of a timber, but for its density.
pub(super) fn any_timber() -> Vec<(Key, String)> {
    let values = [
        (Key::Assumed, "friction"),
        (Key::Law, "fracture"),
        (Key::Friction, "0.6"),
        (Key::GrainFactor, "-0.5"),
        (Key::Family, "hardwood"),
        (Key::Basis, "density"),
        (Key::Source, LAW_SOURCE),
        (Key::ChipMin, "0.04 mm"),
    ];
    values.map(|(key, typed)| (key, typed.to_owned())).into()
}

impl Species {
    fn read(row: &'static str) -> Option<Self> {
        let mut cells = row.split(',');
        let [name, latin, family, gravity, source, usual_names] = std::array::from_fn(|_| cells.next());
        Some(Self {
            name: name?,
            latin: latin?,
            family: family?,
            basic_gravity: gravity?.parse().ok()?,
            source: source?,
            usual_names: usual_names?,
        })
    }

    /// Its usual names, then its Latin one.
    pub(super) fn other_names(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.usual_names.split_terminator(';').chain([self.latin])
    }

    /// Its values as a material, in the order of the form.
    pub(crate) fn values(&self) -> Vec<(Key, String)> {
        let table = match self.source {
            "FIA" => "the US Forest Service's FIA species table",
            _ => "the Global Wood Density Database (Zanne et al. 2009)",
        };
        let own = [
            (
                Key::Notes,
                format!("{}, at 12 % moisture: a basic specific gravity of {}.", self.latin, self.basic_gravity),
            ),
            (Key::Density, format!("{:.0} kg/m3", 1000.0 * self.basic_gravity / BASIC_SHARE)),
            (Key::Family, self.family.to_owned()),
            (Key::Source, format!("{LAW_SOURCE}; the density from {table}")),
        ];
        let values: BTreeMap<Key, String> = any_timber().into_iter().chain(own).collect();
        values.into_iter().collect()
    }
}

#[cfg(test)]
mod tests;
