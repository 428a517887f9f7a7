//! The idle blade at one speed and one level of detail: its poles, and its response G(s) between the cut's ports.

mod feedback;
mod guides;
mod labels;
mod secular;

use num_complex::Complex64;

pub(in crate::dynamics) use self::feedback::fed_back;
pub(in crate::dynamics) use self::guides::apply as with_guides;
use super::method::Spectrum;
use super::transfer::Transfer;
use crate::dynamics::detail::Reach;
use crate::dynamics::error::converged_if;
use crate::dynamics::response::{Pole, PortShapes};
use crate::dynamics::{Model, NoAnswer::Absent, Solved, Speed, WaveLabel, matrices};

/// A wave that the blade has not outrun, and whose frequency is this many times its decay, moves with a push to 0.2 %.
const RINGING: f64 = 20.0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct IdleWave {
    /// Its index among the poles.
    pub(crate) place: usize,
    pub(crate) label: WaveLabel,
    /// growth + iω.
    pub(crate) root: Complex64,
}

pub(crate) struct Idle {
    pub(crate) level: usize,
    pub(crate) reach: Reach,
    /// At the middle of the cut, with the guides; `None` on a blade that leans over by itself. Just past a critical
    /// speed it is negative: the blade moves against a steady push.
    pub(crate) edge_stiffness: Option<f64>,
    /// The flexibility there that a steady push does not show, as some waves move against it or beside it.
    hidden_flexibility: f64,
    /// The mean tooth period in seconds. It is infinite at rest, where nothing is cut.
    pub(super) period: f64,
    pub(super) transfer: Transfer,
    pub(crate) spectrum: Spectrum,
    took_short_cut: bool,
}

impl Idle {
    pub(crate) fn new(model: &dyn Model, speed: Speed, level: usize) -> Solved<Self> {
        let reach = model.reach(speed, level)?;
        converged_if(reach.ceiling > 0.0)?;
        let short_cut = model.unsupported(speed, level);
        let took_short_cut = short_cut.is_ok();
        let (mut response, supports) = match short_cut {
            Err(Absent) => (matrices::response(model, speed, level)?, &[][..]),
            unsupported => (unsupported?, model.supports()),
        };
        let at_probe = guides::guided_at_real(&response, supports, 0.0).map_or(0.0, |ports| ports[ports.len() - 1]);
        // While every wave moves with a push, the guides need not work out the last port.
        let needs_probe = supports.is_empty() || response.poles.iter().any(|pole| pole.at.im < -RINGING * pole.at.re);
        if !needs_probe {
            response.drop_last_port();
        }
        if supports.is_empty() {
            response.fold_above(reach.fastest_pole());
        } else {
            response = guides::apply(response, supports, &reach)?;
        }
        let mut hidden_flexibility = 0.0;
        if needs_probe {
            hidden_flexibility = response.cancelled_at_last_port();
            response.drop_last_port();
        }
        response.poles = response.poles.into_iter().map(Pole::upper).collect();
        response.poles.sort_by(|a, b| a.at.im.total_cmp(&b.at.im).then(b.at.re.total_cmp(&a.at.re)));
        let transfer = Transfer::new(response);
        converged_if((transfer.total_size + transfer.flexibility_size + transfer.fastest).is_finite())?;
        let spectrum = Spectrum::of(transfer.poles.iter().map(|pole| pole.at), transfer.neutral())?;
        let has_diverged = transfer.poles.iter().any(|pole| pole.is_real && pole.is_wave());
        let edge_stiffness = (at_probe.is_normal() && !has_diverged).then(|| at_probe.recip());
        let period = model.tooth_path().period(speed);
        Ok(Self { level, reach, edge_stiffness, hidden_flexibility, period, transfer, spectrum, took_short_cut })
    }

    /// The shapes of the cut's ports along the teeth's path, from the model that this was made of.
    pub(super) fn port_shapes(&self, model: &dyn Model) -> Solved<PortShapes> {
        if self.took_short_cut { model.port_shapes(self.level) } else { matrices::port_shapes(model, self.level) }
    }

    /// The idle blade's waves, slowest first.
    pub(crate) fn waves(&self) -> impl Iterator<Item = IdleWave> {
        let poles = self.transfer.poles.iter().enumerate().filter(|(_, pole)| pole.is_wave());
        poles.map(|(place, pole)| IdleWave { place, label: pole.label, root: pole.at })
    }

    /// How many waves have all but stopped, and so become two real poles that die away, slower than any that is left.
    pub(crate) fn stopped_waves(&self) -> usize {
        let slowest = self.waves().map(|wave| wave.root.im).find(|&frequency| frequency > 0.0).unwrap_or(0.0);
        let real = || self.transfer.poles.iter().filter(|pole| pole.is_real && -pole.at.re < slowest);
        // A growing one is a wave still, and has a partner among them.
        real().count().saturating_sub(2 * real().filter(|pole| pole.is_wave()).count()) / 2
    }

    /// Against a sudden push, which sets every wave swinging, however their steady deflections may cancel.
    pub(crate) fn sudden_stiffness(&self) -> Option<f64> {
        Some((self.edge_stiffness?.recip() + self.hidden_flexibility).recip())
    }

    pub(crate) fn is_stable(&self) -> bool {
        self.spectrum.unstable == 0
    }

    /// A growth rate with its rounding taken off.
    pub(crate) fn rounded(&self, growth: f64) -> f64 {
        if growth.abs() <= self.transfer.neutral() { 0.0 } else { growth }
    }
}
