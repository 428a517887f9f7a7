//! A running blade's response as poles and residues: the solver's view of its matrices.
//!
//! The response is taken between *ports*, each a pattern of force and the displacement that does
//! work on it. A guide is one port. The cut is a few, whose products sum to the cut's matrix B.

use nalgebra::DMatrix;
use num_complex::Complex64;

use super::algebra::product::{product, view};
use super::algebra::{basis::gauss, eigen, small::length};
use super::{NoAnswer, Solved, WaveLabel};

/// A set of modes that is solved as given loses next to nothing to its ports.
pub(super) const EXACT_PORT_LOSS: f64 = 1e-8;

/// The term `left·rightᵀ/(s − at)` of a response, together with its complex conjugate.
#[derive(Clone, Debug)]
pub(crate) struct Pole {
    pub(crate) at: Complex64,
    /// A real pole is its own conjugate, so it holds half of its residue.
    pub(crate) is_real: bool,
    pub(crate) label: WaveLabel,
    pub(crate) left: Vec<Complex64>,
    pub(crate) right: Vec<Complex64>,
}

impl Pole {
    /// A mode of unit mass that a force reaches through `drive` and that shows as `shape`. Its pole is
    /// moved by `drift` rad/s if it travels.
    pub(crate) fn of_mode(
        label: WaveLabel,
        stiffness: f64,
        decay: f64,
        drift: f64,
        shape: Vec<Complex64>,
        mut drive: Vec<Complex64>,
    ) -> Solved<Self> {
        let frequency = (stiffness - decay * decay).sqrt();
        drive.iter_mut().for_each(|value| *value *= Complex64::new(0.0, -0.5 / frequency));
        let pole =
            Self { at: Complex64::new(-decay, frequency + drift), is_real: false, label, left: shape, right: drive };
        let failure = if stiffness > 0.0 { NoAnswer::NotConverged } else { NoAnswer::Buckled };
        if frequency > 0.0 { Ok(pole) } else { Err(failure) }
    }

    /// Not so if it only creeps back to rest.
    pub(crate) fn is_wave(&self) -> bool {
        !self.is_real || self.at.re > 0.0
    }

    /// The same pair of terms, named by the one in the upper half plane.
    pub(crate) fn upper(mut self) -> Self {
        if self.at.im < 0.0 {
            self.at = self.at.conj();
            self.left.iter_mut().chain(&mut self.right).for_each(|value| *value = value.conj());
        }
        self
    }

    /// Adds its residue times `weight`, and the conjugate of that.
    pub(super) fn add_to(&self, sum: &mut DMatrix<f64>, weight: Complex64) {
        for (column, right) in sum.as_mut_slice().chunks_exact_mut(self.left.len()).zip(&self.right) {
            let factor = 2.0 * weight * right;
            for (entry, left) in column.iter_mut().zip(&self.left) {
                *entry += left.re * factor.re - left.im * factor.im;
            }
        }
    }

    /// How many roots of the characteristic equation it stands for.
    pub(crate) fn multiplicity(&self) -> usize {
        if self.is_real { 1 } else { 2 }
    }
}

/// Displacement over force between the ports: the sum of the poles and a constant.
#[derive(Clone, Debug)]
pub(crate) struct Response {
    pub(crate) poles: Vec<Pole>,
    /// The static flexibility of the modes that have no pole here.
    pub(crate) flexibility: DMatrix<f64>,
}

impl Response {
    pub(crate) fn ports(&self) -> usize {
        self.flexibility.nrows()
    }

    /// The response at a real `s`, where it is real.
    pub(crate) fn at_real(&self, s: f64) -> DMatrix<f64> {
        &self.flexibility + real_part(&self.poles, self.ports(), s)
    }

    /// Replaces the poles faster than `ceiling` by their static flexibility.
    pub(crate) fn fold_above(&mut self, ceiling: f64) {
        let fast: Vec<Pole> = self.poles.extract_if(.., |pole| pole.at.norm_sqr() > ceiling * ceiling).collect();
        self.flexibility += real_part(&fast, self.ports(), 0.0);
    }

    /// How much further a sudden unit force there sets the poles swinging than a steady one moves it.
    pub(crate) fn cancelled_at_last_port(&self) -> f64 {
        let last = self.ports() - 1;
        let swings = self.poles.iter().map(|pole| -2.0 * pole.left[last] * pole.right[last] / pole.at);
        swings.map(|swing| length(swing) - swing.re).sum()
    }

    pub(crate) fn drop_last_port(&mut self) {
        let kept = self.ports() - 1;
        self.flexibility.resize_mut(kept, kept, 0.0);
        for pole in &mut self.poles {
            pole.left.truncate(kept);
            pole.right.truncate(kept);
        }
    }
}

/// How much of each of the cut's ports a tooth meets, anywhere on its path: its deflection is the sum of theirs times
/// these, and its force reaches them in the same shares.
#[derive(Clone)]
pub(crate) struct PortShapes {
    /// A row for each Gauss point of the path, and a column for each port.
    pub(super) at_points: DMatrix<f64>,
}

impl PortShapes {
    /// From the result of [`cut_ports`] on Gauss points, for so many teeth in the cut.
    pub(super) fn of(ports: &DMatrix<f64>, teeth: f64) -> Self {
        let points = gauss(0.0, 1.0, ports.nrows());
        Self { at_points: ports.map_with_location(|point, _, value| value / (teeth * points[point].1).sqrt()) }
    }

    /// A row for each share of the way through the cut, by barycentric interpolation.
    pub(super) fn at(&self, shares: impl ExactSizeIterator<Item = f64>) -> DMatrix<f64> {
        let points = gauss(0.0, 1.0, self.at_points.nrows());
        let mut weights = DMatrix::zeros(shares.len(), points.len());
        for (mut row, share) in weights.row_iter_mut().zip(shares) {
            for (index, &(point, weight)) in points.iter().enumerate() {
                let apart = if share == point { f64::EPSILON } else { share - point };
                row[index] = [1.0, -1.0][index % 2] * (point * (1.0 - point) * weight).sqrt() / apart;
            }
            row /= row.sum();
        }
        weights * &self.at_points
    }
}

/// The sum of some poles and their conjugates at a real `s`.
fn real_part(poles: &[Pole], ports: usize, s: f64) -> DMatrix<f64> {
    let (mut lefts, mut rights) = (DMatrix::zeros(ports, 2 * poles.len()), DMatrix::zeros(ports, 2 * poles.len()));
    let [of_left, of_right] = [&mut lefts, &mut rights].map(|all| all.as_mut_slice().chunks_exact_mut(2 * ports));
    for (pole, (lefts, rights)) in poles.iter().zip(of_left.zip(of_right)) {
        let weight = 2.0 / (s - pole.at);
        for (port, (left, right)) in pole.left.iter().zip(&pole.right).enumerate() {
            let right = weight * right;
            (lefts[port], lefts[ports + port]) = (left.re, -left.im);
            (rights[port], rights[ports + port]) = (right.re, right.im);
        }
    }
    product(view(&lefts), view(&rights).transpose())
}

/// The fewest ports that stand for a cut.
///
/// Each column of `shapes` is a wave of unit height sampled along the cut, each row scaled by the
/// root of its share of the cut's length. Each column of the result is a port, to be multiplied into
/// such samples. No wave loses more than `loss` of its mean square.
pub(crate) fn cut_ports(shapes: &DMatrix<f64>, loss: f64) -> Solved<DMatrix<f64>> {
    let (_, vectors) = eigen::symmetric(shapes * shapes.transpose())?;
    let shares = vectors.tr_mul(shapes);
    let mut lost = vec![0.0; shapes.ncols()];
    let dropped = (0..vectors.ncols() - 1)
        .take_while(|&port| {
            lost.iter_mut().zip(shares.row(port).iter()).for_each(|(lost, share)| *lost += share * share);
            lost.iter().all(|&lost| lost <= loss)
        })
        .count();
    let strongest_first: Vec<usize> = (dropped..vectors.ncols()).rev().collect();
    Ok(vectors.select_columns(&strongest_first))
}
