//! Unsaved what-ifs, kept on disk so that a dropped link or a kill does not lose them.
//!
//! Each workbench has its own file, and holds a lock beside it for as long as it lives. So what a running one keeps is
//! never offered to another, even under the same account.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::{SystemTime, UNIX_EPOCH};

use super::lookup::{NO_WHAT_IFS, Place};
use super::patch::{self, Item, field};
use super::{Error, Stamp, Store, Stored, VERSION, disk, lock};
use crate::machine::Profile;

const UNSAVED: &str = "unsaved";

/// One running workbench's place for its what-ifs. Dropping it leaves them to be offered at the next start.
#[derive(Debug)]
pub(crate) struct Recovery {
    path: PathBuf,
    lock: Option<File>,
    store: Store,
}

/// What-ifs that a workbench left behind.
#[derive(Clone, Debug)]
pub(crate) struct Unsaved {
    /// The profile that they were made on, and its stamp at that time.
    pub(crate) address: String,
    pub(crate) stamp: Stamp,
    /// That profile with the what-ifs.
    pub(crate) profile: Profile,
    path: PathBuf,
}

impl Store {
    pub(crate) fn recovery(&self) -> Recovery {
        let now = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_nanos();
        let path = self.user_folder().join(format!("{UNSAVED}/{now}-{}.ron", std::process::id()));
        Recovery { path, lock: None, store: self.clone() }
    }

    /// What this user's ended workbenches left, newest first. A file that cannot be read stays where it is.
    pub(crate) fn abandoned(&self) -> Vec<Unsaved> {
        let kept_in = |folder: PathBuf| disk::entries(&folder.join(UNSAVED)).unwrap_or_default();
        let mut files = [self.user_folder(), self.common_user_folder()].map(kept_in).concat();
        files.retain(|(name, path)| name.ends_with(".ron") && !is_held(path));
        files.sort_by(|a, b| b.cmp(a));
        files.into_iter().filter_map(|(_, path)| self.read_unsaved(path)).collect()
    }

    fn read_unsaved(&self, path: PathBuf) -> Option<Unsaved> {
        let document = Place::file(&path).document().ok()?;
        let text = |name| document.text_of(document.root.get(name)?).ok();
        let record = document.record_of(document.root.get("profile")?).ok()?;
        Some(Unsaved {
            address: text("address")?.to_owned(),
            stamp: Stamp(u64::from_str_radix(text("stamp")?, 16).ok()?),
            profile: self.validate(&Place::file(&path), &document, record, NO_WHAT_IFS, &self.materials()).ok()?,
            path,
        })
    }
}

fn lock_path(path: &Path) -> PathBuf {
    path.with_extension("lock")
}

fn is_held(path: &Path) -> bool {
    File::open(lock_path(path)).is_ok_and(|file| file.try_lock_shared().is_err_and(|error| lock::is_conflict(&error)))
}

fn remove(path: &Path) {
    // What cannot be removed is only offered once more.
    let _ = fs::remove_file(path);
    let _ = fs::remove_file(lock_path(path));
}

impl Recovery {
    /// Keeps a profile with its what-ifs, in place of what was kept before.
    pub(crate) fn keep(&mut self, address: &str, stamp: Stamp, profile: &Profile) -> Result<(), Error> {
        if self.lock.is_none() {
            self.store.make_user_folder()?;
            self.path.parent().map_or(Ok(()), disk::make_folder)?;
            let file = lock::open(&lock_path(&self.path)).map_err(Error::io("write", &self.path))?;
            // Where nothing can be locked, the what-ifs are still worth keeping.
            let _ = file.try_lock();
            self.lock = Some(file);
        }
        let fields = vec![
            field("version", VERSION),
            field("address", address),
            field("stamp", format!("{:016x}", stamp.0)),
            ("profile".to_owned(), Item::Record(profile.encode())),
        ];
        disk::write_atomically(&self.path, &patch::write(&fields, None))
    }

    /// Forgets the what-ifs, once they are saved or dropped on purpose.
    pub(crate) fn clear(&mut self) {
        if self.lock.take().is_some() {
            remove(&self.path);
        }
    }
}

impl Unsaved {
    /// Stops offering them, once they are taken back or declined.
    pub(crate) fn discard(&self) {
        remove(&self.path);
    }
}
