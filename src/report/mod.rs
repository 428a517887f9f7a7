//! Results in words, rows and plots, shared by both front ends.

mod answer;
pub(crate) mod check;
pub(crate) mod fit;
pub(crate) mod library;
pub(crate) mod power;
mod render;
mod table;

pub(crate) use answer::{Answer, Block, Row, Rows};
pub(crate) use render::{Page, csv, lines};
pub(crate) use table::{Cell, Column, Table, TableRow};
