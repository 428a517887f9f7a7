//! Each limit with its value and its margin.

use super::Reporter;
use crate::chart::Role;
use crate::report::power::{limit_label, limit_quantity};
use crate::report::{Cell, Column, Row, Rows, Table};
use crate::study::check::{Bound, Criterion, Finding, Status};
use crate::study::power::FeedLimit;
use crate::study::stability::Verdict;
use crate::units::{Quantity, significant};

impl Reporter<'_> {
    pub(super) fn label(&self, criterion: Criterion) -> &'static str {
        match (criterion, self.check.stability.verdict) {
            (Criterion::Feed(limit), _) => limit_label(limit),
            (Criterion::RimSpeed, _) => "Rim speed",
            (Criterion::CriticalSpeed, _) => "Critical speed",
            (Criterion::Chatter, Verdict::Divergence) => "Divergence",
            (Criterion::Chatter, Verdict::Flutter) => "Flutter",
            (Criterion::Chatter, _) => "Chatter",
            (Criterion::Resonance, _) => "Resonance",
            (Criterion::Stiffness, _) => "Stiffness",
            (Criterion::Flatness, _) => "Buckling",
        }
    }

    fn quantity(&self, criterion: Criterion) -> Quantity {
        match criterion {
            Criterion::Feed(limit) => limit_quantity(limit),
            Criterion::RimSpeed => Quantity::CuttingSpeed,
            Criterion::CriticalSpeed => self.check.power.saw.speed_quantity(),
            Criterion::Chatter | Criterion::Stiffness => Quantity::Stiffness,
            Criterion::Resonance | Criterion::Flatness => Quantity::Percent,
        }
    }

    /// What the value and the limit are, or why there is none.
    fn remark(&self, finding: &Finding) -> &'static str {
        match (finding.criterion, finding.status) {
            (Criterion::Feed(FeedLimit::Motor), Status::NoLimit) => "set motor_power",
            (Criterion::Feed(FeedLimit::Bite), Status::NoLimit) => "set max_bite",
            (Criterion::Feed(FeedLimit::Motor), _) => "rated power",
            (Criterion::Feed(FeedLimit::Gullet), _) => "fill",
            (Criterion::Feed(FeedLimit::Bite), _) => "feed per tooth",
            (Criterion::Feed(FeedLimit::Buckling), _) => "worn push",
            (Criterion::RimSpeed | Criterion::Stiffness, Status::NoLimit) => "none published",
            (Criterion::RimSpeed, _) => "usual range",
            (Criterion::CriticalSpeed, Status::NoLimit) => "there is none",
            (Criterion::CriticalSpeed, _) => "85 % of critical",
            (Criterion::Chatter, Status::Unknown) => "did not converge",
            (Criterion::Chatter, _) => "cut stiffness",
            (Criterion::Resonance, Status::Kept) => "no mode near",
            (Criterion::Resonance, _) => "gap to a mode",
            (Criterion::Stiffness, _) => "at the teeth",
            (Criterion::Flatness, Status::Kept) => "flat at rest",
            (Criterion::Flatness, _) => "heat or tension",
        }
    }

    pub(super) fn rows(&self) -> Rows {
        let headings = ["value", "limit", "margin", ""].map(String::from).to_vec();
        Rows { headings, rows: self.check.findings.iter().map(|finding| self.row(finding)).collect() }
    }

    fn row(&self, finding: &Finding) -> Row {
        let (word, role) = match finding.status {
            Status::Broken => ("FAIL", Role::Bad),
            Status::Unknown => ("????", Role::Warning),
            Status::Kept => ("ok", Role::Plain),
            Status::NoLimit => ("", Role::Dim),
        };
        let figures = [finding.value, finding.bound.map(Bound::value)];
        let shown =
            self.power().apart(self.quantity(finding.criterion), figures.map(|figure| figure.unwrap_or(f64::NAN)));
        let [value, limit] = [0, 1].map(|index| figures[index].map_or("-", |_| &shown[index]));
        let side = match finding.bound {
            Some(Bound::AtMost(_)) => "max ",
            Some(Bound::AtLeast(_)) => "min ",
            None => "",
        };
        Row::new(format!("{word:4} {}", self.label(finding.criterion)), value)
            .beside(format!("{side}{limit}"))
            .beside(finding.margin().map(margin).unwrap_or_default())
            .beside(self.remark(finding))
            .role(role)
    }

    pub(super) fn table(&self) -> Table {
        let saw = &self.check.power.saw;
        let mut table = Table::new(["limit", "status", "value", "bound", "unit"].map(Column::plain));
        table.columns.extend([
            Column::of("margin", Quantity::Percent.unit(self.units)),
            Column::of("cure speed", saw.speed_quantity().unit(self.units)),
            Column::of("cure feed", Quantity::Feed.unit(self.units)),
        ]);
        for finding in &self.check.findings {
            let unit = self.quantity(finding.criterion).unit(self.units);
            let cure = self.check.cure(finding.criterion);
            table.push([
                Cell::from(finding.criterion.name()),
                finding.status.name().into(),
                finding.value.map(|value| unit.express(value)).into(),
                finding.bound.map(|bound| unit.express(bound.value())).into(),
                unit.symbol.into(),
                finding.margin().into(),
                cure.map(|cure| cure.speed).into(),
                cure.map(|cure| cure.feed).into(),
            ]);
        }
        table
    }
}

/// "+12 %". Nothing short of all of a limit is rounded up to 100 %.
fn margin(share: f64) -> String {
    let percent = if (0.99..1.0).contains(&share) { 99.0 } else { (share * 1e4).round() / 1e2 + 0.0 };
    format!("{}{} %", if percent > 0.0 { "+" } else { "" }, significant(percent, 2))
}
