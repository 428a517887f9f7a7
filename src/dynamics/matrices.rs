//! Any blade as plain matrices, and the way from those to poles that asks nothing of their structure.
//!
//! Source: Singhania and Law (2020), equation 4, with the cut averaged over a tooth period. That holds from about
//! two teeth in the cut up.

use std::f64::consts::TAU;

use nalgebra::{DMatrix, DVector, RowDVector};

use super::algebra::{basis::gauss, eigen};
use super::detail::points_across;
use super::error::converged_if;
use super::model::{Coordinate, Matrices, Model, Speed};
use super::response::{EXACT_PORT_LOSS, Pole, PortShapes, Response};
use super::{ModeId, NoAnswer::NotConverged, Solved, Travel, WaveLabel};

/// A coordinate with next to no stiffness is scaled as one this share as fast as the fastest, to keep its digits.
const SLOWEST_SCALE: f64 = 1e-4;
/// A rigid mode that nothing holds is a double pole at 0. Rounding parts it by less than this share of the fastest.
const UNHELD: f64 = 1e-6;

impl Matrices {
    /// The blade on its supports.
    pub(crate) fn supported(model: &dyn Model, coordinates: &[Coordinate], speed: Speed) -> Solved<Self> {
        let mut matrices = model.matrices(coordinates, speed)?;
        for support in model.supports() {
            let [shape, slope, _] = model.shapes(coordinates, support.at)?;
            matrices.mass.ger(support.mass, &shape, &shape, 1.0);
            matrices.damping.ger(support.damping, &shape, &shape, 1.0);
            matrices.stiffness.ger(1.0, &shape, &(&shape * support.stiffness + slope * support.drag), 1.0);
        }
        Ok(matrices)
    }

    /// The poles between `ports`, a row for each. `label` names one from the squares of its amplitudes.
    pub(super) fn poles(&self, ports: &DMatrix<f64>, label: impl Fn(&[f64]) -> WaveLabel) -> Solved<Vec<Pole>> {
        let size = self.mass.nrows();
        let over_mass = self.mass.clone().cholesky().ok_or(NotConverged)?.inverse();
        let (stiffness, drives) = (&over_mass * &self.stiffness, ports * &over_mass);
        let floor = SLOWEST_SCALE * stiffness.amax().sqrt();
        let scale = stiffness.diagonal().map(|k| k.abs().sqrt().max(floor));
        let mut state = DMatrix::zeros(2 * size, 2 * size);
        state.view_mut((0, size), (size, size)).set_diagonal(&scale);
        (0..size).for_each(|i| state.view_mut((size, i), (size, 1)).copy_from(&(stiffness.column(i) / -scale[i])));
        state.view_mut((size, size), (size, size)).copy_from(&-(over_mass * &self.damping));
        let solved = eigen::general(&state)?;
        let motions = solved.vectors.rows(0, size).map_with_location(|i, _, value| value / scale[i]);
        let (lefts, rights) = (ports * &motions, drives * solved.inverse.rows(size, size));
        let poles = solved.modes.iter().map(|mode| Pole {
            at: mode.value,
            is_real: mode.is_real(),
            label: label(&Vec::from_iter(mode.left(&motions).map(|amplitude| amplitude.norm_sqr()))),
            left: mode.left(&lefts).collect(),
            right: mode.right(&rights).collect(),
        });
        Ok(poles.collect())
    }
}

/// The cut's matrix B: the mean over time of φφᵀ, summed over the teeth in the cut.
pub(crate) fn cut_matrix(model: &dyn Model, coordinates: &[Coordinate]) -> Solved<DMatrix<f64>> {
    let (path, mut cut) = (model.tooth_path(), DMatrix::zeros(coordinates.len(), coordinates.len()));
    for (share, weight) in along_cut(coordinates) {
        let [shape, ..] = model.shapes(coordinates, path.at(share))?;
        cut.ger(weight * path.teeth, &shape, &shape, 1.0);
    }
    Ok(cut)
}

fn along_cut(coordinates: &[Coordinate]) -> Vec<(f64, f64)> {
    let most_nodes = coordinates.iter().map(|&Coordinate(ModeId(a, b), _)| a.max(b)).max().unwrap_or(0);
    gauss(0.0, 1.0, points_across(TAU * most_nodes as f64))
}

/// Orthogonal vectors whose squares sum to the cut's matrix.
fn cut_ports(model: &dyn Model, coordinates: &[Coordinate]) -> Solved<Vec<DVector<f64>>> {
    let (weights, patterns) = eigen::symmetric(cut_matrix(model, coordinates)?)?;
    let felt = (0..weights.len()).filter(|&port| weights[port] > EXACT_PORT_LOSS * weights.max());
    Ok(felt.map(|port| patterns.column(port) * weights[port].sqrt()).collect())
}

/// Those of [`response`].
pub(super) fn port_shapes(model: &dyn Model, level: usize) -> Solved<PortShapes> {
    let (coordinates, path) = (model.coordinates(level)?, model.tooth_path());
    let ports = cut_ports(model, &coordinates)?;
    let row = |(share, _)| {
        let [shape, ..] = model.shapes(&coordinates, path.at(share))?;
        Ok(RowDVector::from_iterator(ports.len(), ports.iter().map(|port| port.dot(&shape) / port.norm_squared())))
    };
    let rows: Vec<_> = along_cut(&coordinates).into_iter().map(row).collect::<Solved<_>>()?;
    Ok(PortShapes { at_points: DMatrix::from_rows(&rows) })
}

/// The supported blade's response between the cut's ports, and last a point load at the middle of the cut.
pub(super) fn response(model: &dyn Model, speed: Speed, level: usize) -> Solved<Response> {
    let coordinates = model.coordinates(level)?;
    let mut ports = cut_ports(model, &coordinates)?;
    ports.extend(model.shapes(&coordinates, model.tooth_path().at(0.5))?.into_iter().take(1));
    let label =
        |squares: &[f64]| WaveLabel::Blade(coordinates[DVector::from_column_slice(squares).imax()].0, Travel::Standing);
    let matrices = Matrices::supported(model, &coordinates, speed)?;
    let poles = matrices.poles(&DMatrix::from_columns(&ports).transpose(), label)?;
    let fastest = poles.iter().map(|pole| pole.at.norm()).fold(0.0, f64::max);
    converged_if(poles.iter().all(|pole| pole.at.norm() > UNHELD * fastest))?;
    Ok(Response { poles, flexibility: DMatrix::zeros(ports.len(), ports.len()) })
}
