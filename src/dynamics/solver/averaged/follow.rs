//! Following one idle wave into the cut, by continuation in Kr with a predictor and a corrector.

use num_complex::Complex64;

use super::characteristic::Characteristic;
use crate::dynamics::algebra::small::{length, wrap};

/// A root that is alone takes one to three; more means that it is meeting another.
const STAGES: usize = 40;

/// The root that a pole would become if it were the only one.
///
/// That root solves s − p = −ρ·Kr(1 − e^(−sT)). Of its many solutions the principal branch of
/// Lambert's W gives the rightmost, which is the one that starts at the pole.
pub(super) fn lone_root(function: &Characteristic, pole: usize, gain: f64) -> Complex64 {
    let (term, period) = (function.transfer.terms[2 * pole], function.gaps.mean);
    let pull = gain * term.trace * if function.transfer.poles[pole].is_real { 2.0 } else { 1.0 };
    if pull == Complex64::ZERO {
        return term.at;
    }
    let undelayed = term.at - pull;
    // In logarithms, as a long delay overflows the argument itself.
    let logarithm = (pull * period * function.gaps.unevenness(term.at)).ln() - undelayed * period;
    undelayed + lambert_w_of_exp(principal(logarithm)) / period
}

fn principal(logarithm: Complex64) -> Complex64 {
    Complex64::new(logarithm.re, wrap(logarithm.im))
}

fn lambert_w_of_exp(logarithm: Complex64) -> Complex64 {
    if logarithm.re < -3.0 {
        // The series about 0.
        let z = logarithm.exp();
        return z * (1.0 - z * (1.0 - 1.5 * z));
    }
    let mut w = if logarithm.re > 4.0 {
        logarithm - logarithm.ln()
    } else {
        // Winitzki's approximation, which holds round the branch point too.
        let root = (2.0 + 2.0 * (1.0 + logarithm).exp()).sqrt();
        let inner = 1.0 + 0.8842 * root;
        (2.0 * inner.ln() - (1.0 + 0.9294 * (1.0 + 0.5106 * root).ln()).ln() - 1.213)
            / (1.0 + 1.0 / (2.0 * inner.ln() + 4.688))
    };
    for _ in 0..2 {
        let next = w + w * principal(logarithm - w - w.ln()) / (1.0 + w);
        w = if next.is_finite() { next } else { w };
    }
    w
}

/// The root that a pole becomes as the cut stiffness rises from 0. `None` where it meets another
/// root on the way, after which neither can be called its own.
pub(super) fn follow(function: &mut Characteristic, pole: usize) -> Option<Complex64> {
    let full = function.gain;
    let root = raise_gain(function, pole, full);
    function.gain = full;
    root
}

fn raise_gain(function: &mut Characteristic, pole: usize, full: f64) -> Option<Complex64> {
    let terms = &function.transfer.terms;
    let start = terms[2 * pole].at;
    let gap =
        terms.iter().map(|term| (term.at - start).norm_sqr()).filter(|&gap| gap > 0.0).fold(f64::MAX, f64::min).sqrt();
    let lone = lone_root(function, pole, full);
    let shift = length(lone - start);
    if shift <= function.resolution(start) {
        return Some(lone);
    }
    let (mut gain, mut root, mut lone_before) = (0.0, start, start);
    let mut stride = full * (0.5 * gap / shift).min(1.0);
    // The other poles bend its path; the last stage shows by how much.
    let mut bend = Complex64::ONE;
    for _ in 0..STAGES {
        function.gain = (gain + stride).min(full);
        let lone = lone_root(function, pole, function.gain);
        let advance = bend * (lone - lone_before);
        let (predicted, tolerance) = (root + advance, 0.5 * length(advance) + 0.05 * gap.min(1.0 / function.period));
        match function
            .polish(predicted, tolerance, &[start], &[])
            .filter(|&found| length(found - predicted) <= tolerance)
        {
            Some(found) if function.gain == full => return Some(found),
            Some(found) => {
                // The better the prediction, the longer the next stage.
                bend = (found - root) / (lone - lone_before);
                stride *= if length(found - predicted) < 0.25 * tolerance { 4.0 } else { 1.5 };
                (gain, root, lone_before) = (function.gain, found, lone);
            }
            None => stride = (function.gain - gain) / 3.0,
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lamberts_w_solves_its_equation_on_the_principal_branch() {
        for real in [-8.0, -3.1, -2.0, -0.5, 0.0, 0.9, 1.1, 5.0, 900.0] {
            for imaginary in [-3.0, -1.5, 0.0, 0.4, 2.0, 3.0] {
                let logarithm = Complex64::new(real, imaginary);
                let w = lambert_w_of_exp(logarithm);
                assert!((w + w.ln() - logarithm).norm() < 2e-3, "{logarithm}: {w}");
            }
        }
    }
}
