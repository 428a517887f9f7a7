//! The speed at which a floating saw starts to flutter in its guides.

use rayon::prelude::*;

use super::BladeModel;
use crate::dynamics::{Idle, NoAnswer, Solved};
use crate::halving::try_last_to_hold;

/// Speeds are tried in steps of 1 %, a few at once, up to three times the critical speed. No saw is run that fast.
const STEP: f64 = 1.01;
const STEPS: i32 = 111;
const BATCH: usize = 8;
/// Enough to place it within 0.02 %.
const HALVINGS: usize = 6;
/// The waves that flutter have all but stopped, so two levels above the first that takes them hold it within 0.5 %.
const SPARE_LEVELS: usize = 2;

impl BladeModel {
    /// Flutter needs a wave that has stopped and turned round, so the search starts at the `critical` speed.
    pub(in crate::study) fn flutter_speed(&self, critical: f64) -> Solved<f64> {
        let steps: Vec<f64> = (0..=STEPS).map(|step| critical * STEP.powi(step)).collect();
        for batch in steps.chunks(BATCH) {
            let flutters: Vec<bool> = batch.par_iter().map(|&speed| self.flutters(speed)).collect::<Solved<_>>()?;
            let Some(first) = flutters.iter().position(|&flutters| flutters) else { continue };
            return try_last_to_hold((batch[first] / STEP, batch[first]), HALVINGS, |speed| Ok(!self.flutters(speed)?));
        }
        Err(NoAnswer::Absent)
    }

    pub(in crate::study) fn flutters(&self, setting: f64) -> Solved<bool> {
        let (speed, mut level) = (self.speed(setting), 0);
        while self.blade.reach(speed, level)?.ceiling <= 0.0 {
            level += 1;
        }
        let spare = if self.blade.reach(speed, level)?.is_whole() { 0 } else { SPARE_LEVELS };
        let idle = Idle::new(&*self.blade, speed, level + spare)?.spectrum;
        Ok(idle.unstable > 0 && idle.rightmost.im > 0.0)
    }
}
