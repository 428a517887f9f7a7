//! A saw's numbers by key, so that a chart can run against any of them.

use super::spec::Tried;
use super::{Bundle, CutForm, Key, Refusal, Saw, Spec, Value};
use crate::halving::last_to_hold;
use crate::units::{Quantity, UnitSystem, variable_pitch};

impl Saw {
    /// A numeric key's value in SI, if this saw has one. A strain is given as a stress.
    pub(crate) fn value(&self, key: Key) -> Option<f64> {
        match self.disc() {
            Some(disc) if key == Key::Guides => Some(disc.guides.len() as f64),
            _ if self.material.lacking.contains(&key) => None,
            _ => self.clone().slot(key)?.number(),
        }
    }

    /// The keys that have a value and can be varied, in the order of the forms.
    pub(crate) fn numeric_keys(&self) -> Vec<Key> {
        let mut keys = Key::all(self.kind().into(), self.disc().map_or(0, |disc| disc.guides.len()));
        let needs = |key| if key == Key::Slots { Key::SlotLength } else { key };
        keys.retain(|&key| !matches!(key, Key::Guides | Key::Phases) && self.value(needs(key)).is_some());
        keys
    }

    /// A copy with one number changed, validated as if it had been typed. A count is rounded.
    pub(crate) fn with(&self, key: Key, value: f64) -> Result<Self, Refusal> {
        let kind = self.kind();
        let show = |key: Key, si| key.quantity(kind).unwrap_or(Quantity::Ratio).show_to(si, UnitSystem::Metric, 6);
        let refuse = |rule: String| Refusal::new(key, &show(key, value), rule);
        let no_such_number = || refuse(format!("this {} has no such number to vary", kind.noun()));

        let scale = key.spec(kind).and_then(|spec| spec.scale()).ok_or_else(no_such_number)?;
        let rounded = if scale.quantity == Quantity::Count { value.round() } else { value };
        let value = scale.admit(rounded).ok_or_else(|| refuse(key.range_rule(scale, value, UnitSystem::Metric)))?;

        let mut saw = self.turned(key, value).ok_or_else(no_such_number)?;
        let quote = |quoted| {
            let si = if quoted == key { Some(value) } else { self.value(quoted) };
            si.map(|si| show(quoted, si)).unwrap_or_default()
        };
        saw.settle(&quote).into_iter().next().map_or(Ok(saw), Err)
    }

    /// A copy with one number given anew, and yet to be settled.
    pub(super) fn turned(&self, key: Key, value: f64) -> Option<Self> {
        let mut saw = self.clone();
        if matches!(key, Key::Pitch | Key::Teeth | Key::Diameter) {
            saw.tie_gullet_to_pitch();
        }
        if key == Key::Pitch && self.variable_pitch().is_some() && self.is_assumed(Key::Spacing) {
            // The gaps that a variable pitch implied go with it.
            saw.spacing.clear();
            saw.assumed.retain(|&assumed| assumed != Key::Spacing);
        }
        saw.slot(key)?.put(&Value::Number(value));
        saw.material.follow_density(key);
        for given_otherwise in key.replaces().into_iter().chain([key]) {
            saw.untie(given_otherwise);
            saw.assumed.retain(|&assumed| assumed != given_otherwise);
        }
        saw.kerf_from_set = key == Key::Set || self.kerf_from_set && key != Key::Kerf;
        saw.cut_form = CutForm::of(key).unwrap_or(self.cut_form);
        if saw.cut_form != self.cut_form {
            saw.section = None;
            match saw.cut_form {
                CutForm::Bar => saw.length = None,
                _ => (saw.bar, saw.wall, saw.bundle) = (None, None, Bundle::default()),
            }
        }
        if key == Key::Depth && self.centres_its_work() {
            saw.disc_mut()?.offset = -value / 2.0;
        }
        Some(saw)
    }

    /// The value nearest to `wanted`, on the way from `now`, that makes a possible saw.
    pub(crate) fn furthest_possible(&self, key: Key, now: f64, wanted: f64) -> f64 {
        if self.with(key, wanted).is_ok() {
            return wanted;
        }
        let possible =
            last_to_hold((now, wanted), f64::MANTISSA_DIGITS as usize + 1, |value| self.with(key, value).is_ok());
        if key.quantity(self.kind()) == Some(Quantity::Count) { possible.round() } else { possible }
    }

    /// A copy with the pitch on a blade's label, which may be a variable one.
    pub(crate) fn with_pitch(&self, typed: &str) -> Option<Self> {
        let mut saw = self.with(Key::Pitch, Quantity::Pitch.read(typed).ok()?).ok()?;
        if let Some(gaps) = variable_pitch(typed) {
            saw.ties.push((Key::Pitch, Value::VariablePitch(gaps)));
            saw.assume_spacing();
        }
        Some(saw)
    }

    /// What a sawyer might try for a key around `now`, whether or not the saw can take it all.
    pub(crate) fn range_to_try(&self, key: Key, now: f64) -> (f64, f64) {
        let Some(scale) = key.spec(self.kind()).and_then(Spec::scale) else { return (now, now) };
        let (low, high) = match scale.tried {
            Tried::UpTo(usual) => (0.0, usual.max(2.0 * now)),
            Tried::Between(ends) => ends(self, now),
        };
        (low.min(now), if high == low { 1e3 * scale.step } else { high.max(now) })
    }
}
