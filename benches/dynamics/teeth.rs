//! The exact chatter limit in thin stock, beside plain time stepping of the same equation.

use std::io::Write;

use crate::dynamics::stepping::Stepper;
use crate::dynamics::tests::{guided_saw, ladder, rpm, steel};
use crate::dynamics::{DiscModel, DiscSpec, Engagement, Model, Teeth};
use crate::{Outcome, fastest};

const TARGET_SECONDS: f64 = 0.02;
const INCH: f64 = 0.0254;
/// Stepping is told the limit within a factor of two, and then needs this many runs to place it within 2 %.
const RUNS: usize = 6;
/// Each lasts this many time constants of the wave that dies slowest, in steps of this many rad of the fastest.
const TIME_CONSTANTS: f64 = 20.0;
const STEP: f64 = 0.3;

pub(crate) fn report(out: &mut impl Write) -> Outcome {
    // `table-saw-10in depth=1/2in`.
    let [entry, exit] = [3.5, 3.0].map(|height: f64| (height / 5.0).acos());
    let plate = steel(0.087 * INCH, 0.005);
    let (radius, collar_radius, guides) = (5.0 * INCH, 1.25 * INCH, Vec::new());
    let disc =
        DiscModel::new(DiscSpec { plate, radius, collar_radius, teeth: 24.0, entry, exit, guides, ..guided_saw() })?;
    let (speed, teeth) = (rpm(&disc, 3450.0), Teeth { engagement: Engagement::Exact, ..Teeth::AVERAGED });
    let (seconds, solved) = fastest(20, || {
        let solved = ladder(&disc, teeth, speed).converge(1000.0)?;
        solved.cut.spectrum(1000.0)?;
        Ok(solved)
    })?;
    let (limit, running) = (solved.limit?.stiffness, &solved.cut);
    let step = STEP / running.idle.waves().map(|wave| wave.root.im).fold(0.0, f64::max);
    let (stepping, stepped) = fastest(1, || {
        let stepper = Stepper::new(&disc, &disc.coordinates(running.idle.level)?, speed, teeth.spacing, step);
        let (mut quiet, mut loud) = (limit / 1.5, limit * 4.0 / 3.0);
        for _ in 0..RUNS {
            let middle = quiet.midpoint(loud);
            let grows = stepper.growth(middle, TIME_CONSTANTS / -running.idle.spectrum.rightmost.re) > 0.0;
            *if grows { &mut loud } else { &mut quiet } = middle;
        }
        Ok(quiet.midpoint(loud))
    })?;
    let (milliseconds, share) = (seconds * 1e3, seconds / TARGET_SECONDS);
    writeln!(
        out,
        "one exact speed of a table saw in 1/2 in: {milliseconds:.1} ms ({share:.2} of target), {limit:.0} N/m"
    )?;
    Ok(writeln!(out, "time stepping takes {:.0} times as long, and finds {stepped:.0} N/m", stepping / seconds)?)
}
