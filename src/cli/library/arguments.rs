//! The arguments of the `profile`, `material` and `blade` commands.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, Subcommand, ValueHint};

use crate::cli::Subject;

const PROFILE_EXAMPLES: &str = "\
Examples:
  sawbench profile list
  sawbench profile new portable-mill \"my mill\"
  sawbench profile set \"my mill\" \"pitch=3/4 in\" motor_power=25hp
  sawbench profile show \"my mill\"
  sawbench profile export \"my mill\" mill.ron
  sawbench profile delete \"my mill\"
  sawbench profile restore \"my mill\"";

const MATERIAL_EXAMPLES: &str = "\
Examples:
  sawbench material list oak
  sawbench material show \"red oak\"
  sawbench material new pecan density=735kg/m3
  sawbench material new fracture larch toughness=1100J/m2 shear_stress=27MPa
  sawbench material set larch density=590kg/m3
  sawbench power eb1800-band material=larch";

const BLADE_EXAMPLES: &str = "\
Examples:
  sawbench blade new portable-mill winter pitch=3/4in rake=4
  sawbench blade list
  sawbench check portable-band-mill blade=winter
  sawbench blade set winter \"notes=Sharpened twice\"
  sawbench blade export winter winter.ron";

const SHOW_EXAMPLES: &str = "\
Examples:
  sawbench profile show rip-600
  sawbench profile show eb1800-band strain=38kN --units inch";

const NEW_EXAMPLES: &str = "\
Examples:
  sawbench profile new portable-mill \"my mill\" motor_power=7.5hp pitch=1.3tpi
  sawbench profile new cold-saw chop diameter=225mm thickness=2mm speed=50
  sawbench profile new circular edger diameter=700mm teeth=40";

const NEW_MATERIAL_EXAMPLES: &str = "\
Examples:
  sawbench material new pecan density=735kg/m3
  sawbench material new spruce toughness=700J/m2 shear_stress=20MPa
  sawbench material new power bronze specific_force=900MPa exponent=0.75";

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// List, show, make and change profiles: machines with their cut
    #[command(subcommand, after_help = PROFILE_EXAMPLES)]
    Profile(ProfileCommand),
    /// List, show, make and change materials
    #[command(subcommand, after_help = MATERIAL_EXAMPLES)]
    Material(MaterialCommand),
    /// List, show, make and change your own blades
    #[command(subcommand, after_help = BLADE_EXAMPLES)]
    Blade(BladeCommand),
}

#[derive(Debug, Subcommand)]
pub(crate) enum ProfileCommand {
    /// List the shipped and saved profiles, or search them
    List {
        /// Part of a name, of a material, or of what the saw is called: "cold saw"
        #[arg(value_name = "WORD")]
        words: Vec<String>,
    },
    /// Show every value of a profile, and where it comes from
    #[command(after_help = SHOW_EXAMPLES)]
    Show(Subject),
    /// Make a profile, starting from the nearest typical saw
    #[command(after_help = NEW_EXAMPLES)]
    New {
        /// portable-mill, shop-band-saw, metal-band-saw, table-saw, mitre-saw, track-saw, dry-cut-saw, slitting-saw,
        /// cold-saw, headsaw, headrig, rip-saw, trim-saw, frame-saw or gang-edger; a shipped profile; or a kind:
        /// sash-gang, band or circular
        starter: String,
        /// Any name; quote one that has spaces
        name: String,
        /// Values to start with
        #[arg(value_name = "KEY=VALUE")]
        values: Vec<String>,
        #[command(flatten)]
        force: Force,
    },
    #[command(flatten)]
    Shared(Shared),
}

#[derive(Debug, Subcommand)]
pub(crate) enum MaterialCommand {
    /// List the shipped and saved materials, or search them
    List {
        /// The start of a name, a usual name, a Latin name or a grade
        #[arg(value_name = "WORD")]
        words: Vec<String>,
    },
    /// Show a material's constants, its source and its range
    Show {
        /// A saved or shipped material's name, or the path of a .ron file
        name: String,
        /// What-ifs. They are not saved
        #[arg(value_name = "KEY=VALUE")]
        what_ifs: Vec<String>,
    },
    /// Make a material, from a timber's density or from typical constants
    #[command(after_help = NEW_MATERIAL_EXAMPLES, override_usage = "sawbench material new [LAW] <NAME> [KEY=VALUE]...")]
    New {
        /// The law (fracture, line or power; fracture if left out), the name, then values to start with
        #[arg(required = true, value_name = "NAME")]
        words: Vec<String>,
        #[command(flatten)]
        force: Force,
    },
    #[command(flatten)]
    Shared(Shared),
}

#[derive(Debug, Subcommand)]
pub(crate) enum BladeCommand {
    /// List your blades, or search them
    List {
        /// Part of a name, a kind or a size
        #[arg(value_name = "WORD")]
        words: Vec<String>,
    },
    /// Show a blade's teeth, its plate and its tap test
    Show {
        /// A blade's name, or the path of a .ron file
        name: String,
        /// What-ifs. They are not saved
        #[arg(value_name = "KEY=VALUE")]
        what_ifs: Vec<String>,
    },
    /// Keep the blade that is on a saw, or make one from a typical saw's
    New {
        /// A profile of your own, or any starter that `profile new` takes
        from: String,
        /// Any name; quote one that has spaces
        name: String,
        /// How it differs
        #[arg(value_name = "KEY=VALUE")]
        values: Vec<String>,
        #[command(flatten)]
        force: Force,
    },
    #[command(flatten)]
    Shared(Shared),
}

/// What works alike for profiles, materials and blades.
#[derive(Debug, Subcommand)]
pub(crate) enum Shared {
    /// Copy one to a new name
    Copy {
        /// A saved or shipped name, or the path of a .ron file
        from: String,
        /// The copy's name
        to: String,
        #[command(flatten)]
        force: Force,
    },
    /// Change values and save them. A shipped one becomes your own copy
    Set {
        /// A saved or shipped name, or the path of a .ron file
        name: String,
        /// The new values. KEY=none removes an optional one
        #[arg(required = true, value_name = "KEY=VALUE")]
        values: Vec<String>,
    },
    /// Rename a saved one
    Rename {
        /// Its name now
        from: String,
        /// Its new name
        to: String,
    },
    /// Move a saved one to the trash
    Delete {
        /// Its name
        name: String,
    },
    /// Undo a delete or an overwrite
    Restore {
        /// Its name
        name: String,
        /// Go back this many versions
        #[arg(long, value_name = "N", default_value = "1")]
        back: NonZeroUsize,
    },
    /// Save a file from elsewhere in the data folder
    Import {
        /// A .ron file
        #[arg(value_hint = ValueHint::FilePath)]
        file: PathBuf,
        /// The name to save it under [default: the file's]
        name: Option<String>,
        #[command(flatten)]
        force: Force,
    },
    /// Write a file that works on another PC
    Export {
        /// A saved or shipped name
        name: String,
        /// The .ron file to write
        #[arg(value_hint = ValueHint::FilePath)]
        file: PathBuf,
        #[command(flatten)]
        force: Force,
    },
}

#[derive(Clone, Copy, Debug, Args)]
pub(crate) struct Force {
    /// Replace what is already there
    #[arg(long)]
    pub(super) force: bool,
}
