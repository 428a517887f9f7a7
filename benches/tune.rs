//! `tune` on two cores, beside its targets. Half of the CPU time is what it would take with both to itself.

mod shared;

use std::io::{Write, stdout};
use std::time::Instant;

use sawbench::Machine;

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

const MEGABYTES: f64 = 100.0;
/// Linux counts CPU time in hundredths of a second.
const TICK: f64 = 0.01;

/// A profile, its keys, the figure, and the target in seconds.
const TUNINGS: [(&str, &str, &str, f64); 7] = [
    ("guided-285", "guide1.angle,guide1.radius", "chatter", 3.0),
    ("guided-gang", "guide1.angle,guide1.radius", "stiffness", 3.0),
    ("rip-600", "tension,collar", "critical", 3.0),
    ("eb1800-band", "strain,span", "stiffness", 3.0),
    ("guided-285", "guide1.angle,guide1.radius,guide1.stiffness,tension", "chatter", 15.0),
    ("guided-285", "guide1.angle,guide1.radius,tension,collar", "stiffness", 15.0),
    ("guided-gang", "guide1.angle,guide1.radius,guide1.stiffness,tension", "chatter", 15.0),
];

fn main() -> Outcome {
    rayon::ThreadPoolBuilder::new().num_threads(2).build_global()?;
    let mut out = stdout();
    writeln!(out, "{:<76}time (of target)   half the CPU (of target)", "tune")?;
    for (profile, keys, figure, target) in TUNINGS {
        let (saw, start, cpu) = (Machine::shipped(profile)?, Instant::now(), cpu_seconds()?);
        saw.tune(keys, figure)?;
        let (seconds, half) = (start.elapsed().as_secs_f64(), (cpu_seconds()? - cpu) / 2.0);
        let name = format!("{profile} {keys} {figure}");
        writeln!(out, "{name:<74}{seconds:>6.1} s ({:>7.2}){half:>13.1} s ({:>9.2})", seconds / target, half / target)?;
    }
    let megabytes = shared::peak_megabytes("self")?;
    Ok(writeln!(out, "peak memory {megabytes:.0} MB ({:.2} of target)", megabytes / MEGABYTES)?)
}

/// Of all this process's threads, in the program and in the kernel.
fn cpu_seconds() -> Outcome<f64> {
    let status = std::fs::read_to_string("/proc/self/stat")?;
    let (_, after_name) = status.rsplit_once(") ").ok_or("no status of this process")?;
    let ticks: Result<f64, _> = after_name.split(' ').skip(11).take(2).map(str::parse::<f64>).sum();
    Ok(TICK * ticks?)
}
