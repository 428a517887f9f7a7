//! Blade vibration and its stability in the cut, as plain functions of SI values.

mod label;

pub(crate) use label::{ModeId, Travel, WaveLabel};
