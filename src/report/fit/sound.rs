//! What a recording or a whole spectrum adds to a tap test: the damping, the chart, and what was left out.

use serde_json::json;

use super::Calibration;
use crate::chart::{Axis, Plot, Role, Series, Stroke, Worst};
use crate::machine::{Key, Saw};
use crate::report::{Answer, Block};
use crate::sound::{Spectrum, Stray};
use crate::study::fit::{SHORTEST_RECORDING, SPEED_REACH, Sound, TapFit, Unheard, expected_tooth_frequency};
use crate::units::{Quantity, significant, text};

/// Of each kind of tone that was left out, this many are named in a sentence.
const MOST_NAMED: usize = 6;
/// A chart of a spectrum runs this factor past the outermost tones, and shows so many dB.
const BEYOND: f64 = 1.3;
const DEPTH: f64 = 60.0;
/// A little over one row of that chart on a terminal, dB.
const ROW: f64 = 7.0;
/// Tones this many times as high as the highest mode are neither drawn nor named.
const FAR_ABOVE: f64 = 2.0;
/// A decay gives the damping to two figures at best.
const FIGURES: usize = 2;

/// With the word for JSON.
const LEFT_OUT: [(Stray, &str, &str); 4] = [
    (Stray::Steady, "steady", "steady, like hum or a compressor"),
    (Stray::Mains, "mains", "mains hum"),
    (Stray::Seldom, "seldom", "heard after too few taps"),
    (Stray::Blurred, "blurred", "blurred by echo or noise"),
];

impl Calibration {
    pub(super) fn source_gives(&self, fit: &TapFit) -> String {
        let noun = if self.saw.is_narrow_band() { "pluck" } else { "tap" };
        match fit.sound.as_ref().map(|sound| sound.taps) {
            None => "The tap test gives".to_owned(),
            Some(None) => "The spectrum gives".to_owned(),
            Some(Some(1)) => format!("One {noun} gives"),
            Some(Some(taps)) => format!("{taps} {noun}s give"),
        }
    }

    pub(super) fn damping(&self, ratio: f64) -> String {
        Quantity::Percent.show_to(ratio, self.units, FIGURES)
    }

    /// Chatter limits go with the damping. A cut stiffness that trial cuts put under a limit must rise with it, or
    /// speeds would be called quiet that were not.
    fn raised_cut_stiffness(&self, damping: f64) -> Option<f64> {
        let is_raised = self.saw.trial_force.is_some() && damping > self.saw.damping && self.saw.damping > 0.0;
        is_raised.then(|| self.saw.cut_stiffness * damping / self.saw.damping)
    }

    pub(super) fn damping_what_ifs(&self, damping: f64) -> Vec<String> {
        let stiffness = self.raised_cut_stiffness(damping).map(|raised| self.stored(Quantity::Stiffness, raised));
        let values = [(Key::Damping, Some(self.damping(damping))), (Key::CutStiffness, stiffness)];
        values.into_iter().filter_map(|(key, value)| Some(format!("{}={}", key.name(), value?))).collect()
    }

    pub(super) fn sound_warnings(&self, fit: &TapFit) -> Vec<String> {
        let Some(sound) = fit.sound.as_ref().filter(|sound| sound.taps.is_some()) else { return Vec::new() };
        let mut warnings = Vec::new();
        if sound.has_clipped_taps {
            warnings.push("Some taps were clipped, and are left out. Tap more lightly.".to_owned());
        }
        if sound.taps == Some(1) {
            warnings.push("One tap cannot be told from something else that rang. Record three.".to_owned());
        }
        let Some(damping) = fit.damping() else {
            let hidden =
                "Echo or noise hides the decay, so the damping stays as it is. Hold the phone nearer the blade.";
            warnings.push(hidden.to_owned());
            return warnings;
        };
        // A margin, since the figure that was saved from this very recording is a rounded one.
        if damping > 1.1 * self.saw.damping {
            warnings.push(format!(
                "That is more damping than the profile's {}, and raises every chatter limit. It is false if anything \
                 touched the blade, or the phone's noise reduction was on.",
                self.damping(self.saw.damping)
            ));
        }
        if self.saw.trial_force.is_some() && (damping / self.saw.damping - 1.0).abs() > 0.1 {
            warnings.push("The cut stiffness was found with the old damping: fit the trial cuts again.".to_owned());
        }
        warnings
    }

    pub(super) fn damping_note(&self, fit: &TapFit) -> Option<String> {
        if fit.sound.as_ref()?.taps.is_none() {
            return Some("A spectrum gives no damping; a recording does.".to_owned());
        }
        fit.damping()?;
        let hidden = fit.modes.iter().filter(|heard| fit.damping_of(heard.mode).is_none());
        let hidden = text::list(hidden.map(|heard| heard.mode.to_string()), "and");
        Some(format!(
            "The damping is the least of the modes', and is saved as measured. A blade in the cut has more, so chatter \
             limits from it err on the safe side.{}",
            if hidden.is_empty() { hidden } else { format!(" Echo or noise hides the decay of {hidden}.") }
        ))
    }

    /// The chart with each peak's mode, and the tones that were left out.
    pub(super) fn add_sound(&self, answer: &mut Answer, fit: &TapFit, sound: &Sound) {
        let strays = |kind: Stray| sound.strays.iter().filter(move |stray| stray.1 == kind).map(|stray| stray.0);
        let mut kinds = Vec::from(LEFT_OUT.map(|(kind, word, why)| (Vec::from_iter(strays(kind)), word, why)));
        kinds.push((sound.higher.clone(), "higher", "too high to tell the modes apart"));
        // A codec's faint tones far above the blade's are of no interest.
        let highest = sound.rings.iter().map(|ring| ring.frequency).chain(sound.higher.clone()).fold(0.0, f64::max);
        let sentence = |(tones, _, why): &(Vec<f64>, _, &str)| {
            let near = &tones[..tones.partition_point(|&tone| tone < FAR_ABOVE * highest)];
            (!near.is_empty()).then(|| format!("Left out as {why}: {}.", hertz(near)))
        };
        let sentences: Vec<_> = kinds.iter().filter_map(sentence).collect();
        let unmatched = fit.found.iter().filter(|peak| peak.mode.is_none()).map(|peak| peak.frequency);
        kinds.push((unmatched.collect(), "stray", ""));
        let listed = kinds.iter().flat_map(|(tones, word, _)| tones.iter().map(move |tone| (*tone, word)));
        let json = listed.clone().map(|(frequency, why)| json!({ "frequency_hz": frequency, "why": why }));
        answer.members.insert("taps".to_owned(), json!(sound.taps));
        answer.members.insert("left_out".to_owned(), json.collect());

        let modes: Vec<_> = fit.modes.iter().map(|heard| (heard.frequency, heard.mode.to_string())).collect();
        let others = ("left out", listed.map(|(frequency, _)| frequency).collect());
        answer.push(self.spectrum_plot(&sound.spectrum, &modes, others));
        answer.blocks.extend((!sentences.is_empty()).then(|| Block::Text(sentences.join(" "))));
    }

    /// With a tag over each of some peaks, and a cross on others.
    pub(super) fn spectrum_plot(
        &self,
        spectrum: &Spectrum,
        tagged: &[(f64, String)],
        (name, crossed): (&str, Vec<f64>),
    ) -> Plot {
        let tones = || tagged.iter().map(|(frequency, _)| *frequency);
        let highest = tones().fold(0.0, f64::max);
        // Far above the tags, a stray would only squeeze them together.
        let shown = || tones().chain(crossed.iter().copied().filter(|&tone| tone < FAR_ABOVE * highest));
        let range = shown().fold(f64::INFINITY, f64::min) / BEYOND..shown().fold(0.0, f64::max) * BEYOND;
        let lines: Vec<_> = spectrum.lines.iter().copied().filter(|line| range.contains(&line.0)).collect();
        let top = lines.iter().map(|line| line.1).fold(f64::NEG_INFINITY, f64::max);
        let height = |level: f64| (level - top).max(-DEPTH);
        let at = |frequency: f64| (frequency, spectrum.level_at(frequency).map_or(0.0, height));
        let x = Axis::of("Frequency", Quantity::Frequency.unit(self.units)).log().from(range.start).to(range.end);
        let mut plot = Plot::new("Spectrum", x, Axis::new("", "dB", 1.0).from(-DEPTH).to(2.0 * ROW + 1.0));
        let mut last = (0.0, 0.0);
        for (frequency, tag) in tagged {
            let mut above = (*frequency, at(*frequency).1 + ROW);
            // Two tags that would cover each other go on different rows.
            if (above.0 / last.0).ln().abs() < 0.08 * (range.end / range.start).ln() && (above.1 - last.1).abs() < ROW {
                above.1 = last.1 + ROW;
            }
            last = above;
            plot.series.push(Series::new("", Stroke::Points('v'), Role::Good, [above]).tagged(tag));
        }
        if !crossed.is_empty() {
            plot.series.push(Series::new(
                name,
                Stroke::Points('x'),
                Role::Warning,
                crossed.iter().map(|&tone| at(tone)),
            ));
        }
        let curve = lines.into_iter().map(|(frequency, level)| (frequency, height(level)));
        plot.series.push(Series::new("level", Stroke::Solid, Role::Series(0), curve).showing(Worst::Highest));
        plot
    }
}

/// "50, 100 and 150 Hz".
fn hertz(tones: &[f64]) -> String {
    let named = text::list(tones.iter().take(MOST_NAMED).map(|tone| significant(*tone, 3)), "and");
    match tones.len().saturating_sub(MOST_NAMED) {
        0 => format!("{named} Hz"),
        more => format!("{named} Hz, and {more} more"),
    }
}

/// The cause, and how to record it better.
pub(super) fn unheard(cause: &Unheard, saw: &Saw) -> String {
    let how = match saw.strip() {
        Some(_) => {
            "Stop the saw, hold the phone a hand from the blade, and tap or pluck it three times, two seconds apart"
        }
        None => "Stop the saw, hold the phone a hand from the rim, and tap it three times, two seconds apart",
    };
    match cause {
        Unheard::TooShort(seconds) => format!(
            "the recording is too short: {} s, where it takes {SHORTEST_RECORDING} s at the least. {how}",
            significant(*seconds, 2)
        ),
        Unheard::Silent => {
            format!("the recording is silent, with no tap. See that the app may use the microphone. {how}")
        }
        Unheard::Clipped => "the recording is clipped: it was too loud for the microphone, which makes false tones. \
            Tap more lightly, or hold the phone further away"
            .to_owned(),
        Unheard::CutShort => {
            format!("the recording after each tap is too short to hear it ring. {how}, and record for two seconds more")
        }
        Unheard::Dull => {
            format!("no tap rings clear of the room's echo and noise. See that nothing touches the blade. {how}")
        }
        Unheard::NoTap { hum } => {
            let teeth = match (hum, expected_tooth_frequency(saw)) {
                (Some(hum), _) => format!(
                    " If this is a cut, its teeth cannot be told from mains hum at {} Hz: record the saw running \
                     free first, and then cutting.",
                    significant(*hum, 3)
                ),
                (None, Some(teeth)) => format!(
                    " Nor is it this saw running, whose teeth would sound within {} % of {} Hz.",
                    100.0 * SPEED_REACH,
                    significant(teeth, 3)
                ),
                (None, None) => String::new(),
            };
            format!("no tap is heard: nothing in the recording rings and dies away.{teeth} {how}")
        }
        Unheard::NoPeak(hum) => format!(
            "the spectrum has no peak of a tap{}. Take it over the second after a tap, with a size of 8192 or more; \
             or fit the recording itself",
            if hum.is_empty() { String::new() } else { format!(", only mains hum at {}", hertz(hum)) }
        ),
        Unheard::Coarse(resolution) => format!(
            "the spectrum is too coarse to place its peaks, with lines {} Hz apart. Export it with a size of 8192 or \
             more, or fit the recording itself",
            significant(*resolution, 2)
        ),
    }
}
