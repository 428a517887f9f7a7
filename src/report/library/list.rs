//! The lists of profiles, materials and blades.

use serde_json::{Value, json};

use crate::chart::Role;
use crate::machine::{Basis, Key, Law, Material, Materials, OwnBlade, Profile, STARTERS, Values, names, species};
use crate::report::{Answer, Block, Cell, Column, Table};
use crate::store::{Listed, Origin, Stored};
use crate::units::{Quantity, UnitSystem, text};

/// A profile in a line: `600 x 3 mm, scots-pine-wet`. A named blade stands in place of its size.
pub(crate) fn summary(profile: &Profile, units: UnitSystem) -> String {
    let changed = if profile.blade_changes().is_empty() { "" } else { " (changed)" };
    let blade = profile.blade_name().map_or_else(|| plate(profile.values(), units), |name| format!("{name}{changed}"));
    format!("{blade}, {}", profile.material_name())
}

/// The blade among these values, in a line: `600 x 3 mm, 36 teeth, 25 deg`.
pub(crate) fn blade_summary(values: &Values, units: UnitSystem) -> String {
    // A pitch is known by what is on the box, in either system of units.
    let pitch = values.text(Key::Pitch).map(|typed| Quantity::complete(typed, "mm"));
    let teeth = pitch.or(values.text(Key::Teeth).map(|teeth| format!("{teeth} teeth")));
    let tapped = values.text(Key::Tap).map(|_| "tapped".to_owned());
    let parts = [Some(plate(values, units)), teeth, values.shown(Key::Rake, units), tapped];
    Vec::from_iter(parts.into_iter().flatten()).join(", ")
}

fn plate(values: &Values, units: UnitSystem) -> String {
    let shown = |key| values.shown(key, units);
    let [size, thickness] =
        [shown(Key::Diameter).or(shown(Key::Width)), shown(Key::Thickness)].map(Option::unwrap_or_default);
    // A unit that both share is written once.
    let size =
        size.rsplit_once(' ').filter(|(_, unit)| thickness.ends_with(&format!(" {unit}"))).map_or(&*size, |(n, _)| n);
    format!("{size} x {thickness}")
}

/// A material's constants in a line, marked where they are second-hand, rough or fitted.
pub(crate) fn material_summary(material: &Material, units: UnitSystem) -> String {
    let shown = |key| material.values().shown(key, units).unwrap_or_else(|| "by density".to_owned());
    let mark = match material.workpiece().basis {
        Basis::Quoted => " (quoted)",
        Basis::Rule => " (rule)",
        Basis::Fitted => " (fitted)",
        Basis::Published | Basis::Density | Basis::Own => "",
    };
    if material.workpiece().from_density.len() == 2 {
        let latin = species::named(material.name()).map(|species| format!(", {}", species.latin));
        let density = Quantity::Density.show(material.workpiece().density, units);
        return format!("from {density}{}", latin.unwrap_or_default());
    }
    let constants = match material.workpiece().law {
        Law::Fracture { .. } => format!("R {}, shear {}", shown(Key::Toughness), shown(Key::ShearStress)),
        Law::Line { .. } => format!("{} + {} x chip", shown(Key::Intercept), shown(Key::Slope)),
        Law::Power { .. } => format!("{}, exponent {}", shown(Key::SpecificForce), shown(Key::Exponent)),
    };
    constants + mark
}

/// Every profile, or those whose name, kind or summary has all of some words.
pub(crate) fn profiles(
    mut listed: Vec<Listed<Profile>>,
    restorable: &[String],
    wanted: &str,
    materials: &Materials,
    units: UnitSystem,
) -> Answer {
    let describe = |profile: &Profile| {
        [profile.kind().name().to_owned(), summary(profile, units), profile.called(materials).to_owned()]
    };
    listed.retain(|entry| has_words(entry, describe, wanted));
    let restorable = if wanted.trim().is_empty() { restorable } else { &[] };
    let mut answer = list(&listed, restorable, ["kind", "summary", "called"], [2, 1], describe, |_| true);
    let members = answer.members.get_mut(Profile::FOLDER).and_then(Value::as_array_mut).into_iter().flatten();
    for (member, entry) in members.zip(&listed) {
        member["blade"] = json!(entry.item.as_ref().ok().and_then(Profile::blade_name));
    }
    if listed.is_empty() {
        let near = text::suggestion(wanted, STARTERS.iter().map(|starter| starter.called));
        let end = if near.is_empty() { "." } else { &near };
        answer.blocks = vec![Block::Text(format!("No profile is called \"{}\"{end}", text::excerpt(wanted)))];
    }
    answer
}

/// Every blade, or those whose name, kind or summary has all of some words.
pub(crate) fn blades(
    mut listed: Vec<Listed<OwnBlade>>,
    restorable: &[String],
    wanted: &str,
    units: UnitSystem,
) -> Answer {
    let describe = |blade: &OwnBlade| [blade.kind().name().to_owned(), blade_summary(blade.values(), units)];
    listed.retain(|entry| has_words(entry, describe, wanted));
    let is_search = !wanted.trim().is_empty();
    let mut answer =
        list(&listed, if is_search { &[] } else { restorable }, ["kind", "summary"], [0, 1], describe, |_| true);
    if listed.is_empty() {
        answer.blocks[0] = Block::Text(match is_search {
            true => format!("No blade is called \"{}\".", text::excerpt(wanted)),
            false => "You have no blades yet. To keep a saw's: sawbench blade new PROFILE NAME".to_owned(),
        });
    }
    answer
}

fn has_words<T, const N: usize>(entry: &Listed<T>, describe: impl Fn(&T) -> [String; N], wanted: &str) -> bool {
    let letters = |words: &str| text::fold(words).replace([' ', '-', '_'], "");
    wanted.split_whitespace().all(|word| {
        let mut texts = entry.item.iter().flat_map(&describe).chain([entry.name.clone()]);
        texts.any(|text| letters(&text).contains(&letters(word)))
    })
}

/// Every material, with the species by their names alone, or else in full those that some words find.
pub(crate) fn materials(
    mut listed: Vec<Listed<Material>>,
    restorable: &[String],
    wanted: &str,
    units: UnitSystem,
) -> Answer {
    let describe =
        |material: &Material| [material.workpiece().law.name().to_owned(), material_summary(material, units)];
    let every_name = || listed.iter().map(|entry| entry.name.as_str());
    if !wanted.trim().is_empty() {
        let found = names::search(wanted, every_name());
        let none = format!("No material is called \"{}\"{}.", wanted.trim(), names::advice(wanted, every_name()));
        listed = found.iter().map(|found| listed[found.position].clone()).collect();
        let mut answer = list(&listed, &[], ["law", "summary"], [0, 1], describe, |_| true);
        if found.is_empty() {
            answer.blocks = vec![Block::Text(none)];
        }
        let other_names =
            found.iter().zip(&listed).filter_map(|(found, entry)| Some(format!("{} is {}", found.by?, entry.name)));
        let other_names = other_names.collect::<Vec<_>>().join("; ");
        answer.blocks.extend((!other_names.is_empty()).then(|| Block::Note(other_names + ".")));
        return answer;
    }

    let as_species = |entry: &Listed<Material>| species::named(&entry.name).filter(|_| entry.origin == Origin::Shipped);
    let mut answer =
        list(&listed, restorable, ["law", "summary"], [0, 1], describe, |entry| as_species(entry).is_none());
    let species = [("softwood", "Softwoods"), ("hardwood", "Hardwoods")].map(|(family, title)| {
        let members = listed.iter().filter_map(as_species).filter(|species| species.family == family);
        let members: Vec<&str> = members.map(|species| species.name).collect();
        [Block::Heading(format!("{title}, each from its density")), Block::Text(members.join(", "))]
    });
    answer.blocks.splice(..0, species.into_iter().flatten().chain([Block::Heading("Other materials".to_owned())]));
    answer.with(Block::Note("To search usual names, Latin names and grades too: sawbench material list oak".to_owned()))
}

/// Files and JSON have all that `describe` gives. The screen has room for the two that are `on_screen`.
fn list<T: Stored, const N: usize>(
    listed: &[Listed<T>],
    restorable: &[String],
    headings: [&str; N],
    on_screen: [usize; 2],
    describe: impl Fn(&T) -> [String; N],
    has_a_row: impl Fn(&Listed<T>) -> bool,
) -> Answer {
    let mut table = Table::new(["name", "origin"].into_iter().chain(headings).map(Column::plain));
    let mut shown =
        Table::new(["name", "origin"].into_iter().chain(on_screen.map(|at| headings[at])).map(Column::plain));
    let mut members = Vec::new();
    for entry in listed {
        let described = entry.item.as_ref().map(&describe);
        let error = described.as_ref().err().map(ToString::to_string);
        let mut member = json!({"name": entry.name, "origin": entry.origin.name()});
        for (at, heading) in headings.into_iter().enumerate() {
            member[heading] = json!(described.as_ref().ok().map(|words| &words[at]));
        }
        member["error"] = json!(error);
        members.push(member);
        let cells = |columns: &[usize]| {
            let word = |&at: &usize| match &described {
                Ok(words) => words[at].as_str(),
                Err(_) if at == columns[0] => "broken",
                Err(_) => "",
            };
            Vec::from_iter(
                [&entry.name, entry.origin.name()].into_iter().chain(columns.iter().map(word)).map(Cell::from),
            )
        };
        let role = if error.is_some() { Role::Bad } else { Role::Plain };
        if has_a_row(entry) {
            shown.push_as(role, cells(&on_screen));
        }
        table.push_as(role, cells(&Vec::from_iter(0..N)));
    }

    let deleted: Vec<&str> =
        restorable.iter().map(String::as_str).filter(|name| listed.iter().all(|entry| entry.name != *name)).collect();
    let mut answer = Answer::new(json!({T::FOLDER: Value::Array(members), "deleted": deleted})).with(shown);
    answer.csv = Some(table);
    for error in listed.iter().filter_map(|entry| entry.item.as_ref().err()) {
        answer.push(Block::Warning(error.to_string()));
    }
    if !deleted.is_empty() {
        answer.push(Block::Note(format!("In the trash, for `sawbench {} restore`: {}.", T::NOUN, deleted.join(", "))));
    }
    answer
}
