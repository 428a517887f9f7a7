//! The library's entry points. They are opaque, so that the models behind them are free to change.

mod answer;
mod machine;

pub use answer::Answer;
pub use machine::Machine;

/// Why input was refused, in a sentence that names the key, the value and the rule.
///
/// ```
/// let error = sawbench::Machine::shipped("rip-600")?.with(&["collar=700mm"]).unwrap_err();
/// assert!(error.to_string().contains("collar = 700mm"));
/// # Ok::<(), sawbench::Error>(())
/// ```
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

impl Error {
    fn from_cause(cause: impl ToString) -> Self {
        Self(cause.to_string())
    }
}
