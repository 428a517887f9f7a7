//! Values that are tied to others: typed another way, as a feed a tooth is, or following another, as a collar may.

use std::f64::consts::PI;

use super::{Blade, DriveSpeed, Key, Saw, Scale, Spec, Value};
use crate::units::{Quantity, ReadError, Rounding, UnitSystem, exact, text};

/// A length as `share` times its leader's, plus a length. That of a blade set to the work's depth has that taken off.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Relation {
    pub(super) leader: Key,
    pub(super) share: f64,
    pub(super) plus: f64,
    pub(super) less_depth: bool,
}

impl Relation {
    /// Reads `25 % of diameter`, `depth + 8 in` or `50 % of diameter - depth`, if the text names one of these leaders.
    pub(super) fn read(typed: &str, leaders: &[Key]) -> Option<Result<Self, String>> {
        let typed = leaders.first().map(|_| text::fold(typed))?;
        let (leader, (before, after)) =
            leaders.iter().find_map(|&leader| Some((leader, typed.split_once(leader.any_spec().name)?)))?;
        let form = || format!("to follow {0}, write 25 % of {0}, or {0} + 10 mm", leader.name());
        let read = |quantity: Quantity, text: &str| quantity.read_typed(text).map_err(|error| error.to_string());
        let share = match before.trim() {
            "" => Ok(1.0),
            before => before.strip_suffix("of").ok_or_else(form).and_then(|share| read(Quantity::Ratio, share)),
        };
        let past_depth = after.trim().strip_prefix('-').and_then(|rest| rest.trim().strip_prefix("depth"));
        let past_depth = past_depth.filter(|_| leader != Key::Depth && leaders.contains(&Key::Depth));
        let plus = match past_depth.unwrap_or(after).trim() {
            "" => Ok(0.0),
            after if after.starts_with(['+', '-']) => read(Quantity::Length, after),
            _ => Err(form()),
        };
        Some(share.and_then(|share| Ok(Self { leader, share, plus: plus?, less_depth: past_depth.is_some() })))
    }

    /// The text of a value that is this share of its leader.
    pub(super) fn share_of(leader: Key, share: f64) -> String {
        format!("{} % of {}", exact(100.0 * share), leader.name())
    }

    pub(super) fn at(self, leader: f64) -> f64 {
        self.share * leader + self.plus
    }
}

impl Scale {
    /// The quantity that a value is typed in: the key's own, or another way to give it.
    pub(super) fn quantity_of(&self, typed: &str) -> Quantity {
        let misfit = |quantity: &Quantity| match quantity.read(typed) {
            Err(ReadError::UnknownUnit { nearest: Some(_), .. }) => 1,
            Err(ReadError::UnknownUnit { .. } | ReadError::WrongUnit { .. }) => 2,
            _ => 0,
        };
        if self.also.is_empty() || misfit(&self.quantity) == 0 {
            return self.quantity;
        }
        [self.quantity].iter().chain(self.also).copied().min_by_key(misfit).unwrap_or(self.quantity)
    }
}

impl Saw {
    /// The saw at another speed, without validation. A feed that was typed by the tooth or the turn goes with it.
    pub(crate) fn at_speed(&self, speed: DriveSpeed) -> Self {
        let mut saw = Self { speed, ..self.clone() };
        saw.untie(Key::Speed);
        saw.resolve(Key::Feed);
        saw
    }

    /// The saw at this feed whatever its speed, without validation.
    pub(crate) fn fed_at(mut self, feed: f64) -> Self {
        self.untie(Key::Feed);
        Self { feed, ..self }
    }

    /// The longest and the shortest gap of a pitch such as 10/14 TPI. `pitch` is their mean.
    pub(crate) fn variable_pitch(&self) -> Option<[f64; 2]> {
        if let Value::VariablePitch(gaps) = self.tie(Key::Pitch)? { Some(*gaps) } else { None }
    }

    /// Whether a number was typed in another quantity than its own.
    pub(crate) fn is_restated(&self, key: Key) -> bool {
        matches!(self.tie(key), Some(Value::Restated(..)))
    }

    /// The quantity in which a key's number is shown, as it was typed, and how much of the key's own one of it is.
    pub(crate) fn way(&self, key: Key) -> (Quantity, f64) {
        let restated = match self.tie(key) {
            Some(&Value::Restated(quantity, _)) => self.worth(key, quantity).map(|worth| (quantity, worth)),
            _ => None,
        };
        let own = (key.quantity(self.kind()).unwrap_or(Quantity::Ratio), 1.0);
        let (quantity, worth) = restated.filter(|(_, worth)| worth.is_normal()).unwrap_or(own);
        (self.shown_as(quantity), worth)
    }

    /// A value for a key, moved to one that has so many figures in the way that the key was typed.
    pub(crate) fn rounded(&self, key: Key, si: f64, system: UnitSystem, figures: usize, rounding: Rounding) -> f64 {
        let (quantity, worth) = self.way(key);
        quantity.rounded(si / worth, system, figures, rounding) * worth
    }

    /// A value for a key, in the way that the key was typed.
    pub(crate) fn show(&self, key: Key, si: f64, system: UnitSystem, figures: usize) -> String {
        let (quantity, worth) = self.way(key);
        quantity.show_to(si / worth, system, figures)
    }

    /// A feed to set at this speed, likewise, and never rounded up.
    pub(crate) fn show_feed(&self, speed: DriveSpeed, feed: f64, system: UnitSystem) -> String {
        let (quantity, worth) = self.at_speed(speed).way(Key::Feed);
        quantity.show_limit(feed / worth, system, 4, Rounding::Down)
    }

    /// Reads a value for a numeric key in any of its ways, as its own quantity.
    pub(crate) fn read(&self, key: Key, typed: &str) -> Result<f64, String> {
        let scale = key.spec(self.kind()).and_then(Spec::scale).ok_or("it is no number")?;
        let quantity = scale.quantity_of(typed);
        let amount = quantity.read_typed(typed).map_err(|error| error.to_string())?;
        let worth = if quantity == scale.quantity { Some(1.0) } else { self.worth(key, quantity) };
        Ok(amount * worth.ok_or(NEEDS_WHEEL)?)
    }

    pub(super) fn tie(&self, key: Key) -> Option<&Value> {
        self.ties.iter().find(|(tied, _)| *tied == key).map(|(_, value)| value)
    }

    pub(super) fn untie(&mut self, key: Key) {
        self.ties.retain(|(tied, _)| *tied != key);
    }

    pub(super) fn leader(&self, key: Key) -> Option<Key> {
        if let Value::Follows(relation) = self.tie(key)? { Some(relation.leader) } else { None }
    }

    pub(super) fn follows_depth(&self, key: Key) -> bool {
        matches!(self.tie(key), Some(Value::Follows(relation)) if relation.leader == Key::Depth || relation.less_depth)
    }

    /// Whether a size is a guess that goes with another's, and so may be adjusted to fit. A typed one never is.
    pub(super) fn may_yield(&self, key: Key) -> bool {
        self.is_assumed(key) && matches!(self.tie(key), Some(Value::Follows(relation)) if !relation.less_depth)
    }

    /// The saw as it would be if this speed were typed, and this feed in the way that its own was. It is without validation.
    pub(crate) fn set_to(&self, speed: DriveSpeed, feed: f64) -> Self {
        let mut saw = self.at_speed(speed);
        if saw.feed != feed {
            let (quantity, worth) = saw.way(Key::Feed);
            let as_typed = saw.is_restated(Key::Feed).then_some((Key::Feed, Value::Restated(quantity, feed / worth)));
            saw = saw.fed_at(feed);
            saw.ties.extend(as_typed.filter(|_| quantity != Quantity::Feed));
        }
        saw.resolve(Key::CutStiffness);
        saw
    }

    /// Brings a tied value into step with those that it rests on, and gives it. Nothing if one of them is missing.
    pub(super) fn resolve(&mut self, key: Key) -> Option<Value> {
        let value = match self.tie(key)? {
            &Value::Restated(quantity, amount) => Value::Number(amount * self.worth(key, quantity)?),
            Value::RestatedSpeeds(quantity, speeds) => Value::Speeds(speeds.times(self.worth(key, *quantity)?)),
            Value::Follows(relation) if relation.leader == Key::Depth => Value::Number(relation.at(self.stock())),
            Value::Follows(relation) if relation.leader == Key::Pitch => {
                Value::Number(relation.at(self.motion().pitch))
            }
            Value::Follows(relation) => {
                let depth = if relation.less_depth { self.stock() } else { 0.0 };
                Value::Number(relation.at(self.value(relation.leader)?) - depth)
            }
            Value::Estimated if key == Key::SideRatio => Value::Number(self.estimated_side_ratio()),
            Value::Estimated => Value::Number(self.estimated_cut_stiffness()),
            &Value::AreaAtPitch { area, pitch } => Value::Number(self.scaled_gullet(area, pitch)),
            Value::VariablePitch([longest, shortest]) => Value::Number(longest.midpoint(*shortest)),
            plain @ (Value::Number(_)
            | Value::Choice(..)
            | Value::Modes(_)
            | Value::Speeds(_)
            | Value::Tap(_)
            | Value::Trials(_)
            | Value::Gaps(_)
            | Value::Section(_)
            | Value::Bundle(_)
            | Value::Text(_)) => plain.clone(),
        };
        self.slot(key)?.put(&value);
        Some(value)
    }

    /// How much of a key's own quantity one SI unit of this other one is, on this saw.
    pub(super) fn worth(&self, key: Key, other: Quantity) -> Option<f64> {
        match (other, &self.blade) {
            (Quantity::Force, _) => Some(1.0 / (self.strip()?.width * self.thickness)),
            (Quantity::Rpm, Blade::Band { wheel, .. }) => wheel.map(|wheel| PI * wheel / 60.0),
            (Quantity::CuttingSpeed, Blade::Circular(disc)) => Some(60.0 / (PI * disc.diameter)),
            (Quantity::FeedPerTooth, _) => Some(self.motion().tooth_rate()),
            (Quantity::FeedPerTurn | Quantity::FeedPerStroke, _) => Some(self.speed / 60.0),
            (Quantity::AreaRate, _) => Some(1.0 / self.mean_depth()),
            _ => (key.quantity(self.kind()) == Some(other)).then_some(1.0),
        }
    }
}

pub(super) const NEEDS_WHEEL: &str = "a band's speed in rpm needs the size of its wheels; set wheel, as in wheel=19in";
