//! Every value of one profile, material or blade.

use serde_json::{Map, json};

use crate::chart::Role;
use crate::machine::{Basis, Field, Key, Material, Materials, OwnBlade, Profile, Provenance, Refusal, Values, names};
use crate::report::{Answer, Block, Cell, Column, Row, Rows, Table};
use crate::store::{Opened, Origin};
use crate::units::{Quantity, UnitSystem, text};

/// Keys whose text is prose, which reads better outside the columns.
const PROSE: [Key; 3] = [Key::Notes, Key::Source, Key::Caveat];

pub(crate) fn profile(opened: &Opened<Profile>, materials: &Materials, units: UnitSystem) -> Result<Answer, Refusal> {
    let (profile, kind) = (&opened.item, opened.item.kind());
    let saw = profile.nearest_saw(materials)?;
    let fields = profile.fields(units, materials);
    let changes = profile.blade_changes();
    let remark = |field: &Field| match (field.key, &field.equivalent, field.follows) {
        (Key::Blade, ..) if profile.own_blade().is_some() => "kept inside this profile".to_owned(),
        (key, ..) if changes.contains(&key) => "differs from the blade's".to_owned(),
        (Key::MaxSpeed, ..) if profile.blade().is_some() && saw.max_speed != field.number => {
            format!("the blade's {} holds", saw.speed_quantity().show(saw.max_speed.unwrap_or_default(), units))
        }
        (Key::Strain, Some(other), _) => {
            let bending =
                saw.bending_stress().map(|stress| format!("; the wheels add {}", Quantity::Stress.show(stress, units)));
            format!(
                "{other}{}{}",
                if saw.is_restated(Key::Strain) { "" } else { " on one run" },
                bending.unwrap_or_default()
            )
        }
        (Key::Speed, Some(rpm), _) if !saw.is_restated(Key::Speed) => format!("{rpm} at the wheels"),
        (_, Some(equivalent), _) => equivalent.clone(),
        (.., Some(leader)) => format!("follows {}", leader.name()),
        (Key::Material, ..) if profile.own_material().is_some() => "kept inside this profile".to_owned(),
        (Key::Material, ..) if saw.material.taken.is_some() && saw.material.name != field.text => {
            format!("taken as {}", saw.material.name)
        }
        (key, ..) if saw.material.unused.contains(&key) => "unused by this law".to_owned(),
        _ => String::new(),
    };

    let about = json!({
        "name": opened.name,
        "origin": opened.origin.name(),
        "kind": kind.name(),
        "called": profile.called(materials),
        "speed_unit": kind.speed_unit(),
    });
    let headline = format!("{}: a {}, {}", opened.name, kind.noun(), opened.origin.name());
    let mut answer = describe(Answer::new(about), headline, profile.values(), &fields, remark);
    if let Some(strip) = saw.strip() {
        answer.members.insert("strain_force_n".to_owned(), tidy(strip.strain_force));
    }
    answer.members.insert("speeds_as_read".to_owned(), saw.speeds.named().into_iter().map(tidy).collect());
    let conflicts = profile.conflicts(materials).into_iter().map(|conflict| Block::Warning(format!("{conflict}.")));
    answer.blocks.splice(1..1, conflicts);
    answer.blocks.extend(super::taken(&saw.material));
    Ok(answer)
}

pub(crate) fn blade(opened: &Opened<OwnBlade>, units: UnitSystem) -> Answer {
    let (blade, origin) = (&opened.item, opened.origin.name());
    let about = json!({"name": opened.name, "origin": origin, "kind": blade.kind().name()});
    let headline = format!("{}: a blade for a {}, {origin}", opened.name, blade.kind().noun());
    let remark = |field: &Field| {
        let follows = field.follows.map(|leader| format!("follows {}", leader.name()));
        field.equivalent.clone().or(follows).unwrap_or_default()
    };
    describe(Answer::new(about), headline, blade.values(), &blade.fields(units), remark)
}

pub(crate) fn material(opened: &Opened<Material>, units: UnitSystem) -> Answer {
    let (material, workpiece) = (&opened.item, opened.item.workpiece());
    let remark = |field: &Field| if field.in_use { "" } else { "unused by this law" }.to_owned();
    let about = json!({"name": opened.name, "origin": opened.origin.name()});
    let headline = format!("{}: a material, {}", opened.name, opened.origin.name());
    let mut answer = describe(Answer::new(about), headline, material.values(), &material.fields(units), remark);
    let other_names: Vec<&str> = names::others(&opened.name).filter(|_| opened.origin != Origin::File).collect();
    if !other_names.is_empty() {
        answer.push(Block::Note(format!("Also found as {}.", text::list(&other_names, "or"))));
    }
    answer.members.insert("other_names".to_owned(), other_names.into());
    if !workpiece.source.is_empty() {
        let seen =
            if workpiece.basis == Basis::Quoted { " (quoted by a third party; the paper was not seen)" } else { "" };
        answer.push(Block::Note(format!("Source: {}{seen}", workpiece.source)));
    }
    if workpiece.chip_range.is_none() {
        answer.push(Block::Note("No range of chips is known, so no cut is flagged for its chip.".to_owned()));
    }
    if !workpiece.caveat.is_empty() {
        answer.push(Block::Warning(workpiece.caveat.clone()));
    }
    answer
}

fn describe(
    mut answer: Answer,
    headline: String,
    values: &Values,
    fields: &[Field],
    remark: impl Fn(&Field) -> String,
) -> Answer {
    answer.push(Block::Headline(Role::Heading, headline));
    if let Some(notes) = values.text(Key::Notes) {
        answer.push(Block::Text(notes.to_owned()));
    }

    let mut rows = Rows::default();
    let mut table = Table::new(["key", "value", "remark"].map(Column::plain));
    let is_listed = |field: &&Field| {
        !field.text.is_empty() && !PROSE.contains(&field.key) && (field.in_use || values.text(field.key).is_some())
    };
    let listed: Vec<&Field> = fields.iter().filter(is_listed).collect();
    for group in listed.chunk_by(|a, b| a.group == b.group) {
        rows.rows.push(Row::new(group[0].group.title(), "").role(Role::Heading));
        for field in group {
            // What was typed stands as it was; in the other system of units, its conversion follows.
            let is_converted = |typed: &&str| field.unit.is_some() && !field.text.starts_with(typed);
            let is_followers_guess = field.follows.is_some() && field.origin == Provenance::Assumed;
            let typed = values.text(field.key).filter(is_converted).filter(|_| !is_followers_guess);
            let (value, conversion) = typed.map_or((&*field.text, ""), |typed| (typed, &field.text));
            let remarks = [conversion.to_owned(), origin(field).to_owned(), remark(field)];
            let remark = remarks.into_iter().filter(|words| !words.is_empty()).collect::<Vec<_>>().join("; ");
            let name = format!("  {}", field.key.name());
            rows.rows.push(Row::new(name, value).beside(&remark));
            table.push([field.key.name(), value.to_owned(), remark].map(Cell::from));
        }
    }
    answer.push(rows);
    answer.csv = Some(table);
    add_members(&mut answer.members, values, fields);
    answer
}

fn origin(field: &Field) -> &'static str {
    match field.origin {
        Provenance::Assumed => "assumed",
        Provenance::Default => "default",
        Provenance::Material => "from the material",
        Provenance::Derived if field.key != Key::Guides => "derived",
        Provenance::Given | Provenance::Derived | Provenance::Unset => "",
    }
}

fn add_members(members: &mut Map<String, serde_json::Value>, values: &Values, fields: &[Field]) {
    for field in fields {
        let value = match (field.number, &field.value) {
            (Some(number), _) => tidy(if field.is_angle() { number.to_degrees() } else { number }),
            (None, Some(_)) => field.text.clone().into(),
            (None, None) => serde_json::Value::Null,
        };
        add_member(members, field.key, value);
    }
    let assumed = fields.iter().filter(|field| field.origin == Provenance::Assumed);
    members.insert(Key::Assumed.name(), assumed.map(|field| field.key.name()).collect());
    let typed = values.iter().filter(|(key, _)| *key != Key::Assumed && !PROSE.contains(key));
    members.insert("typed".to_owned(), typed.map(|(key, typed)| (key.name(), text::clean(typed))).collect());
}

/// A guide's value is there under its key's name, and by the path that the name spells.
pub(crate) fn add_member(members: &mut Map<String, serde_json::Value>, key: Key, value: serde_json::Value) {
    if let Key::Guide(index, part) = key {
        members.entry(format!("guide{}", index + 1)).or_insert(json!({}))[part.name()] = value.clone();
    }
    members.insert(key.name(), value);
}

/// A number without the noise that changing its unit leaves in the last digit, and a whole one without a point.
pub(crate) fn tidy(number: f64) -> serde_json::Value {
    match format!("{number:.14e}").parse::<f64>().unwrap_or(number) {
        whole if whole.fract() == 0.0 && whole.abs() < 1e15 => (whole as i64).into(),
        number => number.into(),
    }
}
