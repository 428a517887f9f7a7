//! A named blade on a machine.
//!
//! An open profile holds all of its blade's values, so nothing else need ask where one comes from. Its file holds the
//! blade's name and only the values that differ, so that it follows a change to the blade.

use super::gullet::AT_PITCH;
use super::value::read_keys;
use super::{CutForm, Key, Materials, OwnBlade, Profile, Refusal, Saw, Values};
use crate::units::{Quantity, text};

/// In a file, it takes away a value that the blade has.
const NONE: &str = "none";

impl Profile {
    pub(crate) fn blade_name(&self) -> Option<&str> {
        self.values.text(Key::Blade)
    }

    /// The named blade that is on it, as that is kept.
    pub(crate) fn blade(&self) -> Option<&OwnBlade> {
        self.mounted.as_ref()
    }

    /// The blade that travels with the profile, if it is the one in use.
    pub(crate) fn own_blade(&self) -> Option<&OwnBlade> {
        self.own_blade.as_ref().filter(|own| Some(text::fold(own.name())) == self.blade_name().map(text::fold))
    }

    /// The profile with this blade travelling in it, or with none.
    pub(crate) fn carrying_blade(self, own_blade: Option<OwnBlade>) -> Self {
        Self { own_blade, ..self }
    }

    /// The profile after its blade has been renamed.
    pub(crate) fn naming_blade(mut self, name: &str) -> Self {
        self.values.texts.insert(Key::Blade, name.to_owned());
        Self { mounted: self.mounted.map(|blade| blade.named(name)), ..self }
    }

    /// The values in which it departs from its named blade.
    pub(crate) fn blade_changes(&self) -> Vec<Key> {
        let keys = self.blade().map(|blade| self.values.differences(&blade.values)).unwrap_or_default();
        keys.into_iter().filter(|key| key.goes_with_blade()).collect()
    }

    /// The values for its file.
    pub(crate) fn stored_values(&self) -> Values {
        let mut stored = self.values.clone();
        let Some(blade) = self.blade() else { return stored };
        let (changes, guesses) = (self.blade_changes(), [self.values.marked(), blade.values.marked()]);
        let is_blades = |key: &Key| !changes.contains(key) && guesses[0].contains(key) == guesses[1].contains(key);
        for key in Key::all(stored.owner, 0).into_iter().filter(|key| key.goes_with_blade()) {
            let is_replaced = key.replaces().iter().any(|&other| self.values.text(other).is_some());
            if is_blades(&key) {
                stored.unset(key);
            } else if self.values.text(key).is_none() && !is_replaced {
                stored.texts.insert(key, NONE.to_owned());
            }
        }
        stored
    }

    /// The profile of a file, with its blade's values under its own. `last_seen` gives a blade that has left the
    /// library. If there is no such blade, or it is of another kind, the profile stays as it is and has no saw.
    pub(crate) fn with_its_blade(self, library: &Materials, last_seen: impl FnOnce(&str) -> Option<OwnBlade>) -> Self {
        let Some(name) = self.blade_name().filter(|_| self.mounted.is_none()) else { return self };
        let blade = match self.own_blade() {
            Some(own) => Some(own.clone()),
            None if library.blades.holds(name) => library.blades.find(name).ok().cloned(),
            None => last_seen(name),
        };
        let Some(blade) = blade.filter(|blade| blade.kind() == self.kind()) else { return self };
        let mut profile = self.clone().holding(blade.clone());
        for (key, typed) in self.values.iter().filter(|(key, _)| key.goes_with_blade()) {
            let is_replaced = |other: Key| key.replaces().contains(&other) && text::fold(typed) != NONE;
            profile.values.take_from(&self.values, |other| other == key || is_replaced(other));
            if text::fold(typed) == NONE {
                profile.values.unset(key);
            }
        }
        profile.keep_gullet_at_its_pitch(&self.values, &blade);
        // A list of guesses that cannot be read stays, to be refused.
        let unreadable = self.values.text(Key::Assumed).filter(|typed| read_keys(typed).is_err());
        profile.values.texts.extend(unreadable.map(|typed| (Key::Assumed, typed.to_owned())));
        profile
    }

    /// A gullet that was measured on the blade belongs to the blade's pitch, whatever the file makes of that.
    fn keep_gullet_at_its_pitch(&mut self, stored: &Values, blade: &OwnBlade) {
        let has_other_pitch =
            self.blade_changes().iter().any(|key| matches!(key, Key::Pitch | Key::Teeth | Key::Diameter));
        if let Some(area) = blade.values.text(Key::GulletArea).filter(|area| !area.contains(AT_PITCH))
            && has_other_pitch
            && stored.text(Key::GulletArea).is_none()
            && let Ok(saw) = blade.saw()
        {
            let pitch = Quantity::Length.write(saw.motion().pitch, blade.values.system());
            self.values.texts.insert(Key::GulletArea, format!("{area}{AT_PITCH}{pitch}"));
        }
    }

    /// The blade of this name, if it is for this kind of saw. The library's goes before a namesake in the profile.
    pub(super) fn find_blade(&self, name: &str, library: &Materials) -> Result<OwnBlade, Refusal> {
        let is_named = |blade: &&OwnBlade| text::fold(blade.name()) == text::fold(name) && !library.blades.holds(name);
        let blade = self.own_blade.iter().chain(&self.mounted).find(is_named);
        self.require_kind(blade.map_or_else(|| library.blades.find(name), Ok)?).cloned()
    }

    /// Refuses a profile whose blade was not found when it was opened.
    pub(super) fn require_blade(&self, library: &Materials) -> Result<(), Refusal> {
        let Some(name) = self.blade_name().filter(|_| self.mounted.is_none()) else { return Ok(()) };
        self.require_kind(self.own_blade().map_or_else(|| library.blades.find(name), Ok)?)?;
        Err(Refusal::new(Key::Blade, name, "this blade has only just been saved; open the profile again"))
    }

    fn require_kind<'a>(&self, blade: &'a OwnBlade) -> Result<&'a OwnBlade, Refusal> {
        let rule =
            || format!("it does not fit: it is for a {}, and this is a {}", blade.kind().noun(), self.kind().noun());
        if blade.kind() == self.kind() { Ok(blade) } else { Err(Refusal::new(Key::Blade, blade.name(), rule())) }
    }

    /// The same machine and cut with this blade, and with nothing of the old one.
    pub(super) fn mounting(mut self, blade: &OwnBlade, library: &Materials) -> Self {
        if let Ok(((old, _), new)) = self.drafted(library).and_then(|old| Ok((old, blade.saw()?)))
            && old.value(Key::Diameter) != new.value(Key::Diameter)
        {
            self.keep_in_place(&old);
        }
        self.own_blade.take_if(|own| own != blade || library.blades.holds(own.name()));
        self.holding(blade.clone())
    }

    /// As it would be with another profile's blade, named or not, and that one's changes to it.
    pub(crate) fn with_blade_of(&self, other: &Self) -> Self {
        let mut profile = Self { own_blade: other.own_blade.clone(), mounted: other.mounted.clone(), ..self.clone() };
        profile.values.take_from(&other.values, |key| key == Key::Blade || key.goes_with_blade());
        profile
    }

    /// As it would be once another profile's named blade was put on it, if that is not the one that it has.
    pub(crate) fn switched_like(&self, other: &Self) -> Option<Self> {
        other
            .blade()
            .filter(|_| other.blade_name() != self.blade_name())
            .map(|blade| self.clone().holding(blade.clone()))
    }

    /// The same values, no longer under a blade's name. The blade's marked speed stays with them.
    pub(super) fn unnamed(mut self, library: &Materials) -> Self {
        let saw = self.drafted(library).ok().map(|(saw, _)| saw);
        if let Some(blade) = self.mounted.take()
            && saw.is_none_or(|saw| saw.max_speed == rating(&blade, &saw))
            && blade.values.text(Key::MaxSpeed).is_some()
        {
            self.values.take_from(&blade.values, |key| key == Key::MaxSpeed);
        }
        self.values.unset(Key::Blade);
        self.carrying_blade(None)
    }

    /// Holds a saw to its blade's marked speed, where that is below the machine's.
    pub(super) fn hold_to_blades_rating(&self, saw: &mut Saw) {
        let rating = self.blade().and_then(|blade| rating(blade, saw));
        if rating.is_some_and(|rating| saw.max_speed.is_none_or(|machines| rating < machines)) {
            saw.untie(Key::MaxSpeed);
            saw.assumed.retain(|&key| key != Key::MaxSpeed);
            saw.max_speed = rating;
        }
    }

    /// A conflict that the named blade brings with it, as the reason why it does not fit.
    pub(super) fn as_misfit(&self, conflict: Refusal) -> Refusal {
        let (changes, mut keys) = (self.blade_changes(), conflict.key.iter().chain(&conflict.others));
        let is_blades = keys.clone().any(|key| key.goes_with_blade()) && !keys.any(|key| changes.contains(key));
        match self.blade().filter(|_| is_blades) {
            Some(blade) => Refusal::new(Key::Blade, blade.name(), format!("it does not fit, as {conflict}")),
            None => conflict,
        }
    }

    fn holding(mut self, blade: OwnBlade) -> Self {
        self.values.take_from(&blade.values, Key::goes_with_blade);
        self.values.texts.insert(Key::Blade, blade.name().to_owned());
        Self { mounted: Some(blade), ..self }
    }

    /// Before the diameter changes: the work, the collar and the guides stay where they are, though they were given as
    /// angles or guessed from the diameter. A blade that is raised to suit the work still is.
    fn keep_in_place(&mut self, old: &Saw) {
        let (guesses, system) = (self.values.marked(), self.system());
        let follows = |key: &Key| old.leader(*key) == Some(Key::Diameter) && !old.follows_depth(*key);
        let mut fixed = Vec::from_iter(guesses.iter().copied().filter(|key| follows(key) && !key.goes_with_blade()));
        let has_angles = old.cut_form == CutForm::Angles;
        if has_angles {
            CutForm::Angles.keys().iter().for_each(|&key| self.values.unset(key));
            fixed.extend(CutForm::Depth.keys());
        }
        for (key, length) in fixed.into_iter().filter_map(|key| Some((key, old.value(key)?))) {
            // A face on the arbor line comes out of a cosine as 1e-17.
            let typed = Quantity::Length.write(if length.abs() < 1e-12 { 0.0 } else { length }, system);
            if key.replaces().iter().any(|source| guesses.contains(source)) {
                self.values.assume(key, typed);
            } else {
                self.values.texts.insert(key, typed);
            }
        }
    }
}

/// The speed that is marked on a blade, in rpm.
fn rating(blade: &OwnBlade, saw: &Saw) -> Option<f64> {
    let typed = blade.values.text(Key::MaxSpeed)?;
    let quantity = Key::MaxSpeed.spec(saw.kind())?.scale()?.quantity_of(typed);
    Some(quantity.read(typed).ok()? * saw.worth(Key::MaxSpeed, quantity)?)
}
