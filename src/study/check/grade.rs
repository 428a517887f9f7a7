//! How one value stands to its limit.

use std::ops::RangeInclusive;

use super::Remedy;
use crate::study::power::ROUNDING;
use crate::units::Quantity;

/// Worst first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, strum::IntoStaticStr)]
#[strum(serialize_all = "snake_case")]
pub(crate) enum Status {
    #[strum(serialize = "broken")]
    Failed,
    /// It could not be worked out, which is never a pass.
    Unknown,
    /// Outside a rule of thumb, or past a limit that rests on a guess.
    Caution,
    #[strum(serialize = "ok")]
    Passed,
    /// Neither the profile nor the literature gives a limit.
    NoLimit,
}

impl Status {
    /// The word in JSON.
    pub(crate) fn name(self) -> &'static str {
        self.into()
    }

    pub(crate) fn fails(self) -> bool {
        self < Self::Caution
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Bound {
    AtMost(f64),
    AtLeast(f64),
}

impl Bound {
    pub(crate) fn value(self) -> f64 {
        match self {
            Self::AtMost(limit) | Self::AtLeast(limit) => limit,
        }
    }

    /// How far `value` is inside the bound, as a share of the bound.
    fn margin(self, value: f64) -> f64 {
        match self {
            Self::AtMost(limit) => (limit - value) / limit.abs(),
            Self::AtLeast(limit) => (value - limit) / limit.abs(),
        }
    }
}

/// What is wrong past a limit, and what might help.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Trouble {
    pub(crate) fault: &'static str,
    pub(in crate::study) remedies: &'static [Remedy],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Grade {
    pub(crate) status: Status,
    pub(crate) quantity: Quantity,
    pub(crate) value: Option<f64>,
    pub(crate) bound: Option<Bound>,
    /// What the value and the limit are, or why there is none.
    pub(crate) remark: &'static str,
    pub(crate) trouble: Trouble,
}

impl Grade {
    /// A limit that fails as soon as it is passed.
    pub(super) fn strict(quantity: Quantity, value: Option<f64>, bound: Option<Bound>) -> Self {
        let status = match (value, bound) {
            (_, None) => Status::NoLimit,
            (None, _) => Status::Unknown,
            (Some(value), Some(bound)) if bound.margin(value) >= -ROUNDING => Status::Passed,
            _ => Status::Failed,
        };
        Self { status, quantity, value, bound, remark: "", trouble: Trouble::default() }
    }

    /// A rule of thumb: a caution outside the usual range, and a failure only outside the bearable one.
    pub(super) fn usual(
        quantity: Quantity,
        value: f64,
        usual: RangeInclusive<f64>,
        bearable: RangeInclusive<f64>,
    ) -> Self {
        let ends = [Bound::AtLeast(*usual.start()), Bound::AtMost(*usual.end())];
        // An end of 0 has no margin to give, and counts only once it is passed.
        let known = ends.into_iter().filter(|end| end.value().is_normal() || end.margin(value) == f64::NEG_INFINITY);
        let grade =
            Self::strict(quantity, Some(value), known.min_by(|a, b| a.margin(value).total_cmp(&b.margin(value))));
        let slack = ROUNDING * value.abs();
        let is_bearable = (bearable.start() - slack..=bearable.end() + slack).contains(&value);
        if grade.status == Status::Failed && is_bearable { grade.with(Status::Caution) } else { grade }
    }

    /// A limit without a figure.
    pub(super) fn plain(status: Status) -> Self {
        Self::strict(Quantity::Percent, None, None).with(status)
    }

    pub(super) fn with(self, status: Status) -> Self {
        Self { status, ..self }
    }

    pub(super) fn remark(self, remark: &'static str) -> Self {
        Self { remark, ..self }
    }

    pub(super) fn trouble(self, fault: &'static str, remedies: &'static [Remedy]) -> Self {
        Self { trouble: Trouble { fault, remedies }, ..self }
    }

    /// Whether it is a lower limit that is nearest.
    pub(crate) fn is_low(&self) -> bool {
        matches!(self.bound, Some(Bound::AtLeast(_)))
    }

    /// Below zero past the limit. A limit of 0 leaves no share to speak of.
    pub(crate) fn margin(&self) -> Option<f64> {
        Some(self.bound?.margin(self.value?)).filter(|margin| margin.is_finite())
    }
}
