//! A saw as the mechanics of cutting see it.

use crate::cutting::{self, BladeLoad, Cut, Fracture, Tooth};
use crate::machine::{Law, Mount, Saw, ToothForm};
use crate::study::blade;

/// One blade of this saw in its work.
pub(crate) fn cut(saw: &Saw) -> Cut {
    let material = &saw.material;
    let (width, set_ratio) = match saw.tooth_form {
        ToothForm::Swaged => (saw.kerf, 1.0),
        ToothForm::Spring => (saw.thickness, saw.kerf / saw.thickness),
        // As printed, his equations 8 and 9 cut more wood than the kerf holds.
        ToothForm::Atkins => (saw.kerf, saw.kerf / saw.thickness),
    };
    let mut tooth = Tooth::new(law(material.law), width, saw.rake, material.friction);
    tooth.chip_min = material.thinnest_chip();
    tooth.multiplier =
        (1.0 + saw.dullness) * cutting::grain_multiplier(material.grain_factor.unwrap_or(0.0), saw.grain_angle);
    Cut {
        tooth,
        motion: saw.motion(),
        count: saw.teeth_in_cut,
        depth: saw.depth,
        kerf: saw.kerf,
        density: material.density,
        set_ratio,
    }
}

fn law(law: Law) -> cutting::Law {
    match law {
        Law::Fracture { toughness, shear_stress, toughness_along, shear_stress_along } => cutting::Law::Fracture {
            across: Fracture { toughness, shear_stress },
            along: Fracture {
                toughness: toughness_along.unwrap_or(toughness),
                shear_stress: shear_stress_along.unwrap_or(shear_stress),
            },
        },
        Law::Line { intercept, slope } => cutting::Law::Line { intercept, slope },
        Law::Power { specific_force, exponent } => cutting::Law::Power { specific_force, exponent },
    }
}

/// Watts at the motor for each watt that one blade cuts with. A sash gang's flywheel spreads the
/// work of the down stroke over the whole turn.
pub(crate) fn motor_share(saw: &Saw, cut: &Cut) -> f64 {
    f64::from(saw.blades) * cut.motion.duty / saw.efficiency
}

/// Whether buckling limits the feed. A floating disc has no buckling load without its guides.
pub(crate) fn can_buckle(saw: &Saw) -> bool {
    saw.disc().is_none_or(|disc| (disc.mount == Mount::Collar || !disc.guides.is_empty()) && saw.counts_cut_load())
}

/// The push that buckles the blade at rest, N. A disc's needs its modes, which is most of the work of a cut.
pub(super) fn buckling_load(saw: &Saw) -> Option<f64> {
    match saw.disc() {
        Some(_) => can_buckle(saw).then(|| blade::BladeModel::of(saw).ok()?.blade.buckling_load().ok())?,
        None => blade::buckling_load(saw),
    }
}

/// The load on the teeth's edge of the blade to hold against its buckling load, N.
pub(crate) fn push(saw: &Saw) -> f64 {
    push_of(saw, &cut(saw).load(saw.feed))
}

/// The feed force is a sharp tooth's. Worn teeth push far harder, which `push_ratio` allows for.
pub(super) fn push_of(saw: &Saw, load: &BladeLoad) -> f64 {
    match saw.disc() {
        Some(_) => blade::inward_share(saw) * load.cutting_force,
        None => load.feed_force.max(saw.push_ratio * load.cutting_force),
    }
}
