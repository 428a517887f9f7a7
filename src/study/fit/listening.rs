//! A tap test from a recording or a whole spectrum: which peaks count, and the damping that they show.

use super::tap::{self, TapFit};
use super::{Fit, FitError, TapReading, running};
use crate::dynamics::ModeId;
use crate::machine::Saw;
use crate::sound::{Recording, Ring, Rings, Spectrum, Stray, hum_among};

/// s.
pub(crate) const SHORTEST_RECORDING: f64 = 0.5;
/// Above so many, a blade's modes lie so close that any peak finds one.
const MOST_RINGS: usize = 12;
/// In a spectrum, lesser peaks within this share of another are its ripple,
const APART: f64 = 0.03;
/// and those this many dB under the highest are not trusted.
const FAINT: f64 = 40.0;
/// Lines further apart than this share of a peak's frequency cannot place it within 0.5 %.
const COARSE: f64 = 0.05;

/// What a recording or a spectrum held.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Sound {
    pub(crate) spectrum: Spectrum,
    /// The peaks that were offered to the fit, in rising order.
    pub(crate) rings: Vec<Ring>,
    pub(crate) strays: Vec<(f64, Stray)>,
    /// The frequencies above `rings`, which were not needed.
    pub(crate) higher: Vec<f64>,
    /// How many taps rang. A spectrum does not tell.
    pub(crate) taps: Option<usize>,
    /// Whether other taps were too loud to use.
    pub(crate) has_clipped_taps: bool,
}

/// Why a recording or a spectrum gives nothing to fit.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Unheard {
    TooShort(f64),
    Silent,
    Clipped,
    /// Each tap is followed too soon by another, or by the end.
    CutShort,
    /// There are taps, but nothing rings clearly after them.
    Dull,
    /// Nor is there a tone of the teeth. `hum` is where that would be, if the mains hum there.
    NoTap {
        hum: Option<f64>,
    },
    /// With the frequencies that were taken for mains hum.
    NoPeak(Vec<f64>),
    /// The distance between a spectrum's lines.
    Coarse(f64),
}

impl From<Unheard> for FitError {
    fn from(cause: Unheard) -> Self {
        Self::Unheard(cause)
    }
}

impl TapFit {
    /// The least damping ratio that was measured on a mode, or on either of a split pair.
    pub(crate) fn damping_of(&self, mode: ModeId) -> Option<f64> {
        let rings = self.sound.as_ref()?.rings.iter().zip(&self.found);
        rings.filter(|(_, peak)| peak.mode == Some(mode)).filter_map(|(ring, _)| ring.damping).reduce(f64::min)
    }

    /// The least of all, since the mode that has it may be the one to chatter.
    pub(crate) fn damping(&self) -> Option<f64> {
        self.modes.iter().filter_map(|heard| self.damping_of(heard.mode)).reduce(f64::min)
    }
}

/// Taps or plucks, or failing those a running saw.
pub(super) fn from_recording(saw: &Saw, recording: &Recording) -> Result<Fit, FitError> {
    if recording.seconds < SHORTEST_RECORDING {
        return Err(Unheard::TooShort(recording.seconds).into());
    }
    if recording.is_silent {
        return Err(Unheard::Silent.into());
    }
    let as_running = || match recording.is_clipped {
        true => Err(Unheard::Clipped),
        false => running::fit(saw, recording).map(|fit| Fit::Running(Box::new(fit))),
    };
    let Rings { rings, strays, taps, spectrum } = recording.taps.rings();
    if rings.is_empty() {
        // Where knocks are the loudest thing in it, they would pass for a cut.
        let is_blurred = strays.iter().any(|(_, why)| *why == Stray::Blurred);
        if !recording.is_clipped && recording.loud_taps + usize::from(is_blurred) >= 2 {
            return Err(Unheard::Dull.into());
        }
        let is_cut_short = |cause: &Unheard| *cause != Unheard::Clipped && recording.taps.cut_short > 0;
        return as_running().map_err(|cause| if is_cut_short(&cause) { Unheard::CutShort } else { cause }.into());
    }
    let has_clipped_taps = recording.taps.clipped > 0;
    let sound = Sound { spectrum, rings, strays, higher: Vec::new(), taps: Some(taps), has_clipped_taps };
    // One knock may be the work set down beside a running saw.
    fit(saw, sound).or_else(|error| if taps == 1 { as_running().map_err(|_| error) } else { Err(error) })
}

pub(super) fn from_spectrum(saw: &Saw, spectrum: &Spectrum) -> Result<Fit, FitError> {
    let peaks = spectrum.peaks(APART);
    let (hum, mut peaks): (Vec<_>, Vec<_>) = peaks.iter().zip(hum_among(&peaks)).partition(|(_, is_hum)| *is_hum);
    let highest = peaks.iter().map(|(peak, _)| peak.level).fold(f64::NEG_INFINITY, f64::max);
    peaks.retain(|(peak, _)| peak.level >= highest - FAINT);
    let hum = hum.iter().map(|(peak, _)| peak.frequency);
    let Some((lowest, _)) = peaks.first() else { return Err(Unheard::NoPeak(hum.collect()).into()) };
    if lowest.resolution > COARSE * lowest.frequency {
        return Err(Unheard::Coarse(lowest.resolution).into());
    }
    let sound = Sound {
        spectrum: spectrum.clone(),
        rings: peaks.iter().map(|(peak, _)| Ring { frequency: peak.frequency, damping: None }).collect(),
        strays: hum.map(|frequency| (frequency, Stray::Mains)).collect(),
        higher: Vec::new(),
        taps: None,
        has_clipped_taps: false,
    };
    fit(saw, sound)
}

fn fit(saw: &Saw, mut sound: Sound) -> Result<Fit, FitError> {
    sound.higher = sound.rings.drain(MOST_RINGS.min(sound.rings.len())..).map(|ring| ring.frequency).collect();
    let peaks: Vec<_> =
        sound.rings.iter().map(|ring| TapReading { row: 0, mode: None, frequency: ring.frequency }).collect();
    match tap::fit(saw, &peaks) {
        Ok(fit) => Ok(Fit::Tap(TapFit { sound: Some(Box::new(sound)), ..fit })),
        Err(cause) => {
            Err(FitError::Unmatched { peaks: peaks.iter().map(|peak| peak.frequency).collect(), cause: cause.into() })
        }
    }
}
