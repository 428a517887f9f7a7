//! The highest feed for each size and material, at the saw's own speed. Each has passed the check as it is printed.

use std::sync::atomic::AtomicBool;

use super::advice::{Check, highest_feed_to_pass};
use super::cases::Batch;
use super::check::Finding;
use super::table::{Grid, Side};
use crate::machine::{CutForm, Key, Materials, Profile, Saw};
use crate::units::{Quantity, Rounding, Unit, UnitSystem};

/// What one page holds in large type.
pub(crate) const MOST_ROWS: usize = 8;
pub(crate) const MOST_COLUMNS: usize = 4;
const MILLIMETRES: [f64; 22] = [
    1.0, 2.0, 3.0, 5.0, 10.0, 15.0, 20.0, 25.0, 30.0, 40.0, 50.0, 75.0, 100.0, 125.0, 150.0, 200.0, 250.0, 300.0,
    400.0, 500.0, 600.0, 800.0,
];
const INCHES: [f64; 20] =
    [0.0625, 0.125, 0.25, 0.5, 0.75, 1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 14.0, 16.0, 20.0, 24.0, 30.0];

pub(crate) struct FeedChart {
    pub(crate) down: Side,
    pub(crate) across: Side,
    pub(crate) unit: &'static Unit,
    /// Row by row, or why that saw is refused.
    pub(crate) feeds: Vec<Result<Highest, String>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Highest {
    Feed {
        feed: f64,
        has_caution: bool,
    },
    /// None was found that passes.
    Fails,
}

impl FeedChart {
    pub(crate) fn of(grid: &Grid, units: UnitSystem, cancel: &AtomicBool) -> Option<Self> {
        let unit = Quantity::Feed.unit_for(grid.profile.saw(grid.materials).ok()?.feed, units);
        let feeds = grid.ask(Batch { cancel, ..Batch::UNWATCHED }, |profile| {
            let saw = profile.saw(grid.materials)?;
            saw.can_run()?;
            let passing = || {
                let (feed, _) =
                    highest_feed_to_pass(&saw, units, cancel).filter(|(_, failures)| failures.is_empty())?;
                let feed = unit.factor * Rounding::Down.to_figures(unit.express(feed), 3);
                let typed = format!("feed={}", Quantity::Feed.write_in(feed, unit));
                let fed = profile.with_what_ifs(&[typed], grid.materials).ok()?.saw(grid.materials).ok()?;
                let check = Check::without_advice(&fed, units, cancel)?;
                let has_caution = check.findings.iter().any(Finding::is_caution);
                check.failures().next().is_none().then_some(Highest::Feed { feed, has_caution })
            };
            Ok(passing().unwrap_or(Highest::Fails))
        })?;
        Some(Self { down: grid.down.clone(), across: grid.across.clone(), unit, feeds })
    }
}

/// Round depths or bars from a third of the saw's own to twice it, as far as it can take them. A section stands alone.
pub(crate) fn usual_sizes(profile: &Profile, saw: &Saw, units: UnitSystem) -> Side {
    if let Some(section) = profile.values().text(Key::Section).filter(|_| saw.section.is_some()) {
        return Side::of(Key::Section, [section.to_owned()]);
    }
    let key = if saw.cut_form == CutForm::Bar { Key::Bar } else { Key::Depth };
    let unit = Quantity::Length.unit(units);
    let own = unit.express(saw.value(key).unwrap_or(saw.depth));
    let mut sizes = if units == UnitSystem::Inch { INCHES.to_vec() } else { MILLIMETRES.to_vec() };
    sizes.retain(|&size| (own / 3.0..=2.0 * own).contains(&size) && saw.with(key, size * unit.factor).is_ok());
    sizes.retain(|size| (size / own - 1.0).abs() > 0.03);
    sizes.drain(..sizes.len().saturating_sub(MOST_ROWS - 1));
    // Rounded up, since a deeper cut takes a slower feed.
    let rounded = Rounding::Up.to_figures(own, 3);
    sizes.push(if saw.with(key, rounded * unit.factor).is_ok() { rounded } else { own });
    sizes.sort_by(f64::total_cmp);
    Side::of(key, sizes.into_iter().map(|size| Quantity::Length.write_in(size * unit.factor, unit)))
}

/// The saw's own material, and then, if that is a timber, those of the other profiles. Metals differ in their speeds.
pub(crate) fn usual_materials(profile: &Profile, others: &[Profile], materials: &Materials) -> Side {
    let is_timber = |profile: &&Profile| profile.saw(materials).is_ok_and(|saw| saw.material.is_timber());
    // Its own column sets nothing, which keeps a material that the profile carries.
    let mut side = Side::of(Key::Material, [profile.material_name().to_owned()]);
    side.cases[0].what_ifs.clear();
    // Constants that the profile overrides would go to every timber.
    let takes_others =
        profile.saw(materials).is_ok_and(|saw| saw.material.overridden.iter().all(|&key| key == Key::Condition));
    for name in
        others.iter().filter(|_| takes_others && is_timber(&profile)).filter(is_timber).map(Profile::material_name)
    {
        let is_new = side.cases.iter().all(|case| !case.labels[0].eq_ignore_ascii_case(name));
        let is_known = profile.with_what_ifs(&[format!("material={name}")], materials).is_ok();
        if is_new && is_known && side.cases.len() < MOST_COLUMNS {
            side.cases.extend(Side::of(Key::Material, [name.to_owned()]).cases);
        }
    }
    side
}
