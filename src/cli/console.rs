//! Standard output and standard error: what they can show, and writing to them without a panic.

use std::io::{self, IsTerminal, Write};

use crate::chart::Charset;
use crate::report::Page;

/// Wider than this, lines of text are hard to follow.
const WIDEST: usize = 132;

/// The terminal's room, or 80 columns for a pipe or a file.
pub(super) fn page(charset: Charset) -> Page {
    let plain = Page { charset, ..Page::PLAIN };
    size().map_or(plain, |(columns, rows)| Page {
        width: columns.min(WIDEST),
        plot_height: (rows / 2).clamp(plain.plot_height, 26),
        charset,
    })
}

/// In columns and rows, where the answer goes to a terminal of some use.
pub(super) fn size() -> Option<(usize, usize)> {
    let (columns, rows) = io::stdout().is_terminal().then(crossterm::terminal::size)?.ok()?;
    (columns >= 40 && rows > 0).then_some((columns.into(), rows.into()))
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
