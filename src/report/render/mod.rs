//! Turns an answer's blocks into lines of text, CSV or HTML.

mod csv;
mod grid;
mod html;
#[cfg(test)]
mod tests;
mod text;

pub(crate) use csv::csv;
pub(crate) use html::html;
pub(crate) use text::{Page, lines};
