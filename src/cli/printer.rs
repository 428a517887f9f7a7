//! An answer in the form that the options and the user's settings ask for.

use std::io::{self, IsTerminal};

use crossterm::style::ContentStyle;
use ratatui::backend::IntoCrossterm;
use ratatui::style::{Color, Style};

use super::{Error, Options, console};
use crate::chart::{Charset, Line, Role};
use crate::report::abilities::Abilities;
use crate::report::theme::Theme;
use crate::report::{self, Answer, Block};
use crate::store::Store;
use crate::units::UnitSystem;

const USUAL_THEME: &str = "dark";
const DETAILS: &str = "Add --details for every figure and warning, the method and the sources.";

enum Format {
    /// The short form, where an answer has one.
    Brief,
    Text,
    Json,
    Csv,
}

pub(super) struct Printer {
    pub(super) units: UnitSystem,
    format: Format,
    charset: Charset,
    /// Absent where the output takes no styles.
    theme: Option<Theme>,
}

impl Printer {
    pub(super) fn new(store: &Store, options: &Options, charset: Charset) -> Result<Self, Error> {
        let format = match (options.json, options.csv) {
            (true, true) => return Err(Error::new("--json and --csv: an answer takes one form, so give one of them")),
            (true, false) => Format::Json,
            (false, true) => Format::Csv,
            (false, false) if options.details => Format::Text,
            (false, false) => Format::Brief,
        };
        let settings = store.settings().unwrap_or_else(|error| {
            console::complain(&format!("warning: {error}; the usual settings are used"), charset);
            Default::default()
        });
        let load = |name: &str| {
            let file = store.theme(name)?;
            Theme::new(&file.name, &file.styles).map_err(Error::new)
        };
        let asked = options.theme.as_deref().map(load).transpose()?;
        let remembered = || {
            let mut names = settings.theme.as_deref().into_iter().chain([USUAL_THEME]);
            names.find_map(|name| load(name).ok())
        };
        let theme = if Abilities::detect().colour { asked.or_else(remembered) } else { None };
        let is_fine = settings.unicode_charts && charset != Charset::Ascii && io::stdout().is_terminal();
        let charset = if is_fine { Charset::UnicodeCharts } else { charset };
        Ok(Self { units: options.units.or(settings.units).unwrap_or_default(), format, charset, theme })
    }

    /// What goes to standard output. A table has no place for warnings, so they go to standard error.
    pub(super) fn render(&self, answer: &Answer) -> String {
        match self.format {
            Format::Json => report::json(answer, self.charset),
            Format::Csv => {
                answer.warnings().for_each(|warning| console::complain(&format!("warning: {warning}"), self.charset));
                report::csv(&answer.table(), self.charset)
            }
            Format::Brief if answer.brief.is_some() => {
                self.text(answer.in_brief()) + &self.text(&[Block::Note(DETAILS.to_owned())])
            }
            Format::Brief | Format::Text => self.ending_in_view(&answer.blocks),
        }
    }

    /// Where the headlines scroll off the terminal, they come again at the end.
    fn ending_in_view(&self, blocks: &[Block]) -> String {
        let headlines = blocks.iter().take_while(|block| matches!(block, Block::Headline(..))).count();
        let text = self.text(blocks);
        match console::size() {
            Some((_, rows)) if headlines > 0 && text.lines().count() >= rows => {
                text + "\n" + &self.text(&blocks[..headlines])
            }
            _ => text,
        }
    }

    fn text(&self, blocks: &[Block]) -> String {
        report::lines(blocks, console::page(self.charset)).iter().map(|line| self.styled(line) + "\n").collect()
    }

    /// Plain text and the background stay the terminal's own, as they are around the answer.
    fn styled(&self, line: &Line) -> String {
        let Some(theme) = &self.theme else { return line.text() };
        let plain = theme.style(Role::Plain.into());
        let own = |colour: Option<Color>, usual| colour.filter(|_| colour != usual);
        let spans = line.spans.iter().map(|span| {
            let Style { fg, bg, add_modifier, .. } = theme.style(span.role.into());
            let bg = own(bg, plain.bg);
            let fg = if bg.is_some() { fg } else { own(fg, plain.fg) };
            let style: ContentStyle = Style { fg, bg, add_modifier, ..Style::new() }.into_crossterm();
            style.apply(&span.text).to_string()
        });
        spans.collect()
    }
}
