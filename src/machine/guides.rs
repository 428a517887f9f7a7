//! What a disc's guides cover, and whether they hold a saw that floats.

use super::{Disc, Guide, Key, Mount, Refusal, Saw};

/// Supports that span a triangle under this share of the radius squared lie on a line, as far as a saw can tell.
const LEAST_FOOTING: f64 = 1e-4;

pub(super) const UNHELD: &str = "a floating saw would slide and tilt; it needs a guide with stiffness, length and width, \
                                 or three points that are not on a line";

impl Saw {
    pub(crate) fn floats(&self) -> bool {
        self.disc().is_some_and(|disc| disc.mount == Mount::Spline)
    }

    /// Refuses a floating saw without guides. It has frequencies, and so is valid, but it cannot be run.
    pub(crate) fn can_run(&self) -> Result<(), Refusal> {
        if self.disc().is_none_or(Disc::is_held) { Ok(()) } else { Err(Refusal::new(Key::Mount, "spline", UNHELD)) }
    }
}

impl Disc {
    /// Whether its collar or its guides keep it from sliding and tilting.
    pub(super) fn is_held(&self) -> bool {
        let points: Vec<_> =
            self.guides.iter().filter(|guide| guide.stiffness > 0.0).flat_map(Guide::corners).collect();
        let spans = |a: &[f64; 2], b: &[f64; 2], c: &[f64; 2]| {
            let twice_the_area = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
            twice_the_area > 2.0 * LEAST_FOOTING * self.radius().powi(2)
        };
        self.mount == Mount::Collar
            || points.iter().any(|a| points.iter().any(|b| points.iter().any(|c| spans(a, b, c))))
    }
}

impl Guide {
    /// The inner and outer radius of its sector. Those of a point coincide.
    pub(crate) fn radii(&self) -> [f64; 2] {
        [-0.5, 0.5].map(|side| self.radius + side * self.length)
    }

    /// The angle from its middle to either end.
    pub(crate) fn half_arc(&self) -> f64 {
        self.width / self.radius / 2.0
    }

    fn corners(&self) -> impl Iterator<Item = [f64; 2]> {
        let angles = [self.angle - self.half_arc(), self.angle + self.half_arc()];
        self.radii()
            .into_iter()
            .flat_map(move |radius| angles.map(|angle| [radius * angle.cos(), radius * angle.sin()]))
    }
}
