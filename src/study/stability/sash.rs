//! A sash blade, which has no chatter limit: it is judged by stiffness and resonance.

use super::sawing::Sawing;
use super::waves::LISTED_WAVES;
use super::{Branch, Excitation, Point, Resonance, Travel, Wave, WaveLabel};

/// N/m: the lower end of the 60 to 70 N/mm published as the minimum for frame saws.
pub(crate) const SASH_MIN_STIFFNESS: f64 = 60e3;

/// The crank's harmonics that are strong enough to count. Above these they also lie so close
/// together that every mode would be near one.
pub(crate) const CRANK_HARMONICS: usize = 6;

/// A mode within this share of an excitation resonates with it.
pub(crate) const RESONANCE_GAP: f64 = 0.05;

/// Within this share it is named.
const NEAR_GAP: f64 = 0.10;

/// The modes that move the whole tooth line, and so the cut. The teeth pass the higher ones twice a
/// stroke whatever the speed.
const DECISIVE_MODES: usize = 4;

/// Fills in its resonances, waves and stiffness.
pub(super) fn describe(sawing: &Sawing, point: &mut Point) {
    let modes = &sawing.at_rest.modes;
    let crank = (1..=CRANK_HARMONICS).map(|order| (Excitation::Crank(order), order as f64 * point.speed / 60.0));
    for (source, driving) in crank.chain([(Excitation::Teeth, point.tooth_frequency)]) {
        for (rank, mode) in modes.iter().enumerate() {
            let gap = mode.frequency / driving - 1.0;
            if gap.abs() <= NEAR_GAP {
                let decisive = rank < DECISIVE_MODES && gap.abs() <= RESONANCE_GAP;
                let (mode, frequency) = (mode.id, mode.frequency);
                point.resonances.push(Resonance { mode, frequency, source, gap, decisive });
            }
        }
    }
    point.resonances.sort_by(|a, b| b.decisive.cmp(&a.decisive).then(a.gap.abs().total_cmp(&b.gap.abs())));
    let waves = modes.iter().take(LISTED_WAVES).map(|mode| {
        let (label, frequency) = (WaveLabel::Blade(mode.id, Travel::Standing), mode.frequency);
        Wave { label, branch: Branch::Free(label), frequency, idle_frequency: frequency, growth: None, featured: true }
    });
    (point.waves, point.modes, point.edge_stiffness) = (waves.collect(), modes.len(), sawing.at_rest.edge_stiffness);
    point.loaded_stiffness = sawing.sash_stiffness_under_load(point.speed);
}
