//! The commands and the options that they share.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueHint};
use clap_complete::Shell;

use super::{compare, cutting, library, sheet, stability, tune, why};
use crate::units::UnitSystem;

const EXAMPLES: &str = "\
Without a command, sawbench opens the workbench on the profile used last.
A profile describes a machine and its cut. Any KEY=VALUE after its name is a
what-if, which holds for that one command.

Examples:
  sawbench                                   open the workbench
  sawbench profile list                      see the machines it knows
  sawbench choose metal-bandsaw bar=3in      which blade, and how fast?
  sawbench power eb1800-band feed=60m/min    will the motor take it?
  sawbench stability guided-285 speed=120    will the blade chatter?
  sawbench sweep guided-285                  which speeds are quiet?
  sawbench check rip-600                     every limit on one screen
  sawbench why portable-band-mill waves      what is wrong, and what helps?
  sawbench report rip-600 --output rip.html  a sheet to pin on the machine";

const OPEN_EXAMPLES: &str = "\
Examples:
  sawbench open eb1800-band
  sawbench open rip-600 depth=120mm \"feed=100 fpm\"";

const COMPLETIONS_EXAMPLES: &str = "\
Examples:
  sawbench completions bash > sawbench.bash
  sawbench completions fish > ~/.config/fish/completions/sawbench.fish";

const MAN_EXAMPLES: &str = "\
Examples:
  sawbench man | man -l -";

/// Cutting power, feed limits and chatter of sash gang, band and circular saws
#[derive(Debug, Parser)]
#[command(name = "sawbench", bin_name = "sawbench", version, after_help = EXAMPLES, max_term_width = 80)]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub(super) command: Option<Command>,
    #[command(flatten)]
    pub(super) options: Options,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Options of every command")]
pub(super) struct Options {
    /// Print one JSON object, in SI units
    #[arg(long, global = true)]
    pub(super) json: bool,
    /// Print the answer's table as CSV
    #[arg(long, global = true)]
    pub(super) csv: bool,
    /// Add the method, the sources and every figure to a short answer
    #[arg(long, global = true)]
    pub(super) details: bool,
    /// Show results in these units [default: as last chosen in the workbench, else metric]
    #[arg(long, global = true, ignore_case = true, value_parser = unit_systems())]
    pub(super) units: Option<UnitSystem>,
    /// Use this theme: dark, light, high-contrast, monochrome or your own
    #[arg(long, global = true, value_name = "NAME")]
    pub(super) theme: Option<String>,
    /// Print nothing but ASCII
    #[arg(long, global = true)]
    pub(super) ascii: bool,
    /// Keep profiles, materials, blades and settings in this folder [env: SAWBENCH_DIR]
    #[arg(long, global = true, value_name = "FOLDER", value_hint = ValueHint::DirPath)]
    pub(super) dir: Option<PathBuf>,
}

#[derive(Debug, Subcommand)]
pub(super) enum Command {
    /// Open the workbench on a profile
    #[command(after_help = OPEN_EXAMPLES)]
    Open(Subject),
    #[command(flatten)]
    Ask(Question),
    /// Print a script that completes commands in a shell
    #[command(after_help = COMPLETIONS_EXAMPLES)]
    Completions { shell: Shell },
    /// Print the man page
    #[command(after_help = MAN_EXAMPLES)]
    Man,
}

/// The commands whose result is an answer.
#[derive(Debug, Subcommand)]
pub(super) enum Question {
    #[command(flatten)]
    Cutting(cutting::Command),
    #[command(flatten)]
    Stability(stability::Command),
    Why(why::Why),
    Compare(compare::Compare),
    Tune(tune::Tune),
    Report(sheet::Report),
    #[command(flatten)]
    Library(library::Command),
}

/// The saw that a command is about.
#[derive(Debug, Args)]
pub(crate) struct Subject {
    /// A saved or shipped profile's name, or the path of a .ron file
    pub(crate) profile: String,
    /// What-ifs, such as feed=60m/min. They are not saved
    #[arg(value_name = "KEY=VALUE")]
    pub(crate) what_ifs: Vec<String>,
}

fn unit_systems() -> impl TypedValueParser<Value = UnitSystem> {
    PossibleValuesParser::new(UnitSystem::ALL.map(UnitSystem::name))
        .map(|name| UnitSystem::named(&name).unwrap_or_default())
}
