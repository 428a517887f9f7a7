//! What a trial cut was made with: the blade, its guides and the material.

use std::fmt;

use strum::VariantArray;

use super::{Direction, GuideKey, Key, Owner, Saw};
use crate::units::{UnitSystem, exact, text};

/// With another value of one of these, or of a guide, it is another trial. The model's own constants are not among
/// them: a better guess at the damping does not change what was heard.
const SIZES: [Key; 20] = {
    use Key::*;
    [
        Offset,
        Wall,
        GrainAngle,
        Pitch,
        Teeth,
        Kerf,
        Rake,
        ToothHeight,
        Dullness,
        Diameter,
        Collar,
        Slots,
        SlotLength,
        Width,
        Thickness,
        Span,
        Strain,
        Tension,
        RimHeat,
        Guides,
    ]
};
/// Sizes are stored to six figures.
const SAME_SIZE: f64 = 2e-4;

/// A size that is left out is absent or 0, and a choice is the usual one.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct SetUp {
    kind: Owner,
    conditions: Vec<(Key, Condition)>,
}

#[derive(Clone, Debug, PartialEq)]
enum Condition {
    /// In SI.
    Size(f64),
    Word(String),
}

impl SetUp {
    pub(super) fn of(saw: &Saw) -> Self {
        let material = text::fold(&saw.material.name).replace(|c: char| !c.is_alphanumeric(), "-");
        let gaps: Vec<_> = saw.spacing.iter().map(|gap| exact(gap / saw.spacing[0])).collect();
        let climbs = saw.disc().is_some_and(|disc| disc.direction == Direction::Climb);
        let words = [
            (Key::Material, Some(material)),
            (Key::Direction, climbs.then(|| "climb".to_owned())),
            (Key::Spacing, (!gaps.is_empty()).then(|| gaps.join(":"))),
            (
                Key::Condition,
                (saw.material.condition != saw.material.measured_in).then(|| saw.material.condition.name().to_owned()),
            ),
            (Key::Section, saw.section.map(|section| section.to_string())),
            (Key::Bundle, (saw.bundle.pieces() > 1).then(|| saw.bundle.to_string())),
            (Key::Mount, saw.floats().then(|| "spline".to_owned())),
        ];
        let words = words.into_iter().filter_map(|(key, word)| Some((key, Condition::Word(word?))));
        let guides = 0..saw.disc().map_or(0, |disc| disc.guides.len());
        let parts = GuideKey::VARIANTS;
        let of_guides = guides.flat_map(|index| parts.iter().map(move |&part| Key::Guide(index, part)));
        // What goes with the depth is judged with it.
        let goes_with_depth = |key| saw.follows_depth(key) || key == Key::Offset && saw.shaped_stock().is_some();
        let sizes = SIZES.into_iter().chain(of_guides).filter(|&key| !goes_with_depth(key));
        let sizes =
            sizes.filter_map(|key| Some((key, Condition::Size(saw.value(key).filter(|size| size.abs() > 1e-12)?))));
        Self { kind: saw.kind().into(), conditions: words.chain(sizes).collect() }
    }

    pub(super) fn read(typed: &str, kind: Owner) -> Option<Self> {
        let condition = |pair: &str| {
            let (name, value) = pair.split_once('=')?;
            let key = Key::named(name).ok().filter(|key| key.spec(kind).is_some())?;
            Some(match key.quantity(kind) {
                Some(quantity) => (key, Condition::Size(quantity.read(value).ok()?)),
                None => (key, Condition::Word(value.to_owned())),
            })
        };
        Some(Self { kind, conditions: typed.split_whitespace().map(condition).collect::<Option<_>>()? })
    }

    /// The first key in which another differs.
    pub(super) fn difference(&self, other: &Self) -> Option<Key> {
        let mut keys = self.conditions.iter().chain(&other.conditions).map(|(key, _)| *key);
        keys.find(|&key| match (self.condition(key), other.condition(key)) {
            (Some(Condition::Size(a)), Some(Condition::Size(b))) => (a - b).abs() > SAME_SIZE * a.abs(),
            (a, b) => a != b,
        })
    }

    fn condition(&self, key: Key) -> Option<&Condition> {
        self.conditions.iter().find(|(other, _)| *other == key).map(|(_, condition)| condition)
    }

    /// `KEY=VALUE` without spaces, for one of this saw's numbers.
    pub(super) fn pair(&self, key: Key, size: f64) -> String {
        let value = key.quantity(self.kind).map(|quantity| quantity.write(size, UnitSystem::Metric));
        format!("{}={}", key.name(), value.unwrap_or_default().replace(' ', ""))
    }
}

impl fmt::Display for SetUp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pairs = self.conditions.iter().map(|(key, condition)| match condition {
            Condition::Size(size) => self.pair(*key, *size),
            Condition::Word(word) => format!("{}={word}", key.name()),
        });
        f.write_str(&pairs.collect::<Vec<_>>().join(" "))
    }
}
