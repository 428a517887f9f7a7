//! `tune` on two cores, beside its targets. Half of the CPU time is what it would take with both to itself.

mod shared;

use std::io::{Write, stdout};
use std::time::Instant;

use sawbench::Machine;

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

const MEGABYTES: f64 = 100.0;

/// A profile, its keys, the figure, and the target in seconds.
const TUNINGS: [(&str, &str, &str, f64); 11] = [
    ("guided-285", "guide1.angle", "chatter", 5.0),
    ("guided-gang", "guide1.angle", "chatter", 5.0),
    ("rip-600", "teeth", "chatter", 5.0),
    ("metal-bandsaw", "strain", "chatter", 5.0),
    ("guided-285", "guide1.angle,guide1.radius", "chatter", 5.0),
    ("guided-gang", "guide1.angle,guide1.radius", "stiffness", 5.0),
    ("rip-600", "tension,collar", "critical", 5.0),
    ("eb1800-band", "strain,span", "stiffness", 5.0),
    ("guided-285", "guide1.angle,guide1.radius,guide1.stiffness,tension", "chatter", 20.0),
    ("guided-285", "guide1.angle,guide1.radius,tension,collar", "stiffness", 20.0),
    ("guided-gang", "guide1.angle,guide1.radius,guide1.stiffness,tension", "chatter", 20.0),
];

fn main() -> Outcome {
    rayon::ThreadPoolBuilder::new().num_threads(2).build_global()?;
    let mut out = stdout();
    writeln!(out, "{:<76}time (of target)   half the CPU (of target)", "tune")?;
    for (profile, keys, figure, target) in TUNINGS {
        let (saw, start, cpu) = (Machine::shipped(profile)?, Instant::now(), shared::processor_seconds("self")?);
        saw.tune(keys, figure)?;
        let (seconds, half) = (start.elapsed().as_secs_f64(), (shared::processor_seconds("self")? - cpu) / 2.0);
        let name = format!("{profile} {keys} {figure}");
        writeln!(out, "{name:<74}{seconds:>6.1} s ({:>7.2}){half:>13.1} s ({:>9.2})", seconds / target, half / target)?;
    }
    let megabytes = shared::peak_megabytes("self")?;
    Ok(writeln!(out, "peak memory {megabytes:.0} MB ({:.2} of target)", megabytes / MEGABYTES)?)
}
