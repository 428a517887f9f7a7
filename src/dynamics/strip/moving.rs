//! The band moving through its span, whose inertia is ρh(∂t + v∂x)².

use std::f64::consts::PI;

use nalgebra::{DMatrix, DVector};

use super::across::wavenumber;
use super::gyroscopic::Gyroscopic;
use super::{StripModel, StripSpec};
use crate::dynamics::algebra::basis::{gauss, jacobi};
use crate::dynamics::detail::{MAX_COORDINATES, PORT_LOSS, Reach, cutoff, points_across};
use crate::dynamics::error::converged_if;
use crate::dynamics::model::{Coordinate, Matrices, ToothPath};
use crate::dynamics::response::{PortShapes, Response, cut_ports};
use crate::dynamics::{Figures, ModeId, Model, Place, Solved, Speed};

/// The modes of level 0: half as many again as the waves that two levels must agree on.
const FEWEST_MODES: usize = 12;

/// One level of detail.
pub(super) struct Level {
    /// For each sine, how many shapes become poles. The others are a static flexibility.
    pub(super) taken: Vec<usize>,
    /// The sines at the ports, a column for each.
    pub(super) patterns: DMatrix<f64>,
    port_shapes: PortShapes,
    /// Motion mixes the even shapes among themselves, and the odd ones.
    groups: [Group; 2],
}

pub(super) struct Group {
    /// Odd half-waves first.
    pub(super) modes: Vec<ModeId>,
    /// The gyroscopic matrix at 1 m/s.
    pub(super) coupling: DMatrix<f64>,
    /// The modes at the ports, a column for each.
    pub(super) shapes: DMatrix<f64>,
}

impl Model for StripModel {
    fn tooth_path(&self) -> ToothPath {
        let StripSpec { width, span, pitch, depth, .. } = self.spec;
        let entry = Place { along: (span - depth) / 2.0, across: width };
        ToothPath { entry, exit: entry.along + depth, pitch, teeth: depth / pitch }
    }

    fn coordinates(&self, level: usize) -> Solved<Vec<Coordinate>> {
        Ok(self.level(level)?.groups.iter().flat_map(|group| &group.modes).map(|&mode| Coordinate(mode, 0)).collect())
    }

    fn shapes(&self, coordinates: &[Coordinate], at: Place) -> Solved<[DVector<f64>; 3]> {
        let StripSpec { plate, width, span, .. } = self.spec;
        let scale = (4.0 / (plate.mass_per_area() * span * width)).sqrt();
        let terms = jacobi(0.0, self.family(1)?.vectors.nrows(), 2.0 * at.across / width - 1.0);
        let [value, slope] = [0, 1].map(|order| DVector::from_fn(terms.len(), |term, _| scale * terms[term][order]));
        let mut shapes = [(); 3].map(|()| DVector::zeros(coordinates.len()));
        for (i, &Coordinate(ModeId(half_waves, shape), _)) in coordinates.iter().enumerate() {
            let (mode, k) = (self.family(half_waves)?.vectors.column(shape), wavenumber(&self.spec, half_waves));
            let (sin, cos) = (k * at.along).sin_cos();
            shapes[0][i] = mode.dot(&value) * sin;
            shapes[1][i] = mode.dot(&value) * k * cos;
            shapes[2][i] = mode.dot(&slope) * 2.0 / width * sin;
        }
        Ok(shapes)
    }

    fn matrices(&self, coordinates: &[Coordinate], speed: Speed) -> Solved<Matrices> {
        let modes: Vec<ModeId> = coordinates.iter().map(|coordinate| coordinate.0).collect();
        self.moving(&modes, self.coupling(&modes)?, speed)
    }

    fn reach(&self, speed: Speed, level: usize) -> Solved<Reach> {
        let taken = &self.level(level)?.taken;
        let mut reach = Reach::whole(taken.iter().sum());
        for (half_waves, &next) in self.half_waves().zip(taken) {
            let (family, drift) = (self.family(half_waves)?, speed.0 * wavenumber(&self.spec, half_waves));
            let stiffness =
                family.stiffness[next].min(family.stiffness[next + 1]) - self.lost_to_motion(half_waves, speed);
            let backward = (stiffness + drift * drift).sqrt() - drift;
            reach.ceiling = reach.ceiling.min(backward);
            for (shape, stiffness) in family.at_teeth.iter().zip(&family.stiffness).skip(next).take(2) {
                let limit = 2.0 * self.spec.plate.damping * stiffness / (self.tooth_path().teeth * shape * shape);
                reach.omitted_limit = reach.omitted_limit.min(limit);
            }
        }
        Ok(reach)
    }

    fn port_shapes(&self, level: usize) -> Solved<PortShapes> {
        Ok(self.level(level)?.port_shapes.clone())
    }

    fn unsupported(&self, speed: Speed, level: usize) -> Solved<Response> {
        let mut response = Response { poles: Vec::new(), flexibility: self.left_out(speed, level)? };
        for group in self.level(level)?.groups.iter().filter(|group| !group.modes.is_empty()) {
            let matrices = self.moving(&group.modes, group.coupling.clone(), speed)?;
            response.poles.extend(Gyroscopic { modes: &group.modes, matrices, shapes: &group.shapes }.poles()?);
        }
        Ok(response)
    }
}

impl StripModel {
    /// The static flexibility of the modes that a level does not take.
    pub(super) fn left_out(&self, speed: Speed, level: usize) -> Solved<DMatrix<f64>> {
        let level = self.level(level)?;
        let mut weighted = level.patterns.clone();
        for ((half_waves, &first), mut column) in self.half_waves().zip(&level.taken).zip(weighted.column_iter_mut()) {
            column *= self.edge_flexibility(half_waves, first, speed)?;
        }
        Ok(weighted * level.patterns.transpose())
    }

    pub(super) fn level(&self, level: usize) -> Solved<&Level> {
        self.levels.get(level, || {
            let taken = self.shapes_below(cutoff(&self.modes()?, FEWEST_MODES, level)?)?;
            let (patterns, port_shapes) = self.patterns(taken.iter().take_while(|&&shapes| shapes > 0).count())?;
            let (even, odd) = (|shape: &usize| shape.is_multiple_of(2), |shape: &usize| shape % 2 == 1);
            let groups = [self.group(&taken, &patterns, even)?, self.group(&taken, &patterns, odd)?];
            Ok(Level { taken, patterns, port_shapes, groups })
        })
    }

    fn shapes_below(&self, cutoff: f64) -> Solved<Vec<usize>> {
        // Tension can put an odd shape below the even one before it.
        let count = |half_waves| {
            Ok(self
                .family(half_waves)?
                .stiffness
                .iter()
                .rposition(|&k| k <= cutoff * cutoff)
                .map_or(0, |last| last + 1))
        };
        let taken: Vec<usize> = self.half_waves().map(count).collect::<Solved<_>>()?;
        // The last quarter of the sines is left to carry the static flexibility.
        let resolved = taken.iter().all(|&shapes| shapes <= self.shapes) && taken[taken.len() * 3 / 4] == 0;
        converged_if(resolved && taken.iter().sum::<usize>() <= MAX_COORDINATES).and(Ok(taken))
    }

    fn patterns(&self, moving_sines: usize) -> Solved<(DMatrix<f64>, PortShapes)> {
        let (spec, sines) = (&self.spec, self.sines);
        let points = gauss(-0.5, 0.5, points_across(wavenumber(spec, moving_sines) * spec.depth));
        let samples = DMatrix::from_fn(points.len(), sines, |point, column| {
            let (along, weight) = points[point];
            weight.sqrt() * (wavenumber(spec, column + 1) * (spec.span / 2.0 + along * spec.depth)).sin()
        });
        let ports = cut_ports(&samples.columns(0, moving_sines).into_owned(), PORT_LOSS)?;
        let mut patterns = (ports.tr_mul(&samples) * self.tooth_path().teeth.sqrt()).insert_row(ports.ncols(), 0.0);
        (0..sines).for_each(|column| patterns[(ports.ncols(), column)] = (PI / 2.0 * (column + 1) as f64).sin());
        Ok((patterns, PortShapes::of(&ports, self.tooth_path().teeth)))
    }

    pub(super) fn group(&self, taken: &[usize], patterns: &DMatrix<f64>, has: fn(&usize) -> bool) -> Solved<Group> {
        let mut modes: Vec<ModeId> = self
            .half_waves()
            .zip(taken)
            .flat_map(|(half_waves, &count)| (0..count).filter(has).map(move |shape| ModeId(half_waves, shape)))
            .collect();
        modes.sort_by_key(|mode| mode.0 % 2 == 0);
        let mut shapes = patterns.select_columns(&modes.iter().map(|mode| mode.0 - 1).collect::<Vec<_>>());
        for (mode, mut column) in modes.iter().zip(shapes.column_iter_mut()) {
            column *= self.family(mode.0)?.at_teeth[mode.1];
        }
        Ok(Group { coupling: self.coupling(&modes)?, modes, shapes })
    }

    pub(super) fn moving(&self, modes: &[ModeId], coupling: DMatrix<f64>, speed: Speed) -> Solved<Matrices> {
        let rest = DVector::from_vec(modes.iter().map(|&mode| self.frequency(mode)).collect::<Solved<_>>()?);
        let stiffness = rest.map_with_location(|i, _, omega| omega * omega - self.lost_to_motion(modes[i].0, speed));
        let (mass, mut damping) = (DMatrix::identity(modes.len(), modes.len()), coupling * speed.0);
        damping.set_diagonal(&(rest * (2.0 * self.spec.plate.damping)));
        Ok(Matrices { mass, damping, stiffness: DMatrix::from_diagonal(&stiffness) })
    }

    /// The gyroscopic matrix at 1 m/s: twice the integral of one mode times the other's slope.
    fn coupling(&self, modes: &[ModeId]) -> Solved<DMatrix<f64>> {
        let families: Vec<_> = modes.iter().map(|mode| self.family(mode.0)).collect::<Solved<_>>()?;
        Ok(DMatrix::from_fn(modes.len(), modes.len(), |row, column| {
            let (ModeId(i, a), ModeId(j, b)) = (modes[row], modes[column]);
            if (i + j) % 2 == 0 {
                return 0.0;
            }
            let (i, j) = (i as f64, j as f64);
            8.0 * i * j / (self.spec.span * (i * i - j * j))
                * families[row].vectors.column(a).dot(&families[column].vectors.column(b))
        }))
    }
}
