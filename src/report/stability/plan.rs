//! A disc seen along its arbor: its teeth and slots, its collar or eye, the guides, the cut and one mode's nodal lines.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::Reporter;
use crate::chart::{Axis, Layout, Marker, Plot, Role, Series, Stroke};
use crate::dynamics::{ModeId, TOOTH_WIDTHS};
use crate::machine::Guide;
use crate::units::Quantity;

const GAP: (f64, f64) = (f64::NAN, f64::NAN);

impl Reporter<'_> {
    /// A strip has no plan view.
    pub(crate) fn plan(&self, mode: Option<ModeId>) -> Option<Plot> {
        let disc = self.saw.disc()?;
        let (rim, collar) = (disc.radius(), disc.collar / 2.0);
        let axis = || Axis::default().from(-rim).to(rim);
        let mut plot = Plot::new("Plan: 0 deg is up, turning clockwise", axis(), axis());
        plot.layout = Layout::Plan;
        let angle = |angle| self.show(Quantity::Angle, angle);
        let cut = format!("cut, {} to {}", angle(disc.entry), angle(disc.exit));
        let teeth = [1.0, 0.97, 0.94, 0.91].map(|share| [arc(share * rim, disc.entry, disc.exit), vec![GAP]].concat());
        plot.series.push(Series::new(cut, Stroke::Marked('#'), Role::Warning, teeth.concat()));
        let (name, edge) = match self.saw.tooth_height {
            Some(height) => ("teeth", toothed(rim, height, disc.teeth)),
            None => ("rim", arc(rim, 0.0, TAU)),
        };
        if self.saw.floats() {
            let eye = format!("eye of {}, on a spline", self.show(Quantity::Length, disc.collar));
            plot.series.push(Series::new(name, Stroke::Solid, Role::Plain, edge));
            plot.series.push(Series::new(eye, Stroke::Marked('o'), Role::Plain, arc(collar, 0.0, TAU)));
        } else {
            let outline = [edge, vec![GAP], arc(collar, 0.0, TAU)].concat();
            plot.series.push(Series::new(format!("{name} and collar"), Stroke::Solid, Role::Plain, outline));
        }
        if let Some(length) = disc.slot_length.filter(|_| disc.slots > 0) {
            let angles = (0..disc.slots).map(|slot| TAU * f64::from(slot) / f64::from(disc.slots));
            let lines = angles.flat_map(|angle| [polar(rim - length, angle), polar(rim, angle), GAP]);
            let name = format!("slots, {} long", self.show(Quantity::Length, length));
            plot.series.push(Series::new(name, Stroke::Marked('='), Role::Series(1), lines.collect::<Vec<_>>()));
        }
        if let Some(mode @ ModeId(_, diameters)) = mode {
            let mut lines = Vec::new();
            let listed = self.rest.modes.iter().find(|listed| listed.id == mode);
            for &radius in listed.iter().flat_map(|listed| &listed.nodal_circles) {
                lines.extend(arc(radius, 0.0, TAU).into_iter().chain([GAP]));
            }
            // A travelling wave's lines go round. They are shown as a crest passes the middle of the cut.
            for index in 0..2 * diameters {
                let angle = (disc.entry + disc.exit) / 2.0 + (FRAC_PI_2 + PI * index as f64) / diameters as f64;
                lines.extend([polar(collar, angle), polar(rim, angle), GAP]);
            }
            let name = if listed.is_none() && mode.0 > 0 {
                format!("nodal lines of {mode}, less its circles")
            } else if lines.is_empty() {
                format!("mode {mode} has no nodal lines")
            } else {
                format!("nodal lines of {mode}")
            };
            plot.series.push(Series::new(name, Stroke::Marked('*'), Role::Series(0), lines));
        }
        for (guide, digit) in disc.guides.iter().zip('1'..='9') {
            if guide.length + guide.width > 0.0 {
                let [length, width] = [guide.length, guide.width].map(|size| self.show(Quantity::Length, size));
                let name = format!("pad {digit}, {length} by {width}");
                plot.series.push(Series::new(name, Stroke::Marked('+'), Role::Good, pad(guide)));
            }
            let name = format!("guide at {}, radius {}", angle(guide.angle), self.show(Quantity::Length, guide.radius));
            plot.markers.push(Marker::new(polar(guide.radius, guide.angle), digit, name, Role::Good));
        }
        Some(plot)
    }
}

/// The trapezoids that the model takes, with a gullet at the top.
fn toothed(rim: f64, height: f64, teeth: u32) -> Vec<(f64, f64)> {
    let ([root, tip], gullets) = (TOOTH_WIDTHS, rim - height);
    let corners = [(gullets, -1.0), (gullets, -root), (rim, -tip), (rim, tip), (gullets, root), (gullets, 1.0)];
    let tooth = |tooth: u32| {
        corners.map(|(radius, side)| polar(radius, TAU * (f64::from(tooth) + 0.5 + side / 2.0) / f64::from(teeth)))
    };
    (0..teeth).flat_map(tooth).collect()
}

/// The outline of its sector.
fn pad(guide: &Guide) -> Vec<(f64, f64)> {
    let ([inner, outer], [first, last]) =
        (guide.radii(), [-1.0, 1.0].map(|side| guide.angle + side * guide.half_arc()));
    [arc(inner, first, last), arc(outer, last, first), vec![polar(inner, first)]].concat()
}

/// Angles grow with the rotation, and 90 degrees points right, at the oncoming work.
fn polar(radius: f64, angle: f64) -> (f64, f64) {
    (radius * angle.sin(), radius * angle.cos())
}

fn arc(radius: f64, from: f64, to: f64) -> Vec<(f64, f64)> {
    const STEPS: u32 = 120;
    (0..=STEPS).map(|step| polar(radius, from + (to - from) * f64::from(step) / f64::from(STEPS))).collect()
}
