//! What each method of solving is asked, and what it answers.

use num_complex::Complex64;

use crate::dynamics::{NoAnswer::NotConverged, Solved};

/// No cut comes near this stiffness, in N/m.
pub(super) const UNREACHABLE: f64 = 1e14;

/// One method, for one idle blade and its teeth. Stiffnesses are Kr, in N/m.
pub(super) trait Solver {
    /// What the verdict rests on. It owes nothing to the two searches below.
    fn roots(&self, stiffness: f64, extent: Extent) -> Solved<Roots>;

    /// The softest cut that chatters. A good `guess` saves time.
    fn limit(&self, guess: Option<f64>) -> Solved<Onset>;

    /// An onset under a finite `ceiling`, or else the ceiling itself, while the tooth period drifts by the share `drift`
    /// either way. The waves keep their frequencies, so for other speeds it is an estimate.
    fn onset_nearby(&self, drift: f64, ceiling: f64, goal: Goal) -> Solved<Onset>;
}

/// How much is found out about the roots.
#[derive(Clone, Copy)]
pub(crate) enum Extent<'a> {
    /// Only whether any is unstable.
    Count,
    /// Also the rightmost, and what these idle poles become. `effort`, up to 1, is the share of the budget for that.
    Find { poles: &'a [usize], effort: f64 },
}

/// Which onset a search is after.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Goal {
    Lowest,
    /// The lowest at the one period where that is likeliest to be, if each period takes a search of its own.
    Likeliest,
    /// The first that it meets.
    Any,
}

impl Goal {
    /// The stiffness under which an onset ends the search.
    pub(super) fn enough(self, ceiling: f64) -> f64 {
        if self == Self::Any { ceiling } else { 0.0 }
    }
}

/// Where chatter sets in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Onset {
    /// N/m; infinite if it never does.
    pub(crate) stiffness: f64,
    /// rad/s.
    pub(crate) frequency: f64,
}

impl Onset {
    pub(super) fn at(stiffness: f64) -> Self {
        Self { stiffness, frequency: 0.0 }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Roots {
    pub(crate) are_stable: bool,
    /// Absent where they were only counted.
    pub(crate) spectrum: Option<Spectrum>,
    /// Poles and the roots that they become, less any that meets another on the way.
    pub(crate) followed: Vec<(usize, Complex64)>,
}

impl Roots {
    pub(super) fn found(spectrum: Spectrum, followed: Vec<(usize, Complex64)>) -> Self {
        Self { are_stable: spectrum.unstable == 0, spectrum: Some(spectrum), followed }
    }
}

/// The roots s = growth + iω that decide stability.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Spectrum {
    /// In the upper half plane, and exactly on the axis if it is real.
    pub(crate) rightmost: Complex64,
    /// A conjugate pair counts once.
    pub(crate) unstable: usize,
}

impl Spectrum {
    /// A growth within `neutral` of 0 is rounding.
    pub(super) fn of(roots: impl Iterator<Item = Complex64> + Clone, neutral: f64) -> Solved<Self> {
        // Neutral roots differ only by rounding, so the slowest stands for them.
        let growth = |root: &Complex64| if root.re.abs() <= neutral { 0.0 } else { root.re };
        let rightmost = roots.clone().max_by(|a, b| growth(a).total_cmp(&growth(b)).then(b.im.total_cmp(&a.im)));
        let rightmost = rightmost.filter(|_| roots.clone().all(|root| !root.re.is_nan())).ok_or(NotConverged)?;
        Ok(Self {
            rightmost: Complex64::new(growth(&rightmost), rightmost.im),
            unstable: roots.filter(|root| root.re > neutral).count(),
        })
    }
}
