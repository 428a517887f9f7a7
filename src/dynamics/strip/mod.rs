//! A band or sash blade: a thin strained plate, simply supported at both ends and free along its edges.

mod across;
mod buckling;
mod gyroscopic;
mod moving;

use std::sync::OnceLock;

use self::across::{Across, Family, Polynomials, wavenumber};
use self::moving::Level;
use super::ModeId;
use super::model::{LEVELS, Plate};

pub(crate) use buckling::buckling_load;

const MAX_HALF_WAVES: usize = 400;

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
        let terms = 2 * ((4.0 + 18.0 * (spec.width / spec.span).sqrt()) as usize).clamp(6, 24);
        // Enough for the edge's flexibility within 0.3 %, even where the strip is all but a string.
        let half_waves = ((16.0 * spec.span / spec.width) as usize).clamp(96, MAX_HALF_WAVES);
        Self {
            across: Across::new(&spec, &Polynomials::new(spec.width, terms)),
            shapes: terms * 6 / 10 - 1,
            families: (0..half_waves).map(|_| OnceLock::new()).collect(),
            base_frequency: OnceLock::new(),
            levels: (0..LEVELS).map(|_| OnceLock::new()).collect(),
            spec,
        }
    }

    /// In rad/s at rest; `None` for a mode past those that the plate resolves.
    pub(crate) fn frequency(&self, ModeId(half_waves, shape): ModeId) -> Option<f64> {
        Some(self.family(half_waves)?.stiffness[..self.shapes].get(shape)?.sqrt())
    }

    /// The modes with their frequencies at rest, lowest first.
    pub(crate) fn modes(&self) -> Vec<(ModeId, f64)> {
        let mut modes: Vec<_> = self
            .half_waves()
            .flat_map(|half_waves| (0..self.shapes).map(move |shape| ModeId(half_waves, shape)))
            .filter_map(|mode| Some((mode, self.frequency(mode)?)))
            .collect();
        modes.sort_by(|a, b| a.1.total_cmp(&b.1));
        modes
    }

    /// The speed at which the mode loses its stiffness. Under a dead weight it never does.
    pub(crate) fn critical_speed(&self, mode: ModeId) -> Option<f64> {
        let speed = self.frequency(mode)? / self.softening(mode.0, 1.0).sqrt();
        speed.is_finite().then_some(speed)
    }

    pub(crate) fn lowest_critical_speed(&self) -> Option<(ModeId, f64)> {
        let lowest = ModeId(1, 0);
        Some((lowest, self.critical_speed(lowest)?))
    }

    /// At rest, for a point load on the tooth edge at mid-span.
    pub(crate) fn edge_stiffness(&self) -> Option<f64> {
        let flexibility = self.half_waves().step_by(2).map(|half_waves| self.edge_flexibility(half_waves, 0, 0.0));
        Some(flexibility.sum::<Option<f64>>()?.recip())
    }

    /// The static flexibility at the teeth of one sine, from the shape `first` up.
    fn edge_flexibility(&self, half_waves: usize, first: usize, speed: f64) -> Option<f64> {
        let (family, softening) = (self.family(half_waves)?, self.softening(half_waves, speed));
        Some(
            family
                .at_teeth
                .iter()
                .zip(&family.stiffness)
                .skip(first)
                .map(|(shape, k)| shape * shape / (k - softening))
                .sum(),
        )
    }

    /// What the band's motion takes from ω².
    fn softening(&self, half_waves: usize, speed: f64) -> f64 {
        (1.0 - self.spec.strain_follow) * (speed * wavenumber(&self.spec, half_waves)).powi(2)
    }

    fn half_waves(&self) -> std::ops::RangeInclusive<usize> {
        1..=self.families.len()
    }

    fn family(&self, half_waves: usize) -> Option<&Family> {
        let cell = self.families.get(half_waves.checked_sub(1)?)?;
        cell.get_or_init(|| self.across.family(wavenumber(&self.spec, half_waves))).as_ref()
    }
}
