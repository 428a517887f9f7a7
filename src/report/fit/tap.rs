//! A tap test's stresses, with each mode's residual.

use serde_json::json;

use super::Calibration;
use crate::chart::{Axis, Plot, Role, Series, Stroke};
use crate::report::{Answer, Block, Column, Row, Rows, Table};
use crate::study::fit::{Estimate, PLUCKED, Stress, TapFit, TapReading};
use crate::units::{Quantity, text};

impl Calibration {
    pub(super) fn tap_answer(&self, fit: &TapFit) -> Answer {
        // A narrow band is fitted no tension, and keeps the members.
        let unfitted = json!({ "tension_pa": null, "tension_pa_error": null });
        let mut answer = if self.saw.is_narrow_band() { Answer::new(unfitted) } else { Answer::default() };
        for Stress { key, value, error, .. } in &fit.stresses {
            answer.members.insert(format!("{}_pa", key.name()), json!(value));
            answer.members.insert(format!("{}_pa_error", key.name()), json!(error));
        }
        let modes = fit.modes.iter().map(|heard| {
            json!({
                "label": heard.mode.to_string(),
                "frequency_hz": heard.frequency,
                "fitted_hz": heard.fitted,
                "residual_hz": heard.frequency - heard.fitted,
                "damping": fit.damping_of(heard.mode),
            })
        });
        answer.members.insert("readings".to_owned(), fit.modes.len().into());
        answer.members.insert("modes".to_owned(), modes.collect());
        answer.members.insert("damping".to_owned(), json!(fit.damping()));
        answer.members.insert("pluck_hz".to_owned(), json!(fit.wanted_pitch));
        let each = |words: &dyn Fn(&Stress) -> String| text::list(fit.stresses.iter().map(words), "and");
        let found = each(&|stress| format!("a {} of {}", stress.key.name(), self.show(Quantity::Stress, stress.value)));
        let moved = each(&|stress| {
            format!("the {} by {}", stress.key.name(), Quantity::Stress.show_to(stress.per_percent, self.units, 2))
        });
        let warnings = [self.tap_warnings(fit), self.sound_warnings(fit)].concat();
        let damping = fit.damping().map(|ratio| format!(", and a damping of {}", self.damping(ratio)));
        answer.push((
            if warnings.is_empty() { Role::Good } else { Role::Warning },
            format!("{} {found}{}.", self.source_gives(fit), damping.unwrap_or_default()),
        ));
        answer.blocks.extend(self.how_to_strain(fit).map(Block::Text));
        answer.blocks.extend(self.labels(fit).map(Block::Text));
        answer.blocks.extend(warnings.into_iter().map(Block::Warning));
        answer.push(self.tap_rows(fit));
        match &fit.sound {
            Some(sound) => self.add_sound(&mut answer, fit, sound),
            None => answer.blocks.extend((fit.modes.len() > 1).then(|| self.tap_plot(fit).into())),
        }
        answer.csv = Some(self.tap_table(fit));
        answer.push(self.tap_table(fit));
        answer.blocks.extend(self.damping_note(fit).map(Block::Note));
        let held = match self.saw.strip() {
            Some(strip) => format!(
                "cold and at rest, and to ring over its span of {}: if the guides do not grip it, give the length that \
                 rings as span",
                self.show(Quantity::Length, strip.span)
            ),
            None => "cold, at rest and without guides".to_owned(),
        };
        answer.with(Block::Note(format!(
            "The blade is taken to be {held}. An error of 1 % in the frequencies moves {moved}, and so can an error in \
             the blade's sizes. A saved profile keeps the residuals, and so rings as was heard."
        )))
    }

    /// How to bring a strip to the profile's strain by ear.
    fn how_to_strain(&self, fit: &TapFit) -> Option<String> {
        /// A gauge reads no closer.
        const NEAR_ENOUGH: f64 = 0.03;
        const FAR_UNDER: f64 = -0.5;
        let (pitch, wanted) = (fit.wanted_pitch?, self.saw.strip()?.strain);
        let (hertz, strain) = (|pitch| self.show(Quantity::Frequency, pitch), self.show(Quantity::Stress, wanted));
        let now = fit.modes.iter().find(|heard| heard.mode == PLUCKED);
        let now = now.map(|heard| format!(" It sounds {} now.", hertz(heard.frequency))).unwrap_or_default();
        let way = match fit.stresses[0].value / wanted - 1.0 {
            _ if wanted == 0.0 => return None,
            off if off.abs() <= NEAR_ENOUGH => {
                return Some(format!("That is within 3 % of the profile's {strain}.{now}"));
            }
            ..FAR_UNDER => "That is so slack that span may be wrong. Check it, and only then tighten",
            ..0.0 => "Tighten",
            _ => "Slacken",
        };
        Some(format!("{way} until it sounds {} for the profile's {strain}.{now}", hertz(pitch)))
    }

    fn pitches<'a>(&self, peaks: impl Iterator<Item = &'a TapReading>) -> String {
        text::list(peaks.map(|peak| Quantity::Frequency.show_to(peak.frequency, self.units, 4)), "and")
    }

    /// The modes that were found for bare peaks.
    fn labels(&self, fit: &TapFit) -> Option<String> {
        let pairs = fit.found.chunk_by(|a, b| a.mode == b.mode).filter(|peaks| peaks.len() > 1);
        let splits = pairs
            .filter_map(|pair| Some(format!(" {} are one split mode, {}.", self.pitches(pair.iter()), pair[0].mode?)));
        let modes = text::list(fit.modes.iter().map(|heard| heard.mode.to_string()), "and");
        (!fit.found.is_empty()).then(|| format!("The peaks are taken as {modes}.{}", splits.collect::<String>()))
    }

    fn tap_warnings(&self, fit: &TapFit) -> Vec<String> {
        let rival = fit.rival.as_ref().map(|rival| {
            let modes = rival.modes.iter().map(|mode| mode.map_or("a stray".to_owned(), |mode| mode.to_string()));
            format!(
                "Two labellings fit alike: the peaks could also be {}, with a {} near {}. Add a peak, or label one; \
                 until then nothing is saved.",
                text::list(modes, "and"),
                fit.stresses[0].key.name(),
                Quantity::Stress.show_to(rival.stresses[0], self.units, 2)
            )
        });
        let strays = self.pitches(fit.found.iter().filter(|peak| peak.mode.is_none()));
        let mut suspects: Vec<_> = fit.suspects().map(|mode| mode.to_string()).collect();
        suspects.dedup();
        let missed = format!(
            "The fit misses {} by over 3 %: check the labels, and the blade's sizes, teeth and slots.",
            text::list(&suspects, "and")
        );
        let matched = match (fit.factors().len(), fit.stresses.len()) {
            (1, _) => {
                Some("One mode is always matched, so a wrong label or size would not show; measure a second one.")
            }
            (2, 2) => {
                Some("Two modes are always matched, so a wrong label or size would not show; measure a third one.")
            }
            _ => None,
        };
        let negative = "A negative tension means that the rim is in compression, as in a warm or overworked blade.";
        let warnings = [
            rival,
            (!strays.is_empty()).then(|| format!("Left out as stray, as no mode is near: {strays}.")),
            (!suspects.is_empty()).then_some(missed),
            matched.map(str::to_owned),
            (fit.stresses[0].value < -fit.stresses[0].per_percent).then(|| negative.to_owned()),
        ];
        warnings.into_iter().flatten().collect()
    }

    fn tap_rows(&self, fit: &TapFit) -> Rows {
        let rows = |&Stress { key, value, error, .. }: &Stress| {
            let stress = match error {
                Some(error) => self.with_error(Quantity::Stress, Estimate { value, error }),
                None => self.show(Quantity::Stress, value),
            };
            let strip = self.saw.strip().filter(|_| key == fit.stresses[0].key);
            let force = strip.map(|strip| self.show(Quantity::Force, value * strip.width * self.saw.thickness));
            let before = self.saw.value(key).map(|stress| self.show(Quantity::Stress, stress));
            [(key.label(), Some(stress)), ("As a force".into(), force), ("In the profile".into(), before)]
        };
        fit.stresses.iter().flat_map(rows).filter_map(|(label, value)| Some(Row::new(label, value?))).collect()
    }

    fn tap_plot(&self, fit: &TapFit) -> Plot {
        let axis = |label| Axis::of(label, Quantity::Frequency.unit(self.units)).from(0.0);
        let mut plot = Plot::new("Frequency", axis("Fit"), axis(""));
        let top = fit.modes.iter().map(|heard| heard.fitted).fold(0.0, f64::max);
        let readings = fit.modes.iter().map(|heard| (heard.fitted, heard.frequency));
        plot.series.push(Series::new("readings", Stroke::Points('x'), Role::Series(1), readings));
        plot.series.push(Series::new("fit", Stroke::Solid, Role::Series(0), [(0.0, 0.0), (top, top)]));
        plot
    }

    fn tap_table(&self, fit: &TapFit) -> Table {
        let hertz = ["frequency", "fit", "residual"].map(|name| Column::of(name, Quantity::Frequency.unit(self.units)));
        let damping = fit.damping().map(|_| Column::of("damping", Quantity::Percent.unit(self.units)).with_figures(2));
        let mut table = Table::new([Column::plain("mode")].into_iter().chain(hertz).chain(damping));
        for heard in &fit.modes {
            let residual = ((heard.frequency - heard.fitted) * 100.0).round() / 100.0 + 0.0;
            let cells = [heard.mode.to_string().into(), heard.frequency.into(), heard.fitted.into(), residual.into()];
            table.push(cells.into_iter().chain(fit.damping().map(|_| fit.damping_of(heard.mode).into())));
        }
        table
    }
}
