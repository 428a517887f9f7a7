//! Putting the guides on: from the unguided response to the guided one, again as poles and residues.

use faer::MatRef;
use nalgebra::{DMatrix, DVector};
use num_complex::Complex64;

use super::labels;
use super::secular::{Secular, Zero};
use crate::dynamics::algebra::product::{product, view};
use crate::dynamics::algebra::small::{length, reciprocal, vector_length};
use crate::dynamics::detail::Reach;
use crate::dynamics::error::converged_if;
use crate::dynamics::response::{Pole, Response};
use crate::dynamics::solver::transfer::{in_parts, of_parts};
use crate::dynamics::{NoAnswer::NotConverged, Solved, Support};

/// Past the ceiling, a wave with this much of the dents under the guides in it is taken as static.
const DENT_SHARE: f64 = 0.1;
/// Where the result is checked, as shares of the fastest pole: slow, and not round, so as to miss any real pole.
const PROBES: [f64; 2] = [0.0137, 0.0531];
/// A wave whose residue at the guides is under this share of the strongest has a node there, to rounding.
const UNTOUCHED: f64 = 1e-22;
/// From one probe to the other, what the poles leave unexplained may change by this share of itself, as the fast poles
/// in it do, and by this share of the whole response, for the rounding of the zeros.
const UNEXPLAINED: [f64; 2] = [0.1, 1e-6];

/// The guided response at a real `s`, between the ports that are not guides.
pub(super) fn guided_at_real(free: &Response, supports: &[Support], s: f64) -> Solved<DMatrix<f64>> {
    let (whole, count) = (free.at_real(s), supports.len());
    let rest = whole.nrows() - count;
    let direct = whole.view((count, count), (rest, rest)).into_owned();
    if supports.is_empty() {
        return Ok(direct);
    }
    let impedances =
        DMatrix::from_diagonal(&DVector::from_fn(count, |guide, _| supports[guide].impedance(s.into()).0.re));
    let closed = DMatrix::identity(count, count) + &impedances * whole.view((0, 0), (count, count));
    let reactions = closed.lu().solve(&(impedances * whole.view((0, count), (count, rest)))).ok_or(NotConverged)?;
    Ok(direct - whole.view((count, 0), (rest, count)) * reactions)
}

/// The guided response between the ports that are not guides. Poles beyond its reach are left
/// as a static flexibility. It fails unless the result agrees with a direct solution.
pub(crate) fn apply(free: Response, supports: &[Support], reach: &Reach) -> Solved<Response> {
    let (count, ceiling) = (supports.len(), reach.fastest_pole());
    let scale =
        if ceiling.is_finite() { ceiling } else { free.poles.iter().map(|pole| pole.at.norm()).fold(0.0, f64::max) };
    let probes = PROBES.map(|share| share * scale);
    let direct = [guided_at_real(&free, supports, probes[0])?, guided_at_real(&free, supports, probes[1])?];

    let presence = |pole: &Pole| vector_length(&pole.left[..count]) * vector_length(&pole.right[..count]);
    let strongest = free.poles.iter().map(presence).fold(0.0, f64::max);
    let (mut touched, untouched): (Vec<_>, Vec<_>) =
        free.poles.into_iter().partition(|pole| presence(pole) > UNTOUCHED * strongest);
    touched.sort_by(|a, b| a.at.im.abs().total_cmp(&b.at.im.abs()));
    let mut poles = if touched.is_empty() { Vec::new() } else { moved_poles(&touched, supports, reach)? };
    poles.extend(untouched.into_iter().filter(|pole| length(pole.at) <= ceiling).map(|pole| Pole {
        left: pole.left[count..].to_vec(),
        right: pole.right[count..].to_vec(),
        ..pole
    }));

    let mut guided = Response { poles, flexibility: DMatrix::zeros(direct[0].nrows(), direct[0].ncols()) };
    // What the poles leave unexplained must be all but constant, or a pole is wrong or missing.
    let [slow, fast] = [0, 1].map(|probe| &direct[probe] - guided.at_real(probes[probe]));
    let rounding = UNEXPLAINED[1]
        * (direct[0].norm()
            + guided.poles.iter().map(|pole| vector_length(&pole.left) * vector_length(&pole.right)).sum::<f64>()
                / scale);
    if ceiling.is_finite() {
        guided.flexibility.copy_from(&slow);
    }
    converged_if((fast - &guided.flexibility).norm() <= UNEXPLAINED[0] * guided.flexibility.norm() + rounding)
        .and(Ok(guided))
}

fn moved_poles(free: &[Pole], supports: &[Support], reach: &Reach) -> Solved<Vec<Pole>> {
    let mut secular = Secular::new(supports, free);
    let zeros = secular.zeros(reach.fastest_pole())?;
    converged_if(zeros.iter().map(|&(_, is_real)| if is_real { 1 } else { 2 }).sum::<usize>() == 2 * free.len())?;
    let kept = zeros.into_iter().filter(|(zero, _)| length(zero.at()) <= reach.fastest_pole());
    let (count, rest) = (supports.len(), free[0].left.len() - supports.len());
    let lefts = in_parts(rest, free.iter().map(|pole| &pole.left[count..]));
    let at_ports = [lefts, in_parts(rest, free.iter().map(|pole| &pole.right[count..]))];
    let mut moved = Vec::from_iter(kept.map(|zero| moved_pole(&mut secular, free, &at_ports, supports, zero)));
    // A dent stands for many fast modes at once. Ringing as one, it would chatter where they do not.
    moved.retain(|(pole, shares)| {
        let of_dents =
            shares.iter().zip(free).filter(|(_, source)| source.label.mode().is_none()).map(|(share, _)| share);
        length(pole.at) <= reach.ceiling || of_dents.sum::<f64>() < DENT_SHARE
    });
    moved.sort_by(|a, b| a.0.at.im.abs().total_cmp(&b.0.at.im.abs()));
    // The decaying half of a wave that has stopped takes no name from the others.
    let (mut poles, shares): (Vec<_>, Vec<_>) =
        moved.iter_mut().filter(|(pole, _)| pole.is_wave()).map(|(pole, shares)| (pole, shares.as_slice())).unzip();
    poles
        .iter_mut()
        .zip(labels::assign(&shares, free.len()))
        .for_each(|(pole, source)| pole.label = free[source].label);
    Ok(moved.into_iter().map(|(pole, _)| pole).collect())
}

/// The pole at a zero of M = I + ZH. With M·y = 0 and xᵀM = 0 there, the residue between the other
/// ports is −(H·y)(xᵀZH)/(xᵀM′y). It comes with each unguided wave's share in it.
fn moved_pole(
    secular: &mut Secular,
    free: &[Pole],
    [lefts, rights]: &[DMatrix<f64>; 2],
    supports: &[Support],
    (zero, is_real): (Zero, bool),
) -> (Pole, Vec<f64>) {
    secular.look_at(zero);
    // One step of Newton's, which is there for the taking, gives an undamped wave the digits to show that it is.
    let step = Some(reciprocal(secular.relative_slope())).filter(|step| step.is_finite()).unwrap_or_default();
    let (count, at) = (supports.len(), zero.at() - step);
    let Secular { inverse, slope, response, .. } = &*secular;
    let (row, column) = inverse.largest_entry();
    let largest = inverse.get(row, column).finv();
    let (x, y) = (|guide| inverse.get(row, guide) * largest, |guide| inverse.get(guide, column) * largest);
    let along_row = |i: usize| (0..count).map(|j| slope.get(i, j) * inverse.get(j, column)).sum::<Complex64>();
    let scale = if is_real { -0.5 } else { -1.0 }
        * (largest * (0..count).map(|i| x(i) * along_row(i)).sum::<Complex64>()).finv();

    // Each unguided term's amplitude under the guides' forces, in the wave and in its adjoint.
    let ys = Vec::from_iter((0..count).map(y));
    let xs = Vec::from_iter((0..count).map(|guide| x(guide) * supports[guide].impedance(at).0 * scale));
    let (mut wave, mut adjoint, mut shares) = (Vec::new(), Vec::new(), Vec::new());
    for (pole, &weights) in free.iter().zip(response.weights.as_chunks().0) {
        let ([a, b], [c, d]) = (amplitudes(&ys, &pole.right, weights), amplitudes(&xs, &pole.left, weights));
        shares.push(((a * c).norm_sqr() + (b * d).norm_sqr()).sqrt());
        wave.extend(of_parts([a, b]));
        adjoint.extend(of_parts([c, d]));
    }
    let (left, right) = (superposed(lefts, &wave), superposed(rights, &adjoint));
    let over_total = shares.iter().sum::<f64>().recip();
    shares.iter_mut().for_each(|share| *share *= over_total);
    // Waves are named together, later.
    let label = free[if is_real { labels::likest(&shares, |_| true) } else { 0 }].label;
    (Pole { at: if is_real { at.re.into() } else { at }, is_real, label, left, right }, shares)
}

/// The modal amplitudes a·fᵀv and b·fᵀv̄ of a pole's term and of its conjugate, for forces f at the first ports of shape v.
fn amplitudes(forces: &[Complex64], shape: &[Complex64], [a, b]: [Complex64; 2]) -> [Complex64; 2] {
    let (mut of_real, mut of_imaginary) = (Complex64::ZERO, Complex64::ZERO);
    for (force, shape) in forces.iter().zip(shape) {
        (of_real, of_imaginary) = (of_real + force * shape.re, of_imaginary + force * shape.im);
    }
    [a * (of_real + Complex64::I * of_imaginary), b * (of_real - Complex64::I * of_imaginary)]
}

/// The sum of the columns, each times its amplitude.
fn superposed(shapes: &DMatrix<f64>, amplitudes: &[Complex64]) -> Vec<Complex64> {
    let parts =
        product(view(shapes), MatRef::from_row_major_slice(bytemuck::cast_slice(amplitudes), amplitudes.len(), 2));
    parts.row_iter().map(|row| Complex64::new(row[0], row[1])).collect()
}
