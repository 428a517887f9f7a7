//! Where a set-up sheet goes, and in which form.

use std::path::{Path, PathBuf};

#[derive(Debug, thiserror::Error)]
pub(crate) enum SheetError {
    #[error("{}: a sheet's file name ends in .html or .txt", .0.display())]
    UnknownForm(PathBuf),
    #[error("{}: that is a folder, and a sheet is one file", .0.display())]
    Folder(PathBuf),
    /// Each front end has its own way to ask for leave.
    #[error("{} already exists", .0.display())]
    Exists(PathBuf),
    #[error(transparent)]
    Write(#[from] super::Error),
}

/// A path that a sheet may be written to.
#[derive(Clone, Debug)]
pub(crate) struct SheetFile {
    path: PathBuf,
    is_html: bool,
    may_replace: bool,
}

impl SheetFile {
    /// Refuses what can be refused before the sheet is computed.
    pub(crate) fn new(path: &Path, may_replace: bool) -> Result<Self, SheetError> {
        let is_html = match path.extension().map(|extension| extension.to_ascii_lowercase()) {
            _ if path.is_dir() => return Err(SheetError::Folder(path.to_owned())),
            Some(extension) if extension == "html" || extension == "htm" => true,
            Some(extension) if extension == "txt" => false,
            _ => return Err(SheetError::UnknownForm(path.to_owned())),
        };
        let file = Self { path: path.to_owned(), is_html, may_replace };
        file.refuse_to_replace()?;
        Ok(file)
    }

    /// Writes whichever of the two its name asks for, whole or not at all.
    pub(crate) fn write(&self, html: impl Fn() -> String, text: impl Fn() -> String) -> Result<(), SheetError> {
        self.refuse_to_replace()?;
        Ok(super::disk::write_atomically(&self.path, if self.is_html { html() } else { text() }.as_bytes())?)
    }

    fn refuse_to_replace(&self) -> Result<(), SheetError> {
        let is_taken = !self.may_replace && self.path.symlink_metadata().is_ok();
        if is_taken { Err(SheetError::Exists(self.path.clone())) } else { Ok(()) }
    }
}
