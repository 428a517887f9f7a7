//! Dry, green and frozen timber.

use strum::{IntoStaticStr, VariantArray, VariantNames};

use super::Workpiece;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, IntoStaticStr, VariantArray, VariantNames)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum Condition {
    #[default]
    Dry,
    Green,
    Frozen,
}

impl Condition {
    pub(crate) fn name(self) -> &'static str {
        self.into()
    }

    /// The condition that leads a name such as `frozen white oak`, and the rest of the name.
    pub(crate) fn leading(name: &str) -> Option<(Self, &str)> {
        let (first, rest) = name.trim().split_once([' ', '-', '_', ','])?;
        let condition = Self::iter().find(|condition| condition.name().eq_ignore_ascii_case(first))?;
        Some((condition, rest.trim_start()))
    }

    fn iter() -> impl Iterator<Item = Self> {
        <Self as VariantArray>::VARIANTS.iter().copied()
    }

    /// The force over that in dry timber. Our own choice: Porankiewicz et al. 2007 measured 1/1.13 for green, and
    /// studies put frozen level with dry or above it, without a figure.
    fn force_ratio(self) -> f64 {
        match self {
            Self::Dry => 1.0,
            Self::Green => 0.85,
            Self::Frozen => 1.1,
        }
    }
}

impl Workpiece {
    /// The force in this timber as it is, over that in the state for which its constants hold.
    pub(super) fn condition_multiplier(&self) -> f64 {
        if self.is_timber() { self.condition.force_ratio() / self.measured_in.force_ratio() } else { 1.0 }
    }

    pub(crate) fn is_frozen(&self) -> bool {
        self.is_timber() && self.condition == Condition::Frozen
    }
}
