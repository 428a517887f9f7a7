//! Blades that the solver can reach only through their matrices, and the shapes that those are built from.

use std::iter::repeat;

use nalgebra::{DMatrix, DVector};

use super::*;
use crate::dynamics::algebra::basis::gauss;
use crate::dynamics::detail::Reach;
use crate::dynamics::model::{Coordinate, Matrices, ToothPath};

/// A slide and a tilt, both of unit mass and with 2 N·s/m of damping. One tooth cuts at the middle.
struct Bar(DMatrix<f64>, Vec<Support>);

impl Model for Bar {
    fn tooth_path(&self) -> ToothPath {
        ToothPath { entry: Place::default(), exit: 0.0, pitch: 0.01, teeth: 1.0 }
    }
    fn supports(&self) -> &[Support] {
        &self.1
    }
    fn coordinates(&self, _: usize) -> Solved<Vec<Coordinate>> {
        Ok(vec![Coordinate(ModeId(0, 0), 0), Coordinate(ModeId(0, 1), 0)])
    }
    fn reach(&self, _: Speed, _: usize) -> Solved<Reach> {
        Ok(Reach::whole(2))
    }
    fn shapes(&self, _: &[Coordinate], at: Place) -> Solved<[DVector<f64>; 3]> {
        Ok([vec![1.0, at.across], vec![0.0, 0.0], vec![0.0, 1.0]].map(DVector::from_vec))
    }
    fn matrices(&self, _: &[Coordinate], _: Speed) -> Solved<Matrices> {
        Ok(Matrices {
            mass: DMatrix::identity(2, 2),
            damping: DMatrix::identity(2, 2) * 2.0,
            stiffness: self.0.clone(),
        })
    }
}

#[test]
fn rigid_modes_on_springs_and_coupled_modes_have_their_frequencies_and_limits() {
    let floating = |arms: &[f64]| Bar(DMatrix::zeros(2, 2), arms.iter().map(|&arm| spring(arm, 0.0, 1e4)).collect());
    let coupled = Bar(DMatrix::from_vec(2, 2, vec![5e4, 3e4, 3e4, 5e4]), Vec::new());
    for (bar, stiffness) in [(floating(&[-2.0, 2.0]), 2e4), (coupled, 3.2e4)] {
        let running = averaged(&bar, Speed(0.3), 0).unwrap();
        running
            .idle
            .waves()
            .zip([2e4_f64, 8e4])
            .for_each(|(wave, square)| assert_near(wave.root.norm_sqr(), square, 1e-9));
        assert_near(running.idle.edge_stiffness.unwrap(), stiffness, 1e-9);
        let at_limit = dense(&bar, Speed(0.3)).roots(running.limit(None).1.unwrap().stiffness, 30);
        assert!(at_limit.iter().map(|root| root.re).fold(f64::MIN, f64::max).abs() < 0.003);
    }
    assert!(averaged(&floating(&[2.0]), Speed(0.3), 0).is_err(), "one spring does not hold it");
}

#[test]
fn drag_feeds_the_forward_wave_as_much_as_it_drains_the_backward_one() {
    let guides = vec![Support { drag: 1.0, ..spring(0.1425, 30.0, 0.0) }];
    let disc = DiscModel::new(DiscSpec { guides, ..single_mode_saw() }).unwrap();
    let waves: Vec<_> = averaged(&disc, rpm(&disc, 1000.0), 0).unwrap().idle.waves().collect();
    // To first order the growth is F·n·R²/2ωr, and a point load meets the stiffness ω²/2R².
    let growth = 2.0 * disc.frequency(ModeId(0, 2)).unwrap() / (4.0 * 0.1425 * disc.edge_stiffness().unwrap());
    waves.iter().zip([-growth, growth]).for_each(|(wave, wanted)| assert_near(wave.root.re, wanted, 1e-3));
}

#[test]
fn a_bands_gyroscopic_matrix_is_the_integral_of_its_shapes() {
    let (strip, plate) = (StripModel::new(StripSpec { plate: steel(0.0016, 0.0), ..wide_band() }), wide_band().plate);
    let coordinates = strip.coordinates(1).unwrap();
    let mut rest = strip.matrices(&coordinates, Speed(1.0)).unwrap().damping;
    for ((along, a), (across, b)) in gauss(0.0, 1.0, 40).into_iter().flat_map(|x| repeat(x).zip(gauss(0.0, 0.2, 26))) {
        let [shape, slope, _] = strip.shapes(&coordinates, Place { along, across }).unwrap();
        rest.ger(-2.0 * plate.mass_per_area() * a * b, &shape, &slope, 1.0);
    }
    assert!(rest.amax() < 1e-9, "{rest}");
}

#[test]
fn slopes_are_the_shapes_differences() {
    let (disc, strip) = (DiscModel::new(guided_saw()).unwrap(), StripModel::new(wide_band()));
    for (model, metres_along) in [(&disc as &dyn Model, 0.12), (&strip, 1.0)] {
        let shapes = |along, across| model.shapes(&model.coordinates(3).unwrap(), Place { along, across }).unwrap();
        let [here, along, across] = shapes(0.4, 0.12);
        assert!(((&shapes(0.4 + 1e-7 / metres_along, 0.12)[0] - &here) / 1e-7 - &along).norm() < 1e-4 * along.norm());
        assert!(((&shapes(0.4, 0.12 + 1e-7)[0] - &here) / 1e-7 - &across).norm() < 1e-4 * across.norm());
    }
}
