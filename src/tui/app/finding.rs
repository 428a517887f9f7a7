//! Finding any action by name, whichever pane it belongs to.

use super::App;
use crate::tui::bindings::{self, Action, Binding, FormAction, Pane, Scope, ShellAction, StabilityAction, Way};
use crate::tui::dialog::Choice;
use crate::tui::problem::{Outcome, Problem};

/// Where each scope's actions are done, when that is not the pane that is up.
const HOMES: [(Pane, &[Scope]); 5] = [
    (Pane::Check, &[Scope::Check]),
    (Pane::Power, &[Scope::Power]),
    (Pane::Stability, &[Scope::Stability, Scope::StabilityChart, Scope::Form]),
    (Pane::Profiles, &[Scope::Profiles, Scope::Library]),
    (Pane::Materials, &[Scope::Materials, Scope::Library]),
];

#[derive(Clone, Copy)]
struct Named {
    name: &'static str,
    pane: Pane,
    action: Action,
    way: Way,
}

impl App {
    /// Offers the actions of this pane, and then those of the others.
    pub(super) fn find_action(&mut self) {
        let here = self.pane_scopes().iter().filter(|scope| **scope != Scope::Terminal);
        let mut found = Vec::from_iter(here.flat_map(|&scope| bindings::of(scope)).map(|binding| (self.pane, binding)));
        found.retain(|(_, binding)| binding.action != Action::Shell(ShellAction::FindAction));
        for (pane, scopes) in HOMES {
            for binding in scopes.iter().flat_map(|&scope| bindings::of(scope)).filter(|binding| travels(binding)) {
                if !found.iter().any(|(its_pane, other)| (*its_pane, other.action) == (pane, binding.action)) {
                    found.push((pane, binding));
                }
            }
        }
        // Stable, so that what works now leads in the order of the help.
        found.sort_by_key(|(pane, binding)| *pane != self.pane || !self.offers(binding.action));
        let options = found.into_iter().flat_map(|(pane, binding)| self.choices(pane, binding)).collect();
        self.choose("Find an action", options, |_| false, |app, &named| app.go_and_do(named));
    }

    fn choices(&self, pane: Pane, binding: &Binding) -> Vec<(Named, Choice)> {
        let choice = |(name, press, way)| {
            let number = Pane::ALL.iter().take_while(|other| **other != pane).count() + 1;
            let keys = if pane == self.pane { format!("{press}") } else { format!("{number} {press}") };
            // Both lists have the same actions.
            let list = if matches!(binding.action, Action::Library(_)) { format!("{pane:?}: ") } else { String::new() };
            let detail = format!("{keys:<5} {list}{}", binding.help);
            (Named { name, pane, action: binding.action, way }, Choice::new(name, detail))
        };
        binding.named_ways().map(choice).collect()
    }

    fn go_and_do(&mut self, named: Named) -> Outcome {
        if named.pane == self.pane {
            self.do_named(named)
        } else {
            self.show_and(named.pane, move |app| app.do_named(named))
        }
    }

    fn do_named(&mut self, Named { name, action, way, .. }: Named) -> Outcome {
        if matches!(action, Action::Form(_)) && self.form().is_none() {
            self.update(Action::Stability(StabilityAction::Edit), Way::Forward)?;
            self.load_form();
        }
        if self.offers(action) {
            return self.update(action, way);
        }
        let is_under_form = self.form().is_some() && matches!(action, Action::Library(_));
        let reason =
            if is_under_form { "Close the form first, with Esc" } else { "It has nothing to act on at present" };
        Err(Problem(format!("\"{name}\" was not done. {reason}.")))
    }

    fn offers(&self, action: Action) -> bool {
        self.keymap().bindings().any(|binding| binding.action == action)
    }
}

/// Whether it makes sense from another pane. What acts on the field under a form's cursor does not.
fn travels(binding: &Binding) -> bool {
    !matches!(binding.action, Action::Form(action) if !matches!(action, FormAction::AddGuide | FormAction::Find))
}
