//! Saving, and every question that stands between the user and a loss.

use std::rc::Rc;

use super::App;
use super::asking::Next;
use super::listable::Listable;
use crate::machine::{Key, Material, Profile, split_what_if};
use crate::report::library::{Change, changed};
use crate::store::{Error, Expect, Opened, Origin, Store, Stored};
use crate::tui::bindings::{DialogAction, Pane, SawAction, Way};
use crate::tui::dialog::{Prompt, Purpose};
use crate::tui::draft::Draft;
use crate::tui::problem::{Outcome, Problem};
use crate::units::text;

const KEPT: &str = "Nothing was saved; your changes are still here.";
const MOST_NAMED: usize = 6;

impl App {
    pub(super) fn update_draft<T: Listable>(&mut self, action: SawAction, way: Way) -> Outcome {
        match action {
            SawAction::Undo => self.undo::<T>(way)?,
            SawAction::Save => self.save::<T>(Rc::new(|_| Ok(())))?,
            SawAction::SaveAs => self.save_as::<T>()?,
            SawAction::EndConflict => self.end_conflict(),
            SawAction::WriteSheet => self.ask_for_sheet(),
            SawAction::ChooseBlade => self.choose_blade()?,
            SawAction::SwitchBlade => self.switch_blade()?,
            SawAction::DropWhatIfs => self.drop_what_ifs::<T>()?,
        }
        Ok(())
    }

    fn drop_what_ifs<T: Listable>(&mut self) -> Outcome {
        let Some(draft) = T::draft(&self.workspace) else { return Ok(()) };
        self.with_file(draft.saved.address.clone(), |app, saved: Opened<T>| {
            app.tell("Back to what is saved. u undoes that.");
            app.rebase(saved)
        })
    }

    /// Takes a file, as it was just read or written, as the draft's new starting point.
    fn rebase<T: Listable>(&mut self, saved: Opened<T>) -> Outcome {
        self.follower.warning = None;
        self.workspace.reload_materials(None)?;
        self.workspace.amend::<T>(|draft, _| {
            draft.rebase(saved);
            Ok(())
        })
    }

    fn undo<T: Listable>(&mut self, way: Way) -> Outcome {
        let (verb, done) = if way == Way::Forward { ("undo", "Undone") } else { ("redo", "Redone") };
        let mut keys = Vec::new();
        self.workspace.amend::<T>(|draft, _| {
            let before = draft.now().clone();
            draft.undo(way).then_some(()).ok_or_else(|| Problem(format!("There is nothing to {verb}.")))?;
            keys = draft.now().differences(&before);
            Ok(())
        })?;
        if let Some(&key) = keys.first() {
            self.with_form(|form| form.select(key));
        }
        self.tell(format!("{done}: {}", in_brief(keys.iter().map(|key| key.name()).collect())));
        Ok(())
    }

    /// Only a saw that can be opened again is saved.
    fn require_no_conflict<T: Listable>(&self) -> Outcome {
        let conflict = self.workspace.conflicts().first().filter(|_| T::PANE == Pane::Profiles);
        conflict.map_or(Ok(()), |conflict| Err(Problem::from(conflict).and(KEPT)))
    }

    pub(super) fn save<T: Listable>(&mut self, next: Next) -> Outcome {
        self.require_no_conflict::<T>()?;
        let Some(draft) = T::draft(&self.workspace).cloned() else { return Ok(()) };
        let (Opened { name, address, stamp, .. }, item) = (draft.saved.clone(), draft.now().clone());
        self.with_store(
            &format!("Saving {name}"),
            move |store| (store.save(&address, &item, Expect::Unchanged(stamp)), store.open(&address).ok()),
            |app, (saved, theirs)| match saved {
                Err(Error::Changed { .. }) => {
                    app.ask_about_conflict(draft, theirs, next);
                    Ok(())
                }
                saved => app.adopt(saved).and_then(|()| next(app)),
            },
        )
    }

    fn ask_about_conflict<T: Listable>(&mut self, draft: Draft<T>, theirs: Option<Opened<T>>, next: Next) {
        let mut text = format!("Someone else has changed or deleted {} since you opened it.", draft.saved.name);
        let mut answers = vec![(DialogAction::Yes, "overwrite it"), (DialogAction::No, "save nothing")];
        if let Some(theirs) = theirs.filter(|_| !draft.is_adrift) {
            text +=
                &format!(" Theirs: {}. Yours: {}.", in_brief(draft.their_changes(&theirs)), in_brief(draft.what_ifs()));
            answers.push((DialogAction::Save, "save yours on top of theirs"));
        }
        self.ask(("Changed on disk", text), &answers, move |app, answer| {
            if !matches!(answer, DialogAction::Yes | DialogAction::Save) {
                return Ok(());
            }
            let (address, item, what_ifs) = (draft.saved.address.clone(), draft.now().clone(), draft.what_ifs());
            let next = next.clone();
            app.with_store(
                &format!("Saving {}", draft.saved.name),
                move |store| match answer {
                    DialogAction::Yes => store.save(&address, &item, Expect::Anything),
                    _ => store.update(&address, &what_ifs),
                },
                move |app, saved| app.adopt(saved).and_then(|()| next(app)),
            )
        });
    }

    fn save_as<T: Listable>(&mut self) -> Outcome {
        self.require_no_conflict::<T>()?;
        let Some(draft) = T::draft(&self.workspace) else { return Ok(()) };
        let item = draft.now().clone();
        let prompt = Prompt::new(
            Purpose::Name,
            "Save as",
            "A name for the copy. The original stays as it was saved.",
            &draft.saved.name,
        );
        self.prompt(prompt, move |app, name| {
            let item = item.clone();
            app.save_new(
                name,
                move |store, name, expect| store.save(name, &item, expect),
                |app, saved| app.adopt(Ok(saved)),
            )
        });
        Ok(())
    }

    /// As [`Self::save_under`], and selects it in its list.
    pub(super) fn save_new<T: Listable>(
        &mut self,
        name: &str,
        write: impl Fn(&Store, &str, Expect) -> Result<Opened<T>, Error> + Clone + Send + 'static,
        then: impl Fn(&mut Self, Opened<T>) -> Outcome + Clone + 'static,
    ) -> Outcome {
        self.save_under(name, write, move |app, saved| {
            app.relist::<T>(Some(&saved.name));
            then(app, saved)
        })
    }

    /// Writes under a new name, and asks first if it is taken.
    pub(super) fn save_under<T: Stored + 'static>(
        &mut self,
        name: &str,
        write: impl Fn(&Store, &str, Expect) -> Result<Opened<T>, Error> + Clone + Send + 'static,
        then: impl Fn(&mut Self, Opened<T>) -> Outcome + Clone + 'static,
    ) -> Outcome {
        self.save_expecting(name.to_owned(), Expect::Absent, write, then)
    }

    fn save_expecting<T: Stored + 'static>(
        &mut self,
        name: String,
        expect: Expect,
        write: impl Fn(&Store, &str, Expect) -> Result<Opened<T>, Error> + Clone + Send + 'static,
        then: impl Fn(&mut Self, Opened<T>) -> Outcome + Clone + 'static,
    ) -> Outcome {
        let title = format!("Saving {name}");
        let work = move |store: &Store| (write(store, &name, expect), name, write);
        self.with_store(&title, work, |app, (written, name, write)| {
            if let Err(Error::Taken { noun, name: taken }) = written {
                let text = format!("There is a {noun} named {taken} already. Replace it? It can be restored.");
                app.confirm(("The name is taken", text), "replace it", move |app| {
                    app.save_expecting(name.clone(), Expect::Anything, write.clone(), then.clone())
                });
                return Ok(());
            }
            let saved = written?;
            app.workspace.reload_materials(None)?;
            then(app, saved)
        })
    }

    /// Goes on from a save, and says how it went.
    fn adopt<T: Listable>(&mut self, saved: Result<Opened<T>, Error>) -> Outcome {
        let saved = saved.map_err(|error| Problem::from(error).and(KEPT))?;
        let name = saved.name.clone();
        let was_shipped = T::draft(&self.workspace)
            .is_some_and(|draft| draft.saved.origin == Origin::Shipped && draft.saved.name == name);
        self.rebase(saved)?;
        if self.pane == T::PANE {
            self.relist::<T>(Some(&name));
        }
        self.announce(&changed::<T>(&name, Change::Saved { was_shipped }), "");
        Ok(())
    }

    /// Goes on with `next`, which `purpose` names, at once if nothing would be lost. Asks if something would.
    pub(super) fn unless_unsaved<T: Listable>(&mut self, purpose: &str, next: Next) -> Outcome {
        let Some(draft) = T::draft(&self.workspace).filter(|draft| draft.is_changed()) else { return next(self) };
        let text = format!(
            "{} has changes that are not saved: {}. Drop them and {purpose}?",
            draft.saved.name,
            in_brief(draft.what_ifs())
        );
        let answers =
            [(DialogAction::Yes, "drop them"), (DialogAction::Save, "save them first"), (DialogAction::No, "stay")];
        self.ask(("Not saved", text), &answers, move |app, answer| match answer {
            DialogAction::Yes => next(app),
            DialogAction::Save => app.save::<T>(next.clone()),
            _ => Ok(()),
        });
        Ok(())
    }

    pub(super) fn quit(&mut self) -> Outcome {
        self.unless_unsaved::<Material>(
            "quit",
            Rc::new(|app| {
                app.unless_unsaved::<Profile>(
                    "quit",
                    Rc::new(|app| {
                        app.has_quit = true;
                        Ok(())
                    }),
                )
            }),
        )
    }
}

/// The first few of a list of changes.
pub(super) fn in_brief(changes: Vec<String>) -> String {
    let name = |change: &String| match split_what_if(change) {
        Ok((Key::Trials, _)) => "the trial cuts".to_owned(),
        _ => text::excerpt(change),
    };
    let mut named: Vec<String> = changes.iter().take(MOST_NAMED).map(name).collect();
    named.extend((changes.len() > MOST_NAMED).then(|| format!("and {} more", changes.len() - MOST_NAMED)));
    if named.is_empty() { "no value differs".to_owned() } else { named.join(", ") }
}
