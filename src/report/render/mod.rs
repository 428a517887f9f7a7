//! Turns an answer's blocks into lines of text, CSV, JSON or HTML.

mod csv;
mod grid;
mod html;
mod json;
mod page;
#[cfg(test)]
mod tests;
mod text;

pub(crate) use csv::csv;
pub(crate) use html::html;
pub(crate) use json::json;
pub(crate) use page::Page;
pub(crate) use text::{lines, plain_text};
