//! Forces, power, motor load and the highest feed.

mod bite;
mod caution;
mod curve;
mod job;
mod limits;
mod model;
mod outcome;
mod range;
mod suit;
mod uncertainty;
mod usual;

pub(crate) use bite::{RUINOUS_BITE, usual_bite_in_metal};
pub(crate) use caution::{Caution, cautions};
pub(crate) use curve::{ChipPoint, Curve, keys};
pub(crate) use job::Job;
pub(crate) use limits::{ByLimit, FeedLimit, HighestFeed, settable_feed};
pub(crate) use model::{can_buckle, motor_share, push};
pub(crate) use outcome::Power;
pub(crate) use range::KeyRange;
pub(crate) use suit::with_feed_to_suit;
pub(crate) use usual::{CollarRoom, Standing, UsualSpeeds};

/// A value that passes a limit by no more than this share keeps it, as one typed back from a printed limit must.
pub(super) const ROUNDING: f64 = 1e-6;

#[cfg(test)]
mod tests;
