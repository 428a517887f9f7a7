//! Why a question about a blade has no answer.

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum NoAnswer {
    /// An answer in itself: a band under a dead weight has no critical speed.
    #[error("there is none")]
    Absent,
    #[error("the blade has buckled")]
    Buckled,
    /// A series or an iteration reached its cap. There may well be an answer, so neither this nor those below ever
    /// stand for `Absent`.
    #[error("it did not converge")]
    NotConverged,
    /// Tooth by tooth, it needs more samples or shapes than are allowed.
    #[error("it is too large")]
    TooLarge,
    /// A search has used up the arithmetic that it may do.
    #[error("it is over budget")]
    OverBudget,
    #[error("it was cancelled")]
    Cancelled,
}

pub(crate) type Solved<T> = Result<T, NoAnswer>;

/// `None` for what is known not to exist. Not knowing stays an error.
pub(crate) fn if_any<T>(answer: Solved<T>) -> Solved<Option<T>> {
    match answer {
        Err(NoAnswer::Absent | NoAnswer::Buckled) => Ok(None),
        answer => answer.map(Some),
    }
}

pub(super) fn converged_if(is_converged: bool) -> Solved<()> {
    is_converged.then_some(()).ok_or(NoAnswer::NotConverged)
}
