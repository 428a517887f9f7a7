//! Forces, power, motor load and the highest feed.

mod model;

pub(crate) use model::{cut, motor_share, push};
