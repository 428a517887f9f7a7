//! A calibration in words, with its residuals and its chart, and what there is to save of it.

mod boards;
mod material;
mod refusal;
mod residuals;
mod running;
mod scale;
mod sound;
mod tap;
mod trials;

pub(crate) use refusal::NoFit;

use crate::machine::{Key, Material, Refusal, Saw, split_what_if};
use crate::report::{Answer, Block};
use crate::study::fit::{Estimate, Fit, FitError, Idle, Ignored, Measured, Readings, RunningFit, Spill};
use crate::units::{Quantity, UnitSystem, significant, text};

/// A fitted constant is stored with more figures than it earns, so that it gives the fit back.
const STORED_FIGURES: usize = 5;
/// Of the rows that were left out, this many are named in a sentence, and in JSON.
const MOST_NAMED: usize = 5;
const MOST_LISTED: usize = 1000;

/// The fit of one file of readings, taken on one saw.
#[derive(Clone, Debug)]
pub(crate) struct Calibration {
    saw: Saw,
    fit: Fit,
    file: String,
    /// The headings of the columns that were not used, and name no key.
    ignored: Vec<String>,
    /// The rows that were left out.
    skipped: Vec<usize>,
    /// On how the file was read.
    warnings: Vec<String>,
    units: UnitSystem,
}

impl Calibration {
    /// `file` names the readings in messages and in a saved material's source.
    pub(crate) fn of(
        fit: Result<Fit, FitError>,
        saw: &Saw,
        readings: &Readings,
        file: &str,
        units: UnitSystem,
    ) -> Result<Self, NoFit> {
        let file = text::excerpt(file);
        let fit = fit.map_err(|error| NoFit::new(&error, saw, &file, units).after(readings.broke_off))?;
        let peaks = if let Fit::Tap(fit) = &fit { &fit.found[..] } else { &[] };
        let strays = peaks.iter().filter(|peak| peak.mode.is_none() && peak.row > 0).map(|peak| peak.row);
        let skipped = readings.skipped.iter().copied().chain(strays).chain(readings.cut_off).collect();
        let plain = readings.ignored.iter().filter(|column| column.key.is_none());
        let (ignored, warnings) = (plain.map(|column| column.heading.clone()).collect(), warnings(readings));
        let mut calibration = Self { saw: saw.clone(), fit, file, ignored, skipped, warnings, units };
        calibration.warnings.extend(readings.meter().and_then(|meter| calibration.load_warning(meter)));
        Ok(calibration)
    }

    pub(crate) fn answer(&self) -> Answer {
        let mut answer = match &self.fit {
            Fit::Boards(fit) => self.board_answer(fit),
            Fit::Material(fit) => self.material_answer(fit),
            Fit::Scale(fit) => self.scale_answer(fit),
            Fit::Tap(fit) => self.tap_answer(fit),
            Fit::Running(fit) => self.running_answer(fit),
            Fit::Trials(fit) => self.trial_answer(fit),
        };
        answer.members.insert("skipped".to_owned(), self.skipped.len().into());
        answer.members.insert("skipped_rows".to_owned(), self.skipped.iter().copied().take(MOST_LISTED).collect());
        self.warnings.iter().for_each(|warning| answer.warn_first(warning.clone()));
        if !self.ignored.is_empty() {
            let headings = self.ignored.iter().map(|heading| format!("\"{heading}\""));
            answer.push(Block::Note(format!("Columns not used: {}.", text::list(headings, "and"))));
        }
        answer
    }

    /// The fitted material, under this name. A tap test and trial cuts give none.
    pub(crate) fn material(&self, name: &str) -> Option<Result<Material, Refusal>> {
        match &self.fit {
            Fit::Material(fit) => Some(Material::new(name, self.material_values(fit))),
            Fit::Scale(fit) => Some(Material::new(name, self.scaled_values(fit))),
            Fit::Boards(_) | Fit::Tap(_) | Fit::Running(_) | Fit::Trials(_) => None,
        }
    }

    /// The same, with the recorded cut kept as a trial. There is nothing unless a cut was recorded.
    pub(crate) fn as_trial(&self, chattered: bool) -> Option<Self> {
        let Fit::Running(fit) = &self.fit else { return None };
        let fit = Fit::Running(Box::new(RunningFit { chattered: Some(chattered), ..(**fit).clone() }));
        Some(Self { fit, ..self.clone() })
    }

    /// What the fit found out about the machine, as `KEY=VALUE`: a blade's stresses and damping, the speed, the cut
    /// stiffness or the idle power. There is nothing where [`Self::why_not_saved`] gives a reason.
    pub(crate) fn what_ifs(&self) -> Vec<String> {
        let number = |key: Key, quantity, value| format!("{}={}", key.name(), self.stored(quantity, value));
        match &self.fit {
            _ if self.why_not_saved().is_some() => Vec::new(),
            Fit::Boards(fit) => {
                let ratio = fit.side_ratio.map(|ratio| number(Key::SideRatio, Quantity::Ratio, ratio));
                ratio.into_iter().chain([number(Key::Setworks, Quantity::FineLength, fit.between)]).collect()
            }
            Fit::Tap(fit) => {
                let stresses = fit.stresses.iter().map(|stress| number(stress.key, Quantity::Stress, stress.value));
                let tap = format!("{}={}", Key::Tap.name(), self.saw.tap_text(&fit.factors()));
                // The blade is the one that the trials were made with, and only better known.
                let truer =
                    fit.stresses.iter().try_fold(self.saw.clone(), |saw, stress| saw.with(stress.key, stress.value));
                let trials = truer.ok().map(|truer| self.saw.trials_restated_for(&truer));
                let trials = trials.filter(|trials| *trials != self.saw.trials);
                let damping = fit.damping().map(|damping| self.damping_what_ifs(damping)).unwrap_or_default();
                stresses.chain(damping).chain([tap]).chain(trials.map(|trials| trials.what_if())).collect()
            }
            Fit::Running(fit) => self.running_what_ifs(fit),
            Fit::Scale(fit) => {
                fit.log.iter().map(|_| number(Key::IdlePower, Quantity::Power, fit.idle_power)).collect()
            }
            Fit::Trials(fit) => {
                let force = fit.force.map_or_else(
                    || format!("{}=none", Key::TrialForce.name()),
                    |force| number(Key::TrialForce, Quantity::ForcePerWidth, force),
                );
                let found =
                    fit.cut_stiffness.map(|value| [number(Key::CutStiffness, Quantity::Stiffness, value), force]);
                found.into_iter().flatten().chain(self.new_trials(fit).map(|trials| trials.what_if())).collect()
            }
            Fit::Material(fit) => match fit.idle {
                Some(Idle::Fitted(idle)) => vec![number(Key::IdlePower, Quantity::Power, idle.value)],
                _ => Vec::new(),
            },
        }
    }

    /// Where a saved result could call a speed safe that is not.
    pub(crate) fn why_not_saved(&self) -> Option<&'static str> {
        match &self.fit {
            Fit::Tap(fit) if fit.rival.is_some() => {
                Some("two labellings fit the peaks alike; add a peak, or label one")
            }
            Fit::Trials(fit) if fit.cut_stiffness.is_none() && self.new_trials(fit).is_none() => {
                Some("it takes a quiet trial to cap the cut stiffness")
            }
            Fit::Boards(fit) if fit.side_ratio.is_none() => Some(self.why_no_side_ratio(fit)),
            Fit::Running(fit) if fit.rival.is_some() => {
                Some("two speeds fit the tones alike; give the nearer one as speed, or record closer to the teeth")
            }
            Fit::Boards(_) | Fit::Material(_) | Fit::Scale(_) | Fit::Tap(_) | Fit::Running(_) | Fit::Trials(_) => None,
        }
    }

    /// Says that [`Self::material`], or the profile with [`Self::what_ifs`], was saved under this name.
    pub(crate) fn saved(&self, name: &str) -> String {
        match &self.fit {
            Fit::Material(_) => format!("Saved the material {name}. Use it with material={name}."),
            Fit::Scale(_) => {
                let what_ifs: String =
                    self.what_ifs().iter().map(|pair| format!(" {}", pair.replace(' ', ""))).collect();
                format!("Saved the material {name}. Use it with material={name}{what_ifs}.")
            }
            Fit::Trials(fit) if fit.cut_stiffness.is_none() => {
                format!("Saved the profile {name} with the trial cuts. Its cut stiffness stays as it was.")
            }
            Fit::Boards(_) | Fit::Tap(_) | Fit::Running(_) | Fit::Trials(_) => {
                format!("Saved the profile {name} as it was fitted, with {}.", self.findings())
            }
        }
    }

    /// [`Self::what_ifs`] as a list in a sentence, without the values that only the program reads.
    pub(crate) fn findings(&self) -> String {
        let named = |what_if: String| match split_what_if(&what_if).map(|(key, _)| key) {
            Ok(Key::Tap) => Some("the frequencies that were heard".to_owned()),
            Ok(Key::Trials) => (!matches!(self.fit, Fit::Tap(_))).then(|| "the trial cuts".to_owned()),
            Ok(Key::TrialForce) => None,
            _ => Some(what_if),
        };
        text::list(self.what_ifs().into_iter().filter_map(named), "and")
    }

    fn show(&self, quantity: Quantity, value: f64) -> String {
        quantity.show(value, self.units)
    }

    fn stored(&self, quantity: Quantity, value: f64) -> String {
        let unit = quantity.unit_for(value, self.units);
        let rounded = significant(unit.express(value), STORED_FIGURES).parse().unwrap_or(unit.express(value));
        quantity.write(rounded * unit.factor, self.units)
    }

    /// "1500 J/m2 +/- 42". An error too small to matter prints as 0.
    fn with_error(&self, quantity: Quantity, Estimate { value, error }: Estimate) -> String {
        let error = if error < 1e-4 * value.abs() { 0.0 } else { quantity.unit_for(value, self.units).express(error) };
        format!("{} +/- {}", self.show(quantity, value), significant(error, 2))
    }
}

fn warnings(Readings { measured, ignored, skipped, cut_off, spill, broke_off }: &Readings) -> Vec<String> {
    let named = skipped.iter().take(MOST_NAMED).map(usize::to_string);
    let rows = text::list(named.chain((skipped.len() > MOST_NAMED).then(|| "others".to_owned())), "and");
    let skipped = match skipped.len() {
        0 => None,
        _ if matches!(measured, Measured::Log(_)) => Some(format!("Rows without a reading were skipped: {rows}.")),
        1 => Some(format!("1 row was skipped as a stop or a return, where nothing was cut: row {rows}.")),
        count => Some(format!("{count} rows were skipped as stops or returns, where nothing was cut: rows {rows}.")),
    };
    let cut_off = cut_off.map(|row| format!("Row {row} was skipped, as the file breaks off in it."));
    let spill = spill.as_ref().map(|Spill { row, whole, rest, heading }| {
        format!(
            "Row {row} was read as {whole}, with {rest} under \"{heading}\". If {whole},{rest} is one number with a \
             decimal comma, this fit is wrong: separate the columns by semicolons."
        )
    });
    let keys = ignored.iter().filter_map(|Ignored { heading, key }| {
        let key = key.map(Key::name)?;
        Some(format!(
            "The column \"{heading}\" was not used: no row counts at its own {key}. If that differs from the \
             profile's, give it as a what-if, and fit each value's rows apart."
        ))
    });
    let broke_off = broke_off.map(|seconds| {
        format!("The recording is damaged or cut off after {} s. Only that much was used.", significant(seconds, 2))
    });
    [skipped, cut_off, spill, broke_off].into_iter().flatten().chain(keys).collect()
}

#[cfg(test)]
mod tests;
