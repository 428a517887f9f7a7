//! The in-plane stress of a blade with teeth and slots: that of a plain disc, and what taking steel away adds.

use std::f64::consts::TAU;

use nalgebra::{DMatrix, DVector};

use super::sector::{Sector, Strain, elasticity, scaled, solve};
use super::shares;
use crate::dynamics::annulus::stress;
use crate::dynamics::{DiscSpec, Solved};

type Plain = fn(&DiscSpec, f64) -> (f64, f64);

pub(super) struct Stress {
    plain: Plain,
    sector: Sector,
    /// A row for each radial function; a column for each angular one, moving outwards and then round.
    displacement: DMatrix<f64>,
}

impl Stress {
    /// From tensioning and rim heat, which a collar does not restrain.
    pub(super) fn at_rest(disc: &DiscSpec, fineness: f64) -> Solved<Option<Self>> {
        let solved = || Self::new(disc, Sector::new(disc, !disc.floats, 0, fineness), stress::at_rest, 0.0);
        disc.is_stressed().then(solved).transpose()
    }

    /// Per (rad/s)².
    pub(super) fn of_spin(disc: &DiscSpec, fineness: f64) -> Solved<Option<Self>> {
        let solved = || Self::new(disc, Sector::new(disc, false, 0, fineness), stress::spin, disc.plate.density);
        disc.spin_stress.then(solved).transpose()
    }

    fn new(disc: &DiscSpec, sector: Sector, plain: Plain, density: f64) -> Solved<Self> {
        let (radii, angles) = (&sector.radii, &sector.angles);
        let strains = strains(&sector, &radii.points, &angles.points);
        let work = |radial: &DMatrix<f64>, angular: &DMatrix<f64>, force: &dyn Fn(f64) -> f64| {
            let round = angular.tr_mul(&DVector::from_column_slice(&angles.weights));
            radial.tr_mul(&DVector::from_vec(radii.weighted(force))).kronecker(&round)
        };
        // What the plain disc's strain leaves out of balance in the steel that remains.
        let [value, ..] = sector.radial.sampled(&radii.points);
        let mut load = work(&value, &strains[0][0].1, &|r| density * r * shares(disc, r).0);
        for (i, (radial, angular)) in [(0, &strains[0][0]), (1, &strains[1][0])] {
            load -= work(radial, angular, &|r| stressed(disc, plain, r, [0.0; 3])[i]);
        }

        // Nothing crosses the middle of a sector, nor a slot's line where it is whole.
        let each = sector.angular.unknowns();
        let is_free = |unknown: &usize| {
            let (radial, angular) = (unknown / (2 * each), unknown % (2 * each));
            let is_cut = disc.outline.slots > 0 && radial >= sector.first_cut;
            // A floating blade with one slot needs holding at one point, which takes no force.
            let is_held = radial == 0 && (!disc.floats || (disc.outline.slots == 1 && angular == 0));
            !is_held && angular != 2 * each - 2 && (angular != each || is_cut)
        };
        let free: Vec<usize> = (0..load.len()).filter(is_free).collect();
        let stiffness = sector.stiffness(disc, &strains).select_columns(&free).select_rows(&free);
        let solved = solve(&stiffness, &DMatrix::from_fn(free.len(), 1, |i, _| load[free[i]]))?;
        let mut displacement = DMatrix::zeros(2 * each, sector.radial.unknowns());
        free.iter().zip(&solved).for_each(|(&unknown, &value)| displacement[unknown] = value);
        Ok(Self { plain, sector, displacement: displacement.transpose() })
    }

    /// Radial, hoop and shear force over the plate's thickness, with a row for each radius and a column for each angle.
    pub(super) fn on(&self, disc: &DiscSpec, radii: &[f64], angles: &[f64]) -> [DMatrix<f64>; 3] {
        let added = strains(&self.sector, radii, angles).map(|strain| {
            strain.iter().map(|(radial, angular)| radial * &self.displacement * angular.transpose()).sum::<DMatrix<_>>()
        });
        let at = |i: usize, j: usize| stressed(disc, self.plain, radii[i], added.each_ref().map(|added| added[(i, j)]));
        let stresses = DMatrix::from_fn(radii.len(), angles.len(), at);
        [0, 1, 2].map(|component| stresses.map(|stress| stress[component]))
    }

    /// The radial and the hoop one, averaged round the blade.
    pub(super) fn means(&self, disc: &DiscSpec, radii: &[f64]) -> Vec<(f64, f64)> {
        let shares = DVector::from_column_slice(&self.sector.angles.weights) / TAU;
        let [radial, hoop, _] = self.on(disc, radii, &self.sector.angles.points).map(|stress| stress * &shares);
        radial.iter().copied().zip(hoop.iter().copied()).collect()
    }
}

/// The stress that a plain disc's strain and an added one give. Strains are in units of (1 − ν²)/E.
fn stressed(disc: &DiscSpec, plain: Plain, r: f64, added: [f64; 3]) -> [f64; 3] {
    let ((radial, hoop), nu) = (plain(disc, r), disc.plate.poisson);
    let strain = [radial - nu * hoop, hoop - nu * radial, 0.0].map(|strain| strain / (1.0 - nu * nu));
    elasticity(disc, r).map(|row| (0..3).map(|j| row[j] * (strain[j] + added[j])).sum())
}

/// With u outwards and v round: u′, (u + v̇)/r and (u̇ − v)/r + v′.
fn strains(sector: &Sector, radii: &[f64], angles: &[f64]) -> [Strain; 3] {
    let ([value, slope, _], [round, turn, _]) = (sector.radial.sampled(radii), sector.angular.sampled(angles));
    let (over_r, none) = (scaled(&value, radii, f64::recip), &round * 0.0);
    let pair = |u: &DMatrix<f64>, v: &DMatrix<f64>| {
        DMatrix::from_iterator(u.nrows(), 2 * u.ncols(), u.iter().chain(v).copied())
    };
    [
        vec![(slope.clone(), pair(&round, &none))],
        vec![(over_r.clone(), pair(&round, &turn))],
        vec![(over_r, pair(&turn, &-&round)), (slope, pair(&none, &round))],
    ]
}
