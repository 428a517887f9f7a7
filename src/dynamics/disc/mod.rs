//! A circular blade: a thin annular plate, clamped at the collar and free at the rim.

#[cfg(test)]
mod dense;
mod radial;
mod stress;
mod waves;

use std::ops::{Range, RangeInclusive};
use std::sync::OnceLock;

use nalgebra::DMatrix;

use self::radial::{Family, MAX_CIRCLES, Radial, TERMS};
use self::waves::Level;
use super::algebra::eigen;
use super::error::converged_if;
use super::model::{LEVELS, Plate, STATIC_ERROR, Support};
use super::{ModeId, NoAnswer, Solved, if_any};

/// The most nodal diameters of any mode, even one taken only for its static flexibility.
const MAX_DIAMETERS: usize = 600;

/// A blade and its cut. Angles are in rad and grow with the rotation.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct DiscSpec {
    pub(crate) plate: Plate,
    pub(crate) radius: f64,
    pub(crate) collar_radius: f64,
    pub(crate) spin_stress: bool,
    /// The hoop stress that tensioning leaves at the rim.
    pub(crate) tension: f64,
    /// How much warmer the rim is than the centre, K.
    pub(crate) rim_heat: f64,
    pub(crate) teeth: f64,
    pub(crate) entry: f64,
    pub(crate) exit: f64,
    pub(crate) guides: Vec<Guide>,
    /// Absent to take as many modes as the answer needs.
    pub(crate) fixed_modes: Option<FixedModes>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Guide {
    pub(crate) radius: f64,
    pub(crate) angle: f64,
    pub(crate) support: Support,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct FixedModes {
    pub(crate) circles: RangeInclusive<usize>,
    pub(crate) diameters: RangeInclusive<usize>,
}

/// A disc whose modes are worked out when first needed, and then kept.
pub(crate) struct Disc {
    spec: DiscSpec,
    supports: Vec<Support>,
    radial: Radial,
    /// The most nodal diameters that a sum or a search over the whole blade takes.
    static_diameters: usize,
    families: Vec<OnceLock<Option<Family>>>,
    base_frequency: OnceLock<Option<f64>>,
    levels: Vec<OnceLock<Option<Level>>>,
}

impl Disc {
    pub(crate) fn new(spec: DiscSpec) -> Option<Self> {
        Self::refined(spec, 1.0)
    }

    /// With `fineness` times the usual number of terms in each series.
    pub(super) fn refined(mut spec: DiscSpec, fineness: f64) -> Option<Self> {
        spec.guides.retain(|guide| guide.support != Support::default());
        // Enough for the static flexibility within 0.3 %: a point load's dent is as wide as the free plate.
        let diameters = (28.0 * spec.radius / (spec.radius - spec.collar_radius)).max(40.0);
        // Many diameters crowd a mode's circles against the rim. `auto` runs out of coordinates before it takes one.
        let crowding = spec.fixed_modes.as_ref().map_or(0, |fixed| fixed.circles.end() * fixed.diameters.end() / 30);
        let most = (fineness * MAX_DIAMETERS as f64) as usize;
        Some(Self {
            supports: spec.guides.iter().map(|guide| guide.support).collect(),
            radial: Radial::new(&spec, (fineness * (TERMS + crowding) as f64) as usize)?,
            static_diameters: ((fineness * diameters) as usize).min(most),
            families: (0..=most).map(|_| OnceLock::new()).collect(),
            base_frequency: OnceLock::new(),
            levels: (0..LEVELS).map(|_| OnceLock::new()).collect(),
            spec,
        })
    }

    /// In rad/s at rest.
    pub(crate) fn frequency(&self, ModeId(circles, diameters): ModeId) -> Solved<f64> {
        converged_if(circles <= MAX_CIRCLES)?;
        let stiffness = self.family(diameters)?.stiffness[circles];
        if stiffness > 0.0 { Ok(stiffness.sqrt()) } else { Err(NoAnswer::Buckled) }
    }

    /// The model's modes with their frequencies at rest, lowest first, but for any that have buckled.
    pub(crate) fn modes(&self) -> Solved<Vec<(ModeId, f64)>> {
        let mut modes = Vec::new();
        for mode in self.diameters().flat_map(|n| self.circles().map(move |circles| ModeId(circles, n))) {
            modes.extend(if_any(self.frequency(mode))?.map(|frequency| (mode, frequency)));
        }
        modes.sort_by(|a, b| a.1.total_cmp(&b.1));
        Ok(modes)
    }

    /// The shape in which heat or tension buckles the blade, whichever modes the model uses.
    pub(crate) fn buckled_mode(&self) -> Solved<ModeId> {
        if self.spec.tension == 0.0 && self.spec.rim_heat == 0.0 {
            return Err(NoAnswer::Absent);
        }
        let stiffness = |mode: ModeId| Ok(self.family(mode.1)?.stiffness[0]);
        match self.lowest(stiffness)? {
            (mode, ..=0.0) => Ok(mode),
            _ => {
                // Hoop stress weighs as n² and bending as n⁴, so once ω²/n² rises no later mode can buckle.
                let (least, _) = self.lowest(|mode| Ok(stiffness(mode)? / (mode.1 as f64).powi(2)))?;
                converged_if(least.1 < self.static_diameters).and(Err(NoAnswer::Absent))
            }
        }
    }

    /// The spin at which the mode's backward wave stands still, in rad/s. Like every critical speed it is the
    /// whole blade's, whichever modes the model uses: leaving a mode out does not make a saw safe.
    pub(crate) fn critical_speed(&self, ModeId(circles, diameters): ModeId) -> Solved<f64> {
        self.family(diameters)?.critical_spins(diameters)?.get(circles).copied().ok_or(NoAnswer::Absent)
    }

    /// Every disc has one, so where it is still falling at the last mode, it is not known.
    pub(crate) fn lowest_critical_speed(&self) -> Solved<(ModeId, f64)> {
        let (mode, spin) = self.lowest(|mode| Ok(if_any(self.critical_speed(mode))?.unwrap_or(f64::INFINITY)))?;
        converged_if(spin.is_finite() && mode.1 < self.static_diameters).and(Ok((mode, spin)))
    }

    /// The mode without nodal circles that has the least `value`.
    fn lowest(&self, value: impl Fn(ModeId) -> Solved<f64>) -> Solved<(ModeId, f64)> {
        let mut modes = (0..=self.static_diameters).map(|diameters| ModeId(0, diameters));
        modes.try_fold((ModeId(0, 0), f64::INFINITY), |least, mode| {
            value(mode).map(|value| if value < least.1 { (mode, value) } else { least })
        })
    }

    /// The lowest spin at which the blade has no stiffness left even with its guides' springs, if
    /// that is under three times the critical speed. The stiffness is linear in Ω², so once lost it stays lost.
    pub(crate) fn guided_critical_speed(&self) -> Solved<f64> {
        let (_, critical) = self.lowest_critical_speed()?;
        // Of the two standing waves that lose their stiffness there, one has a node at a lone guide.
        if self.springs().count() < 2 {
            return Ok(critical);
        }
        let (mut sound, mut lost) = (critical, 3.0 * critical);
        if self.is_stiff(lost)? {
            return Err(NoAnswer::Absent);
        }
        for _ in 0..20 {
            let middle = sound.midpoint(lost);
            *if self.is_stiff(middle)? { &mut sound } else { &mut lost } = middle;
        }
        Ok(sound)
    }

    /// Of the unguided blade at rest, for a point load on the rim.
    pub(crate) fn rim_stiffness(&self) -> Solved<f64> {
        let (mut flexibility, mut last) = (0.0, 0.0);
        for diameters in self.diameters() {
            let family = self.family(diameters)?;
            let of_mode = |circles: usize| family.stations[(0, circles)].powi(2) / family.stiffness[circles];
            last = copies(diameters) as f64 * self.static_circles(family).map(of_mode).sum::<f64>();
            flexibility += last;
        }
        // The terms fall as 1/n³, so those left out come to n/2 times the last.
        let left_out = last * self.static_diameters as f64 / 2.0;
        converged_if(self.spec.fixed_modes.is_some() || left_out <= STATIC_ERROR * flexibility)?;
        Ok(flexibility.recip())
    }

    pub(crate) fn nodal_circles(&self, ModeId(circles, diameters): ModeId) -> Vec<f64> {
        let family = self.family(diameters).ok().filter(|_| circles <= MAX_CIRCLES);
        family.map(|family| self.radial.nodal_circles(family, circles)).unwrap_or_default()
    }

    /// Whether the guided stiffness matrix is positive definite. By Sylvester's law of inertia, the
    /// springs cure as many negative directions as their flexibility plus the blade's has.
    fn is_stiff(&self, spin: f64) -> Solved<bool> {
        let springs: Vec<_> = self.springs().collect();
        let mut flexibility = DMatrix::from_fn(springs.len(), springs.len(), |i, j| {
            if i == j { springs[i].1.support.stiffness.recip() } else { 0.0 }
        });
        let mut negative = 0;
        for diameters in 0..=self.static_diameters {
            let (family, n) = (self.family(diameters)?, diameters as f64);
            let spun = family.spun(spin, 0.0, 0..MAX_CIRCLES + 1).ok_or(NoAnswer::NotConverged)?;
            for circles in 0..family.stiffness.len() {
                let stiffness = spun.stiffness[circles] - (n * spin).powi(2);
                negative += if stiffness < 0.0 { copies(diameters) } else { 0 };
                flexibility += DMatrix::from_fn(springs.len(), springs.len(), |i, j| {
                    let ((a, first), (b, second)) = (springs[i], springs[j]);
                    let shapes = spun.stations[(a + 1, circles)] * spun.stations[(b + 1, circles)];
                    copies(diameters) as f64 * shapes * (n * (first.angle - second.angle)).cos() / stiffness
                });
            }
        }
        let (values, _) = eigen::symmetric(flexibility).ok_or(NoAnswer::NotConverged)?;
        Ok(negative == values.iter().filter(|&&value| value < 0.0).count())
    }

    fn springs(&self) -> impl Iterator<Item = (usize, &Guide)> {
        self.spec.guides.iter().enumerate().filter(|(_, guide)| guide.support.stiffness > 0.0)
    }

    fn family(&self, diameters: usize) -> Solved<&Family> {
        let cell = self.families.get(diameters).ok_or(NoAnswer::NotConverged)?;
        cell.get_or_init(|| self.radial.family(diameters)).as_ref().ok_or(NoAnswer::NotConverged)
    }

    fn circles(&self) -> Range<usize> {
        match &self.spec.fixed_modes {
            Some(fixed) => *fixed.circles.start().min(&MAX_CIRCLES)..fixed.circles.end().min(&MAX_CIRCLES) + 1,
            None => 0..MAX_CIRCLES + 1,
        }
    }

    /// The highest Ritz modes are no true modes, but they do complete the static flexibility.
    fn static_circles(&self, family: &Family) -> Range<usize> {
        if self.spec.fixed_modes.is_some() { self.circles() } else { 0..family.stiffness.len() }
    }

    fn diameters(&self) -> RangeInclusive<usize> {
        self.spec.fixed_modes.as_ref().map_or(0..=self.static_diameters, |fixed| fixed.diameters.clone())
    }
}

/// A mode with nodal diameters is a pair.
fn copies(diameters: usize) -> usize {
    if diameters == 0 { 1 } else { 2 }
}
