//! `--output`: a chart or a table goes to a file.

use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};

use super::{Error, Subject};
use crate::report::Answer;
use crate::store::{Contents, OutputError, OutputFile};

#[derive(Debug, Args)]
pub(crate) struct Output {
    /// Write a file: .svg for the chart, .csv for its numbers, .html for the whole answer
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
    /// Replace the file if it exists
    #[arg(long, requires = "output")]
    force: bool,
}

impl Output {
    pub(crate) fn is_wanted(&self) -> bool {
        self.output.is_some()
    }

    /// Refuses a bad path before the answer is worked out, and then writes its chart if a file was asked for.
    pub(crate) fn chart(&self, title: &str, answer: impl FnOnce() -> Result<Answer, Error>) -> Result<Answer, Error> {
        self.write(title, false, answer)
    }

    pub(crate) fn table(&self, title: &str, answer: impl FnOnce() -> Result<Answer, Error>) -> Result<Answer, Error> {
        self.write(title, true, answer)
    }

    fn write(
        &self,
        title: &str,
        is_table: bool,
        answer: impl FnOnce() -> Result<Answer, Error>,
    ) -> Result<Answer, Error> {
        let Some(path) = &self.output else { return answer() };
        let (contents, noun) = if is_table { (Contents::TABLE, "table") } else { (Contents::CHART, "chart") };
        let file = open(path, contents, self.force)?;
        let answer = answer()?;
        file.write(&answer.export(file.form, title, is_table)?).map_err(offering_force)?;
        Ok(answer.written_to(path, noun))
    }
}

impl Subject {
    /// The saw as it was typed, to head a file.
    pub(crate) fn title(&self) -> String {
        Vec::from_iter([&self.profile].into_iter().chain(&self.what_ifs).map(String::as_str)).join(" ")
    }
}

pub(super) fn open(path: &Path, contents: Contents, force: bool) -> Result<OutputFile, Error> {
    OutputFile::new(path, contents, force).map_err(offering_force)
}

pub(super) fn offering_force(error: OutputError) -> Error {
    match error {
        OutputError::Exists(_) => Error::new(format!("{error}; add --force to replace it")),
        other => other.into(),
    }
}
