//! Whole sweeps of 200 points by the real program.

use std::io::Write;

use crate::program::{HEADING, Run, shipped_profiles, summarise};
use crate::{Outcome, draw, saws};

const SHIPPED_SECONDS: f64 = 2.0;
const SEEDED_SECONDS: f64 = 4.0;
const SEEDED_SAWS: usize = 100;

pub(crate) fn shipped(out: &mut impl Write) -> Outcome {
    writeln!(out, "{HEADING}")?;
    for what_if in ["", " engagement=averaged"] {
        // A sash gang has no engagement to choose.
        for profile in shipped_profiles()?.iter().filter(|profile| what_if.is_empty() || !profile.contains("sash")) {
            Run::best_of(&format!("sweep {profile}{what_if}"))?.print(out, "", SHIPPED_SECONDS)?;
        }
    }
    Ok(())
}

pub(crate) fn seeded(out: &mut impl Write) -> Outcome {
    writeln!(out, "{HEADING}")?;
    let saws = draw(&saws::with_any_teeth(), SEEDED_SAWS)?;
    summarise(out, &Vec::from_iter(saws.iter().map(|saw| format!("sweep {saw}"))), [SEEDED_SECONDS; 2])
}
