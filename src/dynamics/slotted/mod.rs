//! A disc as it is drawn, with teeth and expansion slots.
//!
//! The teeth are spread into a ring, which leaves the blade round. The slots are radial hairlines, solved on one
//! sector. Each slotted mode then stands as the travelling wave of its name, so that a running blade is the same
//! sum of waves as a plain one. That leaves out how slots passing a guide or the cut couple one wave to another.

mod basis;
mod names;
mod openings;
mod sector;
mod stress;
#[cfg(test)]
mod tests;

use std::f64::consts::TAU;
use std::sync::{Arc, OnceLock};

use self::names::Names;
use self::stress::Stress;
use super::annulus::radial::{Family, Radial, Section};
use super::annulus::{self, DiscSpec, Outline};
use super::recent::Recent;
use super::{Plate, Solved, TapFactors};

/// A tooth's width at its root and at its tip, as shares of the pitch.
pub(crate) const TOOTH_WIDTHS: [f64; 2] = [0.75, 0.11];
/// The plate's hoop stress and twist reach into a tooth's root, and have halved this many pitches up it.
/// It is a round figure that agrees with shell models in which every tooth is drawn.
const FRINGE: f64 = 0.08;
/// A slot shorter than this share of the radius moves no frequency by a thousandth, and would cost the mesh its digits.
const SHORTEST_SLOT: f64 = 0.003;

/// A blade without its guides and its cut.
pub(super) struct Drawn {
    disc: DiscSpec,
    /// The terms of the radial series, and the fineness of the others.
    detail: (usize, f64),
    /// At rest and from spin, where they are not those of a plain disc.
    stresses: [Option<Stress>; 2],
    names: OnceLock<Solved<Names>>,
}

impl Drawn {
    pub(super) fn of(spec: &DiscSpec, terms: usize, fineness: f64) -> Solved<Arc<Self>> {
        static RECENT: Recent<(DiscSpec, (usize, f64)), Drawn> = Recent::new();
        RECENT.get((bare(spec), (terms, fineness)), |(disc, detail)| {
            let stresses = match disc.outline == Outline::default() {
                true => [None, None],
                false => [Stress::at_rest(disc, fineness)?, Stress::of_spin(disc, fineness)?],
            };
            Ok(Self { disc: disc.clone(), detail: *detail, stresses, names: OnceLock::new() })
        })
    }

    pub(super) fn sections(&self, radii: &[f64]) -> Vec<Section> {
        let means =
            self.stresses.each_ref().map(|stress| stress.as_ref().map(|stress| stress.means(&self.disc, radii)));
        let section = |(i, &r): (usize, &f64)| {
            let (steel, plate) = shares(&self.disc, r);
            let plain = [annulus::stress::at_rest, annulus::stress::spin];
            let stresses = [0, 1].map(|k| means[k].as_ref().map_or_else(|| plain[k](&self.disc, r), |means| means[i]));
            Section { steel, plate, stresses }
        };
        radii.iter().enumerate().map(section).collect()
    }

    /// The radii at which the section changes abruptly.
    pub(super) fn steps(&self) -> [f64; 2] {
        let Outline { tooth_height, slot_length, .. } = self.disc.outline;
        [self.disc.radius - tooth_height, self.disc.radius - slot_length]
    }

    /// The nodal diameters that a static flexibility needs, given those of a plain disc. A point load dents the thin
    /// tip of a tooth further, and one that is tall beside the free plate bends alone, which takes a wave a tooth.
    pub(super) fn static_diameters(&self, plain: f64) -> f64 {
        let tallness = self.disc.outline.tooth_height / (self.disc.radius - self.disc.collar_radius);
        if tallness == 0.0 { plain } else { (1.5 * plain).max(self.disc.teeth * (10.0 * tallness).min(2.0)) }
    }

    /// `round` is the blade with these sections all round it.
    pub(super) fn family(&self, round: &Radial, diameters: usize) -> Solved<Family> {
        let family = round.family(diameters)?;
        if self.disc.outline.slots == 0 {
            return Ok(family);
        }
        let names = self.names.get_or_init(|| Names::new(self, round)).as_ref().map_err(|error| *error)?;
        Ok(names.slotted(diameters, family))
    }
}

/// Without all that cannot change the modes.
fn bare(spec: &DiscSpec) -> DiscSpec {
    let has_slots = spec.outline.slots > 0 && spec.outline.slot_length > SHORTEST_SLOT * spec.radius;
    DiscSpec {
        plate: Plate { damping: 0.0, ..spec.plate },
        outline: if has_slots { spec.outline } else { Outline { slots: 0, slot_length: 0.0, ..spec.outline } },
        entry: 0.0,
        exit: 0.0,
        guides: Vec::new(),
        fixed_modes: None,
        tap_factors: TapFactors::default(),
        pull: 0.0,
        ..spec.clone()
    }
}

/// Those of a [`Section`]: steel, then plate.
fn shares(disc: &DiscSpec, r: f64) -> (f64, f64) {
    let height = disc.outline.tooth_height;
    let up = r - (disc.radius - height);
    if up <= 0.0 || height == 0.0 {
        return (1.0, 1.0);
    }
    let [root, tip] = TOOTH_WIDTHS;
    let steel = root + (tip - root) * up / height;
    let pitch = TAU * (disc.radius - height) / disc.teeth;
    (steel, steel / (1.0 + (up / (FRINGE * pitch)).powi(2)))
}
