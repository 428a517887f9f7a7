//! A blade under the cut's forces in its own plane, which take stiffness from it.
//!
//! Source: the geometric stiffness of a plate, for forces of fixed direction. It holds up to the buckling load.

use std::sync::Arc;

use nalgebra::DVector;

use super::detail::Reach;
use super::model::{Coordinate, Matrices, ToothPath};
use super::response::{PortShapes, Response};
use super::{Figures, Model, Place, Solved, Speed};

/// The supports are part of it, so it shows none.
pub(crate) struct Loaded {
    pub(crate) blade: Arc<dyn Figures>,
    /// The force against the teeth at each speed, N.
    pub(crate) push: Box<dyn Fn(Speed) -> f64 + Send + Sync>,
}

impl Model for Loaded {
    fn tooth_path(&self) -> ToothPath {
        self.blade.tooth_path()
    }

    fn coordinates(&self, level: usize) -> Solved<Vec<Coordinate>> {
        self.blade.coordinates(level)
    }

    fn reach(&self, speed: Speed, level: usize) -> Solved<Reach> {
        self.blade.reach(speed, level)
    }

    fn shapes(&self, coordinates: &[Coordinate], at: Place) -> Solved<[DVector<f64>; 3]> {
        self.blade.shapes(coordinates, at)
    }

    fn matrices(&self, coordinates: &[Coordinate], speed: Speed) -> Solved<Matrices> {
        let mut matrices = Matrices::supported(&*self.blade, coordinates, speed)?;
        matrices.stiffness -= self.blade.softening(coordinates)? * (self.push)(speed);
        Ok(matrices)
    }

    fn port_shapes(&self, level: usize) -> Solved<PortShapes> {
        self.blade.port_shapes(level)
    }

    fn unsupported(&self, speed: Speed, level: usize) -> Solved<Response> {
        self.blade.under_load(speed, level, (self.push)(speed))
    }
}
