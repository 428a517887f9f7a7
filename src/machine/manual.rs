//! Generates the manual's page of keys from their table, and checks that the page is current.

use std::fmt::Write;

use super::table::TABLE;
use super::{Absent, Group, Key, Kind, Owner, Spec, Takes};

const INTRODUCTION: &str = "\
# Keys

Each input has one name, the same in forms, on the command line, in files and in messages. [Values](values.md) tells how
to type them. Each ends with its choices and its default. A number out of range is refused with that range, and `KEY=none`
removes an optional value.

<!-- Generated from src/machine/table.rs: UPDATE_DOCS=1 cargo test --lib manual -->
";

fn remarks(group: Group) -> &'static str {
    match group {
        Group::Cut => {
            "If only half of a pair such as `entry` and `exit` is set, the other half stays where the old cut had it. \
             `direction` mirrors a cut given by depth, never typed angles."
        }
        Group::Teeth => {
            "`spacing` takes up to 12 gaps. A `rake` that lies 85 deg or more below the friction angle is refused, as \
             the chip would jam."
        }
        Group::Blade => {
            "The collar must be at least 2 % of the diameter and leave more blade free than the plate is thick. \
             Teeth and slots must end short of it, and a slot must reach past the gullets. \
             `modes` takes at most 12 nodal circles, 60 nodal diameters and 400 coordinates; a mode with nodal \
             diameters has two."
        }
        Group::Guides => {
            "A key of the next guide adds that guide, with no damping or mass. A radius, angle or stiffness that is \
             not typed gets a starting value, marked as assumed. A pad lies wholly on the free blade, and reaches at most \
             halfway round. With `mount=spline` the guides must hold the saw: one pad with a length and a width does, \
             and so do three points that are not on a line."
        }
        Group::Material => {
            "In a profile these override the named material, whose values apply otherwise. The constants of the law \
             in use are required; those of another law are kept, and reported as unused."
        }
        Group::About | Group::Drive | Group::Accuracy | Group::Provenance => "",
    }
}

/// Nothing, where every saw has the key or a material alone.
fn owners(spec: &Spec) -> String {
    let kinds =
        spec.owners.iter().filter_map(|owner| if let Owner::Saw(kind) = owner { Some(kind.name()) } else { None });
    let kinds = Vec::from_iter(kinds);
    if kinds.is_empty() || kinds.len() == Kind::ALL.len() { String::new() } else { format!(" ({})", kinds.join(", ")) }
}

fn row(spec: &Spec) -> String {
    let choices = match &spec.takes {
        Takes::Choice(words) => Some(words.iter().map(|word| format!("`{word}`")).collect::<Vec<_>>().join(", ")),
        _ => None,
    };
    let default = match spec.absent {
        Absent::Refused => Some("required".to_owned()),
        Absent::Unset(_) => None,
        Absent::Default(text) => Some(text.to_owned()),
        Absent::Assumed(text) => Some(format!("{text} assumed")),
        Absent::Estimated(how) => Some(format!("assumed {how}")),
    };
    let ending = Vec::from_iter(choices.into_iter().chain(default)).join("; ");
    let ending = if ending.is_empty() { ending } else { format!(" *{ending}*") };
    let name = if let Key::Guide(_, part) = spec.key { format!("guideN.{}", part.name()) } else { spec.key.name() };
    // The page of values tells how to type them.
    let help = spec.help.split(" Type ").next().unwrap_or(spec.help);
    format!("- `{name}`{}: {help}{ending}\n", owners(spec))
}

fn page() -> String {
    let mut page = INTRODUCTION.to_owned();
    for specs in TABLE.chunk_by(|a, b| a.group == b.group) {
        let (group, rows) = (specs[0].group, specs.iter().map(row).collect::<String>());
        write!(page, "\n## {}\n\n{rows}", group.title()).unwrap();
        if !remarks(group).is_empty() {
            writeln!(page, "\n{}", textwrap::fill(remarks(group), 120)).unwrap();
        }
    }
    page
}

#[test]
fn the_page_of_keys_is_current() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/keys.md");
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(path, page()).unwrap();
    }
    assert!(std::fs::read_to_string(path).unwrap() == page(), "run: UPDATE_DOCS=1 cargo test --lib manual");
}
