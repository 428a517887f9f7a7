//! The `table` command.

use std::path::PathBuf;

use clap::{Args, ValueHint};

use super::{Context, Error, Output, Subject};
use crate::report::Answer;
use crate::report::tabulated::{Entry, Figure, Tabulated};
use crate::store::readings::read_what_ifs;
use crate::study::cases::Batch;
use crate::study::table::{Grid, Side};

const EXAMPLES: &str = "\
Values are a list, A,B,C, or a range, A..B, or a range of N values, A..B:N.
A figure goes by its name in the --json of power, stability or check, such as
max_feed_m_s, motor_load, verdict, chatter_limit_n_m, ok or limits.motor.margin.

Examples:
  sawbench table eb1800-band --down depth=100..300mm --show motor_load,ok
  sawbench table rip-600 --down rake=10..30 --across material=ash,teak
  sawbench table eb1800-band --each examples/orders.csv --show cut_time_s,ok";

/// Figures over one or two keys, or for each row of a file; over two numbers, a map
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Table {
    #[command(flatten)]
    subject: Subject,
    /// A row for each of these values
    #[arg(long, value_name = "KEY=VALUES", required_unless_present = "each", conflicts_with = "each")]
    down: Option<String>,
    /// A row for each row of this CSV file, whose headings are keys
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    each: Option<PathBuf>,
    /// A column for each of these values
    #[arg(long, value_name = "KEY=VALUES")]
    across: Option<String>,
    /// The figures, by their names in JSON
    #[arg(long, value_name = "FIGURE,...", value_delimiter = ',', default_value = "max_feed_m_s")]
    show: Vec<String>,
    #[command(flatten)]
    output: Output,
}

pub(super) fn run(table: Table, context: &Context) -> Result<Answer, Error> {
    table.output.table(&table.subject.title(), || answer(&table, context))
}

fn answer(table: &Table, context: &Context) -> Result<Answer, Error> {
    let (materials, units) = (context.store.materials(), context.units);
    // The doubts about the profile come with each cell.
    let profile =
        context.store.open_with::<crate::machine::Profile>(&table.subject.profile, &table.subject.what_ifs)?.item;
    let saw = profile.saw(&materials)?;
    let figures = table.show.iter().map(|name| Figure::named(name, &saw)).collect::<Result<Vec<_>, _>>()?;
    let down = match &table.each {
        Some(file) => read_what_ifs(file)?,
        None => Side::typed(&saw, table.down.as_deref().unwrap_or_default())?,
    };
    let across = table.across.as_deref().map_or(Ok(Side::single()), |typed| Side::typed(&saw, typed))?;
    let grid = Grid { profile: &profile, materials: &materials, down: &down, across: &across };
    grid.admit(figures.len())?;

    let progress = &context.progress;
    let batch = Batch { progress: &|share| progress.reach(share), ..Batch::UNWATCHED };
    let needs = Vec::from_iter(figures.iter().map(|figure| figure.needs));
    let entries = grid.work_out(&needs, units, batch, |worked| Entry::of(&worked, &figures, units)).unwrap_or_default();
    if let Some(Err(reason)) = entries.first().filter(|_| entries.iter().all(Result::is_err)) {
        return Err(Error::new(format!("every row is refused, the first because {reason}")));
    }
    Ok(Tabulated { saw: &saw, down: &down, across: &across, figures: &figures, entries: &entries, units }.answer())
}
