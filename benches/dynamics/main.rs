//! The stability solver beside tdcpy on the same matrices, and whole sweeps beside their targets.
//!
//! tdcpy is installed from PyPI into the build folder on the first run.

// The solver is no part of the library's interface, so the benchmark compiles its own copy.
#[allow(dead_code, unused_imports, reason = "only the solver's entry points are used here")]
#[path = "../../src/dynamics/mod.rs"]
mod dynamics;
#[allow(dead_code, reason = "the solver uses a part of it")]
#[path = "../../src/halving.rs"]
mod halving;
mod roots;
#[path = "../../tests/ordinary/set_ups.rs"]
mod set_ups;
#[path = "../shared/mod.rs"]
mod shared;
mod slots;
#[allow(dead_code, unused_imports, reason = "as above")]
#[path = "../../src/sorting.rs"]
mod sorting;
mod sweeps;
mod teeth;
#[path = "../../src/testing.rs"]
mod testing;

use std::io::{Write, stdout};
use std::time::Instant;

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

fn main() -> Outcome {
    let mut out = stdout();
    sweeps::report(&mut out)?;
    writeln!(out)?;
    teeth::report(&mut out)?;
    writeln!(out)?;
    slots::report(&mut out)?;
    writeln!(out)?;
    roots::report(&mut out)
}

/// The shortest of some runs, in seconds, with the last one's result.
fn fastest<T>(runs: usize, mut work: impl FnMut() -> Outcome<T>) -> Outcome<(f64, T)> {
    let mut timed = || {
        let start = Instant::now();
        work().map(|result| (start.elapsed().as_secs_f64(), result))
    };
    (1..runs).try_fold(timed()?, |(best, _), _| timed().map(|(seconds, result)| (seconds.min(best), result)))
}
