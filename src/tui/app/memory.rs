//! What outlives the process: settings, and what-ifs that a lost link would take with it.

use std::rc::Rc;
use std::sync::atomic::AtomicBool;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Duration;

use super::App;
use super::saving::in_brief;
use crate::chart::Role;
use crate::machine::Profile;
use crate::store::{self, Opened, Origin, Recovery, Settings, Stamp, Store, Unsaved};
use crate::tui::bindings::{DialogAction, Pane};
use crate::tui::disk::{Disk, Pending};
use crate::tui::draft::Draft;
use crate::tui::problem::Outcome;
use crate::tui::worker::Waker;

/// How long the way out waits for a save that is under way. Its what-ifs are kept in any case.
const LAST_SAVE: Duration = Duration::from_secs(1);
/// How long it waits for what-ifs and settings to be written, which takes no lock that a colleague can hold.
const LAST_NOTES: Duration = Duration::from_secs(10);

type SettingsChange = Box<dyn FnOnce(&mut Settings) + Send>;
/// A profile with its what-ifs, and the address and stamp of the file that they were made on.
type WhatIfs = (String, Stamp, Profile);

/// What the writing thread is told. It does each in turn.
enum Note {
    Keep(Option<WhatIfs>),
    /// Drops what an earlier run left, unless this run's own what-ifs could not be kept.
    Discard(Unsaved),
    Settings(Vec<SettingsChange>),
    /// Dropped once all before it is done.
    Receipt(Sender<()>),
}

pub(super) struct Memory {
    notes: Sender<Note>,
    warnings: Receiver<String>,
    _writer: Pending,
    last_profile: Option<String>,
    changes: Vec<SettingsChange>,
    has_warned: bool,
}

impl Memory {
    pub(super) fn new(disk: &Disk, wake: &Waker, last_profile: Option<String>) -> Self {
        let ((notes, inbox), (warn, warnings), wake) = (mpsc::channel(), mpsc::channel(), wake.clone());
        let write = move |store: &Store, _: &AtomicBool| {
            let mut writer = Writer { recovery: store.recovery(), kept: None, is_behind: false };
            for warning in inbox.iter().filter_map(|note| writer.write(store, note).err()) {
                let _ = warn.send(warning);
                wake();
            }
        };
        Self { notes, warnings, _writer: disk.start(write), last_profile, changes: Vec::new(), has_warned: false }
    }

    /// Notes a change for the next [`App::remember`].
    pub(super) fn change_settings(&mut self, change: impl FnOnce(&mut Settings) + Send + 'static) {
        self.changes.push(Box::new(change));
    }

    fn note(&self, note: Note) {
        // The writer ends only with the workbench.
        let _ = self.notes.send(note);
    }
}

struct Writer {
    recovery: Recovery,
    /// What is on disk.
    kept: Option<WhatIfs>,
    is_behind: bool,
}

impl Writer {
    fn write(&mut self, store: &Store, note: Note) -> Result<(), String> {
        match note {
            Note::Keep(wanted) => {
                let kept = self.keep(wanted);
                self.is_behind = kept.is_err();
                kept.map_err(|error| format!("What-ifs will not survive a lost link: {error}."))?;
            }
            Note::Discard(_) if self.is_behind => {}
            Note::Discard(unsaved) => unsaved.discard(),
            Note::Settings(changes) => store
                .change_settings(|settings| changes.into_iter().for_each(|change| change(settings)))
                .map_err(|error| format!("Settings will not be remembered: {error}."))?,
            Note::Receipt(receipt) => drop(receipt),
        }
        Ok(())
    }

    fn keep(&mut self, wanted: Option<WhatIfs>) -> Result<(), store::Error> {
        match &wanted {
            _ if wanted == self.kept => {}
            Some((address, stamp, profile)) => self.recovery.keep(address, *stamp, profile)?,
            None => self.recovery.clear(),
        }
        self.kept = wanted;
        Ok(())
    }
}

/// The what-ifs that earlier runs left, newest first, each over its profile. Those saved since are dropped.
pub(super) fn abandoned(store: &Store) -> Vec<(Draft<Profile>, Unsaved)> {
    let abandoned = store.abandoned().into_iter().map(|unsaved| (recovered(store, &unsaved), unsaved));
    let (open, saved_since): (Vec<_>, Vec<_>) = abandoned.partition(|(draft, _)| draft.is_changed());
    saved_since.iter().for_each(|(_, unsaved)| unsaved.discard());
    open
}

/// They keep their profile's old stamp, so that a save notices a change made meanwhile.
fn recovered(store: &Store, unsaved: &Unsaved) -> Draft<Profile> {
    let (address, stamp, item) = (unsaved.address.clone(), unsaved.stamp, unsaved.profile.clone());
    let file = store.open::<Profile>(&address).ok();
    let is_adrift = file.as_ref().is_none_or(|file| file.stamp != stamp && !file.item.differences(&item).is_empty());
    let saved =
        file.unwrap_or(Opened { name: address.clone(), address, origin: Origin::Saved, stamp, item: item.clone() });
    let mut draft = Draft::new(Opened { stamp, ..saved });
    draft.is_adrift = is_adrift;
    draft.set(item);
    draft
}

impl App {
    /// Has what has changed stored, without waiting for it.
    pub(in crate::tui) fn remember(&mut self) {
        let (draft, memory) = (self.workspace.profile(), &mut self.memory);
        // A profile with a conflict could not be opened again.
        let (address, sound) = (draft.saved.address.clone(), self.workspace.sound_profile());
        let is_worth_keeping = draft.is_changed() && !self.has_quit;
        memory.note(Note::Keep(is_worth_keeping.then(|| (address.clone(), draft.saved.stamp, sound.clone()))));
        if memory.last_profile.replace(address.clone()).as_ref() != Some(&address) {
            memory.change_settings(|settings| settings.last_profile = Some(address));
        }
        let changes = std::mem::take(&mut memory.changes);
        if !changes.is_empty() {
            memory.note(Note::Settings(changes));
        }
    }

    /// Where storing fails, the user is told once and works on.
    pub(super) fn collect_memory(&mut self) {
        let warnings: Vec<String> = self.memory.warnings.try_iter().collect();
        if let Some(warning) = warnings.into_iter().next().filter(|_| !self.memory.has_warned && self.notice.is_none())
        {
            (self.notice, self.memory.has_warned) = (Some((Role::Warning, warning)), true);
        }
    }

    /// Finishes with the disk, before the process ends or stops.
    pub(in crate::tui) fn put_away(&mut self) {
        self.catch_up(LAST_SAVE);
        self.remember();
        let (receipt, written) = mpsc::channel();
        self.memory.note(Note::Receipt(receipt));
        let _ = written.recv_timeout(LAST_NOTES);
    }

    /// Offers back the newest of the what-ifs that earlier runs left unsaved.
    pub(super) fn offer_recovery(&mut self, abandoned: &[(Draft<Profile>, Unsaved)]) {
        let Some(((draft, unsaved), older)) = abandoned.split_first() else { return };
        let (draft, unsaved, older) = (draft.clone(), unsaved.clone(), older.to_vec());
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
                    app.memory.note(Note::Discard(unsaved));
                    app.offer_recovery(&older);
                }
                _ => {}
            }
            Ok(())
        });
    }

    fn take_back(&mut self, draft: Draft<Profile>, unsaved: &Unsaved) -> Outcome {
        self.open_draft(draft)?;
        // The old copy goes only once this run has its own.
        self.remember();
        self.memory.note(Note::Discard(unsaved.clone()));
        self.show(Pane::Power)
    }
}
