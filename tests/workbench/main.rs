//! The real binary on a pseudo-terminal, driven by keys and judged by its screen.
#![cfg(target_os = "linux")]

mod advice;
mod blades;
mod charts;
mod entry;
mod finding;
mod following;
mod keyboards;
mod libraries;
mod link;
mod power;
mod progress;
mod pty;
mod recordings;
mod saving;
mod ssh;
mod stability;
mod terminals;
