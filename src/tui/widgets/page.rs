//! An answer's blocks under a title, scrolled.

use ratatui::layout::Rect;

use super::list;
use crate::chart::{Charset, Line, Role};
use crate::report::Block;
use crate::tui::canvas::{Canvas, inset, lay_out, split_top};

/// How many lines do not fit in `area`.
pub(in crate::tui) fn overflow(area: Rect, blocks: &[Block], charset: Charset) -> usize {
    let (window, lines) = arrange(area, blocks, charset);
    lines.len().saturating_sub(window.height.into())
}

pub(in crate::tui) fn draw(canvas: &mut Canvas, area: Rect, title: &str, blocks: &[Block], scroll: usize) {
    let (window, lines) = arrange(area, blocks, canvas.charset);
    let overflow = lines.len().saturating_sub(window.height.into());
    let scroll = scroll.min(overflow);
    canvas.fill(area, Role::Plain);
    let rule = canvas.rule(area, title);
    if overflow > 0 {
        let words = if scroll < overflow { format!("{} more below", overflow - scroll) } else { "the end".into() };
        list::note(canvas, rule, &words, Role::Dim);
    }
    canvas.lines(window, &lines[scroll..]);
}

fn arrange(area: Rect, blocks: &[Block], charset: Charset) -> (Rect, Vec<Line>) {
    let window = inset(split_top(area, 1).1);
    (window, lay_out(blocks, window.as_size(), charset))
}

/// The start of an answer, without scrolling. Rows are left out unless all fit.
pub(in crate::tui) fn preview(canvas: &mut Canvas, area: Rect, title: &str, blocks: &[Block]) {
    let mut blocks = blocks.to_vec();
    if overflow(area, &blocks, canvas.charset) > 0 {
        blocks.retain(|block| !matches!(block, Block::Rows(_)));
    }
    let (window, lines) = arrange(area, &blocks, canvas.charset);
    let rule = canvas.rule(area, title);
    if lines.len() > window.height.into() {
        list::note(canvas, rule, "cut short", Role::Dim);
    }
    canvas.lines(window, &lines);
}
