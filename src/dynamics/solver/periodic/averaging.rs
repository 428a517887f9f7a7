//! How far off the average of the teeth may put the limit.
//!
//! The average leaves out the cut's harmonics. One of them matters where it bridges the frequencies of two waves, or
//! those of a wave and its mirror image, and the two then feed each other. A quick bound on that clears most
//! cuts, and the rest get [`Root::shift`].

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::Problem;
use super::harmonics::{Root, along};
use crate::dynamics::Teeth;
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
/// A root that only grazes the axis is taken to cross it at this share of its idle decay, for each factor of e in the cut.
const FLATTEST: f64 = 0.1;
/// For the higher orders, the error is so many times the shift, and so many times its parts. Fitted to 648 random saws.
const ALLOWANCES: [f64; 2] = [1.2, 0.15];
const FEWEST_PLACES: usize = 8;

struct Wave {
    /// In the averaged cut, at its limit.
    root: Complex64,
    /// If not, it was lost on the way, and stands on the axis since it may be the one that chatters.
    is_found: bool,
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
                root: root.unwrap_or(Complex64::new(0.0, pole.at.im)),
                is_found: root.is_some(),
                idle_decay: (-pole.at.re).max(self.transfer.neutral()),
                left: along(&shapes, &pole.left),
                right: along(&shapes, &pole.right),
            }
        }));
        let mirrored = Vec::from_iter(waves.iter().map(Wave::mirrored));
        let fastest = waves.iter().map(|wave| wave.root.im).fold(0.0, f64::max);
        let errors = waves.iter().filter(|wave| -wave.root.re < SAFE_DECAY * wave.idle_decay).map(|wave| {
            let fed: f64 = waves.iter().chain(&mirrored).map(|partner| self.fed(wave, partner, limit)).sum();
            let beyond = |shift: f64| shift + wave.root.re.min(0.0);
            if !wave.is_found || beyond(fed) <= 0.0 {
                return beyond(fed) / wave.idle_decay;
            }
            let root = Root::new(self, wave.root, limit);
            let slope = root.slope().max(FLATTEST * wave.idle_decay);
            let bound = beyond(fed) / slope.min(wave.idle_decay);
            if Teeth::exactness_for(bound) == 0.0 {
                return bound;
            }
            let (shift, parts) = root.shift(&shapes, fastest);
            bound.min(beyond(ALLOWANCES[0] * shift.abs() + ALLOWANCES[1] * parts) / slope)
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
        let teeth = self.of_teeth(Complex64::new(0.0, from.root.im), harmonic);
        let step = self.periodic.teeth_in_cut * self.gaps.mean / to.right.len() as f64;
        let turn = Complex64::cis(harmonic * step);
        let path =
            to.right.iter().zip(&from.left).fold(Complex64::ZERO, |sum, (right, left)| sum * turn + right * left);
        length(teeth * path * (turn - 1.0)) / (harmonic.abs() * self.gaps.mean)
    }
}

impl Wave {
    fn mirrored(&self) -> Self {
        let [left, right] = [&self.left, &self.right].map(|values| values.iter().map(Complex64::conj).collect());
        Self { root: self.root.conj(), left, right, ..*self }
    }
}
