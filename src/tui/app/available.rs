//! Which keys work at this moment. Dispatch and the key bar both ask here, so the bar is always true.

use super::App;
use crate::machine::{Key, MAX_GUIDES, Material, Profile};
use crate::tui::bindings::{
    Action, Binding, CheckAction, FormAction, Keymap, LibraryAction, Pane, PowerAction, SawAction, Scope,
    StabilityAction,
};
use crate::tui::widgets::key_bar::Hint;
use crate::tui::workspace::Drafted;

impl App {
    /// The scopes of the pane as it stands, the one that matters most first.
    pub(super) fn pane_scopes(&self) -> &'static [Scope] {
        use Scope::{
            Check, Form, Library, Materials, Power, Profiles, Saw, Shell, Stability, StabilityChart, Terminal,
        };
        match (self.pane, self.form().is_some()) {
            (Pane::Profiles | Pane::Materials, true) => &[Form, Saw, Shell, Terminal],
            (Pane::Profiles, false) => &[Profiles, Library, Saw, Shell, Terminal],
            (Pane::Materials, false) => &[Materials, Library, Saw, Shell, Terminal],
            (Pane::Power, _) => &[Form, Power, Saw, Shell, Terminal],
            (Pane::Stability, true) => &[Form, Stability, Saw, Shell, Terminal],
            (Pane::Stability, false) => &[StabilityChart, Stability, Saw, Shell, Terminal],
            (Pane::Check, _) => &[Check, Saw, Shell, Terminal],
        }
    }

    pub(in crate::tui) fn keymap(&self) -> Keymap {
        let Some(dialog) = self.dialog() else { return Keymap::new(self.pane_scopes(), |action| self.allows(action)) };
        let overflow = self.dialog_overflow();
        Keymap::new(&[dialog.scope(), Scope::Terminal], |action| match action {
            Action::Dialog(action) => dialog.allows(action, overflow),
            _ => true,
        })
    }

    /// The few keys that matter here. The rest are found by name.
    pub(in crate::tui) fn hints(&self) -> Vec<Hint> {
        let hint = |binding: &Binding| {
            let own_label = match binding.action {
                Action::Dialog(action) => self.dialog().and_then(|dialog| dialog.label(action)),
                Action::Stability(_) if self.form().is_some() => return None,
                Action::Stability(action) => self.stability.label(action),
                Action::Saw(SawAction::ChooseBlade) if !matches!(self.pane, Pane::Power | Pane::Check) => return None,
                _ => None,
            };
            let is_pinned = matches!(binding.action, Action::Shell(_));
            Some(Hint { keys: binding.main_keys(), label: own_label.or(binding.label())?, is_pinned })
        };
        self.keymap().bindings().filter(|binding| binding.is_in_bar).filter_map(hint).collect()
    }

    fn allows(&self, action: Action) -> bool {
        match action {
            Action::Saw(SawAction::EndConflict) => !self.edits_material() && self.ways_out().next().is_some(),
            Action::Power(_)
            | Action::Check(_)
            | Action::Library(LibraryAction::Calibrate)
            | Action::Saw(SawAction::WriteSheet | SawAction::ChooseBlade)
                if self.has_conflicts() =>
            {
                false
            }
            Action::Stability(action) if self.has_conflicts() && action != StabilityAction::Edit => false,
            Action::Saw(action) if self.edits_material() => {
                !matches!(action, SawAction::WriteSheet | SawAction::ChooseBlade | SawAction::SwitchBlade)
                    && self.draft_offers::<Material>(action)
            }
            Action::Saw(action) => self.draft_offers::<Profile>(action),
            Action::Form(action) => self.form_allows(action),
            Action::Library(action) => self.library_allows(action),
            Action::Power(PowerAction::HighestFeed) => self.workspace.saw().speed > 0.0,
            Action::Stability(StabilityAction::Edit) => self.form().is_none(),
            Action::Stability(action) => self.stability.allows(action, &self.workspace),
            Action::Check(CheckAction::TakeAdvice) => self.check.advice().is_some(),
            Action::Check(CheckAction::Scroll(_)) => self.check_overflow() > 0,
            Action::Check(CheckAction::Details | CheckAction::Why)
            | Action::Power(_)
            | Action::Shell(_)
            | Action::Terminal(_)
            | Action::Dialog(_) => true,
        }
    }

    fn draft_offers<T: Drafted>(&self, action: SawAction) -> bool {
        T::draft(&self.workspace).is_some_and(|draft| match action {
            SawAction::Undo => draft.has_history(),
            SawAction::Save => draft.is_changed(),
            SawAction::SaveAs
            | SawAction::DropWhatIfs
            | SawAction::WriteSheet
            | SawAction::ChooseBlade
            | SawAction::SwitchBlade
            | SawAction::EndConflict => true,
        })
    }

    fn form_allows(&self, action: FormAction) -> bool {
        let Some(entry) = self.form().and_then(|form| form.entry()) else {
            return action == FormAction::Close && self.pane != Pane::Power;
        };
        let guides = self.workspace.saw().disc().filter(|_| !self.edits_material()).map(|disc| disc.guides.len());
        match action {
            FormAction::Step => entry.field.unit.is_some() || entry.field.is_choice(),
            FormAction::Revert => entry.was.is_some(),
            FormAction::AddGuide => self.pane != Pane::Power && guides.is_some_and(|count| count < MAX_GUIDES),
            FormAction::RemoveGuide => matches!(entry.field.key, Key::Guide(..)),
            FormAction::Close => self.pane != Pane::Power,
            FormAction::Extent => !self.edits_material(),
            FormAction::Move(_) | FormAction::Type | FormAction::Find | FormAction::Unset => true,
        }
    }

    fn library_allows(&self, action: LibraryAction) -> bool {
        use LibraryAction as A;
        let library = if self.pane == Pane::Materials { &self.materials } else { &self.profiles };
        let selected = library.selected();
        match action {
            A::Open | A::Copy | A::Edit | A::Compare => selected.is_some_and(|entry| !entry.is_broken),
            A::Rename | A::Delete => selected.is_some_and(|entry| entry.is_users),
            A::Move(_) | A::Details => selected.is_some(),
            A::ClearFilter => !library.filter().is_empty(),
            A::Filter | A::New | A::Restore | A::Calibrate => true,
        }
    }

    pub(super) fn check_overflow(&self) -> usize {
        self.check.overflow(self.areas().body, self.look.charset())
    }
}
