//! All of a disc that its guides do not change. It is kept, so that another guide, speed or feed works none of it out again.

use std::sync::{Arc, OnceLock};

use nalgebra::DMatrix;

use super::cut_stress::CutStress;
use crate::dynamics::annulus::radial::{Family, Radial, TERMS};
use crate::dynamics::annulus::{DiscSpec, MAX_DIAMETERS};
use crate::dynamics::detail::{LEVELS, Lazy};
use crate::dynamics::recent::Recent;
use crate::dynamics::slotted::Drawn;
use crate::dynamics::{ModeId, Solved};

/// Nodal diameters for the static flexibility within 0.3 %: so many, or so many for each time that the free plate
/// goes into the radius, since a point load's dent is as wide as the free plate.
const STATIC_DIAMETERS: [f64; 2] = [40.0, 28.0];

pub(super) struct Unguided {
    pub(super) drawn: Arc<Drawn>,
    pub(super) radial: Radial,
    /// The most nodal diameters that a sum or a search over the whole blade takes.
    pub(super) static_diameters: usize,
    /// By nodal diameters.
    pub(super) families: Lazy<Family>,
    pub(super) critical_spins: Lazy<Vec<f64>>,
    pub(super) modes: OnceLock<Solved<Vec<(ModeId, f64)>>>,
    pub(super) cut_stress: OnceLock<CutStress>,
    /// By level: among the modes that the model uses, and among those of the whole blade.
    pub(super) softenings: [Lazy<DMatrix<f64>>; 2],
    pub(super) buckling_load: OnceLock<Solved<f64>>,
}

impl Unguided {
    /// With `fineness` times the usual number of terms in each series.
    pub(super) fn of(spec: &DiscSpec, fineness: f64) -> Solved<Arc<Self>> {
        static RECENT: Recent<(DiscSpec, f64), Unguided> = Recent::new();
        RECENT.get((DiscSpec { guides: Vec::new(), ..spec.clone() }, fineness), |(spec, _)| Self::new(spec, fineness))
    }

    fn new(spec: &DiscSpec, fineness: f64) -> Solved<Self> {
        let diameters =
            (STATIC_DIAMETERS[1] * spec.radius / (spec.radius - spec.collar_radius)).max(STATIC_DIAMETERS[0]);
        // Many diameters crowd a mode's circles against the rim. `auto` runs out of coordinates before it takes one.
        let crowding = spec.fixed_modes.as_ref().map_or(0, |fixed| fixed.circles.end() * fixed.diameters.end() / 30);
        let most = (fineness * MAX_DIAMETERS as f64) as usize;
        let terms = (fineness * (TERMS + crowding) as f64) as usize;
        let drawn = Drawn::of(spec, terms, fineness)?;
        Ok(Self {
            radial: Radial::new(spec, drawn.steps(), |radii| drawn.sections(radii), terms)?,
            static_diameters: ((fineness * drawn.static_diameters(diameters)) as usize).min(most),
            drawn,
            families: Lazy::new(most + 1),
            critical_spins: Lazy::new(most + 1),
            modes: OnceLock::new(),
            cut_stress: OnceLock::new(),
            softenings: [(); 2].map(|()| Lazy::new(LEVELS)),
            buckling_load: OnceLock::new(),
        })
    }
}
