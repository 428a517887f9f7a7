//! A guide with a size, as a few point supports.

use crate::dynamics::algebra::basis::gauss;
use crate::dynamics::{Place, Support};

/// Gauss points each way hold a floating saw's slow waves within 0.3 %.
/// Named modes are solved as given, so they get more. Drag only feeds waves, and takes one fewer.
const POINTS: usize = 3;
const POINTS_FOR_NAMED_MODES: usize = 6;
/// A pad takes one more for each time that it is this many times as large as its radius.
const LARGE: f64 = 0.8;
/// A pad smaller than this share of its radius is a point that way, since its points could not be told apart.
const POINT_LIKE: f64 = 1e-3;

impl Support {
    /// Spread evenly over a sector, `length` along the radius and `width` round its middle.
    pub(crate) fn spread(self, length: f64, width: f64, named_modes: bool) -> impl Iterator<Item = Self> {
        let fewest = if named_modes { POINTS_FOR_NAMED_MODES } else { POINTS };
        let Place { along: angle, across: radius } = self.at;
        let points = move |fewest: usize| {
            let [radial, round] = [length, width].map(|size| match size / radius {
                ..POINT_LIKE => gauss(-0.5, 0.5, 1),
                size => gauss(-0.5, 0.5, fewest + (size / LARGE) as usize),
            });
            radial.into_iter().flat_map(move |(out, first)| {
                let across = radius + out * length;
                let point = move |(on, second): (f64, f64)| {
                    (Place { along: angle + on * width / radius, across }, first * second * across / radius)
                };
                round.clone().into_iter().map(point)
            })
        };
        let Self { stiffness, damping, mass, drag, guide, .. } = self;
        let holding = points(fewest).map(move |(at, share)| Self {
            at,
            stiffness: share * stiffness,
            damping: share * damping,
            mass: share * mass,
            drag: 0.0,
            guide,
        });
        holding.chain(points(fewest - 1).map(move |(at, share)| Self {
            at,
            drag: share * drag,
            guide,
            ..Self::default()
        }))
    }
}
