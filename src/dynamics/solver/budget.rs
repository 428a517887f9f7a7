//! The work that one search may do.

use std::sync::atomic::{AtomicBool, Ordering};

use crate::dynamics::error::{Solved, converged_if};

/// For a study that runs to its end, as a command's does.
pub(crate) static UNCANCELLED: AtomicBool = AtomicBool::new(false);

/// Once `cancel` is set it is all spent, so every search ends at once as one that did not converge.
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
        converged_if(self.evaluations > 0 && !self.cancel.load(Ordering::Relaxed))
    }
}
