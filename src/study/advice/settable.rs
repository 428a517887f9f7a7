//! The speeds that a machine can be set to.

use crate::machine::{DriveSpeed, Saw, SpeedChoice};
use crate::units::{UnitSystem, decimal};

/// Speeds are tried up to this many times faster or slower than the saw's.
const REACH: f64 = 100.0;
/// A speed this close to one of the machine's steps is that step.
const SAME_STEP: f64 = 0.005;

pub(crate) fn can_be_set(saw: &Saw, speed: DriveSpeed) -> bool {
    let is_near = |other: &f64| (speed / other - 1.0).abs() <= SAME_STEP;
    match &saw.speeds {
        SpeedChoice::Unknown => true,
        SpeedChoice::Fixed => speed == saw.speed,
        SpeedChoice::Steps(steps) => steps.iter().any(is_near),
        SpeedChoice::Range(range) => range.contains(&speed) || is_near(range.start()) || is_near(range.end()),
    }
}

/// The machine's other speeds, nearest first. Of a range, these are the ones that have three figures in `units`.
pub(in crate::study) fn other_speeds(saw: &Saw, units: UnitSystem) -> Vec<f64> {
    let unit = saw.speed_quantity().unit(units);
    let reach = (saw.speed / REACH).max(saw.kind().slowest_speed())..=saw.speed * REACH;
    let round =
        (-3..4).flat_map(|decade| (100..1000).map(move |figures| decimal(figures.into(), decade) * unit.factor));
    let mut speeds: Vec<DriveSpeed> = match &saw.speeds {
        SpeedChoice::Unknown => round.filter(|speed| reach.contains(speed)).collect(),
        SpeedChoice::Fixed => Vec::new(),
        SpeedChoice::Steps(steps) => steps.clone(),
        SpeedChoice::Range(range) => round.filter(|speed| range.contains(speed)).collect(),
    };
    let is_marked_for = |speed: DriveSpeed| saw.max_speed.is_none_or(|most| speed <= most * (1.0 + 1e-9));
    speeds.retain(|&speed| speed > 0.0 && is_marked_for(speed) && (speed / saw.speed - 1.0).abs() > 1e-6);
    speeds.sort_by(|a, b| (a - saw.speed).abs().total_cmp(&(b - saw.speed).abs()));
    speeds
}
