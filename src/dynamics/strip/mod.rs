//! A band or sash blade: a thin strained plate, simply supported at both ends and free along its edges.

mod across;
mod buckling;
#[cfg(test)]
mod dense;
mod gyroscopic;
mod moving;

use std::sync::OnceLock;

use self::across::{Across, Family, Polynomials, wavenumber};
use self::moving::Level;
use super::error::converged_if;
use super::model::{LEVELS, Plate, STATIC_ERROR};
use super::{ModeId, NoAnswer, Solved};

pub(crate) use buckling::buckling_load;
#[cfg(test)]
pub(super) use buckling::load_on;

const MAX_HALF_WAVES: f64 = 400.0;

/// A blade and its cut, which is centred on the span.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct StripSpec {
    pub(crate) plate: Plate,
    pub(crate) width: f64,
    pub(crate) span: f64,
    /// The axial stress at rest.
    pub(crate) strain: f64,
    /// The share of ρv² that the straining system adds to it.
    pub(crate) strain_follow: f64,
    pub(crate) pitch: f64,
    pub(crate) depth: f64,
}

/// A strip whose modes are worked out when first needed, and then kept.
pub(crate) struct Strip {
    spec: StripSpec,
    across: Across,
    /// How many shapes across the width the polynomials resolve.
    shapes: usize,
    families: Vec<OnceLock<Option<Family>>>,
    base_frequency: OnceLock<Option<f64>>,
    levels: Vec<OnceLock<Option<Level>>>,
}

impl Strip {
    pub(crate) fn new(spec: StripSpec) -> Self {
        Self::refined(spec, 1.0)
    }

    /// With `fineness` times the usual number of terms in each series.
    pub(super) fn refined(spec: StripSpec, fineness: f64) -> Self {
        let terms = 2 * (fineness * (4.0 + 18.0 * (spec.width / spec.span).sqrt()).clamp(6.0, 24.0)) as usize;
        // Enough for the edge's flexibility within 0.3 %, even where the strip is all but a string.
        let half_waves = (fineness * (16.0 * spec.span / spec.width).clamp(96.0, MAX_HALF_WAVES)) as usize;
        Self {
            across: Across::new(&spec, &Polynomials::new(spec.width, terms)),
            shapes: terms * 6 / 10 - 1,
            families: (0..half_waves).map(|_| OnceLock::new()).collect(),
            base_frequency: OnceLock::new(),
            levels: (0..LEVELS).map(|_| OnceLock::new()).collect(),
            spec,
        }
    }

    /// In rad/s at rest.
    pub(crate) fn frequency(&self, ModeId(half_waves, shape): ModeId) -> Solved<f64> {
        converged_if(shape < self.shapes)?;
        Ok(self.family(half_waves)?.stiffness[shape].sqrt())
    }

    /// The modes with their frequencies at rest, lowest first, up to the first that the series do not resolve.
    pub(crate) fn modes(&self) -> Solved<Vec<(ModeId, f64)>> {
        let modes =
            self.half_waves().flat_map(|half_waves| (0..self.shapes).map(move |shape| ModeId(half_waves, shape)));
        let mut modes: Vec<_> = modes.map(|mode| Ok((mode, self.frequency(mode)?))).collect::<Solved<_>>()?;
        let unresolved = self.family(1)?.stiffness[self.shapes].min(self.family(self.families.len())?.stiffness[0]);
        modes.retain(|(_, frequency)| frequency * frequency < unresolved);
        modes.sort_by(|a, b| a.1.total_cmp(&b.1));
        Ok(modes)
    }

    /// The speed at which the mode loses its stiffness. Under a dead weight it never does.
    pub(crate) fn critical_speed(&self, mode: ModeId) -> Solved<f64> {
        match self.softening(mode.0, 1.0) {
            0.0 => Err(NoAnswer::Absent),
            softening => Ok(self.frequency(mode)? / softening.sqrt()),
        }
    }

    /// Strain and motion both weigh as the wavenumber squared, so the mode that bends least goes first.
    pub(crate) fn lowest_critical_speed(&self) -> Solved<(ModeId, f64)> {
        let lowest = ModeId(1, 0);
        Ok((lowest, self.critical_speed(lowest)?))
    }

    /// At rest, for a point load on the tooth edge at mid-span.
    pub(crate) fn edge_stiffness(&self) -> Solved<f64> {
        let flexibility = |strip: &Self| -> Solved<f64> {
            strip.half_waves().step_by(2).map(|half_waves| strip.edge_flexibility(half_waves, 0, 0.0)).sum()
        };
        // Even a string's series falls as 1/n, so no more is left out than the second half of the terms added.
        let (whole, first_half) = (flexibility(self)?, flexibility(&Self::refined(self.spec, 0.5))?);
        converged_if(whole - first_half <= STATIC_ERROR * whole).and(Ok(whole.recip()))
    }

    /// The static flexibility at the teeth of one sine, from the shape `first` up.
    fn edge_flexibility(&self, half_waves: usize, first: usize, speed: f64) -> Solved<f64> {
        let (family, softening) = (self.family(half_waves)?, self.softening(half_waves, speed));
        Ok(family
            .at_teeth
            .iter()
            .zip(&family.stiffness)
            .skip(first)
            .map(|(shape, k)| shape * shape / (k - softening))
            .sum())
    }

    /// What the band's motion takes from ω².
    fn softening(&self, half_waves: usize, speed: f64) -> f64 {
        (1.0 - self.spec.strain_follow) * (speed * wavenumber(&self.spec, half_waves)).powi(2)
    }

    fn half_waves(&self) -> std::ops::RangeInclusive<usize> {
        1..=self.families.len()
    }

    fn family(&self, half_waves: usize) -> Solved<&Family> {
        let cell =
            self.families.get(half_waves.checked_sub(1).ok_or(NoAnswer::Absent)?).ok_or(NoAnswer::NotConverged)?;
        cell.get_or_init(|| self.across.family(wavenumber(&self.spec, half_waves)))
            .as_ref()
            .ok_or(NoAnswer::NotConverged)
    }
}
