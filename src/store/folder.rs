//! Whether the data folder is there, and where one user's own state lives in it.

use std::fs;
use std::path::PathBuf;

use super::lock::Lock;
use super::name::{self, THIS_PC};
use super::{Error, Store, disk};
use crate::platform::files;
use crate::units::text::clean;

/// Marks a named folder that was made only to hold settings or what-ifs, and may stand where a share should.
const STAND_IN: &str = ".was-missing";

impl Store {
    /// Refuses a folder behind a link that leads nowhere, where the shipped files would stand in for the user's.
    pub(crate) fn require_reachable(&self) -> Result<(), Error> {
        disk::require_no_broken_link(&self.folder).map_err(Error::io("read", &self.folder))
    }

    /// What every answer must say while a folder that the user named is not there, as when a share is not mounted.
    pub(crate) fn warning(&self) -> Option<String> {
        let state = match self.is_named {
            true if !self.folder.is_dir() => "does not exist",
            true if self.folder.join(STAND_IN).exists() => "was missing",
            _ => return None,
        };
        let folder = clean(&self.folder.to_string_lossy());
        Some(format!(
            "The data folder {folder} {state}, so your saved profiles and materials were not read. \
             If it is new, save a profile."
        ))
    }

    /// Locks the folder for a change to its profiles or materials.
    pub(super) fn lock(&self) -> Result<Lock, Error> {
        let lock = Lock::take(&self.folder, &self.cancelled)?;
        let _ = fs::remove_file(self.folder.join(STAND_IN));
        Ok(lock)
    }

    /// Where this user's own state lives, apart from that of others who share the folder, on this PC or another.
    pub(super) fn user_folder(&self) -> PathBuf {
        self.common_user_folder().join(&*THIS_PC)
    }

    /// That of every PC's user with this number or name. What was kept there is still read.
    pub(super) fn common_user_folder(&self) -> PathBuf {
        self.folder.join("users").join(name::stem(&files::user()))
    }

    pub(super) fn make_user_folder(&self) -> Result<(), Error> {
        let was_missing = self.is_named && !self.folder.is_dir();
        disk::make_folder(&self.user_folder())?;
        if was_missing { disk::write_atomically(&self.folder.join(STAND_IN), b"") } else { Ok(()) }
    }
}
