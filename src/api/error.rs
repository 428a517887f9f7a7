//! Why input was refused.

use crate::machine::Refusal;
use crate::store;

/// Why input was refused, in a sentence that names the key, the value and the rule.
///
/// ```
/// let error = sawbench::Machine::shipped("rip-600")?.with(&["collar=700mm"]).unwrap_err();
/// assert!(error.to_string().contains("collar = 700mm"));
/// assert_eq!((error.kind(), error.key()), (sawbench::ErrorKind::Value, Some("collar")));
/// # Ok::<(), sawbench::Error>(())
/// ```
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    key: Option<String>,
    message: String,
}

/// What an [`Error`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No profile has this name.
    NotFound,
    /// A file or the data folder cannot be read, or does not hold a valid profile.
    File,
    /// A key or a value is refused, alone or beside the others.
    Value,
    /// The speeds of a sweep, their unit or their number are refused.
    Speeds,
}

impl Error {
    /// What it is about.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The name of the key whose value is refused, if one is.
    pub fn key(&self) -> Option<&str> {
        self.key.as_deref()
    }

    pub(super) fn new(kind: ErrorKind, cause: impl ToString) -> Self {
        Self { kind, key: None, message: cause.to_string() }
    }

    pub(super) fn of_value(cause: impl ToString) -> Self {
        Self::new(ErrorKind::Value, cause)
    }

    pub(super) fn refused(refusal: Refusal) -> Self {
        Self { key: refusal.key.map(|key| key.name()), ..Self::of_value(refusal) }
    }

    pub(super) fn of_store(error: store::Error) -> Self {
        match error {
            store::Error::Refused(refusal) => Self::refused(refusal),
            store::Error::NotFound { .. } => Self::new(ErrorKind::NotFound, error),
            _ => Self::new(ErrorKind::File, error),
        }
    }
}
