//! Changing values in a form.

use std::rc::Rc;

use super::App;
use crate::machine::{Edit, Field, GuideKey, Key, Material, Materials, Owner, Profile, Refusal, Takes};
use crate::report::library;
use crate::tui::bindings::{FormAction, Pane, Way};
use crate::tui::dialog::{Choice, Dialog, Menu, Prompt, Purpose, Reply};
use crate::tui::form::Form;
use crate::tui::problem::Outcome;
use crate::tui::workspace::Drafted;
use crate::units::Quantity;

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
        let mut entries = match &workspace.material {
            _ if self.form().is_none() => return,
            Some(material) if self.edits_material() => material.entries(workspace.units, &workspace.materials),
            _ => workspace.profile().entries(workspace.units, &workspace.materials),
        };
        let strain = entries.iter_mut().find(|entry| entry.field.key == Key::Strain);
        if let Some((entry, strip)) = strain.zip(workspace.saw().strip()) {
            entry.equivalent = Some(match strip.strain_is_force {
                true => Quantity::Stress.show(strip.strain, workspace.units),
                false => Quantity::Force.show(strip.strain_force, workspace.units),
            });
        }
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
            FormAction::Type if field.is_choice() => self.choose_value::<T>(&field),
            FormAction::Type => self.type_value::<T>(field),
            FormAction::Find => self.find_field(),
            FormAction::Step => self.edit::<T>(key, Edit::Step(way.sign()))?,
            FormAction::Unset => self.edit::<T>(key, Edit::Unset)?,
            FormAction::Revert => self.revert::<T>(key)?,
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

    /// One edit. If it is refused, the old value stays.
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

    fn type_value<T: Drafted>(&mut self, field: Field) {
        self.prompt(Prompt::new(Purpose::Value, "", field.help, &field.text), move |app, typed| {
            // What is shown may be a rounded conversion, which must not replace the stored value.
            if typed == field.text {
                return Ok(());
            }
            app.edit::<T>(field.key, Edit::Typed(typed)).map_err(|problem| problem.and("The old value stays."))
        });
    }

    fn choose_value<T: Drafted>(&mut self, field: &Field) {
        let spec =
            field.key.spec(if self.edits_material() { Owner::Material } else { self.workspace.saw().kind().into() });
        let material = |material: &Material| {
            Choice::new(material.name(), library::material_summary(material, self.workspace.units))
        };
        let choices: Vec<Choice> = match spec.map(|spec| &spec.takes) {
            Some(Takes::Choice(words)) => words.iter().map(|word| Choice::new(*word, "")).collect(),
            _ => self.workspace.materials.iter().map(material).collect(),
        };
        let (key, names) = (field.key, Vec::from_iter(choices.iter().map(|choice| choice.name.clone())));
        // The profile may know its material by a usual name.
        let current = if key == Key::Material { &self.workspace.saw().material.name } else { &field.text };
        let menu = Menu::new(&field.label, choices, names.iter().position(|name| name == current).unwrap_or(0));
        self.open_dialog(Dialog::Menu(Menu { is_of_materials: key == Key::Material, ..menu }), move |app, reply| {
            match reply {
                Reply::Chosen(place) => app.edit::<T>(key, Edit::Typed(&names[place])),
                _ => Ok(()),
            }
        });
    }

    fn find_field(&mut self) {
        let Some(form) = self.form() else { return };
        let option =
            |field: &Field| (field.key, Choice::new(&field.label, format!("{} = {}", field.key.name(), field.text)));
        let (options, current) = (form.entries.iter().map(|entry| option(&entry.field)).collect(), form.key());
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

    fn revert<T: Drafted>(&mut self, key: Key) -> Outcome {
        let Some(saved) = T::draft(&self.workspace).map(|draft| draft.saved.item.values()) else { return Ok(()) };
        let text =
            if key == Key::Guides { Some(saved.guide_count().to_string()) } else { saved.text(key).map(String::from) };
        self.edit::<T>(key, text.as_deref().map_or(Edit::Unset, Edit::Typed))?;
        self.workspace.amend::<T>(|draft, _| {
            draft.snap_to_saved();
            Ok(())
        })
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
