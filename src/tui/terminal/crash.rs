//! Holds a panic's message back until there is a screen that it can be read on.

use std::panic::{self, AssertUnwindSafe};
use std::sync::{Mutex, PoisonError};

static LAST_PANIC: Mutex<Option<String>> = Mutex::new(None);

/// Runs `work` with panics on every thread recorded, not printed over the workbench.
pub(in crate::tui) fn hushed<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    let usual = panic::take_hook();
    panic::set_hook(Box::new(|panic| {
        *LAST_PANIC.lock().unwrap_or_else(PoisonError::into_inner) = Some(panic.to_string());
    }));
    let outcome = caught(work);
    panic::set_hook(usual);
    outcome
}

/// Runs `work`, turning a panic into its message.
pub(in crate::tui) fn caught<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    panic::catch_unwind(AssertUnwindSafe(work)).map_err(|_| {
        let message = LAST_PANIC.lock().unwrap_or_else(PoisonError::into_inner).take();
        message.unwrap_or_else(|| "panicked".into()).replace('\n', " ")
    })
}
