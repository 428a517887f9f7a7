//! How far off the average of the teeth may put the limit.
//!
//! The average leaves out the cut's harmonics. One of them matters where it bridges the frequencies of two waves, or
//! those of a wave and its mirror image, and the two then feed each other.

use std::f64::consts::TAU;

use nalgebra::DMatrix;
use num_complex::Complex64;

use super::Problem;
use crate::dynamics::algebra::small::length;
use crate::dynamics::solver::limit::Onset;

/// A wave with less gain than this round the loop, where 1 may chatter, is too well damped to take part.
const LEAST_GAIN: f64 = 0.3;
/// One that dies at more than this share of its idle rate would take more feeding than a harmonic gives.
const SAFE_DECAY: f64 = 0.6;
/// The low harmonics are the strong ones, so a wave feeds itself and its close neighbours through this many either side.
const SIDEBANDS: i32 = 3;
/// A root is the one that chatters within this share of its idle decay.
const SAME_ROOT: f64 = 0.2;
const FEWEST_PLACES: usize = 8;

struct Wave {
    /// In the averaged cut, at its limit.
    root: Complex64,
    idle_decay: f64,
    /// Along a tooth's path.
    left: Vec<Complex64>,
    right: Vec<Complex64>,
}

impl Problem<'_> {
    /// An estimate, as a share of the averaged limit. `follow` gives the roots that some poles have there.
    pub(in crate::dynamics::solver) fn averaging_error(
        self,
        Onset { stiffness: limit, frequency }: Onset,
        follow: impl FnOnce(&[usize]) -> Vec<(usize, Complex64)>,
    ) -> f64 {
        let places = FEWEST_PLACES + 2 * self.transfer.ports;
        let shapes = self.periodic.shapes.at((0..places).map(|place| (place as f64 + 0.5) / places as f64));
        let poles = Vec::from_iter((0..self.transfer.poles.len()).filter(|&pole| self.gain(pole, limit) >= LEAST_GAIN));
        let roots = follow(&poles);
        // The root that chatters may have started from no pole, and is then put down to the nearest.
        let (onset, off) =
            (Complex64::new(0.0, frequency), |&pole: &usize| (self.transfer.poles[pole].at.im - frequency).abs());
        let is_followed =
            roots.iter().any(|root| length(root.1 - onset) < SAME_ROOT * -self.transfer.poles[root.0].at.re);
        let stray = poles.iter().min_by(|a, b| off(a).total_cmp(&off(b))).filter(|_| !is_followed);
        let own_roots = poles.iter().map(|&pole| (pole, roots.iter().find(|root| root.0 == pole).map(|root| root.1)));
        let waves = Vec::from_iter(own_roots.chain(stray.map(|&pole| (pole, Some(onset)))).map(|(index, root)| {
            let pole = &self.transfer.poles[index];
            Wave {
                // A root that was lost on the way may be the one that chatters.
                root: root.unwrap_or(Complex64::new(0.0, pole.at.im)),
                idle_decay: (-pole.at.re).max(self.transfer.neutral()),
                left: along(&shapes, &pole.left),
                right: along(&shapes, &pole.right),
            }
        }));
        let mirrored = Vec::from_iter(waves.iter().map(Wave::mirrored));
        let errors = waves.iter().filter(|wave| -wave.root.re < SAFE_DECAY * wave.idle_decay).map(|wave| {
            let fed = waves.iter().chain(&mirrored).map(|partner| self.fed(wave, partner, limit));
            (fed.sum::<f64>() + wave.root.re.min(0.0)) / wave.idle_decay
        });
        errors.fold(0.0, f64::max)
    }

    /// The growth rate that `partner` can add to `wave`, through the harmonics nearest to the gap between them.
    fn fed(&self, wave: &Wave, partner: &Wave, stiffness: f64) -> f64 {
        let (first_harmonic, apart) = (TAU / self.gaps.whole(), wave.root - partner.root);
        let through = |order: i32| {
            let harmonic = first_harmonic * f64::from(order);
            let square =
                stiffness * stiffness * self.link(wave, partner, harmonic) * self.link(partner, wave, -harmonic);
            square / ((apart - harmonic * Complex64::I).norm_sqr() + square).sqrt().max(f64::MIN_POSITIVE)
        };
        let nearest = (apart.im / first_harmonic).round() as i32;
        let sides = if (-1..=1).contains(&nearest) { SIDEBANDS } else { 0 };
        (nearest - sides..=nearest + sides).filter(|&order| order != 0).map(through).sum()
    }

    /// The size of one harmonic in the force that the motion of `from` puts on `to`, for unit cut stiffness.
    fn link(&self, to: &Wave, from: &Wave, harmonic: f64) -> f64 {
        let (mut entry, mut teeth) = (0.0, Complex64::ZERO);
        for gap in self.gaps.each() {
            entry += gap;
            teeth += Complex64::cis(-harmonic * entry) * (1.0 - Complex64::cis(-from.root.im * gap));
        }
        let step = self.periodic.teeth_in_cut * self.gaps.mean / to.right.len() as f64;
        let turn = Complex64::cis(harmonic * step);
        let path =
            to.right.iter().zip(&from.left).fold(Complex64::ZERO, |sum, (right, left)| sum * turn + right * left);
        length(teeth * path * (turn - 1.0)) / (harmonic.abs() * self.gaps.whole())
    }
}

impl Wave {
    fn mirrored(&self) -> Self {
        let [left, right] = [&self.left, &self.right].map(|values| values.iter().map(Complex64::conj).collect());
        Self { root: self.root.conj(), idle_decay: self.idle_decay, left, right }
    }
}

fn along(shapes: &DMatrix<f64>, at_ports: &[Complex64]) -> Vec<Complex64> {
    shapes.row_iter().map(|row| row.iter().zip(at_ports).map(|(shape, value)| shape * value).sum()).collect()
}
