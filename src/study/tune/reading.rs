//! The figures and the limits of one saw, at its own speed.

use std::sync::atomic::AtomicBool;

use super::{Aim, SHARE_MISS};
use crate::machine::Saw;
use crate::study::blade::{AtRest, RestFigure};
use crate::study::check::{self, Finding, Lever, Rule, Status};
use crate::study::stability::{Limit, Point, Stability, Verdict};

/// A limit that is passed already may be passed by this much more, or no value could stay where it is and be missed.
const FURTHER_PAST: f64 = 2.0 * SHARE_MISS;

#[derive(Clone, Debug)]
pub(crate) struct Reading {
    pub(crate) saw: Saw,
    pub(crate) rest: AtRest,
    pub(crate) point: Point,
    /// Worst first.
    pub(crate) findings: Vec<Finding>,
    critical_speed: Option<f64>,
}

impl Reading {
    /// As `stability` and `check` have it, but with a critical speed only where that is the aim.
    pub(super) fn exact(saw: &Saw, aim: Aim, cancel: &AtomicBool) -> Option<Self> {
        Self::of(&Stability::new(saw), aim, cancel)
    }

    pub(in crate::study) fn of(study: &Stability, aim: Aim, cancel: &AtomicBool) -> Option<Self> {
        Some(Self::new(study.saw(), study, study.at_unless(study.saw().speed, cancel)?, aim))
    }

    /// Enough to rank by one figure.
    pub(super) fn rough(saw: &Saw, aim: Aim, cancel: &AtomicBool) -> Option<Self> {
        let (study, point) = Stability::sketch(saw, cancel)?;
        Some(Self::new(saw, &study, point, aim))
    }

    fn new(saw: &Saw, study: &Stability, point: Point, aim: Aim) -> Self {
        let critical_speed = (aim == Aim::Critical).then(|| critical_speed(study)).flatten();
        let rest = study.at_rest().clone();
        Self { findings: check::findings(saw, &rest, &point), saw: saw.clone(), rest, point, critical_speed }
    }

    pub(crate) fn figure(&self, aim: Aim) -> Option<f64> {
        self.height(aim).map(|height| aim.height(height))
    }

    /// Infinite where nothing bounds it, 0 on a blade that gives way by itself, and absent where it is not known.
    pub(crate) fn height(&self, aim: Aim) -> Option<f64> {
        let gives_way = matches!(self.point.verdict, Verdict::Divergence | Verdict::Flutter | Verdict::Buckled);
        match (aim, self.point.limit) {
            (Aim::Critical, _) => self.critical_speed,
            _ if gives_way => Some(0.0),
            (Aim::Stiffness, _) => self.point.loaded_stiffness,
            (Aim::Wander, _) => self.point.wander.map(|wander| aim.height(wander)),
            (Aim::Chatter, Limit::Unlimited) => Some(f64::INFINITY),
            (Aim::Chatter, limit) => limit.stiffness(),
        }
    }

    /// The worst limit that is graded lower here than it was `before`. A new caution counts too, and so does going
    /// further past a rule on the blade's sizes.
    pub(super) fn broken_since(&self, before: &Self) -> Option<&'static Rule> {
        before.broken_by(&self.findings, |rule| rule.lever == Lever::Neither)
    }

    /// Likewise by the findings of another saw, given the rules that may not be passed any further.
    pub(in crate::study) fn broken_by(
        &self,
        findings: &[Finding],
        is_held: fn(&Rule) -> bool,
    ) -> Option<&'static Rule> {
        let rank = |finding: &Finding| finding.grade.status.clamp(Status::Unknown, Status::Passed);
        let is_worse = |now: &&Finding| {
            let Some(earlier) = self.findings.iter().find(|earlier| earlier.rule == now.rule) else {
                return rank(now) < Status::Passed;
            };
            let margins = now.grade.margin().zip(earlier.grade.margin());
            let is_further_past = margins.is_some_and(|(now, earlier)| now < earlier.min(0.0) - FURTHER_PAST);
            rank(now) < rank(earlier) || is_held(now.rule) && is_further_past
        };
        findings.iter().find(is_worse).map(|finding| finding.rule)
    }
}

/// With the guides on, if there are any.
fn critical_speed(study: &Stability) -> Option<f64> {
    let rest = study.at_rest();
    if rest.buckled.is_some() {
        Some(0.0)
    } else if rest.is_unknown(RestFigure::CriticalSpeed) {
        None
    } else if study.saw().disc().is_some_and(|disc| !disc.guides.is_empty()) {
        Some(study.guided_critical_speed().ok()?.unwrap_or(f64::INFINITY))
    } else {
        Some(rest.critical.map_or(f64::INFINITY, |critical| critical.speed))
    }
}
