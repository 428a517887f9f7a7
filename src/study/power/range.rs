//! The values of one key that a chart or a table runs through.

use super::Power;
use crate::machine::{Key, Refusal, Saw};
use crate::units::{Quantity, Rounding, UnitSystem};

const MOST_POINTS: usize = 5000;
/// A range that is left to us has up to this many steps, each a round number.
const USUAL_STEPS: f64 = 20.0;

/// Evenly spaced values of a numeric key, both ends included.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct KeyRange {
    pub(crate) key: Key,
    pub(crate) quantity: Quantity,
    pub(crate) from: f64,
    pub(crate) to: f64,
    pub(crate) points: usize,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum RangeError {
    #[error("{key}: a chart runs against a number, and a {kind} has no such number to vary")]
    NotNumeric { key: String, kind: &'static str },
    #[error("{0}: it has no value here to start from; give it one, as in {0}=VALUE, or give both --from and --to")]
    NoValue(String),
    #[error("{key} from {from} to {to}: --from must be below --to")]
    Backwards { key: String, from: String, to: String },
    #[error("--points {0}: there may be from 2 to {MOST_POINTS} points")]
    Points(usize),
    #[error(transparent)]
    Impossible(#[from] Refusal),
}

impl KeyRange {
    /// What is not given follows from the saw's own value, in steps that are round in `units`.
    pub(crate) fn new(
        saw: &Saw,
        key: Key,
        from: Option<f64>,
        to: Option<f64>,
        points: Option<usize>,
        units: UnitSystem,
    ) -> Result<Self, RangeError> {
        let not_numeric = || RangeError::NotNumeric { key: key.name(), kind: saw.kind().noun() };
        let is_varied = !matches!(key, Key::Guides | Key::Phases);
        let quantity = saw.shown_as(key.quantity(saw.kind()).filter(|_| is_varied).ok_or_else(not_numeric)?);
        if let Some(points) = points.filter(|points| !(2..=MOST_POINTS).contains(points)) {
            return Err(RangeError::Points(points));
        }
        for end in from.into_iter().chain(to) {
            saw.with(key, end)?;
        }
        let range = match (from, to, saw.value(key)) {
            (Some(from), Some(to), _) => Self { key, quantity, from, to, points: USUAL_STEPS as usize + 1 },
            (_, _, None) => return Err(RangeError::NoValue(key.name())),
            (_, _, Some(now)) => {
                // One end given past the saw's value takes its place as the centre.
                let centre = now.max(from.unwrap_or(now)).min(to.unwrap_or(f64::INFINITY));
                let (low, wanted) = saw.range_to_try(key, centre);
                let low = from.unwrap_or_else(|| saw.furthest_possible(key, centre, low));
                let high = to.unwrap_or_else(|| saw.furthest_possible(key, centre, wanted));
                if low == high && (from, to) == (None, None) {
                    // No other value makes a possible saw, and the refusal says why.
                    saw.with(key, wanted)?;
                }
                let range = Self { key, quantity, from: low, to: high, points: 2 }.rounded(centre, units);
                Self { from: from.unwrap_or(range.from), to: to.unwrap_or(range.to), ..range }
            }
        };
        if range.from >= range.to {
            let [from, to] = [range.from, range.to].map(|end| quantity.show_to(end, units, 6));
            return Err(RangeError::Backwards { key: key.name(), from, to });
        }
        Ok(range.with_points(points.unwrap_or(range.points)))
    }

    /// A key's usual range. That of the feed reaches past the highest feed, unless that is far off.
    pub(crate) fn usual(now: &Power, key: Key, units: UnitSystem) -> Result<Self, RangeError> {
        let saw = &now.saw;
        let highest = now.highest_feed().map_or(0.0, |highest| highest.feed);
        let in_view = if saw.feed > 0.0 { highest.clamp(saw.feed, 10.0 * saw.feed) } else { highest };
        // The usual range of a feed runs to twice its value.
        let centred = (key == Key::Feed).then(|| saw.with(key, 0.7 * in_view).ok()).flatten();
        Self::new(centred.as_ref().unwrap_or(saw), key, None, None, None, units)
    }

    pub(crate) fn with_points(self, points: usize) -> Self {
        Self { points: points.max(2), ..self }
    }

    /// Counts are whole numbers, each once.
    pub(crate) fn values(&self) -> Vec<f64> {
        let share = |index: usize| index as f64 / (self.points - 1) as f64;
        let value = |share: f64| self.from * (1.0 - share) + self.to * share;
        let admit = |value: f64| if self.quantity == Quantity::Count { value.round() } else { value };
        let mut values: Vec<_> = (0..self.points).map(share).map(value).map(admit).collect();
        values.dedup();
        values
    }

    /// The range narrowed to whole steps of a round size, but never so as to leave out `now`.
    fn rounded(self, now: f64, units: UnitSystem) -> Self {
        if self.from >= self.to {
            return self;
        }
        let unit = self.quantity.unit_for(self.from.abs().max(self.to.abs()), units);
        let size = Rounding::Up.to_step(unit.express(self.to - self.from) / USUAL_STEPS);
        let least = if self.quantity == Quantity::Count { 1.0 } else { 0.0 };
        let step = unit.factor * size.max(least);
        let (first, last) = ((self.from / step - 1e-9).ceil(), (self.to / step + 1e-9).floor());
        let now = now.clamp(self.from, self.to);
        let (from, to) = ((first * step + 0.0).clamp(self.from, now), (last * step).clamp(now, self.to));
        Self { from, to, ..self }.with_points((last - first) as usize + 1)
    }
}
