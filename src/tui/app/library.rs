//! Managing a list of profiles or of materials.

use super::App;
use super::listable::Listable;
use crate::chart::Role;
use crate::machine::Profile;
use crate::report::Block;
use crate::report::library::{Change, changed};
use crate::store::{self, Opened, Origin, Store};
use crate::tui::bindings::{LibraryAction, Way};
use crate::tui::dialog::{Choice, Dialog, Prompt, Purpose, Reply};
use crate::tui::panes::ListRow;
use crate::tui::problem::{Outcome, Problem};

const NAME_HINT: &str = "Any name will do, with spaces and in any script.";

impl App {
    /// Shows the list as last read. It selects `name`, or else stays where it was, or else goes to what is in use.
    pub(super) fn relist<T: Listable>(&mut self, name: Option<&str>) {
        let entries = T::files(&self.workspace.listing).iter().map(|listed| {
            let (kind, summary) = match &listed.item {
                Ok(opened) => opened.item.describe(&self.workspace),
                Err(error) => ("unreadable".to_owned(), error.to_string()),
            };
            let unseen = listed.item.as_ref().map_or("", |opened| opened.item.also_found_by());
            let is_users = listed.origin == Origin::Saved;
            let origin = if is_users { "yours" } else { "" };
            ListRow {
                name: listed.name.clone(),
                kind,
                unseen,
                origin,
                summary,
                is_broken: listed.item.is_err(),
                is_users,
            }
        });
        let (entries, in_use) = (entries.collect(), T::in_use(&self.workspace).to_owned());
        let library = T::library(self);
        // A filter that nothing matches stays as it was typed.
        let in_use = if library.filter().is_empty() { in_use } else { String::new() };
        let name = name.or(library.selected().map(|entry| entry.name.as_str())).map_or(in_use, String::from);
        library.load(entries, &name);
    }

    /// Previews what the form edits, or else the selected entry.
    pub(super) fn preview<T: Listable>(&mut self) {
        let (name, edited) = (T::library(self).selected_name(), T::draft(&self.workspace));
        let (title, item) = match edited.filter(|_| self.form().is_some()) {
            Some(draft) => (
                format!("{}{}", draft.saved.name, if draft.is_changed() { " *" } else { "" }),
                Ok(Opened { item: draft.now().clone(), ..draft.saved.clone() }),
            ),
            None => (name.clone(), self.listed::<T>(&name).cloned()),
        };
        let saw = item.as_ref().ok().and_then(|opened| opened.item.as_saw(&self.workspace));
        self.preview.answer_for(saw, self.workspace.units, self.form().is_some());
        self.preview.title = title;
        self.preview.words = item.map_or_else(|why| why, |opened| T::in_brief(&opened, &self.workspace));
    }

    /// The listed file of this name, or why it cannot be read.
    fn listed<T: Listable>(&self, name: &str) -> Result<&Opened<T>, Vec<Block>> {
        let listed = T::files(&self.workspace.listing).iter().find(|listed| listed.name == name).ok_or(Vec::new())?;
        listed.item.as_ref().map_err(|error| vec![Block::Headline(Role::Bad, error.to_string())])
    }

    pub(super) fn update_library<T: Listable>(&mut self, action: LibraryAction, way: Way) -> Outcome {
        let name = T::library(self).selected_name();
        match action {
            LibraryAction::Move(reach) => T::library(self).shift(reach, way),
            LibraryAction::Filter => self.filter::<T>(),
            LibraryAction::ClearFilter => T::library(self).set_filter(""),
            LibraryAction::Details => self.read(
                &name,
                self.listed::<T>(&name).map_or_else(|why| why, |opened| T::in_full(opened, &self.workspace)),
            ),
            LibraryAction::Open => T::take_up(self, name)?,
            LibraryAction::Edit => T::edit(self, name)?,
            LibraryAction::Compare => self.compare_with(Some(name))?,
            LibraryAction::Calibrate => self.ask_for_readings(),
            LibraryAction::New => T::make_new(self)?,
            LibraryAction::Copy => self.copy::<T>(name),
            LibraryAction::Rename => self.rename::<T>(name),
            LibraryAction::Delete => self.delete::<T>(name),
            LibraryAction::Restore => {
                self.with_store("Reading the trash", Store::restorable::<T>, Self::restore::<T>)?
            }
        }
        Ok(())
    }

    fn filter<T: Listable>(&mut self) {
        let before = T::library(self).filter().to_owned();
        let prompt = Prompt::new(Purpose::Filter, "", T::FILTER_HINT, &before);
        self.open_dialog(Dialog::Prompt(prompt), |app, reply| {
            if !matches!(reply, Reply::Text(_)) {
                T::library(app).set_filter("");
            }
            Ok(())
        });
    }

    /// Asks for a name, and saves something new under it.
    pub(super) fn name_new<T: Listable>(
        &mut self,
        item: T,
        suggestion: &str,
        then: impl Fn(&mut Self, Opened<T>) -> Outcome + Clone + 'static,
    ) {
        let prompt = Prompt::new(Purpose::Name, &format!("Name of the new {}", T::NOUN), NAME_HINT, suggestion);
        self.prompt(prompt, move |app, name| {
            let item = item.clone();
            app.save_new(name, move |store, name, expect| store.save(name, &item, expect), then.clone())
        });
    }

    fn copy<T: Listable>(&mut self, from: String) {
        let prompt = Prompt::new(Purpose::Name, &format!("Copy {from} to"), NAME_HINT, &format!("{from} copy"));
        self.prompt(prompt, move |app, name| {
            let (from, original) = (from.clone(), from.clone());
            app.save_new(
                name,
                move |store, name, expect| store.copy::<T>(&from, name, expect),
                move |app, copy| {
                    app.announce(&changed::<T>(&copy.name, Change::Copied { from: &original }), "e edits it.");
                    Ok(())
                },
            )
        });
    }

    fn rename<T: Listable>(&mut self, from: String) {
        self.prompt(Prompt::new(Purpose::Name, &format!("Rename {from} to"), NAME_HINT, &from), move |app, to| {
            let to = to.to_owned();
            app.change_file::<T>(
                &from,
                move |store, from| store.rename::<T>(from, &to),
                |app, from, name| app.announce(&changed::<T>(name, Change::Renamed { from }), ""),
            )
        });
    }

    fn delete<T: Listable>(&mut self, name: String) {
        let text = format!("Delete {name}? It goes to the trash, from where b brings it back.");
        self.confirm((&format!("Delete a {}", T::NOUN), text), "delete it", move |app| {
            app.change_file::<T>(&name, Store::delete::<T>, |app, name, _| {
                let uncovers_shipped = T::library(app).holds(name);
                app.announce(&changed::<T>(name, Change::Deleted { uncovers_shipped }), "b brings it back.");
            })
        });
    }

    fn restore<T: Listable>(&mut self, names: Vec<String>) -> Outcome {
        if names.is_empty() {
            return Err(Problem(format!("No {} has been deleted or overwritten.", T::NOUN)));
        }
        let library = T::library(self);
        let selected = library.selected().map(|entry| entry.name.clone());
        let state = |name: &str| if library.holds(name) { "the version before its last change" } else { "deleted" };
        let options = names.into_iter().map(|name| (name.clone(), Choice::new(&name, state(&name)))).collect();
        self.choose(
            "Restore",
            options,
            |name| Some(name) == selected.as_ref(),
            |app, name| {
                app.change_file::<T>(
                    name,
                    |store, name| store.restore::<T>(name, 1),
                    |app, name, _| app.announce(&changed::<T>(name, Change::Restored), ""),
                )
            },
        );
        Ok(())
    }

    /// Renames, deletes or restores a file, and keeps what is open in step. `say` is given its old and its new name.
    fn change_file<T: Listable>(
        &mut self,
        name: &str,
        change: impl FnOnce(&Store, &str) -> Result<String, store::Error> + Send + 'static,
        say: fn(&mut Self, &str, &str),
    ) -> Outcome {
        let (name, open) = (name.to_owned(), self.workspace.profile().saved.clone());
        self.with_store(
            &format!("Changing {name}"),
            move |store| {
                let open_file = || store.open::<Profile>(&open.address).ok();
                let was_current = open_file().is_some_and(|file| file.stamp == open.stamp);
                let new_name = change(store, &name)?;
                Ok((name, new_name, open_file().filter(|file| was_current && file.item != open.item)))
            },
            move |app, changed: Result<_, store::Error>| {
                let (name, new_name, rewritten) = changed?;
                T::follow_change(app, &name, &new_name, rewritten)?;
                app.relist::<T>(Some(&new_name));
                say(app, &name, &new_name);
                Ok(())
            },
        )
    }
}
