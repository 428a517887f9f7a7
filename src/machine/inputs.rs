//! A whole set of values, each read and within its range.

use std::collections::BTreeMap;

use strum::VariantArray;

use super::{Absent, Key, Owner, Refusal, Value, Values};

/// Every value of a profile or a material, with the defaults filled in.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Inputs {
    owner: Owner,
    values: BTreeMap<Key, Value>,
    pub(super) assumed: Vec<Key>,
}

impl Inputs {
    pub(super) fn read(typed: &Values) -> Result<Self, Refusal> {
        let owner = typed.owner;
        let values = typed.iter().map(|(key, text)| Ok((key, key.read(owner, text)?))).collect::<Result<_, _>>()?;
        let mut inputs = Self { owner, values, assumed: typed.marked() };
        inputs.assumed.retain(|&key| typed.text(key).is_some());
        for key in Key::all(owner, typed.guide_count()) {
            let is_inherited = owner != Owner::Material && key.overrides_material();
            if is_inherited || typed.text(key).is_some() {
                continue;
            }
            let absent = key.spec(owner).map(|spec| spec.absent);
            if let Some(Absent::Default(text) | Absent::Assumed(text)) = absent {
                inputs.values.insert(key, key.read(owner, text)?);
            }
            if let Some(Absent::Estimated(_)) = absent {
                inputs.values.insert(key, Value::Estimated);
            }
            if let Some(Absent::Assumed(_) | Absent::Estimated(_)) = absent {
                inputs.assumed.push(key);
            }
        }
        inputs.assumed.sort();
        inputs.assumed.dedup();
        Ok(inputs)
    }

    /// Takes each constant that is not overridden from a material's inputs, and returns the overridden keys.
    pub(super) fn inherit(&mut self, material: &Self) -> Vec<Key> {
        let overridden: Vec<Key> = self.values.keys().copied().filter(|key| key.overrides_material()).collect();
        let inherited = |key: &Key| *key >= Key::Law && !overridden.contains(key);
        self.values
            .extend(material.values.iter().filter(|(key, _)| inherited(key)).map(|(key, value)| (*key, value.clone())));
        self.assumed.extend(material.assumed.iter().filter(|key| key.overrides_material() && inherited(key)));
        self.assumed.sort();
        overridden
    }

    pub(super) fn get(&self, key: Key) -> Option<&Value> {
        self.values.get(&key)
    }

    pub(super) fn optional(&self, key: Key) -> Option<f64> {
        if let Some(Value::Number(number)) = self.get(key) { Some(*number) } else { None }
    }

    pub(super) fn number(&self, key: Key) -> Result<f64, Refusal> {
        self.optional(key).ok_or_else(|| Refusal::missing(key, self.owner))
    }

    /// The variant for a choice, of the enum whose names the key takes.
    pub(super) fn choice<T: Copy + VariantArray>(&self, key: Key) -> T {
        T::VARIANTS[if let Some(Value::Choice(position, _)) = self.get(key) { *position } else { 0 }]
    }

    pub(super) fn text(&self, key: Key) -> String {
        match self.get(key) {
            Some(Value::Text(text)) if !text.eq_ignore_ascii_case("none") => text.clone(),
            _ => String::new(),
        }
    }
}
