//! Where a sheet, a chart or a table goes, and in which form.

use std::path::{Path, PathBuf};

use crate::units::text;

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum FileForm {
    Html,
    Txt,
    Svg,
    Csv,
}

/// What a file is called in a message, and the forms that it may take.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Contents(&'static str, &'static [FileForm]);

impl Contents {
    pub(crate) const SHEET: Self = Self("sheet", &[FileForm::Html, FileForm::Txt]);
    pub(crate) const CHART: Self = Self("chart", &[FileForm::Svg, FileForm::Csv, FileForm::Html]);
    pub(crate) const TABLE: Self = Self("table", Self::CHART.1);

    fn endings(self) -> String {
        text::list(self.1.iter().map(|form| format!(".{}", <&str>::from(form))), "or")
    }
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum OutputError {
    #[error("{}: a {}'s file name ends in {}", .0.display(), (.1).0, .1.endings())]
    UnknownForm(PathBuf, Contents),
    #[error("{}: that is a folder, and a {} is one file", .0.display(), (.1).0)]
    Folder(PathBuf, Contents),
    /// Each front end has its own way to ask for leave.
    #[error("{} already exists", .0.display())]
    Exists(PathBuf),
    #[error(transparent)]
    Write(#[from] super::Error),
}

/// A path that may be written to.
#[derive(Clone, Debug)]
pub(crate) struct OutputFile {
    pub(crate) path: PathBuf,
    pub(crate) form: FileForm,
    may_replace: bool,
}

impl OutputFile {
    /// Refuses what can be refused before the contents are computed.
    pub(crate) fn new(path: &Path, contents: Contents, may_replace: bool) -> Result<Self, OutputError> {
        if path.is_dir() {
            return Err(OutputError::Folder(path.to_owned(), contents));
        }
        let ending = path.extension().unwrap_or_default().to_ascii_lowercase();
        let is_meant = |form: &FileForm| ending == <&str>::from(form) || *form == FileForm::Html && ending == "htm";
        let form = contents.1.iter().copied().find(is_meant);
        let form = form.ok_or_else(|| OutputError::UnknownForm(path.to_owned(), contents))?;
        let file = Self { path: path.to_owned(), form, may_replace };
        file.refuse_to_replace()?;
        Ok(file)
    }

    /// Whole or not at all.
    pub(crate) fn write(&self, text: &str) -> Result<(), OutputError> {
        self.refuse_to_replace()?;
        // Without a byte-order mark, Excel garbles names that are not ASCII.
        let mark = if self.form == FileForm::Csv && !text.is_ascii() { "\u{feff}" } else { "" };
        Ok(super::disk::write_atomically(&self.path, [mark, text].concat().as_bytes())?)
    }

    fn refuse_to_replace(&self) -> Result<(), OutputError> {
        let is_taken = !self.may_replace && self.path.symlink_metadata().is_ok();
        if is_taken { Err(OutputError::Exists(self.path.clone())) } else { Ok(()) }
    }
}

/// The local date, as 2026-03-14.
pub(crate) fn today() -> String {
    jiff::ZonedDateTime::now().date().to_string()
}
