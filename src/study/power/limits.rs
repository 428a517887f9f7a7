//! What stops the feed from rising.

use roots::{SimpleConvergency, find_root_brent};

use super::model::{motor_share, push_of};
use super::{ROUNDING, bite};
use crate::cutting::Cut;
use crate::halving::last_to_hold;
use crate::machine::{Key, Saw};
use crate::study::blade::BladeModel;
use crate::study::wander;
use crate::units::{Quantity, Rounding, UnitSystem};

/// The feeds between which a limit is looked for, m/s.
const FEEDS: (f64, f64) = (1e-9, 1e4);
/// Enough to narrow that range to a thousandth of its lower end.
const HALVINGS: usize = 54;

/// A running blade gives way before its buckling load, so it is fed at no more than this share of the feed that buckles it.
const BELOW_BUCKLING: f64 = 0.7;
/// The feed that wander allows is found on few modes, whose stiffness may be a little high.
const BELOW_WANDER: f64 = 0.98;
/// Enough to place that feed within a thousandth of the highest that it could be.
const WANDER_HALVINGS: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum FeedLimit {
    Motor,
    Gullet,
    Bite,
    /// Of the blade, under the push of the cut.
    Buckling,
    Wander,
}

impl FeedLimit {
    pub(crate) const ALL: [Self; 5] = [Self::Motor, Self::Gullet, Self::Bite, Self::Buckling, Self::Wander];

    /// Its name in JSON.
    pub(crate) fn name(self) -> &'static str {
        self.into()
    }

    /// The most that a saw allows, where it has this limit.
    pub(super) fn most(self, saw: &Saw, buckling_load: Option<f64>) -> Option<f64> {
        match self {
            Self::Motor => saw.motor_power,
            Self::Gullet => Some(saw.gullet_limit),
            Self::Bite => bite::largest(saw),
            Self::Buckling => buckling_load,
            Self::Wander => saw.max_wander,
        }
    }

    /// The share of the feed that reaches this limit at which a saw may be run.
    pub(crate) fn usable_share(self, saw: &Saw) -> f64 {
        match self {
            Self::Buckling if saw.counts_cut_load() => BELOW_BUCKLING,
            Self::Wander => BELOW_WANDER,
            _ => 1.0,
        }
    }

    /// What the value that it bounds measures.
    pub(crate) fn quantity(self) -> Quantity {
        match self {
            Self::Motor => Quantity::Power,
            Self::Gullet => Quantity::Percent,
            Self::Bite => Quantity::Length,
            Self::Buckling => Quantity::Force,
            Self::Wander => Quantity::FineLength,
        }
    }
}

/// A figure for each of [`FeedLimit::ALL`].
pub(crate) type ByLimit = [Option<f64>; FeedLimit::ALL.len()];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct HighestFeed {
    /// 0 where even the lightest cut breaks the limit.
    pub(crate) feed: f64,
    pub(crate) set_by: FeedLimit,
}

/// The highest feed up to `feed` that has three figures in `units`, in the way that the saw's was typed. Rounded to
/// the nearest, a limit that was typed back would be broken half of the time.
pub(crate) fn settable_feed(saw: &Saw, feed: f64, units: UnitSystem) -> f64 {
    saw.rounded(Key::Feed, feed, units, 3, Rounding::Down)
}

/// The feed at which each of [`FeedLimit::ALL`] is reached. A blade that stands still has none.
pub(super) fn feed_limits(saw: &Saw, cut: &Cut, buckling_load: Option<f64>) -> ByLimit {
    let tooth_rate = cut.motion.tooth_rate();
    if tooth_rate <= 0.0 {
        return ByLimit::default();
    }
    FeedLimit::ALL.map(|limit| {
        let most = limit.most(saw, buckling_load)?;
        match limit {
            FeedLimit::Motor => {
                feed_reaching((most - saw.idle_power) / motor_share(saw, cut), |feed| cut.load(feed).power())
            }
            FeedLimit::Gullet => Some(most * saw.gullet() / saw.depth * tooth_rate),
            FeedLimit::Bite => Some(most / saw.longest_gap() * tooth_rate),
            FeedLimit::Buckling => feed_reaching(most, |feed| push_of(saw, &cut.load(feed))),
            // It takes the running blade's stiffness, which is too dear for most callers.
            FeedLimit::Wander => None,
        }
    })
}

/// The wander at the saw's feed, and the feed at which it reaches `max_wander`. The blade softens as the feed rises.
pub(super) fn wander_and_its_limit(saw: &Saw, cut: &Cut, buckling_feed: Option<f64>) -> Option<[Option<f64>; 2]> {
    let most = saw.max_wander.filter(|_| cut.motion.tooth_rate() > 0.0)?;
    let model = BladeModel::of(saw).ok()?;
    let critical = model.critical_speed();
    let at = |feed: f64| {
        let load = cut.load(feed);
        let stiffness = model.stiffness_under(saw, push_of(saw, &load), critical);
        let is_flat = !saw.counts_cut_load() || buckling_feed.is_none_or(|buckles| feed < buckles);
        Some(wander::under(saw, load.cutting_force, stiffness.filter(|_| is_flat)?))
    };
    let idle = model.stiffness_under(saw, 0.0, critical)?;
    let unsoftened = feed_reaching(most, |feed| wander::under(saw, cut.load(feed).cutting_force, idle))?;
    let top = buckling_feed.filter(|_| saw.counts_cut_load()).map_or(unsoftened, |feed| feed.min(unsoftened));
    Some([at(saw.feed), Some(last_to_hold((0.0, top), WANDER_HALVINGS, |feed| at(feed).is_some_and(|it| it <= most)))])
}

/// The lowest of what those limits allow.
pub(super) fn highest_of(saw: &Saw, feed_limits: ByLimit) -> Option<HighestFeed> {
    let allowed =
        |(set_by, feed): (FeedLimit, Option<f64>)| Some(HighestFeed { feed: set_by.usable_share(saw) * feed?, set_by });
    FeedLimit::ALL.into_iter().zip(feed_limits).filter_map(allowed).min_by(|a, b| a.feed.total_cmp(&b.feed))
}

/// The feed at which a load that rises with it reaches `limit`, if it ever does.
fn feed_reaching(limit: f64, load: impl Fn(f64) -> f64) -> Option<f64> {
    if load(FEEDS.1) < limit {
        return None;
    }
    if load(FEEDS.0) >= limit {
        return Some(0.0);
    }
    // Every law is nearly a straight line in logarithms, so this takes a few steps.
    let excess = |log_feed: f64| (load(log_feed.exp()) / limit).ln();
    let mut convergence = SimpleConvergency { eps: 1e-12, max_iter: 200 };
    let root = find_root_brent(FEEDS.0.ln(), FEEDS.1.ln(), excess, &mut convergence).ok();
    let is_on_limit = |log_feed: &f64| excess(*log_feed).abs() <= ROUNDING;
    Some(root.filter(is_on_limit).map_or_else(|| last_to_hold(FEEDS, HALVINGS, |feed| load(feed) < limit), f64::exp))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_load_that_defeats_the_quick_search_still_gives_its_limit() {
        let pulls_at_first = |feed: f64| 100.0 * (feed - 0.5);
        let leaps = |feed: f64| if feed < 0.6 { 1.0 } else { 1e3 };
        for feed in [feed_reaching(10.0, pulls_at_first), feed_reaching(10.0, leaps)] {
            assert!((0.6 - 1e-9..=0.6 + 1e-12).contains(&feed.unwrap()), "{feed:?}");
        }
    }
}
