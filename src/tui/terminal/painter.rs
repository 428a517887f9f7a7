//! The fewest bytes that turn the last frame into the next.

use std::io;

use crossterm::cursor::{Hide, MoveTo, Show};
use crossterm::queue;
use crossterm::terminal::{Clear, ClearType};
use ratatui::backend::{Backend, CrosstermBackend};
use ratatui::buffer::Buffer;
use ratatui::layout::Position;

/// A whole screen.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::tui) struct Frame {
    pub(in crate::tui) cells: Buffer,
    /// Where typing goes, if anywhere.
    pub(in crate::tui) caret: Option<Position>,
}

/// The bytes for `next`, given what is `shown`; none when they are the same.
///
/// ratatui's own `Terminal` writes on every draw, asks a slow link for the cursor's position, and
/// panics when it is dropped on a dead one.
pub(super) fn changes(shown: Option<&Frame>, next: &Frame) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let blank;
    let shown = match shown {
        Some(shown) if shown == next => return Ok(bytes),
        Some(shown) if shown.cells.area == next.cells.area => shown,
        _ => {
            queue!(bytes, Hide, Clear(ClearType::All))?;
            blank = Frame { cells: Buffer::empty(next.cells.area), caret: None };
            &blank
        }
    };
    if shown.caret.is_some() {
        queue!(bytes, Hide)?;
    }
    CrosstermBackend::new(&mut bytes).draw(shown.cells.diff(&next.cells).into_iter())?;
    if let Some(caret) = next.caret {
        queue!(bytes, MoveTo(caret.x, caret.y), Show)?;
    }
    Ok(bytes)
}
