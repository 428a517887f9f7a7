//! A running saw's true speed from the tone of its teeth, and the tones that the teeth do not explain.

use std::f64::consts::TAU;

use super::listening::Unheard;
use super::trials::SAME_PITCH;
use crate::dynamics::{Idle, WaveLabel};
use crate::machine::{Blade, Key, Kind, ModeChoice, Saw};
use crate::sound::{Peak, Recording, Spectrum, hum_among};
use crate::study::blade::BladeModel;

/// The teeth's tone is looked for within this share of the profile's. Without a harmonic to vouch for it, it may be
/// only as far off as a motor slips.
pub(crate) const SPEED_REACH: f64 = 0.2;
const SLIP: f64 = 0.06;
/// Lesser peaks within this share of another are that tone's own wander.
const APART: f64 = 0.01;
/// The harmonics that are searched, and how far one may lie from its place, as a share of its frequency.
const HARMONICS: u32 = 6;
const IN_TUNE: f64 = 0.003;
/// Runout puts sidebands on the teeth's tones, up to so many times the rotation away.
const SIDEBANDS: f64 = 3.0;
/// A strong tone is this many dB over the noise, and at most so many under the teeth's loudest.
const STRONG: (f64, f64) = (15.0, 20.0);
/// A tone came with the cut if it is this many dB louder there than in the quiet stretches.
const WITH_THE_CUT: f64 = 6.0;
const MOST_TONES: usize = 3;
const MOST_WAVES: usize = 3;
/// Waves are sought on models of up to this size, which take under a second.
const MOST_COORDINATES: usize = 300;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct RunningFit {
    pub(crate) spectrum: Spectrum,
    pub(crate) tooth_frequency: f64,
    /// The saw at the speed that was heard.
    pub(crate) saw: Saw,
    /// The tones that the teeth explain.
    pub(crate) harmonics: Vec<Peak>,
    /// Another speed that explains as many.
    pub(crate) rival: Option<f64>,
    /// The loudest first.
    pub(crate) tones: Vec<ForeignTone>,
    /// Whether the user took the cut for chatter, once asked.
    pub(crate) chattered: Option<bool>,
}

/// A strong tone that is no harmonic of the teeth's.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ForeignTone {
    pub(crate) peak: Peak,
    /// Absent where the recording has no quieter stretch to tell by.
    pub(crate) came_with_the_cut: Option<bool>,
    /// The waves that it could be, nearest first, with their frequencies. Absent where the model does not reach it.
    pub(crate) waves: Option<Vec<(WaveLabel, f64)>>,
}

/// A tooth frequency, with the peaks that are its harmonics.
struct Series {
    frequency: f64,
    peaks: Vec<Peak>,
    /// How many those are, and how many are multiples of the teeth's own tone, not only of their group's.
    support: (usize, usize),
}

pub(super) fn fit(saw: &Saw, Recording { loud, quiet, .. }: &Recording) -> Result<RunningFit, Unheard> {
    let expected = expected_tooth_frequency(saw).ok_or(Unheard::NoTap { hum: None })?;
    let came_with_the_cut = |peak: &Peak| Some(peak.level - quiet.as_ref()?.level_at(peak.frequency)? >= WITH_THE_CUT);
    let all = loud.peaks(APART);
    let is_hum = |(peak, is_at_mains): &(&Peak, bool)| *is_at_mains && came_with_the_cut(peak) != Some(true);
    let (hum, peaks): (Vec<_>, Vec<_>) = all.iter().zip(hum_among(&all)).partition(is_hum);
    let peaks: Vec<Peak> = peaks.into_iter().map(|(peak, _)| *peak).collect();

    // Uneven teeth repeat with their group, and sound at each multiple of that.
    let group = saw.spacing.len().max(1) as f64;
    let off = |frequency: f64| (frequency / expected - 1.0).abs();
    // A phone may not hear the fundamental, so each peak is tried as each harmonic.
    let tried = peaks.iter().flat_map(|peak| (1..=HARMONICS).map(move |order| (peak, f64::from(order))));
    let mut candidates: Vec<_> = tried
        .filter(|(peak, order)| off(peak.frequency / order) <= SPEED_REACH)
        .map(|(peak, order)| (Series::of(peak.frequency / order, group, &peaks), order))
        .filter(|(series, order)| series.peaks.len() > 1 || *order == 1.0 && off(series.frequency) <= SLIP)
        .map(|(series, _)| series)
        .collect();
    candidates.sort_by(|a, b| b.support.cmp(&a.support).then(off(a.frequency).total_cmp(&off(b.frequency))));
    let hum = hum.iter().map(|(peak, _)| peak.frequency).find(|&frequency| off(frequency) <= SLIP);
    let best = candidates.first().ok_or(Unheard::NoTap { hum })?;
    let speed_of = |series: &Series| saw.speed * series.frequency / expected;
    let is_rival =
        |other: &&Series| other.support == best.support && (other.frequency / best.frequency - 1.0).abs() > APART;
    let heard = saw.with(Key::Speed, speed_of(best)).unwrap_or_else(|_| saw.at_speed(speed_of(best)));

    let loudest = best.peaks.iter().map(|peak| peak.level).fold(f64::NEG_INFINITY, f64::max);
    let rotation = saw.disc().map(|disc| best.frequency / f64::from(disc.teeth));
    let is_runout = |peak: &Peak, rotation: f64| {
        let is_beside = |carrier: f64| {
            let turns = ((peak.frequency - carrier) / rotation).round();
            turns.abs() <= SIDEBANDS && is_at(peak, carrier + turns * rotation)
        };
        is_beside(0.0) || best.peaks.iter().any(|carrier| carrier.level > peak.level && is_beside(carrier.frequency))
    };
    let (harmonics, mut foreign): (Vec<Peak>, Vec<Peak>) = peaks.iter().partition(|peak| {
        order_of(peak, best.frequency / group).is_some() || rotation.is_some_and(|rotation| is_runout(peak, rotation))
    });
    foreign.retain(|peak| peak.prominence >= STRONG.0 && peak.level >= loudest - STRONG.1);
    foreign.sort_by(|a, b| b.level.total_cmp(&a.level));
    foreign.truncate(MOST_TONES);
    let highest = foreign.iter().map(|peak| peak.frequency).reduce(f64::max);
    let (waves, reach) = highest.and_then(|highest| waves_up_to(&heard, highest)).unwrap_or_default();
    let tone = |peak: &Peak| {
        let miss = |wave: &(WaveLabel, f64)| (peak.frequency / wave.1 - 1.0).abs();
        let mut near: Vec<_> = waves.iter().copied().filter(|wave| miss(wave) <= SAME_PITCH).collect();
        near.sort_by(|a, b| miss(a).total_cmp(&miss(b)));
        near.truncate(MOST_WAVES);
        let waves = (peak.frequency < reach).then_some(near);
        ForeignTone { peak: *peak, came_with_the_cut: came_with_the_cut(peak), waves }
    };
    Ok(RunningFit {
        spectrum: loud.clone(),
        tooth_frequency: best.frequency,
        rival: candidates.iter().find(is_rival).map(speed_of),
        tones: foreign.iter().map(tone).collect(),
        saw: heard,
        harmonics,
        chattered: None,
    })
}

/// By the profile. A sash gang has none, as its teeth stop twice a turn.
pub(crate) fn expected_tooth_frequency(saw: &Saw) -> Option<f64> {
    let motion = saw.motion();
    (saw.kind() != Kind::SashGang && saw.speed > 0.0).then(|| motion.cutting_speed / motion.pitch)
}

fn is_at(peak: &Peak, frequency: f64) -> bool {
    (peak.frequency - frequency).abs() <= (IN_TUNE * frequency).max(peak.resolution / 2.0)
}

/// Which multiple of a frequency the peak is, if any.
fn order_of(peak: &Peak, fundamental: f64) -> Option<f64> {
    let order = (peak.frequency / fundamental).round();
    (order >= 1.0 && is_at(peak, order * fundamental)).then_some(order)
}

impl Series {
    fn of(guess: f64, group: f64, peaks: &[Peak]) -> Self {
        let ordered = peaks.iter().filter_map(|peak| Some((*peak, order_of(peak, guess / group)? / group)));
        let (peaks, orders): (Vec<_>, Vec<_>) = ordered.filter(|(_, order)| *order <= HARMONICS.into()).unzip();
        // Least squares through the origin.
        let moment: f64 = peaks.iter().zip(&orders).map(|(peak, order)| peak.frequency * order).sum();
        let support = (peaks.len(), orders.iter().filter(|order| order.fract() == 0.0).count());
        Self { support, frequency: moment / orders.iter().map(|order| order * order).sum::<f64>(), peaks }
    }
}

/// The running blade's waves as a microphone hears them, from the ground, and the frequency up to which none is missing.
fn waves_up_to(saw: &Saw, highest: f64) -> Option<(Vec<(WaveLabel, f64)>, f64)> {
    let mut saw = saw.clone();
    if let Blade::Circular(disc) = &mut saw.blade {
        disc.modes = ModeChoice::Auto;
    }
    let model = BladeModel::of(&saw).ok()?;
    let speed = model.speed(saw.speed);
    let reaches = (0..).map_while(|level| Some((level, model.blade.reach(speed, level).ok()?)));
    let mut enough = None;
    for (level, reach) in reaches.take_while(|(_, reach)| reach.coordinates <= MOST_COORDINATES) {
        enough = Some((level, reach.ceiling / TAU));
        if reach.ceiling / TAU > (1.0 + 2.0 * SAME_PITCH) * highest {
            break;
        }
    }
    let (level, reach) = enough?;
    let idle = Idle::new(&*model.blade, speed, level).ok()?;
    Some((idle.waves().map(|wave| (wave.label, wave.root.im / TAU)).collect(), reach))
}
