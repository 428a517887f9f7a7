//! Counting roots by the argument principle (Cauchy; Nyquist's criterion in control), in steps that cannot skip a turn.
//!
//! From s₀ to s, f changes by the factor det(I + E), with E = (I + κ₀G₀)⁻¹(κG − κ₀G₀). Poles and
//! residues bound the sum of E's singular values over a whole step. While that is under 1, no root
//! lies on the step and the phase turns by less than a right angle. The bound holds both ways from a point, so two
//! points whose steps meet are less than half a turn apart, and their values tell by how much.

use std::f64::consts::PI;

use num_complex::Complex64;

use super::characteristic::Characteristic;
use crate::dynamics::algebra::small::length;
use crate::dynamics::error::{Solved, converged_if};

/// Just under 1, for rounding.
const SAFE: f64 = 0.98;
/// The turns come to a whole number within this, or the walk has lost its digits.
const WHOLE: f64 = 0.01;
/// The next point lies this many safe steps on, since its own safe step back covers the rest.
const SPACING: f64 = 1.8;
/// Past a pole the steps grow about this fast.
const GROWTH: f64 = 3.0;
/// A step under this share of |s| is lost in rounding: a root lies on the line.
const SHORTEST: f64 = 1e-15;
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
        let (transfer, gain, period) = (function.transfer, function.gain, function.gaps.shortest());
        // Further than `reach` from every pole, κG is too small to cancel I.
        let reach = |real: f64| 4.0 * gain * (1.0 + function.gaps.delay_term(real.into()).re) * transfer.total_size;
        let delay_fades = (2.0 + (gain * transfer.flexibility_size).ln_1p()) / period;
        let margin = 0.1 * transfer.fastest;
        let rightmost_pole = transfer.terms.iter().map(|term| term.at.re).fold(0.0, f64::max);
        Self {
            left,
            right: rightmost_pole + reach(0.0) + delay_fades + margin,
            bottom: 0.0,
            top: transfer.fastest + reach(left) + margin,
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

/// A term's pole as seen from the walker, and the most that its residue can weigh in E, over its distance.
struct Sight {
    ahead: f64,
    aside: f64,
    distance: f64,
    weight: f64,
}

/// A point of a walk: how far along it is, f there, and the steps that can be taken back and forth.
#[derive(Clone, Copy)]
struct Station {
    along: f64,
    value: Complex64,
    back: f64,
    forth: f64,
}

#[derive(Default)]
pub(super) struct Counter {
    /// Of the last region's left edge.
    pub(super) trail: Vec<Footprint>,
    sights: Vec<Sight>,
    sizes: Vec<f64>,
}

impl Counter {
    /// The roots in a region. It fails if one lies on its edge, or the budget runs out.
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
        // To the left the delayed term grows without bound, so a level walk takes no steps back.
        let spacing = if heading == Heading::Up { SPACING } else { 1.0 };
        let mut visit = |walker: &mut Self, along: f64, back: f64, forth: f64| {
            let wanted = [if heading == Heading::Up { back } else { 0.0 }, forth.min(distance - along)];
            let (value, [back, forth]) = walker.visit(function, start + direction * along, heading, wanted)?;
            Ok(Station { along, value, back, forth })
        };
        self.trail.clear();
        let (mut here, mut ahead, mut turn) = (visit(self, 0.0, 0.0, distance)?, Vec::new(), 0.0);
        while here.along < distance {
            let covered = here.along + here.forth;
            let next = match ahead.pop() {
                Some(next) => next,
                None => {
                    let along = (here.along + spacing * here.forth).min(distance);
                    visit(self, along, along - covered, GROWTH * here.forth)?
                }
            };
            let gap = next.along - covered;
            if gap <= next.back {
                self.trail.push(Footprint { at: start + direction * here.along, step: here.forth });
                turn += next.value.fdiv(here.value).arg();
                here = next;
            } else {
                let along = covered + (gap - next.back) / 2.0;
                ahead.extend([next, visit(self, along, along - covered, next.along - along)?]);
            }
        }
        converged_if(turn.is_finite()).and(Ok(turn))
    }

    /// f at `s`, and as much of the `wanted` steps back and forth as is safe.
    fn visit(
        &mut self,
        function: &mut Characteristic,
        s: Complex64,
        heading: Heading,
        wanted: [f64; 2],
    ) -> Solved<(Complex64, [f64; 2])> {
        let kappa = function.assemble(s)?;
        let value = function.matrix.invert();
        let closed_loop = self.look(function, s, kappa, heading);
        let delayed = function.gain * function.gaps.delay_term(s.re.into()).re;
        let widest_swing = if heading == Heading::Up { 2.0 } else { 1.0 };
        let safe = |mut step: f64, way: f64| {
            while step > 0.0 {
                let swing = delayed * (step * function.period).min(widest_swing);
                let largest_kappa = (length(kappa) + swing).min(function.gain + delayed);
                let bound = largest_kappa * self.change_of_response(step, way) + swing * closed_loop;
                if bound < SAFE {
                    break;
                }
                // The bound is nearly linear in the step, so aiming a little low seldom takes a third try.
                step *= (0.95 * SAFE / bound).clamp(0.3, 0.8);
                converged_if(step > SHORTEST * length(s) + f64::MIN_POSITIVE)?;
            }
            Ok(step)
        };
        Ok((value, [safe(wanted[0], -1.0)?, safe(wanted[1], 1.0)?]))
    }

    /// Takes the bearings of the poles from `s`, where `function.matrix` holds W = (I + κG)⁻¹.
    /// Returns a bound on the sum of WG's singular values.
    fn look(&mut self, function: &mut Characteristic, s: Complex64, kappa: Complex64, heading: Heading) -> f64 {
        let transfer = function.transfer;
        function.matrix.add_to_diagonal(-1.0);
        let (row_sum, departure) = function.matrix.norms();
        function.matrix.add_to_diagonal(1.0);
        // κWG = I − W, unless κ is so small that this is all rounding.
        let closed_loop = if departure > 1e-6 {
            row_sum / length(kappa)
        } else {
            (1.0 + departure) * function.response.entries.norms().0
        };
        self.sizes.clear();
        self.sizes.extend(transfer.terms.iter().map(|term| (1.0 + departure) * term.size));
        if departure > MILD {
            transfer.sizes_through(&function.matrix, &mut function.response, &mut self.sizes);
        }
        self.sights.clear();
        self.sights.extend(transfer.terms.iter().zip(&self.sizes).map(|(term, size)| {
            let (offset, distance) = (term.at - s, length(term.at - s));
            let (ahead, aside) = if heading == Heading::Up { (offset.im, offset.re) } else { (offset.re, offset.im) };
            Sight { ahead, aside, distance, weight: size / distance }
        }));
        closed_loop
    }

    /// A bound on W(G − G₀) over a `step` forth, or back if `way` is −1. Along a line, 1/(s − p) runs on a circle of
    /// diameter 1/aside, and covers less than half of it unless the line passes the pole.
    fn change_of_response(&self, step: f64, way: f64) -> f64 {
        let change = |sight: &Sight| {
            let ahead = sight.ahead * way;
            let (chord, beyond) =
                if ahead > 0.0 { (step.min(sight.distance), (ahead - step).max(0.0)) } else { (step, ahead - step) };
            sight.weight * chord / (beyond * beyond + sight.aside * sight.aside).sqrt()
        };
        self.sights.iter().map(change).sum()
    }
}
