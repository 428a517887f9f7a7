//! Solving one speed: its roots, its verdict, and the figures that go with them.

use std::f64::consts::TAU;
use std::sync::atomic::AtomicBool;

use super::sawing::Sawing;
use super::verdict::{Grounds, Verdicts, verdict};
use super::waves::{LISTED_WAVES, idle_waves};
use super::{Caveat, Limit, Point, Root, Verdict, caveats, sash};
use crate::dynamics::{Converged, Extent, Method, Onset, Roots, Size, Solved, Spectrum};
use crate::machine::{DriveSpeed, Kind};

/// The share of the budget for telling divergence from flutter in the cut. Past it the idle blade's root tells.
const BRIEF_EFFORT: f64 = 0.1;
/// A cut so many times the limit is past it by more than the limit's own tolerance.
const PAST_LIMIT: f64 = 1.005;
/// Under this share of the limit a screened cut is taken to stay quiet with sharp teeth. Its quote has the last word.
const NEAR_LIMIT: f64 = 0.8;

/// How much of a point is worked out. The verdict does not depend on it.
#[derive(Clone, Copy)]
pub(super) struct Depth {
    /// How many of the slowest waves are listed.
    pub(super) waves: usize,
    /// Up to 1, the share of the budget for finding roots. Without any they are only counted.
    pub(super) effort: Option<f64>,
}

impl Depth {
    pub(super) const FULL: Self = Self { waves: LISTED_WAVES, effort: Some(1.0) };
    pub(super) const COUNT: Self = Self { waves: LISTED_WAVES, effort: None };
}

/// The answer that is quoted, with every caveat.
pub(super) fn quote(sawing: &Sawing, speed: DriveSpeed, depth: Depth, cancel: &AtomicBool) -> Point {
    let solved = sawing.converged(speed, Size::Quote, cancel);
    let mut point = point(sawing, speed, solved.as_ref(), depth);
    let fluttering = solved.filter(|_| point.verdict == Verdict::Flutter);
    point.caveats.extend(fluttering.and_then(|solved| caveats::squeal(sawing, speed, solved.cut.idle.level)));
    if point.verdict == Verdict::Stable && sawing.saw.cut_stiffness > 0.0 {
        point.caveats.extend(caveats::when_sharp(sawing, speed, cancel));
    }
    point
}

/// A point of the smallest size. Sharp teeth are tried too where they could turn it.
pub(super) fn screen(sawing: &Sawing, speed: DriveSpeed, cancel: &AtomicBool) -> Point {
    let mut point = point(sawing, speed, sawing.converged(speed, Size::Screening, cancel).as_ref(), Depth::COUNT);
    let is_near = point.limit.stiffness().is_some_and(|limit| sawing.saw.cut_stiffness > NEAR_LIMIT * limit);
    if point.verdict == Verdict::Stable && is_near {
        point.caveats.extend(caveats::when_sharp(sawing, speed, cancel));
    }
    point
}

/// The verdict of [`point`], and nothing else.
pub(super) fn verdict_alone(sawing: &Sawing, speed: DriveSpeed, solved: Option<&Converged>) -> Verdict {
    let Some(solved) = solved else { return point(sawing, speed, None, Depth::COUNT).verdict };
    let (_, roots) = roots(sawing, solved, Extent::Count);
    verdict(sawing, speed, Grounds::Roots(solved, roots.as_ref())).fed
}

pub(super) fn point(sawing: &Sawing, speed: DriveSpeed, solved: Option<&Converged>, depth: Depth) -> Point {
    let mut point = blank(sawing, speed);
    let Verdicts { unfed, fed } = match solved {
        _ if sawing.saw.kind() == Kind::SashGang => {
            sash::describe(sawing, &mut point);
            verdict(sawing, speed, Grounds::Resonances(&point.resonances))
        }
        Some(solved) => describe(sawing, &mut point, solved, depth),
        None => verdict(sawing, speed, Grounds::Nothing),
    };
    (point.unfed_verdict, point.verdict) = (unfed, fed);
    point.wander = sawing.wander(speed, point.loaded_stiffness);
    if fed == Verdict::Unknown && !point.caveats.contains(&Caveat::NotConverged) {
        point.caveats.push(Caveat::NotConverged);
    }
    point
}

/// What is known of a speed before anything is solved.
pub(super) fn blank(sawing: &Sawing, speed: DriveSpeed) -> Point {
    let (tooth_frequency, push) = (sawing.tooth_frequency(speed), Some(sawing.push(speed)));
    Point { speed, tooth_frequency, push, caveats: caveats::of_speed(sawing, speed), ..Point::default() }
}

fn roots(sawing: &Sawing, solved: &Converged, extent: Extent) -> (Method, Option<Roots>) {
    let extent = match extent {
        Extent::Count if !solved.cut.idle.is_stable() => Extent::Find { poles: &[], effort: BRIEF_EFFORT },
        extent => extent,
    };
    let (method, roots) = solved.cut.roots(sawing.saw.cut_stiffness, extent);
    (method, roots.ok())
}

/// Fills in all that the roots and the limit tell.
fn describe(sawing: &Sawing, point: &mut Point, solved: &Converged, Depth { waves, effort }: Depth) -> Verdicts {
    let (idle, stiffness) = (&solved.cut.idle, sawing.saw.cut_stiffness);
    let (poles, mut waves): (Vec<_>, Vec<_>) = idle_waves(sawing, idle, waves).into_iter().unzip();
    let (method, roots) =
        roots(sawing, solved, effort.map_or(Extent::Count, |effort| Extent::Find { poles: &poles, effort }));
    let verdicts @ Verdicts { unfed, .. } = verdict(sawing, point.speed, Grounds::Roots(solved, roots.as_ref()));

    for (pole, wave) in poles.iter().zip(&mut waves) {
        if let Some((_, root)) = roots.iter().flat_map(|roots| &roots.followed).find(|(followed, _)| followed == pole) {
            (wave.frequency, wave.growth) = (root.im / TAU, Some(idle.rounded(root.re)));
        }
    }
    waves.sort_by(|a, b| a.frequency.total_cmp(&b.frequency));
    let spectrum = roots.and_then(|roots| roots.spectrum);
    if let Some(Spectrum { rightmost, unstable }) = spectrum.filter(|_| unfed != Verdict::Unknown) {
        point.rightmost = Some(Root { growth: rightmost.re, frequency: rightmost.im / TAU });
        point.unstable_roots = Some(unstable);
    }
    point.ripple = point.rightmost.filter(|_| unfed == Verdict::Chatter).and_then(|root| ripple(sawing, point, root));
    point.limit = limit(solved.limit);
    if unfed == Verdict::Chatter && solved.limit.is_ok_and(|onset| onset.stiffness > stiffness) {
        let frequency = spectrum.map_or(0.0, |spectrum| spectrum.rightmost.im);
        point.limit = limit(solved.cut.limit_by_counting(stiffness).map(|stiffness| Onset { stiffness, frequency }));
    }
    (point.waves, point.modes, point.evidence) = (waves, idle.reach.coordinates, Some((method, solved.evidence)));
    [point.edge_stiffness, point.loaded_stiffness] = sawing.stiffnesses(point.speed, idle);

    let allowance = method.allowance().max(solved.evidence.method.allowance());
    let is_upset =
        matches!(unfed, Verdict::Divergence | Verdict::Flutter) && sawing.is_stable_without_load(point.speed);
    let unlowered = point.limit.stiffness().map(|limit| limit * solved.evidence.method.allowance());
    let lacks_roots = effort.is_some() && spectrum.is_none();
    let caveats = [
        (is_upset, Caveat::UpsetByLoad { push: sawing.push(point.speed) }),
        (idle.reach.is_whole(), Caveat::FixedModes),
        (!solved.covers(stiffness) && point.unstable_roots.is_some(), Caveat::MoreRootsBeyond),
        (!solved.limit_is_settled() && point.limit != Limit::Unknown, Caveat::LimitUnsettled),
        (allowance > 1.0, Caveat::Averaged { allowance }),
        (
            unlowered.is_some_and(|limit| stiffness > PAST_LIMIT * limit) && unfed == Verdict::Stable,
            Caveat::QuietPastLimit,
        ),
        (lacks_roots || point.limit == Limit::Unknown || !solved.waves_are_settled, Caveat::NotConverged),
    ];
    point.caveats.extend(caveats.into_iter().filter_map(|(applies, caveat)| applies.then_some(caveat)));
    verdicts
}

/// Each tooth leaves one mark at a place, so the face shows only the wave's beat with the nearest tooth harmonic.
fn ripple(sawing: &Sawing, point: &Point, root: Root) -> Option<f64> {
    let harmonic = (root.frequency / point.tooth_frequency).round() * point.tooth_frequency;
    Some(sawing.saw.at_speed(point.speed).feed / (root.frequency - harmonic).abs()).filter(|ripple| ripple.is_normal())
}

pub(super) fn limit(onset: Solved<Onset>) -> Limit {
    match onset {
        Err(_) => Limit::Unknown,
        Ok(Onset { stiffness: f64::INFINITY, .. }) => Limit::Unlimited,
        Ok(Onset { stiffness, frequency }) => Limit::At { stiffness, frequency: frequency / TAU },
    }
}
