//! What Linux tells of a running process.

use std::fs;

use rustix::process::Pid;

/// The fields of `/proc/PID/stat` from the state on; none once the process has gone.
fn stat(pid: Pid) -> Vec<String> {
    let stat = fs::read_to_string(format!("/proc/{pid}/stat")).unwrap_or_default();
    stat.rsplit(')').next().unwrap().split_whitespace().map(String::from).collect()
}

/// `S` for sleeping, `T` for stopped, and so on; `None` once it has ended.
pub(crate) fn state(pid: Pid) -> Option<char> {
    stat(pid).first()?.chars().next().filter(|&state| state != 'Z')
}

/// The processor time used, in clock ticks.
pub(crate) fn ticks(pid: Pid) -> u64 {
    stat(pid)[11..13].iter().map(|field| field.parse::<u64>().unwrap()).sum()
}

/// How often its threads have gone to sleep, which is how often they have woken.
pub(crate) fn wakings(pid: Pid) -> u64 {
    let threads = fs::read_dir(format!("/proc/{pid}/task")).unwrap();
    threads.map(|thread| status(&thread.unwrap().path().to_string_lossy(), "voluntary_ctxt_switches")).sum()
}

/// A number from the `status` file in a folder of `/proc`.
pub(crate) fn status(folder: &str, name: &str) -> u64 {
    let status = fs::read_to_string(format!("{folder}/status")).unwrap();
    let value = status.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(':')).unwrap();
    value.split_whitespace().next().unwrap().parse().unwrap()
}
