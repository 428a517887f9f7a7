//! Counting roots by the argument principle, in steps that cannot skip a turn.
//!
//! From s₀ to s, f changes by the factor det(I + E), with E = (I + κ₀G₀)⁻¹(κG − κ₀G₀). Poles and
//! residues bound the sum of E's singular values over a whole step. While that is under 1, no root
//! lies on the step and the phase turns by less than a right angle, so the two ends tell by how much.

use std::f64::consts::PI;

use num_complex::Complex64;

use super::characteristic::Characteristic;
use crate::dynamics::algebra::small::{invert, length, vector_length};
use crate::dynamics::error::{Solved, converged_if};

/// Just under 1, for rounding.
const SAFE: f64 = 0.98;
/// The turns come to a whole number within this, or the walk has lost its digits.
const WHOLE: f64 = 0.01;
/// Up to this norm of I − W, the bound takes the residues at their own size, times the norm of W.
const MILD: f64 = 0.3;

/// A rectangle in the upper half plane. One that stands on the real axis includes its mirror image.
#[derive(Clone, Copy, Debug)]
pub(super) struct Region {
    pub(super) left: f64,
    pub(super) right: f64,
    pub(super) bottom: f64,
    pub(super) top: f64,
}

impl Region {
    /// Everything to the right of the line Re s = `left`, as far as a root can lie.
    pub(super) fn right_of(left: f64, function: &Characteristic) -> Self {
        let (transfer, gain, period) = (function.transfer, function.gain, function.period);
        // Further than `reach` from every pole, κG is too small to cancel I.
        let reach = |real: f64| 4.0 * gain * (1.0 + (-real * period).exp()) * transfer.total_size();
        let delay_fades = (2.0 + (gain * transfer.flexibility_size()).ln_1p()) / period;
        let margin = 0.1 * transfer.fastest();
        let rightmost_pole = transfer.terms.iter().map(|term| term.at.re).fold(0.0, f64::max);
        Self {
            left,
            right: rightmost_pole + reach(0.0) + delay_fades + margin,
            bottom: 0.0,
            top: transfer.fastest() + reach(left) + margin,
        }
    }

    /// How many times a point of the upper half plane counts: with its conjugate, if that is inside.
    pub(super) fn weight(&self, s: Complex64) -> usize {
        let inside = self.left < s.re && s.re <= self.right && self.bottom <= s.im && s.im < self.top;
        usize::from(inside) * if self.bottom == 0.0 && s.im > 0.0 { 2 } else { 1 }
    }
}

/// Where a walk up a line stood, and the step that it could take from there.
#[derive(Clone, Copy)]
pub(super) struct Footprint {
    pub(super) at: Complex64,
    pub(super) step: f64,
}

#[derive(Clone, Copy, PartialEq)]
enum Heading {
    Up,
    Right,
}

/// A term's pole as seen from the walker, and the most that its residue can weigh in E.
#[derive(Clone, Copy, Default)]
struct Sight {
    ahead: f64,
    aside: f64,
    distance: f64,
    size: f64,
}

#[derive(Default)]
pub(super) struct Counter {
    /// Of the last region's left edge.
    pub(super) trail: Vec<Footprint>,
    sights: Vec<Sight>,
    swaps: Vec<usize>,
    sizes: Vec<f64>,
}

impl Counter {
    /// The roots in a region. It fails if one lies on its edge, or the allowance runs out.
    pub(super) fn count(&mut self, function: &mut Characteristic, region: Region) -> Solved<usize> {
        let Region { left, right, bottom, top } = region;
        let corner = Complex64::new;
        let mut turn = self.walk(function, corner(right, bottom), Heading::Up, top - bottom)?
            - self.walk(function, corner(left, top), Heading::Right, right - left)?;
        if bottom > 0.0 {
            turn += self.walk(function, corner(left, bottom), Heading::Right, right - left)?;
        }
        turn -= self.walk(function, corner(left, bottom), Heading::Up, top - bottom)?;
        let turns = turn / if bottom > 0.0 { 2.0 * PI } else { PI };
        let poles = function.transfer.poles.iter().map(|pole| match region.weight(pole.at) {
            1 if bottom == 0.0 => pole.multiplicity(),
            weight => weight,
        });
        let roots = turns.round() + poles.sum::<usize>() as f64;
        converged_if(roots >= 0.0 && (turns - turns.round()).abs() < WHOLE).and(Ok(roots as usize))
    }

    /// How far the phase of f turns along a straight line.
    fn walk(
        &mut self,
        function: &mut Characteristic,
        start: Complex64,
        heading: Heading,
        distance: f64,
    ) -> Solved<f64> {
        let direction = if heading == Heading::Up { Complex64::I } else { Complex64::ONE };
        let (mut gone, mut step, mut turn) = (0.0, distance, 0.0);
        let mut previous: Option<Complex64> = None;
        self.trail.clear();
        loop {
            let s = start + direction * gone;
            let kappa = function.assemble(s)?;
            let value = invert(&mut function.matrix, function.transfer.ports, &mut self.swaps);
            turn += previous.replace(value).map_or(0.0, |previous| value.fdiv(previous).arg());
            if gone >= distance {
                return converged_if(turn.is_finite()).and(Ok(turn));
            }
            let closed_loop = self.look(function, s, kappa, heading);
            let delayed = function.gain * (-s.re * function.period).exp();
            let widest_swing = if heading == Heading::Up { 2.0 } else { 1.0 };
            step = step.min(distance - gone);
            let bound = loop {
                let swing = delayed * (step * function.period).min(widest_swing);
                let largest_kappa = (length(kappa) + swing).min(function.gain + delayed);
                let bound = largest_kappa * self.change_of_response(step) + swing * closed_loop;
                if bound < SAFE {
                    break bound;
                }
                // The bound is nearly linear in the step, so aiming a little low seldom takes a third try.
                step *= (0.9 * SAFE / bound).clamp(0.1, 0.75);
                converged_if(step > 1e-15 * (length(s) + gone) + f64::MIN_POSITIVE)?;
            };
            self.trail.push(Footprint { at: s, step });
            gone = if step < distance - gone { gone + step } else { distance };
            step *= (1.3 * SAFE / bound).min(8.0);
        }
    }

    /// Takes the bearings of the poles from `s`, where `function.matrix` holds W = (I + κG)⁻¹.
    /// Returns a bound on the sum of WG's singular values.
    fn look(&mut self, function: &mut Characteristic, s: Complex64, kappa: Complex64, heading: Heading) -> f64 {
        let (transfer, ports) = (function.transfer, function.transfer.ports);
        let (mut row_sum, mut squares) = (0.0, 0.0);
        for (index, row) in function.matrix.chunks_exact(ports).enumerate() {
            let square = row
                .iter()
                .enumerate()
                .map(|(column, entry)| (entry - f64::from(u8::from(column == index))).norm_sqr())
                .sum::<f64>();
            row_sum += square.sqrt();
            squares += square;
        }
        let departure = squares.sqrt();
        // κWG = I − W, unless κ is so small that this is all rounding.
        let closed_loop = if departure > 1e-6 {
            row_sum / length(kappa)
        } else {
            (1.0 + departure) * function.response.entries.chunks_exact(ports).map(vector_length).sum::<f64>()
        };
        self.sizes.resize(transfer.terms.len(), 0.0);
        self.sights.resize(transfer.terms.len(), Sight::default());
        if departure > MILD {
            transfer.sizes_through(&function.matrix, &mut function.response, &mut self.sizes);
        } else {
            self.sizes.iter_mut().zip(&transfer.terms).for_each(|(size, term)| *size = (1.0 + departure) * term.size);
        }
        for ((sight, term), size) in self.sights.iter_mut().zip(&transfer.terms).zip(&self.sizes) {
            let offset = term.at - s;
            let (ahead, aside) = if heading == Heading::Up { (offset.im, offset.re) } else { (offset.re, offset.im) };
            *sight = Sight { ahead, aside, size: *size, distance: length(offset) };
        }
        closed_loop
    }

    /// A bound on W(G − G₀) over the next `step`. Along a line, 1/(s − p) runs on a circle of
    /// diameter 1/aside, and covers less than half of it unless the line passes the pole.
    fn change_of_response(&self, step: f64) -> f64 {
        let change = |sight: &Sight| {
            let passes = 0.0 < sight.ahead && sight.ahead < step;
            let (chord, beyond) = if passes { (step.min(sight.distance), 0.0) } else { (step, sight.ahead - step) };
            sight.size * chord / (sight.distance * (beyond * beyond + sight.aside * sight.aside).sqrt())
        };
        self.sights.iter().map(change).sum()
    }
}
