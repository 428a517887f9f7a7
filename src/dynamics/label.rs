//! The names of modes and of the waves that they become on a moving blade.

use std::fmt;

/// A mode of the unguided blade at rest.
///
/// On a disc the two counts are nodal circles and nodal diameters. On a strip they are half-waves
/// along the span, from 1, and the shape across the width: 0 bends, 1 twists, 2 and up curl.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ModeId(pub(crate) usize, pub(crate) usize);

/// Which way a wave runs round a disc, compared with the rotation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Travel {
    Backward,
    /// A mode without nodal diameters, or any mode of a strip.
    Standing,
    Forward,
}

/// What a vibration of the running blade mostly consists of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum WaveLabel {
    Blade(ModeId, Travel),
    /// A guide moving on the dent that it makes in the blade; the first is 0.
    Guide(usize),
}

impl WaveLabel {
    pub(crate) fn mode(self) -> Option<ModeId> {
        match self {
            Self::Blade(mode, _) => Some(mode),
            Self::Guide(_) => None,
        }
    }
}

impl fmt::Display for ModeId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.0, self.1)
    }
}

impl fmt::Display for WaveLabel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Blade(mode, Travel::Backward) => write!(f, "{mode}b"),
            Self::Blade(mode, Travel::Standing) => write!(f, "{mode}"),
            Self::Blade(mode, Travel::Forward) => write!(f, "{mode}f"),
            Self::Guide(index) => write!(f, "guide{}", index + 1),
        }
    }
}
