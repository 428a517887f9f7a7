//! An answer in the form that the options and the user's settings ask for.

use std::io::{self, IsTerminal};

use super::{Error, Options, console};
use crate::chart::{Charset, Line};
use crate::report::{self, Answer};
use crate::store::Store;
use crate::units::UnitSystem;

enum Format {
    Text,
    Json,
    Csv,
}

pub(super) struct Printer {
    pub(super) units: UnitSystem,
    format: Format,
    charset: Charset,
}

impl Printer {
    pub(super) fn new(store: &Store, options: &Options, charset: Charset) -> Result<Self, Error> {
        let format = match (options.json, options.csv) {
            (true, true) => return Err(Error::new("--json and --csv: an answer takes one form, so give one of them")),
            (true, false) => Format::Json,
            (false, true) => Format::Csv,
            (false, false) => Format::Text,
        };
        let settings = store.settings().unwrap_or_else(|error| {
            console::complain(&format!("warning: {error}; the usual settings are used"), charset);
            Default::default()
        });
        let is_fine = settings.unicode_charts && charset != Charset::Ascii && io::stdout().is_terminal();
        let charset = if is_fine { Charset::UnicodeCharts } else { charset };
        Ok(Self { units: options.units.or(settings.units).unwrap_or_default(), format, charset })
    }

    /// What goes to standard output. A table has no place for warnings, so they go to standard error.
    pub(super) fn render(&self, answer: &Answer) -> String {
        match self.format {
            Format::Json => report::json(answer, self.charset),
            Format::Csv => {
                answer.warnings().for_each(|warning| console::complain(&format!("warning: {warning}"), self.charset));
                report::csv(&answer.table(), self.charset)
            }
            Format::Text => {
                let lines = report::lines(&answer.blocks, console::page(self.charset));
                lines.iter().map(|line| self.styled(line) + "\n").collect()
            }
        }
    }

    fn styled(&self, line: &Line) -> String {
        line.text()
    }
}
