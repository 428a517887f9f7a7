//! Putting a dialog up, and going on with its reply.

use std::rc::Rc;

use super::App;
use crate::chart::Role;
use crate::report::Block;
use crate::tui::bindings::{Action, DialogAction, FormAction, LibraryAction, Pane, Way};
use crate::tui::dialog::{Choice, Dialog, Menu, Page, Prompt, Purpose, Question, Reply};
use crate::tui::disk::complete_path;
use crate::tui::problem::Outcome;
use crate::tui::terminal::{Press, Typed};
use crate::tui::widgets::page;

/// What to do once something that needed asking has been done.
pub(super) type Next = Rc<dyn Fn(&mut App) -> Outcome>;
type Then = Box<dyn Fn(&mut App, Reply) -> Outcome>;

pub(super) struct Modal {
    dialog: Dialog,
    then: Then,
}

impl App {
    pub(in crate::tui) fn dialog(&self) -> Option<&Dialog> {
        self.waiting.as_ref().map(|waiting| &waiting.dialog).or(self.modal.as_ref().map(|modal| &modal.dialog))
    }

    pub(super) fn open_dialog(&mut self, dialog: Dialog, then: impl Fn(&mut Self, Reply) -> Outcome + 'static) {
        self.modal = Some(Modal { dialog, then: Box::new(then) });
    }

    pub(super) fn prompt(&mut self, prompt: Prompt, then: impl Fn(&mut Self, &str) -> Outcome + 'static) {
        self.open_dialog(Dialog::Prompt(prompt), move |app, reply| match reply {
            Reply::Text(text) => then(app, &text),
            _ => Ok(()),
        });
    }

    /// A menu of values, which opens on the one that `is_current`.
    pub(super) fn choose<V: 'static>(
        &mut self,
        title: &str,
        options: Vec<(V, Choice)>,
        is_current: impl Fn(&V) -> bool,
        then: impl Fn(&mut Self, &V) -> Outcome + 'static,
    ) {
        let (values, choices): (Vec<_>, Vec<_>) = options.into_iter().unzip();
        let menu = Menu::new(title, choices, values.iter().position(is_current).unwrap_or(0));
        self.open_dialog(Dialog::Menu(menu), move |app, reply| match reply {
            Reply::Chosen(place) => then(app, &values[place]),
            _ => Ok(()),
        });
    }

    pub(super) fn ask(
        &mut self,
        (title, text): (&str, String),
        answers: &[(DialogAction, &'static str)],
        then: impl Fn(&mut Self, DialogAction) -> Outcome + 'static,
    ) {
        let question = Question { title: title.to_owned(), text, answers: answers.to_vec() };
        self.open_dialog(Dialog::Question(question), move |app, reply| match reply {
            Reply::Answer(answer) => then(app, answer),
            _ => Ok(()),
        });
    }

    /// A question whose `y` does what `yes` says.
    pub(super) fn confirm(
        &mut self,
        words: (&str, String),
        yes: &'static str,
        then: impl Fn(&mut Self) -> Outcome + 'static,
    ) {
        self.ask(words, &[(DialogAction::Yes, yes), (DialogAction::No, "keep it")], move |app, answer| match answer {
            DialogAction::Yes => then(app),
            _ => Ok(()),
        });
    }

    pub(super) fn read(&mut self, title: &str, blocks: Vec<Block>) {
        self.open_dialog(Dialog::Page(Page::new(title, blocks)), |_, _| Ok(()));
    }

    /// A page of choices: `versions` has it with each of them marked, and Enter takes that one's what-ifs.
    pub(super) fn offer(&mut self, title: &str, versions: Vec<Vec<Block>>, what_ifs: Vec<Vec<String>>) {
        let page = Page::new(title, versions.first().cloned().unwrap_or_default());
        let page = Page { accept: (!what_ifs.is_empty()).then_some("take it as what-ifs"), versions, ..page };
        self.open_dialog(Dialog::Page(page), move |app, reply| match reply {
            Reply::Chosen(place) => what_ifs.get(place).map_or(Ok(()), |what_ifs| app.take_what_ifs(what_ifs)),
            _ => Ok(()),
        });
    }

    pub(super) fn shows_live_page(&self) -> bool {
        matches!(self.dialog(), Some(Dialog::Page(Page { is_live: true, .. })))
    }

    pub(super) fn rewrite_live_page(&mut self, write: impl FnOnce(&Self) -> Vec<Block>) {
        let blocks = self.shows_live_page().then(|| write(self));
        if let (Some(blocks), Some(Modal { dialog: Dialog::Page(page), .. })) = (blocks, &mut self.modal) {
            page.blocks = blocks;
        }
    }

    pub(super) fn dialog_overflow(&self) -> usize {
        match self.dialog() {
            Some(Dialog::Page(open)) => page::overflow(self.areas().body, &open.blocks, self.look.charset()),
            _ => 0,
        }
    }

    pub(super) fn update_dialog(&mut self, action: DialogAction, way: Way) -> Outcome {
        if let (Some(Dialog::Prompt(_)), DialogAction::Move(reach)) = (self.dialog(), action) {
            return self.update(Action::Library(LibraryAction::Move(reach)), way);
        }
        if let (Some(Dialog::Prompt(prompt)), DialogAction::Complete) = (self.dialog(), action) {
            return self.complete(prompt.line.text().to_owned());
        }
        let overflow = self.dialog_overflow();
        let reply = self.modal.as_mut().and_then(|modal| modal.dialog.update(action, way, overflow));
        let Some((reply, modal)) = reply.and_then(|reply| Some((reply, self.modal.take()?))) else { return Ok(()) };
        let outcome = (modal.then)(self, reply);
        let is_mendable = matches!(
            modal.dialog,
            Dialog::Prompt(Prompt { purpose: Purpose::Name | Purpose::Path | Purpose::Question, .. })
        );
        self.on_trial = is_mendable.then_some(modal);
        outcome
    }

    fn complete(&mut self, typed: String) -> Outcome {
        self.wait_for(
            ("Completing the name", "Waiting for the folder to be read."),
            move |_, _| complete_path(&typed),
            |app, (completed, names)| {
                if let Some(Modal { dialog: Dialog::Prompt(prompt), .. }) = &mut app.modal {
                    prompt.take_completion(&completed, &names);
                }
                Ok(())
            },
        )
    }

    /// Takes a paste, or a key that has no action: text for a dialog, if anything.
    pub(super) fn take_unbound(&mut self, typed: &Typed) -> Outcome {
        match (typed, &self.modal, self.form().is_some()) {
            (Typed::Paste(_), None, true) => self.update(Action::Form(FormAction::Type), Way::Forward)?,
            (Typed::Paste(_), None, false) if matches!(self.pane, Pane::Profiles | Pane::Materials) => {
                self.update(Action::Library(LibraryAction::Filter), Way::Forward)?;
            }
            (Typed::Press(Press::Char('0'..='9' | '.')), None, true) => {
                self.notice = Some((Role::Warning, "Press Enter first, then type the value.".to_owned()));
            }
            _ => {}
        }
        let Some(modal) = &mut self.modal else { return Ok(()) };
        modal.dialog.take(typed);
        if let Dialog::Prompt(Prompt { purpose: Purpose::Filter, line, .. }) = &modal.dialog {
            let library = if self.pane == Pane::Materials { &mut self.materials } else { &mut self.profiles };
            library.set_filter(line.text());
        }
        Ok(())
    }
}
