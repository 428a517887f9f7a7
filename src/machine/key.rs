//! The names of the inputs.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::sync::LazyLock;

use strum::VariantArray;

use super::table::TABLE;
use super::{GuideKey, Key, Kind, MAX_GUIDES, Owner, Refusal, Saw, Spec};
use crate::units::{Quantity, text};

/// What the shop calls some keys. They are suggested rather than accepted, so that each input has one name.
const SHOP_WORDS: [(&str, &str); 12] = [
    ("wander", "max_wander"),
    ("moisture", "condition"),
    ("rpm", "speed"),
    ("feed_rate", "feed"),
    ("hook", "rake"),
    ("tpi", "pitch"),
    ("gauge", "thickness"),
    ("plate", "thickness"),
    ("flange", "collar"),
    ("power", "motor_power"),
    ("hp", "motor_power"),
    ("kr", "cut_stiffness"),
];

impl GuideKey {
    /// Its name after the guide's: `radius`.
    pub(crate) fn name(self) -> &'static str {
        Key::Guide(0, self).any_spec().name
    }
}

impl Key {
    /// Its name in files, in messages and on the command line.
    pub(crate) fn name(self) -> String {
        match self {
            Self::Guide(index, key) => format!("guide{}.{}", index + 1, key.name()),
            _ => self.any_spec().name.to_owned(),
        }
    }

    /// Its name in a form or on an axis.
    pub(crate) fn label(self) -> String {
        match self {
            Self::Guide(index, key) => format!("Guide {} {}", index + 1, key.name()),
            _ => self.any_spec().label.to_owned(),
        }
    }

    /// The key with this name, in any letter case and with spaces or hyphens for underscores.
    pub(crate) fn named(typed: &str) -> Result<Self, Refusal> {
        static BY_NAME: LazyLock<BTreeMap<String, Key>> = LazyLock::new(|| {
            let keys = [Key::all(Owner::Saw(Kind::Circular), MAX_GUIDES), TABLE.iter().map(|spec| spec.key).collect()];
            keys.concat().into_iter().map(|key| (key.name(), key)).collect()
        });
        let name = text::fold(typed).replace([' ', '-'], "_");
        if let Some(&key) = BY_NAME.get(&name) {
            return Ok(key);
        }
        let (number, part) =
            name.strip_prefix("guide").and_then(|rest| rest.split_once(['.', '_'])).unwrap_or_default();
        let number = number.parse::<usize>().ok();
        let rule = match (number, GuideKey::VARIANTS.iter().copied().find(|key| key.name() == part)) {
            (Some(number @ 1..=MAX_GUIDES), Some(key)) => return Ok(Self::Guide(number - 1, key)),
            (Some(_), Some(_)) => format!("guides are numbered from 1 to {MAX_GUIDES}"),
            _ => {
                let meant = SHOP_WORDS.iter().find(|(word, _)| *word == name).map_or(name.as_str(), |(_, key)| key);
                format!("there is no such key{}", text::suggestion(meant, BY_NAME.keys().map(String::as_str)))
            }
        };
        Err(Refusal::unnamed(typed, rule))
    }

    /// Its row in the table, if this kind of saw, or a material, has it.
    pub(crate) fn spec(self, owner: impl Into<Owner>) -> Option<&'static Spec> {
        let owner = owner.into();
        self.specs().find(|spec| spec.owners.contains(&owner))
    }

    /// What it measures, if it is a number. A strain counts as a stress.
    pub(crate) fn quantity(self, owner: impl Into<Owner>) -> Option<Quantity> {
        self.spec(owner)?.scale().map(|scale| scale.quantity)
    }

    /// Its least and greatest value, if it is a number.
    pub(crate) fn range(self, owner: impl Into<Owner>) -> Option<RangeInclusive<f64>> {
        self.spec(owner)?.scale().map(|scale| if scale.or_zero { 0.0 } else { scale.min }..=scale.max)
    }

    /// Whether it moves the power of this saw, or a limit of its feed.
    pub(crate) fn moves_power(self, saw: &Saw) -> bool {
        let moves_wander = self.moves_buckling_load() || self == Self::SideRatio;
        self.any_spec().moves.power.contains(&saw.kind().into())
            || saw.floats() && self.moves_buckling_load()
            || saw.max_wander.is_some() && moves_wander
    }

    pub(crate) fn moves_buckling_load(self) -> bool {
        self.any_spec().moves.buckling
    }

    /// The keys of a saw with so many guides, or of a material, in order.
    pub(super) fn all(owner: Owner, guides: usize) -> Vec<Self> {
        let mut keys = Vec::new();
        for spec in TABLE.iter().filter(|spec| spec.owners.contains(&owner)) {
            match spec.key {
                Self::Guide(_, key) => keys.extend((0..guides).map(|index| Self::Guide(index, key))),
                key => keys.push(key),
            }
        }
        keys.sort();
        keys
    }

    pub(super) fn specs(self) -> impl Iterator<Item = &'static Spec> {
        let row = if let Self::Guide(_, key) = self { Self::Guide(0, key) } else { self };
        TABLE[TABLE.partition_point(|spec| spec.key < row)..].iter().take_while(move |spec| spec.key == row)
    }

    pub(super) fn any_spec(self) -> &'static Spec {
        self.specs().next().expect("every key has a row in the table")
    }
}
