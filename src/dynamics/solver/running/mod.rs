//! A blade at one speed and one level of detail, and the questions that it can answer.

mod blend;
mod correction;
mod exact;

use std::f64::consts::TAU;
use std::sync::OnceLock;
use std::sync::atomic::AtomicBool;

use num_complex::Complex64;

use self::exact::Exact;
use super::budget::{Budget, UNCANCELLED};
use super::characteristic::Characteristic;
use super::contour::{Counter, Region};
use super::follow::follow;
use super::guides;
use super::limit::{LimitSearch, Onset, UNREACHABLE};
use super::spectrum::{Search, Spectrum};
use super::transfer::Transfer;
use crate::dynamics::detail::Reach;
use crate::dynamics::error::converged_if;
use crate::dynamics::response::Pole;
use crate::dynamics::{Gaps, Model, NoAnswer::Absent, Solved, Speed, WaveLabel, matrices};
use crate::sorting::Sort;

/// Enough to find a limit a billion times under the cut, to 0.1 %.
const BISECTIONS: usize = 40;
/// The evaluations for each pole that a count may need where the cut moves them all. Any effort allows so many,
/// up to a fifth of the full allowance.
const COUNT_PER_POLE: usize = 60;
/// A wave that the blade has not outrun, and whose frequency is this many times its decay, moves with a push to 0.2 %.
const RINGING: f64 = 20.0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct IdleWave {
    /// What [`Running::follow`] knows it by.
    pub(crate) place: usize,
    pub(crate) label: WaveLabel,
    /// growth + iω.
    pub(crate) root: Complex64,
}

pub(crate) struct Running<'a> {
    pub(crate) level: usize,
    pub(crate) reach: Reach,
    /// At the middle of the cut, with the guides; `None` on a blade that leans over by itself. Just past a critical
    /// speed it is negative: the blade moves against a steady push.
    pub(crate) edge_stiffness: Option<f64>,
    /// The flexibility there that a steady push does not show, as some waves move against it or beside it.
    cancelled: f64,
    /// In seconds, and infinite at rest, where nothing is cut.
    gaps: Gaps,
    /// Present where the teeth may be taken one by one.
    exact: Option<Exact>,
    averaged_limit: OnceLock<Solved<Onset>>,
    took_short_cut: bool,
    transfer: Transfer,
    pub(crate) idle: Spectrum,
    /// Every search gives up as soon as it is set.
    pub(super) cancel: &'a AtomicBool,
}

impl<'a> Running<'a> {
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
        let mut cancelled = 0.0;
        if needs_probe {
            cancelled = response.cancelled_at_last_port();
            response.drop_last_port();
        }
        response.poles = response.poles.into_iter().map(Pole::upper).collect();
        response.poles.sort_with(|a, b| a.at.im.total_cmp(&b.at.im).then(b.at.re.total_cmp(&a.at.re)));
        let transfer = Transfer::new(response);
        converged_if((transfer.total_size + transfer.flexibility_size + transfer.fastest).is_finite())?;
        let idle = Spectrum::of(transfer.poles.iter().map(|pole| pole.at), transfer.neutral())?;
        let has_diverged = transfer.poles.iter().any(|pole| pole.is_real && pole.is_wave());
        let edge_stiffness = (at_probe.is_normal() && !has_diverged).then(|| at_probe.recip());
        let gaps = Gaps::EVEN.times(model.tooth_path().period(speed));
        Ok(Self {
            level,
            reach,
            edge_stiffness,
            cancelled,
            gaps,
            exact: None,
            averaged_limit: OnceLock::new(),
            took_short_cut,
            transfer,
            idle,
            cancel: &UNCANCELLED,
        })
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
        Some((self.edge_stiffness?.recip() + self.cancelled).recip())
    }

    pub(crate) fn is_stable_idle(&self) -> bool {
        self.idle.unstable == 0
    }

    /// A growth rate with its rounding taken off.
    pub(crate) fn rounded(&self, growth: f64) -> f64 {
        if growth.abs() <= self.transfer.neutral() { 0.0 } else { growth }
    }

    /// What some waves become in the cut, and the roots that decide stability.
    pub(crate) fn roots(&self, cut: f64, waves: &[usize], effort: f64) -> (Vec<(usize, Complex64)>, Solved<Spectrum>) {
        let Some(roots) = self.exact_roots(cut) else {
            let followed = self.follow(cut, waves, effort);
            let spectrum = self.spectrum(cut, &followed, effort);
            return (followed, spectrum);
        };
        let followed = waves.iter().filter_map(|&wave| Some((wave, roots.as_ref().ok()?.followed[wave]?)));
        (followed.collect(), roots.map(|roots| roots.spectrum))
    }

    /// The roots that some waves become in the averaged cut, leaving out any that cannot be followed there.
    pub(crate) fn follow(&self, cut_stiffness: f64, waves: &[usize], effort: f64) -> Vec<(usize, Complex64)> {
        let Some(mut function) = self.in_cut(self.stretched(cut_stiffness), effort / 4.0) else {
            return waves.iter().map(|&wave| (wave, self.transfer.poles[wave].at)).collect();
        };
        let mut roots: Vec<(usize, Complex64)> = Vec::new();
        for &wave in waves {
            if let Some(root) = follow(&mut function, wave).map(|root| function.upper(root))
                && roots.iter().all(|(_, known)| !function.is_same_root(*known, root))
            {
                roots.push((wave, root));
            }
        }
        roots
    }

    /// The rightmost root and the number of unstable ones. What [`Self::follow`] found saves time.
    /// `effort`, up to 1, is the share of a second or two that the search may take.
    pub(crate) fn spectrum(&self, cut: f64, followed: &[(usize, Complex64)], effort: f64) -> Solved<Spectrum> {
        if let Some(roots) = self.exact_roots(cut) {
            return Ok(roots?.spectrum);
        }
        let Some(mut function) = self.in_cut(self.stretched(cut), effort) else { return Ok(self.idle) };
        let spectrum = Search::new(&mut function).run(followed)?;
        if spectrum.unstable > 0 {
            self.vouch_for_chatter(cut)?;
        }
        Ok(spectrum)
    }

    /// Counts the unstable roots without finding them.
    pub(crate) fn is_stable(&self, cut_stiffness: f64) -> Solved<bool> {
        if let Some(roots) = self.exact_roots(cut_stiffness) {
            return Ok(roots?.spectrum.unstable == 0);
        }
        let Some(mut function) = self.in_cut(self.stretched(cut_stiffness), 0.5) else {
            return Ok(self.is_stable_idle());
        };
        let region = Region::right_of(self.transfer.neutral(), &function);
        if Search::new(&mut function).meets_unstable_root() || Counter::default().count(&mut function, region)? > 0 {
            return self.vouch_for_chatter(cut_stiffness).and(Ok(false));
        }
        Ok(true)
    }

    pub(crate) fn limit(&self, guess: Option<f64>) -> Solved<Onset> {
        Ok(self.corrected(self.uncorrected_limit(guess)?))
    }

    /// An estimate of the lowest limit within the share `drift` of this speed, or `ceiling` if that is lower.
    /// The waves keep the frequencies that they have here, and only the tooth period drifts.
    pub(crate) fn lowest_limit_nearby(&self, drift: f64, ceiling: f64) -> Solved<Onset> {
        if let Some(exact) = self.exact() {
            let here = if ceiling.is_finite() { Onset::at(ceiling) } else { self.limit(None)? };
            let nearby = self.exact_nearby(exact, drift, here.stiffness.min(UNREACHABLE), false)?;
            return Ok(if nearby.stiffness < here.stiffness.min(UNREACHABLE) { nearby } else { here });
        }
        self.averaged_nearby(drift, ceiling, |mut search, ceiling| {
            if ceiling.is_finite() { search.below(ceiling) } else { search.lowest(None) }
        })
    }

    /// Like [`Self::lowest_limit_nearby`], but content with the first onset under `ceiling`.
    pub(crate) fn any_onset_nearby(&self, drift: f64, ceiling: f64) -> Solved<Onset> {
        match self.exact() {
            Some(exact) => self.exact_nearby(exact, drift, ceiling, true),
            None => self.averaged_nearby(drift, ceiling, |search, ceiling| search.any_below(ceiling)),
        }
    }

    /// The limit by counting roots alone, given a stiffness that is unstable. It is slow, and serves
    /// where the search by frequency has stepped over a grazing onset.
    pub(crate) fn limit_by_counting(&self, mut unstable: f64) -> Solved<f64> {
        let mut stable = 0.0_f64;
        for _ in 0..BISECTIONS {
            let middle = stable.midpoint(unstable);
            *if self.is_stable(middle)? { &mut stable } else { &mut unstable } = middle;
            if unstable - stable <= 1e-3 * unstable {
                break;
            }
        }
        Ok(stable)
    }

    fn search_limit(&self, drift: f64, search: impl FnOnce(LimitSearch) -> Solved<Onset>) -> Solved<Onset> {
        if !self.is_stable_idle() {
            return Ok(Onset { stiffness: 0.0, frequency: self.idle.rightmost.im });
        } else if self.gaps.mean.is_infinite() {
            return Ok(Onset::at(f64::INFINITY));
        }
        // Past the last pole the response only falls, so no lobe after the next can be lower.
        let top = if self.reach.is_whole() {
            1.5 * self.transfer.fastest + TAU / self.gaps.shortest()
        } else {
            self.reach.ceiling
        };
        search(LimitSearch::new(&self.transfer, self.gaps, drift, top, self.budget(0.5)))
    }

    fn in_cut(&self, cut_stiffness: f64, effort: f64) -> Option<Characteristic<'_>> {
        (cut_stiffness > 0.0 && self.gaps.mean.is_finite())
            .then(|| Characteristic::new(&self.transfer, cut_stiffness, self.gaps, self.budget(effort)))
    }

    fn budget(&self, effort: f64) -> Budget<'a> {
        let (allowance, for_one_count) = (self.transfer.allowance(), COUNT_PER_POLE * self.transfer.poles.len());
        let evaluations = ((effort * allowance as f64) as usize).max(for_one_count.min(allowance / 5));
        Budget { evaluations, cancel: self.cancel }
    }
}
