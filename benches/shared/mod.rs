//! What the benchmarks share.

use std::io;

/// The most memory that a running process has had resident, in MB.
pub(crate) fn peak_megabytes(process: impl std::fmt::Display) -> io::Result<f64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status"))?;
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB")?.trim().parse().ok());
    peak.map(|kibibytes: f64| kibibytes * 1024.0 / 1e6).ok_or(io::Error::other("the process has ended"))
}

/// Of all a process's threads, in the program and in the kernel. Unlike the time on the clock, it hardly grows when the
/// machine has other work.
#[allow(dead_code, reason = "not every benchmark needs it")]
pub(crate) fn processor_seconds(process: impl std::fmt::Display) -> io::Result<f64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/stat"))?;
    let (_, after_name) = status.rsplit_once(") ").ok_or(io::Error::other("no status of the process"))?;
    let ticks: Result<f64, _> = after_name.split(' ').skip(11).take(2).map(str::parse::<f64>).sum();
    // Linux counts them in hundredths of a second.
    Ok(0.01 * ticks.map_err(io::Error::other)?)
}
