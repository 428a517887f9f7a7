//! What the operator needs at the saw: the speed and the feed, the highest feeds, and the speeds to avoid.

use super::Subject;
use crate::chart::Role;
use crate::machine::{Key, Kind};
use crate::report::{Block, Cell, Column, Row, Table, check, stability};
use crate::study::feed_chart::{FeedChart, Highest};
use crate::study::set_up::SetUp;
use crate::units::{Quantity, Rounding, UnitSystem, number, text};

const BLADE: [Key; 8] =
    [Key::Blade, Key::Diameter, Key::Width, Key::Thickness, Key::Teeth, Key::Pitch, Key::Rake, Key::Kerf];
/// More bands than this are joined across their narrowest gaps, so that the card stays one page.
const MOST_BANDS: usize = 5;

pub(super) fn blocks(subject: Subject, set_up: &SetUp, units: UnitSystem) -> Vec<Block> {
    let mut blocks = vec![Block::Text(format!("{}. Blade: {}.", subject.date, blade(subject, units)))];
    blocks.extend(setting(subject, set_up, units));
    blocks.extend(feeds(&set_up.feeds, set_up, units));
    blocks.push(Block::Heading("Speeds to avoid".to_owned()));
    let (check, sweep) = (&set_up.check, &set_up.survey.sweep);
    blocks.extend(stability::Reporter::new(&check.power.saw, &check.rest, units).speeds_to_avoid(sweep, MOST_BANDS));
    blocks
}

fn blade(subject: Subject, units: UnitSystem) -> String {
    let fields = subject.profile.fields(units, subject.materials);
    let part = |key: Key| {
        let field = fields.iter().find(|field| field.key == key && field.in_use && !field.text.is_empty())?;
        Some(match key {
            Key::Blade => text::excerpt(&field.text),
            Key::Teeth => format!("{} teeth", field.text),
            _ => format!("{} {}", field.label.to_lowercase(), field.text),
        })
    };
    Vec::from_iter(BLADE.into_iter().filter_map(part)).join(", ")
}

/// A setting that fails is never in large type.
fn setting(subject: Subject, SetUp { check, .. }: &SetUp, units: UnitSystem) -> Vec<Block> {
    let saw = &check.power.saw;
    if check.failures().next().is_some() || !check.power.is_cutting() {
        let stop = Block::Headline(Role::Bad, "DO NOT RUN AS SET".to_owned());
        return [stop].into_iter().chain(check::headlines(check, units)).collect();
    }
    let speed = stability::Reporter::new(saw, &check.rest, units).speed(saw.speed);
    let rows = [Row::new("Speed", speed), Row::new("Feed", saw.show_feed(saw.speed, saw.feed, units))];
    let size = match (subject.profile.values().text(Key::Section), saw.bar) {
        (Some(section), _) => section.to_owned(),
        (None, Some(bar)) => format!("{} round", Quantity::Length.show(bar, units)),
        (None, None) => format!("{} deep", Quantity::Length.show(saw.depth, units)),
    };
    let blades = if saw.blades > 1 || saw.kind() == Kind::SashGang {
        format!(", with {} blades", saw.blades)
    } else {
        String::new()
    };
    let work = format!("In {}, {size}{blades}.", text::excerpt(subject.profile.material_name()));
    let cautions = Vec::from_iter(check.findings.iter().filter(|finding| finding.is_caution()));
    let cautions = (!cautions.is_empty()).then(|| Block::Warning(format!("{}.", check::faults(&cautions))));
    [Block::Large(rows.into_iter().collect()), Block::Text(work)].into_iter().chain(cautions).collect()
}

fn feeds(chart: &FeedChart, SetUp { check, .. }: &SetUp, units: UnitSystem) -> Vec<Block> {
    let saw = &check.power.saw;
    let corner = chart.down.keys.first().map(|key| key.label()).unwrap_or_default();
    let name = |label: &String| match chart.across.keys[..] {
        [Key::Material | Key::Blade] => text::excerpt(label),
        _ => format!("{} {}", chart.across.headings.concat(), text::excerpt(label)),
    };
    let names = chart.across.cases.iter().flat_map(|case| &case.labels).map(name);
    let mut table = Table::new([corner].into_iter().chain(names).map(Column::plain));
    let cell = |feed: &Result<Highest, String>| match feed {
        Ok(Highest::Feed { feed, has_caution }) => {
            let feed = number(Rounding::Nearest.to_figures(chart.unit.express(*feed), 3));
            Cell::from(if *has_caution { feed + " *" } else { feed })
        }
        Ok(Highest::Fails) | Err(_) => "no".into(),
    };
    for (case, row) in chart.down.cases.iter().zip(chart.feeds.chunks(chart.across.cases.len())) {
        table.push([Cell::from(text::excerpt(&case.labels.concat()))].into_iter().chain(row.iter().map(cell)));
    }
    let has = |is_such: fn(&Result<Highest, String>) -> bool| chart.feeds.iter().any(is_such);
    let key = [
        has(|feed| matches!(feed, Ok(Highest::Feed { has_caution: true, .. })))
            .then_some("* passes the check with a caution."),
        has(|feed| !matches!(feed, Ok(Highest::Feed { .. }))).then_some("no: do not make this cut at this speed."),
        saw.motor_power.is_none().then_some("The motor is not counted."),
    ];
    let key = Some(Vec::from_iter(key.into_iter().flatten()).join(" ")).filter(|key| !key.is_empty());
    let speed = stability::Reporter::new(saw, &check.rest, units).speed(saw.speed);
    let heading = Block::Heading(format!("Highest feed at {speed}, in {}", chart.unit.symbol));
    [heading, table.into()].into_iter().chain(key.map(Block::Note)).collect()
}
