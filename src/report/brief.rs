//! An answer's short form, which one screen holds.

use super::{Block, Page, lines};

/// Of 24 rows, one is the shell's prompt, and one says where the details are.
const ROWS: usize = 22;

/// The first of these versions that fits, or else the last. They come longest first.
pub(super) fn first_to_fit(versions: impl IntoIterator<Item = Vec<Block>>) -> Vec<Block> {
    let mut last = Vec::new();
    for version in versions {
        last = version;
        if lines(&last, Page::PLAIN).len() <= ROWS {
            break;
        }
    }
    last
}
