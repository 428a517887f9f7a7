//! Materials as they are stored and edited.

use super::field::{self, Source};
use super::inputs::Inputs;
use super::values::split_what_if;
use super::{Edit, Family, Field, Key, Law, LawName, Owner, Refusal, Values, Workpiece, build, species};
use crate::units::UnitSystem;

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

    /// A new material with these values. Given a timber's density and no constants, its law follows that density.
    pub(crate) fn made(name: &str, law: &str, what_ifs: &[impl AsRef<str>]) -> Result<Self, Refusal> {
        let typical = Self::starter(name, law)?.with_what_ifs(what_ifs)?;
        let Workpiece { law, family, density, .. } = typical.workpiece;
        let is_given = |key| typical.values.text(key).is_some() && !typical.values.marked().contains(&key);
        let is_timber = matches!(law, Law::Fracture { .. }) && family != Family::Metal && density <= species::DENSEST;
        if !is_timber
            || !is_given(Key::Density)
            || [Key::Toughness, Key::ShearStress, Key::Basis].into_iter().any(is_given)
        {
            return Ok(typical);
        }
        Self::applying(name, Values::new(Owner::Material, species::any_timber()), what_ifs)
    }

    /// A new material to edit, whose constants for the law of this name are typical ones, marked as assumed.
    pub(crate) fn starter(name: &str, law: &str) -> Result<Self, Refusal> {
        let mut values = Values::new(Owner::Material, [(Key::Law, law.to_owned())]);
        let constants = Inputs::read(&values)?.choice::<LawName>(Key::Law).constants();
        values.texts.extend(constants.map(|key| (key, key.any_spec().absent.text().to_owned())));
        values.mark(&constants);
        Self::checked(name, values)
    }

    fn checked(name: &str, values: Values) -> Result<Self, Refusal> {
        let inputs = Inputs::read(&values)?;
        let workpiece = build::workpiece(name, &inputs, Vec::new())?;
        workpiece.lack().map_or(Ok(()), Err)?;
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
        let is_remade = keys.iter().any(|&key| key != Key::Law && key.shapes_the_law());
        if is_remade && !keys.contains(&Key::Basis) && changed.workpiece.from_density.is_empty() {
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
        field::Source { values: &self.values, material: None, saw: None, workpiece: &self.workpiece }
    }
}
