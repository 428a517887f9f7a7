//! A tuning for scripts: JSON and CSV.

use serde_json::{Map, Value, json};

use super::Reporter;
use crate::machine::Key;
use crate::report::{Cell, Column, Table, library};
use crate::study::check::Finding;
use crate::study::tune::{Aim, Choice, Reading, Tuning};
use crate::units::Quantity;

impl Reporter<'_> {
    pub(super) fn members(&self) -> Value {
        let Tuning { aim, before, after, choices, at_worst, .. } = self.tuning;
        let number = |key: Key, si: f64| {
            let is_angle = key.quantity(self.saw().kind()) == Some(Quantity::Angle);
            library::tidy(if is_angle { si.to_degrees() } else { si })
        };
        let values = |reading: &Reading| {
            let mut values = Map::new();
            for &Choice { key, .. } in choices {
                library::add_member(&mut values, key, reading.saw.value(key).map(|si| number(key, si)).into());
            }
            values
        };
        let range = |choice: &Choice| (choice.key.name(), json!(choice.range.map(|end| number(choice.key, end))));
        json!({
            "for": aim.name(),
            "best": values(after),
            "before": before.figure(*aim),
            "after": after.figure(*aim),
            "at_worst": at_worst,
            "was": values(before),
            "ranges": choices.iter().map(range).collect::<Map<_, _>>(),
            "what_ifs": self.tuning.what_ifs(),
            "verdict": after.point.verdict.name(),
            "ok": !after.findings.iter().any(Finding::fails),
            "speed_unit": self.saw().kind().speed_unit(),
        })
    }

    pub(super) fn table(&self) -> Table {
        let Tuning { before, after, choices, .. } = self.tuning;
        let mut table = Table::new(["item", "before", "after", "unit"].map(Column::plain));
        let mut add = |item: String, quantity: Quantity, value: &dyn Fn(&Reading) -> Option<f64>| {
            let unit = quantity.in_files().unit(self.units);
            let [from, to] = [before, after].map(|reading| Cell::from(value(reading).map(|si| unit.express(si))));
            table.push([item.into(), from, to, unit.symbol.into()]);
        };
        for &Choice { key, .. } in choices {
            add(key.name(), key.quantity(self.saw().kind()).unwrap_or(Quantity::Ratio), &|reading| {
                reading.saw.value(key)
            });
        }
        for &aim in Aim::for_kind(self.saw().kind()) {
            add(self.noun(aim), self.quantity(aim), &|reading| reading.figure(aim));
        }
        table
    }
}
