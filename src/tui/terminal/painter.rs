//! The fewest bytes that turn the last frame into the next.

use std::{cmp, io};

use crossterm::cursor::{Hide, MoveTo, Show};
use crossterm::queue;
use crossterm::terminal::{Clear, ClearType};
use ratatui::backend::{Backend, CrosstermBackend};
use ratatui::buffer::{Buffer, Cell};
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
    let mut changed = shown.cells.diff(&next.cells);
    let by_rows = encode(&changed)?;
    // A chart's cursor changes a cell or two on each row, where switching styles would cost more than the cells.
    let mut styles = Vec::new();
    changed.sort_by_cached_key(|(_, _, cell)| {
        styles.iter().position(|style| *style == cell.style()).unwrap_or_else(|| {
            styles.push(cell.style());
            styles.len() - 1
        })
    });
    bytes.extend(cmp::min_by_key(by_rows, encode(&changed)?, Vec::len));
    if let Some(caret) = next.caret {
        queue!(bytes, MoveTo(caret.x, caret.y), Show)?;
    }
    Ok(bytes)
}

fn encode(cells: &[(u16, u16, &Cell)]) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    CrosstermBackend::new(&mut bytes).draw(cells.iter().copied())?;
    Ok(bytes)
}
