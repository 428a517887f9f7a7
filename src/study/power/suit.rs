//! A feed for a saw whose owner has not given one.

use super::{FeedLimit, Power};
use crate::machine::{Edit, Key, Materials, Profile};
use crate::units::Rounding;

/// The share of the highest feed that is taken, which leaves room for a knot or a dulling blade. Our own choice.
const SHARE: f64 = 0.8;

/// The profile with an assumed feed slowed, where that breaks a limit: nobody should be alarmed by a feed that they
/// never named. It stays assumed.
pub(crate) fn with_feed_to_suit(profile: &Profile, materials: &Materials) -> Profile {
    let slowed = || {
        let power = Power::of(&profile.saw(materials).ok().filter(|saw| saw.is_assumed(Key::Feed))?);
        FeedLimit::ALL.into_iter().find(|&limit| power.breaks(limit))?;
        let feed = SHARE * power.highest_feed().filter(|highest| highest.feed > 0.0)?.feed;
        profile.assuming(Key::Feed, Edit::Number(feed, Rounding::Down), materials).ok()
    };
    slowed().unwrap_or_else(|| profile.clone())
}
