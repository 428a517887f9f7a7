//! Changes of one key that a sawyer could make, each as a saw to try and the what-ifs that give it.

use super::settable::other_speeds;
use crate::machine::{CutForm, Key, Saw};
use crate::study::catalogue::Catalogue;
use crate::study::check::{Needs, Way};
use crate::study::power::ROUNDING;
use crate::units::{Quantity, Rounding, UnitSystem};

/// A changed saw, with the what-ifs that make it and, if it is another blade, its name.
pub(in crate::study) struct Change {
    pub(in crate::study) saw: Saw,
    pub(in crate::study) what_ifs: Vec<String>,
    pub(in crate::study) blade: Option<String>,
}

/// Those of one saw, in values that are round in these units.
#[derive(Clone, Copy)]
pub(in crate::study) struct Changes<'a> {
    pub(in crate::study) saw: &'a Saw,
    pub(in crate::study) units: UnitSystem,
}

impl<'a> Changes<'a> {
    /// The changes of a key one way, smallest first. The dearer a rule is to grade, the fewer they are.
    pub(super) fn one_way(self, key: Key, way: Way, needs: Needs) -> Box<dyn Iterator<Item = Change> + 'a> {
        let saw = self.saw;
        let (steps, reach) = match needs {
            Needs::Cut => (12, 5),
            Needs::BladeAtRest => (6, 1),
            Needs::Vibration => (3, 1),
        };
        if key == Key::Pitch {
            return Box::new(self.sold_pitches(way).take(steps));
        }
        let Some(now) = self.value(key) else { return Box::new(std::iter::empty()) };
        let is_ahead = move |value: f64| value != now && (value > now) == (way == Way::More);
        let mut values =
            if key == Key::Speed { other_speeds(saw, self.units) } else { self.ladder(key, way, steps, reach) };
        values.retain(|&value| is_ahead(value));
        values.dedup();
        Box::new(values.into_iter().filter_map(move |value| self.to(key, value)))
    }

    /// Round values in so many even steps to the end of what a sawyer might try, and as far again so many times.
    fn ladder(self, key: Key, way: Way, steps: usize, reach: usize) -> Vec<f64> {
        let (saw, mut values) = (self.saw, Vec::new());
        let mut from = saw.value(key).unwrap_or(0.0);
        for _ in 0..reach {
            let (low, high) = saw.range_to_try(key, from);
            let (end, rounding) = if way == Way::More { (high, Rounding::Up) } else { (low, Rounding::Down) };
            let to = if key == Key::RimHeat { 0.0 } else { saw.furthest_possible(key, from, end) };
            let between = (1..=steps).map(|step| from + (to - from) * step as f64 / steps as f64);
            values.extend(between.map(|value| self.rounded(key, value, rounding)));
            from = to;
        }
        values
    }

    pub(in crate::study) fn rounded(self, key: Key, value: f64, rounding: Rounding) -> f64 {
        match key.quantity(self.saw.kind()) {
            Some(Quantity::Count) => value.round(),
            Some(Quantity::Angle) => value.to_degrees().round().to_radians(),
            _ => self.saw.rounded(key, value, self.units, 2, rounding),
        }
    }

    /// Another plate keeps its set, so the kerf goes with it.
    pub(in crate::study) fn to(self, key: Key, value: f64) -> Option<Change> {
        let saw = self.saw;
        let mut values = vec![(key, value)];
        if key == Key::Thickness && !saw.kerf_from_set {
            let kerf = saw.rounded(Key::Kerf, value + 2.0 * saw.set, self.units, 3, Rounding::Nearest);
            values.insert(usize::from(value < saw.thickness), (Key::Kerf, kerf.max(value)));
        }
        let changed = values.iter().try_fold(saw.clone(), |saw, &(key, value)| match key {
            Key::Feed => (value > 0.0).then(|| saw.set_to(saw.speed, value)),
            _ => saw.with(key, value).ok(),
        })?;
        values.sort_by_key(|&(other, _)| other != key);
        let what_if = |&(key, value): &(Key, f64)| {
            format!("{}={}", key.name(), saw.show(key, value, self.units, 5).replace(' ', ""))
        };
        Some(Change { saw: changed, what_ifs: values.iter().map(what_if).collect(), blade: None })
    }

    /// The coarser or the finer blades that can be bought, nearest first.
    pub(in crate::study) fn sold_pitches(self, way: Way) -> impl Iterator<Item = Change> + 'a {
        let saw = self.saw;
        let mut pitches = Catalogue::of(saw).pitches;
        if way == Way::Less {
            pitches.reverse();
        }
        let changes = pitches.into_iter().filter_map(move |pitch| {
            Some(Change { saw: pitch.on(saw)?, what_ifs: pitch.what_ifs(saw), blade: Some(pitch.name()) })
        });
        changes.filter(move |change| {
            let ratio = change.saw.motion().pitch / saw.motion().pitch;
            (if way == Way::More { ratio } else { ratio.recip() }) > 1.0 + ROUNDING
        })
    }

    /// Of a key that can be changed. A bar or a section has its size, a floating saw its eye, and a narrow band is not rolled.
    pub(in crate::study) fn value(self, key: Key) -> Option<f64> {
        let saw = self.saw;
        saw.value(key).filter(|&value| match key {
            Key::Depth => saw.cut_form == CutForm::Depth,
            Key::Collar => !saw.floats(),
            Key::Tension => !saw.is_narrow_band() || value != 0.0,
            _ => true,
        })
    }
}
