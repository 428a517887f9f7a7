//! The workbench's speed and size on a pseudo-terminal, each as a ratio to its target: `cargo bench --bench workbench`.

#[expect(dead_code, reason = "the tests use more of the harness")]
#[path = "../tests/workbench/pty/mod.rs"]
mod pty;
mod shared;

use std::fs;
use std::io::{self, Write};
use std::time::{Duration, Instant};

use pty::{RIGHT, Session, Shop};
use rustix::process::Signal;

const RUNS: usize = 11;
/// Longer than the least time between frames, so that a key finds the workbench idle.
const REST: Duration = Duration::from_millis(100);

fn main() -> io::Result<()> {
    let shop = Shop::in_data_folder();
    let crowded = with_profiles(1000);
    let figures = [
        ("First screen", "ms", 50.0, median(|| first_screen(&shop))),
        ("Resident at the first screen", "MB", 30.0, megabytes(&shop.start("open rip-600"))),
        ("Resident after every pane", "MB", 30.0, after_every_pane(&shop)),
        ("First stability chart, disc", "ms", 50.0, median(|| first_chart(&shop, "guided-285"))),
        ("First stability chart, large disc", "ms", 50.0, median(|| first_chart(&shop, "rip-600"))),
        ("First stability chart, band", "ms", 50.0, median(|| first_chart(&shop, "eb1800-band"))),
        ("A list of 1,000 profiles", "ms", 100.0, median(|| list(&crowded))),
        ("The same by `profile list`", "ms", 100.0, median(|| list_by_command(&crowded))),
        ("Largest cursor step", "bytes", 2000.0, largest_cursor_step(&shop)),
        ("End after a lost link", "ms", 2000.0, median(|| ending(Session::hang_up))),
        (
            "End on SIGTERM, link stalled",
            "ms",
            2000.0,
            median(|| ending(|session| session.stall().signal(Signal::TERM))),
        ),
    ];
    let mut out = io::stdout().lock();
    writeln!(out, "{:<36}{:>10}{:>10}{:>14}", "At 80 x 24", "measured", "target", "of target")?;
    for (name, unit, target, measured) in figures {
        writeln!(out, "{name:<36}{measured:>10.1}{target:>10} {unit:<6}{:>7.2}", measured / target)?;
    }
    Ok(())
}

fn median(run: impl FnMut() -> f64) -> f64 {
    let mut runs: Vec<f64> = std::iter::repeat_with(run).take(RUNS).collect();
    runs.sort_by(f64::total_cmp);
    runs[RUNS / 2]
}

fn milliseconds(start: Instant) -> f64 {
    start.elapsed().as_secs_f64() * 1e3
}

fn megabytes(session: &Session) -> f64 {
    shared::peak_megabytes(session.pid()).unwrap()
}

fn first_screen(shop: &Shop) -> f64 {
    let start = Instant::now();
    let _session = shop.start("open rip-600");
    milliseconds(start)
}

fn after_every_pane(shop: &Shop) -> f64 {
    let mut session = shop.start("open guided-285");
    for (key, tab) in [("1", "[1 Profiles]"), ("3", "[3 Stability]"), ("4", "[4 Materials]"), ("5", "[5 Check]")] {
        session.send(key).see(tab).settled();
    }
    megabytes(&session)
}

/// From a key that changes the blade's thickness to the first chart of that blade.
fn first_chart(shop: &Shop, profile: &str) -> f64 {
    let mut session = shop.start(&format!("open {profile}"));
    session.send("3e/thickness\r").see("> Thickness").settled();
    session.read(REST);
    let start = Instant::now();
    session.send("+").until("a chart of the what-if", |session| session.shows("* was") && session.shows("in cut"));
    let taken = milliseconds(start);
    session.send("qy").end();
    taken
}

fn with_profiles(count: usize) -> Shop {
    let shop = Shop::in_data_folder();
    shop.answer("profile copy guided-285 'saw 0'");
    let text = fs::read_to_string(shop.path().join("profiles/saw 0.ron")).unwrap();
    (1..count).for_each(|number| shop.write(&format!("profiles/saw {number}.ron"), &text));
    shop
}

fn list(shop: &Shop) -> f64 {
    let mut session = shop.start("open rip-600");
    session.read(REST);
    // The count takes in the shipped profiles, of which there are under a hundred.
    let start = Instant::now();
    session.send("1").see(" of 10");
    milliseconds(start)
}

fn list_by_command(shop: &Shop) -> f64 {
    let start = Instant::now();
    shop.answer("profile list");
    milliseconds(start)
}

fn largest_cursor_step(shop: &Shop) -> f64 {
    let mut session = shop.start("open guided-285");
    let mut largest = 0;
    for (key, view) in [("3", "[Campbell]"), ("v", "[Growth]"), ("v", "[Lobes]")] {
        session.send(key).see(view).settled();
        largest = (0..25).map(|_| session.bytes_for(RIGHT)).fold(largest, usize::max);
    }
    largest as f64
}

/// With a what-if to put aside, and a sweep under way.
fn ending(end: fn(&mut Session) -> &mut Session) -> f64 {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("open rip-600 feed=50m/min");
    session.send("3").see("Campbell");
    let start = Instant::now();
    end(&mut session).end();
    milliseconds(start)
}
