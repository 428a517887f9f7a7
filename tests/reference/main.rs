//! Runs the reference cases in `cases/` against the real binary.
//!
//! A case is one JSON object a line. `run` holds the arguments. `expect` maps a path into the JSON answer to its
//! value, held to `within` (relative) or `floor` (absolute), to a range of two numbers, or to a list of the words
//! allowed. `warn` lists words that the warnings must contain, and `refuse` words that the refusal must.
//! The values come from a separate implementation of the same models, unless a case names its `source`.
//!
//! `readings/white-oak.csv` holds measurements by Woodson (1979, USDA Forest Service SO-146), as quoted by a third
//! party. The other readings are computed from known constants.

#[path = "../shop/mod.rs"]
mod shop;

use std::collections::BTreeMap;
use std::path::Path;
use std::process::{Command, Output};

use serde::Deserialize;
use serde_json::Value;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Case {
    run: String,
    #[serde(default)]
    expect: BTreeMap<String, Value>,
    #[serde(default)]
    warn: Vec<String>,
    refuse: Option<Vec<String>>,
    within: Option<f64>,
    floor: Option<f64>,
    source: Option<String>,
}

/// Follows `modes[0:2].frequency_hz` or `waves[1].frequency_hz`: brackets pick by label or by position.
fn pick<'a>(answer: &'a Value, path: &str) -> Option<&'a Value> {
    path.split(['.', '[', ']']).filter(|step| !step.is_empty()).try_fold(answer, |value, step| match value {
        Value::Array(items) => match step.parse::<usize>() {
            Ok(position) => items.get(position),
            Err(_) => items.iter().find(|item| item["label"] == step),
        },
        _ => value.get(step),
    })
}

impl Case {
    fn faults(&self, output: &Output) -> Vec<String> {
        let complaint = String::from_utf8_lossy(&output.stderr).to_lowercase();
        if let Some(words) = &self.refuse {
            if output.status.code() != Some(2) || !output.stdout.is_empty() {
                return vec![format!("not refused: {}", output.status)];
            }
            let lacking = words.iter().filter(|word| !complaint.contains(&word.to_lowercase()));
            return lacking.map(|word| format!("\"{word}\" is not in: {complaint}")).collect();
        }
        assert!(!self.expect.is_empty() || !self.warn.is_empty(), "a case must expect something: {}", self.run);
        let answer: Value = serde_json::from_slice(&output.stdout).unwrap_or_default();
        let code = i32::from(self.run.starts_with("check") && answer["ok"] == false);
        if answer.is_null() || output.status.code() != Some(code) {
            return vec![format!("no answer, {}: {complaint}", output.status)];
        }
        let warnings = answer["warnings"].to_string().to_lowercase();
        let unsaid = self.warn.iter().filter(|word| !warnings.contains(*word));
        let misses = self.expect.iter().filter_map(|(path, wanted)| {
            let found = pick(&answer, path).unwrap_or(&Value::Null);
            (!self.agrees(found, wanted)).then(|| format!("{path} is {found}, not {wanted}"))
        });
        misses.chain(unsaid.map(|word| format!("\"{word}\" is not in: {warnings}"))).collect()
    }

    fn agrees(&self, found: &Value, wanted: &Value) -> bool {
        if let Value::Array(allowed) = wanted {
            return match allowed.iter().map(Value::as_f64).collect::<Vec<_>>()[..] {
                [Some(least), Some(most)] => found.as_f64().is_some_and(|found| (least..=most).contains(&found)),
                _ => allowed.contains(found),
            };
        }
        let (Some(found), Some(wanted)) = (found.as_f64(), wanted.as_f64()) else { return found == wanted };
        (found - wanted).abs() <= (self.within.unwrap_or(1e-6) * wanted.abs()).max(self.floor.unwrap_or(0.0))
    }
}

fn holds(cases: &str) {
    let data = tempfile::tempdir().unwrap();
    let mut report = String::new();
    for line in cases.lines() {
        let case: Case = serde_json::from_str(line).unwrap();
        let output = Command::new(shop::under_test())
            .args(shlex::split(&case.run).unwrap())
            .arg("--json")
            .env("SAWBENCH_DIR", data.path())
            .current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/reference"))
            .output()
            .unwrap();
        for fault in case.faults(&output) {
            let source = case.source.as_ref().map(|source| format!(" ({source})")).unwrap_or_default();
            report += &format!("{fault}{source}\n    sawbench {}\n", case.run);
        }
    }
    assert!(report.is_empty(), "\n{report}");
}

#[test]
fn the_three_papers() {
    holds(include_str!("cases/papers.jsonl"));
}

#[test]
fn cutting_and_calibration() {
    holds(include_str!("cases/cutting.jsonl"));
}

#[test]
fn circular_saws() {
    holds(include_str!("cases/circular.jsonl"));
}

#[test]
fn bands_and_sash_blades() {
    holds(include_str!("cases/strips.jsonl"));
}

#[test]
fn thin_stock_and_uneven_teeth() {
    holds(include_str!("cases/periodic.jsonl"));
}

#[test]
fn machines_from_makers_manuals_and_owners_accounts() {
    holds(include_str!("cases/shops.jsonl"));
}

#[test]
fn blades_with_teeth_slots_and_tension() {
    holds(include_str!("cases/blades.jsonl"));
}

#[test]
fn blades_sections_and_times() {
    holds(include_str!("cases/jobs.jsonl"));
}

#[test]
fn wander_symptoms_and_comparisons() {
    holds(include_str!("cases/straight.jsonl"));
}

#[test]
fn limits_on_enough_modes() {
    holds(include_str!("cases/converged.jsonl"));
}

#[test]
fn floating_saws_pads_and_drag() {
    holds(include_str!("cases/guides.jsonl"));
}

#[test]
fn values_as_a_plate_or_a_blades_box_gives_them() {
    holds(include_str!("cases/entry.jsonl"));
}

#[test]
fn values_as_people_type_them() {
    holds(include_str!("cases/typed.jsonl"));
}

#[test]
fn dangerous_set_ups_fail_and_working_saws_pass() {
    holds(include_str!("cases/trade.jsonl"));
}

#[test]
fn nothing_typed_is_changed_and_no_cure_is_missed() {
    holds(include_str!("cases/faults.jsonl"));
}

#[test]
fn tables_over_keys_and_files() {
    holds(include_str!("cases/tables.jsonl"));
}
