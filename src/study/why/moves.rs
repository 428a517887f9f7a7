//! What a sawyer can change, what that costs, and how far it is worth going. The sizes are our own choice.

use crate::machine::{GuideKey, Key, Kind};
use crate::study::advice::{Change, Changes, other_speeds};
use crate::study::check::Way;
use crate::units::Rounding;

/// The guides stand this much further apart than the work is deep, so that it can pass.
const GUIDE_CLEARANCE: f64 = 0.05;

/// Cheapest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum Cost {
    Nothing,
    /// The cut takes longer.
    Time,
    Filing,
    Blade,
    Parts,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Move {
    pub(crate) key: Key,
    pub(crate) cost: Cost,
    /// With `{}` where the size of the change goes, or `{%}` for that as a share.
    pub(crate) words: &'static str,
    sizes: Sizes,
    /// Larger factors, smallest first, which are worth going to only if they end a cause.
    further: &'static [f64],
}

/// Those that are tried, in turn, until one breaks no limit.
#[derive(Clone, Copy, Debug)]
enum Sizes {
    Times(&'static [f64]),
    Plus(&'static [f64]),
    /// As close as the work allows, or half-way there.
    ToTheWork,
    /// The next two that are sold, the further first.
    Sold(Way),
    /// Those past them, nearest first.
    SoldBeyond(Way),
}

use {Cost::*, Sizes::*};

const fn step(key: Key, cost: Cost, words: &'static str, sizes: Sizes) -> Move {
    Move { key, cost, words, sizes, further: &[] }
}

const FIVE_DEGREES: f64 = 5.0_f64.to_radians();

pub(super) const CLOSER_GUIDES: Move = step(Key::Span, Nothing, "guides {} closer", ToTheWork);
pub(super) const MORE_STRAIN: Move = step(Key::Strain, Nothing, "{%} more strain", Times(&[1.25, 1.1])).or(&[1.6, 2.2]);
pub(super) const LESS_STRAIN: Move = step(Key::Strain, Nothing, "{%} less strain", Times(&[0.8, 0.9])).or(&[0.65, 0.5]);
pub(super) const HIGHER_SPEED: Move = step(Key::Speed, Nothing, "speed {%} higher", Times(&[1.2, 1.1]));
pub(super) const LOWER_SPEED: Move =
    step(Key::Speed, Nothing, "speed {%} lower", Times(&[0.8, 0.9])).or(&[0.65, 0.5, 0.3]);
/// Lobes lie a few percent apart.
pub(super) const A_LITTLE_SLOWER: Move = Move { sizes: Times(&[0.97, 0.93, 0.88, 0.8]), ..LOWER_SPEED };
pub(super) const A_LITTLE_FASTER: Move = Move { sizes: Times(&[1.03, 1.07, 1.12]), ..HIGHER_SPEED };
pub(super) const FASTER_FEED: Move =
    step(Key::Feed, Nothing, "feed {%} faster", Times(&[1.5, 1.2])).or(&[2.0, 2.8, 4.0, 5.6, 8.0, 11.0, 16.0, 22.0]);
pub(super) const SLOWER_FEED: Move =
    step(Key::Feed, Time, "feed {%} slower", Times(&[0.75, 0.9])).or(&[0.6, 0.45, 0.3, 0.15]);
pub(super) const SHALLOWER: Move = step(Key::Depth, Time, "a cut {} shallower", Times(&[0.75])).or(&[0.5, 0.33]);
pub(super) const LESS_DRAG: Move =
    step(Key::Guide(0, GuideKey::Drag), Nothing, "{%} less drag on the guide", Times(&[0.5, 0.2]));
pub(super) const COOLER_RIM: Move = step(Key::RimHeat, Time, "rim and centre equally warm", Times(&[0.0]));
pub(super) const SHARPENING: Move = step(Key::Dullness, Filing, "sharp teeth", Times(&[0.0]));
pub(super) const MORE_HOOK: Move = step(Key::Rake, Filing, "{} more hook", Plus(&[FIVE_DEGREES, 0.6 * FIVE_DEGREES]));
pub(super) const MORE_TENSION: Move = step(Key::Tension, Filing, "{} more tension", Plus(&[30e6, 10e6]));
pub(super) const COARSER: Move = step(Key::Pitch, Blade, "a coarser blade, {}", Sold(Way::More));
pub(super) const FINER: Move = step(Key::Pitch, Blade, "a finer blade, {}", Sold(Way::Less));
pub(super) const THICKER: Move = step(Key::Thickness, Blade, "a plate {} thicker", Times(&[1.2, 1.07]));
pub(super) const THINNER: Move = step(Key::Thickness, Blade, "a plate {} thinner", Times(&[0.85])).or(&[0.75, 0.6]);
pub(super) const LARGER_COLLAR: Move = step(Key::Collar, Parts, "a collar {} larger", Times(&[1.33, 1.15]));

impl Move {
    const fn or(self, further: &'static [f64]) -> Self {
        Self { further, ..self }
    }

    pub(super) fn going_further(self) -> Self {
        Self { sizes: if let Sold(way) = self.sizes { SoldBeyond(way) } else { Times(self.further) }, ..self }
    }

    /// The saws to try, in turn.
    pub(super) fn candidates(&self, changes: Changes) -> Vec<Change> {
        let (key, saw) = (self.key, changes.saw);
        let own = match (self.sizes, changes.value(key)) {
            (Sold(way), _) => return Vec::from_iter(changes.sold_pitches(way).take(2)).into_iter().rev().collect(),
            (SoldBeyond(way), _) => return changes.sold_pitches(way).skip(2).collect(),
            (_, None) => return Vec::new(),
            (_, Some(own)) => own,
        };
        let wanted: Vec<f64> = match self.sizes {
            Times(factors) => factors.iter().map(|factor| factor * own).collect(),
            Plus(steps) => steps.iter().map(|step| own + step).collect(),
            // A sash blade's span is its frame's.
            ToTheWork if saw.kind() != Kind::Band => Vec::new(),
            ToTheWork => {
                let closest = Some(saw.depth + GUIDE_CLEARANCE).filter(|&closest| closest < own);
                closest.into_iter().flat_map(|closest| [closest, closest.midpoint(own)]).collect()
            }
            Sold(_) | SoldBeyond(_) => Vec::new(),
        };
        let settable = |wanted: f64| match key {
            Key::Speed => {
                let speeds =
                    other_speeds(saw, changes.units).into_iter().filter(|&speed| (speed > own) == (wanted > own));
                speeds.min_by(|a, b| (a - wanted).abs().total_cmp(&(b - wanted).abs()))
            }
            Key::Feed => Some(changes.rounded(key, wanted, Rounding::Down)),
            Key::Span => Some(changes.rounded(key, wanted, Rounding::Up)).filter(|&span| span < own),
            _ => Some(changes.rounded(key, wanted, Rounding::Nearest)),
        };
        let mut values = Vec::from_iter(wanted.into_iter().filter_map(settable).filter(|&value| value != own));
        values.dedup();
        values.into_iter().filter_map(|value| changes.to(key, value)).collect()
    }
}
