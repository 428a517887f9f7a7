//! A power what-if and a large fit, each as a ratio to its target: `cargo bench --bench cutting`.

#[path = "shared/program.rs"]
mod program;
mod shared;

use std::error::Error;
use std::fmt::Write as _;
use std::hint::black_box;
use std::process::{Command, ExitCode, Stdio};
use std::time::Instant;

use program::report;
use sawbench::Machine;

type Outcome<T> = Result<T, Box<dyn Error>>;

const READINGS: u32 = 100_000;

fn main() -> Outcome<ExitCode> {
    if let Some(code) = program::run_as_sawbench()? {
        return Ok(code);
    }
    program::report_headings()?;
    for profile in ["hdn-sash-gang", "eb1800-band", "rip-600", "guided-285"] {
        let machine = Machine::shipped(profile)?;
        let what_if = || Ok(machine.with(&["dullness=0.2"])?.power());
        let computed = median_ms(301, || what_if().map(black_box).map(drop))?;
        report(&format!("{profile}: a what-if with all limits"), computed, 1.0, "ms")?;
        let drawn = median_ms(301, || what_if().map(|answer| black_box(answer.to_string())).map(drop))?;
        report(&format!("{profile}: the same with its chart drawn"), drawn, 5.0, "ms")?;
    }
    let folder = tempfile::tempdir()?;
    // The dearest chart, as each of its points is another strip to buckle. The program's start is taken off.
    for profile in ["eb1800-band", "portable-band-mill"] {
        let time = |arguments: &[&str]| {
            median_ms(101, || {
                let mut program = Command::new(env!("CARGO_BIN_EXE_sawbench"));
                let status = program.args(arguments).arg("--dir").arg(folder.path()).stdout(Stdio::null()).status()?;
                Ok(status.success().then_some(()).ok_or("the command was refused")?)
            })
        };
        let chart =
            time(&["power", profile, "--against", "span", "--chart", "feed"])? - time(&["power", profile, "--json"])?;
        report(&format!("{profile}: highest feed against span"), chart, 5.0, "ms")?;
    }
    for profile in ["eb1800-band", "rip-600"] {
        let file = folder.path().join("readings.csv");
        std::fs::write(&file, readings(profile)?)?;
        let mut megabytes = 0.0;
        let time = median_ms(3, || {
            let mut child = Command::new(std::env::current_exe()?);
            child.args([program::AS_SAWBENCH, "fit", profile]).arg(&file).arg("--json").arg("--dir").arg(folder.path());
            let output = child.stdout(Stdio::null()).output()?;
            let message = String::from_utf8(output.stderr)?;
            megabytes = message.parse().map_err(|_| message)?;
            Ok(())
        })?;
        report(&format!("{profile}: fit of {READINGS} readings"), time, 2000.0, "ms")?;
        report(&format!("{profile}: its peak memory"), megabytes, 100.0, "MB")?;
    }
    Ok(ExitCode::SUCCESS)
}

/// A log in which feed and depth change from row to row, with noise of up to 100 W.
fn readings(profile: &str) -> Outcome<String> {
    let machine = Machine::shipped(profile)?.with(&["idle_power=4kW"])?;
    let mut cuts = Vec::new();
    for index in 0..101 {
        let (feed, depth) = (5 + index * 7 % 55, 40 + index);
        let cut = machine.with(&[format!("feed={feed}m/min"), format!("depth={depth}mm")])?;
        cuts.push((feed, depth, cut.power().number("motor_power_w").ok_or("no power")?));
    }
    let mut text = "feed (m/min);depth (mm);power (kW)\n".to_owned();
    for (row, (feed, depth, watts)) in (0..READINGS).zip(cuts.iter().cycle()) {
        let kilowatts = (watts + 100.0 * f64::from(row).sin()) / 1e3;
        writeln!(text, "{feed};{depth};{}", format!("{kilowatts:.3}").replace('.', ","))?;
    }
    Ok(text)
}

fn median_ms(runs: usize, mut work: impl FnMut() -> Outcome<()>) -> Outcome<f64> {
    let mut times = Vec::new();
    for _ in 0..runs {
        let start = Instant::now();
        work()?;
        times.push(start.elapsed().as_secs_f64() * 1e3);
    }
    times.sort_by(f64::total_cmp);
    Ok(times[runs / 2])
}
