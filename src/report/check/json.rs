//! The check as JSON, in SI with speeds in the saw's own unit.

use serde_json::{Value, json};

use crate::study::check::{Advice, Bound, Check, Finding};

pub(super) fn members(check: &Check) -> Value {
    let limit = |finding: &Finding| {
        json!({
            "label": finding.criterion.name(),
            "status": finding.status.name(),
            "value": finding.value,
            "limit": finding.bound.map(Bound::value),
            "margin": finding.margin(),
            "cure": check.cure(finding.criterion).map(|cure| json!({ "speed": cure.speed, "feed_m_s": cure.feed })),
        })
    };
    let advice = |Advice { setting, leaves }: &Advice| {
        let leaves: Vec<_> = leaves.iter().map(|criterion| criterion.name()).collect();
        json!({ "speed": setting.speed, "feed_m_s": setting.feed, "leaves": leaves })
    };
    json!({
        "ok": check.failures().next().is_none(),
        "speed_unit": check.power.saw.kind().speed_unit(),
        "limits": check.findings.iter().map(limit).collect::<Vec<_>>(),
        "advice": check.advice.as_ref().map(advice),
    })
}
