//! A circular blade: a thin annular plate, free at the rim, and clamped at the collar or floating on a spline.
//!
//! Source: Kirchhoff's plate with in-plane stress, as in Singhania and Law (2020). It holds for small deflections,
//! and for waves many thicknesses long. Teeth and slots come from `slotted`.

mod cut_stress;
mod figures;
mod load;
mod pad;
mod spun;
mod unguided;
mod waves;

use std::f64::consts::TAU;
use std::ops::{Range, RangeInclusive};
use std::sync::{Arc, OnceLock};

use nalgebra::{DMatrix, DVector};

use self::unguided::Unguided;
use self::waves::{Level, coordinates};
use super::algebra::eigen;
use super::annulus::DiscSpec;
use super::annulus::radial::{Family, MAX_CIRCLES, RIGID};
use super::detail::{LEVELS, Lazy, Reach};
use super::error::converged_if;
use super::model::{Coordinate, Matrices, Model, Place, Speed, Support, ToothPath};
use super::response::{PortShapes, Response};
use super::{ModeId, NoAnswer, Solved};

/// A disc whose modes are worked out when first needed, and then kept.
pub(crate) struct DiscModel {
    spec: DiscSpec,
    unguided: Arc<Unguided>,
    /// The radii that have a port are its stations, the rim first. Each guide stands on one.
    station_of_guide: Vec<usize>,
    /// A row for each station: of the radial coordinates, and by nodal diameters of the modes.
    at_stations: DMatrix<f64>,
    stations: Lazy<DMatrix<f64>>,
    levels: Lazy<Level>,
    is_held: OnceLock<Solved<bool>>,
}

impl DiscModel {
    pub(crate) fn new(spec: DiscSpec) -> Solved<Self> {
        Self::refined(spec, 1.0)
    }

    /// With `fineness` times the usual number of terms in each series.
    pub(super) fn refined(mut spec: DiscSpec, fineness: f64) -> Solved<Self> {
        // Drag gets a support of its own.
        spec.guides = spec.guides.iter().flat_map(|guide| guide.spread(0.0, 0.0, false)).collect();
        spec.guides.retain(|guide| [guide.stiffness, guide.damping, guide.mass, guide.drag] != [0.0; 4]);
        let (unguided, mut radii) = (Unguided::of(&spec, fineness)?, vec![spec.radius]);
        let station = |guide: &Support| {
            radii.iter().position(|&radius| radius == guide.at.across).unwrap_or_else(|| {
                radii.push(guide.at.across);
                radii.len() - 1
            })
        };
        Ok(Self {
            station_of_guide: spec.guides.iter().map(station).collect(),
            at_stations: unguided.radial.sampled(&radii, 0),
            stations: Lazy::new(unguided.families.len()),
            levels: Lazy::new(LEVELS),
            is_held: OnceLock::new(),
            unguided,
            spec,
        })
    }

    /// In rad/s.
    fn spin(&self, speed: Speed) -> f64 {
        speed.0 / self.spec.radius
    }

    fn family(&self, diameters: usize) -> Solved<&Family> {
        self.unguided.families.get(diameters, || {
            let mut family = self.unguided.drawn.family(&self.unguided.radial, diameters)?;
            for (circles, stiffness) in family.stiffness.iter_mut().enumerate() {
                *stiffness *= self.spec.tap_factors.of(ModeId(circles, diameters), |ModeId(circles, n)| (circles, n));
            }
            Ok(family)
        })
    }

    fn is_rigid(&self, ModeId(circles, diameters): ModeId) -> bool {
        self.spec.floats && circles == 0 && diameters < 2
    }

    /// Whether the guides' springs hold the slide and both tilts, far more firmly than their token stiffness does.
    fn is_held(&self) -> Solved<bool> {
        *self.is_held.get_or_init(|| {
            let rigid = [(0, 0), (1, 0), (1, 1)].map(|(diameters, part)| Coordinate(ModeId(0, diameters), part));
            Ok(eigen::symmetric(self.guide_stiffness(&rigid)?)?.0[0] > 1e3 * RIGID)
        })
    }

    /// What the guides' springs add to the stiffness matrix.
    fn guide_stiffness(&self, coordinates: &[Coordinate]) -> Solved<DMatrix<f64>> {
        let mut stiffness = DMatrix::zeros(coordinates.len(), coordinates.len());
        for guide in &self.spec.guides {
            let [shape, ..] = self.shapes(coordinates, guide.at)?;
            stiffness.ger(guide.stiffness, &shape, &shape, 1.0);
        }
        Ok(stiffness)
    }

    fn circles(&self) -> Range<usize> {
        match &self.spec.fixed_modes {
            Some(fixed) => *fixed.circles.start().min(&MAX_CIRCLES)..fixed.circles.end().min(&MAX_CIRCLES) + 1,
            None => 0..MAX_CIRCLES + 1,
        }
    }

    fn diameters(&self) -> RangeInclusive<usize> {
        self.spec.fixed_modes.as_ref().map_or(0..=self.unguided.static_diameters, |fixed| fixed.diameters.clone())
    }
}

/// A pair of coordinates is a mode's cosine and sine round the disc.
impl Model for DiscModel {
    fn tooth_path(&self) -> ToothPath {
        let DiscSpec { radius, teeth, entry, exit, .. } = self.spec;
        let entry = Place { along: entry, across: radius };
        ToothPath { entry, exit, pitch: TAU * radius / teeth, teeth: teeth * (exit - entry.along) / TAU }
    }

    fn supports(&self) -> &[Support] {
        &self.spec.guides
    }

    fn coordinates(&self, level: usize) -> Solved<Vec<Coordinate>> {
        Ok(coordinates(&self.level(level)?.taken).collect())
    }

    fn reach(&self, speed: Speed, level: usize) -> Solved<Reach> {
        self.reach_at(self.spin(speed), level)
    }

    fn shapes(&self, coordinates: &[Coordinate], at: Place) -> Solved<[DVector<f64>; 3]> {
        let [value, slope] = [0, 1].map(|order| self.unguided.radial.sampled(&[at.across], order).transpose());
        let mut shapes = [(); 3].map(|()| DVector::zeros(coordinates.len()));
        for (i, &Coordinate(ModeId(circles, n), part)) in coordinates.iter().enumerate() {
            let mode = self.family(n)?.vectors.column(circles) * (copies(n) as f64).sqrt();
            let (sin, cos) = (n as f64 * at.along - part as f64 * TAU / 4.0).sin_cos();
            shapes[0][i] = mode.dot(&value) * cos;
            shapes[1][i] = mode.dot(&value) * -sin * n as f64 / at.across;
            shapes[2][i] = mode.dot(&slope) * cos;
        }
        Ok(shapes)
    }

    /// Seen from the ground, ∂/∂t becomes ∂/∂t + Ω·∂/∂θ in both inertia and damping.
    fn matrices(&self, coordinates: &[Coordinate], speed: Speed) -> Solved<Matrices> {
        let (size, spin) = (coordinates.len(), self.spin(speed));
        let [mut rest, mut stress, mut turning] = [(); 3].map(|()| DMatrix::zeros(size, size));
        for (i, &Coordinate(ModeId(a, n), part)) in coordinates.iter().enumerate() {
            let family = self.family(n)?;
            rest[(i, i)] = family.stiffness[a];
            for (j, &Coordinate(ModeId(b, _), other)) in coordinates.iter().enumerate().filter(|(_, c)| c.0.1 == n) {
                stress[(i, j)] = if part == other { spin * spin * family.spin[(a, b)] } else { 0.0 };
                turning[(i, j)] = if a == b { spin * n as f64 * (other as f64 - part as f64) } else { 0.0 };
            }
        }
        let damping = rest.map(f64::sqrt) * (2.0 * self.spec.plate.damping);
        let stiffness = rest + stress + (&turning + &damping) * &turning;
        Ok(Matrices { mass: DMatrix::identity(size, size), damping: damping + turning * 2.0, stiffness })
    }

    fn port_shapes(&self, level: usize) -> Solved<PortShapes> {
        Ok(self.level(level)?.port_shapes.clone())
    }

    fn unsupported(&self, speed: Speed, level: usize) -> Solved<Response> {
        if self.spec.floats {
            converged_if(self.is_held()?)?;
        }
        // The guides' equation would miss what drag alone does to a wave that has no slope under it.
        if !self.spec.guides.is_empty() && self.spec.guides.iter().all(|guide| guide.drag != 0.0) {
            return Err(NoAnswer::Absent);
        }
        self.waves(self.spin(speed), level)
    }
}

/// A mode with nodal diameters is a pair.
fn copies(diameters: usize) -> usize {
    if diameters == 0 { 1 } else { 2 }
}
