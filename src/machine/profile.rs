//! A machine and its cut, with the values as they were typed.

use super::field::Source;
use super::inputs::Inputs;
use super::settle::YIELDING;
use super::values::split_what_if;
use super::what_if::Draft;
use super::{
    Condition, Edit, Field, GuideKey, Key, Kind, Material, Materials, OwnBlade, Refusal, Saw, Taken, Values, build,
    cure, names,
};
use crate::units::{UnitSystem, text};

/// What a profile's file holds. Every edit returns a new profile and leaves this one alone.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Profile {
    pub(super) kind: Kind,
    pub(super) values: Values,
    /// A material that travels with the profile, and goes before the library's of the same name.
    pub(super) own_material: Option<Material>,
    /// Likewise a blade.
    pub(super) own_blade: Option<OwnBlade>,
    /// The named blade whose values are among its own.
    pub(super) mounted: Option<OwnBlade>,
}

impl Profile {
    /// A profile that is yet to be validated, by [`Self::saw`].
    pub(crate) fn new(kind: Kind, texts: impl IntoIterator<Item = (Key, String)>) -> Self {
        Self { kind, values: Values::new(kind.into(), texts), own_material: None, own_blade: None, mounted: None }
    }

    pub(crate) fn kind(&self) -> Kind {
        self.kind
    }

    pub(crate) fn values(&self) -> &Values {
        &self.values
    }

    /// The units that its blade was described in.
    pub(crate) fn system(&self) -> UnitSystem {
        self.values.system()
    }

    pub(crate) fn notes(&self) -> &str {
        self.values.text(Key::Notes).unwrap_or_default()
    }

    pub(crate) fn material_name(&self) -> &str {
        self.values.text(Key::Material).unwrap_or_default()
    }

    /// The material that travels with the profile, if it is the one in use.
    pub(crate) fn own_material(&self) -> Option<&Material> {
        self.own_material.as_ref().filter(|own| text::fold(own.name()) == text::fold(self.material_name()))
    }

    /// The profile with this material travelling in it, or with none.
    pub(crate) fn carrying(self, own_material: Option<Material>) -> Self {
        Self { own_material, ..self }
    }

    /// The profile after its material has been renamed. Nothing else changes, so it needs no validation.
    pub(crate) fn naming_material(mut self, name: &str) -> Self {
        self.values.texts.insert(Key::Material, name.to_owned());
        self
    }

    pub(crate) fn material<'a>(&'a self, materials: &'a Materials) -> Result<&'a Material, Refusal> {
        self.own_material().map_or_else(|| materials.find(self.wanted_material(materials)), Ok)
    }

    /// The name that it asks the library for. Its own law or constants build on a measured material, where one had the
    /// name of a species.
    pub(crate) fn wanted_material(&self, materials: &Materials) -> &str {
        let sets_constants = || self.values.iter().any(|(key, _)| key.shapes_the_law());
        materials.measured_under(self.material_name()).filter(|_| sets_constants()).unwrap_or(self.material_name())
    }

    /// The condition that leads its material's name, and the rest of that name.
    pub(super) fn named_condition(&self, materials: &Materials) -> Option<(Condition, &str)> {
        materials.leading_condition(self.material_name()).filter(|_| self.own_material().is_none())
    }

    /// The user's own material that it names, if that was renamed or deleted.
    pub(crate) fn gone_material<'a>(&self, materials: &'a Materials) -> Option<&'a str> {
        materials.gone(self.wanted_material(materials))
    }

    fn taken(&self, material: &Material, materials: &Materials) -> Option<Taken> {
        let asked = self.named_condition(materials).map_or(self.material_name(), |(_, timber)| timber);
        let taken = match (self.gone_material(materials), self.own_material()) {
            (Some(_), Some(_)) if materials.find(asked).is_ok() => Taken::OwnAsItWas,
            (Some(_), None) => Taken::ForOwn,
            _ if Materials::is_plain(asked, material) => return None,
            _ if self.wanted_material(materials) != self.material_name() => Taken::UnderConstants,
            _ => Taken::OtherName,
        };
        Some(taken(asked.to_owned()))
    }

    /// Validates the profile, and resolves it to SI values.
    pub(crate) fn saw(&self, materials: &Materials) -> Result<Saw, Refusal> {
        let (saw, conflicts) = self.drafted(materials)?;
        conflicts.first().map_or(Ok(()), |first| Err(cure::cured(first, &conflicts, &saw, &self.values)))?;
        Ok(saw)
    }

    /// Its saw, with the sizes that follow others giving way as guesses do. A stored profile whose typed shares
    /// conflict opens on this, so that it can be shown and mended. No answer may rest on it.
    pub(crate) fn nearest_saw(&self, materials: &Materials) -> Result<Saw, Refusal> {
        self.saw(materials).or_else(|refusal| {
            let mut yielding = self.clone();
            yielding.values.mark(&[&self.values.marked()[..], &YIELDING].concat());
            yielding.saw(materials).map_err(|_| refusal)
        })
    }

    /// All that keeps it from being valid, each with its cures.
    pub(crate) fn conflicts(&self, materials: &Materials) -> Vec<Refusal> {
        match self.drafted(materials) {
            Ok((saw, all)) => all.iter().map(|conflict| cure::cured(conflict, &all, &saw, &self.values)).collect(),
            Err(refusal) => vec![refusal],
        }
    }

    /// Its saw and the conflicts in it, unless a value is missing or bad on its own.
    pub(super) fn drafted(&self, materials: &Materials) -> Result<(Saw, Vec<Refusal>), Refusal> {
        self.require_blade(materials)?;
        let mut inputs = Inputs::read(&self.values)?;
        if self.material_name().is_empty() {
            return Err(Refusal::missing(Key::Material, self.kind.into()));
        }
        let material = self.material(materials)?;
        let overridden = inputs.inherit(&material.inputs);
        let mut workpiece = build::workpiece(material.name(), &inputs, overridden)?;
        workpiece.measured_in = material.workpiece().condition;
        if let Some((condition, _)) = self.named_condition(materials) {
            if let Some(typed) = self.values.text(Key::Condition).filter(|_| workpiece.condition != condition) {
                let rule = format!("the material's name says {}; give one of the two", condition.name());
                return Err(Refusal::new(Key::Condition, typed, rule));
            }
            workpiece.condition = condition;
        }
        workpiece.taken = self.taken(material, materials);
        let mut saw = build::saw(self.kind, self.values.guide_count(), &inputs, workpiece)?;
        let quote = |key| {
            let typed = self.values.text(key).or(material.values().text(key)).or(self.values.text_or_default(key));
            text::excerpt(typed.unwrap_or_default())
        };
        let conflicts = saw.settle(&quote);
        self.hold_to_blades_rating(&mut saw);
        Ok((saw, conflicts))
    }

    /// The profile with `KEY=VALUE` pairs applied from left to right, and validated once at the end.
    pub(crate) fn with_what_ifs(&self, what_ifs: &[impl AsRef<str>], materials: &Materials) -> Result<Self, Refusal> {
        let mut draft = Draft::new(self, materials);
        let mut has_new_blade = false;
        for what_if in what_ifs {
            let (key, typed) = split_what_if(what_if.as_ref())?;
            draft.set(key, typed)?;
            has_new_blade |= key == Key::Blade;
        }
        let profile = draft.finish()?;
        profile
            .saw(materials)
            .map_err(|conflict| if has_new_blade { profile.as_misfit(conflict) } else { conflict })?;
        Ok(profile)
    }

    fn validated(self, materials: &Materials) -> Result<Self, Refusal> {
        self.saw(materials).map(|_| self)
    }

    /// The profile after one edit in a form, if it is then valid.
    pub(crate) fn edited(
        &self,
        key: Key,
        edit: Edit,
        system: UnitSystem,
        materials: &Materials,
    ) -> Result<Self, Refusal> {
        self.held(key, edit, system, materials)?.validated(materials)
    }

    /// As [`Self::edited`], for a value that is a guess.
    pub(crate) fn assuming(&self, key: Key, edit: Edit, materials: &Materials) -> Result<Self, Refusal> {
        let mut profile = self.edited(key, edit, self.values.system_of(key), materials)?;
        if let Some(guess) = profile.values.text(key).map(String::from) {
            profile.values.assume(key, guess);
        }
        Ok(profile)
    }

    /// The profile after one edit in a form. A value that is good on its own is held though it conflicts with others.
    pub(crate) fn held(
        &self,
        key: Key,
        edit: Edit,
        system: UnitSystem,
        materials: &Materials,
    ) -> Result<Self, Refusal> {
        let (saw, _) = self.drafted(materials)?;
        let field = self.source(&saw, materials).field(key, system)?;
        let mut names: Vec<&str> = materials.usable_names().collect();
        names.extend(
            self.own_material
                .iter()
                .map(Material::name)
                .filter(|own| !materials.usable_names().any(|name| names::same(name, own))),
        );

        // Steps start from the material that a usual name stands for.
        let field = if key == Key::Material { Field { text: saw.material.name, ..field } } else { field };

        let mut draft = Draft::new(self, materials);
        match edit.text(&field, &names) {
            Some(typed) if key == Key::Guides => draft.resize_guides(&typed)?,
            Some(typed) => draft.set(key, &typed)?,
            None => draft.unset(key),
        }
        draft.finish()
    }

    /// The profile with one more guide, at an assumed place and stiffness.
    pub(crate) fn with_guide_added(&self, materials: &Materials) -> Result<Self, Refusal> {
        let mut draft = Draft::new(self, materials);
        draft.resize_guides(&(self.values.guide_count() + 1).to_string())?;
        draft.finish()
    }

    /// The profile without one guide, counted from 0. The later ones move up.
    pub(crate) fn without_guide(&self, index: usize, materials: &Materials) -> Result<Self, Refusal> {
        Key::Guide(index, GuideKey::Radius).spec_for(self.kind.into(), "")?;
        let mut draft = Draft::new(self, materials);
        draft.remove_guide(index);
        draft.finish()
    }

    /// Every key with its value, in the order of the form. A profile with a bad or missing value has none.
    pub(crate) fn fields(&self, system: UnitSystem, materials: &Materials) -> Vec<Field> {
        self.drafted(materials).map(|(saw, _)| self.source(&saw, materials).fields(system)).unwrap_or_default()
    }

    /// The keys whose values differ from another profile's.
    pub(crate) fn differences(&self, other: &Self) -> Vec<Key> {
        let mut keys = self.values.differences(&other.values);
        if self.own_material() != other.own_material() && !keys.contains(&Key::Material) {
            keys.insert(keys.partition_point(|key| *key < Key::Material), Key::Material);
        }
        let rating =
            |profile: &Self| profile.blade().and_then(|blade| blade.values.text(Key::MaxSpeed)).map(String::from);
        if rating(self) != rating(other) && !keys.contains(&Key::Blade) {
            keys.insert(keys.partition_point(|key| *key < Key::Blade), Key::Blade);
        }
        keys
    }

    /// The keys that are assumed in an earlier profile, and have since been typed with the same value.
    pub(crate) fn confirmed_since(&self, earlier: &Self) -> Vec<Key> {
        let (marked, changed) = (self.values.marked(), self.differences(earlier));
        let is_confirmed =
            |key: &Key| self.values.text(*key).is_some() && !marked.contains(key) && !changed.contains(key);
        earlier.values.marked().into_iter().filter(is_confirmed).collect()
    }

    fn source<'a>(&'a self, saw: &'a Saw, materials: &'a Materials) -> Source<'a> {
        let material = self.material(materials).ok().map(Material::values);
        Source { values: &self.values, material, saw: Some(saw), workpiece: &saw.material }
    }
}
