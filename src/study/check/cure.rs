//! Which limits each piece of advice has to keep.

use super::finding::{Criterion, Finding};
use super::search::Search;

/// A speed, in the saw's own unit, and a feed to go with it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Setting {
    pub(crate) speed: f64,
    pub(crate) feed: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Advice {
    pub(crate) setting: Setting,
    /// The limits that still fail there.
    pub(crate) leaves: Vec<Criterion>,
}

type Cures = Vec<(Criterion, Option<Advice>)>;

/// The cure for each failing limit and the advice for all, unless the search was cancelled.
pub(super) fn advise(search: &mut Search, findings: &[Finding]) -> Option<(Cures, Option<Advice>)> {
    let criteria = |fails| findings.iter().filter(move |f| f.fails() == fails).map(|finding| finding.criterion);
    let mut required: Vec<_> = criteria(false).collect();
    let cures: Cures =
        criteria(true).map(|criterion| (criterion, search.nearest(&[&required[..], &[criterion]].concat()))).collect();

    // Where not all can be cured together, the worse limit has the first claim.
    let mut advice = None;
    for &(criterion, _) in cures.iter().filter(|(_, cure)| cure.is_some()) {
        required.push(criterion);
        match search.nearest(&required) {
            Some(found) => advice = Some(found),
            None => drop(required.pop()),
        }
    }
    (!search.is_cancelled()).then_some((cures, advice))
}
