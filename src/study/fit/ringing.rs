//! The blade of a tap test: cold, at rest, and at any stress.

use std::f64::consts::TAU;

use nalgebra::{DMatrix, DVector};

use crate::dynamics::ModeId;
use crate::machine::{Blade, Key, ModeChoice, Saw};
use crate::study::blade::{self, BladeModel};

pub(super) struct Ringing {
    saw: Saw,
    /// The stresses to be found: a disc's tension, or a strip's strain and maybe its tension.
    pub(super) keys: Vec<Key>,
}

impl Ringing {
    pub(super) fn new(saw: &Saw) -> Self {
        let mut saw = saw.at_speed(0.0).fed_at(0.0);
        saw.tap = Default::default();
        if let Blade::Circular(disc) = &mut saw.blade {
            (disc.rim_heat, disc.modes) = (0.0, ModeChoice::Auto);
        }
        // A narrow band is not rolled.
        let is_sought = |&key: &Key| saw.value(key).is_some() && !(key == Key::Tension && saw.is_narrow_band());
        let keys = [Key::Strain, Key::Tension].into_iter().filter(is_sought).collect();
        Self { saw, keys }
    }

    /// The same, with only the stresses that these modes tell apart. Tension parts a strip's twisting from its bending.
    pub(super) fn for_modes(mut self, modes: &[ModeId]) -> Self {
        if modes.iter().all(|mode| mode.1 == modes[0].1) {
            self.keys.truncate(1);
        }
        self
    }

    pub(super) fn is_disc(&self) -> bool {
        self.saw.disc().is_some()
    }

    /// Whether slots part a mode's two shapes: one can then have them all on its nodal lines. The model gives the lower.
    pub(super) fn slots_split(&self, ModeId(_, diameters): ModeId) -> bool {
        self.saw
            .disc()
            .is_some_and(|disc| disc.slots > 0 && diameters > 0 && (2 * diameters).is_multiple_of(disc.slots as usize))
    }

    pub(super) fn in_profile(&self) -> DVector<f64> {
        DVector::from_iterator(self.keys.len(), self.keys.iter().map(|&key| self.saw.value(key).unwrap_or(0.0)))
    }

    /// A search may pass through stresses that no profile would take.
    fn at(&self, stresses: &DVector<f64>) -> Saw {
        let mut saw = self.saw.clone();
        match &mut saw.blade {
            Blade::Circular(disc) => disc.tension = stresses[0],
            Blade::Band { strip, .. } | Blade::SashGang { strip, .. } => {
                strip.strain = stresses[0];
                strip.tension = stresses.get(1).copied().unwrap_or(strip.tension);
            }
        }
        saw
    }

    /// Up to a frequency in Hz and lowest first, without a floating saw's slide and tilt, which do not ring.
    pub(super) fn modes(&self, stresses: &DVector<f64>, highest: f64) -> Vec<ModeId> {
        let modes = BladeModel::of(&self.at(stresses)).and_then(|model| model.blade.modes());
        modes
            .unwrap_or_default()
            .into_iter()
            .filter(|(_, angular)| (1.0..TAU * highest).contains(angular))
            .map(|(mode, _)| mode)
            .collect()
    }

    /// In Hz, or else the first mode that has buckled or does not exist.
    pub(super) fn frequencies(&self, stresses: &DVector<f64>, modes: &[ModeId]) -> Result<DVector<f64>, ModeId> {
        let found = blade::frequencies(&self.at(stresses), modes).into_iter().zip(modes);
        found.map(|(frequency, &mode)| frequency.ok_or(mode)).collect::<Result<_, _>>().map(DVector::from_vec)
    }

    /// How the square of each frequency grows with each stress, which is nearly constant. `now` are the frequencies.
    pub(super) fn slopes(&self, stresses: &DVector<f64>, modes: &[ModeId], now: &DVector<f64>) -> Option<DMatrix<f64>> {
        /// Pa.
        const PROBE: f64 = 1e5;
        let along = |index: usize| {
            // From whichever side has not buckled.
            [PROBE, -PROBE].into_iter().find_map(|probe| {
                let mut probed = stresses.clone();
                probed[index] += probe;
                Some(self.frequencies(&probed, modes).ok()?.zip_map(now, |new, now| (new * new - now * now) / probe))
            })
        };
        Some(DMatrix::from_columns(&(0..stresses.len()).map(along).collect::<Option<Vec<_>>>()?))
    }
}
