//! Forces, power, motor load and the highest feed.

mod caution;
mod curve;
mod limits;
mod model;
mod outcome;
mod span;

pub(crate) use caution::{Caution, cautions};
pub(crate) use curve::{ChipPoint, Curve, keys, matters};
pub(crate) use limits::{FeedLimit, HighestFeed, settable_feed};
pub(crate) use model::{cut, motor_share, push};
pub(crate) use outcome::Power;
pub(crate) use span::{Span, SpanError};

#[cfg(test)]
mod tests;
