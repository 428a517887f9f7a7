//! Which limits each piece of advice has to keep.

use super::adviser::{Advice, Adviser};
use super::{Finding, Rule};

type Cures = Vec<(&'static Rule, Option<Advice>)>;

/// The cure for each failing limit and the advice for all, unless the search was cancelled.
pub(super) fn advise(adviser: &mut Adviser, findings: &[Finding]) -> Option<(Cures, Option<Advice>)> {
    let rules = |fails| findings.iter().filter(move |finding| finding.fails() == fails).map(|finding| finding.rule);
    let mut required: Vec<_> = rules(false).collect();
    let cures: Cures = rules(true).map(|rule| (rule, adviser.nearest(&[&required[..], &[rule]].concat()))).collect();

    // Where not all can be cured together, the worse limit has the first claim.
    let mut advice = None;
    for &(rule, _) in cures.iter().filter(|(_, cure)| cure.is_some()) {
        required.push(rule);
        match adviser.nearest(&required) {
            Some(found) => advice = Some(found),
            None => drop(required.pop()),
        }
    }
    (!adviser.is_cancelled()).then_some((cures, advice))
}
