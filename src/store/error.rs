//! What can go wrong with a file.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::VERSION;
use crate::machine::Refusal;
use crate::units::text::{clean, excerpt};

/// Every message is one line without control characters.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum Error {
    #[error("there is no {noun} named \"{}\"{advice}", excerpt(.name))]
    NotFound { noun: &'static str, name: String, advice: String },
    #[error("a {noun} named \"{}\" already exists", excerpt(.name))]
    Taken { noun: &'static str, name: String },
    #[error("{} already exists", shown(.0))]
    FileExists(PathBuf),
    #[error("\"{}\" was changed or deleted by someone else since you opened it", excerpt(.name))]
    Changed { name: String },
    #[error("\"{name}\" is a shipped {noun}, which cannot be {done}; make a copy instead")]
    Shipped { noun: &'static str, name: String, done: &'static str },
    #[error("\"{}\" will not do as a name: {rule}", excerpt(.name))]
    BadName { name: String, rule: &'static str },
    #[error("there is no earlier version of \"{}\" to restore{advice}", excerpt(.name))]
    NothingToRestore { name: String, advice: String },
    #[error("{}{}: {}", shown(.file), .line.map(|line| format!(", line {line}")).unwrap_or_default(), clean(.problem))]
    Invalid { file: PathBuf, line: Option<usize>, problem: String },
    #[error(
        "{} is in format version {version}, from a newer sawbench than this one, which reads version {VERSION}; \
         update sawbench to use it",
        shown(.file)
    )]
    Newer { file: PathBuf, version: u64 },
    #[error("cannot {verb} {}: {reason}", shown(.path))]
    Io { verb: &'static str, path: PathBuf, reason: String },
    #[error("another sawbench has kept {} locked for too long; try again", shown(.0))]
    Locked(PathBuf),
    #[error(transparent)]
    Refused(#[from] Refusal),
}

fn shown(path: &Path) -> String {
    clean(&path.to_string_lossy())
}

impl Error {
    /// For `map_err`: an operating system's error in plain words.
    pub(super) fn io(verb: &'static str, path: &Path) -> impl Fn(io::Error) -> Self {
        move |error| {
            let reason = match error.kind() {
                ErrorKind::NotFound if verb == "read" => "there is no such file".to_owned(),
                ErrorKind::NotFound => "its folder does not exist".to_owned(),
                ErrorKind::PermissionDenied if verb == "read" => "permission denied".to_owned(),
                ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => {
                    "it or its folder is read-only (permission denied)".to_owned()
                }
                ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge => {
                    "there is no space left: the disk is full, or your share of it".to_owned()
                }
                ErrorKind::NotADirectory | ErrorKind::AlreadyExists => "a file stands where a folder should".to_owned(),
                _ => error.to_string(),
            };
            Self::Io { verb, path: path.to_owned(), reason }
        }
    }
}
