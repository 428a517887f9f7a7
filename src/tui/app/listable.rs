//! What differs between the list of profiles and the list of materials.

use std::rc::Rc;

use super::App;
use crate::machine::{Edit, Group, Key, Material, Profile, Saw};
use crate::report::{Block, library};
use crate::store::{Listed, Opened};
use crate::tui::bindings::Pane;
use crate::tui::dialog::Choice;
use crate::tui::disk::Listing;
use crate::tui::draft::Draft;
use crate::tui::form::{Extent, Form};
use crate::tui::panes::LibraryPane;
use crate::tui::problem::Outcome;
use crate::tui::workspace::{Drafted, Workspace, any_profile};
use crate::units::text;

pub(super) trait Listable: Drafted {
    const PANE: Pane;
    const FILTER_HINT: &str;
    fn library(app: &mut App) -> &mut LibraryPane;
    fn files(listing: &Listing) -> &[Listed<Opened<Self>>];
    fn in_use(workspace: &Workspace) -> &str;
    /// Its kind and its summary, for a line of the list.
    fn describe(&self, workspace: &Workspace) -> (String, String);
    fn also_found_by(&self) -> &'static str;
    fn as_saw(&self, _: &Workspace) -> Option<Saw> {
        None
    }
    fn in_brief(opened: &Opened<Self>, workspace: &Workspace) -> Vec<Block>;
    fn in_full(opened: &Opened<Self>, workspace: &Workspace) -> Vec<Block>;
    fn make_new(app: &mut App) -> Outcome;
    /// Opens a profile, or cuts a material.
    fn take_up(app: &mut App, name: String) -> Outcome;
    fn edit(app: &mut App, name: String) -> Outcome;
    /// Keeps what is open in step with a file that was renamed, deleted or restored. `rewritten` is the open profile's
    /// file, if the store changed it to match.
    fn follow_change(app: &mut App, name: &str, new_name: &str, rewritten: Option<Opened<Profile>>) -> Outcome;
}

impl Listable for Profile {
    const PANE: Pane = Pane::Profiles;
    const FILTER_HINT: &str = "Type a name, a kind of saw, a size or a material.";

    fn library(app: &mut App) -> &mut LibraryPane {
        &mut app.profiles
    }

    fn files(listing: &Listing) -> &[Listed<Opened<Self>>] {
        &listing.profile_files
    }

    fn in_use(workspace: &Workspace) -> &str {
        &workspace.profile().saved.address
    }

    fn describe(&self, workspace: &Workspace) -> (String, String) {
        (self.called(&workspace.materials).to_owned(), library::summary(self, workspace.units))
    }

    fn also_found_by(&self) -> &'static str {
        self.kind().name()
    }

    fn as_saw(&self, workspace: &Workspace) -> Option<Saw> {
        self.saw(&workspace.materials).ok()
    }

    fn in_brief(opened: &Opened<Self>, _: &Workspace) -> Vec<Block> {
        vec![Block::Text(opened.item.notes().to_owned())]
    }

    fn in_full(opened: &Opened<Self>, workspace: &Workspace) -> Vec<Block> {
        let answer = library::profile(opened, &workspace.materials, workspace.units);
        answer.map_or_else(|refusal| vec![Block::Warning(refusal.to_string())], |answer| answer.blocks)
    }

    fn make_new(app: &mut App) -> Outcome {
        app.unless_unsaved::<Self>("make a new one", Rc::new(App::choose_starter))
    }

    fn take_up(app: &mut App, name: String) -> Outcome {
        open_profile(app, name, |app| app.show(Pane::Power))
    }

    fn edit(app: &mut App, name: String) -> Outcome {
        open_profile(app, name, |app| {
            app.open_profile_form(Key::Material);
            Ok(())
        })
    }

    fn follow_change(app: &mut App, name: &str, new_name: &str, _: Option<Opened<Self>>) -> Outcome {
        if text::fold(name) != text::fold(Self::in_use(&app.workspace)) {
            return Ok(());
        }
        let listed =
            app.workspace.listing.profile_files.iter().find(|file| text::fold(&file.name) == text::fold(new_name));
        let file = listed.and_then(|listed| listed.item.clone().ok());
        if !app.workspace.profile().is_changed() {
            return app.open_draft(Draft::new(file.map_or_else(|| any_profile(&app.workspace.listing), Ok)?));
        }
        app.workspace.amend::<Self>(|draft, _| {
            (draft.saved.name, draft.saved.address) = (new_name.to_owned(), new_name.to_owned());
            draft.is_adrift |= file.is_none();
            Ok(())
        })
    }
}

/// The profile that is open already keeps its what-ifs.
fn open_profile(app: &mut App, name: String, then: fn(&mut App) -> Outcome) -> Outcome {
    if name == Profile::in_use(&app.workspace) && app.workspace.profile().is_changed() {
        return then(app);
    }
    app.unless_unsaved::<Profile>(
        &format!("open {name}"),
        Rc::new(move |app| {
            app.with_file(name.clone(), move |app, opened: Opened<Profile>| {
                app.relist::<Profile>(Some(&opened.name));
                app.open_draft(Draft::new(opened))?;
                then(app)
            })
        }),
    )
}

impl Listable for Material {
    const PANE: Pane = Pane::Materials;
    const FILTER_HINT: &str = "Type a name, a Latin name or a grade: red oak, Picea, 1045.";

    fn library(app: &mut App) -> &mut LibraryPane {
        &mut app.materials
    }

    fn files(listing: &Listing) -> &[Listed<Opened<Self>>] {
        &listing.material_files
    }

    fn in_use(workspace: &Workspace) -> &str {
        &workspace.saw().material.name
    }

    fn describe(&self, workspace: &Workspace) -> (String, String) {
        (
            self.values().text(Key::Family).unwrap_or("other").to_owned(),
            library::material_summary(self, workspace.units),
        )
    }

    fn also_found_by(&self) -> &'static str {
        self.workpiece().law.name()
    }

    /// The words first: the list has the main constants already.
    fn in_brief(opened: &Opened<Self>, workspace: &Workspace) -> Vec<Block> {
        let mut blocks = Self::in_full(opened, workspace);
        blocks.retain(|block| !matches!(block, Block::Headline(..)));
        blocks.sort_by_key(|block| (matches!(block, Block::Rows(_)), !matches!(block, Block::Warning(_))));
        blocks
    }

    fn in_full(opened: &Opened<Self>, workspace: &Workspace) -> Vec<Block> {
        library::material(opened, workspace.units).blocks
    }

    fn make_new(app: &mut App) -> Outcome {
        let laws = [
            ("fracture", "from toughness and shear stress"),
            ("line", "force rises in a straight line with the chip"),
            ("power", "a specific resistance, or Kienzle's law for metals"),
        ];
        app.choose(
            "A new material",
            laws.map(|(law, about)| (law, Choice::new(law, about))).into(),
            |_| false,
            |app, law| {
                app.name_new(Self::starter("", law)?, "", |app, saved| Self::edit(app, saved.name));
                Ok(())
            },
        );
        Ok(())
    }

    fn take_up(app: &mut App, name: String) -> Outcome {
        app.edit::<Profile>(Key::Material, Edit::Typed(&name))?;
        app.show(Pane::Power)
    }

    fn edit(app: &mut App, name: String) -> Outcome {
        app.with_file(name, |app, opened| {
            app.workspace.material = Some(Draft::new(opened));
            app.forms.insert(Pane::Materials, Form::new(Extent::All, &[Group::Material, Group::Provenance], Key::Law));
            Ok(())
        })
    }

    fn follow_change(app: &mut App, name: &str, new_name: &str, rewritten: Option<Opened<Profile>>) -> Outcome {
        app.workspace.follow_material(name, new_name, rewritten)
    }
}
