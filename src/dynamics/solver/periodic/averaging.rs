//! How far off the average of the teeth may put the limit.
//!
//! The average leaves out the cut's harmonics. One of them matters where it bridges the frequencies of two waves, or
//! those of a wave and its mirror image, and the two then feed each other. A quick bound on that clears most
//! cuts, and the rest get [`Root::shift`].

use std::f64::consts::{PI, TAU};

use nalgebra::DMatrix;
use num_complex::Complex64;

use super::Problem;
use super::harmonics::{Root, along};
use crate::dynamics::algebra::small::length;
use crate::dynamics::solver::limit::Onset;
use crate::dynamics::teeth::ramp;

/// Where no wave had this much gain through the harmonic, 4,000 random cuts with even teeth were within 2.5 % of their average.
const SHIFTING_GAIN: f64 = 0.45;
/// From so many even teeth in the cut on, their average is within 4.5 %, except on the steep flank of a lobe. There
/// the harmonic is this share of the wave's lag.
const MANY_EVEN: (f64, f64) = (5.2, 5.6);
const STEEP_FLANK: (f64, f64) = (0.2, 0.24);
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
/// Softer cuts are tried while some wave has this much gain.
const ISLAND_GAIN: f64 = 0.8;
/// They lie this factor apart, and are first tried only at every so many.
const SOFTER: f64 = 1.04;
const LONG_STEP: i32 = 5;
/// A root comes nearer to the axis between two of them by at most this share of its idle decay, for each step.
const BETWEEN_STEPS: f64 = 0.01;
/// The quick bound takes the waves' idle shapes. Where two are tuned, it is doubled for one that the cut has pulled by
/// this share of its frequency. That is fitted to two cuts, in which a wave pulled by a seventh got three times the bound.
const RESHAPED: f64 = 0.09;
const FEWEST_PLACES: usize = 8;

struct Wave {
    /// In the averaged cut.
    root: Complex64,
    /// If not, it was lost on the way, and stands on the axis since it may be the one that chatters.
    is_found: bool,
    idle_decay: f64,
    /// How far the cut has raised its frequency.
    pulled: f64,
    /// Along a tooth's path.
    left: Vec<Complex64>,
    right: Vec<Complex64>,
}

/// Gives the roots that some poles have in the averaged cut of some stiffness.
pub(in crate::dynamics::solver) type Follow<'a> = &'a dyn Fn(f64, &[usize]) -> Vec<(usize, Complex64)>;

/// The waves that take part in one averaged cut.
struct Cut<'a> {
    problem: Problem<'a>,
    stiffness: f64,
    /// Each port's shape at even places along the path.
    shapes: &'a DMatrix<f64>,
    waves: Vec<Wave>,
    mirrored: Vec<Wave>,
}

impl Problem<'_> {
    /// A quick test for a cut this stiff, and for any softer one.
    pub(in crate::dynamics::solver) fn average_may_err(self, stiffness: f64) -> bool {
        self.harmonics_may_shift(stiffness) || self.doubling(stiffness).is_some()
    }

    fn harmonics_may_shift(&self, stiffness: f64) -> bool {
        !self.gaps.is_even() || self.harmonic() * self.highest_gain(stiffness) >= SHIFTING_GAIN
    }

    /// How far the estimate is wanted for chatter at this frequency, from 0 to 1.
    fn heed(&self, frequency: f64) -> f64 {
        if !self.gaps.is_even() {
            return 1.0;
        }
        // The wave's own lag, which is small where the cut has pulled it far.
        let lag = ((frequency * self.gaps.mean).rem_euclid(TAU) - PI).abs() / 2.0;
        ramp(STEEP_FLANK, self.harmonic() / lag).max(1.0 - ramp(MANY_EVEN, self.periodic.teeth_in_cut))
    }

    /// An estimate, as a share of the averaged limit.
    pub(in crate::dynamics::solver) fn averaging_error(self, limit: Onset, follow: Follow) -> f64 {
        let heed = self.heed(limit.frequency);
        if heed == 0.0 || !self.harmonics_may_shift(limit.stiffness) {
            return 0.0;
        }
        let shapes = self.even_shapes();
        let cut = Cut::new(self, limit.stiffness, Some(limit.frequency), &shapes, follow);
        heed * cut.lively_waves().map(|wave| cut.error(wave)).fold(0.0, f64::max)
    }

    /// A root may graze the axis in a softer cut and turn back, and the harmonics of uneven teeth can then make an
    /// island of chatter. Any such lies between these two stiffnesses. A `wary` search allows for reshaped waves.
    pub(in crate::dynamics::solver) fn islands(self, limit: f64, wary: bool, follow: Follow) -> Option<[f64; 2]> {
        (!self.gaps.is_even()).then_some(())?;
        let (shapes, least) = (self.even_shapes(), ISLAND_GAIN / self.highest_gain(1.0));
        let stiffness = |step: i32| limit / SOFTER.powi(step);
        let is_in_doubt = |step: i32, apart: i32| {
            let cut = Cut::new(self, stiffness(step), None, &shapes, follow);
            cut.lively_waves().any(|wave| cut.may_chatter(wave, apart.into(), wary))
        };
        let long_steps = (1..).map(|count| count * LONG_STEP).take_while(|&step| stiffness(step) > least);
        let further = long_steps
            .filter(|&step| is_in_doubt(step, LONG_STEP))
            .flat_map(|step| step - LONG_STEP / 2..=step + LONG_STEP / 2);
        let mut doubtful = (1..=LONG_STEP / 2).chain(further).filter(|&step| is_in_doubt(step, 1));
        let first = doubtful.next()?;
        Some([doubtful.last().unwrap_or(first) + 1, first - 1].map(stiffness))
    }

    fn even_shapes(&self) -> DMatrix<f64> {
        let places = FEWEST_PLACES + 2 * self.transfer.ports;
        self.periodic.shapes.at((0..places).map(|place| (place as f64 + 0.5) / places as f64))
    }

    /// The growth rate that `partner` can add to `wave`, through the harmonics nearest to the gap between them.
    /// The cut may be stiffer or softer by the share `play`, which can tune that gap.
    fn fed(&self, wave: &Wave, partner: &Wave, stiffness: f64, play: f64) -> f64 {
        let (first_harmonic, apart) = (TAU / self.gaps.whole(), wave.root - partner.root);
        let tuned = play * (wave.pulled - partner.pulled).abs();
        let through = |order: i32| {
            let harmonic = first_harmonic * f64::from(order);
            let square =
                stiffness * stiffness * self.link(wave, partner, harmonic) * self.link(partner, wave, -harmonic);
            let detuning = Complex64::new(apart.re, ((apart.im - harmonic).abs() - tuned).max(0.0));
            square / (detuning.norm_sqr() + square).sqrt().max(f64::MIN_POSITIVE)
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

impl<'a> Cut<'a> {
    /// At its limit, the cut `chatters_at` some frequency.
    fn new(
        problem: Problem<'a>,
        stiffness: f64,
        chatters_at: Option<f64>,
        shapes: &'a DMatrix<f64>,
        follow: Follow,
    ) -> Self {
        let all = &problem.transfer.poles;
        let poles = Vec::from_iter((0..all.len()).filter(|&pole| problem.gain(pole, stiffness) >= LEAST_GAIN));
        let roots = follow(stiffness, &poles);
        // The root that chatters may have started from no pole, and is then put down to the nearest.
        let stray = chatters_at.and_then(|frequency| {
            let (onset, off) = (Complex64::new(0.0, frequency), |&pole: &usize| (all[pole].at.im - frequency).abs());
            let is_followed = roots.iter().any(|root| length(root.1 - onset) < SAME_ROOT * -all[root.0].at.re);
            let nearest = poles.iter().min_by(|a, b| off(a).total_cmp(&off(b))).filter(|_| !is_followed);
            nearest.map(|&pole| (pole, Some(onset)))
        });
        let own_roots = poles.iter().map(|&pole| (pole, roots.iter().find(|root| root.0 == pole).map(|root| root.1)));
        let waves = Vec::from_iter(own_roots.chain(stray).map(|(pole, root)| Wave {
            root: root.unwrap_or(Complex64::new(0.0, all[pole].at.im)),
            is_found: root.is_some(),
            pulled: root.map_or(0.0, |root| root.im - all[pole].at.im),
            idle_decay: (-all[pole].at.re).max(problem.transfer.neutral()),
            left: along(shapes, &all[pole].left),
            right: along(shapes, &all[pole].right),
        }));
        Self { problem, stiffness, shapes, mirrored: waves.iter().map(Wave::mirrored).collect(), waves }
    }

    fn lively_waves(&self) -> impl Iterator<Item = &Wave> {
        self.waves.iter().filter(|wave| -wave.root.re < SAFE_DECAY * wave.idle_decay)
    }

    /// The share of this stiffness by which a wave may chatter sooner.
    fn error(&self, wave: &Wave) -> f64 {
        // Even teeth have so few sidebands that the closer estimate is the quicker one.
        let is_bounded = !wave.is_found || !self.problem.gaps.is_even();
        let at_most = if is_bounded { wave.growth_with(self.most_fed(wave, 0.0)) } else { f64::INFINITY };
        if !wave.is_found || at_most <= 0.0 {
            return at_most / wave.idle_decay;
        }
        let root = Root::new(self.problem, wave.root, self.stiffness);
        let slope = root.slope().max(FLATTEST * wave.idle_decay);
        let bound = at_most / slope.min(wave.idle_decay);
        let closely = || wave.growth_with(self.fed(&root)) / slope;
        if self.problem.gaps.exactness_for(bound) == 0.0 { bound } else { bound.min(closely()) }
    }

    /// Here, or in a cut within half so many steps of this one.
    fn may_chatter(&self, wave: &Wave, steps: f64, wary: bool) -> bool {
        let grazes = |fed: f64| wave.growth_with(fed) > -steps * BETWEEN_STEPS * wave.idle_decay;
        let here = self.most_fed(wave, 0.0);
        let reshaped = if wary { (wave.pulled / (RESHAPED * length(wave.root))).powi(2) } else { 0.0 };
        let tuned = (1.0 + reshaped) * (self.most_fed(wave, SOFTER.powf(steps / 2.0) - 1.0) - here);
        let closely = || self.fed(&Root::new(self.problem, wave.root, self.stiffness));
        grazes(here + tuned) && (!wave.is_found || grazes(closely() + tuned))
    }

    /// The quick bound on what the harmonics add to a wave's growth rate.
    fn most_fed(&self, wave: &Wave, play: f64) -> f64 {
        let partners = self.waves.iter().chain(&self.mirrored);
        partners.map(|partner| self.problem.fed(wave, partner, self.stiffness, play)).sum()
    }

    /// The closer estimate of it.
    fn fed(&self, root: &Root) -> f64 {
        let (shift, parts) = root.shift(self.shapes, self.waves.iter().map(|wave| wave.root.im).fold(0.0, f64::max));
        ALLOWANCES[0] * shift.abs() + ALLOWANCES[1] * parts
    }
}

impl Wave {
    fn growth_with(&self, fed: f64) -> f64 {
        fed + self.root.re.min(0.0)
    }

    fn mirrored(&self) -> Self {
        let [left, right] = [&self.left, &self.right].map(|values| values.iter().map(Complex64::conj).collect());
        Self { root: self.root.conj(), pulled: -self.pulled, left, right, ..*self }
    }
}
