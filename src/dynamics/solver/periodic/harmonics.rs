//! How far the cut's harmonics move one root of the averaged cut, to second order.
//!
//! Source: Hill's method. The motion e^(st) drives a sideband at each harmonic, the blade answers it as it does in the
//! averaged cut, and the same harmonic brings that back. It holds while the sidebands are weak.

use std::f64::consts::TAU;

use nalgebra::DMatrix;
use num_complex::Complex64;

use super::Problem;
use crate::dynamics::algebra::lanes::multiply;
use crate::dynamics::algebra::small::{Square, dot, length};
use crate::dynamics::solver::transfer::Value;

/// A slope is taken over this many rad of the longest delay.
const NUDGE: f64 = 1e-4;
/// Sidebands reach this many times as far as the fastest wave, with so many on either side of the root.
const REACH: f64 = 1.2;
const FEWEST_SIDEBANDS: f64 = 3.0;
const MOST_SIDEBANDS: f64 = 1000.0;

/// A root of the averaged cut, with the null vectors of M = I + κG there.
pub(super) struct Root<'a> {
    problem: Problem<'a>,
    at: Complex64,
    stiffness: f64,
    motion: Vec<Complex64>,
    adjoint: Vec<Complex64>,
    /// 1 over M′ between those two.
    over_rise: Complex64,
}

impl<'a> Root<'a> {
    pub(super) fn new(problem: Problem<'a>, at: Complex64, stiffness: f64) -> Self {
        let (ports, nudge) = (0..problem.transfer.ports, NUDGE / problem.gaps.longest());
        let mut value = problem.transfer.blank();
        let [here, nudged] = [at, at + nudge].map(|s| problem.closed(s, stiffness, &mut value).1.clone());
        let mut inverse = here.clone();
        inverse.invert();
        let (row, column) = inverse.largest_entry();
        let scale = inverse.get(row, column).finv();
        let motion = Vec::from_iter(ports.clone().map(|port| scale * inverse.get(port, column)));
        let adjoint = Vec::from_iter(ports.clone().map(|port| scale * inverse.get(row, port)));
        let rising =
            |i: usize| ports.clone().map(|j| (nudged.get(i, j) - here.get(i, j)) * motion[j]).sum::<Complex64>();
        let over_rise = nudge / ports.clone().map(|i| adjoint[i] * rising(i)).sum::<Complex64>();
        Self { problem, at, stiffness, motion, adjoint, over_rise }
    }

    /// What its growth rate gains as the cut stiffens, for each factor of e.
    pub(super) fn slope(&self) -> f64 {
        (dot(&self.adjoint, &self.motion) * self.over_rise).re
    }

    /// What the harmonics add to its growth rate, and the sum of their parts whatever their phases.
    /// `shapes` has each port's shape at even places along the path, and `fastest` is the last wave that takes part.
    pub(super) fn shift(&self, shapes: &DMatrix<f64>, fastest: f64) -> (f64, f64) {
        let Self { problem, at, stiffness, .. } = *self;
        let (first, ports) = (TAU / problem.gaps.whole(), 0..problem.transfer.ports);
        let [motion, adjoint] = [&self.motion, &self.adjoint].map(|vector| along(shapes, vector));
        let order =
            |frequency: f64| ((frequency - at.im) / first).clamp(-MOST_SIDEBANDS, MOST_SIDEBANDS).round() as i32;
        let span = (REACH * fastest).max(at.im + FEWEST_SIDEBANDS * first);
        let (mut sum, mut size, mut value) = (Complex64::ZERO, 0.0, problem.transfer.blank());
        for harmonic in (order(-span)..=order(span)).filter(|&order| order != 0).map(|order| first * f64::from(order)) {
            let sideband = at + harmonic * Complex64::I;
            let (force, felt) =
                (problem.at_ports(shapes, &motion, harmonic), problem.at_ports(shapes, &adjoint, -harmonic));
            // With W the inverse of M, the blade in its cut answers by WG = (I − W)/κ.
            let (kappa, closed) = problem.closed(sideband, stiffness, &mut value);
            closed.invert();
            let through = |i: usize| felt[i] * ports.clone().map(|j| closed.get(i, j) * force[j]).sum::<Complex64>();
            let answer = (ports.clone().map(through).sum::<Complex64>() - dot(&felt, &force)) / kappa;
            let part = answer * problem.of_teeth(at, harmonic) * problem.of_teeth(sideband, -harmonic);
            (sum, size) = (sum + part, size + length(part));
        }
        let scale = stiffness / problem.of_teeth(at, 0.0) * self.over_rise;
        ((scale * sum).re, length(scale) * size)
    }
}

impl Problem<'_> {
    /// κ, and I + κG.
    fn closed<'v>(&self, s: Complex64, stiffness: f64, value: &'v mut Value) -> (Complex64, &'v mut Square) {
        let kappa = stiffness * self.of_teeth(s, 0.0);
        self.transfer.evaluate(s, value);
        multiply(&mut value.entries.quads, kappa);
        value.entries.add_to_diagonal(1.0);
        (kappa, &mut value.entries)
    }

    /// One harmonic of what the teeth of a group regenerate of the motion e^(st), by when each enters.
    pub(super) fn of_teeth(&self, s: Complex64, harmonic: f64) -> Complex64 {
        let (mut entry, mut sum) = (0.0, Complex64::ZERO);
        for gap in self.gaps.each() {
            entry += gap;
            sum += Complex64::cis(-harmonic * entry) * (1.0 - (-s * gap).exp());
        }
        sum / self.gaps.each().len() as f64
    }

    /// One harmonic of the force at the ports, from a force along each tooth's path.
    fn at_ports(&self, shapes: &DMatrix<f64>, path: &[Complex64], harmonic: f64) -> Vec<Complex64> {
        let turn = Complex64::cis(-harmonic * self.periodic.teeth_in_cut * self.gaps.mean / path.len() as f64);
        let each_place = (1.0 - turn) / (harmonic * self.gaps.mean * Complex64::I);
        let port = |shape: &[f64]| {
            shape.iter().zip(path).rfold(Complex64::ZERO, |sum, (shape, force)| sum * turn + shape * force)
        };
        shapes.as_slice().chunks_exact(path.len()).map(|shape| each_place * port(shape)).collect()
    }
}

/// A deflection along the path, from that at the ports.
pub(super) fn along(shapes: &DMatrix<f64>, at_ports: &[Complex64]) -> Vec<Complex64> {
    shapes.row_iter().map(|row| row.iter().zip(at_ports).map(|(shape, value)| shape * value).sum()).collect()
}
