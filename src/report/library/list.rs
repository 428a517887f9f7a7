//! The lists of profiles and materials.

use serde_json::{Value, json};

use crate::chart::Role;
use crate::machine::{Basis, Key, Kind, Law, Material, Profile};
use crate::report::{Answer, Block, Cell, Column, Table};
use crate::store::{Listed, Stored};
use crate::units::UnitSystem;

/// A profile in a line: `600 x 3 mm, scots-pine-wet`.
pub(crate) fn summary(profile: &Profile, units: UnitSystem) -> String {
    let shown = |key| profile.values().shown(key, units).unwrap_or_default();
    let size = if profile.kind() == Kind::Circular { Key::Diameter } else { Key::Width };
    let (size, thickness) = (shown(size), shown(Key::Thickness));
    // A unit that both share is written once.
    let size =
        size.rsplit_once(' ').filter(|(_, unit)| thickness.ends_with(&format!(" {unit}"))).map_or(&*size, |(n, _)| n);
    format!("{size} x {thickness}, {}", profile.material_name())
}

/// A material's constants in a line, marked where they are second-hand, rough or fitted.
pub(crate) fn material_summary(material: &Material, units: UnitSystem) -> String {
    let shown = |key| material.values().shown(key, units).unwrap_or_default();
    let mark = match material.workpiece().basis {
        Basis::Quoted => " (quoted)",
        Basis::Rule => " (rule)",
        Basis::Fitted => " (fitted)",
        Basis::Published | Basis::Own => "",
    };
    let constants = match material.workpiece().law {
        Law::Fracture { .. } => format!("R {}, shear {}", shown(Key::Toughness), shown(Key::ShearStress)),
        Law::Line { .. } => format!("{} + {} x chip", shown(Key::Intercept), shown(Key::Slope)),
        Law::Power { .. } => format!("{}, exponent {}", shown(Key::SpecificForce), shown(Key::Exponent)),
    };
    constants + mark
}

pub(crate) fn profiles(listed: &[Listed<Profile>], restorable: &[String], units: UnitSystem) -> Answer {
    let describe = |profile: &Profile| [profile.kind().name().to_owned(), summary(profile, units)];
    list(listed, restorable, ["kind", "summary"], describe)
}

pub(crate) fn materials(listed: &[Listed<Material>], restorable: &[String], units: UnitSystem) -> Answer {
    let describe =
        |material: &Material| [material.workpiece().law.name().to_owned(), material_summary(material, units)];
    list(listed, restorable, ["law", "summary"], describe)
}

fn list<T: Stored>(
    listed: &[Listed<T>],
    restorable: &[String],
    headings: [&str; 2],
    describe: impl Fn(&T) -> [String; 2],
) -> Answer {
    let mut table = Table::new(["name", "origin", headings[0], headings[1]].map(Column::plain));
    let mut members = Vec::new();
    for entry in listed {
        let described = entry.item.as_ref().map(&describe);
        let [first, second] = [0, 1].map(|at| described.as_ref().ok().map(|words| words[at].clone()));
        let error = described.as_ref().err().map(ToString::to_string);
        let origin = entry.origin.name();
        members.push(
            json!({"name": entry.name, "origin": origin, headings[0]: first, headings[1]: second, "error": error}),
        );
        let cells =
            [entry.name.clone(), origin.to_owned(), first.unwrap_or("broken".to_owned()), second.unwrap_or_default()];
        table.push_as(if error.is_some() { Role::Bad } else { Role::Plain }, cells.map(Cell::from));
    }

    let deleted: Vec<&str> =
        restorable.iter().map(String::as_str).filter(|name| listed.iter().all(|entry| entry.name != *name)).collect();
    let mut answer = Answer::new(json!({T::FOLDER: Value::Array(members), "deleted": deleted})).with(table.clone());
    answer.csv = Some(table);
    for error in listed.iter().filter_map(|entry| entry.item.as_ref().err()) {
        answer.push(Block::Warning(error.to_string()));
    }
    if !deleted.is_empty() {
        answer.push(Block::Note(format!("In the trash, for `sawbench {} restore`: {}.", T::NOUN, deleted.join(", "))));
    }
    answer
}
