//! Standard output and standard error: what they can show, and writing to them without a panic.

use std::env;
use std::io::{self, IsTerminal, Write};

use crate::chart::Charset;
use crate::report::Page;

/// Wider than this, lines of text are hard to follow.
const WIDEST: usize = 132;

/// Whether the locale rules out everything but ASCII. Windows has no such variables, and takes UTF-8.
pub(super) fn locale_is_ascii() -> bool {
    let locale =
        ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(|name| env::var(name).ok().filter(|set| !set.is_empty()));
    locale.map_or(!cfg!(windows), |locale| !locale.to_ascii_lowercase().replace('-', "").contains("utf8"))
}

/// Whether standard output is a terminal that may be sent styles.
pub(super) fn takes_styles() -> bool {
    let is_declined = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    let is_capable =
        env::var("TERM").map_or(cfg!(windows), |term| !term.is_empty() && term != "dumb" && !term.starts_with("vt"));
    io::stdout().is_terminal() && is_capable && !is_declined
}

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
