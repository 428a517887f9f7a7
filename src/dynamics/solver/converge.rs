//! Taking more modes until the answer stops changing.

use std::f64::consts::TAU;
use std::sync::atomic::AtomicBool;

use super::limit::Onset;
use super::running::Running;
use crate::dynamics::detail::{LEVELS, Reach};
use crate::dynamics::error::converged_if;
use crate::dynamics::{Model, NoAnswer::NotConverged, Solved, Speed, Teeth};

/// How well two levels in a row must agree. The finer one is the answer, and is closer still.
const LIMIT_AGREEMENT: f64 = 0.03;
const FREQUENCY_AGREEMENT: f64 = 0.004;
/// Where the first two levels agree this well at two near speeds, the speeds between them take the second alone.
/// Not so tooth by tooth, where a narrow peak between them can need three levels more.
const READY_AGREEMENT: f64 = 0.02;
/// That is not enough for a limit within this factor of the cut, which decides a verdict, nor on a peak this many
/// times as high as either speed's, where the first order cancels.
const NEAR_THE_CUT: f64 = 1.25;
const PEAK: f64 = 1.25;
/// How many of the slowest waves must agree.
const WATCHED_WAVES: usize = 8;
/// Modes that cannot change the verdict, only the count of unstable roots, are taken until there are this many.
const SPARE_COORDINATES: usize = 75;
/// This many levels apart, the coarser costs next to nothing beside the finer.
const FAR: usize = 4;
/// A wave chatters from half the tooth frequency up, and most readily below three quarters of it.
const FIRST_LOBE: f64 = 0.8;
/// The waves taken reach this many times the frequency of chatter, since its neighbours above help it.
const HEADROOM: f64 = 1.3;
/// One leap takes no more than this many times the coordinates, as a lower limit may turn up on the way.
const LONGEST_LEAP: usize = 3;

pub(crate) struct Converged<'a> {
    pub(crate) running: Running<'a>,
    /// Not known where a wave that was left out might chatter first.
    pub(crate) limit: Solved<Onset>,
    /// If not, `limit` is the lower of the last two levels'.
    pub(crate) limit_is_settled: bool,
    pub(crate) waves_are_settled: bool,
    /// The limit, if the first two levels agreed on it closely.
    pub(crate) ready_limit: Option<f64>,
}

struct Rung<'a> {
    running: Running<'a>,
    limit: Solved<Onset>,
}

impl<'a> Rung<'a> {
    fn corrected(&self) -> Solved<Onset> {
        self.limit.map(|limit| self.running.corrected(limit))
    }

    fn settled(self) -> Converged<'a> {
        let Self { running, limit } = self;
        Converged { running, limit, limit_is_settled: true, waves_are_settled: true, ready_limit: None }
    }
}

/// The levels of detail of a blade at one speed.
pub(crate) struct Ladder<'a> {
    model: &'a dyn Model,
    teeth: Teeth,
    speed: Speed,
    period: f64,
    cancel: &'a AtomicBool,
}

impl<'a> Ladder<'a> {
    pub(crate) fn new(model: &'a dyn Model, teeth: Teeth, speed: Speed, cancel: &'a AtomicBool) -> Self {
        Self { model, teeth, speed, period: model.tooth_path().period(speed), cancel }
    }

    /// It fails if not even the idle blade can be solved.
    pub(crate) fn climb(&self, cut: f64) -> Solved<Converged<'a>> {
        let cut_stiffness = if self.period.is_finite() { cut } else { 0.0 };
        let mut coarse = self.first_rung()?;
        if coarse.running.reach.is_whole() {
            return Ok(coarse.settled());
        }
        let first_level = coarse.running.level;
        loop {
            let level = coarse.running.level;
            let wanted = self.wanted(&coarse, cut_stiffness);
            if wanted > level + 1 {
                coarse = self.rung(wanted - 1, coarse.limit)?;
            }
            let fine = self.rung(coarse.running.level + 1, coarse.limit)?;
            let waves_are_settled = waves_agree(&coarse.running, &fine.running);
            let may_be_last = waves_are_settled && self.wanted(&fine, cut_stiffness) == fine.running.level;
            // Whether the period doubles can turn on one fast wave, which the average does not feel.
            let doubles_alike =
                || !fine.running.may_double() || limits_agree(coarse.corrected(), fine.corrected(), LIMIT_AGREEMENT);
            let limit_is_settled =
                limits_agree(coarse.limit, fine.limit, LIMIT_AGREEMENT) && (!may_be_last || doubles_alike());
            let is_done = limit_is_settled
                && may_be_last
                && fine.limit.and_then(|limit| self.vouched(&fine.running, limit)).is_ok();
            if is_done
                || (waves_are_settled && self.is_hopeless(&fine))
                || fine.limit.is_err()
                || self.model.reach(self.speed, fine.running.level + 1).is_err()
            {
                let limit = match (coarse.limit, fine.limit) {
                    (Ok(lower), Ok(higher)) if !limit_is_settled && lower.stiffness < higher.stiffness => Ok(lower),
                    _ => fine.limit,
                };
                let limit = limit.and_then(|limit| self.vouched(&fine.running, limit));
                let is_ready = is_done
                    && fine.running.level == first_level + 1
                    && self.teeth.exactness(self.model.tooth_path().teeth, false) == 0.0
                    && limits_agree(coarse.limit, fine.limit, READY_AGREEMENT);
                let ready_limit = limit.ok().map(|limit| limit.stiffness).filter(|limit| is_ready && limit.is_normal());
                return Ok(Converged {
                    limit,
                    limit_is_settled,
                    waves_are_settled,
                    ready_limit,
                    running: fine.running,
                });
            }
            coarse = fine;
        }
    }

    /// The same, for a speed close between two that have these ready limits.
    pub(crate) fn climb_between(&self, ready_limits: [f64; 2], cut: f64) -> Solved<Converged<'a>> {
        let level = self.reaching(FIRST_LOBE * TAU / self.period) + 1;
        let higher = ready_limits[0].max(ready_limits[1]);
        let is_plain = |limit: f64| {
            0.0 < limit && limit <= PEAK * higher && (limit > NEAR_THE_CUT * cut || NEAR_THE_CUT * limit < cut)
        };
        if self.for_count(level, cut) == level
            && let Ok(rung @ Rung { limit: Ok(limit), .. }) = self.rung(level, Ok(Onset::at(higher)))
            && self.wanted(&rung, cut) == level
            && let Ok(limit) = self.vouched(&rung.running, limit)
            && is_plain(limit.stiffness)
            && !rung.running.may_double()
        {
            return Ok(Rung { limit: Ok(limit), ..rung }.settled());
        }
        self.climb(cut)
    }

    fn rung(&self, level: usize, guess: Solved<Onset>) -> Solved<Rung<'a>> {
        let mut running = Running::new(self.model, self.speed, level)?.cut_by(self.teeth, self.model)?;
        running.cancel = self.cancel;
        Ok(Rung { limit: running.uncorrected_limit(guess.ok().map(|onset| onset.stiffness)), running })
    }

    fn first_rung(&self) -> Solved<Rung<'a>> {
        let (lowest, in_first_lobe) = (self.reaching(0.0), self.reaching(FIRST_LOBE * TAU / self.period));
        // A blade that is unstable idle has no limit to look for, and needs far fewer modes.
        if in_first_lobe > lowest + FAR
            && Running::new(self.model, self.speed, lowest + 1).is_ok_and(|running| !running.is_stable_idle())
        {
            return self.rung(lowest + 1, Err(NotConverged));
        }
        self.rung(in_first_lobe, Err(NotConverged))
    }

    /// The first level that takes every wave up to a frequency.
    fn reaching(&self, frequency: f64) -> usize {
        self.first(0, |reach| reach.ceiling >= frequency).unwrap_or_else(|last| last.saturating_sub(1))
    }

    /// The level from `start` up that the count of unstable roots needs.
    fn for_count(&self, start: usize, cut_stiffness: f64) -> usize {
        let is_enough = |reach: &Reach| reach.covers(cut_stiffness) || reach.coordinates >= SPARE_COORDINATES;
        self.first(start, is_enough).unwrap_or_else(|last| last)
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

    /// The level that leaves out no wave which could matter, judging by the limit found so far.
    fn wanted(&self, rung: &Rung, cut_stiffness: f64) -> usize {
        let level = rung.running.level;
        let for_count = self.for_count(level, cut_stiffness);
        let Some(Onset { stiffness, frequency }) = rung.limit.ok().filter(|_| self.period.is_finite()) else {
            return for_count;
        };
        let for_limit = self.first(level, |reach| {
            reach.covers(stiffness) && reach.ceiling >= HEADROOM * frequency
                || reach.coordinates > LONGEST_LEAP * rung.running.reach.coordinates
        });
        for_count.max(for_limit.unwrap_or_else(|last| last))
    }

    /// The limit as it is given, unless a wave that was left out might chatter first. Single teeth can raise it that far.
    fn vouched(&self, running: &Running, uncorrected: Onset) -> Solved<Onset> {
        let limit = running.corrected(uncorrected);
        converged_if(self.period.is_infinite() || running.reach.covers(limit.stiffness)).and(Ok(limit))
    }

    /// Whether no level could vouch for the limit found, as on a blade without damping of its own.
    fn is_hopeless(&self, rung: &Rung) -> bool {
        let is_out_of_reach =
            |onset: Onset| self.first(rung.running.level, |reach| reach.covers(onset.stiffness)).is_err();
        rung.running.reach.coordinates >= SPARE_COORDINATES && rung.limit.is_ok_and(is_out_of_reach)
    }
}

fn limits_agree(coarse: Solved<Onset>, fine: Solved<Onset>, share: f64) -> bool {
    let (Ok(a), Ok(b)) = (coarse, fine) else { return false };
    a.stiffness == b.stiffness || (a.stiffness / b.stiffness - 1.0).abs() <= share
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
