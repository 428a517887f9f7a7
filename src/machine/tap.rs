//! What a tap test left unexplained, kept with the blade that it was heard on.

use super::{Key, Saw};
use crate::units::{Quantity, UnitSystem};

const FORM: &str = "it must read like 0:2 +1.3%, 0:3 -0.4% on thickness=3mm, as fit --save writes it";
const MOST_MODES: usize = 64;
/// A mode further from the model than this share is another mode.
const LARGEST_MISS: f64 = 0.3;
/// With another value of one of these, it is another blade. Its stresses may change.
const BLADE: &str = "diameter collar thickness teeth tooth_height slots slot_length width span modulus blade_density";
/// Among the sizes, a spline counts as 1 and a collar as 0.
const FLOATING: &str = "mount=spline";
/// Sizes are stored to six figures.
const SAME_SIZE: f64 = 2e-4;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Tap {
    /// Each mode that was heard, with its frequency over the model's.
    factors: Vec<((usize, usize), f64)>,
    /// The blade's sizes then, in SI. Those left out were absent or 0.
    blade: Vec<(Key, f64)>,
}

impl Tap {
    /// `read_size` reads a key's value as a plain number.
    pub(super) fn read(typed: &str, read_size: impl Fn(Key, &str) -> Option<f64>) -> Result<Self, String> {
        let (modes, blade) = typed.split_once(" on ").ok_or(FORM)?;
        let factor = |text: &str| {
            let (mode, miss) = text.trim().split_once(' ')?;
            let (first, second) = mode.split_once(':')?;
            let miss = Quantity::Percent.read(miss).ok().filter(|miss| miss.abs() <= LARGEST_MISS)?;
            Some(((first.parse().ok()?, second.parse().ok()?), 1.0 + miss))
        };
        let size = |text: &str| {
            let (name, value) = text.split_once('=')?;
            let key = Key::named(name).ok()?;
            Some((key, if text == FLOATING { 1.0 } else { read_size(key, value)? }))
        };
        let factors = modes.split(',').map(factor).collect::<Option<Vec<_>>>().filter(|all| all.len() <= MOST_MODES);
        let blade = blade.split_whitespace().map(size).collect::<Option<_>>();
        Ok(Self { factors: factors.ok_or(FORM)?, blade: blade.ok_or(FORM)? })
    }
}

impl Saw {
    /// Each mode that was heard on this blade, with its frequency over the model's. None, if the blade has changed.
    pub(crate) fn tap_factors(&self) -> &[((usize, usize), f64)] {
        if self.changed_since_tap().is_some() { &[] } else { &self.tap.factors }
    }

    /// A size that is no longer that of the blade that was tapped.
    pub(crate) fn changed_since_tap(&self) -> Option<Key> {
        let then = |key| self.tap.blade.iter().find(|(other, _)| *other == key).map_or(0.0, |(_, size)| *size);
        let has_changed = |&(key, now): &(Key, f64)| (now - then(key)).abs() > SAME_SIZE * now;
        (!self.tap.factors.is_empty()).then(|| self.sizes().find(has_changed))?.map(|(key, _)| key)
    }

    /// The value of the key `tap` for these factors, heard on this blade.
    pub(crate) fn tap_text(&self, factors: &[((usize, usize), f64)]) -> String {
        let modes =
            factors.iter().take(MOST_MODES).map(|((a, b), factor)| format!("{a}:{b} {:+.2}%", 100.0 * (factor - 1.0)));
        let sizes = self.sizes().filter(|(_, size)| *size != 0.0).filter_map(|(key, size)| {
            if key == Key::Mount {
                return Some(FLOATING.to_owned());
            }
            let shown = key.quantity(self.kind())?.show_to(size, UnitSystem::Metric, 6);
            Some(format!("{}={}", key.name(), shown.replace([' ', ','], "")))
        });
        format!("{} on {}", modes.collect::<Vec<_>>().join(", "), sizes.collect::<Vec<_>>().join(" "))
    }

    fn sizes(&self) -> impl Iterator<Item = (Key, f64)> {
        let keys = BLADE.split(' ').filter_map(|name| Key::named(name).ok());
        let is_floating = self.floats();
        keys.map(|key| (key, self.value(key).unwrap_or(0.0))).chain([(Key::Mount, is_floating.into())])
    }
}
