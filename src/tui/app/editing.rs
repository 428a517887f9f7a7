//! Changing values in a form.

use std::rc::Rc;

use super::App;
use super::saving::in_brief;
use crate::chart::Role;
use crate::machine::{Edit, Field, GuideKey, Key, Material, Materials, Owner, Profile, Provenance, Refusal, Takes};
use crate::report::{Block, library};
use crate::tui::bindings::{FormAction, Pane, Way};
use crate::tui::dialog::{Choice, Dialog, Menu, Prompt, Purpose, Reply};
use crate::tui::form::Form;
use crate::tui::problem::Outcome;
use crate::tui::workspace::Drafted;

impl App {
    /// The pane's form, if it has one open.
    pub(in crate::tui) fn form(&self) -> Option<&Form> {
        self.forms.get(&self.pane)
    }

    pub(super) fn edits_material(&self) -> bool {
        self.pane == Pane::Materials && self.form().is_some()
    }

    pub(super) fn load_form(&mut self) {
        let workspace = &self.workspace;
        let (units, materials) = (workspace.units, &workspace.materials);
        let entries = match &workspace.material {
            _ if self.form().is_none() => return,
            Some(material) if self.edits_material() => material.entries(units, materials, &[]),
            _ => workspace.profile().entries(units, materials, workspace.conflicts()),
        };
        self.with_form(|form| form.load(entries));
    }

    pub(super) fn with_form(&mut self, change: impl FnOnce(&mut Form)) {
        self.forms.get_mut(&self.pane).map(change);
    }

    pub(super) fn update_form<T: Drafted>(&mut self, action: FormAction, way: Way) -> Outcome {
        let Some(field) = self.form().and_then(Form::entry).map(|entry| entry.field.clone()) else {
            return self.close_form();
        };
        let key = field.key;
        match action {
            FormAction::Move(reach) => self.with_form(|form| form.shift(reach, way)),
            FormAction::Type if key == Key::Blade => self.switch_blade()?,
            FormAction::Type => self.ask_for_value::<T>(field),
            FormAction::Extent => self.with_form(Form::toggle_extent),
            FormAction::Find => self.find_field(),
            FormAction::Step => self.edit::<T>(key, Edit::Step(way.sign()))?,
            FormAction::Unset => self.edit::<T>(key, Edit::Unset)?,
            FormAction::Revert => {
                self.workspace.amend::<T>(|draft, open| Ok(draft.revert(key, open.units, &open.materials)?))?
            }
            FormAction::Close => self.close_form()?,
            FormAction::AddGuide => {
                let index = self.workspace.profile().now().values().guide_count();
                self.change_profile(Profile::with_guide_added)?;
                self.with_form(|form| form.select(Key::Guide(index, GuideKey::Angle)));
            }
            FormAction::RemoveGuide => {
                let Key::Guide(index, _) = key else { return Ok(()) };
                self.change_profile(|profile, materials| profile.without_guide(index, materials))?;
                self.with_form(|form| form.select(Key::Guides));
            }
        }
        Ok(())
    }

    /// One edit. A value that is bad in itself is refused, and one that only conflicts with others is held.
    pub(super) fn edit<T: Drafted>(&mut self, key: Key, edit: Edit) -> Outcome {
        self.workspace.amend::<T>(|draft, workspace| {
            draft.set(draft.now().edited(key, edit, workspace.units, &workspace.materials)?);
            Ok(())
        })
    }

    pub(super) fn change_profile(
        &mut self,
        change: impl FnOnce(&Profile, &Materials) -> Result<Profile, Refusal>,
    ) -> Outcome {
        self.workspace.amend(|draft, workspace| {
            draft.set(change(draft.now(), &workspace.materials)?);
            Ok(())
        })
    }

    /// Sets what a study found, as one change.
    pub(super) fn take_what_ifs(&mut self, what_ifs: &[String]) -> Outcome {
        self.change_profile(|profile, materials| profile.with_what_ifs(what_ifs, materials))?;
        self.tell(format!("Set {}. u undoes it.", in_brief(what_ifs.to_vec())));
        Ok(())
    }

    fn ask_for_value<T: Drafted>(&mut self, field: Field) {
        let dialog = match self.menu_of(&field) {
            Some(menu) => Dialog::Menu(menu),
            None => Dialog::Prompt(Prompt::new(Purpose::Value, "", field.help, &field.text)),
        };
        let asked = dialog.clone();
        self.open_dialog(dialog, move |app, reply| {
            app.take_value::<T>(&field, &asked, &reply).map_err(|problem| problem.and("The old value stays."))
        });
    }

    /// The menu of a field that takes one of a few words, or a material.
    pub(super) fn menu_of(&self, field: &Field) -> Option<Menu> {
        let workspace = &self.workspace;
        let owner = if self.edits_material() { Owner::Material } else { workspace.saw().kind().into() };
        let material =
            |material: &Material| Choice::new(material.name(), library::material_summary(material, workspace.units));
        let (choices, current): (Vec<Choice>, &str) = match field.key.spec(owner)?.takes {
            Takes::Choice(words) => (words.iter().map(|word| Choice::new(*word, "")).collect(), &field.text),
            // The profile may know its material by a usual name.
            Takes::MaterialName => {
                let in_use = workspace.profile().now().material(&workspace.materials);
                let is_metal = workspace.saw().material.is_metal();
                let mut all: Vec<&Material> = workspace.materials.iter().collect();
                all.sort_by_key(|other| other.workpiece().is_metal() != is_metal);
                (all.into_iter().map(material).collect(), in_use.map_or("", Material::name))
            }
            _ => return None,
        };
        let selected = choices.iter().position(|choice| choice.name == current).unwrap_or(0);
        Some(Menu { is_of_materials: field.key == Key::Material, ..Menu::new(&field.label, choices, selected) })
    }

    /// Sets what was typed or chosen for a field.
    pub(super) fn take_value<T: Drafted>(&mut self, field: &Field, asked: &Dialog, reply: &Reply) -> Outcome {
        match (reply, asked) {
            // What is shown may be a rounded conversion, which must not replace a value that was given.
            (Reply::Text(typed), _) if *typed == field.text && field.origin != Provenance::Assumed => Ok(()),
            (Reply::Text(typed), _) => self.edit::<T>(field.key, Edit::Typed(typed)),
            (Reply::Chosen(place), Dialog::Menu(menu)) => self.edit::<T>(field.key, Edit::Typed(&menu.text_of(*place))),
            _ => Ok(()),
        }
    }

    /// The values that would each end a conflict.
    pub(super) fn ways_out(&self) -> impl Iterator<Item = &(Key, String)> {
        self.workspace.conflicts().iter().flat_map(|conflict| &conflict.cures)
    }

    pub(super) fn end_conflict(&mut self) {
        let options = self.ways_out().map(|way| (way.clone(), Choice::new(way.0.label(), &way.1))).collect();
        self.choose(
            "Which value gives way?",
            options,
            |_| false,
            |app, (key, value)| {
                app.edit::<Profile>(*key, Edit::Typed(value))?;
                app.tell(format!("Set {} to {value}. u undoes it.", key.name()));
                Ok(())
            },
        );
    }

    /// What stands in place of every answer while values conflict.
    pub(in crate::tui) fn conflict_in_words(&self) -> Vec<Block> {
        let headline = Block::Headline(Role::Bad, "No answer until the values marked ! agree.".to_owned());
        let conflicts = self.workspace.conflicts().iter().map(|conflict| Block::Text(format!("{conflict}.")));
        [headline].into_iter().chain(conflicts).collect()
    }

    fn find_field(&mut self) {
        let Some(form) = self.form() else { return };
        let option =
            |field: &Field| (field.key, Choice::new(&field.label, format!("{} = {}", field.key.name(), field.text)));
        let (options, current) =
            (form.entries.iter().chain(&form.hidden).map(|entry| option(&entry.field)).collect(), form.key());
        self.choose(
            "Find a field",
            options,
            |&key| Some(key) == current,
            |app, &key| {
                app.with_form(|form| form.select(key));
                Ok(())
            },
        );
    }

    fn close_form(&mut self) -> Outcome {
        let close = |app: &mut Self| {
            app.forms.remove(&app.pane);
            app.workspace.material.take_if(|_| app.pane == Pane::Materials);
            app.show(app.pane)
        };
        if self.edits_material() { self.unless_unsaved::<Material>("close it", Rc::new(close)) } else { close(self) }
    }
}
