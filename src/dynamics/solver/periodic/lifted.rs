//! The matrix L(μ): the deflection that the teeth's forces cause, for a deflection that repeats with the multiplier μ.
//!
//! It is the lifted transfer function of a periodic system, reduced by Galerkin projection on a block Krylov basis.
//! A pole p carries a force at the time t′ to the time t by e^(p(t − t′)): once if t′ < t, and again from every earlier
//! period, which sums to z/(μ − z) with z = e^(pT). So L has the poles z, and residues of rank one as the blade has.

use std::f64::consts::TAU;

use nalgebra::DMatrix;
use num_complex::Complex64;

use super::Periodic;
use super::basis::Basis;
use super::passes::Passes;
use super::within::Within;
use crate::dynamics::algebra::product::{add_product, product, view, view_mut};
use crate::dynamics::algebra::small::{Square, dot, length, reciprocal, vector_length};
use crate::dynamics::response::{Pole, Response};
use crate::dynamics::solver::budget::Budget;
use crate::dynamics::solver::transfer::{Transfer, Value};
use crate::dynamics::{NoAnswer::TooLarge, Solved};

/// A wave may chatter from a loop gain of 1. From this gain up, the samples resolve it in time.
const RESOLVED_GAIN: f64 = 0.3;
/// ω·Δt of the fastest such wave, in rad: with `modes=auto`, and with named modes.
const TURN: [f64; 2] = [1.2, 0.25];
/// Truncation tolerance, likewise: Gram–Schmidt drops a vector whose squared residual is under this. The limit errs by
/// about as much.
const LOSS: [f64; 2] = [2e-3, 1e-5];
/// The shapes that the forces bend the blade into matter only to second order, and weigh this much less.
const BENDING: f64 = 0.4;
/// On a peak between lobes the first order all but cancels, so they weigh as many times more as the highest gain.
/// It counts up to this, which holds the limit within 2 % and keeps the shapes few.
const HIGHEST_GAIN: f64 = 30.0;
/// Enough for the ports' own shapes along a path, however slow the waves.
const FEWEST_PLACES: usize = 8;
/// A wave that turns further than this from sample to sample, or dies by this many e-folds in a period, is static.
const STATIC_TURN: f64 = 2.5;
const STATIC_DECAY: f64 = 600.0;
/// Past these a search takes over a second, or its shapes over 6 MB.
const MOST_SHAPES: usize = 320;
const MOST_ENTRIES: usize = 800_000;
/// A pole with less gain than this in the chosen shapes is left out of L.
const FAINT_GAIN: f64 = 2e-3;
/// Dividing by a smaller multiplier than this would cost L too many of its digits.
const LASTING: f64 = 1e-4;
/// The shapes grow with the samples, so the work goes with their square. This much is one unit of a search's budget.
const SQUARED_SAMPLES: usize = 500;
/// The shapes whose forces are held at once.
const BATCH: usize = 24;

/// One wave in L.
pub(super) struct Wave {
    /// Among the idle blade's poles.
    pub(super) pole: usize,
    pub(super) multiplier: Complex64,
    pub(super) left: Vec<Complex64>,
    /// For the forces of this period, and for those that are divided by μ.
    pub(super) right: [Vec<Complex64>; 2],
    /// The most that its residue can weigh on the unit circle.
    pub(super) size: f64,
}

pub(super) struct Lifted<'a> {
    pub(super) periodic: Periodic<'a>,
    pub(super) waves: Vec<Wave>,
    /// The response within one period, to the same two parts of the forces.
    pub(super) direct: [DMatrix<f64>; 2],
}

/// L laid out to be evaluated many times.
pub(super) struct Evaluator {
    /// Even teeth need the first alone, since the second is its negative.
    parts: Vec<(Value, Transfer)>,
}

impl<'a> Lifted<'a> {
    /// Accurate for cuts up to this stiffness, with `fineness` times less than the usual loss.
    pub(super) fn new(periodic: Periodic<'a>, stiffness: f64, fineness: f64, budget: &mut Budget) -> Solved<Self> {
        let Periodic { transfer, gaps, shapes, teeth_in_cut, has_named_modes, .. } = periodic;
        let (grade, period, duration) = (usize::from(has_named_modes), gaps.whole(), teeth_in_cut * gaps.mean);
        let gain = |pole: usize| periodic.gain(pole, stiffness);
        let speed = |pole: usize| length(transfer.poles[pole].at);
        let resolved = (0..transfer.poles.len()).filter(|&pole| has_named_modes || gain(pole) >= RESOLVED_GAIN);
        let fastest = resolved.map(|pole| transfer.poles[pole].at.im).fold(0.0, f64::max);
        let places = ((fastest * duration / TURN[grade]) as usize).saturating_add(FEWEST_PLACES + 2 * transfer.ports);
        (places <= periodic.most_samples / gaps.each().len()).then_some(()).ok_or(TooLarge)?;
        let passes = Passes::new(gaps, duration, places);
        let (moving, still): (Vec<usize>, Vec<usize>) = (0..transfer.poles.len()).partition(|&pole| {
            speed(pole) * passes.step <= STATIC_TURN && -transfer.poles[pole].at.re * period <= STATIC_DECAY
        });
        budget.spend(1 + passes.samples.len().pow(2) / SQUARED_SAMPLES)?;

        let shapes = shapes.at((0..places).map(|place| (place as f64 + 0.5) / places as f64));
        let within = Within::new(transfer, [&moving, &still], &shapes, &passes);
        let mut weighted = within.lefts.clone();
        for (index, &pole) in moving.iter().enumerate() {
            let mut pair = weighted.columns_mut(2 * index, 2);
            pair *= gain(pole).min(1.0).powi(4) / pair.norm().max(f64::MIN_POSITIVE);
        }
        let mut basis = Basis::new(passes.samples.len(), LOSS[grade] / fineness);
        let mut fresh = basis.extend(weighted);
        if fresh.is_empty() {
            return Ok(Self { periodic, waves: Vec::new(), direct: [0; 2].map(|_| DMatrix::zeros(0, 0)) });
        }
        // The forces of these shapes bend the blade into further ones. Each round passes on all that it gains, or a long
        // chain of them, which is a wave that the cut has pulled far from its idle frequency, would be cut short.
        let weight = BENDING * periodic.highest_gain(stiffness).clamp(1.0, HIGHEST_GAIN);
        while !fresh.is_empty() {
            (basis.shapes.ncols() <= MOST_SHAPES && basis.shapes.len() <= MOST_ENTRIES)
                .then_some(())
                .ok_or(TooLarge)?;
            let forces = passes.regenerated(&(fresh * (weight * stiffness)));
            let parts = &forces[..if gaps.is_even() { 1 } else { 2 }];
            fresh = DMatrix::zeros(passes.samples.len(), 0);
            parts.iter().for_each(|forces| fresh.extend(basis.extend(within.deflections(forces)).column_iter()));
            fresh.column_iter_mut().for_each(|mut shape| shape /= shape.norm().max(weight));
        }

        let basis = basis.shapes;
        let (across, size) = (view(&basis).transpose(), basis.ncols());
        let lefts = product(across, view(&within.lefts));
        let [mut rights, mut direct] =
            [lefts.ncols(), size].map(|columns| [0; 2].map(|_| DMatrix::zeros(size, columns)));
        for first in (0..size).step_by(BATCH) {
            let count = BATCH.min(size - first);
            for (part, forces) in passes.regenerated(&basis.columns(first, count).into_owned()).iter().enumerate() {
                let (driven, bent) = (view_mut(&mut rights[part]), view_mut(&mut direct[part]));
                add_product(driven.subrows_mut(first, count), view(forces).transpose(), view(&within.rights));
                add_product(bent.subcols_mut(first, count), across, view(&within.deflections(forces)));
            }
        }
        let wave = |(index, &pole): (usize, &usize)| {
            let multiplier = (transfer.poles[pole].at * period).exp();
            let complex = |parts: &DMatrix<f64>, factor: Complex64| {
                Vec::from_iter(parts.row_iter().map(|row| factor * Complex64::new(row[2 * index], row[2 * index + 1])))
            };
            let (left, right) = (
                complex(&lefts, Complex64::ONE),
                rights.each_ref().map(|right| complex(right, multiplier * passes.step)),
            );
            let size = vector_length(&left) * (vector_length(&right[0]) + vector_length(&right[1]));
            let is_felt = stiffness * size > FAINT_GAIN * (1.0 - length(multiplier));
            is_felt.then_some(Wave { pole, multiplier, left, right, size })
        };
        let waves = moving.iter().enumerate().filter_map(wave).collect();
        Ok(Self { periodic, waves, direct })
    }

    pub(super) fn size(&self) -> usize {
        self.direct[0].nrows()
    }

    pub(super) fn evaluator(&self) -> Evaluator {
        let pole = |wave: &Wave, right: Vec<Complex64>| Pole {
            at: wave.multiplier,
            left: wave.left.clone(),
            right,
            ..self.periodic.transfer.poles[wave.pole]
        };
        let [mut now, mut before] = self.direct.clone().map(|flexibility| Response { poles: Vec::new(), flexibility });
        for wave @ Wave { multiplier, right: [first, second], .. } in &self.waves {
            if self.periodic.gaps.is_even() {
                now.poles.push(pole(wave, first.clone()));
            } else if length(*multiplier) < LASTING {
                now.poles.push(pole(wave, first.clone()));
                before.poles.push(pole(wave, second.clone()));
            } else {
                // 1/μ(μ − z) = (1/(μ − z) − 1/μ)/z, so one sum over the waves serves both parts.
                now.poles.push(pole(wave, first.iter().zip(second).map(|(a, b)| a + b / multiplier).collect()));
                pole(wave, second.clone()).add_to(&mut before.flexibility, -multiplier.inv());
            }
        }
        let parts = [now, before].into_iter().take(if self.periodic.gaps.is_even() { 1 } else { 2 }).map(Transfer::new);
        Evaluator { parts: parts.map(|transfer| (transfer.blank(), transfer)).collect() }
    }

    /// The root s with this multiplier, in a cut of this stiffness, whose frequency is that of the strongest wave.
    pub(super) fn root(&self, multiplier: Complex64, stiffness: f64) -> Complex64 {
        let (period, size) = (self.periodic.gaps.whole(), self.size());
        // Just off the root, where the inverse is finite and its columns all lie along the null vector.
        let near = multiplier * (1.0 + 1e-9);
        let mut matrix = self.evaluator().at(near).clone();
        matrix.scale(stiffness.into());
        matrix.add_to_diagonal(1.0);
        matrix.invert();
        let columns = (0..size).map(|column| Vec::from_iter((0..size).map(|row| matrix.get(row, column))));
        let shape = columns.max_by(|a, b| vector_length(a).total_cmp(&vector_length(b))).unwrap_or_default();
        let mirrored = Vec::from_iter(shape.iter().map(Complex64::conj));
        let heights = self.waves.iter().flat_map(|wave| {
            [(near, &shape), (near.conj(), &mirrored)].map(|(at, shape)| {
                let drive = dot(&wave.right[0], shape) + dot(&wave.right[1], shape) / at;
                (length(drive / (at - wave.multiplier)) * vector_length(&wave.left), at.arg(), wave.pole)
            })
        });
        let (_, phase, pole) = heights.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or((0.0, multiplier.arg(), 0));
        let turns = ((self.periodic.transfer.poles[pole].at.im * period - phase) / TAU).round();
        // A motion that the teeth keep up cannot stand still.
        let turned = Some((phase + TAU * turns).abs()).filter(|&turned| turned > 0.0).unwrap_or(TAU);
        Complex64::new(length(multiplier).ln(), turned) / period
    }
}

impl Evaluator {
    pub(super) fn at(&mut self, multiplier: Complex64) -> &mut Square {
        self.parts.iter_mut().for_each(|(value, transfer)| transfer.evaluate(multiplier, value));
        let ((now, _), before) = self.parts.split_first_mut().expect("there is always a first part");
        match before.first() {
            Some((before, _)) => now.entries.add_scaled(reciprocal(multiplier), &before.entries),
            None => now.entries.scale(1.0 - reciprocal(multiplier)),
        }
        &mut now.entries
    }
}
