//! A tap test from one minute and from ten of 48 kHz stereo, by the real program: `cargo bench --bench sound`.

#[path = "shared/program.rs"]
mod program;
mod shared;
#[path = "../tests/shop/wav.rs"]
mod wav;

use std::error::Error;
use std::process::{Command, ExitCode};
use std::time::Instant;

use sawbench::Machine;
use serde_json::Value;

const TENSION: f64 = 20e6;
const RUNS: usize = 3;

fn main() -> Result<ExitCode, Box<dyn Error>> {
    if let Some(code) = program::run_as_sawbench()? {
        return Ok(code);
    }
    let modes = Machine::shipped("guided-285")?.with(&[format!("tension={TENSION}Pa")])?.modes();
    let modes: Value = serde_json::from_str(&modes.json())?;
    let is_rung = |mode: &&Value| ["0:2", "0:3", "0:4", "0:5", "0:6"].iter().any(|label| mode["label"] == *label);
    let rung = modes["modes"].as_array().into_iter().flatten().filter(is_rung);
    let notes: Vec<f64> = rung.filter_map(|mode| mode["frequency_hz"].as_f64()).collect();

    let folder = tempfile::tempdir()?;
    let file = folder.path().join("taps.wav");
    program::report_headings()?;
    let mut allowed = 1000.0;
    for minutes in [1.0, 10.0] {
        std::fs::write(&file, wav::file(48_000, 2, 60.0 * minutes, |time| wav::taps(&notes, 0.002, time)))?;
        let (mut times, mut megabytes) = (Vec::new(), 0.0);
        for _ in 0..RUNS {
            let mut child = Command::new(std::env::current_exe()?);
            child
                .args([program::AS_SAWBENCH, "fit", "guided-285"])
                .arg(&file)
                .arg("--json")
                .arg("--dir")
                .arg(folder.path());
            let start = Instant::now();
            let output = child.output()?;
            times.push(start.elapsed().as_secs_f64() * 1e3);
            let message = String::from_utf8(output.stderr)?;
            megabytes = message.parse().map_err(|_| message)?;
            let tension = serde_json::from_slice::<Value>(&output.stdout)?["tension_pa"].as_f64();
            tension.filter(|tension| (tension / TENSION - 1.0).abs() < 0.01).ok_or("the tension is wrong")?;
        }
        times.sort_by(f64::total_cmp);
        program::report(&format!("{minutes} min of taps, 48 kHz stereo"), times[RUNS / 2], allowed, "ms")?;
        program::report("Its peak memory", megabytes, 100.0, "MB")?;
        allowed = (10.0 * times[RUNS / 2]).round();
    }
    Ok(ExitCode::SUCCESS)
}
