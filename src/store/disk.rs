//! Reading with a limit, and writing in one step.

use std::fs::{self, File};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use super::Error;
use crate::platform::files::{self, Rights};
use crate::units::text::{clean, fold};

pub(super) const LARGEST_FILE: u64 = 1_000_000;
/// Starts the name of a file that is being written. No user or editor would choose it.
const TEMPORARY: &str = ".sawbench-saving-";

/// A file's bytes, unless it is too large to be one of ours.
pub(super) fn read(path: &Path) -> Result<Vec<u8>, Error> {
    let failed = |error| Error::io("read", path)(require_no_broken_link(path).err().unwrap_or(error));
    // Asked before opening, as opening a pipe would wait for ever.
    let metadata = fs::metadata(path).map_err(failed)?;
    if !metadata.is_file() {
        return Err(failed(io::Error::other("it is not a plain file")));
    }
    let mut bytes = Vec::with_capacity(metadata.len().min(LARGEST_FILE) as usize + 1);
    File::open(path).and_then(|file| file.take(LARGEST_FILE + 1).read_to_end(&mut bytes)).map_err(failed)?;
    if bytes.len() as u64 > LARGEST_FILE {
        return Err(too_large(path));
    }
    Ok(bytes)
}

pub(super) fn too_large(path: &Path) -> Error {
    Error::Invalid { file: path.to_owned(), line: None, problem: "the file is too large: the limit is 1 MB".to_owned() }
}

/// The names and paths in a folder. One that does not exist is empty, unless a link should lead to it.
pub(super) fn entries(folder: &Path) -> io::Result<Vec<(String, PathBuf)>> {
    match fs::read_dir(folder) {
        Ok(entries) => {
            entries.map(|entry| entry.map(|e| (e.file_name().to_string_lossy().into_owned(), e.path()))).collect()
        }
        Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {
            require_no_broken_link(folder).map(|()| Vec::new())
        }
        Err(error) => Err(error),
    }
}

pub(super) fn require_no_broken_link(path: &Path) -> io::Result<()> {
    // Put together again, since a slash at the end would follow the link.
    let path: PathBuf = path.components().collect();
    let nearest = path.ancestors().find(|part| part.symlink_metadata().is_ok()).filter(|part| !part.exists());
    let Some(link) = nearest else { return Ok(()) };
    let (target, name) = (fs::read_link(link)?, link.file_name().unwrap_or_default());
    let reason =
        format!("{} is a link to {}, which is not there; is a share not mounted?", name.display(), target.display());
    Err(io::Error::other(clean(&reason)))
}

/// Replaces a file in one step, keeping its permissions: a kill or a full disk leaves the old one whole.
pub(crate) fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    files::survive_size_limits();
    replace(path, bytes, File::sync_all).map_err(Error::io("write", path))
}

fn replace(path: &Path, bytes: &[u8], sync: impl Fn(&File) -> io::Result<()>) -> io::Result<()> {
    // Through a link it is the target that changes.
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let old = fs::metadata(&path).ok();
    match &old {
        Some(old) if !old.is_file() => return Err(io::Error::other("it is not a plain file")),
        Some(old) if old.permissions().readonly() => return Err(ErrorKind::PermissionDenied.into()),
        _ => {}
    }
    let temporary = path.with_file_name(format!("{TEMPORARY}{:016x}", RandomState::new().hash_one(&path)));
    let mut file = match old {
        Some(old) => files::create_like(&temporary, &old)?,
        None => File::create_new(&temporary).inspect(|_| files::share(&temporary, Rights::Read))?,
    };
    let excused = |error: io::Error| if files::is_unsupported(&error) { Ok(()) } else { Err(error) };
    let written = file.write_all(bytes).and_then(|()| sync(&file).or_else(excused));
    drop(file);
    written.and_then(|()| files::rename(&temporary, &path)).inspect_err(|_| drop(fs::remove_file(&temporary)))?;
    // The file is saved by now, so it is no failure that a share will not sync its folder.
    let _ = path.parent().and_then(files::folder_to_sync).map(|folder| sync(&folder));
    Ok(())
}

/// Where letter case does not count, as on a share, a rename of that alone may do nothing. So it goes by way of a third
/// name, under which the file is still listed after a kill.
pub(super) fn rename(from: &Path, to: &Path) -> io::Result<()> {
    let between = to.with_extension("renaming.ron");
    let [old, new] = [from, to].map(|path| fold(&path.to_string_lossy()));
    if old == new && between.symlink_metadata().is_err() {
        return files::rename(from, &between).and_then(|()| files::rename(&between, to));
    }
    files::rename(from, to)
}

/// Whether this is the name of a file that a save of ours was writing.
pub(super) fn is_temporary(name: &str) -> bool {
    name.strip_prefix(TEMPORARY).is_some_and(|number| number.len() == 16 && u64::from_str_radix(number, 16).is_ok())
}

/// Creates a folder and its parents, each as open to colleagues as the one that holds it.
pub(super) fn make_folder(folder: &Path) -> Result<(), Error> {
    if folder.as_os_str().is_empty() || folder.is_dir() {
        return Ok(());
    }
    require_no_broken_link(folder).map_err(Error::io("write in", folder))?;
    folder.parent().map_or(Ok(()), make_folder)?;
    match fs::create_dir(folder) {
        Ok(()) => files::share(folder, Rights::Enter),
        Err(_) if folder.is_dir() => {}
        Err(error) => return Err(Error::io("write in", folder)(error)),
    }
    Ok(())
}

/// Makes a folder of the store ready for a write. One that is marked read-only stays so, for root too.
pub(super) fn prepare(folder: &Path) -> Result<(), Error> {
    make_folder(folder)?;
    if fs::metadata(folder).is_ok_and(|metadata| files::is_read_only_folder(&metadata)) {
        return Err(Error::io("write in", folder)(ErrorKind::PermissionDenied.into()));
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_save_fails_only_if_the_file_itself_may_not_be_on_the_disk() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("mill.ron");
        let fails_on_a_folder =
            |file: &File| if file.metadata()?.is_dir() { Err(io::Error::other("no")) } else { Ok(()) };
        replace(&path, b"first", fails_on_a_folder).unwrap();
        replace(&path, b"second", |_| Err(ErrorKind::Unsupported.into())).unwrap();
        replace(&path, b"third", |_| Err(io::Error::other("bad sector"))).unwrap_err();
        assert_eq!((fs::read(&path).unwrap(), entries(folder.path()).unwrap().len()), (b"second".to_vec(), 1));
    }
}
