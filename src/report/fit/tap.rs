//! A tap test's stress, with each mode's residual.

use serde_json::json;

use super::Calibration;
use crate::chart::{Axis, Plot, Role, Series, Stroke};
use crate::report::{Answer, Block, Column, Row, Rows, Table};
use crate::study::fit::{Estimate, TapFit};
use crate::units::{Quantity, text};

impl Calibration {
    pub(super) fn tap_answer(&self, fit: &TapFit) -> Answer {
        let name = fit.key.name();
        let modes = fit.modes.iter().map(|(tap, fitted)| {
            json!({
                "label": tap.mode.to_string(),
                "frequency_hz": tap.frequency,
                "fitted_hz": fitted,
                "residual_hz": tap.frequency - fitted,
            })
        });
        let mut answer = Answer::new(json!({
            format!("{name}_pa"): fit.stress,
            format!("{name}_pa_error"): fit.error,
            "readings": fit.modes.len(),
            "modes": modes.collect::<Vec<_>>(),
        }));
        let warnings = self.tap_warnings(fit);
        let role = if warnings.is_empty() { Role::Good } else { Role::Warning };
        answer.push(Block::Headline(
            role,
            format!("The tap test gives a {name} of {}.", self.show(Quantity::Stress, fit.stress)),
        ));
        answer.blocks.extend(warnings.into_iter().map(Block::Warning));
        answer.push(self.tap_rows(fit));
        answer.blocks.extend((fit.modes.len() > 1).then(|| self.tap_plot(fit).into()));
        answer.csv = Some(self.tap_table(fit));
        answer.with(self.tap_table(fit)).with(Block::Note(format!(
            "The blade is taken to be cold, at rest and without guides. An error of 1 % in the frequencies moves the {name} by {}, \
             and so can an error in the blade's sizes.",
            Quantity::Stress.show_to(fit.per_percent, self.units, 2)
        )))
    }

    fn tap_warnings(&self, fit: &TapFit) -> Vec<String> {
        let mut suspects: Vec<_> = fit.suspects().map(|tap| tap.mode.to_string()).collect();
        suspects.dedup();
        let missed = format!(
            "The fit misses {} by over 3 %: check the labels, and the blade's sizes.",
            text::list(&suspects, "and")
        );
        let single = "One mode is always matched, so a wrong label or size would not show; measure a second one.";
        let negative = "A negative tension means that the rim is in compression, as in a warm or overworked blade.";
        let warnings = [
            (!suspects.is_empty()).then_some(missed),
            fit.modes.iter().all(|(tap, _)| tap.mode == fit.modes[0].0.mode).then(|| single.to_owned()),
            (fit.stress < -fit.per_percent).then(|| negative.to_owned()),
        ];
        warnings.into_iter().flatten().collect()
    }

    fn tap_rows(&self, fit: &TapFit) -> Rows {
        let stress = match fit.error {
            Some(error) => self.with_error(Quantity::Stress, Estimate { value: fit.stress, error }),
            None => self.show(Quantity::Stress, fit.stress),
        };
        let force =
            self.saw.strip().map(|strip| self.show(Quantity::Force, fit.stress * strip.width * self.saw.thickness));
        let before = self.saw.value(fit.key).map(|stress| self.show(Quantity::Stress, stress));
        let rows = [(fit.key.label(), Some(stress)), ("As a force".into(), force), ("In the profile".into(), before)];
        rows.into_iter().filter_map(|(label, value)| Some(Row::new(label, value?))).collect()
    }

    fn tap_plot(&self, fit: &TapFit) -> Plot {
        let axis = |label| Axis::of(label, Quantity::Frequency.unit(self.units)).from(0.0);
        let mut plot = Plot::new("Frequency", axis("Fit"), axis(""));
        let top = fit.modes.iter().map(|(_, fitted)| *fitted).fold(0.0, f64::max);
        let readings = fit.modes.iter().map(|(tap, fitted)| (*fitted, tap.frequency));
        plot.series.push(Series::new("readings", Stroke::Points('x'), Role::Series(1), readings));
        plot.series.push(Series::new("fit", Stroke::Solid, Role::Series(0), [(0.0, 0.0), (top, top)]));
        plot
    }

    fn tap_table(&self, fit: &TapFit) -> Table {
        let hertz = ["frequency", "fit", "residual"].map(|name| Column::of(name, Quantity::Frequency.unit(self.units)));
        let mut table = Table::new([Column::plain("mode")].into_iter().chain(hertz));
        for &(tap, fitted) in &fit.modes {
            let residual = ((tap.frequency - fitted) * 100.0).round() / 100.0 + 0.0;
            table.push([tap.mode.to_string().into(), tap.frequency.into(), fitted.into(), residual.into()]);
        }
        table
    }
}
