//! The saws that the dials can make, as a surface for the search.

use std::collections::HashMap;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use rayon::prelude::*;

use super::dial::Dial;
use super::search::{self, Axis, EXACT, Miss, Spot, Surface};
use super::{Aim, Clash, MOST_KEYS, Reading, Room, TuneError};
use crate::machine::{Key, Refusal, Saw};
use crate::study::check::Rule;

/// Figures that differ by less are the same but for the solver's rounding.
const SAME: f64 = 1e-5;
/// Where along its dial a key is tried for any effect. No two are a round share apart, as a pattern's repeats are.
const PROBES: [f64; 6] = [0.57, 0.0, 1.0, 0.13, 0.34, 0.79];

/// Why a setting will not do.
#[derive(Clone, Debug, thiserror::Error)]
enum Obstacle {
    #[error(transparent)]
    Impossible(#[from] Refusal),
    #[error("{0}")]
    Clash(Clash),
    #[error("it breaks a limit that holds now ({})", .0.label.to_lowercase())]
    Breaks(&'static Rule),
    #[error("nothing is cut")]
    NoCut,
    #[error("the blade gives way, or chatters in any cut")]
    GivesWay,
    #[error("the model does not converge")]
    Unknown,
}

/// A saw's figure, and the limit that it breaks.
type Trial = (Option<f64>, Option<&'static Rule>);

pub(super) struct Trials<'a> {
    pub(super) before: &'a Reading,
    pub(super) dials: Vec<Dial>,
    pub(super) aim: Aim,
    room: Room,
    /// Clashes that the saw has already, and that none of these keys could end.
    borne: Vec<Clash>,
    /// For each dial, whether the saw's own value rests against a stop below, and above: it cannot be missed that way.
    stops: Vec<[bool; 2]>,
    /// By the bits of the amounts.
    known: Mutex<HashMap<[u64; MOST_KEYS], Trial>>,
    cancel: &'a AtomicBool,
    progress: &'a (dyn Fn(f64) + Sync),
}

impl<'a> Trials<'a> {
    pub(super) fn new(
        before: &'a Reading,
        dials: Vec<Dial>,
        aim: Aim,
        cancel: &'a AtomicBool,
        progress: &'a (dyn Fn(f64) + Sync),
    ) -> Self {
        let (saw, room) = (&before.saw, Room::of(&before.saw));
        let clashes = room.clashes(saw);
        let is_stop = |dial: &Dial, halves| {
            let missed = dial.own.and_then(|own| dial.set(saw, saw, dial.amount(own, halves)).ok());
            missed.is_none_or(|missed| room.clashes(&missed).iter().any(|clash| !clashes.contains(clash)))
        };
        let stops = dials.iter().map(|dial| [-2, 2].map(|halves| is_stop(dial, halves))).collect();
        let borne =
            clashes.iter().copied().filter(|clash| !dials.iter().any(|dial| clash.is_eased_by(dial.key))).collect();
        Self { before, dials, aim, room, borne, stops, known: Mutex::default(), cancel, progress }
    }

    pub(super) fn tries(&self) -> usize {
        self.known().len()
    }

    /// Whether the saw as it is would do for an answer.
    pub(super) fn may_stay(&self) -> bool {
        self.own().is_some() && self.is_clear(&self.before.saw).is_ok() && self.before.height(self.aim) > Some(0.0)
    }

    pub(super) fn read(&self, spot: Spot) -> Option<Reading> {
        Reading::exact(&self.saw(self.amounts(spot, EXACT)).ok()?, Aim::Critical, self.cancel)
    }

    /// A key that leaves the figure alone wherever it was tried. One key may act only once another has moved.
    pub(super) fn idle_key(&self) -> Option<Key> {
        let is_idle = |&axis: &usize| {
            let others = PROBES.into_iter().take(if self.dials.len() == 1 { 1 } else { 3 });
            let mut verdicts = self.own().into_iter().chain(others.map(|share| self.along(share))).filter_map(|spot| {
                let along = PROBES.map(|share| search::moved(spot, axis, self.along(share)[axis]));
                let mut seen = along.into_iter().filter_map(|spot| {
                    let amounts = self.amounts(spot, EXACT);
                    Some((spot, self.trial(amounts, &self.saw(amounts).ok()?).0?))
                });
                let ((start, first), mut is_compared) = (seen.next()?, false);
                let differs = seen.filter(|(spot, _)| *spot != start).any(|(_, figure)| {
                    is_compared = true;
                    figure != first && (figure / first - 1.0).abs() > SAME
                });
                (differs || is_compared && first > 0.0).then_some(differs)
            });
            verdicts.next() == Some(false) && !verdicts.any(|differs| differs)
        };
        (0..self.dials.len()).into_par_iter().find_first(is_idle).map(|axis| self.dials[axis].key)
    }

    /// The refusal where the search found nothing, with what is wrong in the middle of the ranges.
    pub(super) fn why_nothing(&self) -> TuneError {
        let (saw, middle) = (&self.before.saw, self.along(0.5));
        let ranges = crate::units::text::list(self.dials.iter().map(|dial| dial.describe(saw)), "and");
        let fault = |miss: Miss| {
            let off = if miss == EXACT { "" } else { "with a value set a little off, " };
            self.judged(middle, miss, Self::exact_trial).err().map(|obstacle| format!("in the middle, {off}{obstacle}"))
        };
        let why = search::misses(self.dials.len(), true).into_iter().find_map(fault);
        TuneError::Nothing { ranges, why: why.unwrap_or_else(|| "none was found that holds".to_owned()) }
    }

    /// The spot at one share of every dial.
    fn along(&self, share: f64) -> Spot {
        std::array::from_fn(|axis| {
            self.dials.get(axis).map_or(0, |dial| (share * (dial.len() - 1) as f64).round() as usize)
        })
    }

    fn amounts(&self, spot: Spot, miss: Miss) -> [f64; MOST_KEYS] {
        std::array::from_fn(|axis| {
            let Some(dial) = self.dials.get(axis) else { return 0.0 };
            let is_stopped = dial.own == Some(spot[axis]) && self.stops[axis][usize::from(miss[axis] > 0)];
            dial.amount(spot[axis], if is_stopped { 0 } else { miss[axis] })
        })
    }

    /// A value that the saw cannot take yet waits for the others: a collar can grow once the guide has moved out.
    fn saw(&self, amounts: [f64; MOST_KEYS]) -> Result<Saw, Refusal> {
        let own = &self.before.saw;
        let mut waiting: Vec<_> = self.dials.iter().zip(amounts).collect();
        // What was typed in terms of other values comes after them.
        waiting.sort_by_key(|(dial, _)| (own.is_restated(dial.key), dial.key == Key::Feed));
        let mut saw = own.clone();
        while !waiting.is_empty() {
            let set = |index: usize| waiting[index].0.set(&saw, own, waiting[index].1).map(|saw| (index, saw));
            let index;
            (index, saw) =
                set(0).or_else(|refusal| (1..waiting.len()).find_map(|index| set(index).ok()).ok_or(refusal))?;
            waiting.remove(index);
        }
        Ok(saw)
    }

    fn is_clear(&self, saw: &Saw) -> Result<(), Obstacle> {
        let is_cutting = |saw: &Saw| saw.feed > 0.0 && saw.speed > 0.0;
        match self.room.clashes(saw).into_iter().find(|clash| !self.borne.contains(clash)) {
            Some(clash) => Err(Obstacle::Clash(clash)),
            None if is_cutting(&self.before.saw) && !is_cutting(saw) => Err(Obstacle::NoCut),
            None => Ok(()),
        }
    }

    fn judged(
        &self,
        spot: Spot,
        miss: Miss,
        trial: fn(&Self, [f64; MOST_KEYS], &Saw) -> Trial,
    ) -> Result<f64, Obstacle> {
        let amounts = self.amounts(spot, miss);
        let saw = self.saw(amounts)?;
        self.is_clear(&saw)?;
        match trial(self, amounts, &saw) {
            (_, Some(rule)) => Err(Obstacle::Breaks(rule)),
            (None, _) => Err(Obstacle::Unknown),
            (Some(..=0.0), _) => Err(Obstacle::GivesWay),
            (Some(figure), _) => Ok(figure),
        }
    }

    fn trial(&self, amounts: [f64; MOST_KEYS], saw: &Saw) -> Trial {
        let name = amounts.map(f64::to_bits);
        if let Some(&trial) = self.known().get(&name) {
            return trial;
        }
        let trial = self.weigh(|| Reading::rough(saw, self.aim, self.cancel));
        if !self.cancel.load(Ordering::Relaxed) {
            let mut known = self.known();
            known.insert(name, trial);
            (self.progress)(search::share_done(self.dials.len(), known.len()));
        }
        trial
    }

    fn exact_trial(&self, _: [f64; MOST_KEYS], saw: &Saw) -> Trial {
        self.weigh(|| Reading::exact(saw, self.aim, self.cancel))
    }

    fn weigh(&self, read: impl FnOnce() -> Option<Reading>) -> Trial {
        let reading = (!self.cancel.load(Ordering::Relaxed)).then(read).flatten();
        reading.map_or((None, None), |reading| (reading.height(self.aim), reading.broken_since(self.before)))
    }

    fn known(&self) -> MutexGuard<'_, HashMap<[u64; MOST_KEYS], Trial>> {
        self.known.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Surface for Trials<'_> {
    fn axes(&self) -> Vec<Axis> {
        self.dials.iter().map(|dial| Axis { len: dial.len(), is_circle: dial.is_circle, own: dial.own }).collect()
    }

    fn is_open(&self, spot: Spot, miss: Miss) -> bool {
        !self.cancel.load(Ordering::Relaxed)
            && self.saw(self.amounts(spot, miss)).is_ok_and(|saw| self.is_clear(&saw).is_ok())
    }

    fn height(&self, spot: Spot, miss: Miss) -> f64 {
        self.judged(spot, miss, Self::trial).unwrap_or(0.0)
    }

    fn exact_height(&self, spot: Spot, miss: Miss) -> f64 {
        self.judged(spot, miss, Self::exact_trial).unwrap_or(0.0)
    }
}
