//! Keeps a profile, its material and its blade together: across PCs, and when either of the two is renamed or deleted.

use std::path::Path;

use super::disk;
use super::document::Document;
use super::lock::Lock;
use super::lookup::{NO_WHAT_IFS, Place};
use super::part::Part;
use super::{Error, Expect, Opened, Origin, Store, Stored, name, patch};
use crate::machine::{Material, Materials, OwnBlade, Profile, names};
use crate::units::text;

impl Store {
    /// Writes one file that works on another PC: a profile takes its blade and a user-made material along.
    pub(crate) fn export<T: Stored>(&self, address: &str, file: &Path, expect: Expect) -> Result<Opened<T>, Error> {
        let (place, materials) = (self.find::<T>(address)?, self.materials());
        let mut opened = self.load::<T>(&place, NO_WHAT_IFS, &materials)?;
        if let Some(profile) = opened.item.as_profile() {
            self.pack::<Material>(profile, &materials);
            self.pack::<OwnBlade>(profile, &materials);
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

    /// Saves a file under a name, by default its own. A material or a blade that it brings joins the library, unless a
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
        if let Some(profile) = item.as_profile() {
            // A blade that was found in the trash is nowhere else.
            self.pack::<OwnBlade>(profile, &materials);
            self.unpack::<Material>(&lock, profile, &materials);
            self.unpack::<OwnBlade>(&lock, profile, &materials);
        }
        self.put(&lock, target, &item, expect, Some(source.document()?))
    }

    /// Puts the one in use inside the profile, unless every PC has it.
    fn pack<T: Part>(&self, profile: &mut Profile, library: &Materials) {
        let is_shipped = |part: &T| self.find::<T>(part.name()).is_ok_and(|place| place.origin == Origin::Shipped);
        if let Some(part) =
            T::in_use(profile, library).filter(|part| T::carried(profile).is_none() && !is_shipped(part))
        {
            *profile = T::carrying(T::naming(profile.clone(), part.name()), Some(part.clone()));
        }
    }

    /// Takes out what the profile carries if the library has the very same, after adding it if its name was free.
    fn unpack<T: Part>(&self, lock: &Lock, profile: &mut Profile, library: &Materials) {
        let Some(part) = T::carried(profile) else { return };
        let is_kept = match T::find(part.name(), library) {
            Some(namesake) => namesake.is_same(part),
            None => name::checked(part.name())
                .and_then(|name| self.put(lock, self.target::<T>(&name, Expect::Absent)?, part, Expect::Absent, None))
                .is_ok(),
        };
        if is_kept {
            *profile = T::carrying(profile.clone(), None);
        }
    }

    /// Gives a profile its blade's values. Of a blade that has left the library, the trash has the last version.
    pub(super) fn mount_blade(&self, profile: &mut Profile, library: &Materials) {
        if profile.blade_name().is_some() {
            *profile = profile.clone().with_its_blade(library, |wanted| {
                let names = self.restorable::<OwnBlade>();
                self.last_version(&names[OwnBlade::position(wanted, names.iter().map(String::as_str))?], wanted)
            });
        }
    }

    /// The newest that can be read in the trash of one that is `gone`, under the name that it is `wanted` by.
    fn last_version<T: Stored>(&self, gone: &str, wanted: &str) -> Option<T> {
        let (_, trash) = self.trashed::<T>().into_iter().find(|(name, _)| name == gone)?;
        trash
            .versions()
            .iter()
            .find_map(|(_, path)| Place { name: wanted.to_owned(), ..Place::file(path) }.decoded().ok())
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
        *profile = profile.clone().carrying(self.last_version(gone, wanted));
    }

    /// Rewrites the saved profiles that use a part which was renamed, deleted (no `to`) or restored (no `from`).
    /// A profile that cannot be rewritten still works, through [`Self::last_version`].
    pub(super) fn relink_profiles<T: Part>(&self, part: &T, from: Option<&str>, to: Option<&str>) {
        let library = self.materials();
        let Some(moved) = from.or(to) else { return };
        let others = T::beside(moved, &library).into_iter().filter(|name| Some(*name) != to);
        let names: Vec<&str> = [moved].into_iter().chain(others).collect();
        let relinked = |profile: Profile| {
            T::position(T::wanted(&profile, &library)?, names.iter().copied()).filter(|&at| at == 0)?;
            match (T::carried(&profile), from, to) {
                (None, Some(_), Some(to)) => Some(T::naming(profile, to)),
                (None, Some(from), None) => Some(T::carrying(T::naming(profile, from), Some(part.clone()))),
                (Some(own), None, _) if own.is_same(part) => Some(T::carrying(profile, None)),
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
