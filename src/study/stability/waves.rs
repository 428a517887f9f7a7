//! Which waves an answer lists, and the line of the Campbell chart that each is on.

use std::f64::consts::TAU;

use super::sawing::Sawing;
use super::{Branch, Wave, WaveLabel};
use crate::dynamics::{Idle, IdleWave, Travel};
use crate::machine::{DriveSpeed, Kind};

/// Every answer lists this many of the slowest waves.
pub(super) const LISTED_WAVES: usize = 8;
/// How far a computed frequency may be from the true one, before a tap test and after. Our own choice.
const FREQUENCY_ERROR: (f64, f64) = (0.05, 0.02);

/// The `lowest` few and the featured ones, each with its pole and at its idle frequency.
pub(super) fn idle_waves(sawing: &Sawing, idle: &Idle, lowest: usize) -> Vec<(usize, Wave)> {
    let all_couple = sawing.is_guided() || sawing.load_couples_waves();
    // A wave keeps its rank while it stands still, or the lines above it would jump.
    let mut ranks = [if all_couple { idle.stopped_waves() } else { 0 }, 0];
    let listed = |IdleWave { place, label, root }| {
        // A guide or a load couples all waves. A band's motion couples its even shapes, and its odd ones.
        let family = if all_couple { Some(0) } else { sawing.saw.strip().and(label.mode()).map(|mode| mode.1 % 2) };
        let branch = family.map_or(Branch::Free(label), |family| {
            ranks[family] += 1;
            Branch::Coupled { family, rank: ranks[family] }
        });
        let (frequency, featured) = (root.im / TAU, is_featured(sawing, label));
        (place, Wave { label, branch, frequency, idle_frequency: frequency, growth: None, featured })
    };
    let ranked = idle.waves().map(listed).enumerate();
    ranked.filter(|(rank, (_, wave))| *rank < lowest || wave.featured).map(|(_, listed)| listed).collect()
}

fn is_featured(Sawing { saw, at_rest, .. }: &Sawing, label: WaveLabel) -> bool {
    // A disc's modes are pairs of waves, so fewer of them fill a chart.
    let lowest = at_rest.modes.iter().take(if saw.disc().is_some() { 4 } else { LISTED_WAVES }).map(|mode| mode.id);
    lowest.chain(at_rest.critical.map(|critical| critical.mode)).any(|mode| label.mode() == Some(mode))
}

pub(super) fn near(sawing: &Sawing, speed: DriveSpeed, frequency: f64) -> Option<Vec<(WaveLabel, f64)>> {
    let error = if sawing.saw.tap_factors().is_empty() { FREQUENCY_ERROR.0 } else { FREQUENCY_ERROR.1 };
    let top = (1.0 + error) * frequency;
    let mut waves: Vec<_> = if sawing.saw.kind() == Kind::SashGang {
        let modes = Some(&sawing.at_rest.modes).filter(|modes| modes.iter().any(|mode| mode.frequency > top))?;
        modes.iter().map(|mode| (WaveLabel::Blade(mode.id, Travel::Standing), mode.frequency)).collect()
    } else {
        let model = sawing.regenerative()?;
        let mut reaches = (0..).map_while(|level| Some((level, model.blade.reach(model.speed(speed), level).ok()?)));
        let (level, _) = reaches.find(|(_, reach)| reach.ceiling >= TAU * top)?;
        sawing.idling(speed, level)?.waves().map(|wave| (wave.label, wave.root.im / TAU)).collect()
    };
    let miss = |wave: &(WaveLabel, f64)| (wave.1 / frequency - 1.0).abs();
    waves.retain(|wave| miss(wave) <= error);
    waves.sort_by(|a, b| miss(a).total_cmp(&miss(b)));
    Some(waves)
}
