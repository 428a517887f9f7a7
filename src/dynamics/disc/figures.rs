//! A disc's frequencies, critical speeds, stiffness and flatness.

use nalgebra::{DMatrix, DVector};
use rayon::prelude::*;

use super::{DiscModel, copies};
use crate::dynamics::algebra::eigen;
use crate::dynamics::annulus::radial::MAX_CIRCLES;
use crate::dynamics::detail::STATIC_ERROR;
use crate::dynamics::error::converged_if;
use crate::dynamics::model::Coordinate;
use crate::dynamics::response::Response;
use crate::dynamics::{Figures, ModeId, NoAnswer, Solved, Speed, Support, if_any};
use crate::halving::try_last_to_hold;

/// Guides that hold the blade to this many times its critical speed hold it at any that it could run at.
const FURTHEST_GUIDED: f64 = 3.0;
/// Enough to place that speed within two millionths.
const HALVINGS: usize = 20;

impl Figures for DiscModel {
    fn frequency(&self, ModeId(circles, diameters): ModeId) -> Solved<f64> {
        converged_if(circles <= MAX_CIRCLES)?;
        match self.family(diameters)?.stiffness[circles] {
            ..=0.0 => Err(NoAnswer::Buckled),
            _ if self.is_rigid(ModeId(circles, diameters)) => Err(NoAnswer::Absent),
            stiffness => Ok(stiffness.sqrt()),
        }
    }

    fn modes(&self) -> Solved<Vec<(ModeId, f64)>> {
        let sorted = || {
            let mut modes = Vec::new();
            for mode in self.diameters().flat_map(|n| self.circles().map(move |circles| ModeId(circles, n))) {
                modes.extend(if_any(self.frequency(mode))?.map(|frequency| (mode, frequency)));
            }
            modes.sort_by(|a, b| a.1.total_cmp(&b.1));
            Ok(modes)
        };
        self.unguided.modes.get_or_init(sorted).clone()
    }

    fn buckled_mode(&self) -> Solved<ModeId> {
        if !self.spec.is_stressed() {
            return Err(NoAnswer::Absent);
        }
        let stiffness = |mode: ModeId| Ok(self.family(mode.1)?.stiffness[0]);
        match self.lowest(stiffness)? {
            (mode, ..=0.0) => Ok(mode),
            _ => {
                // Hoop stress weighs as n² and bending as n⁴, so once ω²/n² rises no later mode can buckle.
                let (least, _) = self.lowest(|mode| Ok(stiffness(mode)? / (mode.1 as f64).powi(2)))?;
                converged_if(least.1 < self.unguided.static_diameters).and(Err(NoAnswer::Absent))
            }
        }
    }

    fn critical_speed(&self, ModeId(circles, diameters): ModeId) -> Solved<Speed> {
        let spins =
            self.unguided.critical_spins.get(diameters, || self.family(diameters)?.critical_spins(diameters))?;
        Ok(Speed(spins.get(circles).ok_or(NoAnswer::Absent)? * self.spec.radius))
    }

    /// Every disc has one, so where it is still falling at the last mode, it is not known.
    fn lowest_critical_speed(&self) -> Solved<(ModeId, Speed)> {
        let (mode, speed) =
            self.lowest(|mode| Ok(if_any(self.critical_speed(mode))?.map_or(f64::INFINITY, |speed| speed.0)))?;
        converged_if(speed.is_finite() && mode.1 < self.unguided.static_diameters).and(Ok((mode, Speed(speed))))
    }

    /// The stiffness is linear in Ω², so once lost it stays lost.
    fn guided_critical_speed(&self) -> Solved<Speed> {
        let (_, critical) = self.lowest_critical_speed()?;
        // Of the two standing waves that lose their stiffness there, one has a node at a lone guide.
        if self.springs().count() < 2 {
            return Ok(critical);
        }
        let (ends, is_stiff) = ((critical.0, FURTHEST_GUIDED * critical.0), |speed| self.is_stiff(Speed(speed)));
        if is_stiff(ends.1)? { Err(NoAnswer::Absent) } else { try_last_to_hold(ends, HALVINGS, is_stiff).map(Speed) }
    }

    fn buckling_load(&self) -> Solved<f64> {
        if self.spec.floats { self.held_buckling_load() } else { self.elastic_buckling_load() }
    }

    fn softening(&self, coordinates: &[Coordinate]) -> Solved<DMatrix<f64>> {
        self.softening_of(coordinates)
    }

    fn under_load(&self, speed: Speed, level: usize, push: f64) -> Solved<Response> {
        self.pushed(speed, level, push)
    }

    fn edge_stiffness(&self) -> Solved<f64> {
        if self.spec.floats {
            return Err(NoAnswer::Absent);
        }
        let (mut flexibility, mut last) = (0.0, 0.0);
        for diameters in self.diameters() {
            let family = self.family(diameters)?;
            let of_mode = |circles: usize| family.rim[circles].powi(2) / family.stiffness[circles];
            // The highest Ritz modes are no true modes, but they do complete the static flexibility.
            let circles = if self.spec.fixed_modes.is_some() { self.circles() } else { 0..family.stiffness.len() };
            last = copies(diameters) as f64 * circles.map(of_mode).sum::<f64>();
            flexibility += last;
        }
        // The terms fall as 1/n³, so those left out come to n/2 times the last.
        let left_out = last * self.unguided.static_diameters as f64 / 2.0;
        converged_if(self.spec.fixed_modes.is_some() || left_out <= STATIC_ERROR * flexibility)?;
        Ok(flexibility.recip())
    }

    fn nodal_circles(&self, ModeId(circles, diameters): ModeId) -> Solved<Vec<f64>> {
        Ok(if circles == 0 { Vec::new() } else { self.unguided.radial.nodal_circles(self.family(diameters)?, circles) })
    }
}

impl DiscModel {
    /// The mode without nodal circles that has the least `value`.
    fn lowest(&self, value: impl Fn(ModeId) -> Solved<f64> + Sync) -> Solved<(ModeId, f64)> {
        let modes = (0..=self.unguided.static_diameters).into_par_iter().map(|diameters| ModeId(0, diameters));
        let values: Vec<_> = modes.map(|mode| Ok((mode, value(mode)?))).collect();
        values.into_iter().try_fold((ModeId(0, 0), f64::INFINITY), |least, next| {
            next.map(|next| if next.1 < least.1 { next } else { least })
        })
    }

    /// Whether the guided stiffness matrix is positive definite. By Sylvester's law of inertia, the
    /// springs cure as many negative directions as their flexibility plus the blade's has.
    fn is_stiff(&self, speed: Speed) -> Solved<bool> {
        let (spin, springs) = (self.spin(speed), self.springs().collect::<Vec<_>>());
        let own = DVector::from_iterator(springs.len(), springs.iter().map(|(_, spring)| spring.stiffness.recip()));
        let (mut flexibility, mut negative) = (DMatrix::from_diagonal(&own), 0);
        for diameters in 0..=self.unguided.static_diameters {
            let n = diameters as f64;
            let spun = self.spun(diameters, spin, 0..MAX_CIRCLES + 1)?;
            negative += copies(diameters) * spun.modes(0).filter(|mode| mode.0 < (n * spin).powi(2)).count();
            let between = spun.flexibility(0);
            flexibility += DMatrix::from_fn(springs.len(), springs.len(), |i, j| {
                let ((a, first), (b, second)) = (springs[i], springs[j]);
                between[(self.station(a), self.station(b))] * (n * (first.at.along - second.at.along)).cos()
            });
        }
        let (values, _) = eigen::symmetric(flexibility)?;
        Ok(negative == values.iter().filter(|&&value| value < 0.0).count())
    }

    fn springs(&self) -> impl Iterator<Item = (usize, &Support)> {
        self.spec.guides.iter().enumerate().filter(|(_, guide)| guide.stiffness > 0.0)
    }
}
