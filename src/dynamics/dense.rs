//! The delay equation as plain matrices, for the tests and the benchmark to solve by other means.

use std::f64::consts::PI;

use nalgebra::DMatrix;
use num_complex::Complex64;

use super::matrices::cut_matrix;
use super::model::{Coordinate, Matrices, Model, Speed};

/// M x″ + C x′ + K x + Kr·B·(x(t) − x(t − T)) = 0.
pub(crate) struct Dense {
    pub(crate) idle: Matrices,
    pub(crate) cut: DMatrix<f64>,
    pub(crate) period: f64,
}

impl Dense {
    pub(crate) fn new(model: &dyn Model, coordinates: &[Coordinate], speed: Speed) -> Self {
        let (idle, cut) = (Matrices::supported(model, coordinates, speed), cut_matrix(model, coordinates));
        Self { idle: idle.unwrap(), cut: cut.unwrap(), period: model.tooth_path().period(speed) }
    }

    /// A₀ and A₁ of y′ = A₀·y(t) + A₁·y(t − T), where y is x, scaled to the size of x′, over x′.
    pub(crate) fn first_order(&self, cut_stiffness: f64) -> [DMatrix<f64>; 2] {
        let (size, scale) = (self.cut.nrows(), self.idle.stiffness.amax().sqrt());
        let inverse = self.idle.mass.clone().try_inverse().expect("a mass matrix is positive definite");
        let cut = &inverse * &self.cut * (cut_stiffness / scale);
        let (mut now, mut delayed) = (DMatrix::zeros(2 * size, 2 * size), DMatrix::zeros(2 * size, 2 * size));
        now.view_mut((0, size), (size, size)).fill_diagonal(scale);
        now.view_mut((size, 0), (size, size)).copy_from(&(-&inverse * &self.idle.stiffness / scale - &cut));
        now.view_mut((size, size), (size, size)).copy_from(&(-&inverse * &self.idle.damping));
        delayed.view_mut((size, 0), (size, size)).copy_from(&cut);
        [now, delayed]
    }

    /// The roots in the upper half plane, by Chebyshev collocation of the last period's history.
    /// Those with |s|·T under about `nodes` are accurate, and only those are returned.
    pub(crate) fn roots(&self, cut_stiffness: f64, nodes: usize) -> Vec<Complex64> {
        let size = self.idle.mass.nrows();
        let [now, delayed] = self.first_order(cut_stiffness);
        let slope = chebyshev_derivative(nodes) * (2.0 / self.period);
        // The state is x and x′ now, then at each earlier node the part of x that the cut feels.
        let cut = self.cut.clone().symmetric_eigen();
        let felt: Vec<usize> = (0..size).filter(|&i| cut.eigenvalues[i] > 1e-12 * cut.eigenvalues.max()).collect();
        let (felt, rank) = (cut.eigenvectors.select_columns(&felt), felt.len());
        let place = |node: usize| 2 * size + (node - 1) * rank;
        let mut generator = DMatrix::zeros(place(nodes + 1), place(nodes + 1));
        generator.view_mut((0, 0), (2 * size, 2 * size)).copy_from(&now);
        generator.view_mut((0, place(nodes)), (2 * size, rank)).copy_from(&(delayed.columns(0, size) * &felt));
        for row in 1..=nodes {
            generator.view_mut((place(row), 0), (rank, size)).copy_from(&(felt.transpose() * slope[(row, 0)]));
            for column in 1..=nodes {
                generator.view_mut((place(row), place(column)), (rank, rank)).fill_diagonal(slope[(row, column)]);
            }
        }
        let matrix = faer::Mat::from_fn(generator.nrows(), generator.ncols(), |i, j| generator[(i, j)]);
        let roots = matrix.eigenvalues().expect("the collocation matrix has eigenvalues");
        roots.into_iter().filter(|root| root.im >= 0.0 && root.norm() * self.period < nodes as f64).collect()
    }
}

/// Differentiation on the points cos(πj/`nodes`).
fn chebyshev_derivative(nodes: usize) -> DMatrix<f64> {
    let point = |j: usize| (PI * j as f64 / nodes as f64).cos();
    let weight = |j: usize| if j == 0 || j == nodes { 2.0 } else { 1.0 } * if j.is_multiple_of(2) { 1.0 } else { -1.0 };
    let mut slope = DMatrix::from_fn(nodes + 1, nodes + 1, |i, j| {
        if i == j { 0.0 } else { weight(i) / weight(j) / (point(i) - point(j)) }
    });
    slope.set_diagonal(&-slope.column_sum());
    slope
}
