//! The modes of a strip, by the Ritz method: a sine along the span, Legendre polynomials across it.

use std::f64::consts::PI;

use nalgebra::{DMatrix, DVector};

use super::StripSpec;
use crate::dynamics::algebra::basis::{gauss, integrals, jacobi};
use crate::dynamics::algebra::eigen;
use crate::dynamics::{NoAnswer, Solved};

/// Polynomials orthonormal across the width, sampled at Gauss points. `across` runs from -1 at the
/// back to 1 at the teeth.
pub(super) struct Polynomials {
    across: Vec<f64>,
    weights: Vec<f64>,
    pub(super) value: DMatrix<f64>,
    pub(super) slope: DMatrix<f64>,
    curvature: DMatrix<f64>,
    at_teeth: DVector<f64>,
}

impl Polynomials {
    pub(super) fn new(width: f64, count: usize) -> Self {
        let points = gauss(-1.0, 1.0, count + 2);
        let scale = 2.0 / width;
        let samples: Vec<_> = points.iter().map(|&(across, _)| jacobi(0.0, count, across)).collect();
        let sampled = |order: usize| {
            DMatrix::from_fn(points.len(), count, |i, term| samples[i][term][order] * scale.powf(order as f64 + 0.5))
        };
        Self {
            across: points.iter().map(|point| point.0).collect(),
            weights: points.iter().map(|point| point.1 / scale).collect(),
            value: sampled(0),
            slope: sampled(1),
            curvature: sampled(2),
            at_teeth: DVector::from_iterator(count, jacobi(0.0, count, 1.0).iter().map(|p| p[0] * scale.sqrt())),
        }
    }

    /// The integrals of `left`·`factor`(across)·`right` over the width.
    pub(super) fn weighted(
        &self,
        left: &DMatrix<f64>,
        factor: impl Fn(f64) -> f64,
        right: &DMatrix<f64>,
    ) -> DMatrix<f64> {
        let weights: Vec<f64> =
            self.across.iter().zip(&self.weights).map(|(&across, weight)| weight * factor(across)).collect();
        integrals(left, &weights, right)
    }
}

/// The strip's stiffness over its mass, as a polynomial in the square of the wavenumber.
pub(super) struct Across {
    constant: DMatrix<f64>,
    quadratic: DMatrix<f64>,
    bending: f64,
    /// The most that tension can take from the quadratic term.
    slack: f64,
    /// Scaled to modes of unit mass.
    at_teeth: DVector<f64>,
}

/// The modes at rest with one number of half-waves, by their shape across the width.
pub(super) struct Family {
    /// ω².
    pub(super) stiffness: Vec<f64>,
    pub(super) at_teeth: Vec<f64>,
    /// Unit vectors of polynomials, a column for each shape.
    pub(super) vectors: DMatrix<f64>,
}

impl Across {
    pub(super) fn new(strip: &StripSpec, basis: &Polynomials) -> Self {
        let plate = strip.plate;
        let bending = plate.rigidity() / plate.mass_per_area();
        let plain = |left, right| basis.weighted(left, |_| bending, right);
        let cross = plain(&basis.value, &basis.curvature);
        let mut quadratic = plain(&basis.slope, &basis.slope) * (2.0 - 2.0 * plate.poisson)
            - (cross.transpose() + cross) * plate.poisson;
        quadratic +=
            basis.weighted(&basis.value, |u| strip.tension * (1.5 * u * u - 0.5) / plate.density, &basis.value);
        quadratic.set_diagonal(&quadratic.diagonal().add_scalar(strip.strain / plate.density));
        Self {
            constant: plain(&basis.curvature, &basis.curvature),
            quadratic,
            bending,
            slack: strip.tension.abs() / plate.density,
            at_teeth: &basis.at_teeth * (2.0 / (plate.mass_per_area() * strip.span)).sqrt(),
        }
    }

    pub(super) fn stiffness(&self, wavenumber: f64) -> DMatrix<f64> {
        let k2 = wavenumber * wavenumber;
        let mut stiffness = &self.constant + &self.quadratic * k2;
        (0..stiffness.nrows()).for_each(|i| stiffness[(i, i)] += self.bending * k2 * k2);
        stiffness
    }

    /// Shapes alternate between even and odd about the centre line, and the two never mix.
    pub(super) fn family(&self, wavenumber: f64) -> Solved<Family> {
        // Shifted, so that a mode which has buckled is found like any other.
        let (mut stiffness, shift) = (self.stiffness(wavenumber), self.slack * wavenumber * wavenumber);
        stiffness.set_diagonal(&stiffness.diagonal().add_scalar(shift));
        let (count, half) = (stiffness.nrows(), stiffness.nrows() / 2);
        let mut family =
            Family { stiffness: vec![0.0; count], at_teeth: Vec::new(), vectors: DMatrix::zeros(count, count) };
        for parity in 0..2 {
            // Inverted, as a narrow strip's highest modes would drown its lowest in rounding.
            let block = DMatrix::from_fn(half, half, |i, j| stiffness[(2 * i + parity, 2 * j + parity)]);
            let (flexibility, vectors) = eigen::symmetric(block.cholesky().ok_or(NoAnswer::NotConverged)?.inverse())?;
            for (rank, column) in (0..half).rev().enumerate() {
                let shape = 2 * rank + parity;
                family.stiffness[shape] = flexibility[column].max(1e-15 * flexibility[half - 1]).recip() - shift;
                (0..half).for_each(|i| family.vectors[(2 * i + parity, shape)] = vectors[(i, column)]);
            }
        }
        family.at_teeth = family.vectors.tr_mul(&self.at_teeth).iter().copied().collect();
        Ok(family)
    }
}

pub(super) fn wavenumber(strip: &StripSpec, half_waves: usize) -> f64 {
    PI * half_waves as f64 / strip.span
}
