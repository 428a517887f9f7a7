//! The cut across the values of one key, and the tooth across chip thicknesses.

use rayon::prelude::*;

use super::model::buckling_load;
use super::{FeedLimit, KeyRange, Power};
use crate::cutting::{Fracture, Law};
use crate::machine::{Key, Saw};
use crate::units::UnitSystem;

/// The curves are nearly straight, and each point may cost a buckling load.
const CHART_POINTS: usize = 25;

/// The numeric keys of this saw that move its power or a limit of its feed.
pub(crate) fn keys(saw: &Saw) -> Vec<Key> {
    saw.numeric_keys().into_iter().filter(|key| key.moves_power(saw)).collect()
}

#[derive(Clone, Debug)]
pub(crate) struct Curve {
    pub(crate) range: KeyRange,
    /// Each value with its cut, unless it makes an impossible saw.
    pub(crate) points: Vec<(f64, Option<Power>)>,
}

impl Curve {
    pub(crate) fn new(now: &Power, range: KeyRange) -> Self {
        let buckling_varies = range.key.moves_buckling_load() && range.key.moves_power(&now.saw);
        let power = |saw: Saw| {
            let buckling_load = if buckling_varies { buckling_load(&saw) } else { now.buckling_load };
            Power::with_buckling_load(saw, buckling_load).minding_wander()
        };
        let point = |value| (value, now.saw.with(range.key, value).ok().map(power));
        // Only a curve that solves the blade at every point is dear enough to share between cores.
        let points = if buckling_varies || now.saw.max_wander.is_some() {
            range.values().into_par_iter().map(point).collect()
        } else {
            range.values().into_iter().map(point).collect()
        };
        Self { range, points }
    }

    /// With the points that a chart needs.
    pub(crate) fn for_chart(now: &Power, range: KeyRange) -> Self {
        // Without feed nothing is cut, so that curve starts just above it, where it has its intercept.
        let from = if range.key == Key::Feed { range.from.max(range.to * 1e-3) } else { range.from };
        Self { range, ..Self::new(now, KeyRange { from, points: CHART_POINTS, ..range }) }
    }

    /// For a chart over the usual range of a key, or of the feed if this saw has no such number.
    pub(crate) fn usual(now: &Power, key: Key, units: UnitSystem) -> Option<Self> {
        let range = KeyRange::usual(now, key, units).or_else(|_| KeyRange::usual(now, Key::Feed, units));
        Some(Self::for_chart(now, range.ok()?))
    }

    /// The key's values at which a limit is just reached, interpolated between points.
    pub(crate) fn crossings(&self, limit: FeedLimit) -> Vec<f64> {
        let excess = |(value, power): &(f64, Option<Power>)| Some((*value, power.as_ref()?.usage(limit)? - 1.0));
        let crossing = |pair: &[(f64, Option<Power>)]| {
            let ((left, before), (right, after)) = (excess(&pair[0])?, excess(&pair[1])?);
            ((before > 0.0) != (after > 0.0)).then(|| left + (right - left) * before / (before - after))
        };
        self.points.windows(2).filter_map(crossing).collect()
    }
}

/// One tooth at one chip thickness, beside the classical theory.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ChipPoint {
    pub(crate) chip: f64,
    pub(crate) force: f64,
    /// The force over the chip's area.
    pub(crate) resistance: f64,
    pub(crate) shear_angle: Option<f64>,
    /// The resistance without any size effect: that of a thick chip, or the power law's at 1 mm.
    pub(crate) classical_resistance: f64,
    pub(crate) classical_force: f64,
    pub(crate) merchant_angle: f64,
}

impl ChipPoint {
    /// `chip` must be above 0.
    pub(crate) fn new(now: &Power, chip: f64) -> Self {
        let (tooth, across) = (now.cut.tooth, now.cut.motion.path.share_across_grain());
        let without_toughness = |constants| Fracture { toughness: 0.0, ..constants };
        let classical = match tooth.law {
            Law::Fracture { across, along } => {
                Law::Fracture { across: without_toughness(across), along: without_toughness(along) }
            }
            Law::Line { slope, .. } => Law::Line { intercept: 0.0, slope },
            Law::Power { specific_force, .. } => Law::Power { specific_force, exponent: 1.0 },
        };
        let force = tooth.force(chip, across).total();
        let classical_force = tooth.with_law(classical).force(chip, across).total();
        let area = tooth.width * chip;
        Self {
            chip,
            force,
            resistance: force / area,
            shear_angle: tooth.shear_angle(chip, across),
            classical_resistance: classical_force / area,
            classical_force,
            merchant_angle: tooth.merchant_angle(),
        }
    }
}
