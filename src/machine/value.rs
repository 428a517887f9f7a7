//! One key's text, read and checked against its row of the table.

use std::ops::RangeInclusive;

use super::tie::Relation;
use super::{Bundle, Key, ModeChoice, Owner, Refusal, Scale, Section, Spec, SpeedChoice, Takes, Tap, gullet, spacing};
use crate::units::{Quantity, UnitSystem, exact, text, variable_pitch};

const MAX_CIRCLES: usize = 12;
const MAX_DIAMETERS: usize = 60;
const MAX_COORDINATES: usize = 400;
/// In characters. It keeps every saved file well under the size that can be opened.
const LONGEST_TEXT: usize = 20_000;

/// Other words for a choice.
const SYNONYMS: [(&str, &[&str]); 10] = [
    ("on", &["yes", "true"]),
    ("off", &["no", "false"]),
    ("counter", &["conventional"]),
    ("spring", &["spring-set", "spring set", "set"]),
    ("swaged", &["swage", "tipped"]),
    ("spline", &["splined", "floating"]),
    ("hss", &["bimetal", "bi-metal"]),
    ("carbide", &["tct"]),
    ("green", &["wet", "fresh"]),
    ("dry", &["dried", "seasoned", "kiln-dried", "kiln dried"]),
];

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Value {
    Number(f64),
    /// In another quantity than the key's own: a strain as a force, a feed by the tooth, a rim speed.
    Restated(Quantity, f64),
    RestatedSpeeds(Quantity, SpeedChoice),
    Follows(Relation),
    /// Not given, and guessed from the other values.
    Estimated,
    /// A gullet's area, with the pitch at which it was measured.
    AreaAtPitch {
        area: f64,
        pitch: f64,
    },
    /// The longest and the shortest gap.
    VariablePitch([f64; 2]),
    /// The position of a choice in its row, and its word.
    Choice(usize, &'static str),
    Modes(ModeChoice),
    Speeds(SpeedChoice),
    Tap(Tap),
    Trials(super::TrialLog),
    /// The gaps between teeth, in proportion. Even teeth have none.
    Gaps(Vec<f64>),
    Section(Section),
    Bundle(Bundle),
    Text(String),
}

impl Value {
    /// Whether it takes other values, or some working out, to say what it comes to.
    pub(super) fn is_tied(&self) -> bool {
        match self {
            Self::Restated(..)
            | Self::RestatedSpeeds(..)
            | Self::Follows(_)
            | Self::Estimated
            | Self::AreaAtPitch { .. }
            | Self::VariablePitch(_) => true,
            Self::Number(_)
            | Self::Choice(..)
            | Self::Modes(_)
            | Self::Speeds(_)
            | Self::Tap(_)
            | Self::Trials(_)
            | Self::Gaps(_)
            | Self::Section(_)
            | Self::Bundle(_)
            | Self::Text(_) => false,
        }
    }
}

impl Key {
    /// Its row, or the refusal of a key that this owner does not have.
    pub(super) fn spec_for(self, owner: Owner, typed: &str) -> Result<&'static Spec, Refusal> {
        self.spec(owner).ok_or_else(|| {
            let owners = self.specs().flat_map(|spec| spec.owners).map(|owner| format!("a {}", owner.noun()));
            Refusal::new(
                self,
                typed,
                format!("a {} has no such key; it is for {}", owner.noun(), text::list(owners, "or")),
            )
        })
    }

    pub(super) fn read(self, owner: Owner, typed: &str) -> Result<Value, Refusal> {
        let value = match &self.spec_for(owner, typed)?.takes {
            Takes::Number(scale) => read_numeric(self, scale, typed),
            Takes::Choice(words) => read_choice(words, typed),
            Takes::Modes => read_modes(typed).map(Value::Modes),
            Takes::Gaps => spacing::read(typed).map(Value::Gaps),
            Takes::Section => Section::read(typed).map(Value::Section),
            Takes::Bundle => Bundle::read(typed).map(Value::Bundle),
            Takes::Speeds => {
                let scale = Self::Speed.spec(owner).and_then(Spec::scale).expect("every saw has a speed");
                read_speeds(scale, typed)
            }
            Takes::Tap => Tap::read(typed, |key, size| key.quantity(owner)?.read(size).ok()).map(Value::Tap),
            Takes::Trials => super::TrialLog::read(typed, owner).map(Value::Trials),
            Takes::Keys => read_keys(typed).map(|_| Value::Text(typed.to_owned())).map_err(|error| error.to_string()),
            Takes::Text | Takes::MaterialName | Takes::BladeName if typed.chars().nth(LONGEST_TEXT).is_some() => {
                Err(format!("it may hold at most {LONGEST_TEXT} characters"))
            }
            Takes::Text | Takes::MaterialName | Takes::BladeName => Ok(Value::Text(typed.trim().to_owned())),
        };
        value.map_err(|rule| Refusal::new(self, typed, rule))
    }

    /// The two meanings of a value such as `38.000 N`.
    pub(super) fn ambiguity(self, owner: Owner, typed: &str) -> Option<Refusal> {
        let meanings = match &self.spec(owner)?.takes {
            Takes::Number(scale) => scale.quantity_of(typed).ambiguity(typed)?.to_string(),
            Takes::Speeds => SpeedChoice::ambiguity(typed)?,
            _ => return None,
        };
        Some(Refusal::new(self, typed, meanings))
    }

    /// The rule that a value outside this key's range breaks.
    pub(super) fn range_rule(self, scale: &Scale, value: f64, system: UnitSystem) -> String {
        if self == Self::Strain && value > scale.max {
            return format!("that is past the strength of saw steel, {}", scale.quantity.show(scale.max, system));
        }
        format!("it must be {}", scale.describe(system))
    }
}

/// The units that a readable value was typed in.
pub(super) fn system_of(quantity: Quantity, typed: &str) -> UnitSystem {
    if quantity.unit_of(typed).is_some_and(|unit| unit.inch_pound) { UnitSystem::Inch } else { UnitSystem::Metric }
}

fn read_numeric(key: Key, scale: &Scale, typed: &str) -> Result<Value, String> {
    if let Some(relation) = Relation::read(typed, scale.follows) {
        return relation.map(Value::Follows);
    }
    if let Some((area, pitch)) = typed.split_once(gullet::AT_PITCH).filter(|_| key == Key::GulletArea) {
        let pitch = Quantity::Pitch.read(pitch).map_err(|error| format!("for the pitch, {error}"))?;
        let pitch =
            Some(pitch).filter(|pitch| pitch.is_normal() && *pitch > 0.0).ok_or("the pitch must be more than 0")?;
        return Ok(Value::AreaAtPitch { area: read_in(scale.quantity, key, scale, area)?, pitch });
    }
    let quantity = scale.quantity_of(typed);
    let number = read_in(quantity, key, scale, typed)?;
    let gaps = (quantity == Quantity::Pitch).then(|| variable_pitch(typed)).flatten();
    Ok(match gaps {
        Some(gaps) => Value::VariablePitch(gaps),
        None if quantity == scale.quantity => Value::Number(number),
        None => Value::Restated(quantity, number),
    })
}

fn read_speeds(scale: &Scale, typed: &str) -> Result<Value, String> {
    let mut quantities = Vec::new();
    let speeds = SpeedChoice::read(typed, |speed| {
        let quantity = scale.quantity_of(speed);
        quantities.push(quantity);
        if quantity != quantities[0] {
            return Err("give all the speeds in rpm, or none".to_owned());
        }
        read_in(quantity, Key::Speeds, scale, speed)
    })?;
    Ok(match quantities.first() {
        Some(&quantity) if quantity != scale.quantity => Value::RestatedSpeeds(quantity, speeds),
        _ => Value::Speeds(speeds),
    })
}

/// The range of a number in another quantity than the key's own is known only once the saw is.
fn read_in(quantity: Quantity, key: Key, scale: &Scale, typed: &str) -> Result<f64, String> {
    if quantity != scale.quantity {
        let amount = quantity.read(typed).map_err(|error| error.to_string())?;
        return if amount < 0.0 { Err("it cannot be negative".to_owned()) } else { Ok(amount) };
    }
    let value = scale.quantity.read(typed).map_err(|error| error.to_string())?;
    scale.admit(value).ok_or_else(|| {
        let rule = key.range_rule(scale, value, system_of(scale.quantity, typed));
        let is_bare_ratio = scale.quantity.unit_of(typed).is_some_and(|unit| unit.symbol.is_empty());
        let meant_percent = is_bare_ratio && scale.quantity != Quantity::Count && scale.admit(value / 100.0).is_some();
        if meant_percent { format!("{rule}; did you mean {} %?", exact(value)) } else { rule }
    })
}

fn read_choice(words: &'static [&'static str], typed: &str) -> Result<Value, String> {
    let typed = text::fold(typed);
    let synonym = SYNONYMS.iter().find(|(_, others)| others.contains(&typed.as_str()));
    let word = synonym.map_or(typed.as_str(), |(word, _)| word);
    match words.iter().position(|choice| *choice == word) {
        Some(position) => Ok(Value::Choice(position, words[position])),
        None => Err(format!("it must be {}{}", text::list(words, "or"), text::suggestion(word, words.iter().copied()))),
    }
}

pub(super) fn read_keys(typed: &str) -> Result<Vec<Key>, Refusal> {
    typed.split([',', ';', ' ']).filter(|name| !name.trim().is_empty()).map(Key::named).collect()
}

fn read_modes(typed: &str) -> Result<ModeChoice, String> {
    let typed = text::fold(typed).replace('…', "..");
    if typed == "auto" {
        return Ok(ModeChoice::Auto);
    }
    let ranges = typed.split_once(':').and_then(|(circles, diameters)| read_range(circles).zip(read_range(diameters)));
    let (circles, diameters) =
        ranges.ok_or("it must be auto, one mode as circles:diameters (0:2), or rising ranges of both (0..1:0..6)")?;
    if *circles.end() > MAX_CIRCLES || *diameters.end() > MAX_DIAMETERS {
        return Err(format!("the limit is {MAX_CIRCLES} nodal circles and {MAX_DIAMETERS} nodal diameters"));
    }
    // A mode with nodal diameters is a pair: a sine and a cosine.
    let coordinates = circles.clone().count() * diameters.clone().map(|n| if n == 0 { 1 } else { 2 }).sum::<usize>();
    if coordinates > MAX_COORDINATES {
        return Err(format!("that takes {coordinates} coordinates, and the limit is {MAX_COORDINATES}"));
    }
    Ok(ModeChoice::Explicit { circles, diameters })
}

fn read_range(typed: &str) -> Option<RangeInclusive<usize>> {
    let (from, to) = typed.split_once("..").unwrap_or((typed, typed));
    Some(from.trim().parse().ok()?..=to.trim().parse().ok()?).filter(|range| !range.is_empty())
}
