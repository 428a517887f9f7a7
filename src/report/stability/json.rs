//! The JSON members of `modes`, `stability` and `sweep`. Their names are promised for good.

use rayon::prelude::*;
use serde_json::{Value, json};

use super::Reporter;
use crate::study::questions::Judgement;
use crate::study::stability::{BestSpeed, Excitation, Limit, Method, NoAnswer, Point, Resonance, Stop, Sweep, Wave};
use crate::study::wander;

impl Reporter<'_> {
    /// What every one of these answers holds, followed by the members of `object`.
    pub(super) fn with_blade(&self, object: Value) -> Value {
        let strip = self.saw.strip();
        let mut all = json!({
            "speed_unit": self.saw.kind().speed_unit(),
            "critical_speed": self.rest.critical.map(|critical| critical.speed),
            "flutter_speed": self.rest.flutter,
            "buckling_load_n": self.rest.buckling_load,
            "strain_pa": strip.map(|strip| strip.strain),
            "strain_n": strip.map(|strip| strip.strain_force),
            "unknown": self.rest.unknown.iter().map(<&str>::from).collect::<Value>(),
        });
        if let (Value::Object(all), Value::Object(more)) = (&mut all, object) {
            all.extend(more);
        }
        all
    }

    /// Those of `stability`.
    pub(in crate::report) fn members(&self, judgement: &Judgement) -> Value {
        let mut members = self.with_blade(self.point_json(&judgement.point));
        members["nearest_quiet_speed"] = json!(judgement.nearest_quiet.map(|quiet| quiet.speed));
        members["nearest_quiet_feed_m_s"] = json!(judgement.nearest_quiet.map(|quiet| quiet.feed));
        members["saved_wander_m"] = json!(judgement.saved_wander);
        members["rests_on_damping"] = json!(judgement.point.rests_on_damping);
        members
    }

    pub(super) fn rest_json(&self) -> Value {
        let modes = self.rest.modes.iter().map(|mode| {
            json!({ "label": mode.id.to_string(), "frequency_hz": mode.frequency, "critical_speed": mode.critical_speed })
        });
        json!({
            "edge_stiffness_n_m": self.rest.edge_stiffness,
            "pluck_hz": self.pluck(),
            "buckled_mode": self.rest.buckled.map(|mode| mode.to_string()),
            "modes": modes.collect::<Value>(),
        })
    }

    pub(super) fn point_json(&self, point: &Point) -> Value {
        let chatter_frequency = match point.limit {
            Limit::At { stiffness, frequency } if stiffness > 0.0 => Some(frequency),
            _ => None,
        };
        let evidence = point.evidence.map(|(_, evidence)| evidence);
        // The macro would copy a long list, so that is put in afterwards.
        let mut object = json!({
            "speed": point.speed,
            "verdict": point.verdict.name(),
            "growth_per_s": point.rightmost.map(|root| root.growth),
            "frequency_hz": point.rightmost.map(|root| root.frequency),
            "unstable_roots": point.unstable_roots,
            "chatter_limit_n_m": point.limit.stiffness(),
            "chatter_frequency_hz": chatter_frequency,
            "ripple_m": point.ripple,
            "cut_stiffness_n_m": self.saw.cut_stiffness,
            "tooth_frequency_hz": point.tooth_frequency,
            "edge_stiffness_n_m": point.edge_stiffness,
            "loaded_stiffness_n_m": point.loaded_stiffness,
            "wander_m": point.wander,
            "target_size_m": point.wander.and_then(|within| wander::target_size(self.saw, within)),
            "recovery": point.wander.and_then(|within| wander::recovery(self.saw, within)),
            "push_n": point.push,
            "modes_used": point.modes,
            "method": evidence.map(|evidence| method_name(evidence.method)),
            "verdict_method": point.evidence.map(|(method, _)| method_name(method)),
            "limit_allowance": evidence.map(|evidence| evidence.method.allowance()),
            "limit_change": evidence.and_then(|evidence| evidence.limit_change),
            "stopped": evidence.map(|evidence| stop_name(evidence.stop)),
            "waves": null,
            "resonances": point.resonances.iter().map(resonance_json).collect::<Value>(),
            "warnings": self.caveats(point).collect::<Value>(),
        });
        object["waves"] = point.waves.iter().map(wave_json).collect();
        object
    }

    pub(super) fn sweep_json(&self, sweep: &Sweep) -> Value {
        let bands = sweep.bands.iter().map(|band| {
            json!({ "from": band.from, "to": band.to, "verdict": band.verdict.name(), "has_gaps": band.has_gaps })
        });
        let mut object = json!({
            "bands": bands.collect::<Value>(),
            "recommended": sweep.recommended.iter().map(best_json).collect::<Value>(),
            "unresolved_below": sweep.unresolved_below,
        });
        object["points"] = Value::Array(sweep.points.par_iter().map(|point| self.point_json(point)).collect());
        object
    }
}

fn method_name(method: Method) -> &'static str {
    if method == Method::Exact { "exact" } else { "averaged" }
}

fn stop_name(stop: Stop) -> &'static str {
    match stop {
        Stop::Converged => "converged",
        Stop::Given => "named_modes",
        Stop::OutOfModes => "out_of_modes",
        Stop::OutOfReach => "out_of_reach",
        Stop::Failed(NoAnswer::TooLarge) => "too_large",
        Stop::Failed(NoAnswer::OverBudget) => "over_budget",
        Stop::Failed(NoAnswer::Cancelled) => "cancelled",
        Stop::Failed(_) => "not_converged",
    }
}

fn wave_json(wave: &Wave) -> Value {
    json!({ "label": wave.label.to_string(), "frequency_hz": wave.frequency, "growth_per_s": wave.growth })
}

fn resonance_json(resonance: &Resonance) -> Value {
    let (source, harmonic) = match resonance.source {
        Excitation::Crank(harmonic) => ("crank", harmonic),
        Excitation::Teeth => ("teeth", 1),
    };
    json!({
        "label": resonance.mode.to_string(),
        "frequency_hz": resonance.frequency,
        "source": source,
        "harmonic": harmonic,
        "gap": resonance.gap,
    })
}

fn best_json(best: &BestSpeed) -> Value {
    json!({
        "speed": best.speed,
        "feed_m_s": best.feed,
        "chatter_limit_n_m": best.limits.limit,
        "drift_limit_n_m": best.limits.drift_limit,
        "rim_speed_m_s": best.rim_speed,
        "unusual_rim_speed": best.unusual_rim_speed,
        "buckles": best.buckles,
    })
}
