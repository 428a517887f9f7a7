//! Tables by the real program, beside their targets. Run it on two cores.

#[allow(dead_code, reason = "it is the dynamics benchmark's, which needs more of it")]
#[path = "dynamics/program.rs"]
mod program;
mod shared;

use std::io::{Write, stdout};

use program::{HEADING, Run};

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

const ROWS: usize = 500;
const POWER_SECONDS: f64 = 0.5;
const MAP_SECONDS: f64 = 15.0;

/// A profile, and the first and last of its depths in mm and of its feeds in m/min.
const SAWS: [(&str, [f64; 2], [f64; 2]); 2] =
    [("eb1800-band", [80.0, 300.0], [20.0, 60.0]), ("rip-600", [40.0, 150.0], [10.0, 40.0])];
const MAPS: [&str; 2] = [
    "guided-285 --down guide1.angle=0..348:30 --across speed=500..5400:50",
    "eb1800-band --down strain=60..205MPa:30 --across speed=25..49.5m/s:50",
];

fn quantile<T>(sorted: &[T], share: f64) -> &T {
    &sorted[(share * (sorted.len() - 1) as f64) as usize]
}

fn main() -> Outcome {
    let mut out = stdout();
    writeln!(out, "{HEADING}")?;
    for (saw, depths, feeds) in SAWS {
        // No two rows share a depth, so none can borrow another's blade.
        let between = |[from, to]: [f64; 2], step: usize| from + (to - from) * step as f64 / ROWS as f64;
        let rows = Vec::from_iter((0..ROWS).map(|row| (between(depths, row), between(feeds, row * 7 % ROWS))));
        let mut file = tempfile::NamedTempFile::new()?;
        writeln!(file, "depth (mm),feed (m/min)")?;
        rows.iter().try_for_each(|(depth, feed)| writeln!(file, "{depth:.2},{feed:.2}"))?;
        let table = |figures| Run::best_of(&format!("table {saw} --each {} --show {figures}", file.path().display()));
        table("cutting_power_w,motor_load,max_feed_m_s")?.print(&mut out, "", POWER_SECONDS)?;

        let alone =
            |(depth, feed): &(f64, f64)| Run::of(&format!("stability {saw} depth={depth:.2}mm feed={feed:.2}m/min"));
        let commands: f64 = rows.iter().map(|row| Ok(alone(row)?.seconds)).sum::<Outcome<_>>()?;
        let rank = format!("against {commands:.1} s for {ROWS} commands: ");
        table("verdict,chatter_limit_n_m")?.print(&mut out, &rank, commands / 2.0)?;
    }
    MAPS.iter()
        .try_for_each(|map| Run::of(&format!("table {map} --show chatter_limit_n_m"))?.print(&mut out, "", MAP_SECONDS))
}
