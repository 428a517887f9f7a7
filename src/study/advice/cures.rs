//! Which limits each piece of advice has to keep.

use super::{Advice, Adviser};
use crate::study::check::Rule;

type Cures = Vec<(&'static Rule, Option<Advice>)>;

/// The cure for each failing limit, and the advice for all.
pub(super) fn advise(adviser: &mut Adviser) -> (Cures, Option<Advice>) {
    let mut waived: Vec<_> =
        adviser.findings.iter().filter(|finding| finding.fails()).map(|finding| finding.rule).collect();
    let without = |rules: &[&'static Rule], rule| Vec::from_iter(rules.iter().copied().filter(|&other| other != rule));
    let cures: Cures = waived.iter().map(|&rule| (rule, adviser.nearest(&without(&waived, rule)))).collect();

    // Where not all can be cured together, the worse limit has the first claim.
    let mut advice = None;
    for (rule, cure) in cures.iter().filter(|(_, cure)| cure.is_some()) {
        let fewer = without(&waived, rule);
        if let Some(found) = if advice.is_none() { cure.clone() } else { adviser.nearest(&fewer) } {
            (advice, waived) = (Some(found), fewer);
        }
    }
    (cures, advice)
}
