//! Reading with a limit, writing in one step, and the lock between writers.

use std::fs::{self, File, OpenOptions, Permissions, TryLockError};
use std::io::{self, ErrorKind, Read, Write};
use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Once};
use std::time::{Duration, Instant};

use atomic_write_file::AtomicWriteFile;

use super::Error;

pub(super) const LARGEST_FILE: u64 = 1_000_000;
const LOCK_PATIENCE: Duration = Duration::from_secs(20);

/// A file's bytes, unless it is too large to be one of ours.
pub(super) fn read(path: &Path) -> Result<Vec<u8>, Error> {
    let failed = Error::io("read", path);
    // Asked before opening, as opening a pipe would wait for ever.
    let metadata = fs::metadata(path).map_err(&failed)?;
    if !metadata.is_file() {
        return Err(failed(io::Error::other("it is not a plain file")));
    }
    let mut bytes = Vec::with_capacity(metadata.len().min(LARGEST_FILE) as usize + 1);
    File::open(path).and_then(|file| file.take(LARGEST_FILE + 1).read_to_end(&mut bytes)).map_err(&failed)?;
    if bytes.len() as u64 > LARGEST_FILE {
        return Err(too_large(path));
    }
    Ok(bytes)
}

pub(super) fn too_large(path: &Path) -> Error {
    Error::Invalid { file: path.to_owned(), line: None, problem: "the file is too large: the limit is 1 MB".to_owned() }
}

/// The names and paths in a folder. One that does not exist is empty.
pub(super) fn entries(folder: &Path) -> io::Result<Vec<(String, PathBuf)>> {
    match fs::read_dir(folder) {
        Ok(entries) => {
            entries.map(|entry| entry.map(|e| (e.file_name().to_string_lossy().into_owned(), e.path()))).collect()
        }
        Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => Ok(Vec::new()),
        Err(error) => Err(error),
    }
}

/// Replaces a file in one step, keeping its permissions: a kill or a full disk leaves the old one whole.
pub(crate) fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    survive_size_limits();
    let write = || {
        // Through a link it is the target that changes.
        let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let old = fs::metadata(&path).ok();
        match &old {
            Some(old) if !old.is_file() => return Err(io::Error::other("it is not a plain file")),
            Some(old) if old.permissions().readonly() => return Err(ErrorKind::PermissionDenied.into()),
            _ => {}
        }
        let mut file = AtomicWriteFile::open(&path)?;
        match old {
            // A colleague cannot keep the owner, but can keep the group.
            Some(old) => drop(fchown(file.as_file(), None, Some(old.gid()))),
            None => share(path.parent(), 0o044, file.as_file()),
        }
        file.write_all(bytes)?;
        file.commit()
    };
    write().map_err(Error::io("write", path))
}

/// Past a limit on file sizes the system kills a process that has no handler. With one, the write just fails.
fn survive_size_limits() {
    static REGISTER: Once = Once::new();
    REGISTER.call_once(|| drop(signal_hook::flag::register(signal_hook::consts::SIGXFSZ, Arc::default())));
}

/// Gives those who may write in a folder these rights to something new in it, whatever the creator's umask.
fn share(folder: Option<&Path>, rights: u32, new: &File) {
    let (Some(Ok(folder)), Ok(own)) = (folder.map(fs::metadata), new.metadata()) else { return };
    // A sticky folder, such as /tmp, is public rather than shared.
    let writers = if folder.mode() & 0o1000 == 0 { folder.mode() & 0o022 } else { 0 };
    if writers != 0 {
        let classes = writers << 1 | writers | writers >> 1;
        // Some file systems have no owners or modes, and then need none.
        let _ = fchown(new, None, Some(folder.gid()));
        let _ = new.set_permissions(Permissions::from_mode(own.mode() | classes & rights));
    }
}

/// Creates a folder and its parents, each as open to colleagues as the one that holds it.
pub(super) fn make_folder(folder: &Path) -> Result<(), Error> {
    if folder.as_os_str().is_empty() || folder.is_dir() {
        return Ok(());
    }
    folder.parent().map_or(Ok(()), make_folder)?;
    match fs::create_dir(folder) {
        Ok(()) => File::open(folder).map(|new| share(folder.parent(), 0o077, &new)),
        Err(_) if folder.is_dir() => Ok(()),
        Err(error) => Err(error),
    }
    .map_err(Error::io("write in", folder))
}

/// Makes a folder of the store ready for a write. One that is marked read-only stays so, for root too.
pub(super) fn prepare(folder: &Path) -> Result<(), Error> {
    make_folder(folder)?;
    if fs::metadata(folder).is_ok_and(|metadata| metadata.permissions().readonly()) {
        return Err(Error::io("write in", folder)(ErrorKind::PermissionDenied.into()));
    }
    Ok(())
}

/// Opens a file that serves only to be locked.
pub(super) fn lock_file(path: &Path) -> io::Result<File> {
    // Network file systems lock only what is open for writing; a colleague's file may open only for reading.
    match OpenOptions::new().write(true).create_new(true).open(path) {
        Ok(new) => {
            share(path.parent(), 0o066, &new);
            Ok(new)
        }
        Err(error) if error.kind() != ErrorKind::AlreadyExists => Err(error),
        Err(_) => OpenOptions::new().write(true).open(path).or_else(|_| File::open(path)),
    }
}

/// The sole right to change a data folder, until it is dropped or the process ends.
pub(super) struct Lock {
    _file: File,
}

impl Lock {
    /// Waits for it, but not once `cancelled` is set.
    pub(super) fn take(folder: &Path, cancelled: &AtomicBool) -> Result<Self, Error> {
        prepare(folder)?;
        // A file of its own, as a lock on a profile would not survive the rename that replaces it.
        let file = lock_file(&folder.join(".lock")).map_err(Error::io("write in", folder))?;
        let start = Instant::now();
        while start.elapsed() < LOCK_PATIENCE && !cancelled.load(Ordering::Relaxed) {
            match file.try_lock() {
                Ok(()) => return Ok(Self { _file: file }),
                Err(TryLockError::Error(error)) => return Err(Error::io("lock", folder)(error)),
                Err(_) => std::thread::sleep(Duration::from_millis(5)),
            }
        }
        Err(Error::Locked(folder.to_owned()))
    }

    /// Removes what killed saves left in a folder. Under the lock, no save is under way.
    pub(super) fn sweep(&self, folder: &Path) {
        for (name, path) in entries(folder).unwrap_or_default() {
            if name.starts_with('.') && name.rsplit_once(".ron.").is_some_and(|(_, suffix)| suffix.len() == 6) {
                let _ = fs::remove_file(path);
            }
        }
    }
}
