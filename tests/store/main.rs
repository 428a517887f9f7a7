//! Profiles and materials are never lost: the real binary on real files.
//!
//! `v1/` holds a sample of each kind of file in format version 1. They must open for good, so never edit them.

mod commands;
mod hand_edited;
mod materials;
mod mishaps;
mod shop;
mod values;
