//! The slotted modes that repeat from sector to sector with one shift of phase.
//!
//! N slots couple a wave of n diameters only to those of n ± N, n ± 2N and so on. Each shape is written as
//! even(θ) + i·odd(θ) about a slot, which keeps every matrix real.

use std::f64::consts::SQRT_2;
use std::ops::Range;

use faer::linalg::triangular_solve::{solve_lower_triangular_in_place, solve_upper_triangular_in_place};
use faer::{Par, Side};
use nalgebra::{DMatrix, DMatrixView, DVector};

use super::Drawn;
use super::openings::{Bending, Openings};
use super::sector::{Class, Sector, scaled};
use crate::dynamics::algebra::eigen;
use crate::dynamics::algebra::product::view;
use crate::dynamics::annulus::radial::{Family, Radial};
use crate::dynamics::error::converged_if;
use crate::dynamics::{ModeId, NoAnswer::NotConverged, Solved};

/// Each try at a shift that clears the most buckled mode is four times the last.
const SHIFTS: i32 = 12;

/// The round blade's modes of n diameters, times (even·cos nθ, odd·sin nθ).
struct Harmonic {
    n: isize,
    amplitudes: [f64; 2],
    columns: Range<usize>,
}

/// A class's lowest modes, slowest first, each of unit mass.
pub(super) struct Modes {
    pub(super) stiffness: DVector<f64>,
    /// What spin stress adds to it, per (rad/s)².
    pub(super) spin: DMatrix<f64>,
    /// The root of each one's mean square round the rim.
    pub(super) heights: Vec<f64>,
    /// The round blade's modes in the class, and a row for each that says how much of it these hold.
    pub(super) round: Vec<ModeId>,
    pub(super) overlaps: DMatrix<f64>,
}

/// A membrane force on the sector's grid, times the grid's weights.
struct Membrane {
    /// Radial, hoop and shear.
    grid: [DMatrix<f64>; 3],
    /// The same, summed with cos kNθ, or for shear sin kNθ, in column k. Column 0 is empty: the round blade has it.
    series: [DMatrix<f64>; 3],
}

/// What the classes share.
pub(super) struct Basis<'a> {
    slots: usize,
    sector: &'a Sector,
    bending: Bending<'a>,
    families: &'a [Family],
    /// The modes taken of each family: their values, slopes and values over r, at the sector's radii.
    tables: Vec<[DMatrix<f64>; 3]>,
    mass: DMatrix<f64>,
    /// At rest and from spin.
    membranes: [Option<Membrane>; 2],
}

impl<'a> Basis<'a> {
    /// With the round blade's modes whose ω² is at most `cutoff`.
    pub(super) fn new(
        drawn: &'a Drawn,
        sector: &'a Sector,
        round: &Radial,
        families: &'a [Family],
        cutoff: f64,
    ) -> Self {
        let (disc, Sector { radii, angles, .. }) = (&drawn.disc, sector);
        let [value, slope] = [0, 1].map(|order| round.sampled(&radii.points, order));
        let samples = [value.clone(), slope, scaled(&value, &radii.points, f64::recip)];
        let table = |family: &Family| {
            let taken = family.vectors.columns(0, family.stiffness.iter().filter(|&&k| k <= cutoff).count());
            samples.each_ref().map(|samples| samples * taken)
        };
        let weights =
            DMatrix::from_fn(radii.points.len(), angles.points.len(), |i, j| radii.weights[i] * angles.weights[j]);
        let slots = disc.outline.slots;
        let waves = [f64::cos, f64::cos, f64::sin].map(|wave| {
            let term = |j: usize, k: usize| if k == 0 { 0.0 } else { wave((k * slots) as f64 * angles.points[j]) };
            DMatrix::from_fn(angles.points.len(), 2 * families.len() / slots + 1, term)
        });
        let membranes = drawn.stresses.each_ref().map(|stress| {
            let stresses = stress.as_ref()?.on(disc, &radii.points, &angles.points);
            let grid = stresses.map(|stress| stress.component_mul(&weights) * disc.plate.thickness);
            Some(Membrane { series: [0, 1, 2].map(|i| &grid[i] * &waves[i]), grid })
        });
        let mass = scaled(&weights, &radii.points, |r| disc.plate.mass_per_area() * super::shares(disc, r).0);
        let (tables, bending) = (families.iter().map(table).collect(), Bending::new(disc, sector));
        Self { slots, sector, bending, families, tables, mass, membranes }
    }

    /// As many as the share `trusted` of the round modes in the class.
    pub(super) fn modes(&self, class: &Class, trusted: f64) -> Solved<Modes> {
        let (harmonics, openings) = (self.harmonics(class), self.bending.openings(class)?);
        let ids = |harmonic: &Harmonic| {
            let diameters = harmonic.n.unsigned_abs();
            (0..harmonic.columns.len()).map(move |circles| ModeId(circles, diameters))
        };
        let round: Vec<ModeId> = harmonics.iter().flat_map(ids).collect();
        let (count, parted) = (round.len(), openings.stiffness.nrows());
        let waves = self.waves(class, &harmonics);
        let border = |matrix: &mut DMatrix<f64>, shape: usize, forces: DMatrix<f64>| {
            self.add_border(matrix, &harmonics, &openings, (shape, &waves[shape / 2]), &forces);
        };

        let [mut mass, mut stiffness, mut spin] = [(); 3].map(|()| DMatrix::zeros(count + parted, count + parted));
        for Harmonic { n, columns, .. } in &harmonics {
            let (family, corner, size) =
                (&self.families[n.unsigned_abs()], (columns.start, columns.start), columns.len());
            mass.view_mut(corner, (size, size)).fill_diagonal(1.0);
            stiffness.view_mut(corner, (size, size)).set_diagonal(&family.stiffness.rows(0, size));
            spin.view_mut(corner, (size, size)).copy_from(&family.spin.view((0, 0), (size, size)));
        }
        stiffness.view_mut((count, count), (parted, parted)).copy_from(&openings.stiffness);
        let [deflection, outwards, across] = &openings.shapes;
        border(&mut mass, 0, times(&self.mass, deflection));
        stiffness -= &mass * self.bending.bed;
        (0..count).for_each(|mode| stiffness[(mode, mode)] += self.bending.bed);
        for (matrix, membrane) in [&mut stiffness, &mut spin].into_iter().zip(&self.membranes) {
            let Some(Membrane { grid: [radial, hoop, shear], series }) = membrane else { continue };
            border(matrix, 1, times(radial, outwards) + times(shear, across));
            border(matrix, 2, times(hoop, across) + times(shear, outwards));
            self.add_coupling(matrix, &harmonics, series);
        }

        let (stiffness, vectors) = lowest(&stiffness, &mass, (trusted * count as f64) as usize)?;
        let mut rim = openings.rim * vectors.rows(count, parted);
        for (Harmonic { n, columns, .. }, wave) in harmonics.iter().zip(waves[0].column_iter()) {
            let heights = self.families[n.unsigned_abs()].rim.columns(0, columns.len());
            rim += wave * (heights * vectors.rows_range(columns.clone()));
        }
        let weights = &self.sector.angles.weights;
        let mean_square = |shape: &[f64]| {
            shape.iter().zip(weights.iter().cycle()).map(|(w, weight)| weight * w * w).sum::<f64>()
                / weights.iter().sum::<f64>()
        };
        Ok(Modes {
            stiffness,
            spin: vectors.transpose() * spin * &vectors,
            heights: rim.as_slice().chunks(rim.nrows()).map(|shape| mean_square(shape).sqrt()).collect(),
            overlaps: mass.rows(0, count) * &vectors,
            round,
        })
    }

    fn harmonics(&self, class: &Class) -> Vec<Harmonic> {
        let (last, mut start) = (self.families.len() as isize - 1, 0);
        let range = match class.parities {
            &[parity] => parity as isize..=last,
            _ => -last..=last,
        };
        let harmonic = |n: isize| {
            let amplitudes = match class.parities {
                [0] => [if n == 0 { 1.0 } else { SQRT_2 }, 0.0],
                [1] => [0.0, SQRT_2],
                _ => [1.0, 1.0],
            };
            let columns = start..start + self.tables[n.unsigned_abs()][0].ncols();
            start = columns.end;
            Harmonic { n, amplitudes, columns }
        };
        let in_class = range.filter(|n| n.rem_euclid(self.slots as isize) as usize == class.shift);
        in_class.map(harmonic).filter(|harmonic| !harmonic.columns.is_empty()).collect()
    }

    /// The harmonics and their slopes, with a row for each angle of each parity.
    fn waves(&self, class: &Class, harmonics: &[Harmonic]) -> [DMatrix<f64>; 2] {
        let angles = &self.sector.angles.points;
        [0, 1].map(|order| {
            DMatrix::from_fn(class.parities.len() * angles.len(), harmonics.len(), |row, column| {
                let (parity, Harmonic { n, amplitudes, .. }) = (class.parities[row / angles.len()], &harmonics[column]);
                let (n, (sin, cos)) = (*n as f64, (*n as f64 * angles[row % angles.len()]).sin_cos());
                amplitudes[parity] * [[cos, sin], [-n * sin, n * cos]][order][parity]
            })
        })
    }

    /// Adds the work that each opening's `forces` do on one of the three `shapes` of every mode and opening.
    fn add_border(
        &self,
        matrix: &mut DMatrix<f64>,
        harmonics: &[Harmonic],
        openings: &Openings,
        (shape, waves): (usize, &DMatrix<f64>),
        forces: &DMatrix<f64>,
    ) {
        let (radii, parted) = (self.sector.radii.points.len(), forces.ncols());
        let count = matrix.nrows() - parted;
        let among = view(&openings.shapes[shape]).transpose() * view(forces);
        for (opening, force) in forces.as_slice().chunks(forces.nrows()).enumerate() {
            let by_harmonic = DMatrixView::from_slice(force, radii, waves.nrows()) * waves;
            for (Harmonic { n, columns, .. }, force) in harmonics.iter().zip(by_harmonic.column_iter()) {
                for (mode, table) in columns.clone().zip(self.tables[n.unsigned_abs()][shape].column_iter()) {
                    matrix[(mode, count + opening)] += table.dot(&force);
                    matrix[(count + opening, mode)] = matrix[(mode, count + opening)];
                }
            }
            (0..parted).for_each(|other| matrix[(count + other, count + opening)] += among[(other, opening)]);
        }
    }

    /// Adds how a stress that varies round the blade couples the round blade's modes.
    fn add_coupling(&self, matrix: &mut DMatrix<f64>, harmonics: &[Harmonic], series: &[DMatrix<f64>; 3]) {
        let (radii, count) = (series[0].nrows(), harmonics.last().map_or(0, |last| last.columns.end));
        for row in harmonics {
            // The forces of each mode that work on this harmonic's slope, and on its value over r.
            let mut forces = [(); 2].map(|()| DMatrix::zeros(radii, count));
            for (column, sign) in harmonics.iter().flat_map(|column| [(column, 1), (column, -1)]) {
                let ([a, b], [c, d]) = (row.amplitudes, column.amplitudes);
                let (share, apart) = ((a * c + sign as f64 * b * d) / 2.0, row.n - sign * column.n);
                if share == 0.0 {
                    continue;
                }
                let (n, m, turn) = (row.n as f64, (sign * column.n) as f64, apart.signum() as f64);
                let [radial, hoop, shear] =
                    series.each_ref().map(|series| column_of(series, apart.unsigned_abs() / self.slots));
                let [_, slopes, values] = &self.tables[column.n.unsigned_abs()];
                for (circles, mode) in column.columns.clone().enumerate() {
                    let (slope, value) = (column_of(slopes, circles), column_of(values, circles));
                    let [outwards, across] =
                        forces.each_mut().map(|force| &mut force.as_mut_slice()[mode * radii..][..radii]);
                    for i in 0..radii {
                        outwards[i] += share * (radial[i] * slope[i] + m * turn * shear[i] * value[i]);
                        across[i] += share * n * (m * hoop[i] * value[i] - turn * shear[i] * slope[i]);
                    }
                }
            }
            let [_, slopes, values] = &self.tables[row.n.unsigned_abs()];
            let mut rows = matrix.view_range_mut(row.columns.clone(), 0..count);
            rows += slopes.tr_mul(&forces[0]) + values.tr_mul(&forces[1]);
        }
    }
}

fn column_of(matrix: &DMatrix<f64>, column: usize) -> &[f64] {
    &matrix.as_slice()[column * matrix.nrows()..][..matrix.nrows()]
}

/// Each shape, point by point, times a field on the grid.
fn times(field: &DMatrix<f64>, shapes: &DMatrix<f64>) -> DMatrix<f64> {
    let mut product = shapes.clone();
    for part in product.as_mut_slice().chunks_mut(field.len()) {
        part.iter_mut().zip(field.as_slice()).for_each(|(entry, factor)| *entry *= factor);
    }
    product
}

/// The lowest ω² and their modes. It works with flexibilities, since an opening has next to no mass of its own.
fn lowest(stiffness: &DMatrix<f64>, mass: &DMatrix<f64>, count: usize) -> Solved<(DVector<f64>, DMatrix<f64>)> {
    let size = mass.nrows();
    let slowest = stiffness.diagonal().rows(0, count.max(1)).abs().mean() / 100.0;
    let mut shifts = (0..SHIFTS).map(|attempt| slowest * 4f64.powi(attempt));
    let shifted = shifts.find_map(|shift| Some((shift, view(&(stiffness + mass * shift)).llt(Side::Lower).ok()?)));
    let (shift, factor) = shifted.ok_or(NotConverged)?;
    let mut flexibility = view(mass).to_owned();
    solve_lower_triangular_in_place(factor.L(), flexibility.as_mut(), Par::Seq);
    solve_lower_triangular_in_place(factor.L(), flexibility.transpose_mut(), Par::Seq);
    let (values, vectors) = eigen::symmetric(DMatrix::from_fn(size, size, |i, j| -flexibility[(i, j)]))?;
    let values = values.rows(0, count).map(|value| -value.recip());
    converged_if(values.iter().all(|value| (0.0..f64::INFINITY).contains(value)))?;
    let mut modes = view(&vectors).subcols(0, count).to_owned();
    solve_upper_triangular_in_place(factor.L().transpose(), modes.as_mut(), Par::Seq);
    Ok((values.add_scalar(-shift), DMatrix::from_fn(size, count, |i, j| modes[(i, j)] * values[j].sqrt())))
}
