//! Everything that follows from one saw at its feed.

use super::ROUNDING;
use super::limits::{ByLimit, FeedLimit, HighestFeed, feed_limits, highest_of, wander_and_its_limit};
use super::model::{buckling_load, can_buckle, motor_share, push_of};
use crate::cutting::{BladeLoad, Cut};
use crate::machine::Saw;

/// A saw's cut, in SI. What needs a moving blade is absent for one that stands still.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Power {
    pub(crate) saw: Saw,
    pub(crate) cut: Cut,
    pub(crate) bite: Option<f64>,
    /// The mean thickness of the chip.
    pub(crate) chip: Option<f64>,
    /// At the mean chip.
    pub(crate) tooth_force: f64,
    pub(crate) shear_angle: Option<f64>,
    /// Of one blade.
    pub(crate) load: BladeLoad,
    /// What the motor delivers, for all blades.
    pub(crate) motor_power: f64,
    pub(crate) buckling_load: Option<f64>,
    /// Only where it has a limit, and that has been worked out.
    wander: Option<f64>,
    feed_limits: ByLimit,
}

impl Power {
    pub(crate) fn of(saw: &Saw) -> Self {
        Self::with_buckling_load(saw.clone(), buckling_load(saw)).minding_wander()
    }

    /// With the limit that `max_wander` sets on the feed, if it is given.
    pub(crate) fn minding_wander(mut self) -> Self {
        let buckling_feed = self.feed_limit(FeedLimit::Buckling);
        [self.wander, self.feed_limits[FeedLimit::Wander as usize]] =
            wander_and_its_limit(&self.saw, &self.cut, buckling_feed).unwrap_or_default();
        self
    }

    /// For a blade whose buckling load is known, which is most of the work. It leaves wander out.
    pub(crate) fn with_buckling_load(saw: Saw, buckling_load: Option<f64>) -> Self {
        let (cut, buckling_load) = (saw.cut(), buckling_load.filter(|_| can_buckle(&saw)));
        let bite = cut.bite(saw.feed);
        let chip = bite.map(|bite| cut.mean_chip(bite));
        let cut_chip = chip.filter(|&chip| chip > 0.0);
        let across = cut.motion.path.share_across_grain();
        let load = cut.load(saw.feed);
        Self {
            bite,
            chip,
            tooth_force: cut_chip.map_or(0.0, |chip| cut.tooth.force(chip, across).total()),
            shear_angle: cut_chip.and_then(|chip| cut.tooth.shear_angle(chip, across)),
            load,
            motor_power: load.power() * motor_share(&saw, &cut) + saw.idle_power,
            buckling_load,
            wander: None,
            feed_limits: feed_limits(&saw, &cut, buckling_load),
            cut,
            saw,
        }
    }

    pub(crate) fn is_cutting(&self) -> bool {
        self.bite.is_some_and(|bite| bite > 0.0)
    }

    /// Rounding the teeth in the cut down has left none, and with them the forces.
    pub(crate) fn has_no_tooth(&self) -> bool {
        self.cut.teeth_in_cut() == 0.0
    }

    /// Whether a buckling load that the blade must have was not found.
    pub(crate) fn lacks_buckling_load(&self) -> bool {
        can_buckle(&self.saw) && self.buckling_load.is_none()
    }

    pub(crate) fn normal_force(&self) -> f64 {
        self.tooth_force * self.cut.tooth.normal_ratio() + 0.0
    }

    /// The cutting power of one blade at which the motor reaches its rating.
    pub(crate) fn most_cutting_power(&self) -> Option<f64> {
        let spare = self.saw.motor_power? - self.saw.idle_power;
        Some(spare.max(0.0) / motor_share(&self.saw, &self.cut))
    }

    /// The solid wood that one tooth cuts, over its gullet's area.
    pub(crate) fn gullet_fill(&self) -> Option<f64> {
        Some(self.bite? * self.saw.depth / self.saw.gullet())
    }

    /// The load to hold against the buckling load.
    pub(crate) fn push(&self) -> Option<f64> {
        can_buckle(&self.saw).then(|| push_of(&self.saw, &self.load))
    }

    /// On the arbor, from all its blades.
    pub(crate) fn torque(&self) -> Option<f64> {
        let radius = self.saw.disc()?.radius();
        let speed = self.cut.motion.cutting_speed;
        let force = if speed > 0.0 { self.load.power() / speed } else { 0.0 };
        Some(f64::from(self.saw.blades) * force * radius)
    }

    /// The area sawn in a second by all blades, counting one face of each kerf.
    pub(crate) fn area_rate(&self) -> f64 {
        let feed = if self.is_cutting() { self.saw.feed } else { 0.0 };
        f64::from(self.saw.blades) * self.saw.depth * feed
    }

    /// The solid volume that all blades turn to sawdust in a second.
    pub(crate) fn sawdust_volume_rate(&self) -> f64 {
        self.area_rate() * self.saw.kerf
    }

    pub(crate) fn sawdust_mass_rate(&self) -> f64 {
        self.sawdust_volume_rate() * self.saw.material.density
    }

    /// The work at the teeth for each volume of kerf.
    pub(crate) fn specific_energy(&self) -> Option<f64> {
        let mean_power = f64::from(self.saw.blades) * self.load.power() * self.cut.motion.duty;
        self.is_cutting().then(|| mean_power / self.sawdust_volume_rate())
    }

    /// The value that a limit bounds.
    pub(crate) fn value(&self, limit: FeedLimit) -> Option<f64> {
        match limit {
            FeedLimit::Motor => Some(self.motor_power),
            FeedLimit::Gullet => self.gullet_fill(),
            FeedLimit::Bite => Some(self.bite? * self.saw.longest_gap()),
            FeedLimit::Buckling => self.push(),
            FeedLimit::Wander => self.wander,
        }
    }

    /// The most that it may be, where the saw has that limit.
    pub(crate) fn most(&self, limit: FeedLimit) -> Option<f64> {
        limit.most(&self.saw, self.buckling_load)
    }

    /// How much of a limit the cut uses: 1 is all of it.
    pub(crate) fn usage(&self, limit: FeedLimit) -> Option<f64> {
        Some(self.value(limit)? / self.most(limit)?)
    }

    pub(crate) fn breaks(&self, limit: FeedLimit) -> bool {
        self.usage(limit).is_some_and(|usage| usage > 1.0 + ROUNDING)
    }

    /// The highest feed that this limit allows.
    pub(crate) fn allowed_feed(&self, limit: FeedLimit) -> Option<f64> {
        Some(limit.usable_share(&self.saw) * self.feed_limit(limit)?)
    }

    /// The feed at which this limit is reached.
    pub(crate) fn feed_limit(&self, limit: FeedLimit) -> Option<f64> {
        self.feed_limits[limit as usize]
    }

    /// The lowest of the feed's limits.
    pub(crate) fn highest_feed(&self) -> Option<HighestFeed> {
        highest_of(&self.saw, self.feed_limits)
    }
}
