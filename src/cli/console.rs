//! Standard output and standard error: what they can show, and writing to them without a panic.

use std::io::{self, IsTerminal, Write};

use crate::chart::Charset;
use crate::report::Page;

/// Wider than this, lines of text are hard to follow.
const WIDEST: usize = 132;

/// The terminal's room, or 80 columns for a pipe or a file.
pub(super) fn page(charset: Charset) -> Page {
    let plain = Page { charset, ..Page::PLAIN };
    match io::stdout().is_terminal().then(crossterm::terminal::size) {
        Some(Ok((columns, rows))) if columns >= 40 && rows > 0 => Page {
            width: usize::from(columns).min(WIDEST),
            plot_height: (usize::from(rows) / 2).clamp(plain.plot_height, 26),
            charset,
        },
        _ => plain,
    }
}

/// A reader that has gone away, as `head` does, is not an error.
pub(super) fn print(text: &str) -> io::Result<()> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome,
    }
}

/// Writes to standard error. If that fails, there is nowhere left to say so.
pub(super) fn complain(text: &str, charset: Charset) {
    let _ = io::stderr().write_all(cleaned(text, charset).as_bytes());
}

/// Text of several lines, each made safe to show.
pub(super) fn cleaned(text: &str, charset: Charset) -> String {
    text.lines().map(|line| charset.clean(line) + "\n").collect()
}
