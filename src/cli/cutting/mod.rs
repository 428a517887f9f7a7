//! The commands on the cut: `choose`, `power`, `fit` and `check`.

mod check;
mod fit;
mod power;

use clap::Subcommand;
pub(super) use power::chart_of_both;

use super::{Context, Error, Subject};
use crate::report::{self, Answer};
use crate::study::UNCANCELLED;
use crate::study::choose::choose;

const CHOOSE_EXAMPLES: &str = "\
Examples:
  sawbench choose metal-bandsaw \"section=tube 50 x 50 x 3 mm\" bundle=3x2 cuts=40
  sawbench choose portable-band-mill \"material=frozen white oak\" length=12ft
  sawbench choose table-saw-10in material=cherry grain_angle=90";

#[derive(Debug, Subcommand)]
pub(super) enum Command {
    /// The blade, the speed and the feed for this cut, and how long it takes
    #[command(after_help = CHOOSE_EXAMPLES)]
    Choose(Subject),
    /// Forces, power, motor load and the highest feed
    #[command(after_help = power::EXAMPLES)]
    Power(power::Arguments),
    /// Every limit on one screen, with a speed and feed that cure those that fail
    ///
    /// Exits with 1 if a limit fails, or cannot be vouched for. A caution does not fail. Several saws get a line each.
    #[command(after_help = check::EXAMPLES)]
    Check(check::Arguments),
    /// Fit the model to motor readings, a tap test, trial cuts or measured boards
    #[command(after_help = fit::EXAMPLES)]
    Fit(fit::Arguments),
}

pub(super) fn run(command: Command, context: &Context) -> Result<Answer, Error> {
    match command {
        Command::Choose(subject) => {
            let (profile, materials) = (context.profile(&subject)?.item, context.store.materials());
            profile.saw(&materials)?.can_run()?;
            let choosing = choose(&profile, &materials, context.units, &UNCANCELLED);
            Ok(choosing.map(|choosing| report::choose::answer(&choosing, context.units)).unwrap_or_default())
        }
        Command::Power(arguments) => power::run(&arguments, context),
        Command::Fit(arguments) => fit::run(arguments, context),
        Command::Check(arguments) => check::run(arguments, context),
    }
}
