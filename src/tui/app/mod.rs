//! The workbench's state, and the one way in which it changes: a key becomes an action, and the action is done.

mod asking;
mod available;
mod blades;
mod calibrating;
mod choosing;
mod diagnosing;
mod editing;
mod finding;
mod following;
mod help;
mod library;
mod listable;
mod memory;
mod new_profile;
mod saving;
mod sheet;
mod start;
mod studying;
mod tuning;
mod waiting;

use std::collections::{BTreeMap, VecDeque};
use std::time::Duration;

use ratatui::layout::Size;

use super::bindings::{Action, Pane, ShellAction, TerminalAction, Way};
use super::canvas::{cells, lay_out};
use super::disk::{Disk, read_theme};
use super::form::Form;
use super::layout::Areas;
use super::look::Look;
use super::panes::{CheckPane, LibraryPane, PowerPane, Preview, StabilityPane};
use super::problem::Outcome;
use super::terminal::Typed;
use super::worker::Waker;
use super::workspace::Workspace;
use crate::chart::Role;
use crate::machine::{Material, Profile};
use crate::report::{Answer, Block};
use asking::Modal;
use following::Follower;
use memory::Memory;
use waiting::Waiting;

/// How long a frame waits for an answer that is about to come, rather than flash an empty pane.
const GRACE: Duration = Duration::from_millis(50);

pub(super) struct App {
    pub(super) workspace: Workspace,
    pub(super) disk: Disk,
    pub(super) look: Look,
    pub(super) size: Size,
    pub(super) pane: Pane,
    pub(super) profiles: LibraryPane,
    pub(super) materials: LibraryPane,
    pub(super) preview: Preview,
    pub(super) power: PowerPane,
    pub(super) stability: StabilityPane,
    pub(super) check: CheckPane,
    /// What the last key did, or why it did not. The next key clears it.
    pub(super) notice: Option<(Role, String)>,
    /// Each pane's form, where one is open.
    forms: BTreeMap<Pane, Form>,
    modal: Option<Modal>,
    /// A prompt whose name or path is being tried. It comes back to be mended if that will not do.
    on_trial: Option<Modal>,
    waiting: Option<Waiting>,
    held_keys: VecDeque<Typed>,
    memory: Memory,
    follower: Follower,
    wake: Waker,
    has_quit: bool,
}

impl App {
    /// Takes one key or paste. What only the terminal can do is handed back.
    pub(super) fn take(&mut self, typed: &Typed) -> Option<TerminalAction> {
        let bound = match typed {
            Typed::Press(press) => self.keymap().action(*press),
            Typed::Paste(_) => None,
        };
        if let Some((Action::Terminal(request), _)) = bound {
            return Some(request);
        }
        if self.waiting.is_some() {
            self.hold(typed);
            return None;
        }
        self.notice = None;
        let outcome = match bound {
            Some((action, way)) => self.update(action, way),
            None => self.take_unbound(typed),
        };
        self.conclude(outcome);
        None
    }

    fn update(&mut self, action: Action, way: Way) -> Outcome {
        let on_materials = self.pane == Pane::Materials;
        match action {
            Action::Terminal(_) => Ok(()),
            Action::Shell(action) => self.update_shell(action, way),
            Action::Dialog(action) => self.update_dialog(action, way),
            Action::Saw(action) if self.edits_material() => self.update_draft::<Material>(action, way),
            Action::Saw(action) => self.update_draft::<Profile>(action, way),
            Action::Form(action) if on_materials => self.update_form::<Material>(action, way),
            Action::Form(action) => self.update_form::<Profile>(action, way),
            Action::Library(action) if on_materials => self.update_library::<Material>(action, way),
            Action::Library(action) => self.update_library::<Profile>(action, way),
            Action::Power(action) => self.update_power(action, way),
            Action::Stability(action) => self.update_stability(action, way),
            Action::Check(action) => self.update_check(action, way),
        }
    }

    fn update_shell(&mut self, action: ShellAction, way: Way) -> Outcome {
        match action {
            ShellAction::Show(pane) => return self.show(pane),
            ShellAction::NextPane => return self.show(way.turn(&Pane::ALL, &self.pane)),
            ShellAction::FindAction => self.find_action(),
            ShellAction::Quit => return self.quit(),
            ShellAction::Help => self.open_help(),
            ShellAction::Units => {
                let units = self.workspace.units.other();
                (self.workspace.units, self.workspace.has_chosen_units) = (units, true);
                self.memory.change_settings(move |settings| settings.units = Some(units));
                self.tell(format!("Showing {} units. No stored value has changed.", units.name()));
                self.relist_pane();
            }
            ShellAction::Theme => return self.next_theme(),
            ShellAction::FineCharts => {
                self.look.toggle_fine_charts()?;
                let is_on = self.look.fine_charts;
                self.memory.change_settings(move |settings| settings.unicode_charts = is_on);
                self.tell(if is_on {
                    "Unicode charts. If they show as boxes, press T again."
                } else {
                    "ASCII charts."
                });
            }
        }
        Ok(())
    }

    fn next_theme(&mut self) -> Outcome {
        let tried = self.look.theme_to_leave()?;
        self.with_store(
            "Reading the themes",
            move |store| {
                let name = Way::Forward.turn(&store.theme_names(), &tried);
                (read_theme(store, &name), name)
            },
            |app, (theme, name)| {
                app.look.set_theme(&name, theme)?;
                app.tell(format!("Theme: {name}"));
                app.memory.change_settings(move |settings| settings.theme = Some(name));
                Ok(())
            },
        )
    }

    fn show(&mut self, pane: Pane) -> Outcome {
        self.show_and(pane, |_| Ok(()))
    }

    /// Brings up a pane. The lists are read afresh, as colleagues may have changed them.
    fn show_and(&mut self, pane: Pane, then: impl FnOnce(&mut Self) -> Outcome + 'static) -> Outcome {
        self.pane = pane;
        if !matches!(pane, Pane::Profiles | Pane::Materials) {
            return then(self);
        }
        self.with_store(
            "Reading the list",
            |_| (),
            move |app, ()| {
                if pane == Pane::Materials {
                    app.workspace.reload_materials(None)?;
                }
                app.relist_pane();
                then(app)
            },
        )
    }

    fn relist_pane(&mut self) {
        match self.pane {
            Pane::Profiles => self.relist::<Profile>(None),
            Pane::Materials => self.relist::<Material>(None),
            Pane::Power | Pane::Stability | Pane::Check => {}
        }
    }

    /// Shows a problem, and catches up with whatever was done: the next key must find no answer to an old question.
    fn conclude(&mut self, outcome: Outcome) {
        let tried = self.on_trial.take_if(|_| self.waiting.is_none());
        if let Err(problem) = outcome {
            self.notice = Some((Role::Bad, problem.0));
            self.modal = self.modal.take().or(tried);
        }
        self.load_form();
        self.question_workers();
    }

    fn tell(&mut self, words: impl Into<String>) {
        self.notice = Some((Role::Good, words.into()));
    }

    /// Tells an answer's headline, and a hint after it.
    fn announce(&mut self, answer: &Answer, hint: &str) {
        if let Some(Block::Headline(_, headline)) = answer.blocks.first() {
            self.tell(format!("{headline} {hint}"));
        }
    }

    /// Takes in what the other threads have reported.
    pub(super) fn refresh(&mut self) {
        self.follow_files();
        self.collect_memory();
        self.collect_progress();
        self.question_workers();
    }

    /// Only the pane that is up computes.
    fn question_workers(&mut self) {
        match self.pane {
            Pane::Profiles => self.preview::<Profile>(),
            Pane::Materials => self.preview::<Material>(),
            _ if self.has_conflicts() => {}
            Pane::Power => self.power.refresh(&self.workspace),
            Pane::Stability => self.stability.refresh(&self.workspace, self.size.width, self.shows_live_page()),
            Pane::Check => self.check.refresh(&self.workspace, self.shows_live_page()),
        }
        if self.pane != Pane::Stability || self.has_conflicts() {
            self.stability.rest();
        }
        if self.pane != Pane::Check || self.has_conflicts() {
            self.check.rest();
        }
        self.rewrite_live_page(|app| match app.pane {
            Pane::Power => app.power.details(&app.workspace),
            Pane::Stability => app.stability.details(&app.workspace),
            _ => app.check.details(&app.workspace),
        });
    }

    /// Whether the pane has asked for something that has not begun to come.
    pub(super) fn awaits_answer(&self) -> bool {
        match self.pane {
            Pane::Profiles | Pane::Materials => self.preview.headlines.is_blank(),
            Pane::Power => self.power.worker.is_blank(),
            Pane::Stability => self.stability.awaits_answer(),
            Pane::Check => self.check.worker.is_blank(),
        }
    }

    /// How long the next frame should wait for what is about to come.
    pub(super) fn frame_delay(&self) -> Duration {
        match self.waiting {
            Some(_) => waiting::UNSEEN,
            None if self.awaits_answer() => GRACE,
            None => Duration::ZERO,
        }
    }

    /// Whether the saw holds values that conflict, so that there is no answer for it.
    pub(super) fn has_conflicts(&self) -> bool {
        !self.workspace.conflicts().is_empty()
    }

    /// They stand above every pane for as long as they hold.
    pub(super) fn warnings(&self) -> String {
        let warnings = self.follower.warning.clone().into_iter().chain(self.workspace.warnings());
        Vec::from_iter(warnings.map(|warning| format!("Warning: {warning}"))).join(" ")
    }

    pub(super) fn areas(&self) -> Areas {
        let warnings = Vec::from_iter(Some(self.warnings()).filter(|words| !words.is_empty()).map(Block::Text));
        let room = Size::new(self.size.width.saturating_sub(2), 0);
        Areas::of(self.size, cells(lay_out(&warnings, room, self.look.charset()).len()))
    }

    pub(super) fn resize(&mut self, size: Size) {
        self.size = size;
    }

    pub(super) fn has_quit(&self) -> bool {
        self.has_quit
    }
}
