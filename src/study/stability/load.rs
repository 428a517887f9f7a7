//! The cut's own load on the blade: how large it is, and where it counts.

use std::sync::atomic::AtomicBool;

use super::{BladeModel, Caveat, Stability, Verdict, power};
use crate::dynamics::{Loaded, Model, Onset, Running, Speed};
use crate::machine::{CutLoad, Saw};

/// `auto` leaves out a load under this share of what the running blade bears. It moves a frequency by under 0.4 %.
const NEGLIGIBLE: f64 = 0.01;
/// Past this share, the load makes a disc's waves veer widely enough to be seen in a chart.
const COUPLING: f64 = 0.1;
/// Sharp teeth that push with over this share of what dull ones do are taken for dull.
const AS_DULL: f64 = 0.95;
/// A limit is not known more closely than this share.
const SAME_LIMIT: f64 = 0.003;
/// A sash blade's stiffness under load is within 1 % at this level of detail.
const SASH_LEVEL: usize = 2;

/// The force against the teeth at this speed, with the saw's feed, N.
fn push(saw: &Saw, speed: f64) -> f64 {
    power::push(&saw.at_speed(speed))
}

/// The blade under its load at any speed, unless the saw has none or leaves it out.
pub(super) fn loaded(saw: &Saw, model: &BladeModel) -> Option<Loaded> {
    (saw.counts_cut_load() && saw.feed > 0.0).then(|| {
        let (saw, model) = (saw.clone(), model.clone());
        Loaded { blade: model.blade.clone(), push: Box::new(move |speed| push(&saw, model.setting(speed))) }
    })
}

impl Stability {
    pub(crate) fn push(&self, speed: f64) -> f64 {
        push(&self.saw, speed)
    }

    pub(crate) fn counts_load(&self) -> bool {
        self.loaded.is_some()
    }

    /// The same saw with this feed at this speed, without working its blade out again.
    pub(crate) fn fed(&self, speed: f64, feed: f64) -> Self {
        // A feed per tooth stays one.
        let saw = if self.saw.at_speed(speed).feed == feed { self.saw.clone() } else { self.saw.clone().fed_at(feed) };
        self.in_another_cut(saw)
    }

    /// For a saw with the same blade, which need not be worked out again.
    pub(crate) fn in_another_cut(&self, saw: Saw) -> Self {
        let model = self.model.clone();
        Self { loaded: model.as_ref().and_then(|model| loaded(&saw, model)), at_rest: self.at_rest.clone(), saw, model }
    }

    /// The same saw under the lighter push of sharp teeth, where that differs. A load can raise the chatter limit, so
    /// that of dull teeth is not always the worse. A disc's pull lightens along with the push.
    pub(super) fn sharpened(&self, speed: f64) -> Option<Self> {
        self.loaded_at(speed)?;
        let saw = Saw { push_ratio: 0.0, ..self.saw.clone() };
        (push(&saw, speed) < AS_DULL * self.push(speed)).then(|| self.in_another_cut(saw))
    }

    /// For a cut that is stable with dull teeth.
    pub(super) fn chatter_when_sharp(&self, speed: f64, cancel: &AtomicBool) -> Option<Caveat> {
        let sharp = self.sharpened(speed)?;
        let onset = sharp.converged(speed, 0.0, cancel).and_then(|solved| solved.limit.ok());
        let Some(Onset { stiffness: limit, .. }) = onset else { return Some(Caveat::UnknownWhenSharp) };
        (limit < (1.0 - SAME_LIMIT) * self.saw.cut_stiffness).then_some(Caveat::ChattersWhenSharp { limit })
    }

    /// The blade as it runs in the cut, and its speed.
    pub(super) fn in_cut(&self, speed: f64) -> Option<(&dyn Model, Speed)> {
        let model = self.regenerative()?;
        Some((self.loaded_at(speed).map_or(&*model.blade as &dyn Model, |loaded| loaded), model.speed(speed)))
    }

    /// Past its buckling load the blade has no roots to speak of, so those given are without the load.
    fn loaded_at(&self, speed: f64) -> Option<&Loaded> {
        let is_slight = || self.saw.cut_load == CutLoad::Auto && self.load_share(speed) < NEGLIGIBLE;
        self.loaded.as_ref().filter(|_| speed > 0.0 && !self.buckles(speed) && !is_slight())
    }

    /// Of the buckling load, which falls to nothing at the critical speed.
    fn load_share(&self, speed: f64) -> f64 {
        let left = self.at_rest.critical.map_or(1.0, |critical| 1.0 - (speed / critical.speed).powi(2));
        self.at_rest.buckling_load.map_or(f64::INFINITY, |load| self.push(speed) / (load * left.max(0.0)))
    }

    /// Whether the load ties together waves that would otherwise cross.
    pub(super) fn load_couples_waves(&self) -> bool {
        self.loaded.is_some() && (self.saw.strip().is_some() || self.load_share(self.saw.speed) > COUPLING)
    }

    /// The blade without the cut's load, on as few modes as will do.
    pub(super) fn idling(&self, speed: f64, level: usize) -> Option<Running<'_>> {
        let model = self.regenerative()?;
        // Near the critical speed the first levels leave out waves that have already stopped.
        (level..level + 4).find_map(|level| Running::new(&*model.blade, model.speed(speed), level).ok())
    }

    /// The stiffness at the cut when idle, and under the load, given the blade as it runs in the cut.
    pub(super) fn stiffnesses(&self, speed: f64, running: &Running) -> [Option<f64>; 2] {
        let in_cut = self.stiffness(speed, running);
        match self.loaded_at(speed) {
            Some(_) => [self.idling(speed, 0).and_then(|idling| self.stiffness(speed, &idling)), in_cut],
            None => [in_cut, in_cut.filter(|_| !self.buckles(speed))],
        }
    }

    pub(super) fn sash_stiffness_under_load(&self, speed: f64) -> Option<f64> {
        let Some(Loaded { blade, .. }) = self.loaded_at(speed) else {
            return self.at_rest.edge_stiffness.filter(|_| !self.buckles(speed));
        };
        let push = self.push(speed);
        Running::new(&Loaded { blade: blade.clone(), push: Box::new(move |_| push) }, Speed(0.0), SASH_LEVEL)
            .ok()?
            .edge_stiffness
            .filter(|stiffness| *stiffness > 0.0)
    }

    /// Where the blade leans over or flutters under the load, but not without it.
    pub(super) fn upset_by_load(&self, speed: f64, verdict: Verdict) -> Option<Caveat> {
        let is_upset = matches!(verdict, Verdict::Divergence | Verdict::Flutter)
            && self.loaded_at(speed).is_some()
            && self.idling(speed, 2)?.is_stable_idle();
        is_upset.then(|| Caveat::UpsetByLoad { push: self.push(speed) })
    }
}
