//! Results in words, rows and plots, shared by both front ends.

#[cfg(feature = "app")]
pub(crate) mod abilities;
mod answer;
mod brief;
mod change;
pub(crate) mod check;
pub(crate) mod choose;
pub(crate) mod compare;
mod export;
pub(crate) mod fit;
pub(crate) mod library;
pub(crate) mod power;
mod render;
pub(crate) mod sheet;
pub(crate) mod stability;
mod table;
pub(crate) mod tabulated;
#[cfg(feature = "app")]
pub(crate) mod theme;
pub(crate) mod tune;
pub(crate) mod why;

pub(crate) use answer::{Answer, Block, Row, Rows};
pub(crate) use render::{Page, csv, json, lines, plain_text};
pub(crate) use table::{Cell, Column, Table};
