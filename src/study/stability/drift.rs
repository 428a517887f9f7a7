//! Whether a speed stays quiet while the drive wanders.

use rayon::join;

use super::sawing::Sawing;
use super::{DRIFT, Verdict, solve};
use crate::dynamics::{Size, UNCANCELLED};
use crate::machine::{DriveSpeed, Kind};

/// An advised speed must bear this many times the cut stiffness, which covers the limit's own error.
const QUIET_MARGIN: f64 = 1.05;

/// The chatter limit at a speed. It is infinite where nothing can chatter, which only a fixed set of modes allows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct DriftLimits {
    pub(crate) limit: f64,
    /// The lowest limit within the drift.
    pub(crate) drift_limit: f64,
}

impl DriftLimits {
    pub(crate) fn bears(self, cut_stiffness: f64) -> bool {
        self.drift_limit > 0.0 && self.drift_limit >= QUIET_MARGIN * cut_stiffness
    }
}

/// The test gives nothing where it cannot be worked out. It passes a speed only at the largest size.
pub(super) fn quiet_test(sawing: &Sawing) -> impl Fn(f64) -> Option<bool> + Sync {
    let (saw, size) = (&sawing.saw, Size::Screening);
    let needed = QUIET_MARGIN * saw.cut_stiffness;
    let own_speed = saw.speed.min(sawing.fastest_advisable()).max(saw.kind().slowest_speed());
    let solved = sawing.converged_for_limit(own_speed, size, &UNCANCELLED);
    // Modes that are left out and undamped would chatter at any speed.
    let is_hopeless = needed > 0.0 && solved.as_ref().is_some_and(|solved| solved.cut.idle.reach.omitted_limit <= 0.0);
    let allowance = solved.as_ref().map_or(1.0, |solved| solved.evidence.method.allowance());
    let level = solved.filter(|solved| solved.limit.is_ok()).map(|solved| solved.cut.idle.level);
    move |speed| {
        if saw.kind() == Kind::SashGang {
            let drifted = (-3..=3).map(|third| speed * (1.0 + DRIFT * f64::from(third) / 3.0));
            let points = drifted.map(|speed| solve::quote(sawing, speed, solve::Depth::FULL, &UNCANCELLED));
            let mut verdicts =
                points.map(|point| (point.unfed_verdict != Verdict::Unknown).then(|| !point.resonates()));
            return verdicts.find(|&is_quiet| is_quiet != Some(true)).unwrap_or(Some(true));
        }
        if sawing.at_rest.standing_wave_near(speed).is_some() {
            return Some(false);
        }
        // Most speeds fail at the first onset that the saw's own modes show, which is cheap to find.
        let onset = || sawing.at_level(speed, level?, size, &UNCANCELLED)?.cut.any_onset_nearby(DRIFT, needed).ok();
        if is_hopeless || onset().is_some_and(|onset| onset.stiffness < needed) {
            return Some(false);
        }
        // Most others fail on this speed's own modes, or with sharp teeth. Among many teeth, the average shows that far sooner.
        if allowance > 1.0 && limits(sawing, speed, size).is_some_and(|rough| allowance * rough.drift_limit < needed) {
            return Some(false);
        }
        Some(limits(sawing, speed, Size::Quote)?.bears(saw.cut_stiffness))
    }
}

/// Gives nothing where a limit is not known. Beside a standing wave a floating saw bears nothing.
pub(super) fn limits(sawing: &Sawing, speed: DriveSpeed, size: Size) -> Option<DriftLimits> {
    if sawing.at_rest.standing_wave_near(speed).is_some() {
        return Some(DriftLimits { limit: 0.0, drift_limit: 0.0 });
    }
    let converged = |sawing| Sawing::converged_for_limit(sawing, speed, size, &UNCANCELLED);
    // The estimate finds dips inside the drift. Its two ends are solved as they are, on the same modes.
    let when_dull = || {
        let solved = converged(sawing).filter(|solved| solved.waves_are_settled)?;
        let (limit, level) = (solved.limit.ok()?.stiffness, solved.cut.idle.level);
        let mut lowest = solved.cut.lowest_limit_nearby(0.7 * DRIFT, limit).ok()?.stiffness;
        for end in [1.0 - DRIFT, 1.0 + DRIFT] {
            let solved = sawing.at_level(end * speed, level, size, &UNCANCELLED)?;
            lowest = solved.cut.lowest_limit_nearby(0.0, lowest).ok()?.stiffness;
        }
        Some((limit, lowest))
    };
    let sharp = sawing.with_sharp_teeth(speed);
    let when_sharp = || {
        let Some(sharp) = &sharp else { return Some(f64::INFINITY) };
        let solved = converged(sharp)?;
        Some(solved.cut.lowest_limit_nearby(DRIFT, solved.limit.ok()?.stiffness).ok()?.stiffness)
    };
    let (dull, sharp) = join(when_dull, when_sharp);
    let (limit, lowest) = dull?;
    Some(DriftLimits { limit, drift_limit: lowest.min(sharp?) })
}
