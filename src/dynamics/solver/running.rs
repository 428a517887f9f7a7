//! A blade at one speed and one level of detail, and the questions that it can answer.

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::characteristic::Characteristic;
use super::contour::{Counter, Region};
use super::follow::follow;
use super::guides;
use super::limit::{LimitSearch, Onset};
use super::spectrum::{Search, Spectrum};
use super::transfer::Transfer;
use crate::dynamics::WaveLabel;
use crate::dynamics::model::{Model, Reach};
use crate::dynamics::response::Pole;

const BISECTIONS: usize = 40;

#[derive(Clone, Copy, Debug)]
pub(crate) struct IdleWave {
    /// What [`Running::follow`] knows it by.
    pub(crate) place: usize,
    pub(crate) label: WaveLabel,
    /// growth + iω.
    pub(crate) root: Complex64,
}

pub(crate) struct Running {
    pub(crate) level: usize,
    pub(crate) reach: Reach,
    /// At the middle of the cut, with the guides; `None` where it is not positive.
    pub(crate) edge_stiffness: Option<f64>,
    /// Infinite at rest, where nothing is cut.
    period: f64,
    transfer: Transfer,
}

impl Running {
    pub(crate) fn new(model: &dyn Model, speed: f64, level: usize) -> Option<Self> {
        let reach = model.reach(speed, level).filter(|reach| reach.ceiling > 0.0)?;
        let (mut response, supports) = (model.unsupported(speed, level)?, model.supports());
        let edge_stiffness = guides::guided_at_real(&response, supports, 0.0)
            .and_then(|flexibility| flexibility.as_slice().last().map(|at_probe| at_probe.recip()))
            .filter(|&stiffness| stiffness > 0.0 && stiffness.is_finite());
        response.drop_last_port();
        if supports.is_empty() {
            response.fold_above(reach.fastest_pole());
        } else {
            response = guides::apply(response, supports, &reach)?;
        }
        response.poles = response.poles.into_iter().map(Pole::upper).collect();
        response.poles.sort_by(|a, b| a.at.im.total_cmp(&b.at.im).then(b.at.re.total_cmp(&a.at.re)));
        let transfer = Transfer::new(response);
        let is_sound = !transfer.poles.is_empty()
            && (transfer.total_size() + transfer.flexibility_size() + transfer.fastest()).is_finite();
        let has_diverged = transfer.poles.iter().any(|pole| pole.is_real && pole.is_wave());
        let edge_stiffness = edge_stiffness.filter(|_| !has_diverged);
        is_sound.then(|| Self { level, reach, edge_stiffness, period: model.tooth_period(speed), transfer })
    }

    /// The idle blade's waves, slowest first.
    pub(crate) fn waves(&self) -> impl Iterator<Item = IdleWave> {
        let poles = self.transfer.poles.iter().enumerate().filter(|(_, pole)| pole.is_wave());
        poles.map(|(place, pole)| IdleWave { place, label: pole.label, root: pole.at })
    }

    pub(crate) fn idle(&self) -> Option<Spectrum> {
        Spectrum::of(self.transfer.poles.iter().map(|pole| pole.at), self.transfer.neutral())
    }

    pub(crate) fn is_stable_idle(&self) -> bool {
        self.idle().is_some_and(|idle| idle.unstable == 0)
    }

    /// A growth rate with its rounding taken off.
    pub(crate) fn rounded(&self, growth: f64) -> f64 {
        if growth.abs() <= self.transfer.neutral() { 0.0 } else { growth }
    }

    /// The roots that some waves become in the cut, leaving out any that cannot be followed there.
    pub(crate) fn follow(&self, cut_stiffness: f64, waves: &[usize], effort: f64) -> Vec<(usize, Complex64)> {
        let Some(mut function) = self.in_cut(cut_stiffness, effort / 4.0) else {
            return waves.iter().map(|&wave| (wave, self.transfer.poles[wave].at)).collect();
        };
        let mut roots: Vec<(usize, Complex64)> = Vec::new();
        for &wave in waves {
            if let Some(root) = follow(&mut function, wave).map(|root| function.upper(root))
                && roots.iter().all(|(_, known)| (known - root).l1_norm() > 4.0 * function.resolution(root))
            {
                roots.push((wave, root));
            }
        }
        roots
    }

    /// The rightmost root and the number of unstable ones. What [`Self::follow`] found saves time.
    /// `effort`, up to 1, is the share of a second or two that the search may take.
    pub(crate) fn spectrum(
        &self,
        cut_stiffness: f64,
        followed: &[(usize, Complex64)],
        effort: f64,
    ) -> Option<Spectrum> {
        match self.in_cut(cut_stiffness, effort) {
            Some(mut function) => Search::new(&mut function).run(followed),
            None => self.idle(),
        }
    }

    /// Counts the unstable roots without finding them.
    pub(crate) fn is_stable(&self, cut_stiffness: f64) -> Option<bool> {
        let Some(mut function) = self.in_cut(cut_stiffness, 0.5) else {
            return Some(self.is_stable_idle());
        };
        if Search::new(&mut function).meets_unstable_root() {
            return Some(false);
        }
        let region = Region::right_of(self.transfer.neutral(), &function);
        Some(Counter::new(&function).count(&mut function, region)? == 0)
    }

    pub(crate) fn limit(&self, guess: Option<f64>) -> Option<Onset> {
        self.plain_limit().or_else(|| self.limit_search(0.0).lowest(guess))
    }

    /// An estimate of the lowest limit within the share `drift` of this speed, or `ceiling` if that is lower.
    /// The waves keep the frequencies that they have here, and only the tooth period drifts.
    pub(crate) fn lowest_limit_nearby(&self, drift: f64, ceiling: f64) -> Option<Onset> {
        self.plain_limit().or_else(|| match ceiling {
            0.0 => Some(Onset::at(0.0)),
            f64::INFINITY => self.limit_search(drift).lowest(None),
            _ => self.limit_search(drift).below(ceiling),
        })
    }

    /// Like [`Self::lowest_limit_nearby`], but content with the first onset under `ceiling`.
    pub(crate) fn any_onset_nearby(&self, drift: f64, ceiling: f64) -> Option<Onset> {
        self.plain_limit()
            .or_else(|| if ceiling > 0.0 { self.limit_search(drift).any_below(ceiling) } else { Some(Onset::at(0.0)) })
    }

    /// The limit by counting roots alone, given a stiffness that is unstable. It is slow, and serves
    /// where the search by frequency has stepped over a grazing onset.
    pub(crate) fn limit_by_counting(&self, mut unstable: f64) -> Option<f64> {
        let mut stable = 0.0_f64;
        for _ in 0..BISECTIONS {
            let middle = stable.midpoint(unstable);
            *if self.is_stable(middle)? { &mut stable } else { &mut unstable } = middle;
            if unstable - stable <= 1e-3 * unstable {
                break;
            }
        }
        Some(stable)
    }

    /// The limit where it takes no search.
    fn plain_limit(&self) -> Option<Onset> {
        match self.idle()? {
            Spectrum { unstable: 1.., rightmost } => Some(Onset { stiffness: 0.0, frequency: rightmost.im }),
            _ => self.period.is_infinite().then_some(Onset::at(f64::INFINITY)),
        }
    }

    fn limit_search(&self, drift: f64) -> LimitSearch<'_> {
        // Past the last pole the response only falls, so no lobe after the next can be lower.
        let top =
            if self.reach.is_whole() { 1.5 * self.transfer.fastest() + TAU / self.period } else { self.reach.ceiling };
        LimitSearch::new(&self.transfer, self.period, drift, top)
    }

    fn in_cut(&self, cut_stiffness: f64, effort: f64) -> Option<Characteristic<'_>> {
        (cut_stiffness > 0.0 && self.period.is_finite())
            .then(|| Characteristic::new(&self.transfer, cut_stiffness, self.period, effort))
    }
}
