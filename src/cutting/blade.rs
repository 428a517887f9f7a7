//! The forces and power of one blade: the tooth law summed over the teeth in the cut.

use std::num::NonZeroUsize;
use std::sync::LazyLock;

use gauss_quad::GaussLegendre;

use super::{Motion, Path, Tooth};

/// Enough for 0.01 % where the arc starts at a chip of nothing and the force is not smooth, and for 0.1 % where it
/// has a corner at the thinnest chip of its law.
const ARC_POINTS: NonZeroUsize = NonZeroUsize::new(24).unwrap();
static ARC_RULE: LazyLock<GaussLegendre> = LazyLock::new(|| GaussLegendre::new(ARC_POINTS));

/// Keeps a depth of exactly three pitches from counting as 2.999… teeth.
const ROUNDING: f64 = 1e-9;

/// How the teeth in the cut are counted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, strum::VariantArray, strum::VariantNames)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum TeethInCut {
    /// The time average.
    #[default]
    Mean,
    /// Rounded down, as in Orlowski and Ochrymiuk's equation 1.
    Whole,
}

/// One blade in its work, at any feed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Cut {
    pub(crate) tooth: Tooth,
    pub(crate) motion: Motion,
    pub(crate) count: TeethInCut,
    /// Depth of cut, m.
    pub(crate) depth: f64,
    /// Width of the slot, m. Set teeth share it, each with a narrower chip.
    pub(crate) kerf: f64,
    /// Of the work, kg/m³.
    pub(crate) density: f64,
    /// Multiplies the chip: 1 for swaged teeth, kerf/thickness for set ones, which take turns.
    pub(crate) set_ratio: f64,
}

/// What one blade bears while it cuts: for a sash blade, the mean over the down stroke.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct BladeLoad {
    /// Sum of the teeth's forces along their path, N.
    pub(crate) cutting_force: f64,
    /// Sum of their forces against the feed, N. Below zero the saw pulls the work in.
    pub(crate) feed_force: f64,
    /// To shear the chips and rub them up the teeth, W.
    pub(crate) shear_power: f64,
    /// To make new surface, W.
    pub(crate) fracture_power: f64,
    /// To bring the chips up to the speed of the teeth, W.
    pub(crate) chip_power: f64,
}

impl BladeLoad {
    /// The whole cutting power, W (Orlowski and Ochrymiuk, equation 1).
    pub(crate) fn power(&self) -> f64 {
        self.shear_power + self.fracture_power + self.chip_power
    }
}

/// Forces on a tooth averaged over its path, N.
#[derive(Default)]
struct MeanForces {
    shear: f64,
    fracture: f64,
    against_feed: f64,
}

impl Cut {
    pub(crate) fn teeth_in_cut(&self) -> f64 {
        match self.count {
            TeethInCut::Mean => self.motion.teeth_in_cut,
            TeethInCut::Whole => (self.motion.teeth_in_cut + ROUNDING).floor(),
        }
    }

    /// The work's advance for each tooth at `feed` m/s, m. A blade that stands still has none.
    pub(crate) fn bite(&self, feed: f64) -> Option<f64> {
        let rate = self.motion.tooth_rate();
        (rate > 0.0).then(|| feed / rate)
    }

    /// The chip's thickness averaged over the tooth's path, m.
    pub(crate) fn mean_chip(&self, bite: f64) -> f64 {
        bite * self.set_ratio * self.motion.path.mean_chip_ratio()
    }

    /// The load at `feed` m/s. Without feed or speed nothing is cut, and there is none.
    ///
    /// Power = teeth in the cut × mean force × v, and the chips' acceleration.
    pub(crate) fn load(&self, feed: f64) -> BladeLoad {
        let Some(bite) = self.bite(feed).filter(|&bite| bite > 0.0) else {
            return BladeLoad::default();
        };
        let mean = self.mean_forces(bite * self.set_ratio);
        let (teeth, speed) = (self.teeth_in_cut(), self.motion.cutting_speed);
        BladeLoad {
            cutting_force: teeth * (mean.shear + mean.fracture),
            feed_force: teeth * mean.against_feed,
            shear_power: teeth * mean.shear * speed,
            fracture_power: teeth * mean.fracture * speed,
            chip_power: self.chip_power(feed),
        }
    }

    /// The power that accelerates the chips: depth·kerf·feed·density·v², W (Orlowski and Ochrymiuk,
    /// equations 5 and 6).
    pub(crate) fn chip_power(&self, feed: f64) -> f64 {
        self.depth * self.kerf * feed * self.density * self.motion.cutting_speed.powi(2)
    }

    /// At θ the chip is `full_chip`·sin θ, and F·cos θ + normal force·sin θ opposes the feed.
    /// A straight path is an arc that stays at 90°.
    fn mean_forces(&self, full_chip: f64) -> MeanForces {
        let mut mean = MeanForces::default();
        let mut add = |sin: f64, cos: f64, weight: f64| {
            let force = self.tooth.force(full_chip * sin.max(0.0), sin * sin);
            mean.shear += weight * force.shear;
            mean.fracture += weight * force.fracture;
            mean.against_feed += weight * force.total() * (cos + self.tooth.normal_ratio() * sin);
        };
        match self.motion.path {
            Path::Straight => add(1.0, 0.0, 1.0),
            Path::Arc { entry, exit } => {
                for &(node, weight) in ARC_RULE.as_node_weight_pairs() {
                    let (sin, cos) = (entry.midpoint(exit) + node * (exit - entry) / 2.0).sin_cos();
                    add(sin, cos, weight / 2.0);
                }
            }
        }
        mean
    }
}

#[cfg(test)]
mod tests;
