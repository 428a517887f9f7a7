//! The strip under the feed force, whose bending stress couples every shape across the width.

use nalgebra::DMatrix;

use super::StripModel;
use super::across::Polynomials;
use super::buckling::Problem;
use super::gyroscopic::Gyroscopic;
use super::moving::{Group, Level};
use crate::dynamics::response::Response;
use crate::dynamics::{ModeId, Solved, Speed};

/// The load reaches this many shapes past those of a level, on half as many sines again. They follow it statically.
const SPARE_SHAPES: usize = 2;

/// All the modes of a level as one group, and what the load does to them, in powers of the push.
pub(super) struct Coupled {
    group: Group,
    /// It takes the first from their stiffness directly, and the second by bending the modes left out.
    softening: [DMatrix<f64>; 2],
    /// What that bending adds to their shapes at the ports.
    bending: DMatrix<f64>,
}

impl StripModel {
    pub(super) fn pushed(&self, speed: Speed, level: usize, push: f64) -> Solved<Response> {
        let Coupled { group, softening, bending } = self.coupled.get(level, || self.couple(self.level(level)?))?;
        let mut matrices = self.moving(&group.modes, group.coupling.clone(), speed)?;
        matrices.stiffness -= (&softening[0] + &softening[1] * push) * push;
        let poles = Gyroscopic { modes: &group.modes, matrices, shapes: &(&group.shapes + bending * push) }.poles()?;
        Ok(Response { poles, flexibility: self.left_out(speed, level)? })
    }

    /// Guyan's reduction.
    fn couple(&self, level: &Level) -> Solved<Coupled> {
        let group = self.group(&level.taken, &level.patterns, |_| true)?;
        let sines =
            self.half_waves().zip(&level.taken).take(3 * level.taken.iter().filter(|&&taken| taken > 0).count() / 2);
        let spare: Vec<ModeId> = sines
            .flat_map(|(sine, &taken)| (taken..taken + SPARE_SHAPES).map(move |shape| ModeId(sine, shape)))
            .collect();
        let (all, count) = (self.softening_of(&[&group.modes[..], &spare].concat(), &group.modes)?, group.modes.len());
        let onto_spare = all.rows(count, spare.len());
        let (mut bent, mut at_ports) = (onto_spare.into_owned(), DMatrix::zeros(level.patterns.nrows(), spare.len()));
        for (i, &ModeId(half_waves, shape)) in spare.iter().enumerate() {
            let family = self.family(half_waves)?;
            bent.row_mut(i).unscale_mut(family.stiffness[shape]);
            at_ports.set_column(i, &(level.patterns.column(half_waves - 1) * family.at_teeth[shape]));
        }
        let softening = [all.rows(0, count).into_owned(), onto_spare.transpose() * &bent];
        Ok(Coupled { group, softening, bending: at_ports * bent })
    }

    /// The load is symmetric about mid-span, so it couples no odd number of half-waves to an even one.
    pub(super) fn softening_of(&self, rows: &[ModeId], columns: &[ModeId]) -> Solved<DMatrix<f64>> {
        let terms = self.family(1)?.vectors.nrows();
        let problem = Problem::new(&self.spec, &Polynomials::new(self.spec.width, terms));
        let vectors = |modes: &[ModeId]| -> Solved<DMatrix<f64>> {
            let vectors = modes.iter().map(|mode| Ok(self.family(mode.0)?.vectors.column(mode.1)));
            Ok(DMatrix::from_columns(&vectors.collect::<Solved<Vec<_>>>()?))
        };
        let (left, right) = (vectors(rows)?.transpose(), vectors(columns)?);
        let sines = rows.iter().chain(columns).map(|mode| mode.0.div_ceil(2)).max().unwrap_or(0);
        let mut softening = DMatrix::zeros(rows.len(), columns.len());
        for ((across, odd), (_, even)) in problem.pairs(1, sines).into_iter().zip(problem.pairs(2, sines)) {
            softening += (&left * (across * &right)).map_with_location(|row, column, across| {
                let (i, j) = (columns[column].0 - 1, rows[row].0 - 1);
                if i % 2 == j % 2 { across * [&odd, &even][i % 2][(i / 2, j / 2)] } else { 0.0 }
            });
        }
        Ok(softening / (self.spec.plate.mass_per_area() * self.spec.span / 2.0))
    }
}
