//! The figures that a table can show, by their names in JSON, and how each is read off a saw.

use serde_json::{Value, json};

use crate::machine::Saw;
use crate::report::{Column, check, power, stability};
use crate::study::blade::AtRest;
use crate::study::check::limit_names;
use crate::study::power::Power;
use crate::study::stability::Point;
use crate::study::table::{Needs, Worked};
use crate::units::{Quantity, Rounding, UnitSystem, text};

/// The members of `stability` for which the roots must be found, and not only counted.
const OF_ROOTS: [&str; 7] =
    ["growth_per_s", "frequency_hz", "unstable_roots", "chatter_frequency_hz", "ripple_m", "verdict_method", "waves"];
/// How many items of a list can be named.
const LISTED: usize = 8;

/// A name's ending tells what it measures. The first that fits holds.
#[rustfmt::skip]
const ENDINGS: [(&str, Quantity); 27] = {
    use Quantity::*;
    [
        ("torque_n_m", Torque), ("cutting_speed_m_s", CuttingSpeed), ("wander_m", FineLength), ("job_time_s", Hours),
        ("_load", Percent), ("_fill", Percent), ("recovery", Percent), ("margin", Percent), ("_change", Percent), ("gap", Percent),
        ("_n_m", Stiffness), ("_m_s", Feed), ("_j_m3", SpecificEnergy), ("_m2_s", AreaRate), ("_m3_s", VolumeRate),
        ("_kg_s", MassRate), ("_per_s", Rate), ("_w", Power), ("_n", Force), ("_m", Length), ("_m2", Area), ("_hz", Frequency),
        ("_pa", Stress), ("_deg", Angle), ("_s", Time), ("_j", Energy), ("_kg", Mass),
    ]
};
/// Figures with these in their names are the safer for being shown lower.
const LIMITS: [&str; 8] = [
    "max_feed",
    "feed_limits",
    "chatter_limit",
    "critical_speed",
    "flutter_speed",
    "buckling_load",
    "stiffness",
    "margin",
];

#[derive(Clone, Debug)]
pub(crate) struct Figure {
    /// Its path in the JSON of its command, with dots between the steps.
    pub(super) name: String,
    pub(crate) needs: Needs,
}

#[derive(Debug, thiserror::Error)]
#[error("--show {name}: no figure of power, stability or check has this name{advice}")]
pub(crate) struct UnknownFigure {
    name: String,
    advice: String,
}

impl Figure {
    /// `limits[motor].margin` may be written `limits.motor.margin`.
    pub(crate) fn named(typed: &str, saw: &Saw) -> Result<Self, UnknownFigure> {
        let (name, all) = (text::fold(typed).replace('[', ".").replace(']', ""), Self::all(saw));
        all.iter().find(|figure| figure.name == name).cloned().ok_or_else(|| {
            let advice = text::suggestion(&name, all.iter().map(|figure| figure.name.as_str()));
            let advice = if advice.is_empty() { "; each of them lists its own with --json".to_owned() } else { advice };
            UnknownFigure { name: text::excerpt(typed), advice }
        })
    }

    /// The names come from the answers themselves, so a new member is a new figure.
    fn all(saw: &Saw) -> Vec<Self> {
        let rest = AtRest::default();
        let mut cut = power::members(&Power::with_buckling_load(saw.clone(), None));
        cut["max_feed_range_m_s"] = json!([0, 0]);
        let mut blade = stability::Reporter::new(saw, &rest, UnitSystem::Metric).members(&Point::default().into());
        blade["waves"] = json!(vec![json!({ "label": 0, "frequency_hz": 0, "growth_per_s": 0 }); LISTED]);
        blade["resonances"] =
            json!(vec![json!({ "label": 0, "frequency_hz": 0, "source": 0, "harmonic": 0, "gap": 0 }); LISTED]);
        let of_blade = |name: &str| match name.split('.').next().unwrap_or(name) {
            member if OF_ROOTS.contains(&member) => Needs::Roots,
            member if member.starts_with("nearest_quiet") || member == "rests_on_damping" => Needs::QuietSpeed,
            _ => Needs::Verdict,
        };
        let limits = limit_names()
            .flat_map(|limit| ["status", "value", "limit", "margin"].map(|it| format!("limits.{limit}.{it}")));
        let figures = (paths(&cut).into_iter().map(|name| (Needs::Cut, name)))
            .chain(
                paths(&blade).into_iter().filter(|name| name != "saved_wander_m").map(|name| (of_blade(&name), name)),
            )
            .chain(limits.chain(["ok".to_owned()]).map(|name| (Needs::Limits, name)))
            .chain(["advice.speed", "advice.feed_m_s"].map(|name| (Needs::Advice, name.to_owned())));
        figures.map(|(needs, name)| Self { name, needs }).collect()
    }

    /// `members` are those of [`members`].
    pub(super) fn read(&self, members: &[Value; 3]) -> Value {
        let command = match self.needs {
            Needs::Cut => 0,
            Needs::Verdict | Needs::Roots | Needs::QuietSpeed => 1,
            Needs::Limits | Needs::Advice => 2,
        };
        let found =
            self.name.split('.').try_fold(&members[command], |value, step| match (value, step.parse::<usize>()) {
                (Value::Array(items), Ok(place)) => items.get(place),
                (Value::Array(items), Err(_)) => items.iter().find(|item| item["label"] == step),
                _ => value.get(step),
            });
        found.cloned().unwrap_or_default()
    }

    /// What it measures, and the ending of its name that says so.
    fn quantity(&self, saw: &Saw) -> Option<(&'static str, Quantity)> {
        let of_step = |step: &str| {
            let by_ending = ENDINGS.into_iter().find(|(ending, _)| step.ends_with(ending));
            if step.ends_with("speed") { Some(("", saw.speed_quantity())) } else { by_ending }
        };
        // The name of a limit says nothing of its value.
        let most = if self.needs == Needs::Limits { 1 } else { usize::MAX };
        self.name.rsplit('.').take(most).find_map(of_step)
    }

    /// In words, without its unit.
    pub(super) fn label(&self, saw: &Saw) -> String {
        let ending = match self.quantity(saw) {
            None | Some((_, Quantity::Percent)) => "",
            Some((ending, _)) => ["_n_m", "_m_s"]
                .into_iter()
                .find(|unit| ending.ends_with(unit))
                .unwrap_or(&ending[ending.find('_').unwrap_or(0)..]),
        };
        let ending = if ending == "_time_s" { "_s" } else { ending };
        let steps = self.name.trim_start_matches("limits.").split('.');
        let words = Vec::from_iter(steps.map(|step| step.strip_suffix(ending).unwrap_or(step))).join(" ");
        words.replace('_', " ").replace("max feed", "highest feed")
    }

    pub(super) fn is_limit(&self) -> bool {
        LIMITS.iter().any(|limit| self.name.contains(limit)) && !self.name.starts_with("cut_stiffness")
    }

    /// A column for values of about this size. A file's unit is the same whatever the size.
    pub(super) fn column(&self, name: String, size: f64, saw: &Saw, units: UnitSystem) -> Column {
        let column = match self.quantity(saw) {
            Some((_, Quantity::Angle)) => Column::new(name, "deg", 1.0),
            Some((_, quantity)) => {
                let unit = saw.shown_as(quantity).unit_for(size, units);
                Column { filed: Column::measuring("", quantity, units).filed, ..Column::of(name, unit) }
            }
            None if self.name.ends_with(".value") || self.name.ends_with(".limit") => Column::new(name, "SI", 1.0),
            None => Column::plain(name),
        };
        let column = if self.name.ends_with("speed") { column.with_figures(4) } else { column };
        if self.is_limit() || self.name.ends_with("feed_m_s") { column.rounding(Rounding::Down) } else { column }
    }
}

/// The JSON of `power`, `stability` and `check`, as far as each was worked out.
pub(super) fn members(worked: &Worked, units: UnitSystem) -> [Value; 3] {
    let blade = worked.blade.as_ref();
    [
        worked.power.as_ref().map(power::members),
        blade.map(|(rest, judgement)| stability::Reporter::new(&worked.saw, rest, units).members(judgement)),
        worked.check.as_ref().map(|check| check::members(check, units)),
    ]
    .map(Option::unwrap_or_default)
}

/// The path of each single value in an object.
fn paths(value: &Value) -> Vec<String> {
    let under = |(step, inner): (String, &Value)| match inner {
        Value::Object(_) | Value::Array(_) => paths(inner).iter().map(|path| format!("{step}.{path}")).collect(),
        _ => vec![step],
    };
    match value {
        Value::Object(members) => members.iter().map(|(name, inner)| (name.clone(), inner)).flat_map(under).collect(),
        Value::Array(items) => (0..).map(|place: usize| place.to_string()).zip(items).flat_map(under).collect(),
        _ => Vec::new(),
    }
}
