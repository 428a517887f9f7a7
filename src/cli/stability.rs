//! The commands on a blade's vibration: `modes`, `stability` and `sweep`.

use clap::{Args, Subcommand};

use super::{Context, Error, Range, Subject};
use crate::machine::Key;
use crate::report::Answer;
use crate::report::stability::Reporter;
use crate::study::UNCANCELLED;
use crate::study::stability::Stability;

const MODES_EXAMPLES: &str = "\
Examples:
  sawbench modes rip-600
  sawbench modes rip-600 tension=15MPa rim_heat=5K
  sawbench modes eb1800-band span=700mm --csv";

const STABILITY_EXAMPLES: &str = "\
Examples:
  sawbench stability guided-285
  sawbench stability guided-285 speed=3000 cut_stiffness=60kN/m
  sawbench stability eb1800-band strain=40kN --json";

const SWEEP_EXAMPLES: &str = "\
Examples:
  sawbench sweep guided-285 --from 100 --to 1000
  sawbench sweep eb1800-band --from 20m/s --to 50m/s --points 61 --csv
  sawbench sweep guided-285 speed=3000 --against guide1.angle
  sawbench sweep eb1800-band --against span --from 500mm --to 1.2m";

#[derive(Debug, Subcommand)]
pub(super) enum Command {
    /// The unguided blade at rest: frequencies, critical speeds and stiffness
    #[command(after_help = MODES_EXAMPLES)]
    Modes(Subject),
    /// Whether the blade runs quietly at the profile's speed, and by what margin
    #[command(after_help = STABILITY_EXAMPLES)]
    Stability(Subject),
    /// Best speeds, unstable bands and charts, across speeds or any other key
    #[command(after_help = SWEEP_EXAMPLES)]
    Sweep(Sweep),
}

#[derive(Debug, Args)]
pub(super) struct Sweep {
    #[command(flatten)]
    subject: Subject,
    #[command(flatten)]
    range: Range,
    /// Vary this key in place of the speed; --from and --to are then its values
    #[arg(long, value_name = "KEY")]
    against: Option<String>,
}

pub(super) fn run(command: Command, context: &Context) -> Result<Answer, Error> {
    let (Command::Modes(subject) | Command::Stability(subject) | Command::Sweep(Sweep { subject, .. })) = &command;
    let saw = context.saw(subject)?;
    if !matches!(command, Command::Modes(_)) {
        saw.can_run()?;
    }
    let study = Stability::new(&saw);
    let reporter = Reporter::new(&saw, study.at_rest(), context.units);
    let answer = match command {
        Command::Modes(_) => Some(reporter.modes_answer()),
        Command::Stability(subject) => {
            let judgement = study.judgement(study.at(saw.speed), context.units, &UNCANCELLED);
            let saved = context.saved_saw(&subject).filter(|saved| *saved != saw);
            Some(reporter.verdict_answer(&judgement.beside(saved.as_ref(), &UNCANCELLED)))
        }
        Command::Sweep(Sweep { range, against: Some(key), .. }) => study
            .trend(range.of_key(&saw, &key, context.units)?, &UNCANCELLED)
            .map(|trend| reporter.trend_answer(&trend)),
        Command::Sweep(Sweep { range, against: None, .. }) => {
            let speeds =
                study.speeds(range.ends(&saw, Key::Speed)?, range.points).map_err(|error| reporter.refusal(error))?;
            let survey =
                context.progress.watching(|watcher| study.survey(&speeds, context.units, &UNCANCELLED, watcher));
            survey.map(|survey| reporter.sweep_answer(&survey))
        }
    };
    Ok(answer.unwrap_or_default())
}
