//! One saw's cut, put on another.

use super::{CutForm, Key, Materials, Profile, Refusal};
use crate::units::{Quantity, UnitSystem};

/// What describes the work and the order, beside the material and the size.
const OF_THE_JOB: [Key; 6] = [Key::Bundle, Key::CutLength, Key::Cuts, Key::GrainAngle, Key::MaxWander, Key::Board];

impl Profile {
    /// With the other's material, work and feed, and then these what-ifs. Where the work lies on a disc stays its own.
    pub(crate) fn in_cut_of(&self, other: &Self, what_ifs: &[String], materials: &Materials) -> Result<Self, Refusal> {
        let (saw, own) = (other.saw(materials)?, self.saw(materials).ok());
        let exactly = |key: Key, quantity: Quantity, value| {
            let differs = own.as_ref().is_none_or(|own| own.value(key) != Some(value) || own.cut_form != saw.cut_form);
            differs.then(|| format!("{}={}", key.name(), quantity.write(value, UnitSystem::Metric)))
        };
        let is_shaped = matches!(saw.cut_form, CutForm::Bar | CutForm::Section);
        let of_material = Key::all(self.kind().into(), 0).into_iter().filter(|key| key.overrides_material());
        let shape = [Key::Bar, Key::Wall, Key::Section].into_iter().filter(|_| is_shaped);
        let keys = Vec::from_iter(of_material.chain(shape).chain(OF_THE_JOB));
        let as_typed = |key: &Key| Some(format!("{}={}", key.name(), other.values().text(*key)?));
        let taken_off = |key: &Key| {
            (self.values().text(*key).is_some() && other.values().text(*key).is_none())
                .then(|| format!("{}=none", key.name()))
        };
        let cut = (keys.iter().filter_map(taken_off))
            .chain(as_typed(&Key::Material))
            .chain(exactly(Key::Depth, Quantity::Length, saw.depth).filter(|_| !is_shaped))
            .chain(keys.iter().filter_map(as_typed))
            .chain([format!("{}={}", Key::Feed.name(), Quantity::Feed.write(saw.feed, UnitSystem::Metric))]);
        let all = Vec::from_iter(cut.chain(what_ifs.iter().cloned()));
        // A material that the other carries is in no library, and stays when it is named.
        self.clone().carrying(other.own_material().cloned()).with_what_ifs(&all, materials)
    }
}
