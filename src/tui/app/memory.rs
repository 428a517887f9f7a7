//! What outlives the process: settings, and what-ifs that a lost link would take with it.

use std::rc::Rc;

use super::App;
use super::saving::in_brief;
use crate::chart::Role;
use crate::machine::Profile;
use crate::store::{self, Opened, Origin, Recovery, Settings, Store, Unsaved};
use crate::tui::bindings::{DialogAction, Pane};
use crate::tui::draft::Draft;
use crate::tui::problem::Outcome;

type SettingsChange = Box<dyn FnOnce(&mut Settings)>;

pub(super) struct Memory {
    recovery: Recovery,
    /// The what-ifs that are on disk, and the profile that they belong to.
    kept: Option<(String, Profile)>,
    last_profile: Option<String>,
    changes: Vec<SettingsChange>,
    has_warned: bool,
}

impl Memory {
    pub(super) fn new(store: &Store, last_profile: Option<String>) -> Self {
        Self { recovery: store.recovery(), kept: None, last_profile, changes: Vec::new(), has_warned: false }
    }

    /// Notes a change for the next [`App::remember`], so that no key waits for the disk.
    pub(super) fn change_settings(&mut self, change: impl FnOnce(&mut Settings) + 'static) {
        self.changes.push(Box::new(change));
    }

    fn keep(&mut self, draft: Option<&Draft<Profile>>) -> Result<(), store::Error> {
        let wanted = draft.map(|draft| (draft.saved.address.clone(), draft.now().clone()));
        match draft {
            _ if wanted == self.kept => {}
            Some(draft) => self.recovery.keep(&draft.saved.address, draft.saved.stamp, draft.now())?,
            None => self.recovery.clear(),
        }
        self.kept = wanted;
        Ok(())
    }

    fn store_settings(&mut self, store: &Store, address: &str) -> Result<(), store::Error> {
        if self.last_profile.as_deref() != Some(address) {
            self.last_profile = Some(address.to_owned());
            let last_profile = self.last_profile.clone();
            self.change_settings(|settings| settings.last_profile = last_profile);
        }
        let changes = std::mem::take(&mut self.changes);
        if changes.is_empty() {
            return Ok(());
        }
        store.change_settings(|settings| changes.into_iter().for_each(|change| change(settings)))
    }
}

impl App {
    /// Stores what has changed. Where that fails, the user is told once and works on.
    pub(in crate::tui) fn remember(&mut self) {
        let draft = self.desk.profile();
        let kept = self.memory.keep(Some(draft).filter(|draft| draft.is_changed() && !self.has_quit));
        let stored = self.memory.store_settings(&self.desk.store, &draft.saved.address);
        let kept = kept.map_err(|error| format!("What-ifs will not survive a lost link: {error}."));
        let warning = kept.and(stored.map_err(|error| format!("Settings will not be remembered: {error}."))).err();
        if let Some(warning) = warning.filter(|_| !self.memory.has_warned && self.notice.is_none()) {
            (self.notice, self.memory.has_warned) = (Some((Role::Warning, warning)), true);
        }
    }

    /// Offers back the newest what-ifs that an earlier run left unsaved.
    pub(super) fn offer_recovery(&mut self) {
        let abandoned = self.desk.store.abandoned().into_iter().map(|unsaved| (self.recovered(&unsaved), unsaved));
        let (open, saved_since): (Vec<_>, Vec<_>) = abandoned.partition(|(draft, _)| draft.is_changed());
        saved_since.iter().for_each(|(_, unsaved)| unsaved.discard());
        let Some((draft, unsaved)) = open.into_iter().next() else { return };
        let text = format!(
            "The last run ended with what-ifs on {}: {}. Take them back?",
            draft.saved.name,
            in_brief(draft.what_ifs())
        );
        let answers = [
            (DialogAction::Yes, "take them back"),
            (DialogAction::No, "drop them"),
            (DialogAction::Cancel, "ask next time"),
        ];
        self.ask(("Unsaved what-ifs", text), &answers, move |app, answer| {
            let (draft, unsaved) = (draft.clone(), unsaved.clone());
            match answer {
                DialogAction::Yes => app.unless_unsaved::<Profile>(
                    "take the earlier ones",
                    Rc::new(move |app| app.take_back(draft.clone(), &unsaved)),
                )?,
                DialogAction::No => {
                    unsaved.discard();
                    app.offer_recovery();
                }
                _ => {}
            }
            Ok(())
        });
    }

    /// The what-ifs over their profile. They keep its old stamp, so that a save notices a change made meanwhile.
    fn recovered(&self, unsaved: &Unsaved) -> Draft<Profile> {
        let (address, stamp, item) = (unsaved.address.clone(), unsaved.stamp, unsaved.profile.clone());
        let file = self.desk.store.open::<Profile>(&address).ok();
        let is_adrift =
            file.as_ref().is_none_or(|file| file.stamp != stamp && !file.item.differences(&item).is_empty());
        let saved =
            file.unwrap_or(Opened { name: address.clone(), address, origin: Origin::Saved, stamp, item: item.clone() });
        let mut draft = Draft::new(Opened { stamp, ..saved });
        draft.is_adrift = is_adrift;
        draft.set(item);
        draft
    }

    fn take_back(&mut self, draft: Draft<Profile>, unsaved: &Unsaved) -> Outcome {
        self.open_draft(draft)?;
        // The old copy goes only once this run has its own.
        if self.memory.keep(Some(self.desk.profile())).is_ok() {
            unsaved.discard();
        }
        self.show(Pane::Power)
    }
}
