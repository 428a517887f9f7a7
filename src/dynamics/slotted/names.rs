//! Each slotted mode under the name of the round blade's mode that it most resembles.

use std::collections::BTreeMap;

use super::Drawn;
use super::basis::{Basis, Modes};
use super::sector::{Class, Sector};
use crate::dynamics::annulus::MAX_DIAMETERS;
use crate::dynamics::annulus::radial::{Family, RIGID, Radial};
use crate::dynamics::{ModeId, NoAnswer::NotConverged, Solved};

/// The round modes taken in all, and the fewest and most in a class, whose cost goes with the cube.
const TAKEN: usize = 720;
const IN_A_CLASS: [usize; 2] = [50, 180];
/// The slowest modes, this share of those taken, have enough others above them to have converged.
const TRUSTED: f64 = 0.8;

pub(super) struct Names {
    /// Where slots split a pair, the lower.
    named: BTreeMap<ModeId, Named>,
    /// The share of their stiffness that the last modes named have kept. It serves for those without a name.
    kept: f64,
}

struct Named {
    stiffness: f64,
    /// At the rim, as the root of the mean square.
    height: f64,
    /// The spin stiffness between it and each mode of as many diameters and no fewer circles, by circles.
    spin: Vec<(usize, f64)>,
}

impl Names {
    pub(super) fn new(drawn: &Drawn, round: &Radial) -> Solved<Self> {
        let (slots, fineness) = (drawn.disc.outline.slots, drawn.detail.1);
        let wanted = TAKEN.clamp(IN_A_CLASS[0] * slots, IN_A_CLASS[1] * slots.max(2));
        let (families, cutoff) = families_holding(round, (fineness * wanted as f64) as usize)?;
        let sector = Sector::new(&drawn.disc, false, families.len(), fineness);
        let basis = Basis::new(drawn, &sector, round, &families, cutoff);
        let (mut names, mut tops) = (Self { named: BTreeMap::new(), kept: 1.0 }, (0.0, 0.0));
        for class in Class::all(slots) {
            let modes = basis.modes(&class, TRUSTED)?;
            let mut before: Vec<f64> = modes.round.iter().map(|mode| families[mode.1].stiffness[mode.0]).collect();
            before.sort_by(f64::total_cmp);
            let last = modes.stiffness.len().checked_sub(1).ok_or(NotConverged)?;
            tops = (tops.0 + modes.stiffness[last], tops.1 + before[last]);
            names.add(&modes);
        }
        Ok(Self { kept: (tops.0 / tops.1).min(1.0), ..names })
    }

    /// The slowest mode chooses first, so that none is lost where two are alike.
    fn add(&mut self, modes: &Modes) {
        let mut free: Vec<usize> = (0..modes.round.len()).collect();
        let mut chosen = Vec::new();
        for overlaps in modes.overlaps.column_iter() {
            let likeness = |place: &usize| overlaps[free[*place]].abs();
            let Some(best) = (0..free.len()).max_by(|a, b| likeness(a).total_cmp(&likeness(b))) else { break };
            let row = free.swap_remove(best);
            chosen.push((modes.round[row], overlaps[row].signum()));
        }
        for (i, &(name, sign)) in chosen.iter().enumerate() {
            let kin = chosen.iter().enumerate().filter(|(_, (other, _))| other.1 == name.1 && other.0 >= name.0);
            let spin = kin.map(|(j, (other, its_sign))| (other.0, sign * its_sign * modes.spin[(i, j)])).collect();
            if self.named.get(&name).is_none_or(|twin| modes.stiffness[i] < twin.stiffness) {
                self.named.insert(name, Named { stiffness: modes.stiffness[i], height: modes.heights[i], spin });
            }
        }
    }

    /// The round blade's family, with each mode as stiff, and as high at the rim, as the slotted one of its name.
    pub(super) fn slotted(&self, diameters: usize, mut family: Family) -> Family {
        for circles in 0..family.stiffness.len() {
            // Slots do nothing to a slide or a tilt.
            if family.stiffness[circles] == RIGID {
                continue;
            }
            family.stiffness[circles] *= self.kept;
            let Some(named) = self.named.get(&ModeId(circles, diameters)) else { continue };
            let scale = named.height / family.rim[circles].abs();
            family.stiffness[circles] = named.stiffness;
            family.rim[circles] *= scale;
            family.vectors.column_mut(circles).scale_mut(scale);
            for &(other, spin) in &named.spin {
                (family.spin[(circles, other)], family.spin[(other, circles)]) = (spin, spin);
            }
        }
        let mut order: Vec<usize> = (0..family.stiffness.len()).collect();
        order.sort_by(|&a, &b| family.stiffness[a].total_cmp(&family.stiffness[b]));
        Family {
            stiffness: family.stiffness.select_rows(&order),
            spin: family.spin.select_rows(&order).select_columns(&order),
            rim: family.rim.select_columns(&order),
            vectors: family.vectors.select_columns(&order),
        }
    }
}

/// The families that hold the round blade's slowest `wanted` coordinates, and the ω² that those reach.
fn families_holding(round: &Radial, wanted: usize) -> Solved<(Vec<Family>, f64)> {
    let mut families = Vec::new();
    for diameters in 0..=MAX_DIAMETERS {
        families.push(round.family(diameters)?);
        let cutoff = families[diameters].stiffness[0];
        let below = |family: &Family| family.stiffness.iter().take_while(|&&k| k <= cutoff).count();
        if 2 * families.iter().map(below).sum::<usize>() >= wanted {
            return Ok((families, cutoff));
        }
    }
    Err(NotConverged)
}
