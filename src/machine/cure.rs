//! What would end a conflict between keys: for each of them, the nearest round value at which it is gone.
//!
//! The values are found by trying them against the rules, so a new rule has its cures at once, and each is known to work.

use super::{Key, Refusal, Saw, Spec, Values};
use crate::halving::last_to_hold;
use crate::units::{Rounding, text};

/// Each try lies this much further from the value than the last.
const STRIDE: f64 = 1.1;
const HALVINGS: usize = 40;

/// One of a saw's conflicts, with its cures. A change of blade is offered last, and of the others a guess first.
pub(super) fn cured(conflict: &Refusal, all: &[Refusal], saw: &Saw, values: &Values) -> Refusal {
    let mut keys: Vec<Key> = conflict.key.into_iter().chain(conflict.others.iter().copied()).collect();
    let numeric = saw.numeric_keys();
    if !keys.iter().all(|key| numeric.contains(key)) {
        // A value is missing, and the rule says which.
        return conflict.clone();
    }
    keys.sort_by_key(|&key| (matches!(key, Key::Diameter | Key::Width | Key::Thickness), !saw.is_assumed(key)));
    let is_other = |left: &Refusal| !left.is_like(conflict) && all.iter().any(|old| old.is_like(left));
    let (mut cures, mut words) = (Vec::new(), Vec::new());
    for key in keys {
        let works =
            |value| saw.turned(key, value).is_some_and(|mut saw| saw.settle(&|_| String::new()).iter().all(is_other));
        let Some((edge, side)) = nearest(saw, key, works) else { continue };
        if key == Key::Offset
            && saw.disc().is_some_and(|disc| edge < disc.collar / 2.0 && disc.offset >= disc.collar / 2.0)
        {
            // That would make a possible saw, but one whose work runs into the collar.
            continue;
        }
        let system = values.system_of(key);
        // Where a rule excludes the edge itself, the value just past it rounds to the next figure.
        let past = edge + edge.abs() * if side == Rounding::Up { 1e-5 } else { -1e-5 };
        let tries = [(edge, 3), (past, 3), (past, 5)].map(|(si, figures)| saw.rounded(key, si, system, figures, side));
        if let Some(value) = tries.into_iter().find(|&value| works(value)) {
            let typed = saw.show(key, value, system, 5);
            words.push(format!("{} to at {} {typed}", key.name(), if side == Rounding::Up { "least" } else { "most" }));
            cures.push((key, typed));
        }
    }
    conflict.clone().with_cures(cures, &text::list(words, "or"))
}

/// The value nearest to the key's own that works, and on which side that lies.
fn nearest(saw: &Saw, key: Key, works: impl Fn(f64) -> bool) -> Option<(f64, Rounding)> {
    let (now, scale) = (saw.value(key)?, key.spec(saw.kind()).and_then(Spec::scale)?);
    let start = now.clamp(scale.min, scale.max);
    let distances = std::iter::successors(Some(scale.step / 100.0), |distance| Some(STRIDE * distance));
    let distances = distances.take_while(|&distance| distance < STRIDE * (scale.max - scale.min));
    let mut tries = distances.flat_map(|distance| [start - distance, start + distance]);
    let first = tries.find_map(|value| Some(value.clamp(scale.min, scale.max)).filter(|&value| works(value)))?;
    let good = last_to_hold((first, start), HALVINGS, works);
    let is_nought = scale.min <= 0.0 && good.abs() < 1e-4 * scale.step;
    Some((if is_nought { 0.0 } else { good }, if good > now { Rounding::Up } else { Rounding::Down }))
}
