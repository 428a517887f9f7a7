//! The cut tooth by tooth, by plain steps in time, for the tests and the benchmark to hold the solver against.

use nalgebra::{DMatrix, DVector};

use super::model::{Coordinate, Matrices, Model, Speed};
use super::teeth::Gaps;

/// A tooth during one step.
struct Contact {
    shape: DVector<f64>,
    /// The velocities that a unit force gives over the part of the step that the tooth spends in the cut.
    kick: DVector<f64>,
    /// In steps.
    delay: f64,
}

pub(crate) struct Stepper {
    step: f64,
    /// What one step does to the idle blade's deflections and velocities.
    idle: DMatrix<f64>,
    /// For each step of one group of teeth.
    contacts: Vec<Vec<Contact>>,
}

impl Stepper {
    /// No step is longer than `longest` seconds.
    pub(crate) fn new(
        model: &dyn Model,
        coordinates: &[Coordinate],
        speed: Speed,
        spacing: Gaps,
        longest: f64,
    ) -> Self {
        let (path, size) = (model.tooth_path(), coordinates.len());
        let gaps = spacing.times(path.period(speed));
        let (period, duration) = (gaps.whole(), path.teeth * gaps.mean);
        let steps = (period / longest.min(duration / 12.0).min(gaps.shortest() / 12.0)).ceil();
        let step = period / steps;
        let Matrices { mass, damping, stiffness } = Matrices::supported(model, coordinates, speed).unwrap();
        let over_mass = mass.try_inverse().expect("a mass matrix is positive definite");
        // Velocities are in distances a step, which keeps the exponential well scaled.
        let mut rate = DMatrix::zeros(2 * size, 2 * size);
        rate.view_mut((0, size), (size, size)).fill_diagonal(1.0);
        rate.view_mut((size, 0), (size, size)).copy_from(&(&over_mass * stiffness * -step * step));
        rate.view_mut((size, size), (size, size)).copy_from(&(&over_mass * damping * -step));
        let during = |index: usize| {
            let (mut contacts, mut entry) = (Vec::new(), -period * ((duration / period).ceil() + 1.0));
            for &gap in gaps.each().iter().cycle().take(gaps.each().len() * ((duration / period) as usize + 4)) {
                entry += gap;
                let [from, to] = [-0.5, 0.5].map(|side| ((index as f64 + side) * step - entry).clamp(0.0, duration));
                if to > from {
                    let [shape, ..] = model.shapes(coordinates, path.at(from.midpoint(to) / duration)).unwrap();
                    contacts.push(Contact { kick: &over_mass * &shape * (to - from) * step, shape, delay: gap / step });
                }
            }
            contacts
        };
        Self { step, idle: rate.exp(), contacts: (0..steps as usize).map(during).collect() }
    }

    /// The rate at which the motion grows over the second half of so many seconds.
    pub(crate) fn growth(&self, cut_stiffness: f64, seconds: f64) -> f64 {
        let size = self.idle.nrows() / 2;
        let kept = self.contacts.iter().flatten().map(|contact| contact.delay as usize + 4).max().unwrap_or(1);
        let mut history = vec![DVector::zeros(size); kept];
        let mut state = DVector::from_fn(2 * size, |i, _| if i < size { 0.0 } else { (1.7 * i as f64).cos() });
        let (mut next, quarter) =
            (state.clone(), ((seconds / self.step) as usize / 4).next_multiple_of(self.contacts.len()));
        // In logarithms, as a fast growth would overflow.
        let (mut logarithms, mut scale) = ([f64::NEG_INFINITY; 2], 0.0);
        for index in 0..4 * quarter {
            history[index % kept].copy_from(&state.rows(0, size));
            for Contact { shape, kick, delay } in &self.contacts[index % self.contacts.len()] {
                // Lagrange's cubic through the four steps round the delayed time.
                let (whole, part) = (*delay as usize, delay.fract());
                let weights = [
                    -part * (part - 1.0) * (part - 2.0) / 6.0,
                    (part + 1.0) * (part - 1.0) * (part - 2.0) / 2.0,
                    -(part + 1.0) * part * (part - 2.0) / 2.0,
                    (part + 1.0) * part * (part - 1.0) / 6.0,
                ];
                let at = |back: usize| shape.dot(&history[(index + kept - back) % kept]);
                let before: f64 = (0..4).map(|node| weights[node] * at(whole + node - 1)).sum();
                state.rows_mut(size, size).axpy(-cut_stiffness * (at(0) - before), kick, 1.0);
            }
            next.gemv(1.0, &self.idle, &state, 0.0);
            std::mem::swap(&mut state, &mut next);
            if index % 16 == 0 {
                let size = state.norm();
                if let Some(highest) = (index / quarter).checked_sub(2).map(|late| &mut logarithms[late]) {
                    *highest = highest.max(scale + size.ln());
                }
                if size.ln().abs() > 100.0 {
                    history.iter_mut().chain([&mut state]).for_each(|values| *values /= size);
                    scale += size.ln();
                }
            }
        }
        (logarithms[1] - logarithms[0]) / (quarter as f64 * self.step)
    }
}
