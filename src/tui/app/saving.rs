//! Saving, and every question that stands between the user and a loss.

use std::rc::Rc;

use super::App;
use super::asking::Next;
use super::shelf::Shelf;
use crate::machine::{Material, Profile};
use crate::report::library::{Change, changed};
use crate::store::{Error, Expect, Opened, Origin, Store};
use crate::tui::bindings::{DialogAction, SawAction, Way};
use crate::tui::dialog::{Prompt, Purpose};
use crate::tui::draft::Draft;
use crate::tui::problem::{Outcome, Problem};
use crate::units::text;

const KEPT: &str = "Nothing was saved; your changes are still here.";
const MOST_NAMED: usize = 6;

impl App {
    pub(super) fn update_draft<T: Shelf>(&mut self, action: SawAction, way: Way) -> Outcome {
        match action {
            SawAction::Undo => self.undo::<T>(way)?,
            SawAction::Save => self.save::<T>(Rc::new(|_| Ok(())))?,
            SawAction::SaveAs => self.save_as::<T>(),
            SawAction::WriteSheet => self.ask_for_sheet(),
            SawAction::DropWhatIfs => {
                self.desk.reload_materials(None)?;
                self.desk.amend::<T>(|draft, desk| {
                    draft.rebase(desk.store.open(&draft.saved.address)?);
                    Ok(())
                })?;
                self.tell("Back to what is saved. u undoes that.");
            }
        }
        Ok(())
    }

    fn undo<T: Shelf>(&mut self, way: Way) -> Outcome {
        let (verb, done) = if way == Way::Forward { ("undo", "Undone") } else { ("redo", "Redone") };
        let mut keys = Vec::new();
        self.desk.amend::<T>(|draft, _| {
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

    fn save<T: Shelf>(&mut self, next: Next) -> Outcome {
        let Some(draft) = T::draft(&self.desk).cloned() else { return Ok(()) };
        match self.desk.store.save(&draft.saved.address, draft.now(), Expect::Unchanged(draft.saved.stamp)) {
            Err(Error::Changed { .. }) => {
                self.ask_about_conflict(draft, next);
                Ok(())
            }
            saved => self.adopt(saved).and_then(|()| next(self)),
        }
    }

    fn ask_about_conflict<T: Shelf>(&mut self, draft: Draft<T>, next: Next) {
        let theirs = self.desk.store.open::<T>(&draft.saved.address).ok().filter(|_| !draft.is_adrift);
        let mut text = format!("Someone else has changed or deleted {} since you opened it.", draft.saved.name);
        let mut answers = vec![(DialogAction::Yes, "overwrite it"), (DialogAction::No, "save nothing")];
        if let Some(theirs) = theirs {
            let mut their_draft = Draft::new(draft.saved.clone());
            their_draft.set(theirs.item);
            text += &format!(" Theirs: {}. Yours: {}.", in_brief(their_draft.what_ifs()), in_brief(draft.what_ifs()));
            answers.push((DialogAction::Save, "save yours on top of theirs"));
        }
        self.ask(("Changed on disk", text), &answers, move |app, answer| {
            let (store, address) = (&app.desk.store, &draft.saved.address);
            let saved = match answer {
                DialogAction::Yes => store.save(address, draft.now(), Expect::Anything),
                DialogAction::Save => store.update(address, &draft.what_ifs()),
                _ => return Ok(()),
            };
            app.adopt(saved).and_then(|()| next(app))
        });
    }

    fn save_as<T: Shelf>(&mut self) {
        let Some(draft) = T::draft(&self.desk) else { return };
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
    }

    /// Writes under a new name, and asks first if it is taken.
    pub(super) fn save_new<T: Shelf>(
        &mut self,
        name: &str,
        write: impl Fn(&Store, &str, Expect) -> Result<Opened<T>, Error> + 'static,
        then: impl Fn(&mut Self, Opened<T>) -> Outcome + 'static,
    ) -> Outcome {
        let written = write(&self.desk.store, name, Expect::Absent);
        let finish = move |app: &mut Self, saved: Opened<T>| {
            app.desk.reload_materials(None)?;
            app.relist::<T>(Some(&saved.name));
            then(app, saved)
        };
        let Err(Error::Taken { noun, name: taken }) = written else { return finish(self, written?) };
        let (name, text) =
            (name.to_owned(), format!("There is a {noun} named {taken} already. Replace it? It can be restored."));
        self.confirm(("The name is taken", text), "replace it", move |app| {
            let saved = write(&app.desk.store, &name, Expect::Anything)?;
            finish(app, saved)
        });
        Ok(())
    }

    /// Takes what has been saved as the draft's new starting point.
    fn adopt<T: Shelf>(&mut self, saved: Result<Opened<T>, Error>) -> Outcome {
        let saved = saved.map_err(|error| Problem::from(error).and(KEPT))?;
        let name = saved.name.clone();
        let was_shipped =
            T::draft(&self.desk).is_some_and(|draft| draft.saved.origin == Origin::Shipped && draft.saved.name == name);
        self.desk.reload_materials(None)?;
        self.desk.amend::<T>(|draft, _| {
            draft.rebase(saved);
            Ok(())
        })?;
        if self.pane == T::PANE {
            self.relist::<T>(Some(&name));
        }
        self.announce(&changed::<T>(&name, Change::Saved { was_shipped }), "");
        Ok(())
    }

    /// Goes on with `next`, which `purpose` names, at once if nothing would be lost. Asks if something would.
    pub(super) fn unless_unsaved<T: Shelf>(&mut self, purpose: &str, next: Next) -> Outcome {
        let Some(draft) = T::draft(&self.desk).filter(|draft| draft.is_changed()) else { return next(self) };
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
    let mut named: Vec<String> = changes.iter().take(MOST_NAMED).map(|change| text::excerpt(change)).collect();
    named.extend((changes.len() > MOST_NAMED).then(|| format!("and {} more", changes.len() - MOST_NAMED)));
    if named.is_empty() { "no value differs".to_owned() } else { named.join(", ") }
}
