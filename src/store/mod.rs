//! Users' files: profiles, materials, blades, themes, settings and readings.
//!
//! ```text
//! profiles/NAME.ron   materials/NAME.ron   blades/NAME.ron   themes/NAME.ron
//! trash/profiles/NAME/N.ron                earlier versions, for `restore`
//! users/UID/PC/settings.ron                and unsaved/, the what-ifs of a lost connection
//! ```
//!
//! Every change takes the folder's lock, keeps the old version in the trash, and replaces the file in one step.

mod disk;
mod document;
mod encoding;
mod error;
mod exchange;
mod folder;
mod format;
mod launch;
mod lexer;
mod lock;
mod lookup;
mod name;
mod output;
mod part;
mod patch;
mod quoting;
pub(crate) mod readings;
mod recovery;
mod save;
mod settings;
mod shipped;
mod syntax_error;
mod theme;
mod trash;
mod watch;

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

pub(crate) use error::Error;
pub(crate) use format::Stored;
pub(crate) use launch::Launch;
pub(crate) use lookup::{Listed, Opened, Origin, Stamp};
pub(crate) use output::{Contents, FileForm, OutputError, OutputFile, today};
pub(crate) use recovery::{Recovery, Unsaved};
pub(crate) use save::Expect;
pub(crate) use settings::Settings;
pub(crate) use watch::Watch;

/// The format version of every file that this program writes.
const VERSION: u32 = 1;

/// A data folder, with the shipped files behind it. Nothing is created until something is saved.
#[derive(Clone, Debug)]
pub(crate) struct Store {
    folder: PathBuf,
    /// By `--dir` or `SAWBENCH_DIR`, so the user expects it to be there.
    is_named: bool,
    /// Ends the wait for a lock.
    cancelled: Arc<AtomicBool>,
}

impl Store {
    /// The store in this folder, or else in `SAWBENCH_DIR`, or else in the user's usual one.
    pub(crate) fn new(folder: Option<PathBuf>) -> Self {
        let chosen = [folder, std::env::var_os("SAWBENCH_DIR").map(PathBuf::from)];
        let usual = || directories::ProjectDirs::from("", "", "sawbench").map(|dirs| dirs.data_dir().to_owned());
        let named = chosen.into_iter().flatten().find(|folder| !folder.as_os_str().is_empty());
        let is_named = named.is_some();
        Self { folder: named.or_else(usual).unwrap_or_else(|| ".sawbench".into()), is_named, cancelled: Arc::default() }
    }

    /// The shipped files alone, on a folder that can neither exist nor be made.
    pub(crate) fn shipped() -> Self {
        Self { folder: crate::platform::files::impossible_folder(), is_named: false, cancelled: Arc::default() }
    }

    /// The same store, whose changes stop waiting for the lock, and write nothing, once this flag is set.
    pub(crate) fn giving_up_on(&self, cancelled: Arc<AtomicBool>) -> Self {
        Self { cancelled, ..self.clone() }
    }

    pub(crate) fn folder(&self) -> &Path {
        &self.folder
    }
}

/// A shipped profile with what-ifs, such as `eb1800-band feed=60m/min`.
#[cfg(test)]
pub(crate) fn sample(words: &str) -> crate::machine::Saw {
    let words = shlex::split(words).expect("balanced quotes");
    let store = Store::shipped();
    let opened = store.open_with::<crate::machine::Profile>(&words[0], &words[1..]);
    opened.unwrap_or_else(|error| panic!("{error}")).item.saw(&store.materials()).expect("an open profile is valid")
}

#[cfg(test)]
mod tests;
