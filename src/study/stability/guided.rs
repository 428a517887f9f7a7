//! What guides add to a verdict: the speeds that a floating saw must keep away from, and squeal.

use super::{AtRest, BladeModel, CRITICAL_SHARE, Caveat, Stability};
use crate::dynamics::Running;
use crate::halving::try_last_to_hold;
use crate::machine::Blade;

/// A floating saw may run at this share of its speed of flutter. Our own choice: the 85 % that a clamped saw keeps to
/// would close the window above the first critical speed, in which mills run.
pub(super) const FLUTTER_SHARE: f64 = 0.95;
/// Within this share of a critical speed, that wave has under a tenth of its stiffness at rest.
pub(crate) const NEAR_STANDING: f64 = 0.05;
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
}

impl Stability {
    pub(super) fn caveats_of_speed(&self, speed: f64) -> [Option<Caveat>; 2] {
        let passed = self.at_rest.barrier().filter(|barrier| speed > self.at_rest.usual_share() * barrier);
        let near = passed.map(|barrier| match self.at_rest.floats {
            true => Caveat::NearFlutter { flutter_speed: barrier },
            false => Caveat::NearCritical { share: speed / barrier, critical_speed: barrier },
        });
        [near, self.standing_wave_near(speed).map(|critical_speed| Caveat::NearStandingWave { critical_speed })]
    }

    /// The critical speed that a floating saw is too near to, if any.
    pub(crate) fn standing_wave_near(&self, speed: f64) -> Option<f64> {
        let mut criticals = self.at_rest.modes.iter().filter_map(|mode| mode.critical_speed);
        criticals.find(|critical| self.at_rest.floats && (speed / critical - 1.0).abs() <= NEAR_STANDING)
    }

    /// For a blade that flutters at this level of detail.
    pub(super) fn squeal(&self, speed: f64, level: usize) -> Option<Caveat> {
        let drag =
            Some(self.saw.disc()?.guides.iter().map(|guide| guide.drag).sum()).filter(|&drag: &f64| drag > 0.0)?;
        let is_quiet = |share: f64| {
            let mut saw = self.saw.clone();
            if let Blade::Circular(disc) = &mut saw.blade {
                disc.guides.iter_mut().for_each(|guide| guide.drag *= share);
            }
            let model = BladeModel::of(&saw)?;
            Running::new(&*model.blade, model.speed(speed), level).map(|running| running.is_stable_idle())
        };
        (is_quiet(0.0).ok()? && !is_quiet(1.0).ok()?).then_some(())?;
        Some(Caveat::Squeal { drag, onset: drag * try_last_to_hold((0.0, 1.0), HALVINGS, is_quiet).ok()? })
    }
}
