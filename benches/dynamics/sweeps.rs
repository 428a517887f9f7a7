//! Whole sweeps by the real program, from its start to its last byte of JSON.

use std::io::{Read, Write};
use std::process::{Command, Stdio};

use crate::{Outcome, fastest};

const MEGABYTES: f64 = 100.0;

/// Each with its target for 200 points, in seconds.
const SWEEPS: [(&str, f64); 3] = [
    ("guided-285 --from 100 --to 5000", 0.5),
    ("eb1800-band --from 10m/s --to 60m/s", 1.0),
    ("portable-band-mill --from 10m/s --to 40m/s", 1.0),
];

pub(crate) fn report(out: &mut impl Write) -> Outcome {
    writeln!(out, "{:<44}200 points (of target)   memory (of target)   2,000 over 200", "sweep")?;
    for (arguments, target) in SWEEPS {
        let (seconds, megabytes) = fastest(5, || sweep(arguments, 200))?;
        let (tenfold, _) = fastest(2, || sweep(arguments, 2000))?;
        let (time_share, memory_share, growth) = (seconds / target, megabytes / MEGABYTES, tenfold / seconds);
        writeln!(
            out,
            "{arguments:<44}{seconds:>8.2} s ({time_share:>9.2}){megabytes:>6.0} MB ({memory_share:>9.2}){growth:>17.1}"
        )?;
    }
    Ok(())
}

/// Runs a sweep and returns its peak resident memory in MB.
fn sweep(arguments: &str, points: usize) -> Outcome<f64> {
    let folder = tempfile::tempdir()?;
    let mut program = Command::new(env!("CARGO_BIN_EXE_sawbench"))
        .args(format!("sweep {arguments} --points {points} --json").split(' '))
        .env("SAWBENCH_DIR", folder.path())
        .stdout(Stdio::piped())
        .spawn()?;
    let mut answer = program.stdout.take().ok_or("no pipe from the program")?;
    // The answer overfills the pipe, so after its first byte the work is done and the process still there.
    answer.read_exact(&mut [0])?;
    let megabytes = crate::shared::peak_megabytes(program.id())?;
    std::io::copy(&mut answer, &mut std::io::sink())?;
    program.wait()?.success().then_some(()).ok_or("the sweep was refused")?;
    Ok(megabytes)
}
