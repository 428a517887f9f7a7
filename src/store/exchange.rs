//! Keeps a profile and its material together: across PCs, and when the material is renamed or deleted.

use std::path::Path;

use super::disk;
use super::document::Document;
use super::lock::Lock;
use super::lookup::{NO_WHAT_IFS, Place};
use super::{Error, Expect, Opened, Origin, Store, Stored, name, patch};
use crate::machine::{Material, Materials, Profile, names};
use crate::units::text;

impl Store {
    /// Writes one file that works on another PC: a profile takes a user-made material along.
    pub(crate) fn export<T: Stored>(&self, address: &str, file: &Path, expect: Expect) -> Result<Opened<T>, Error> {
        let (place, materials) = (self.find::<T>(address)?, self.materials());
        let mut opened = self.load::<T>(&place, NO_WHAT_IFS, &materials)?;
        if let Some(profile) = opened.item.as_profile() {
            let material = profile.material(&materials)?.clone();
            if profile.own_material().is_none() && self.find::<Material>(material.name())?.origin != Origin::Shipped {
                *profile = profile.clone().naming_material(material.name()).carrying(Some(material));
            }
        }
        if file.symlink_metadata().is_ok() {
            if expect != Expect::Anything {
                return Err(Error::FileExists(file.to_owned()));
            }
            super::save::unless_newer(Place::file(file).document())?;
        }
        disk::write_atomically(file, &patch::write(&opened.item.encode(), Some(&place.document()?)))?;
        Ok(opened)
    }

    /// Saves a file under a name, by default its own. A material that it brings joins the library, unless a
    /// different one has that name: then it stays inside the profile, so that neither changes.
    pub(crate) fn import<T: Stored>(
        &self,
        file: &Path,
        name: Option<&str>,
        expect: Expect,
    ) -> Result<Opened<T>, Error> {
        let (source, materials) = (Place::file(file), self.materials());
        let mut item = self.load::<T>(&source, NO_WHAT_IFS, &materials)?.item;
        let name = name::checked(name.unwrap_or(&source.name))?;
        let lock = self.lock()?;
        let target = self.target::<T>(&name, expect)?;
        if expect == Expect::Absent && (target.shipped.is_some() || target.path.exists()) {
            return Err(Error::Taken { noun: T::NOUN, name: target.name });
        }
        if let Some(profile) = item.as_profile()
            && let Some(own) = profile.own_material()
            && self.adopt(&lock, own, &materials)
        {
            *profile = profile.clone().carrying(None);
        }
        self.put(&lock, target, &item, expect, Some(source.document()?))
    }

    /// Whether the library has this very material, after adding it if its name was free.
    fn adopt(&self, lock: &Lock, material: &Material, materials: &Materials) -> bool {
        match materials.find(material.name()) {
            Ok(namesake) => namesake.differences(material).is_empty(),
            Err(_) => name::checked(material.name())
                .and_then(|name| {
                    self.put(lock, self.target::<Material>(&name, Expect::Absent)?, material, Expect::Absent, None)
                })
                .is_ok(),
        }
    }

    /// Gives a profile whose material has left the library the last version of it from the trash, even if a shipped
    /// one answers to the name.
    pub(super) fn rescue_material(&self, profile: &mut Profile, origin: Origin, materials: &Materials) {
        let wanted = profile.material_name();
        let Some(gone) = profile.gone_material(materials).filter(|_| profile.own_material().is_none()) else { return };
        if origin == Origin::Shipped {
            *profile = profile.clone().naming_material(&materials.spelling(wanted));
            return;
        }
        // Saved profiles took the constants of a deleted copy along, so this one was made for the shipped material.
        if origin == Origin::Saved && !names::gives_way(&text::fold(gone)) {
            return;
        }
        let trash = self.trashed::<Material>().into_iter().find(|(name, _)| name == gone);
        let last = trash.iter().flat_map(|(_, trash)| trash.versions()).find_map(|(_, path)| {
            let document = Place::file(&path).document().ok()?;
            Material::decode(wanted, &document, &document.root).ok()
        });
        *profile = profile.clone().carrying(last);
    }

    /// Rewrites the saved profiles that use a material which was renamed, deleted (no `to`) or restored (no `from`).
    /// A profile that cannot be rewritten still works, through [`Self::rescue_material`].
    pub(super) fn relink_profiles(&self, material: &Material, from: Option<&str>, to: Option<&str>) {
        let library = self.materials();
        let Some(moved) = from.or(to) else { return };
        let others = library.usable_names().filter(|name| Some(*name) != to && !names::hides(moved, name));
        let names: Vec<&str> = [moved].into_iter().chain(others).collect();
        let relinked = |profile: Profile| {
            names::position(profile.wanted_material(&library), names.iter().copied()).filter(|&at| at == 0)?;
            match (profile.own_material(), from, to) {
                (None, Some(_), Some(to)) => Some(profile.naming_material(to)),
                (None, Some(from), None) => Some(profile.naming_material(from).carrying(Some(material.clone()))),
                (Some(own), None, _) if own.differences(material).is_empty() => Some(profile.carrying(None)),
                _ => None,
            }
        };
        for place in self.places::<Profile>().unwrap_or_default().iter().filter(|place| place.origin == Origin::Saved) {
            let rewrite = |old: Document| {
                let profile = relinked(Profile::decode(&place.name, &old, &old.root).ok()?)?;
                disk::write_atomically(&place.path, &patch::write(&profile.encode(), Some(&old))).ok()
            };
            place.document().ok().and_then(rewrite);
        }
    }
}
