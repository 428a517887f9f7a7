//! The modes with one number of nodal diameters, as the spinning blade itself sees them.

use std::ops::Range;

use nalgebra::{DMatrix, DVector};
use num_complex::Complex64;

use super::{DiscModel, copies};
use crate::dynamics::Solved;
use crate::dynamics::algebra::eigen;
use crate::dynamics::annulus::radial::Family;

pub(super) struct Spun<'a> {
    family: &'a Family,
    /// A row for each radius that has a port, and a column for each mode at rest.
    stations: &'a DMatrix<f64>,
    diameters: usize,
    spin: f64,
    /// The other modes only stiffen.
    mixed: Option<Mixed>,
}

/// The modes that spin stress mixes, from the circles `first` on.
struct Mixed {
    first: usize,
    stiffness: DVector<f64>,
    /// The frequencies at rest that set their damping.
    rest_frequency: DVector<f64>,
    stations: DMatrix<f64>,
    /// The imaginary part that damping gives them at the stations, since it still acts on the modes at rest.
    lag: DMatrix<f64>,
}

impl DiscModel {
    /// At `spin` rad/s, mixing the modes with these nodal circles.
    pub(super) fn spun(&self, diameters: usize, spin: f64, circles: Range<usize>) -> Solved<Spun<'_>> {
        let family = self.family(diameters)?;
        let stations = self.stations.get(diameters, || Ok(&self.at_stations * &family.vectors))?;
        let (first, count) = (circles.start, circles.len());
        if count < 2 || spin == 0.0 {
            return Ok(Spun { family, stations, diameters, spin, mixed: None });
        }
        let (at_rest, damping) = (family.stiffness.rows(first, count), self.spec.plate.damping);
        let mut block = family.spin.view((first, first), (count, count)) * (spin * spin);
        (0..count).for_each(|mode| block[(mode, mode)] += at_rest[mode]);
        let (stiffness, vectors) = eigen::symmetric(block)?;
        let damped = vectors.map_with_location(|mode, _, share| share * at_rest[mode].sqrt());
        let frequencies = damped.tr_mul(&vectors);
        // First-order perturbation by the damping that couples two modes.
        let mixing = frequencies.map_with_location(|other, own, coupling| match other == own {
            true => 0.0,
            false => 2.0 * damping * coupling * stiffness[own].sqrt() / (stiffness[own] - stiffness[other]),
        });
        let (shapes, rest_frequency) = (stations.columns(first, count) * vectors, frequencies.diagonal());
        let mixed = Mixed { first, stiffness, rest_frequency, lag: &shapes * mixing, stations: shapes };
        Ok(Spun { family, stations, diameters, spin, mixed: Some(mixed) })
    }
}

impl Spun<'_> {
    /// Each mode's ω² and its values at the stations, from these circles up.
    pub(super) fn modes(&self, from: usize) -> impl Iterator<Item = (f64, &[f64])> {
        (from..self.stations.ncols()).map(|circles| self.mode(circles))
    }

    /// Their response between the stations to a steady force from the ground.
    pub(super) fn flexibility(&self, from: usize) -> DMatrix<f64> {
        let (count, drift) = (self.stations.nrows(), self.diameters as f64 * self.spin);
        let copies = copies(self.diameters) as f64;
        let modes = self.modes(from).map(|(stiffness, shape)| (copies / (stiffness - drift * drift), shape));
        let mut between = DMatrix::zeros(count, count);
        for (compliance, shape) in modes {
            for (row, (entries, a)) in between.as_mut_slice().chunks_exact_mut(count).zip(shape).enumerate() {
                entries.iter_mut().zip(&shape[..=row]).for_each(|(entry, b)| *entry += compliance * a * b);
            }
        }
        between.fill_lower_triangle_with_upper_triangle();
        between
    }

    #[inline(always)]
    pub(super) fn mode(&self, circles: usize) -> (f64, &[f64]) {
        let (stiffness, stations, place) = match self.among_mixed(circles) {
            Some((mixed, place)) => (mixed.stiffness[place], &mixed.stations, place),
            None => {
                let from_spin = self.spin * self.spin * self.family.spin[(circles, circles)];
                (self.family.stiffness[circles] + from_spin, self.stations, circles)
            }
        };
        (stiffness, &stations.as_slice()[place * stations.nrows()..][..stations.nrows()])
    }

    pub(super) fn rest_frequency(&self, circles: usize) -> f64 {
        let mixed = self.among_mixed(circles);
        mixed.map_or_else(|| self.family.stiffness[circles].sqrt(), |(mixed, place)| mixed.rest_frequency[place])
    }

    pub(super) fn damped_shape(&self, circles: usize, station: usize) -> Complex64 {
        let lag = self.among_mixed(circles).map_or(0.0, |(mixed, place)| mixed.lag[(station, place)]);
        Complex64::new(self.mode(circles).1[station], lag)
    }

    fn among_mixed(&self, circles: usize) -> Option<(&Mixed, usize)> {
        let mixed = self.mixed.as_ref()?;
        Some((mixed, circles.checked_sub(mixed.first).filter(|&place| place < mixed.stiffness.len())?))
    }
}
