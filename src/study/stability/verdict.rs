//! The one function that gives a verdict.

use super::sawing::Sawing;
use super::{Resonance, SASH_MIN_STIFFNESS, Verdict};
use crate::dynamics::{Converged, Roots};
use crate::machine::DriveSpeed;
use crate::study::blade::RestFigure;

/// What is known of the blade at one speed.
#[derive(Clone, Copy)]
pub(super) enum Grounds<'a> {
    /// Not even the idle blade could be solved.
    Nothing,
    /// The modes that were taken, and their roots in the saw's cut unless those could not even be counted.
    Roots(&'a Converged<'a>, Option<&'a Roots>),
    /// A sash blade has no roots, only these.
    Resonances(&'a [Resonance]),
}

pub(super) struct Verdicts {
    /// At a feed too light to buckle the blade.
    pub(super) unfed: Verdict,
    pub(super) fed: Verdict,
}

pub(super) fn verdict(sawing: &Sawing, speed: DriveSpeed, grounds: Grounds) -> Verdicts {
    let Sawing { saw, at_rest, .. } = sawing;
    let unfed = match grounds {
        Grounds::Nothing => Verdict::Unknown,
        Grounds::Roots(solved, roots) => {
            let (idle, spectrum) = (&solved.cut.idle, roots.and_then(|roots| roots.spectrum));
            let is_real =
                spectrum.or((!idle.is_stable()).then_some(idle.spectrum)).is_some_and(|it| it.rightmost.im == 0.0);
            match roots.map(|roots| roots.are_stable) {
                // An unstable root speaks for itself. The lack of one counts only if the modes have converged.
                Some(true) if solved.suffices_for(saw.cut_stiffness) => Verdict::Stable,
                Some(true) => Verdict::Unknown,
                _ if is_real => Verdict::Divergence,
                _ if !idle.is_stable() => Verdict::Flutter,
                Some(false) => Verdict::Chatter,
                None => Verdict::Unknown,
            }
        }
        Grounds::Resonances(resonances) => match at_rest.edge_stiffness.zip(at_rest.buckling_load) {
            None => Verdict::Unknown,
            Some((stiffness, _)) if stiffness < SASH_MIN_STIFFNESS => Verdict::Flexible,
            _ if resonances.iter().any(|resonance| resonance.decisive) => Verdict::Resonant,
            _ => Verdict::Clear,
        },
    };
    // Buckling overrules every verdict but those that stopping the feed would not cure.
    let is_buckled = match unfed {
        _ if at_rest.buckled.is_some() => true,
        Verdict::Divergence => sawing.is_stable_without_load(speed),
        // A band that the load has only just buckled may flutter as it goes.
        Verdict::Flutter => saw.strip().is_some() && sawing.is_stable_without_load(speed),
        _ => sawing.buckles(speed),
    };
    let may_buckle = saw.strip().is_some() && at_rest.is_unknown(RestFigure::BucklingLoad) && sawing.push(speed) > 0.0;
    let fed = match unfed {
        _ if is_buckled => Verdict::Buckled,
        _ if unfed.is_quiet() && may_buckle => Verdict::Unknown,
        _ => unfed,
    };
    Verdicts { unfed, fed }
}
