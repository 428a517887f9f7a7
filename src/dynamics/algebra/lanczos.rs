//! The largest eigenvalue of a large symmetric matrix.

use nalgebra::{DMatrix, DVector};

use super::eigen;
use crate::dynamics::{NoAnswer, Solved};

/// Ordinary blades take 6 to 30 steps. The eigenvalue is out by about the square of the residual.
const LANCZOS_STEPS: usize = 240;
const RESIDUAL: f64 = 1e-3;

/// Lanczos' method on a symmetric operator. A dense solver is too slow for a chart of many strips.
pub(crate) fn largest_eigenvalue(size: usize, mut apply: impl FnMut(&DVector<f64>) -> DVector<f64>) -> Solved<f64> {
    let mut basis = vec![DVector::from_fn(size, |i, _| 1.0 / (1.0 + i as f64)).normalize()];
    let (mut diagonal, mut beside) = (Vec::new(), Vec::new());
    for step in 1..=size.min(LANCZOS_STEPS) {
        let mut next = apply(&basis[step - 1]);
        diagonal.push(next.dot(&basis[step - 1]));
        for earlier in &basis {
            next.axpy(-next.dot(earlier), earlier, 1.0);
        }
        let length = next.norm();
        if step.is_multiple_of(if step < 60 { 6 } else { 30 }) || step == size || length == 0.0 {
            let entry = |i: usize, j: usize| match i.abs_diff(j) {
                0 => diagonal[i],
                1 => beside[i.min(j)],
                _ => 0.0,
            };
            let (values, vectors) = eigen::symmetric(DMatrix::from_fn(step, step, entry))?;
            let largest = values[step - 1];
            if step == size || length * vectors[(step - 1, step - 1)].abs() <= RESIDUAL * largest.abs() {
                return Ok(largest);
            }
        }
        beside.push(length);
        basis.push(next / length);
    }
    Err(NoAnswer::NotConverged)
}
