//! What the benchmarks share.

use std::io;

/// The most memory that a running process has had resident, in MB.
pub(crate) fn peak_megabytes(process: impl std::fmt::Display) -> io::Result<f64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status"))?;
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB")?.trim().parse().ok());
    peak.map(|kibibytes: f64| kibibytes * 1024.0 / 1e6).ok_or(io::Error::other("the process has ended"))
}
