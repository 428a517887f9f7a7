//! `check` and `stability` by the real program, with the advice that they give.

use std::io::Write;

use crate::program::{HEADING, Run, summarise};
use crate::{Outcome, draw, saws};

const SAWS: usize = 200;
/// Seconds, for the median and for the slowest.
const TARGETS: [f64; 2] = [0.1, 2.0];

/// No speed cures the first. The second has about two teeth in the cut, on a blade of many modes.
const HARD: [&str; 2] = [
    "check cold-saw material=tool-steel bar=43mm wall=3mm feed=0.01mm/tooth speed=22 teeth=100 thickness=3mm kerf=3mm \
     cut_stiffness=30kN/m",
    "check table-saw-10in diameter=12in teeth=80 material=teak depth=0.56in damping=2%",
];

pub(crate) fn report(out: &mut impl Write) -> Outcome {
    writeln!(out, "{HEADING}")?;
    HARD.iter().try_for_each(|command| Run::best_of(command)?.print(out, "", TARGETS[1]))?;
    let commands = ["check", "stability"].into_iter().cycle().zip(draw(&saws::with_any_cut_stiffness(), SAWS)?);
    summarise(out, &Vec::from_iter(commands.map(|(command, saw)| format!("{command} {saw}"))), TARGETS)
}
