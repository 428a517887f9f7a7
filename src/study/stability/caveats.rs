//! What must be said beside a verdict, short of what the roots themselves show.

use std::sync::atomic::AtomicBool;

use super::sawing::Sawing;
use super::{CRITICAL_SHARE, Caveat};
use crate::dynamics::{Idle, Onset, Size};
use crate::halving::try_last_to_hold;
use crate::machine::{Blade, DriveSpeed, ModeChoice};
use crate::study::blade::stiffness::NEAR_STANDING;
use crate::study::blade::{AtRest, BladeModel};

/// A limit is not known more closely than this share.
const SAME_LIMIT: f64 = 0.003;
/// A floating saw may run at this share of its speed of flutter. Our own choice: the 85 % that a clamped saw keeps to
/// would close the window above the first critical speed, in which mills run.
pub(super) const FLUTTER_SHARE: f64 = 0.95;
/// Enough to place the onset of squeal within 0.1 % of the drag.
const HALVINGS: usize = 10;

impl AtRest {
    /// The speed that the saw must stay under: of flutter if it floats, and else the critical one.
    pub(super) fn barrier(&self) -> Option<f64> {
        if self.floats { self.flutter } else { self.critical.map(|critical| critical.speed) }
    }

    /// The share of that speed at which it may run.
    pub(crate) fn usual_share(&self) -> f64 {
        if self.floats { FLUTTER_SHARE } else { CRITICAL_SHARE }
    }

    pub(crate) fn fastest_usual(&self) -> Option<f64> {
        Some(self.usual_share() * self.barrier()?)
    }

    /// The critical speed that a floating saw is too near to, if any.
    pub(super) fn standing_wave_near(&self, speed: DriveSpeed) -> Option<f64> {
        let mut criticals = self.modes.iter().filter_map(|mode| mode.critical_speed);
        criticals.find(|critical| self.floats && (speed / critical - 1.0).abs() <= NEAR_STANDING)
    }
}

/// Those that need nothing solved.
pub(super) fn of_speed(sawing @ Sawing { saw, at_rest, .. }: &Sawing, speed: DriveSpeed) -> Vec<Caveat> {
    let teeth_in_cut = saw.at_speed(speed).motion().teeth_in_cut;
    let has_named_modes = saw.disc().is_some_and(|disc| disc.modes != ModeChoice::Auto);
    let is_averaged = sawing.regenerative().is_some_and(|model| model.teeth.are_averaged(has_named_modes));
    let passed_load = at_rest.buckling_load.filter(|_| sawing.buckles(speed));
    let passed_barrier = at_rest.barrier().filter(|barrier| speed > at_rest.usual_share() * barrier);
    [
        at_rest.buckled.map(|mode| Caveat::BuckledAtRest { mode }),
        passed_load.map(|buckling_load| Caveat::BuckledByFeed { push: sawing.push(speed), buckling_load }),
        passed_barrier.map(|barrier| match at_rest.floats {
            true => Caveat::NearFlutter { flutter_speed: barrier },
            false => Caveat::NearCritical { share: speed / barrier, critical_speed: barrier },
        }),
        at_rest.standing_wave_near(speed).map(|critical_speed| Caveat::NearStandingWave { critical_speed }),
        (speed > 0.0 && is_averaged && teeth_in_cut < 1.0).then_some(Caveat::ThinStock { teeth_in_cut }),
        saw.strip().filter(|strip| strip.strain == 0.0).map(|_| Caveat::Slack),
    ]
    .into_iter()
    .flatten()
    .collect()
}

/// For a cut that is stable with dull teeth.
pub(super) fn when_sharp(sawing: &Sawing, speed: DriveSpeed, cancel: &AtomicBool) -> Option<Caveat> {
    let sharp = sawing.with_sharp_teeth(speed)?;
    let onset = sharp.converged_for_limit(speed, Size::Quote, cancel).and_then(|solved| solved.limit.ok());
    let Some(Onset { stiffness: limit, .. }) = onset else { return Some(Caveat::UnknownWhenSharp) };
    (limit < (1.0 - SAME_LIMIT) * sawing.saw.cut_stiffness).then_some(Caveat::ChattersWhenSharp { limit })
}

/// For a blade that flutters at this level of detail.
pub(super) fn squeal(sawing: &Sawing, speed: DriveSpeed, level: usize) -> Option<Caveat> {
    let drag = Some(sawing.saw.disc()?.guides.iter().map(|guide| guide.drag).sum()).filter(|&drag: &f64| drag > 0.0)?;
    let is_quiet = |share: f64| {
        let mut saw = sawing.saw.clone();
        if let Blade::Circular(disc) = &mut saw.blade {
            disc.guides.iter_mut().for_each(|guide| guide.drag *= share);
        }
        let model = BladeModel::of(&saw)?;
        Idle::new(&*model.blade, model.speed(speed), level).map(|idle| idle.is_stable())
    };
    (is_quiet(0.0).ok()? && !is_quiet(1.0).ok()?).then_some(())?;
    Some(Caveat::Squeal { drag, onset: drag * try_last_to_hold((0.0, 1.0), HALVINGS, is_quiet).ok()? })
}
