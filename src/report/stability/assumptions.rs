//! What a verdict rests on.

use super::Reporter;
use crate::machine::{ASSUMED_CUT_STIFFNESS, Blade, Key, ModeChoice};
use crate::report::Block;
use crate::study::stability::{CRANK_HARMONICS, RESONANCE_GAP};
use crate::units::{Quantity, number};

impl Reporter<'_> {
    /// One short line, for where there is no room for more.
    pub(crate) fn assumptions_in_brief(&self) -> String {
        if self.is_sash() {
            return "No chatter limit: a sash blade's speed changes all through the stroke.".to_owned();
        }
        format!("Cut stiffness {}, damping {}.", self.cut_stiffness(), self.damping())
    }

    /// `modes` is how many the answer took, or the most that any speed of a sweep did.
    pub(crate) fn assumptions(&self, modes: usize) -> Vec<Block> {
        let mut notes = Vec::new();
        if self.is_sash() {
            notes.push(
                "A sash blade has no chatter limit, since the time from tooth to tooth changes all through the stroke. \
                 It is judged by its stiffness, its buckling load and resonance."
                    .to_owned(),
            );
            notes.push(format!(
                "Resonance is one of the lowest modes within {} of the top tooth frequency, at mid-stroke, \
                 or of up to {CRANK_HARMONICS} x the crank speed.",
                self.percent(RESONANCE_GAP)
            ));
        } else {
            notes.extend([self.guesses(), self.frequencies()]);
            notes.extend((modes > 0).then(|| self.modes_taken(modes)));
        }
        if self.saw.strip().is_some() {
            notes.push(format!(
                "Dull teeth are taken to push with the larger of a sharp tooth's push and {} of the cutting force ({}).",
                self.percent(self.saw.push_ratio),
                self.standing(Key::PushRatio)
            ));
        }
        notes.push(self.model());
        notes.into_iter().map(Block::Note).collect()
    }

    fn damping(&self) -> String {
        format!("{} {}", self.show(Quantity::Percent, self.saw.damping), self.standing(Key::Damping))
    }

    fn guesses(&self) -> String {
        let values = format!("Cut stiffness {}, blade damping {}.", self.cut_stiffness(), self.damping());
        if !self.saw.is_assumed(Key::CutStiffness) {
            return values;
        }
        format!(
            "{values} The cut stiffness is a guess until you measure it; published values run from {} to {}.",
            self.stiffness(*ASSUMED_CUT_STIFFNESS.start()),
            self.stiffness(*ASSUMED_CUT_STIFFNESS.end())
        )
    }

    fn frequencies(&self) -> String {
        match self.saw.tap_factors().len() {
            0 => "Frequencies are computed, not heard: a real blade's may differ by a tenth, and its lobes with them."
                .to_owned(),
            1 => "Frequencies follow a tap test of one mode.".to_owned(),
            modes => format!("Frequencies follow a tap test of {modes} modes."),
        }
    }

    fn modes_taken(&self, modes: usize) -> String {
        match self.saw.disc().map(|disc| &disc.modes) {
            Some(ModeChoice::Explicit { .. }) => {
                format!(
                    "The answer took the {modes} mode shapes that `modes` names, a pair counting as two; \
                     modes=auto takes all that matter."
                )
            }
            _ => format!("The answer took {modes} mode shapes, chosen for this saw and speed."),
        }
    }

    /// The blade as the model sees it.
    pub(super) fn model(&self) -> String {
        match &self.saw.blade {
            Blade::Circular(_) if self.rest.floats => {
                "The blade is a plate that floats, free at its eye, in pads without \
                 clearance. Real guided saws have clearance, and follow such a model only loosely."
                    .to_owned()
            }
            Blade::Circular(disc) => format!(
                "The blade is a plate {}, clamped at the collar, {} spin stress.",
                match (self.saw.tooth_height.is_some(), disc.slots > 0) {
                    (false, false) => "without teeth or slots",
                    (true, false) => "with teeth but no slots",
                    (false, true) => "with slots but no teeth",
                    (true, true) => "with teeth and slots",
                },
                if disc.spin_stress { "with" } else { "without" }
            ),
            Blade::Band { strain_follow, .. } => format!(
                "The blade is a flat strip between two guides, without wheel tilt or back crown. {}",
                straining_system(*strain_follow)
            ),
            Blade::SashGang { .. } => "The blade is a flat strip, evenly strained between its buckles.".to_owned(),
        }
    }
}

fn straining_system(follow: f64) -> String {
    if follow <= 0.0 {
        "Its wheels are fixed (strain_follow 0), so speed takes strain out of it.".to_owned()
    } else if follow >= 1.0 {
        "A dead weight strains it (strain_follow 1), which makes up for the strain that speed takes out.".to_owned()
    } else {
        format!(
            "Its straining system makes up part of the strain that speed takes out (strain_follow {}).",
            number(follow)
        )
    }
}
