//! Files on Windows, where rights come from the folder and an open file is in the way.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind};
pub(crate) use std::os::windows::fs::symlink_file as symlink;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use std::{env, thread};

use super::{Pc, Rights};

const ERROR_INVALID_FUNCTION: i32 = 1;
const ERROR_ACCESS_DENIED: i32 = 5;
const ERROR_SHARING_VIOLATION: i32 = 32;
const ERROR_NOT_SUPPORTED: i32 = 50;
/// Virus scanners, indexers and backups let go of a file well within this.
const PATIENCE: Duration = Duration::from_secs(2);

/// Creates the file that is to replace another. It inherits the folder's rights.
pub(crate) fn create_like(path: &Path, _old: &Metadata) -> io::Result<File> {
    File::create_new(path)
}

/// What is new inherits the folder's rights.
pub(crate) fn share(_new: &Path, _rights: Rights) {}

/// On a folder, the read-only attribute only marks one that has its own icon, as Documents has.
pub(crate) fn is_read_only_folder(_folder: &Metadata) -> bool {
    false
}

/// Replaces `to` in one step. While another program has either file open that fails, and changes nothing.
pub(crate) fn rename(from: &Path, to: &Path) -> io::Result<()> {
    let start = Instant::now();
    loop {
        match fs::rename(from, to) {
            Err(error) if matches!(error.raw_os_error(), Some(ERROR_ACCESS_DENIED | ERROR_SHARING_VIOLATION)) => {
                if start.elapsed() > PATIENCE {
                    let reason = "another program has it open, or you may not change it; close it there and try again";
                    return Err(io::Error::new(ErrorKind::ResourceBusy, reason));
                }
                thread::sleep(Duration::from_millis(20));
            }
            outcome => return outcome,
        }
    }
}

/// A folder cannot be opened as a file, and NTFS journals a rename by itself.
pub(crate) fn folder_to_sync(_folder: &Path) -> Option<File> {
    None
}

/// Whether the file system cannot lock or sync at all.
pub(crate) fn is_unsupported(error: &io::Error) -> bool {
    error.kind() == ErrorKind::Unsupported
        || matches!(error.raw_os_error(), Some(ERROR_INVALID_FUNCTION | ERROR_NOT_SUPPORTED))
}

/// A write past a quota just fails.
pub(crate) fn survive_size_limits() {}

/// A folder that can neither exist nor be made, since a file stands where its parent should.
pub(crate) fn impossible_folder() -> PathBuf {
    env::current_exe().unwrap_or_else(|_| "NUL".into()).join("sawbench")
}

pub(crate) fn user() -> String {
    env::var("USERNAME").map_or_else(|_| "user".to_owned(), |name| name.to_lowercase())
}

/// A network allows no two PCs of one name.
pub(crate) fn pc() -> Pc {
    Pc { host: env::var("COMPUTERNAME").unwrap_or_default(), machine_id: String::new() }
}
