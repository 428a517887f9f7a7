//! The cut stiffness from trial cuts: above the chatter limit of each that chattered, below that of each that was quiet.

use rayon::prelude::*;

use super::{FitError, Trial, Trials, move_to, speed_factor};
use crate::dynamics::UNCANCELLED;
use crate::machine::{Amount, Key, Kind, Saw, SpeedChoice};
use crate::study::advice::can_be_set;
use crate::study::blade::AtRest;
use crate::study::power::UsualSpeeds;
use crate::study::stability::{DRIFT, Limit, Point, Stability, Sweep};

const MOST_TRIALS: usize = 200;
const SWEEP_POINTS: usize = 160;
/// A pitch within this share of a wave's is that wave's. An untapped blade's frequencies are no better known.
pub(super) const SAME_PITCH: f64 = 0.1;
/// The value to keep lies this factor under the upper bound, so that the quiet trial keeps the adviser's margin.
const UNDER_BOUND: f64 = 1.06;
/// A trial whose limit is within this factor of a bound would teach nothing.
const WORTH_TRYING: f64 = 1.1;
/// The weight of a change of speed against a limit that is off the middle of the bracket, both as logarithms.
const SPEED_CHANGE_COST: f64 = 0.1;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct TrialFit {
    /// Each with its limit.
    pub(crate) trials: Vec<Trial>,
    /// The saw as it was set for each.
    pub(crate) settings: Vec<Saw>,
    /// The force per width on a tooth in the quiet trial that gives `most`, unless it had no feed.
    pub(crate) force: Option<f64>,
    pub(crate) least: Option<f64>,
    pub(crate) most: Option<f64>,
    /// Near the top of the bracket, so that no speed is called quiet that may not be. It takes an upper bound.
    pub(crate) cut_stiffness: Option<f64>,
    /// The speed whose trial would narrow the bracket most, and its limit.
    pub(crate) next: Option<(f64, f64)>,
    /// The saw with that cut stiffness, or else at the lower bound, and its lobes.
    pub(crate) saw: Saw,
    pub(crate) rest: AtRest,
    pub(crate) sweep: Option<Sweep>,
}

pub(super) fn fit(saw: &Saw, Trials { rows, speed_quantity }: &Trials) -> Result<TrialFit, FitError> {
    if saw.kind() == Kind::SashGang {
        return Err(FitError::NoChatterLimit);
    }
    if rows.len() > MOST_TRIALS {
        return Err(FitError::TooMany { found: rows.len(), most: MOST_TRIALS, noun: "trials" });
    }
    let factor = speed_factor(saw, *speed_quantity)?;
    let rows: Vec<_> = rows.iter().map(|trial| Trial { speed: factor * trial.speed, ..trial.clone() }).collect();
    let settings = rows.iter().map(|trial| setting(saw, trial)).collect::<Result<Vec<_>, _>>()?;
    let solved: Vec<_> = rows.into_par_iter().zip(&settings).map(|(trial, setting)| solve(setting, trial)).collect();
    let (trials, onsets): (Vec<_>, Vec<_>) = solved.into_iter().collect::<Result<_, _>>()?;
    let limit = |trial: &Trial| trial.limit.unwrap_or_default();
    let of_kind = |chattered| trials.iter().filter(move |trial| trial.chattered == chattered).cloned();
    let chatter = of_kind(true).max_by(|a, b| limit(a).total_cmp(&limit(b)));
    let quiet = of_kind(false).min_by(|a, b| limit(a).total_cmp(&limit(b)));
    let (low, high) = (chatter.as_ref().map_or(0.0, limit), quiet.as_ref().map_or(f64::INFINITY, limit));
    if low >= high {
        let (chatter, quiet) = (chatter.filter(|_| high > 0.0), quiet.filter(|_| low.is_finite()));
        return Err(FitError::Contradiction(chatter.into_iter().chain(quiet).collect()));
    }
    let (least, most) = ((low > 0.0).then_some(low), high.is_finite().then_some(high));
    let cut_stiffness = most.map(|most| (most / UNDER_BOUND).max((low * most).sqrt()));
    let harshest = most.or(least.map(|least| 2.0 * least)).unwrap_or(saw.cut_stiffness);
    let cuts = || trials.iter().zip(&settings);
    cuts().zip(onsets).try_for_each(|((trial, setting), onset)| check_pitch(setting, trial, onset, harshest))?;
    let capping = cuts().find(|(trial, _)| !trial.chattered && trial.limit == most);
    let force = capping.and_then(|(_, setting)| setting.force_per_width());

    let value = cut_stiffness.or(least).unwrap_or(saw.cut_stiffness);
    let saw = saw
        .with(Key::CutStiffness, value)
        .map_err(|error| FitError::ImpossibleStiffness { rule: error.to_string() })?;
    let study = Stability::new(&saw);
    let around = |(from, to): (f64, f64), trial: &Trial| (from.min(0.9 * trial.speed), to.max(1.1 * trial.speed));
    let (from, to) = trials.iter().fold(study.working_range(), around);
    let speeds = study.speeds((Some(from.max(saw.kind().slowest_speed())), Some(to)), Some(SWEEP_POINTS));
    let sweep = speeds.ok().and_then(|speeds| study.sweep(&speeds, &UNCANCELLED, None));
    let next = sweep.as_ref().and_then(|sweep| next_trial(&study, sweep, &trials, (low, high)));
    Ok(TrialFit {
        trials,
        settings,
        force,
        least,
        most,
        cut_stiffness,
        next,
        rest: study.at_rest().clone(),
        saw,
        sweep,
    })
}

/// The saw as it was set for a trial.
fn setting(saw: &Saw, trial: &Trial) -> Result<Saw, FitError> {
    let set = |saw: Saw, amount: &Amount| {
        saw.with_amount(*amount).map_err(|rule| FitError::ImpossibleRow { row: trial.row, rule })
    };
    // A feed by the tooth rests on the speed and on the blade.
    let (feed, sizes): (Vec<_>, Vec<_>) = trial.settings.iter().partition(|amount| amount.key == Key::Feed);
    let mut saw = sizes.into_iter().try_fold(saw.clone(), set)?;
    move_to(&mut saw, trial.row, trial.depth, Some(trial.speed))?;
    feed.into_iter().try_fold(saw, set)
}

fn point(setting: &Saw, cut_stiffness: f64) -> Point {
    Stability::new(&Saw { cut_stiffness, ..setting.clone() }).at(setting.speed)
}

/// The trial with its limit, and the frequency at which chatter sets in there.
fn solve(setting: &Saw, trial: Trial) -> Result<(Trial, f64), FitError> {
    let (limit, onset) = match point(setting, 0.0).limit {
        Limit::At { stiffness, frequency } => (stiffness, frequency),
        Limit::Unlimited => (f64::INFINITY, 0.0),
        Limit::Unknown => return Err(FitError::UnknownLimit(trial.into())),
    };
    Ok((Trial { limit: Some(limit), ..trial }, onset))
}

/// A cut well past the limit may excite other waves than the first, so any that the harshest cut excites will do.
fn check_pitch(setting: &Saw, trial: &Trial, onset: f64, harshest: f64) -> Result<(), FitError> {
    let Some(heard) = trial.frequency.filter(|_| trial.chattered) else { return Ok(()) };
    let is_near = |frequency: f64| (heard / frequency - 1.0).abs() <= SAME_PITCH;
    if is_near(onset) {
        return Ok(());
    }
    let point = point(setting, harshest);
    let growing = point.waves.iter().filter(|wave| wave.growth > Some(0.0)).map(|wave| wave.frequency);
    let mut excited = growing.chain(point.rightmost.filter(|root| root.growth > 0.0).map(|root| root.frequency));
    if excited.any(is_near) {
        Ok(())
    } else {
        Err(FitError::WrongPitch { trial: trial.clone().into(), expected: onset })
    }
}

/// A safe speed whose limit stays near the middle of the bracket while the drive wanders.
fn next_trial(study: &Stability, sweep: &Sweep, trials: &[Trial], (low, high): (f64, f64)) -> Option<(f64, f64)> {
    let saw = study.saw();
    let middle = match (low > 0.0, high.is_finite()) {
        (true, true) => (low * high).sqrt(),
        (true, false) => 2.0 * low,
        (false, true) => high / 2.0,
        (false, false) => saw.cut_stiffness,
    };
    let tried = trials.iter().map(|trial| trial.speed).fold(saw.speed, f64::max);
    let is_too_fast = |speed| {
        UsualSpeeds::of(saw).is_some_and(|usual| saw.at_speed(speed).motion().cutting_speed > *usual.range.end())
    };
    let fastest = study.fastest_advisable().min(saw.max_speed.unwrap_or(f64::INFINITY));
    let steps: Vec<_> = match &saw.speeds {
        SpeedChoice::Steps(steps) => steps.iter().map(|&step| study.at(step)).collect(),
        _ => Vec::new(),
    };
    let points = if steps.is_empty() { &sweep.points } else { &steps };
    let cost = |point: &Point| {
        let limit =
            point.limit.stiffness().filter(|&limit| WORTH_TRYING * low < limit && WORTH_TRYING * limit < high)?;
        let nearby = sweep.points.iter().filter(|other| (other.speed / point.speed - 1.0).abs() <= DRIFT);
        let limits = nearby.flat_map(|other| [other.limit.stiffness(), other.worst_limit]).flatten().chain([limit]);
        let off_middle = limits.map(|limit| (limit / middle).ln().abs()).fold(0.0, f64::max);
        Some((off_middle + SPEED_CHANGE_COST * (point.speed / trials.first()?.speed).ln().abs(), (point.speed, limit)))
    };
    let is_allowed = |speed| speed <= fastest && can_be_set(saw, speed) && (speed <= tried || !is_too_fast(speed));
    let costs = points.iter().filter(|point| is_allowed(point.speed)).filter_map(cost);
    costs.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, next)| next)
}
