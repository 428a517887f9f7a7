//! The spinning disc as travelling waves, in which it is diagonal as long as it has no guides.
//!
//! The wave R(r)·e^(inθ + st), seen from the ground, obeys (s + inΩ)² + 2ζω(s + inΩ) + ω(Ω)² = 0.

use std::ops::Range;

use nalgebra::{DMatrix, DVector};
use num_complex::Complex64;

use super::spun::Spun;
use super::{DiscModel, copies};
use crate::dynamics::algebra::basis::gauss;
use crate::dynamics::annulus::MAX_DIAMETERS;
use crate::dynamics::annulus::radial::MAX_CIRCLES;
use crate::dynamics::detail::{MAX_COORDINATES, PORT_LOSS, Reach, cutoff, points_across};
use crate::dynamics::error::converged_if;
use crate::dynamics::model::Coordinate;
use crate::dynamics::response::{EXACT_PORT_LOSS, Pole, PortShapes, Response, cut_ports};
use crate::dynamics::{Figures, ModeId, Model, NoAnswer, Solved, Travel, WaveLabel};

/// Spin stress mixes into each wave this many modes above the highest one taken.
const SPARE_CIRCLES: usize = 2;

/// At rest the two waves of a pair coincide. This spin, in rad/s, parts them enough to be told apart
/// by the guides, and moves no frequency by a millionth.
const CREEP: f64 = 1e-6;

/// The modes of level 0. With fewer, two levels can agree and both be 5 % out.
const FEWEST_MODES: usize = 11;

/// One level of detail, by nodal diameters.
pub(super) struct Level {
    /// The nodal circles that become poles. In an automatic set the others are a static flexibility.
    pub(super) taken: Vec<Range<usize>>,
    /// e^(inθ) at each port.
    patterns: Vec<Vec<Complex64>>,
    pub(super) port_shapes: PortShapes,
}

impl DiscModel {
    pub(super) fn reach_at(&self, spin: f64, level: usize) -> Solved<Reach> {
        let taken = &self.level(level)?.taken;
        let mut reach = Reach::whole(count(taken));
        if self.spec.fixed_modes.is_none() {
            for (diameters, circles) in taken.iter().enumerate() {
                let (family, next) = (self.family(diameters)?, circles.end);
                let frequency = (family.stiffness[next] + spin * spin * family.spin[(next, next)]).sqrt();
                let presence = self.tooth_path().teeth * family.rim[next].powi(2);
                let limit = 2.0 * self.spec.plate.damping * family.stiffness[next].sqrt() * frequency / presence;
                reach.ceiling = reach.ceiling.min(frequency - diameters as f64 * spin);
                reach.omitted_limit = reach.omitted_limit.min(limit);
            }
        }
        Ok(reach)
    }

    pub(super) fn waves(&self, spin: f64, level: usize) -> Solved<Response> {
        let spin = if self.spec.guides.is_empty() { spin } else { spin.max(CREEP) };
        let (reach, level) = (self.reach_at(spin, level)?, self.level(level)?);
        let ports = level.patterns[0].len();
        let mut response =
            Response { poles: Vec::with_capacity(reach.coordinates), flexibility: DMatrix::zeros(ports, ports) };
        for (diameters, (taken, pattern)) in level.taken.iter().zip(&level.patterns).enumerate() {
            if reach.is_whole() && taken.is_empty() {
                continue;
            }
            let spare = if reach.is_whole() || taken.is_empty() { 0 } else { SPARE_CIRCLES };
            let spun = self.spun(diameters, spin, taken.start..taken.end + spare)?;
            for circles in taken.clone() {
                self.add_waves(&mut response.poles, ModeId(circles, diameters), spin, &spun, pattern)?;
            }
            if !reach.is_whole() {
                self.add_flexibility(&mut response.flexibility, &spun.flexibility(taken.end), pattern);
            }
        }
        if !reach.is_whole() {
            response.flexibility.fill_lower_triangle_with_upper_triangle();
            self.add_dents(&mut response, reach.ceiling)?;
        }
        Ok(response)
    }

    /// The backward and the forward wave of a mode, or its one standing wave.
    fn add_waves(
        &self,
        poles: &mut Vec<Pole>,
        mode: ModeId,
        spin: f64,
        spun: &Spun,
        pattern: &[Complex64],
    ) -> Solved<()> {
        let ModeId(circles, diameters) = mode;
        let radial = |port: usize| spun.damped_shape(circles, self.station(port));
        let with: Vec<_> = pattern.iter().enumerate().map(|(port, turn)| turn * radial(port)).collect();
        let against: Vec<_> = pattern.iter().enumerate().map(|(port, turn)| turn.conj() * radial(port)).collect();
        let (stiffness, drift) = (spun.mode(circles).0, diameters as f64 * spin);
        let decay = self.spec.plate.damping * spun.rest_frequency(circles);
        let wave = |travel, drift, mut shape: Vec<Complex64>, drive| {
            let turning = if travel == Travel::Forward { -Complex64::I } else { Complex64::I } * diameters as f64;
            let dragged = shape.iter_mut().zip(&self.spec.guides).filter(|(_, guide)| guide.drag != 0.0);
            dragged.for_each(|(value, guide)| *value *= turning / guide.at.across);
            Pole::of_mode(WaveLabel::Blade(mode, travel), stiffness, decay, drift, shape, drive)
        };
        if diameters == 0 {
            poles.push(wave(Travel::Standing, 0.0, with, against)?);
        } else {
            poles.push(wave(Travel::Backward, -drift, with.clone(), against.clone())?);
            poles.push(wave(Travel::Forward, drift, against, with)?);
        }
        Ok(())
    }

    /// Adds a flexibility `between` the stations to the upper triangle of that between the ports.
    fn add_flexibility(&self, sum: &mut DMatrix<f64>, between: &DMatrix<f64>, pattern: &[Complex64]) {
        for ((j, b), column) in pattern.iter().enumerate().zip(sum.as_mut_slice().chunks_exact_mut(pattern.len())) {
            let row = &between.as_slice()[self.station(j) * between.nrows()..];
            for ((i, a), entry) in pattern[..=j].iter().enumerate().zip(column) {
                *entry += row[self.station(i)] * (a.re * b.re + a.im * b.im);
            }
        }
    }

    /// Turns the static flexibility under each guide into a fast mode, so that a guide's mass and
    /// damper can act on it. Modes spread evenly above a ceiling respond like one at √3 times it.
    fn add_dents(&self, response: &mut Response, ceiling: f64) -> Solved<()> {
        let rounding = 1e-10 * response.flexibility.amax();
        // A dent has no slope at its middle, so drag makes nothing of it.
        for (port, _) in self.spec.guides.iter().enumerate().filter(|(_, guide)| guide.drag != 0.0) {
            response.flexibility.fill_row(port, 0.0);
            response.flexibility.fill_column(port, 0.0);
        }
        for guide in 0..self.spec.guides.len() {
            let own = response.flexibility[(guide, guide)];
            if own > rounding {
                let dent: DVector<f64> = response.flexibility.column(guide) / own.sqrt();
                response.flexibility -= &dent * dent.transpose();
                // Staggered, since the guides' equation needs distinct poles.
                let frequency = ceiling * (3.0 + 0.05 * guide as f64).sqrt();
                let shape: Vec<_> = dent.iter().map(|value| (value * frequency).into()).collect();
                let decay = self.spec.plate.damping * frequency;
                let (label, stiffness) = (WaveLabel::Guide(self.spec.guides[guide].guide), frequency * frequency);
                response.poles.push(Pole::of_mode(label, stiffness, decay, 0.0, shape.clone(), shape)?);
            }
            response.flexibility.fill_row(guide, 0.0);
            response.flexibility.fill_column(guide, 0.0);
        }
        Ok(())
    }

    pub(super) fn station(&self, port: usize) -> usize {
        self.station_of_guide.get(port).copied().unwrap_or(0)
    }

    pub(super) fn level(&self, level: usize) -> Solved<&Level> {
        self.levels.get(level, || {
            let (taken, loss) = match &self.spec.fixed_modes {
                Some(_) if level > 0 => return Err(NoAnswer::Absent),
                Some(fixed) => {
                    let circles = |n| if fixed.diameters.contains(&n) { self.circles() } else { 0..0 };
                    ((0..=*fixed.diameters.end()).map(circles).collect(), EXACT_PORT_LOSS)
                }
                None => (self.modes_below(cutoff(&self.modes()?, FEWEST_MODES, level)?)?, PORT_LOSS),
            };
            let (patterns, port_shapes) = self.patterns(&taken, loss)?;
            Ok(Level { taken, patterns, port_shapes })
        })
    }

    /// Those of a level of the whole blade, whichever modes the model uses.
    pub(super) fn auto_coordinates(&self, level: usize) -> Solved<Vec<Coordinate>> {
        let slowest =
            (0..FEWEST_MODES + 2).map(|n| ModeId(0, n)).chain([ModeId(1, 0), ModeId(1, 1), ModeId(1, 2), ModeId(1, 3)]);
        let mut modes: Vec<_> = slowest.filter_map(|mode| Some((mode, self.frequency(mode).ok()?))).collect();
        modes.sort_by(|a, b| a.1.total_cmp(&b.1));
        Ok(coordinates(&self.modes_below(cutoff(&modes, FEWEST_MODES, level)?)?).collect())
    }

    fn modes_below(&self, cutoff: f64) -> Solved<Vec<Range<usize>>> {
        let (mut taken, mut last) = (Vec::new(), self.unguided.static_diameters);
        while taken.len() <= last {
            let count = self.family(taken.len())?.stiffness.iter().take_while(|&&k| k <= cutoff * cutoff).count();
            if count > 0 {
                // The static flexibility reaches well past the last wave, so that it has converged there too.
                last = last.max(taken.len() * 3 / 2 + 8);
            }
            taken.push(0..count);
            converged_if(count <= MAX_CIRCLES && last <= MAX_DIAMETERS && self::count(&taken) <= MAX_COORDINATES)?;
        }
        Ok(taken)
    }

    fn patterns(&self, taken: &[Range<usize>], loss: f64) -> Solved<(Vec<Vec<Complex64>>, PortShapes)> {
        let (entry, exit) = (self.spec.entry, self.spec.exit);
        let waves: Vec<f64> = (0..taken.len()).filter(|&n| !taken[n].is_empty()).map(|n| n as f64).collect();
        let points = gauss(0.0, 1.0, points_across(waves.last().ok_or(NoAnswer::Absent)? * (exit - entry)));
        let sample = |point: usize, n: f64| {
            let (along, weight) = points[point];
            Complex64::from_polar(weight.sqrt(), n * (entry + along * (exit - entry)))
        };
        let shapes = DMatrix::from_fn(points.len(), 2 * waves.len(), |point, column| {
            let value = sample(point, waves[column / 2]);
            if column % 2 == 0 { value.re } else { value.im }
        });
        let (ports, teeth) = (cut_ports(&shapes, loss)?, self.tooth_path().teeth);
        let (port_shapes, ports) = (PortShapes::of(&ports, teeth), ports * teeth.sqrt());
        let pattern = |n: f64| {
            let samples: Vec<Complex64> = (0..points.len()).map(|point| sample(point, n)).collect();
            let guides = self.spec.guides.iter().map(|guide| Complex64::cis(n * guide.at.along));
            let cut =
                ports.column_iter().map(|port| port.iter().zip(&samples).map(|(weight, value)| weight * value).sum());
            guides.chain(cut).chain([Complex64::cis(n * entry.midpoint(exit))]).collect()
        };
        Ok(((0..taken.len()).map(|n| pattern(n as f64)).collect(), port_shapes))
    }
}

pub(super) fn coordinates(taken: &[Range<usize>]) -> impl Iterator<Item = Coordinate> {
    let modes =
        taken.iter().enumerate().flat_map(|(n, circles)| circles.clone().map(move |circles| ModeId(circles, n)));
    modes.flat_map(|mode| (0..copies(mode.1)).map(move |part| Coordinate(mode, part)))
}

fn count(taken: &[Range<usize>]) -> usize {
    taken.iter().enumerate().map(|(diameters, circles)| copies(diameters) * circles.len()).sum()
}
