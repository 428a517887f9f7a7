//! The exact chatter limit: the least Kr for which L(e^(iψ)) has the eigenvalue −1/Kr.
//!
//! ψ runs from 0 to π, where the period doubles. It is halved until no wave that matters changes much across a
//! interval, and the eigenvalues are then followed to where they cross the negative real axis.

use std::collections::HashMap;
use std::f64::consts::PI;
use std::rc::Rc;

use num_complex::Complex64;

use super::lifted::{Evaluator, Lifted};
use crate::dynamics::Solved;
use crate::dynamics::algebra::krylov::leftward_eigenvalues;
use crate::dynamics::algebra::small::length;
use crate::dynamics::solver::budget::Budget;
use crate::dynamics::solver::method::{Goal, Onset};
use crate::dynamics::solver::pairing::{Pair, pairs};

/// An interval is smooth once no wave that matters changes by more than this share, nor ψ by more than this many rad.
const SMOOTH: f64 = 0.5;
/// An eigenvalue with under this share of the real part that it needs, at both ends, cannot reach it between.
const TOO_SMALL: f64 = 0.6;
/// The most, in rad, by which an eigenvalue's path bows away from its chord, and the least that is still looked into.
const SAG: f64 = 0.08;
const LEAST_SAG: f64 = 1e-4;
/// An eigenvalue within this many rad of the axis is on it.
const MATCHED: f64 = 1e-6;
/// A crossing whose ends are this near, as a share of the eigenvalue, is as straight as the limit needs.
const STRAIGHT: f64 = 0.05;
const NO_WIDTH: f64 = 1e-13;

#[derive(Clone, Default)]
struct Point {
    /// Whether every eigenvalue is shown to lie well short of the limit.
    is_short: bool,
    eigenvalues: Option<Rc<[Complex64]>>,
}

struct Search<'a, 'b> {
    lifted: &'a Lifted<'a>,
    evaluator: Evaluator,
    /// Just outside the unit circle, where undamped waves are not in the way.
    radius: f64,
    /// For each wave and its mirror image: the phase of its multiplier, its distance from the circle, and its size.
    terms: Vec<[f64; 3]>,
    direct_size: f64,
    /// By the bits of ψ.
    points: HashMap<u64, Point>,
    budget: &'a mut Budget<'b>,
    /// The stiffness and ψ of the lowest onset so far.
    best: (f64, f64),
    /// An onset under this ends the search.
    enough: f64,
}

/// An onset under `ceiling`, or else the ceiling itself.
pub(super) fn below(lifted: &Lifted, ceiling: f64, goal: Goal, budget: &mut Budget) -> Solved<Onset> {
    if lifted.size() == 0 {
        return Ok(Onset::at(ceiling));
    }
    let radius = 1.0 + lifted.periodic.transfer.neutral() * lifted.periodic.gaps.whole();
    let terms = lifted.waves.iter().flat_map(|wave| {
        [1.0, -1.0].map(|side| [side * wave.multiplier.arg(), radius - length(wave.multiplier), wave.size])
    });
    let mut search = Search {
        lifted,
        evaluator: lifted.evaluator(),
        radius,
        terms: terms.collect(),
        direct_size: lifted.direct[0].norm() + lifted.direct[1].norm(),
        points: HashMap::new(),
        budget,
        best: (ceiling, 0.0),
        enough: goal.enough(ceiling),
    };
    search.search([0.0, PI])?;
    let (stiffness, phase) = search.best;
    let frequency = if stiffness < ceiling { lifted.root(Complex64::cis(phase), stiffness).im } else { 0.0 };
    Ok(Onset { stiffness, frequency })
}

impl Search<'_, '_> {
    fn search(&mut self, interval @ [from, to]: [f64; 2]) -> Solved<()> {
        let (middle, half, needed) = (from.midpoint(to), (to - from) / 2.0, self.best.0.recip());
        let (mut highest, mut rough) = (self.direct_size, 0.0);
        for &[phase, aside, size] in &self.terms {
            // Round the circle, a chord is at least 2/π of its arc. The longer side stands for the distance.
            let along = Some((middle - phase).abs()).map_or(0.0, |along| along.min(2.0 * PI - along)) - half;
            let distance = aside.max(along * (1.0 - along / 8.7) * (1.0 - aside));
            highest += size / distance;
            if 2.0 * half > SMOOTH * distance {
                rough += size / distance * (2.0 * half / distance).min(2.0);
            }
        }
        if highest < needed || self.best.0 < self.enough {
            return Ok(());
        }
        if 2.0 * half <= SMOOTH && rough <= SMOOTH * needed / 2.0 || half <= NO_WIDTH {
            return self.follow(interval, SAG);
        }
        // Chatter is likelier towards π, and an onset found early clears the rest sooner.
        self.search([middle, to])?;
        self.search([from, middle])
    }

    /// Offers each crossing of the axis, and halves the interval where one may hide.
    fn follow(&mut self, interval @ [from, to]: [f64; 2], sag: f64) -> Solved<()> {
        if self.point(from, false)?.is_short && self.point(to, false)?.is_short {
            return Ok(());
        }
        let [first, last] =
            [self.point(from, true)?, self.point(to, true)?].map(|end| end.eigenvalues.unwrap_or_default());
        let mut is_in_doubt = false;
        for pair @ Pair { ends: [a, b], .. } in pairs(&first, &last, TOO_SMALL / self.best.0) {
            let (errors, chord) = ([a, b].map(|value| (-value).arg()), length(a - b));
            if -a.re.min(b.re) + 2.0 * sag * chord < self.best.0.recip() {
                continue;
            }
            // At 0 and π the matrix is real, and so may an eigenvalue be.
            for (end, value, error) in [(from, a, errors[0]), (to, b, errors[1])] {
                if error.abs() <= MATCHED {
                    self.offer(value, end);
                }
            }
            let crosses = a.im * b.im < 0.0;
            if crosses && (chord <= STRAIGHT * length(a) || sag <= LEAST_SAG) {
                let share = a.im / (a.im - b.im);
                self.offer(a + share * (b - a), interval[0] + share * (to - from));
            } else {
                // A root that barely leaves the circle comes back within one interval.
                is_in_doubt |= crosses || errors[0].abs().min(errors[1].abs()) < sag + pair.unseen() / length(a);
            }
        }
        if is_in_doubt && sag > LEAST_SAG {
            self.follow([from.midpoint(to), to], sag / 4.0)?;
            self.follow([from, from.midpoint(to)], sag / 4.0)?;
        }
        Ok(())
    }

    fn offer(&mut self, value: Complex64, phase: f64) {
        if value.re < 0.0 && -value.re.recip() < self.best.0 {
            self.best = (-value.re.recip(), phase);
        }
    }

    /// One that is short has no eigenvalues unless they are `wanted`.
    fn point(&mut self, phase: f64, wanted: bool) -> Solved<Point> {
        let known = self.points.get(&phase.to_bits());
        if let Some(known) = known.filter(|known| !wanted || known.eigenvalues.is_some()) {
            return Ok(known.clone());
        }
        let (size, was_short) = (self.lifted.size(), known.is_some());
        self.budget.spend(1 + size * size * (self.terms.len() + size) / 10_000)?;
        let (least, matrix) = (TOO_SMALL / self.best.0, self.evaluator.at(Complex64::from_polar(self.radius, phase)));
        let is_short = was_short || matrix.clone().lies_below(-Complex64::ONE, least);
        let solve = || leftward_eigenvalues(matrix, least);
        let eigenvalues = (wanted || !is_short).then(solve).transpose()?.map(Rc::from);
        Ok(self.points.entry(phase.to_bits()).insert_entry(Point { is_short, eigenvalues }).get().clone())
    }
}
