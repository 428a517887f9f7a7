//! Why a question about a blade has no answer.

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum NoAnswer {
    /// An answer in itself: a band under a dead weight has no critical speed.
    #[error("there is none")]
    Absent,
    #[error("the blade has buckled")]
    Buckled,
    /// A series or a search reached its cap. There may well be an answer, so this never stands for `Absent`.
    #[error("it did not converge")]
    NotConverged,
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
