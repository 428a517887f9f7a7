//! The lock between writers.
//!
//! It has two parts. The system's lock ends with its process, but is not always seen from another PC: a Linux PC that
//! serves the share does not see those of its Windows clients, and some file systems have none. So the writer also
//! creates a marker file, which is one step on any share.

use std::fs::{self, File, OpenOptions, TryLockError};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant, SystemTime};

use super::name::THIS_PC;
use super::{Error, disk};
use crate::platform::files::{self, Rights};

const PATIENCE: Duration = Duration::from_secs(20);
/// A save takes a fraction of a second, so a marker that stands this long was left by a killed one.
const MARKER_LIFE: Duration = Duration::from_secs(10);

/// The sole right to change a folder, until it is dropped or the process ends.
pub(super) struct Lock {
    marker: PathBuf,
    _file: File,
}

/// Whether a lock failed because another holds it. SMB says so with "permission denied".
pub(super) fn is_conflict(error: &TryLockError) -> bool {
    match error {
        TryLockError::WouldBlock => true,
        TryLockError::Error(error) => error.kind() == ErrorKind::PermissionDenied,
    }
}

/// Opens a file that serves only to be locked.
pub(super) fn open(path: &Path) -> io::Result<File> {
    // Network file systems lock only what is open for writing; a colleague's file may open only for reading.
    match File::create_new(path) {
        Ok(new) => {
            files::share(path, Rights::Write);
            Ok(new)
        }
        Err(error) if error.kind() != ErrorKind::AlreadyExists => Err(error),
        Err(_) => OpenOptions::new().write(true).open(path).or_else(|_| File::open(path)),
    }
}

/// A marker that is waited for. It holds the name of its PC.
struct Marker {
    path: PathBuf,
    life: Duration,
    /// Its date, and when that was first seen: a server's clock need not agree with ours.
    watched: (Option<SystemTime>, Instant),
}

impl Marker {
    /// Whether it is now ours. Under the system's lock, one from this PC can only have been left by a kill.
    fn try_take(&mut self, is_locked: bool) -> io::Result<bool> {
        match File::create_new(&self.path) {
            Ok(mut new) => {
                files::survive_size_limits();
                files::share(&self.path, Rights::Read);
                // A full disk must not stop a delete, and an empty marker serves too.
                let _ = new.write_all(THIS_PC.as_bytes());
                Ok(true)
            }
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {
                let is_local = is_locked && disk::read(&self.path).is_ok_and(|name| name == THIS_PC.as_bytes());
                let is_left = is_local || self.has_expired();
                // A stale marker is removed, and taken at the next try. One that cannot be removed, as a colleague's in
                // a sticky folder, is overruled by the system's lock.
                Ok(is_left && fs::remove_file(&self.path).is_err() && is_locked)
            }
            // A folder that takes no new file is named by the write that follows, if it needs one.
            Err(_) if is_locked => Ok(true),
            Err(error) => Err(error),
        }
    }

    fn has_expired(&mut self) -> bool {
        let made = fs::metadata(&self.path).and_then(|metadata| metadata.modified()).ok();
        if made != self.watched.0 {
            self.watched = (made, Instant::now());
            return false;
        }
        self.watched.1.elapsed() > self.life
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
        let (start, mut is_locked) = (Instant::now(), false);
        let mut marker = Marker { path: folder.join(".lock.held"), life: marker_life, watched: (None, start) };
        while start.elapsed() < PATIENCE && !cancelled.load(Ordering::Relaxed) {
            let is_our_turn = is_locked
                || match try_lock(&file) {
                    Ok(()) => {
                        is_locked = true;
                        true
                    }
                    Err(TryLockError::Error(error)) if files::is_unsupported(&error) => true,
                    Err(error) if is_conflict(&error) => false,
                    Err(error) => return Err(Error::io("lock", folder)(error.into())),
                };
            if is_our_turn && marker.try_take(is_locked).map_err(Error::io("write in", folder))? {
                return Ok(Self { marker: marker.path, _file: file });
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
        let _ = fs::remove_file(&self.marker);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn failure(kind: ErrorKind) -> Result<(), TryLockError> {
        Err(TryLockError::Error(kind.into()))
    }

    #[test]
    fn a_conflict_on_smb_is_waited_out() {
        let folder = tempfile::tempdir().unwrap();
        let mut answers = vec![Ok(()), failure(ErrorKind::PermissionDenied), failure(ErrorKind::PermissionDenied)];
        Lock::take_by(|_| answers.pop().unwrap(), MARKER_LIFE, folder.path(), &AtomicBool::new(false)).unwrap();
        assert!(answers.is_empty());
    }

    #[test]
    fn another_pcs_marker_is_waited_for_and_our_own_is_not() {
        let folder = tempfile::tempdir().unwrap();
        let (marker, wait) = (folder.path().join(".lock.held"), Duration::from_millis(50));
        fs::write(&marker, &*THIS_PC).unwrap();
        drop(Lock::take_by(File::try_lock, Duration::MAX, folder.path(), &AtomicBool::new(false)).unwrap());
        fs::write(&marker, "office").unwrap();
        let start = Instant::now();
        let _lock = Lock::take_by(File::try_lock, wait, folder.path(), &AtomicBool::new(false)).unwrap();
        assert!(start.elapsed() >= wait && fs::read_to_string(&marker).unwrap() == *THIS_PC);
    }

    #[test]
    fn writers_take_turns_on_a_file_system_without_locks() {
        let folder = tempfile::tempdir().unwrap();
        let take = |marker_life, most_tries: u32| {
            let (cancelled, mut tries) = (AtomicBool::new(false), 0);
            let no_locks = |_: &File| {
                tries += 1;
                cancelled.store(tries == most_tries, Ordering::Relaxed);
                failure(ErrorKind::Unsupported)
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
