//! A number for a key in whichever quantity it was given, as a column of readings holds it.

use super::tie::NEEDS_WHEEL;
use super::{Key, Owner, Saw, Spec};
use crate::units::Quantity;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Amount {
    pub(crate) key: Key,
    pub(crate) quantity: Quantity,
    /// In SI.
    pub(crate) value: f64,
}

impl Key {
    /// Every quantity that some saw takes it in. There is none unless it is a number.
    pub(crate) fn quantities(self) -> Vec<Quantity> {
        let scales = self.specs().filter_map(Spec::scale);
        scales.flat_map(|scale| [&[scale.quantity], scale.also].concat()).collect()
    }

    /// Whether it says something of a machine or its cut, as notes and a material's sources do not.
    pub(crate) fn describes_a_saw(self) -> bool {
        !matches!(self, Self::Notes | Self::Assumed | Self::Trials | Self::Tap)
            && self.specs().any(|spec| spec.owners != [Owner::Material])
    }
}

impl Saw {
    /// A copy with this amount for its key, or the rule that forbids it.
    pub(crate) fn with_amount(&self, Amount { key, quantity, value }: Amount) -> Result<Self, String> {
        let kind = self.kind();
        let scale = key.spec(kind).and_then(Spec::scale);
        let Some(scale) = scale.filter(|scale| scale.quantity == quantity || scale.also.contains(&quantity)) else {
            return Err(format!("a {} takes no {} in that unit", kind.noun(), key.name()));
        };
        let worth = if quantity == scale.quantity { 1.0 } else { self.worth(key, quantity).ok_or(NEEDS_WHEEL)? };
        self.with(key, value * worth).map_err(|refusal| refusal.to_string())
    }
}
