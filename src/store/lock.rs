//! The lock between writers.

use std::fs::{self, File, OpenOptions, TryLockError};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use rustix::io::Errno;

use super::{Error, disk};

const PATIENCE: Duration = Duration::from_secs(20);
/// A save takes a fraction of a second, so a marker that stands this long was left by a killed one.
const MARKER_LIFE: Duration = Duration::from_secs(10);

/// The sole right to change a folder, until it is dropped or the process ends.
pub(super) struct Lock {
    _file: File,
    /// Stands for the lock on a file system that has none.
    marker: Option<PathBuf>,
}

/// Whether a lock failed because another holds it. SMB says so with "permission denied".
pub(super) fn is_conflict(error: &TryLockError) -> bool {
    match error {
        TryLockError::WouldBlock => true,
        TryLockError::Error(error) => Errno::from_io_error(error) == Some(Errno::ACCESS),
    }
}

/// Opens a file that serves only to be locked.
pub(super) fn open(path: &Path) -> io::Result<File> {
    // Network file systems lock only what is open for writing; a colleague's file may open only for reading.
    match OpenOptions::new().write(true).create_new(true).open(path) {
        Ok(new) => {
            disk::share(path.parent(), 0o066, &new);
            Ok(new)
        }
        Err(error) if error.kind() != ErrorKind::AlreadyExists => Err(error),
        Err(_) => OpenOptions::new().write(true).open(path).or_else(|_| File::open(path)),
    }
}

impl Lock {
    /// Waits for it, but not once `cancelled` is set.
    pub(super) fn take(folder: &Path, cancelled: &AtomicBool) -> Result<Self, Error> {
        Self::take_by(File::try_lock, MARKER_LIFE, folder, cancelled)
    }

    fn take_by(
        mut try_lock: impl FnMut(&File) -> Result<(), TryLockError>,
        marker_life: Duration,
        folder: &Path,
        cancelled: &AtomicBool,
    ) -> Result<Self, Error> {
        disk::prepare(folder)?;
        // A file of its own, as a lock on a profile would not survive the rename that replaces it.
        let file = open(&folder.join(".lock")).map_err(Error::io("write in", folder))?;
        let (start, marker) = (Instant::now(), folder.join(".lock.held"));
        // Timed here, as a server's clock need not agree with ours.
        let mut watched = (None, start);
        while start.elapsed() < PATIENCE && !cancelled.load(Ordering::Relaxed) {
            match try_lock(&file) {
                Ok(()) => return Ok(Self { _file: file, marker: None }),
                Err(TryLockError::Error(error)) if disk::is_unsupported(&error) => match File::create_new(&marker) {
                    Ok(_) => return Ok(Self { _file: file, marker: Some(marker) }),
                    Err(error) if error.kind() == ErrorKind::AlreadyExists => {
                        let made = fs::metadata(&marker).and_then(|metadata| metadata.modified()).ok();
                        if made != watched.0 {
                            watched = (made, Instant::now());
                        } else if watched.1.elapsed() > marker_life {
                            let _ = fs::remove_file(&marker);
                        }
                    }
                    Err(error) => return Err(Error::io("write in", folder)(error)),
                },
                Err(error) if is_conflict(&error) => {}
                Err(error) => return Err(Error::io("lock", folder)(error.into())),
            }
            std::thread::sleep(Duration::from_millis(5));
        }
        Err(Error::Locked(folder.to_owned()))
    }

    /// Removes what killed saves left in a folder. Under the lock, no save is under way.
    pub(super) fn sweep(&self, folder: &Path) {
        for (_, path) in disk::entries(folder).unwrap_or_default().iter().filter(|(name, _)| disk::is_temporary(name)) {
            let _ = fs::remove_file(path);
        }
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        let _ = self.marker.as_ref().map(fs::remove_file);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn failure(errno: Errno) -> Result<(), TryLockError> {
        Err(TryLockError::Error(errno.into()))
    }

    #[test]
    fn a_conflict_on_smb_is_waited_out() {
        let folder = tempfile::tempdir().unwrap();
        let mut answers = vec![Ok(()), failure(Errno::ACCESS), failure(Errno::ACCESS)];
        Lock::take_by(|_| answers.pop().unwrap(), MARKER_LIFE, folder.path(), &AtomicBool::new(false)).unwrap();
        assert!(answers.is_empty());
    }

    #[test]
    fn writers_take_turns_on_a_file_system_without_locks() {
        let folder = tempfile::tempdir().unwrap();
        let take = |marker_life, most_tries: u32| {
            let (cancelled, mut tries) = (AtomicBool::new(false), 0);
            let no_locks = |_: &File| {
                tries += 1;
                cancelled.store(tries == most_tries, Ordering::Relaxed);
                failure(Errno::NOLCK)
            };
            Lock::take_by(no_locks, marker_life, folder.path(), &cancelled)
        };
        let first = take(MARKER_LIFE, 1).unwrap();
        assert!(matches!(take(MARKER_LIFE, 4), Err(Error::Locked(_))));
        drop(first);
        let killed = take(MARKER_LIFE, 1).unwrap();
        std::mem::forget(killed);
        assert!(take(Duration::ZERO, 4).is_ok());
    }
}
