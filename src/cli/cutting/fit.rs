//! The `fit` command.

use std::path::PathBuf;

use clap::{Args, ValueHint};

use crate::chart::Role;
use crate::cli::{Context, Error, Subject};
use crate::machine::{Profile, split_what_if};
use crate::report::fit::Calibration;
use crate::report::library::for_a_shell;
use crate::report::{Answer, Block};
use crate::store::{self, Expect, Opened, Origin, readings};
use crate::study::fit::fit;
use crate::units::text;

pub(super) const EXAMPLES: &str = "\
Readings are a recording of taps, of a plucked band or of a cut, as WAV, FLAC,
MP3, Ogg or M4A; one reading of the motor, such as 22kW, 31A or 65%; or a CSV
file with units in its headings:
  feed (m/min), power (kW)    the motor's, with depth and speed if they vary
  feed (m/min), current (A)   the same, with the keys voltage and power_factor
  time, power (kW)            a log of cuts at the profile's feed
  chip (mm), force (N/mm)     the force on a tooth, per width
  frequency (Hz)              a tap test's peaks, with mode if you know them
  frequency (Hz), level (dB)  a tap's whole spectrum
  speed (rpm), result         trial cuts, each quiet or chatter
  board, thickness (mm)       size control, in one column or a row to a board

Examples:
  sawbench fit eb1800-band examples/motor.csv idle_power=6kW
  sawbench fit eb1800-band examples/motor.csv idle_power=6kW --save our-spruce
  sawbench fit eb1800-band 22kW idle_power=6kW feed=5m/10s
  sawbench fit rip-600 examples/tap.csv";

const OFFER: &str =
    "--save NAME keeps this speed. With --result chatter or --result quiet, it keeps the cut as a trial cut too.";

#[derive(Debug, Args)]
pub(in crate::cli) struct Arguments {
    /// The saw that the readings were taken on: a profile's name, or the path of a .ron file
    profile: String,
    /// A CSV file, a recording, or one reading of the motor
    #[arg(value_hint = ValueHint::FilePath)]
    readings: PathBuf,
    /// How the test differed from the profile, such as idle_power=6kW
    #[arg(value_name = "KEY=VALUE")]
    what_ifs: Vec<String>,
    /// Say which column is which, by its heading or number, as in depth=H or 'power=P1 (kW)'; depth=none if none is
    #[arg(long, value_name = "NAME=HEADING")]
    column: Vec<readings::Choice>,
    /// How a recorded cut went, to keep it as a trial cut
    #[arg(long, value_parser = ["chatter", "quiet"], requires = "save")]
    result: Option<String>,
    /// Save the material under this name; after a tap test or trial cuts, the profile as it was fitted
    #[arg(long, value_name = "NAME")]
    save: Option<String>,
    /// Replace what has that name already. `restore` brings it back
    #[arg(long, requires = "save")]
    force: bool,
}

pub(super) fn run(arguments: Arguments, context: &Context) -> Result<Answer, Error> {
    let Arguments { profile, readings, what_ifs, column, result, save, force } = arguments;
    let opened = context.profile(&Subject { profile, what_ifs })?;
    let saw = opened.item.saw(&context.store.materials())?;
    let file = readings.file_name().unwrap_or_default().to_string_lossy();
    let mut calibration = {
        let typed = readings.to_str().filter(|_| !readings.exists()).and_then(readings::typed_draw);
        let readings = typed.unwrap_or_else(|| readings::read_with(&readings, &column))?;
        Calibration::of(fit(&saw, &readings), &saw, &readings, &file, context.units)?
    };
    if let Some(result) = result {
        let no_cut = || Error::new(format!("--result {result}: it goes with a recording of a cut, and this is none"));
        calibration = calibration.as_trial(result == "chatter").ok_or_else(no_cut)?;
    }
    let mut answer = calibration.answer();
    if save.is_none() && calibration.as_trial(true).is_some() {
        answer.push(Block::Text(OFFER.to_owned()));
    }
    if let Some(name) = save {
        if let Some(reason) = calibration.why_not_saved() {
            return Err(Error::new(format!("nothing was saved: {reason}. Run it without --save to see the fit")));
        }
        let expect = if force { Expect::Anything } else { Expect::Absent };
        let goes_with_blade = |what_if: &String| split_what_if(what_if).is_ok_and(|(key, _)| key.goes_with_blade());
        let name = keep(&calibration, &opened, &name, expect, context)?;
        answer.push(Block::Headline(Role::Good, calibration.saved(&name)));
        if let Some(blade) = opened.item.blade_name().filter(|_| calibration.what_ifs().iter().any(goes_with_blade)) {
            let [profile, blade] = [&name, blade].map(for_a_shell);
            answer
                .push(Block::Text(format!("To keep it with the blade: sawbench blade new {profile} {blade} --force")));
        }
        answer.members.insert("saved".to_owned(), name.into());
    }
    Ok(answer)
}

/// Saves the material or the profile, and returns its name as it is kept.
fn keep(
    calibration: &Calibration,
    opened: &Opened<Profile>,
    name: &str,
    expect: Expect,
    Context { store, .. }: &Context,
) -> Result<String, Error> {
    let saved = match calibration.material(name) {
        Some(material) => store.create(name, &material?, expect).map(|saved| saved.name),
        None => {
            let profile = opened.item.with_what_ifs(&calibration.what_ifs(), &store.materials())?;
            // Naming the profile that was fitted means to update it, unless that is a file outside the data folder.
            let saved = if text::fold(name) == text::fold(&opened.name) && opened.origin != Origin::File {
                store.save(&opened.address, &profile, Expect::Unchanged(opened.stamp))
            } else {
                store.create(name, &profile, expect)
            };
            saved.map(|saved| saved.name)
        }
    };
    saved.map_err(|error| match error {
        store::Error::Taken { .. } => Error::new(format!("{error}; choose another name, or add --force to replace it")),
        _ => error.into(),
    })
}
