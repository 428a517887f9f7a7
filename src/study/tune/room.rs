//! Where a guide can stand: out of the work's way, off the teeth, and clear of the other guides.

use std::f64::consts::{PI, TAU};
use std::fmt;

use crate::machine::{Disc, Guide, GuideKey, Key, Saw};
use crate::study::power::CollarRoom;

/// Without `tooth_height`, teeth are this share of the pitch high, or down to half of it where a given guide is that near.
const TOOTH_HEIGHT: f64 = 1.0 / 3.0;
/// Two guides need this share of the diameter between them, however small their pads.
const LEAST_GAP: f64 = 0.03;
const ROUNDING: f64 = 1e-9;

/// Guides are counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Clash {
    Work(usize),
    Teeth(usize),
    Guides(usize, usize),
}

/// What a saw as it stands tells of the room round its blade.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Room {
    /// Of a tooth, as a share of the pitch.
    usual_height: f64,
}

impl Room {
    pub(crate) fn of(saw: &Saw) -> Self {
        let gaps = saw.disc().into_iter().flat_map(|disc| {
            let given = (0..disc.guides.len()).filter(|&index| !saw.is_assumed(Key::Guide(index, GuideKey::Radius)));
            given.map(|index| (disc.radius() - disc.guides[index].radii()[1]) / saw.motion().pitch)
        });
        Self { usual_height: gaps.fold(TOOTH_HEIGHT, f64::min).max(TOOTH_HEIGHT / 2.0) }
    }

    pub(crate) fn tooth_height(self, saw: &Saw) -> f64 {
        saw.tooth_height.unwrap_or(self.usual_height * saw.motion().pitch)
    }

    pub(crate) fn clashes(self, saw: &Saw) -> Vec<Clash> {
        let Some(disc) = saw.disc() else { return Vec::new() };
        let gullets = disc.radius() - self.tooth_height(saw);
        let mut clashes = Vec::new();
        for (index, pad) in disc.guides.iter().enumerate() {
            clashes.extend(meets_work(pad, saw, disc).then_some(Clash::Work(index)));
            clashes.extend((pad.radii()[1] > gullets + ROUNDING).then_some(Clash::Teeth(index)));
            let met = (0..index).filter(|&other| gap(pad, &disc.guides[other]) < LEAST_GAP * disc.diameter);
            clashes.extend(met.map(|other| Clash::Guides(other, index)));
        }
        clashes
    }
}

impl Clash {
    /// Whether this key moves or sizes a guide in a way that could end it.
    pub(super) fn is_eased_by(self, key: Key) -> bool {
        let Key::Guide(moved, part) = key else { return false };
        let is_place = matches!(part, GuideKey::Radius | GuideKey::Angle | GuideKey::Length | GuideKey::Width);
        match self {
            Self::Work(guide) => moved == guide && is_place,
            Self::Teeth(guide) => moved == guide && matches!(part, GuideKey::Radius | GuideKey::Length),
            Self::Guides(first, second) => (moved == first || moved == second) && is_place,
        }
    }
}

impl fmt::Display for Clash {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Work(guide) => write!(f, "guide {} stands in the way of the work", guide + 1),
            Self::Teeth(guide) => write!(f, "guide {} stands on the teeth", guide + 1),
            Self::Guides(first, second) => write!(f, "guides {} and {} stand in one place", first + 1, second + 1),
        }
    }
}

/// The work fills a band between two heights above the arbor. Work that is fed past the arbor goes through the
/// whole blade, and a cut-off saw has it on one side only.
fn meets_work(pad: &Guide, saw: &Saw, disc: &Disc) -> bool {
    let [top, bottom] =
        saw.shaped_stock().map_or([disc.entry, disc.exit].map(|angle| disc.radius() * angle.cos()), |stock| {
            [stock.along / 2.0, -stock.along / 2.0]
        });
    let is_passing = matches!(CollarRoom::of(saw), Some(CollarRoom::Passing { .. }));
    // The back of the blade is the mirror image of the front.
    let sides = [pad.angle, -pad.angle].into_iter().take(if is_passing { 2 } else { 1 });
    sides.flat_map(|angle| [0.0, TAU].map(|turn| angle.rem_euclid(TAU) - turn)).any(|middle| {
        let (first, last) = ((middle - pad.half_arc()).max(0.0), (middle + pad.half_arc()).min(PI));
        let heights = |angle: f64| pad.radii().map(|radius| radius * angle.cos());
        first <= last
            && heights(first).iter().any(|&height| height > bottom - ROUNDING)
            && heights(last).iter().any(|&height| height < top + ROUNDING)
    })
}

fn gap(pad: &Guide, other: &Guide) -> f64 {
    let (apart, [a, b]) = ((pad.angle - other.angle).rem_euclid(TAU), [pad, other].map(Guide::radii));
    let round = (apart.min(TAU - apart) - pad.half_arc() - other.half_arc()) * a[0].max(b[0]);
    round.max(0.0).hypot((a[0].max(b[0]) - a[1].min(b[1])).max(0.0))
}
