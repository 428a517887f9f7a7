//! Why something was not done.

use std::fmt;

/// A sentence for the user. Any error converts to one.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Problem(pub(super) String);

pub(super) type Outcome = Result<(), Problem>;

impl<E: std::error::Error> From<E> for Problem {
    fn from(error: E) -> Self {
        Self(error.to_string())
    }
}

impl Problem {
    pub(super) fn new(sentence: impl Into<String>) -> Self {
        Self(sentence.into())
    }

    /// Adds what the user should know besides.
    pub(super) fn and(self, sentence: &str) -> Self {
        let stop = if self.0.ends_with(['.', '?']) { "" } else { "." };
        Self(format!("{}{stop} {sentence}", self.0))
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
