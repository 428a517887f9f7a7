//! A key as a form or a listing shows it.

use super::value::system_of;
use super::{Absent, CutForm, Group, Key, Kind, Refusal, Saw, Scale, Spec, Takes, Value, Values, Workpiece, species};
use crate::units::{Quantity, Unit, UnitSystem, number, per_inch};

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
    /// What a number comes to in the key's own quantity, in SI, however it was typed.
    pub(crate) number: Option<f64>,
    /// The same value stated another way: a strain is both a stress and a force.
    pub(crate) equivalent: Option<String>,
    /// The key that it goes with until it is typed itself.
    pub(crate) follows: Option<Key>,
    /// Whether it is among the dozen that a sawyer changes.
    pub(crate) is_everyday: bool,
    /// The unit of `text`, or of a first value, if this is a number.
    pub(crate) unit: Option<&'static Unit>,
    pub(crate) origin: Provenance,
    /// False for a constant of another tooth law than the one in use.
    pub(crate) in_use: bool,
    pub(super) spec: &'static Spec,
    /// A number's range and step in the quantity of `text`, and how much of the key's own quantity one of that is.
    pub(super) way: Option<(Scale, f64)>,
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
        let untyped = self.saw.filter(|_| key == Key::Spacing && self.values.text(key).is_none());
        let untyped = untyped.map(|saw| {
            (saw.spacing_text(), if saw.is_assumed(key) { Provenance::Assumed } else { Provenance::Default })
        });
        let by_name = self.workpiece.condition != self.workpiece.measured_in && self.values.text(key).is_none();
        let named = (key == Key::Condition && by_name)
            .then(|| (self.workpiece.condition.name().to_owned(), Provenance::Derived));
        let untyped = untyped.or(named);
        let (typed, origin) =
            untyped.as_ref().map_or_else(|| self.typed(key, spec), |(text, origin)| (Some(text.as_str()), *origin));
        let estimated =
            species::constant(key, self.workpiece.density).filter(|_| self.workpiece.from_density.contains(&key));
        let derived = || estimated.or_else(|| self.saw?.value(key)).map(Value::Number);
        let (value, number_typed) = match typed.and_then(|typed| key.read(self.values.owner, typed).ok()) {
            None | Some(Value::Follows(_) | Value::AreaAtPitch { .. }) => (derived(), None),
            value => (value, typed),
        };
        let way = spec.scale().map(|scale| self.way(key, scale, value.as_ref()));
        let (text, unit) = match (&value, way) {
            (Some(Value::Number(si) | Value::Restated(_, si)), Some((scale, _))) => {
                shown(scale.quantity, *si, number_typed, system)
            }
            (Some(Value::Choice(_, word)), _) => ((*word).to_owned(), None),
            _ => (typed.unwrap_or_default().to_owned(), way.map(|(scale, _)| scale.quantity.unit(system))),
        };
        let number = match &value {
            Some(Value::Number(number)) => Some(*number),
            Some(Value::Restated(..) | Value::VariablePitch(_)) => self.saw.and_then(|saw| saw.value(key)),
            _ => None,
        };
        let is_floating = self.saw.is_some_and(Saw::floats);
        Ok(Field {
            key,
            label: if key == Key::Collar && is_floating { "Eye".to_owned() } else { key.label() },
            group: spec.group,
            help: spec.help,
            origin: if origin == Provenance::Unset && value.is_some() { Provenance::Derived } else { origin },
            equivalent: self.saw.and_then(|saw| equivalent(saw, key, number, system)),
            follows: self.saw.and_then(|saw| leader(saw, key)),
            is_everyday: self.saw.is_none_or(|saw| is_everyday(saw, spec, value.is_some())),
            in_use: self.workpiece.law.uses(key),
            text,
            value,
            number,
            unit,
            spec,
            way,
            system,
        })
    }

    fn way(&self, key: Key, scale: &Scale, value: Option<&Value>) -> (Scale, f64) {
        let Some(saw) = self.saw else { return (*scale, 1.0) };
        let quantity = if let Some(Value::Restated(quantity, _)) = value { *quantity } else { scale.quantity };
        let (worth, quantity) = (saw.worth(key, quantity).filter(|worth| worth.is_normal()), saw.shown_as(quantity));
        // A feed a tooth on a blade that stands still comes to nothing, and so has no range.
        let [min, max, step] =
            worth.map_or([0.0, 1e9, 1e-6], |worth| [scale.min, scale.max, scale.step].map(|own| own / worth));
        (Scale { quantity, min, max, step, ..*scale }, worth.unwrap_or(0.0))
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
            Absent::Estimated(_) => (None, Provenance::Assumed),
            Absent::Refused | Absent::Unset(_) => (None, Provenance::Unset),
        }
    }
}

fn equivalent(saw: &Saw, key: Key, si: Option<f64>, system: UnitSystem) -> Option<String> {
    if key == Key::Speeds {
        return saw.speeds.describe(saw.speed_quantity(), system);
    }
    let si = si?;
    let (own, other) = match key {
        Key::Pitch => return saw.variable_pitch().map(|_| format!("{} TPI on average", number(per_inch(si)))),
        Key::Strain => (Quantity::Stress, Some(Quantity::Force)),
        Key::Speed if saw.kind() == Kind::Band => (Quantity::CuttingSpeed, Some(Quantity::Rpm)),
        _ => (key.quantity(saw.kind())?, None),
    };
    if let Some(Value::Restated(typed_as, _)) = saw.tie(key) {
        return saw.worth(key, *typed_as).map(|_| saw.shown_as(own).show(si, system));
    }
    Some(other?.show(si / saw.worth(key, other?)?, system))
}

fn leader(saw: &Saw, key: Key) -> Option<Key> {
    match (key, saw.leader(key)) {
        (Key::GulletArea, _) => (saw.gullet_area.is_none() || saw.tie(key).is_some()).then(|| saw.pitch_key()),
        (_, Some(Key::Pitch)) => Some(saw.pitch_key()),
        (_, Some(Key::Depth)) if saw.shaped_stock().is_some() => Some(saw.cut_form.keys()[0]),
        (_, leader) => leader,
    }
}

/// What a saw cannot do without, in the way that this one gives it, and the motor.
fn is_everyday(saw: &Saw, spec: &Spec, has_value: bool) -> bool {
    match (spec.key, CutForm::of(spec.key)) {
        (_, Some(form)) => form == saw.cut_form,
        (Key::Wall, _) => has_value || saw.bar.is_some(),
        (Key::Bundle, _) => saw.section.is_some() || saw.bundle.pieces() > 1,
        (Key::CutLength | Key::Blade | Key::MaxWander | Key::Board, _) => has_value,
        (Key::Cuts, _) => saw.cuts > 1,
        (Key::Kerf | Key::Set, _) => saw.kerf_from_set == (spec.key == Key::Set),
        (Key::Wheel, _) => saw.is_restated(Key::Speed),
        (Key::Blades, _) => saw.blades > 1 || saw.kind() == Kind::SashGang,
        (key, _) => key == Key::MotorPower || spec.absent == Absent::Refused && spec.group != Group::Guides,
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
