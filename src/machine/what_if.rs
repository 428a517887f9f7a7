//! A profile while what-ifs are applied to it: the keys that replace, add or remove others.

use std::borrow::Cow;

use super::gullet::AT_PITCH;
use super::tie::Relation;
use super::{CutForm, GuideKey, Key, Materials, Profile, Refusal, Saw, Value, names};
use crate::units::{Quantity, text};

/// A profile that may be incomplete until the last what-if is in.
pub(super) struct Draft<'a> {
    /// As it was, but with any blade that has been put on since.
    before: Cow<'a, Profile>,
    materials: &'a Materials,
    profile: Profile,
    guides: usize,
    /// The keys that must have a value in the end, since another way to give it was taken away.
    wanted: Vec<Key>,
    /// Whether `gullet_area` was typed, and so belongs to the pitch that the saw ends up with.
    has_new_gullet: bool,
}

impl<'a> Draft<'a> {
    pub(super) fn new(before: &'a Profile, materials: &'a Materials) -> Self {
        Self {
            before: Cow::Borrowed(before),
            materials,
            profile: before.clone(),
            guides: before.values.guide_count(),
            wanted: Vec::new(),
            has_new_gullet: false,
        }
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
                return self.set_material(typed);
            }
            Key::Blade => return self.set_blade(typed),
            Key::Condition => {
                if let Some((_, timber)) = self.profile.named_condition(self.materials) {
                    self.profile.values.texts.insert(Key::Material, timber.to_owned());
                }
            }
            Key::GulletArea => self.has_new_gullet = true,
            _ => {}
        }
        let had_it = self.has(key);
        self.profile.values.set(key, typed)?;
        if self.has(key) {
            self.choose(key);
        } else if had_it {
            self.fall_back_from(key);
        }
        Ok(())
    }

    /// A condition that leads the name takes the place of the key's. The user's own timber is kept by its name alone,
    /// which a rename must find.
    fn set_material(&mut self, typed: &str) -> Result<(), Refusal> {
        let values = &mut self.profile.values;
        match self.materials.leading_condition(typed) {
            Some((condition, timber)) if self.materials.is_saved(timber) => {
                values.set(Key::Condition, condition.name())?;
                values.set(Key::Material, &self.materials.spelling(timber))
            }
            led => {
                led.inspect(|_| values.unset(Key::Condition));
                values.set(Key::Material, &self.materials.spelling(typed))
            }
        }
    }

    /// Without a name, the blade stays on as the profile's own values.
    fn set_blade(&mut self, typed: &str) -> Result<(), Refusal> {
        if matches!(text::fold(typed).as_str(), "" | "none") {
            self.unset(Key::Blade);
            return Ok(());
        }
        let blade = self.profile.find_blade(typed, self.materials)?;
        self.profile = self.profile.clone().mounting(&blade, self.materials);
        self.before = Cow::Owned(self.before.as_ref().clone().mounting(&blade, self.materials));
        let has_depth = self.has(Key::Depth);
        self.wanted.retain(|key| !(key.goes_with_blade() || has_depth && CutForm::Angles.keys().contains(key)));
        self.has_new_gullet = false;
        Ok(())
    }

    pub(super) fn unset(&mut self, key: Key) {
        if key == Key::Blade {
            self.profile = self.profile.clone().unnamed(self.materials);
        } else if self.has(key) {
            self.profile.values.unset(key);
            self.fall_back_from(key);
        }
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

    /// The profile, with every value readable and none missing. Its values may still conflict.
    pub(super) fn finish(mut self) -> Result<Profile, Refusal> {
        self.complete_wanted();
        self.complete_guides();
        let (saw, _) = self.profile.drafted(self.materials)?;
        if let Some(typed) = self.gullet_with_its_pitch(&saw) {
            self.profile.values.texts.insert(Key::GulletArea, typed);
        }
        Ok(self.profile)
    }

    /// The text of a measured gullet that stays while the pitch changes: with its own pitch, unless that is back.
    fn gullet_with_its_pitch(&self, saw: &Saw) -> Option<String> {
        let typed = self.profile.values.text(Key::GulletArea).filter(|_| !self.has_new_gullet)?;
        if let Some((area, _)) = typed.split_once(AT_PITCH) {
            return saw.gullet_as_measured().is_none().then(|| area.to_owned());
        }
        let pitch = self.before.drafted(self.materials).ok()?.0.motion().pitch;
        (!saw.has_pitch(pitch))
            .then(|| format!("{typed}{AT_PITCH}{}", Quantity::Length.write(pitch, self.before.system())))
    }

    fn has(&self, key: Key) -> bool {
        self.profile.values.text(key).is_some()
    }

    fn read_guides(&self, typed: &str) -> Result<usize, Refusal> {
        let count = Key::Guides.read(self.profile.values.owner, typed)?;
        Ok(if let Value::Number(count) = count { count as usize } else { 0 })
    }

    /// Takes this key's way to give the cut or the kerf, which removes the other ways.
    fn choose(&mut self, key: Key) {
        let replaced = key.replaces();
        replaced.iter().for_each(|&other| self.profile.values.unset(other));
        self.wanted.retain(|other| !replaced.contains(other));
        self.wanted.extend(CutForm::of(key).map_or(&[][..], CutForm::keys));
    }

    /// Without its bar, its section or its set, a saw goes back to the depth or the kerf that those gave.
    fn fall_back_from(&mut self, key: Key) {
        match key {
            Key::Bar | Key::Section => self.choose(Key::Depth),
            Key::Set => self.wanted.push(Key::Kerf),
            _ => {}
        }
    }

    /// What is wanted and was not typed stays where the old saw had it, and is a guess if that was one.
    fn complete_wanted(&mut self) {
        let (kind, system) = (self.profile.kind(), self.profile.system());
        let missing: Vec<Key> = self.wanted.iter().copied().filter(|&key| !self.has(key)).collect();
        let Some((old, _)) = missing.first().and_then(|_| self.before.drafted(self.materials).ok()) else { return };
        for key in missing {
            let Some((value, quantity)) = old.value(key).zip(key.quantity(kind)) else { continue };
            let typed = match key {
                Key::Offset if old.centres_its_work() => Relation::share_of(Key::Depth, -0.5),
                // A face on the arbor line comes out of a cosine as 1e-17.
                _ => quantity.write(if value.abs() < 1e-12 { 0.0 } else { value }, system),
            };
            if key.replaces().iter().any(|&source| old.is_assumed(source)) {
                self.profile.values.assume(key, typed);
            } else {
                self.profile.values.texts.insert(key, typed);
            }
        }
    }

    /// Gives a new guide the values that were not typed, marked as assumed.
    fn complete_guides(&mut self) {
        for index in 0..self.guides {
            let guesses = [
                (GuideKey::Radius, self.profile.guide_radius()),
                (GuideKey::Angle, format!("{} deg", (30 + 135 * index) % 360)),
                (GuideKey::Stiffness, "100 kN/m".to_owned()),
            ];
            for (part, guess) in guesses {
                if !self.has(Key::Guide(index, part)) {
                    self.profile.values.assume(Key::Guide(index, part), guess);
                }
            }
        }
    }
}

impl Key {
    /// The keys that give the same thing in another way, and go when this one is set.
    pub(crate) fn replaces(self) -> Vec<Self> {
        match (self, CutForm::of(self)) {
            (Self::Kerf, _) => vec![Self::Set],
            (Self::Set, _) => vec![Self::Kerf],
            (_, Some(form)) => {
                let others = CutForm::ALL.into_iter().filter(|other| *other != form);
                let keys = others.flat_map(|other| [other.keys(), other.extras()]).flatten().copied();
                keys.filter(|key| !form.extras().contains(key)).collect()
            }
            (_, None) => Vec::new(),
        }
    }
}
