//! A band or sash blade: a thin strained plate, simply supported at both ends and free along its edges.
//!
//! Source: Kirchhoff's plate under a uniform axial stress. It holds for small deflections, and for waves many
//! thicknesses long. The wheels and the band beyond its guides are left out.

mod across;
mod buckling;
mod gyroscopic;
mod load;
mod moving;

use nalgebra::DMatrix;

use self::across::{Across, Family, Polynomials, wavenumber};
use self::load::Coupled;
use self::moving::Level;
use super::detail::{LEVELS, Lazy, STATIC_ERROR};
use super::error::converged_if;
use super::model::Coordinate;
use super::response::Response;
use super::{Figures, ModeId, NoAnswer, Plate, Solved, Speed, TapFactors, if_any};

pub(crate) use buckling::buckling_load;
#[cfg(test)]
pub(super) use buckling::load_on;

/// A string, the slowest case, has all but 0.1 % of its flexibility in so many.
const MAX_HALF_WAVES: f64 = 400.0;

/// A blade and its cut, which is centred on the span.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct StripSpec {
    pub(crate) plate: Plate,
    pub(crate) width: f64,
    pub(crate) span: f64,
    /// The axial stress at rest.
    pub(crate) strain: f64,
    /// How far the edges' stress stands above the mean: it adds tension·(3u² − 1)/2, with u from −1 to 1 across.
    pub(crate) tension: f64,
    /// The share of ρv² that the straining system adds to it.
    pub(crate) strain_follow: f64,
    pub(crate) pitch: f64,
    pub(crate) depth: f64,
}

/// A strip whose modes are worked out when first needed, and then kept.
pub(crate) struct StripModel {
    spec: StripSpec,
    across: Across,
    tap_factors: TapFactors,
    /// How many shapes across the width the polynomials resolve.
    shapes: usize,
    sines: usize,
    fineness: f64,
    families: Lazy<Family>,
    levels: Lazy<Level>,
    coupled: Lazy<Coupled>,
}

impl StripModel {
    pub(crate) fn new(spec: StripSpec) -> Self {
        Self::refined(spec, 1.0)
    }

    /// For a model that has not been asked anything yet.
    pub(crate) fn with_tap_factors(self, tap_factors: TapFactors) -> Self {
        Self { tap_factors, ..self }
    }

    /// With `fineness` times the usual number of terms in each series.
    pub(super) fn refined(spec: StripSpec, fineness: f64) -> Self {
        // A wide strip curls in a layer along its edge. The lower 60 % of the polynomials' modes are true ones.
        let terms = 2 * (fineness * (4.0 + 18.0 * (spec.width / spec.span).sqrt()).clamp(6.0, 24.0)) as usize;
        // Enough for the edge's flexibility within 0.3 %, even where the strip is all but a string, or so thin
        // that bending only takes over from the strain in very short waves.
        let bending_length =
            (spec.plate.rigidity() / (spec.plate.thickness * (spec.strain + spec.tension.abs()))).sqrt();
        let sines = (fineness * (spec.span * (16.0 / spec.width).max(0.7 / bending_length)).clamp(96.0, MAX_HALF_WAVES))
            as usize;
        Self {
            across: Across::new(&spec, &Polynomials::new(spec.width, terms)),
            tap_factors: TapFactors::default(),
            shapes: terms * 6 / 10 - 1,
            sines,
            fineness,
            families: Lazy::new(sines),
            levels: Lazy::new(LEVELS),
            coupled: Lazy::new(LEVELS),
            spec,
        }
    }
}

impl Figures for StripModel {
    fn frequency(&self, ModeId(half_waves, shape): ModeId) -> Solved<f64> {
        converged_if(shape < self.shapes)?;
        let stiffness = self.family(half_waves)?.stiffness[shape];
        if stiffness > 0.0 { Ok(stiffness.sqrt()) } else { Err(NoAnswer::Buckled) }
    }

    fn modes(&self) -> Solved<Vec<(ModeId, f64)>> {
        let modes =
            self.half_waves().flat_map(|half_waves| (0..self.shapes).map(move |shape| ModeId(half_waves, shape)));
        let modes =
            modes.filter_map(|mode| if_any(self.frequency(mode).map(|frequency| (mode, frequency))).transpose());
        let mut modes: Vec<_> = modes.collect::<Solved<_>>()?;
        let unresolved = self.family(1)?.stiffness[self.shapes].min(self.family(self.sines)?.stiffness[0]);
        modes.retain(|(_, frequency)| frequency * frequency < unresolved);
        modes.sort_by(|a, b| a.1.total_cmp(&b.1));
        Ok(modes)
    }

    /// Under a dead weight there is none.
    fn critical_speed(&self, mode: ModeId) -> Solved<Speed> {
        match self.lost_to_motion(mode.0, Speed(1.0)) {
            0.0 => Err(NoAnswer::Absent),
            softening => Ok(Speed(self.frequency(mode)? / softening.sqrt())),
        }
    }

    fn lowest_critical_speed(&self) -> Solved<(ModeId, Speed)> {
        let (mode, _) = self.slackest()?;
        Ok((mode, self.critical_speed(mode)?))
    }

    /// Tension slackens the middle, which bulges once that passes the strain.
    fn buckled_mode(&self) -> Solved<ModeId> {
        if self.spec.tension == 0.0 {
            return Err(NoAnswer::Absent);
        }
        let (mode, stiffness) = self.slackest()?;
        if stiffness <= 0.0 { Ok(mode) } else { Err(NoAnswer::Absent) }
    }

    fn buckling_load(&self) -> Solved<f64> {
        buckling_load(&self.spec)
    }

    fn softening(&self, coordinates: &[Coordinate]) -> Solved<DMatrix<f64>> {
        let modes: Vec<ModeId> = coordinates.iter().map(|coordinate| coordinate.0).collect();
        self.softening_of(&modes, &modes)
    }

    fn under_load(&self, speed: Speed, level: usize, push: f64) -> Solved<Response> {
        self.pushed(speed, level, push)
    }

    fn edge_stiffness(&self) -> Solved<f64> {
        let flexibility = |strip: &Self| -> Solved<f64> {
            strip.half_waves().step_by(2).map(|half_waves| strip.edge_flexibility(half_waves, 0, Speed(0.0))).sum()
        };
        // Even a string's series falls as 1/n, so no more is left out than the second half of the terms added.
        let (whole, first_half) = (
            flexibility(self)?,
            flexibility(&Self::refined(self.spec, self.fineness / 2.0).with_tap_factors(self.tap_factors.clone()))?,
        );
        converged_if(whole - first_half <= STATIC_ERROR * whole).and(Ok(whole.recip()))
    }
}

impl StripModel {
    /// The mode with the least ω² over its half-waves squared, which is how stress and motion both weigh. Without
    /// tension it is the first. With it, shorter waves can keep to the slack part, until bending stops them.
    fn slackest(&self) -> Solved<(ModeId, f64)> {
        let mut least = (ModeId(1, 0), f64::INFINITY);
        for mode in self.half_waves().flat_map(|half_waves| [0, 1].map(|shape| ModeId(half_waves, shape))) {
            let stiffness = self.family(mode.0)?.stiffness[mode.1] / (mode.0 * mode.0) as f64;
            least = if stiffness < least.1 { (mode, stiffness) } else { least };
        }
        converged_if(least.0.0 < self.sines).and(Ok(least))
    }

    /// The static flexibility at the teeth of one sine, from the shape `first` up.
    fn edge_flexibility(&self, half_waves: usize, first: usize, speed: Speed) -> Solved<f64> {
        let (family, softening) = (self.family(half_waves)?, self.lost_to_motion(half_waves, speed));
        let of_shape = |shape: usize| family.at_teeth[shape].powi(2) / (family.stiffness[shape] - softening);
        Ok((first..family.stiffness.len()).map(of_shape).sum())
    }

    /// What the band's motion takes from ω².
    fn lost_to_motion(&self, half_waves: usize, speed: Speed) -> f64 {
        (1.0 - self.spec.strain_follow) * (speed.0 * wavenumber(&self.spec, half_waves)).powi(2)
    }

    fn half_waves(&self) -> std::ops::RangeInclusive<usize> {
        1..=self.sines
    }

    fn family(&self, half_waves: usize) -> Solved<&Family> {
        let term = half_waves.checked_sub(1).ok_or(NoAnswer::Absent)?;
        self.families.get(term, || {
            let mut family = self.across.family(wavenumber(&self.spec, half_waves))?;
            for (shape, stiffness) in family.stiffness.iter_mut().enumerate() {
                *stiffness *=
                    self.tap_factors.of(ModeId(half_waves, shape), |ModeId(half_waves, shape)| (shape, half_waves));
            }
            Ok(family)
        })
    }
}
