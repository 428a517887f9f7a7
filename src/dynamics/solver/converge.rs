//! Taking more modes until the answer stops changing.

use std::f64::consts::TAU;

use super::limit::Onset;
use super::running::Running;
use crate::dynamics::model::{LEVELS, Model, Reach};

/// How well two levels in a row must agree. The finer one is the answer, and is closer still.
const LIMIT_AGREEMENT: f64 = 0.03;
const FREQUENCY_AGREEMENT: f64 = 0.004;

/// How many of the slowest waves must agree.
const WATCHED_WAVES: usize = 8;

/// Modes that cannot change the verdict, only the count of unstable roots, are taken until there are this many.
const SPARE_COORDINATES: usize = 75;

/// This many levels apart, the coarser costs next to nothing beside the finer.
const FAR: usize = 4;

pub(crate) struct Converged {
    pub(crate) running: Running,
    /// `None` where a wave that was left out might chatter first.
    pub(crate) limit: Option<Onset>,
    /// If not, `limit` is the lower of the last two levels'.
    pub(crate) limit_is_settled: bool,
    pub(crate) waves_are_settled: bool,
}

/// `None` if not even the idle blade can be solved.
pub(crate) fn converge(model: &dyn Model, speed: f64, cut_stiffness: f64) -> Option<Converged> {
    let ladder = Ladder { model, speed };
    let period = model.tooth_period(speed);
    let cut_stiffness = if period.is_finite() { cut_stiffness } else { 0.0 };
    let mut coarse = ladder.first_rung()?;
    if coarse.running.reach.is_whole() {
        return Some(Converged {
            running: coarse.running,
            limit: coarse.limit,
            limit_is_settled: true,
            waves_are_settled: true,
        });
    }
    loop {
        let level = coarse.running.level;
        let wanted = ladder.wanted(&coarse, cut_stiffness);
        if wanted > level + 1 {
            coarse = Rung::new(model, speed, wanted - 1, coarse.limit)?;
        }
        let fine = Rung::new(model, speed, coarse.running.level + 1, coarse.limit)?;
        let limit_is_settled = limits_agree(coarse.limit, fine.limit);
        let waves_are_settled = waves_agree(&coarse.running, &fine.running);
        let is_done =
            limit_is_settled && waves_are_settled && ladder.wanted(&fine, cut_stiffness) == fine.running.level;
        if is_done
            || (waves_are_settled && ladder.is_hopeless(&fine))
            || fine.limit.is_none()
            || model.reach(speed, fine.running.level + 1).is_none()
        {
            let reach = fine.running.reach;
            let limit = match (coarse.limit, fine.limit) {
                (Some(lower), Some(higher)) if !limit_is_settled && lower.stiffness < higher.stiffness => Some(lower),
                _ => fine.limit,
            };
            return Some(Converged {
                limit: limit.filter(|limit| period.is_infinite() || reach.covers(limit.stiffness)),
                limit_is_settled,
                waves_are_settled,
                running: fine.running,
            });
        }
        coarse = fine;
    }
}

struct Rung {
    running: Running,
    limit: Option<Onset>,
}

impl Rung {
    fn new(model: &dyn Model, speed: f64, level: usize, guess: Option<Onset>) -> Option<Self> {
        let running = Running::new(model, speed, level)?;
        Some(Self { limit: running.limit(guess.map(|onset| onset.stiffness)), running })
    }
}

struct Ladder<'a> {
    model: &'a dyn Model,
    speed: f64,
}

impl Ladder<'_> {
    fn first_rung(&self) -> Option<Rung> {
        let (model, speed) = (self.model, self.speed);
        let reaching = |frequency: f64| {
            self.first(0, |reach| reach.ceiling >= frequency).unwrap_or_else(|last| last.saturating_sub(1))
        };
        // A wave chatters from half the tooth frequency up, and most readily below three quarters.
        let (lowest, in_first_lobe) = (reaching(0.0), reaching(0.8 * TAU / model.tooth_period(speed)));
        // A blade that is unstable idle has no limit to look for, and needs far fewer modes.
        if in_first_lobe > lowest + FAR
            && let Some(running) = Running::new(model, speed, lowest + 1).filter(|running| !running.is_stable_idle())
        {
            return Some(Rung { limit: running.limit(None), running });
        }
        Rung::new(model, speed, in_first_lobe, None)
    }

    /// The first level from `start` up that is enough, or else the last there is.
    fn first(&self, start: usize, is_enough: impl Fn(&Reach) -> bool) -> Result<usize, usize> {
        for level in start..LEVELS {
            match self.model.reach(self.speed, level) {
                Some(reach) if reach.ceiling > 0.0 && is_enough(&reach) => return Ok(level),
                Some(_) => {}
                None => return Err(level.saturating_sub(1)),
            }
        }
        Err(LEVELS - 1)
    }

    /// The level that leaves out no wave which could matter, judging by the limit found so far.
    fn wanted(&self, rung: &Rung, cut_stiffness: f64) -> usize {
        let level = rung.running.level;
        let for_count =
            self.first(level, |reach| reach.covers(cut_stiffness) || reach.coordinates >= SPARE_COORDINATES);
        let for_count = for_count.unwrap_or_else(|last| last);
        let Some(Onset { stiffness, frequency }) =
            rung.limit.filter(|_| self.model.tooth_period(self.speed).is_finite())
        else {
            return for_count;
        };
        // One level at a time past the next few, as a lower limit may turn up on the way.
        let for_limit = self.first(level, |reach| {
            reach.covers(stiffness) && reach.ceiling >= 1.3 * frequency
                || reach.coordinates > 3 * rung.running.reach.coordinates
        });
        for_count.max(for_limit.unwrap_or_else(|last| last))
    }

    /// Whether no level could vouch for the limit found, as on a blade without damping of its own.
    fn is_hopeless(&self, rung: &Rung) -> bool {
        let is_out_of_reach =
            |onset: Onset| self.first(rung.running.level, |reach| reach.covers(onset.stiffness)).is_err();
        rung.running.reach.coordinates >= SPARE_COORDINATES && rung.limit.is_some_and(is_out_of_reach)
    }
}

fn limits_agree(coarse: Option<Onset>, fine: Option<Onset>) -> bool {
    coarse
        .zip(fine)
        .is_some_and(|(a, b)| a.stiffness == b.stiffness || (a.stiffness / b.stiffness - 1.0).abs() <= LIMIT_AGREEMENT)
}

fn waves_agree(coarse: &Running, fine: &Running) -> bool {
    let watched = || fine.waves().map(|wave| wave.root).take(WATCHED_WAVES);
    // A wave near a standstill is measured against the others.
    let floor = 0.1 * watched().map(|at| at.norm()).fold(0.0, f64::max);
    watched().count() == WATCHED_WAVES
        && coarse.is_stable_idle() == fine.is_stable_idle()
        && watched().all(|at| {
            coarse.waves().any(|other| (other.root - at).norm() <= FREQUENCY_AGREEMENT * at.norm().max(floor))
        })
}
