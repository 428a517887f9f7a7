//! The force on one tooth, by three laws.
//!
//! Sources: A. G. Atkins, *The Mechanics of Sawing Wood*; K. A. Orlowski and T. Ochrymiuk,
//! *The original method of cutting power forecasting while wood sawing*.

use std::f64::consts::FRAC_PI_4;

/// The chip at which the power law's specific force is stated, m.
const REFERENCE_CHIP: f64 = 1e-3;

/// Teeth are not ground even to better than this, m, so of a thinner chip only some of them cut. Our own figure.
const GRINDING_ERROR: f64 = 0.02e-3;

/// The two constants of the fracture law, for one direction to the grain.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Fracture {
    /// Work to make new surface, R, J/m².
    pub(crate) toughness: f64,
    /// Shear yield stress, τ, Pa.
    pub(crate) shear_stress: f64,
}

/// How the force per unit width, f in N/m, grows with the chip's thickness, h in m.
///
/// The constants of each hold only near the chips, rake and friction that they were fitted at.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Law {
    /// f = (τγh + R)/Q, at the shear angle that makes it least (Atkins, equation 6).
    Fracture { across: Fracture, along: Fracture },
    /// f = intercept + slope·h, in N/m and Pa (Atkins, equation 2).
    Line { intercept: f64, slope: f64 },
    /// f = specific_force·1 mm·(h/1 mm)^exponent, in Pa (Atkins, equation 1).
    ///
    /// Exponent 1 is the classical specific resistance, and 1 − mc gives Kienzle's law for metals.
    Power { specific_force: f64, exponent: f64 },
}

/// The cutting force on a tooth in its two parts, N.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct ToothForce {
    /// Shears the chip and rubs it up the face: τγh/Q, the line's slope term, or all of the power law.
    pub(crate) shear: f64,
    /// Makes new surface: R/Q, or the line's intercept.
    pub(crate) fracture: f64,
}

impl ToothForce {
    pub(crate) fn total(self) -> f64 {
        self.shear + self.fracture
    }
}

/// A tooth in a material.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Tooth {
    pub(crate) law: Law,
    /// Width of the chip, m.
    pub(crate) width: f64,
    /// Multiplies every force: dullness and the angle to the grain.
    pub(crate) multiplier: f64,
    /// The thinnest chip that the law holds for, m, or 0.
    pub(crate) chip_min: f64,
    tan_rake: f64,
    /// tan(β − α), for friction angle β and rake α.
    normal_ratio: f64,
}

impl Tooth {
    /// A sharp tooth that rips. `rake` is in radians, and `friction` is the coefficient μ.
    ///
    /// Valid while atan μ − rake is under 90°. Past that the chip jams on the face, and no law holds.
    pub(crate) fn new(law: Law, width: f64, rake: f64, friction: f64) -> Self {
        Self {
            law,
            width,
            multiplier: 1.0,
            chip_min: 0.0,
            tan_rake: rake.tan(),
            normal_ratio: (friction.atan() - rake).tan(),
        }
    }

    /// The same tooth under another law, which holds for any chip.
    pub(crate) fn with_law(self, law: Law) -> Self {
        Self { law, chip_min: 0.0, ..self }
    }

    /// The force along the tooth's path for a chip `chip` m thick.
    ///
    /// `across` is sin²θ for a path at θ to the fibres. It blends the fracture law's constants:
    /// R = R_along·cos²θ + R_across·sin²θ, and τ likewise.
    ///
    /// Below `chip_min` the force falls from its value there as √chip (the exponent of Ettelt 1987). The law's own
    /// intercept would have a sharp tooth pay in full for a chip of a few microns. Below [`GRINDING_ERROR`] it falls in
    /// proportion to the chip, as ever fewer teeth cut.
    pub(crate) fn force(&self, chip: f64, across: f64) -> ToothForce {
        let (chip, thinning) = if chip < self.chip_min {
            let even = chip.max(GRINDING_ERROR.min(self.chip_min));
            (self.chip_min, (even / self.chip_min).sqrt() * chip / even)
        } else {
            (chip, 1.0)
        };
        let (shear, fracture) = match self.law {
            Law::Fracture { across: a, along: b } => self.fracture_parts(blend(b, a, across), chip),
            Law::Line { intercept, slope } => (slope * chip, intercept),
            Law::Power { specific_force, exponent } => {
                (specific_force * REFERENCE_CHIP * (chip / REFERENCE_CHIP).powf(exponent), 0.0)
            }
        };
        let scale = self.width * self.multiplier * thinning;
        ToothForce { shear: shear * scale, fracture: fracture * scale }
    }

    /// The force normal to the path over the force along it: tan(β − α) (Atkins, equation 7).
    ///
    /// Below zero the tooth draws itself into the work.
    pub(crate) fn normal_ratio(&self) -> f64 {
        self.normal_ratio
    }

    /// The shear angle φ that makes the force least, rad. Only the fracture law has one.
    ///
    /// With t = tan(β − α) and Z = R/(τh), cot φ = t + √(1 + t² + Z(t + tan α)). This is the root
    /// of Orlowski and Ochrymiuk's equation 4, in closed form.
    pub(crate) fn shear_angle(&self, chip: f64, across: f64) -> Option<f64> {
        let Law::Fracture { across: a, along: b } = self.law else {
            return None;
        };
        let cotangent = self.normal_ratio + self.radical(blend(b, a, across), chip);
        Some(1f64.atan2(cotangent))
    }

    /// The shear angle without toughness: 45° − (β − α)/2, rad (Merchant; Atkins, equation 5).
    pub(crate) fn merchant_angle(&self) -> f64 {
        FRAC_PI_4 - self.normal_ratio.atan() / 2.0
    }

    /// t + tan α, which is sin β/(cos(β − α) cos α): zero without friction, and never below.
    fn rubbing(&self) -> f64 {
        (self.normal_ratio + self.tan_rake).max(0.0)
    }

    /// √(1 + t² + Z(t + tan α)). It is infinite for a chip of no thickness.
    fn radical(&self, constants: Fracture, chip: f64) -> f64 {
        let surface = constants.toughness * self.rubbing();
        let size_effect = if surface > 0.0 { surface / (constants.shear_stress * chip) } else { 0.0 };
        (1.0 + self.normal_ratio.powi(2) + size_effect).sqrt()
    }

    /// τγh/Q and R/Q, N/m.
    ///
    /// With c = cot φ, γ = (1 + c²)/(c + tan α) and Q = (c − t)/(c + tan α), where c − t is the radical.
    fn fracture_parts(&self, constants: Fracture, chip: f64) -> (f64, f64) {
        let radical = self.radical(constants, chip);
        if radical.is_infinite() {
            return (0.0, constants.toughness);
        }
        let cotangent = self.normal_ratio + radical;
        (
            constants.shear_stress * chip * (1.0 + cotangent.powi(2)) / radical,
            constants.toughness * (1.0 + self.rubbing() / radical),
        )
    }
}

fn blend(along: Fracture, across: Fracture, share_across: f64) -> Fracture {
    let mix = |along: f64, across: f64| along + (across - along) * share_across;
    Fracture {
        toughness: mix(along.toughness, across.toughness),
        shear_stress: mix(along.shear_stress, across.shear_stress),
    }
}

/// The force in a cut at `grain_angle` rad from ripping, over the force in ripping:
/// 1 + grain_factor·sin²(grain_angle) (Atkins, equation 10, after McMillin and Lubkin).
pub(crate) fn grain_multiplier(grain_factor: f64, grain_angle: f64) -> f64 {
    1.0 + grain_factor * grain_angle.sin().powi(2)
}

#[cfg(test)]
mod tests;
