//! One line of text being typed.

use tui_input::{Input, InputRequest};

use crate::tui::terminal::{Press, Typed};

const LONGEST: usize = 4096;

#[derive(Clone, Debug, Default)]
pub(in crate::tui) struct TextLine {
    input: Input,
    /// Whether the text is still the suggestion, which typing replaces and the arrows keep.
    pub(in crate::tui) is_suggestion: bool,
}

impl TextLine {
    pub(in crate::tui) fn suggesting(text: &str) -> Self {
        Self { input: Input::new(text.to_owned()), is_suggestion: !text.is_empty() }
    }

    pub(in crate::tui) fn holding(text: &str) -> Self {
        Self { is_suggestion: false, ..Self::suggesting(text) }
    }

    pub(in crate::tui) fn text(&self) -> &str {
        self.input.value()
    }

    pub(in crate::tui) fn before_caret(&self) -> String {
        self.text().chars().take(self.input.cursor()).collect()
    }

    pub(in crate::tui) fn take(&mut self, typed: &Typed) {
        let request = match typed {
            Typed::Paste(text) => return text.chars().for_each(|c| self.insert(c)),
            Typed::Press(Press::Char(c)) => return self.insert(*c),
            Typed::Press(Press::Backspace) => InputRequest::DeletePrevChar,
            Typed::Press(Press::Delete) if self.is_suggestion => InputRequest::DeleteLine,
            Typed::Press(Press::Delete | Press::Ctrl('d')) => InputRequest::DeleteNextChar,
            Typed::Press(Press::Left | Press::Ctrl('b')) => InputRequest::GoToPrevChar,
            Typed::Press(Press::Right | Press::Ctrl('f')) => InputRequest::GoToNextChar,
            Typed::Press(Press::Home | Press::Ctrl('a')) => InputRequest::GoToStart,
            Typed::Press(Press::End | Press::Ctrl('e')) => InputRequest::GoToEnd,
            Typed::Press(Press::Ctrl('w')) => InputRequest::DeletePrevWord,
            Typed::Press(Press::Ctrl('u')) => InputRequest::DeleteLine,
            Typed::Press(Press::Ctrl('k')) => InputRequest::DeleteTillEnd,
            Typed::Press(_) => return,
        };
        self.is_suggestion = false;
        self.input.handle(request);
    }

    fn insert(&mut self, c: char) {
        if std::mem::take(&mut self.is_suggestion) {
            self.input.reset();
        }
        if self.text().len() < LONGEST {
            self.input.handle(InputRequest::InsertChar(c));
        }
    }
}
