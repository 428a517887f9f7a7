//! The best values of a few keys: where to put a guide, how much tension, which collar.

mod ask;
mod dial;
mod reading;
mod room;
mod search;
mod surface;
#[cfg(test)]
mod tests;

use std::sync::atomic::{AtomicBool, Ordering};

pub(crate) use ask::{Aim, MOST_KEYS, TuneError, Vary};
pub(crate) use dial::{ANGLE_MISS, SHARE_MISS};
pub(crate) use reading::Reading;
pub(crate) use room::{Clash, Room};

use self::dial::Dial;
use self::search::Found;
use self::surface::Trials;
use crate::machine::{Key, Saw};
use crate::units::UnitSystem;

/// A smaller gain is within the model's own error, and not worth a spanner.
const WORTHWHILE: f64 = 1.01;

#[derive(Clone, Debug)]
pub(crate) struct Tuning {
    pub(crate) aim: Aim,
    /// In the order in which they were asked for.
    pub(crate) choices: Vec<Choice>,
    pub(crate) before: Reading,
    pub(crate) after: Reading,
    /// The worst that the figure comes to with the values set a little off. Absent where the saw is left as it is.
    pub(crate) at_worst: Option<f64>,
    /// How many saws were solved.
    pub(crate) tries: usize,
}

/// What was found for one key.
#[derive(Clone, Debug)]
pub(crate) struct Choice {
    pub(crate) key: Key,
    /// The value to type, unless the key is left alone.
    pub(crate) typed: Option<String>,
    /// The ends of the search, in SI.
    pub(crate) range: [f64; 2],
    /// Whether the search ended at an end past which the key could go on.
    pub(crate) is_at_end: bool,
}

impl Tuning {
    /// The `KEY=VALUE` texts that make the tuned saw. There are none where it is best as it is.
    pub(crate) fn what_ifs(&self) -> Vec<String> {
        let what_if = |choice: &Choice| Some(format!("{}={}", choice.key.name(), choice.typed.as_ref()?));
        self.choices.iter().filter_map(what_if).collect()
    }
}

/// Values are chosen as round numbers in `units`. `progress` is told the share that is done, from any thread.
/// It gives nothing once `cancel` is set.
pub(crate) fn tune(
    saw: &Saw,
    varied: &[Vary],
    aim: Aim,
    units: UnitSystem,
    cancel: &AtomicBool,
    progress: &(dyn Fn(f64) + Sync),
) -> Option<Result<Tuning, TuneError>> {
    let before = Reading::exact(saw, Aim::Critical, cancel)?;
    let tuning = Dial::all(saw, varied, units).and_then(|dials| {
        aim.suits(&before)?;
        let together = best(&Trials::new(&before, dials, aim, cancel, progress));
        let is_fruitless = together
            .as_ref()
            .map_or_else(|error| matches!(error, TuneError::Nothing { .. }), |tuning| tuning.at_worst.is_none());
        let alone = (is_fruitless && varied.len() > 1).then(|| best_alone(&before, varied, aim, units, cancel));
        alone.flatten().map_or(together, Ok)
    });
    (!cancel.load(Ordering::Relaxed)).then_some(tuning)
}

/// The best answer that moves one of the keys. Together they may find none, since each is then allowed to be set a
/// little off, which a key that is left alone cannot be.
fn best_alone(before: &Reading, varied: &[Vary], aim: Aim, units: UnitSystem, cancel: &AtomicBool) -> Option<Tuning> {
    let alone = |axis: usize| {
        let mut others = Dial::all(&before.saw, varied, units).ok()?;
        let dial = others.remove(axis);
        others.iter().all(|other| other.own.is_some()).then_some(())?;
        let mut tuning = best(&Trials::new(before, vec![dial], aim, cancel, &|_| ())).ok()?;
        let mut choices: Vec<Choice> = others.iter().map(|other| other.choice(None)).collect();
        choices.insert(axis, tuning.choices.pop()?);
        Some((aim.height(tuning.at_worst?), Tuning { choices, ..tuning }))
    };
    (0..varied.len()).filter_map(alone).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, tuning)| tuning)
}

fn best(trials: &Trials) -> Result<Tuning, TuneError> {
    let Trials { before, aim, .. } = *trials;
    if let Some(key) = trials.idle_key() {
        return Err(TuneError::idle(key, aim, &before.saw));
    }
    let may_stay = trials.may_stay();
    let is_gain = |after: &Reading| after.height(aim) > Some(WORTHWHILE * before.height(aim).unwrap_or(0.0));
    let found = search::highest(trials).and_then(|Found { spot, at_worst }| Some((spot, at_worst, trials.read(spot)?)));
    let (spot, at_worst, after) = match found.filter(|(.., after)| !may_stay || is_gain(after)) {
        Some((spot, at_worst, after)) => (Some(spot), Some(aim.height(at_worst)), after),
        None if may_stay => (None, None, before.clone()),
        None => return Err(trials.why_nothing()),
    };
    let choices = trials.dials.iter().enumerate().map(|(axis, dial)| dial.choice(spot.map(|spot| spot[axis])));
    Ok(Tuning { aim, choices: choices.collect(), before: before.clone(), after, at_worst, tries: trials.tries() })
}
