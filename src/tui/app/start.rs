//! The state in which the workbench opens. It is read from the disk before any key is.

use std::collections::VecDeque;

use ratatui::layout::Size;

use super::App;
use super::following::Follower;
use super::memory::{self, Memory};
use crate::chart::Role;
use crate::machine::{Group, Key, Profile};
use crate::report::abilities::Abilities;
use crate::store::{self, Launch, Store};
use crate::tui::bindings::Pane;
use crate::tui::disk::{Disk, Listing, read_theme};
use crate::tui::draft::Draft;
use crate::tui::form::{Extent, Form};
use crate::tui::look::Look;
use crate::tui::panes::{CheckPane, LibraryPane, PowerPane, Preview, StabilityPane};
use crate::tui::problem::{Outcome, Problem};
use crate::tui::worker::{Waker, Worker};
use crate::tui::workspace::{Workspace, any_profile};

impl App {
    /// Refuses what the command line got wrong. What is wrong in the settings only earns a notice.
    pub(in crate::tui) fn new(launch: Launch, abilities: Abilities, wake: Waker) -> Result<Self, Problem> {
        let store = launch.store;
        let mut troubles = Vec::new();
        let settings = store.settings().inspect_err(|error| troubles.push(error.to_string())).unwrap_or_default();

        let abilities = Abilities { unicode: abilities.unicode && !launch.ascii, ..abilities };
        let mut look = Look::new(abilities, settings.unicode_charts);
        let mut set_theme = |name: &str| look.set_theme(name, read_theme(&store, name));
        // If the user's own version of the usual theme is broken, `t` says so.
        let _ = set_theme(if abilities.colour { "dark" } else { "monochrome" });
        match (&launch.theme, &settings.theme) {
            (Some(asked), _) => set_theme(asked)?,
            (None, Some(remembered)) => troubles.extend(set_theme(remembered).err().map(|problem| problem.0)),
            (None, None) => {}
        }

        let wanted = match (&launch.profile, &settings.last_profile) {
            (Some(address), _) => Some(with_what_ifs(&store, address, &launch.what_ifs)?),
            (None, Some(last)) => {
                store.open(last).inspect_err(|error| troubles.push(error.to_string())).ok().map(Draft::new)
            }
            (None, None) => None,
        };
        let pane = if wanted.is_some() { Pane::Power } else { Pane::Profiles };
        let listing = Listing::read(&store, pane);
        let draft = wanted.map_or_else(|| any_profile(&listing).map(Draft::new), Ok)?;
        let abandoned = memory::abandoned(&store);
        let disk = Disk::new(store, &wake);

        let mut app = Self {
            memory: Memory::new(&disk, &wake, settings.last_profile),
            workspace: Workspace::new(listing, draft, launch.units.or(settings.units))?,
            disk,
            look,
            size: Size::default(),
            pane,
            profiles: LibraryPane::default(),
            materials: LibraryPane::of_materials(),
            power: PowerPane::new(&wake),
            preview: Preview { title: String::new(), words: Vec::new(), headlines: Worker::new(&wake) },
            stability: StabilityPane::new(&wake),
            check: CheckPane::new(&wake),
            notice: (!troubles.is_empty()).then(|| (Role::Warning, troubles.join("; "))),
            forms: [power_form()].into(),
            follower: Follower::default(),
            modal: None,
            on_trial: None,
            waiting: None,
            held_keys: VecDeque::new(),
            wake,
            has_quit: false,
        };
        app.follower.start_over();
        app.relist_pane();
        app.load_form();
        app.offer_recovery(&abandoned);
        Ok(app)
    }

    /// Opens another profile, with the views as they are at the start.
    pub(super) fn open_draft(&mut self, draft: Draft<Profile>) -> Outcome {
        self.workspace.open_profile(draft)?;
        self.follower.start_over();
        self.follower.warning = None;
        (self.power, self.stability) = (PowerPane::new(&self.wake), StabilityPane::new(&self.wake));
        self.forms.retain(|&pane, _| pane == Pane::Materials);
        self.forms.extend([power_form()]);
        Ok(())
    }
}

fn power_form() -> (Pane, Form) {
    (
        Pane::Power,
        Form::new(
            Extent::Everyday,
            &[Group::Cut, Group::Teeth, Group::Drive, Group::Material, Group::Blade, Group::Guides, Group::Accuracy],
            Key::Feed,
        ),
    )
}

fn with_what_ifs(store: &Store, address: &str, what_ifs: &[String]) -> Result<Draft<Profile>, store::Error> {
    let changed = store.open_with::<Profile>(address, what_ifs)?;
    // What-ifs may mend a file that does not open without them.
    let saved = store.open(address).ok();
    let is_adrift = saved.is_none();
    let mut draft = Draft::new(saved.unwrap_or(changed.clone()));
    draft.is_adrift = is_adrift;
    draft.set(changed.item);
    Ok(draft)
}
