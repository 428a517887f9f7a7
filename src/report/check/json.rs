//! The check as JSON, in SI with speeds in the saw's own unit.

use serde_json::{Value, json};

use super::Reporter;
use crate::machine::Key;
use crate::study::advice::{Advice, TriedRemedy};
use crate::study::check::{Bound, Finding, Status};

/// How a saw stands to one limit.
pub(in crate::report) fn graded(Finding { rule, grade, .. }: &Finding) -> Value {
    json!({
        "label": rule.name,
        "status": grade.status.name(),
        "value": grade.value,
        "limit": grade.bound.map(Bound::value),
        "margin": grade.margin(),
    })
}

impl Reporter<'_> {
    pub(super) fn members(&self) -> Value {
        let check = self.check;
        let tried = |remedy: &TriedRemedy| json!({ "change": remedy.words, "what_ifs": remedy.what_ifs });
        let limit = |finding @ Finding { rule, grade, to_measure }: &Finding| {
            let mut limit = graded(finding);
            limit["cure"] = json!(check.cure(rule).map(|cure| json!({ "speed": cure.speed, "feed_m_s": cure.feed })));
            limit["remedy"] = json!((grade.status <= Status::Caution).then(|| self.help(finding)));
            limit["remedies"] = check.remedies(rule).iter().map(tried).collect();
            limit["source"] = json!(rule.source);
            limit["assumed"] = rule.assumed(self.saw()).into_iter().map(Key::name).collect();
            limit["to_measure"] = to_measure.iter().map(|key| key.name()).collect();
            limit
        };
        let advice = |advice: &Advice| {
            let leaves: Vec<_> = advice.leaves().map(|finding| finding.rule.name).collect();
            json!({ "speed": advice.setting.speed, "feed_m_s": advice.setting.feed, "leaves": leaves })
        };
        json!({
            "ok": check.failures().next().is_none(),
            "speed_unit": self.saw().kind().speed_unit(),
            "limits": check.findings.iter().map(limit).collect::<Vec<_>>(),
            "advice": check.advice.as_ref().map(advice),
        })
    }
}
