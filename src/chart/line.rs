//! Lines of text marked by meaning, which a theme turns into style.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::units::text;

/// What a piece of text means. The text itself always says so too: colour is never the only sign.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Role {
    #[default]
    Plain,
    /// Axes, notes and whatever else may recede.
    Dim,
    Heading,
    Good,
    Warning,
    Bad,
    /// The point or column that the user is looking at.
    Cursor,
    /// One of a chart's curves, counted from 0. Themes cycle through their colours.
    Series(u8),
}

/// Which characters the output may hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Charset {
    /// Every byte is ASCII, names and notes included.
    #[default]
    Ascii,
    /// Names and notes keep their script, and charts are ASCII.
    UnicodeText,
    /// Charts are drawn in Braille dots and box lines too.
    UnicodeCharts,
}

impl Charset {
    /// Text from anywhere, made safe to show on one line.
    pub(crate) fn clean(self, text: &str) -> String {
        if self == Self::Ascii { text::ascii(text) } else { text::clean(text) }
    }

    /// The ASCII or the finer of two characters for drawing.
    pub(super) fn pick(self, ascii: char, fine: char) -> char {
        if self == Self::UnicodeCharts { fine } else { ascii }
    }
}

/// A run of text with one role.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct TextRun {
    pub(crate) text: String,
    pub(crate) role: Role,
}

/// One line of output, free of control characters.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Line {
    pub(crate) spans: Vec<TextRun>,
}

impl Line {
    pub(crate) fn new(text: &str, role: Role) -> Self {
        let mut line = Self::default();
        line.push(text, role);
        line
    }

    pub(crate) fn push(&mut self, text: &str, role: Role) {
        match self.spans.last_mut() {
            _ if text.is_empty() => {}
            Some(last) if last.role == role => last.text.push_str(text),
            _ => self.spans.push(TextRun { text: text.to_owned(), role }),
        }
    }

    pub(crate) fn append(&mut self, other: &Self) {
        for span in &other.spans {
            self.push(&span.text, span.role);
        }
    }

    /// As much of the line as fits in `width` columns.
    pub(crate) fn cut_to(self, width: usize) -> Self {
        if self.width() <= width {
            return self;
        }
        let (mut cut, mut used) = (Self::default(), 0);
        for span in &self.spans {
            for glyph in span.text.chars() {
                used += glyph.width().unwrap_or(0);
                if used > width {
                    return cut;
                }
                cut.push(glyph.encode_utf8(&mut [0; 4]), span.role);
            }
        }
        cut
    }

    /// The width in terminal columns.
    pub(crate) fn width(&self) -> usize {
        self.spans.iter().map(|span| span.text.width()).sum()
    }

    /// The text without its roles.
    pub(crate) fn text(&self) -> String {
        self.spans.iter().map(|span| span.text.as_str()).collect()
    }

    /// The line without trailing blanks.
    pub(crate) fn trimmed(mut self) -> Self {
        while let Some(last) = self.spans.last_mut() {
            last.text.truncate(last.text.trim_end().len());
            if !last.text.is_empty() {
                break;
            }
            self.spans.pop();
        }
        self
    }
}
