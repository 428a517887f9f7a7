//! The `power` command.

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use crate::cli::{Context, Error, Range, Subject};
use crate::machine::Key;
use crate::report::Answer;
use crate::report::power::{Chart, Reporter};
use crate::study::power::{Curve, KeyRange, Power};

pub(super) const EXAMPLES: &str = "\
Examples:
  sawbench power eb1800-band
  sawbench power eb1800-band feed=70m/min kerf=2.6mm
  sawbench power eb1800-band --compare rip-600
  sawbench power rip-600 --against depth --from 50mm --to 180mm --chart feed
  sawbench power hdn-sash-gang --against feed --csv
  sawbench power eb1800-band --chart resistance";

#[derive(Debug, Args)]
pub(in crate::cli) struct Arguments {
    #[command(flatten)]
    subject: Subject,
    /// Show another profile beside it. The what-ifs apply to the first alone; `compare` puts both in the same cut
    #[arg(long, value_name = "PROFILE", conflicts_with_all = ["against", "chart", "from", "to", "points"])]
    compare: Option<String>,
    /// What to chart: the first six against a key, the last three against the chip's thickness [default: power]
    #[arg(long, ignore_case = true, value_parser = charts())]
    chart: Option<Chart>,
    /// Chart and tabulate against this numeric key [default: feed]
    #[arg(long, value_name = "KEY")]
    against: Option<String>,
    #[command(flatten)]
    range: Range,
}

fn charts() -> impl TypedValueParser<Value = Chart> {
    let named = |name: String| Chart::ALL.into_iter().find(|chart| chart.name().eq_ignore_ascii_case(&name));
    PossibleValuesParser::new(Chart::ALL.map(|chart| PossibleValue::new(chart.name()).help(chart.title())))
        .map(move |name| named(name).unwrap_or_default())
}

pub(super) fn run(arguments: &Arguments, context: &Context) -> Result<Answer, Error> {
    let Arguments { subject, compare, chart, against, range } = arguments;
    let opened = context.profile(subject)?;
    let power = Power::of(&opened.item.saw(&context.store.materials())?);
    let reporter = Reporter::new(&power, context.units);

    if let Some(other) = compare {
        let other = context.profile(&Subject { profile: other.clone(), what_ifs: Vec::new() })?;
        let names = if other.name == opened.name { ["now", "saved"] } else { [opened.name.as_str(), &other.name] };
        return Ok(reporter.comparison((&Power::of(&other.item.saw(&context.store.materials())?), names)));
    }
    let has_range = range.from.is_some() || range.to.is_some() || range.points.is_some();
    let is_plain = against.is_none() && !has_range;
    let (asks_for_chart, chart) = (chart.is_some(), &chart.unwrap_or_default());
    if is_plain && *chart == Chart::Power {
        let saved = context.saved_saw(subject).filter(|saved| *saved != power.saw);
        let curve = Curve::usual(&power, Key::Feed, context.units);
        let answer = reporter.answer(*chart, curve.as_ref(), saved.as_ref().map(Power::of).as_ref());
        return Ok(if asks_for_chart { Answer { brief: None, ..answer } } else { answer });
    }
    if !chart.takes_key() {
        let rule = "this chart runs against the chip's thickness, so it takes no --against, --from, --to or --points";
        let refusal = || Error::new(format!("--chart {}: {rule}", chart.name()));
        return is_plain.then(|| reporter.size_effect(*chart)).ok_or_else(refusal);
    }
    let name = against.as_deref().unwrap_or("feed");
    let range = if has_range {
        range.of_key(&power.saw, name, context.units)?
    } else {
        KeyRange::usual(&power, Key::named(name)?, context.units)?
    };
    Ok(reporter.trend(*chart, &Curve::for_chart(&power, range), &Curve::new(&power, range)))
}
