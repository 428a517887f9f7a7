//! The `power`, `fit` and `check` commands.
