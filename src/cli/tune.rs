//! The command that looks for the best values of a few keys: `tune`.

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::{Context, Error, Subject};
use crate::report::{self, Answer};
use crate::study::UNCANCELLED;
use crate::study::tune::{self, Aim, Vary};

const EXAMPLES: &str = "\
Examples:
  sawbench tune guided-285 --vary guide1.angle
  sawbench tune rip-600 --vary tension=0..30MPa --for critical
  sawbench tune hdn-sash-gang --vary strain,thickness=2..2.6mm";

/// The best values of up to four keys, such as where to put a guide
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Tune {
    #[command(flatten)]
    subject: Subject,
    /// Up to four keys, with commas between them. KEY=LOW..HIGH bounds one
    #[arg(long, value_name = "KEYS", required = true)]
    vary: Vec<String>,
    /// What to improve: the chatter limit, the blade's stiffness under load, the critical speed or the wander [default: chatter; on a sash gang, stiffness]
    #[arg(long = "for", value_name = "FIGURE", ignore_case = true, value_parser = aims())]
    aim: Option<Aim>,
}

pub(super) fn run(Tune { subject, vary, aim }: Tune, context: &Context) -> Result<Answer, Error> {
    let (saw, progress) = (context.saw(&subject)?, &context.progress);
    let (varied, aim) = (Vary::list(&saw, &vary.join(", "))?, aim.unwrap_or(Aim::for_kind(saw.kind())[0]));
    let tuning = tune::tune(&saw, &varied, aim, context.units, &UNCANCELLED, &|share| progress.reach(share));
    Ok(tuning.transpose()?.map(|tuning| report::tune::answer(&tuning, context.units)).unwrap_or_default())
}

fn aims() -> impl TypedValueParser<Value = Aim> {
    PossibleValuesParser::new(Aim::ALL.map(Aim::name)).try_map(|name| Aim::named(&name))
}
