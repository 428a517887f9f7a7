//! Which waves an answer lists, and the line of the Campbell chart that each is on.

use std::f64::consts::TAU;

use super::sawing::Sawing;
use super::{Branch, Wave, WaveLabel};
use crate::dynamics::{Idle, IdleWave};

/// Every answer lists this many of the slowest waves.
pub(super) const LISTED_WAVES: usize = 8;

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
