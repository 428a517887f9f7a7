//! The changes to a blade or a machine that might cure a limit. None is named until it has been tried on the saw.

use crate::machine::Key;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Remedy {
    pub(crate) words: &'static str,
    /// Absent from one that changes nothing in the saw, such as a value to measure.
    pub(crate) change: Option<(Key, Way)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Way {
    Less,
    More,
}

impl Remedy {
    pub(super) const fn more(key: Key, words: &'static str) -> Self {
        Self { words, change: Some((key, Way::More)) }
    }

    pub(super) const fn less(key: Key, words: &'static str) -> Self {
        Self { words, change: Some((key, Way::Less)) }
    }

    pub(super) const fn note(words: &'static str) -> Self {
        Self { words, change: None }
    }
}

pub(super) const COARSER: Remedy = Remedy::more(Key::Pitch, "a coarser blade");
pub(super) const FINER: Remedy = Remedy::less(Key::Pitch, "a finer blade");
pub(super) const THICKER: Remedy = Remedy::more(Key::Thickness, "a thicker blade");
pub(super) const MORE_STRAIN: Remedy = Remedy::more(Key::Strain, "more strain");
pub(super) const LESS_STRAIN: Remedy = Remedy::less(Key::Strain, "less strain");
pub(super) const SHORTER_SPAN: Remedy = Remedy::less(Key::Span, "a shorter span");
pub(super) const LARGER_COLLAR: Remedy = Remedy::more(Key::Collar, "a larger collar");
pub(super) const MORE_TENSION: Remedy = Remedy::more(Key::Tension, "more tension");
pub(super) const LESS_TENSION: Remedy = Remedy::less(Key::Tension, "less tension");
pub(super) const SLOWER_FEED: Remedy = Remedy::less(Key::Feed, "a slower feed");
pub(super) const LOWER_SPEED: Remedy = Remedy::less(Key::Speed, "a lower speed");
pub(super) const HIGHER_SPEED: Remedy = Remedy::more(Key::Speed, "a higher speed");

/// For any kind of blade, cheapest first. Those of a key that the saw lacks are passed over.
pub(super) const STIFFER: &[Remedy] = &[SHORTER_SPAN, MORE_STRAIN, LARGER_COLLAR, MORE_TENSION, THICKER];
