//! The first sentences of an answer, in a space that may not hold them all.

use ratatui::layout::Rect;

use crate::chart::Role;
use crate::report::Block;
use crate::tui::canvas::{Canvas, cells, lay_out, split_top};

/// Draws the headlines, then whole blocks while they fit in `rows`, and says how many warnings did not.
/// Returns the rows used.
pub(in crate::tui) fn draw(canvas: &mut Canvas, area: Rect, rows: u16, blocks: &[Block]) -> u16 {
    let height = |shown: usize| cells(lay_out(&blocks[..shown], area.as_size(), canvas.charset).len());
    let hidden = |shown: usize| blocks[shown..].iter().filter(|block| matches!(block, Block::Warning(_))).count();
    let fits = |&shown: &usize| height(shown) + u16::from(hidden(shown) > 0) <= rows;
    let headlines = blocks.iter().take_while(|block| matches!(block, Block::Headline(..))).count();
    let shown = (headlines..=blocks.len()).rev().find(fits).unwrap_or(headlines);
    let used = height(shown);
    canvas.lines(area, &lay_out(&blocks[..shown], area.as_size(), canvas.charset));
    let more = if hidden(shown) < hidden(0) { " more" } else { "" };
    let words = match hidden(shown) {
        0 => return used.min(area.height),
        1 => format!("1{more} warning: i shows it."),
        count => format!("{count}{more} warnings: i shows them."),
    };
    canvas.text(split_top(area, used).1, &words, Role::Warning);
    (used + 1).min(area.height)
}
