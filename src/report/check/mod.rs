//! The check in words: every limit, worst first, and what cures the broken ones.

mod advice;
mod json;
mod limits;

use super::{Answer, Block, power, stability};
use crate::study::check::Check;
use crate::study::power::{Caution, cautions};
use crate::units::UnitSystem;

/// Puts one check into words, in one system of units.
#[derive(Clone, Copy)]
struct Reporter<'a> {
    check: &'a Check,
    units: UnitSystem,
}

/// The whole check, short enough for one screen. It is `broken` unless every limit is known to hold.
pub(crate) fn answer(check: &Check, units: UnitSystem) -> Answer {
    let reporter = Reporter { check, units };
    let mut answer = Answer::new(json::members(check));
    answer.broken = check.failures().next().is_some();
    answer.blocks.extend(reporter.headlines());
    answer.push(reporter.rows());
    answer.blocks.extend(reporter.cures());
    answer.blocks.extend(reporter.warnings());
    answer.blocks.extend(reporter.assumptions());
    answer.csv = Some(reporter.table());
    answer
}

impl Reporter<'_> {
    fn power(&self) -> power::Reporter<'_> {
        power::Reporter::new(&self.check.power, self.units)
    }

    fn stability(&self) -> stability::Reporter<'_> {
        stability::Reporter::new(&self.check.power.saw, &self.check.rest, self.units)
    }

    /// Those that the limits' own rows do not already give.
    fn warnings(&self) -> Vec<Block> {
        let cautions = cautions(&self.check.power);
        let others = cautions.iter().filter(|c| !matches!(c, Caution::Breaks(_) | Caution::RimSpeedOutside(_)));
        let mut warnings = Vec::from_iter(self.speed_warning());
        warnings.extend(self.stability().warnings(&self.check.stability));
        warnings.extend(others.map(|caution| Block::Warning(self.power().caution(caution))));
        warnings
    }

    fn assumptions(&self) -> Option<Block> {
        let is_judged = self.check.rest.buckled.is_none();
        is_judged.then(|| Block::Note(self.stability().assumptions_in_brief(&self.check.stability)))
    }
}

#[cfg(test)]
mod tests;
