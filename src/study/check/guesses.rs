//! A failure that rests on a guess at the machine or the blade, and that a believable value would end, is only a caution.

use std::sync::atomic::AtomicBool;

use rayon::prelude::*;

use super::{Finding, Lever, Rule, Status};
use crate::machine::{Key, Saw};

/// The factors between which a guess may be off. Our own. The speed, the feed and the work are always taken as given.
pub(super) const BELIEVABLE: [(Key, [f64; 2]); 6] = [
    (Key::Thickness, [0.75, 1.25]),
    (Key::Wheel, [0.75, 1.25]),
    (Key::Strain, [0.6, 1.4]),
    (Key::Collar, [0.5, 1.5]),
    (Key::Span, [0.5, 1.5]),
    (Key::MotorPower, [0.5, 2.0]),
];

/// The findings with each such failure made a caution that names the values to measure. Worst first.
pub(in crate::study) fn excuse_guesses(saw: &Saw, mut findings: Vec<Finding>, cancel: &AtomicBool) -> Vec<Finding> {
    for finding in findings.iter_mut().filter(|finding| finding.grade.status == Status::Failed) {
        if let Some(keys) = guesses_behind(saw, finding, cancel) {
            finding.excuse(keys);
        }
    }
    findings.sort_by(Finding::worst_first);
    findings
}

/// The guesses at whose kindest values the limit holds: one alone if that will do, and else the weightiest first.
fn guesses_behind(saw: &Saw, failure: &Finding, cancel: &AtomicBool) -> Option<Vec<Key>> {
    let rule: &'static Rule = failure.rule;
    // What was heard rests on no guess.
    (rule.lever != Lever::Vibration || !saw.was_heard_to_chatter()).then_some(())?;
    let guessed = rule.assumed(saw);
    let ends = BELIEVABLE.iter().filter(|(key, _)| guessed.contains(key));
    let ends: Vec<(Key, f64)> = ends.flat_map(|&(key, factors)| factors.map(|factor| (key, factor))).collect();
    let tried = |&(key, factor): &(Key, f64)| Some((key, factor, rule.try_on(&scaled(saw, key, factor)?, cancel)?));
    let mut tried: Vec<_> = ends.par_iter().filter_map(tried).collect();
    tried.retain(|(.., finding)| {
        Finding::worst_first(failure, finding).is_lt() && finding.grade.status != Status::Unknown
    });
    tried.sort_by(|a, b| Finding::worst_first(&b.2, &a.2));
    if let Some(&(key, ..)) = tried.first().filter(|(.., finding)| !finding.fails()) {
        return Some(vec![key]);
    }
    let (mut kindest, mut keys) = (saw.clone(), Vec::new());
    for (key, factor, _) in tried {
        if !keys.contains(&key) {
            kindest = scaled(&kindest, key, factor)?;
            keys.push(key);
        }
    }
    (keys.len() > 1 && !rule.try_on(&kindest, cancel)?.fails()).then_some(keys)
}

/// With one value times this factor, or as near to that as the rest of the saw allows.
pub(super) fn scaled(saw: &Saw, key: Key, factor: f64) -> Option<Saw> {
    let now = saw.value(key)?;
    saw.with(key, saw.furthest_possible(key, now, factor * now)).ok()
}
