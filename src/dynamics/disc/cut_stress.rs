//! The stress that the cut's forces put into a disc, and what it takes from the stiffness.
//!
//! The forces are spread evenly over the arc in the work, and the collar or the spline holds them. Each harmonic round
//! the disc is a problem of plane stress in the radius alone, solved by the Ritz method.

use std::f64::consts::{FRAC_1_SQRT_2, TAU};

use nalgebra::{DMatrix, DVector};
use num_complex::Complex64;

use super::DiscModel;
use crate::dynamics::algebra::basis::{gauss, integrals, jacobi};
use crate::dynamics::annulus::{DiscSpec, MAX_DIAMETERS};
use crate::dynamics::detail::Lazy;
use crate::dynamics::model::Coordinate;
use crate::dynamics::{ModeId, NoAnswer, Solved};

/// Polynomials in r, and points to integrate them on. They resolve the layer at the rim of 100 harmonics.
const TERMS: usize = 18;
const POINTS: usize = 32;

/// One harmonic's radial, hoop and shear forces per length at each point, times the area that the point stands for.
type Harmonic = [Vec<Complex64>; 3];

pub(super) struct CutStress {
    radii: Vec<f64>,
    areas: Vec<f64>,
    /// The polynomials, which are 0 at the collar: over r, their slopes, and at the rim.
    over_radius: DMatrix<f64>,
    slope: DMatrix<f64>,
    at_rim: DVector<f64>,
    harmonics: Lazy<Harmonic>,
}

impl CutStress {
    pub(super) fn new(disc: &DiscSpec, harmonics: usize) -> Self {
        let (points, scale) =
            (gauss(disc.collar_radius, disc.radius, POINTS), 2.0 / (disc.radius - disc.collar_radius));
        let at = |r: f64| {
            let t = scale * (r - disc.collar_radius);
            jacobi(2.0, TERMS, t - 1.0).into_iter().map(move |[p, slope, _]| (t * p, scale * (p + t * slope)))
        };
        let samples = || points.iter().flat_map(|&(r, _)| at(r).map(move |(value, slope)| (value / r, slope)));
        Self {
            radii: points.iter().map(|point| point.0).collect(),
            areas: points.iter().map(|(r, weight)| TAU * r * weight).collect(),
            over_radius: DMatrix::from_row_iterator(POINTS, TERMS, samples().map(|sample| sample.0)),
            slope: DMatrix::from_row_iterator(POINTS, TERMS, samples().map(|sample| sample.1)),
            at_rim: DVector::from_iterator(TERMS, at(disc.radius).map(|sample| sample.0)),
            harmonics: Lazy::new(harmonics),
        }
    }

    /// Under 1 N inward, and its pull. The disc moves by U·e^(imθ) outward and −iV·e^(imθ) round.
    fn harmonic(&self, disc: &DiscSpec, order: usize) -> Solved<Harmonic> {
        let (m, nu, zero) = (order as f64, disc.plate.poisson, DMatrix::zeros(POINTS, TERMS));
        let both = |of_u: &DMatrix<f64>, of_v: &DMatrix<f64>| {
            DMatrix::from_fn(POINTS, 2 * TERMS, |point, term| [of_u, of_v][term / TERMS][(point, term % TERMS)])
        };
        let (radial, hoop) = (both(&self.slope, &zero), both(&self.over_radius, &(&self.over_radius * m)));
        let shear = both(&(&self.over_radius * -m), &(&self.slope - &self.over_radius));
        // The modulus cancels between the stiffness and the stresses.
        let forces = [&radial + &hoop * nu, &hoop + &radial * nu, &shear * ((1.0 - nu) / 2.0)];
        let work = [radial, hoop, shear]
            .into_iter()
            .zip(&forces)
            .map(|(strain, force)| integrals(&strain, &self.areas, force));
        let loads = DMatrix::from_fn(
            2 * TERMS,
            2,
            |term, load| if term / TERMS == load { -self.at_rim[term % TERMS] } else { 0.0 },
        );
        let moved = work.sum::<DMatrix<f64>>().cholesky().ok_or(NoAnswer::NotConverged)?.solve(&loads);
        let half = (m * (disc.exit - disc.entry) / 2.0).max(f64::MIN_POSITIVE);
        let share = Complex64::from_polar(half.sin() / half, -m * disc.entry.midpoint(disc.exit));
        Ok([(0, share), (1, share), (2, share * -Complex64::I)].map(|(part, share)| {
            let force = &forces[part] * &moved;
            (0..POINTS)
                .map(|i| share * self.areas[i] * Complex64::new(force[(i, 0)], disc.pull * force[(i, 1)]))
                .collect()
        }))
    }
}

impl DiscModel {
    /// Less the integral of ∇φᵢ·N·∇φⱼ, for each newton of push.
    pub(super) fn softening_of(&self, coordinates: &[Coordinate]) -> Solved<DMatrix<f64>> {
        let stress = self.unguided.cut_stress.get_or_init(|| CutStress::new(&self.spec, 2 * MAX_DIAMETERS + 1));
        let [value, slope] = [0, 1].map(|order| self.unguided.radial.sampled(&stress.radii, order));
        // Each mode's slope outward, and round the disc but for a factor i, with the coordinates that it has.
        let mut modes = Vec::new();
        for pair in coordinates.iter().enumerate().collect::<Vec<_>>().chunk_by(|a, b| a.1.0 == b.1.0) {
            let ModeId(circles, n) = pair[0].1.0;
            let mode = self.family(n)?.vectors.column(circles);
            let round = (&value * mode).map_with_location(|i, _, value| n as f64 * value / stress.radii[i]);
            let parts: Vec<_> = pair.iter().map(|&(place, coordinate)| (place, share_of_wave(*coordinate))).collect();
            modes.push((n, &slope * mode, round, parts));
        }
        let mut softening = DMatrix::zeros(coordinates.len(), coordinates.len());
        for (first, (n, out, round, parts)) in modes.iter().enumerate() {
            for (other, other_out, other_round, other_parts) in &modes[..=first] {
                // Between the waves e^(inθ) and e^(±i·other·θ).
                let between = |order: usize, sign: f64, is_negative: bool| -> Solved<Complex64> {
                    let [radial, hoop, shear] = stress.harmonics.get(order, || stress.harmonic(&self.spec, order))?;
                    let (mut plain, mut crossed) = (Complex64::ZERO, Complex64::ZERO);
                    for i in 0..POINTS {
                        plain += radial[i] * (out[i] * other_out[i]) + hoop[i] * (sign * round[i] * other_round[i]);
                        crossed += shear[i] * (sign * out[i] * other_round[i] - round[i] * other_out[i]);
                    }
                    Ok(if is_negative {
                        plain.conj() + Complex64::I * crossed.conj()
                    } else {
                        plain + Complex64::I * crossed
                    })
                };
                let (with, against) = (between(n.abs_diff(*other), 1.0, n < other)?, between(n + other, -1.0, false)?);
                for (&(i, a), &(j, b)) in
                    parts.iter().flat_map(|part| other_parts.iter().map(move |other| (part, other)))
                {
                    softening[(i, j)] = -2.0 * (a.conj() * (b * with + b.conj() * against)).re;
                    softening[(j, i)] = softening[(i, j)];
                }
            }
        }
        Ok(softening)
    }
}

/// A coordinate is this much of the wave e^(inθ), and its conjugate of the other.
fn share_of_wave(Coordinate(mode, part): Coordinate) -> Complex64 {
    match (mode.1, part) {
        (0, _) => Complex64::new(0.5, 0.0),
        (_, 0) => Complex64::new(FRAC_1_SQRT_2, 0.0),
        _ => Complex64::new(0.0, -FRAC_1_SQRT_2),
    }
}
