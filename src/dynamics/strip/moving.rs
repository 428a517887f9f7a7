//! The band moving through its span, whose inertia is ρh(∂t + v∂x)².

use std::f64::consts::PI;

use nalgebra::{DMatrix, DVector};

use super::Strip;
use super::across::wavenumber;
use super::gyroscopic::Gyroscopic;
use crate::dynamics::ModeId;
use crate::dynamics::algebra::basis::gauss;
use crate::dynamics::model::{MAX_COORDINATES, Model, PORT_LOSS, Reach, Support, cutoff};
use crate::dynamics::response::{Response, cut_ports};

/// One level of detail.
pub(super) struct Level {
    /// For each sine, how many shapes become poles. The others are a static flexibility.
    taken: Vec<usize>,
    /// The sines at the ports, a column for each.
    patterns: DMatrix<f64>,
    /// Motion mixes the even shapes among themselves, and the odd ones.
    groups: [Group; 2],
}

struct Group {
    /// Odd half-waves first.
    modes: Vec<ModeId>,
    /// The gyroscopic matrix at 1 m/s.
    coupling: DMatrix<f64>,
    /// The modes at the ports, a column for each.
    shapes: DMatrix<f64>,
}

impl Model for Strip {
    fn tooth_period(&self, speed: f64) -> f64 {
        self.spec.pitch / speed
    }

    fn supports(&self) -> &[Support] {
        &[]
    }

    fn reach(&self, speed: f64, level: usize) -> Option<Reach> {
        let taken = &self.level(level)?.taken;
        let mut reach = Reach::whole(taken.iter().sum());
        for (half_waves, &next) in self.half_waves().zip(taken) {
            let (family, drift) = (self.family(half_waves).ok()?, speed * wavenumber(&self.spec, half_waves));
            let backward = (family.stiffness[next] + self.spec.strain_follow * drift * drift).sqrt() - drift;
            reach.ceiling = reach.ceiling.min(backward);
            for (shape, stiffness) in family.at_teeth.iter().zip(&family.stiffness).skip(next).take(2) {
                let limit = 2.0 * self.spec.plate.damping * stiffness / (self.teeth_in_cut() * shape * shape);
                reach.omitted_limit = reach.omitted_limit.min(limit);
            }
        }
        Some(reach)
    }

    fn unsupported(&self, speed: f64, level: usize) -> Option<Response> {
        let level = self.level(level)?;
        let mut weighted = level.patterns.clone();
        for ((half_waves, &first), mut column) in self.half_waves().zip(&level.taken).zip(weighted.column_iter_mut()) {
            column *= self.edge_flexibility(half_waves, first, speed).ok()?;
        }
        let mut response = Response { poles: Vec::new(), flexibility: weighted * level.patterns.transpose() };
        for group in level.groups.iter().filter(|group| !group.modes.is_empty()) {
            let rest =
                DVector::from_vec(group.modes.iter().map(|&mode| self.frequency(mode).ok()).collect::<Option<_>>()?);
            let system = Gyroscopic {
                modes: &group.modes,
                stiffness: rest
                    .map_with_location(|i, _, omega| omega * omega - self.softening(group.modes[i].0, speed)),
                damping: rest * (2.0 * self.spec.plate.damping),
                coupling: &group.coupling * speed,
                shapes: &group.shapes,
            };
            response.poles.extend(system.poles()?);
        }
        Some(response)
    }
}

impl Strip {
    fn teeth_in_cut(&self) -> f64 {
        self.spec.depth / self.spec.pitch
    }

    fn level(&self, level: usize) -> Option<&Level> {
        let build = || {
            let base = *self.base_frequency.get_or_init(|| Some(1.01 * self.modes().ok()?.get(11)?.1));
            let taken = self.shapes_below(cutoff(base?, level))?;
            let patterns = self.patterns(taken.iter().take_while(|&&shapes| shapes > 0).count())?;
            let groups = [self.group(&taken, &patterns, 0)?, self.group(&taken, &patterns, 1)?];
            Some(Level { taken, patterns, groups })
        };
        self.levels.get(level)?.get_or_init(build).as_ref()
    }

    fn shapes_below(&self, cutoff: f64) -> Option<Vec<usize>> {
        let count = |half_waves| {
            Some(self.family(half_waves).ok()?.stiffness.iter().take_while(|&&k| k <= cutoff * cutoff).count())
        };
        let taken: Vec<usize> = self.half_waves().map(count).collect::<Option<_>>()?;
        let resolved = taken.iter().all(|&shapes| shapes <= self.shapes) && taken[taken.len() * 3 / 4] == 0;
        (resolved && taken.iter().sum::<usize>() <= MAX_COORDINATES).then_some(taken)
    }

    fn patterns(&self, moving_sines: usize) -> Option<DMatrix<f64>> {
        let (spec, sines) = (&self.spec, self.families.len());
        let points = gauss(-0.5, 0.5, (0.6 * wavenumber(spec, moving_sines) * spec.depth) as usize + 12);
        let samples = DMatrix::from_fn(points.len(), sines, |point, column| {
            let (along, weight) = points[point];
            weight.sqrt() * (wavenumber(spec, column + 1) * (spec.span / 2.0 + along * spec.depth)).sin()
        });
        let ports = cut_ports(&samples.columns(0, moving_sines).into_owned(), PORT_LOSS)?;
        let mut patterns = (ports.tr_mul(&samples) * self.teeth_in_cut().sqrt()).insert_row(ports.ncols(), 0.0);
        (0..sines).for_each(|column| patterns[(ports.ncols(), column)] = (PI / 2.0 * (column + 1) as f64).sin());
        Some(patterns)
    }

    fn group(&self, taken: &[usize], patterns: &DMatrix<f64>, parity: usize) -> Option<Group> {
        let mut modes: Vec<ModeId> = self
            .half_waves()
            .zip(taken)
            .flat_map(|(half_waves, &count)| (parity..count).step_by(2).map(move |shape| ModeId(half_waves, shape)))
            .collect();
        modes.sort_by_key(|mode| mode.0 % 2 == 0);
        let families: Vec<_> = modes.iter().map(|mode| self.family(mode.0).ok()).collect::<Option<_>>()?;
        let coupling = DMatrix::from_fn(modes.len(), modes.len(), |row, column| {
            let (ModeId(i, a), ModeId(j, b)) = (modes[row], modes[column]);
            if (i + j) % 2 == 0 {
                return 0.0;
            }
            let (i, j) = (i as f64, j as f64);
            8.0 * i * j / (self.spec.span * (i * i - j * j))
                * families[row].vectors.column(a).dot(&families[column].vectors.column(b))
        });
        let shapes = DMatrix::from_fn(patterns.nrows(), modes.len(), |port, column| {
            let ModeId(half_waves, shape) = modes[column];
            patterns[(port, half_waves - 1)] * families[column].at_teeth[shape]
        });
        Some(Group { modes, coupling, shapes })
    }
}
