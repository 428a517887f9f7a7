//! Whether the blade runs quietly, at one speed and across many.

mod point;
mod survey;

pub(crate) use crate::dynamics::{Travel, WaveLabel};
pub(crate) use point::{Caveat, Excitation, Limit, Point, Resonance, Root, Verdict, Wave};
pub(crate) use survey::{Band, BestSpeed, Sweep, TrendPoint};
