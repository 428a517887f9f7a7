//! Whole sweeps by the real program, from its start to its last byte of JSON.

use std::io::{Read, Write};
use std::process::{Command, Stdio};

use proptest::prelude::*;
use proptest::test_runner::TestRunner;

use crate::set_ups::*;
use crate::{Outcome, fastest, shared};

const MEGABYTES: f64 = 100.0;
const ORDINARY_SAWS: usize = 100;
const ORDINARY_SECONDS: f64 = 2.0;

/// Each with its target for 200 points, in seconds.
const SWEEPS: &[(&str, f64)] = &[
    ("guided-285 feed=0 --from 100 --to 5000", 0.1),
    ("guided-285", 0.5),
    ("guided-gang", 1.0),
    ("eb1800-band --from 10m/s --to 60m/s", 1.0),
    ("portable-band-mill --from 10m/s --to 40m/s", 1.0),
    ("portable-band-mill depth=36in span=40in width=1.5in thickness=.045in", 2.0),
    ("eb1800-band span=2m depth=900mm", 2.0),
    ("shop-bandsaw-14in width=1/2in depth=10in span=12in", 2.0),
    ("table-saw-10in depth=1/2in", 1.0),
    ("metal-bandsaw", 2.0),
];

pub(crate) struct Run {
    /// On all cores together.
    pub(crate) processor_seconds: f64,
    megabytes: f64,
    /// Points that lack their verdict, or the roots or limit that the others have.
    unknown: usize,
}

pub(crate) fn report(out: &mut impl Write) -> Outcome {
    writeln!(out, "seconds (of target)   processor   MB (of target)   unknown   sweep of 200 points")?;
    let mut row = |arguments: &str, target: f64, (seconds, run): &(f64, Run)| {
        let Run { processor_seconds, megabytes, unknown } = run;
        let (time_share, memory_share) = (seconds / target, megabytes / MEGABYTES);
        write!(out, "{seconds:>7.2} ({time_share:>9.2}){processor_seconds:>10.2} s")?;
        writeln!(out, "{megabytes:>5.0} ({memory_share:>9.2}){unknown:>10}   {arguments}")
    };
    for &(arguments, target) in SWEEPS {
        row(arguments, target, &fastest(3, || sweep(arguments, 200))?)?;
    }
    let mut runs = Vec::new();
    for arguments in ordinary_saws()? {
        runs.push((fastest(1, || sweep(&arguments, 200))?, arguments));
    }
    let worst = |of: fn(&(f64, Run)) -> f64| runs.iter().max_by(|a, b| of(&a.0).total_cmp(&of(&b.0)));
    let figures = [
        ("slowest", worst(|run| run.0)),
        ("largest", worst(|run| run.1.megabytes)),
        ("least known", worst(|run| run.1.unknown as f64)),
    ];
    for (name, worst) in figures {
        let (run, arguments) = worst.ok_or("no saws")?;
        row(&format!("the {name} of {ORDINARY_SAWS} ordinary saws: {arguments}"), ORDINARY_SECONDS, run)?;
    }
    let [(few, _), (many, _)] = [fastest(3, || sweep(SWEEPS[0].0, 200))?, fastest(3, || sweep(SWEEPS[0].0, 2000))?];
    Ok(writeln!(out, "2,000 points of the first take {:.1} times as long as 200", many / few)?)
}

/// Each kind in turn, and the same ones at every run.
fn ordinary_saws() -> Outcome<Vec<String>> {
    let strips = [band_mill().boxed(), shop_band().boxed(), metal_band().boxed(), frame_saw().boxed()];
    let discs = [table_saw().boxed(), cold_saw().boxed(), rip_saw().boxed()];
    let mut seeded = TestRunner::deterministic();
    let draw = |kind: &BoxedStrategy<SetUp>| {
        let (profile, what_ifs) = kind.new_tree(&mut seeded).map_err(|reason| reason.to_string())?.current();
        Ok(format!("{profile} {what_ifs}"))
    };
    strips.iter().chain(&discs).cycle().take(ORDINARY_SAWS).map(draw).collect()
}

pub(crate) fn sweep(arguments: &str, points: usize) -> Outcome<Run> {
    let folder = tempfile::tempdir()?;
    let mut program = Command::new(env!("CARGO_BIN_EXE_sawbench"))
        .args(shlex::split(&format!("sweep {arguments} --points {points} --json")).ok_or("an open quote")?)
        .env("SAWBENCH_DIR", folder.path())
        .stdout(Stdio::piped())
        .spawn()?;
    let (mut answer, mut text) = (program.stdout.take().ok_or("no pipe from the program")?, String::new());
    // The answer overfills the pipe, so after its first byte the work is done and the process still there.
    answer.read_exact(&mut [0])?;
    let (megabytes, processor_seconds) = (shared::peak_megabytes(program.id())?, processor_seconds(program.id())?);
    answer.read_to_string(&mut text)?;
    program.wait()?.success().then_some(()).ok_or("the sweep was refused")?;
    Ok(Run { processor_seconds, megabytes, unknown: text.matches("part of the answer is unknown").count() })
}

/// Unlike the time on the clock, this hardly grows when the machine has other work.
pub(crate) fn processor_seconds(process: u32) -> Outcome<f64> {
    let mut nanoseconds = 0.0;
    for thread in std::fs::read_dir(format!("/proc/{process}/task"))? {
        let times = std::fs::read_to_string(thread?.path().join("schedstat"))?;
        nanoseconds += times.split(' ').next().unwrap_or_default().parse::<f64>()?;
    }
    Ok(nanoseconds / 1e9)
}
