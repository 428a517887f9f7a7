//! The spinning disc as travelling waves, in which it is diagonal as long as it has no guides.
//!
//! The wave R(r)·e^(inθ + st), seen from the ground, obeys (s + inΩ)² + 2ζω(s + inΩ) + ω(Ω)² = 0.

use std::f64::consts::TAU;
use std::ops::Range;

use nalgebra::{DMatrix, DVector};
use num_complex::Complex64;

use super::radial::{MAX_CIRCLES, Spun};
use super::{Disc, MAX_DIAMETERS, copies};
use crate::dynamics::algebra::basis::gauss;
use crate::dynamics::model::{MAX_COORDINATES, Model, PORT_LOSS, Reach, Support, cutoff};
use crate::dynamics::response::{Pole, Response, cut_ports};
use crate::dynamics::{ModeId, Travel, WaveLabel};

/// Spin stress mixes into each wave this many modes above the highest one taken.
const SPARE_CIRCLES: usize = 2;

/// At rest the two waves of a pair coincide. This spin, in rad/s, parts them enough to be told apart
/// by the guides, and moves no frequency by a millionth.
const CREEP: f64 = 1e-6;

/// A fixed set of modes is solved as given, so its ports lose next to nothing.
const FIXED_PORT_LOSS: f64 = 1e-8;

/// One level of detail, by nodal diameters.
pub(super) struct Level {
    /// The nodal circles that become poles. In an automatic set the others are a static flexibility.
    taken: Vec<Range<usize>>,
    /// e^(inθ) at each port.
    patterns: Vec<Vec<Complex64>>,
}

impl Model for Disc {
    fn tooth_period(&self, spin: f64) -> f64 {
        TAU / (spin * self.spec.teeth)
    }

    fn supports(&self) -> &[Support] {
        &self.supports
    }

    fn reach(&self, spin: f64, level: usize) -> Option<Reach> {
        let taken = &self.level(level)?.taken;
        let mut reach = Reach::whole(coordinates(taken));
        if self.spec.fixed_modes.is_none() {
            for (diameters, circles) in taken.iter().enumerate() {
                let (family, next) = (self.family(diameters).ok()?, circles.end);
                let frequency = (family.stiffness[next] + spin * spin * family.spin[(next, next)]).sqrt();
                let presence = self.teeth_in_cut() * family.stations[(0, next)].powi(2);
                let limit = 2.0 * self.spec.plate.damping * family.stiffness[next].sqrt() * frequency / presence;
                reach.ceiling = reach.ceiling.min(frequency - diameters as f64 * spin);
                reach.omitted_limit = reach.omitted_limit.min(limit);
            }
        }
        Some(reach)
    }

    fn unsupported(&self, spin: f64, level: usize) -> Option<Response> {
        let spin = if self.supports.is_empty() { spin } else { spin.max(CREEP) };
        let (reach, level) = (self.reach(spin, level)?, self.level(level)?);
        let ports = level.patterns[0].len();
        let mut response =
            Response { poles: Vec::with_capacity(reach.coordinates), flexibility: DMatrix::zeros(ports, ports) };
        for (diameters, (taken, pattern)) in level.taken.iter().zip(&level.patterns).enumerate() {
            if reach.is_whole() && taken.is_empty() {
                continue;
            }
            let spare = if reach.is_whole() || taken.is_empty() { 0 } else { SPARE_CIRCLES };
            let spun =
                self.family(diameters).ok()?.spun(spin, self.spec.plate.damping, taken.start..taken.end + spare)?;
            for circles in taken.clone() {
                self.add_waves(&mut response.poles, ModeId(circles, diameters), spin, &spun, pattern)?;
            }
            if !reach.is_whole() {
                self.add_flexibility(&mut response.flexibility, ModeId(taken.end, diameters), spin, &spun, pattern);
            }
        }
        if !reach.is_whole() {
            self.add_dents(&mut response, reach.ceiling)?;
        }
        Some(response)
    }
}

impl Disc {
    fn add_waves(
        &self,
        poles: &mut Vec<Pole>,
        mode: ModeId,
        spin: f64,
        spun: &Spun,
        pattern: &[Complex64],
    ) -> Option<()> {
        let ModeId(circles, diameters) = mode;
        let radial = |port: usize| {
            let place = (self.station(port), circles);
            Complex64::new(spun.stations[place], spun.lag[place])
        };
        let with: Vec<_> = pattern.iter().enumerate().map(|(port, turn)| turn * radial(port)).collect();
        let against: Vec<_> = pattern.iter().enumerate().map(|(port, turn)| turn.conj() * radial(port)).collect();
        let (stiffness, drift) = (spun.stiffness[circles], diameters as f64 * spin);
        let decay = self.spec.plate.damping * spun.rest_frequency[circles];
        let wave = |travel, drift, shape, drive| {
            Pole::of_mode(WaveLabel::Blade(mode, travel), stiffness, decay, drift, shape, drive)
        };
        if diameters == 0 {
            poles.push(wave(Travel::Standing, 0.0, with, against)?);
        } else {
            poles.push(wave(Travel::Backward, -drift, with.clone(), against.clone())?);
            poles.push(wave(Travel::Forward, drift, against, with)?);
        }
        Some(())
    }

    /// Adds the static flexibility of the mode `first` and of those with more nodal circles.
    fn add_flexibility(&self, sum: &mut DMatrix<f64>, first: ModeId, spin: f64, spun: &Spun, pattern: &[Complex64]) {
        let ModeId(circles, diameters) = first;
        let count = spun.stations.nrows();
        let mut between = vec![0.0; count * count];
        for (shape, stiffness) in
            spun.stations.as_slice().chunks_exact(count).zip(spun.stiffness.as_slice()).skip(circles)
        {
            let compliance = copies(diameters) as f64 / (stiffness - (diameters as f64 * spin).powi(2));
            for (row, a) in between.chunks_exact_mut(count).zip(shape) {
                row.iter_mut().zip(shape).for_each(|(entry, b)| *entry += compliance * a * b);
            }
        }
        for ((j, b), column) in pattern.iter().enumerate().zip(sum.as_mut_slice().chunks_exact_mut(pattern.len())) {
            let row = &between[self.station(j) * count..];
            for ((i, a), entry) in pattern.iter().enumerate().zip(column) {
                *entry += row[self.station(i)] * (a.re * b.re + a.im * b.im);
            }
        }
    }

    /// Turns the static flexibility under each guide into a fast mode, so that a guide's mass and
    /// damper can act on it. Modes spread evenly above a ceiling respond like one at √3 times it.
    fn add_dents(&self, response: &mut Response, ceiling: f64) -> Option<()> {
        let rounding = 1e-10 * response.flexibility.amax();
        for guide in 0..self.supports.len() {
            let own = response.flexibility[(guide, guide)];
            if own > rounding {
                let dent: DVector<f64> = response.flexibility.column(guide) / own.sqrt();
                response.flexibility -= &dent * dent.transpose();
                // Staggered, since the guides' equation needs distinct poles.
                let frequency = ceiling * (3.0 + 0.05 * guide as f64).sqrt();
                let shape: Vec<_> = dent.iter().map(|value| (value * frequency).into()).collect();
                let decay = self.spec.plate.damping * frequency;
                response.poles.push(Pole::of_mode(
                    WaveLabel::Guide(guide),
                    frequency * frequency,
                    decay,
                    0.0,
                    shape.clone(),
                    shape,
                )?);
            }
            response.flexibility.fill_row(guide, 0.0);
            response.flexibility.fill_column(guide, 0.0);
        }
        Some(())
    }

    /// The row of a family's stations that holds the radius of a port.
    fn station(&self, port: usize) -> usize {
        if port < self.supports.len() { port + 1 } else { 0 }
    }

    fn teeth_in_cut(&self) -> f64 {
        self.spec.teeth * (self.spec.exit - self.spec.entry) / TAU
    }

    fn level(&self, level: usize) -> Option<&Level> {
        let build = || {
            let (taken, loss) = match &self.spec.fixed_modes {
                Some(_) if level > 0 => return None,
                Some(fixed) => {
                    let circles = |n| if fixed.diameters.contains(&n) { self.circles() } else { 0..0 };
                    ((0..=*fixed.diameters.end()).map(circles).collect(), FIXED_PORT_LOSS)
                }
                None => (self.modes_below(cutoff(self.base_frequency()?, level))?, PORT_LOSS),
            };
            Some(Level { patterns: self.patterns(&taken, loss)?, taken })
        };
        self.levels.get(level)?.get_or_init(build).as_ref()
    }

    /// Just above the eleventh mode. With fewer, two levels can agree and both be 5 % out.
    fn base_frequency(&self) -> Option<f64> {
        *self.base_frequency.get_or_init(|| Some(1.01 * self.modes().ok()?.get(10)?.1))
    }

    fn modes_below(&self, cutoff: f64) -> Option<Vec<Range<usize>>> {
        let (mut taken, mut last) = (Vec::new(), self.static_diameters);
        while taken.len() <= last {
            let count = self.family(taken.len()).ok()?.stiffness.iter().take_while(|&&k| k <= cutoff * cutoff).count();
            if count > 0 {
                last = last.max(taken.len() * 3 / 2 + 8);
            }
            taken.push(0..count);
            if count > MAX_CIRCLES || last > MAX_DIAMETERS || coordinates(&taken) > MAX_COORDINATES {
                return None;
            }
        }
        Some(taken)
    }

    fn patterns(&self, taken: &[Range<usize>], loss: f64) -> Option<Vec<Vec<Complex64>>> {
        let (entry, exit) = (self.spec.entry, self.spec.exit);
        let waves: Vec<f64> = (0..taken.len()).filter(|&n| !taken[n].is_empty()).map(|n| n as f64).collect();
        let points = gauss(0.0, 1.0, (0.6 * waves.last()? * (exit - entry)) as usize + 12);
        let sample = |point: usize, n: f64| {
            let (along, weight) = points[point];
            Complex64::from_polar(weight.sqrt(), n * (entry + along * (exit - entry)))
        };
        let shapes = DMatrix::from_fn(points.len(), 2 * waves.len(), |point, column| {
            let value = sample(point, waves[column / 2]);
            if column % 2 == 0 { value.re } else { value.im }
        });
        let ports = cut_ports(&shapes, loss)? * self.teeth_in_cut().sqrt();
        let pattern = |n: f64| {
            let samples: Vec<Complex64> = (0..points.len()).map(|point| sample(point, n)).collect();
            let guides = self.spec.guides.iter().map(|guide| Complex64::cis(n * guide.angle));
            let cut =
                ports.column_iter().map(|port| port.iter().zip(&samples).map(|(weight, value)| weight * value).sum());
            guides.chain(cut).chain([Complex64::cis(n * entry.midpoint(exit))]).collect()
        };
        Some((0..taken.len()).map(|n| pattern(n as f64)).collect())
    }
}

fn coordinates(taken: &[Range<usize>]) -> usize {
    taken.iter().enumerate().map(|(diameters, circles)| copies(diameters) * circles.len()).sum()
}
