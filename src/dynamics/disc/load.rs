//! The disc under the cut's forces: its buckling load, and its waves.
//!
//! The load couples every wave to every other, but it moves a mode less the faster the mode is. So the slow ones are
//! given ports of their own, the guides go on as usual, and the load then feeds those ports back on themselves.

use nalgebra::{DMatrix, DVector};
use num_complex::Complex64;

use super::DiscModel;
use crate::dynamics::algebra::lanczos::largest_eigenvalue;
use crate::dynamics::model::Coordinate;
use crate::dynamics::response::Response;
use crate::dynamics::solver::{fed_back, with_guides};
use crate::dynamics::{Figures, Model, NoAnswer, Solved, Speed, Travel, WaveLabel};

/// The buckling load is taken on every second level, which has twice the modes, until it moves by under this share.
const SETTLED: f64 = 0.015;
/// Up to this share of the buckling load, the modes of level 0 hold the limit and the stiffness within 1 %. It moves a mode
/// about as its frequency's inverse, so each level more holds that for a load this many times as large.
const LIGHT_LOAD: f64 = 0.1;
const LOAD_RATIO: f64 = 1.4;

impl DiscModel {
    /// The push that buckles the modes that bend, without the guides.
    pub(super) fn elastic_buckling_load(&self) -> Solved<f64> {
        *self.unguided.buckling_load.get_or_init(|| {
            self.settled_load(|coordinates, softening| {
                let compliance = |&Coordinate(mode, _): &Coordinate| {
                    if self.is_rigid(mode) { Ok(0.0) } else { self.frequency(mode).map(f64::recip) }
                };
                let scale = DVector::from_vec(coordinates.iter().map(compliance).collect::<Solved<_>>()?);
                largest_eigenvalue(scale.len(), |shape| (softening * shape.component_mul(&scale)).component_mul(&scale))
            })
        })
    }

    /// The push that tips a floating saw over in its guides. Without them any push would.
    pub(super) fn held_buckling_load(&self) -> Solved<f64> {
        if !self.is_held()? {
            return Err(NoAnswer::Absent);
        }
        self.settled_load(|coordinates, softening| {
            let own = |&Coordinate(mode, _): &Coordinate| {
                if self.is_rigid(mode) { Ok(0.0) } else { self.frequency(mode).map(|frequency| frequency * frequency) }
            };
            let own = DMatrix::from_diagonal(&DVector::from_vec(coordinates.iter().map(own).collect::<Solved<_>>()?));
            let root = (own + self.guide_stiffness(coordinates)?).cholesky().ok_or(NoAnswer::Buckled)?.unpack_dirty();
            largest_eigenvalue(coordinates.len(), |shape| {
                root.solve_lower_triangular_unchecked(&(softening * root.tr_solve_lower_triangular_unchecked(shape)))
            })
        })
    }

    /// `inverse` gives 1 over the buckling load of some modes, from what the push takes from their stiffness.
    fn settled_load(&self, inverse: impl Fn(&[Coordinate], &DMatrix<f64>) -> Solved<f64>) -> Solved<f64> {
        let mut previous = f64::INFINITY;
        for level in (2..).step_by(2) {
            let coordinates = self.auto_coordinates(level)?;
            let softening = self.unguided.softenings[1].get(level, || self.softening_of(&coordinates))?;
            let load = inverse(&coordinates, softening)?.max(0.0).recip();
            if previous - load <= SETTLED * load {
                return Ok(load);
            }
            previous = load;
        }
        Err(NoAnswer::NotConverged)
    }

    pub(super) fn pushed(&self, speed: Speed, level: usize, push: f64) -> Solved<Response> {
        let (reach, mut free) = (self.reach(speed, level)?, self.unsupported(speed, level)?);
        let needed = self
            .elastic_buckling_load()
            .map_or(level, |load| (push / load / LIGHT_LOAD).log(LOAD_RATIO).ceil() as usize);
        let coupled = level.min(needed);
        let coordinates = self.coordinates(coupled)?;
        self.add_modal_ports(&mut free, &coordinates)?;
        let guided = if self.spec.guides.is_empty() { free } else { with_guides(free, &self.spec.guides, &reach)? };
        let gain = self.unguided.softenings[0].get(coupled, || self.softening_of(&coordinates))? * push;
        fed_back(guided, &gain, |label| coordinates.iter().any(|coordinate| label.mode() == Some(coordinate.0)))
    }

    /// Adds a port for each coordinate. A wave's size there follows from its size at the last port, the middle of the cut.
    fn add_modal_ports(&self, response: &mut Response, coordinates: &[Coordinate]) -> Solved<()> {
        let (ports, [shapes, ..]) = (response.ports(), self.shapes(coordinates, self.tooth_path().at(0.5))?);
        let all = ports + coordinates.len();
        response.flexibility =
            DMatrix::from_fn(all, all, |i, j| response.flexibility.get((i, j)).copied().unwrap_or(0.0));
        for pole in &mut response.poles {
            pole.left.resize(all, Complex64::ZERO);
            pole.right.resize(all, Complex64::ZERO);
            let WaveLabel::Blade(mode, travel) = pole.label else { continue };
            let Some(cosine) = coordinates.iter().position(|coordinate| coordinate.0 == mode) else { continue };
            let sine = if travel == Travel::Forward { -Complex64::I } else { Complex64::I };
            for (vector, sine) in [(&mut pole.left, sine), (&mut pole.right, sine.conj())] {
                if travel == Travel::Standing {
                    vector[ports + cosine] = vector[ports - 1] / shapes[cosine];
                } else {
                    vector[ports + cosine] = vector[ports - 1] / (shapes[cosine] + sine * shapes[cosine + 1]);
                    vector[ports + cosine + 1] = sine * vector[ports + cosine];
                }
            }
        }
        Ok(())
    }
}
