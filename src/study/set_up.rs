//! All that a set-up sheet tells of a saw.

use std::sync::atomic::AtomicBool;

use super::advice::Check;
use super::feed_chart::FeedChart;
use super::power::Curve;
use super::questions::Survey;
use super::stability::Stability;
use super::table::Grid;
use crate::machine::Key;
use crate::units::UnitSystem;

pub(crate) struct SetUp {
    pub(crate) check: Check,
    /// Against the feed.
    pub(crate) curve: Option<Curve>,
    /// Of the working range.
    pub(crate) survey: Survey,
    pub(crate) feeds: FeedChart,
}

impl SetUp {
    /// It takes up to a few seconds, and gives nothing once `cancel` is set. `grid` has the sizes and materials of the feeds.
    pub(crate) fn of(grid: &Grid, units: UnitSystem, cancel: &AtomicBool) -> Option<Self> {
        let saw = &grid.profile.saw(grid.materials).ok()?;
        let study = Stability::new(saw);
        let speeds = study.speeds((None, None), None).ok()?;
        let (check, survey) =
            rayon::join(|| Check::of(saw, units, cancel), || study.survey(&speeds, units, cancel, None));
        let (check, Survey { sweep, now }) = (check?, survey?);
        let survey = Survey { sweep, now: study.minding_damping(now, cancel) };
        let curve = Curve::usual(&check.power, Key::Feed, units);
        Some(Self { curve, check, survey, feeds: FeedChart::of(grid, units, cancel)? })
    }
}
