//! The band's matrices by quadrature, with none of the solver's short cuts.

use nalgebra::{DMatrix, DVector};

use super::Strip;
use super::across::wavenumber;
use crate::dynamics::ModeId;
use crate::dynamics::algebra::basis::{gauss, integrals};
use crate::dynamics::dense::Dense;
use crate::dynamics::model::Model;

impl Strip {
    /// For its `count` lowest modes.
    pub(crate) fn dense(&self, speed: f64, count: usize) -> Dense {
        let (modes, rest): (Vec<ModeId>, Vec<f64>) = self.modes().unwrap().into_iter().take(count).unzip();
        let (spec, rest) = (&self.spec, DVector::from_vec(rest));
        let family = |mode: usize| self.family(modes[mode].0).expect("the modes exist");
        let k = |mode: usize| wavenumber(spec, modes[mode].0);
        // The integrals of `left` times `right` over a `length` in the middle of the span.
        let along = |length: f64, left: &dyn Fn(usize, f64) -> f64, right: &dyn Fn(usize, f64) -> f64| {
            let (places, weights): (Vec<_>, Vec<_>) =
                gauss((spec.span - length) / 2.0, (spec.span + length) / 2.0, 4 * count).into_iter().unzip();
            let sampled = |shape: &dyn Fn(usize, f64) -> f64| {
                DMatrix::from_fn(places.len(), count, |point, mode| shape(mode, places[point]))
            };
            integrals(&sampled(left), &weights, &sampled(right))
        };
        let sine = |mode: usize, x: f64| (2.0 / spec.span).sqrt() * (k(mode) * x).sin();
        let slope = |mode: usize, x: f64| (2.0 / spec.span).sqrt() * k(mode) * (k(mode) * x).cos();
        let at_teeth = |mode: usize, x: f64| family(mode).at_teeth[modes[mode].1] * (k(mode) * x).sin();
        let across = DMatrix::from_fn(count, count, |i, j| {
            family(i).vectors.column(modes[i].1).dot(&family(j).vectors.column(modes[j].1))
        });
        let softening = along(spec.span, &slope, &slope).component_mul(&across) * (1.0 - spec.strain_follow);
        Dense {
            mass: DMatrix::identity(count, count),
            damping: along(spec.span, &sine, &slope).component_mul(&across) * (2.0 * speed)
                + DMatrix::from_diagonal(&rest) * (2.0 * spec.plate.damping),
            stiffness: DMatrix::from_diagonal(&rest.component_mul(&rest)) - softening * (speed * speed),
            cut: along(spec.depth, &at_teeth, &at_teeth) / spec.pitch,
            period: self.tooth_period(speed),
        }
    }
}
