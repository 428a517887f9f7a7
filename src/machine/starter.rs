//! The shipped saws that a new profile starts from, by what people call them, and what each one's owner knows.

use super::tie::Relation;
use super::{Family, Key, Kind, Materials, Profile, Refusal, Value, split_what_if};
use crate::units::{Quantity, text};

#[derive(Debug, PartialEq)]
pub(crate) struct Starter {
    pub(crate) called: &'static str,
    /// The shipped profile.
    pub(crate) name: &'static str,
    pub(crate) about: &'static str,
    /// The blade comes before the work, so that no answer conflicts with a value that is yet to be asked.
    pub(crate) questions: &'static [(Key, &'static str)],
}

const WOOD: (Key, &str) = (Key::Material, "Which wood?");
const METAL: (Key, &str) = (Key::Material, "Which metal, or which grade?");
const DEPTH: (Key, &str) = (Key::Depth, "How thick is the work, along the blade?");
const CANT: (Key, &str) = (Key::Depth, "How much of the blade is in the log or cant?");
const BAR: (Key, &str) = (Key::Bar, "The diameter of the round bar or tube? Skip this for any other shape.");
/// Asked in place of the wall where the stock is not round.
pub(crate) const SECTION: (Key, &str) = (Key::Section, "Or which section? Type square 40 mm, or tube 50 x 50 x 3 mm.");
const SLOT: (Key, &str) = (Key::Depth, "How deep is the slot?");
pub(crate) const TUBE_WALL: (Key, &str) = (Key::Wall, "The tube's wall? Skip this for a solid bar.");
const WIDTH: (Key, &str) = (Key::Width, "How wide is the blade?");
const DIAMETER: (Key, &str) = (Key::Diameter, "The blade's diameter?");
const THICKNESS: (Key, &str) = (Key::Thickness, "How thick is the blade's plate? A gauge will do: 16 ga.");
const PITCH: (Key, &str) = (Key::Pitch, "The pitch, from tooth to tooth? Or teeth per inch: 1.3 tpi.");
const TPI: (Key, &str) = (Key::Pitch, "How many teeth per inch? A variable pitch is 10/14.");
const TEETH: (Key, &str) = (Key::Teeth, "How many teeth?");
const BAND_SPEED: (Key, &str) = (Key::Speed, "How fast does the band run? Or the wheels' turns: 900 rpm.");
const WHEEL: (Key, &str) = (Key::Wheel, "The diameter of the wheels that the band runs on?");
const RPM: (Key, &str) = (Key::Speed, "How fast does the blade turn?");
const MOTOR: (Key, &str) = (Key::MotorPower, "The power on the motor's or engine's plate?");
const FEED: (Key, &str) = (Key::Feed, "How fast do you feed? Skip this if you do not know.");
const STROKES: (Key, &str) = (Key::Speed, "How many strokes a minute?");
const STROKE: (Key, &str) = (Key::Stroke, "How long is the stroke?");
const BLADES: (Key, &str) = (Key::Blades, "How many blades are in the frame?");
const SAWS: (Key, &str) = (Key::Blades, "How many saws cut at once?");

/// Commonest first.
#[rustfmt::skip]
pub(crate) static STARTERS: &[Starter] = &[
    Starter { called: "portable mill", name: "portable-band-mill", about: "A narrow band that saws logs",
        questions: &[WIDTH, THICKNESS, PITCH, WHEEL, BAND_SPEED, MOTOR, WOOD, CANT, FEED] },
    Starter { called: "shop band saw", name: "shop-bandsaw-14in", about: "An upright band saw for wood",
        questions: &[WIDTH, THICKNESS, TPI, WHEEL, BAND_SPEED, MOTOR, WOOD, DEPTH] },
    Starter { called: "metal band saw", name: "metal-bandsaw", about: "A bimetal band that cuts off bar and tube",
        questions: &[WIDTH, THICKNESS, TPI, WHEEL, BAND_SPEED, MOTOR, METAL, BAR, TUBE_WALL] },
    Starter { called: "table saw", name: "table-saw-10in", about: "A carbide blade in a bench, fed by hand",
        questions: &[DIAMETER, THICKNESS, TEETH, RPM, MOTOR, WOOD, DEPTH] },
    Starter { called: "mitre saw", name: "mitre-saw-12in", about: "A chop saw that crosscuts wood",
        questions: &[DIAMETER, THICKNESS, TEETH, RPM, MOTOR, WOOD, DEPTH] },
    Starter { called: "track saw", name: "track-saw-160", about: "A hand-held circular saw, with or without a rail",
        questions: &[DIAMETER, THICKNESS, TEETH, RPM, MOTOR, WOOD, DEPTH] },
    Starter { called: "dry-cut saw", name: "dry-cut-saw-14in", about: "A fast carbide blade that chops steel tube",
        questions: &[DIAMETER, THICKNESS, TEETH, RPM, MOTOR, METAL, BAR, TUBE_WALL] },
    Starter { called: "slitting saw", name: "slitting-saw-80", about: "A thin HSS blade that mills a slot",
        questions: &[DIAMETER, THICKNESS, TEETH, RPM, METAL, SLOT] },
    Starter { called: "cold saw", name: "cold-saw", about: "A slow HSS blade that cuts off bar and tube",
        questions: &[DIAMETER, THICKNESS, TEETH, RPM, MOTOR, METAL, BAR, TUBE_WALL] },
    Starter { called: "headsaw", name: "headsaw-46in", about: "A large circular saw that breaks down logs",
        questions: &[DIAMETER, THICKNESS, TEETH, RPM, MOTOR, WOOD, CANT, FEED] },
    Starter { called: "headrig", name: "eb1800-band", about: "A sawmill's wide band, or a resaw",
        questions: &[WIDTH, THICKNESS, PITCH, WHEEL, BAND_SPEED, MOTOR, WOOD, CANT, FEED] },
    Starter { called: "rip saw", name: "rip-600", about: "A power-fed circular saw in a collar",
        questions: &[DIAMETER, THICKNESS, TEETH, RPM, MOTOR, WOOD, DEPTH, FEED] },
    Starter { called: "trim saw", name: "trim-saw-500", about: "A sawmill's power-fed crosscut saw",
        questions: &[DIAMETER, THICKNESS, TEETH, RPM, MOTOR, WOOD, DEPTH, FEED] },
    Starter { called: "frame saw", name: "hdn-sash-gang", about: "A sash gang: blades that go up and down",
        questions: &[STROKE, STROKES, BLADES, PITCH, MOTOR, WOOD, CANT, FEED] },
    Starter { called: "gang edger", name: "guided-gang", about: "Thin saws that float on a spline, between pads",
        questions: &[DIAMETER, THICKNESS, TEETH, RPM, SAWS, MOTOR, WOOD, DEPTH] },
];

/// What a real blade of a starter's sort has, where the shipped one is a plain plate. Slots lower the critical speed, so
/// the rip saw starts slower.
fn drawn_in(name: &str) -> &'static [(Key, &'static str)] {
    const TEETH: (Key, &str) = (Key::ToothHeight, "1/3 of pitch");
    const SLOTS: (Key, &str) = (Key::SlotLength, "12 % of diameter");
    match name {
        "table-saw-10in" | "mitre-saw-12in" | "track-saw-160" | "dry-cut-saw-14in" | "trim-saw-500" => {
            &[TEETH, SLOTS, (Key::Slots, "4")]
        }
        "rip-600" => &[TEETH, SLOTS, (Key::Slots, "6"), (Key::Speed, "2000 rpm")],
        "cold-saw" | "slitting-saw-80" | "headsaw-46in" | "guided-gang" => &[TEETH],
        _ => &[],
    }
}

/// What describes one machine or one blade, and would be wrong unnoticed on the next.
const NOT_INHERITED: &[Key] = &[
    Key::Notes,
    Key::Assumed,
    Key::GulletArea,
    Key::Speeds,
    Key::MaxSpeed,
    Key::HammeredFor,
    Key::Tap,
    Key::Trials,
    Key::TrialForce,
];

impl Starter {
    /// The one that is called so, or has this shipped profile, or stands for this kind of saw.
    pub(crate) fn named(words: &str) -> Result<&'static Self, String> {
        let letters = |words: &str| text::fold(words).replace([' ', '-', '_'], "").replace("miter", "mitre");
        let wanted = letters(match words.parse() {
            Ok(Kind::SashGang) => "frame saw",
            Ok(Kind::Band) => "headrig",
            Ok(Kind::Circular) => "rip saw",
            Err(_) => words,
        });
        STARTERS.iter().find(|starter| [starter.called, starter.name].map(letters).contains(&wanted)).ok_or_else(|| {
            let called = || STARTERS.iter().map(|starter| starter.called);
            let kinds = Kind::ALL.map(Kind::name);
            let near = text::suggestion(words, kinds.into_iter().chain(called()));
            format!(
                "it must be {}, or a kind: {}{near}",
                called().collect::<Vec<_>>().join(", "),
                text::list(kinds, "or")
            )
        })
    }
}

impl Profile {
    /// What people call a saw of its kind, size and work: the words of the nearest starter.
    pub(crate) fn called(&self, materials: &Materials) -> &'static str {
        let is_metal = self.material(materials).is_ok_and(|material| material.workpiece().family == Family::Metal);
        let value = |key: Key| key.read(self.values.owner, self.values.text_or_default(key)?).ok();
        let floats = matches!(value(Key::Mount), Some(Value::Choice(_, "spline")));
        let crosscuts = matches!(value(Key::GrainAngle), Some(Value::Number(angle)) if angle.sin().abs() > 0.7);
        let is_fast = matches!(value(Key::Speed), Some(Value::Number(rpm)) if rpm > 800.0);
        let is_carbide = matches!(value(Key::ToothMaterial), Some(Value::Choice(_, "carbide")));
        let inches = |key| self.length(key).unwrap_or(0.0) / 0.0254;
        match self.kind() {
            Kind::SashGang => "frame saw",
            Kind::Band if is_metal => "metal band saw",
            Kind::Band if inches(Key::Width) > 2.5 => "headrig",
            Kind::Band if inches(Key::Width) > 1.1 => "portable mill",
            Kind::Band => "shop band saw",
            Kind::Circular if floats => "gang edger",
            Kind::Circular if is_metal && inches(Key::Diameter) < 6.5 => "slitting saw",
            Kind::Circular if is_metal && is_carbide && is_fast => "dry-cut saw",
            Kind::Circular if is_metal => "cold saw",
            Kind::Circular if inches(Key::Diameter) > 35.0 => "headsaw",
            Kind::Circular if inches(Key::Diameter) > 16.5 && crosscuts => "trim saw",
            Kind::Circular if inches(Key::Diameter) > 16.5 => "rip saw",
            Kind::Circular if crosscuts => "mitre saw",
            Kind::Circular if inches(Key::Diameter) < 7.9 => "track saw",
            Kind::Circular => "table saw",
        }
    }

    /// A new profile like the shipped one of this name, in which every value is assumed, and those that can follow another do.
    pub(crate) fn as_start(&self, name: &str) -> Self {
        let inherited = self.values.iter().filter(|(key, _)| !NOT_INHERITED.contains(key));
        let texts = inherited.map(|(key, typed)| (key, self.relation(key).unwrap_or_else(|| typed.to_owned())));
        let mut start =
            Self::new(self.kind(), texts.chain(drawn_in(name).iter().map(|&(key, typed)| (key, typed.to_owned()))));
        let keys: Vec<Key> = start.values.iter().map(|(key, _)| key).collect();
        start.values.mark(&keys);
        start
    }

    /// A start with its owner's values. The machine is yet unknown, so its guessed sizes follow a named blade's diameter.
    pub(crate) fn started_with(&self, values: &[String], materials: &Materials) -> Result<Self, Refusal> {
        let diameter = |value: &String| {
            let (_, name) = split_what_if(value).ok().filter(|(key, _)| *key == Key::Blade)?;
            Some(format!("diameter={}", self.find_blade(name, materials).ok()?.values.text(Key::Diameter)?))
        };
        let what_ifs = values.iter().flat_map(|value| diameter(value).into_iter().chain([value.clone()]));
        self.with_what_ifs(&Vec::from_iter(what_ifs), materials)
    }

    /// A length as it stands to the first key that its row lets it follow. A span keeps its room beside the work.
    fn relation(&self, key: Key) -> Option<String> {
        let Ok(Value::Number(_)) = key.read(self.values.owner, self.values.text(key)?) else { return None };
        let (leader, length) = (*key.spec(self.kind())?.scale()?.follows.first()?, self.length(key)?);
        if leader == Key::Depth {
            let room = length - self.length(Key::Depth).or(self.length(Key::Bar))?;
            return Some(format!("depth + {}", Quantity::Length.write(room, self.system())));
        }
        Some(Relation::share_of(leader, length / self.length(leader)?))
    }

    /// Where a new guide sits: near the rim, at a round radius.
    pub(super) fn guide_radius(&self) -> String {
        // Without a readable size the profile is refused for that, whatever stands here.
        let (diameter, collar) = self.length(Key::Diameter).zip(self.length(Key::Collar)).unwrap_or((1.0, 0.0));
        let radius =
            Quantity::Length.rounded((0.85 * diameter + 0.15 * collar) / 2.0, self.system(), 3, Default::default());
        Relation::share_of(Key::Diameter, radius / diameter)
    }

    fn length(&self, key: Key) -> Option<f64> {
        match key.read(self.values.owner, self.values.text(key)?).ok()? {
            Value::Number(length) => Some(length),
            Value::Follows(relation) => Some(relation.at(self.length(relation.leader)?)),
            _ => None,
        }
    }
}
