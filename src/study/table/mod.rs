//! Figures of `power`, `stability` and `check` over rows and columns of what-ifs.

mod side;

use std::sync::atomic::AtomicBool;

pub(crate) use side::{Case, Side};

use super::advice::Check;
use super::blade::AtRest;
use super::cases::Batch;
use super::heard;
use super::power::Power;
use super::questions::Judgement;
use super::stability::Stability;
use crate::machine::{Materials, Profile, Refusal, Saw};
use crate::units::UnitSystem;

pub(crate) const MOST_CELLS: usize = 100_000;

/// What a figure needs worked out. Each of the blade's takes in those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Needs {
    Cut,
    /// The verdict, the chatter limit and the stiffness, for which the roots are only counted.
    Verdict,
    Roots,
    QuietSpeed,
    Limits,
    Advice,
}

/// One saw, worked out as far as the figures need.
pub(crate) struct Worked {
    pub(crate) saw: Saw,
    /// The warnings on its profile.
    pub(crate) doubts: Vec<String>,
    pub(crate) power: Option<Power>,
    pub(crate) blade: Option<(AtRest, Judgement)>,
    pub(crate) check: Option<Check>,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum TableError {
    #[error("this table would have {0} cells, and the most is {MOST_CELLS}; take fewer values or figures")]
    TooLarge(usize),
    #[error("{0} runs both down and across; give each side its own key")]
    SameKey(String),
}

pub(crate) struct Grid<'a> {
    pub(crate) profile: &'a Profile,
    pub(crate) materials: &'a Materials,
    pub(crate) down: &'a Side,
    pub(crate) across: &'a Side,
}

impl Grid<'_> {
    /// Refuses a table that cannot be made, with so many figures for each saw.
    pub(crate) fn admit(&self, figures: usize) -> Result<(), TableError> {
        let cells = self.down.cases.len().saturating_mul(self.across.cases.len()).saturating_mul(figures);
        match self.down.keys.iter().find(|key| self.across.keys.contains(key)) {
            Some(key) => Err(TableError::SameKey(key.name())),
            None if cells > MOST_CELLS => Err(TableError::TooLarge(cells)),
            None => Ok(()),
        }
    }

    /// The answer for each profile, row by row, or why there is none.
    pub(crate) fn ask<T: Send>(
        &self,
        batch: Batch,
        question: impl Fn(Profile) -> Result<T, Refusal> + Sync,
    ) -> Option<Vec<Result<T, String>>> {
        let rows = self.down.cases.iter();
        let cases = Vec::from_iter(rows.flat_map(|row| self.across.cases.iter().map(move |column| (row, column))));
        let profile = |(row, column): &(&Case, &Case)| {
            row.fault.clone().map_or(Ok(()), Err)?;
            let what_ifs = Vec::from_iter(row.what_ifs.iter().chain(&column.what_ifs));
            self.profile.with_what_ifs(&what_ifs, self.materials).map_err(|refusal| refusal.to_string())
        };
        let answers = batch.ask(&cases, profile, |_, profile| question(profile).map_err(|refusal| refusal.to_string()));
        Some(answers?.into_iter().map(|answer| answer.and_then(|answer| answer)).collect())
    }

    /// `keep` takes what is wanted of each saw at once, since all of 100,000 would fill the memory.
    pub(crate) fn work_out<T: Send>(
        &self,
        needs: &[Needs],
        units: UnitSystem,
        batch: Batch,
        keep: impl Fn(Worked) -> T + Sync,
    ) -> Option<Vec<Result<T, String>>> {
        self.ask(batch, |profile| {
            let saw = profile.saw(self.materials)?;
            if needs.iter().any(|&needs| needs > Needs::Cut) {
                saw.can_run()?;
            }
            Ok(keep(Worked::of(saw, profile.doubts(self.materials), needs, units, batch.cancel)))
        })
    }
}

impl Worked {
    fn of(saw: Saw, doubts: Vec<String>, needs: &[Needs], units: UnitSystem, cancel: &AtomicBool) -> Self {
        let of_blade = needs.iter().copied().filter(|needs| (Needs::Verdict..=Needs::QuietSpeed).contains(needs)).max();
        let blade = of_blade.and_then(|needs| {
            let study = Stability::new(&saw);
            let point = match needs {
                Needs::Verdict => study.counted_at(saw.speed, cancel),
                _ => study.at_unless(saw.speed, cancel),
            }?;
            let judgement = match needs {
                Needs::QuietSpeed => study.judgement(point, units, cancel),
                _ => heard::overruled(point, &saw).into(),
            };
            Some((study.at_rest().clone(), judgement))
        });
        let check = match needs.iter().max() {
            Some(Needs::Advice) => Check::of(&saw, units, cancel),
            Some(Needs::Limits) => Check::without_advice(&saw, units, cancel),
            _ => None,
        };
        Self { power: needs.contains(&Needs::Cut).then(|| Power::of(&saw)), blade, check, saw, doubts }
    }
}
