//! The trial cuts that have been noted: which speeds chattered, and which were quiet.

use super::SAME;
use crate::machine::{Key, Profile};
use crate::study::fit::Trial;

/// They belong to one blade in one cut. Under other what-ifs they are set aside, and come back with an undo.
#[derive(Default)]
pub(in crate::tui) struct Trials {
    made_on: Option<Profile>,
    noted: Vec<Trial>,
}

impl Trials {
    pub(in crate::tui) fn on(&self, profile: &Profile) -> &[Trial] {
        let Some(changed) = self.made_on.as_ref().map(|made_on| made_on.differences(profile)) else { return &[] };
        // A tap test tells more of the same blade.
        let is_from_tap = |key| changed.contains(&Key::Tap) && matches!(key, Key::Tap | Key::Tension | Key::Strain);
        let is_harmless =
            |&key| matches!(key, Key::Speed | Key::Feed | Key::CutStiffness | Key::Notes) || is_from_tap(key);
        if changed.iter().all(is_harmless) { &self.noted } else { &[] }
    }

    /// Notes a trial in place of any at its speed, or takes it back if it is noted already. Says whether it stands.
    pub(in crate::tui) fn toggle(&mut self, trial: Trial, profile: &Profile) -> bool {
        let is_there = |other: &Trial| (other.speed - trial.speed).abs() <= SAME * trial.speed;
        let (same_speed, mut noted): (Vec<_>, Vec<_>) = self.on(profile).iter().copied().partition(is_there);
        let is_new = same_speed.iter().all(|other| other.chattered != trial.chattered);
        noted.extend(is_new.then_some(trial));
        *self = Self { made_on: Some(profile.clone()), noted };
        is_new
    }
}
