//! What is known of the unguided blade at rest.

use crate::dynamics::{ModeId, Solved, if_any};
use crate::machine::DriveSpeed;

/// The blade at rest. Speeds are in the saw's own unit: rpm, or m/s for a band.
///
/// A figure that is absent does not exist, unless `unknown` names it.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct AtRest {
    /// Lowest first, each pair once. Modes that have buckled are left out.
    pub(crate) modes: Vec<RestMode>,
    /// The lowest critical speed, even in a mode that `modes` leaves out. A sash blade has none, nor has a band
    /// under a dead weight.
    pub(crate) critical: Option<Critical>,
    /// On a spline. It then has no stiffness without its guides.
    pub(crate) floats: bool,
    /// The lowest speed at which a floating saw flutters in its guides, if that is under three times the critical.
    pub(crate) flutter: Option<f64>,
    /// N/m, for a point load on the rim, or on the tooth edge at mid-span.
    pub(crate) edge_stiffness: Option<f64>,
    /// The push of the cut that buckles it, in N. A floating saw has none without its guides.
    pub(crate) buckling_load: Option<f64>,
    /// The shape in which heat or tension buckles the blade. It then has no stiffness or critical speed.
    pub(crate) buckled: Option<ModeId>,
    /// The figures that did not converge.
    pub(crate) unknown: Vec<RestFigure>,
}

/// Each turns into the name of the member of JSON that it leaves empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "snake_case")]
pub(crate) enum RestFigure {
    Modes,
    /// Whether heat or tension buckles the blade.
    #[strum(serialize = "buckled_mode")]
    Flatness,
    CriticalSpeed,
    #[strum(serialize = "flutter_speed")]
    Flutter,
    #[strum(serialize = "edge_stiffness_n_m")]
    EdgeStiffness,
    #[strum(serialize = "buckling_load_n")]
    BucklingLoad,
}

impl AtRest {
    pub(crate) fn is_unknown(&self, figure: RestFigure) -> bool {
        self.unknown.contains(&figure)
    }

    /// The figure if there is one, noting it if that is not known.
    pub(super) fn note<T>(&mut self, figure: RestFigure, answer: Solved<T>) -> Option<T> {
        if_any(answer).inspect_err(|_| self.unknown.push(figure)).ok().flatten()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct RestMode {
    pub(crate) id: ModeId,
    /// Hz.
    pub(crate) frequency: f64,
    pub(crate) critical_speed: Option<f64>,
    /// Their radii, on a disc.
    pub(crate) nodal_circles: Vec<f64>,
}

/// The speed at which a backward wave of the unguided blade stands still.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Critical {
    pub(crate) speed: DriveSpeed,
    pub(crate) mode: ModeId,
}
