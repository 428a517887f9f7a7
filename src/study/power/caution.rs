//! What is unwise in a cut, or doubtful in its figures.

use std::ops::RangeInclusive;

use super::{CollarRoom, FeedLimit, Power, ROUNDING, Standing, UsualSpeeds};
use crate::machine::{Basis, Key};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Caution {
    /// The work is fed into a blade that stands still.
    FedWhileStill,
    Breaks(FeedLimit),
    /// The feed force is below zero.
    PullsWorkIn,
    PassesCollar,
    BucklingUnknown,
    /// Rounding the teeth in the cut down leaves none.
    NoWholeTooth,
    /// The cut is at an angle to the grain, and the material has no factor for that.
    RippingOnly,
    ChipOutside(RangeInclusive<f64>),
    RakeOutside(RangeInclusive<f64>),
    SpeedOutside(RangeInclusive<f64>),
    /// The material carries a warning of its own, or is a rule of thumb.
    RoughMaterial,
    /// These constants belong to another law than the one in use.
    Unused(Vec<Key>),
}

impl Caution {
    /// Whether it is only a doubt about the figures, which a short answer may leave out.
    pub(crate) fn is_minor(&self) -> bool {
        matches!(self, Self::ChipOutside(_) | Self::RakeOutside(_) | Self::RoughMaterial)
    }
}

/// Gravest first.
pub(crate) fn cautions(power: &Power) -> Vec<Caution> {
    let (saw, material) = (&power.saw, &power.saw.material);
    let cutting = power.is_cutting();
    let outside = |range: &Option<RangeInclusive<f64>>, value: f64| {
        let slack = ROUNDING * value.abs();
        let range = range.clone().filter(|_| cutting)?;
        (value < range.start() - slack || value > range.end() + slack).then_some(range)
    };
    let own_constants = material.uses_named_constants();
    let speeds = UsualSpeeds::of(saw)
        .filter(|usual| usual.standing == Standing::Own)
        .filter(|usual| !usual.is_harmlessly_slow(saw))
        .map(|usual| usual.range);
    let off_the_grain = saw.grain_angle.sin().abs() > ROUNDING;
    let broken = FeedLimit::ALL.into_iter().filter(|&limit| power.breaks(limit));
    let others = [
        (power.bite.is_none() && saw.feed > 0.0).then_some(Caution::FedWhileStill),
        (power.load.feed_force < 0.0).then_some(Caution::PullsWorkIn),
        CollarRoom::of(saw).is_some_and(|room| !room.is_enough()).then_some(Caution::PassesCollar),
        power.lacks_buckling_load().then_some(Caution::BucklingUnknown),
        power.has_no_tooth().then_some(Caution::NoWholeTooth),
        (off_the_grain && material.grain_factor.is_none()).then_some(Caution::RippingOnly),
        (!material.unused.is_empty()).then(|| Caution::Unused(material.unused.clone())),
        outside(&speeds, power.cut.motion.cutting_speed).map(Caution::SpeedOutside),
        outside(&material.chip_range, power.chip.unwrap_or(0.0)).filter(|_| own_constants).map(Caution::ChipOutside),
        outside(&material.rake_range, saw.rake).filter(|_| own_constants).map(Caution::RakeOutside),
        (own_constants && (material.basis == Basis::Rule || !material.caveat.is_empty()))
            .then_some(Caution::RoughMaterial),
    ];
    broken.map(Caution::Breaks).chain(others.into_iter().flatten()).collect()
}
