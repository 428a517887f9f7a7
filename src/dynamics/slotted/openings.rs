//! The shapes in which a slot's two sides part, by a step or by a kink, with no load on the rest of the plate.
//!
//! Having no load, they share no energy with any shape that is whole across the slots. With the round blade's modes
//! they make a small basis for the slotted one, as in Craig and Bampton's method. They are solved on a soft bed of
//! springs in proportion to the mass, which holds a blade that floats.

use std::f64::consts::PI;

use nalgebra::DMatrix;

use super::sector::{Class, Sector, scaled, solve};
use super::shares;
use crate::dynamics::{DiscSpec, Solved};

/// The ω² of that bed, in units of D/(ρh·b⁴): about that of the slowest mode.
const BED: f64 = 20.0;

/// The bending of half a sector, free all round.
pub(super) struct Bending<'a> {
    sector: &'a Sector,
    stiffness: DMatrix<f64>,
    disc: &'a DiscSpec,
    /// The bed's ω², which both stiffnesses include.
    pub(super) bed: f64,
}

pub(super) struct Openings {
    pub(super) stiffness: DMatrix<f64>,
    /// Deflection, radial slope and slope round the blade. Each column is an opening on the sector's grid: radii
    /// run fastest, then angles, then the class's parities.
    pub(super) shapes: [DMatrix<f64>; 3],
    /// The deflection at the rim alone.
    pub(super) rim: DMatrix<f64>,
}

/// One of the sector's functions, and how much of it goes into the even and the odd part of a shape.
#[derive(Clone, Copy)]
struct Unknown(usize, [f64; 2]);

impl<'a> Bending<'a> {
    pub(super) fn new(disc: &'a DiscSpec, sector: &'a Sector) -> Self {
        let radii = &sector.radii.points;
        let [value, slope, curvature] = sector.radial.sampled(radii);
        let [round, turn, bend] = sector.angular.sampled(&sector.angles.points);
        let deflection = (value.clone(), round.clone());
        let (slope, value) = (scaled(&slope, radii, f64::recip), scaled(&value, radii, |r| r.powi(-2)));
        let twist = (&slope - &value) * 2.0;
        let curvatures = [vec![(curvature, round.clone())], vec![(slope, round), (value, bend)], vec![(twist, turn)]];
        let mut stiffness = sector.stiffness(disc, &curvatures) * disc.plate.rigidity();
        let springs = BED * disc.plate.rigidity() / disc.radius.powi(4);
        let weights = sector.radii.weighted(|r| springs * shares(disc, r).0);
        sector.add_integrals(&mut stiffness, &deflection, &weights, &deflection);
        Self { sector, stiffness, disc, bed: springs / disc.plate.mass_per_area() }
    }

    pub(super) fn openings(&self, class: &Class) -> Solved<Openings> {
        let (whole, parted) = self.unknowns(class);
        let between = |rows: &[Unknown], columns: &[Unknown]| {
            DMatrix::from_fn(rows.len(), columns.len(), |i, j| {
                let (Unknown(i, a), Unknown(j, b)) = (rows[i], columns[j]);
                (a[0] * b[0] + a[1] * b[1]) * self.stiffness[(i, j)]
            })
        };
        let coupling = between(&whole, &parted);
        let following = -solve(&between(&whole, &whole), &coupling)?;
        let stiffness = between(&parted, &parted) + coupling.tr_mul(&following);

        let Sector { radial, angular, radii, angles, .. } = self.sector;
        let ([value, slope, _], [round, turn, _]) = (radial.sampled(&radii.points), angular.sampled(&angles.points));
        let over_r = scaled(&value, &radii.points, f64::recip);
        // The parts of all openings side by side, with a row for each angular function.
        let parts: Vec<(usize, usize)> =
            (0..parted.len()).flat_map(|opening| class.parities.iter().map(move |&parity| (opening, parity))).collect();
        let part = |&(opening, parity): &(usize, usize)| {
            let mut amplitudes = DMatrix::zeros(angular.unknowns(), radial.unknowns());
            let column = following.column(opening);
            for (Unknown(function, shares), amount) in whole.iter().zip(&column).chain([(&parted[opening], &1.0)]) {
                amplitudes[*function] += shares[parity] * amount;
            }
            amplitudes
        };
        let parts: Vec<DMatrix<f64>> = parts.iter().map(part).collect();
        let on_grid = |radial: &DMatrix<f64>, angular: &DMatrix<f64>| {
            let mut entries = Vec::new();
            parts.iter().for_each(|part| entries.extend_from_slice((radial * (angular * part).transpose()).as_slice()));
            DMatrix::from_vec(entries.len() / parted.len(), parted.len(), entries)
        };
        let [at_rim, ..] = radial.sampled(&radial.0[radial.0.len() - 1..]);
        let shapes = [on_grid(&value, &round), on_grid(&slope, &round), on_grid(&over_r, &turn)];
        Ok(Openings { stiffness, shapes, rim: on_grid(&at_rim, &round) })
    }

    /// Those that leave the slot shut, and those that part it.
    fn unknowns(&self, class: &Class) -> (Vec<Unknown>, Vec<Unknown>) {
        const EVEN: [f64; 2] = [1.0, 0.0];
        const ODD: [f64; 2] = [0.0, 1.0];
        let each = self.sector.angular.unknowns();
        // Midway between slots, a shape meets the next sector's with the class's shift of phase.
        let (sin, cos) = (PI * class.shift as f64 / self.disc.outline.slots as f64).sin_cos();
        let inside = (2..each - 2).flat_map(|angular| [(angular, EVEN), (angular, ODD)]);
        let shut = [(0, EVEN), (1, ODD), (each - 2, [cos, sin]), (each - 1, [-sin, cos])].into_iter().chain(inside);
        let product = |first: usize, angular: Vec<(usize, [f64; 2])>| {
            let all = (first..self.sector.radial.unknowns()).flat_map(|radial| {
                angular.iter().map(move |&(angular, shares)| Unknown(radial * each + angular, shares))
            });
            all.filter(|unknown| class.parities.iter().any(|&parity| unknown.1[parity].abs() > 1e-9)).collect()
        };
        let clamped = if self.disc.floats { 0 } else { 2 };
        (product(clamped, shut.collect()), product(self.sector.first_cut, vec![(0, ODD), (1, EVEN)]))
    }
}
