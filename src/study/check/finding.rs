//! Each limit with its value and its margin.

use crate::machine::Kind;
use crate::study::blade::AtRest;
use crate::study::power::{FeedLimit, Power};
use crate::study::stability::{CRITICAL_SHARE, Point, RESONANCE_GAP, SASH_MIN_STIFFNESS, Verdict};

/// A value that passes a limit by rounding alone keeps it.
const ROUNDING: f64 = 1e-6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Criterion {
    /// One of the limits on the feed.
    Feed(FeedLimit),
    RimSpeed,
    CriticalSpeed,
    /// No root is unstable, whether by chatter, divergence or flutter.
    Chatter,
    /// Of a sash blade.
    Resonance,
    Stiffness,
    /// Heat and tension leave a disc flat.
    Flatness,
}

impl Criterion {
    /// Its name in JSON.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Feed(limit) => limit.name(),
            Self::RimSpeed => "rim_speed",
            Self::CriticalSpeed => "critical_speed",
            Self::Chatter => "chatter",
            Self::Resonance => "resonance",
            Self::Stiffness => "stiffness",
            Self::Flatness => FeedLimit::Buckling.name(),
        }
    }
}

/// Worst first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Broken,
    /// It cannot be vouched for, which is never a pass.
    Unknown,
    Kept,
    /// Neither the profile nor the literature gives a limit.
    NoLimit,
}

impl Status {
    /// The word in JSON.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Broken => "broken",
            Self::Unknown => "unknown",
            Self::Kept => "ok",
            Self::NoLimit => "no_limit",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Bound {
    AtMost(f64),
    AtLeast(f64),
}

impl Bound {
    pub(crate) fn value(self) -> f64 {
        match self {
            Self::AtMost(limit) | Self::AtLeast(limit) => limit,
        }
    }

    /// How far `value` is inside the bound, as a share of the bound.
    fn margin(self, value: f64) -> f64 {
        match self {
            Self::AtMost(limit) => 1.0 - value / limit,
            Self::AtLeast(limit) => value / limit - 1.0,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Finding {
    pub(crate) criterion: Criterion,
    pub(crate) status: Status,
    pub(crate) value: Option<f64>,
    pub(crate) bound: Option<Bound>,
}

impl Finding {
    fn compare(criterion: Criterion, value: Option<f64>, bound: Option<Bound>) -> Self {
        let status = match (value, bound) {
            (_, None) => Status::NoLimit,
            (None, _) => Status::Unknown,
            (Some(value), Some(bound)) if bound.margin(value) >= -ROUNDING => Status::Kept,
            _ => Status::Broken,
        };
        Self { criterion, status, value, bound }
    }

    /// Below zero where the limit is broken. A limit of 0 leaves no share to speak of.
    pub(crate) fn margin(&self) -> Option<f64> {
        Some(self.bound?.margin(self.value?)).filter(|margin| margin.is_finite())
    }

    pub(crate) fn fails(&self) -> bool {
        self.status < Status::Kept
    }
}

/// All that applies to this kind of saw, worst first.
pub(super) fn judge(power: &Power, rest: &AtRest, point: &Point) -> Vec<Finding> {
    let saw = &power.saw;
    let mut findings: Vec<_> = feed_findings(power).chain(speed_findings(power, rest)).collect();
    if saw.disc().is_some() {
        let status = if rest.buckled.is_some() { Status::Broken } else { Status::Kept };
        findings.push(Finding { criterion: Criterion::Flatness, status, value: None, bound: None });
    }
    let is_sash = saw.kind() == Kind::SashGang;
    let least_stiffness = is_sash.then_some(Bound::AtLeast(SASH_MIN_STIFFNESS));
    findings.push(Finding::compare(Criterion::Stiffness, point.edge_stiffness, least_stiffness));
    if is_sash {
        findings.push(resonance(point));
    } else if rest.buckled.is_none() {
        findings.push(chatter(saw.cut_stiffness, point));
    }
    let rank = |finding: &Finding| match finding.margin() {
        Some(margin) => margin,
        None if finding.fails() => f64::NEG_INFINITY,
        None => f64::INFINITY,
    };
    findings.sort_by(|a, b| a.status.cmp(&b.status).then(rank(a).total_cmp(&rank(b))));
    findings
}

fn feed_findings(power: &Power) -> impl Iterator<Item = Finding> {
    let applies = |limit: &FeedLimit| *limit != FeedLimit::Buckling || power.saw.strip().is_some();
    FeedLimit::ALL.into_iter().filter(applies).map(|limit| {
        let finding =
            Finding::compare(Criterion::Feed(limit), power.value(limit), power.most(limit).map(Bound::AtMost));
        match (limit, finding.status) {
            // Every strip has a buckling load, so one that is missing was not found.
            (FeedLimit::Buckling, Status::NoLimit) => Finding { status: Status::Unknown, ..finding },
            (FeedLimit::Motor | FeedLimit::Buckling, Status::Kept) if power.has_no_tooth() => {
                Finding { status: Status::Unknown, value: None, ..finding }
            }
            _ => finding,
        }
    })
}

/// The limits on the speed that need no roots.
pub(super) fn speed_findings(power: &Power, rest: &AtRest) -> impl Iterator<Item = Finding> + use<> {
    let (saw, rim_speed) = (&power.saw, power.cut.motion.cutting_speed);
    let rim = saw.disc().map(|_| {
        let ends = saw
            .material
            .rim_speeds
            .iter()
            .flat_map(|usual| [Bound::AtLeast(*usual.start()), Bound::AtMost(*usual.end())]);
        let nearest = ends
            .filter(|end| end.value().is_normal())
            .min_by(|a, b| a.margin(rim_speed).total_cmp(&b.margin(rim_speed)));
        Finding::compare(Criterion::RimSpeed, Some(rim_speed), nearest)
    });
    let critical = (saw.kind() != Kind::SashGang && rest.buckled.is_none()).then(|| {
        let bound = rest.critical.map(|critical| Bound::AtMost(CRITICAL_SHARE * critical.speed));
        Finding::compare(Criterion::CriticalSpeed, Some(saw.speed), bound)
    });
    rim.into_iter().chain(critical)
}

/// The verdict decides. The cut's stiffness beside the chatter limit only says by how much.
fn chatter(cut_stiffness: f64, point: &Point) -> Finding {
    let status = match point.verdict {
        Verdict::Stable => Status::Kept,
        Verdict::Chatter | Verdict::Divergence | Verdict::Flutter => Status::Broken,
        _ => Status::Unknown,
    };
    let bound = point.limit.stiffness().map(Bound::AtMost);
    Finding { criterion: Criterion::Chatter, status, value: Some(cut_stiffness), bound }
}

pub(super) fn resonance(point: &Point) -> Finding {
    let decisive = point.resonances.iter().find(|resonance| resonance.decisive);
    let status = match (decisive, point.verdict) {
        (Some(_), _) => Status::Broken,
        (None, Verdict::Unknown) => Status::Unknown,
        (None, _) => Status::Kept,
    };
    let value = decisive.map(|resonance| resonance.gap.abs());
    Finding { criterion: Criterion::Resonance, status, value, bound: Some(Bound::AtLeast(RESONANCE_GAP)) }
}
