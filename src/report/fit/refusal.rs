//! Why readings give no constants, and what to measure next.

use super::sound::unheard;
use crate::machine::{Key, Kind, Saw};
use crate::study::fit::{FEWEST_BOARDS, FEWEST_READINGS, FitError, Trial, Wild};
use crate::units::{Quantity, UnitSystem, significant, text};

#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub(crate) struct NoFit(String);

impl NoFit {
    pub(super) fn new(error: &FitError, saw: &Saw, file: &str, units: UnitSystem) -> Self {
        Self(format!("{file}: {}", explain(error, saw, units)))
    }

    /// For a recording that broke off after so many seconds, which may be the true cause.
    pub(super) fn after(self, broke_off: Option<f64>) -> Self {
        let Some(seconds) = broke_off.map(|seconds| significant(seconds, 2)) else { return self };
        Self(format!("{}. The file is damaged or cut off after {seconds} s, so copy it again first", self.0))
    }
}

pub(super) fn out_of_line(&Wild { row, ratio, .. }: &Wild) -> String {
    let (times, way) = if ratio > 1.0 { (ratio, "higher") } else { (ratio.recip(), "lower") };
    format!("row {row} reads {} times {way} than the other rows suggest", significant(times, 2))
}

fn explain(error: &FitError, saw: &Saw, units: UnitSystem) -> String {
    let cut = |trial: &Trial| {
        let row = if trial.row > 0 { format!(" (row {})", trial.row) } else { String::new() };
        format!("the cut at {}{row}", saw.speed_quantity().show_to(trial.speed, units, 4))
    };
    let cure = "Tap the blade first, since its lobes move with its frequencies, and check the guides and the depth";
    let (stress, sizes, labels) = match saw.kind() {
        Kind::Circular => ("tension", "diameter, collar and thickness", "circles:diameters, as in 0:2"),
        _ => ("strain", "span, width and thickness", "half-waves:shape, from 1:0"),
    };
    match error {
        FitError::TooFew { found, needed } => format!(
            "too few readings: two constants and their errors need at least {needed} cuts, and there {}",
            if *found == 1 { "is 1".to_owned() } else { format!("are {found}") }
        ),
        FitError::FewBoards { found } => format!(
            "too few readings: size control needs at least {FEWEST_BOARDS} boards with {FEWEST_READINGS} readings each, \
             and this has {found}"
        ),
        FitError::ShortBoard { row, found } => format!(
            "too few readings: size control needs at least {FEWEST_READINGS} on each of {FEWEST_BOARDS} boards, and the \
             board on row {row} has {found}"
        ),
        FitError::OffSize { row, thickness, median } => format!(
            "the board on row {row} has a reading of {}, where most are near {}; mend it, and fit each size apart",
            Quantity::Length.show(*thickness, units),
            Quantity::Length.show(*median, units)
        ),
        FitError::TooMany { found, most, noun } => format!("there are {found} {noun}, and a fit takes up to {most}"),
        FitError::NoChatterLimit => "a sash blade has no chatter limit, so trial cuts give no cut stiffness".to_owned(),
        FitError::UnknownLimit(trial) => {
            format!("the chatter limit of {} cannot be worked out; leave it out", cut(trial))
        }
        FitError::Contradiction(trials) => {
            let told = |trial: &Trial| match (trial.chattered, trial.limit.filter(|limit| limit.is_normal())) {
                (true, None) => format!("{} chattered, where nothing should", cut(trial)),
                (false, None) => format!("{} was quiet, where any cut should be unstable", cut(trial)),
                (chattered, Some(limit)) => {
                    let (result, side) = if chattered { ("chattered", "over") } else { ("was quiet", "under") };
                    format!(
                        "{} {result}, which needs a cut stiffness {side} {}",
                        cut(trial),
                        Quantity::Stiffness.show(limit, units)
                    )
                }
            };
            format!(
                "the trials contradict the model: {}. {cure}",
                trials.iter().map(told).collect::<Vec<_>>().join(", but ")
            )
        }
        FitError::WrongPitch { trial, expected } => format!(
            "{} was heard at a pitch of {}, but the model's wave there has {}, so something else may be ringing. {cure}",
            cut(trial),
            Quantity::Frequency.show(trial.frequency.unwrap_or_default(), units),
            Quantity::Frequency.show(*expected, units)
        ),
        FitError::ImpossibleStiffness { rule } => format!("the trials give what cannot be: {rule}"),
        FitError::SingleFeed => "all readings are at a single feed, which cannot tell toughness from shear stress; \
            add cuts at a slow feed and at a fast one, or scale the law by one typed reading, such as 22kW"
            .to_owned(),
        FitError::SingleChip => "all readings are at a single chip thickness, which cannot tell toughness from shear \
            stress; add cuts with a thin chip and with a thick one"
            .to_owned(),
        FitError::Indistinct => {
            "the readings cannot tell toughness from shear stress; add cuts over a wider range of feeds".to_owned()
        }
        FitError::Wild(wild) => format!(
            "{}, which would spoil the fit. It may be a meter over its range, a slip in typing or a row of sums: \
             mend it or delete the row",
            out_of_line(wild)
        ),
        FitError::NegativeToughness => "the best fit has a negative toughness, which no material has: the light cuts \
            read too low beside the heavy ones. With motor readings, check that idle_power is not too high; \
            overfull gullets in the heavy cuts do the same"
            .to_owned(),
        FitError::NegativeShearStress => {
            "the best fit has a negative shear stress, which no material has: the readings \
            do not rise with the chip, or lie under the idle power. Check the columns, their units and idle_power"
                .to_owned()
        }
        FitError::NoSupply => "readings of current need the keys voltage and power_factor, as in voltage=400V \
            power_factor=0.85; add phases=1 for a single-phase motor"
            .to_owned(),
        FitError::NoRatedPower => "a load in percent needs the motor's rating, as in motor_power=15kW".to_owned(),
        FitError::NoCutInLog => "the log shows no cut that rises from an idle level. Log the saw running free for ten \
            seconds and then cutting, with at least three rows to a cut; or type one reading, such as 22kW"
            .to_owned(),
        FitError::NothingCut(Key::Feed) => "feed = 0: give the feed of these cuts, as in feed=8ft/40s".to_owned(),
        FitError::NothingCut(_) => "teeth_in_cut = whole leaves no teeth in this cut; use teeth_in_cut=mean".to_owned(),
        FitError::UnderIdle { power, least } => format!(
            "{} leaves nothing for the teeth, as running free and throwing the chips take {}. Check the reading, \
             idle_power and the feed",
            Quantity::Power.show(*power, units),
            Quantity::Power.show(*least, units)
        ),
        FitError::Unheard(cause) => unheard(cause, saw),
        FitError::Unmatched { peaks, cause } => {
            let peaks = text::list(peaks.iter().map(|peak| significant(*peak, 4)), "and");
            let why = match **cause {
                FitError::NegativeStrain => "lie under those of a slack blade".to_owned(),
                FitError::ImpossibleStress { ref rule } => format!("give what cannot be: {rule}"),
                _ => format!("are not this blade's at any {stress}"),
            };
            format!("the peaks, at {peaks} Hz, {why}. Check the blade's {sizes}, and tap it with nothing touching it")
        }
        FitError::WrongSpeedUnit => {
            format!("the speed column does not suit a {}; give it in {}", saw.kind().noun(), saw.kind().speed_unit())
        }
        FitError::BladeStill => {
            "speed = 0: a blade that stands still cuts nothing; set the speed of the test".to_owned()
        }
        FitError::NoWholeTooth { row } => {
            format!("row {row}: teeth_in_cut = whole leaves no teeth in this cut; use teeth_in_cut=mean")
        }
        FitError::ImpossibleRow { row, rule } => format!("row {row}: {rule}"),
        FitError::NoSuchMode { row, mode } => {
            format!(
                "row {row}: this blade has no mode {mode} that the model can find; a {}'s modes are {labels}",
                saw.kind().noun()
            )
        }
        FitError::NegativeStrain => format!(
            "the best fit has a negative strain: the frequencies are under those of a slack blade. \
             Check the modes' labels, and the blade's {sizes}"
        ),
        FitError::ImpossibleStress { rule } => {
            format!("the best fit cannot be: {rule}. Check the modes' labels, and the blade's {sizes}")
        }
        FitError::NoMatch => {
            format!(
                "no {stress} comes near these frequencies. Check the modes' labels ({labels}), and the blade's {sizes}"
            )
        }
    }
}
