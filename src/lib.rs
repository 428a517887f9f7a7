//! Cutting power and blade stability for sash gang, band and circular saws.
//!
//! Open a [`Machine`], and ask it for typed [`results`], or for an [`Answer`] as a command prints it. The default
//! feature `app` adds `run`, which is the whole program; without it the crate needs no terminal libraries.
//!
//! ```
//! let saw = sawbench::Machine::shipped("guided-285")?.with(&["speed=3000", "guide1.angle=60"])?;
//! let answer = saw.stability();
//! println!("{answer}");
//! assert!(answer.number("chatter_limit_n_m") > Some(1000.0));
//! # Ok::<(), sawbench::Error>(())
//! ```

// Much of the inner layers serves the program alone.
#![cfg_attr(not(feature = "app"), allow(dead_code, unused_imports))]

mod api;
mod chart;
#[cfg(feature = "app")]
mod cli;
mod cutting;
mod dynamics;
mod halving;
mod machine;
mod median;
mod platform;
mod report;
mod sound;
mod store;
mod study;
#[cfg(test)]
mod testing;
#[cfg(feature = "app")]
mod tui;
mod units;

use std::ffi::OsString;
use std::process::ExitCode;

pub use api::{Answer, Error, ErrorKind, Machine, Speed, results};

/// Runs the `sawbench` program with these arguments, of which the first is the program's name.
///
/// It prints to standard output and standard error. The exit code is 0 for an answer, 1 if `check` finds a limit
/// that fails, and 2 for refused input.
///
/// ```
/// use std::process::ExitCode;
///
/// assert_eq!(sawbench::run(["sawbench", "--version"]), ExitCode::SUCCESS);
/// assert_eq!(sawbench::run(["sawbench", "modes", "no-such-saw"]), ExitCode::from(2));
/// ```
#[cfg(feature = "app")]
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString>>) -> ExitCode {
    cli::run(arguments.into_iter().map(Into::into).collect(), |launch| {
        tui::run(launch).map_err(|problem| problem.to_string())
    })
}

/// Runs the README's example.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
