//! Materials as they are stored and edited, and the library of them.

use super::field::{self, Source};
use super::inputs::Inputs;
use super::values::split_what_if;
use super::{Edit, Field, Key, Owner, Refusal, Values, Workpiece, build};
use crate::units::{UnitSystem, text};

/// A named material, with its values as typed. It is always valid.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Material {
    name: String,
    values: Values,
    pub(super) inputs: Inputs,
    workpiece: Workpiece,
}

impl Material {
    pub(crate) fn new(name: &str, texts: impl IntoIterator<Item = (Key, String)>) -> Result<Self, Refusal> {
        Self::checked(name, Values::new(Owner::Material, texts))
    }

    /// A material from `KEY=VALUE` pairs alone.
    pub(crate) fn from_what_ifs(name: &str, what_ifs: &[impl AsRef<str>]) -> Result<Self, Refusal> {
        Self::applying(name, Values::new(Owner::Material, []), what_ifs)
    }

    /// A new material to edit, whose constants for the law of this name are typical ones, marked as assumed.
    pub(crate) fn starter(name: &str, law: &str) -> Result<Self, Refusal> {
        let constants: &[&str] = match text::fold(law).as_str() {
            "line" => &["intercept=3 N/mm", "slope=50 MPa", "assumed=intercept, slope"],
            "power" => &["specific_force=55 MPa", "exponent=1", "assumed=specific_force, exponent"],
            _ => &["toughness=840 J/m2", "shear_stress=23 MPa", "assumed=toughness, shear_stress"],
        };
        Self::from_what_ifs(name, &[&[format!("law={law}").as_str()], constants].concat())
    }

    fn checked(name: &str, values: Values) -> Result<Self, Refusal> {
        let inputs = Inputs::read(&values)?;
        let workpiece = build::workpiece(name, &inputs, Vec::new())?;
        Ok(Self { name: name.to_owned(), values, inputs, workpiece })
    }

    fn applying(name: &str, mut values: Values, what_ifs: &[impl AsRef<str>]) -> Result<Self, Refusal> {
        for what_if in what_ifs {
            let (key, typed) = split_what_if(what_if.as_ref())?;
            values.set(key, typed)?;
        }
        Self::checked(name, values)
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn values(&self) -> &Values {
        &self.values
    }

    /// Its values in SI.
    pub(crate) fn workpiece(&self) -> &Workpiece {
        &self.workpiece
    }

    pub(crate) fn with_what_ifs(&self, what_ifs: &[impl AsRef<str>]) -> Result<Self, Refusal> {
        Self::applying(&self.name, self.values.clone(), what_ifs).and_then(|changed| self.succeeded_by(changed))
    }

    /// Once a user changes a constant of the law, the material no longer stands on its publication or its fit.
    fn succeeded_by(&self, mut changed: Self) -> Result<Self, Refusal> {
        let keys = self.differences(&changed);
        if keys.iter().any(|key| (Key::Toughness..=Key::Friction).contains(key)) && !keys.contains(&Key::Basis) {
            changed.values.unset(Key::Basis);
        }
        Self::checked(&changed.name, changed.values)
    }

    /// The material after one edit in a form.
    pub(crate) fn edited(&self, key: Key, edit: Edit, system: UnitSystem) -> Result<Self, Refusal> {
        let mut values = self.values.clone();
        match edit.text(&self.source().field(key, system)?, &[]) {
            Some(typed) => values.set(key, &typed)?,
            None => values.unset(key),
        }
        self.succeeded_by(Self::checked(&self.name, values)?)
    }

    /// Every key with its value, in the order of the form.
    pub(crate) fn fields(&self, system: UnitSystem) -> Vec<Field> {
        self.source().fields(system)
    }

    pub(crate) fn differences(&self, other: &Self) -> Vec<Key> {
        self.values.differences(&other.values)
    }

    fn source(&self) -> Source<'_> {
        field::Source { values: &self.values, material: None, saw: None, law: self.workpiece.law }
    }
}

/// The materials that profiles can name.
#[derive(Clone, Debug, Default)]
pub(crate) struct Materials {
    /// By name. A file that cannot be read keeps its name, so that no other material stands in for it unnoticed.
    entries: Vec<(String, Result<Material, String>)>,
}

impl Materials {
    /// The library of these named materials, or of the reasons why they cannot be read.
    pub(crate) fn new(entries: impl IntoIterator<Item = (String, Result<Material, String>)>) -> Self {
        Self { entries: entries.into_iter().collect() }
    }

    /// The materials that can be used.
    pub(crate) fn iter(&self) -> impl Iterator<Item = &Material> {
        self.entries.iter().filter_map(|(_, material)| material.as_ref().ok())
    }

    /// The material of this name, in any letter case. `Scots pine, dry` finds `scots-pine-dry` too.
    pub(crate) fn find(&self, name: &str) -> Result<&Material, Refusal> {
        let names = || self.entries.iter().map(|(name, _)| name.as_str());
        let rule = match text::position_of_name(name, names()).map(|position| &self.entries[position].1) {
            Some(Ok(material)) => return Ok(material),
            Some(Err(reason)) => format!("this material cannot be read: {reason}"),
            None => match text::suggestion(name, names()) {
                none if none.is_empty() => "there is no such material; `sawbench material list` names them".to_owned(),
                suggestion => format!("there is no such material{suggestion}"),
            },
        };
        Err(Refusal::new(Key::Material, name, rule))
    }
}
