//! The check as JSON, in SI with speeds in the saw's own unit.

use serde_json::{Value, json};

use crate::machine::Key;
use crate::study::check::{Advice, Bound, Check, Finding, Status};

pub(super) fn members(check: &Check) -> Value {
    let limit = |Finding { rule, grade }: &Finding| {
        json!({
            "label": rule.name,
            "status": grade.status.name(),
            "value": grade.value,
            "limit": grade.bound.map(Bound::value),
            "margin": grade.margin(),
            "cure": check.cure(rule).map(|cure| json!({ "speed": cure.speed, "feed_m_s": cure.feed })),
            "remedy": (grade.status <= Status::Caution).then_some(grade.trouble.remedy),
            "source": rule.source,
            "assumed": Vec::from_iter(rule.assumed(&check.power.saw).into_iter().map(Key::name)),
        })
    };
    let advice = |advice: &Advice| {
        let leaves: Vec<_> = advice.leaves().map(|finding| finding.rule.name).collect();
        json!({ "speed": advice.setting.speed, "feed_m_s": advice.setting.feed, "leaves": leaves })
    };
    json!({
        "ok": check.failures().next().is_none(),
        "speed_unit": check.power.saw.kind().speed_unit(),
        "limits": check.findings.iter().map(limit).collect::<Vec<_>>(),
        "advice": check.advice.as_ref().map(advice),
    })
}
