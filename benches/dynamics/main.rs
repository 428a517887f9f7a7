//! The stability solver: its errors, whole answers beside their targets, and tdcpy on the same matrices.
//!
//! Arguments choose among its parts. tdcpy is installed from PyPI into the build folder on the first run.

mod advice;
mod answers;
mod averaging;
// The solver is no part of the library's interface, so the benchmark compiles its own copy.
#[allow(dead_code, unused_imports, reason = "only the solver's entry points are used here")]
#[path = "../../src/dynamics/mod.rs"]
mod dynamics;
#[allow(dead_code, reason = "the solver uses a part of it")]
#[path = "../../src/halving.rs"]
mod halving;
mod program;
mod roots;
mod saws;
#[path = "../../tests/ordinary/set_ups.rs"]
mod set_ups;
#[path = "../shared/mod.rs"]
mod shared;
mod slots;
mod sweeps;
mod teeth;
#[path = "../../src/testing.rs"]
mod testing;

use std::io::{Stdout, Write, stdout};
use std::time::Instant;

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

type Report = fn(&mut Stdout) -> Outcome;

const PARTS: [(&str, Report); 8] = [
    ("advice", advice::report),
    ("averaging", averaging::report),
    ("answers", answers::report),
    ("shipped", sweeps::shipped),
    ("seeded", sweeps::seeded),
    ("teeth", teeth::report),
    ("slots", slots::report),
    ("roots", roots::report),
];

fn main() -> Outcome {
    let chosen = Vec::from_iter(std::env::args().skip(1).filter(|argument| !argument.starts_with('-')));
    if let Some(stray) = chosen.iter().find(|&chosen| PARTS.iter().all(|(name, _)| name != chosen)) {
        return Err(format!("{stray} is not one of {}", PARTS.map(|(name, _)| name).join(", ")).into());
    }
    for (_, report) in PARTS.iter().filter(|(name, _)| chosen.is_empty() || chosen.iter().any(|chosen| chosen == name))
    {
        report(&mut stdout())?;
        writeln!(stdout())?;
    }
    Ok(())
}

/// The same values at every run.
fn draw<S: Strategy>(strategy: &S, count: usize) -> Outcome<Vec<S::Value>> {
    let mut seeded = TestRunner::deterministic();
    (0..count).map(|_| Ok(strategy.new_tree(&mut seeded).map_err(|reason| reason.to_string())?.current())).collect()
}

fn quantile<T>(sorted: &[T], share: f64) -> &T {
    &sorted[((sorted.len() - 1) as f64 * share).round() as usize]
}

/// The shortest of some runs, in seconds, with the last one's result.
fn fastest<T>(runs: usize, mut work: impl FnMut() -> Outcome<T>) -> Outcome<(f64, T)> {
    let mut timed = || {
        let start = Instant::now();
        work().map(|result| (start.elapsed().as_secs_f64(), result))
    };
    (1..runs).try_fold(timed()?, |(best, _), _| timed().map(|(seconds, result)| (seconds.min(best), result)))
}
