//! Where a sheet goes, and in which form.

use std::path::{Path, PathBuf};

use serde_json::json;

use super::Sheet;
use crate::chart::Role;
use crate::machine::Refusal;
use crate::report::stability::Unsweepable;
use crate::report::{Answer, Block};
use crate::store;

#[derive(Debug, thiserror::Error)]
pub(crate) enum SheetError {
    #[error("{}: a sheet's file name ends in .html or .txt", .0.display())]
    UnknownForm(PathBuf),
    #[error("{}: that is a folder, and a sheet is one file", .0.display())]
    Folder(PathBuf),
    /// Each front end has its own way to ask for leave.
    #[error("{} already exists", .0.display())]
    Exists(PathBuf),
    #[error("the sheet was cancelled")]
    Cancelled,
    #[error(transparent)]
    Saw(#[from] Refusal),
    #[error(transparent)]
    Sweep(#[from] Unsweepable),
    #[error(transparent)]
    Write(#[from] store::Error),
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

    /// Writes the sheet whole or not at all, and says so.
    pub(crate) fn write(&self, sheet: &Sheet) -> Result<Answer, SheetError> {
        self.refuse_to_replace()?;
        let content = if self.is_html { sheet.html() } else { sheet.text() };
        store::write_atomically(&self.path, content.as_bytes())?;
        let path = self.path.to_string_lossy();
        let mut answer = Answer::new(json!({ "output": path }));
        answer.push(Block::Headline(Role::Heading, format!("Wrote the set-up sheet to {path}.")));
        answer.blocks.extend(sheet.blocks.iter().find(|block| matches!(block, Block::Headline(..))).cloned());
        Ok(answer)
    }

    fn refuse_to_replace(&self) -> Result<(), SheetError> {
        let is_taken = !self.may_replace && self.path.symlink_metadata().is_ok();
        if is_taken { Err(SheetError::Exists(self.path.clone())) } else { Ok(()) }
    }
}
