//! A blade's stresses from the frequencies at which it rings.

use nalgebra::{DMatrix, DVector};

use super::peaks::{self, Labelling, MOST_PEAKS};
use super::ringing::Ringing;
use super::{FitError, Sound, TapReading};
use crate::dynamics::ModeId;
use crate::machine::{Key, Saw};

/// The change at which the search has ended, and the longest step, which is a stress that steel could bear, Pa.
const TOLERANCE: f64 = 2e3;
const LONGEST_STEP: f64 = 1e9;
/// A step this short is not halved where it fails: each try solves a slotted blade anew.
const SHORT_STEP: f64 = 1e5;
const MOST_STEPS: usize = 60;
/// A mode further from the fit than this is wrongly named, or the blade is not as described.
const SUSPECT_MISS: f64 = 0.03;
/// With a mode further off than this, the fit means nothing.
const HOPELESS_MISS: f64 = 0.25;
/// The note of a plucked strip.
pub(crate) const PLUCKED: ModeId = ModeId(1, 0);

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct TapFit {
    /// A disc's tension, or a strip's strain and, where the modes tell it, its tension.
    pub(crate) stresses: Vec<Stress>,
    pub(crate) modes: Vec<Heard>,
    /// Where peaks came without labels, each with the mode that was found for it, in rising order.
    pub(crate) found: Vec<TapReading>,
    /// Another labelling of those, which fits about as well.
    pub(crate) rival: Option<Labelling>,
    /// The note that a strip would sound at the profile's strain. A fit in doubt gives none: it could break a band.
    pub(crate) wanted_pitch: Option<f64>,
    /// What the peaks were picked from, unless they were given.
    pub(crate) sound: Option<Box<Sound>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stress {
    pub(crate) key: Key,
    pub(crate) value: f64,
    /// Its standard error. It takes more readings than stresses to give one.
    pub(crate) error: Option<f64>,
    /// How far it moves if every frequency is 1 % higher.
    pub(crate) per_percent: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Heard {
    pub(crate) mode: ModeId,
    pub(crate) frequency: f64,
    pub(crate) fitted: f64,
}

impl TapFit {
    /// The modes that the fit misses by more than the model's own error explains.
    pub(crate) fn suspects(&self) -> impl Iterator<Item = ModeId> {
        self.modes
            .iter()
            .filter(|heard| (heard.fitted / heard.frequency - 1.0).abs() > SUSPECT_MISS)
            .map(|heard| heard.mode)
    }

    /// Each mode once, with its mean frequency over the fit's.
    pub(crate) fn factors(&self) -> Vec<((usize, usize), f64)> {
        let mut modes = self.modes.clone();
        modes.sort_by_key(|heard| heard.mode);
        let mean =
            |same: &[Heard]| same.iter().map(|heard| heard.frequency / heard.fitted).sum::<f64>() / same.len() as f64;
        modes.chunk_by(|a, b| a.mode == b.mode).map(|same| ((same[0].mode.0, same[0].mode.1), mean(same))).collect()
    }
}

pub(super) fn fit(saw: &Saw, taps: &[TapReading]) -> Result<TapFit, FitError> {
    let blade = Ringing::new(saw);
    let mut named: Vec<_> = taps.iter().filter_map(|tap| Some((tap.mode?, tap.frequency))).collect();
    let mut modes: Vec<_> = named.iter().map(|(mode, _)| *mode).collect();
    modes.sort();
    modes.dedup();
    let unstressed = DVector::zeros(blade.keys.len());
    blade.frequencies(&unstressed, &modes).map_err(|mode| FitError::NoSuchMode {
        row: taps.iter().find(|tap| tap.mode == Some(mode)).map_or(0, |tap| tap.row),
        mode,
    })?;
    let (mut found, mut rival) = (Vec::new(), None);
    if named.len() < taps.len() {
        if taps.len() > MOST_PEAKS {
            return Err(FitError::TooMany { found: taps.len(), most: MOST_PEAKS, noun: "peaks without labels" });
        }
        found = taps.to_vec();
        found.sort_by(|a, b| a.frequency.total_cmp(&b.frequency));
        let best;
        (best, rival) = peaks::label(&blade, &found).ok_or(FitError::NoMatch)?;
        found.iter_mut().zip(best.modes).for_each(|(peak, mode)| peak.mode = mode);
        let as_one = |pair: &[TapReading]| {
            let (mode, lower, upper) = (pair[0].mode?, pair[0].frequency, pair[pair.len() - 1].frequency);
            Some((mode, if blade.slots_split(mode) { lower } else { lower.midpoint(upper) }))
        };
        named = found.chunk_by(|a, b| a.mode == b.mode).filter_map(as_one).collect();
        // With so many strays, the few that match may do so by chance.
        if 2 * found.iter().filter(|peak| peak.mode.is_none()).count() > found.len() {
            return Err(FitError::NoMatch);
        }
    }
    let (modes, heard): (Vec<_>, Vec<_>) = named.into_iter().unzip();
    let test = Test { blade: blade.for_modes(&modes), modes, heard: heard.into() };
    let (stresses, modes) = test.solve(saw)?;
    let wanted_pitch = test.wanted_pitch(&stresses, &modes);
    let fit = TapFit { stresses, modes, found, rival, wanted_pitch: None, sound: None };
    let is_sure = fit.rival.is_none() && fit.suspects().next().is_none();
    Ok(TapFit { wanted_pitch: wanted_pitch.filter(|_| is_sure), ..fit })
}

struct Test {
    blade: Ringing,
    modes: Vec<ModeId>,
    heard: DVector<f64>,
}

impl Test {
    /// With what the fit left of that mode's miss, so that a band which is right already is told to stay.
    fn wanted_pitch(&self, stresses: &[Stress], modes: &[Heard]) -> Option<f64> {
        (!self.blade.is_disc()).then_some(())?;
        let mut wanted = DVector::from_iterator(stresses.len(), stresses.iter().map(|stress| stress.value));
        wanted[0] = self.blade.in_profile()[0];
        let miss = modes.iter().find(|heard| heard.mode == PLUCKED).map_or(1.0, |heard| heard.frequency / heard.fitted);
        Some(miss * self.blade.frequencies(&wanted, &[PLUCKED]).ok()?[0])
    }

    fn misses(&self, frequencies: &DVector<f64>) -> DVector<f64> {
        frequencies.component_div(&self.heard).add_scalar(-1.0)
    }

    /// Least squares on the relative misses, by Gauss and Newton's method from no stress.
    fn solve(&self, saw: &Saw) -> Result<(Vec<Stress>, Vec<Heard>), FitError> {
        let lowest = if self.blade.is_disc() { f64::NEG_INFINITY } else { 0.0 };
        let mut stresses = DVector::zeros(self.blade.keys.len());
        if !self.blade.is_disc() {
            // Slack, a strip could bear no tension.
            stresses[0] = self.blade.in_profile()[0];
        }
        let mut now = self.blade.frequencies(&stresses, &self.modes).map_err(|_| FitError::NoMatch)?;
        for _ in 0..MOST_STEPS {
            let squares = self.blade.slopes(&stresses, &self.modes, &now).ok_or(FitError::NoMatch)?;
            let slopes =
                DMatrix::from_fn(now.len(), stresses.len(), |i, j| squares[(i, j)] / (2.0 * now[i] * self.heard[i]));
            let inverse = slopes.tr_mul(&slopes).cholesky().ok_or(FitError::NoMatch)?.inverse();
            let misses = self.misses(&now);
            let full_step = -(&inverse * slopes.tr_mul(&misses));
            if stresses[0] <= lowest && full_step[0] < -TOLERANCE {
                return Err(FitError::NegativeStrain);
            }
            let steps = std::iter::successors(Some(full_step.cap_magnitude(LONGEST_STEP)), |step| {
                (step.norm() > SHORT_STEP).then(|| step / 2.0)
            });
            let better = steps.take_while(|step| step.norm() > TOLERANCE).find_map(|step| {
                let mut trial = &stresses + step;
                trial[0] = trial[0].max(lowest);
                let new = self.blade.frequencies(&trial, &self.modes).ok()?;
                (self.misses(&new).norm() < misses.norm()).then_some((trial, new))
            });
            if let Some(found) = better {
                (stresses, now) = found;
                continue;
            }
            if !misses.iter().all(|miss| miss.abs() <= HOPELESS_MISS) {
                break;
            }
            let with = |saw: Saw, (&key, &value)| saw.with(key, value);
            let possible = self.blade.keys.iter().zip(&stresses).try_fold(saw.clone(), with);
            possible.map_err(|error| FitError::ImpossibleStress { rule: error.to_string() })?;
            let freedom = (misses.len() - stresses.len()) as f64;
            let per_percent = &inverse * slopes.row_sum_tr() * 0.01;
            let stress = |(index, &key): (usize, &Key)| Stress {
                key,
                value: stresses[index],
                error: (freedom > 0.0).then(|| (misses.norm_squared() / freedom * inverse[(index, index)]).sqrt()),
                per_percent: per_percent[index].abs(),
            };
            let heard =
                |(index, &mode): (usize, &ModeId)| Heard { mode, frequency: self.heard[index], fitted: now[index] };
            return Ok((
                self.blade.keys.iter().enumerate().map(stress).collect(),
                self.modes.iter().enumerate().map(heard).collect(),
            ));
        }
        Err(FitError::NoMatch)
    }
}
