//! The command line.

mod cutting;
mod library;
