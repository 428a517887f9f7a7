//! The work that one search may do.

use std::sync::atomic::{AtomicBool, Ordering};

use crate::dynamics::{NoAnswer, Solved};

/// For a study that runs to its end, as a command's does.
pub(crate) static UNCANCELLED: AtomicBool = AtomicBool::new(false);

/// It counts operations and not seconds, so that an answer is the same on every machine.
pub(super) struct Budget<'a> {
    pub(super) evaluations: usize,
    pub(super) cancel: &'a AtomicBool,
}

impl Budget<'_> {
    pub(super) fn spend(&mut self, evaluations: usize) -> Solved<()> {
        self.evaluations = self.evaluations.saturating_sub(evaluations);
        self.check()
    }

    pub(super) fn check(&self) -> Solved<()> {
        if self.cancel.load(Ordering::Relaxed) {
            return Err(NoAnswer::Cancelled);
        }
        if self.evaluations == 0 { Err(NoAnswer::OverBudget) } else { Ok(()) }
    }
}
