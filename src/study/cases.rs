//! One question, asked of many variants of a saw. Tables and the charts against a key all run through here.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use rayon::prelude::*;

use super::UNCANCELLED;

#[derive(Clone, Copy)]
pub(crate) struct Batch<'a> {
    pub(crate) cancel: &'a AtomicBool,
    /// Is told the share that is done.
    pub(crate) progress: &'a (dyn Fn(f64) + Sync),
    /// Whether a case is dear enough to share the cases between cores.
    pub(crate) is_dear: bool,
}

impl Batch<'_> {
    pub(crate) const UNWATCHED: Batch<'static> = Batch { cancel: &UNCANCELLED, progress: &|_| (), is_dear: true };

    /// The answers in the order of the cases. A case that is refused stops no other. Gives nothing once cancelled.
    pub(crate) fn ask<C: Sync, S, E: Send, T: Send>(
        self,
        cases: &[C],
        variant: impl Fn(&C) -> Result<S, E> + Sync,
        question: impl Fn(&C, S) -> T + Sync,
    ) -> Option<Vec<Result<T, E>>> {
        let (done, goes_on) = (AtomicUsize::new(0), || !self.cancel.load(Ordering::Relaxed));
        let answer = |case: &C| {
            let answer = goes_on().then(|| variant(case).map(|variant| question(case, variant)));
            (self.progress)((done.fetch_add(1, Ordering::Relaxed) + 1) as f64 / cases.len() as f64);
            answer
        };
        let answers: Option<_> = if self.is_dear {
            cases.par_iter().with_max_len(1).map(answer).collect()
        } else {
            cases.iter().map(answer).collect()
        };
        answers.filter(|_| goes_on())
    }
}
