//! The check in words: every limit, worst first, and what cures those that fail.

mod advice;
mod json;
mod limits;
mod several;
mod sureness;

use super::{Answer, Block, brief, library, power, stability};
use crate::machine::{Kind, Saw};
use crate::study::advice::{Check, can_be_set};
use crate::study::check::{Status, is_as_hammered};
use crate::study::power::{Caution, cautions};
use crate::study::stability::Caveat;
use crate::units::UnitSystem;

pub(crate) use advice::despite_the_feed;
pub(super) use advice::faults;
pub(super) use json::graded;
pub(super) use limits::limit_row;
pub(crate) use several::{Checked, several};

/// Puts one check into words, in one system of units.
#[derive(Clone, Copy)]
struct Reporter<'a> {
    check: &'a Check,
    units: UnitSystem,
}

/// The whole check. It has `failed` if a limit fails or cannot be vouched for.
pub(crate) fn answer(check: &Check, units: UnitSystem) -> Answer {
    let reporter = Reporter { check, units };
    let mut answer = Answer::new(reporter.members());
    answer.failed = check.failures().next().is_some();
    answer.blocks = reporter.findings(|_| true, true);
    answer.blocks.extend(reporter.warnings(true).into_iter().chain(reporter.sources()));
    answer.brief = Some(reporter.brief());
    answer.csv = Some(reporter.table());
    answer
}

/// The members of its JSON, without the warnings.
pub(super) fn members(check: &Check, units: UnitSystem) -> serde_json::Value {
    Reporter { check, units }.members()
}

/// The verdict, and where it fails, any setting with which it passes.
pub(super) fn headlines(check: &Check, units: UnitSystem) -> Vec<Block> {
    let reporter = Reporter { check, units };
    let mut blocks = reporter.headlines();
    match check.advice.as_ref().is_some_and(|advice| advice.leaves().next().is_some()) {
        true => blocks.truncate(1),
        false => blocks.extend(reporter.speed_warning().map(Block::Warning)),
    }
    blocks
}

/// The check as a set-up sheet has it, without the method.
pub(super) fn for_sheet(check: &Check, units: UnitSystem) -> Vec<Block> {
    let reporter = Reporter { check, units };
    [reporter.findings(|status| status != Status::NoLimit, true), reporter.warnings(true)].concat()
}

impl Reporter<'_> {
    fn saw(&self) -> &Saw {
        &self.check.power.saw
    }

    fn power(&self) -> power::Reporter<'_> {
        power::Reporter::new(&self.check.power, self.units)
    }

    fn stability(&self) -> stability::Reporter<'_> {
        stability::Reporter::new(self.saw(), &self.check.rest, self.units)
    }

    /// The verdict, the advice and the rows of the limits with such a status.
    fn findings(&self, is_listed: impl Fn(Status) -> bool, with_cures: bool) -> Vec<Block> {
        let limits = [Some(self.rows(&is_listed).into()), self.footnote(&is_listed)];
        [self.headlines(), limits.into_iter().flatten().collect(), self.remedies(with_cures)].concat()
    }

    /// Doubts about the figures give way first, then the limits that hold, and then the cure of each failure by itself.
    fn brief(&self) -> Vec<Block> {
        let version = |(worst_left_out, with_minor, with_cures): (Status, bool, bool)| {
            let taken = library::taken(&self.saw().material).into_iter().collect();
            [self.findings(|status| status < worst_left_out, with_cures), self.warnings(with_minor), taken].concat()
        };
        let (no_limit, passed) = (Status::NoLimit, Status::Passed);
        brief::first_to_fit(
            [(no_limit, true, true), (no_limit, false, true), (passed, false, true), (passed, false, false)]
                .map(version),
        )
    }

    /// Where a plain plate passes by less than slots could cost it.
    fn slot_warning(&self) -> Option<String> {
        self.saw().disc().filter(|disc| disc.slots == 0 && !self.check.rest.floats && !is_as_hammered(self.saw()))?;
        let critical = self.check.findings.iter().find(|finding| finding.rule.name == "critical_speed")?;
        critical.grade.margin().filter(|margin| (0.0..1.0 / 6.0).contains(margin))?;
        Some(
            "Slots can take a sixth off the critical speed. If the blade has any, set slots and slot_length."
                .to_owned(),
        )
    }

    /// Those that the limits' own rows do not already give.
    fn warnings(&self, with_minor: bool) -> Vec<Block> {
        let (saw, point) = (self.saw(), &self.check.stability);
        let unsettable = (!can_be_set(saw, saw.speed))
            .then(|| format!("{} is not among the machine's speeds.", self.stability().speed(saw.speed)));
        let unrated = saw.motor_power.is_none().then(|| "The motor was not checked; set motor_power.".to_owned());
        let without_wheels = (saw.kind() == Kind::Band && saw.wheel().is_none())
            .then(|| "Whether the band is too thick for its wheels was not judged; set wheel.".to_owned());
        let has_row = |caveat: &&Caveat| {
            matches!(
                caveat,
                Caveat::NearCritical { .. } | Caveat::NearFlutter { .. } | Caveat::ThinStock { .. } | Caveat::Slack
            )
        };
        // The plate's vibration says nothing of a blade that hammering lets run where the plate could not.
        let is_judged = self
            .check
            .findings
            .iter()
            .all(|found| (found.rule.name, found.grade.status) != ("chatter", Status::NoLimit));
        let caveats =
            point.caveats.iter().filter(|caveat| is_judged && !matches!(caveat, Caveat::BuckledByFeed { .. }));
        let caveats = caveats.filter(|caveat| with_minor || !has_row(caveat) && !caveat.is_method());
        let mut cautions = cautions(&self.check.power);
        cautions.retain(|caution| {
            let has_row = matches!(caution, Caution::Breaks(_) | Caution::SpeedOutside(_) | Caution::PassesCollar);
            !has_row && (with_minor || !caution.is_minor())
        });
        let sentences =
            [self.speed_warning(), unsettable, unrated, without_wheels, self.slot_warning()].into_iter().flatten();
        let sentences = sentences.chain(caveats.map(|caveat| self.stability().caveat(*caveat)));
        sentences.chain(cautions.iter().map(|caution| self.power().caution(caution))).map(Block::Warning).collect()
    }
}

#[cfg(test)]
mod tests;
