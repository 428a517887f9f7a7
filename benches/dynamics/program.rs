//! One answer by the real program, from its start to its last byte of JSON.
//!
//! `SAWBENCH_BINARY` names another build of it, to compare with.

use std::io::{Read, Write};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use rustix::process::{Pid, WaitId, WaitIdOptions, waitid};

use crate::{Outcome, shared};

const MEGABYTES: f64 = 100.0;
/// Memory is sampled, since a process that has ended shows none.
const SAMPLING: Duration = Duration::from_millis(2);

pub(crate) const HEADING: &str = "seconds (of target)   processor   MB (of target)   unknown   command";

pub(crate) struct Run {
    pub(crate) arguments: String,
    pub(crate) seconds: f64,
    /// On all cores together.
    pub(crate) processor_seconds: f64,
    pub(crate) megabytes: f64,
    /// Points that lack their verdict, or the roots or limit that the others have.
    pub(crate) unknown: usize,
}

impl Run {
    pub(crate) fn of(arguments: &str) -> Outcome<Self> {
        let (folder, mut answer, mut text) = (tempfile::tempdir()?, tempfile::NamedTempFile::new()?, String::new());
        let binary = std::env::var_os("SAWBENCH_BINARY").unwrap_or(env!("CARGO_BIN_EXE_sawbench").into());
        let (start, mut megabytes) = (Instant::now(), 0.0);
        let mut program = Command::new(binary)
            .args(shlex::split(&format!("{arguments} --json")).ok_or("an open quote")?)
            .env("SAWBENCH_DIR", folder.path())
            .stdout(Stdio::from(answer.reopen()?))
            .spawn()?;
        // It is left unreaped, so that its times can still be read.
        let options = WaitIdOptions::EXITED | WaitIdOptions::NOHANG | WaitIdOptions::NOWAIT;
        while waitid(WaitId::Pid(Pid::from_child(&program)), options)?.is_none() {
            megabytes = shared::peak_megabytes(program.id()).unwrap_or(megabytes);
            std::thread::sleep(SAMPLING);
        }
        let (seconds, processor_seconds) = (start.elapsed().as_secs_f64(), shared::processor_seconds(program.id())?);
        // A check that fails exits with 1.
        matches!(program.wait()?.code(), Some(0 | 1)).then_some(()).ok_or(format!("{arguments} was refused"))?;
        answer.read_to_string(&mut text)?;
        let unknown = text.matches("part of the answer is unknown").count();
        Ok(Self { arguments: arguments.to_owned(), seconds, processor_seconds, megabytes, unknown })
    }

    /// The quickest of three.
    pub(crate) fn best_of(arguments: &str) -> Outcome<Self> {
        let quicker =
            |best: Self, _| Self::of(arguments).map(|run| if run.seconds < best.seconds { run } else { best });
        (1..3).try_fold(Self::of(arguments)?, quicker)
    }

    pub(crate) fn print(&self, out: &mut impl Write, rank: &str, target: f64) -> Outcome {
        let Self { arguments, seconds, processor_seconds, megabytes, unknown } = self;
        write!(out, "{seconds:>7.2} ({:>9.2}){processor_seconds:>10.2} s", seconds / target)?;
        Ok(writeln!(out, "{megabytes:>5.0} ({:>9.2}){unknown:>10}   {rank}{arguments}", megabytes / MEGABYTES)?)
    }
}

/// The median, the slowest five, the largest and the least known, beside the targets for the first two.
pub(crate) fn summarise(out: &mut impl Write, commands: &[String], [median, slowest]: [f64; 2]) -> Outcome {
    let mut runs = commands.iter().map(|command| Run::of(command)).collect::<Outcome<Vec<_>>>()?;
    runs.sort_by(|a, b| b.seconds.total_cmp(&a.seconds));
    crate::quantile(&runs, 0.5).print(out, "median: ", median)?;
    runs.iter().take(5).try_for_each(|run| run.print(out, "slow: ", slowest))?;
    let worst = |of: fn(&Run) -> f64| runs.iter().max_by(|a, b| of(a).total_cmp(&of(b))).ok_or("no runs");
    worst(|run| run.megabytes)?.print(out, "largest: ", slowest)?;
    worst(|run| run.unknown as f64)?.print(out, "least known: ", slowest)?;
    Ok(writeln!(
        out,
        "{} of {} are over {slowest} s",
        runs.iter().filter(|run| run.seconds > slowest).count(),
        runs.len()
    )?)
}

pub(crate) fn shipped_profiles() -> Outcome<Vec<String>> {
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/profiles"))?;
    let name = |file: std::fs::DirEntry| Some(file.file_name().to_str()?.strip_suffix(".ron")?.to_owned());
    let mut names = Vec::from_iter(files.flatten().filter_map(name));
    names.sort();
    Ok(names)
}
