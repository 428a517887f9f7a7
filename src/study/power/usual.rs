//! The speeds at which teeth are usually run, and the room that the work needs beside the collar.

use std::ops::RangeInclusive;

use crate::machine::{Blade, CutForm, Family, Saw, ToothMaterial};

const FT_PER_MIN: f64 = 0.3048 / 60.0;

/// m/s, from makers' charts.
const RIM_SPEEDS_IN_WOOD: RangeInclusive<f64> = 40.0..=100.0;
/// m/s. Our own choice.
const SLOWEST_HEADSAW: f64 = 25.0;
/// m/s. Our own choice.
const BAND_SPEEDS_IN_WOOD: RangeInclusive<f64> = 10.0..=60.0;
/// The fastest that a bimetal band, and an HSS disc, run in any shipped metal: in aluminium.
const FASTEST_IN_METAL: (f64, f64) = (1130.0 * FT_PER_MIN, 1100.0 / 60.0);

/// Metal up to 1/4 in thick takes 15 % more speed.
const THIN_METAL: (f64, f64) = (6.35e-3, 1.15);
/// A dry-cut saw's carbide teeth take steel or iron up to this thick at this many m/s. Our own limits: such saws run at
/// about 1,500 rpm with 14 in blades.
const DRY_CUT: (f64, f64) = (12e-3, 45.0);
/// Past this many m/s carbide shatters in steel, or in any metal as hard. Our own choice.
const CARBIDE_SHATTERS: f64 = 60.0;
/// Where a table gives one speed for a range, this share either side of it is as good. Our own choice.
const LEEWAY: f64 = 0.15;

/// The usual speeds of a saw's teeth in its work, m/s.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct UsualSpeeds {
    /// An end that is not known is 0 or infinite.
    pub(crate) range: RangeInclusive<f64>,
    /// Past this the teeth burn, or the blade is a danger.
    pub(crate) ruinous: f64,
    pub(crate) standing: Standing,
}

/// Whose range it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Standing {
    Own,
    /// None is known for carbide in this metal, so that of HSS teeth stands in.
    OfHss,
    /// None is known for this metal, and only what no metal takes is ruled out.
    OfAnyMetal,
}

impl UsualSpeeds {
    /// A sash gang has none, nor has a material of no known family that names none.
    pub(crate) fn of(saw: &Saw) -> Option<Self> {
        let material = &saw.material;
        let (named, in_wood) = match &saw.blade {
            Blade::SashGang { .. } => return None,
            Blade::Band { .. } => (&material.band_speeds, BAND_SPEEDS_IN_WOOD),
            Blade::Circular(disc) if disc.is_headsaw() => {
                (&material.rim_speeds, SLOWEST_HEADSAW..=*RIM_SPEEDS_IN_WOOD.end())
            }
            Blade::Circular(_) => (&material.rim_speeds, RIM_SPEEDS_IN_WOOD),
        };
        let range = match material.family {
            Family::Metal => return Some(Self::in_metal(saw, named)),
            Family::Softwood | Family::Hardwood | Family::Board => named.clone().unwrap_or(in_wood),
            Family::Other => named.clone()?,
        };
        Some(Self { ruinous: 2.0 * range.end(), range, standing: Standing::Own })
    }

    fn in_metal(saw: &Saw, of_hss: &Option<RangeInclusive<f64>>) -> Self {
        let material = &saw.material;
        let is_carbide = saw.tooth_material == ToothMaterial::Carbide;
        // A bimetal band's teeth are HSS too, so its speeds serve a disc that has none.
        let of_hss = of_hss.as_ref().or(material.band_speeds.as_ref());
        let fastest = if saw.disc().is_some() { FASTEST_IN_METAL.1 } else { FASTEST_IN_METAL.0 };
        let (range, standing) = match (material.carbide_speeds.clone().filter(|_| is_carbide), of_hss.cloned()) {
            (Some(range), _) => (range, Standing::Own),
            (None, Some(range)) => (range, if is_carbide { Standing::OfHss } else { Standing::Own }),
            (None, None) => (0.0..=fastest, Standing::OfAnyMetal),
        };
        let (low, high) = range.into_inner();
        let share = if saw.tooth_material == ToothMaterial::Carbon { 0.5 } else { 1.0 };
        let leeway = if low == high { LEEWAY } else { 0.0 };
        let is_within = |thickness: f64| saw.thinnest_wall() <= thickness * (1.0 + super::ROUNDING);
        let is_steel_on_disc = saw.disc().is_some() && material.is_ferrous();
        // A cold saw's manual (IKH 7255) runs steel tube no faster than bar.
        let is_thin = is_within(THIN_METAL.0) && (is_carbide || !is_steel_on_disc);
        let top = share * high * if is_thin { THIN_METAL.1 } else { 1.0 };
        let ruinous = match is_carbide {
            true if material.is_hard_metal() => CARBIDE_SHATTERS.max(top),
            true => f64::INFINITY,
            false => 2.0 * top,
        };
        let range = share * low * (1.0 - leeway)..=top * (1.0 + leeway);
        if is_carbide && is_steel_on_disc && is_within(DRY_CUT.0) && *range.end() < DRY_CUT.1 {
            return Self { range: *range.start()..=DRY_CUT.1, ruinous, standing: Standing::Own };
        }
        Self { range, ruinous, standing }
    }

    /// Metal that is sawn slower than usual takes longer, and comes to no harm.
    pub(crate) fn is_harmlessly_slow(&self, saw: &Saw) -> bool {
        saw.material.is_metal() && saw.motion().cutting_speed < *self.range.start()
    }
}

/// How the work must keep clear of a disc's collar.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum CollarRoom {
    /// Work that is fed past the arbor: how near it comes, and the collar's radius.
    Passing { distance: f64, collar: f64 },
    /// A cut-off saw plunges no further than through the stock: its size, and the plate that stands free.
    Plunging { stock: f64, free: f64 },
}

impl CollarRoom {
    /// Angles on both sides of 90 deg say nothing of how far the saw goes in.
    pub(crate) fn of(saw: &Saw) -> Option<Self> {
        let disc = saw.disc()?;
        let (near, far, collar) = (disc.offset, disc.offset + saw.depth, disc.collar / 2.0);
        let straddles = near < 0.0 && far > 0.0;
        // The rim's curve must go further to reach the corners of a section than the middle of a round bar.
        let corners = disc.radius() - (disc.radius().powi(2) - (saw.stock() / 2.0).powi(2)).max(0.0).sqrt();
        let way_through = saw.shaped_stock().map(|stock| stock.travel + saw.section.map_or(0.0, |_| corners));
        let plunging = Self::Plunging { stock: way_through.unwrap_or(saw.depth), free: disc.radius() - collar };
        match saw.cut_form {
            CutForm::Bar | CutForm::Section => Some(plunging),
            CutForm::Angles if straddles => None,
            CutForm::Depth if straddles && saw.material.family == Family::Metal => Some(plunging),
            CutForm::Angles | CutForm::Depth => Some(Self::Passing { distance: near.max(-far).max(0.0), collar }),
        }
    }

    pub(crate) fn is_enough(self) -> bool {
        let (needed, there) = match self {
            Self::Passing { distance, collar } => (collar, distance),
            Self::Plunging { stock, free } => (stock, free),
        };
        needed <= there * (1.0 + super::ROUNDING)
    }
}
