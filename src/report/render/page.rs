//! The page, and text wrapped to it.

use crate::chart::Charset;

/// The room that an answer has.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Page {
    pub(crate) width: usize,
    pub(crate) plot_height: usize,
    pub(crate) charset: Charset,
}

impl Page {
    /// 80 columns of ASCII.
    pub(crate) const PLAIN: Self = Self { width: 80, plot_height: 18, charset: Charset::Ascii };
}

/// Cleans and wraps text, keeping its own line breaks.
pub(super) fn wrap(text: &str, width: usize, hanging: &str, charset: Charset) -> Vec<String> {
    let options = textwrap::Options::new(width.max(1))
        .subsequent_indent(hanging)
        .word_separator(textwrap::WordSeparator::AsciiSpace)
        .word_splitter(textwrap::WordSplitter::NoHyphenation)
        .wrap_algorithm(textwrap::WrapAlgorithm::FirstFit);
    let wrap_line = |line: &str| -> Vec<String> {
        let tied = tie_units(&charset.clean(line));
        textwrap::wrap(&tied, &options).iter().map(|piece| piece.replace(TIE, " ")).collect()
    };
    text.lines().flat_map(wrap_line).collect()
}

/// Stands in for a space that must not break.
const TIE: char = '\u{a0}';

/// Keeps each number on one line with the word after it, which is usually its unit.
fn tie_units(text: &str) -> String {
    let mut tied = String::with_capacity(text.len());
    let mut rest = text.chars().peekable();
    while let Some(glyph) = rest.next() {
        let follows_number = tied.ends_with(|last: char| last.is_ascii_digit());
        let leads_unit = rest.peek().is_some_and(|next| next.is_alphabetic() || *next == '%');
        tied.push(if glyph == ' ' && follows_number && leads_unit { TIE } else { glyph });
    }
    tied
}
