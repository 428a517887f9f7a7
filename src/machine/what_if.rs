//! A profile while what-ifs are applied to it: the keys that replace, add or remove others.

use super::value::system_of;
use super::{CutForm, GuideKey, Key, Kind, Materials, Profile, Refusal, Value, names};
use crate::units::{Quantity, UnitSystem, significant};

/// A profile that may be invalid until the last what-if is in.
pub(super) struct Draft<'a> {
    before: &'a Profile,
    materials: &'a Materials,
    profile: Profile,
    guides: usize,
    /// The form of the circular cut, if a what-if has given it.
    cut: Option<CutForm>,
}

impl<'a> Draft<'a> {
    pub(super) fn new(before: &'a Profile, materials: &'a Materials) -> Self {
        Self { before, materials, profile: before.clone(), guides: before.values.guide_count(), cut: None }
    }

    pub(super) fn set(&mut self, key: Key, typed: &str) -> Result<(), Refusal> {
        key.spec_for(self.profile.values.owner, typed)?;
        match key {
            Key::Guides if self.read_guides(typed)? > self.guides => {
                let next = Key::Guide(self.guides, GuideKey::Radius).name();
                let rule =
                    format!("this keeps the first guides, and the saw has {}; set {next} to add one", self.guides);
                return Err(Refusal::new(key, typed, rule));
            }
            Key::Guides => return self.resize_guides(typed),
            Key::Guide(index, _) if index > self.guides => {
                return Err(Refusal::new(key, typed, format!("the next guide is guide{}", self.guides + 1)));
            }
            Key::Guide(index, _) => self.guides = self.guides.max(index + 1),
            Key::Material => {
                if self.materials.find(typed).is_ok() {
                    // Naming the library's material asks for that one, not for a namesake in the profile.
                    self.profile.own_material.take_if(|own| names::same(own.name(), typed));
                }
                return self.profile.values.set(key, &self.materials.spelling(typed));
            }
            _ => self.choose_cut(key),
        }
        self.profile.values.set(key, typed)
    }

    pub(super) fn unset(&mut self, key: Key) {
        self.profile.values.unset(key);
    }

    /// Keeps the first guides, or adds more.
    pub(super) fn resize_guides(&mut self, typed: &str) -> Result<(), Refusal> {
        let count = self.read_guides(typed)?;
        while self.guides > count {
            self.remove_guide(self.guides - 1);
        }
        self.guides = count;
        Ok(())
    }

    pub(super) fn remove_guide(&mut self, removed: usize) {
        let renumbered = |key| match key {
            Key::Guide(index, _) if index == removed => None,
            Key::Guide(index, part) if index > removed => Some(Key::Guide(index - 1, part)),
            _ => Some(key),
        };
        let values = &mut self.profile.values;
        let marked: Vec<Key> = values.marked().into_iter().filter_map(renumbered).collect();
        let texts = std::mem::take(&mut values.texts);
        values.texts = texts.into_iter().filter_map(|(key, typed)| Some((renumbered(key)?, typed))).collect();
        values.mark(&marked);
        self.guides -= usize::from(removed < self.guides);
    }

    pub(super) fn finish(mut self) -> Result<Profile, Refusal> {
        self.complete_cut();
        self.complete_guides();
        self.profile.saw(self.materials)?;
        Ok(self.profile)
    }

    fn read_guides(&self, typed: &str) -> Result<usize, Refusal> {
        let count = Key::Guides.read(self.profile.values.owner, typed)?;
        Ok(if let Value::Number(count) = count { count as usize } else { 0 })
    }

    /// A key of one form of the cut removes those of the other forms.
    fn choose_cut(&mut self, key: Key) {
        let Some(form) = CutForm::of(key).filter(|_| self.profile.kind() == Kind::Circular) else { return };
        for other in CutForm::ALL.into_iter().filter(|other| *other != form) {
            other.keys().iter().for_each(|&key| self.profile.values.unset(key));
        }
        self.cut = Some(form);
    }

    /// Where half of a new form was given, the other half stays where the old cut had it.
    fn complete_cut(&mut self) {
        for &key in self.cut.map_or(&[][..], CutForm::keys) {
            if self.profile.values.text(key).is_none()
                && let Some(value) = self.before.saw(self.materials).ok().and_then(|saw| saw.value(key))
                && let Some(quantity) = key.quantity(Kind::Circular)
            {
                // A face on the arbor line comes out of a cosine as 1e-17.
                let typed = quantity.write(if value.abs() < 1e-12 { 0.0 } else { value }, self.system());
                self.profile.values.texts.insert(key, typed);
            }
        }
    }

    /// Gives a new guide the values that were not typed, marked as assumed.
    fn complete_guides(&mut self) {
        for index in 0..self.guides {
            let guesses = [
                (GuideKey::Radius, self.radius_near_the_rim()),
                (GuideKey::Angle, format!("{} deg", (30 + 135 * index) % 360)),
                (GuideKey::Stiffness, "100 kN/m".to_owned()),
            ];
            for (part, guess) in guesses {
                let (key, values) = (Key::Guide(index, part), &mut self.profile.values);
                if values.text(key).is_none() {
                    values.texts.insert(key, guess);
                    values.mark(&[values.marked(), vec![key]].concat());
                }
            }
        }
    }

    fn radius_near_the_rim(&self) -> String {
        let length = |key| self.profile.values.text(key).and_then(|typed| Quantity::Length.read(typed).ok());
        // Without a readable size the profile is refused for that, whatever stands here.
        let (diameter, collar) = length(Key::Diameter).zip(length(Key::Collar)).unwrap_or((1.0, 0.0));
        let unit = Quantity::Length.unit(self.system());
        unit.attach(&significant(unit.express((0.85 * diameter + 0.15 * collar) / 2.0), 3))
    }

    /// The units that the blade was described in.
    fn system(&self) -> UnitSystem {
        system_of(Quantity::Length, self.profile.values.text(Key::Diameter).unwrap_or_default())
    }
}
