//! The disc's matrices in cosines and sines, with none of the solver's short cuts.

use std::f64::consts::TAU;

use nalgebra::{DMatrix, DVector};

use super::{Disc, copies};
use crate::dynamics::algebra::basis::gauss;
use crate::dynamics::dense::Dense;
use crate::dynamics::model::Model;

impl Disc {
    /// For a fixed set of modes.
    pub(crate) fn dense(&self, spin: f64) -> Dense {
        // Each coordinate as (nodal diameters, nodal circles, 0 for the cosine or 1 for the sine).
        let coordinates: Vec<_> = self
            .diameters()
            .flat_map(|n| self.circles().flat_map(move |m| (0..copies(n)).map(move |part| (n, m, part))))
            .collect();
        let size = coordinates.len();
        let family = |n| self.family(n).expect("the modes exist");
        let square = |entry: &dyn Fn(usize, usize) -> f64| DMatrix::from_fn(size, size, entry);
        let rest = DMatrix::from_diagonal(&DVector::from_iterator(
            size,
            coordinates.iter().map(|&(n, m, _)| family(n).stiffness[m]),
        ));
        let spin_stress = square(&|i, j| match (coordinates[i], coordinates[j]) {
            ((n, a, part), (other, b, same)) if (n, part) == (other, same) => family(n).spin[(a, b)],
            _ => 0.0,
        });
        // Ω·∂/∂θ.
        let turning = square(&|i, j| match (coordinates[i], coordinates[j]) {
            ((n, m, a), (other, same, b)) if (n, m) == (other, same) => spin * n as f64 * (b as f64 - a as f64),
            _ => 0.0,
        });
        let blade_damping = rest.map(f64::sqrt) * (2.0 * self.spec.plate.damping);
        let at = |station: usize, angle: f64| {
            let shape = DVector::from_iterator(
                size,
                coordinates.iter().map(|&(n, m, part)| {
                    let phase = n as f64 * angle;
                    (copies(n) as f64).sqrt()
                        * family(n).stations[(station, m)]
                        * if part == 0 { phase.cos() } else { phase.sin() }
                }),
            );
            &shape * shape.transpose()
        };
        let teeth = gauss(self.spec.entry, self.spec.exit, 60).into_iter().map(|(angle, weight)| at(0, angle) * weight);
        let mut dense = Dense {
            mass: DMatrix::identity(size, size),
            damping: &turning * 2.0 + &blade_damping,
            stiffness: rest + spin_stress * (spin * spin) + &turning * &turning + blade_damping * turning,
            cut: teeth.sum::<DMatrix<f64>>() * (self.spec.teeth / TAU),
            period: self.tooth_period(spin),
        };
        for (index, guide) in self.spec.guides.iter().enumerate() {
            let point = at(index + 1, guide.angle);
            dense.mass += &point * guide.support.mass;
            dense.damping += &point * guide.support.damping;
            dense.stiffness += point * guide.support.stiffness;
        }
        dense
    }
}
