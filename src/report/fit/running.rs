//! A recorded cut: its true speed, the tones that the teeth do not explain, and the trial cut that it may be.

use serde_json::json;

use super::Calibration;
use crate::chart::Role;
use crate::machine::{Key, TrialCut};
use crate::report::{Answer, Block};
use crate::study::fit::{ForeignTone, RunningFit};
use crate::units::{Quantity, significant, text};

/// A tone gives the speed to a part in a thousand.
const FIGURES: usize = 4;

impl Calibration {
    pub(super) fn running_answer(&self, fit: &RunningFit) -> Answer {
        let tones = fit.tones.iter().map(|tone| {
            let waves = tone.waves.as_ref().map(|waves| {
                Vec::from_iter(
                    waves.iter().map(|(label, hertz)| json!({ "label": label.to_string(), "frequency_hz": hertz })),
                )
            });
            json!({ "frequency_hz": tone.peak.frequency, "with_cut": tone.came_with_the_cut, "waves": waves })
        });
        let mut answer = Answer::new(json!({
            "speed": fit.saw.speed,
            "speed_unit": self.saw.kind().speed_unit(),
            "tooth_frequency_hz": fit.tooth_frequency,
            "tones": tones.collect::<Vec<_>>(),
            "readings": fit.harmonics.len(),
        }));
        let against = match 100.0 * (fit.saw.speed / self.saw.speed - 1.0) {
            off if off.abs() < 0.1 => "as the profile has it".to_owned(),
            off => {
                let way = if off < 0.0 { "under" } else { "over" };
                format!("{} % {way} the profile's {}", significant(off.abs(), 2), self.speed(self.saw.speed))
            }
        };
        let lone = "Only one tone speaks for that, so it is wrong if another machine made it, or the saw stood still.";
        let rival = fit.rival.map(|speed| format!("The tones fit {} as well.", self.speed(speed)));
        let warnings = Vec::from_iter(rival.into_iter().chain((fit.harmonics.len() == 1).then(|| lone.to_owned())));
        answer.push((
            if warnings.is_empty() && fit.tones.is_empty() { Role::Good } else { Role::Warning },
            format!(
                "The teeth sound at {}: the saw runs at {}, {against}.",
                self.pitch(fit.tooth_frequency),
                self.speed(fit.saw.speed)
            ),
        ));
        answer.blocks.extend(warnings.into_iter().map(Block::Warning));
        answer.blocks.extend(fit.tones.iter().map(|tone| Block::Text(self.foreign(tone))));
        let heard = match fit.tones.is_empty() {
            true => "No other strong tone is heard. That does not prove the cut quiet: look at the sawn face.",
            false => {
                "That may be chatter, but an idle whistle sounds much the same: look for ripples on the sawn face."
            }
        };
        answer.push(Block::Text(heard.to_owned()));
        let tagged = fit.tones.iter().map(|tone| (tone.peak.frequency, significant(tone.peak.frequency, 3)));
        let tagged = Vec::from_iter([(fit.tooth_frequency, "teeth".to_owned())].into_iter().chain(tagged));
        let harmonics = fit.harmonics.iter().map(|peak| peak.frequency).collect();
        answer.push(self.spectrum_plot(&fit.spectrum, &tagged, ("from the teeth", harmonics)));
        answer.with(Block::Note(format!(
            "No tap was heard, so this is taken as the saw running, where it is loudest. The speed rests on the \
             profile's {}.",
            self.saw.pitch_key().name()
        )))
    }

    fn foreign(&self, ForeignTone { peak, came_with_the_cut, waves }: &ForeignTone) -> String {
        let when = match came_with_the_cut {
            Some(true) => ", and comes with the cut",
            Some(false) => ", but is as loud outside the cut",
            None => "",
        };
        let which = match waves.as_deref() {
            None => "The model's waves do not reach so high".to_owned(),
            Some([]) => "No wave of the blade is within 10 % of it".to_owned(),
            Some(waves) => {
                let named =
                    waves.iter().map(|(label, hertz)| format!("{label} ({})", self.show(Quantity::Frequency, *hertz)));
                format!("It could be the wave {}", text::list(named, "or"))
            }
        };
        format!("A tone at {} is no harmonic of theirs{when}. {which}.", self.pitch(peak.frequency))
    }

    /// A trial speaks only for speeds near its own, so it is kept together with the speed that was heard.
    pub(super) fn running_what_ifs(&self, fit: &RunningFit) -> Vec<String> {
        let speed = format!("{}={}", Key::Speed.name(), self.speed(fit.saw.speed));
        let trial = fit.chattered.map(|chattered| {
            let in_the_cut = fit.tones.iter().find(|tone| chattered && tone.came_with_the_cut != Some(false));
            TrialCut::on(&fit.saw, chattered, in_the_cut.map(|tone| (tone.peak.frequency * 10.0).round() / 10.0))
        });
        [speed].into_iter().chain(trial.map(|trial| self.saw.trials.with(trial).what_if())).collect()
    }

    fn speed(&self, speed: f64) -> String {
        self.saw.speed_quantity().show_to(speed, self.units, FIGURES)
    }

    fn pitch(&self, frequency: f64) -> String {
        Quantity::Frequency.show_to(frequency, self.units, FIGURES)
    }
}
