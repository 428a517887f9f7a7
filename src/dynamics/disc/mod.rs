//! A circular blade: a thin annular plate, clamped at the collar and free at the rim.

#[cfg(test)]
mod dense;
mod radial;
mod stress;
mod waves;

use std::ops::{Range, RangeInclusive};
use std::sync::OnceLock;

use nalgebra::DMatrix;

use self::radial::{Family, MAX_CIRCLES, Radial};
use self::waves::Level;
use super::ModeId;
use super::algebra::eigen;
use super::model::{LEVELS, Plate, Support};

/// The most nodal diameters of any mode, even one taken only for its static flexibility.
const MAX_DIAMETERS: usize = 240;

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
    families: Vec<OnceLock<Option<Family>>>,
    base_frequency: OnceLock<Option<f64>>,
    levels: Vec<OnceLock<Option<Level>>>,
}

impl Disc {
    pub(crate) fn new(mut spec: DiscSpec) -> Option<Self> {
        spec.guides.retain(|guide| guide.support != Support::default());
        Some(Self {
            supports: spec.guides.iter().map(|guide| guide.support).collect(),
            radial: Radial::new(&spec)?,
            families: (0..=MAX_DIAMETERS).map(|_| OnceLock::new()).collect(),
            base_frequency: OnceLock::new(),
            levels: (0..LEVELS).map(|_| OnceLock::new()).collect(),
            spec,
        })
    }

    /// In rad/s at rest; `None` for a buckled mode, or one past those that the plate resolves.
    pub(crate) fn frequency(&self, ModeId(circles, diameters): ModeId) -> Option<f64> {
        let stiffness = *self.family(diameters)?.stiffness.get(circles)?;
        (circles <= MAX_CIRCLES && stiffness > 0.0).then(|| stiffness.sqrt())
    }

    /// The model's modes with their frequencies at rest, lowest first.
    pub(crate) fn modes(&self) -> Vec<(ModeId, f64)> {
        let mut modes: Vec<_> = self
            .diameters()
            .flat_map(|diameters| self.circles().map(move |circles| ModeId(circles, diameters)))
            .filter_map(|mode| Some((mode, self.frequency(mode)?)))
            .collect();
        modes.sort_by(|a, b| a.1.total_cmp(&b.1));
        modes
    }

    /// The shape in which heat or tension buckles the blade, whichever modes the model uses.
    pub(crate) fn buckled_mode(&self) -> Option<ModeId> {
        if self.spec.tension == 0.0 && self.spec.rim_heat == 0.0 {
            return None;
        }
        (0..=self.static_diameters())
            .filter_map(|diameters| Some((diameters, self.family(diameters)?.stiffness[0])))
            .filter(|&(_, stiffness)| stiffness <= 0.0)
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .map(|(diameters, _)| ModeId(0, diameters))
    }

    /// The spin at which the mode's backward wave stands still, in rad/s. Like every critical speed it is the
    /// whole blade's, whichever modes the model uses: leaving a mode out does not make a saw safe.
    pub(crate) fn critical_speed(&self, ModeId(circles, diameters): ModeId) -> Option<f64> {
        self.family(diameters)?.critical_spins(diameters).get(circles).copied()
    }

    pub(crate) fn lowest_critical_speed(&self) -> Option<(ModeId, f64)> {
        (0..=self.static_diameters())
            .map(|diameters| ModeId(0, diameters))
            .filter_map(|mode| Some((mode, self.critical_speed(mode)?)))
            .min_by(|a, b| a.1.total_cmp(&b.1))
    }

    /// The lowest spin at which the blade has no stiffness left even with its guides' springs, if
    /// that is under three times the critical speed.
    pub(crate) fn guided_critical_speed(&self) -> Option<f64> {
        let (_, critical) = self.lowest_critical_speed()?;
        // Of the two standing waves that lose their stiffness there, one has a node at a lone guide.
        if self.springs().count() < 2 {
            return Some(critical);
        }
        let (mut sound, mut lost) = (critical, 3.0 * critical);
        if self.is_stiff(lost)? {
            return None;
        }
        for _ in 0..20 {
            let middle = sound.midpoint(lost);
            *if self.is_stiff(middle)? { &mut sound } else { &mut lost } = middle;
        }
        Some(sound)
    }

    /// Of the unguided blade at rest, for a point load on the rim.
    pub(crate) fn rim_stiffness(&self) -> Option<f64> {
        let mut flexibility = 0.0;
        for diameters in self.diameters() {
            let family = self.family(diameters)?;
            for circles in self.static_circles(family) {
                flexibility +=
                    copies(diameters) as f64 * family.stations[(0, circles)].powi(2) / family.stiffness[circles];
            }
        }
        Some(flexibility.recip())
    }

    pub(crate) fn nodal_circles(&self, ModeId(circles, diameters): ModeId) -> Vec<f64> {
        let family = self.family(diameters).filter(|_| circles <= MAX_CIRCLES);
        family.map(|family| self.radial.nodal_circles(family, circles)).unwrap_or_default()
    }

    /// Whether the guided stiffness matrix is positive definite. By Sylvester's law of inertia, the
    /// springs cure as many negative directions as their flexibility plus the blade's has.
    fn is_stiff(&self, spin: f64) -> Option<bool> {
        let springs: Vec<_> = self.springs().collect();
        let mut flexibility = DMatrix::from_fn(springs.len(), springs.len(), |i, j| {
            if i == j { springs[i].1.support.stiffness.recip() } else { 0.0 }
        });
        let mut negative = 0;
        for diameters in 0..=self.static_diameters() {
            let (family, n) = (self.family(diameters)?, diameters as f64);
            let spun = family.spun(spin, 0.0, 0..MAX_CIRCLES + 1)?;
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
        Some(negative == eigen::symmetric(flexibility)?.0.iter().filter(|&&value| value < 0.0).count())
    }

    fn springs(&self) -> impl Iterator<Item = (usize, &Guide)> {
        self.spec.guides.iter().enumerate().filter(|(_, guide)| guide.support.stiffness > 0.0)
    }

    fn family(&self, diameters: usize) -> Option<&Family> {
        self.families.get(diameters)?.get_or_init(|| self.radial.family(diameters)).as_ref()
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
        self.spec.fixed_modes.as_ref().map_or(0..=self.static_diameters(), |fixed| fixed.diameters.clone())
    }

    /// Enough for the static flexibility within 0.3 %: a point load's dent is as wide as the free plate.
    fn static_diameters(&self) -> usize {
        let slenderness = self.spec.radius / (self.spec.radius - self.spec.collar_radius);
        ((28.0 * slenderness) as usize).clamp(40, MAX_DIAMETERS)
    }
}

/// A mode with nodal diameters is a pair.
fn copies(diameters: usize) -> usize {
    if diameters == 0 { 1 } else { 2 }
}
