//! The few shapes, along the teeth's paths, that the deflection is made of.

use nalgebra::{DMatrix, DVector};

use crate::dynamics::algebra::product::{add_product, product, view, view_mut};

/// Orthonormal shapes, taken greedily by Gram and Schmidt from candidates whose lengths say how much they matter.
pub(super) struct Basis {
    pub(super) shapes: DMatrix<f64>,
    /// The square of the length that a candidate may lose.
    tolerance: f64,
}

impl Basis {
    pub(super) fn new(samples: usize, tolerance: f64) -> Self {
        Self { shapes: DMatrix::zeros(samples, 0), tolerance }
    }

    /// Takes shapes until every column is served. Returns the new ones, each at the length that it had been missed by.
    pub(super) fn serve(&mut self, mut candidates: DMatrix<f64>) -> Vec<DVector<f64>> {
        let served = -product(view(&self.shapes).transpose(), view(&candidates));
        add_product(view_mut(&mut candidates), view(&self.shapes), view(&served));
        let mut missed =
            Vec::from_iter(candidates.column_iter().map(|column| (column.norm_squared(), column.into_owned())));
        let (known, mut taken) = (self.shapes.ncols(), Vec::new());
        while let Some((miss, worst)) = missed.iter().max_by(|a, b| a.0.total_cmp(&b.0))
            && *miss > self.tolerance
            && known + taken.len() < candidates.nrows()
        {
            let (shape, length) = (worst.normalize(), miss.sqrt());
            missed.retain_mut(|(miss, candidate)| {
                *miss > self.tolerance && {
                    let share = shape.dot(candidate);
                    candidate
                        .as_mut_slice()
                        .iter_mut()
                        .zip(shape.as_slice())
                        .for_each(|(left, part)| *left -= share * part);
                    *miss -= share * share;
                    true
                }
            });
            taken.push((shape, length));
        }
        self.shapes.resize_horizontally_mut(known + taken.len(), 0.0);
        taken.iter().enumerate().for_each(|(index, (shape, _))| self.shapes.set_column(known + index, shape));
        taken.into_iter().map(|(shape, length)| shape * length).collect()
    }
}
