//! How sure the check is: its guesses, the weightiest first, and how to measure that one.

use serde_json::{Value, json};

use crate::chart::Role;
use crate::machine::{GuideKey, Key, Saw};
use crate::report::{Answer, Block, Cell, Column, Table};
use crate::study::check::{Effect, Grade, Guess, Status, Sureness};
use crate::units::{Quantity, UnitSystem, significant, text};

const HEADING: &str = "How sure is it?";

impl Answer {
    /// Puts the ranking into a check's details, before the sources.
    pub(crate) fn with_sureness(mut self, sureness: &Sureness, saw: &Saw, units: UnitSystem) -> Self {
        let is_before_sources = |block: &Block| matches!(block, Block::Rows(_) | Block::Warning(_));
        let sources =
            self.blocks.iter().rposition(|block| matches!(block, Block::Heading(it) if it != "What would help"));
        let place = sources.or(self.blocks.iter().rposition(is_before_sources).map(|last| last + 1)).unwrap_or(0);
        self.blocks.splice(place..place, blocks(sureness, saw, units));
        self.members.insert("guesses".to_owned(), sureness.guesses.iter().map(|guess| members(guess, saw)).collect());
        self
    }
}

fn members(Guess { key, ends, effect }: &Guess, saw: &Saw) -> Value {
    let is_angle = key.quantity(saw.kind()) == Some(Quantity::Angle);
    let [from, to] = ends.map(|end| if is_angle { end.to_degrees() } else { end });
    json!({
        "key": key.name(),
        "from": from,
        "to": to,
        "label": effect.as_ref().map(|effect| effect.now.rule.name),
        "turns_to": effect.as_ref().and_then(Effect::turns_to).map(Status::name),
    })
}

fn blocks(Sureness { guesses, untried }: &Sureness, saw: &Saw, units: UnitSystem) -> Vec<Block> {
    let mut table = Table::new(["Guess", "Could be", "Moves most", "Then"].map(Column::plain));
    for (guess, effect) in guesses.iter().filter_map(|guess| Some((guess, guess.effect.as_ref()?))) {
        let (role, then) = match effect.turns_to() {
            Some(Status::Failed) => (Role::Warning, "may fail"),
            Some(Status::Unknown) => (Role::Warning, "not known"),
            Some(Status::Caution) if !effect.now.fails() => (Role::Warning, "may warn"),
            Some(_) => (Role::Plain, "may pass"),
            None => (Role::Plain, ""),
        };
        table.push_as(
            role,
            [name(guess.key), range(guess, saw, units), moves(effect, saw, units), then.into()].map(Cell::from),
        );
    }
    let is_sure = guesses.iter().filter_map(|guess| guess.effect.as_ref()).all(|effect| effect.turns_to().is_none());
    let lead = if is_sure { "No one guess, within its believable range, changes a mark. " } else { "" };
    let first = guesses.first().filter(|guess| guess.effect.is_some());
    let advice = first.map(|guess| format!("Measure {} first: {}.", name(guess.key), how_to_measure(guess.key)));
    let mut blocks = vec![Block::Heading(HEADING.to_owned())];
    blocks.push(Block::Text(format!("{lead}{}", advice.unwrap_or_default()).trim_end().to_owned()));
    blocks.extend((!table.rows.is_empty()).then(|| table.into()));
    let slight = Vec::from_iter(guesses.iter().filter(|guess| guess.effect.is_none()).map(|guess| name(guess.key)));
    let lists = [
        ("Of little weight here", slight),
        ("Assumed too, and taken as given", untried.iter().map(|key| key.name()).collect()),
    ];
    let lists = lists.into_iter().filter(|(_, keys)| !keys.is_empty());
    blocks.extend(lists.map(|(lead, keys)| Block::Note(format!("{lead}: {}.", text::list(keys, "and")))));
    blocks.push(Block::Note(
        "A limit is reached at 100 %. The ranges are our own, and each guess is moved alone.".to_owned(),
    ));
    blocks
}

fn name(key: Key) -> String {
    if key == Key::Material { "cutting force".to_owned() } else { key.name() }
}

/// Two values, with their unit once if they share it.
fn span([from, to]: [String; 2]) -> String {
    match (from.split_once(' '), to.split_once(' ')) {
        (Some((digits, unit)), Some((_, same))) if unit == same => format!("{digits} to {to}"),
        _ => format!("{from} to {to}"),
    }
}

fn range(guess: &Guess, saw: &Saw, units: UnitSystem) -> String {
    match guess.key.quantity(saw.kind()) {
        Some(quantity) => span(guess.ends.map(|end| quantity.show_to(end, units, 2))),
        None => span(guess.ends.map(|factor| format!("{} times", significant(factor, 2)))),
    }
}

fn moves(effect: &Effect, saw: &Saw, units: UnitSystem) -> String {
    let label = effect.now.rule.label.to_lowercase();
    let ends = |of: fn(&Grade) -> Option<f64>| {
        let values = Vec::from_iter(
            effect.at_ends.iter().map(of).collect::<Option<Vec<_>>>()?.into_iter().chain(of(&effect.now.grade)),
        );
        Some([f64::min, f64::max].map(|pick| values.iter().copied().reduce(pick).unwrap_or(0.0)))
    };
    match (ends(Grade::usage), ends(|grade| grade.value)) {
        (Some(usage), _) => {
            format!("{label}: {}", span(usage.map(|it| Quantity::Percent.show_to(it, units, 2))))
        }
        (None, Some(values)) if values[0] < values[1] => {
            format!(
                "{label}: {}",
                span(values.map(|value| saw.shown_as(effect.now.grade.quantity).show_to(value, units, 2)))
            )
        }
        _ => label,
    }
}

fn how_to_measure(key: Key) -> &'static str {
    match key {
        Key::Material | Key::Friction | Key::Efficiency => {
            "read the motor's power or current at three feeds, and give them to fit"
        }
        Key::CutStiffness => "make trial cuts at a few speeds, note which chatter, and give them to fit",
        Key::Damping => "tap the blade, record how it rings, and give the sound to fit",
        Key::SideRatio => "gauge some boards in several places each, and give them to fit",
        Key::Strain => "use a strain gauge, or pluck the blade and give its note to fit",
        Key::PushRatio => "hold a spring scale against the feed while a dull blade cuts",
        Key::GulletArea => "trace a gullet on squared paper",
        Key::GulletLimit => "raise the feed until sawdust packs on the boards, and note the gullet fill there",
        Key::Density => "weigh a block of known size",
        Key::MotorPower => "read the motor's plate",
        Key::Thickness => "use a micrometer behind the gullets",
        Key::Kerf => "use calipers on a fresh slot",
        Key::Rake => "use a protractor, or read the blade's box",
        Key::Span => "use a tape between the guides, as they are set for this cut",
        Key::Guide(_, GuideKey::Stiffness) => "push the guide with a spring scale, against a dial gauge",
        _ => "use a rule or calipers, with the saw locked off",
    }
}
