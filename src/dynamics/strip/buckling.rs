//! The feed force at which a strip buckles sideways.
//!
//! The force is spread over the cut on the tooth edge. In its own plane the strip is a simply
//! supported beam, with bending, shear and transverse stresses, the last cubic across the width.
//! Source: the elasticity solution for a beam under a spread load. It holds while the span is a few widths or more.

use std::f64::consts::PI;

use nalgebra::{DMatrix, DVector};

use super::StripSpec;
use super::across::{Across, Polynomials, wavenumber};
use crate::dynamics::algebra::lanczos::largest_eigenvalue;
use crate::dynamics::{NoAnswer, Solved};

/// Polynomials across the width and sines of one symmetry, to try in turn. Both grow at every step, so a load
/// that has settled has done so in both directions.
const BASES: [(usize, usize); 7] = [(4, 6), (6, 10), (8, 18), (12, 32), (18, 56), (26, 96), (38, 168)];
/// The error left after a step this small is smaller still.
const SETTLED: f64 = 0.004;

/// In N, at rest.
pub(crate) fn buckling_load(strip: &StripSpec) -> Solved<f64> {
    // A strip that is wide for its span buckles near its edge alone.
    let more_terms = 2 * ((2.0 * strip.width / strip.span) as usize).min(6);
    let mut previous = f64::INFINITY;
    for (terms, sines) in BASES {
        let load = load_on(strip, terms + more_terms, sines)?;
        if (previous / load - 1.0).abs() <= SETTLED {
            return Ok(load);
        }
        previous = load;
    }
    Err(NoAnswer::NotConverged)
}

/// The lowest load on one basis, which is infinite if none of its shapes buckles.
pub(in crate::dynamics) fn load_on(strip: &StripSpec, terms: usize, sines: usize) -> Solved<f64> {
    let problem = Problem::new(strip, &Polynomials::new(strip.width, terms));
    // The load is symmetric about mid-span, so odd and even half-waves buckle apart.
    Ok(problem.inverse_load(1, sines)?.max(problem.inverse_load(2, sines)?).max(0.0).recip())
}

pub(super) struct Problem<'a> {
    strip: &'a StripSpec,
    across: Across,
    /// The three stresses' patterns across the width, per unit moment, shear force and line load.
    bending: DMatrix<f64>,
    shear: DMatrix<f64>,
    transverse: DMatrix<f64>,
}

impl<'a> Problem<'a> {
    pub(super) fn new(strip: &'a StripSpec, basis: &Polynomials) -> Self {
        let width = strip.width;
        Self {
            strip,
            across: Across::new(strip, basis),
            bending: basis.weighted(&basis.value, |y| 6.0 * y / (width * width), &basis.value),
            shear: basis.weighted(&basis.value, |y| 1.5 * (1.0 - y * y) / width, &basis.slope),
            transverse: basis.weighted(&basis.slope, |y| (2.0 + 3.0 * y - y.powi(3)) / 4.0, &basis.slope),
        }
    }

    /// One over the lowest load on `sines` sines, from `first` half-waves up in steps of two.
    fn inverse_load(&self, first: usize, sines: usize) -> Solved<f64> {
        let (strip, terms) = (self.strip, self.bending.nrows());
        let k: Vec<f64> = (0..sines).map(|i| wavenumber(strip, first + 2 * i)).collect();
        let mass = strip.plate.mass_per_area() * strip.span / 2.0;
        // With stiffness L·Lᵀ, the loads are the reciprocal eigenvalues of L⁻¹·softening·L⁻ᵀ.
        let factors = k.iter().map(|&k| Some((self.across.stiffness(k) * mass).cholesky()?.unpack()));
        let factors: Vec<DMatrix<f64>> = factors.collect::<Option<_>>().ok_or(NoAnswer::Buckled)?;

        let pairs = self.pairs(first, sines);
        let mut partial = DMatrix::zeros(terms, sines);
        largest_eigenvalue(terms * sines, |vector| {
            let mut shape = DMatrix::from_column_slice(terms, sines, vector.as_slice());
            for (factor, mut column) in factors.iter().zip(shape.column_iter_mut()) {
                factor.tr_solve_lower_triangular_unchecked_mut(&mut column);
            }
            let mut force = DMatrix::zeros(terms, sines);
            for (across, along) in &pairs {
                partial.gemm(1.0, across, &shape, 0.0);
                force.gemm(1.0, &partial, along, 1.0);
            }
            for (factor, mut column) in factors.iter().zip(force.column_iter_mut()) {
                factor.solve_lower_triangular_unchecked_mut(&mut column);
            }
            DVector::from_column_slice(force.as_slice())
        })
    }

    /// What 1 N takes from the stiffness of those sines, as four products of a matrix across and a matrix along.
    pub(super) fn pairs(&self, first: usize, sines: usize) -> [(DMatrix<f64>, DMatrix<f64>); 4] {
        let k: Vec<f64> = (0..sines).map(|i| wavenumber(self.strip, first + 2 * i)).collect();
        let moments: Vec<(f64, f64)> = (0..first + 2 * sines).map(|m| self.moments(m)).collect();
        let along = |entry: &dyn Fn(f64, f64, (f64, f64), (f64, f64)) -> f64| {
            DMatrix::from_fn(sines, sines, |i, j| {
                entry(k[i], k[j], moments[i.abs_diff(j)], moments[first + i + j]) / 2.0
            })
        };
        let bending = along(&|ki, kj, difference, sum| ki * kj * (difference.1 + sum.1));
        let shear = along(&|ki, kj, difference, sum| -ki * ((kj + ki) * sum.1 + (kj - ki) * difference.1));
        let transverse = along(&|_, _, difference, sum| difference.0 - sum.0);
        [
            (self.bending.clone(), bending),
            (self.shear.clone(), shear.transpose()),
            (self.shear.transpose(), shear),
            (self.transverse.clone(), transverse),
        ]
    }

    /// The integrals of the line load and of the bending moment times cos(2πmx/span), for 1 N.
    fn moments(&self, m: usize) -> (f64, f64) {
        let StripSpec { span, depth, .. } = *self.strip;
        if m == 0 {
            return (1.0, span * span / 8.0 - depth * depth / 24.0);
        }
        let k = 2.0 * PI * m as f64 / span;
        let half = (k * depth / 2.0).max(f64::MIN_POSITIVE);
        let load = if m.is_multiple_of(2) { 1.0 } else { -1.0 } * half.sin() / half;
        (load, (load - 1.0) / (k * k))
    }
}
