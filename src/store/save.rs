//! Changing what is in the data folder, without ever losing a version or a colleague's update.

use std::path::Path;

use super::disk::{self, LARGEST_FILE};
use super::document::Document;
use super::lock::Lock;
use super::lookup::{NO_WHAT_IFS, Place};
use super::{Error, Opened, Origin, Stamp, Store, Stored, name, patch};
use crate::machine::names;
use crate::units::text::{clean, fold};

/// What a save expects to find under its name.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Expect {
    /// Nothing, or else it fails with [`Error::Taken`].
    Absent,
    /// The file as it was opened, or else it fails with [`Error::Changed`].
    Unchanged(Stamp),
    /// Anything, which goes to the trash.
    Anything,
}

impl Store {
    /// Saves at an [`Opened::address`], or under a new name. Saving a shipped one makes the user's own copy.
    pub(crate) fn save<T: Stored>(&self, address: &str, item: &T, expect: Expect) -> Result<Opened<T>, Error> {
        if expect == Expect::Absent {
            name::checked(address)?;
        }
        let lock = self.lock()?;
        self.put(&lock, self.target::<T>(address, expect)?, item, expect, None)
    }

    /// Saves under a name that a user has just typed, which therefore cannot be a path.
    pub(crate) fn create<T: Stored>(&self, name: &str, item: &T, expect: Expect) -> Result<Opened<T>, Error> {
        self.save(&name::checked(name)?, item, expect)
    }

    /// Applies what-ifs to the version that is there now and saves it, with no other writer in between.
    pub(crate) fn update<T: Stored>(&self, address: &str, what_ifs: &[impl AsRef<str>]) -> Result<Opened<T>, Error> {
        // Tried first without the lock, so that refused input creates nothing.
        self.open_with::<T>(address, what_ifs)?;
        let lock = self.lock()?;
        let materials = self.materials();
        let place = self.find_under::<T>(address, what_ifs, &materials)?;
        let opened = self.load::<T>(&place, what_ifs, &materials)?;
        self.put(&lock, place, &opened.item, Expect::Unchanged(opened.stamp), None)
    }

    /// Copies to a new name, with the comments.
    pub(crate) fn copy<T: Stored>(&self, from: &str, to: &str, expect: Expect) -> Result<Opened<T>, Error> {
        let source = self.find::<T>(from)?;
        let item = self.load::<T>(&source, NO_WHAT_IFS, &self.materials())?.item;
        let name = name::checked(to)?;
        let lock = self.lock()?;
        self.put(&lock, self.target::<T>(&name, expect)?, &item, expect, Some(source.document()?))
    }

    /// Renames a saved one, and returns the new name as it is kept. Its earlier versions go with it, and profiles
    /// follow a renamed material or blade.
    pub(crate) fn rename<T: Stored>(&self, from: &str, to: &str) -> Result<String, Error> {
        let name = new_name::<T>(to)?;
        let (lock, place, item) = self.claim::<T>(from, "renamed")?;
        let is_in_the_way =
            |other: &Place| other.path != place.path && fold(&other.name) == fold(&name) && !other.gives_way::<T>();
        if let Some(other) = self.places::<T>()?.into_iter().find(is_in_the_way) {
            return Err(Error::Taken { noun: T::NOUN, name: other.name });
        }
        let path = place.path.with_file_name(name::file_name(&name));
        let renamed = Place { name: name.clone(), path, ..place.clone() };
        // Files outside the folder may still use a material's old name, and find it in the trash.
        let left = T::IS_NAMED_IN_FILES.then(|| place.read().unwrap_or_default());
        left.as_ref().map_or(Ok(()), |bytes| self.trash::<T>(&place).keep(&lock, bytes, &place.path))?;
        disk::rename(&place.path, &renamed.path).map_err(Error::io("rename", &place.path))?;
        // The file has its new name by now; versions that cannot follow stay under the old one.
        let _ = self.trash::<T>(&renamed).inherit(&lock, &self.trash::<T>(&place), usize::from(left.is_some()));
        if let Some(item) = item {
            item.moved(self, Some(&place.name), Some(&name));
        }
        Ok(name)
    }

    /// Moves a saved one to the trash, and returns its name. Profiles keep a deleted material or blade inside.
    pub(crate) fn delete<T: Stored>(&self, name: &str) -> Result<String, Error> {
        let (lock, place, item) = self.claim::<T>(name, "deleted")?;
        self.trash::<T>(&place).take(&lock, &place.path)?;
        if let Some(item) = item {
            item.moved(self, Some(&place.name), None);
        }
        Ok(place.name)
    }

    /// Locks the folder to move a saved file, which may be broken but not from a newer version.
    fn claim<T: Stored>(&self, name: &str, done: &'static str) -> Result<(Lock, Place, Option<T>), Error> {
        let saved = || match self.find::<T>(name)? {
            place if place.origin == Origin::Saved && names::same(name, &place.name) => Ok(place),
            // A usual name finds a material, but is too loose to move one by.
            Place { origin: Origin::Saved, name: meant, .. } => Err(Error::NotFound {
                noun: T::NOUN,
                name: name.to_owned(),
                advice: format!("; did you mean {}?", clean(&meant)),
            }),
            place if place.origin == Origin::Shipped => Err(Error::Shipped { noun: T::NOUN, name: place.name, done }),
            _ => Err(Error::BadName { name: name.to_owned(), rule: "give a saved name, not the path of a file" }),
        };
        saved()?;
        let lock = self.lock()?;
        let place = saved()?;
        disk::prepare(&self.folder.join(T::FOLDER))?;
        let item = unless_newer(place.document())?.and_then(|old| T::decode(&place.name, &old, &old.root).ok());
        Ok((lock, place, item))
    }

    /// The place that a save goes to: the one that has this name in any letter case, or else a new one.
    pub(super) fn target<T: Stored>(&self, address: &str, expect: Expect) -> Result<Place, Error> {
        if name::is_path(address) {
            return Ok(Place::file(Path::new(address)));
        }
        let folded = fold(address);
        let is_free = |place: &Place| place.gives_way::<T>() && !matches!(expect, Expect::Unchanged(_));
        let namesakes = self.places::<T>()?.into_iter().filter(|place| fold(&place.name) == folded && !is_free(place));
        namesakes.min_by_key(|place| place.name != address).map_or_else(
            || {
                let name = new_name::<T>(address)?;
                let path = self.folder.join(T::FOLDER).join(name::file_name(&name));
                Ok(Place { name, origin: Origin::Saved, path, shipped: None })
            },
            Ok,
        )
    }

    /// Writes an item, into the text of `template` or else of the file that it replaces.
    pub(super) fn put<T: Stored>(
        &self,
        lock: &Lock,
        place: Place,
        item: &T,
        expect: Expect,
        template: Option<Document>,
    ) -> Result<Opened<T>, Error> {
        let exists = place.shipped.is_some() || place.path.symlink_metadata().is_ok();
        if exists && expect == Expect::Absent {
            return Err(Error::Taken { noun: T::NOUN, name: place.name });
        }
        let old = exists.then(|| place.read()).transpose()?;
        let document = old.as_ref().map(|old| unless_newer(Document::parse(&place.path, old))).transpose()?.flatten();
        if matches!(expect, Expect::Unchanged(stamp) if old.as_deref().map(Stamp::of) != Some(stamp)) {
            return Err(Error::Changed { name: place.name });
        }
        let bytes = patch::write(&item.encode(), template.or(document).as_ref());
        let place = self.replace::<T>(lock, place, old.as_deref(), &bytes)?;
        let document = Document::parse(&place.path, &bytes)?;
        let mut item = T::decode(&place.name, &document, &document.root)?;
        if let Some(profile) = item.as_profile().filter(|profile| profile.blade_name().is_some()) {
            self.mount_blade(profile, &self.materials());
        }
        Ok(place.opened(&bytes, item))
    }

    /// Puts new bytes in a file's place, once the old ones are safe in the trash.
    pub(super) fn replace<T: Stored>(
        &self,
        lock: &Lock,
        place: Place,
        old: Option<&[u8]>,
        new: &[u8],
    ) -> Result<Place, Error> {
        if new.len() as u64 > LARGEST_FILE {
            return Err(disk::too_large(&place.path));
        }
        if place.origin != Origin::File {
            let folder = self.folder.join(T::FOLDER);
            disk::prepare(&folder)?;
            lock.sweep(&folder);
        }
        if let Some(old) = old.filter(|old| *old != new) {
            self.trash::<T>(&place).keep(lock, old, &place.path)?;
        }
        disk::write_atomically(&place.path, new)?;
        let origin = if place.origin == Origin::File { Origin::File } else { Origin::Saved };
        Ok(Place { origin, shipped: None, ..place })
    }
}

fn new_name<T: Stored>(typed: &str) -> Result<String, Error> {
    if T::RESERVED == Some(&fold(typed)) {
        return Err(Error::BadName { name: typed.to_owned(), rule: "as a value, that word stands for having no name" });
    }
    name::checked(typed)
}

/// A file's document, or none if it is broken. One from a newer version must be left alone, so that is an error.
pub(super) fn unless_newer(document: Result<Document, Error>) -> Result<Option<Document>, Error> {
    match document {
        Err(error @ Error::Newer { .. }) => Err(error),
        document => Ok(document.ok()),
    }
}
