//! The `report` command.

use std::path::PathBuf;

use clap::{Args, ValueHint};

use super::{Context, Error, Subject, output};
use crate::machine::{Key, Profile};
use crate::report::Answer;
use crate::report::sheet::{self, Sheet};
use crate::store::{self, Contents};
use crate::study::UNCANCELLED;
use crate::study::feed_chart::{MOST_COLUMNS, MOST_ROWS, usual_materials, usual_sizes};
use crate::study::set_up::SetUp;
use crate::study::table::{Grid, Side};

const EXAMPLES: &str = "\
Examples:
  sawbench report eb1800-band --output band.html
  sawbench report rip-600 depth=120mm --units inch --output rip.txt --force
  sawbench report portable-band-mill --card --across material=ash,white-oak";

/// Write a set-up sheet, or a card for the cab, to pin on the machine
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Report {
    #[command(flatten)]
    subject: Subject,
    /// The file to write: .html for a page with charts, .txt for 80 columns of ASCII
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath, required_unless_present = "card")]
    output: Option<PathBuf>,
    /// One page in large type: the speed, the feed, the highest feeds and the speeds to avoid
    #[arg(long)]
    card: bool,
    /// The rows of the highest feeds, such as depth=100..300mm [default: sizes about the profile's]
    #[arg(long, value_name = "KEY=VALUES")]
    down: Option<String>,
    /// Their columns, such as material=ash,beech [default: the timbers of your profiles]
    #[arg(long, value_name = "KEY=VALUES")]
    across: Option<String>,
    /// Replace the file if it exists
    #[arg(long)]
    force: bool,
}

pub(super) fn run(report: Report, context: &Context) -> Result<Answer, Error> {
    let opened = context.profile(&report.subject)?;
    let saved = context.store.open::<Profile>(&report.subject.profile).ok().map(|saved| saved.item);
    let (profile, materials, date) = (&opened.item, &context.store.materials(), &store::today());
    let subject = sheet::Subject { name: &opened.name, profile, saved: saved.as_ref(), materials, date };
    let file = report.output.map(|path| output::open(&path, Contents::SHEET, report.force)).transpose()?;

    let saw = profile.saw(materials)?;
    let side = |option: &str, typed: &str, most: usize| {
        let side = Side::typed(&saw, typed)?;
        let rule = match side.keys[0] {
            Key::Speed | Key::Feed => {
                "these are the highest feeds at the profile's speed, so vary another key".to_owned()
            }
            _ if side.cases.len() > most => format!("one page holds up to {most} values; `sawbench table` takes more"),
            _ => return Ok(side),
        };
        Err(Error::new(format!("--{option} {}: {rule}", crate::units::text::excerpt(typed))))
    };
    let down = report.down.as_deref().map(|typed| side("down", typed, MOST_ROWS)).transpose()?;
    let across = report.across.as_deref().map(|typed| side("across", typed, MOST_COLUMNS)).transpose()?;
    for case in down.iter().chain(&across).flat_map(|side| &side.cases) {
        profile.with_what_ifs(&case.what_ifs, materials)?;
    }
    let down = down.unwrap_or_else(|| usual_sizes(profile, &saw, context.units));
    let across = across.unwrap_or_else(|| usual_materials(profile, &context.store.own_profiles(), materials));
    let grid = Grid { profile, materials, down: &down, across: &across };
    grid.admit(1)?;

    let set_up = SetUp::of(&grid, context.units, &UNCANCELLED);
    let set_up = set_up.ok_or_else(|| Error::new("the saw has no range of speeds to sweep"))?;
    let sheet = if report.card { Sheet::card } else { Sheet::new }(subject, &set_up, context.units);
    let Some(file) = file else { return Ok(sheet.shown()) };
    file.write(&sheet.in_form(file.form)).map_err(output::offering_force)?;
    Ok(sheet.written_to(&file.path))
}
