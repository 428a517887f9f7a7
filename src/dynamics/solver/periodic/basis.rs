//! The few shapes, along the teeth's paths, that the deflection is made of.

use nalgebra::DMatrix;

use crate::dynamics::algebra::product::{add_product, product, view, view_mut};

/// An orthonormal basis, by Gram–Schmidt with column pivoting. A candidate's norm is its weight.
pub(super) struct Basis {
    pub(super) shapes: DMatrix<f64>,
    /// Truncation tolerance: a candidate whose squared residual is under this is dropped.
    tolerance: f64,
}

impl Basis {
    pub(super) fn new(samples: usize, tolerance: f64) -> Self {
        Self { shapes: DMatrix::zeros(samples, 0), tolerance }
    }

    /// Takes shapes until every residual is within the tolerance. Returns the new ones, each times its residual's norm.
    pub(super) fn extend(&mut self, mut candidates: DMatrix<f64>) -> DMatrix<f64> {
        let projections = -product(view(&self.shapes).transpose(), view(&candidates));
        add_product(view_mut(&mut candidates), view(&self.shapes), view(&projections));
        let is_missed = |&column: &usize| candidates.column(column).norm_squared() > self.tolerance;
        let missed = candidates.select_columns(&Vec::from_iter((0..candidates.ncols()).filter(is_missed)));
        // As a pivoted Cholesky factorisation of their Gram matrix, which is far smaller than they are.
        let mut products = product(view(&missed).transpose(), view(&missed));
        let (mut mixes, known) = (DMatrix::identity(missed.ncols(), missed.ncols()), self.shapes.ncols());
        let (mut taken, mut lengths) = (Vec::new(), Vec::new());
        while known + lengths.len() < missed.nrows()
            && let Some(worst) = (0..missed.ncols()).max_by(|&a, &b| products[(a, a)].total_cmp(&products[(b, b)]))
            && products[(worst, worst)] > self.tolerance
        {
            let length = products[(worst, worst)].sqrt();
            let (mix, shares) = (mixes.column(worst) / length, products.column(worst) / length);
            products.ger(-1.0, &shares, &shares, 1.0);
            mixes.ger(-1.0, &mix, &shares, 1.0);
            taken.extend(mix.iter());
            lengths.push(length);
        }
        let mut fresh = product(view(&missed), view(&DMatrix::from_vec(missed.ncols(), lengths.len(), taken)));
        self.shapes.extend(fresh.column_iter());
        fresh.column_iter_mut().zip(lengths).for_each(|(mut shape, length)| shape *= length);
        fresh
    }
}
