//! The `profile` and `material` commands.
