//! Files on Linux and macOS: modes, owners and links.

use std::fs::{self, File, Metadata, OpenOptions, Permissions};
use std::io;
pub(crate) use std::os::unix::fs::symlink;
use std::os::unix::fs::{MetadataExt, OpenOptionsExt, PermissionsExt, fchown};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Once};

use rustix::io::Errno;

use super::{Pc, Rights};

/// Creates the file that is to replace `old`, with the same owners and mode.
pub(crate) fn create_like(path: &Path, old: &Metadata) -> io::Result<File> {
    let file = OpenOptions::new().write(true).create_new(true).mode(old.mode()).open(path)?;
    // A colleague cannot keep the owner, but can keep the group. Some file systems have neither, nor modes.
    let _ = fchown(&file, Some(old.uid()), Some(old.gid())).or_else(|_| fchown(&file, None, Some(old.gid())));
    let _ = file.set_permissions(old.permissions());
    Ok(file)
}

/// Gives those who may write in a folder these rights to something new in it, whatever the creator's umask.
pub(crate) fn share(new: &Path, rights: Rights) {
    let (Some(Ok(folder)), Ok(new)) = (new.parent().map(fs::metadata), File::open(new)) else { return };
    let Ok(own) = new.metadata() else { return };
    // A sticky folder, such as /tmp, is public rather than shared.
    let writers = if folder.mode() & 0o1000 == 0 { folder.mode() & 0o022 } else { 0 };
    if writers != 0 {
        let classes = writers << 1 | writers | writers >> 1;
        let bits = match rights {
            Rights::Read => 0o044,
            Rights::Write => 0o066,
            Rights::Enter => 0o077,
        };
        // Some file systems have no owners or modes, and then need none.
        let _ = fchown(&new, None, Some(folder.gid()));
        let _ = new.set_permissions(Permissions::from_mode(own.mode() | classes & bits));
    }
}

pub(crate) fn is_read_only_folder(folder: &Metadata) -> bool {
    folder.permissions().readonly()
}

/// Replaces `to` in one step.
pub(crate) fn rename(from: &Path, to: &Path) -> io::Result<()> {
    fs::rename(from, to)
}

/// What must be synced for a rename in this folder to outlast a power cut.
pub(crate) fn folder_to_sync(folder: &Path) -> Option<File> {
    File::open(folder).ok()
}

/// Whether the file system cannot lock or sync at all.
pub(crate) fn is_unsupported(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::Unsupported
        || matches!(Errno::from_io_error(error), Some(Errno::NOLCK | Errno::OPNOTSUPP | Errno::NOSYS | Errno::INVAL))
}

/// Past a limit on file sizes the system kills a process that has no handler. With one, the write just fails.
pub(crate) fn survive_size_limits() {
    static REGISTER: Once = Once::new();
    REGISTER.call_once(|| drop(signal_hook::flag::register(signal_hook::consts::SIGXFSZ, Arc::default())));
}

/// A folder that can neither exist nor be made.
pub(crate) fn impossible_folder() -> PathBuf {
    "/dev/null/sawbench".into()
}

pub(crate) fn user() -> String {
    rustix::process::geteuid().as_raw().to_string()
}

pub(crate) fn pc() -> Pc {
    Pc {
        host: rustix::system::uname().nodename().to_string_lossy().into_owned(),
        machine_id: fs::read_to_string("/etc/machine-id").unwrap_or_default(),
    }
}
