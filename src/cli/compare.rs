//! The command that puts two saws in the same cut: `compare`.

use clap::Args;

use super::{Context, Error, Output, Subject, cutting};
use crate::machine::Profile;
use crate::report::{self, Answer};
use crate::study::UNCANCELLED;
use crate::study::compare::Comparison;

const EXAMPLES: &str = "\
The second saw takes the first one's material, work and feed.

Examples:
  sawbench compare eb1800-band portable-band-mill depth=200mm feed=6m/min
  sawbench compare portable-band-mill --with thickness=.035in kerf=.077in";

/// Two saws, or two blades on one saw, in the same cut: should I buy it?
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Compare {
    /// The saw that you have: a profile's name, or the path of a .ron file
    profile: String,
    /// The other saw or one of your blades, and then any what-ifs, which go to both
    #[arg(value_name = "PROFILE|KEY=VALUE")]
    words: Vec<String>,
    /// What-ifs for the second alone, such as kerf=2mm. With these it may be the same saw
    #[arg(long, value_name = "KEY=VALUE", num_args = 1..)]
    with: Vec<String>,
    #[command(flatten)]
    output: Output,
}

pub(super) fn run(Compare { profile, words, with, output }: Compare, context: &Context) -> Result<Answer, Error> {
    let title = Subject { profile: profile.clone(), what_ifs: words.clone() }.title();
    output.chart(&title, || answer((profile, words, with), output.is_wanted(), context))
}

fn answer(
    (profile, mut words, mut with): (String, Vec<String>, Vec<String>),
    with_chart: bool,
    context: &Context,
) -> Result<Answer, Error> {
    let mut other = words.first().is_some_and(|word| !word.contains('=')).then(|| words.remove(0));
    let materials = context.store.materials();
    let is_blade = |name: &String| materials.blades.holds(name) && context.store.open::<Profile>(name).is_err();
    with.splice(..0, other.take_if(|name| is_blade(name)).map(|name| format!("blade={name}")));
    if other.is_none() && with.is_empty() {
        return Err(Error::new("name a second profile to compare with, or say what differs, as in --with kerf=2mm"));
    }
    let first = context.profile(&Subject { profile, what_ifs: words.clone() })?;
    let (name, second) = match other {
        Some(profile) => {
            let other = context.profile(&Subject { profile, what_ifs: Vec::new() })?;
            let second = other.item.in_cut_of(&first.item, &[words, with.clone()].concat(), &materials);
            let refuse =
                |refusal| Error::new(format!("{} cannot take the cut of {}: {refusal}", other.name, first.name));
            let second = second.map_err(refuse)?;
            (other.name, second)
        }
        None => ("the same".to_owned(), first.item.with_what_ifs(&with, &materials)?),
    };
    let name = if with.is_empty() { name } else { format!("{name} with {}", with.join(" ")) };
    let saws = [first.item.saw(&materials)?, second.saw(&materials)?];
    saws.iter().try_for_each(|saw| saw.can_run().and(saw.must_cut()))?;
    let comparison = Comparison::of(saws.each_ref(), context.units, &UNCANCELLED);
    let names = [first.name.as_str(), &name];
    let answer = |both: Comparison| {
        let cuts = both.checks.each_ref().map(|check| &check.power);
        let chart = with_chart.then(|| cutting::chart_of_both(cuts, names, context.units)).flatten();
        Answer { chart, ..report::compare::answer(&both, names, context.units) }
    };
    Ok(comparison.map(answer).unwrap_or_default())
}
