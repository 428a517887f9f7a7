//! The check as JSON, in SI with speeds in the saw's own unit.

use serde_json::{Value, json};

use super::Reporter;
use crate::machine::Key;
use crate::study::advice::{Advice, TriedRemedy};
use crate::study::check::{Bound, Finding, Status};

impl Reporter<'_> {
    pub(super) fn members(&self) -> Value {
        let check = self.check;
        let tried = |remedy: &TriedRemedy| json!({ "change": remedy.words, "what_ifs": remedy.what_ifs });
        let limit = |finding @ Finding { rule, grade, to_measure }: &Finding| {
            json!({
                "label": rule.name,
                "status": grade.status.name(),
                "value": grade.value,
                "limit": grade.bound.map(Bound::value),
                "margin": grade.margin(),
                "cure": check.cure(rule).map(|cure| json!({ "speed": cure.speed, "feed_m_s": cure.feed })),
                "remedy": (grade.status <= Status::Caution).then(|| self.help(finding)),
                "remedies": Vec::from_iter(check.remedies(rule).iter().map(tried)),
                "source": rule.source,
                "assumed": Vec::from_iter(rule.assumed(self.saw()).into_iter().map(Key::name)),
                "to_measure": Vec::from_iter(to_measure.iter().map(|key| key.name())),
            })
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
