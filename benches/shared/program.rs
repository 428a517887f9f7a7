//! Running a benchmark's own program as `sawbench`, and printing a figure beside its target.

use std::io::{self, Write};
use std::process::ExitCode;

/// Makes this program run the rest of its arguments as `sawbench`, then print its peak memory.
pub(crate) const AS_SAWBENCH: &str = "--as-sawbench";

pub(crate) fn run_as_sawbench() -> io::Result<Option<ExitCode>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if arguments.first().is_none_or(|first| first != AS_SAWBENCH) {
        return Ok(None);
    }
    let code = sawbench::run(arguments);
    write!(io::stderr(), "{}", crate::shared::peak_megabytes("self")?)?;
    Ok(Some(code))
}

pub(crate) fn report_headings() -> io::Result<()> {
    writeln!(io::stdout(), "{:<56}{:>12}{:>10}{:>8}", "Work", "measured", "target", "ratio")
}

pub(crate) fn report(work: &str, measured: f64, target: f64, unit: &str) -> io::Result<()> {
    writeln!(io::stdout(), "{work:<56}{measured:>9.2} {unit}{target:>7} {unit}{:>8.2}", measured / target)
}
