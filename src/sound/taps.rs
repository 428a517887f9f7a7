//! Finding the taps: sudden rises of the level, which then dies away.

use super::FULL_SCALE;

/// The level is taken in blocks of this many seconds. The lengths below count blocks.
const BLOCK: f64 = 0.01;
/// A tap has this many times the energy of any of the blocks before it.
const RISE: f32 = 4.0;
/// The click and any bounce fall within these.
const ATTACK: usize = 10;
/// Kept from before a tap, to tell what sounded already.
const LEAD_IN: usize = 30;
/// The blocks just before a tap hold its first rise, and a codec's pre-echo.
const GUARD: usize = 2;
const SHORTEST: usize = 25;
const LONGEST: usize = 400;
/// A click may clip. The ringing after these must not.
const CLICK: usize = 3;
/// A sound that holds its level for these is a machine or a voice.
const HELD: usize = 60;
const MOST_TAPS: usize = 8;
/// So many samples that all share the highest value are the flat tops of a recording that was clipped, then turned down.
const FLAT_TOPS: usize = 20;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Taps {
    pub(super) rate: f64,
    /// Those that stand out most.
    pub(super) kept: Vec<Tap>,
    pub(crate) clipped: usize,
    /// How many were cut short by the next, or by the end.
    pub(crate) cut_short: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Tap {
    /// What sounded just before. It is empty at the start of a recording.
    pub(super) before: Vec<f32>,
    /// From the end of the click.
    pub(super) after: Vec<f32>,
    /// How far the ringing's mean square stands over what was there before.
    pub(super) strength: f32,
}

/// The mean square of a block, then that of its first differences, in which a click stands clear of hum and rumble.
type Level = [f32; 2];

pub(super) struct TapFinder {
    block: usize,
    samples: Vec<f32>,
    /// One for each whole block of `samples`.
    levels: Vec<Level>,
    /// The block in which the present sound began.
    onset: Option<usize>,
    pub(super) taps: Taps,
}

impl TapFinder {
    pub(super) fn new(rate: f64) -> Self {
        let (block, taps) = (((BLOCK * rate) as usize).max(2), Taps { rate, ..Taps::default() });
        Self { block, samples: Vec::new(), levels: Vec::new(), onset: None, taps }
    }

    pub(super) fn hear(&mut self, samples: &[f32]) {
        self.samples.extend_from_slice(samples);
        while let Some(block) = self.samples.chunks_exact(self.block).nth(self.levels.len()) {
            let (now, level) = (self.levels.len(), level_of(block));
            self.levels.push(level);
            let earlier = &self.levels[now.saturating_sub(ATTACK + 1)..now.saturating_sub(1)];
            let rises = |band: usize| level[band] > 0.0 && earlier.iter().all(|then| level[band] > RISE * then[band]);
            if self.onset.is_none_or(|onset| now > onset + ATTACK) && (rises(0) || rises(1)) {
                self.close(now.saturating_sub(GUARD));
                self.forget_all_but(LEAD_IN + 1);
                self.onset = Some(self.levels.len() - 1);
            } else if now >= self.onset.unwrap_or(0) + LONGEST {
                self.close(now);
                self.forget_all_but(LEAD_IN);
            }
        }
    }

    pub(super) fn finish(&mut self) {
        self.close(self.levels.len());
    }

    fn forget_all_but(&mut self, blocks: usize) {
        let old = self.levels.len().saturating_sub(blocks);
        self.levels.drain(..old);
        self.samples.drain(..old * self.block);
    }

    /// Ends the present sound before this block, and keeps it if it was a tap.
    fn close(&mut self, end: usize) {
        let Some(onset) = self.onset.take() else { return };
        let (before, levels) = (&self.levels[..onset.saturating_sub(GUARD)], &self.levels[onset..end]);
        let attack = levels.iter().take(ATTACK).enumerate();
        let click = attack.max_by(|a, b| a.1[1].total_cmp(&b.1[1])).map_or(0, |(place, _)| place);
        let (sound, levels) = (&self.samples[(onset + click) * self.block..end * self.block], &levels[click..]);
        let clipped_blocks = last_clipped(sound).map_or(0, |sample| sample / self.block);
        if clipped_blocks >= CLICK {
            self.taps.clipped += 1;
        } else if levels.len() < SHORTEST {
            self.taps.cut_short += usize::from(mean(before, 0) > 0.0);
        } else if !is_held(before, levels) {
            self.taps.kept.push(Tap {
                before: self.samples[..before.len() * self.block].to_vec(),
                after: sound[(clipped_blocks + 1) * self.block..].to_vec(),
                strength: mean(&levels[CLICK..SHORTEST], 0) - mean(before, 0),
            });
            self.taps.kept.sort_by(|a, b| b.strength.total_cmp(&a.strength));
            self.taps.kept.truncate(MOST_TAPS);
        }
    }
}

fn level_of(block: &[f32]) -> Level {
    let count = block.len() as f32;
    let offset = block.iter().sum::<f32>() / count;
    let squares = block.iter().map(|sample| (sample - offset).powi(2)).sum::<f32>();
    let differences = block.windows(2).map(|pair| (pair[1] - pair[0]).powi(2)).sum::<f32>();
    [squares / count, differences / count]
}

fn mean(levels: &[Level], band: usize) -> f32 {
    levels.iter().map(|level| level[band]).sum::<f32>() / levels.len().max(1) as f32
}

/// Whether it stays near the level of its attack, and over what came before, in whichever way it rose.
fn is_held(before: &[Level], levels: &[Level]) -> bool {
    let (early, late) = levels[..levels.len().min(HELD)].split_at(levels.len().min(HELD) / 2);
    let dies_away = |band: usize| {
        let [floor, attack, early, late] = [before, &early[..CLICK], early, late].map(|part| mean(part, band));
        attack > 2.0 * floor && (late - floor < 0.6 * (early - floor) || late - floor < 0.25 * (attack - floor))
    };
    !dies_away(0) && !dies_away(1)
}

fn last_clipped(sound: &[f32]) -> Option<usize> {
    let highest = sound.iter().fold(0.0, |highest, sample| sample.abs().max(highest));
    let flat = highest * 0.9999;
    let is_flat = sound.iter().filter(|sample| sample.abs() > flat).count() >= FLAT_TOPS;
    sound.iter().rposition(|sample| sample.abs() >= FULL_SCALE || is_flat && sample.abs() > flat)
}
