//! The `report` command.

use std::path::PathBuf;

use clap::{Args, ValueHint};

use super::{Context, Error, Subject};
use crate::machine::Profile;
use crate::report::Answer;
use crate::report::sheet::{self, Sheet};
use crate::store::{SheetError, SheetFile};
use crate::study::UNCANCELLED;
use crate::study::set_up::SetUp;

const EXAMPLES: &str = "\
Examples:
  sawbench report eb1800-band --output band.html
  sawbench report rip-600 depth=120mm --units inch --output rip.txt --force";

/// Write a set-up sheet to pin on the machine
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Report {
    #[command(flatten)]
    subject: Subject,
    /// The file to write: .html for a page with charts, .txt for 80 columns of ASCII
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: PathBuf,
    /// Replace the file if it exists
    #[arg(long)]
    force: bool,
}

pub(super) fn run(Report { subject, output, force }: Report, context: &Context) -> Result<Answer, Error> {
    let opened = context.profile(&subject)?;
    let saved = context.store.open::<Profile>(&subject.profile).ok().map(|saved| saved.item);
    let materials = context.store.materials();
    let subject =
        sheet::Subject { name: &opened.name, profile: &opened.item, saved: saved.as_ref(), materials: &materials };
    let offer_force = |error| match error {
        SheetError::Exists(_) => Error::new(format!("{error}; add --force to replace it")),
        other => other.into(),
    };
    let file = SheetFile::new(&output, force).map_err(offer_force)?;
    let set_up = SetUp::of(&opened.item.saw(&materials)?, context.units, &UNCANCELLED);
    let sheet = Sheet::new(
        subject,
        &set_up.ok_or_else(|| Error::new("the saw has no range of speeds to sweep"))?,
        context.units,
    );
    file.write(|| sheet.html(), || sheet.text()).map_err(offer_force)?;
    Ok(sheet.written_to(&output))
}
