//! Taking more modes until the answer stops changing.

use std::f64::consts::TAU;
use std::sync::atomic::AtomicBool;

use super::cut::{Cut, Method};
use super::idle::Idle;
use super::method::Onset;
use super::size::Size;
use crate::dynamics::detail::{LEVELS, Reach};
use crate::dynamics::error::converged_if;
use crate::dynamics::{Model, NoAnswer, Solved, Speed, Teeth};

/// How well two levels in a row must agree. The finer one is the answer, and is closer still.
const LIMIT_AGREEMENT: f64 = 0.02;
const FREQUENCY_AGREEMENT: f64 = 0.004;
/// How many of the slowest waves must agree.
const WATCHED_WAVES: usize = 8;
/// The waves taken reach this many times the frequency of chatter. Nearer to it a wave is no static flexibility, since
/// its dynamic amplification is 1/(1 − (ω/ωₙ)²), and two levels that both lack it can agree by chance.
const HEADROOM: f64 = 2.0;
/// A wave chatters from half the tooth frequency up, and most readily below three quarters of it.
const FIRST_LOBE: f64 = 0.8;
/// Modes that cannot change the verdict, only the count of unstable roots, are taken until there are this many.
const SPARE_COORDINATES: usize = 75;
/// This many levels apart, the coarser costs next to nothing beside the finer.
const FAR: usize = 4;
/// Levels are skipped up to this many times the coordinates, as a lower limit may turn up on the way.
const LONGEST_SKIP: usize = 3;

/// Why no more modes were taken.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Stop {
    /// The last two levels agree, and no wave that is left out could chatter first.
    Converged,
    /// The modes were named, or are those that converged at a neighbouring speed.
    Given,
    /// There are no more levels.
    OutOfModes,
    /// At every level a wave that is left out could chatter first, as on a blade without damping.
    OutOfReach,
    /// The last level has no limit, for this reason.
    Failed(NoAnswer),
}

/// What a limit rests on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Evidence {
    pub(crate) method: Method,
    /// The share by which the last level moved it, where the last two both have one by that method.
    pub(crate) limit_change: Option<f64>,
    pub(crate) stop: Stop,
}

pub(crate) struct Converged<'a> {
    pub(crate) cut: Cut<'a>,
    /// Not known where a wave that was left out might chatter first.
    pub(crate) limit: Solved<Onset>,
    pub(crate) evidence: Evidence,
    pub(crate) waves_are_settled: bool,
}

impl Converged<'_> {
    /// If not, `limit` is the lower of the last two levels'.
    pub(crate) fn limit_is_settled(&self) -> bool {
        self.evidence.stop == Stop::Given || agrees(self.evidence.limit_change)
    }

    /// Whether no wave that is left out could chatter in this cut.
    pub(crate) fn covers(&self, stiffness: f64) -> bool {
        self.cut.idle.period.is_infinite() || self.cut.idle.reach.covers(stiffness)
    }

    /// Whether the modes are enough to trust that they have no unstable root in this cut.
    pub(crate) fn suffices_for(&self, stiffness: f64) -> bool {
        let is_past_limit = self.limit.is_ok_and(|onset| stiffness > onset.stiffness);
        self.covers(stiffness) && self.waves_are_settled && (self.limit_is_settled() || !is_past_limit)
    }
}

struct Rung<'a> {
    cut: Cut<'a>,
    method: Method,
    limit: Solved<Onset>,
}

impl<'a> Rung<'a> {
    fn of(cut: Cut<'a>, guess: Option<Onset>) -> Self {
        let (method, limit) = cut.limit(guess.map(|onset| onset.stiffness));
        Self { cut, method, limit }
    }

    fn level(&self) -> usize {
        self.cut.idle.level
    }

    fn given(self) -> Converged<'a> {
        let evidence = Evidence { method: self.method, limit_change: None, stop: Stop::Given };
        Converged { cut: self.cut, limit: self.limit, evidence, waves_are_settled: true }
    }

    fn change_since(&self, coarse: &Self) -> Option<f64> {
        let (before, now) = (coarse.limit.ok()?.stiffness, self.limit.ok()?.stiffness);
        let change = if before == now { 0.0 } else { (before / now - 1.0).abs() };
        Some(change).filter(|change| change.is_finite() && coarse.method.allowance() == self.method.allowance())
    }
}

/// The levels of detail of a blade at one speed.
pub(crate) struct Ladder<'a> {
    model: &'a dyn Model,
    teeth: Teeth,
    speed: Speed,
    period: f64,
    size: Size,
    cancel: &'a AtomicBool,
}

impl<'a> Ladder<'a> {
    pub(crate) fn new(model: &'a dyn Model, teeth: Teeth, speed: Speed, size: Size, cancel: &'a AtomicBool) -> Self {
        Self { model, teeth, speed, period: model.tooth_path().period(speed), size, cancel }
    }

    /// Modes enough for the limit, and for the roots in a cut of this stiffness. It fails if not even the idle blade
    /// can be solved.
    pub(crate) fn converge(&self, stiffness: f64) -> Solved<Converged<'a>> {
        let stiffness = if self.period.is_finite() { stiffness } else { 0.0 };
        let mut coarse = self.first_rung(stiffness)?;
        if coarse.cut.idle.reach.is_whole() {
            return Ok(coarse.given());
        }
        loop {
            let fine = self.rung(coarse.level() + 1, coarse.limit.ok())?;
            let (limit_change, waves_are_settled) =
                (fine.change_since(&coarse), waves_agree(&coarse.cut.idle, &fine.cut.idle));
            let wanted = self.wanted(&fine.cut.idle, fine.limit, stiffness);
            let has_agreed = agrees(limit_change) && waves_are_settled && wanted == fine.level();
            let stop = match fine.limit {
                Err(cause) => Stop::Failed(cause),
                Ok(limit) if has_agreed && self.covered(&fine, limit).is_ok() => Stop::Converged,
                Ok(limit) if waves_are_settled && self.is_out_of_reach(&fine, limit) => Stop::OutOfReach,
                Ok(_) if self.model.reach(self.speed, fine.level() + 1).is_err() => Stop::OutOfModes,
                Ok(_) => {
                    coarse = if wanted > fine.level() + 1 { self.rung(wanted - 1, fine.limit.ok())? } else { fine };
                    continue;
                }
            };
            let is_lower = |fine: &Onset, coarse: &Onset| !agrees(limit_change) && coarse.stiffness < fine.stiffness;
            let limit =
                fine.limit.map(|fine| coarse.limit.ok().filter(|coarse| is_lower(&fine, coarse)).unwrap_or(fine));
            let limit = limit.and_then(|limit| self.covered(&fine, limit));
            let evidence = Evidence { method: fine.method, limit_change, stop };
            return Ok(Converged { cut: fine.cut, limit, evidence, waves_are_settled });
        }
    }

    /// On the modes that converged at a neighbouring speed, and without looking for the limit.
    pub(crate) fn at_level(&self, level: usize) -> Solved<Converged<'a>> {
        Ok(Rung { cut: self.cut(level)?, method: Method::Averaged, limit: Err(NoAnswer::Absent) }.given())
    }

    fn cut(&self, level: usize) -> Solved<Cut<'a>> {
        Cut::new(Idle::new(self.model, self.speed, level)?, self.model, self.teeth, self.size, self.cancel)
    }

    fn rung(&self, level: usize, guess: Option<Onset>) -> Solved<Rung<'a>> {
        Ok(Rung::of(self.cut(level)?, guess))
    }

    /// The average tells which levels are not worth solving.
    fn first_rung(&self, stiffness: f64) -> Solved<Rung<'a>> {
        let cut = self.cut(self.first_level())?;
        let rough = cut.rough_limit();
        let wanted = if cut.idle.reach.is_whole() { 0 } else { self.wanted(&cut.idle, rough, stiffness) };
        let cut = if wanted > cut.idle.level + 1 { self.cut(wanted - 1)? } else { cut };
        Ok(Rung::of(cut, rough.ok()))
    }

    fn first_level(&self) -> usize {
        let (lowest, in_first_lobe) = (self.reaching(0.0), self.reaching(FIRST_LOBE * TAU / self.period));
        // A blade that is unstable idle has no limit to look for, and needs far fewer modes.
        let is_unstable = || Idle::new(self.model, self.speed, lowest + 1).is_ok_and(|idle| !idle.is_stable());
        if in_first_lobe > lowest + FAR && is_unstable() { lowest + 1 } else { in_first_lobe }
    }

    /// The first level that takes every wave up to a frequency.
    fn reaching(&self, frequency: f64) -> usize {
        self.first(0, |reach| reach.ceiling >= frequency).unwrap_or_else(|last| last.saturating_sub(1))
    }

    /// The first level from `start` up that is enough, or else the last there is.
    fn first(&self, start: usize, is_enough: impl Fn(&Reach) -> bool) -> Result<usize, usize> {
        for level in start..LEVELS {
            match self.model.reach(self.speed, level) {
                Ok(reach) if reach.ceiling > 0.0 && is_enough(&reach) => return Ok(level),
                Ok(_) => {}
                Err(_) => return Err(level.saturating_sub(1)),
            }
        }
        Err(LEVELS - 1)
    }

    /// The level that leaves out no wave which could matter, to the cut or to the limit found so far.
    fn wanted(&self, idle: &Idle, limit: Solved<Onset>, stiffness: f64) -> usize {
        let limit = limit.ok().filter(|_| self.period.is_finite());
        let is_enough = |reach: &Reach| {
            let holds_limit = |limit: Onset| {
                reach.covers(limit.stiffness) && reach.ceiling >= HEADROOM * limit.frequency
                    || reach.coordinates > LONGEST_SKIP * idle.reach.coordinates
            };
            (reach.covers(stiffness) || reach.coordinates >= SPARE_COORDINATES) && limit.is_none_or(holds_limit)
        };
        self.first(idle.level, is_enough).unwrap_or_else(|last| last)
    }

    /// The limit, unless a wave that was left out might chatter first.
    fn covered(&self, rung: &Rung, limit: Onset) -> Solved<Onset> {
        converged_if(self.period.is_infinite() || rung.cut.idle.reach.covers(limit.stiffness)).and(Ok(limit))
    }

    fn is_out_of_reach(&self, rung: &Rung, limit: Onset) -> bool {
        rung.cut.idle.reach.coordinates >= SPARE_COORDINATES
            && self.first(rung.level(), |reach| reach.covers(limit.stiffness)).is_err()
    }
}

fn agrees(limit_change: Option<f64>) -> bool {
    limit_change.is_some_and(|change| change <= LIMIT_AGREEMENT)
}

fn waves_agree(coarse: &Idle, fine: &Idle) -> bool {
    let watched = || fine.waves().map(|wave| wave.root).take(WATCHED_WAVES);
    // A wave near a standstill is measured against the others.
    let floor = 0.1 * watched().map(|at| at.norm()).fold(0.0, f64::max);
    watched().count() == WATCHED_WAVES
        && coarse.is_stable() == fine.is_stable()
        && watched().all(|at| {
            coarse.waves().any(|other| (other.root - at).norm() <= FREQUENCY_AGREEMENT * at.norm().max(floor))
        })
}
