//! Where a saw keeps the value of a key, so that one loop over the table fills a saw and a chart can turn any key.

use strum::VariantArray;

use super::{
    Bundle, CutLoad, Direction, Engagement, Key, LawName, ModeChoice, Mount, Saw, Section, SpeedChoice, Tap,
    TeethInCut, ToothForm, ToothMaterial, TrialLog, Value,
};

#[derive(Clone, Copy, Debug)]
pub(super) struct Home {
    /// Given the saw and the number of a guide. A saw of another kind or law has no such field.
    pub(super) field: fn(&mut Saw, usize) -> Option<&mut dyn Slot>,
    /// The tooth law that the key is a constant of.
    pub(super) law: Option<LawName>,
}

/// For a key that no single field holds.
pub(super) const APART: Home = Home { field: |_, _| None, law: None };

/// The home at a field of the saw, of its blade, disc, strip or guide, or of one variant of blade or law.
macro_rules! at {
    (disc.$field:ident) => { at!(None, |saw, _| Some(&mut saw.disc_mut()?.$field)) };
    (strip.$field:ident) => { at!(None, |saw, _| Some(&mut saw.strip_mut()?.$field)) };
    (blade.$field:ident) => {
        at!(None, |saw, _| match &mut saw.blade {
            super::Blade::SashGang { strip, .. } | super::Blade::Band { strip, .. } => Some(&mut strip.$field),
            super::Blade::Circular(disc) => Some(&mut disc.$field),
        })
    };
    (guide.$field:ident) => { at!(None, |saw, index| Some(&mut saw.disc_mut()?.guides.get_mut(index)?.$field)) };
    (Blade::$kind:ident.$field:ident) => {
        at!(None, |saw, _| if let super::Blade::$kind { $field, .. } = &mut saw.blade { Some($field) } else { None })
    };
    (Law::$law:ident.$field:ident) => {
        at!(Some(LawName::$law), |saw, _| {
            if let super::Law::$law { $field, .. } = &mut saw.material.law { Some($field) } else { None }
        })
    };
    ($($field:ident).+) => { at!(None, |saw, _| Some(&mut saw.$($field).+)) };
    ($law:expr, $field:expr) => { super::home::Home { field: $field, law: $law } };
}
pub(super) use at;

/// A field that takes a key's value.
pub(super) trait Slot {
    fn put(&mut self, value: &Value);

    fn number(&self) -> Option<f64>;
}

/// Each type of field: the value that it takes and what it makes of that, then how to get its number.
macro_rules! slots {
    ($($($type:ty)|+: $value:pat => $stored:expr, $number:expr;)+) => {$($(
        impl Slot for $type {
            fn put(&mut self, value: &Value) {
                if let $value = value {
                    *self = $stored;
                }
            }

            fn number(&self) -> Option<f64> {
                $number(self)
            }
        }
    )+)+};
}

slots! {
    f64: Value::Number(number) => *number, |number: &f64| Some(*number);
    Option<f64>: Value::Number(number) => Some(*number), Option::clone;
    u32: Value::Number(count) => *count as u32, |count: &u32| Some(f64::from(*count));
    bool: Value::Choice(_, word) => *word == "on", |_| None;
    ModeChoice: Value::Modes(modes) => modes.clone(), |_| None;
    Tap: Value::Tap(tap) => tap.clone(), |_| None;
    TrialLog: Value::Trials(trials) => trials.clone(), |_| None;
    SpeedChoice: Value::Speeds(speeds) => speeds.clone(), |_| None;
    Option<Section>: Value::Section(section) => Some(*section), |_| None;
    Bundle: Value::Bundle(bundle) => *bundle, |_| None;
    Vec<f64>: Value::Gaps(gaps) => gaps.clone(), |_| None;
    CutLoad | Direction | Engagement | Mount | ToothForm | ToothMaterial | TeethInCut:
        Value::Choice(at, _) => Self::VARIANTS[*at], |_| None;
}

impl Saw {
    pub(super) fn slot(&mut self, key: Key) -> Option<&mut dyn Slot> {
        let guide = if let Key::Guide(index, _) = key { index } else { 0 };
        (key.spec(self.kind())?.home.field)(self, guide)
    }
}
