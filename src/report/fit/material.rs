//! A fitted material: its constants, how far to trust them, and the values to store.

use serde_json::json;

use super::Calibration;
use super::refusal::out_of_line;
use crate::chart::Role;
use crate::machine::{Family, Key, Owner};
use crate::report::{Answer, Block, Row, Rows};
use crate::study::fit::{Doubt, Idle, MaterialFit};
use crate::units::{Quantity, text};

impl Calibration {
    pub(super) fn material_answer(&self, fit: &MaterialFit) -> Answer {
        let idle = if let Some(Idle::Fitted(idle)) = fit.idle { Some(idle) } else { None };
        let mut answer = Answer::new(json!({
            "toughness_j_m2": fit.toughness.value,
            "toughness_j_m2_error": fit.toughness.error,
            "shear_stress_pa": fit.shear_stress.value,
            "shear_stress_pa_error": fit.shear_stress.error,
            "slope_pa": fit.slope,
            "intercept_n_m": fit.intercept,
            "idle_power_w": idle.map(|idle| idle.value),
            "idle_power_w_error": idle.map(|idle| idle.error),
            "chip_min_m": fit.chips.start(),
            "chip_max_m": fit.chips.end(),
            "readings": fit.residuals.len(),
        }));
        let residuals = fit.residuals.iter().map(|residual| residual.measured - residual.fitted);
        answer.lists.insert("residuals", residuals.collect());

        let warnings: Vec<_> =
            self.idle_warning(fit).into_iter().chain(fit.doubts.iter().map(|d| self.doubt(d))).collect();
        let headline = format!(
            "{} readings give a toughness of {} and a shear stress of {}.",
            fit.residuals.len(),
            self.show(Quantity::Toughness, fit.toughness.value),
            self.show(Quantity::Stress, fit.shear_stress.value)
        );
        answer.push(Block::Headline(if warnings.is_empty() { Role::Good } else { Role::Warning }, headline));
        answer.blocks.extend(warnings.into_iter().map(Block::Warning));
        answer.push(self.constants(fit));
        answer.push(self.residual_plot(fit));
        answer.blocks.extend(self.residual_blocks(fit));
        answer.csv = Some(self.all_residuals(fit));
        answer.with(Block::Note(self.premises(fit)))
    }

    fn constants(&self, fit: &MaterialFit) -> Rows {
        let line = format!(
            "{} + {} x chip",
            self.show(Quantity::ForcePerWidth, fit.intercept),
            self.show(Quantity::Stress, fit.slope)
        );
        let [thinnest, thickest] = [fit.chips.start(), fit.chips.end()].map(|chip| self.show(Quantity::Length, *chip));
        let idle = match fit.idle {
            Some(Idle::Fitted(idle)) => Some(Row::new("Idle power", self.with_error(Quantity::Power, idle))),
            _ => None,
        };
        let constants = [
            Row::new("Toughness", self.with_error(Quantity::Toughness, fit.toughness)),
            Row::new("Shear stress", self.with_error(Quantity::Stress, fit.shear_stress)),
        ];
        let others = [
            Row::new("Scatter", fit.quantity().show_to(fit.scatter, self.units, 2)),
            Row::new("Chips covered", format!("{thinnest} to {thickest}")),
            Row::new("As a line", line),
        ];
        constants.into_iter().chain(idle).chain(others).collect()
    }

    fn idle_warning(&self, fit: &MaterialFit) -> Option<String> {
        let advice = "Read the meter with the saw running free, and set idle_power";
        Some(match fit.idle? {
            Idle::Given => return None,
            Idle::Fitted(_) => format!(
                "The idle power was not given, so it was fitted too. Use these constants with {}.",
                self.what_ifs().concat().replace(' ', "")
            ),
            Idle::Inseparable => format!(
                "At one depth and speed, toughness cannot be told from idle power, which was not given: \
                 any above {} has gone into the toughness. {advice}.",
                self.show(Quantity::Power, self.saw.idle_power)
            ),
            Idle::Assumed => format!(
                "The idle power was not given, and these readings do not show it: \
                 any above {} has gone into the toughness. {advice}.",
                self.show(Quantity::Power, self.saw.idle_power)
            ),
        })
    }

    fn doubt(&self, doubt: &Doubt) -> String {
        match doubt {
            Doubt::Implausible => {
                "No wood or metal has such a shear stress: check the units in the headings.".to_owned()
            }
            Doubt::Wild(wild) => format!("Among so many it hardly moves the fit, but {}.", out_of_line(wild)),
            Doubt::Uncertain(key) => format!(
                "The {} is poorly known: its standard error is over a quarter of it. More readings at {} chips would help.",
                key.label().to_lowercase(),
                if *key == Key::Toughness { "thin" } else { "thick" }
            ),
            Doubt::PoorFit(share) => format!(
                "The readings scatter by {} of their mean: look among the residuals for a wrong one.",
                Quantity::Percent.show_to(*share, self.units, 2)
            ),
            Doubt::FewReadings => "With so few readings, the standard errors are rough themselves.".to_owned(),
            Doubt::OneDirection => {
                "The fit gives one pair of constants for the whole arc, not separate ones along the \
                grain, so they hold best near this depth and offset."
                    .to_owned()
            }
        }
    }

    /// The inputs that the constants depend on.
    fn premises(&self, fit: &MaterialFit) -> String {
        let mut keys = vec![Key::Rake, Key::Friction];
        keys.extend((self.saw.dullness > 0.0).then_some(Key::Dullness));
        if let Some(idle) = fit.idle {
            keys.extend([Key::Kerf, Key::Blades, Key::Efficiency, Key::Density]);
            keys.extend((idle == Idle::Given).then_some(Key::IdlePower));
        }
        let values = self.with_values(&keys);
        format!("+/- is one standard error, from the scatter alone. The fit takes {values} from the profile.")
    }

    pub(super) fn with_values(&self, keys: &[Key]) -> String {
        let with_value = |&key: &Key| {
            let value = self.show(self.saw.shown_as(key.quantity(self.saw.kind())?), self.saw.value(key)?);
            Some(format!("{} {value}{}", key.name(), if self.saw.is_assumed(key) { " (assumed)" } else { "" }))
        };
        text::list(keys.iter().filter_map(with_value), "and")
    }

    pub(super) fn material_values(&self, fit: &MaterialFit) -> Vec<(Key, String)> {
        // Widened past the stored figures' rounding, so that the test's own cuts stay in range.
        let slack = 1.001;
        let numbers = vec![
            (Key::Toughness, fit.toughness.value),
            (Key::ShearStress, fit.shear_stress.value),
            (Key::ChipMin, fit.chip_min / slack),
            (Key::ChipMax, fit.chips.end() * slack),
        ];
        let notes = format!(
            "Toughness {}, shear stress {}. What the fit does not measure is that of {}.",
            self.with_error(Quantity::Toughness, fit.toughness),
            self.with_error(Quantity::Stress, fit.shear_stress),
            self.saw.material.name
        );
        let holds_idle_power = matches!(fit.idle, Some(Idle::Inseparable | Idle::Assumed));
        let caveat = "This material was fitted without knowing the idle power, so its toughness may be far too high.";
        let words = vec![
            (Key::Law, "fracture".to_owned()),
            (
                Key::Source,
                format!("{} readings in {}, on a {}", fit.residuals.len(), self.file, self.saw.kind().noun()),
            ),
            (Key::Notes, notes),
            (Key::Caveat, if holds_idle_power { caveat } else { "" }.to_owned()),
        ];
        self.with_unmeasured(numbers, words)
    }

    /// A fit's values, with what it does not measure taken over from the material that was named for the test.
    pub(super) fn with_unmeasured(&self, numbers: Vec<(Key, f64)>, words: Vec<(Key, String)>) -> Vec<(Key, String)> {
        let (saw, base) = (&self.saw, &self.saw.material);
        let usual_speeds = [
            (&base.rim_speeds, Key::RimSpeedMin, Key::RimSpeedMax),
            (&base.carbide_speeds, Key::CarbideSpeedMin, Key::CarbideSpeedMax),
            (&base.band_speeds, Key::BandSpeedMin, Key::BandSpeedMax),
        ];
        let usual_speeds = (usual_speeds.into_iter())
            .filter_map(|(usual, from, to)| usual.as_ref().map(|usual| [(from, *usual.start()), (to, *usual.end())]));
        let kept = [
            (Key::Friction, base.friction),
            (Key::Density, base.density),
            (Key::RakeMin, saw.rake),
            (Key::RakeMax, saw.rake),
        ];
        let numbers = (numbers.into_iter().chain(kept))
            .chain(base.grain_factor.map(|factor| (Key::GrainFactor, factor)))
            .chain(usual_speeds.flatten().filter(|(_, speed)| speed.is_normal()))
            .filter_map(|(key, value)| Some((key, self.stored(key.quantity(Owner::Material)?, value))));

        let assumed = [Key::Friction, Key::Density]
            .into_iter()
            .filter(|key| saw.is_assumed(*key) || !base.overridden.contains(key));
        let family = match base.family {
            Family::Softwood => "softwood",
            Family::Hardwood => "hardwood",
            Family::Board => "board",
            Family::Metal => "metal",
            Family::Other => "other",
        };
        let kept = [
            (Key::Basis, "fitted".to_owned()),
            (Key::Family, family.to_owned()),
            (Key::Assumed, assumed.map(Key::name).collect::<Vec<_>>().join(", ")),
        ];
        numbers.chain(words.into_iter().chain(kept).filter(|(_, text)| !text.is_empty())).collect()
    }
}
