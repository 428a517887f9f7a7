//! Cutting power and blade stability for sash gang, band and circular saws.

mod chart;
mod cli;
mod cutting;
mod dynamics;
mod machine;
mod report;
mod store;
mod study;
mod tui;
mod units;
