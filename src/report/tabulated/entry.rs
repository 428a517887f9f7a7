//! What a table keeps of one saw: its figures, and what must be said beside them.

use serde_json::Value;

use super::figure::{self, Figure};
use crate::machine::Key;
use crate::report::{Block, library, stability};
use crate::study::power::FeedLimit;
use crate::study::table::Worked;
use crate::units::UnitSystem;

pub(crate) struct Entry {
    /// One for each figure.
    pub(super) values: Vec<Value>,
    pub(super) remark: Option<Remark>,
    /// The label of the worst limit that fails the check.
    worst_failure: Option<&'static str>,
    /// Its verdict is quiet or chatter only on a guess at the cut stiffness.
    pub(super) is_guess: bool,
    /// Warnings and notes on its profile and its material.
    pub(super) doubts: Vec<(bool, Box<str>)>,
}

/// Why a saw's figures must not be taken for a setting that will do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Remark {
    /// 0 for one that leaves the figures as true as any.
    pub(super) gravity: u8,
    pub(super) mark: char,
    pub(super) name: &'static str,
}

pub(super) const FAILS_CHECK: Remark = Remark { gravity: 1, mark: '!', name: "fails the check" };

impl Entry {
    pub(crate) fn of(worked: &Worked, figures: &[Figure], units: UnitSystem) -> Self {
        let (members, saw) = (figure::members(worked, units), &worked.saw);
        let of_blade = worked.blade.as_ref().and_then(|(rest, judgement)| {
            let stretch = stability::Reporter::new(saw, rest, units).mark(&judgement.point)?;
            Some(Remark { gravity: stretch.gravity, mark: stretch.mark, name: stretch.name })
        });
        let worst_failure = worked.check.as_ref().and_then(|check| Some(check.failures().next()?.rule.label));
        // The highest feed is the same whatever the feed is now.
        let goes_with_feed =
            figures.iter().any(|figure| !figure.name.contains("_feed") && !figure.name.starts_with("feed_limits"));
        let power = worked.power.as_ref().filter(|_| goes_with_feed);
        let broken = power.and_then(|power| FeedLimit::ALL.into_iter().find(|&limit| power.breaks(limit)));
        let of_cut = broken.map(|_| Remark { gravity: 0, mark: '>', name: "over the highest feed" });
        let of_material = match library::taken(&saw.material) {
            Some(Block::Warning(words)) => Some((true, words)),
            Some(Block::Note(words) | Block::Text(words)) => Some((false, words)),
            _ => None,
        };
        let caveat = (!saw.material.caveat.is_empty() && saw.material.uses_named_constants())
            .then(|| (true, saw.material.caveat.clone()));
        let doubts = worked.doubts.iter().map(|doubt| (true, doubt.clone())).chain(caveat).chain(of_material);
        Self {
            values: figures.iter().map(|figure| figure.read(&members)).collect(),
            remark: of_blade.or(worst_failure.and(Some(FAILS_CHECK))).or(of_cut),
            worst_failure,
            is_guess: worked.blade.is_some() && saw.is_assumed(Key::CutStiffness),
            doubts: doubts.map(|(warns, words)| (warns, words.into())).collect(),
        }
    }

    /// Its remark in words, which name the limit that fails.
    pub(super) fn mind(&self) -> Option<String> {
        Some(match (self.remark?, self.worst_failure) {
            (FAILS_CHECK, Some(limit)) => format!("fails on {}", limit.to_lowercase()),
            (remark, _) => remark.name.to_owned(),
        })
    }
}
