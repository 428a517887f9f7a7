//! Each limit with its value, its margin and its source.

use std::collections::BTreeSet;

use super::Reporter;
use crate::chart::Role;
use crate::machine::{Key, Saw};
use crate::report::{Block, Cell, Column, Row, Rows, Table, power};
use crate::study::check::{Bound, Finding, Status};
use crate::study::power::Power;
use crate::units::{Quantity, Rounding, UnitSystem, significant, text};

/// In inches, a smaller length has so many noughts that its row would not fit the screen.
const THOU: f64 = 25.4e-6;

impl Reporter<'_> {
    pub(super) fn rows(&self, is_listed: impl Fn(Status) -> bool) -> Rows {
        let headings = ["value", "limit", "margin", ""].map(String::from).to_vec();
        let listed = self.check.findings.iter().filter(|finding| is_listed(finding.grade.status));
        Rows { headings, rows: listed.map(|finding| limit_row(finding, &self.check.power, self.units)).collect() }
    }

    /// What the mark beside a limit means.
    pub(super) fn footnote(&self, is_listed: impl Fn(Status) -> bool) -> Option<Block> {
        let listed = self.check.findings.iter().filter(|finding| is_listed(finding.grade.status));
        let keys: BTreeSet<Key> = listed.flat_map(|finding| guesses(finding, self.saw())).collect();
        (!keys.is_empty()).then(|| Block::Text(format!("~ rests on assumed values: {}.", names(keys))))
    }

    /// Where each limit comes from, and what the figures rest on.
    pub(super) fn sources(&self) -> Vec<Block> {
        let source = |finding: &Finding| match guesses(finding, self.saw()) {
            keys if keys.is_empty() => finding.rule.source.to_owned(),
            keys => format!("{} Assumed here: {}.", finding.rule.source, names(keys)),
        };
        let sources = self.check.findings.iter().map(|finding| Row::new(finding.rule.label, source(finding)));
        let mut blocks =
            vec![Block::Heading("Where the limits come from".to_owned()), sources.collect::<Rows>().into()];
        blocks.extend(self.power().notes());
        if self.check.rest.buckled.is_none() {
            blocks.extend(self.stability().assumptions(self.check.stability.modes));
            blocks.extend(self.stability().evidence(&self.check.stability));
        }
        blocks
    }

    pub(super) fn table(&self) -> Table {
        let mut table = Table::new(["limit", "status", "value", "bound", "unit"].map(Column::plain));
        table.columns.extend([
            Column::of("margin", Quantity::Percent.unit(self.units)),
            Column::of("cure speed", self.saw().kind().speed_quantity().unit(self.units)),
            Column::of("cure feed", Quantity::Feed.unit(self.units)),
        ]);
        for Finding { rule, grade, .. } in &self.check.findings {
            let (unit, cure) = (grade.quantity.in_files().unit(self.units), self.check.cure(rule));
            table.push([
                Cell::from(rule.name),
                grade.status.name().into(),
                grade.value.map(|value| unit.express(value)).into(),
                grade.bound.map(|bound| unit.express(bound.value())).into(),
                unit.symbol.into(),
                grade.margin().into(),
                cure.map(|cure| cure.speed).into(),
                cure.map(|cure| cure.feed).into(),
            ]);
        }
        table
    }
}

pub(in crate::report) fn limit_row(
    finding @ Finding { rule, grade, .. }: &Finding,
    power: &Power,
    units: UnitSystem,
) -> Row {
    let (word, role) = match grade.status {
        Status::Failed => ("FAIL", Role::Bad),
        Status::Unknown => ("????", Role::Warning),
        Status::Caution => ("warn", Role::Warning),
        Status::Passed => ("ok", Role::Plain),
        Status::NoLimit => ("", Role::Dim),
    };
    let figures = [grade.value, grade.bound.map(Bound::value)];
    let (side, safe) = match grade.bound {
        Some(Bound::AtMost(_)) => ("max ", Rounding::Down),
        Some(Bound::AtLeast(_)) => ("min ", Rounding::Up),
        None => ("", Rounding::Nearest),
    };
    let [value, limit] = figures.map(|figure| figure.unwrap_or(f64::NAN));
    let is_fine =
        grade.quantity == Quantity::Length && [value, limit].iter().any(|size| size.is_normal() && *size < THOU);
    let quantity = if is_fine { Quantity::FineLength } else { grade.quantity };
    let shown = power::Reporter::new(power, units).beside_limit(quantity, value, limit, safe);
    let [value, limit] = [0, 1].map(|index| figures[index].map_or("-", |_| &shown[index]));
    // The mark takes no room of its own, since a row in inches can fill the screen.
    let mark = if guesses(finding, &power.saw).is_empty() { ' ' } else { '~' };
    Row::new(format!("{word:4}{mark}{}", rule.label), value)
        .beside(format!("{side}{limit}"))
        .beside(grade.margin().map(margin).unwrap_or_default())
        .beside(grade.remark)
        .role(role)
}

/// The assumed values that a limit rests on, where there is a limit.
fn guesses(finding: &Finding, saw: &Saw) -> Vec<Key> {
    if finding.grade.status == Status::NoLimit { Vec::new() } else { finding.rule.assumed(saw) }
}

fn names(keys: impl IntoIterator<Item = Key>) -> String {
    text::list(keys.into_iter().map(Key::name), "and")
}

/// Above zero inside a limit, and below zero past it. Nothing short of all of a limit is rounded up to 100 %.
fn margin(share: f64) -> String {
    if share.abs() >= 9.95 {
        return if share > 0.0 { "ample" } else { "far out" }.to_owned();
    }
    let percent = if (0.99..1.0).contains(&share) { 99.0 } else { (share * 1e4).round() / 1e2 + 0.0 };
    format!("{}{} %", if percent > 0.0 { "+" } else { "" }, significant(percent, 2))
}
