//! Half a sector, from a slot to midway to the next, in bicubic Hermite elements that shrink towards the slot's end.

use std::f64::consts::PI;

use faer::Side;
use faer::linalg::solvers::Solve;
use nalgebra::DMatrix;

use super::shares;
use crate::dynamics::algebra::basis::{gauss, integrals};
use crate::dynamics::algebra::product::view;
use crate::dynamics::annulus::stress::TENSIONED_RING;
use crate::dynamics::{DiscSpec, NoAnswer::NotConverged, Solved};

/// The elements at a slot's end, as a share of its length or of the arc between slots. The stress is singular there,
/// so what the slot does is out by a fraction of this.
const SMALLEST: f64 = 0.015;
/// An element is this many times as long as it is far from the slot's end.
const GROWTH: f64 = 2.0;
/// The longest element, as a share of the free plate.
const LONGEST: f64 = 0.2;
/// Gauss points for each element, and more across the free plate for the modes' nodal circles.
const POINTS: [f64; 2] = [4.0, 24.0];

/// The shapes that repeat from sector to sector with one shift of phase.
pub(super) struct Class {
    /// The phase from one sector to the next, in Nths of a turn.
    pub(super) shift: usize,
    /// 0 for even and 1 for odd. Where slots split a pair, each parity is a class of its own.
    pub(super) parities: &'static [usize],
}

impl Class {
    pub(super) fn all(slots: usize) -> impl Iterator<Item = Self> {
        (0..=slots / 2).flat_map(move |shift| {
            let kinds: &[&[usize]] = if 2 * shift % slots == 0 { &[&[0], &[1]] } else { &[&[0, 1]] };
            kinds.iter().map(move |&parities| Self { shift, parities })
        })
    }
}

/// Nodes, each with two unknowns: a value and a slope.
pub(super) struct Line(pub(super) Vec<f64>);

impl Line {
    /// The functions' values, slopes and curvatures, with a row for each point.
    pub(super) fn sampled(&self, points: &[f64]) -> [DMatrix<f64>; 3] {
        let mut tables = [(); 3].map(|()| DMatrix::zeros(points.len(), self.unknowns()));
        for (row, &x) in points.iter().enumerate() {
            let first = self.0.partition_point(|&node| node < x).clamp(1, self.0.len() - 1) - 1;
            let length = self.0[first + 1] - self.0[first];
            let t = (x - self.0[first]) / length;
            let cubics = [[1., 0., -3., 2.], [0., 1., -2., 1.], [0., 0., 3., -2.], [0., 0., -1., 1.]];
            for (i, [a, b, c, d]) in cubics.into_iter().enumerate() {
                let orders = [a + t * (b + t * (c + t * d)), b + t * (2.0 * c + 3.0 * t * d), 2.0 * c + 6.0 * t * d];
                for (order, value) in orders.into_iter().enumerate() {
                    tables[order][(row, 2 * first + i)] = value * length.powi(i as i32 % 2 - order as i32);
                }
            }
        }
        tables
    }

    pub(super) fn unknowns(&self) -> usize {
        2 * self.0.len()
    }
}

/// Places and their weights, for integrals over the whole blade.
pub(super) struct Rule {
    pub(super) points: Vec<f64>,
    pub(super) weights: Vec<f64>,
}

impl Rule {
    fn new(edges: &[f64], per_length: f64, weight: impl Fn(f64) -> f64) -> Self {
        let panel = |ends: &[f64]| gauss(ends[0], ends[1], (POINTS[0] + per_length * (ends[1] - ends[0])) as usize);
        let (points, weights) = edges.windows(2).flat_map(panel).map(|(x, w)| (x, w * weight(x))).unzip();
        Self { points, weights }
    }

    pub(super) fn weighted(&self, factor: impl Fn(f64) -> f64) -> Vec<f64> {
        self.points.iter().zip(&self.weights).map(|(&x, weight)| weight * factor(x)).collect()
    }
}

/// Every product of a radial and an angular function, as a table of each.
pub(super) type Product = (DMatrix<f64>, DMatrix<f64>);
/// One component of strain or curvature, as a sum.
pub(super) type Strain = Vec<Product>;

pub(super) struct Sector {
    pub(super) radial: Line,
    /// From the slot.
    pub(super) angular: Line,
    pub(super) radii: Rule,
    pub(super) angles: Rule,
    /// The first radial unknown that the slot cuts.
    pub(super) first_cut: usize,
}

impl Sector {
    /// From the collar out, or from the centre if `is_solid`. Its rules serve waves of up to `diameters`.
    pub(super) fn new(disc: &DiscSpec, is_solid: bool, diameters: usize, fineness: f64) -> Self {
        let (inner, outer, outline) = (disc.collar_radius, disc.radius, disc.outline);
        let (span, half) = (outer - inner, PI / outline.slots.max(1) as f64);
        // Without slots the mesh gathers at the gullets. Either keeps clear of the plate's ends.
        let length = if outline.slots > 0 { outline.slot_length } else { outline.tooth_height };
        let length = length.clamp(1e-3 * span, 0.999 * span);
        let end = outer - length;
        let smallest = (SMALLEST * length.min(2.0 * half * end)).max(5e-4 * span) / fineness;
        let size = |far: f64, longest: f64| (smallest + GROWTH * far / fineness).min(longest / fineness);
        let along = |to| graded(end, to, |r| size((r - end).abs(), (LONGEST * span).min(r / 2.0)));

        let mut radial: Vec<f64> = along(inner).into_iter().chain(is_solid.then_some(0.0)).rev().collect();
        let first_cut = 2 * radial.len();
        radial.extend(&along(outer)[1..]);
        let angular = match outline.slots {
            0 => vec![0.0, half],
            _ => graded(0.0, half, |angle| size(angle * end, 0.6 * end) / end),
        };

        let mut edges = radial.clone();
        let steps = TENSIONED_RING.map(|share| share * outer).into_iter().chain([outer - outline.tooth_height]);
        edges.extend(steps.filter(|&step| step > radial[0]));
        edges.sort_by(f64::total_cmp);
        edges.dedup();
        Self {
            radii: Rule::new(&edges, fineness * POINTS[1] / span, |r| r),
            angles: Rule::new(&angular, 0.7 * diameters as f64, |_| 2.0 * PI / half),
            radial: Line(radial),
            angular: Line(angular),
            first_cut,
        }
    }

    /// The energy of radial, hoop and shear strains, over E/(1 − ν²). The angular unknowns run fastest.
    pub(super) fn stiffness(&self, disc: &DiscSpec, strains: &[Strain; 3]) -> DMatrix<f64> {
        let each = strains[0][0].1.ncols();
        let mut sum = DMatrix::zeros(self.radial.unknowns() * each, self.radial.unknowns() * each);
        for (i, j) in [(0, 0), (0, 1), (1, 0), (1, 1), (2, 2)] {
            let weights = self.radii.weighted(|r| elasticity(disc, r)[i][j]);
            for (left, right) in strains[i].iter().flat_map(|left| strains[j].iter().map(move |right| (left, right))) {
                self.add_integrals(&mut sum, left, &weights, right);
            }
        }
        sum
    }

    /// Of each function of `left` times each of `right`, with radial `weights`.
    pub(super) fn add_integrals(&self, sum: &mut DMatrix<f64>, left: &Product, weights: &[f64], right: &Product) {
        let (radial, each) = (integrals(&left.0, weights, &right.0), left.1.ncols());
        let angular = integrals(&left.1, &self.angles.weights, &right.1);
        for (at, &factor) in radial.iter().enumerate().filter(|(_, factor)| **factor != 0.0) {
            let corner = (at % radial.nrows() * each, at / radial.nrows() * each);
            sum.view_mut(corner, (each, each)).zip_apply(&angular, |sum, entry| *sum += factor * entry);
        }
    }
}

/// Stress over strain, over E/(1 − ν²). What is steel but not plate acts as radial beams.
pub(super) fn elasticity(disc: &DiscSpec, r: f64) -> [[f64; 3]; 3] {
    let ((steel, plate), nu) = (shares(disc, r), disc.plate.poisson);
    let radial = plate + (steel - plate) * (1.0 - nu * nu);
    [[radial, nu * plate, 0.0], [nu * plate, plate, 0.0], [0.0, 0.0, plate * (1.0 - nu) / 2.0]]
}

/// Each row times a function of its radius.
pub(super) fn scaled(table: &DMatrix<f64>, radii: &[f64], factor: impl Fn(f64) -> f64) -> DMatrix<f64> {
    let factors: Vec<f64> = radii.iter().map(|&r| factor(r)).collect();
    table.map_with_location(|row, _, entry| entry * factors[row])
}

/// For a positive definite matrix.
pub(super) fn solve(matrix: &DMatrix<f64>, loads: &DMatrix<f64>) -> Solved<DMatrix<f64>> {
    let solved = view(matrix).llt(Side::Lower).or(Err(NotConverged))?.solve(view(loads));
    Ok(DMatrix::from_fn(loads.nrows(), loads.ncols(), |i, j| solved[(i, j)]))
}

/// Nodes from `from` to `to`, none further apart than `size` says.
fn graded(from: f64, to: f64, size: impl Fn(f64) -> f64) -> Vec<f64> {
    let (length, mut far, mut steps) = ((to - from).abs(), 0.0, vec![0.0]);
    while far < length {
        far += size(from + far.copysign(to - from));
        steps.push(far);
    }
    steps.iter().map(|step| if *step == far { to } else { from + (to - from) * step / far }).collect()
}
