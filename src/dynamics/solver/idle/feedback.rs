//! Closing a loop round some ports of a response: a force at them in proportion to their own displacement.

use nalgebra::{DMatrix, DVector};
use num_complex::Complex64;

use super::labels;
use crate::dynamics::algebra::eigen;
use crate::dynamics::algebra::small::{length, vector_length};
use crate::dynamics::response::{Pole, Response};
use crate::dynamics::{NoAnswer, Solved, WaveLabel};

/// A pole that shows at those ports under this share as much as a coupled one moves by as little, and is left be.
const FAINT: f64 = 0.05;

/// The response between the other ports, once the last ones take a force of `gain` times their displacement.
///
/// The poles move that are `is_coupled`, or that a guide has mixed with those. The others stay, and take part as a
/// static flexibility.
pub(crate) fn fed_back(
    response: Response,
    gain: &DMatrix<f64>,
    is_coupled: impl Fn(WaveLabel) -> bool,
) -> Solved<Response> {
    let (outer, inner) = (response.ports() - gain.nrows(), gain.nrows());
    let presence = |pole: &Pole| vector_length(&pole.left[outer..]) * vector_length(&pole.right[outer..]);
    let faintest = response.poles.iter().filter(|pole| is_coupled(pole.label)).map(presence).fold(f64::MAX, f64::min);
    let (mut moving, staying): (Vec<_>, Vec<_>) =
        response.poles.into_iter().partition(|pole| presence(pole) >= FAINT * faintest);
    moving.sort_by(|a, b| a.at.im.abs().total_cmp(&b.at.im.abs()));
    let mut closed = Response { poles: staying, flexibility: response.flexibility };
    let direct = closed.at_real(0.0);
    let StateSpace { mut state, inputs, outputs, pole_of } = StateSpace::of(&moving, outer + inner);

    let looped = DMatrix::identity(inner, inner) - gain * direct.view((outer, outer), (inner, inner));
    let gain = looped.lu().solve(gain).ok_or(NoAnswer::NotConverged)?;
    let (of_state, of_force) = (&gain * outputs.rows(outer, inner), &gain * direct.view((outer, 0), (inner, outer)));
    let through = direct.view((0, outer), (outer, inner));
    state += inputs.columns(outer, inner) * &of_state;
    let inputs = inputs.columns(0, outer) + inputs.columns(outer, inner) * &of_force;
    let outputs = outputs.rows(0, outer) + through * of_state;
    closed.flexibility = closed.flexibility.view((0, 0), (outer, outer)) + through * of_force;
    for pole in &mut closed.poles {
        pole.left.truncate(outer);
        pole.right.truncate(outer);
    }

    let mut solved = eigen::general(&state)?;
    let (lefts, rights) = (outputs * &solved.vectors, inputs.transpose() * &solved.inverse);
    solved.modes.sort_by(|a, b| a.value.im.total_cmp(&b.value.im));
    let mut moved: Vec<(Pole, DVector<f64>)> = Vec::new();
    for mode in solved.modes {
        let mut shares = DVector::<f64>::zeros(moving.len());
        for ((shape, drive), &pole) in mode.left(&solved.vectors).zip(mode.right(&solved.inverse)).zip(&pole_of) {
            shares[pole] += length(shape * drive);
        }
        let (left, right) = (mode.left(&lefts).collect(), mode.right(&rights).collect());
        let pole = Pole { at: mode.value, is_real: mode.is_real(), label: moving[shares.imax()].label, left, right };
        moved.push((pole, &shares / shares.sum()));
    }
    let (mut named, shares): (Vec<_>, Vec<_>) =
        moved.iter_mut().filter(|(pole, _)| pole.is_wave()).map(|(pole, shares)| (pole, shares.as_slice())).unzip();
    named
        .iter_mut()
        .zip(labels::assign(&shares, moving.len()))
        .for_each(|(pole, source)| pole.label = moving[source].label);
    closed.poles.extend(moved.into_iter().map(|(pole, _)| pole));
    Ok(closed)
}

/// z′ = state·z + inputs·f, and the ports move by outputs·z, all real.
struct StateSpace {
    state: DMatrix<f64>,
    inputs: DMatrix<f64>,
    outputs: DMatrix<f64>,
    /// The pole behind each state.
    pole_of: Vec<usize>,
}

impl StateSpace {
    fn of(poles: &[Pole], ports: usize) -> Self {
        let pole_of: Vec<usize> =
            (0..poles.len()).flat_map(|pole| std::iter::repeat_n(pole, poles[pole].multiplicity())).collect();
        let size = pole_of.len();
        let (mut state, mut inputs, mut outputs) =
            (DMatrix::zeros(size, size), DMatrix::zeros(size, ports), DMatrix::zeros(ports, size));
        let mut first = 0;
        for pole in poles {
            // Both vectors get the same length, and a real pole's become real.
            let largest =
                pole.left.iter().max_by(|a, b| a.l1_norm().total_cmp(&b.l1_norm())).map_or(0.0, |value| value.arg());
            let ratio = vector_length(&pole.right) / vector_length(&pole.left);
            let scale = Complex64::from_polar(if ratio.is_normal() { ratio.sqrt() } else { 1.0 }, -largest);
            state[(first, first)] = pole.at.re;
            for (port, (left, right)) in pole.left.iter().zip(&pole.right).enumerate() {
                let (left, right) = (2.0 * left * scale, right / scale);
                (outputs[(port, first)], inputs[(first, port)]) = (left.re, right.re);
                if !pole.is_real {
                    (outputs[(port, first + 1)], inputs[(first + 1, port)]) = (-left.im, right.im);
                }
            }
            if !pole.is_real {
                (state[(first + 1, first + 1)], state[(first + 1, first)], state[(first, first + 1)]) =
                    (pole.at.re, pole.at.im, -pole.at.im);
            }
            first += pole.multiplicity();
        }
        Self { state, inputs, outputs, pole_of }
    }
}
