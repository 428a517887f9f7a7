//! Which mode each peak of a tap test is.
//!
//! Every pairing of a peak with a mode implies a stress, at which the other peaks take their nearest modes. Each such
//! labelling costs −2·ln of its chance: of its misses, of its stray peaks, of the modes that rang or stayed silent,
//! and of its stress. The chances are our own estimates.

use std::f64::consts::TAU;

use nalgebra::{DMatrix, DVector};

use super::TapReading;
use super::ringing::Ringing;
use crate::dynamics::ModeId;

pub(super) const MOST_PEAKS: usize = 24;
const MOST_MODES: usize = 40;
/// No other stress brings a mode down to the highest peak from this many times its frequency.
const REACH: f64 = 3.0;
/// The standard misses of a blade that is drawn exactly, drawn well, and drawn without its teeth and slots.
const SCATTERS: [f64; 3] = [0.007, 0.02, 0.05];
/// One peak in ten is a stray, anywhere in a decade of frequency: its chance per unit of ln f.
const STRAY: f64 = 0.1 / std::f64::consts::LN_10;
/// Flaws and undrawn slots split a disc's pair of modes by up to this share, and both are heard with this chance.
const SPLIT_BY_FLAWS: (f64, f64) = (0.07, 0.25);
const SPLIT_BY_SLOTS: (f64, f64) = (0.2, 0.7);
/// How far a disc's tension and a strip's stresses commonly lie from the profile's, Pa.
const STRESS_SPREADS: [f64; 2] = [40e6, 100e6];
/// A labelling that costs less than this more than the best is over a fifth as likely.
const ALIKE: f64 = 3.0;
const REFINEMENTS: usize = 4;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Labelling {
    /// For each peak. A stray has none, and both of a split pair have the same.
    pub(crate) modes: Vec<Option<ModeId>>,
    /// A disc's tension or a strip's strain, and then a strip's tension.
    pub(crate) stresses: DVector<f64>,
    cost: f64,
}

/// The likeliest labelling of peaks that are in rising order, and another that fits alike.
pub(super) fn label(blade: &Ringing, peaks: &[TapReading]) -> Option<(Labelling, Option<Labelling>)> {
    let flat = if blade.is_disc() { DVector::zeros(1) } else { blade.in_profile() };
    let rough = Search::about(blade, peaks, flat)?.all();
    // Far from where it was taken, the straight line in the stress is a few percent out.
    let all = Search::about(blade, peaks, rough.first()?.stresses.clone()).map_or(rough, |search| search.all());
    let best = all.first()?.clone();
    let differs =
        |other: &Labelling| other.modes.iter().zip(&best.modes).any(|(a, b)| a.zip(*b).is_some_and(|(a, b)| a != b));
    let rival = all.into_iter().find(|other| other.cost < best.cost + ALIKE && differs(other));
    Some((best, rival))
}

struct Search<'a> {
    blade: &'a Ringing,
    peaks: &'a [TapReading],
    modes: Vec<ModeId>,
    /// The stresses at which the frequencies' squares and their slopes were taken.
    origin: DVector<f64>,
    squares: DVector<f64>,
    slopes: DMatrix<f64>,
    in_profile: DVector<f64>,
}

impl<'a> Search<'a> {
    fn about(blade: &'a Ringing, peaks: &'a [TapReading], origin: DVector<f64>) -> Option<Self> {
        let mut modes = blade.modes(&origin, REACH * peaks.last()?.frequency);
        modes.truncate(MOST_MODES);
        let named: Vec<_> = peaks.iter().filter_map(|peak| peak.mode).filter(|mode| !modes.contains(mode)).collect();
        modes.extend(named);
        let now = blade.frequencies(&origin, &modes).ok()?;
        let slopes = blade.slopes(&origin, &modes, &now)?;
        Some(Self {
            blade,
            peaks,
            modes,
            origin,
            squares: now.component_mul(&now),
            slopes,
            in_profile: blade.in_profile(),
        })
    }

    /// Cheapest first.
    fn all(&self) -> Vec<Labelling> {
        let pairings = self.peaks.iter().flat_map(|peak| (0..self.modes.len()).map(move |mode| (peak, mode)));
        let implied = pairings.map(|(peak, mode)| {
            let mut stresses = self.origin.clone();
            stresses[0] += (peak.frequency.powi(2) - self.squares[mode]) / self.slopes[(mode, 0)];
            stresses
        });
        let starts = implied.chain([self.origin.clone()]);
        let refined = starts.flat_map(|start| SCATTERS.map(|scatter| self.refined(start.clone(), scatter)));
        let mut all: Vec<_> = refined.flatten().collect();
        all.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        all
    }

    /// Labels and stresses in turn. There is none where the blade would buckle, or every peak is a stray.
    fn refined(&self, mut stresses: DVector<f64>, scatter: f64) -> Option<Labelling> {
        let spread = STRESS_SPREADS[usize::from(!self.blade.is_disc())];
        let count = stresses.len();
        for _ in 0..REFINEMENTS {
            let frequencies = self.frequencies(&stresses)?;
            let mut products = DMatrix::identity(count, count) / spread.powi(2);
            let mut moments = (&self.in_profile - &stresses) / spread.powi(2);
            for (peak, mode) in self.peaks.iter().zip(self.assigned(&frequencies, scatter).0) {
                let Some(mode) = mode else { continue };
                let slope = self.slopes.row(mode).transpose() / (2.0 * frequencies[mode].powi(2) * scatter);
                products += &slope * slope.transpose();
                moments += slope * (peak.frequency / frequencies[mode]).ln() / scatter;
            }
            stresses += products.cholesky()?.solve(&moments);
        }
        let (modes, cost) = self.assigned(&self.frequencies(&stresses)?, scatter);
        let cost = cost + ((&stresses - &self.in_profile) / spread).norm_squared();
        let modes: Vec<_> = modes.into_iter().map(|mode| Some(self.modes[mode?])).collect();
        modes.iter().any(Option::is_some).then_some(Labelling { modes, stresses, cost })
    }

    fn frequencies(&self, stresses: &DVector<f64>) -> Option<DVector<f64>> {
        let squares = &self.squares + &self.slopes * (stresses - &self.origin);
        let is_sound = squares.iter().all(|square| square.is_normal() && *square > 0.0);
        (is_sound && (self.blade.is_disc() || stresses[0] >= 0.0)).then(|| squares.map(f64::sqrt))
    }

    /// Each peak's mode by its place, the cheapest pairings first, and the cost of it all.
    fn assigned(&self, frequencies: &DVector<f64>, scatter: f64) -> (Vec<Option<usize>>, f64) {
        let cost_of = |chance: f64| -2.0 * chance.ln();
        let heard = |peak: usize| self.peaks[peak].frequency;
        let of_miss = |ratio: f64| (ratio.ln() / scatter).powi(2) - cost_of(scatter * TAU.sqrt());
        // A phone hears little below the lowest peak, and a tap rings little above the highest.
        let of_silence = |mode: usize| match frequencies[mode] {
            low if low < heard(0) => cost_of(1.0 - self.audible(mode)) / 2.0,
            high if high > heard(self.peaks.len() - 1) => 0.0,
            _ => cost_of(1.0 - self.audible(mode)),
        };
        let mut pairings = Vec::new();
        for (peak, mode) in (0..self.peaks.len()).flat_map(|peak| (0..self.modes.len()).map(move |mode| (peak, mode))) {
            let cost = of_miss(heard(peak) / frequencies[mode]) + cost_of(self.audible(mode)) - of_silence(mode);
            match self.peaks[peak].mode {
                Some(named) if named == self.modes[mode] => pairings.push((f64::NEG_INFINITY, cost, peak, mode)),
                None if cost < cost_of(STRAY) => pairings.push((cost, cost, peak, mode)),
                _ => {}
            }
        }
        pairings.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut modes = vec![None; self.peaks.len()];
        let mut total: f64 = (0..self.modes.len()).map(of_silence).sum();
        for (_, cost, peak, mode) in pairings {
            if modes[peak].is_none() && (!modes.contains(&Some(mode)) || self.peaks[peak].mode.is_some()) {
                (modes[peak], total) = (Some(mode), total + cost);
            }
        }
        for peak in (0..modes.len()).filter(|&peak| self.peaks[peak].mode.is_none()) {
            if modes[peak].is_some() {
                continue;
            }
            let as_twin_of = |other: usize| {
                let mode = modes.get(other).copied().flatten()?;
                let by_slots = self.blade.slots_split(self.modes[mode]) && other < peak;
                let (widest, chance) = if by_slots { SPLIT_BY_SLOTS } else { SPLIT_BY_FLAWS };
                let is_pair = self.blade.is_disc() && self.modes[mode].1 > 0;
                let is_single = modes.iter().filter(|&&taken| taken == Some(mode)).count() == 1;
                let is_near = (heard(peak) / heard(other)).ln().abs() < widest;
                (is_pair && is_single && is_near).then_some((mode, chance / (2.0 * widest)))
            };
            let twin = [peak.wrapping_sub(1), peak + 1].into_iter().find_map(as_twin_of);
            modes[peak] = twin.map(|(mode, _)| mode);
            total += cost_of(twin.map_or(STRAY, |(_, chance)| chance));
        }
        (modes, total)
    }

    /// The chance that a tap rings a mode clearly. A disc's collar damps those with under two nodal diameters.
    fn audible(&self, mode: usize) -> f64 {
        match (self.blade.is_disc(), self.modes[mode]) {
            (true, ModeId(0, 2..)) | (false, ModeId(1, 0)) => 0.85,
            (false, ModeId(_, 0)) | (false, ModeId(1, 1)) => 0.6,
            (true, ModeId(0, _)) | (false, ModeId(_, 1)) => 0.3,
            _ => 0.15,
        }
    }
}
