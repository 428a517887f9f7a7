//! Earlier versions of what was overwritten or deleted.

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use super::disk;
use super::document::Document;
use super::lock::Lock;
use super::lookup::Place;
use super::save::unless_newer;
use super::{Error, Expect, Origin, Stamp, Store, Stored, name};
use crate::platform::files::{rename, symlink};
use crate::units::text;

const VERSIONS_KEPT: usize = 50;

/// The earlier versions under one name, as numbered files.
pub(super) struct Trash {
    folder: PathBuf,
}

impl Trash {
    /// Their numbers and paths, newest first.
    pub(super) fn versions(&self) -> Vec<(u64, PathBuf)> {
        let files = disk::entries(&self.folder).unwrap_or_default().into_iter();
        let mut versions: Vec<_> =
            files.filter_map(|(name, path)| Some((name.strip_suffix(".ron")?.parse().ok()?, path))).collect();
        versions.sort_by(|a, b| b.cmp(a));
        versions
    }

    /// Adds a copy of the bytes of `original`, as private or as open as that file.
    pub(super) fn keep(&self, lock: &Lock, bytes: &[u8], original: &Path) -> Result<(), Error> {
        if self.versions().first().is_some_and(|(_, newest)| disk::read(newest).is_ok_and(|kept| kept == bytes)) {
            return Ok(());
        }
        self.add(lock, |path| {
            disk::write_atomically(path, bytes).map_err(|error| match error {
                Error::Io { verb, reason, .. } => Error::Io { verb, path: original.to_owned(), reason },
                other => other,
            })?;
            let _ = fs::metadata(original).and_then(|metadata| fs::set_permissions(path, metadata.permissions()));
            Ok(())
        })
    }

    /// Moves a file in, which takes no space and works for one that cannot be read. A link is kept beside a copy
    /// of what it led to.
    pub(super) fn take(&self, lock: &Lock, file: &Path) -> Result<(), Error> {
        self.add(lock, |path| {
            // No file moves between disks, so where this fails it is copied.
            match (!file.is_symlink()).then(|| rename(file, path)) {
                Some(Ok(())) => return Ok(()),
                Some(Err(error)) if error.kind() == ErrorKind::ResourceBusy => {
                    return Err(Error::io("delete", file)(error));
                }
                _ => {}
            }
            disk::write_atomically(path, &if file.exists() { disk::read(file)? } else { Vec::new() })?;
            let _ = fs::metadata(file).and_then(|metadata| fs::set_permissions(path, metadata.permissions()));
            if let Ok(target) = fs::read_link(file) {
                symlink(target, link_of(path)).map_err(Error::io("delete", file))?;
            }
            fs::remove_file(file).map_err(Error::io("delete", file))
        })
    }

    /// Moves another name's versions in, as the newest, but for so many of its latest.
    pub(super) fn inherit(&self, lock: &Lock, other: &Self, left: usize) -> Result<(), Error> {
        for (_, version) in other.versions().iter().skip(left).rev().filter(|_| self.folder != other.folder) {
            self.add(lock, |path| {
                let _ = fs::rename(link_of(version), link_of(path));
                rename(version, path).map_err(Error::io("move", version))
            })?;
        }
        let _ = fs::remove_dir(&other.folder);
        Ok(())
    }

    fn add(&self, lock: &Lock, write: impl FnOnce(&Path) -> Result<(), Error>) -> Result<(), Error> {
        disk::make_folder(&self.folder)?;
        lock.sweep(&self.folder);
        let versions = self.versions();
        let number = versions.first().map_or(1, |(newest, _)| newest.saturating_add(1));
        write(&self.folder.join(format!("{number}.ron")))?;
        for (_, oldest) in versions.iter().skip(VERSIONS_KEPT - 1) {
            remove(oldest);
        }
        Ok(())
    }
}

/// Where the link is kept that a version was, if it was one.
fn link_of(version: &Path) -> PathBuf {
    version.with_extension("link")
}

fn remove(version: &Path) {
    let _ = fs::remove_file(version);
    let _ = fs::remove_file(link_of(version));
}

impl Store {
    /// The names that have an earlier version, whether they were deleted or overwritten.
    pub(crate) fn restorable<T: Stored>(&self) -> Vec<String> {
        let mut trashed = self.trashed::<T>();
        trashed.retain(|(_, trash)| !trash.versions().is_empty());
        trashed.into_iter().map(|(name, _)| name).collect()
    }

    /// Brings back the version from `back` changes ago, counted from 1, and returns its name.
    /// The present version goes to the trash, so that a restore can be undone too.
    pub(crate) fn restore<T: Stored>(&self, address: &str, back: usize) -> Result<String, Error> {
        let names = self.restorable::<T>();
        let known = text::position_of_name(address, names.iter().map(String::as_str)).map(|at| names[at].as_str());
        let nothing = |advice| Error::NothingToRestore { name: address.to_owned(), advice };
        if known.is_none() && !name::is_path(address) {
            return Err(nothing(text::suggestion(address, names.iter().map(String::as_str))));
        }

        let lock = self.lock()?;
        let place = self.target::<T>(known.unwrap_or(address), Expect::Anything)?;
        let present = (place.shipped.is_some() || place.path.exists()).then(|| place.read()).transpose()?;
        present.as_ref().map(|present| unless_newer(Document::parse(&place.path, present))).transpose()?;
        let mut versions = self.trash::<T>(&place).versions();
        // A save that failed leaves a copy of the present version.
        versions.retain(|(_, path)| {
            present.is_none()
                || place.shipped.is_some() && link_of(path).is_symlink()
                || disk::read(path).ok() != present
        });
        let (_, version) = versions.get(back.wrapping_sub(1)).ok_or_else(|| match versions.len() {
            0 => nothing(String::new()),
            count => nothing(format!(" that far back; the trash holds {count}")),
        })?;

        let bytes = disk::read(version)?;
        let permissions = fs::metadata(version).map(|metadata| metadata.permissions());
        let was_deleted = !place.path.exists();
        let place = match fs::read_link(link_of(version)).ok().filter(|_| place.path.symlink_metadata().is_err()) {
            Some(target) => {
                disk::prepare(&self.folder.join(T::FOLDER))?;
                symlink(target, &place.path).map_err(Error::io("write", &place.path))?;
                let _ = fs::remove_file(link_of(version));
                Place { origin: Origin::Saved, shipped: None, ..place }
            }
            None => self.replace::<T>(&lock, place, present.as_deref(), &bytes)?,
        };
        // What a link leads to may have changed meanwhile, and then its copy is an earlier version.
        if bytes.is_empty() || place.read().is_ok_and(|restored| restored == bytes) {
            remove(version);
        }
        if was_deleted {
            if !place.path.is_symlink() {
                let _ = permissions.and_then(|permissions| fs::set_permissions(&place.path, permissions));
            }
            place.decoded::<T>().iter().for_each(|item| item.moved(self, None, Some(&place.name)));
        }
        Ok(place.name)
    }

    pub(super) fn trash<T: Stored>(&self, place: &Place) -> Trash {
        let root = self.folder.join("trash");
        if place.origin == Origin::File {
            let path = fs::canonicalize(&place.path).or_else(|_| std::path::absolute(&place.path)).unwrap_or_default();
            let Stamp(hash) = Stamp::of(path.as_os_str().as_encoded_bytes());
            return Trash { folder: root.join("files").join(format!("{hash:016x}")) };
        }
        let folded = text::fold(&place.name);
        let existing = self.trashed::<T>().into_iter().find(|(name, _)| text::fold(name) == folded);
        existing
            .map_or_else(|| Trash { folder: root.join(T::FOLDER).join(name::stem(&place.name)) }, |(_, trash)| trash)
    }

    /// Every name in the trash, in order.
    pub(super) fn trashed<T: Stored>(&self) -> Vec<(String, Trash)> {
        let mut folders = disk::entries(&self.folder.join("trash").join(T::FOLDER)).unwrap_or_default();
        folders.sort();
        folders.into_iter().map(|(stem, folder)| (name::from_stem(&stem), Trash { folder })).collect()
    }
}
