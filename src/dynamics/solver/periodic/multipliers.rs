//! The Floquet multipliers in one cut, as the eigenvalues of the monodromy matrix, which maps one period to the next.
//!
//! This owes nothing to the search for the limit, and it is what the verdict rests on.

use nalgebra::DMatrix;
use num_complex::Complex64;

use super::lifted::{Lifted, Wave};
use crate::dynamics::algebra::eigen;
use crate::dynamics::algebra::small::{dot, length, vector_length};
use crate::dynamics::solver::method::{Roots, Spectrum};
use crate::dynamics::{NoAnswer::NotConverged, Solved};

/// A wave with less gain than this round the loop, with `auto` and with named modes, moves as it would alone.
const BYSTANDER_GAIN: [f64; 2] = [0.05, 0.0];

pub(super) fn roots(lifted: &Lifted, stiffness: f64) -> Solved<Roots> {
    let (periodic, period) = (lifted.periodic, lifted.periodic.gaps.whole());
    let (poles, neutral) = (&periodic.transfer.poles, periodic.transfer.neutral());
    let alone = Vec::from_iter((0..poles.len()).map(|pole| periodic.lone_root(pole, stiffness)));
    let least_gain = BYSTANDER_GAIN[usize::from(periodic.has_named_modes)];
    let is_coupled = |wave: &&Wave| stiffness * wave.size > least_gain * (1.0 - length(wave.multiplier));
    let coupled = Vec::from_iter(lifted.waves.iter().filter(is_coupled));
    let mut multipliers =
        if coupled.is_empty() { Vec::new() } else { eigen::values(&monodromy(lifted, &coupled, stiffness)?)? };

    let mut followed = Vec::from_iter(alone.iter().copied().map(Some));
    let mut bystanders = followed.clone();
    for wave in &coupled {
        let (start, expected) = (wave.multiplier, (alone[wave.pole] * period).exp());
        let nearest =
            multipliers.iter().min_by(|a, b| (*a - expected).norm_sqr().total_cmp(&(*b - expected).norm_sqr()));
        let is_its_own = |found: &&Complex64| length(**found - expected) <= length(expected - start) + neutral * period;
        followed[wave.pole] =
            nearest.filter(is_its_own).map(|found| poles[wave.pole].at + (found / start).ln() / period);
        bystanders[wave.pole] = None;
    }
    multipliers.retain(|multiplier| multiplier.im >= 0.0);
    multipliers.sort_by(|a, b| b.norm_sqr().total_cmp(&a.norm_sqr()));
    // Only the largest needs its true frequency.
    let root = |(rank, &multiplier): (usize, &Complex64)| match rank {
        0 => lifted.root(multiplier, stiffness),
        _ => Complex64::new(length(multiplier).ln() / period, f64::MAX),
    };
    let all = Vec::from_iter(multipliers.iter().enumerate().map(root).chain(bystanders.into_iter().flatten()));
    let followed = followed.into_iter().enumerate().filter_map(|(pole, root)| Some((pole, root?)));
    Ok(Roots::found(Spectrum::of(all.into_iter(), neutral)?, followed.collect()))
}

/// The state is each wave's amplitude, as its real and imaginary parts, and then the deflection in the last period.
fn monodromy(lifted: &Lifted, waves: &[&Wave], stiffness: f64) -> Solved<DMatrix<f64>> {
    let (size, last) = (lifted.size(), 2 * waves.len());
    let part = |value: Complex64, index: usize| [value.re, value.im][index % 2];
    let seen = DMatrix::from_fn(size, last + size, |row, column| match waves.get(column / 2) {
        Some(wave) => 2.0 * part(wave.left[row].conj(), column),
        None => lifted.direct[1][(row, column - last)],
    });
    let closed = DMatrix::identity(size, size) + &lifted.direct[0] * stiffness;
    let deflection = closed.lu().solve(&(seen * -stiffness)).ok_or(NotConverged)?;
    let driven = DMatrix::from_fn(last + size, size, |row, column| match waves.get(row / 2) {
        Some(wave) => part(wave.right[0][column], row),
        None => f64::from(u8::from(row - last == column)),
    });
    let mut next = driven * deflection;
    for (index, wave) in waves.iter().enumerate() {
        // What the chosen shapes miss of its pull, it still feels to first order.
        let (start, pull) = (wave.multiplier, lifted.periodic.pull(wave.pole));
        let felt = dot(&wave.left, &wave.right[0]) + dot(&wave.left, &wave.right[1]) / start;
        let is_ringing = length(start) > 0.5 && !lifted.periodic.transfer.poles[wave.pole].is_real;
        let multiplier = if is_ringing { start + stiffness * (start / length(start) * pull + felt) } else { start };
        for row in 2 * index..2 * index + 2 {
            next[(row, 2 * index)] += part(multiplier, row);
            next[(row, 2 * index + 1)] += part(multiplier * Complex64::I, row);
            (0..size).for_each(|column| next[(row, last + column)] += part(wave.right[1][column], row));
        }
        // The same map, with rows and columns of like size.
        let scale = (stiffness / wave.size).sqrt() * vector_length(&wave.left);
        next.rows_mut(2 * index, 2).scale_mut(scale);
        next.columns_mut(2 * index, 2).scale_mut(scale.recip());
    }
    Ok(next)
}
