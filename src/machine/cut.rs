//! A saw as the mechanics of cutting see it, and the cut stiffness that follows from that.

use std::ops::RangeInclusive;

use super::{Key, Law, Refusal, Saw, ToothForm, Workpiece, species};
use crate::cutting::{self, Cut, Fracture, Tooth};

/// The cut stiffness over the tooth's force per width of chip. Our own choice: it gives Singhania and Law's hard
/// material on their saw, and about their soft one on a shop band in wood.
const SIDEWAYS_SHARE: f64 = 0.008;
/// The range of their values, N/m, to which the guess is kept.
pub(crate) const ASSUMED_CUT_STIFFNESS: RangeInclusive<f64> = 10.0..=1000.0;
/// The teeth's sideways force over their cutting force, in wood and in metal. Our own choice.
const SIDE_RATIOS: (f64, f64) = (0.03, 0.01);

impl Saw {
    /// For a question that has no answer where nothing is cut.
    pub(crate) fn must_cut(&self) -> Result<(), Refusal> {
        let idle = [(Key::Speed, self.speed), (Key::Feed, self.feed)].into_iter().find(|(_, value)| *value == 0.0);
        idle.map_or(Ok(()), |(key, _)| Err(Refusal::new(key, "0", "nothing is cut; give that of the cut")))
    }

    /// One blade in its work.
    pub(crate) fn cut(&self) -> Cut {
        let material = &self.material;
        let (width, set_ratio) = match self.tooth_form {
            ToothForm::Swaged => (self.kerf, 1.0),
            ToothForm::Spring => (self.thickness, self.kerf / self.thickness),
            // As printed, his equations 8 and 9 cut more wood than the kerf holds.
            ToothForm::Atkins => (self.kerf, self.kerf / self.thickness),
        };
        let mut tooth = Tooth::new(material.tooth_law(), width, self.rake, material.friction);
        tooth.chip_min = material.thinnest_chip();
        tooth.multiplier = (1.0 + self.dullness)
            * material.condition_multiplier()
            * cutting::grain_multiplier(material.grain_factor.unwrap_or(0.0), self.grain_angle);
        Cut {
            tooth,
            motion: self.motion(),
            count: self.teeth_in_cut,
            depth: self.depth,
            kerf: self.kerf,
            density: material.density,
            set_ratio,
        }
    }

    /// The tooth's force at the mean chip over the chip's width, N/m. There is none where nothing is cut.
    pub(crate) fn force_per_width(&self) -> Option<f64> {
        let cut = self.cut();
        let chip = cut.mean_chip(cut.bite(self.feed).filter(|&bite| bite > 0.0)?);
        Some(cut.tooth.force(chip, cut.motion.path.share_across_grain()).total() / cut.tooth.width)
    }

    /// Where nothing is cut there is no force to go by, and the guess is the harshest.
    pub(super) fn estimated_cut_stiffness(&self) -> f64 {
        let (least, most) = ASSUMED_CUT_STIFFNESS.into_inner();
        let force = self.force_per_width().filter(|force| !force.is_nan());
        force.map_or(most, |force| (SIDEWAYS_SHARE * force).clamp(least, most))
    }

    pub(super) fn estimated_side_ratio(&self) -> f64 {
        if self.material.is_metal() { SIDE_RATIOS.1 } else { SIDE_RATIOS.0 }
    }
}

impl Workpiece {
    /// Kienzle's kc1, whatever the law: a square tooth's force over the chip's area, at a chip of 1 mm.
    pub(crate) fn specific_force(&self) -> f64 {
        Tooth::new(self.tooth_law(), 1.0, 0.0, self.friction).force(1e-3, 1.0).total() / 1e-3
    }

    /// The constants of a law with this many times the force, for the timber in its present condition.
    pub(crate) fn constants_times(&self, factor: f64) -> Vec<(Key, f64)> {
        let factor = factor * self.condition_multiplier();
        let scaled = |(key, constant): (Key, f64)| (key, factor * constant);
        match self.tooth_law() {
            cutting::Law::Fracture { across, along } => {
                let both = [
                    (Key::Toughness, across.toughness),
                    (Key::ShearStress, across.shear_stress),
                    (Key::ToughnessAlong, along.toughness),
                    (Key::ShearStressAlong, along.shear_stress),
                ];
                both.into_iter().take(if across == along { 2 } else { 4 }).map(scaled).collect()
            }
            cutting::Law::Line { intercept, slope } => {
                [(Key::Intercept, intercept), (Key::Slope, slope)].map(scaled).into()
            }
            cutting::Law::Power { specific_force, exponent } => {
                vec![scaled((Key::SpecificForce, specific_force)), (Key::Exponent, exponent)]
            }
        }
    }

    fn tooth_law(&self) -> cutting::Law {
        let along = |key, across: f64| {
            if self.is_timber() && self.from_density.contains(&key) {
                species::ALONG_THE_GRAIN * across
            } else {
                across
            }
        };
        match self.law {
            Law::Fracture { toughness, shear_stress, toughness_along, shear_stress_along } => cutting::Law::Fracture {
                across: Fracture { toughness, shear_stress },
                along: Fracture {
                    toughness: toughness_along.unwrap_or(along(Key::Toughness, toughness)),
                    shear_stress: shear_stress_along.unwrap_or(along(Key::ShearStress, shear_stress)),
                },
            },
            Law::Line { intercept, slope } => cutting::Law::Line { intercept, slope },
            Law::Power { specific_force, exponent } => cutting::Law::Power { specific_force, exponent },
        }
    }
}
