//! A key as a form or a listing shows it.

use super::value::system_of;
use super::{Absent, Group, Key, Refusal, Saw, Scale, Spec, Takes, Value, Values, Workpiece, species};
use crate::units::{Quantity, Unit, UnitSystem};

/// One line of a form.
#[derive(Clone, Debug)]
pub(crate) struct Field {
    pub(crate) key: Key,
    pub(crate) label: String,
    pub(crate) group: Group,
    pub(crate) help: &'static str,
    /// The value as typed, or converted if it was typed in the other system of units. Empty if there is none.
    pub(crate) text: String,
    pub(crate) value: Option<Value>,
    /// The unit of `text`, or of a first value, if this is a number.
    pub(crate) unit: Option<&'static Unit>,
    pub(crate) origin: Provenance,
    /// False for a constant of another tooth law than the one in use.
    pub(crate) in_use: bool,
    pub(super) spec: &'static Spec,
    pub(super) system: UnitSystem,
}

/// Where a field's value comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Provenance {
    Given,
    /// A guess: marked so, or a default that is one.
    Assumed,
    Default,
    /// From the material that the profile names.
    Material,
    /// From other keys, as the entry angle follows from depth and offset.
    Derived,
    Unset,
}

impl Field {
    /// Whether its number is an angle, in radians.
    pub(crate) fn is_angle(&self) -> bool {
        self.spec.scale().is_some_and(|scale| scale.quantity == Quantity::Angle)
    }

    /// Whether the value is one of a few words, which stepping goes through.
    pub(crate) fn is_choice(&self) -> bool {
        matches!(self.spec.takes, Takes::Choice(_) | Takes::MaterialName)
    }
}

/// A typed value as it is shown in this system of units.
pub(super) fn text_in(values: &Values, key: Key, system: UnitSystem) -> Option<String> {
    let (typed, quantity) = (values.text(key)?, key.quantity(values.owner)?);
    Some(shown(quantity, quantity.read(typed).ok()?, Some(typed), system).0)
}

/// All that fields are made from. A material has only its values and its workpiece.
pub(super) struct Source<'a> {
    pub(super) values: &'a Values,
    pub(super) material: Option<&'a Values>,
    pub(super) saw: Option<&'a Saw>,
    pub(super) workpiece: &'a Workpiece,
}

impl Source<'_> {
    pub(super) fn fields(&self, system: UnitSystem) -> Vec<Field> {
        let keys = Key::all(self.values.owner, self.values.guide_count());
        keys.into_iter().filter(|&key| key != Key::Assumed).filter_map(|key| self.field(key, system).ok()).collect()
    }

    pub(super) fn field(&self, key: Key, system: UnitSystem) -> Result<Field, Refusal> {
        let spec = key.spec_for(self.values.owner, "")?;
        let (typed, origin) = self.typed(key, spec);
        let estimated =
            species::constant(key, self.workpiece.density).filter(|_| self.workpiece.from_density.contains(&key));
        let derived = || estimated.or_else(|| self.saw?.value(key)).map(Value::Number);
        let value = typed.map_or_else(derived, |typed| key.read(self.values.owner, typed).ok());
        let quantity = |scale: &Scale| self.saw.map_or(scale.quantity, |saw| saw.shown_as(scale.quantity));
        let (text, unit) = match (&value, spec.scale()) {
            (Some(Value::Force(si)), _) => shown(Quantity::Force, *si, typed, system),
            (Some(Value::Number(si)), Some(scale)) => shown(quantity(scale), *si, typed, system),
            (Some(Value::Choice(_, word)), _) => ((*word).to_owned(), None),
            (_, scale) => (typed.unwrap_or_default().to_owned(), scale.map(|scale| quantity(scale).unit(system))),
        };
        let origin = if typed.is_none() && value.is_some() { Provenance::Derived } else { origin };
        let (label, in_use) = (key.label(), self.workpiece.law.uses(key));
        Ok(Field { key, label, group: spec.group, help: spec.help, text, value, unit, origin, in_use, spec, system })
    }

    fn typed(&self, key: Key, spec: &Spec) -> (Option<&str>, Provenance) {
        let material = self.material.filter(|_| key.overrides_material()).map(|values| (values, Provenance::Material));
        for (values, origin) in [(self.values, Provenance::Given)].into_iter().chain(material) {
            if let Some(typed) = values.text(key) {
                return (Some(typed), if values.marked().contains(&key) { Provenance::Assumed } else { origin });
            }
        }
        match spec.absent {
            Absent::Default(text) => (Some(text), Provenance::Default),
            Absent::Assumed(text) => (Some(text), Provenance::Assumed),
            Absent::Refused | Absent::Unset(_) => (None, Provenance::Unset),
        }
    }
}

/// A number's text in this system of units, and the unit in that text.
fn shown(quantity: Quantity, si: f64, typed: Option<&str>, system: UnitSystem) -> (String, Option<&'static Unit>) {
    let same_in_both = quantity.unit(system) == quantity.unit(system.other());
    let text = match typed {
        // A bare ratio is shown in percent, so that 0.1 typed for 0.1 % is seen to be 10 %.
        Some(typed) if quantity == Quantity::Percent && !typed.contains('%') => quantity.write(si, system),
        Some(typed) if same_in_both || system_of(quantity, typed) == system => {
            Quantity::complete(typed, quantity.unit(system).symbol)
        }
        _ => quantity.show_to(si, system, if quantity == Quantity::Rpm { 3 } else { 4 }),
    };
    let unit = quantity.unit_of(&text);
    (text, unit)
}
