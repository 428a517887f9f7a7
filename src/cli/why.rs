//! The command that takes a symptom: `why`.

use clap::Args;

use super::{Context, Error, Subject};
use crate::report::{self, Answer};
use crate::study::UNCANCELLED;
use crate::study::why::{Clue, Symptom, diagnose};
use crate::units::text;

const EXAMPLES: &str = "\
Examples:
  sawbench why portable-band-mill waves depth=20in
  sawbench why portable-band-mill cracks thickness=.055in kerf=.1in
  sawbench why eb1800-band washboard --ripples 12mm
  sawbench why table-saw-10in squeal --heard 1450Hz";

/// Why it waves, cracks, burns or stalls, and what would help
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Why {
    /// A saved or shipped profile's name, or the path of a .ron file
    profile: String,
    /// waves, washboard, cracks, burning, bogging, stripping or squeal; words such as crooked or stalling do too
    symptom: String,
    /// What-ifs, such as feed=60m/min. They are not saved
    #[arg(value_name = "KEY=VALUE")]
    what_ifs: Vec<String>,
    /// How far apart the ripples of washboard lie along the feed, to name the wave
    #[arg(long, value_name = "LENGTH", conflicts_with = "heard", value_parser = Clue::ripples, allow_hyphen_values = true)]
    ripples: Option<Clue>,
    /// The pitch that was heard, likewise
    #[arg(long, value_name = "FREQUENCY", value_parser = Clue::pitch, allow_hyphen_values = true)]
    heard: Option<Clue>,
}

pub(super) fn run(Why { profile, symptom, what_ifs, ripples, heard }: Why, context: &Context) -> Result<Answer, Error> {
    let (typed, clue) = (text::excerpt(&symptom), ripples.or(heard));
    let symptom = Symptom::named(&symptom)?;
    if clue.is_some() && !symptom.is_vibration() {
        return Err(Error::new(format!("{typed}: --ripples and --heard go with washboard or squeal")));
    }
    let saw = context.saw(&Subject { profile, what_ifs })?;
    saw.can_run()?;
    saw.must_cut()?;
    let diagnosis = diagnose(&saw, symptom, clue, context.units, &UNCANCELLED);
    Ok(diagnosis.map(|diagnosis| report::why::answer(&diagnosis, context.units)).unwrap_or_default())
}
