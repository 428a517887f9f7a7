//! The modes of an annular plate, by the Ritz method: polynomials in r, times e^(inθ).

use std::f64::consts::TAU;
use std::sync::OnceLock;

use nalgebra::{DMatrix, DVector, RowDVector};

use super::{DiscSpec, stress};
use crate::dynamics::algebra::basis::{gauss, integrals, jacobi};
use crate::dynamics::algebra::eigen;
use crate::dynamics::{NoAnswer, Solved};

/// Polynomials in r. The modes up to `MAX_CIRCLES` come out within 0.1 %, unless they have many diameters too.
pub(crate) const TERMS: usize = 27;
pub(crate) const MAX_CIRCLES: usize = 13;
/// The token ω² of a floating blade's slide and tilt, which keeps their poles apart. It raises a wave of 1 Hz by 0.01 %.
pub(crate) const RIGID: f64 = 0.01;

/// The blade at one radius, averaged round it.
pub(crate) struct Section {
    /// The share of the circle that is steel, which has mass and bends along the radius.
    pub(crate) steel: f64,
    /// The share that also acts as a plate.
    pub(crate) plate: f64,
    /// Radial and hoop force over the plate's thickness, at rest and per (rad/s)².
    pub(crate) stresses: [(f64, f64); 2],
}

/// The plate's energies in coordinates of unit mass, as polynomials in n².
pub(crate) struct Radial {
    inner: f64,
    outer: f64,
    floats: bool,
    /// From the polynomials to those coordinates.
    to_unit_mass: DMatrix<f64>,
    stiffness: [DMatrix<f64>; 3],
    /// Their number, and what they add where a wave is short enough to bend each across its width.
    teeth: Option<(f64, [DMatrix<f64>; 3])>,
    spin: [DMatrix<f64>; 2],
    /// The coordinates' values at the rim.
    rim: RowDVector<f64>,
    /// Radii all across the plate, and the same there.
    across: OnceLock<(Vec<f64>, DMatrix<f64>)>,
}

/// The modes at rest with one number of nodal diameters, by their nodal circles.
pub(crate) struct Family {
    /// ω², which is negative for a buckled mode.
    pub(crate) stiffness: DVector<f64>,
    /// What spin stress adds to it, per (rad/s)².
    pub(crate) spin: DMatrix<f64>,
    /// Each mode's value at the rim.
    pub(crate) rim: RowDVector<f64>,
    pub(crate) vectors: DMatrix<f64>,
}

impl Radial {
    /// `sections` gives those at some radii, and they change abruptly at the radii of `steps`.
    pub(crate) fn new(
        disc: &DiscSpec,
        steps: [f64; 2],
        sections: impl Fn(&[f64]) -> Vec<Section>,
        terms: usize,
    ) -> Solved<Self> {
        let (inner, outer, plate) = (disc.collar_radius, disc.radius, disc.plate);
        let points = quadrature(inner, outer, steps, terms);
        let sections = sections(&points.iter().map(|&(r, _)| r).collect::<Vec<_>>());
        let samples: Vec<_> = points.iter().map(|&(r, _)| polynomials([inner, outer], disc.floats, terms, r)).collect();
        let sampled = |order: usize, power: i32| {
            DMatrix::from_fn(points.len(), terms, |i, term| samples[i][term][order] / points[i].0.powi(power))
        };
        let weights = |factor: &dyn Fn(&Section) -> f64| -> Vec<f64> {
            points.iter().zip(&sections).map(|(&(r, w), section)| TAU * r * w * factor(section)).collect()
        };

        let value = sampled(0, 0);
        let mass = integrals(&value, &weights(&|at| plate.mass_per_area() * at.steel), &value);
        let to_unit_mass =
            mass.cholesky().and_then(|mass| mass.l().tr_solve_lower_triangular(&DMatrix::identity(terms, terms)));
        let to_unit_mass = to_unit_mass.ok_or(NoAnswer::NotConverged)?;
        let unit = |order, power| sampled(order, power) * &to_unit_mass;

        // The curvatures are R″ radially, R′/r − n²R/r² round the hoop, and n(R′/r − R/r²) in twist.
        let (radial, hoop, hoop_n2) = (unit(2, 0), unit(1, 1), unit(0, 2));
        let (twist, nu) = (&hoop - &hoop_n2, plate.poisson);
        let bending = |weights: Vec<f64>| {
            let bend = |a: &DMatrix<f64>, b: &DMatrix<f64>| {
                let product = integrals(a, &weights, b);
                (product.transpose() + product) / 2.0
            };
            [
                bend(&radial, &radial) + bend(&hoop, &hoop) + bend(&radial, &hoop) * (2.0 * nu),
                bend(&twist, &twist) * (2.0 - 2.0 * nu) - bend(&(&hoop + &radial * nu), &hoop_n2) * 2.0,
                bend(&hoop_n2, &hoop_n2),
            ]
        };
        let (slope, over_r) = (unit(1, 0), unit(0, 1));
        let membrane = |cause: usize| {
            [
                integrals(&slope, &weights(&|at| plate.thickness * at.stresses[cause].0), &slope),
                integrals(&over_r, &weights(&|at| plate.thickness * at.stresses[cause].1), &over_r),
            ]
        };
        let [[rest, rest_n2], spin] = [0, 1].map(membrane);
        let mut stiffness = bending(weights(&|at| plate.rigidity() * at.plate));
        stiffness[0] += rest;
        stiffness[1] += rest_n2;
        let teeth = (disc.outline.tooth_height > 0.0).then(|| {
            let weights = weights(&|at| plate.rigidity() * (at.steel - at.plate));
            let as_beams = integrals(&radial, &weights, &radial) * (1.0 - nu * nu);
            let mut as_plates = bending(weights);
            as_plates[0] -= &as_beams;
            stiffness[0] += as_beams;
            (disc.teeth, as_plates)
        });
        let at_rim = polynomials([inner, outer], disc.floats, terms, outer).into_iter().map(|[value, ..]| value);
        let rim = RowDVector::from_iterator(terms, at_rim) * &to_unit_mass;
        Ok(Self {
            inner,
            outer,
            floats: disc.floats,
            spin,
            to_unit_mass,
            stiffness,
            teeth,
            rim,
            across: OnceLock::new(),
        })
    }

    /// The coordinates' values, or for `order` 1 their slopes, with a row for each radius.
    pub(crate) fn sampled(&self, radii: &[f64], order: usize) -> DMatrix<f64> {
        let terms = self.to_unit_mass.nrows();
        let rows =
            radii.iter().flat_map(|&r| polynomials([self.inner, self.outer], self.floats, terms, r.max(self.inner)));
        DMatrix::from_row_iterator(radii.len(), terms, rows.map(|orders| orders[order])) * &self.to_unit_mass
    }

    pub(crate) fn family(&self, diameters: usize) -> Solved<Family> {
        let n2 = (diameters * diameters) as f64;
        let summed = |[k0, k2, k4]: &[DMatrix<f64>; 3]| k0 + k2 * n2 + k4 * (n2 * n2);
        let mut stiffness = summed(&self.stiffness);
        if let Some((teeth, as_plates)) = &self.teeth {
            stiffness += summed(as_plates) * bent_across(diameters, *teeth);
        }
        // Householder's reduction keeps the small eigenvalues' digits if the large entries come first.
        let last = stiffness.nrows() - 1;
        let (mut stiffness, vectors) =
            eigen::symmetric(stiffness.map_with_location(|i, j, _| stiffness[(last - i, last - j)]))?;
        let vectors = vectors.map_with_location(|i, j, _| vectors[(last - i, j)]);
        let mut spin = vectors.transpose() * (&self.spin[0] + &self.spin[1] * n2) * &vectors;
        if self.floats && diameters < 2 {
            // No stress resists a slide, and spin stress gives a tilt exactly Ω². Rounding must not say otherwise.
            let rigid = stiffness.iamin();
            spin.fill_row(rigid, 0.0);
            spin.fill_column(rigid, 0.0);
            (stiffness[rigid], spin[(rigid, rigid)]) = (RIGID, n2);
        }
        Ok(Family { stiffness, spin, rim: &self.rim * &vectors, vectors })
    }

    /// The radii at which a mode changes sign.
    pub(crate) fn nodal_circles(&self, family: &Family, circles: usize) -> Vec<f64> {
        let (radii, values) = self.across.get_or_init(|| {
            let radii =
                Vec::from_iter((1..=200).map(|i| self.inner + (self.outer - self.inner) * f64::from(i) / 200.0));
            (radii.clone(), self.sampled(&radii, 0))
        });
        let shape = values * family.vectors.column(circles);
        // From the rim inwards, since near the collar a mode of many diameters is only rounding.
        (1..radii.len())
            .rev()
            .filter(|&i| shape[i] * shape[i - 1] < 0.0)
            .take(circles)
            .map(|i| radii[i] - (radii[i] - radii[i - 1]) * shape[i] / (shape[i] - shape[i - 1]))
            .collect()
    }
}

impl Family {
    /// The spins, lowest first, at which a backward wave stands still.
    pub(crate) fn critical_spins(&self, diameters: usize) -> Solved<Vec<f64>> {
        if self.stiffness[0] <= 0.0 {
            return Err(NoAnswer::Buckled);
        }
        let n2 = (diameters * diameters) as f64;
        // K + Ω²(S − n²) is singular where 1/Ω² is an eigenvalue of (n² − S) over K.
        let softening = DMatrix::from_fn(MAX_CIRCLES + 1, MAX_CIRCLES + 1, |i, j| {
            (if i == j { n2 } else { 0.0 } - self.spin[(i, j)]) / (self.stiffness[i] * self.stiffness[j]).sqrt()
        });
        let rounding = 1e-12 / self.stiffness[0];
        let (values, _) = eigen::symmetric(softening)?;
        Ok(values.iter().rev().filter(|&&value| value > rounding).map(|value| value.sqrt().recip()).collect())
    }
}

/// How far the teeth act as plates. Up to a wave for every two of them each bends as a beam, and from a wave a tooth
/// each must bend across its width.
fn bent_across(diameters: usize, teeth: f64) -> f64 {
    (2.0 * diameters as f64 / teeth - 1.0).clamp(0.0, 1.0)
}

/// Points and weights in panels that end where the stress or the section jumps, and shrink towards a small collar.
fn quadrature(inner: f64, outer: f64, steps: [f64; 2], terms: usize) -> Vec<(f64, f64)> {
    let [ring_start, ring_end] = stress::TENSIONED_RING.map(|share| share * outer);
    let mut edges = [&[inner, outer / 100.0, outer / 10.0, ring_start, ring_end, outer], &steps[..]].concat();
    edges.retain(|&edge| edge >= inner);
    edges.sort_by(f64::total_cmp);
    edges.dedup();
    edges.windows(2).flat_map(|panel| gauss(panel[0], panel[1], terms + 5)).collect()
}

/// Value, slope and curvature of polynomials that are nearly orthogonal, and flat at the collar unless the blade floats.
fn polynomials([inner, outer]: [f64; 2], floats: bool, terms: usize, r: f64) -> Vec<[f64; 3]> {
    let scale = 2.0 / (outer - inner);
    let t = scale * (r - inner);
    if floats {
        let scaled = |[p, slope, curvature]: [f64; 3]| [p, scale * slope, scale * scale * curvature];
        return jacobi(0.0, terms, t - 1.0).into_iter().map(scaled).collect();
    }
    jacobi(4.0, terms, t - 1.0)
        .into_iter()
        .map(|[p, slope, curvature]| {
            [
                t * t * p,
                scale * t * (2.0 * p + t * slope),
                scale * scale * (2.0 * p + t * (4.0 * slope + t * curvature)),
            ]
        })
        .collect()
}
