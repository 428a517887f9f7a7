//! Every root to the right of a line: count them, then find that many.

use num_complex::Complex64;

use super::characteristic::Characteristic;
use super::contour::{Counter, Footprint, Region};
use super::follow::lone_root;
use crate::dynamics::algebra::small::length;
use crate::dynamics::solver::method::Spectrum;
use crate::dynamics::{NoAnswer::NotConverged, Solved};

/// Lines to try in turn while nothing lies to the right of them.
const LINES: usize = 60;
/// Where to cut a region. Not at the middle, where roots like to be, and elsewhere if one is there too.
const CUTS: [f64; 3] = [0.47, 0.41, 0.56];
/// How many of the nearest poles, and of the nearest known roots, a search takes out of f.
const NEIGHBOURS: usize = 3;
/// A quick look tries this many poles; past that, counting is as cheap.
const LIKELIEST: usize = 12;
/// In 1/T, the furthest left that the first line lies, and its widest margin. Each 1/T multiplies the delayed term
/// by e, and the roots passed with it.
const FURTHEST_LINE: f64 = 4.0;
const WIDEST_MARGIN: f64 = 0.03;

pub(super) struct Search<'a, 'b> {
    function: &'b mut Characteristic<'a>,
    counter: Counter,
    roots: Vec<Complex64>,
}

impl<'a, 'b> Search<'a, 'b> {
    pub(super) fn new(function: &'b mut Characteristic<'a>) -> Self {
        Self { counter: Counter::default(), function, roots: Vec::new() }
    }

    /// `followed` holds the poles whose roots are known already. It fails if a root stays hidden.
    pub(super) fn run(mut self, followed: &[(usize, Complex64)]) -> Solved<Spectrum> {
        for &(_, root) in followed {
            self.add(root);
        }
        self.try_lone_roots(followed);
        let period = self.function.period;
        let mut line = self.line().max(-FURTHEST_LINE / period);
        for _ in 0..LINES {
            line = self.clear_of_neighbours(line);
            let region = Region::right_of(line, self.function);
            self.function.budget.check()?;
            match self.counter.count(self.function, region) {
                Err(_) => line -= 0.1 * self.margin(line),
                Ok(0) => line = self.line().min(line - self.margin(line)).max(line - (1.0 / period).min(1.0 - line)),
                Ok(count) => {
                    self.try_trail(region, count);
                    self.hunt(region, count)?;
                    return Spectrum::of(self.roots.iter().copied(), self.function.transfer.neutral());
                }
            }
        }
        Err(NotConverged)
    }

    /// A quick look at the likeliest few poles, which can show instability but never rule it out.
    pub(super) fn meets_unstable_root(self) -> bool {
        let neutral = self.function.transfer.neutral();
        let seeds = self.lone_roots(&[]).into_iter().take(LIKELIEST).take_while(|(_, seed)| seed.re > 0.0);
        seeds
            .filter_map(|(pole, seed)| self.function.polish(seed, length(seed - pole), &[pole], &[]))
            .any(|root| root.re > neutral)
    }

    /// Polishes the poles' own roots, from the right, while they may lie beyond the line.
    fn try_lone_roots(&mut self, followed: &[(usize, Complex64)]) {
        for (pole, seed) in self.lone_roots(followed) {
            let shift = length(seed - pole);
            if seed.re + 0.2 * shift.min(1.0 / self.function.period) < self.line() {
                continue;
            }
            if shift <= self.function.resolution(pole) {
                self.roots.push(seed);
            } else if let Some(root) = self.function.polish(seed, shift, &[pole], &[]) {
                self.add(root);
            }
        }
    }

    /// Each pole that was not `followed`, with the root that it would become alone; the rightmost first.
    fn lone_roots(&self, followed: &[(usize, Complex64)]) -> Vec<(Complex64, Complex64)> {
        let poles = &self.function.transfer.poles;
        let mut seeds: Vec<_> = (0..poles.len())
            .filter(|&pole| followed.iter().all(|&(known, _)| known != pole))
            .map(|pole| (poles[pole].at, lone_root(self.function, pole, self.function.gain)))
            .collect();
        seeds.sort_by(|a, b| b.1.re.total_cmp(&a.1.re));
        seeds
    }

    /// Just left of the imaginary axis, or of the rightmost root known if that is further left.
    fn line(&self) -> f64 {
        let rightmost = self.roots.iter().map(|root| root.re).fold(f64::NEG_INFINITY, f64::max).min(0.0);
        rightmost - self.margin(rightmost)
    }

    fn margin(&self, growth: f64) -> f64 {
        let transfer = self.function.transfer;
        let pull = self.function.gain * transfer.total_size / transfer.terms.len() as f64;
        (0.2 * growth.abs() + 0.1 * pull + 10.0 * transfer.neutral()).min(WIDEST_MARGIN / self.function.period)
    }

    /// The steps of a count shrink near a root or a pole, so the line keeps its distance.
    fn clear_of_neighbours(&self, line: f64) -> f64 {
        let clearance = |line: f64| {
            let poles = self.function.transfer.poles.iter().map(|pole| pole.at.re);
            poles.chain(self.roots.iter().map(|root| root.re)).map(|real| (real - line).abs()).fold(f64::MAX, f64::min)
        };
        let margin = self.margin(line);
        (0..6)
            .map(|i| line - 0.13 * f64::from(i) * margin)
            .max_by(|&a, &b| clearance(a).total_cmp(&clearance(b)))
            .unwrap_or(line)
    }

    /// The walk up the line slowed down wherever a root was near.
    fn try_trail(&mut self, region: Region, count: usize) {
        let trail = std::mem::take(&mut self.counter.trail);
        let mut missing = count.saturating_sub(self.known_in(region));
        for steps in trail.windows(3).filter(|steps| steps[1].step <= steps[0].step.min(steps[2].step)) {
            if missing == 0 {
                break;
            }
            let Footprint { at, step } = steps[1];
            let found = self.try_seed(at + step, 4.0 * step);
            missing = missing.saturating_sub(found.map_or(0, |root| region.weight(root)));
        }
    }

    /// Halves a region until the roots that it is known to hold are all found.
    fn hunt(&mut self, region: Region, count: usize) -> Solved<()> {
        let Region { left, right, bottom, top } = region;
        let (width, height) = (right - left, top - bottom);
        let inside = Complex64::new(left + (0.3 * width).min(0.5 / self.function.period), bottom + 0.5 * height);
        loop {
            if count.checked_sub(self.known_in(region)).ok_or(NotConverged)? == 0 {
                return Ok(());
            }
            if self.try_seed(inside, 0.5 * width.min(height)).is_none_or(|root| region.weight(root) == 0) {
                break;
            }
        }
        if width.max(height) <= 4.0 * self.function.resolution(inside) {
            // A multiple root.
            let root = self.function.upper(inside);
            let copies = (count - self.known_in(region)) / region.weight(root).max(1);
            self.roots.extend(std::iter::repeat_n(root, copies));
            return Ok(());
        }
        let parts = CUTS.into_iter().find_map(|share| {
            let (outer, rest) = if height > width {
                let cut = bottom + share * height;
                (Region { bottom: cut, ..region }, Region { top: cut, ..region })
            } else {
                // Roots crowd against the left edge.
                let cut = left + share * share * width;
                (Region { left: cut, ..region }, Region { right: cut, ..region })
            };
            Some((outer, self.counter.count(self.function, outer).ok()?, rest))
        });
        let (outer, outer_count, rest) = parts.ok_or(NotConverged)?;
        let mirrored = bottom == 0.0 && outer.bottom > 0.0;
        self.hunt(outer, outer_count)?;
        self.hunt(rest, count.checked_sub(if mirrored { 2 } else { 1 } * outer_count).ok_or(NotConverged)?)
    }

    /// The new root that a search from `seed` finds, if it finds one.
    fn try_seed(&mut self, seed: Complex64, spread: f64) -> Option<Complex64> {
        let poles = nearest(seed, self.function.transfer.poles.iter().map(|pole| pole.at));
        let known = nearest(seed, self.roots.iter().copied());
        let root = self.function.polish(seed, spread, &poles, &known)?;
        self.add(root)
    }

    fn add(&mut self, root: Complex64) -> Option<Complex64> {
        let root = self.function.upper(root);
        let is_new = !self.roots.iter().any(|&known| self.function.is_same_root(known, root));
        is_new.then_some(root).inspect(|&root| self.roots.push(root))
    }

    fn known_in(&self, region: Region) -> usize {
        self.roots.iter().map(|&root| region.weight(root)).sum()
    }
}

/// The few points nearest to `seed`, their conjugates included.
fn nearest(seed: Complex64, points: impl Iterator<Item = Complex64>) -> Vec<Complex64> {
    let mut points: Vec<_> =
        points.flat_map(|point| [Some(point), (point.im != 0.0).then(|| point.conj())]).flatten().collect();
    if points.len() > NEIGHBOURS {
        points.select_nth_unstable_by(NEIGHBOURS, |a, b| (a - seed).norm_sqr().total_cmp(&(b - seed).norm_sqr()));
        points.truncate(NEIGHBOURS);
    }
    points
}
