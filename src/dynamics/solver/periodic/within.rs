//! The deflection at each sample for forces at the samples, within one period.
//!
//! A force acts only on what comes after it, through the waves that it starts. So the samples are taken a block at a
//! time, and all earlier forces reach a block as one amplitude for each wave. The work then grows with the number of
//! samples, and not with its square.

use nalgebra::DMatrix;
use num_complex::Complex64;

use super::passes::Passes;
use crate::dynamics::algebra::product::{add_product, product, view, view_mut};
use crate::dynamics::solver::transfer::Transfer;

const BLOCK: usize = 32;

pub(super) struct Within {
    /// Each moving pole's left vector at the samples times e^(pt), as two columns: the real part and the imaginary.
    pub(super) lefts: DMatrix<f64>,
    /// Its right vector times e^(−pt), likewise.
    pub(super) rights: DMatrix<f64>,
    /// Turns a pair of columns into twice the real part of their product, over one step.
    weights: [f64; 2],
    /// The waves' part among the samples of each block.
    blocks: Vec<DMatrix<f64>>,
    /// What acts at once, as row, column and flexibility, between samples that are in the cut together.
    at_once: Vec<(usize, usize, f64)>,
}

impl Within {
    /// `shapes` has each port's shape at each place. The `still` poles are too fast to move between two samples.
    pub(super) fn new(
        transfer: &Transfer,
        [moving, still]: [&[usize]; 2],
        shapes: &DMatrix<f64>,
        passes: &Passes,
    ) -> Self {
        let [lefts, rights] = [1.0, -1.0].map(|way| sampled(transfer, moving, shapes, passes, way));
        let (weights, count) = ([2.0 * passes.step, -2.0 * passes.step], passes.samples.len());
        let block = |first: usize| {
            let rows = BLOCK.min(count - first);
            let weighted =
                DMatrix::from_fn(rows, rights.ncols(), |row, part| weights[part % 2] * rights[(first + row, part)]);
            let mut block = product(view(&lefts).subrows(first, rows), view(&weighted).transpose());
            block.fill_upper_triangle(0.0, 1);
            block.set_diagonal(&(block.diagonal() / 2.0));
            block
        };
        let blocks = (0..count).step_by(BLOCK).map(block).collect();
        Self { lefts, rights, weights, blocks, at_once: at_once(transfer, [moving, still], shapes, passes) }
    }

    /// For each column of `forces`.
    pub(super) fn deflections(&self, forces: &DMatrix<f64>) -> DMatrix<f64> {
        let mut deflections = DMatrix::zeros(forces.nrows(), forces.ncols());
        let mut amplitudes = DMatrix::zeros(self.lefts.ncols(), forces.ncols());
        for (index, block) in self.blocks.iter().enumerate() {
            let (first, rows) = (index * BLOCK, block.nrows());
            let [lefts, rights, forces] = [&self.lefts, &self.rights, forces].map(|all| view(all).subrows(first, rows));
            add_product(view_mut(&mut deflections).subrows_mut(first, rows), view(block), forces);
            add_product(view_mut(&mut deflections).subrows_mut(first, rows), lefts, view(&amplitudes));
            // Each column has an even length, so the real and imaginary parts alternate throughout.
            let started = product(rights.transpose(), forces);
            for (sums, parts) in amplitudes.as_mut_slice().chunks_exact_mut(2).zip(started.as_slice().chunks_exact(2)) {
                sums[0] += self.weights[0] * parts[0];
                sums[1] += self.weights[1] * parts[1];
            }
        }
        // Transposed, so that each entry acts on all the columns in one run.
        let (forces, mut bent) = (forces.transpose(), deflections.transpose());
        let (width, forces, sums) = (forces.nrows(), forces.as_slice(), bent.as_mut_slice());
        for &(row, column, flexibility) in &self.at_once {
            for (sum, force) in sums[row * width..][..width].iter_mut().zip(&forces[column * width..]) {
                *sum += flexibility * force;
            }
        }
        bent.transpose()
    }
}

/// The left vectors, or with `way` −1 the right ones.
fn sampled(transfer: &Transfer, poles: &[usize], shapes: &DMatrix<f64>, passes: &Passes, way: f64) -> DMatrix<f64> {
    let at_ports = DMatrix::from_fn(transfer.ports, 2 * poles.len(), |port, column| {
        let pole = &transfer.poles[poles[column / 2]];
        let value = if way > 0.0 { pole.left[port] } else { pole.right[port] };
        [value.re, value.im][column % 2]
    });
    let (at_places, mut sampled) = (product(view(shapes), view(&at_ports)), Vec::new());
    let (mut by_place, mut imaginary) = (vec![Complex64::ONE; shapes.nrows()], Vec::new());
    for (&pole, parts) in poles.iter().zip(at_places.as_slice().chunks(2 * shapes.nrows())) {
        let (rate, (re, im)) = (way * transfer.poles[pole].at, parts.split_at(shapes.nrows()));
        let stride = (rate * passes.step).exp();
        for sample in &passes.samples {
            by_place[sample.place] =
                if sample.goes_on { by_place[sample.place - 1] * stride } else { (rate * sample.time).exp() };
            let value = by_place[sample.place] * Complex64::new(re[sample.place], im[sample.place]);
            sampled.push(value.re);
            imaginary.push(value.im);
        }
        sampled.append(&mut imaginary);
    }
    DMatrix::from_vec(passes.samples.len(), 2 * poles.len(), sampled)
}

fn at_once(
    transfer: &Transfer,
    [moving, still]: [&[usize]; 2],
    shapes: &DMatrix<f64>,
    passes: &Passes,
) -> Vec<(usize, usize, f64)> {
    let (step, samples) = (passes.step, &passes.samples);
    let mut flexibility = transfer.flexibility();
    still.iter().for_each(|&pole| transfer.poles[pole].add_to(&mut flexibility, -transfer.poles[pole].at.inv()));
    // Sampling a wave's kink under the load takes this much off its static part (Euler and Maclaurin).
    let mut kink = DMatrix::zeros(transfer.ports, transfer.ports);
    for pole in moving.iter().map(|&pole| &transfer.poles[pole]) {
        pole.add_to(&mut kink, step / 2.0 / (pole.at * step / 2.0).tanh() - pole.at.inv());
    }
    let [bent, kinked] =
        [flexibility, kink].map(|between| product(view(&between).transpose(), view(shapes).transpose()));
    let (shapes, mut entries) = (shapes.transpose(), Vec::new());
    for (row, sample) in samples.iter().enumerate() {
        entries.push((row, row, kinked.column(sample.place).dot(&shapes.column(sample.place))));
        let first = samples.partition_point(|other| other.time <= sample.time - step);
        for column in (first..samples.len()).take_while(|&column| column <= row || passes.overlap(row, column) > 0.0) {
            let between = bent.column(sample.place).dot(&shapes.column(samples[column].place));
            entries.push((row, column, passes.overlap(row, column) * between));
        }
    }
    entries
}
