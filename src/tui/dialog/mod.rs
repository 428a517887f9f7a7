//! What takes the keys for a moment: a line to type, a menu, a question or a page to read.

mod line;
mod menu;
mod search;

pub(super) use line::TextLine;
pub(super) use menu::{Choice, Menu};
pub(super) use search::{nothing_found, search, with_other_name};

use super::bindings::{DialogAction, Reach, Scope, Way};
use super::terminal::Typed;
use crate::report::Block;

#[derive(Clone, Debug)]
pub(super) enum Dialog {
    Prompt(Prompt),
    Menu(Menu),
    Question(Question),
    Page(Page),
}

/// How a dialog ended.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Reply {
    Text(String),
    Chosen(usize),
    /// Enter, on a value that was shown and not touched.
    Kept,
    Answer(DialogAction),
}

#[derive(Clone, Debug)]
pub(super) struct Prompt {
    pub(super) purpose: Purpose,
    pub(super) title: String,
    pub(super) hint: String,
    pub(super) line: TextLine,
}

/// What is being typed, which decides where it is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Purpose {
    /// The value of the selected field, typed in place.
    Value,
    /// The answer to a question on a new profile.
    Question,
    /// The filter of a list, which follows each letter.
    Filter,
    Name,
    Path,
}

impl Prompt {
    pub(super) fn new(purpose: Purpose, title: &str, hint: &str, suggestion: &str) -> Self {
        Self { purpose, title: title.to_owned(), hint: hint.to_owned(), line: TextLine::suggesting(suggestion) }
    }

    pub(super) fn take_completion(&mut self, completed: &str, names: &[String]) {
        self.line = TextLine::holding(completed);
        self.hint = if names.is_empty() { "No file's name starts so.".into() } else { names.join("  ") };
    }
}

#[derive(Clone, Debug)]
pub(super) struct Question {
    pub(super) title: String,
    pub(super) text: String,
    /// The answers on offer, each with what it will do.
    pub(super) answers: Vec<(DialogAction, &'static str)>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Page {
    pub(super) title: String,
    pub(super) blocks: Vec<Block>,
    /// How many lines are scrolled off the top.
    pub(super) scroll: usize,
    /// What saving would do, on a page that offers it.
    pub(super) save: Option<&'static str>,
    /// What Enter would do, on a page that offers something to take.
    pub(super) accept: Option<&'static str>,
    /// Whether it is written again as results come in.
    pub(super) is_live: bool,
    /// On a page of choices, its blocks with each of them marked. Up and Down go through these.
    pub(super) versions: Vec<Vec<Block>>,
    pub(super) marked: usize,
}

impl Page {
    pub(super) fn new(title: &str, blocks: Vec<Block>) -> Self {
        Self { title: title.to_owned(), blocks, ..Self::default() }
    }
}

impl Dialog {
    pub(super) fn scope(&self) -> Scope {
        match self {
            Self::Prompt(_) => Scope::Typing,
            Self::Menu(_) => Scope::Choosing,
            Self::Question(_) => Scope::Asking,
            Self::Page(_) => Scope::Reading,
        }
    }

    /// `overflow` is how many of a page's lines do not fit.
    pub(super) fn allows(&self, action: DialogAction, overflow: usize) -> bool {
        match (self, action) {
            (_, DialogAction::Cancel) => true,
            (_, DialogAction::Back) => self.is_question(),
            (Self::Prompt(prompt), DialogAction::Complete) => prompt.purpose == Purpose::Path,
            (Self::Prompt(prompt), DialogAction::Move(_)) => prompt.purpose == Purpose::Filter,
            (Self::Prompt(_), _) => true,
            (Self::Menu(menu), _) => menu.chosen().is_some(),
            (Self::Page(page), DialogAction::Move(Reach::One)) if page.versions.len() > 1 => true,
            (Self::Page(_), DialogAction::Move(_)) => overflow > 0,
            _ => self.label(action).is_some(),
        }
    }

    /// What an answer will do, in this dialog's own words.
    pub(super) fn label(&self, action: DialogAction) -> Option<&'static str> {
        match self {
            Self::Question(question) => {
                question.answers.iter().find(|answer| answer.0 == action).map(|answer| answer.1)
            }
            Self::Page(page) if action == DialogAction::Move(Reach::One) && page.versions.len() > 1 => Some("move"),
            Self::Page(page) if action == DialogAction::Save => page.save,
            Self::Page(page) if action == DialogAction::Accept => page.accept,
            _ if self.is_question() && action == DialogAction::Cancel => Some("stop asking"),
            _ if self.is_question() && action == DialogAction::Accept && self.keeps_value() => Some("skip"),
            _ => None,
        }
    }

    fn is_question(&self) -> bool {
        matches!(
            self,
            Self::Prompt(Prompt { purpose: Purpose::Question, .. }) | Self::Menu(Menu { is_question: true, .. })
        )
    }

    fn keeps_value(&self) -> bool {
        match self {
            Self::Prompt(Prompt { purpose: Purpose::Value, line, .. }) => line.is_suggestion,
            Self::Prompt(Prompt { purpose: Purpose::Question, line, .. }) => {
                line.is_suggestion || line.text().trim().is_empty()
            }
            Self::Menu(menu) => menu.is_question && !menu.is_touched,
            _ => false,
        }
    }

    /// Takes a key that is not bound to an action.
    pub(super) fn take(&mut self, typed: &Typed) {
        match self {
            Self::Prompt(prompt) => prompt.line.take(typed),
            Self::Menu(menu) => menu.take(typed),
            Self::Question(_) | Self::Page(_) => {}
        }
    }

    /// Acts, and gives the reply if that ends the dialog.
    pub(super) fn update(&mut self, action: DialogAction, way: Way, overflow: usize) -> Option<Reply> {
        if action == DialogAction::Accept && self.keeps_value() {
            return Some(Reply::Kept);
        }
        match (self, action) {
            (Self::Prompt(prompt), DialogAction::Accept) => return Some(Reply::Text(prompt.line.text().trim().into())),
            (Self::Menu(menu), DialogAction::Accept) => return menu.chosen().map(Reply::Chosen),
            (Self::Menu(menu), DialogAction::Move(reach)) => menu.shift(reach, way),
            (Self::Page(page), DialogAction::Accept) if !page.versions.is_empty() => {
                return Some(Reply::Chosen(page.marked));
            }
            (Self::Page(page), DialogAction::Move(Reach::One)) if page.versions.len() > 1 => {
                page.marked = Reach::One.moved(way, page.marked, page.versions.len());
                page.blocks = page.versions[page.marked].clone();
            }
            (Self::Page(page), DialogAction::Move(reach)) => {
                page.scroll = reach.moved(way, page.scroll.min(overflow), overflow + 1);
            }
            (_, answer) => return Some(Reply::Answer(answer)),
        }
        None
    }
}
