//! Blocks as lines of text marked by role, for the command line and the workbench alike.

use super::grid;
use super::page::{Page, wrap};
use crate::chart::{Line, Role};
use crate::report::Block;

/// The blocks one under another, wrapped to the page, with a blank line between those of different kinds.
pub(crate) fn lines(blocks: &[Block], page: Page) -> Vec<Line> {
    let mut lines = Vec::new();
    let mut previous = None;
    for block in blocks.iter().filter(|block| !matches!(block, Block::Rows(rows) if rows.rows.is_empty())) {
        if previous.is_some_and(|previous| !runs_on(previous, block)) {
            lines.push(Line::default());
        }
        lines.extend(block_lines(block, page).into_iter().map(|line| line.cut_to(page.width).trimmed()));
        previous = Some(block);
    }
    lines
}

/// The same lines without their roles.
pub(crate) fn plain_text(blocks: &[Block], page: Page) -> String {
    lines(blocks, page).iter().map(|line| line.text() + "\n").collect()
}

fn runs_on(previous: &Block, block: &Block) -> bool {
    use Block::{Heading, Headline, Note, Plot, Text, Warning};
    match (previous, block) {
        (_, Heading(_) | Plot(_) | Block::Map(_)) => false,
        (Heading(_), _) | (Note(_), Note(_)) => true,
        (Headline(..) | Text(_) | Warning(_), Headline(..) | Text(_) | Warning(_)) => true,
        _ => false,
    }
}

fn block_lines(block: &Block, page: Page) -> Vec<Line> {
    match block {
        Block::Headline(role, text) => paragraph(text, "", *role, page),
        Block::Text(text) => paragraph(text, "", Role::Plain, page),
        Block::Heading(text) => paragraph(text, "", Role::Heading, page),
        Block::Warning(text) => paragraph(&format!("Warning: {text}"), "  ", Role::Warning, page),
        Block::Note(text) => paragraph(text, "  ", Role::Dim, page),
        Block::Map(map) => map.draw(page.width, page.plot_height.saturating_sub(3), page.charset),
        Block::Rows(rows) | Block::Large(rows) => grid::rows(rows, page),
        Block::Table(table) => grid::table(table, page),
        Block::Plot(plot) => plot.draw(page.width, page.plot_height + plot.bars.len(), page.charset),
    }
}

fn paragraph(text: &str, hanging: &str, role: Role, page: Page) -> Vec<Line> {
    wrap(text, page.width, hanging, page.charset).iter().map(|line| Line::new(line, role)).collect()
}
