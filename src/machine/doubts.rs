//! Values that are valid, but most likely not what their owner meant.

use super::{Family, Kind, Materials, Profile, Saw};
use crate::units::{Quantity, UnitSystem};

/// 5,000 psi. No band saws at this stress, and a mill's hydraulic gauge reads less.
const GAUGE_PRESSURE: f64 = 34.5e6;

impl Profile {
    /// The warnings that go with every answer, since they are about the profile and not about one question.
    pub(crate) fn doubts(&self, materials: &Materials) -> Vec<String> {
        let own = self.values.doubts().map(|doubt| format!("In the profile, {doubt}"));
        let of_material = self.material(materials).into_iter().flat_map(|material| {
            material.values().doubts().map(|doubt| format!("In the material {}, {doubt}", material.name()))
        });
        let of_saw = self.drafted(materials).into_iter().flat_map(|(saw, _)| {
            let doubts = [stale_tap, tension_for_strain, gauge_pressure, scaled_gullet, outsize_gullet, idle_condition];
            doubts.into_iter().filter_map(move |doubt| doubt(&saw, self.system()))
        });
        own.chain(of_material).chain(self.stale_blade(materials)).chain(of_saw).collect()
    }

    fn stale_blade(&self, library: &Materials) -> Option<String> {
        let blade = self.blade().filter(|_| self.own_blade().is_none())?;
        let what = match library.blades.find(blade.name()) {
            Ok(kept) if kept == blade => return None,
            Err(_) if !library.blades.holds(blade.name()) => "has been renamed or deleted",
            _ => "has been changed on disk",
        };
        Some(format!("The blade {} {what}, so these answers are for it as it was.", blade.name()))
    }
}

impl Saw {
    /// Whether a band's strain looks like the pressure in its tensioner instead.
    pub(crate) fn strain_may_be_gauge_pressure(&self) -> bool {
        self.kind() == Kind::Band
            && self.strip().is_some_and(|strip| strip.strain > 0.0 && strip.strain <= GAUGE_PRESSURE)
    }
}

fn stale_tap(saw: &Saw, _: UnitSystem) -> Option<String> {
    let key = saw.changed_since_tap()?.name();
    Some(format!("The tap test no longer applies, as {key} has changed since: tap the blade again, or set tap=none."))
}

fn tension_for_strain(saw: &Saw, _: UnitSystem) -> Option<String> {
    (saw.is_narrow_band() && saw.strip()?.tension != 0.0).then(|| {
        "tension is the stress that rolling leaves in a wide band, and one this narrow is not rolled. If you mean the \
         pull on the band, that is strain: set it, and tension=none."
            .to_owned()
    })
}

fn gauge_pressure(saw: &Saw, units: UnitSystem) -> Option<String> {
    let strain = Quantity::Stress.show(saw.strip()?.strain, units);
    let usual = Quantity::Stress.show_to(if units == UnitSystem::Inch { 172.369e6 } else { 170e6 }, units, 3);
    saw.strain_may_be_gauge_pressure().then(|| {
        format!(
            "A strain of {strain} is most likely the pressure on a mill's hydraulic gauge. Do not tighten the band for \
             this: strain is the stress in the steel, of which {usual} is typical."
        )
    })
}

fn scaled_gullet(saw: &Saw, units: UnitSystem) -> Option<String> {
    let (area, pitch) = saw.gullet_as_measured()?;
    let [then, now] = [area, saw.gullet()].map(|area| Quantity::Area.show(area, units));
    let pitch = Quantity::Length.show(pitch, units);
    Some(format!("The gullet_area of {then} belongs to a pitch of {pitch}, and is scaled to {now} for this one."))
}

fn outsize_gullet(saw: &Saw, units: UnitSystem) -> Option<String> {
    let [area, room] = [saw.gullet_area?, saw.room_for_gullet()].map(|area| Quantity::Area.show(area, units));
    (saw.gullet() > saw.room_for_gullet()).then(|| {
        format!(
            "The gullet_area of {area} is larger than its whole tooth, {room}, so the highest feed may be too high."
        )
    })
}

fn idle_condition(saw: &Saw, _: UnitSystem) -> Option<String> {
    let material = &saw.material;
    let hint = if material.family == Family::Other { " unless its family is softwood or hardwood" } else { "" };
    (!material.is_timber() && material.condition != material.measured_in)
        .then(|| format!("condition is for timber, and changes nothing in {}{hint}.", material.name))
}
