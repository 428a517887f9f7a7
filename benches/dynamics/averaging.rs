//! How far the average of the teeth misplaces the chatter limit, against the teeth in the cut.
//!
//! The sizes and allowances in `src/dynamics/solver/size.rs` are read off this table.

use std::f64::consts::TAU;
use std::io::Write;

use proptest::prelude::*;
use rayon::prelude::*;

use crate::Outcome;
use crate::dynamics::tests::second_method::decades;
use crate::dynamics::tests::{cut, guided_saw, ladder, spring, steel, wide_band};
use crate::dynamics::{DiscModel, DiscSpec, Engagement, Figures, Gaps, Model, Speed, StripModel, StripSpec, Teeth};

const CUTS: usize = 300;
/// Each row runs from one of these counts of teeth in the cut to the next.
const ROWS: [f64; 8] = [0.3, 1.0, 2.0, 4.0, 8.0, 16.0, 32.0, 64.0];

#[derive(Debug)]
enum Blade {
    /// At this share of its critical speed.
    Disc(DiscSpec, f64),
    Band(StripSpec, Speed),
}

pub(crate) fn report(out: &mut impl Write) -> Outcome {
    writeln!(out, "averaged limit over the exact one, in {CUTS} seeded cuts a row")?;
    writeln!(out, "teeth in the cut   spacing   solved   lowest     5 %   median    95 %    99 %   highest")?;
    for is_even in [true, false] {
        for row in ROWS.windows(2) {
            let cuts = crate::draw(&(any_blade(row[0], row[1]), any_spacing(is_even)), CUTS)?;
            let mut ratios: Vec<f64> = cuts.into_par_iter().filter_map(|(blade, gaps)| ratio(blade, gaps)).collect();
            ratios.sort_by(f64::total_cmp);
            let spacing = if is_even { "even" } else { "uneven" };
            write!(out, "{:>9} to {:<3}{spacing:>10}{:>9}", row[0], row[1], ratios.len())?;
            for share in [0.0, 0.05, 0.5, 0.95, 0.99, 1.0] {
                write!(out, "{:>8.3} ", crate::quantile(&ratios, share))?;
            }
            writeln!(out)?;
        }
    }
    Ok(())
}

fn any_spacing(is_even: bool) -> impl Strategy<Value = Gaps> {
    prop::collection::vec(1.0..1.6, if is_even { 0..1 } else { 2..7 }).prop_map(|gaps| Gaps::in_proportion(&gaps))
}

/// Half are discs, half of those with a guide, and half are bands. The damping runs from 0.2 to 3 %.
fn any_blade(fewest: f64, most: f64) -> impl Strategy<Value = Blade> {
    let in_cut = move || (decades(fewest, most), decades(0.002, 0.03));
    let guide = prop::option::of((0.0..360.0, decades(1e4, 1e7)));
    let disc = (in_cut(), 0.12..0.45, 0.2..0.4, 0.009..0.018, 24.0..100.0_f64, guide, decades(0.05, 0.7)).prop_map(
        |((in_cut, damping), radius, collar, thickness, teeth, guide, share)| {
            // No cut spans more than a fifth of the rim.
            let teeth = teeth.max(5.0 * in_cut).round();
            let guides = Vec::from_iter(guide.map(|(degrees, stiffness)| spring(0.9 * radius, degrees, stiffness)));
            let (plate, collar_radius, exit) =
                (steel(thickness * radius, damping), collar * radius, 0.6 + TAU * in_cut / teeth);
            let spec = DiscSpec { plate, radius, collar_radius, teeth, entry: 0.6, exit, guides, ..guided_saw() };
            Blade::Disc(spec, share)
        },
    );
    let band = (in_cut(), decades(0.012, 0.2), decades(0.2, 0.8), decades(60.0, 1500.0)).prop_map(
        |((in_cut, damping), width, pitch, teeth_a_second)| {
            let pitch = f64::min(pitch * width, 0.05_f64.min(0.6 / in_cut));
            let (plate, depth) = (steel(0.0006 + 0.005 * width, damping), in_cut * pitch);
            let spec = StripSpec { plate, width, span: depth + 0.1 + 3.0 * width, pitch, depth, ..wide_band() };
            Blade::Band(spec, Speed(f64::min(pitch * teeth_a_second, 50.0)))
        },
    );
    prop_oneof![disc, band]
}

/// Nothing where the exact limit is out of reach, or the idle blade is unstable.
fn ratio(blade: Blade, spacing: Gaps) -> Option<f64> {
    match blade {
        Blade::Disc(spec, share) => {
            let disc = DiscModel::new(spec).ok()?;
            ratio_at(&disc, spacing, Speed(share * disc.lowest_critical_speed().ok()?.1.0))
        }
        Blade::Band(spec, speed) => ratio_at(&StripModel::new(spec), spacing, speed),
    }
}

/// Both on the same modes, so that the error is that of averaging alone.
fn ratio_at(model: &dyn Model, spacing: Gaps, speed: Speed) -> Option<f64> {
    let teeth = |engagement| Teeth { spacing, engagement };
    let averaged = ladder(model, teeth(Engagement::Averaged), speed).converge(0.0).ok()?;
    let limit = averaged.limit.ok()?.stiffness;
    let (_, exact) = cut(model, teeth(Engagement::Exact), speed, averaged.cut.idle.level).ok()?.limit(Some(limit));
    Some(limit / exact.ok()?.stiffness).filter(|ratio| ratio.is_normal())
}
